"""Printed formulas against the pricing equation itself, in symbols, with none of the library's derivations.

They are compared at one point with no special values, where a wrong term cannot hide.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy
from sympy import Rational, diff

from pipeline.comparison.claims import Claim

r, e, t = sympy.symbols("r_d r_e tau", positive=True)
a1, a2, a3, b1, b2, sd, se, gd, ge, rho = map(
    Rational, ["0.013", "-0.7", "0.6", "0.011", "-0.3", "0.4", "0.35", "0.75", "0.6", "0.45"]
)
_POINT = {r: 0.047, e: 0.031, t: 0.8}


def at_point(formula: Any) -> float:
    return float(sympy.sympify(formula).xreplace(_POINT))


@dataclass(frozen=True)
class Equation:
    """That of f = ln P in the convergence model. With ``pull`` = 0 it is the CKLS model's."""

    pull: Any = a3

    def generator(self, f: Any, mixed: Any = rho) -> Any:
        drift = (a1 + a2 * r + self.pull * e) * diff(f, r) + (b1 + b2 * e) * diff(f, e)
        return drift + _quadratic(diff(f, r, 2), diff(f, e, 2), mixed * diff(f, r, e))

    def residual(self, f: Any) -> Any:
        return -diff(f, t) + self.generator(f) + _gradients(f, f) - r

    def residual_term(self, terms: Sequence[Any], n: int) -> Any:
        """The coefficient of τⁿ in the residual of the series with these terms."""
        squares = sum(_gradients(terms[i], terms[n - i]) for i in range(1, n))
        return sympy.expand(-(n + 1) * terms[n + 1] + self.generator(terms[n]) + squares - r * int(n == 0))

    def solution(self, order: int) -> list[Any]:
        terms = [sympy.Integer(0)]
        for n in range(order):
            terms.append(self.residual_term([*terms, 0], n) / (n + 1))
        return terms

    def approximation(self, order: int, growth: Any = 0) -> list[Any]:
        """The Vasicek-based series; Choi and Wirjanto's if r^2γ is taken to rise at the rate ``growth``."""
        d = u = sympy.Integer(0)
        for _ in range(order):
            d, u = _integral(1 + a2 * d, order), _integral(self.pull * d + b2 * u, order)
        level = _quadratic(d * d, u * u, rho * d * u) - a1 * d - b1 * u
        series = _integral(level + sd**2 * growth / 2 * _integral(d * d, order), order) - d * r - u * e
        return [sympy.expand(series).coeff(t, n) for n in range(order + 1)]


def _quadratic(domestic: Any, european: Any, mixed: Any) -> Any:
    return (
        sd**2 * r ** (2 * gd) * domestic + se**2 * e ** (2 * ge) * european
    ) / 2 + sd * r**gd * se * e**ge * mixed


def _gradients(f: Any, g: Any) -> Any:
    return _quadratic(
        diff(f, r) * diff(g, r),
        diff(f, e) * diff(g, e),
        rho * (diff(f, r) * diff(g, e) + diff(f, e) * diff(g, r)) / 2,
    )


def _integral(polynomial: Any, order: int) -> Any:
    expanded = sympy.expand(polynomial)
    return sum(expanded.coeff(t, n) * t ** (n + 1) / (n + 1) for n in range(order))


def printed_k5(a: Any = a1, b: Any = a2, s: Any = sd, g: Any = gd) -> Any:
    v = r ** (2 * g) * s**2
    bracket = (
        6 * a**2 * b * (2 * g - 1) * r**2
        + 12 * b**3 * g * r**4
        - 10 * (1 - 2 * g) ** 2 * r * v**2
        + 6 * b**2 * (1 - 5 * g + 6 * g**2) * r**2 * v
        + b * v * (-10 * (5 + 2 * g) * r**3 + 3 * (1 - 2 * g) ** 2 * (4 * g - 3) * v)
        + 2
        * a
        * r
        * (3 * b**2 * (4 * g - 1) * r**2 + 3 * b * (2 - 7 * g + 6 * g**2) * v - 5 * (2 * g - 1) * r * v)
    )
    return g * v / (120 * r**4) * bracket


def printed_k4() -> Any:
    vd, ve = sd * r**gd, se * e**ge
    bracket = (
        12 * a2**2 * gd * r**2 * e**2 * vd
        - 16 * gd * r * e**2 * vd**3
        + 6 * a3 * ge * r**2 * e * rho * ve * (b1 + b2 * e)
        + 6 * a3**2 * gd * r * e**3 * rho * ve
        + 3 * a3 * (gd**2 - gd) * e**2 * rho * vd**2 * ve
        + 6 * a3 * gd * ge * r * e * rho**2 * vd * ve**2
        + 3 * a3 * (ge**2 - ge) * r**2 * rho * ve**3
        + 6 * a1 * gd * r * e**2 * (2 * a2 * vd + a3 * rho * ve)
        + 6 * a2 * gd * e**2 * ((2 * gd - 1) * vd**3 + a3 * r * (2 * e * vd + r * rho * ve))
    )
    return vd / (48 * r**2 * e**2) * bracket


def error_coefficients() -> Iterator[Claim]:
    against, one, two = "from the pricing equation", Equation(pull=0), Equation()
    growth = gd * (2 * gd - 1) * sd**2 * r ** (4 * gd - 2) + 2 * gd * r ** (2 * gd - 1) * (a1 + a2 * r)
    k5 = one.residual_term(one.approximation(6, growth), 5)
    yield Claim.of_formula(
        "k₅ of the Choi–Wirjanto approximation", at_point(k5), at_point(printed_k5()), against
    )

    series = two.approximation(5)
    k4 = two.residual_term(series, 4)
    yield Claim.of_formula("k₄ of the convergence model", at_point(k4), at_point(printed_k4()), against)

    c4, c5 = (ours - exact for ours, exact in zip(series[4:], two.solution(5)[4:], strict=True))
    printed, corrected = (at_point(two.generator(c4, mixed) - k4) / 5 for mixed in (4 * rho, rho))
    yield Claim.of_formula(
        "c₅ of the convergence model", at_point(c5), printed, against, ("ρ for 4ρ", corrected)
    )


def equations() -> Iterator[Claim]:
    equation = Equation()
    # The equation for g follows by algebra alone, so any two functions test it.
    exact, approximate = (
        -t * r + t**2 * (3 * r**2 - r * e + 2 * e**2),
        t**2 * (r * e + 5 * e**2 - r**2) - t * r,
    )
    g, h = approximate - exact, equation.residual(approximate) - equation.residual(exact)
    left = -diff(g, t) + equation.generator(g) + _gradients(g, g)
    slip = _quadratic(0, diff(g, r, 2) - diff(g, e, 2), 0)
    squares = [diff(exact, x) * (diff(exact, x) - diff(approximate, x)) for x in (r, e)]
    cross = -rho * (diff(exact, r) * diff(g, e) + diff(exact, e) * diff(g, r))
    right, doubled = (h + _quadratic(k * squares[0], k * squares[1], cross) for k in (1, 2))
    yield Claim.of_formula(
        "The left side of the equation for g", at_point(doubled), at_point(left + slip), "the corrected right side is",
        ("r_e for r_d in the second derivative", at_point(left)),
    )  # fmt: skip
    yield Claim.of_formula(
        "The right side of the equation for g", at_point(left), at_point(right), "the corrected left side is",
        ("σ² for σ²/2", at_point(doubled)),
    )  # fmt: skip

    # P = 1 − rτ + p₂τ² + …, and the equation takes p₂ to 3p₃.
    _, f1, f2, f3 = equation.solution(3)
    p2, p3 = f2 + f1**2 / 2, f3 + f1 * f2 + f1**3 / 6
    corrected = equation.generator(p2) - r * p2
    printed = corrected + _quadratic(diff(p2, r) - diff(p2, r, 2), diff(p2, e) - diff(p2, e, 2), 0)
    yield Claim.of_formula(
        "The two-factor pricing equation", at_point(3 * p3), at_point(printed),
        "from the series of ln P", ("squares in the denominators", at_point(corrected)),
    )  # fmt: skip

    # For X = w, the formula gives Y the drift g″/2, and E[Y] has that drift only if Y = g(X).
    x = sympy.Symbol("x")
    nodes, weights = np.polynomial.hermite_e.hermegauss(3)
    means = [
        weights / weights.sum() @ [f.subs(x, z * sympy.sqrt(t)) for z in nodes] for f in (3 * x**2, x**2)
    ]
    drifts = [at_point(diff(mean, t)) for mean in means]
    yield Claim.of_formula(
        "Itô's lemma, stated for Y = f(t, X) with the derivatives of g", at_point(diff(x**2, x, 2) / 2), drifts[0],
        "its own drift is", ("Y = g(t, X)", drifts[1]),
    )  # fmt: skip
