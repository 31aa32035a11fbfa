"""Least squares in normal volatility, from the user's values and from starts of its own."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, product
from typing import NamedTuple

import numpy as np
import scipy

from shortrates.errors import AccuracyError
from shortrates.estimation.core.coordinates import Coordinate, Coordinates
from shortrates.estimation.core.covariance import forward_differences, inverse_information
from shortrates.estimation.options.prices import Pricer
from shortrates.instruments import methods
from shortrates.models.base import Model
from shortrates.models.parameters import parameter_setter
from shortrates.models.piecewise import PiecewiseVolatility
from shortrates.numerics.checks import Array

Values = dict[str, float]


class Effort(NamedTuple):
    """What the cost and the noise of a pricing method allow."""

    #: The relative step of a difference quotient.
    step: float
    #: The search ends when the sum of squares falls by less than this share.
    tolerance: float
    #: In basis points: a smaller change of a volatility is the method's noise.
    noise: float
    evaluations: int


_EFFORTS = {
    "gaussian": Effort(1e-7, 1e-6, 1e-6, 200),
    "exact": Effort(1e-5, 1e-7, 1e-4, 80),
    "pde": Effort(1e-3, 1e-5, 1e-2, 40),
    "monte_carlo": Effort(2e-2, 1e-3, 1e-2, 20),
}
#: The fastest and the slowest speed of each start, and its correlation.
_SPEEDS, _CORRELATIONS = ((1.0, 0.03), (0.2, 0.01), (3.0, 0.2)), (-0.7, 0.3)
#: Each start is followed this far before the best is chosen.
_FIRST_TOLERANCE, _FIRST_EVALUATIONS = 1e-3, 25
#: A later start must gain this share of the sum of squares, so that the user's order of the factors is kept.
_GAIN = 1e-3
#: No further start is tried after a regular optimum whose RMSE is below this share of the volatilities.
_CLOSE = 0.05
_TYPICAL = {"speed": 0.1, "volatility": 1e-3, "correlation": 1.0, "exponent": 1.0}
_USUAL_VOLATILITY, _PROBE, _NEAR_BOUND, _ABSURD = 0.01, 0.2, 1e-5, 1e6


@dataclass(frozen=True)
class Optimum:
    values: Values
    #: The parameters whose squares are the coordinates of ``point``.
    squared: list[str]
    point: Array
    #: The weighted errors in basis points, and their derivatives by (quote, coordinate).
    errors: Array
    jacobian: Array
    converged: bool

    @property
    def squares(self) -> float:
        return float(self.errors @ self.errors)


class Search:
    """``free`` names the parameters of ``model`` that may move. ``market`` holds normal volatilities."""

    def __init__(
        self, model: Model, state: tuple[float, ...], free: Iterable[str], pricer: Pricer, market: Array
    ) -> None:
        self.model, self.free, self._state, self._pricer, self._market = (
            model,
            list(free),
            state,
            pricer,
            market,
        )
        self._given, self._bounds = model.parameter_values(), model.parameter_bounds()
        self._roles, weights = model.parameter_roles(), pricer.basket.table["weight"]
        self._weights = 1e4 * np.sqrt(weights / weights.mean())
        self._failure = ""
        self._with = parameter_setter(model)
        method = (
            "gaussian" if pricer.gaussian(model) else methods.choose(model, pricer.method, pricer.options)
        )
        if method in ("gaussian", "exact") and self._with_role(
            "exponent"
        ):  # any other value has no closed form
            method = "pde" if len(state) == 1 else "monte_carlo"
        self.effort = _EFFORTS[method]

    @property
    def scales(self) -> list[str]:
        """The free multipliers of a piecewise constant volatility."""
        is_piecewise = isinstance(self.model, PiecewiseVolatility)
        return [name for name in self.free if is_piecewise and name.startswith("scale_")]

    def _with_role(self, role: str) -> list[str]:
        return [name for name in self.free if self._roles[name] == role]

    def _size(self, name: str, value: float) -> float:
        return max(abs(value), 0.1 if name in self.scales else _TYPICAL.get(self._roles[name], 0.01))

    def _within_bounds(self, values: Mapping[str, float]) -> Values:
        return {name: float(np.clip(value, *self._bounds[name])) for name, value in values.items()}

    def errors(self, values: Mapping[str, float], *, roughly: bool = True) -> Array:
        """Weighted, in basis points. NaN where the model is undefined or cannot be priced."""
        try:
            with np.errstate(all="ignore"):  # a trial point may overflow
                found = self._pricer(self._with(values), roughly=roughly)
            if (found < _ABSURD).all():
                return self._weights * (found - self._market)
            self._failure = self._failure or "its volatilities overflow; start from mean reversion"
        except (ValueError, AccuracyError) as error:
            self._failure = self._failure or str(error)
        return np.full(len(self._market), np.nan)

    def _speeds(self) -> Values:
        """The sign with which each parameter is a speed of mean reversion. A slope such as CKLS's β has −1."""
        model, signs = self.model, dict.fromkeys(self._with_role("speed"), 1.0)
        model = model.model if isinstance(model, PiecewiseVolatility) else model
        drift = model.linear_drift()
        for name in self._with_role("other") if drift else ():
            try:
                moved = model.with_parameters(**{name: self._given[name] - 1e-3}).linear_drift()
            except ValueError:
                continue
            if drift and moved and (change := np.trace(moved[1] - drift[1])):
                signs[name] = float(np.sign(change))
        return signs

    def _own_starts(self) -> Iterator[Values]:
        """Speeds far apart, correlations of either sign, and equal volatilities of the quotes' size."""
        speeds, volatilities = self._speeds(), self._with_role("volatility")
        for ends, correlation in product(_SPEEDS, _CORRELATIONS):
            spread = np.geomspace(*ends[::-1], len(speeds))[::-1]
            values = {name: self._given[name] for name in self.free}
            values |= {name: sign * speed for (name, sign), speed in zip(speeds.items(), spread, strict=True)}
            values |= dict.fromkeys(
                self._with_role("correlation"), correlation / max(len(self._state) - 1, 1)
            )
            held = [
                v
                for name, v in self._given.items()
                if self._roles[name] == "volatility" and name not in self.free
            ]
            usual = held[0] if self.scales and held else _USUAL_VOLATILITY
            values |= dict.fromkeys(volatilities, usual) | dict.fromkeys(self.scales, 1.0)
            try:
                model = self._with(self._within_bounds(values))
            except ValueError:
                continue
            size = np.abs(model.volatilities(self._state)).max()
            yield self._scaled(values, self._market.mean() / size if size > 0 else 1.0)

    def _scaled(self, values: Values, factor: float) -> Values:
        names = self.scales or self._with_role("volatility")
        return self._within_bounds(values | {name: factor * values[name] for name in names})

    def _distinct_starts(self) -> Iterator[Values]:
        seen = [{name: self._given[name] for name in self.free}]
        yield seen[0]
        for start in self._own_starts():
            if start not in seen:
                seen.append(start)
                yield start

    def _no_start(self) -> Exception:
        reason = self._failure or "it has no volatility; hold none at zero with fixed"
        return ValueError(f"the model cannot price these options from any starting values: {reason}")

    def without_effect(self) -> list[str]:
        """The free parameters that move no volatility, judged away from special values such as σ = 0."""
        tried = (
            (values, self.errors(values)) for values in chain(self._own_starts(), self._distinct_starts())
        )
        values, errors = next((each for each in tried if np.isfinite(each[1]).all()), (None, np.zeros(0)))
        if values is None:
            raise self._no_start()
        idle = []
        for name, value in values.items():
            step = _PROBE * self._size(name, value)
            moved = self._within_bounds(
                {name: value + (step if value + step <= self._bounds[name][1] else -step)}
            )
            if np.abs(self.errors(values | moved) - errors).max() < self.effort.noise:
                idle.append(name)
        return idle

    def _starts(self) -> Iterator[Values]:
        """Each start that can be priced, with its volatilities scaled to the quotes' mean if that is better."""
        for values in self._distinct_starts():
            errors = self.errors(values)
            if (mean := np.mean(errors / self._weights + self._market)) > 0:
                scaled = self._scaled(values, self._market.mean() / mean)
                yield scaled if np.sum(self.errors(scaled) ** 2) < errors @ errors else values

    def _descend(self, start: Values, tolerance: float, evaluations: int, *, roughly: bool) -> Optimum:
        # Variances are linear in the squared multipliers, so a multiplier of zero is no stationary point.
        coordinates = Coordinates(
            {
                name: Coordinate(value, *self._bounds[name], "square" if name in self.scales else "none")
                for name, value in start.items()
            }
        )
        lower, upper = coordinates.lower, coordinates.upper
        last: dict[bytes, Array] = {}

        def errors(point: Array) -> Array:
            if point.tobytes() not in last:
                last.clear()
                last[point.tobytes()] = self.errors(coordinates.named(point), roughly=roughly)
            return last[point.tobytes()]

        def sizes(point: Array) -> Array:
            return np.array([self._size(*pair) for pair in zip(coordinates.names, point, strict=True)])

        def jacobian(point: Array) -> Array:
            steps = self.effort.step * sizes(point)
            slopes = forward_differences(errors, point, steps, upper)[1]
            if np.isnan(slopes).any():  # at the edge of the model's domain
                slopes = np.where(np.isnan(slopes), forward_differences(errors, point, -steps)[1], slopes)
            return np.nan_to_num(slopes.T)

        found = scipy.optimize.least_squares(
            errors, coordinates.start, jacobian, (lower, upper), x_scale=np.maximum(sizes(coordinates.start), 1e-3),
            ftol=tolerance, xtol=tolerance / 100, gtol=1e-12, max_nfev=evaluations,
        )  # fmt: skip
        # The method keeps strictly inside the bounds.
        near = max(_NEAR_BOUND, self.effort.step) * sizes(found.x)
        point = np.where(found.x - lower < near, lower, np.where(upper - found.x < near, upper, found.x))
        if not np.sum(errors(point) ** 2) <= 2 * found.cost * (1 + tolerance) + self.effort.noise**2:
            point = found.x
        return Optimum(
            coordinates.named(point), self.scales, point, errors(point), found.jac, found.status > 0
        )

    def _is_sound(self, found: Optimum) -> bool:
        """Whether it fits closely, at a point inside the bounds where the quotes determine every parameter."""
        inside = all(value not in self._bounds[name] for name, value in found.values.items())
        close = found.squares < np.sum((_CLOSE * self._weights * self._market) ** 2)
        return bool(found.converged and inside and close and not inverse_information(found.jacobian)[1].any())

    def best(self) -> Optimum:
        start = self._explored() if self.effort is _EFFORTS["gaussian"] else self._closest_start()
        if start is None:
            raise self._no_start()
        return self._descend(start, self.effort.tolerance, self.effort.evaluations, roughly=False)

    def _closest_start(self) -> Values | None:
        return min(self._starts(), key=lambda values: np.sum(self.errors(values) ** 2), default=None)

    def _explored(self) -> Values | None:
        """The best end of searches on the approximate volatilities. One factor has no local optimum to escape."""
        best = None
        for start in self._starts():
            found = self._descend(start, _FIRST_TOLERANCE, _FIRST_EVALUATIONS, roughly=True)
            if best is None or found.squares < (1 - _GAIN) * best.squares:
                best = found
            if self._is_sound(best) or (best.converged and len(self._state) == 1):
                break
        return best.values if best else None
