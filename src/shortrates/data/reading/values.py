"""Quotes: their spellings, their marks for a missing value, and their unit."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from shortrates.errors import RateFileError
from shortrates.numerics.checks import Array

#: How many of each unit make 1.
UNITS = {"percent": 100, "decimal": 1, "bp": 10_000}

_MISSING = re.compile(
    r"|[-.:*]+|n/?a|n\.a\.?|n/?d|n\.d\.?|nc|nan|null|none|missing|holiday|#n/a( n/a)?|<na>", re.IGNORECASE
)
#: Those that the library's parser is told of. It leaves the others as text, which is only slower.
USUAL_MISSING = ("", ".", "..", "-", ":", "NA", "na", "N/A", "n/a", "ND", "NaN", "nan", "null", "#N/A")
_PLAIN = re.compile(r"-?\d{1,9}\.\d+")  # nearly every quote, and several times quicker to read
_QUOTE = re.compile(
    r"(?P<before>[-+(]?) ?(?P<digits>(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?) ?%?(?P<after>[-)]?)%?"
)
#: "2 362": a spreadsheet took the decimal mark of 2.362 for a thousands mark.
DAMAGED = re.compile(r"^-?\d\d? \d{3}$")
_LONGEST_QUOTE = 100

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
    if len(text) > _LONGEST_QUOTE:
        return None
    match = _QUOTE.fullmatch(text.replace(" ", ".") if DAMAGED.fullmatch(text) else text)
    signs = None if match is None else (match["before"], match["after"])
    if match is None or signs not in (("", ""), ("+", ""), ("-", ""), ("", "-"), ("(", ")")):
        return None
    value = float(match["digits"].replace(",", "."))
    if not math.isfinite(value):
        return None
    return value if signs in (("", ""), ("+", "")) else -value


def extremes(quotes: Array) -> tuple[float, float]:
    return float(np.nanmin(quotes)), float(np.nanmax(quotes))


def beyond_percent(quotes: Array) -> NDArray[np.bool_]:
    return (quotes > _HIGHEST_PERCENT) | (quotes < -_HIGHEST_PERCENT)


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


def unit_seen(
    quotes: Array, stated: str | None, span: tuple[float, float] | None = None
) -> tuple[str | None, str]:
    """The unit that a table of quotes (series by dates) shows by itself, and how.

    Size alone proves nothing near zero: 0.045 is 4.5% as a decimal, and an ordinary Euribor quote
    of 2013 in percent.
    """
    lowest, highest = span or extremes(quotes)
    if lowest < _LOWEST_DECIMAL or highest > _HIGHEST_DECIMAL:
        return "percent", (
            f"quotes run from {lowest:g} to {highest:g}, which as decimals would be implausible rates of "
            f"{100 * lowest:g}% to {100 * highest:g}%"
        )
    if highest > 0.3:
        if stated != "decimal" and np.nanmax(np.abs(quotes - quotes.round(3))) <= 1e-12:
            return "percent", (
                f"quotes reach {highest:g} and have at most three decimals, which is usual in percent "
                f"(as a decimal, {highest:g} would be {100 * highest:g}%)"
            )
    else:
        steps = np.concatenate([np.abs(np.diff(series[~np.isnan(series)])) for series in quotes])
        fine, coarse = _count_steps(steps)
        if fine > coarse or (0 < fine == coarse and np.median(steps[steps > 1e-12]) < _FINEST_PERCENT_STEP):
            return (
                "decimal",
                "quotes mostly change by less than 0.0005, which is too little for quotes in percent",
            )
    return None, f"quotes from {lowest:g} to {highest:g} could be percent or decimal"


def _count_steps(steps: Array) -> tuple[int, int]:
    """How many moves are finer than a quote in percent can make, and how many are not."""
    coarse = int(np.count_nonzero(steps >= _FINEST_PERCENT_STEP))
    return int(np.count_nonzero(steps > 1e-12)) - coarse, coarse


def infer_unit(
    quotes: Array, stated: str | None, describe: Callable[[int, int], str], span: tuple[float, float]
) -> tuple[str, str]:
    """The unit and the evidence for it. A file with none is refused.

    ``describe`` names a cell, and ``span`` has the `extremes`.
    """
    remedy = f"set the option unit to one of {', '.join(UNITS)}"
    if stated == "bp":
        return stated, "the file says so"
    huge = np.count_nonzero(beyond_percent(quotes)) if beyond_percent(np.array(span)).any() else 0
    # Rates have passed 200% in a few crises, so a file that says percent may have a few.
    if huge > (0.01 * np.count_nonzero(~np.isnan(quotes)) if huge and stated == "percent" else 0):
        extreme = describe(*divmod(int(np.nanargmax(np.abs(quotes))), quotes.shape[1]))
        raise RateFileError(f"{extreme} is too large for a rate in percent; correct it, or {remedy}")
    seen, evidence = unit_seen(quotes, stated, span)
    if stated and seen and seen != stated:
        raise RateFileError(f"the file says {stated}, but its {evidence}; {remedy}")
    if stated:
        return stated, "the file says so"
    if seen is None:
        raise RateFileError(f"{evidence}; {remedy}")
    return seen, evidence
