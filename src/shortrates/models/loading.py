"""A user's model class from ``FILE.py:Class`` or ``package.module:Class``."""

import hashlib
import importlib
import importlib.util
import inspect
import os
import sys
from pathlib import Path
from types import ModuleType

import numpy as np

from shortrates.code_errors import MODEL_FILES, definition, reported
from shortrates.errors import ModelCodeError
from shortrates.models.base import Model
from shortrates.models.choices import OwnName, own_name
from shortrates.models.contract.definition import signature_problems

#: The text from which each file's module was made.
_LOADED: dict[Path, tuple[bytes, ModuleType]] = {}
_LIBRARY = Path(__file__).resolve().parents[1]


def own_class(name: OwnName) -> type[Model]:
    """The class that ``name`` points to, once it is known to be a complete model."""
    module = load_module(name.source)
    kind = getattr(module, name.title, None)
    if kind is None:
        found = ", ".join(each.__name__ for each in models_in(module) if each.__module__ == module.__name__)
        raise ModelCodeError(f"{name.source} has no class {name.title}; its models are: {found or 'none'}")
    if not isinstance(kind, type):
        raise ModelCodeError(
            f"{name.title} in {name.source} is a {type(kind).__name__}, not a class; "
            "name a subclass of shortrates.Model, and give its parameters as name=value"
        )
    if fault := _fault(kind):
        raise ModelCodeError(f"{definition(kind)}: {name.title} {fault}")
    return kind


def _fault(kind: type) -> str | None:
    if not issubclass(kind, Model):
        return "is not a model; derive it from shortrates.OneFactorModel, or from shortrates.Model for several factors"
    if missing := sorted(kind.__abstractmethods__):
        return f"does not define {' or '.join(missing)}, which every such model needs"
    declared = [name for name, hint in inspect.get_annotations(kind).items() if hint in (float, "float")]
    if lost := [name for name in declared if name not in kind.__dataclass_fields__]:
        return f"has no parameter {lost[0]}; put @dataclass(frozen=True, kw_only=True) above the class"
    return None


def models_in(module: ModuleType) -> list[type[Model]]:
    return [each for each in vars(module).values() if isinstance(each, type) and issubclass(each, Model)]


def load_module(source: str | os.PathLike[str]) -> ModuleType:
    """Run a file that ends in ``.py``, or import a module. A file runs again only if its text has changed."""
    source = os.fspath(source)
    source = own.source if (own := own_name(source)) else source
    if source.endswith(".py"):
        path = Path(source).expanduser().resolve()
        if not path.is_file():
            raise ModelCodeError(f"the model file {source} does not exist (looked for {path})")
        MODEL_FILES.add(path)
        with reported(source):
            return _run_file(path)
    if not all(part.isidentifier() for part in source.split(".")):
        raise ModelCodeError(f"{source} is neither a file that ends in .py nor the name of a module")
    _search_last(Path.cwd())
    with reported(source):
        try:
            spec = importlib.util.find_spec(source)
        except ModuleNotFoundError as error:
            if not f"{source}.".startswith(f"{error.name}."):
                raise
            spec = None
        if spec is None:
            raise ModelCodeError(
                f"there is no module {source}; install it, or give the path of its file, ending in .py"
            )
        if spec.origin and not (path := Path(spec.origin).resolve()).is_relative_to(_LIBRARY):
            MODEL_FILES.add(path)
        return importlib.import_module(source)


def _search_last(folder: Path) -> None:
    """Last, so that a user's file hides no installed package. The workers of a process pool inherit the path."""
    if str(folder) not in sys.path:
        sys.path.append(str(folder))
    importlib.invalidate_caches()


def _module_name(path: Path) -> str:
    """The name under which ``import`` finds the file, which pickle needs, or else one of its own."""
    _search_last(path.parent)
    try:
        found = importlib.util.find_spec(path.stem) if "." not in path.stem else None
    except ValueError:  # a module without a spec, such as __main__
        found = None
    if found and found.origin and Path(found.origin).resolve() == path:
        return path.stem
    return f"own_models_{hashlib.sha256(bytes(path)).hexdigest()[:12]}"


def _run_file(path: Path) -> ModuleType:
    text = path.read_bytes()
    if path in _LOADED and _LOADED[path][0] == text:
        return _LOADED[path][1]
    name = _module_name(path)
    if path in _LOADED or name not in sys.modules:  # else the user has imported it, and holds its classes
        spec = importlib.util.spec_from_file_location(name, path)
        assert spec is not None
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        try:
            # Not from cached bytecode, which misses an edit that keeps the file's size and second.
            exec(compile(text, str(path), "exec", dont_inherit=True), vars(module))
        except BaseException:
            del sys.modules[name]
            raise
    _LOADED[path] = text, sys.modules[name]
    return sys.modules[name]


def try_dynamics(model: Model) -> None:
    """Call a user's drifts and volatilities once, since a search would take their errors for bad parameters."""
    with reported(definition(type(model))), np.errstate(all="ignore"):
        if problems := list(signature_problems(model)):
            raise ModelCodeError(f"{definition(type(model))}: {' '.join(problems)}")
        state = tuple(each.lower + np.array([0.03, 0.04]) for each in model.variables)
        for method in (model.drifts, model.volatilities):
            values = method(state)
            if not (
                isinstance(values, tuple | list | np.ndarray)
                and len(values) == len(state)
                and all(np.asarray(value).dtype.kind in "fiu" for value in values)
            ):
                raise ModelCodeError(
                    f"{definition(type(model))}: the {method.__name__} of {type(model).__name__} must be one "
                    f"number or array for each of its {len(state)} variables, got {values!r:.200}"
                )
