"""Notes which source files a process loads, and which of their functions it calls.

Imports alone say too little: every price imports every method. So each function of the project is compiled with a
first statement that notes its name. That costs far less than a profiler, and other packages run untouched.
"""

import ast
import hashlib
import marshal
import os
import sys
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from pipeline.engine.paths import LIBRARY, ROOT, SCRATCH

#: Among the functions that ran, this stands for all of a file's.
EVERYTHING = "*"
_STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))

#: For each file, by its `portable_name`: its "sha256", and the functions that "ran".
Usage = dict[str, dict[str, Any]]
Function = ast.FunctionDef | ast.AsyncFunctionDef


@dataclass
class _File:
    sha256: str
    ran: set[str] = field(default_factory=set)


_files: dict[str, _File] = {}


def _places() -> dict[str, Path]:
    return {"library": LIBRARY, "project": ROOT, "workdir": Path.cwd()}


def portable_name(path: str | Path) -> str:
    """A name such as ``library:pricing/api.py``, which still holds after a move or a new installation."""
    path = Path(path).resolve()
    for place, folder in _places().items():
        if path.is_relative_to(folder):
            return f"{place}:{path.relative_to(folder).as_posix()}"
    return f"workdir:{path}"


def path_of(name: str) -> Path:
    place, _, path = name.partition(":")
    return _places()[place] / path


def kept_source(sha256: str) -> Path:
    """Where the text of a file that once ran is kept, to tell later what an edit changed."""
    return SCRATCH / "code" / sha256


def functions(body: list[ast.stmt], prefix: str = "") -> Iterator[tuple[str, Function]]:
    """A module's functions and methods by name. A nested function counts as part of the one around it."""
    for node in body:
        if isinstance(node, Function):
            yield prefix + node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from functions(node.body, f"{prefix}{node.name}.")


def _keep(path: Path, content: bytes) -> None:
    # Not the library's `replacing`, whose module would load before it can be followed.
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f"{path.name}.{os.getpid()}")
    scratch.write_bytes(content)
    scratch.replace(path)


def note(path: str | Path, source: bytes | None = None) -> set[str]:
    """Count a file among those used, and return the set of its functions that ran."""
    name = portable_name(path)
    if name not in _files:
        source = Path(path).read_bytes() if source is None else source
        _files[name] = _File(hashlib.sha256(source).hexdigest())
        if not kept_source(_files[name].sha256).exists():
            _keep(kept_source(_files[name].sha256), source)
        if (stub := Path(path).with_name("__init__.pyi")).is_file():  # it says where each lazy name is
            note(stub)
    return _files[name].ran


def _compiled(path: str, source: bytes) -> CodeType:
    """Cached by content. Python's own cache goes by the time of a file, and so can miss an edit."""
    key = hashlib.sha256(b"\0".join([_own_source(), os.fsencode(path), source])).hexdigest()
    cached = SCRATCH / "compiled" / f"{key}.{sys.implementation.cache_tag}"
    if cached.is_file():
        return marshal.loads(cached.read_bytes())
    tree = ast.parse(source, path)
    for name, function in functions(tree.body):
        (mark,) = ast.parse(f"__ran__.add({name!r})").body
        for node in ast.walk(mark):
            ast.copy_location(node, function.body[0])
        function.body.insert(ast.get_docstring(function) is not None, mark)
    code = compile(tree, path, "exec", dont_inherit=True)
    _keep(cached, marshal.dumps(code))
    return code


@cache
def _own_source() -> bytes:
    return Path(__file__).read_bytes()


def execute(path: str, namespace: dict[str, Any]) -> None:
    """Run a source file, and follow its functions."""
    source = Path(path).read_bytes()
    namespace["__ran__"] = note(path, source)
    exec(_compiled(path, source), namespace)


def _is_followed(path: Path) -> bool:
    """The project's code and the user's. Installed packages are known by their versions."""
    installed = {"site-packages", "dist-packages"} & set(path.parts) or path.is_relative_to(_STANDARD_LIBRARY)
    return path.suffix == ".py" and (not installed or path.resolve().is_relative_to(LIBRARY))


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        execute(self.path, vars(module))


class _Finder(PathFinder):
    @classmethod
    def find_spec(cls, fullname: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec = super().find_spec(fullname, path, target)
        if spec and spec.origin and _is_followed(Path(spec.origin)):
            spec.loader = _Loader(fullname, spec.origin)
        return spec

    @staticmethod
    def find_distributions(*_: Any, **__: Any) -> Iterator[Any]:
        return iter(())  # PathFinder lists them


def start() -> None:
    """Follow the modules loaded from here on. Those that came before count as used throughout."""
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("__main__", "pipeline", "shortrates") and (
            file := getattr(module, "__file__", None)
        ):
            note(file).add(EVERYTHING)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), _Finder)


def usage() -> Usage:
    return {name: {"sha256": file.sha256, "ran": sorted(file.ran)} for name, file in sorted(_files.items())}


def adopt(other: Usage) -> None:
    """Count as used here what another process used, whose work this one takes over."""
    for name, file in other.items():
        note(path_of(name)).update(file["ran"])
