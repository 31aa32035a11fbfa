"""The grids of one problem, from coarse to fine: their domains, their pieces and the spread of their nodes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from shortrates.models.base import Model, State
from shortrates.numerics.chebyshev import PiecewiseAxis
from shortrates.numerics.checks import Array
from shortrates.numerics.stretches import Centred, Focused, Logarithmic, Stretch
from shortrates.pricing.features import is_known_to_be_smooth, state_breaks, time_breaks
from shortrates.pricing.pde.grid import Grid
from shortrates.pricing.reach import Interval, reach


@dataclass(frozen=True)
class Ladder:
    """The sizes of one axis from coarse to fine, and whether it is open (see `grid`)."""

    sizes: tuple[int, ...]
    opened: bool = False
    #: An open axis is otherwise left even, which converges sooner but is stable on fewer nodes.
    always_stretched: bool = False
    #: On an axis with no bound, whether the nodes crowd among the likely values, for a kink that no cut can follow.
    centred: bool = False


#: A ladder for each axis.
Plan = tuple[Ladder, ...]
CLOSED = {
    1: (Ladder((28, 44, 64, 96, 144, 216, 324, 486)),),
    2: (Ladder((14, 19, 25, 33, 44, 58, 77, 102)),) * 2,
    3: (Ladder((10, 14, 18, 24, 32, 42, 54)),) * 3,
}
#: Cheaper, where they converge at once.
_OPEN = {
    1: (Ladder((10, 14, 20, 28), True),),
    2: (Ladder((6, 8, 11, 15), True),) * 2,
    3: (Ladder((4, 6, 8, 10), True),) * 3,
}
#: For two variables, where the price is far smoother in the first, as under stochastic volatility.
_HALF_OPEN = (Ladder((8, 11, 14, 17, 20), True), Ladder((20, 30, 44, 64, 90)))
#: Below this tolerance, the layers at the closed ends of several axes take very many nodes.
_TIGHT = 1e-7
_OPEN_IF_TIGHT: dict[int, list[Plan]] = {
    1: [],
    2: [(Ladder((10, 12, 15, 18, 22, 26), True, always_stretched=True),) * 2, _HALF_OPEN],
    3: [(Ladder((8, 10, 12, 15, 18), True, always_stretched=True),) * 3],
}
#: Unless the model is affine, open grids can stall at a wrong value, so their errors count this many times.
#: By the number of variables. True errors of up to 2.5 times the estimate have been seen with two.
_OPEN_SAFETY = {1: 10, 2: 5, 3: 10}
#: Below this width times maturity, a polynomial of low degree in x follows exp(−τx).
_NEARLY_POLYNOMIAL = 5
#: A piece takes the root of its share of the axis as its share of the ladder's size, and no less than this.
_LEAST_SHARE = 0.2
#: As a share of the axis. A cut nearer than this to the one before would leave a piece of no use.
_THINNEST = 1e-9
#: Features are looked for in the domain of this grid, the first that can be accepted.
_SEARCHED_LEVEL = 2
_LIKELY_DEPTH, _CENTRAL_DEPTH = 3, 0.5


class Layout:
    """``kinks`` are values of the first variable at which every grid is cut, besides the model's own."""

    def __init__(
        self, model: Model, state: State, horizon: float, tolerance: float, kinks: Sequence[float] = (),
        times: Sequence[float] | None = None,
    ) -> None:  # fmt: skip
        self._model, self._state, self._horizon, self._tolerance = model, state, horizon, tolerance
        times = time_breaks(model, state, horizon, tolerance) if times is None else times
        #: The times before the horizon between which the coefficients are smooth.
        self.times = [time for time in times if time < horizon]
        #: From a depth to an interval for each variable.
        self.reach = cache(reach(model, state, horizon, self.times))
        self._cuts: list[list[float]] = [[] for _ in state]
        if not is_known_to_be_smooth(model):
            widest, likely = self._intervals(_SEARCHED_LEVEL), self.reach(_LIKELY_DEPTH)
            self._cuts = state_breaks(model, widest, likely, [0.0, *self.times, horizon], tolerance)
        self._cuts[0] = sorted([*self._cuts[0], *kinks])

    def plans(self) -> list[Plan]:
        """In the order in which to try them."""
        variables = self._model.variables
        extra = _OPEN_IF_TIGHT[len(variables)] if self._tolerance < _TIGHT else []
        candidates = [_OPEN[len(variables)], *([_HALF_OPEN] if self._has_stochastic_volatility() else extra)]
        opened = [
            plan
            for plan in candidates
            if not any(ladder.opened and cuts for ladder, cuts in zip(plan, self._cuts, strict=True))
        ]
        if len(variables) == 1 and variables[0].domain == "positive" and self._horizon > 1:
            return [CLOSED[1], *opened]  # an open axis rarely converges over many decades of the rate
        return [*opened, CLOSED[len(variables)]]

    def _has_stochastic_volatility(self) -> bool:
        return len(self._state) == 2 and self._model.linear_system() is None

    def safety_factor(self, plan: Plan) -> float:
        """The factor on the errors that a plan's grids estimate."""
        trusted = not plan[0].opened or (plan is _HALF_OPEN and self._has_stochastic_volatility())
        return 1 if trusted or self._model.affine() is not None else _OPEN_SAFETY[len(plan)]

    def grids(self, plan: Plan) -> Iterator[Grid]:
        """Each is finer and wider than the last, so that their difference shows both kinds of error."""
        return (self.grid(plan, level) for level in range(len(plan[0].sizes)))

    def grid(self, plan: Plan, level: int, kinks: Sequence[float] = ()) -> Grid:
        """One of `grids`, which is also cut at these values of the first variable."""
        all_cuts = [sorted([*self._cuts[0], *kinks]), *self._cuts[1:]]
        axes = [
            _axis(interval, cuts, ladder.sizes[level], self._stretch(index, interval, ladder, level))
            for index, (interval, cuts, ladder) in enumerate(
                zip(self._intervals(level), all_cuts, plan, strict=True)
            )
        ]
        return Grid(axes, [ladder.opened for ladder in plan])

    def is_as_wide_for(self, points: Array, horizon: float) -> bool:
        """Whether the grids of these states and this horizon would end at the same highest values."""
        other = Layout(self._model, tuple(points), float(horizon), self._tolerance, times=self.times)
        ours, theirs = ([high for _, high in each._intervals(_SEARCHED_LEVEL)] for each in (self, other))
        return ours == theirs

    def _widening(self, level: int) -> tuple[float, float]:
        """Downwards and upwards. One variable can afford the nodes for far wider scales than several can."""
        return (
            (4.0**level, 10.0 ** (level + 2)) if len(self._state) == 1 else (2.0**level, 2.0 ** (level + 2))
        )

    def _intervals(self, level: int) -> list[Interval]:
        depth = max(-math.log(self._tolerance), 10) + (3 if len(self._state) == 1 else 0) + 2 * level
        downward, upward = self._widening(level)
        intervals = []
        for variable, values, (low, high) in zip(
            self._model.variables, self._state, self.reach(depth), strict=True
        ):
            # Heavy tails can reach absurdly far, to no effect. These limits widen too, so their error is measured.
            if variable.domain != "real":
                high = min(high, max(values.max(), 1.0) * upward)
            if variable.domain == "positive":
                low = max(low, min(values.min(), 0.01) * 1e-6 / downward**3)
            elif variable.domain == "nonnegative" and low < min(self._shift(high, level), high / 20) / 100:
                low = 0.0
            intervals.append((low, high))
        return intervals

    def _shift(self, high: float, level: int) -> float:
        return min(high, 1.0) / (4 * self._widening(level)[0])

    def _stretch(self, index: int, interval: Interval, ladder: Ladder, level: int) -> Stretch:
        domain, (low, high) = self._model.variables[index].domain, interval
        if domain == "positive":
            # The price falls from 1 to 0 where the rate is of the order of 1, and changes slowly far below.
            return Focused(min(max(1.0, low), high), 4.0)
        if domain == "real" and ladder.centred:
            lowest, highest = self.reach(_CENTRAL_DEPTH)[index]
            return Centred((lowest + highest) / 2, (highest - lowest) / 2)
        even = ladder.opened and not ladder.always_stretched
        if domain == "real" or (even and (low == 0 or (high - low) * self._horizon < _NEARLY_POLYNOMIAL)):
            return Stretch()
        # Nodes are even in ln x above the shift, and crowd towards 0, where P may have a fractional power.
        return Logarithmic(self._shift(high, level))


def _axis(interval: Interval, cuts: list[float], size: int, stretch: Stretch) -> PiecewiseAxis:
    low, high = interval
    inside = [cut for cut in cuts if low < cut < high]
    if not inside:
        return PiecewiseAxis(interval, [size], stretch)
    coordinates = stretch.coordinate(np.array([low, *inside, high]))
    places = (coordinates - coordinates[0]) / (coordinates[-1] - coordinates[0])
    kept = np.concatenate(
        [[True], (np.diff(places[:-1]) > _THINNEST) & (places[1:-1] < 1 - _THINNEST), [True]]
    )
    sizes = np.ceil(size * np.maximum(np.sqrt(np.diff(places[kept])), _LEAST_SHARE)).astype(int)
    return PiecewiseAxis(
        np.array([low, *inside, high])[kept].tolist(), np.maximum(sizes, 4).tolist(), stretch
    )
