"""The pricing operator on a tensor grid, with its boundaries.

The equation is P_τ = μ·∇P + ½C:∇²P − rP. It holds on the boundary too, with no condition added:

* Where a variable is 0 its diffusion vanishes and the drift points inwards, so the equation there
  is of first order. By Fichera's theory no condition may be imposed if the Feller condition holds.
  If it is broken, the equation itself is the condition, and selects the solution that is the
  expected discount under the model's own dynamics (Ekström and Tysk, 2011).
* An artificial end is made into the same kind of boundary: the diffusion across it is dropped, and
  so is the drift if it points outwards.
* On an ``open`` axis nothing is dropped, and the polynomial extends the solution past the ends.
  That has no boundary layer to resolve, but is stable only on coarse grids.
"""

import math
from functools import reduce
from itertools import combinations

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model
from shortrates.numerics.chebyshev import PiecewiseAxis
from shortrates.numerics.checks import Array
from shortrates.pricing.timeline import coefficients


class Grid:
    def __init__(self, axes: list[PiecewiseAxis], open_axes: list[bool]) -> None:
        self.axes, self.open_axes = axes, open_axes
        self.shape = tuple(axis.size for axis in axes)
        self.size = math.prod(self.shape)
        #: (variable, node), with the nodes in the order of a flattened array of the grid's shape.
        self.points = np.empty((len(axes), self.size))
        for i, axis in enumerate(axes):
            self.points[i].reshape(self.shape).swapaxes(i, -1)[...] = axis.nodes

    def nearest(self, point: Array) -> tuple[int, ...]:
        return tuple(int(np.abs(axis.nodes - x).argmin()) for axis, x in zip(self.axes, point, strict=True))

    def interpolation(self, points: Array, slope_along: int | None = None) -> Array:
        """Weights (point, node) that give a function's values at the points, or one of its derivatives."""
        factors = [axis.interpolation(x) for axis, x in zip(self.axes, points, strict=True)]
        if slope_along is not None:
            factors[slope_along] = factors[slope_along] @ self.axes[slope_along].derivatives[0]
        return reduce(lambda a, b: (a.T[:, None] * b.T).reshape(-1, len(a)).T, factors)

    def at(self, points: Array, functions: Array) -> Array:
        """Each of the functions (point, node) at its own point, one axis at a time."""
        for axis, x in zip(self.axes, points, strict=True):
            functions = axis.interpolation(x)[:, None] @ functions.reshape(len(x), axis.size, -1)
        return functions.ravel()


class Operator:
    """The right-hand side of the equation for Q = P·exp(tilt·x). Its arrays have the grid's shape."""

    def __init__(self, model: Model, grid: Grid, tilt: Array | None = None) -> None:
        self._grid, state = grid, tuple(grid.points)
        values = coefficients(model, state)
        if not np.isfinite(values).all():
            place = grid.points[:, np.isfinite(values).all(axis=0).argmin()].tolist()
            raise AccuracyError(
                f"the drift or volatility is not finite at the state {place}, which the process can reach; "
                "check the model's functions and domain"
            )
        (drift, volatility), correlation = values.reshape(2, len(state), -1), model.correlation_matrix()
        potential = -model.short_rate(state)
        if tilt is not None and tilt.any():
            pull = volatility * (correlation @ (tilt[:, None] * volatility))
            potential, drift = potential + tilt @ (pull / 2 - drift), drift - pull
        #: The operator applied to 1.
        self.potential: Array = potential.reshape(grid.shape)
        self._drift, self._volatility = drift.reshape(-1, *grid.shape), volatility.reshape(-1, *grid.shape)
        for i, opened in enumerate(grid.open_axes):
            if not opened:
                across = self._drift[i].swapaxes(0, i)
                across[0], across[-1] = np.maximum(across[0], 0), np.minimum(across[-1], 0)
                self._volatility[i].swapaxes(0, i)[[0, -1]] = 0
        self._half_variance = self._volatility**2 / 2
        self._mixed = [
            (i, j, correlation[i, j] * self._volatility[i] * self._volatility[j])
            for i, j in combinations(range(len(state)), 2)
            if correlation[i, j]
        ]

    def lines(self, axis: int, potential: Array) -> Array:
        """The terms along one axis and this potential, as matrices for `along`. Equal lines share one."""
        drift, half_variance, potential = (
            _without_repeats(array.swapaxes(axis, -1))[..., None]
            for array in (self._drift[axis], self._half_variance[axis], potential)
        )
        first, second = self._grid.axes[axis].derivatives
        return drift * first + half_variance * second + potential * np.eye(len(first))

    def __call__(self, values: Array) -> Array:
        """The operator applied to an array whose last axes are the grid's."""
        axes, total, slopes = self._grid.axes, self.potential * values, []
        for i, axis in enumerate(axes):
            slope, curvature = (along(matrix, values, i - len(axes)) for matrix in axis.derivatives)
            total += self._drift[i] * slope + self._half_variance[i] * curvature
            slopes.append(slope)
        for i, j, covariance in self._mixed:
            total += covariance * along(axes[j].derivatives[0], slopes[i], j - len(axes))
        return total

    def matrix(self) -> Array:
        if len(self._grid.axes) == 1:
            return self.lines(0, self.potential)
        size = self._grid.size
        return self(np.eye(size).reshape(size, *self._grid.shape)).reshape(size, size).T


def along(matrices: Array, values: Array, axis: int) -> Array:
    """Apply one matrix, or one for each line, along an axis that is counted from the end."""
    size = matrices.shape[-1]
    if matrices.size > size**2:
        lines = np.ascontiguousarray(values.swapaxes(axis, -1))
        return np.ascontiguousarray((matrices @ lines[..., None])[..., 0].swapaxes(axis, -1))
    matrix = matrices.reshape(size, size)
    if axis == -1:
        return (values.reshape(-1, size) @ matrix.T).reshape(values.shape)
    return (matrix @ values.reshape(-1, size, math.prod(values.shape[axis + 1 :]))).reshape(values.shape)


def _without_repeats(array: Array) -> Array:
    """The array with length 1 on each axis but the last along which only rounding changes it."""
    for axis in range(array.ndim - 1):
        if np.ptp(array, axis=axis).max() <= 1e-15 * np.abs(array).max():
            array = array.take([0], axis=axis)
    return array
