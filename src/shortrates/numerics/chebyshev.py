"""Chebyshev collocation on an interval, optionally crowded towards its lower end."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from shortrates.numerics.checks import Array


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


@dataclass(frozen=True)
class Axis:
    """Chebyshev nodes in x, or in ln(x + shift) if a shift is given."""

    low: float
    high: float
    size: int
    shift: float | None = None

    def _unit(self, x: Array) -> Array:
        if self.shift is None:
            return (x - self.low) / (self.high - self.low)
        return np.log1p((x - self.low) / (self.low + self.shift)) / self._length

    @cached_property
    def _length(self) -> float:
        width = self.high - self.low
        return width if self.shift is None else float(np.log1p(width / (self.low + self.shift)))

    @cached_property
    def nodes(self) -> Array:
        s = _reference(self.size)[0] * self._length
        return self.low + (s if self.shift is None else (self.low + self.shift) * np.expm1(s))

    @cached_property
    def derivatives(self) -> tuple[Array, Array]:
        """The matrices of d/dx and d²/dx²."""
        first = _reference(self.size)[2] / self._length
        second = first @ first
        if self.shift is None:
            return first, second
        stretch = (self.nodes + self.shift)[:, None]
        return first / stretch, (second - first) / stretch**2

    def interpolation(self, points: Array) -> Array:
        """The matrix that takes values at the nodes to values at the points."""
        nodes, weights, _ = _reference(self.size)
        gaps = self._unit(points)[:, None] - nodes
        terms = weights / np.where(np.abs(gaps) < 1e-200, 1e-200, gaps)  # a point on a node takes its value
        return terms / terms.sum(axis=1, keepdims=True)
