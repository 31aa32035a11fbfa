"""Least squares for a panel of gaps, with the short spread and the probabilities of entry free on each date.

A domestic bond's price over the European one is Σ pⱼ exp(−τ yⱼ), where yⱼ is the gap if outcome j were certain:
entry on one of the dates, or staying out. Each date's small problem is solved for given parameters, and the search
moves only those (variable projection; Golub and Pereyra, 1973).
"""

import copy
from collections.abc import Mapping
from itertools import product
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from shortrates.estimation.core.coordinates import Coordinate, Coordinates
from shortrates.estimation.core.covariance import forward_differences
from shortrates.estimation.core.maximise import Objective
from shortrates.models import bridge
from shortrates.numerics.checks import Array

#: No gap is taken to be more accurate than this.
SMALLEST_ERROR = 0.5e-4
#: Keeps a date's equations regular where two outcomes give the same gaps.
_RIDGE = 1e-13
_MOST_STEPS, _SMALL_GAIN = 40, 1e-8


class Prior(NamedTuple):
    """A normal prior for the level outside. Without it, that level runs off along a ridge on which κL is constant."""

    mean: float
    deviation: float


class Solution(NamedTuple):
    """Each array has a row for each date."""

    #: The short spread, and then the probability of each outcome.
    unknowns: Array
    #: Model less market, by maturity. Zero for a missing quote.
    residuals: Array


def _times(matrices: Array, vectors: Array) -> Array:
    return np.einsum("...ij,...j->...i", matrices, vectors)


def _mixed(tau: Array, level: Array, loading: Array, unknowns: Array) -> tuple[Array, Array]:
    """The gaps (date, maturity), and their slopes in each of the date's unknowns."""
    prices = np.exp(level - loading * unknowns[:, :1, None])
    shares = prices / (unknowns[:, None, 1:] @ prices)
    in_spread = unknowns[:, None, 1:] @ (shares * loading)
    # The constant makes no difference on the simplex, and keeps the slopes small.
    slopes = np.concatenate([in_spread, 1 - shares], axis=1) / tau
    return np.log(shares[:, 0] / prices[:, 0]) / tau, slopes.mT


def _moves_on_face(free: NDArray[np.bool]) -> Array:
    """In columns, moves of a date's unknowns that keep the total probability, and move only what is ``free``.

    They are the spread's, and a transfer to each further outcome from the first free one, or else zeros.
    """
    size = free.shape[-1]
    moves = np.zeros((*free.shape[:-1], size + 1, size))
    first = np.arange(size) == free.argmax(axis=-1)[..., None]
    moves[..., 0, 0] = 1
    moves[..., 1:, 1:] = ((np.eye(size) - first[..., None]) * free[..., None, :])[..., 1:]
    return moves


def _solved_on_face(gram: Array, moves: Array, right: Array) -> Array:
    """gram⁻¹·right for each date, among the combinations of its ``moves``.

    It eliminates for all dates at once, since LAPACK would take longer to start on each than to solve it.
    """
    size = moves.shape[-1]
    system = moves.mT @ (gram + _RIDGE * np.eye(size + 1)) @ moves
    rows = np.moveaxis(np.concatenate([system, moves.mT @ right], axis=-1), (-2, -1), (0, 1)).copy()
    # The matrix is positive definite, but for the rows of zeros, so it needs no pivoting.
    for k in range(size):
        rows[k] /= np.where(rows[k, k] > 0, rows[k, k], np.inf)
        for other in {*range(size)} - {k}:
            rows[other] -= rows[other, k] * rows[k]
    return moves @ np.moveaxis(rows[:, size:], (0, 1), (-2, -1))


class Mixture(Objective):
    """The Gaussian log-likelihood of the gaps, with the variance of their errors concentrated out.

    ``left`` (date, outcome) has the years until each entry date, and infinity for staying out. A date that has
    passed has probability zero.
    """

    patience = 0
    #: Divides the log-likelihood, since errors that persist say less than independent ones.
    inflation = 1.0
    #: Scales the terms of second order: those of σ, and of the difference between the outcomes.
    convexity = 1.0
    #: The unknowns at nearby parameters, from which each date's search starts.
    guess: Array | None = None

    def __init__(
        self, gaps: Array, tau: Array, left: Array, coordinates: Mapping[str, Coordinate], fixed: Mapping[str, float],
        prior: Prior,
    ) -> None:  # fmt: skip
        self.prior, self._has_prior = prior, "outside_level" in coordinates and "outside_level" not in fixed
        self.gaps, self.present, self.tau, self.left = np.nan_to_num(gaps), ~np.isnan(gaps), tau, left
        self.possible, self._all = left > 0, dict(coordinates)
        faces = np.array([*product((True, False), repeat=left.shape[1])][:-1])
        self._faces = faces[:, None] & self.possible
        self._faces[~self._faces.any(axis=-1), -1] = True
        self._moves = _moves_on_face(self._faces)
        self._hold(fixed)
        #: The quotes that are left to judge the fit by.
        self.spare = int(self.present.sum() - self.possible.sum() - len(self.free))

    def _hold(self, fixed: Mapping[str, float]) -> None:
        self.fixed, self.coordinates = dict(fixed), Coordinates(self._all, fixed)
        self.free, self.lower, self.upper = (
            self.coordinates.names,
            self.coordinates.lower,
            self.coordinates.upper,
        )
        self._scales = np.array([self._all[name].scale for name in self.free], float)
        self._solved: dict[bytes, Solution] = {}
        self._sloped: dict[bytes, tuple[Array, Array]] = {}
        self._recent: dict[tuple[int, float], tuple[Array, ...]] = {}

    def holding(self, **values: float) -> Self:
        """The same likelihood with more parameters fixed."""
        other = copy.copy(self)
        other._hold(self.fixed | values)
        return other

    def parameters(self, point: Array) -> dict[str, float]:
        return self.coordinates.named(point) | self.fixed

    def point(self, parameters: Mapping[str, float]) -> Array:
        values = np.array([parameters[name] for name in self.free])
        return np.clip(self.coordinates.point(values), self.lower, self.upper)

    def _shapes(self, point: Array) -> tuple[Array, Array]:
        """ln P less the European ln P is level − loading·s, by (date, outcome, maturity)."""
        p, shapes = self.parameters(point), np.empty((2, *self.left.shape, len(self.tau)))
        sigma = p["sigma"] * self.convexity**0.5
        for outcome, left in enumerate(self.left.T):
            if np.isinf(left[0]):
                speed = bridge.without_entry(p["outside_speed"])
                drift = p["outside_speed"] * p["outside_level"]
            else:
                speed, drift = p["speed"], 0.0
            first, second, shapes[1, :, outcome] = self._loadings(outcome, speed)
            shapes[0, :, outcome] = bridge.level(first, second, sigma, 0.0, drift)
        return self.convexity * shapes[0], self.convexity * shapes[1]

    def _loadings(self, outcome: int, speed: float) -> tuple[Array, ...]:
        """∫B dt, ∫B² dt and B. The last few are kept, since most steps of a difference leave the speed as it is."""
        if (outcome, speed) not in self._recent:
            left = self.left[:, outcome]
            law = speed, left[: 1 if np.isinf(left[0]) else None, None], self.tau
            self._recent = dict(list(self._recent.items())[-2 * self.left.shape[1] :])
            self._recent[outcome, speed] = (*bridge.loading_integrals(*law), bridge.loading(*law))
        return self._recent[outcome, speed]

    def _errors(self, shapes: tuple[Array, Array], unknowns: Array) -> tuple[Array, Array]:
        gaps, slopes = _mixed(self.convexity * self.tau, *shapes, unknowns)
        return (gaps - self.gaps) * self.present, slopes * self.present[..., None]

    def fitted(self, point: Array) -> Array:
        """Also where a quote is missing."""
        return _mixed(self.convexity * self.tau, *self._shapes(point), self.solution(point).unknowns)[0]

    def _step(self, unknowns: Array, residuals: Array, slopes: Array) -> Array:
        """The Gauss–Newton step within the simplex: the best of the feasible steps onto each of its faces."""
        gram, pull = slopes.mT @ slopes, _times(slopes.mT, residuals)
        onto = np.zeros((len(self._faces), *unknowns.shape))
        kept = unknowns[:, 1:] * self._faces + _RIDGE * self._faces
        onto[..., 1:] = kept / kept.sum(axis=-1, keepdims=True) - unknowns[:, 1:]
        steps = onto - _solved_on_face(gram, self._moves, (pull + _times(gram, onto))[..., None])[..., 0]
        change = np.vecdot(steps, pull + _times(gram, steps) / 2)
        change[((unknowns + steps)[..., 1:] < -1e-12).any(axis=-1)] = np.inf
        return steps[change.argmin(axis=0), np.arange(len(unknowns))]

    def solution(self, point: Array) -> Solution:
        if point.tobytes() not in self._solved:
            self._solved = {point.tobytes(): self._solve(self._shapes(point))}
        return self._solved[point.tobytes()]

    def _solve(self, shapes: tuple[Array, Array]) -> Solution:
        shortest = self.gaps[np.arange(len(self.gaps)), self.present.argmax(axis=1)]
        unknowns = np.column_stack([shortest, self.possible / self.possible.sum(axis=1, keepdims=True)])
        unknowns = unknowns if self.guess is None else self.guess.copy()
        (residuals, slopes), lengths = self._errors(shapes, unknowns), np.ones((len(shortest), 1))
        for _ in range(_MOST_STEPS):
            step = lengths * self._step(unknowns, residuals, slopes)
            before, promised = np.vecdot(residuals, residuals), residuals + _times(slopes, step)
            if np.sum(before - np.vecdot(promised, promised)) <= _SMALL_GAIN * before.sum() + 1e-24:
                break
            with np.errstate(all="ignore"):
                tried, their_slopes = self._errors(shapes, unknowns + step)
            better = np.vecdot(tried, tried) <= before
            unknowns[better] += step[better]
            residuals[better], slopes[better] = tried[better], their_slopes[better]
            lengths = np.where(better[:, None], np.minimum(2 * lengths, 1), lengths / 4)
        chances = np.where(unknowns[:, 1:] > 1e-9, unknowns[:, 1:], 0)
        unknowns[:, 1:] = chances / chances.sum(axis=1, keepdims=True)
        return Solution(unknowns, residuals)

    def on_bounds(self, point: Array) -> int:
        """How many probabilities are zero."""
        return int(np.count_nonzero(self.possible & (self.solution(point).unknowns[:, 1:] == 0)))

    def variance(self, point: Array) -> float:
        """Of the error in one gap."""
        return float(np.sum(self.solution(point).residuals ** 2)) / self.spare + SMALLEST_ERROR**2

    def value(self, point: Array) -> float:
        misfit = self.spare * float(np.log(self.variance(point))) / self.inflation
        return -(misfit + self._from_prior(point)[0] ** 2) / 2

    def _from_prior(self, point: Array) -> tuple[float, Array]:
        """The level's distance from the prior's mean in standard deviations, and the slopes of that distance."""
        slopes = np.array([name == "outside_level" for name in self.free]) / self.prior.deviation
        level = self.parameters(point)["outside_level"] if self._has_prior else self.prior.mean
        return (level - self.prior.mean) / self.prior.deviation, slopes

    def _slopes(self, point: Array) -> tuple[Array, Array]:
        """Of the residuals (date, maturity, …): in the coordinates, and in the date's unknowns."""
        if point.tobytes() not in self._sloped:
            unknowns = self.solution(point).unknowns
            moved = forward_differences(
                lambda at: self._errors(self._shapes(at), unknowns)[0], point, 1e-6 * self._scales
            )[1]
            self._sloped = {
                point.tobytes(): (np.moveaxis(moved, 0, -1), self._errors(self._shapes(point), unknowns)[1])
            }
        return self._sloped[point.tobytes()]

    def responses(self, point: Array, outcomes: NDArray[np.bool]) -> tuple[Array, Array]:
        """Each date's (JᵀJ)⁻¹ with these ``outcomes`` free, and the slopes of its unknowns in the coordinates."""
        outer, inner = self._slopes(point)
        inverse = _solved_on_face(inner.mT @ inner, _moves_on_face(outcomes), np.eye(inner.shape[-1]))
        return inverse, -inverse @ inner.mT @ outer

    def jacobian(self, point: Array) -> Array:
        """Of the residuals in the coordinates, when each date's unknowns follow (Kaufman, 1975)."""
        outer, inner = self._slopes(point)
        return outer + inner @ self.responses(point, self.solution(point).unknowns[:, 1:] > 0)[1]

    def gradient(self, point: Array) -> Array:
        distance, slopes = self._from_prior(point)
        pull = np.tensordot(self.solution(point).residuals, self.jacobian(point))
        return -pull / (self.inflation * self.variance(point)) - distance * slopes

    def curvature(self, point: Array) -> Array:
        rows = self.jacobian(point).reshape(self.gaps.size, len(point))
        return rows.T @ rows / (self.inflation * self.variance(point)) + np.diag(
            self._from_prior(point)[1] ** 2
        )

    def scales(self, point: Array) -> Array:
        return self._scales
