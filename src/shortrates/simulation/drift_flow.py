"""Where the drift alone takes each path within a step."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import flow

CACHED_DURATIONS = 64
#: Midpoint and Euler steps that differ by this share of the state are both far off.
_UNSTABLE = 0.25
#: The share that the substeps of such a path keep to.
_ACCURATE = 0.005
_MOST_SUBSTEPS = 5000
#: Errors in a variable that may be zero count against at least this size.
_SMALL_RATE = 0.01


def stacked(values: tuple[Array | float, ...], like: Array) -> Array:
    result = np.empty_like(like)
    for row, value in zip(result, values, strict=True):
        row[...] = value
    return result


def times_matrix(matrix: Array, state: Array) -> Array:
    return matrix * state if matrix.size == 1 else matrix @ state


def drift_flow(model: Model) -> Callable[[Array, float], Array]:
    """Exact for a linear drift, and otherwise of second order."""
    linear = model.linear_drift()
    if linear is None:
        return _MidpointFlow(model)
    exact = lru_cache(CACHED_DURATIONS)(lambda dt: flow(*linear, dt))

    def follow(state: Array, dt: float) -> Array:
        shift, matrix = exact(dt)
        return shift[:, None] + times_matrix(matrix, state)

    return follow


class _MidpointFlow:
    """One midpoint step. Paths for which the drift is too steep for that, as 1/r is near 0, take substeps."""

    def __init__(self, model: Model) -> None:
        self._model = model
        domains = np.array([[variable.domain] for variable in model.variables])
        self._bounded, self._least_size = domains != "real", _SMALL_RATE * (domains != "positive")
        self._has_bounds = bool(self._bounded.any())

    def __call__(self, state: Array, dt: float) -> Array:
        moved, local_error = self._step(state, dt)
        unstable = ~(local_error <= _UNSTABLE)
        if unstable.any():
            unstable &= np.isfinite(state).all(axis=0)
            moved[:, unstable] = self._in_substeps(state[:, unstable], dt)
        return moved

    def _step(self, state: Array, dt: float | Array) -> tuple[Array, Array]:
        first = stacked(self._model.drifts(tuple(state)), state) * dt
        second = stacked(self._model.drifts(tuple(self._moved(state, first / 2))), state) * dt
        size = np.abs(state) + np.minimum(np.abs(first), np.abs(second)) + self._least_size
        return self._moved(state, second), (np.abs(second - first) / size).max(axis=0)

    def _moved(self, state: Array, change: Array) -> Array:
        moved = state + change
        if not self._has_bounds:
            return moved
        # A fall by more than half continues as a smooth exponential decay, so it cannot cross zero.
        steep = self._bounded & (change < -state / 2)
        if steep.any():
            moved[steep] = state[steep] / 2 * np.exp(1 + 2 * change[steep] / state[steep])
        return moved

    def _in_substeps(self, state: Array, dt: float) -> Array:
        """A path that does not arrive has exploded, and becomes NaN for the caller to report."""
        left, trial = np.full(state.shape[1], dt), np.full(state.shape[1], dt / 8)
        for _ in range(_MOST_SUBSTEPS):
            active = np.flatnonzero(left)
            if not active.size:
                break
            length = np.minimum(trial[active], left[active])
            moved, local_error = self._step(state[:, active], length)
            good = local_error <= _ACCURATE
            state[:, active[good]] = moved[:, good]
            left[active[good]] -= length[good]
            change = 0.8 * np.sqrt(_ACCURATE / np.maximum(np.nan_to_num(local_error, nan=1e3), 1e-6))
            trial[active] = length * np.clip(change, 0.01, 4)
        state[:, left > 0] = np.nan
        return state
