"""Refining grids and time steps, and judging the error from the changes."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from shortrates.numerics.checks import Array
from shortrates.pricing.pde.grid import Grid

#: Values, and a bound on their errors.
Estimate = tuple[Array, Array]

#: Two grids can agree by luck, so their difference counts this many times, and the one before counts too:
_SAFETY = 5
#: by the number of variables, a refinement is not believed to gain more than this.
_BEST_GAIN = {1: 300, 2: 1, 3: 1}
#: Time steps may use this share of the tolerance. It is small, since they also blur the grids' differences.
TIME_SHARE = 0.1
#: Extrapolation takes this many runs, which gives it that order.
_RUNS = 4
_PATIENCE = 3


def over_grids(
    grids: Iterable[Grid], solve: Callable[[Grid], Estimate]
) -> Iterator[tuple[Grid, Array, Array]]:
    """Each grid with its values and their errors, which are NaN until three grids have answered."""
    previous = last_change = np.asarray(np.nan)
    for grid in grids:
        try:
            values, time_error = solve(grid)
        except (FloatingPointError, np.linalg.LinAlgError):  # an unstable grid; the next may do
            previous = last_change = np.asarray(np.nan)
            continue
        change = np.abs(values - previous)
        grid_error = np.maximum(_SAFETY * change, last_change / _BEST_GAIN[len(grid.axes)])
        yield grid, values, grid_error + time_error
        previous, last_change = values, change


def settled(estimates: Iterable[Estimate], target: float, judged: Array | slice = slice(None)) -> Estimate:
    """The first estimate whose judged errors meet the target, or the last before they stop falling."""
    best, stalled, estimate = np.inf, 0, None
    for estimate in estimates:
        worst = estimate[1][judged].max()
        best, stalled = (worst, 0) if worst < best else (best, stalled + 1)
        if worst <= target or stalled == _PATIENCE:
            break
    if estimate is None:
        raise FloatingPointError("the grid is too large for enough time steps")
    return estimate


def by_doubling(run: Callable[[int], Array], most: float) -> Iterator[Estimate]:
    """Runs with 1, 2, 4, … times the first steps, of a scheme whose order is high."""
    factor, previous = 2, run(1)
    while factor <= max(most, 2):
        values = run(factor)
        yield values, 2 * np.abs(values - previous)
        factor, previous = 2 * factor, values


def by_extrapolation(run: Callable[[int], Array], most: float) -> Iterator[Estimate]:
    """Runs with 8, 12, 16, 24, … steps of a first-order scheme, extrapolated by Neville's table."""
    counts, row = [8], [run(8)]
    while (count := 12 if len(counts) == 1 else 2 * counts[-2]) <= most:
        above, row = row, [run(count)]
        for before, earlier in zip(above[: _RUNS - 1], counts[::-1], strict=False):
            row.append(row[-1] + (row[-1] - before) / (count / earlier - 1))
        counts.append(count)
        if len(above) == _RUNS:
            yield row[-1], 2 * np.maximum(np.abs(row[-1] - above[-1]), np.abs(row[-1] - row[-2]))
