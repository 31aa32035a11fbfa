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

from functools import reduce
from itertools import combinations

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model
from shortrates.numerics.chebyshev import Axis
from shortrates.numerics.checks import Array


class Grid:
    def __init__(self, model: Model, axes: list[Axis], open_axes: list[bool]) -> None:
        self.axes, self.open_axes = axes, open_axes
        self.shape = tuple(axis.size for axis in axes)
        self.points = np.array(np.meshgrid(*(axis.nodes for axis in axes), indexing="ij")).reshape(
            len(axes), -1
        )
        state, zero = tuple(self.points), 0 * self.points[0]
        self._rate = model.short_rate(state) + zero
        self._drift = np.array([value + zero for value in model.drifts(state)])
        volatility = np.array([value + zero for value in model.volatilities(state)])
        self._covariance = model.correlation_matrix()[..., None] * volatility * volatility[:, None]
        undefined = ~np.isfinite(self._drift + volatility).all(axis=0)
        if undefined.any():
            raise AccuracyError(
                f"the drift or volatility is not finite at the state {self.points[:, undefined.argmax()].tolist()}, "
                "which the process can reach; check the model's functions and domain"
            )

    def operator(self, tilt: Array) -> tuple[Array, Array]:
        """The matrix for Q = P·exp(tilt·x), and its potential, which is the matrix applied to 1."""
        pull = np.einsum("ijp,j->ip", self._covariance, tilt)
        potential = tilt @ (pull / 2 - self._drift) - self._rate
        drift, covariance = self._drift - pull, self._covariance.copy()
        positions = np.indices(self.shape).reshape(len(self.shape), -1)
        for i, position in enumerate(positions):
            if not self.open_axes[i]:
                first, last = position == 0, position == self.shape[i] - 1
                drift[i, (first & (drift[i] < 0)) | (last & (drift[i] > 0))] = 0
                covariance[i, :, first | last] = covariance[:, i, first | last] = 0

        matrix = np.diag(potential)
        rows = matrix.reshape(len(matrix), *self.shape)

        def add(entries: Array, *along: int) -> None:
            """Add each row's entries for the nodes that differ from its own on these axes only."""
            others = [k for k in range(len(self.shape)) if k not in along]
            view = np.moveaxis(rows, [k + 1 for k in along], range(-len(along), 0))
            view[(np.arange(len(matrix)), *positions[others])] += entries

        firsts = [axis.derivatives[0][position] for axis, position in zip(self.axes, positions, strict=True)]
        for i, axis in enumerate(self.axes):
            add(
                drift[i, :, None] * firsts[i]
                + covariance[i, i, :, None] / 2 * axis.derivatives[1][positions[i]],
                i,
            )
        for i, j in combinations(range(len(self.axes)), 2):
            if covariance[i, j].any():
                add(covariance[i, j, :, None, None] * firsts[i][:, :, None] * firsts[j][:, None, :], i, j)
        return matrix, potential

    def interpolation(self, points: Array, slope_along: int | None = None) -> Array:
        """Weights (point, node) that give a function's values at the points, or one of its derivatives."""
        factors = [axis.interpolation(x) for axis, x in zip(self.axes, points, strict=True)]
        if slope_along is not None:
            factors[slope_along] = factors[slope_along] @ self.axes[slope_along].derivatives[0]
        return reduce(lambda a, b: (a[:, :, None] * b[:, None, :]).reshape(len(a), -1), factors)
