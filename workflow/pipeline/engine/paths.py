"""Where the project's parts are."""

import os
from functools import cache
from pathlib import Path

import shortrates
from shortrates.project.running import CALLER_VARIABLE

ROOT = Path(__file__).resolve().parents[3]
CONFIG = ROOT / "config" / "config.yaml"
SCHEMAS = ROOT / "workflow" / "schemas"
LIBRARY = Path(shortrates.__file__).resolve().parent
#: Under the working directory. Deleting it costs time and nothing else.
SCRATCH = Path(".snakemake", "shortrates")
#: In the environment of every job: what `Build` knows of the run, as JSON.
BUILD_VARIABLE = "SHORTRATES_BUILD"


def project_file(path: str) -> str:
    """A file of the project, or else of the working directory. A script is also found without its stage's folder."""
    stages = ROOT.glob(f"scripts/*/{Path(path).name}") if Path(path).parent == Path("scripts") else ()
    found = next(
        (each for each in (ROOT / path, Path(path).resolve(), *stages) if each.exists()), ROOT / path
    )
    return str(found.relative_to(Path.cwd()) if found.is_relative_to(Path.cwd()) else found)


def data_file(path: str) -> str:
    """A file that the config names: from the working directory, or else from the project."""
    own = Path(path).expanduser()
    return str(own) if own.exists() or not (ROOT / path).exists() else project_file(path)


def as_typed(path: Path) -> Path:
    """For a message: the path from where the user stands, which `shortrates reproduce DIR` leaves for DIR."""
    if CALLER_VARIABLE not in os.environ:
        return path
    caller, whole = Path(os.environ[CALLER_VARIABLE]), path.absolute()
    return whole.relative_to(caller) if whole.is_relative_to(caller) else whole


def _places(workdir: str) -> dict[str, Path]:
    return {"library": LIBRARY, "project": ROOT, "workdir": Path(workdir)}


def portable_name(path: str | Path) -> str:
    """A name such as ``library:pricing/api.py``, which still holds after a move or a new installation."""
    return _portable_name(path, os.getcwd())  # noqa: PTH109 (a Path for each file of each job is slow)


@cache
def _portable_name(path: str | Path, workdir: str) -> str:
    path = os.path.realpath(path)
    for place, folder in _places(workdir).items():
        if path.startswith(f"{folder}{os.sep}"):
            return f"{place}:{path.removeprefix(f'{folder}{os.sep}')}"
    return f"workdir:{path}"


def path_of(name: str) -> Path:
    """The file that has this `portable_name`."""
    place, _, path = name.partition(":")
    return _places(str(Path.cwd()))[place] / path
