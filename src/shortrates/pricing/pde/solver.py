"""Choosing domains and grids until two in a row agree."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Domain, Model, State
from shortrates.numerics.chebyshev import Axis
from shortrates.numerics.checks import Array, positive
from shortrates.pricing.pde.grid import Grid
from shortrates.pricing.pde.marching import march
from shortrates.pricing.reach import Interval, reach

#: In yield, by the number of state variables. The last is half the last digit of a Euribor quote.
DEFAULT_TOLERANCE = {1: 1e-8, 2: 1e-6, 3: 5e-6}

#: For each axis, whether it is open (see `grid`), and its sizes from coarse to fine.
Plan = tuple[tuple[bool, tuple[int, ...]], ...]
#: Tried in order, the cheapest first. Prices are often smoother in the rate than in what drives it.
_PLANS: dict[int, tuple[Plan, ...]] = {
    1: (((True, (10, 14, 20, 28)),), ((False, (24, 36, 54, 80, 120, 180, 270, 400)),)),
    2: (
        ((True, (8, 11, 15, 20)),) * 2,
        ((True, (8, 11, 14, 17, 20)), (False, (20, 30, 44, 64, 90))),
        ((False, (20, 28, 40, 54, 70)),) * 2,
    ),
    3: (((True, (6, 8, 10, 13)),) * 3, ((False, (8, 11, 14, 18)),) * 3),
}
#: Two grids can agree by luck, so their difference counts this many times.
_SAFETY = 5
#: With one variable a third grid is cheap, and a refinement is not believed to gain more than this.
_BEST_GAIN = 300
#: Maturities below this share of the longest may get a narrower grid of their own.
_SHORT = 0.25
#: Below this share they must: the layer at a closed end is so thin that all grids miss it alike, and agree.
_UNRESOLVED = 0.01
#: Up to this size, one more grid costs less than a new start for the short maturities.
_CHEAP_NODES = 54
#: Below this width times maturity, a polynomial of low degree in x follows exp(−τx).
_NEARLY_POLYNOMIAL = 5


@dataclass(frozen=True)
class GridSolution:
    log_price: Array
    #: Estimated, in yield, from the change since the grid before, which was coarser and ended sooner.
    error: Array
    #: The grid of the longest maturity.
    axes: list[Axis]


def suits(model: Model) -> bool:
    return len(model.variables) in DEFAULT_TOLERANCE


def log_price(model: Model, tau: Array, state: State, *, tolerance: float | None = None) -> Array:
    return solve(model, tau, state, tolerance).log_price


def solve(model: Model, tau: Array, state: State, tolerance: float | None) -> GridSolution:
    tolerance = DEFAULT_TOLERANCE[len(state)] if tolerance is None else positive("tolerance", tolerance)
    model.check_stays_in_domain()
    broadcast = np.broadcast_arrays(tau, *state)
    order = np.argsort(broadcast[0], axis=None, kind="stable")
    columns = np.array([array.ravel()[order] for array in broadcast])
    solution = _refine(model, columns[0], columns[1:], tolerance)
    inverse = np.argsort(order).reshape(broadcast[0].shape)
    return GridSolution(solution.log_price[inverse], solution.error[inverse], solution.axes)


def _refine(model: Model, tau: Array, points: Array, tolerance: float) -> GridSolution:
    least, plans = np.inf, _PLANS[len(points)]
    if len(points) == 1 and model.variables[0].domain == "positive" and tau[-1] > 1:
        plans = plans[::-1]  # an open axis rarely converges over many decades of the rate
    for plan in plans:
        previous = last_change = np.full(len(tau), np.nan)
        patient = len(points) == 1 and not plan[0][0] and tau[0] >= _UNRESOLVED * tau[-1]
        for grid in _grids(model, tuple(points), float(tau[-1]), tolerance, plan):
            try:
                current = march(model, grid, tau, points)
            except (FloatingPointError, np.linalg.LinAlgError):  # an unstable grid; the next may do
                current = np.full(len(tau), np.nan)
            change = np.abs(current - previous) / tau
            error = np.maximum(_SAFETY * change, last_change / _BEST_GAIN if len(points) == 1 else 0)
            missed = ~(error <= tolerance) | ((tau < _UNRESOLVED * tau[-1]) & (not all(grid.open_axes)))
            long_ones_met = not missed[tau > _SHORT * tau[-1]].any()
            if long_ones_met and missed.any() and patient and grid.shape[0] <= _CHEAP_NODES:
                long_ones_met = patient = False
            if long_ones_met:
                if missed.any():
                    rest = _refine(model, tau[missed], points[:, missed], tolerance)
                    current[missed], error[missed] = rest.log_price, rest.error
                return GridSolution(current, error, grid.axes)
            least, previous, last_change = np.fmin(least, error.max()), current, change
    reached = f"got down to {least:.1e} only" if np.isfinite(least) else "found no finite price"
    raise AccuracyError(
        f"the pde method was asked for a yield error of {tolerance:.1e} and {reached}, for {model} up to maturity "
        f"{tau[-1]:g}. Raise the tolerance, price fewer or nearer states, or use the monte_carlo method"
    )


def _grids(model: Model, state: State, horizon: float, tolerance: float, plan: Plan) -> Iterator[Grid]:
    """Each is finer and wider than the last, so that their difference shows both kinds of error."""
    intervals_at = reach(model, state, horizon)
    for level in range(len(plan[0][1])):
        depth = max(-np.log(tolerance), 10) + (3 if len(state) == 1 else 0) + 2 * level
        intervals = intervals_at(depth)
        # One variable can afford the nodes for far wider scales than several can.
        widening = (4.0**level, 10.0 ** (level + 2)) if len(state) == 1 else (2.0**level, 2.0 ** (level + 2))
        axes = []
        for variable, values, interval, (opened, sizes) in zip(
            model.variables, state, intervals, plan, strict=True
        ):
            axis = _axis(variable.domain, values, interval, sizes[level], *widening)
            plain = axis.low == 0 or (axis.high - axis.low) * horizon < _NEARLY_POLYNOMIAL
            axes.append(replace(axis, shift=None) if opened and plain and axis.shift else axis)
        yield Grid(model, axes, [opened for opened, _ in plan])


def _axis(
    domain: Domain, values: Array, interval: Interval, size: int, downward: float, upward: float
) -> Axis:
    low, high = interval
    if domain == "real":
        return Axis(low, high, size)
    # Heavy tails can reach absurdly far, to no effect. These limits widen too, so their error is measured.
    high = min(high, max(values.max(), 1.0) * upward)
    if domain == "positive":
        return Axis(max(low, min(values.min(), 0.01) * 1e-6 / downward**3), high, size, 0.0)
    # Nodes are even in ln x above the shift, and crowd towards 0, where P may have a fractional power.
    shift = min(high, 1.0) / (4 * downward)
    return Axis(0.0 if low < min(shift, high / 20) / 100 else low, high, size, shift)
