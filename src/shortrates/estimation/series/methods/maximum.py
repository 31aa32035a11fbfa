"""Maximum likelihood, given the first observation."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.series.densities.api import PROMISED, check_order, expansion, log_density
from shortrates.estimation.series.methods.search import climb, first_estimate
from shortrates.estimation.series.pairs import Pairs, listed
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

#: The log density of each pair.
Density = Callable[[Model, Pairs], Array]

#: Differences span this share of a standard error: far above the density's own error, and still local.
_SPAN = 0.02
_LAST_STEP = 0.03
#: An error of the log-likelihood that could sway a comparison.
_HARMFUL = 0.1
_LEAST_FACTOR = 0.05


def likelihood(problem: Problem) -> Estimate:
    def density(model: Model, pairs: Pairs) -> Array:
        values, errors[:] = log_density(model, pairs.steps, pairs.before, pairs.after, PROMISED)
        return values

    errors = np.zeros(len(problem.pairs))
    found = maximise(problem, density, "maximum likelihood")
    if errors.sum() < _HARMFUL:
        return found
    dates = listed(problem.pairs.index[errors > _HARMFUL / len(errors)])
    detail = (
        f"the transition density is inaccurate for the moves on {dates}, which are extreme for this model"
    )
    return found.with_finding(codes.INACCURATE_DENSITY(detail))


def by_expansion(problem: Problem, order: int = 2) -> Estimate:
    def density(model: Model, pairs: Pairs) -> Array:
        leading, factor = expansion(model, pairs.steps, pairs.before, pairs.after, order)
        # The factor can turn negative. Its logarithm goes on as a slowly falling curve, so that a search recovers.
        shortfall = np.maximum(1 - factor / _LEAST_FACTOR, 0)
        return leading + np.log(np.maximum(factor, _LEAST_FACTOR)) - np.log1p(shortfall)

    order, pairs = check_order(order), problem.pairs.without_gaps()
    found = maximise(problem.on(pairs), density, f"Aït-Sahalia's expansion of order {order}")
    model = problem.model(found.point)
    errors = density(model, pairs) - log_density(model, pairs.steps, pairs.before, pairs.after, 1e-3)[0]
    if np.abs(errors).sum() < 10 * _HARMFUL:
        return found
    inaccurate = codes.INACCURATE_EXPANSION(
        f"the expansion misses the log densities by {np.abs(errors).sum():.2g} in all, most on "
        f"{listed(pairs.index[[np.argmax(np.abs(errors))]])}"
    )
    if not np.abs(errors).mean() < 1:  # the search has climbed the expansion's error
        raise AccuracyError(inaccurate)
    return found.with_finding(inaccurate)


def maximise(problem: Problem, density: Density, method: str) -> Estimate:
    problem.pairs.require_persistence()
    peak = Peak(problem, lambda point: density(problem.model(point), problem.pairs), first_estimate(problem))
    influence, total = peak.scores @ peak.inverse, float(peak.terms(peak.point).sum())
    return Estimate(
        problem=problem,
        point=peak.point,
        covariance=influence.T @ influence,
        converged=peak.converged,
        method=method,
        uncertainty="sandwich of the likelihood's scores and curvature",
        objective=-total,
        extras={"log_likelihood": total},
    )


class Peak:
    """The maximum of a sum of ``terms``, with their derivatives and the inverse curvature there."""

    def __init__(self, problem: Problem, terms: Callable[[Array], Array], start: Array) -> None:
        self._problem, self._terms = problem, terms
        self._latest = start, terms(start)
        unusable = ~np.isfinite(self._latest[1][: len(problem.pairs)])
        if unusable.any():
            raise ValueError(
                f"the model gives no density to the move on {listed(problem.pairs.index[unusable])}; check the "
                "series there, or use the method robust_gmm"
            )
        self.point, self.converged = start, True
        self.scores, self._information = np.empty((0, len(start))), np.eye(len(start))
        if len(start):
            self.point, self.converged = climb(
                problem, lambda point: self.terms(point).sum(), self._shape, start, _LAST_STEP, 40
            )
        units = np.sqrt(np.maximum(np.diag(self._information), 1e-100))
        self.inverse = np.linalg.pinv(self._information / np.outer(units, units), 1e-12) / np.outer(
            units, units
        )

    def terms(self, point: Array) -> Array:
        if not np.array_equal(point, self._latest[0]):
            self._latest = point, self._terms(point)
        return self._latest[1]

    def _shape(self, point: Array) -> tuple[Array, Array]:
        problem, jacobian = self._problem, self._problem.regression(point)[1]
        expected = jacobian.T @ jacobian
        spans = _SPAN / np.sqrt(np.diag(expected) + problem.scales(point) ** -2.0 / 100)
        spans = np.minimum(spans, (problem.upper - problem.lower) / 4)
        centre = np.clip(point, problem.lower + 1.001 * spans, problem.upper - 1.001 * spans)
        middle, shifts = self.terms(centre).sum(), np.diag(spans)
        up, down = (np.array([self._terms(centre + sign * shift) for shift in shifts]) for sign in (1, -1))
        bends = np.diag(2 * middle - up.sum(axis=1) - down.sum(axis=1))
        for i, j in combinations(range(len(point)), 2):
            both = sum(self._terms(centre + sign * (shifts[i] + shifts[j])).sum() for sign in (1, -1))
            bends[i, j] = bends[j, i] = (2 * middle - both - bends[i, i] - bends[j, j]) / 2
        if not np.isfinite(bends).all():
            return point, bends
        self.scores, observed = (up - down).T / (2 * spans), bends / np.outer(spans, spans)
        self._information = observed if np.linalg.eigvalsh(bends)[0] > 0 else expected
        return self.scores.sum(axis=0) + observed @ (centre - point), self._information
