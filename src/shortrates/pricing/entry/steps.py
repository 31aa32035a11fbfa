"""One step of a path. The spread's is exact, and the European factors take their own."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple, Protocol

import numpy as np
import scipy

from shortrates.models import bridge
from shortrates.models.base import Model, TimedStep
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import accumulated_covariance, exponentials, matrix_root
from shortrates.pricing.entry.correlation import gaussian_part

_CACHED_STEPS, _CACHED_LENGTHS = 2**14, 2**8


class SpreadLaw(NamedTuple):
    """ds = (drift − speed·s/(entry − t)) dt + sigma dw, in the terms of `bridge`."""

    speed: float
    drift: float
    sigma: float
    entry: float


class EntryModel(Protocol):
    """What a step reads from a `EuroEntry` model."""

    @property
    def european(self) -> Model: ...
    @property
    def correlations(self) -> Array: ...


def _european_rate(model: EntryModel, state: Array, time: float) -> Array:
    """Euler's scheme carries a factor below its floor and shows it on the floor. The rates must meet as shown."""
    now = model.european.at(time)
    return now.short_rate(tuple(np.maximum(state, [[variable.floor] for variable in now.variables])))


def moved_state(
    model: EntryModel, law: SpreadLaw, state: Array, european: Array, time: float, dt: float, shock: Array
) -> Array:
    """The whole state after a step, from the European one after it and the spread's standard normal shock."""
    step = law.speed, law.entry - time, dt
    spread = (state[0] - _european_rate(model, state[1:], time)) * bridge.persistence(*step)
    spread += law.sigma * np.sqrt(bridge.variance(*step)) * shock + law.drift * bridge.response(*step)
    return np.vstack([_european_rate(model, european, time + dt) + spread, european])


@lru_cache(_CACHED_STEPS)
def _trapezoid_terms(speed: float, left: float, dt: float) -> tuple[float, float]:
    """The rule's error for a spread of 1, and for a drift of 1."""
    step = speed, left, dt
    of_spread = dt / 2 * (1 + bridge.persistence(*step)) - bridge.loading(*step)
    return float(of_spread), float(dt / 2 * bridge.response(*step) - bridge.loading_integrals(*step)[0])


def trapezoid_error(model: EntryModel, law: SpreadLaw, state: Array, time: float, dt: float) -> Array | float:
    """At a low speed the spread stays wide until entry and then drops to zero, which no straight line follows."""
    if law.entry - time <= bridge.ROUNDING:
        return 0.0
    of_spread, of_drift = _trapezoid_terms(law.speed, law.entry - time, dt)
    return of_spread * (state[0] - _european_rate(model, state[1:], time)) + of_drift * law.drift


def joint_step(model: EntryModel, law: SpreadLaw, european_step: TimedStep) -> TimedStep:
    terms = lru_cache(_CACHED_LENGTHS)(partial(_gaussian_terms, model))

    @lru_cache(_CACHED_STEPS)
    def mixture(time: float, dt: float) -> Array:
        shared = _shared_shocks(model, law, european_step, terms, time, dt)
        return np.append(np.sqrt(max(1 - float(shared @ shared), 0)), shared)

    def step(state: Array, time: float, dt: float, normals: Array) -> Array:
        european = european_step(state[1:], time, dt, normals[1:])
        return moved_state(model, law, state, european, time, dt, mixture(time, dt) @ normals)

    return step


def _gaussian_terms(model: EntryModel, dt: float) -> tuple[Array, Array] | None:
    """What is left of a shared shock after each lag within the step, and the inverse root of the step's covariance.

    Both depend on the step's length alone. It is None unless the European model is Gaussian.
    """
    if (gaussian := gaussian_part(model.european)) is None:
        return None
    (affine, volatilities), lags = gaussian, dt * bridge.GRADED_NODES
    carried = exponentials(lags[:, None, None] * affine.slope) @ (model.correlations * volatilities)
    root = matrix_root(accumulated_covariance(affine.slope, affine.covariance, dt))
    return carried, np.linalg.pinv(root, 1e-7).astype(float, copy=False)


def _shared_shocks(
    model: EntryModel, law: SpreadLaw, european_step: TimedStep,
    gaussian_terms: Callable[[float], tuple[Array, Array] | None], time: float, dt: float,
) -> Array:  # fmt: skip
    """The correlations of the spread's shock with the independent normals that the European step takes."""
    rho, left = model.correlations, law.entry - time
    variance = float(bridge.variance(law.speed, left, dt))
    if not (rho.any() and variance):
        return 0 * rho
    gaussian = gaussian_terms(dt)
    if gaussian is None:
        overlap = float(bridge.response(law.speed, left, dt)) / np.sqrt(variance * dt)
        return np.linalg.pinv(matrix_root(model.european.correlation_matrix())) @ rho * overlap
    (carried, inverse_root), lags = gaussian, dt * bridge.GRADED_NODES
    weights = dt * bridge.GRADED_WEIGHTS * bridge.persistence(law.speed, left - dt + lags, lags)
    # Schemes differ in which root of that covariance they apply to their normals, by a rotation.
    probes = european_step(np.zeros((len(rho), len(rho) + 1)), time, dt, np.eye(len(rho), len(rho) + 1))
    rotation = scipy.linalg.polar(probes[:, :-1] - probes[:, -1:])[0]
    return rotation.T @ inverse_root @ (weights @ carried) / np.sqrt(variance)
