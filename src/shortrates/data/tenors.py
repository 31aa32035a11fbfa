"""Tenor labels and their lengths in years: a day is 1/365, a week 7/365, a month 1/12."""

import re
from functools import lru_cache

from shortrates.errors import RateFileError

#: Each unit as a fraction of a year, kept as a pair so that 12 months are exactly 1.
UNITS = {"days": (1, 365), "weeks": (7, 365), "months": (1, 12), "years": (1, 1)}
_BY_INITIAL = {name[0]: fraction for name, fraction in UNITS.items()}

_NUMBER = r"\d+(?:[.,]\d+)?"
_UNIT = r"(?:d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)"
_SEPARATE_TERM = re.compile(rf"(?<![a-z\d])((?:{_NUMBER}[ _-]?{_UNIT} ?)+)(?![a-z\d])")
_JOINED_TERM = re.compile(rf"[a-z]{{3,}}({_NUMBER}{_UNIT})")  # euribor3m
_UNIT_FIRST = re.compile(r"(?:^|[._ ])([dwmy])(\d\d?)(?:$|[._ ])")  # the Bundesbank's M09
_OVERNIGHT = re.compile(r"(?<![a-z])(o/n|overnight|eonia|estr|€str)(?![a-z])|(^|_|ibor )on$")
_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")


def is_bare_number(label: str) -> bool:
    return re.fullmatch(_NUMBER, label) is not None


def _years(amount: str, fraction: tuple[int, int]) -> float:
    return float(amount.replace(",", ".")) * fraction[0] / fraction[1]


@lru_cache(4096)
def named_tenor(label: str) -> float | None:
    """The one tenor that a label such as ``euribor_6m`` names, with its unit, or None."""
    text = re.sub(rf"\b({'|'.join(_WORDS)})\b", lambda word: str(_WORDS.index(word[0]) + 1), label.lower())
    joined = _JOINED_TERM.fullmatch(text)
    lengths = {
        sum(
            _years(amount, _BY_INITIAL[unit])
            for amount, unit in re.findall(rf"({_NUMBER})[ _-]?([dwmy])", term)
        )
        for term in ([joined[1]] if joined else _SEPARATE_TERM.findall(text))
    }
    lengths = lengths or {_years(amount, _BY_INITIAL[unit]) for unit, amount in _UNIT_FIRST.findall(text)}
    if not lengths and _OVERNIGHT.search(text):
        return 1 / 365
    if text in ("sw", "s/w"):
        return 7 / 365
    return lengths.pop() if len(lengths) == 1 else None


def maturities(labels: list[str], bare_unit: str | None) -> dict[str, float]:
    """The labels that are tenors, with their years. Bare numbers are years unless they look like months."""
    bare = {label: float(label.replace(",", ".")) for label in labels if is_bare_number(label)}
    values = set(bare.values())
    like_months = {6, 12} <= values and not values & {7, 10, 15, 20, 30}
    like_months |= len(values) > 1 and values <= {1, 2, 3, 6, 9, 12} and max(values) > 3
    if (
        bare_unit is None
        and all(v.is_integer() for v in values)
        and (like_months or max(values, default=0) > 100)
    ):
        raise RateFileError(
            f"the tenors {', '.join(bare)} have no unit and may not be years; "
            f"set the option tenor_unit to one of {', '.join(UNITS)}"
        )
    found = {
        label: _years(label, UNITS[bare_unit or "years"]) if label in bare else named_tenor(label)
        for label in labels
    }
    return {label: years for label, years in found.items() if years is not None}


def tenor_label(years: float) -> str:
    """The shortest label that `named_tenor` reads back as ``years``."""
    for name, (top, bottom) in reversed(UNITS.items()):
        amount = round(years * bottom / top)
        if amount * top / bottom == years:
            return f"{amount}{name[0]}"
    return f"{years!r}y"
