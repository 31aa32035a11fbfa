"""The source files that a job depends on, and whether one of them was edited since.

They are the files that the job loaded and those that these import, each judged whole by its syntax tree.
"""

import math
import os
import sys
import time
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from pipeline.engine.imports import imported_by, is_watched
from pipeline.engine.paths import LIBRARY, ROOT, path_of, portable_name, project_file
from pipeline.engine.syntax import summary
from shortrates.code_errors import MODEL_FILES
from shortrates.data.files import checksum

#: For each file, by its `portable_name`: its "sha256", its "syntax", and whether that is "without_draw".
Usage = dict[str, dict[str, Any]]

#: Every job loads these, but they shape pictures only.
_STYLE = ("library:reporting/style.py", "library:reporting/palette.py")

_executed: set[str] = set()
#: The scripts and notebooks that ran, and whether their ``draw`` was left uncalled.
_scripts: dict[str, bool] = {}
_adopted: Usage = {}
_began = math.inf


def watch() -> None:
    """Begin a job. A file that is loaded by its path need not appear in ``sys.modules``, so listen for those."""
    global _began
    _began = time.time()

    def listen(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "exec" and (file := getattr(arguments[0], "co_filename", "")).endswith(".py"):
            _executed.add(os.path.abspath(file))  # noqa: PTH100 (a Path for each module is slow)

    sys.addaudithook(listen)


def note_script(script: str, without_draw: bool = False) -> None:
    path = os.path.normpath(Path(script).absolute())
    _scripts[path] = without_draw and _scripts.get(path, True)


def _merge(usage: Usage, other: Usage) -> None:
    """Of two entries for a file, the stricter stays: a doubtful one, or else that of the whole file."""
    for name, file in other.items():
        usage[name] = min(
            usage.get(name, file), file, key=lambda each: (bool(each["syntax"]), each["without_draw"])
        )


def adopt(other: Usage) -> None:
    """Count as used here what another process used, whose work this one takes over."""
    _merge(_adopted, other)


def _is_plot(name: str, path: str) -> bool:
    drawing = ("matplotlib", "shortrates.reporting.style")
    return name.startswith("library:reporting/") and any(
        each.startswith(drawing) for each in summary(path).imports
    )


@cache
def _with_imports(loaded: frozenset[str], scripts: tuple[tuple[str, bool], ...], draws: bool) -> Usage:
    without_draw, found = dict(scripts), Usage()
    waiting = [*without_draw, *filter(os.path.isfile, loaded - without_draw.keys())]
    seen = set(waiting)
    for path in waiting:  # which grows
        name, part = portable_name(path), without_draw.get(path, False)
        if not draws and (name in _STYLE or (path not in loaded and _is_plot(name, path))):
            continue
        file = summary(path, part)
        is_doubtful = _began < Path(path).stat().st_ctime <= time.time()  # edited while the job ran
        syntax = None if is_doubtful else file.syntax
        _merge(found, {name: {"sha256": file.sha256, "syntax": syntax, "without_draw": part}})
        waiting += (new := set(imported_by(path, part)) - seen)
        seen |= new
    return found


def usage() -> Usage:
    """The files that this process depends on so far. Without matplotlib it has not depended on the style."""
    modules = [getattr(module, "__dict__", {}).get("__file__") for module in list(sys.modules.values())]
    files = _executed.union(file for file in modules if isinstance(file, str) and file.endswith(".py"))
    files.update(map(str, MODEL_FILES))  # one with a syntax error never ran, and a study records that failure
    loaded = frozenset(map(os.path.abspath, filter(is_watched, files)))
    found = dict(_with_imports(loaded, tuple(_scripts.items()), "matplotlib" in sys.modules))
    _merge(found, _adopted)
    return dict(sorted(found.items()))


@cache
def present_checksum(path: Path) -> str | None:
    return checksum(path) if path.is_file() else None


@cache
def _is_edited(name: str, sha256: str, syntax: str | None, without_draw: bool) -> bool:
    path = path_of(name)
    if present_checksum(path) == sha256 and syntax is not None:
        return False
    with suppress(OSError):  # Python goes by a file's time and size, and so might run the earlier text
        Path(cache_from_source(str(path))).unlink()
    return not path.is_file() or summary(str(path), without_draw).syntax != syntax


def edited_file(usage: Usage) -> Path | None:
    """The first of these files that is gone, or whose syntax tree is not what it was."""
    edited = [name for name, file in usage.items() if _is_edited(name, **file)]
    return path_of(edited[0]) if edited else None


def code_used_by(script: str) -> list[str]:
    """For a user's rule that keeps no record: the script, and all the code that it might use."""
    return [
        project_file(script),
        *sorted(str(path) for top in (LIBRARY, ROOT / "workflow") for path in top.rglob("*.py")),
    ]
