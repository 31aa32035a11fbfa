"""The parameters of a model that an estimator may move."""

from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array

M = TypeVar("M", bound=Model)
#: Names to hold at the model's values, or names with the values to hold them at.
Fixed = str | Iterable[str] | Mapping[str, float]


class FreeParameters(Generic[M]):
    """A vector of the model's parameters less the ``fixed`` ones, with its bounds and the way back to a model."""

    def __init__(self, model: M, fixed: Fixed = ()) -> None:
        if not isinstance(model, Model):
            raise ValueError(f"model must be a model such as Vasicek(...), got {model!r}")
        self.template = model.with_parameters(**fixed) if isinstance(fixed, Mapping) else model
        self.fixed = (fixed,) if isinstance(fixed, str) else tuple(fixed)
        values, bounds = self.template.parameter_values(), self.template.parameter_bounds()
        kind = type(model).__name__
        if not values:
            raise ValueError(
                f"this {kind} has no named parameters to estimate; give its functions arguments with defaults, "
                "as in drift=lambda r, kappa=0.5, theta=0.04: kappa * (theta - r), or subclass OneFactorModel "
                "or Model with a float field for each"
            )
        if unknown := [name for name in self.fixed if name not in values]:
            raise ValueError(
                f"fixed names {', '.join(map(str, unknown))}, but {kind} has {', '.join(values)}"
            )
        self.names = tuple(name for name in values if name not in self.fixed)
        self.start: Array = np.array([values[name] for name in self.names])
        self.lower: Array = np.array([bounds[name][0] for name in self.names])
        self.upper: Array = np.array([bounds[name][1] for name in self.names])

    def named(self, vector: Array) -> dict[str, float]:
        return dict(zip(self.names, np.asarray(vector, dtype=float).tolist(), strict=True))

    def model(self, vector: Array) -> M:
        return self.template.with_parameters(**self.named(vector))
