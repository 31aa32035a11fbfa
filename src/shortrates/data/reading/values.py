"""Quotes: their spellings, their marks for a missing value, and their unit."""

import re
from functools import lru_cache

import numpy as np

from shortrates.errors import RateFileError
from shortrates.numerics.checks import Array

#: How many of each unit make 1.
UNITS = {"percent": 100, "decimal": 1, "bp": 10_000}

_MISSING = re.compile(
    r"|[-.:*]+|n/?a|n\.a\.?|n/?d|n\.d\.?|nc|nan|null|none|missing|holiday|#n/a( n/a)?|<na>", re.IGNORECASE
)
_PLAIN = re.compile(r"-?\d{1,9}\.\d+")  # nearly every quote, and several times quicker to read
_QUOTE = re.compile(
    r"(?P<before>[-+(]?) ?(?P<digits>(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?) ?%?(?P<after>[-)]?)%?"
)
#: "2 362": a spreadsheet took the decimal mark of 2.362 for a thousands mark.
DAMAGED = re.compile(r"-?\d\d? \d{3}")

_HIGHEST_PERCENT = 200
_LOWEST_DECIMAL, _HIGHEST_DECIMAL = -0.03, 1.0
_FINEST_PERCENT_STEP = 5e-4  # half the last digit of a quote


def is_missing(text: str) -> bool:
    return _MISSING.fullmatch(text) is not None


@lru_cache(2**16)
def parse(text: str) -> float | None:
    """The number in a cell, or None if it holds anything else."""
    if _PLAIN.fullmatch(text):
        return float(text)
    match = _QUOTE.fullmatch(text.replace(" ", ".") if DAMAGED.fullmatch(text) else text)
    signs = None if match is None else (match["before"], match["after"])
    if match is None or signs not in (("", ""), ("+", ""), ("-", ""), ("", "-"), ("(", ")")):
        return None
    value = float(match["digits"].replace(",", "."))
    if not np.isfinite(value):
        return None
    return value if signs in (("", ""), ("+", "")) else -value


def stated_unit(headings: str) -> str | None:
    """The unit that a file's titles and headers name, if they name just one."""
    patterns = {
        "percent": r"%|per ?cent|prozent|\bpct\b",
        "bp": r"\bbps?\b|basis points",
        "decimal": r"\bdecimal\b",
    }
    found = [
        unit for unit, pattern in patterns.items() if re.search(pattern, headings.lower().replace("_", " "))
    ]
    return found[0] if len(found) == 1 else None


def infer_unit(quotes: Array, stated: str | None) -> tuple[str, str]:
    """The unit of a table of quotes (dates by series), and the evidence for it.

    Size alone proves nothing near zero: 0.045 is 4.5% as a decimal, and an ordinary Euribor quote
    of 2013 in percent. Without other evidence such a file is refused.
    """
    present = quotes[~np.isnan(quotes)]
    lowest, highest = present.min(), present.max()
    steps = np.abs(np.concatenate([np.diff(series[~np.isnan(series)]) for series in quotes.T]))
    steps = steps[steps > 1e-12]
    seen = None
    if lowest < _LOWEST_DECIMAL or highest > _HIGHEST_DECIMAL:
        seen = "percent", f"quotes from {lowest:g} to {highest:g} are beyond any rate as a decimal"
    elif highest > 0.3 and np.allclose(present, present.round(3), rtol=0, atol=1e-12) and stated != "decimal":
        seen = "percent", f"quotes reach {highest:g} and have at most three decimals"
    elif steps.size and np.median(steps) < _FINEST_PERCENT_STEP and highest <= 0.3:
        seen = "decimal", "quotes move in steps finer than any quote in percent"

    remedy = f"set the option unit to one of {', '.join(UNITS)}"
    if stated == "bp":
        return stated, "the file says so"
    if max(highest, -lowest) > _HIGHEST_PERCENT:
        extreme = max(lowest, highest, key=abs)
        raise RateFileError(
            f"the quote {extreme:g} is too large for a rate in percent; correct it, or {remedy}"
        )
    if stated and seen and seen[0] != stated:
        raise RateFileError(f"the file says {stated}, but its {seen[1]}; {remedy}")
    if stated:
        return stated, "the file says so"
    if seen is None:
        raise RateFileError(f"quotes from {lowest:g} to {highest:g} could be percent or decimal; {remedy}")
    return seen
