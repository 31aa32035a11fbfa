"""Telling a target of the workflow from the name of a folder, without starting Snakemake."""

import csv
import re
from pathlib import Path

from shortrates.project import names
from shortrates.project.folder import MARKER, project_root, rule_files

#: An option, a result file, or a table or figure by its number, even a mistyped one.
_TARGET_LIKE = re.compile(r"-.*|results/.+\.\w+|(table|figure)_?\d+")


def target_meant(word: str) -> str | None:
    """The argument of the workflow that ``word`` stands for, or None if it may well name a folder.

    The rules and studies are the shipped ones, and the current folder's if it holds a workflow.
    """
    if _TARGET_LIKE.fullmatch(word):
        return word
    for root in (project_root(), *([Path()] if MARKER.is_file() else [])):
        studies = {path.stem for path in root.glob("config/studies/*.yaml")}
        if (study := re.sub(r"^config/studies/|\.yaml$", "", word)) in studies:
            return f"study_{study}"
        known = {name for file, text in rule_files(root).items() for name in names.defined(file, text)}
        if f"rule:{word}" in known or word in {f"study_{name}" for name in studies}:
            return word
    with (project_root() / "config" / "sources.csv").open(encoding="utf-8", newline="") as file:
        return word if word in {f"data_{row[0]}" for row in csv.reader(file)} else None
