"""Changes of variable x(u), which move evenly spread nodes in u to where a function of x needs them."""

from dataclasses import dataclass

import numpy as np

from shortrates.numerics.checks import Array


@dataclass(frozen=True)
class Stretch:
    """x = u."""

    def coordinate(self, x: Array) -> Array:
        return x

    def position(self, u: Array) -> Array:
        return u

    def slopes(self, u: Array) -> tuple[Array, Array]:
        """dx/du and d²x/du²."""
        return np.ones_like(u), np.zeros_like(u)


@dataclass(frozen=True)
class Logarithmic(Stretch):
    """u = ln(1 + x/shift): even below the shift, and even in ln x above it."""

    shift: float

    def coordinate(self, x: Array) -> Array:
        return np.log1p(x / self.shift)

    def position(self, u: Array) -> Array:
        return self.shift * np.expm1(u)

    def slopes(self, u: Array) -> tuple[Array, Array]:
        return self.shift * np.exp(u), self.shift * np.exp(u)


@dataclass(frozen=True)
class Focused(Stretch):
    """ln(x/centre) = width·sinh u: even in ln x near the centre, and ever sparser over the decades beyond."""

    centre: float
    width: float

    def coordinate(self, x: Array) -> Array:
        return np.arcsinh(np.log(x / self.centre) / self.width)

    def position(self, u: Array) -> Array:
        return self.centre * np.exp(self.width * np.sinh(u))

    def slopes(self, u: Array) -> tuple[Array, Array]:
        x, growth = self.position(u), self.width * np.cosh(u)
        return x * growth, x * (growth**2 + self.width * np.sinh(u))


@dataclass(frozen=True)
class Centred(Stretch):
    """x = centre + width·sinh u: even within the width of the centre, and ever sparser beyond."""

    centre: float
    width: float

    def coordinate(self, x: Array) -> Array:
        return np.arcsinh((x - self.centre) / self.width)

    def position(self, u: Array) -> Array:
        return self.centre + self.width * np.sinh(u)

    def slopes(self, u: Array) -> tuple[Array, Array]:
        return self.width * np.cosh(u), self.width * np.sinh(u)
