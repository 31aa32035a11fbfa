"""Names that a user chose before a release took them. The user's keep their meaning, and the release's get a prefix.

A name is written KIND:NAME. The kinds are rule (or result), section (of the config), python and file (of rules).
"""

import re
from collections.abc import Iterable
from pathlib import PurePosixPath

PREFIX = "shipped_"
SCHEMA = "workflow/schemas/config.schema.yaml"
OWN_SCHEMA = "workflow/schemas/own.schema.yaml"
_OUTPUTS = ("table", "figure", "numbers", "pictures", "report_only")
_TAKE_A_RULE = (*_OUTPUTS, "look", "logged")
#: Every string in such a list names a rule, though a section may have the same name.
_LIST_OF_RULES = re.compile(r"((?:pictures_of_tables\(|looks_of\(\[|_STUDIES = \()[^])]*)")


def holds_rules(file: str) -> bool:
    return file.endswith(("Snakefile", ".smk"))


def _imported(text: str) -> list[str]:
    lists = re.findall(r"^from \S+ import ([\w, ]+)$", text, re.MULTILINE)
    return [entry.split()[-1] for entries in lists for entry in entries.split(",") if entry.strip()]


def defined(file: str, text: str, imports: bool = True) -> set[str]:
    if file == SCHEMA:
        return {f"section:{name}" for name in re.findall(r"^  (\w+):", text, re.MULTILINE)}
    if not holds_rules(file):
        return set()
    rules = re.findall(r"^ *(?:use rule \w+ as|rule|checkpoint) (\w+)", text, re.MULTILINE)
    rules += re.findall(rf"""\*\*(?:{"|".join(_OUTPUTS)})\(["'](\w+)["']""", text)
    python = map("".join, re.findall(r"^(?:(?:def|class) (\w+)|(\w+) *=)", text, re.MULTILINE))
    return {
        f"file:{file}",
        *(f"rule:{name}" for name in rules),
        *(f"python:{name}" for name in (*python, *(_imported(text) if imports else ()))),
    }


def _of_kind(kind: str, names: Iterable[str]) -> list[str]:
    return [name.removeprefix(f"{kind}:") for name in names if name.startswith(f"{kind}:")]


def renamed_file(file: str, taken: Iterable[str]) -> str:
    path = PurePosixPath(file)
    return str(path.with_name(PREFIX + path.name)) if f"file:{file}" in taken else file


def _prefixed(text: str, *places: str) -> str:
    """Each of ``places`` is a pattern that ends where a name begins."""
    for place in places:
        text = re.sub(place, rf"\g<0>{PREFIX}", text, flags=re.MULTILINE)
    return text


def _in_rules(text: str, taken: list[str]) -> str:
    for name in _of_kind("rule", taken):
        text = _prefixed(
            text,
            rf"(?:use rule (?:\w+ as )?|\brule |\brules\.)(?={name}(_numbers)?\b)",
            rf'\b(?:{"|".join(_TAKE_A_RULE)})\("(?={name}(_numbers)?")',
        )
    no_rule = "".join(rf"(?<!{function}\()" for function in _TAKE_A_RULE)
    rules = [f'"(?={name}")' for name in _of_kind("rule", taken)]
    sections = [rf'{no_rule}(?<!: )"(?={name}[."])' for name in _of_kind("section", taken)]
    text = "".join(
        _prefixed(part, *(rules if number % 2 else sections))
        for number, part in enumerate(_LIST_OF_RULES.split(text))
    )
    for name in _of_kind("python", taken):
        text = _prefixed(text, rf'(?<![\w./"])(?={name}\b(?![=/]))')
        text = re.sub(rf"(?m)^(from \S+ import .*)\b{PREFIX}{name}\b", rf"\1{name} as {PREFIX}{name}", text)
    for file in _of_kind("file", taken):
        text = text.replace(f'"{file}"', f'"{renamed_file(file, taken)}"')
    return text


def renamed(file: str, text: str, taken: list[str]) -> str:
    """The text of a shipped file, with the prefix on each taken name."""
    if holds_rules(file):
        return _in_rules(text, taken)
    is_study = file.startswith("config/studies/")
    for name in _of_kind("rule", taken):
        if is_study:
            text = _prefixed(text, rf"^results: .*\b(?={name}\b)")
        elif file == "workflow/schemas/columns.yaml":
            text = _prefixed(text, rf"^(?={name}:)")
    for name in _of_kind("section", taken):
        if is_study:
            text = _prefixed(text, rf"(?<![\w.])(?={name}[.:])")
        elif file == "config/config.yaml":
            text = _prefixed(text, rf"^(?={name}:)")
        elif file == SCHEMA:
            text = _prefixed(text, rf"^  (?={name}:)", rf"[&*](?={name}\b)")
    return text
