"""The topics under which the report lists the supplements. A result's topic is the file that holds its rule."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

#: By rule file, in the order of the report.
TITLES = {
    "approximation": "Accuracy of the one-factor approximations",
    "several_factors": "Stochastic volatility and convergence models",
    "time_series": "Estimation from the time series of the short rate",
    "calibration": "Calibration to yield curves",
    "short_rate": "The short rate as an unknown",
    "term_structure": "Multi-factor models and forecasts",
    "spreads": "Credit spreads",
    "euro_entry": "Entry to the euro area",
    "instruments": "Options",
    "report": "The survey's claims outside its tables",
}
OWN = "Your own results"


def title_of(rule_file: Path) -> str:
    """A rule file that is not listed is titled by the first sentence of its docstring, if it has one."""
    if rule_file.suffix != ".smk" or not rule_file.is_file():
        return OWN
    if rule_file.stem in TITLES:
        return TITLES[rule_file.stem]
    opening = re.match(r'\s*"""\s*(.+?)(?:\.\s|\.?"""|\n)', rule_file.read_text("utf-8"))
    return opening[1] if opening else OWN


def topics_of(rules: Iterable[Any]) -> dict[str, str]:
    """The topic of each result that these Snakemake rules describe."""
    return {
        Path(details).stem: title_of(Path(str(rule.snakefile)))
        for rule in rules
        if (details := rule.output.get("details"))
    }


def grouped(names: Iterable[str], topics: Mapping[str, str]) -> dict[str, list[str]]:
    """The listed topics in their order, then any others."""
    groups: dict[str, list[str]] = {title: [] for title in TITLES.values()}
    for name in names:
        groups.setdefault(topics.get(name, OWN), []).append(name)
    return {title: members for title, members in groups.items() if members}
