"""ln P on any grid, at every maturity and state of a call, for constant coefficients."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.numerics.evolution import Evolution
from shortrates.pricing.pde.grid import Grid, Operator
from shortrates.pricing.pde.splitting import SplitEvolution

_LOG_RANGE_PER_STAGE = 7
_MOST_STAGES = 200
_NUMBERS_PER_BLOCK = 2**21


class March:
    """``tau`` is ascending, and ``points`` has a column for each of its entries.

    Where P spans many orders of magnitude, rounding in its large values would swamp the small ones.
    So time passes in stages, and each starts by dividing out the level of P, and its exponential
    slope along the variables that have no lower bound.
    """

    def __init__(self, model: Model, tau: Array, points: Array) -> None:
        self.model, self.tau, self.points = model, tau, points
        self._centre = (points.min(axis=1) + points.max(axis=1))[:, None] / 2
        self._unbounded = [i for i, variable in enumerate(model.variables) if variable.domain == "real"]
        self._spread = max(0.1, float(np.abs(model.short_rate(tuple(points))).max()))
        is_new = np.concatenate([[True], tau[1:] > tau[:-1]])
        self._times, self._time_index = tau[is_new], is_new.cumsum() - 1

    def _stages(self, grid: Grid) -> int:
        spread = self._spread
        if self._unbounded:
            moves = [[i in self._unbounded] for i in range(len(self._centre))]
            spread = max(
                spread, np.ptp(self.model.short_rate(tuple(np.where(moves, grid.points, self._centre))))
            )
        return math.ceil(min(self.tau[-1] * spread / _LOG_RANGE_PER_STAGE, _MOST_STAGES))

    def _stage(
        self, grid: Grid, tilt: Array | None, excess: Array, duration: float, steps: int | None
    ) -> Callable[[Array], Array]:
        """The excess at times since the stage began. The first stage has no tilt."""
        operator, first = Operator(self.model, grid, tilt), tilt is None
        forcing = (operator.potential + (0 if first else operator(excess.reshape(grid.shape)))).ravel()
        change: Evolution | SplitEvolution
        if steps is None:
            earliest = min(self.tau[0], duration) if first else duration
            change = Evolution(operator.matrix(), forcing, duration, earliest)
        else:
            change = SplitEvolution(operator, forcing, duration, steps, grid.nearest(self._centre[:, 0]))
        return lambda times: excess[:, None] + change(times)

    def log_prices(self, grid: Grid, steps: int | None = None) -> Array:
        """Time is exact, unless a number of split ``steps`` a stage is given."""
        tau, centre, stages = self.tau, self._centre, self._stages(grid)
        duration, block = tau[-1] / stages, max(_NUMBERS_PER_BLOCK // grid.size, 1)
        cuts = [
            0,
            *(tau.searchsorted(duration * stage, side="right") for stage in range(1, stages)),
            len(tau),
        ]

        # P = exp(level − tilt·(x − centre)) · (1 + excess)
        level, tilt, excess = 0.0, np.zeros(len(grid.axes)), np.zeros(grid.size)
        result = np.empty(len(tau))
        # Without a tilt all stages have one equation, and share its matrix exponential.
        shared = None
        if steps is None and not self._unbounded:
            operator = Operator(self.model, grid)
            shared = Evolution(operator.matrix(), operator.potential.ravel(), duration, min(tau[0], duration))
        for stage in range(stages):
            if shared:
                evolved: Callable[[Array], Array] = partial(shared, start=excess)
            else:
                evolved = self._stage(grid, tilt if stage else None, excess, duration, steps)
            for start in range(cuts[stage], cuts[stage + 1], block):
                part = slice(start, min(start + block, cuts[stage + 1]))
                index, points = self._time_index[part], self.points[:, part]
                values = evolved(self._times[index[0] : index[-1] + 1] - stage * duration).T
                result[part] = np.log1p(grid.at(points, values[index - index[0]]))
                if stage:
                    result[part] += level - tilt @ (points - centre)
            if stage + 1 < stages:
                profile = 1 + evolved(np.array([duration]))[:, 0]
                height, extra = (grid.interpolation(centre) @ profile)[0], np.zeros_like(tilt)
                extra[self._unbounded] = [
                    -(grid.interpolation(centre, i) @ profile)[0] / height for i in self._unbounded
                ]
                excess = profile / height * np.exp(extra @ (grid.points - centre)) - 1
                level, tilt = level + np.log(height), tilt + extra
        return result
