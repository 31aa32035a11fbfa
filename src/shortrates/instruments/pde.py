"""Options on cash flows in any one-factor model, by two passes of the PDE.

The first finds the flows' value at the expiry as a function of the rate, and where it changes sign. The second
takes its positive part back to today on grids that are cut there, so the kink costs no accuracy.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
import scipy

from shortrates.errors import AccuracyError
from shortrates.instruments.claim import Estimate, FlowOption
from shortrates.models.base import Model
from shortrates.models.ckls import CKLSFamily
from shortrates.models.nonlinear import BlackKarasinski
from shortrates.models.piecewise import gaussian_periods
from shortrates.numerics.checks import Array
from shortrates.numerics.evolution import Evolution
from shortrates.pricing.features import time_breaks
from shortrates.pricing.pde import stepping
from shortrates.pricing.pde.claims import claim_value
from shortrates.pricing.pde.grid import Grid, Operator
from shortrates.pricing.pde.layout import CLOSED, Layout
from shortrates.pricing.pde.refinement import TIME_SHARE, by_doubling, over_grids, settled
from shortrates.pricing.pde.solver import affordable_grids
from shortrates.pricing.reach import Interval, reach
from shortrates.scenario.curves import curves_of

#: In price, for a largest payment of 1.
DEFAULT_TOLERANCE = 2e-8
#: The first pass is judged at this many rates, which span what is likely at the expiry (see `reach`).
_PROBES, _LIKELY_DEPTH = 9, 4
_SCANNED, _FARTHEST_DEPTH = 65, 30

#: The flows' value at the expiry as a function of the rate, rates between which to seek its roots, and its error.
Flows = tuple[Callable[[Array], Array], Array, float]


def suits(model: Model) -> bool:
    return len(model.variables) == 1


def decided_early(model: Model, claim: FlowOption) -> FlowOption:
    """The same option, expiring when the rate has had its last shock.

    From then on the holder knows whether exercise will pay. Without diffusion, the payoff's kink would stay sharp
    and drift away from the cut in the grid.
    """
    last_shock = claim.expiry
    if periods := gaussian_periods(model):
        ends = np.minimum(np.append(periods.starts[1:], np.inf), claim.expiry)
        shocked = (periods.starts < claim.expiry) & periods.covariances.any(axis=(1, 2))
        last_shock = float(ends[shocked].max(initial=0))
    elif isinstance(model, CKLSFamily | BlackKarasinski) and not np.any(model.volatilities((1.0,))):
        last_shock = 0.0
    return (
        claim
        if last_shock == claim.expiry
        else FlowOption.of([last_shock, *claim.times], [0, *claim.amounts])
    )


@np.errstate(all="ignore")  # coarse grids may overflow; the refinement passes them over
def value(model: Model, start: Array, claim: FlowOption, *, tolerance: float | None = None) -> Estimate:
    model.check_stays_in_domain_until(float(claim.times[-1]))
    size = np.abs(claim.amounts).max()
    each = (tolerance / size if tolerance else DEFAULT_TOLERANCE) / 2
    first_pass = _from_yields if model.variables[0].domain == "real" else _from_prices
    flows, nodes, first_error = first_pass(model, start, claim.scaled(1 / size), each)
    used = flows(nodes) > 0
    kinks = [
        scipy.optimize.brentq(lambda r: flows(np.array([r]))[0], nodes[i], nodes[i + 1], xtol=1e-14)
        for i in np.flatnonzero(used[1:] != used[:-1])
    ]
    price, error = claim_value(model, claim.expiry, start, lambda r: np.maximum(flows(r), 0), kinks, each)
    # An option that is worth nothing can come out below zero, within its error.
    return Estimate(size * max(price.item(), 0.0), size * (error.item() + first_error))


def _range_at_expiry(model: Model, start: Array, expiry: float, tolerance: float, depth: float) -> Interval:
    return reach(model, (start,), expiry, time_breaks(model, (start,), expiry, tolerance))(depth)[0]


def _from_yields(model: Model, start: Array, claim: FlowOption, tolerance: float) -> Flows:
    """For a rate with no lower bound. Its bond prices span so many decades that only their yields interpolate."""
    low, high = _range_at_expiry(model, start, claim.expiry, tolerance, _FARTHEST_DEPTH)
    in_yield = tolerance / (np.abs(claim.amounts) @ claim.waits)
    curves = curves_of(model.at(claim.expiry), claim.waits, {"method": "pde", "tolerance": in_yield})

    def flows(rates: Array) -> Array:
        return np.exp(-claim.waits * curves(np.clip(rates, low, high)[None])) @ claim.amounts

    return flows, np.linspace(low, high, _SCANNED), tolerance


def _from_prices(model: Model, start: Array, claim: FlowOption, tolerance: float) -> Flows:
    """For a bounded rate. It may reach levels at which a bond is worthless and has no yield to speak of."""
    layout = Layout(model, (start,), float(claim.times[-1]), tolerance)
    low, high = _range_at_expiry(model, start, claim.expiry, tolerance, _LIKELY_DEPTH)
    probes = (np.geomspace if low > 0 else np.linspace)(low, high, _PROBES)
    edges = np.union1d([0, *claim.waits], np.maximum(np.array(layout.times) - claim.expiry, 0))
    at_nodes: dict[Grid, Array] = {}

    def on_grid(grid: Grid) -> tuple[Array, Array]:
        def run(refinement: int) -> Array:
            at_nodes[grid] = (
                _bonds(model.at(claim.expiry), grid, claim.waits, edges, refinement) @ claim.amounts
            )
            return _interpolated(grid, at_nodes[grid], probes)

        if not model.time_dependent:
            return run(1), np.zeros(_PROBES)
        return settled(by_doubling(run, stepping.most_refinement(grid, edges)), TIME_SHARE * tolerance)

    least = np.inf
    for grid, _, errors in over_grids(affordable_grids(model, layout, CLOSED[1]), on_grid):
        if errors.max() <= tolerance:
            return partial(_interpolated, grid, at_nodes[grid]), grid.points[0], float(errors.max())
        least = np.fmin(least, errors.max())
    raise AccuracyError(
        f"the pde method needs the bond prices at the expiry to within {tolerance:.1e}, but its smallest error was "
        f"{least:.1e}, for {model} up to maturity {claim.times[-1]:g}. Raise the tolerance, or use the monte_carlo method"
    )


def _interpolated(grid: Grid, values: Array, rates: Array) -> Array:
    """Flat beyond the grid, which no path that counts can leave."""
    return grid.interpolation(np.clip(rates, grid.axes[0].low, grid.axes[0].high)[None]) @ values


def _bonds(model: Model, grid: Grid, waits: Array, edges: Array, refinement: int) -> Array:
    """Prices by (node, wait)."""
    if model.time_dependent:
        found = stepping.state_prices(model, grid, np.eye(grid.size), edges, refinement)
        prices = [np.ones(grid.size), *(np.exp(level) * (1 + excess) for level, _, excess in found)]
        return np.transpose(prices)[:, np.searchsorted(edges, waits)]
    operator = Operator(model, grid)
    return 1 + Evolution(operator.matrix(), operator.potential, waits[-1], waits[1])(waits)
