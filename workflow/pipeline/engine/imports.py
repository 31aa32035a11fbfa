"""The source files that an import statement would load, found without running any of them."""

# ruff: noqa: PTH112, PTH113, PTH120 (every job resolves thousands of names, and pathlib is slow)

import os
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import shortrates
from pipeline.engine.paths import LIBRARY, ROOT
from pipeline.engine.syntax import summary

_OURS = (f"{LIBRARY}/", f"{os.path.dirname(shortrates.__file__)}/", f"{ROOT}/workflow/")
_STANDARD_LIBRARY = f"{os.path.dirname(os.__file__)}/"


def is_watched(path: str) -> bool:
    """The project's code and the user's, wherever it lies. Installed packages are known by their versions."""
    installed = "/site-packages/" in path or "/dist-packages/" in path or path.startswith(_STANDARD_LIBRARY)
    return not installed or path.startswith(_OURS)


def imported_by(path: str, without_draw: bool = False) -> Iterator[str]:
    if path.endswith(".pyi"):  # a lazy name counts where it is used
        return
    folder = os.path.dirname(path)
    for name in summary(path, without_draw).imports:
        yield from _files(folder, name)


def resolve_ahead(paths: Iterable[str]) -> None:
    """For the processes that fork from this one. Each looks for top-level modules on its own search path."""
    for path in paths:
        list(imported_by(path))
    _homes.cache_clear()


def _files(folder: str, name: str) -> Iterator[str]:
    """The files behind a name that is imported in this folder."""
    absolute = name.lstrip(".")
    for _ in range(len(name) - len(absolute) - 1):
        folder = os.path.dirname(folder)
    for start in [folder] if name != absolute else _homes(folder, name.partition(".")[0]):
        yield from _below(start, absolute, "")


@cache
def _homes(folder: str, top: str) -> list[str]:
    """The folders that hold a top-level module. One that is not found may lie beside the importing file."""
    try:
        spec = find_spec(top)
    except (ImportError, ValueError):
        return []
    if spec is None:
        return [folder]
    places = spec.submodule_search_locations or ([str(spec.origin)] if spec.has_location else [])
    return [os.path.dirname(place) for place in places if is_watched(f"{place}/")]


@cache
def _below(folder: str, name: str, package: str) -> list[str]:
    first, _, rest = name.partition(".")
    path, stub, init = f"{folder}/{first}", f"{folder}/__init__.pyi", f"{folder}/__init__.py"
    if not first:
        return []
    if os.path.isfile(f"{path}/__init__.py"):
        return [f"{path}/__init__.py", *_below(path, rest, f"{package}{first}.")]
    if os.path.isfile(f"{path}.py"):
        return [f"{path}.py"]
    if os.path.isdir(path):
        return _below(path, rest, f"{package}{first}.")
    if os.path.isfile(stub):
        lazy = [each for each in summary(stub).imports if first in ("*", each.rpartition(".")[2])]
        if lazy:
            return [stub, *(file for each in lazy for file in _files(folder, each))]
    quoted = summary(init).quoted if os.path.isfile(init) else []
    if quoted and first in ("*", *quoted) and package + first not in sys.modules:
        return sorted(map(str, Path(folder).rglob("*.py")))  # a moved module or a lazy name: any of these
    return []
