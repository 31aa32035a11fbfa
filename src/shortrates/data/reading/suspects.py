"""Quotes that look like slips. They are reported, and never changed.

A large move proves nothing: overnight rates have risen eightfold for one day. So a quote is suspect
only if it also has the form of a known slip, or lies beyond any move of a rate. Sizes are in percent.
"""

from collections.abc import Iterator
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


class Suspect(NamedTuple):
    day: int
    series: int
    cause: str


def find_suspects(percent: Array, *, are_curves: bool) -> list[Suspect]:
    """``percent`` is series by ascending dates."""
    found = []
    zeros = percent == 0
    zero_rows = zeros.any(axis=0)
    candidates = zeros[:, zero_rows]
    zero_rows[zero_rows] = (candidates | np.isnan(percent[:, zero_rows])).all(axis=0) & (
        candidates.sum(axis=0) > 1
    )
    for series, row in enumerate(percent):
        if np.fmin.reduce(row) > _LEAST_RATIO * np.fmax.reduce(row):
            continue
        quoted = ~(np.isnan(row) | zeros[series])
        days = np.flatnonzero(quoted)
        if len(days) < 2:
            continue
        found += [Suspect(days[i], series, cause) for i, cause in _slips(row[quoted])]
        if not zeros[series].any():
            continue
        for day in _zeros(np.flatnonzero(zeros[series]), days, row, zero_rows):
            found.append(Suspect(day, series, ZERO_ROW if zero_rows[day] else "a zero for a missing quote"))
    if are_curves and len(percent) > 2:
        found += _stray_columns(percent)
        known = {suspect[:2] for suspect in found}
        found += [s for s in (*_scaled_columns(percent), *_lone_spikes(percent)) if s[:2] not in known]
    if are_curves and percent.shape[1] < 3 < len(percent):
        found = [suspect for suspect in found if "zero" in suspect.cause] + list(_off_the_curve(percent))
    return sorted(found)


def _zeros(zeros: Indices, days: Indices, row: Array, zero_rows: NDArray[np.bool_]) -> list[int]:
    """A rate can be zero, but not between quotes that are both well on one side of it."""
    after = np.searchsorted(days, zeros)
    left, right = row[days[np.maximum(after - 1, 0)]], row[days[np.minimum(after, len(days) - 1)]]
    gap = np.where(zero_rows[zeros], 0.05, np.maximum(0.26, 2 * np.abs(left - right)))
    odd = (left * right > 0) & (np.minimum(np.abs(left), np.abs(right)) > gap)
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
        if max(before.min() / after.max(), after.min() / before.max()) > 5:
            yield i + 1, _NEW_UNIT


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


def _lone_spikes(percent: Array) -> Iterator[Suspect]:
    """One maturity leaps and returns while those beside it stand still. Only the shortest does so in earnest."""
    for series in range(1, len(percent)):
        steps = np.diff(percent[series])
        leaps = np.flatnonzero(np.abs(steps[:-1]) > _LONE_SPIKE)
        if len(leaps) > max(20, len(steps) / 100):  # noise
            continue
        for day in leaps.tolist():
            out, back = steps[day : day + 2]
            if abs(out + back) < abs(out) / 5:
                moves = np.abs(np.diff(percent[series - 1 : series + 2 : 2, day : day + 3]))
                if moves.max() < abs(out) / 10:
                    yield Suspect(day + 1, series, "a wrong quote")
