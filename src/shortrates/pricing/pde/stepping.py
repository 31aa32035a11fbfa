"""Time steps for coefficients that change with time.

Each maturity then has an equation of its own, backwards from that date. All of them share the same
steps, so the product of the steps' matrices is built forwards from today, and serves every maturity.
The steps are Radau's of four stages: of order 7, and damping what the grid cannot resolve.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.pricing.pde.grid import Grid, Operator

_STAGES = 4
_NODES = (1 + np.sort(legendre.legroots([0] * (_STAGES - 1) + [1, -1]).real)) / 2
_POWERS = np.arange(1, _STAGES + 1)
_TABLEAU = _NODES[:, None] ** _POWERS / _POWERS @ np.linalg.inv(_NODES[:, None] ** (_POWERS - 1))
#: The last stage is taken this share of the horizon inside its step, on the right side of a jump.
_INSIDE = 1e-11
_FIRST_STEPS, _LONGEST_FIRST_STEP = 2, 4.0
#: In nodes cubed: the work of a run of a few seconds, and what a step costs besides its linear system.
_MOST_WORK, _OVERHEAD = 1e9, 1e5
#: The coefficients are smooth between the edges, so a need for more is the grid's fault.
_MOST_REFINEMENT = 64


def _first_counts(edges: Array) -> Array:
    """The steps between each two edges, before any refinement."""
    longest = min(edges[-1] / _FIRST_STEPS, _LONGEST_FIRST_STEP)
    return np.ceil(np.diff(edges) / longest).astype(int)


def most_refinement(grid: Grid, edges: Array) -> float:
    return min(_MOST_WORK / (grid.size**3 + _OVERHEAD) / _first_counts(edges).sum(), _MOST_REFINEMENT)


def state_prices(
    model: Model, grid: Grid, rows: Array, edges: Array, refinement: int
) -> Iterator[tuple[float, Array, Array]]:
    """At each edge after the first, today's value of a payoff v on the grid is exp(level)·(rows @ v).

    ``rows`` starts as the weights that interpolate at today's states. The third item is what the bond,
    v = 1, is worth beyond exp(level), as a share of that; it keeps its digits at short maturities.
    """
    level, excess = 0.0, np.zeros(len(rows))
    for (begin, end), count in zip(pairwise(edges), refinement * _first_counts(edges), strict=True):
        for earlier, later in pairwise(np.linspace(begin, end, count + 1)):
            change = _step(model, grid, rows, earlier, later, _INSIDE * edges[-1])
            excess = excess + change[:, -1]
            growth = np.median(excess)
            level, excess = level + np.log1p(growth), (excess - growth) / (1 + growth)
            rows = (rows + change[:, :-1]) / (1 + growth)
        yield level, rows, excess


def _stages(model: Model, grid: Grid, earlier: float, later: float, inside: float) -> tuple[Array, Array]:
    """The linear system for the stages' changes, and its right-hand sides for each node's value and for 1."""
    times = np.maximum(later - (later - earlier) * _NODES, min(earlier + inside, later))
    operators = [Operator(model.at(time), grid) for time in times.tolist()]
    slopes = np.array([np.column_stack([each.matrix(), each.potential.ravel()]) for each in operators])
    weights, size = (later - earlier) * _TABLEAU, _STAGES * grid.size
    # Built in place and in its final order, since a copy would take as long as solving it.
    system = np.multiply(-weights[:, None, :, None], slopes[..., :-1].swapaxes(0, 1), order="C").reshape(
        size, size
    )
    system.flat[:: size + 1] += 1
    return system, np.tensordot(weights, slopes, 1).reshape(size, -1)


def _step(model: Model, grid: Grid, rows: Array, earlier: float, later: float, inside: float) -> Array:
    """rows·(S − I) and, in a last column, rows·(S − I)·1, where S takes values back from the later time."""
    system, forcing = _stages(model, grid, earlier, later, inside)
    # Solving for the rows, which are few, is cheaper than for the columns.
    last_stage = np.pad(rows, ((0, 0), (len(system) - grid.size, 0)))
    return np.linalg.solve(system.T, last_stage.T).T @ forcing


def values_before(model: Model, grid: Grid, values: Array, begin: float, end: float, steps: int) -> Array:
    """Claims worth ``values`` (claim, node) at the end, as valued at the beginning. No break lies between."""
    for later, earlier in pairwise(np.linspace(end, begin, steps + 1).tolist()):
        system, forcing = _stages(model, grid, earlier, later, _INSIDE * end)
        values = values + np.linalg.solve(system, forcing[:, :-1] @ values.T)[-grid.size :].T
    return values


def log_prices(model: Model, grid: Grid, tau: Array, points: Array, edges: Array, refinement: int) -> Array:
    """``tau`` is ascending and among the edges, and ``points`` has a column for each of its entries."""
    states, which = np.unique(points, axis=1, return_inverse=True)
    result, cuts = np.empty(len(tau)), np.searchsorted(tau, edges, side="right")
    found = state_prices(model, grid, grid.interpolation(states), edges, refinement)
    for (first, last), (level, _, excess) in zip(pairwise(cuts), found, strict=True):
        result[first:last] = level + np.log1p(excess[which.ravel()[first:last]])
    return result
