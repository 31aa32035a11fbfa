"""The approximation of Choi and Wirjanto for the CKLS model, and its improvement.

    ln P = −rB − α∫B + ½σ² ∫ (r^2γ + q(r)(τ − s)) B(s)² ds

The expected variance is taken to grow linearly in time, at its present rate σ²q. ln P is in error
by c₅τ⁵ + c₆τ⁶ + O(τ⁷); the improved form (Stehlíková and Ševčovič) subtracts both terms.
"""

from shortrates.models.base import Model, State
from shortrates.models.ckls import CKLSFamily
from shortrates.numerics.checks import Array
from shortrates.numerics.decay import (
    Loading,
    decay,
    decay_integral,
    decay_square_integral,
    decay_square_moment,
)
from shortrates.numerics.power_sums import PowerSum


def suits(model: Model) -> bool:
    return isinstance(model, CKLSFamily)


class _Terms:
    """The model's drift, variance and generator as exact functions of r."""

    def __init__(self, model: Model) -> None:
        assert isinstance(model, CKLSFamily)
        self.alpha, self.beta, sigma, gamma = model.ckls_parameters()
        self.drift = self.alpha + self.beta * PowerSum.monomial(1)
        self.variance = sigma**2 * PowerSum.monomial(2 * gamma)

    def generator(self, f: PowerSum) -> PowerSum:
        return self.drift * f.derivative() + 0.5 * self.variance * f.derivative().derivative()


def separated_terms(model: Model) -> list[tuple[PowerSum, Loading]]:
    """ln P as a sum of (function of r)·(function of τ). The first three are the Vasicek-based price."""
    terms = _Terms(model)
    return [
        (-1.0 * PowerSum.monomial(1), decay),
        (-terms.alpha * PowerSum.monomial(0), decay_integral),
        (0.5 * terms.variance, decay_square_integral),
        (0.5 * terms.generator(terms.variance), decay_square_moment),
    ]


def log_price(model: Model, tau: Array, state: State, *, improved: bool = False) -> Array:
    beta = _Terms(model).beta
    result = sum((weight(state) * loading(beta, tau) for weight, loading in separated_terms(model)), 0 * tau)
    if improved:
        result = result - sum(c(state) * tau**order for order, c in error_coefficients(model).items())
    return result


def error_coefficients(model: Model) -> dict[int, PowerSum]:
    """c₅ and c₆, from the residual k₄τ⁴ + k₅τ⁵ that the approximation leaves in the equation for ln P.

    With variance v, generator L and Q = Lv, these are the survey's polynomials in compact form:

        k₄ = LQ/24 − vv′/6      k₅ = βLQ/40 − 5βvv′/24 − vQ′/24      c₅ = −k₄/5      c₆ = (Lc₅ − k₅)/6
    """
    terms = _Terms(model)
    growth = terms.generator(terms.variance)
    curvature, transport = terms.generator(growth), terms.variance * terms.variance.derivative()
    k4 = curvature * (1 / 24) - transport * (1 / 6)
    k5 = terms.beta * (curvature * (1 / 40) - transport * (5 / 24))
    k5 -= terms.variance * growth.derivative() * (1 / 24)
    c5 = k4 * (-1 / 5)
    return {5: c5, 6: (terms.generator(c5) - k5) * (1 / 6)}
