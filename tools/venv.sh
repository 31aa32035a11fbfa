# shellcheck shell=bash
# Sourced from the project's root. Makes .venv from requirements.lock if need be, and puts it on PATH.

# Snakemake needs the package immutables, which has no wheel for Python 3.14 or later.
find_python() {
    local candidate usable='sys.version_info >= (3, 11) and (sys.version_info < (3, 14) or shutil.which("cc"))'
    for candidate in ${PYTHON:+"$PYTHON"} python3 python3.13 python3.12 python3.11 python3.14 python; do
        if "$candidate" -c "import shutil, sys; sys.exit(not ($usable))" 2>/dev/null; then
            printf '%s\n' "$candidate"
            return
        fi
    done
    echo "error: this needs Python 3.11 to 3.13, or a later one and a C compiler (cc)." \
        "Install one, or name it in the PYTHON variable." >&2
    return 1
}

# install_pinned DIR LOCK [PIP ARGUMENTS]: the stamp is written last, so an interrupted install never looks
# finished. It holds the project's path too, because a virtual environment does not survive a move.
install_pinned() {
    local name="$1" venv="$PWD/$1" lock="$2" wanted python
    shift 2
    wanted="$(cat "$lock" pyproject.toml | cksum) $PWD"
    if [ "$(cat "$venv/installed" 2>/dev/null)" != "$wanted" ] || [ ! -x "$venv/bin/python" ]; then
        rm -rf "$venv"
        python="$(find_python)"
        echo "Installing the pinned packages into $name (a minute or two, once) ..." >&2
        "$python" -m venv "$venv"
        local install=("$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-deps)
        "${install[@]}" --requirement "$lock"
        if [ $# -gt 0 ]; then
            "${install[@]}" "$@"
        fi
        printf '%s\n' "$wanted" >"$venv/installed"
    fi
}

# ensure_venv DIR LOCK: the same with the project in it, and put on PATH.
ensure_venv() {
    install_pinned "$1" "$2" --no-build-isolation --editable .
    export VIRTUAL_ENV="$PWD/$1" PATH="$PWD/$1/bin:$PATH"
}
