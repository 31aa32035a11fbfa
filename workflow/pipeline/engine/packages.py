"""The versions of the installed packages that a process has loaded."""

import platform
import re
import sys
from collections.abc import Iterable
from functools import cache
from importlib import metadata

import shortrates

_adopted: set[str] = set()


def _field(distribution: metadata.Distribution, name: str) -> str | None:
    # The full parser would take a tenth of a small job's time.
    text = distribution.read_text("METADATA") or distribution.read_text("PKG-INFO") or ""
    found = re.search(rf"^{name}: (.*)", text, re.MULTILINE)
    return found[1].strip() if found else None


@cache
def version(name: str) -> str | None:
    if name in ("python", "shortrates"):
        return platform.python_version() if name == "python" else shortrates.__version__
    try:
        return _field(metadata.distribution(name), "Version")
    except metadata.PackageNotFoundError:
        return None


@cache
def _file_lists() -> list[tuple[metadata.Distribution, str]]:
    return [(each, "\n" + (each.read_text("RECORD") or "")) for each in metadata.distributions()]


@cache
def _distribution_of(module: str) -> str | None:
    """Mostly the module's own name; but yaml, for one, comes from PyYAML."""
    if version(module):
        return module
    if not hasattr(sys.modules[module], "__path__") or module == "pipeline":
        return None
    return next((_field(each, "Name") for each, files in _file_lists() if f"\n{module}/" in files), None)


def adopt(names: Iterable[str]) -> None:
    """Count as loaded here what another process loaded, whose work this one takes over."""
    _adopted.update(names)


def loaded_versions() -> dict[str, str | None]:
    modules = [name for name in list(sys.modules) if "." not in name and not name.startswith("_")]
    names = {
        _distribution_of(name)
        for name in modules
        if name not in sys.stdlib_module_names and sys.modules[name]
    }
    return {name: version(name) for name in sorted({"python", *_adopted, *filter(None, names)})}
