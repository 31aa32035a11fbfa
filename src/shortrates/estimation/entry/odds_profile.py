"""The search for the mixture's parameters, and profile-likelihood intervals for them and for the probabilities.

The likelihood has long curved ridges and often two maxima, so a normal approximation at the best one would be far
too confident. Each parameter is therefore walked away from each plausible maximum, with the others refitted.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from shortrates.estimation.core.coordinates import Coordinate
from shortrates.estimation.core.covariance import critical_value
from shortrates.estimation.core.maximise import Optimum, maximise
from shortrates.estimation.core.persistence import noise_variances
from shortrates.estimation.entry.mixture import Mixture, Prior
from shortrates.estimation.entry.spread_series import FASTEST
from shortrates.numerics.checks import Array

COORDINATES = {
    "speed": Coordinate(1.0, 0.01, FASTEST, "log"),
    "outside_speed": Coordinate(0.3, 0.01, 20.0, "log"),
    "outside_level": Coordinate(0.0, -1.0, 1.0, scale=0.02),
}
#: The least standard deviation of the prior for the level outside.
LEVEL_DEVIATION = 0.03
#: A profile is followed to this many standard errors, in steps of about the second number.
_REACH, _STRIDE, _MOST_STRIDES = 2.6, 0.5, 30
_MONTH = 1 / 12
#: As good as none, and still far above round-off.
_NO_CONVEXITY = 0.01


class Station(NamedTuple):
    """A point of a profile. Its arrays are (date, outcome), with a last column for entry on any date."""

    parameters: dict[str, float]
    value: float
    #: A true probability of 0 or 1 lets that date's fit absorb less noise, which costs ½ in log-likelihood if the
    #: bound is met. This is the value without that cost, which would count against the true parameters.
    unbounded_value: float
    probabilities: Array
    #: From the errors of that date, and from the parameters that the profile does not hold.
    variances: Array

    def distance(self, best: "Station") -> float:
        """From the best station, in standard errors."""
        return float(
            np.sqrt(2 * max(min(best.value - self.value, best.unbounded_value - self.unbounded_value), 0))
        )


def likelihood_of(gaps: Array, tau: Array, left: Array, fixed: Mapping[str, float]) -> Mixture:
    """For the outcomes in ``left``, with only the parameters that they have, and at first no convexity."""
    enters, stays = np.isfinite(left).any(), np.isinf(left).any()
    own = {name: each for name, each in COORDINATES.items() if (enters if name == "speed" else stays)}
    shortest = gaps[np.arange(len(gaps)), np.isnan(gaps).argmin(axis=1)]
    prior = Prior(float(shortest.mean()), max(LEVEL_DEVIATION, float(shortest.std())))
    return Mixture(gaps, tau, left, own, {"sigma": 0.0, **fixed}, prior)


def _maxima(
    likelihood: Mixture, starts: list[dict[str, float]], tolerance: float = 1e-3
) -> list[Optimum[Mixture]]:
    """The distinct ones, the highest first."""
    points = {likelihood.point(start).tobytes(): likelihood.point(start) for start in starts}
    found = [maximise(likelihood, point, 60, tolerance=tolerance) for point in points.values()]
    distinct: list[Optimum[Mixture]] = []
    for each in sorted(found, key=lambda optimum: -optimum.value):
        if all(
            np.abs((each.point - other.point) / likelihood.scales(each.point)).max() > 0.2
            for other in distinct
        ):
            distinct.append(each)
    return distinct


def plain_maxima(likelihood: Mixture) -> list[Optimum[Mixture]]:
    """With the errors taken as independent, so that the prior counts for little."""
    levels = likelihood.prior.mean + likelihood.prior.deviation * np.array([-1, 0, 1])
    starts = [
        {"speed": 1.0, "outside_speed": speed, "outside_level": level}
        for speed, level in product((0.1, 1.0), levels)
    ]
    return _maxima(likelihood, starts, tolerance=0.5)


def monthly_volatility(spread: Array, steps: Array) -> tuple[float, float]:
    """σ and its standard error, from changes over about a month, in which the noise of a quote counts for little."""
    lag = int(np.clip(round(_MONTH / np.median(steps)), 1, len(steps) // 4))
    times = np.append(0, np.cumsum(steps))
    changes, years = spread[lag:] - spread[:-lag], times[lag:] - times[:-lag]
    sigma = float(np.sqrt(np.mean((changes - years * changes.sum() / years.sum()) ** 2 / years)))
    return sigma, sigma / np.sqrt(2 * len(changes) / lag)


def _inflation(optimum: Optimum[Mixture]) -> tuple[float, float]:
    """The most by which persistent errors raise the variance of an estimate, and the degrees of freedom of that."""
    likelihood, point = optimum.objective, optimum.point
    if not len(point):
        return 1.0, np.inf
    slopes, residuals = likelihood.jacobian(point), likelihood.solution(point).residuals
    directions = np.linalg.svd(slopes.reshape(residuals.size, -1), full_matrices=False)[0].T
    found = noise_variances(directions.reshape(-1, *residuals.shape), residuals, residuals[:, :0])
    student = (critical_value(0.95, found.degrees_of_freedom) / ndtri(0.975)) ** 2
    factors = student * found.values / likelihood.variance(point)
    return max(float(factors.max()), 1.0), float(found.degrees_of_freedom[factors.argmax()])


class Search(NamedTuple):
    maxima: list[Optimum[Mixture]]
    #: NaN if σ was given.
    sigma_error: float
    degrees_of_freedom: float


def search(likelihood: Mixture, steps: Array, sigma_is_free: bool) -> Search:
    """A first fit gives σ and the persistence of the errors, and a second allows for both."""
    first = plain_maxima(likelihood)
    sigma, error = likelihood.fixed["sigma"], np.nan
    if sigma_is_free:
        sigma, error = monthly_volatility(likelihood.solution(first[0].point).unknowns[:, 0], steps)
    likelihood = likelihood.holding(sigma=sigma)
    likelihood.inflation, freedom = _inflation(maximise(likelihood, first[0].point, 60))
    return Search(_maxima(likelihood, [likelihood.parameters(each.point) for each in first]), error, freedom)


def _station(optimum: Optimum[Mixture]) -> Station:
    likelihood, point = optimum.objective, optimum.point
    outcomes = np.eye(likelihood.left.shape[1])
    weights = np.vstack([outcomes, np.isfinite(likelihood.left[0])])
    inverse, slopes = likelihood.responses(point, likelihood.possible)
    own = likelihood.variance(point) * np.vecdot(weights @ inverse[:, 1:, 1:], weights)
    slopes = weights @ slopes[:, 1:]
    # A normal approximation holds only nearby. Where a parameter can go farther, its own profile follows it.
    covariance = np.linalg.inv(optimum.curvature + np.diag((4 / likelihood.scales(point)) ** 2))
    probabilities = likelihood.solution(point).unknowns[:, 1:] @ weights.T
    variances = np.maximum(own, 0) + np.vecdot(slopes @ covariance, slopes)
    unbounded = optimum.value + likelihood.on_bounds(point) / (2 * likelihood.inflation)
    return Station(likelihood.parameters(point), optimum.value, unbounded, probabilities, variances)


def _walk(start: Optimum[Mixture], index: int, sign: int, root: float, best: Station) -> Iterator[Station]:
    """From a maximum along one parameter, from the distance ``root`` until it is far from the best or meets a bound."""
    likelihood, point = start.objective, start.point.copy()
    name, scale = likelihood.free[index], likelihood.scales(point)[index]
    covariance = np.linalg.inv(start.curvature + np.diag(likelihood.scales(point) ** -2.0))
    step = min(_STRIDE * np.sqrt(covariance[index, index]), scale / 2)
    trend, unknowns = covariance[index] / covariance[index, index], likelihood.solution(point).unknowns
    for _ in range(_MOST_STRIDES):
        before, point = point, np.clip(point + sign * step * trend, likelihood.lower, likelihood.upper)
        if point[index] == before[index]:
            return
        guess = likelihood.parameters(point)
        held = likelihood.holding(**{name: guess[name]})
        held.guess = unknowns
        optimum = maximise(held, held.point(guess), 20, tolerance=0.02)
        station = _station(optimum)
        yield station
        last_root, root = root, station.distance(best)
        if root > _REACH:
            return
        point, unknowns = likelihood.point(station.parameters), held.solution(optimum.point).unknowns
        trend = (point - before) / (point[index] - before[index])
        step = min(step * np.clip(_STRIDE / max(abs(root - last_root), 1e-9), 0.5, 2), scale / 2)


@dataclass(frozen=True, eq=False)
class ProfileIntervals:
    """An `IntervalRule`. A walk is a parameter's name, a direction, values, and their distances in standard errors."""

    walks: tuple[tuple[str, int, Array, Array], ...]

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        z, ends = ndtri((1 + level) / 2), dict[str, list[float]]()
        for name, sign, values, roots in self.walks:
            if not (roots <= z).any():
                continue
            last = int(np.flatnonzero(roots <= z)[-1])
            if last + 1 < len(roots) or roots[-1] > _REACH:  # between two stations, or beyond the last two
                i = min(last, len(roots) - 2)
                end = values[i] + (values[i + 1] - values[i]) * (z - roots[i]) / (roots[i + 1] - roots[i])
            else:  # the profile stayed high up to the end of the search's range
                end = sign * np.inf
            ends.setdefault(name, []).extend([values[last], float(end)])
        return {name: (float(min(each)), float(max(each))) for name, each in ends.items()}


class Profile(NamedTuple):
    best: Optimum[Mixture]
    #: The first is the best.
    stations: list[Station]
    intervals: ProfileIntervals

    def _within(self, level: float) -> list[tuple[Station, float]]:
        """The stations in the confidence region, each with the squared distance that is left to its edge."""
        room = [ndtri((1 + level) / 2) ** 2 - each.distance(self.stations[0]) ** 2 for each in self.stations]
        return [(each, left) for each, left in zip(self.stations, room, strict=True) if left >= 0]

    def band(self, level: float) -> tuple[Array, Array]:
        reaches = [(each.probabilities, np.sqrt(left * each.variances)) for each, left in self._within(level)]
        low = np.min([middle - reach for middle, reach in reaches], axis=0)
        high = np.max([middle + reach for middle, reach in reaches], axis=0)
        shift = self._without_convexity() - self.stations[0].probabilities
        return np.clip(low + np.minimum(shift, 0), 0, 1), np.clip(high + np.maximum(shift, 0), 0, 1)

    def _without_convexity(self) -> Array:
        """Convexity is a few basis points, as is the correlation with the European rate, which gaps do not show.

        No residual reveals such an error, since the parameters absorb it. So the band covers this fit too.
        """
        linear = self.best.objective.holding()
        linear.convexity = _NO_CONVEXITY
        return _station(maximise(linear, self.best.point, 60)).probabilities

    def sway(self, level: float) -> Array:
        """By date, how far the parameters alone move the probability of entry within their confidence region."""
        return np.ptp([each.probabilities[:, -1] for each, _ in self._within(level)], axis=0)


def profile(maxima: list[Optimum[Mixture]], again: bool = True) -> Profile:
    best, likelihood = maxima[0], maxima[0].objective
    tops, stations, walks = list(map(_station, maxima)), [], []
    for start, top in zip(maxima, tops, strict=True):
        if (root := top.distance(tops[0])) > _REACH:
            continue
        stations.append(top)
        for (index, name), sign in product(enumerate(likelihood.free), (-1, 1)):
            walk = [top, *_walk(start, index, sign, root, tops[0])]
            values, roots = np.array([(each.parameters[name], each.distance(tops[0])) for each in walk]).T
            walks.append((name, sign, values, roots))
            stations += walk[1:]
    highest = max(stations, key=lambda each: each.value)
    if (
        again and highest.value > best.value + 0.05
    ):  # a walk crossed over to a maximum that the search had missed
        starts = [highest.parameters, *(likelihood.parameters(each.point) for each in maxima)]
        return profile(_maxima(likelihood, starts), again=False)
    return Profile(best, stations, ProfileIntervals(tuple(walks)))
