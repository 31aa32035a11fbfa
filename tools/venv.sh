# shellcheck shell=bash
# Sourced from the project's root. Installs pinned packages into .venv if need be, and puts it on PATH.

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

# fresh_venv DIR LOCK: keep DIR only if it was made for this lock file and this project. Its stamp holds the
# project's path too, because a virtual environment does not survive a move.
fresh_venv() {
    local venv="$PWD/$1" wanted python
    wanted="$(cat "$2" pyproject.toml | cksum) $PWD"
    if [ "$(cat "$venv/made-for" 2>/dev/null)" != "$wanted" ] || [ ! -x "$venv/bin/python" ]; then
        rm -rf "$venv"
        python="$(find_python)"
        "$python" -m venv "$venv"
        printf '%s\n' "$wanted" >"$venv/made-for"
    fi
}

# install_once DIR PART [PIP ARGUMENTS]: the stamp is written last, so an interrupted install never looks finished.
install_once() {
    local name="$1" part="$2"
    shift 2
    if [ ! -e "$name/installed-$part" ]; then
        echo "Installing the pinned $part packages into $name (once; it may take a minute) ..." >&2
        "$name/bin/python" -m pip install --quiet --disable-pip-version-check "$@"
        touch "$name/installed-$part"
    fi
}

# install_pinned DIR LOCK: every package of a lock file.
install_pinned() {
    fresh_venv "$1" "$2"
    install_once "$1" locked --no-deps --requirement "$2"
}

# ensure_venv EXTRA...: the project with these extras of pyproject.toml, at the versions in requirements.lock.
ensure_venv() {
    local extra pinned=(--constraint requirements.lock)
    fresh_venv .venv requirements.lock
    install_once .venv packaging "${pinned[@]}" editables hatchling
    for extra in "$@"; do
        install_once .venv "$extra" "${pinned[@]}" --no-build-isolation --editable ".[$extra]"
    done
    export VIRTUAL_ENV="$PWD/.venv" PATH="$PWD/.venv/bin:$PATH"
}
