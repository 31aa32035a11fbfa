"""One step of a path. The spread's is exact, and the European factors take their own."""

from functools import lru_cache
from typing import Protocol

import numpy as np
import scipy

from shortrates.models import bridge
from shortrates.models.base import Model, TimedStep
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import accumulated_covariance, exponentials, matrix_root
from shortrates.pricing.entry.correlation import gaussian_part

_CACHED_STEPS = 2**14


class EntryModel(Protocol):
    """What a step reads from a `EuroEntry` model."""

    @property
    def european(self) -> Model: ...
    @property
    def speed(self) -> float: ...
    @property
    def sigma(self) -> float: ...
    @property
    def market_price_of_risk(self) -> float: ...
    @property
    def years_to_entry(self) -> float: ...
    @property
    def correlations(self) -> Array: ...


def _european_rate(model: EntryModel, state: Array, time: float) -> Array:
    """Euler's scheme carries a factor below its floor and shows it on the floor. The rates must meet as shown."""
    now = model.european.at(time)
    return now.short_rate(tuple(np.maximum(state, [[variable.floor] for variable in now.variables])))


def moved_state(
    model: EntryModel, state: Array, european: Array, time: float, dt: float, shock: Array
) -> Array:
    """The whole state after a step, from the European one after it and the spread's standard normal shock."""
    law = model.speed, model.years_to_entry - time, dt
    spread = (state[0] - _european_rate(model, state[1:], time)) * bridge.persistence(*law)
    spread += model.sigma * np.sqrt(bridge.variance(*law)) * shock
    spread -= model.sigma * model.market_price_of_risk * bridge.response(*law)
    return np.vstack([_european_rate(model, european, time + dt) + spread, european])


def joint_step(model: EntryModel, european_step: TimedStep) -> TimedStep:
    @lru_cache(_CACHED_STEPS)
    def mixture(time: float, dt: float) -> Array:
        shared = _shared_shocks(model, european_step, time, dt)
        return np.append(np.sqrt(max(1 - float(shared @ shared), 0)), shared)

    def step(state: Array, time: float, dt: float, normals: Array) -> Array:
        european = european_step(state[1:], time, dt, normals[1:])
        return moved_state(model, state, european, time, dt, mixture(time, dt) @ normals)

    return step


def _shared_shocks(model: EntryModel, european_step: TimedStep, time: float, dt: float) -> Array:
    """The correlations of the spread's shock with the independent normals that the European step takes."""
    rho, left = model.correlations, model.years_to_entry - time
    variance = float(bridge.variance(model.speed, left, dt))
    if not (rho.any() and variance):
        return 0 * rho
    gaussian = gaussian_part(model.european)
    if gaussian is None:
        overlap = float(bridge.response(model.speed, left, dt)) / np.sqrt(variance * dt)
        return np.linalg.pinv(matrix_root(model.european.correlation_matrix())) @ rho * overlap
    (affine, volatilities), lags = gaussian, dt * bridge.GRADED_NODES
    weights = dt * bridge.GRADED_WEIGHTS * bridge.persistence(model.speed, left - dt + lags, lags)
    covariance = weights @ (exponentials(lags[:, None, None] * affine.slope) @ (rho * volatilities))
    root = matrix_root(accumulated_covariance(affine.slope, affine.covariance, dt))
    # Schemes differ in which root of that covariance they apply to their normals, by a rotation.
    probes = european_step(np.zeros((len(rho), len(rho) + 1)), time, dt, np.eye(len(rho), len(rho) + 1))
    rotation = scipy.linalg.polar(probes[:, :-1] - probes[:, -1:])[0]
    return rotation.T @ np.linalg.pinv(root, 1e-7) @ covariance / np.sqrt(variance)
