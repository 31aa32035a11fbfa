"""Paths together with the integral of their short rate."""

from typing import Any

import numpy as np

from shortrates.models.base import Model
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array
from shortrates.simulation import schemes
from shortrates.simulation.walk import Steps, Walk

_LONGEST_STEP, _SHORTEST_STEP = 1 / 48, 1 / 2520
#: The most that a step may be of the time in which the drift reverts.
_SHARE_OF_REVERSION = 0.05


class DiscountedWalk(Walk):
    """The integral is drawn exactly for a Gaussian model, and otherwise summed by the trapezoidal rule."""

    def __init__(self, model: Model, mover: Model, state: Any, times: Array, max_step: float | None) -> None:
        self._exact_step = schemes.gaussian_with_integral(mover)
        start = np.reshape(unshifted(model).state(model.check_state(state)), (-1, 1))
        if max_step is None and self._exact_step is None:
            max_step = _step_for(mover, start)
        super().__init__(model, mover, times, "auto", max_step)
        self._start = np.vstack([start, [0.0]])

    def draw(self, paths: int, generator: np.random.Generator) -> Array:
        """(rows, paths, times), before any shift: a row for each variable, then the short rate and its integral."""
        advance = self._exactly if self._exact_step else self._by_trapezoids
        current = np.repeat(self._start, paths, axis=1)
        kept = np.empty((len(self._times), len(current) + 1, paths))
        for index, (time, steps) in enumerate(zip(self._times.tolist(), self.steps, strict=True)):
            with np.errstate(all="ignore"):
                current = advance(current, steps, generator)
            state = self.visible(current[:-1], index)
            kept[index, :-2], kept[index, -1] = state, current[-1]
            kept[index, -2] = self.mover.at(time).short_rate(tuple(state))
        return np.moveaxis(kept, 0, -1)

    def _exactly(self, current: Array, steps: Steps, generator: np.random.Generator) -> Array:
        """``current`` is the state with one more row, which holds the integral."""
        assert self._exact_step is not None
        for _, dt in steps:
            current = self._exact_step(current, dt, generator.standard_normal(current.shape))
        return current

    def _by_trapezoids(self, current: Array, steps: Steps, generator: np.random.Generator) -> Array:
        state, integral = current[:-1], current[-1]
        for time, dt in steps:
            integral = integral + dt / 2 * self.mover.at(time).short_rate(tuple(state))
            integral -= self.mover.trapezoid_error(state, time, dt)
            state = self.transition(state, time, dt, generator)
            integral += dt / 2 * self.mover.at(time + dt).short_rate(tuple(state))
        return np.vstack([state, integral])


def _step_for(model: Model, start: Array) -> float:
    """Short enough for the trapezoidal rule to follow the fastest reversion near today's state."""
    nudge = 1e-4
    probes = start + nudge * (1 + np.eye(len(start), len(start) + 1))
    drifts = np.array([drift + 0 * probes[0] for drift in model.drifts(tuple(probes))])
    speed = np.abs(np.diag(drifts) - drifts[:, -1]).max() / nudge
    return float(max(_SHARE_OF_REVERSION / max(speed, _SHARE_OF_REVERSION / _LONGEST_STEP), _SHORTEST_STEP))
