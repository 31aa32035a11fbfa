"""Standard errors and intervals that hold when pricing errors persist.

The likelihood takes the errors as independent from day to day. Persistent ones do two things. They make the
daily scores persistent, which the sandwich allows for. And they bias the volatilities: the filter takes a
daily jitter out of the factors' moves that is not there. So the model is fitted again with that jitter added
to the quotes, and an interval reaches from one estimate to the other, and on by the sampling error.

Curves fix products such as κθ far better than their factors, so the likelihood has curved ridges. An interval is
stretched on the side where such a ridge leads farther than its tangent.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from shortrates.estimation.core.covariance import (
    critical_value,
    delta_method,
    forward_differences,
    inverse_curvature,
)
from shortrates.estimation.core.maximise import Optimum, maximise
from shortrates.estimation.core.persistence import score_variances
from shortrates.estimation.filtering.kalman import apply
from shortrates.estimation.filtering.likelihood import Likelihood
from shortrates.numerics.checks import Array

METHOD = "robust (sandwich) estimator, allowing for autocorrelated pricing errors"
#: Below this correlation from one day to the next, the bias is not worth two more fits.
PERSISTENT = 0.25
_REFIT_STEPS, _REFIT_TOLERANCE = 30, 0.05
#: An eigenvalue of the curvature, scaled to a unit diagonal, that differences cannot tell from zero.
_FLAT = 1e-10
_DIFFERENCE = 1e-5
#: A ridge is followed along each coordinate whose standard error is above this share of its scale.
_VAGUE = 0.1
#: In standard errors.
_WALK = 2.0
#: Steps back to the ridge, and the gain in log-likelihood below which they end.
_MOST_RETURNS, _ARRIVED = 10, 0.05


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """Called with a level, it gives the intervals."""

    estimates: dict[str, float]
    standard_errors: dict[str, float]
    degrees_of_freedom: Array
    #: What the bias from persistent errors is taken to be at most, with its sign reversed.
    corrections: Array
    #: (2, parameter): by how much a curved ridge lengthens the interval below the estimate, and above.
    stretches: Array

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        reach = critical_value(level, self.degrees_of_freedom)
        reach, values = reach * list(self.standard_errors.values()), np.array(list(self.estimates.values()))
        low = values + np.minimum(self.corrections, 0) - reach * self.stretches[0]
        high = values + np.maximum(self.corrections, 0) + reach * self.stretches[1]
        return {
            name: (max(a, 0.0) if name.endswith("pricing_error") else a, b)
            for name, a, b in zip(self.estimates, low.tolist(), high.tolist(), strict=True)
        }


def persistence(residuals: Array) -> float:
    """The correlation of a residual with that of the day before, at the same maturity."""
    today, before = residuals[1:], residuals[:-1]
    both = ~np.isnan(today + before)
    today, before = today[both], before[both]
    size = np.sqrt((today @ today) * (before @ before))
    return float(today @ before / size) if size else 0.0


def uncertainty(optimum: Optimum[Likelihood], correlation: float) -> Uncertainty:
    """``correlation`` is the pricing errors' `persistence`."""
    likelihood, point = optimum.objective, optimum.point
    estimates, (inverse, flat) = likelihood.parameters(point), _inverse(optimum)
    steps = _DIFFERENCE * likelihood.scales(point)
    slopes = forward_differences(lambda moved: _values(optimum, moved), point, steps)[1]
    variances, freedom = score_variances(likelihood.scores(point) @ inverse @ slopes)
    # The scores of one sample cannot show what its first day alone tells of the real-world mean.
    own = delta_method(slopes, inverse)
    errors = dict(zip(estimates, np.sqrt(np.maximum(variances, own)).tolist(), strict=True))
    errors |= {name: np.inf for name, lost in zip(likelihood.names, flat, strict=True) if name and lost}
    corrections = _corrections(optimum, correlation) if correlation > PERSISTENT else 0 * own
    return Uncertainty(estimates, errors, freedom, corrections, _stretches(optimum, inverse, flat, own))


def _stretches(
    optimum: Optimum[Likelihood], inverse: Array, flat: NDArray[np.bool], variances: Array
) -> Array:
    """A point that lies z²/2 below the optimum is z standard errors away, however far its parameters have moved."""
    likelihood, point = optimum.objective, optimum.point
    stretches, here = np.ones((2, len(variances))), _values(optimum, point)
    if not likelihood.has_curved_ridges:
        return stretches
    scales, errors = likelihood.scales(point), np.sqrt(np.diag(inverse))
    for i in np.flatnonzero(
        (errors > _VAGUE * scales) & ~flat & ~optimum.objective.at_bounds(optimum.point)
    ).tolist():
        for sign in (1, -1):
            end, distance = _walked(optimum, inverse, i, sign * _WALK)
            moved = (_values(optimum, end) - here) / np.sqrt(np.where(variances > 0, variances, np.inf))
            stretches = np.maximum(stretches, np.array([-moved, moved]) / distance)
    return stretches


def _walked(optimum: Optimum[Likelihood], inverse: Array, i: int, length: float) -> tuple[Array, float]:
    """The ridge ``length`` standard errors along coordinate i, and its distance by the likelihood, if greater."""
    likelihood, point = optimum.objective, optimum.point
    direction = inverse[i] / np.sqrt(inverse[i, i])
    of_the_rest = inverse - np.outer(direction, direction)
    end = np.clip(point + length * direction, likelihood.lower, likelihood.upper)
    value = likelihood.value(end)
    for _ in range(_MOST_RETURNS if value > -np.inf else 0):
        if (force := likelihood.restoring_force(point, length * direction, end)) is None:
            break
        nearer = np.clip(end + of_the_rest @ force, likelihood.lower, likelihood.upper)
        if not (gain := likelihood.value(nearer) - value) > _ARRIVED:
            break
        end, value = nearer, value + gain
    return end, float(np.sqrt(max(2 * (optimum.value - value), length**2)))


def _inverse(optimum: Optimum[Likelihood]) -> tuple[Array, NDArray[np.bool]]:
    """The curvature's inverse over the directions that it resolves, and a mask of the coordinates it misses."""
    inverse, flat = inverse_curvature(optimum.curvature, _FLAT)
    flat |= np.sqrt(np.diag(inverse)) > optimum.objective.unknowable(optimum.point)
    return inverse, flat & ~optimum.objective.at_bounds(optimum.point)


def _values(optimum: Optimum[Likelihood], point: Array) -> Array:
    return np.array(list(optimum.objective.parameters(point).values()))


def _corrections(optimum: Optimum[Likelihood], correlation: float) -> Array:
    """The jitter lies along the loadings, so the residuals stay. Adding it with both signs cancels its luck."""
    likelihood, sample = optimum.objective, optimum.objective.sample
    evidence = likelihood.posterior(optimum.point).evidence
    values, vectors = np.linalg.eigh(evidence.precision)
    sizes = np.where(values > 1e-12 * values[:, -1:], np.maximum(values, 1e-300) ** -0.5, 0)
    jitter = evidence.spread(apply(vectors, sizes * np.random.default_rng(0).standard_normal(sizes.shape)))
    jitter *= np.sqrt(correlation) * likelihood.noise(optimum.point)
    estimates = []
    for yields in (sample.yields + jitter, sample.yields - jitter):
        other = likelihood.on(replace(sample, yields=yields))
        again = maximise(
            other, optimum.point, _REFIT_STEPS, optimum.curvature, tolerance=_REFIT_TOLERANCE, confirm=False
        )
        estimates.append(_values(optimum, again.point))
    return np.mean(estimates, axis=0) - _values(optimum, optimum.point)
