"""The Newton search within bounds that maximises every likelihood.

Each step maximises a quadratic model of the log-likelihood over a box, and a backtracking line search shortens it.
Between two evaluations of the curvature, BFGS updates it (Nocedal and Wright, 2006, sections 3.1 and 18.3).

Yield curves determine some parameters a million times more precisely than others. A general optimiser such as
L-BFGS-B spends its steps on learning that, and scipy has none that accepts both a curvature and bounds.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
import scipy
from numpy.typing import NDArray

from shortrates import progress
from shortrates.numerics.checks import Array

#: The search ends when a Newton step promises less log-likelihood than this, and has failed above the second.
_TOLERANCE, _FAILED = 1e-3, 0.1
#: A line search gives up at this share of the step, or once it can gain only the second share of the tolerance.
_SHORTEST, _NEGLIGIBLE = 1e-5, 0.1
#: A cautious step covers at most this share of the distance to a bound.
_CAUTIOUS_SHARE = 0.9
#: Keeps a parameter that nothing identifies from drifting.
_RIDGE = 1e-3
#: A return to a ridge moves only in directions whose curvature, in units of the scales, is above this.
_ACROSS = 100.0
#: Returns go on while each makes up this share of what is still missing.
_MOST_RETURNS, _USEFUL_RETURN = 6, 0.5


class Objective(ABC):
    """A log-likelihood, as a function of a vector of its own choosing."""

    #: Names the fit in the progress bar. Without one the search is silent.
    label = ""
    lower: Array
    upper: Array
    #: Steps that use BFGS updates between two calls of `curvature`.
    patience: int
    #: A step of this share of the scales calls it at once: a curved ridge has turned, which updates learn slowly.
    reach = np.inf

    @abstractmethod
    def value(self, point: Array) -> float:
        """Minus infinity where the model is undefined."""

    @abstractmethod
    def gradient(self, point: Array) -> Array: ...

    @abstractmethod
    def curvature(self, point: Array) -> Array:
        """Minus the Hessian, or an estimate of it."""

    @abstractmethod
    def scales(self, point: Array) -> Array:
        """A large change in each coordinate. No step goes farther."""

    def restoring_force(self, point: Array, step: Array, trial: Array) -> Array | None:
        """The gradient at ``trial`` towards the curved ridge that ``step`` set out along, if that is cheap to find."""
        return None

    def at_bounds(self, point: Array) -> NDArray[np.bool]:
        """A mask of the coordinates that lie on a bound."""
        return np.minimum(point - self.lower, self.upper - point) < 1e-6 * self.scales(point)


ObjectiveT = TypeVar("ObjectiveT", bound=Objective, covariant=True)
Maximised = TypeVar("Maximised", bound=Objective)


@dataclass(frozen=True, eq=False)
class Optimum(Generic[ObjectiveT]):
    """Where a search ended, with the log-likelihood and the curvature there."""

    objective: ObjectiveT
    point: Array
    value: float
    curvature: Array
    converged: bool


def positive_curvature(curvature: Array, scales: Array) -> Array:
    """With the eigenvalues' signs dropped, so that a Newton step goes uphill."""
    if not np.isfinite(curvature).all():
        return curvature
    size = np.sqrt(np.abs(np.diag(curvature)) + _RIDGE / scales**2)
    values, vectors = np.linalg.eigh((curvature + curvature.T) / 2 / np.outer(size, size))
    root = vectors * size[:, None] * np.sqrt(np.maximum(np.abs(values), 1e-13))
    return root @ root.T


def _newton_step(
    objective: Objective, point: Array, gradient: Array, curvature: Array, share: float = 1.0
) -> Array:
    """The maximum of the quadratic model, within the scales and this share of the distance to each bound."""
    scales = objective.scales(point)
    low = np.maximum(share * (objective.lower - point), -scales)
    high = np.minimum(share * (objective.upper - point), scales)
    curvature = curvature + np.diag(_RIDGE / scales**2 + 1e-12 * curvature.diagonal())
    size = np.sqrt(curvature.diagonal())
    root = np.linalg.cholesky(curvature / np.outer(size, size))
    # LAPACK directly, since scipy's checks take longer than these small solves.
    target = scipy.linalg.lapack.dtrtrs(root.T, gradient / size, trans=1)[0]
    step = scipy.linalg.lapack.dtrtrs(root.T, target)[0] / size
    if ((step < low) | (step > high)).any():
        step = scipy.optimize.lsq_linear(root.T, target, (low * size, high * size), "bvls").x / size
    return step


def _on_the_ridge(
    objective: Objective, point: Array, step: Array, curvature: Array, wanted: float
) -> tuple[Array, float]:
    """The end of a step and its value. Below the ``wanted`` value, it is drawn back to the ridge that it left."""
    trial = np.clip(point + step, objective.lower, objective.upper)
    found = objective.value(trial)
    for _ in range(_MOST_RETURNS):
        if not -np.inf < found < wanted or (force := objective.restoring_force(point, step, trial)) is None:
            break
        across = curvature + np.diag(_ACROSS / objective.scales(point) ** 2)
        nearer = np.clip(
            trial + _newton_step(objective, trial, force, across), objective.lower, objective.upper
        )
        gain = objective.value(nearer) - found
        if gain > 0:
            trial, found = nearer, found + gain
        if gain < _USEFUL_RETURN * (wanted - found):
            break
    return trial, found


def _line_search(
    objective: Objective,
    point: Array,
    value: float,
    step: Array,
    slope: float,
    curvature: Array,
    tolerance: float,
) -> tuple[Array, float] | None:
    """A better point and its value, or None."""
    length = 1.0
    while length > _SHORTEST and length * slope > _NEGLIGIBLE * tolerance:
        trial, found = _on_the_ridge(objective, point, length * step, curvature, value + 0.4 * length * slope)
        if found - value > 0.05 * length * slope:
            return trial, found
        length *= np.clip(slope * length / (2 * (slope * length - found + value)), 0.25, 0.5)
    return None


def one_step(objective: Objective, point: Array, tolerance: float) -> tuple[Array, float] | None:
    """The point after one Newton step, and the gain that it promised. None if that is below ``tolerance``, or if
    no better point is found. It serves a search that changes its objective between steps."""
    value, gradient = objective.value(point), objective.gradient(point)
    curvature = positive_curvature(objective.curvature(point), objective.scales(point))
    if not np.isfinite(curvature).all():
        return None
    step = _newton_step(objective, point, gradient, curvature)
    slope = float(gradient @ step)
    if (promise := slope - float(step @ curvature @ step) / 2) < tolerance:
        return None
    found = _line_search(objective, point, value, step, slope, curvature, tolerance)
    return None if found is None else (found[0], promise)


def maximise(
    objective: Maximised, point: Array, most_steps: int = 400, curvature: Array | None = None, *,
    tolerance: float = _TOLERANCE, confirm: bool = True, polish: bool = False, cautious_steps: int = 0,
) -> Optimum[Maximised]:  # fmt: skip
    """Find a local maximum of a log-likelihood within its bounds.

    Parameters
    ----------
    objective
        The log-likelihood, with its derivatives and bounds.
    point
        The start, within the bounds.
    most_steps
        The limit on the number of Newton steps.
    curvature
        A positive definite estimate of minus the Hessian for the first steps, if one is at hand.
    tolerance
        The search ends when a step promises a smaller gain in log-likelihood. A step of z standard errors
        promises z²/2.
    confirm
        End only on a curvature computed at the point itself, and never on a BFGS update.
    polish
        Take that last short step too, unless it lowers the value. The curvature is not computed again after it.
    cautious_steps
        So many first steps stop short of the bounds, where one parameter can hide the effect of another.

    Returns
    -------
    Optimum
        It has not converged if the last step promised a gain of 0.1 or more, or if the curvature was not finite.
    """
    value = objective.value(point)
    if not len(point):
        return Optimum(objective, point, value, np.empty((0, 0)), True)
    gradient, age, promise = objective.gradient(point), int(curvature is not None), np.inf
    for number in range(most_steps):
        if objective.label:
            progress.describe(f"Fitting {objective.label}: step {number + 1}, log-likelihood {value:.2f}")
        if curvature is None or age > objective.patience:
            curvature, age = positive_curvature(objective.curvature(point), objective.scales(point)), 0
        if not np.isfinite(curvature).all():
            return Optimum(objective, point, value, curvature, False)
        share = _CAUTIOUS_SHARE if number < cautious_steps else 1.0
        step = _newton_step(objective, point, gradient, curvature, share)
        slope = float(gradient @ step)
        promise = slope - float(step @ curvature @ step) / 2
        found = (
            None
            if promise < tolerance
            else _line_search(objective, point, value, step, slope, curvature, tolerance)
        )
        if found is None:
            if age and (confirm or not promise < tolerance):
                curvature = None
                continue
            if polish and (last := _on_the_ridge(objective, point, step, curvature, -np.inf))[1] >= value:
                point, value = last
            break
        step, previous = found[0] - point, gradient
        point, value = found
        gradient, age = objective.gradient(point), age + 1
        is_outdated = not objective.patience or np.abs(step / objective.scales(point)).max() > objective.reach
        curvature = None if is_outdated else _updated(curvature, step, previous - gradient)
    if curvature is None or (confirm and age):
        curvature = positive_curvature(objective.curvature(point), objective.scales(point))
    return Optimum(objective, point, value, curvature, bool(promise < _FAILED))


def _updated(curvature: Array, step: Array, change: Array) -> Array:
    """BFGS, with Powell's damping, which keeps the matrix positive."""
    expected = curvature @ step
    bend, seen = step @ expected, step @ change
    if seen < 0.2 * bend:
        change = expected + (change - expected) * 0.8 * bend / (bend - seen)
    return curvature - np.outer(expected, expected) / bend + np.outer(change, change) / (step @ change)
