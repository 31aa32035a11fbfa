"""A one-factor model with a function of time in its drift."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shortrates.models.base import Model, OneFactorModel, TimedStep, Transition
from shortrates.numerics.checks import Array
from shortrates.pricing.features import is_known_to_be_smooth
from shortrates.pricing.matched.adjusted import Adjusted
from shortrates.pricing.matched.induction import DriftTerm, acts_on_logarithm
from shortrates.pricing.matched.jumps import without_jumps


@dataclass(frozen=True, kw_only=True)
class DriftAdjusted(Adjusted):
    """``model`` with a(t) added to the drift of its variable, or of the logarithm (see `acts_on_logarithm`)."""

    settings = ("clock",)

    term: DriftTerm = field(repr=False)

    def short_rate(self, state: Sequence[Any]) -> Any:
        return self.model.short_rate(state)

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        added = float(self.term(self.clock))
        return (self.model.drifts(state)[0] + (added * state[0] if self.term.in_logs else added),)

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return self.model.volatilities(state)

    def break_times(self) -> tuple[float, ...]:
        return tuple(self.all_breaks_before(self.term.last_quote * (1 + 1e-10) - self.clock))

    def all_breaks_before(self, horizon: float) -> list[float]:
        """See `features.time_breaks`. The term's pieces end at the model's own breaks too."""
        ahead = self.term.edges(self.clock + horizon) - self.clock
        return ahead[(ahead > 1e-10) & (ahead < horizon - 1e-10)].tolist()

    def _log_slope(self) -> float | None:
        model = without_jumps(self.model)
        dynamics = model.log_dynamics() if isinstance(model, OneFactorModel) else None
        return None if dynamics is None else dynamics[1]

    def _pushed(self, move: Callable[[Array, float, float, Any], Array]) -> Callable[..., Array]:
        """The model's move with the term's effect: exact if ln r is Gaussian, and otherwise half on each side."""
        slope = self._log_slope()

        def push(state: Array, begin: float, duration: float) -> Array:
            total = self.term.integral(self.clock + begin, duration, slope or 0.0)
            return state * np.exp(total) if self.term.in_logs else state + total

        def pushed(state: Array, time: float, dt: float, noise: Any) -> Array:
            if slope is not None:
                return push(move(state, time, dt, noise), time, dt)
            return push(move(push(state, time, dt / 2), time, dt, noise), time + dt / 2, dt / 2)

        return pushed

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep | None:
        # A push could cross a bound at zero, and Monte Carlo looks for narrow features only without an own step.
        bounded = self.variables[0].domain != "real" and not acts_on_logarithm(self.model)
        if bounded or not is_known_to_be_smooth(self.model):
            return None
        return self._pushed(step_of(self.model))

    def trapezoid_error(self, state: Array, time: float, dt: float) -> Array | float:
        return self.model.trapezoid_error(state, time, dt)

    def own_transition(self, exact_of: Callable[[Model], Transition | None]) -> Transition | None:
        exact = None if self._log_slope() is None else exact_of(self.model)
        return None if exact is None else self._pushed(exact)


@dataclass(frozen=True, kw_only=True)
class DriftAdjustedRate(DriftAdjusted, OneFactorModel):
    """For a model whose variable is the short rate itself, which the Milstein scheme needs."""

    model: OneFactorModel

    def drift(self, r: Any) -> Any:
        return self.drifts((r,))[0]

    def volatility(self, r: Any) -> Any:
        return self.model.volatility(r)

    def variance(self, r: Any) -> Any:
        return self.model.variance(r)
