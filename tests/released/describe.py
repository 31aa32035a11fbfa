"""The public interface as plain data. Run in a release's built checkout, it prints that release's record:

.venv/bin/python PATH/describe.py > PATH/COMMIT.yaml
"""

import ast
import csv
import dataclasses
import importlib
import inspect
import json
import subprocess
import sys
from pathlib import Path

import click
import yaml

import shortrates
from shortrates.cli import commands

#: Scripts that no user would take as the pattern for one of their own.
MACHINERY = ("comparison", "fetch", "report", "study_")


def arguments(function):
    """As in a signature, without annotations: ``name``, ``name=default``, ``*`` and so on."""
    try:
        signature = inspect.signature(function)
    except ValueError:  # an exception class
        return []
    described = []
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and not any(text.startswith("*") for text in described):
            described.append("*")
        default = parameter.default
        if default is not parameter.empty and not isinstance(default, str | int | float | tuple | None):
            default = ...
        described.append(str(parameter.replace(annotation=parameter.empty, default=default)))
    return described


def members(kind):
    """Methods with their arguments, and None for other attributes."""
    own = [base for base in kind.__mro__ if base.__module__.startswith(("shortrates", "pipeline"))]
    names = {name for base in own for name in vars(base) if not name.startswith("_")}
    found = {name: getattr(kind, name, None) for name in names}
    if dataclasses.is_dataclass(kind):
        found |= {field.name: None for field in dataclasses.fields(kind) if not field.name.startswith("_")}
    return {name: arguments(value) if callable(value) else None for name, value in found.items()}


def described(module, name):
    """``name`` with its arguments and, for a class, each ``name.member``."""
    value = getattr(module, name, None)
    if value is None:
        value = importlib.import_module(f"{module.__name__}.{name}")
    entries = {name: arguments(value) if callable(value) else None}
    if inspect.isclass(value):
        entries |= {f"{name}.{member}": given for member, given in members(value).items()}
    return entries


def flags(command):
    """Each spelling of an option, and each argument by position, with its default and its choices."""
    found = {}
    positions = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
    for parameter in command.params:
        facts = {"required": True} if parameter.required else {}
        if isinstance(parameter.default, str | int | float):
            facts["default"] = parameter.default
        if isinstance(parameter.type, click.Choice):
            facts["choices"] = list(parameter.type.choices)
        if parameter in positions:
            found[f"argument {positions.index(parameter) + 1}"] = facts
        else:
            found |= {spelling: dict(facts) for spelling in (*parameter.opts, *parameter.secondary_opts)}
    return found


def columns(path):
    with path.open(encoding="utf-8", newline="") as file:
        return next(csv.reader(file))


def _imports_of_scripts():
    sources = [
        path.read_text() for path in Path("scripts").rglob("*.py") if not path.name.startswith(MACHINERY)
    ]
    for path in Path("notebooks").glob("*.ipynb"):
        cells = json.loads(path.read_text())["cells"]
        sources += ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    for node in (node for source in sources for node in ast.walk(ast.parse(source))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith(("shortrates", "pipeline")):
            yield from ((node.module, alias.name) for alias in node.names)


def _modules(imported):
    """Those that define a public name, or that a script or notebook imports. The rest is private machinery.

    The record of d861e9c lists every module.
    """
    values = [
        getattr(sys.modules[module], name)
        for module in imported
        for name in imported[module]
        if "." not in name
    ]
    public = [getattr(shortrates, name) for name in shortrates.__all__]
    found = {*imported, *(value.__name__ for value in values if inspect.ismodule(value))}
    found |= {getattr(value, "__module__", "") for value in public}
    return sorted(name for name in found if name.startswith(("shortrates", "pipeline")))


def record():
    from pipeline.settings import default_settings, flattened

    names = {}
    for module, name in [*(("shortrates", name) for name in shortrates.__all__), *_imports_of_scripts()]:
        names.setdefault(module, {}).update(described(importlib.import_module(module), name))
    listing = [sys.executable, "-m", "snakemake", "--list-target-rules"]
    files = [path for path in Path("results").rglob("[!.]*.*") if path.parts[1] not in ("logs", "README.md")]
    return {
        "modules": _modules(names),
        "names": names,
        "commands": {name: flags(command) for name, command in commands.commands.items()},
        "config": flattened(default_settings()),
        "targets": sorted(subprocess.check_output(listing, text=True).split()),
        "files": {
            path.relative_to("results").as_posix(): columns(path) if path.suffix == ".csv" else None
            for path in files
        },
        "provenance": sorted(json.loads(Path("results/provenance.json").read_text())),
    }


if __name__ == "__main__":
    plain = json.loads(json.dumps(record()))  # so that YAML writes no aliases
    print(yaml.safe_dump(plain, default_flow_style=None, allow_unicode=True, width=120), end="")
