"""Maximising a likelihood within bounds, by quasi-Newton steps from its own curvature.

The curves fix some parameters a million times more sharply than the passing of time fixes others. A general
optimiser spends its steps on learning that, and scipy's cannot be both told the curvature and given bounds.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
import scipy

from shortrates import progress
from shortrates.numerics.checks import Array

#: The search ends when a Newton step promises less log-likelihood than this, and has failed above the second.
_TOLERANCE, _FAILED = 1e-3, 0.1
_SHORTEST = 1e-5
#: Keeps a parameter that nothing identifies from drifting.
_RIDGE = 1e-3
#: A return to a ridge moves only in directions whose curvature, in units of the scales, is above this.
_ACROSS = 100.0
#: Returns go on while each makes up this share of what is still missing.
_MOST_RETURNS, _USEFUL_RETURN = 6, 0.5


class Objective(ABC):
    """A log-likelihood, as a function of a vector of its own choosing."""

    label: str
    lower: Array
    upper: Array
    #: Steps between two calls of `curvature`.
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


ObjectiveT = TypeVar("ObjectiveT", bound=Objective, covariant=True)
Maximised = TypeVar("Maximised", bound=Objective)


@dataclass(frozen=True, eq=False)
class Optimum(Generic[ObjectiveT]):
    objective: ObjectiveT
    point: Array
    value: float
    curvature: Array
    converged: bool


def positive_curvature(curvature: Array, scales: Array) -> Array:
    """With the eigenvalues' signs dropped, so that a Newton step goes uphill."""
    size = np.sqrt(np.abs(np.diag(curvature)) + _RIDGE / scales**2)
    values, vectors = np.linalg.eigh((curvature + curvature.T) / 2 / np.outer(size, size))
    root = vectors * size[:, None] * np.sqrt(np.maximum(np.abs(values), 1e-13))
    return root @ root.T


def _newton_step(objective: Objective, point: Array, gradient: Array, curvature: Array) -> Array:
    scales = objective.scales(point)
    low, high = np.maximum(objective.lower - point, -scales), np.minimum(objective.upper - point, scales)
    curvature = curvature + np.diag(_RIDGE / scales**2 + 1e-12 * np.diag(curvature))
    size = np.sqrt(np.diag(curvature))
    root = np.linalg.cholesky(curvature / np.outer(size, size))
    target = scipy.linalg.solve_triangular(root, gradient / size, lower=True)
    step = scipy.linalg.solve_triangular(root.T, target) / size
    if ((step < low) | (step > high)).any():
        step = scipy.optimize.lsq_linear(root.T, target, (low * size, high * size), "bvls").x / size
    return step


def _on_the_ridge(
    objective: Objective, point: Array, step: Array, curvature: Array, wanted: float
) -> tuple[Array, float]:
    """The end of a step and its value. Below the ``wanted`` value, it is drawn back to the ridge that it left."""
    trial = np.clip(point + step, objective.lower, objective.upper)
    found, across = objective.value(trial), curvature + np.diag(_ACROSS / objective.scales(point) ** 2)
    for _ in range(_MOST_RETURNS):
        if not -np.inf < found < wanted or (force := objective.restoring_force(point, step, trial)) is None:
            break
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
    objective: Objective, point: Array, value: float, step: Array, slope: float, curvature: Array
) -> Any:
    """A better point and its value, or None."""
    length = 1.0
    while length > _SHORTEST:
        trial, found = _on_the_ridge(objective, point, length * step, curvature, value + 0.4 * length * slope)
        if found - value > 0.05 * length * slope:
            return trial, found
        length *= np.clip(slope * length / (2 * (slope * length - found + value)), 0.25, 0.5)
    return None


def maximise(
    objective: Maximised, point: Array, most_steps: int = 400, curvature: Array | None = None, *,
    tolerance: float = _TOLERANCE, confirm: bool = True,
) -> Optimum[Maximised]:  # fmt: skip
    """With ``confirm``, the search ends only on the word of a curvature computed at the point itself."""
    value, gradient = objective.value(point), objective.gradient(point)
    age, promise = int(curvature is not None), np.inf
    for number in range(most_steps):
        progress.describe(f"Fitting {objective.label}: step {number + 1}, log-likelihood {value:.2f}")
        if curvature is None or age > objective.patience:
            curvature, age = positive_curvature(objective.curvature(point), objective.scales(point)), 0
        step = _newton_step(objective, point, gradient, curvature)
        slope = float(gradient @ step)
        promise = slope - float(step @ curvature @ step) / 2
        found = None if promise < tolerance else _line_search(objective, point, value, step, slope, curvature)
        if found is None:
            if age == 0 or (promise < tolerance and not confirm):
                break
            curvature = None
            continue
        step, previous = found[0] - point, gradient
        point, value = found
        gradient = objective.gradient(point)
        curvature, age = _updated(curvature, step, previous - gradient), age + 1
        if np.abs(step / objective.scales(point)).max() > objective.reach:
            curvature = None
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
