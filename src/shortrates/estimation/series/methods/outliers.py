"""A description of a series that outliers cannot move, and the dates that it discounts.

A wrong value makes two wild moves, there and back, and the second starts from a wrong level. Such spikes are
stepped over. Every other move gets a weight that falls from 1 to 0 between three and five standard deviations.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.series.coefficients import Coordinate
from shortrates.estimation.series.methods.moments import instrument_counts, powers
from shortrates.estimation.series.pairs import Pairs, listed
from shortrates.estimation.series.problem import Problem
from shortrates.numerics.checks import Array

_TRUSTED, _REJECTED = 3.0, 5.0
#: A spike lies this many standard deviations from the line between its neighbours, and each of its moves is large.
_SPIKE, _SUSPECT, _LARGE_MOVE = 4.0, 3.0, 1.5
#: Among at least this many spikes, a value this many standard deviations out may be another.
_RECURRING, _FAINT = 2, 2.0
#: A run of spikes holds fewer calm moves in a row than this, and each spike lasts at most this many dates.
_RUN_GAP, _LONGEST_RUN = 3, 6
#: An instrument counts as at most this many of its standard deviations.
LEVERAGE = 3.0
#: A date with less weight than this is named, and a greater share of such dates gets a warning.
_DISCOUNTED, _MANY = 0.5, 0.1


def weight(z: Array) -> Array:
    return (1 - np.clip((np.abs(z) - _TRUSTED) / (_REJECTED - _TRUSTED), 0, 1) ** 2) ** 2


_GRID = np.linspace(-_REJECTED, _REJECTED, 2001)
#: The weighted variance of a standard normal.
_KEPT_VARIANCE = float(np.average(_GRID**2, weights=weight(_GRID) * np.exp(-(_GRID**2) / 2)))


def bounded_terms(z: Array) -> Array:
    """z and z² − 1, made to vanish for outliers. Both have the mean 0 for a standard normal."""
    w = weight(z)
    return np.array([w * z, w * (z * z - _KEPT_VARIANCE)])


@dataclass(frozen=True, eq=False)
class Description:
    """A regression of the moves, with a polynomial in the rate for their mean and one for their log spread."""

    pairs: Pairs
    change: Array
    spread: Array
    #: For the mean and for the spread, with bounded rows.
    instruments: tuple[Array, Array]

    @property
    def z(self) -> Array:
        return (self.pairs.change - self.change) / self.spread

    def moments(self, terms: Array) -> Array:
        """By pair, from `bounded_terms`."""
        return np.hstack(
            [term[:, None] * columns for term, columns in zip(terms, self.instruments, strict=True)]
        )


def describe(problem: Problem) -> tuple[Description, pd.Index]:
    """The description of the series without its spikes, and their dates."""
    pairs, counts = problem.pairs.without_gaps(), instrument_counts(problem)
    coordinate = Coordinate(problem.first_model).of
    # Spikes inflate the spread at their own level, and so hide. Suspects are judged by a regression without them.
    found = _regress(pairs, coordinate, counts)
    for least in (_SUSPECT, _SUSPECT, _SPIKE):
        spikes = _with_recurrences(pairs, found, _spikes(pairs, found, least))
        found = _regress(pairs.bridging(spikes), coordinate, counts)
    return found, pairs.index[spikes]


def runs_of_spikes(pairs: Pairs) -> Any:
    """The positions of the pairs that end between a wild move and the series' return, which may take several steps.

    The moves are judged by one drift and one volatility. A volatility that may depend on the level would rise to
    meet a run, and so hide it.
    """
    moves = (pairs.change - np.median(pairs.change / pairs.steps) * pairs.steps) / np.sqrt(pairs.steps)
    typical, none = np.median(np.abs(moves)) / ndtri(0.75), np.array([], int)
    if typical <= 1e-6 * moves.std():  # it seldom moves, so there is no usual size to judge a move by
        return none
    # The median resists many spikes but is noisy, so it only picks suspects. A regression without them decides.
    try:
        found = _regress(pairs.bridging(_runs(moves / typical, _TRUSTED)), np.asarray, (1, 1))
    except ValueError:
        return none
    drift, volatility = _local_coefficients(pairs, found)
    return _runs((pairs.change - drift * pairs.steps) / (volatility * np.sqrt(pairs.steps)), _REJECTED)


def _runs(z: Array, least: float) -> Any:
    """One spike makes another likely, so a close successor needs a smaller move, and joins the same run."""
    inside, start, last = np.zeros(len(z), bool), 0, -_RUN_GAP - 1
    for first in np.flatnonzero(np.abs(z) > _TRUSTED).tolist():
        follows, moves = first - last <= _RUN_GAP, z[first : first + _LONGEST_RUN + 1]
        if first <= last or not (length := _spike_length(moves, _TRUSTED if follows else least)):
            continue
        start, last = start if follows else first, first + length
        while last + 1 < len(z) and _still_fades(z[start : last + 2]):
            last += 1
        inside[start:last] = True
    return np.flatnonzero(inside)


def _still_fades(z: Array) -> bool:
    """Whether the last of a run's moves continues its return. The level may have wandered since the run began."""
    before, after = np.abs(np.cumsum(z)[-2:])
    if after < before:
        return bool(abs(z[-1]) > _LARGE_MOVE)
    return bool(z[-1] * np.sign(z[-2]) > _TRUSTED and after < _TRUSTED * np.sqrt(len(z)))


def _spike_length(z: Array, least: float) -> int:
    """After how many dates these moves, of which the first is large, have undone half of their peak. Else 0."""
    height = np.cumsum(z) * np.sign(z[0])
    for last in range(1, len(z)):
        top = int(height[:last].argmax())
        is_fast = height[top] - height[last] > _TRUSTED * np.sqrt(last - top)  # no chance drift back
        if is_fast and abs(height[last]) < height[top] / 2 and np.abs(z[: last + 1]).max() > least:
            return last
        if last >= _RUN_GAP and (np.abs(z[last + 1 - _RUN_GAP : last + 1]) < _LARGE_MOVE).all():
            break  # the series has settled at a new level
    return 0


def _regress(pairs: Pairs, coordinate: Callable[[Array], Array], counts: tuple[int, int]) -> Description:
    root = np.sqrt(pairs.steps)
    for_mean, for_spread = powers(pairs.before, counts[0]), powers(coordinate(pairs.before), counts[1])
    leverage = LEVERAGE / np.abs(np.hstack([for_mean[:, 1:2], for_spread[:, 1:2]])).max(1, initial=LEVERAGE)
    change = np.median(pairs.change / pairs.steps) * pairs.steps
    spread = root * np.quantile(np.abs(pairs.change - change) / root, 0.75) / ndtri(0.875)
    for _ in range(200):
        if not np.all(spread > 1e-6 * pairs.usual_moves):
            raise ValueError(
                f"the series does not move on {np.mean(pairs.change == 0):.0%} of its steps, so a robust method takes "
                "every move for an outlier; take longer steps, or use the method likelihood or gmm"
            )
        z = (pairs.change - change) / spread
        w, design = np.sqrt(weight(z) * leverage), for_mean * (pairs.steps / spread)[:, None]
        shift = design @ np.linalg.lstsq(design * w[:, None], z * w)[0]
        growth = (
            for_spread @ np.linalg.lstsq(for_spread * w[:, None], (z * z / _KEPT_VARIANCE - 1) * w)[0] / 2
        )
        change, spread = change + shift * spread, spread * np.exp(growth / max(1, 2 * np.abs(growth).max()))
        if max(np.abs(shift).max(), np.abs(growth).max()) < 1e-6:
            break
    efficient = np.minimum(np.median(spread / root) * root / spread, LEVERAGE) * root / root.mean()
    instruments = (
        for_mean * (efficient * leverage)[:, None],
        for_spread * leverage[:, None] ** (counts[1] - 1),
    )
    return Description(pairs, change, spread, instruments)


def _local_coefficients(pairs: Pairs, by: Description) -> tuple[Array, ...]:
    """The drift and volatility at the start of each pair."""
    order = np.argsort(by.pairs.before)
    return tuple(
        np.interp(pairs.before, by.pairs.before[order], values[order])
        for values in (by.change / by.pairs.steps, by.spread / np.sqrt(by.pairs.steps))
    )


def _spikes(pairs: Pairs, by: Description, least: float) -> Any:
    """The positions of the pairs that end on a spike of one or two dates."""
    (drift, volatility), root, found = _local_coefficients(pairs, by), np.sqrt(pairs.steps), []
    for width in (1, 2):
        # The way back is judged by the volatility before the spike, not by that at its tip.
        there = (pairs.change / root - drift * root)[:-width] / volatility[:-width]
        back = (pairs.change / root)[width:] / volatility[:-width]
        size, smaller = np.abs(there - back) / np.sqrt(2), np.minimum(np.abs(there), np.abs(back))
        joined = np.convolve(pairs.second[:-1] == pairs.first[1:], np.ones(width), "valid") == width
        returns = (
            (there * back < 0)
            & (smaller > _LARGE_MOVE)
            & (np.abs(there + back) < np.maximum(smaller, _TRUSTED))
        )
        size -= width - 1  # two wrong values in a row are much rarer than one
        found += [(-size[i], i, width) for i in np.flatnonzero(joined & returns & (size > least))]
    ends: list[int] = []
    for _, first, width in sorted(found):
        if set(ends).isdisjoint(range(first - 1, first + width + 1)):
            ends += range(first, first + width)
    return np.array(sorted(ends), int)


def _with_recurrences(pairs: Pairs, by: Description, taken: Any) -> Any:
    """``taken``, and the pairs that end on a value likelier to be a spike like the clear ones than to be sound.

    Spikes tend to recur at one height, which hides in the noise where the volatility is high. Their share and their
    heights give the prior odds and the law of another.
    """
    clear = _spikes(pairs, by, _SPIKE)
    known = np.setdiff1d(clear, np.concatenate([clear - 1, clear + 1]))
    if len(known) < _RECURRING:
        return taken
    there, back = pairs.steps[:-1], pairs.steps[1:]
    # Above the line between the neighbours, and its standard deviation on a Brownian bridge.
    heights = (pairs.change[:-1] * back - pairs.change[1:] * there) / (there + back)
    spreads = _local_coefficients(pairs, by)[1][:-1] * np.sqrt(there * back / (there + back))
    suspects = np.flatnonzero((np.abs(heights) > _FAINT * spreads) & (pairs.second[:-1] == pairs.first[1:]))
    blur = np.hypot(spreads[suspects, None], spreads[known])
    as_spike = np.sum(np.exp(-(((heights[suspects, None] - heights[known]) / blur) ** 2) / 2) / blur, axis=1)
    as_sound = len(pairs) * np.exp(-((heights / spreads)[suspects] ** 2) / 2) / spreads[suspects]
    ends = set(taken.tolist())
    for i in sorted(suspects[as_spike > as_sound], key=lambda i: -abs(heights[i] / spreads[i])):
        if ends.isdisjoint((i - 1, i + 1)):
            ends.add(i)
    return np.array(sorted(ends), int)


def report(pairs: Pairs, weights: Array, spikes: pd.Index) -> dict[str, Any]:
    """The fields of an estimate that name the discounted dates."""
    by_date = pd.Series(np.append(weights, np.zeros(len(spikes))), pairs.index.append(spikes), name="weight")
    discounted = by_date[by_date < _DISCOUNTED].sort_index()
    share = len(discounted) / len(by_date)
    findings = [
        codes.OUTLIERS_DISCOUNTED(f"discounted as outliers: {listed(discounted.index) or 'no dates'}")
    ]
    if share > _MANY:
        detail = (
            f"{share:.0%} of the dates are discounted as outliers, too many to be errors in the data, so the "
            "estimates and intervals describe the calm dates only"
        )
        findings.append(codes.MANY_OUTLIERS(detail))
    return {"weights": weights, "extras": {"discounted": discounted}, "findings": tuple(findings)}
