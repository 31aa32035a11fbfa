"""Maximum likelihood, given the first observation."""

from collections.abc import Callable
from itertools import combinations
from typing import Self

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.covariance import inverse_curvature, sandwich
from shortrates.estimation.core.maximise import Optimum, maximise
from shortrates.estimation.series.densities.api import PROMISED, check_order, expansion, log_density
from shortrates.estimation.series.forecasts import euler
from shortrates.estimation.series.methods.search import SeriesObjective, first_estimate
from shortrates.estimation.series.pairs import Pairs, listed
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

#: The log density of each pair.
Density = Callable[[Model, Pairs], Array]

#: Differences span this share of a standard error: far above the density's own error, and still local.
_SPAN = 0.02
#: In log-likelihood: the last step is shorter than 0.03 standard errors.
_TOLERANCE = 0.03**2 / 2
_LONG_SEARCH = 6
#: An error of the log-likelihood that could sway a comparison.
_HARMFUL = 0.1
_LEAST_FACTOR = 0.05
#: Speed times step of 2 means an autocorrelation of 0.14, which a rank autocorrelation above 0.8 rules out.
_FORGETS, _PERSISTENT = 2.0, 0.8


def likelihood(problem: Problem) -> Estimate:
    def density(model: Model, pairs: Pairs) -> Array:
        values, errors[:] = log_density(model, pairs.steps, pairs.before, pairs.after, PROMISED)
        return values

    errors = np.zeros(len(problem.pairs))
    found = maximum_likelihood(problem, density, "maximum likelihood")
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
    found = maximum_likelihood(problem.on(pairs), density, f"Aït-Sahalia's expansion of order {order}")
    model = problem.model(found.point)
    errors = density(model, pairs) - log_density(model, pairs.steps, pairs.before, pairs.after, 1e-3)[0]
    if np.abs(errors).sum() < 10 * _HARMFUL:
        return found
    inaccurate = codes.INACCURATE_EXPANSION(
        f"the errors of the expansion in the log densities add up to {np.abs(errors).sum():.2g}, with the largest on "
        f" "
        f"{listed(pairs.index[[np.argmax(np.abs(errors))]])}"
    )
    if not np.abs(errors).mean() < 1:  # the search has maximised the expansion's error
        raise AccuracyError(inaccurate)
    return found.with_finding(inaccurate)


def maximum_likelihood(problem: Problem, density: Density, method: str) -> Estimate:
    problem.pairs.require_persistence()
    likelihood = SummedLikelihood(problem, lambda point: density(problem.model(point), problem.pairs))
    start = first_estimate(problem)
    _require_plausible_start(problem, start)
    optimum = likelihood.optimum(start)
    return Estimate(
        problem=problem,
        point=optimum.point,
        covariance=sandwich(likelihood.scores, likelihood.inverse_information()),
        converged=optimum.converged,
        method=method,
        uncertainty="Huber-White sandwich estimator",
        objective=-optimum.value,
        extras={"log_likelihood": optimum.value},
    )


def _require_plausible_start(problem: Problem, start: Array) -> None:
    """One wrong value can draw the speed so high that a numerical density takes minutes, and then fails."""
    model, pairs = problem.model(start), problem.pairs
    drift = model.linear_drift()
    if drift is None or model.affine() is not None or np.abs(drift[1]).max() * pairs.step < _FORGETS:
        return
    ranks = [values.argsort().argsort() for values in (pairs.before, pairs.after)]
    if np.corrcoef(ranks[0], ranks[1])[0, 1] > _PERSISTENT:
        raise _too_extreme(
            problem,
            f"an outlier drives the speed of mean reversion to {np.abs(drift[1]).max():.3g} a year, although the "
            "series is persistent",
        )


def _too_extreme(problem: Problem, what: str) -> ValueError:
    pairs = problem.pairs
    at = np.argmax(np.abs(pairs.change) / euler(problem.first_model, pairs)[1])
    return ValueError(
        f"{what}. The most extreme move for this model is from {pairs.before[at]:.3g} to {pairs.after[at]:.3g} on "
        f"{listed(pairs.index[[at]])}; correct or remove a wrong value there, or use the method robust_gmm"
    )


class SummedLikelihood(SeriesObjective):
    """A sum of ``terms``, one for each move and perhaps one for a prior, with derivatives by central differences."""

    def __init__(self, problem: Problem, terms: Callable[[Array], Array]) -> None:
        super().__init__(problem)
        self._terms, size = terms, len(problem.names)
        self._latest: tuple[bytes, Array] | None = None
        #: (term, parameter), at the last point where the derivatives were finite.
        self.scores: Array = np.empty((0, size))
        self._information: Array = np.eye(size)
        self._evaluations = 0

    def optimum(self, start: Array) -> Optimum[Self]:
        pairs = self.problem.pairs
        unusable = ~np.isfinite(self.terms(start)[: len(pairs)])
        if unusable.any():
            raise ValueError(
                f"the model gives zero density to the move on {listed(pairs.index[unusable])}; check the "
                "series there, or use the method robust_gmm"
            )
        optimum = maximise(self, start, 40, tolerance=_TOLERANCE, polish=True)
        # A long search has followed a curved ridge, on which even the last step changes the standard errors.
        if self._evaluations > _LONG_SEARCH:
            self.derivatives(optimum.point)
        return optimum

    def inverse_information(self) -> Array:
        """At the same point as the `scores`."""
        return inverse_curvature(self._information, 1e-12)[0]

    def terms(self, point: Array) -> Array:
        if self._latest is None or self._latest[0] != point.tobytes():
            self._latest = point.tobytes(), self._terms(point)
        return self._latest[1]

    def log_likelihood(self, point: Array) -> float:
        return float(self.terms(point).sum())

    def derivatives(self, point: Array) -> tuple[Array, Array]:
        """The information is the observed one where that is positive definite, and else the expected one."""
        self._evaluations += 1
        problem, jacobian = self.problem, self.problem.regression(point)[1]
        expected = jacobian.T @ jacobian
        if not np.isfinite(expected).all():
            raise _too_extreme(problem, "the search for the maximum likelihood diverged")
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
