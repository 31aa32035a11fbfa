"""Sums of terms c·x₁^p₁···xₙ^pₙ with real exponents, differentiated exactly.

The error coefficients of the CKLS approximations have this form. Terms that vanish are dropped
before evaluation, which turns 0·∞ at x = 0 into the right limit.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from shortrates.numerics.checks import Array

Exponents = tuple[Fraction, ...]


class PowerSum:
    __array_ufunc__ = None  # makes numpy scalars defer to the operators below

    def __init__(self, variables: int, terms: Iterable[tuple[Exponents, float]] = ()) -> None:
        self.variables = variables
        merged: dict[Exponents, float] = {}
        for exponents, coefficient in terms:
            merged[exponents] = merged.get(exponents, 0.0) + coefficient
        self.terms = {exponents: c for exponents, c in merged.items() if c != 0}

    @classmethod
    def monomial(cls, exponent: float, index: int = 0, variables: int = 1) -> PowerSum:
        exponents = tuple(Fraction(exponent if i == index else 0) for i in range(variables))
        return cls(variables, [(exponents, 1.0)])

    def _lift(self, other: PowerSum | float) -> PowerSum:
        if isinstance(other, PowerSum):
            return other
        return PowerSum(self.variables, [((Fraction(0),) * self.variables, float(other))])

    def __add__(self, other: PowerSum | float) -> PowerSum:
        return PowerSum(self.variables, [*self.terms.items(), *self._lift(other).terms.items()])

    def __mul__(self, other: PowerSum | float) -> PowerSum:
        return PowerSum(
            self.variables,
            (
                (tuple(p + q for p, q in zip(left, right, strict=True)), a * b)
                for left, a in self.terms.items()
                for right, b in self._lift(other).terms.items()
            ),
        )

    def __sub__(self, other: PowerSum | float) -> PowerSum:
        return self + other * -1.0

    __radd__ = __add__
    __rmul__ = __mul__

    def derivative(self, index: int = 0) -> PowerSum:
        return PowerSum(
            self.variables,
            (
                ((*p[:index], p[index] - 1, *p[index + 1 :]), c * float(p[index]))
                for p, c in self.terms.items()
            ),
        )

    def __call__(self, point: Sequence[Array]) -> Array:
        total = np.zeros(np.broadcast_shapes(*(np.shape(x) for x in point)))
        for exponents, coefficient in self.terms.items():
            term: Array | float = coefficient
            for x, exponent in zip(point, exponents, strict=True):
                if exponent < 0 and np.any(x == 0):
                    raise ValueError(
                        f"the formula has a term in r^{float(exponent):g}, infinite at the rate 0. "
                        "Use a positive rate, or the pde method"
                    )
                if exponent:
                    term = term * x ** float(exponent)
            total += term
        return total
