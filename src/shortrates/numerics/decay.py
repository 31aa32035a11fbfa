"""B(τ) = (exp(βτ) − 1)/β and its integrals, accurate through β = 0.

The textbook forms divide by β up to four times and lose every digit as βτ → 0, so each
function switches to its power series there.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import factorial

import numpy as np
from numpy.polynomial.polynomial import polyval

from shortrates.numerics.checks import Array

_SERIES_RADIUS = 1.0
_TERMS = 24  # 2**24 / 24! is below the rounding error


@dataclass(frozen=True)
class Loading:
    """The function τ**power · g(βτ), for an entire function g."""

    power: int
    coefficient: Callable[[int], float]
    closed_form: Callable[[Array, Array], Array]  # g, from x and expm1(x)

    @cached_property
    def _series(self) -> Array:
        return np.array([self.coefficient(k) for k in range(_TERMS)])

    def __call__(self, beta: float | Array, tau: Array) -> Array:
        x = np.asarray(beta * tau)
        near = np.abs(x) < _SERIES_RADIUS
        if near.all():
            return polyval(x, self._series) * tau**self.power
        shape = np.empty_like(x)
        shape[near] = polyval(x[near], self._series)
        far = x[~near]
        shape[~near] = self.closed_form(far, np.expm1(far))
        return shape * tau**self.power

    def taylor(self, beta: float, order: int) -> Array:
        """The coefficients of τ**0 … τ**order."""
        shifts = range(-self.power, order + 1 - self.power)
        return np.array([self.coefficient(k) * beta**k if k >= 0 else 0.0 for k in shifts])


#: B(τ)
decay = Loading(1, lambda k: 1 / factorial(k + 1), lambda x, e: e / x)
#: ∫ B(s) ds over [0, τ]
decay_integral = Loading(2, lambda k: 1 / factorial(k + 2), lambda x, e: (e - x) / x**2)
#: ∫ B(s)² ds
decay_square_integral = Loading(
    3, lambda k: (2 ** (k + 2) - 2) / factorial(k + 3), lambda x, e: (e * e / 2 - e + x) / x**3
)
#: ∫ (τ − s) B(s)² ds
decay_square_moment = Loading(
    4,
    lambda k: (2 ** (k + 2) - 2) / factorial(k + 4),
    lambda x, e: (e * e / 4 - 1.5 * (e - x) + x * x / 2) / x**4,
)
