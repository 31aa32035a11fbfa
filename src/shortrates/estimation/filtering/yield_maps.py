"""A model's exact yields and their slopes at the states of all days, from one call of its pricing method."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any, Self

import numpy as np

from shortrates.estimation.filtering.kalman import apply
from shortrates.estimation.filtering.sample import Sample
from shortrates.estimation.filtering.transition import Coordinates
from shortrates.models.base import Model, as_state
from shortrates.models.reduction import reduced
from shortrates.numerics.chebyshev import Axis, PiecewiseAxis
from shortrates.numerics.checks import Array
from shortrates.pricing.api import zero_yield
from shortrates.pricing.pde.grid import Grid
from shortrates.pricing.pde.marching import March

#: Along each axis, by the number of variables.
NODES = {1: 18, 2: 8, 3: 5}
_COARSE_SIZES = {2: (4, 5, 6, 8), 3: (3, 4, 5)}
#: In yield: a tenth of a basis point for several variables, and a hundredth for one.
_TOLERANCE, _TOLERANCE_OF_ONE = 1e-5, 1e-6
_CORNER = 0.01
_MARGIN = 0.25
_LEAST_HEIGHT, _HIGHEST_RATE = 1e-6, 3.0
#: (model, ascending maturities, states by row) → yields
Yields = Callable[[Model, Array, Array], Array]


#: The trials of a search share their box.
_axis = lru_cache(16)(Axis)


def exact_yields(model: Model, tau: Array, states: Array, **options: float) -> Array:
    """(state, maturity)"""
    return zero_yield(model, tau, as_state(states.T[..., None]), "auto", **options)


def panel_yields(model: Any, sample: Sample, states: Array, yields: Yields = exact_yields) -> Array:
    """(state, column of the sample). The European leg's state is the model's less its first variable."""
    legs = [yields(model, sample.tau[sample.leg == 0], states)]
    if sample.leg.any():
        legs.append(yields(model.european, sample.tau[sample.leg == 1], states[:, 1:]))
    return np.hstack(legs)


def _coarse_yields(model: Model, tau: Array, states: Array, size: int | None) -> Array:
    """From one small open grid that just holds the states. One variable is cheap enough to price exactly."""
    if size is None or len(model.variables) == 1:
        return exact_yields(model, tau, states, tolerance=_TOLERANCE_OF_ONE)
    core, times, state = reduced(model), tau.repeat(len(states)), tuple(np.tile(states.T, len(tau)))
    points = np.array(core.state(state))
    axes: list[PiecewiseAxis] = [
        _axis(x.min(), x.max(), size, x.min() / 100 if variable.domain == "positive" else None)
        for x, variable in zip(points, core.model.variables, strict=True)
    ]
    log_prices = March(core.model, times, points).log_prices(Grid(axes, [True] * len(axes)))
    return (-(log_prices + core.log_price_gap(times, state)) / times).reshape(len(tau), -1).T


def limits(coordinates: Coordinates, rates: Array) -> tuple[Array, Array]:
    """The z that no box goes beyond."""
    floor = np.where(coordinates.logged, np.log(_LEAST_HEIGHT), np.where(rates, -_HIGHEST_RATE, -np.inf))
    ceiling = np.where(rates, np.where(coordinates.logged, np.log(_HIGHEST_RATE), _HIGHEST_RATE), np.inf)
    return np.where(coordinates.bounded, 0, floor), ceiling


@dataclass(frozen=True, eq=False)
class Box:
    """The z at which yields are computed.

    With several variables, exact yields take too long for each trial of a search. Those of a coarse grid then
    stand in, with what they missed at the parameters for which the box was drawn.
    """

    low: Array
    high: Array
    coarse_size: int | None = None
    defect: Array | float = 0.0

    @classmethod
    def around(cls, low: Array, high: Array, coordinates: Coordinates, rates: Array) -> Self:
        """With a margin. ``rates`` marks the variables that the short rate depends on."""
        margin = _MARGIN * (high - low) + np.where(coordinates.logged, 0.1, 0.002 * rates + 1e-9)
        floor, ceiling = limits(coordinates, rates)
        low = np.maximum(np.minimum(low, ceiling) - margin, floor)
        return cls(low, np.clip(high + margin, low + margin, ceiling))

    @property
    def error(self) -> float:
        """The largest of the coarse grid's errors in yield."""
        return float(np.abs(self.defect).max())

    @cached_property
    def grid(self) -> Grid:
        size = len(self.low)
        return Grid(
            [Axis(*ends, NODES[size]) for ends in zip(self.low, self.high, strict=True)], [True] * size
        )

    @cached_property
    def derivatives(self) -> list[Array]:
        """The matrices that take values at the nodes to their slopes there, along each variable."""
        return [self.grid.interpolation(self.grid.points, i) for i in range(len(self.low))]

    def _states(self, model: Model) -> Array:
        return Coordinates(model, logarithms=True).state(self.grid.points.T)

    def yields(self, model: Model, sample: Sample) -> Array:
        """(node, column of the sample)"""
        way = partial(_coarse_yields, size=self.coarse_size)
        return panel_yields(model, sample, self._states(model), way) + self.defect

    def corrected(self, model: Model, sample: Sample, rough: bool) -> "Box":
        """With the coarse grid that misses this model's exact yields least. If ``rough``, the next grid's stand in."""
        if len(self.low) == 1:
            return self
        sizes = _COARSE_SIZES[len(self.low)]
        with np.errstate(all="ignore"):
            coarse = [Box(self.low, self.high, size).yields(model, sample) for size in sizes]
            if rough:
                defects = np.diff(coarse, axis=0)
            else:
                way = partial(exact_yields, tolerance=_TOLERANCE)
                defects = panel_yields(model, sample, self._states(model), way) - np.array(coarse)
        best = np.nan_to_num(np.abs(defects).max(axis=(1, 2)), nan=np.inf).argmin()
        return Box(self.low, self.high, sizes[best], defects[best])


class AffineYields:
    def __init__(self, model: Model, sample: Sample, coordinates: Coordinates) -> None:
        size = len(model.variables)
        corners = panel_yields(model, sample, coordinates.state(_CORNER * (1 + np.eye(size + 1, size))))
        self._loadings = (corners[:-1] - corners[-1]).T / _CORNER
        self._intercept = corners[-1] - _CORNER * self._loadings.sum(axis=1)

    def tangent(self, z: Array) -> tuple[Array, Array]:
        return self._intercept, self._loadings


class InterpolatedYields:
    """A Chebyshev polynomial through the yields on a box, continued by its tangents."""

    def __init__(self, model: Model, sample: Sample, box: Box) -> None:
        values = box.yields(model, sample)
        #: (node, the yields and then their slopes along each variable)
        self._box, self._table = box, np.hstack([values, *(matrix @ values for matrix in box.derivatives)])

    def tangent(self, z: Array) -> tuple[Array, Array]:
        """The intercepts and loadings of the planes that touch at each day's z."""
        z = np.clip(z, self._box.low, self._box.high)
        found = (self._table.T @ self._box.grid.interpolation(z.T).T).reshape(1 + z.shape[1], -1, len(z)).T
        return found[..., 0] - apply(found[..., 1:], z), found[..., 1:]
