"""The values of claims on a grid, taken back in time from one date to an earlier one."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.numerics.evolution import expm1
from shortrates.pricing.pde import stepping
from shortrates.pricing.pde.grid import Grid, Operator
from shortrates.pricing.pde.splitting import DouglasStep
from shortrates.pricing.timeline import coefficients

#: In years. A longer period is taken in parts, unless a matrix exponential covers it.
_LONGEST_PART = 2.0
#: The steps of a part, by level. After a kink they converge slowly, so they must grow fast for their error to show.
_STEPS = (1, 2, 3, 5, 8, 12, 18, 27, 40)
#: Split steps are run in these multiples of that number, and extrapolated to a step of zero with these weights.
_MULTIPLES = np.array([2, 3, 4, 6])
_WEIGHTS = np.linalg.inv(np.vander(1 / _MULTIPLES, increasing=True))[0]
_MOST_EXTRA_STEPS = 16
#: Limits on the work for one period, with two variables and with one. Each is worth a few seconds.
_MOST_NODES_TIMES_STEPS, _MOST_STEPS_TIMES_NODES_CUBED = 1.6e7, 1e9
#: Douglas's steps are stable with two variables from θ = ½ (in 't Hout and Welfert, 2007), and err more as it grows.
_THETA = 0.6
#: Coefficients that are smooth in a period, and equal at these shares of it, count as constant.
_PROBES = (0.07, 0.41, 0.97)
#: Periods whose lengths agree to this many decimals share their matrices.
_DECIMALS = 12


class Backward:
    """``breaks`` are the times between which the coefficients are smooth, and ``state`` is today's.

    The number of time steps grows with the ``level`` of the grid, so that the change from one level to the next
    shows the errors of both.
    """

    def __init__(self, model: Model, grid: Grid, breaks: Sequence[float], state: Array, level: int) -> None:
        self.grid, self._model, self._breaks, self._state, self._level = grid, model, breaks, state, level
        self._known: dict[float, Callable[[Array], Array]] = {}

    def __call__(self, values: Array, begin: float, end: float) -> Array:
        """``values`` has a first axis of claims, and then the grid's shape."""
        margin = 10.0**-_DECIMALS
        edges = [begin, *(time for time in self._breaks if begin + margin < time < end - margin), end]
        for later, earlier in pairwise(edges[::-1]):
            if self._model.time_dependent:
                values = self._period(earlier, later)(values)
                continue
            length = round(later - earlier, _DECIMALS)
            if length not in self._known:
                self._known[length] = self._period(earlier, later)
            values = self._known[length](values)
        return values

    def _period(self, begin: float, end: float) -> Callable[[Array], Array]:
        parts, constant = math.ceil((end - begin) / _LONGEST_PART), self._is_constant(begin, end)
        if len(self.grid.axes) > 1:
            return self._split(np.linspace(end, begin, parts + 1).tolist(), constant)
        if not constant:
            steps = parts * _STEPS[self._level]
            if steps * self.grid.size**3 > _MOST_STEPS_TIMES_NODES_CUBED:
                raise FloatingPointError("the grid is too large for enough time steps")
            return partial(stepping.values_before, self._model, self.grid, begin=begin, end=end, steps=steps)
        change = expm1(self._operator((begin + end) / 2).matrix(), end - begin).T
        return lambda values: values + values @ change

    def _operator(self, time: float) -> Operator:
        return Operator(self._model.at(time), self.grid)

    def _is_constant(self, begin: float, end: float) -> bool:
        if not self._model.time_dependent:
            return True
        state = tuple(self.grid.points)
        snapshots = (
            np.concatenate([coefficients(now, state), now.short_rate(state), now.correlation_matrix()], None)
            for now in (self._model.at(begin + share * (end - begin)) for share in _PROBES)
        )
        return all(np.array_equal(*pair) for pair in pairwise(snapshots))

    def _split(self, edges: list[float], constant: bool) -> Callable[[Array], Array]:
        """The implicit terms only keep the steps stable, so they may be those of the middle of each part."""
        correlation = self._model.at((edges[0] + edges[-1]) / 2).correlation_matrix()
        # The mixed derivative is explicit. The more it cancels the other two, the shorter the steps must be.
        extra = 1 / max(np.linalg.det(correlation), 1 / _MOST_EXTRA_STEPS)
        counts = math.ceil(_STEPS[self._level] * extra - 0.5) * _MULTIPLES
        if counts.sum() * self.grid.size > _MOST_NODES_TIMES_STEPS:
            raise FloatingPointError("the grid is too large for enough time steps")
        centre, theta = self.grid.nearest(self._state), _THETA if constant else 1.0

        def frozen(later: float, earlier: float) -> tuple[Operator, list[DouglasStep]]:
            middle = self._operator((later + earlier) / 2)
            return middle, [DouglasStep(middle, (later - earlier) / count, centre, theta) for count in counts]

        shared = frozen(*edges[:2]) if constant else None

        def carry(values: Array) -> Array:
            for later, earlier in pairwise(edges):
                (middle, changes), runs = shared or frozen(later, earlier), []
                for count, change in zip(counts, changes, strict=True):
                    run = values.copy()
                    for time in (later - (later - earlier) * (np.arange(count) + 0.5) / count).tolist():
                        run += change((middle if constant else self._operator(time))(run))
                    runs.append(run)
                values = np.tensordot(_WEIGHTS, runs, 1)
            return values

        return carry
