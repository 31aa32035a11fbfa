"""Where a function on a grid changes sign, and its positive part without the error of sampling a kink."""

from functools import cache

import numpy as np

from shortrates.numerics.chebyshev import PiecewiseAxis
from shortrates.numerics.checks import Array
from shortrates.pricing.pde.grid import Grid

#: A root is interpolated between these shares of its cell. If it is off by δ, a price is off by δ² only.
_SHARES = np.linspace(0, 1, 49)


def sign_changes(axis: PiecewiseAxis, values: Array, noise: float) -> list[tuple[float, bool]]:
    """Each root, and whether the function rises there. Values within ``noise`` of zero have no sign."""
    clear = np.abs(values) > noise
    nodes, positive, roots = axis.nodes[clear], values[clear] > 0, []
    for cell in np.flatnonzero(positive[1:] != positive[:-1]):
        points, rises = nodes[cell] + _SHARES * (nodes[cell + 1] - nodes[cell]), bool(positive[cell + 1])
        found = axis.interpolation(points) @ values
        after = int(((found > 0) == rises).argmax())
        share = found[after] / (found[after] - found[after - 1])
        roots.append((float(points[after] - share * (points[1] - points[0])), rises))
    return roots


def resampled(values: Array, grid: Grid, points: list[Array]) -> Array:
    """Values whose last axes are the grid's, on the product of the ``points`` of each axis. Flat beyond the grid."""
    for index, (axis, places) in enumerate(zip(grid.axes, points, strict=True), start=-len(points)):
        weights = axis.interpolation(np.clip(places, axis.low, axis.high))
        values = (values.swapaxes(index, -1) @ weights.T).swapaxes(index, -1)
    return values


@cache
def _cosines(size: int) -> tuple[Array, Array]:
    """2·size midpoints θ of [0, π], and cos kθ by (k, θ). They integrate the products below exactly."""
    angles = (np.arange(2 * size) + 0.5) * np.pi / (2 * size)
    return angles, np.cos(np.outer(np.arange(2 * size), angles))


def positive_part(values: Array, grid: Grid, target: Grid) -> Array:
    """max(values, 0), as its Chebyshev projection on a ``target`` of two axes.

    No grid can be cut along a curve, and values at the nodes would misplace the kink by up to a cell. The projection
    differs from the function only by short waves, which diffusion removes. Its integrals are exact along the lines
    of one axis, from each line's roots. Across the lines they are smooth, and take Gauss–Chebyshev quadrature.
    """
    angles = [_cosines(size)[0] for size in target.shape]
    points = [axis.position(np.sin(each / 2) ** 2) for axis, each in zip(target.axes, angles, strict=True)]
    fine = resampled(values, grid, points)
    # The lines run along the axis on which they meet the kink more often.
    across = np.diff(fine > 0, axis=0).sum() > np.diff(fine > 0, axis=1).sum()
    fine = fine * (_indicator(fine.T).T if across else _indicator(fine))
    for index, axis in enumerate(target.axes):
        at_nodes = np.arccos(np.clip(1 - 2 * axis.share(axis.nodes), -1, 1))
        waves = np.cos(np.outer(at_nodes, np.arange(axis.size))) / axis.size
        waves[:, 0] /= 2
        fine = (fine.swapaxes(index, -1) @ (waves @ _cosines(axis.size)[1][: axis.size]).T).swapaxes(
            index, -1
        )
    return fine


def _indicator(lines: Array) -> Array:
    """For each row, the cosine series of the function that is 1 where the row is positive, and 0 elsewhere."""
    angles, cosines = _cosines(lines.shape[1] // 2)
    rows, cells = np.nonzero(np.diff(lines > 0, axis=1))
    left, right = lines[rows, cells], lines[rows, cells + 1]
    roots = (angles[cells] + (angles[1] - angles[0]) * left / (left - right))[:, None]
    orders, series = np.arange(1, len(angles)), np.zeros(lines.shape)
    series[:, 0] = np.pi * (lines[:, -1] > 0)
    terms = np.column_stack([roots, 2 * np.sin(roots * orders) / orders])
    np.add.at(series, rows, np.where(left > 0, 1, -1)[:, None] * terms)
    return series @ cosines / np.pi
