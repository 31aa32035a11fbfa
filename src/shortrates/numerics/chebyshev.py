"""Chebyshev collocation on an interval, which may be stretched and cut into pieces."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np

from shortrates.numerics.checks import Array
from shortrates.numerics.stretches import Logarithmic, Stretch


@cache
def _reference(size: int) -> tuple[Array, Array, Array]:
    """Ascending nodes on [0, 1], their barycentric weights, and the differentiation matrix."""
    angles = np.linspace(0, np.pi / 2, size)
    weights = np.where(np.arange(size) % 2, -1.0, 1.0)
    weights[[0, -1]] /= 2
    # sin²a − sin²b = sin(a + b) sin(a − b), which has no cancellation
    gaps = np.sin(angles[:, None] + angles) * np.sin(angles[:, None] - angles) + np.eye(size)
    matrix = weights / weights[:, None] / gaps
    return np.sin(angles) ** 2, weights, matrix - np.diag(matrix.sum(axis=1))


class PiecewiseAxis:
    """A polynomial in the stretch's coordinate between each two edges, known by its values at ``nodes``.

    Pieces meet with equal values and slopes. Those conditions fix the values at the inner edges, which are
    therefore no nodes: a coefficient may jump there, and a payoff may have a kink.
    """

    def __init__(self, edges: Sequence[float], sizes: Sequence[int], stretch: Stretch) -> None:
        self.low, self.high, self._sizes, self._stretch = edges[0], edges[-1], sizes, stretch
        self._edges = stretch.coordinate(np.array(edges, dtype=float))
        pieces = list(
            zip(self._edges[:-1], self._edges[1:] - self._edges[:-1], map(_reference, sizes), strict=True)
        )
        u = np.concatenate([start + length * unit for start, length, (unit, _, _) in pieces])
        along_u = np.zeros((len(u), len(u)))  # scipy's block_diag would take longer than all the rest
        for end, (_, length, (unit, _, matrix)) in zip(accumulate(sizes), pieces, strict=True):
            along_u[end - len(unit) : end, end - len(unit) : end] = matrix / length
        twice = along_u @ along_u

        slope, bend = stretch.slopes(u)
        first = along_u / slope[:, None]
        second = (twice - bend[:, None] * first) / slope[:, None] ** 2

        kept, self._extension = _without_constrained(along_u, sizes)
        self.nodes = stretch.position(u[kept])
        self.nodes[0] = self.low  # not a rounding error below a bound
        self.size = len(self.nodes)
        #: The matrices of d/dx and d²/dx².
        self.derivatives = self._extended(first[kept]), self._extended(second[kept])

    def _extended(self, matrix: Array) -> Array:
        return matrix if self._extension is None else matrix @ self._extension

    def position(self, shares: Array) -> Array:
        """The points at these shares of the axis, as measured in the stretch's coordinate."""
        return self._stretch.position(self._edges[0] + shares * (self._edges[-1] - self._edges[0]))

    def share(self, points: Array) -> Array:
        """The inverse of `position`."""
        return (self._stretch.coordinate(points) - self._edges[0]) / (self._edges[-1] - self._edges[0])

    def interpolation(self, points: Array) -> Array:
        """The matrix that takes values at the nodes to values at the points."""
        u = self._stretch.coordinate(points)
        owners, blocks = np.searchsorted(self._edges[1:-1], u), []
        for piece, size in enumerate(self._sizes):
            nodes, weights, _ = _reference(size)
            start, end = self._edges[piece : piece + 2]
            gaps = (u - start) / (end - start) - nodes[:, None]  # numpy is fastest along the last axis
            gaps[np.abs(gaps) < 1e-200] = 1e-200  # a point on a node takes its value
            blocks.append(weights[:, None] / gaps * (owners == piece))
        terms = np.concatenate(blocks)
        return self._extended((terms / terms.sum(axis=0)).T)


class Axis(PiecewiseAxis):
    """One polynomial in x, or in ln(x + shift) if a positive shift is given."""

    def __init__(self, low: float, high: float, size: int, shift: float | None = None) -> None:
        super().__init__((low, high), (size,), Stretch() if shift is None else Logarithmic(shift))


def _without_constrained(along_u: Array, sizes: Sequence[int]) -> tuple[Any, Array | None]:
    """The points whose values are free, and the matrix that gives all values from theirs."""
    if len(sizes) == 1:
        return slice(None), None
    identity, joints = np.eye(len(along_u)), np.cumsum(sizes)[:-1]
    conditions = [identity[joints] - identity[joints - 1], along_u[joints] - along_u[joints - 1]]
    constraints = np.concatenate(conditions)
    fixed = np.concatenate([joints, joints - 1])
    kept = np.delete(np.arange(len(along_u)), fixed)
    extension = identity[:, kept]
    extension[fixed] = -np.linalg.solve(constraints[:, fixed], constraints[:, kept])
    return kept, extension
