"""Bond prices on finer and wider grids, until they agree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, takewhile

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, State
from shortrates.numerics.chebyshev import PiecewiseAxis
from shortrates.numerics.checks import Array, positive
from shortrates.pricing.pde import stepping
from shortrates.pricing.pde.grid import Grid
from shortrates.pricing.pde.layout import Layout, Plan
from shortrates.pricing.pde.marching import March
from shortrates.pricing.pde.refinement import (
    TIME_SHARE,
    Estimate,
    by_doubling,
    by_extrapolation,
    over_grids,
    settled,
)

#: In yield, by the number of state variables. The last is half the last digit of a Euribor quote.
DEFAULT_TOLERANCE = {1: 1e-8, 2: 1e-6, 3: 5e-6}

#: Maturities below this share of the longest may get a narrower grid of their own.
_SHORT = 0.25
#: Below this share they must: the layer at a closed end is so thin that all grids miss it alike, and agree.
_UNRESOLVED = 0.01
#: The grids are laid out for the tolerance, so their agreement far below this share of it may be luck.
_LEAST_STATED = 0.05
#: Up to this size, one more grid costs less than a new start for the short maturities.
_CHEAP_NODES = 64
#: With several variables, a grid of more nodes takes split steps in place of a matrix exponential.
_LARGEST_DENSE = 230
#: Limits on the work for one grid, each worth a few seconds.
_MOST_NODES_ON_A_LINE, _MOST_NODES, _MOST_STEPPED_NODES = 1000, 160_000, 500
_MOST_SPLIT_STEPS, _MOST_NODES_TIMES_STEPS = 4096, 1.6e7


@dataclass(frozen=True)
class GridSolution:
    log_price: Array
    #: Estimated, in yield, from the changes since the grids before, which were coarser and ended sooner.
    error: Array
    #: The grid of the longest maturity.
    axes: list[PiecewiseAxis]


def suits(model: Model) -> bool:
    return len(model.variables) <= (2 if model.time_dependent else 3)


def log_price(model: Model, tau: Array, state: State, *, tolerance: float | None = None) -> Array:
    return solve(model, tau, state, tolerance).log_price


def solve(model: Model, tau: Array, state: State, tolerance: float | None) -> GridSolution:
    tolerance = DEFAULT_TOLERANCE[len(state)] if tolerance is None else positive("tolerance", tolerance)
    model.check_stays_in_domain_until(float(tau.max()))
    broadcast = np.broadcast_arrays(tau, *state)
    order = np.argsort(broadcast[0], axis=None, kind="stable")
    columns = np.array([array.ravel()[order] for array in broadcast])
    solution = _refine(model, columns[0], columns[1:], tolerance)
    inverse = np.argsort(order).reshape(broadcast[0].shape)
    return GridSolution(solution.log_price[inverse], solution.error[inverse], solution.axes)


def affordable_grids(model: Model, layout: Layout, plan: Plan) -> Iterator[Grid]:
    most = _MOST_NODES_ON_A_LINE if len(plan) == 1 else _MOST_NODES
    return takewhile(
        lambda grid: grid.size <= (_MOST_STEPPED_NODES if model.time_dependent else most), layout.grids(plan)
    )


def _refine(
    model: Model, tau: Array, points: Array, tolerance: float, times: Sequence[float] | None = None
) -> GridSolution:
    least, layout = np.inf, Layout(model, tuple(points), float(tau[-1]), tolerance, times=times)
    march, long = March(model, tau, points), tau > _SHORT * tau[-1]
    for plan in layout.plans():
        safety = layout.safety_factor(plan)
        on_grid = partial(_yields, march, layout.times, TIME_SHARE * tolerance / safety)
        patient = len(points) == 1 and not plan[0].opened and tau[0] >= _UNRESOLVED * tau[-1]
        answers = (
            (grid, yields, np.maximum(safety * estimate, _LEAST_STATED * tolerance))
            for grid, yields, estimate in over_grids(affordable_grids(model, layout, plan), on_grid)
        )
        for grid, yields, error in answers:
            missed = ~(error <= tolerance) | ((tau < _UNRESOLVED * tau[-1]) & (not all(grid.open_axes)))
            long_ones_met = not missed[long].any()
            if long_ones_met and missed.any() and patient and grid.size <= _CHEAP_NODES:
                long_ones_met = patient = False
            if long_ones_met:
                found = -yields * tau
                # Under a heavy tail, a new start would pass through grids as wide as these.
                if missed.any() and patient and layout.is_as_wide_for(points[:, missed], tau[missed][-1]):
                    for _, finer, its_error in islice(answers, 1):
                        met = missed & (its_error <= tolerance)
                        found[met], error[met], missed = -(finer * tau)[met], its_error[met], missed & ~met
                if missed.any():
                    rest = _refine(model, tau[missed], points[:, missed], tolerance, layout.times)
                    found[missed], error[missed] = rest.log_price, rest.error
                return GridSolution(found, error, grid.axes)
            least = np.fmin(least, error[long].max())
    reached = f"its smallest error was {least:.1e}" if np.isfinite(least) else "it found no finite price"
    raise AccuracyError(
        f"the pde method was asked for a yield error of {tolerance:.1e}, but {reached}, for {model} up to maturity "
        f"{tau[-1]:g}. Raise the tolerance, price a narrower range of states in one call, or use the monte_carlo method"
    )


def _yields(march: March, times: Sequence[float], target: float, grid: Grid) -> Estimate:
    """The yields on one grid, and the errors that come from time steps."""
    model, tau, points = march.model, march.tau, march.points
    if model.time_dependent:
        edges = np.unique(np.concatenate([[0.0], times, tau]))
        estimates = by_doubling(
            lambda factor: -stepping.log_prices(model, grid, tau, points, edges, factor) / tau,
            stepping.most_refinement(grid, edges),
        )
    elif len(points) > 1 and grid.size > _LARGEST_DENSE:
        estimates = by_extrapolation(
            lambda steps: -march.log_prices(grid, steps) / tau,
            min(_MOST_SPLIT_STEPS, _MOST_NODES_TIMES_STEPS / grid.size),
        )
    else:
        return -march.log_prices(grid) / tau, np.zeros(len(tau))
    return settled(estimates, target, tau > _SHORT * tau[-1])
