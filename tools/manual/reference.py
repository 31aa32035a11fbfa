"""The generated reference. Each function gives the Markdown that replaces ``<!-- generated: NAME -->``."""

import inspect
import json
import re
import textwrap
from collections.abc import Callable, Iterator
from typing import Any

import click

import shortrates as sr
from manual.pages import ROOT
from pipeline.engine.settings import default_settings, schema
from shortrates.cli.contents import COMMANDS, SECTIONS
from shortrates.estimation.core.findings import SEVERITIES, catalogue

PUBLIC_NAMES: list[str] = vars(sr)["__all__"]
#: A public name belongs to the topic with the longest prefix of its module.
TOPICS = {
    "Models": ("models", "pricing.entry"),
    "Simulation and scenarios": ("simulation", "scenario"),
    "Bond prices and their accuracy": ("pricing",),
    "Cash flows and options": ("instruments", "estimation.options"),
    "Fits to yield curves": ("estimation.filtering", "estimation.curves", "estimation.credit"),
    "Fits to one rate over time": ("estimation.series",),
    "Convergence to the euro": ("estimation.entry", "estimation.curves.convergence"),
    "Findings and saved fits": ("estimation",),
    "Files and data": ("data",),
    "Tables and plots": ("reporting",),
    "Errors and warnings": ("errors",),
}


def names_by_topic() -> dict[str, list[str]]:
    stub = (ROOT / "src/shortrates/__init__.pyi").read_text("utf-8")
    modules = {
        name: module
        for module, imported in re.findall(r"^from \.(\S+) import (\([^)]*\)|.*)", stub, re.MULTILINE)
        for name in re.findall(r"as (\w+)", imported)
    }
    topic_of = {prefix: topic for topic, prefixes in TOPICS.items() for prefix in prefixes}
    found: dict[str, list[str]] = {topic: [] for topic in TOPICS}
    for name in sorted(PUBLIC_NAMES, key=lambda name: (name[0].isupper(), name.lower())):
        prefixes = [prefix for prefix in topic_of if f"{modules[name]}.".startswith(f"{prefix}.")]
        if not prefixes:
            raise LookupError(f"{name} has no topic: add its package to TOPICS in {__file__}")
        found[topic_of[max(prefixes, key=len)]].append(name)
    return {topic: names for topic, names in found.items() if names}


def page_of(name: str) -> str:
    """Classes have a folder of their own: to some file systems, `Scenarios` and `scenarios` are one name."""
    return f"{'classes' if inspect.isclass(getattr(sr, name)) else 'functions'}/{name}"


def name_page(name: str) -> str:
    """In reStructuredText, which autodoc writes."""
    thing = getattr(sr, name)
    head = f":orphan:\n\n{name}\n{'=' * len(name)}\n\n.. currentmodule:: shortrates\n\n"
    if not callable(thing):
        listed = textwrap.indent("\n".join(f"{key}: {value}" for key, value in thing.items()), " " * 6)
        return f"{head}.. data:: {name}\n\n   .. code-block:: text\n\n{listed}\n"
    if not inspect.isclass(thing):
        return f"{head}.. autofunction:: {name}\n"
    bases = [base for base in thing.__mro__[1:] if getattr(sr, base.__name__, None) is base]
    members = sorted(
        member
        for owner in thing.__mro__
        if owner.__module__.startswith("shortrates") and not any(issubclass(base, owner) for base in bases)
        for member, value in vars(owner).items()
        if member[0] != "_" and hasattr(value, "__get__") and value.__doc__ and not issubclass(owner, tuple)
    )
    text = f"{head}.. autoclass:: {name}\n"
    if members:
        text += f"   :members: {', '.join(dict.fromkeys(members))}\n"
    if bases:
        text += (
            f"\nIt also has the methods of {' and '.join(f':class:`{base.__name__}`' for base in bases)}.\n"
        )
    return text


def _escaped(text: str) -> str:
    """Plain text as one line of Markdown. Code in backticks and formulas stay."""
    parts = re.split(r"(`+[^`]+`+|\$[^$]+\$)", " ".join(text.split()))
    parts[::2] = [re.sub(r"([\\*_<\[\]|])", r"\\\1", part) for part in parts[::2]]
    parts[::2] = [re.sub(r"(?<![\w-])--[a-z][a-z-]*", r"`\g<0>`", part) for part in parts[::2]]
    return "".join(parts)


def _summary(thing: object) -> str:
    if not callable(thing):
        return (
            "The eight special cases of the CKLS model, by name."  # the one public name without a docstring
        )
    first = " ".join((inspect.getdoc(thing) or "").partition("\n\n")[0].split())
    first = re.sub(r":\w+:`~?([^`]+)`", r"`\1`", re.sub(r":math:`([^`]+)`", r"$\1$", first))
    return _escaped(re.split(r"(?<=[a-z)]{2}\.) (?=[A-Z])", first)[0].rstrip(":"))


def names() -> Iterator[str]:
    for topic, listed in names_by_topic().items():
        yield f"## {topic}"
        rows = (f"| [`{name}`]({page_of(name)}.rst) | {_summary(getattr(sr, name))} |" for name in listed)
        yield "\n".join(["| Name | Purpose |", "| --- | --- |", *rows])


def _help(text: str) -> Iterator[str]:
    """Click keeps the lines of a paragraph that opens with a backspace."""
    for paragraph in inspect.cleandoc(text).partition("\f")[0].split("\n\n"):
        head, _, rest = paragraph.strip("\b\n ").partition("\n")
        if "\b" not in paragraph:
            yield _escaped(paragraph)
        elif head.startswith("Example"):
            yield f"**{head.rstrip(':')}**\n\n```sh\n{textwrap.dedent(rest)}\n```"
        else:
            yield f"```text\n{head}\n{rest}\n```"


def command_page(name: str) -> str:
    command = COMMANDS[name]
    context = click.Context(command, info_name=f"shortrates {name}")
    usage = " ".join([context.command_path, *command.collect_usage_pieces(context)])
    parts = [f"---\norphan: true\n---\n(command-{name})=\n# shortrates {name}", f"```text\n{usage}\n```"]
    parts += [*_help(command.help or ""), *_help(command.epilog or "")]
    options = (each for each in command.params if isinstance(each, click.Option))
    records = [record for each in options if (record := each.get_help_record(context))]
    if records:
        parts += ["## Options", *(f"`{flags}`\n: {_escaped(text)}" for flags, text in records)]
    return "\n\n".join(parts) + "\n"


def commands() -> Iterator[str]:
    for section, entries in SECTIONS.items():
        yield f"## {section}"
        rows = (f"| [`{name}`](commands/{name}.md) | {entry.summary} |" for name, entry in entries.items())
        yield "\n".join(["| Command | Purpose |", "| --- | --- |", *rows])


def config_keys(rules: dict[str, Any], path: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    """Every key below these rules, with its own. ``[]`` stands for an item of a list."""
    for name, inner in rules.get("properties", {}).items():
        key = f"{path}.{name}".lstrip(".")
        yield key, inner
        yield from config_keys(inner, key)
    if isinstance(rules.get("items"), dict):
        yield from config_keys(rules["items"], f"{path}[]")


def _allowed(rules: dict[str, Any]) -> str:
    if "enum" in rules:
        return "one of " + ", ".join(f"`{_typed(value)}`" for value in rules["enum"])
    if "anyOf" in rules:
        return ", or ".join(map(_allowed, rules["anyOf"]))
    signs = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
    limits = " and ".join(f"{sign} {rules[key]:g}" for key, sign in signs.items() if key in rules)
    words = {
        "array": f"a list, each item {_allowed(rules['items'])}" if "items" in rules else "a list",
        "boolean": "`true` or `false`",
        "integer": f"an integer {limits}".strip(),
        "null": "`null`",
        "number": f"a number {limits}".strip(),
        "object": "a mapping",
        "string": "a date" if r"\d{4}" in rules.get("pattern", "") else "text",
    }
    types = rules.get("type", [])
    return ", or ".join(words[each] for each in ([types] if isinstance(types, str) else types))


def _typed(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace('"', "") or '""'


def config() -> Iterator[str]:
    defaults, first_with = default_settings(), dict[str, str]()
    for section, rules in schema()["properties"].items():
        yield f"## {section}"
        skipped: tuple[str, ...] = ()
        for key, inner in [(section, rules), *config_keys(rules, section)]:
            if key.startswith(skipped):
                continue
            text = _escaped(inner.get("description", ""))
            value: Any = defaults
            for part in key.split("."):
                value = value.get(part, ...) if isinstance(value, dict) else ...
            if inner.get("required") == []:  # optional keys, such as the reader's, are listed once
                first = first_with.setdefault(repr(inner["properties"]), key)
                if first != key:
                    skipped += (f"{key}.",)
                    text += f" It takes the keys of [`{first}`](#{first.partition('.')[0]})."
            if "properties" not in inner:
                default = "" if value is ... else f" Default: `{_typed(value)}`."
                allowed = _allowed(inner) or "any value"
                text += f"\n\n  {{.facts}}\n  {allowed[0].upper()}{allowed[1:]}.{default}"
            yield text if key == section and "properties" in inner else f"`{key}`\n: {text}"


def findings() -> Iterator[str]:
    titles = {"serious": "Serious warnings", "warning": "Warnings", "note": "Notes"}
    for severity in SEVERITIES:
        yield f"## {titles[severity]}"
        for name, code in sorted(catalogue().items()):
            if code.severity == severity:
                yield f"(finding-{name})=\n### {name}"
                yield f"{{.finding .{severity}}}\n**{severity.capitalize()}:** {_escaped(code.summary)}."
                yield _escaped(code.meaning)
                yield f"**Remedy:** {_escaped(code.remedy).rstrip('.') or 'none is needed'}."


GENERATED: dict[str, Callable[[], Iterator[str]]] = {
    each.__name__: each for each in (names, commands, config, findings)
}
