"""The entry date: years from now, "never", or several of these with their probabilities."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from shortrates.numerics.checks import number

NEVER = "never"
#: As a model holds it, fit for JSON and for hashing: one date, or pairs of a date and its probability.
Entry = float | str | Mapping[Any, float] | Sequence[tuple[float | str, float]]

_CALENDAR_YEAR = 1900
_ROUNDED_SUM = 1e-6


def years_until(date: Any) -> float:
    """Infinite for "never"."""
    if isinstance(date, str | float) and str(date).lower() in (NEVER, "inf"):
        return math.inf
    try:
        years = number("entry", date)
    except ValueError:
        raise ValueError(
            f'entry must be years from now, "never", or such dates with their probabilities, as in '
            f'{{2: 0.7, "never": 0.3}}; got {date!r}'
        ) from None
    if years < 0:
        raise ValueError(f"entry is in years from now and cannot be {years:g}; after entry it is 0")
    if _CALENDAR_YEAR < years < 2 * _CALENDAR_YEAR and years % 1 == 0:
        raise ValueError(f"entry {years:g} looks like a calendar year; give the years from now until entry")
    return years


def chances(entry: Any) -> dict[float, float]:
    """Probabilities by date, ascending, without dates that cannot happen."""
    if hasattr(entry, "items"):
        entry = list(entry.items())
    if not isinstance(entry, tuple | list):
        return {years_until(entry): 1.0}
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in entry):
        raise ValueError(
            f'give each entry date its probability, as in {{2: 0.7, "never": 0.3}}; got {entry!r}'
        )
    found: dict[float, float] = {}
    for date, chance in entry:
        years = years_until(date)
        found[years] = found.get(years, 0.0) + number(f"the probability of entry at {date}", chance, 0, 1)
    total = math.fsum(found.values())
    if abs(total - 1) > _ROUNDED_SUM:
        raise ValueError(
            f'the probabilities of the entry dates sum to {total:g}, not 1; give the rest to "never"'
        )
    scale = 1.0 if abs(total - 1) < 1e-14 else total
    return {years: found[years] / scale for years in sorted(found) if found[years]}


def plain(dates: Mapping[float, float]) -> Entry:
    pairs = tuple((NEVER if np.isinf(years) else years, chance) for years, chance in dates.items())
    return pairs if len(pairs) > 1 else pairs[0][0]
