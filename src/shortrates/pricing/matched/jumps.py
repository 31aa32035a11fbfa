"""A positive short rate that jumps by known factors at known times, as it must on a log-linear curve."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shortrates.models.base import Model, TimedStep, Transition
from shortrates.numerics.checks import Array
from shortrates.pricing.features import time_breaks
from shortrates.pricing.matched.adjusted import Adjusted

#: A time this close before a jump is taken for that of the jump, whose sum of steps may round down.
_ROUNDING = 1e-12


@dataclass(frozen=True, kw_only=True)
class Rescaled(Adjusted):
    """The state is x = r/s(t), where s is constant between the jumps. So x is a diffusion, as solvers need.

    ``model`` is that of r between the jumps.
    """

    settings = ("times", "scales", "clock")

    #: s from each of the times on. The first time is 0.
    times: tuple[float, ...]
    scales: tuple[float, ...]

    def scale_at(self, time: Any) -> Any:
        return np.take(self.scales, np.searchsorted(self.times, self.clock + time + _ROUNDING) - 1)

    def short_rate(self, state: Sequence[Any]) -> Any:
        return self.scale_at(0.0) * state[0]

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        scale = self.scale_at(0.0)
        return (self.model.drifts((scale * state[0],))[0] / scale,)

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        scale = self.scale_at(0.0)
        return (self.model.volatilities((scale * state[0],))[0] / scale,)

    def all_breaks_before(self, horizon: float) -> list[float]:
        own = [time - self.clock for time in self.times if 0 < time - self.clock < horizon]
        return sorted([*own, *time_breaks(self.model, (np.array([0.03]),), horizon, 1e-8)])

    def _scaled(self, move: Callable[[Array, float, float, Any], Array]) -> Callable[..., Array]:
        def scaled(state: Array, time: float, dt: float, noise: Any) -> Array:
            scale = self.scale_at(time + dt / 2)
            return move(scale * state, time, dt, noise) / scale

        return scaled

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep:
        return self._scaled(step_of(self.model))

    def own_transition(self, exact_of: Callable[[Model], Transition | None]) -> Transition | None:
        exact = exact_of(self.model)
        return None if exact is None else self._scaled(exact)

    def trapezoid_error(self, state: Array, time: float, dt: float) -> Array:
        """The rule takes the rate after a jump that ends the step."""
        return dt / 2 * (self.scale_at(time + dt) - self.scale_at(time + dt / 2)) * state[0]


def without_jumps(model: Model) -> Model:
    return model.model if isinstance(model, Rescaled) else model
