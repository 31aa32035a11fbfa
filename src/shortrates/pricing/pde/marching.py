"""ln P on one grid, at every maturity and state of a call, for constant coefficients."""

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.numerics.evolution import Evolution
from shortrates.pricing.pde.grid import Grid, Operator
from shortrates.pricing.pde.splitting import SplitEvolution

_LOG_RANGE_PER_STAGE = 7
_MOST_STAGES = 200
_NUMBERS_PER_BLOCK = 2**21


def march(model: Model, grid: Grid, tau: Array, points: Array, steps: int | None = None) -> Array:
    """``tau`` is ascending, and ``points`` has a column for each of its entries.

    Time is exact, unless a number of split ``steps`` a stage is given.
    Where P spans many orders of magnitude, rounding in its large values would swamp the small ones.
    So time passes in stages, and each starts by dividing out the level of P, and its exponential
    slope along the variables that have no lower bound.
    """
    centre = (points.min(axis=1) + points.max(axis=1))[:, None] / 2
    unbounded = [i for i, variable in enumerate(model.variables) if variable.domain == "real"]
    spread = max(0.1, np.abs(model.short_rate(tuple(points))).max())
    if unbounded:
        along_unbounded = np.where([[i in unbounded] for i in range(len(centre))], grid.points, centre)
        spread = max(spread, np.ptp(model.short_rate(tuple(along_unbounded))))
    stages = int(min(np.ceil(tau[-1] * spread / _LOG_RANGE_PER_STAGE), _MOST_STAGES))
    duration, block = tau[-1] / stages, max(_NUMBERS_PER_BLOCK // grid.size, 1)
    cuts = [0, *np.searchsorted(tau, duration * np.arange(1, stages), side="right"), len(tau)]

    # P = exp(level − tilt·(x − centre)) · (1 + excess)
    level, tilt, excess = 0.0, np.zeros(len(grid.axes)), np.zeros(grid.size)
    result = np.empty(len(tau))
    evolution: Evolution | SplitEvolution
    for stage in range(stages):
        operator = Operator(model, grid, tilt)
        forcing = (operator.potential + (operator(excess.reshape(grid.shape)) if stage else 0)).ravel()
        if steps is None:
            evolution = Evolution(operator.matrix(), forcing, duration, tau[0] if stages == 1 else duration)
        else:
            evolution = SplitEvolution(operator, forcing, duration, steps, grid.nearest(centre[:, 0]))
        for start in range(cuts[stage], cuts[stage + 1], block):
            part = slice(start, min(start + block, cuts[stage + 1]))
            times, index = np.unique(tau[part] - stage * duration, return_inverse=True)
            values = (excess[:, None] + evolution(times)).T[index]
            change = np.einsum("pn,pn->p", grid.interpolation(points[:, part]), values)
            result[part] = level - tilt @ (points[:, part] - centre) + np.log1p(change)
        if stage + 1 < stages:
            profile = 1 + excess + evolution(np.array([duration]))[:, 0]
            height, extra = (grid.interpolation(centre) @ profile)[0], np.zeros_like(tilt)
            extra[unbounded] = [-(grid.interpolation(centre, i) @ profile)[0] / height for i in unbounded]
            excess = profile / height * np.exp(extra @ (grid.points - centre)) - 1
            level, tilt = level + np.log(height), tilt + extra
    return result
