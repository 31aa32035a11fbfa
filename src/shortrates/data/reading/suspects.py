"""Quotes that look like slips. They are reported, and never changed.

A large move proves nothing: overnight rates have risen eightfold for one day. So a quote is suspect
only if it also has the form of a known slip, or lies beyond any move of a rate. Sizes are in percent.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shortrates.data.reading.cells import Indices
from shortrates.numerics.checks import Array

_WINDOW = 7
#: Two quotes that are closer than this ratio are never a slip and its neighbour.
_LEAST_RATIO = 0.4
_SMALLEST_SLIP, _CLEAR_SLIP, _BEYOND_ANY_MOVE = 0.1, 1.0, 25.0
_LONE_SPIKE, _SAMPLED_DAYS = 2.0, 200
ZERO_ROW, _NEW_UNIT = "a row of zeros", "a change of unit from that day on"
#: How the causes begin that concern more than one day.
LASTING = (_NEW_UNIT, "a whole column")
#: Markets have had no rate below the first. A run of zeros that long, after a rate that low, is a policy.
_BELOW_ANY_RATE, _ZERO_POLICY_DAYS, _LAST_CUT = -2.0, 5, 1.5


class Suspect(NamedTuple):
    day: int
    series: int
    cause: str


def find_suspects(percent: Array, years: Sequence[float], *, are_curves: bool) -> list[Suspect]:
    """``percent`` is series by ascending dates. ``years`` has the maturity of each series, or 0 if unknown."""
    found, leaping = [], []
    zeros = percent == 0
    zero_rows = zeros.any(axis=0)
    candidates = zeros[:, zero_rows]
    zero_rows[zero_rows] = (candidates | np.isnan(percent[:, zero_rows])).all(axis=0) & (
        candidates.sum(axis=0) > 1
    )
    for series, row in enumerate(percent):
        largest, lowest = np.abs(np.diff(row)).max(initial=0), row.min()  # NaN if a quote is missing
        if not largest <= _LONE_SPIKE:
            leaping.append(series)
        if largest < (1 - _LEAST_RATIO) * lowest or np.fmin.reduce(row) > _LEAST_RATIO * np.fmax.reduce(row):
            continue
        quoted = ~(np.isnan(row) | zeros[series])
        days = np.flatnonzero(quoted)
        if len(days) < 2:
            continue
        found += [Suspect(days[i], series, cause) for i, cause in _slips(row[quoted])]
        if not zeros[series].any():
            continue
        for day in _zeros(
            np.flatnonzero(zeros[series]), days, row, zero_rows, is_short=not (are_curves and series)
        ):
            found.append(Suspect(day, series, ZERO_ROW if zero_rows[day] else "a zero for a missing quote"))
    more = list(_spikes(percent, leaping, years, are_curves=are_curves and len(percent) > 2))
    if are_curves:
        found = [s for s in found if s.cause != _NEW_UNIT or _scales_alike(percent, s)]
    if are_curves and len(percent) > 2:
        found += _stray_columns(percent)
        more += _scaled_columns(percent)
    known = {suspect[:2] for suspect in found}
    found += [suspect for suspect in more if suspect[:2] not in known]
    if are_curves and percent.shape[1] < 3 < len(percent):
        found = [suspect for suspect in found if "zero" in suspect.cause] + list(_off_the_curve(percent))
    return sorted(found)


def _zeros(
    zeros: Indices, days: Indices, row: Array, zero_rows: NDArray[np.bool_], *, is_short: bool
) -> list[int]:
    """A rate can be zero, but not between quotes that are both well on one side of it."""
    after = np.searchsorted(days, zeros)
    left, right = row[days[np.maximum(after - 1, 0)]], row[days[np.minimum(after, len(days) - 1)]]
    gap = np.where(zero_rows[zeros], 0.05, np.maximum(0.26, 2 * np.abs(left - right)))
    odd = (left * right > 0) & (np.minimum(np.abs(left), np.abs(right)) > gap)
    if is_short:
        odd &= zero_rows[zeros] | (np.bincount(after)[after] < _ZERO_POLICY_DAYS) | (np.abs(left) > _LAST_CUT)
    return zeros[odd].tolist()


def _slips(quotes: Array) -> Iterator[tuple[int, str]]:
    steps = np.abs(np.diff(quotes))
    jumps = np.flatnonzero(steps > _SMALLEST_SLIP)
    jumps = jumps[
        steps[jumps] > (1 - _LEAST_RATIO) * np.maximum(np.abs(quotes[jumps]), np.abs(quotes[jumps + 1]))
    ]
    if len(jumps) > max(20, len(quotes) / 10):  # noise, with no level to judge a quote against
        jumps = jumps[steps[jumps] > _BEYOND_ANY_MOVE]
    if not len(jumps):
        return
    near = np.unique(np.clip(jumps[:, None] + np.arange(-1, 3), 0, len(quotes) - 1))
    width = min(_WINDOW, len(quotes))
    windows = quotes[np.clip(near - width // 2, 0, len(quotes) - width)[:, None] + np.arange(width)]
    usual = np.sort(windows, axis=1)[:, (width - 1) // 2]
    noise, off = np.median(np.abs(windows - usual[:, None]), axis=1), np.abs(quotes[near] - usual)
    power, mismatch = _nearest_power(quotes[near], usual)
    clear = (
        (off > _CLEAR_SLIP)
        & (off > 8 * noise)
        & (mismatch < np.minimum(0.1 + 3 * noise / np.abs(usual), 0.5))
    )
    exact = (off > _SMALLEST_SLIP) & (off > 30 * noise) & (mismatch < 0.05)
    same_sign, wild = quotes[near] * usual > 0, (off > _BEYOND_ANY_MOVE) & (off > 2 * np.abs(usual))
    causes = np.select(
        [wild & (np.abs(quotes[near] - 100) < 35), (clear | exact) & same_sign & (power != 0),
         wild & (off > 3 * np.abs(usual)), (clear | exact) & ~same_sign & (power == 0)],
        ["a price among yields", "a misplaced decimal point", "a wrong quote", "a wrong sign"],
        "",
    )  # fmt: skip
    odd = causes != ""
    yield from zip(near[odd].tolist(), causes[odd].tolist(), strict=True)

    jumps = jumps[~np.isin(jumps, near[odd]) & ~np.isin(jumps + 1, near[odd])]
    power, mismatch = _nearest_power(quotes[jumps + 1], quotes[jumps])
    scaled = (power != 0) & (mismatch < 0.05) & (steps[jumps] > _CLEAR_SLIP)
    for i in jumps[scaled | (steps[jumps] > 2 * _BEYOND_ANY_MOVE)].tolist():
        before, after = np.abs(quotes[max(i - 2, 0) : i + 1]), np.abs(quotes[i + 1 : i + 4])
        lasts = max(before.min() / after.max(), after.min() / before.max()) > 5
        if lasts and (steps[i] > 2 * _BEYOND_ANY_MOVE or not _is_cut(quotes, i)):
            yield i + 1, _NEW_UNIT


def _is_cut(quotes: Array, i: int) -> bool:
    """Whether the step after quote ``i`` is a real move to or from near zero.

    Units differ by a factor of 100 or more, and a new one shrinks the moves as much as the level.
    """
    sides = np.abs(quotes[i::-1][: 2 * _WINDOW]), np.abs(quotes[i + 1 :][: 2 * _WINDOW])
    low, high = sorted(sides, key=lambda side: side[0])
    if low[0] > _CLEAR_SLIP / 2 or high[0] < 30 * low[0]:
        return bool(low[0] <= _CLEAR_SLIP / 2)
    if min(len(low), len(high)) < 3:
        return False
    return bool(np.median(np.abs(np.diff(low))) / low[0] >= 4 * np.median(np.abs(np.diff(high))) / high[0])


def _scales_alike(percent: Array, suspect: Suspect) -> bool:
    """A new unit scales by one factor every maturity that it touches. A cut moves each by another."""
    before = np.flatnonzero(~np.isnan(percent[suspect.series, : suspect.day]))[-1]
    with np.errstate(divide="ignore", invalid="ignore"):
        powers = np.log10(np.abs(percent[:, suspect.day] / percent[:, before]))
    moved = powers[np.isfinite(powers) & (np.abs(powers) > 0.3)]
    return not len(moved) or bool(np.mean(np.abs(moved - powers[suspect.series]) < 0.15) > 0.5)


def _off_the_curve(percent: Array) -> Iterator[Suspect]:
    """One or two days show nothing over time, so each quote is judged against the maturities beside it."""
    for day, curve in enumerate(percent.T):
        quoted = np.flatnonzero(~np.isnan(curve) & (curve != 0))
        for i, cause in _slips(curve[quoted]) if len(quoted) > 3 else ():
            beside = np.delete(curve[quoted], i)[max(i - 1, 0) : i + 1] / curve[quoted[i]]
            if cause != _NEW_UNIT and ((beside < 0.2) | (beside > 5)).all():
                yield Suspect(day, quoted[i], cause)


def _nearest_power(quotes: Array, usual: Array) -> tuple[Array, Array]:
    """The power of ten nearest to each ratio, and the relative distance from it."""
    logarithm = np.log10(np.abs(quotes)) - np.log10(np.abs(usual))
    power = np.round(logarithm)
    return power, np.abs(10 ** (logarithm - power) - 1)


def _stray_columns(percent: Array) -> Iterator[Suspect]:
    """A maturity whose first quote is far from the rest of that day's curve."""
    for series, day in enumerate(np.isnan(percent).argmin(axis=1).tolist()):
        curve, quote = percent[:, day], percent[series, day]
        if abs(quote) > _BEYOND_ANY_MOVE and np.count_nonzero(~np.isnan(curve)) > 2:
            usual, level = np.nanmedian(curve), np.nanmedian(percent[series])
            if min(abs(quote - usual), abs(level - usual)) > max(_BEYOND_ANY_MOVE, 2 * abs(usual)):
                yield Suspect(day, series, "a whole column of prices, or in another unit")


def _scaled_columns(percent: Array) -> Iterator[Suspect]:
    """A maturity that is always a small fraction or a multiple of the two nearest, while they agree."""
    stride = 1 + percent.shape[1] // _SAMPLED_DAYS
    own, count = percent[:, ::stride], len(percent)
    one, other = own[[1, *range(count - 2), count - 3]], own[[2, *range(2, count), count - 2]]
    low, high = np.minimum(one, other), np.maximum(one, other)
    small, large = (own >= 0) & (own < low / 5) & (low > 0.5), (own > 5 * high) & (own > high + 2)
    # The shortest rate can really sit near zero under a steep curve, but not a flat one.
    small[0] &= (low[0] > 1) & (high[0] < 1.25 * low[0])
    odd, quoted = (small | large) & (high < 2 * low), ~np.isnan(own + low)
    for series in np.flatnonzero(odd.sum(axis=1) > np.maximum(0.8 * quoted.sum(axis=1), 2)).tolist():
        cause = "in another unit" if np.nanmax(own[series]) else "of zeros for missing quotes"
        yield Suspect(stride * int(odd[series].argmax()), series, f"a whole column {cause}")


def _spikes(
    percent: Array, leaping: list[int], years: Sequence[float], *, are_curves: bool
) -> Iterator[Suspect]:
    """A quote leaps and returns. Short rates do so in earnest, but not below zero, and only the shortest alone."""
    for series in leaping:
        days = np.flatnonzero(~np.isnan(percent[series]))
        steps = np.diff(percent[series, days])
        leaps = np.flatnonzero(np.abs(steps[:-1]) > _LONE_SPIKE)
        if len(leaps) > max(20, len(steps) / 100):  # noise
            continue
        for i in leaps[np.abs(steps[leaps] + steps[leaps + 1]) < np.abs(steps[leaps]) / 5].tolist():
            small, day = abs(steps[i]) / 10, days[i + 1]
            around = np.abs(np.r_[steps[max(i - _WINDOW, 0) : i], steps[i + 2 : i + 2 + _WINDOW]])
            out_of_calm = len(around) > 1 and np.median(around) < small / 2
            is_odd = years[series] >= 1 or percent[series, day] < min(_BELOW_ANY_RATE, -abs(steps[i]) / 3)
            beside = np.abs(np.diff(percent[max(series - 1, 0) : series + 2 : 2, days[i : i + 3]]))
            if (out_of_calm and is_odd) or (are_curves and series and beside.max() < small):
                yield Suspect(day, series, "a wrong quote")
