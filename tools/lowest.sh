#!/usr/bin/env bash
# Test and build with the lowest version of each dependency that pyproject.toml allows. Needs uv.
# With arguments, it runs pytest with them and builds nothing.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

if ! command -v uv >/dev/null; then
    echo "error: this needs uv; install it with pip install uv" >&2
    exit 1
fi
place="${SHORTRATES_LOWEST:-$PWD/build/lowest}"
export VIRTUAL_ENV="$place/venv" PATH="$place/venv/bin:$PATH" SHORTRATES_OFFLINE=1

# The oldest Python that we support: later ones have no wheels of the oldest packages.
uv venv --quiet --seed --allow-existing --python "${PYTHON:-3.11}" "$VIRTUAL_ENV"
uv pip compile --quiet --upgrade pyproject.toml --extra pipeline --extra parquet --resolution lowest-direct \
    --no-header --no-annotate --output-file "$place/versions.txt"
# The test tools declare no minimum, so they are added at versions that fit the others.
uv pip install --quiet --requirement "$place/versions.txt" --editable ".[dev]"
echo "The versions are listed in $place/versions.txt" >&2

if [ $# -gt 0 ]; then
    exec python -m pytest "$@"
fi
# The lock file lists what the pinned versions need, which is not what these need.
python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile -k "not the_lock_file_pins"
rm -rf "$place/results"
python -m pipeline.engine.launch --config "outdir=$place/results"
