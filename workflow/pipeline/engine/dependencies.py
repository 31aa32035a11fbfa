"""The source files that a script or notebook runs, so that Snakemake sees a change in any of them.

Imports are found by pattern and not by parsing, which would slow every start of the workflow.
"""

import re
from functools import cache
from pathlib import Path

import shortrates
from pipeline.engine.paths import ROOT

_PACKAGES = {
    "shortrates": Path(shortrates.__file__).resolve().parent,
    "pipeline": ROOT / "workflow" / "pipeline",
}
_IMPORT = re.compile(r"from ((?:shortrates|pipeline)[\w.]*) import (\([^)]*\)|[\w, ]+)")
_PUBLIC_NAME = re.compile(r"\bsr\.(\w+)")


@cache
def _public_names() -> dict[str, str]:
    stub = (_PACKAGES["shortrates"] / "__init__.pyi").read_text(encoding="utf-8")
    return {name: f"shortrates.{module}" for module, name in re.findall(r"from \.(\S+) import (\w+)", stub)}


@cache
def _file_of(module: str) -> Path | None:
    package, *parts = module.split(".")
    path = _PACKAGES[package].joinpath(*parts).with_suffix(".py")
    return path if parts and path.is_file() else None


@cache
def _imports(path: Path) -> frozenset[Path]:
    text = path.read_text(encoding="utf-8")
    modules = set()
    if not path.is_relative_to(_PACKAGES["shortrates"]):
        modules = {_public_names().get(name, "shortrates") for name in _PUBLIC_NAME.findall(text)}
    for module, names in _IMPORT.findall(text):
        modules |= {module, *(f"{module}.{name}" for name in re.findall(r"\w+", names))}
    return frozenset(file for file in map(_file_of, modules) if file is not None)


@cache
def _shown(path: Path) -> str:
    return str(path.relative_to(ROOT) if path.is_relative_to(ROOT) else path)


def code_used_by(script: str) -> list[str]:
    """The project's modules that the script imports, directly or not."""
    found: set[Path] = set()
    waiting = set(_imports(ROOT / script))
    while waiting:
        found |= waiting
        waiting = {file for path in waiting for file in _imports(path)} - found
    return sorted(map(_shown, found))
