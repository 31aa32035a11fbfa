"""Two strongly correlated Gaussian factors, in variables whose shocks are independent.

The split time steps treat the mixed derivative explicitly, and need many more steps as the correlation nears ±1.
Taking a multiple of the slow factor off the fast one removes that derivative, and changes no price.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shortrates.models.base import LinearSystemModel, Model
from shortrates.models.coefficients import LinearSystem
from shortrates.models.piecewise import PiecewiseVolatility, gaussian_periods
from shortrates.numerics.checks import Array

#: The sizes of correlation at which the change pays. At 1, the new variable would have no shock.
_CORRELATIONS = (0.8, 0.999)


@dataclass(frozen=True, kw_only=True)
class _Sheared(LinearSystemModel):
    model: Model

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.model.variables)

    @cached_property
    def matrix(self) -> Array:
        """Takes a state of ``model`` to one of this model."""
        affine, matrix = self.model.affine(), np.eye(2)
        assert affine is not None
        slow = int(np.abs(affine.slope.diagonal()).argmin())
        matrix[1 - slow, slow] = -affine.covariance[0, 1] / affine.covariance[slow, slow]
        return matrix

    @cached_property
    def _system(self) -> LinearSystem:
        affine, matrix, inverse = self.model.affine(), self.matrix, np.linalg.inv(self.matrix)
        assert affine is not None
        return LinearSystem(
            intercept=matrix @ affine.intercept,
            slope=matrix @ affine.slope @ inverse,
            sigma=np.sqrt(np.diag(matrix @ affine.covariance @ matrix.T)),
            gamma=np.zeros(2),
            correlation=np.eye(2),
            weights=affine.weights @ inverse,
            offset=affine.offset,
        )

    def linear_system(self) -> LinearSystem:
        return self._system


def sheared(model: Model) -> tuple[Model, Array] | None:
    """The model in the new variables and the matrix that gives them, or None if it is better left as it is."""
    if isinstance(model, PiecewiseVolatility):
        inner = sheared(model.model) if np.ndim(model.scale) == 1 else None
        return inner and (replace(model, model=inner[0]), inner[1])
    periods = gaussian_periods(model) if len(model.variables) == 2 and not model.time_dependent else None
    if periods is None or periods.separate_slopes is None or not periods.affine.covariance.diagonal().all():
        return None
    if not _CORRELATIONS[0] < abs(model.correlation_matrix()[0, 1]) < _CORRELATIONS[1]:
        return None
    changed = _Sheared(model=model)
    return changed, changed.matrix
