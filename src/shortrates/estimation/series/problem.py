"""A model's free parameters as one vector to search, beside the series."""

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any

import numpy as np

from shortrates.estimation.core.coordinates import Fixed, FreeParameters
from shortrates.estimation.core.covariance import forward_differences
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.series.coefficients import coefficients
from shortrates.estimation.series.forecasts import Forecast, second_order
from shortrates.estimation.series.pairs import Pairs
from shortrates.models.base import Model
from shortrates.models.parameters import Bounds
from shortrates.numerics.checks import Array

#: How far below zero and above the series a level may go. Without mean reversion it would run to infinity.
_BELOW, _ABOVE = 0.2, 0.5
_SMALLEST_SCALE, _NUDGE = 0.01, 1e-6


class Problem(FreeParameters[Model]):
    """A point holds the free parameters, with the logarithm of any that multiplies the volatility."""

    def __init__(self, pairs: Pairs, model: Model, fixed: Fixed = ()) -> None:
        given = FreeParameters(model, fixed)
        #: With the market prices of risk, of which a time series says nothing.
        self.given = given.template
        self.prices_of_risk = _prices_of_risk(given)
        super().__init__(self.given.real_world(), (*given.fixed, *self.prices_of_risk))
        self.pairs = pairs
        if len(pairs) < 2 * len(self.names) + 2:
            raise ValueError(
                f"series is too short: it has {len(pairs)} steps for {len(self.names)} parameters; give at least "
                f"{2 * len(self.names) + 2}, or fix some parameters"
            )
        # On a bound a parameter can hide another's effect, or the model's domain.
        inward = np.minimum(0.1, (self.upper - self.lower) / 4)
        start = self.start + inward * (self.start == self.lower) - inward * (self.start == self.upper)
        self.first_model = self.model(start)
        pairs.require_inside(self.first_model)
        volatility = self._require_noise(self.first_model)

        def scales_volatility(i: int) -> bool:
            """Tried on the model, since the σ of √(σ² + νr) has the role of a volatility and is no factor of it."""
            if start[i] <= 0 or self.lower[i] > 0 or self.upper[i] < np.inf:
                return False
            halved = self.model(np.where(np.arange(len(start)) == i, start / 2, start))
            return bool(np.abs(2 * coefficients(halved, pairs.before)[1] / volatility - 1).max() < 1e-9)

        self.in_logs = np.array([scales_volatility(i) for i in range(len(start))], bool)
        self.is_level = np.array([name in set(_levels(model)) for name in self.names], bool)
        self.lower, self.upper = map(self.point, self._bounds(start))
        self.start = self.point(start)
        for i in np.flatnonzero(start == 0):  # an unbounded speed of zero would hide the level as well
            active = np.logical_or(*self.movers())
            if not active.all():
                self.start[i] = min(inward[i], self.upper[i] / 2)
                self.start[i] *= np.logical_or(*self.movers()).sum() > active.sum()

    def _require_noise(self, model: Model) -> Array:
        drift, volatility = coefficients(model, self.pairs.before)
        unusable = ~(np.isfinite(drift + volatility) & (volatility > 0))
        if unusable.any():
            at = np.argmax(unusable)
            raise ValueError(
                f"at the rate {self.pairs.before[at]:g}, which the series takes, this {type(model).__name__} has the "
                f"drift {drift[at]:g} and the volatility {volatility[at]:g}; give parameters that make both "
                "finite and the volatility positive"
            )
        return volatility

    def _bounds(self, start: Array) -> tuple[Array, Array]:
        lower, upper = self.lower.copy(), self.upper.copy()
        rates, floor = self.pairs.series.to_numpy(), self.first_model.variables[0].floor
        for i in np.flatnonzero(self.is_level):
            lower[i] = max(lower[i], min(min(np.nanmin(rates), 0) - _BELOW, start[i]))
            upper[i] = min(upper[i], max(np.nanmax(rates) + _ABOVE, start[i]))
            if (
                self.first_model.with_parameters(**{self.names[i]: start[i] + _NUDGE}).variables[0].floor
                > floor
            ):
                upper[i] = start[i] + 0.99 * (np.nanmin(rates) - floor)  # a shift must stay below the series
        return lower, upper

    def within(self, limits: Mapping[str, Bounds]) -> "Problem":
        """With narrower bounds. Names that are not free are passed over."""
        other, ends = copy.copy(self), np.array([limits.get(name, (-np.inf, np.inf)) for name in self.names])
        other.lower = np.maximum(self.lower, self.point(ends[:, 0]))
        other.upper = np.minimum(self.upper, self.point(ends[:, 1]))
        for i in np.flatnonzero(other.lower >= other.upper):
            raise ValueError(
                f"{self.names[i]} must lie between {self.values(self.lower)[i]:g} and "
                f"{self.values(self.upper)[i]:g}, and cannot be held to {ends[i, 0]:g} to {ends[i, 1]:g}"
            )
        other.start = np.clip(self.start, other.lower, other.upper)
        return other

    def on(self, pairs: Pairs) -> "Problem":
        other = copy.copy(self)
        other.pairs = pairs
        return other

    def scales(self, point: Array) -> Array:
        return np.where(self.in_logs, 1.0, np.maximum(np.abs(point), _SMALLEST_SCALE))

    def derivatives(self, function: Callable[[Model], Array], point: Array) -> tuple[Array, Array]:
        """The function's value, and its derivative by each parameter along a new last axis."""
        value, slopes = forward_differences(
            lambda moved: function(self.model(moved)), point, _NUDGE * self.scales(point), self.upper
        )
        return value, np.moveaxis(slopes, 0, -1)

    def regression(self, point: Array, forecast: Forecast = second_order) -> tuple[Array, Array]:
        """The standardised moves z, and the J whose JᵀJ is the information if they are normal.

        J has a row for each move's mean and then one for each spread. The score is Jᵀ (z, (z² − 1)/√2).
        """
        (change, spread), slopes = self.derivatives(
            lambda model: np.array(forecast(model, self.pairs)), point
        )
        slopes[1] *= np.sqrt(2)
        return (self.pairs.change - change) / spread, np.concatenate(slopes / spread[:, None])

    def movers(self) -> tuple[Any, Any]:
        """Masks of the parameters that move the drift, and of those that move the volatility."""
        slopes = self.derivatives(lambda model: np.array(coefficients(model, self.pairs.before)), self.start)[
            1
        ]
        return slopes[0].any(axis=0), slopes[1].any(axis=0)


@dataclass(frozen=True, kw_only=True, eq=False)
class Estimate:
    """What a method finds, in the coordinates of its problem."""

    problem: Problem
    point: Array
    covariance: Array
    method: str
    uncertainty: str
    objective: float
    converged: bool = True
    #: The mean and spread of a move that the method works with.
    forecast: Forecast = second_order
    #: Of each pair, from a method that discounts outliers.
    weights: Array | None = None
    lags: int = 0
    #: Further fields of the fit.
    extras: dict[str, Any] = field(default_factory=dict)
    #: Those that only this method can make.
    findings: tuple[Finding, ...] = ()

    def with_finding(self, finding: Finding) -> "Estimate":
        return replace(self, findings=(*self.findings, finding))


def _prices_of_risk(free: FreeParameters[Model]) -> tuple[str, ...]:
    """The free parameters that the real-world model sets to zero."""
    probe = free.model(np.where(free.start == 0, np.minimum(_NUDGE, free.upper), free.start))
    before, after = probe.parameter_values(), probe.real_world().parameter_values()
    return tuple(name for name in free.names if after.get(name) != before[name])


def _levels(model: Any) -> Iterator[str]:
    yield from getattr(model, "rate_parameters", ())
    for inner in (getattr(model, each.name) for each in fields(model)):
        if is_dataclass(inner):
            yield from _levels(inner)
