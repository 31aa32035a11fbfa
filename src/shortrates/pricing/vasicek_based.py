"""The Gaussian price with each volatility frozen at its current value σxᵞ (Stehlíková).

It serves every system of CKLS variables: one factor, sums of factors and convergence models.
ln P is in error by c₄τ⁴ + c₅τ⁵ + O(τ⁶); the improved form subtracts both terms.
"""

from itertools import product

import numpy as np

from shortrates.models.base import Model, State
from shortrates.models.coefficients import LinearSystem
from shortrates.numerics.checks import Array
from shortrates.numerics.power_sums import PowerSum
from shortrates.pricing.affine import gaussian_loadings


def suits(model: Model) -> bool:
    return model.linear_system() is not None


def _system(model: Model) -> LinearSystem:
    system = model.linear_system()
    assert system is not None
    return system


def log_price(model: Model, tau: Array, state: State, *, improved: bool = False) -> Array:
    system = _system(model)
    loadings, integral, square_integral = gaussian_loadings(system.slope, system.weights, tau)
    volatilities = model.volatilities(state)
    result = -system.offset * tau - np.tensordot(system.intercept, integral, 1)
    for i, x in enumerate(state):
        result = result - loadings[i] * x
        for j in np.flatnonzero(system.correlation[i]):
            covariance = system.correlation[i, j] * volatilities[i] * volatilities[j]
            result = result + covariance / 2 * square_integral[i, j]
    if improved:
        result = result - sum(c(state) * tau**order for order, c in error_coefficients(model).items())
    return result


def error_coefficients(model: Model) -> dict[int, PowerSum]:
    """c₄ and c₅, from the residual k₃τ³ + k₄τ⁴ that the approximation leaves in the equation for ln P.

    With generator L, covariance C(x), weights w and u = Mᵀw (so that B = wτ + uτ²/2 + …):

        k₃ = L(wᵀCw)/6      k₄ = L(wᵀCu)/8 − Cw·∇(wᵀCw)/6      c₄ = −k₃/4      c₅ = (Lc₄ − k₄)/5
    """
    system = _system(model)
    size = len(system.weights)
    indices, zero = range(size), PowerSum(size)
    volatility = [system.sigma[i] * PowerSum.monomial(system.gamma[i], i, size) for i in indices]
    covariance = [
        [system.correlation[i, j] * volatility[i] * volatility[j] for j in indices] for i in indices
    ]

    def dot(weights: Array, terms: list[PowerSum]) -> PowerSum:
        return sum((term * weight for term, weight in zip(terms, weights, strict=True)), zero)

    coordinates = [PowerSum.monomial(1, i, size) for i in indices]
    drift = [dot(system.slope[i], coordinates) + system.intercept[i] for i in indices]

    def generator(f: PowerSum) -> PowerSum:
        first = (drift[i] * f.derivative(i) for i in indices)
        second = (
            0.5 * covariance[i][j] * f.derivative(i).derivative(j) for i, j in product(indices, indices)
        )
        return sum((*first, *second), zero)

    with_rate = [dot(system.weights, row) for row in covariance]  # Cw
    rate_variance = dot(system.weights, with_rate)
    transport = sum((with_rate[i] * rate_variance.derivative(i) for i in indices), zero)
    k4 = generator(dot(system.weights @ system.slope, with_rate)) * (1 / 8) - transport * (1 / 6)
    c4 = generator(rate_variance) * (-1 / 24)
    return {4: c4, 5: (generator(c4) - k4) * (1 / 5)}
