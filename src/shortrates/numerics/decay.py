"""B(τ) = (exp(βτ) − 1)/β and its integrals, accurate through β = 0.

The textbook forms divide by β up to four times and lose every digit as βτ → 0, so each
function switches to its power series there.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import factorial, prod

import numpy as np

from shortrates.numerics.checks import Array

_SERIES_RADIUS = 1.0
_TERMS = 24  # 2**24 / 24! is below the rounding error
_NEGLIGIBLE, _FEW = 1e-18, 500


def power_series(rows: Sequence[Array], x: Array) -> Sequence[Array]:
    """The sum of each row of coefficients times the powers of x. Its terms must fall off fast."""
    if x.size <= _FEW:  # a call to numpy costs more than its arithmetic
        powers = np.multiply.accumulate(x.reshape(1, -1).repeat(len(rows[0]) - 1, axis=0))
        matrix = np.array(rows)
        return list((matrix[:, 1:] @ powers + matrix[:, :1]).reshape(len(rows), *x.shape))
    largest, sums = max(-x.min(), x.max()), []
    for row in rows:
        sizes = np.abs(row) * largest ** np.arange(len(row))
        *lower, highest = row[: np.count_nonzero(sizes > _NEGLIGIBLE * sizes[0])].tolist()
        total = np.full(x.shape, highest)
        for coefficient in reversed(lower):
            total *= x
            total += coefficient
        sums.append(total)
    return sums


@dataclass(frozen=True)
class Loading:
    """The function τ**power · g(βτ), for an entire function g."""

    power: int
    coefficient: Callable[[int], float]
    closed_form: Callable[[Array, Array], Array]  # g, from x and expm1(x)

    @cached_property
    def series(self) -> Array:
        return np.array([self.coefficient(k) for k in range(_TERMS)])

    def __call__(self, beta: float | Array, tau: Array) -> Array:
        return together([self], beta, tau)[0]

    def taylor(self, beta: float, order: int) -> Array:
        """The coefficients of τ**0 … τ**order."""
        shifts = range(-self.power, order + 1 - self.power)
        return np.array([self.coefficient(k) * beta**k if k >= 0 else 0.0 for k in shifts])


def together(loadings: Sequence[Loading], beta: float | Array, tau: Array) -> list[Array]:
    """Several of them at the same arguments, sharing the powers and the exponential."""
    x, rows = np.asarray(beta * tau), [loading.series for loading in loadings]
    near = np.abs(x) < _SERIES_RADIUS
    if near.all():
        shapes = power_series(rows, x)
    else:
        far, shapes = ~near, [np.empty_like(x) for _ in loadings]
        arguments = x[far], np.expm1(x[far])
        for loading, shape, series in zip(loadings, shapes, power_series(rows, x[near]), strict=True):
            shape[near], shape[far] = series, loading.closed_form(*arguments)
    return [prod([tau] * loading.power, start=shape) for loading, shape in zip(loadings, shapes, strict=True)]


#: B(τ)
decay = Loading(1, lambda k: 1 / factorial(k + 1), lambda x, e: e / x)
#: ∫ B(s) ds over [0, τ]
decay_integral = Loading(2, lambda k: 1 / factorial(k + 2), lambda x, e: (e - x) / x**2)
#: ∫ B(s)² ds
decay_square_integral = Loading(
    3, lambda k: (2 ** (k + 2) - 2) / factorial(k + 3), lambda x, e: (e * e / 2 - e + x) / (x * x * x)
)
#: ∫ (τ − s) B(s)² ds
decay_square_moment = Loading(
    4,
    lambda k: (2 ** (k + 2) - 2) / factorial(k + 4),
    lambda x, e: (e * e / 4 - 1.5 * (e - x) + x * x / 2) / np.square(x * x),
)
