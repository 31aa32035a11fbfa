"""The value of any payoff of a one-factor model's rate at an expiry, such as an option's."""

from collections.abc import Callable, Sequence

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.numerics.evolution import expm1
from shortrates.pricing.pde import stepping
from shortrates.pricing.pde.grid import Grid, Operator
from shortrates.pricing.pde.layout import CLOSED, Layout
from shortrates.pricing.pde.refinement import TIME_SHARE, Estimate, by_doubling, over_grids, settled
from shortrates.pricing.pde.solver import affordable_grids


@np.errstate(all="ignore")  # branches not taken may overflow; the result is checked
def claim_value(
    model: Model, expiry: float, rates: Array, payoff: Callable[[Array], Array], kinks: Sequence[float],
    tolerance: float,
) -> Estimate:  # fmt: skip
    """E[exp(−∫r dt)·payoff(r at the expiry)] from each of today's ``rates``, and its error, in price.

    ``payoff`` takes n rates to an array (n,) or (n, claims), and the result is (rates,) or (rates, claims).
    It must be smooth but for kinks or jumps at ``kinks``. Take any shift off the model first.
    """
    model.check_stays_in_domain_until(expiry)
    layout, least = Layout(model, (rates,), expiry, tolerance, kinks), np.inf
    edges = np.array([0.0, *layout.times, expiry])

    def on_grid(grid: Grid) -> Estimate:
        rows, final = grid.interpolation(rates[None]), payoff(grid.points[0])
        if not model.time_dependent:
            values = rows @ (final + expm1(Operator(model, grid).matrix(), expiry) @ final)
            return values, np.zeros_like(values)

        def run(factor: int) -> Array:
            *_, (level, prices, _) = stepping.state_prices(model, grid, rows, edges, factor)
            return np.exp(level) * prices @ final

        return settled(by_doubling(run, stepping.most_refinement(grid, edges)), TIME_SHARE * tolerance)

    for _, values, error in over_grids(affordable_grids(model, layout, CLOSED[1]), on_grid):
        if error.max() <= tolerance:
            return values, error
        least = np.fmin(least, error.max())
    raise AccuracyError(
        f"the pde method was asked for a price error of {tolerance:.1e}, but its smallest error was {least:.1e}, for "
        f"{model} at expiry {expiry:g}. Raise the tolerance, or price less extreme states and strikes"
    )
