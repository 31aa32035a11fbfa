"""Named parameters as the free vector that a search moves, and the way back."""

from collections.abc import Callable, Iterable, Mapping
from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array

M = TypeVar("M", bound=Model)
#: Names to hold at the model's values, or names with the values to hold them at.
Fixed = str | Iterable[str] | Mapping[str, float]


class Coordinate(NamedTuple):
    """How a search moves one parameter p: it moves x = p·``times``, or the logarithm or the square of x."""

    #: The start and the bounds are values of x.
    start: float
    lower: float = -np.inf
    upper: float = np.inf
    transform: Literal["none", "log", "square"] = "none"
    #: A function of the parameters that have no ``times`` themselves. Where the data determine a product such as
    #: κθ, moving that product straightens a curved ridge of the likelihood.
    times: Callable[[Mapping[str, float]], float] | None = None
    #: A large change in what the search moves, for likelihoods whose scales are constant.
    scale: float = 1.0


class Coordinates:
    """The map between named parameters and a point. ``start``, ``lower`` and ``upper`` are points.

    The parameters that are ``held`` at a value get no coordinate.
    """

    def __init__(
        self, coordinates: Mapping[str, Coordinate], held: Mapping[str, float] | None = None
    ) -> None:
        self.held = dict(held or {})
        free = {name: each for name, each in coordinates.items() if name not in self.held}
        self.names = tuple(free)
        self.in_logs = np.array([each.transform == "log" for each in free.values()], bool)
        self._in_squares = np.array([each.transform == "square" for each in free.values()], bool)
        self._times = {name: each.times for name, each in free.items() if each.times}
        ends = np.array([each[:3] for each in free.values()], float).reshape(-1, 3).T
        self.start, self.lower, self.upper = map(self.point, ends)

    def point(self, values: Array) -> Array:
        """From values of x, with the coordinates on the last axis."""
        point = np.array(values, float)
        with np.errstate(divide="ignore"):
            np.log(np.maximum(point, 0), out=point, where=self.in_logs)
        return np.square(np.maximum(point, 0), out=point, where=self._in_squares)

    def values(self, point: Array) -> Array:
        """The inverse of `point`."""
        values = np.array(point, float)
        np.exp(values, out=values, where=self.in_logs)
        return np.sqrt(values, out=values, where=self._in_squares)

    def named(self, point: Array) -> dict[str, float]:
        """The free parameters at a point."""
        named = dict(zip(self.names, self.values(point).tolist(), strict=True))
        for name, times in self._times.items():
            named[name] /= times(named | self.held)
        return named


class FreeParameters(Coordinates, Generic[M]):
    """The parameters of a model less the ``fixed`` ones, within the bounds that the model declares for them."""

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
        super().__init__(
            {name: Coordinate(value, *bounds[name]) for name, value in values.items()},
            {name: values[name] for name in self.fixed},
        )

    def model(self, point: Array) -> M:
        return self.template.with_parameters(**self.named(point))
