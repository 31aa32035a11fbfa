"""Expansions in √ε, where ε is the time scale of the volatility. docs/reference/pricing-methods.md derives them."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, State
from shortrates.models.stochastic_volatility import FastDispersionCIR, FongVasicek
from shortrates.numerics.checks import Array, count, finite_array
from shortrates.numerics.decay import decay
from shortrates.pricing.closed_forms import cir_loadings, vasicek_loadings

#: ln P₀, and P₁/P₀, P₂/P₀, … as far as they are known.
Terms = tuple[Array, list[Array]]


def suits(model: Model) -> bool:
    return isinstance(model, FongVasicek | FastDispersionCIR)


def log_price(model: Model, tau: Array, state: State, *, order: int | None = None) -> Array:
    """The default order is the highest: 1 for Fong–Vasicek and 2 for the CIR model."""
    epsilon, (leading, ratios) = _expansion(model, tau, state, order)
    correction = sum((epsilon ** (j / 2) * ratio for j, ratio in enumerate(ratios, start=1)), 0 * state[1])
    if np.any(correction <= -1):
        raise AccuracyError(
            f"the volatility's time scale {epsilon:g} is too slow for the fast_scale method, whose price is not "
            "positive; use the method auto"
        )
    return leading + np.log1p(correction)


def fast_scale_terms(model: Model, tau: ArrayLike, state: Any) -> list[Array]:
    """The terms of the expansion P ≈ P₀ + √ε P₁ + ε P₂ of a bond price under fast-moving volatility.

    ε is the time scale of the volatility, and P₀ is the one-factor price with the variance at its mean.

    Parameters
    ----------
    model : FastDispersionCIR or FongVasicek
        In the Fong–Vasicek model ε is 1/κ₂, and the expansion ends at P₁.
    tau : array_like
        Times to maturity in years.
    state : tuple of array_like
        Today's (r, y).

    Returns
    -------
    list of ndarray
        [P₀, P₁, P₂] or [P₀, P₁], each in the shape to which ``tau`` and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.FongVasicek(kappa1=0.5, theta1=0.04, kappa2=25, theta2=1e-4, v=0.05, rho=0.5)
    >>> p0, p1 = sr.fast_scale_terms(model, 5, (0.03, 1e-4))
    >>> print(f"{p0 + p1 / 25**0.5:.6f} {sr.bond_price(model, 5, (0.03, 1e-4)):.6f}")
    0.834287 0.834287
    """
    if not suits(model):
        raise ValueError(
            f"the fast-scale terms need FongVasicek or FastDispersionCIR, got {type(model).__name__}"
        )
    values = model.check_state(state)
    with np.errstate(all="ignore"):
        _, (leading, ratios) = _expansion(model, finite_array("the maturity tau", tau, 0.0), values, None)
    price = np.exp(leading) * np.ones_like(values[1])
    return [price, *(price * ratio for ratio in ratios)]


def _expansion(model: Model, tau: Array, state: State, order: int | None) -> tuple[float, Terms]:
    highest = 1 if isinstance(model, FongVasicek) else 2
    order = highest if order is None else count("order", order, 0)
    if order > highest:
        raise ValueError(f"order must be at most {highest} for {type(model).__name__}, got {order}")
    if isinstance(model, FastDispersionCIR):
        return model.epsilon, _cir_terms(model, tau, state, order)
    assert isinstance(model, FongVasicek)
    if model.kappa2 == 0:
        raise ValueError("kappa2 is 0, so the volatility has no fast time scale; use the exact method")
    leading, ratios = _fong_vasicek_terms(model, tau, state[0])
    return 1 / model.kappa2, (leading, ratios[:order])


def _integrate(slopes: Callable[[float, Array], list[Any]], size: int, tau: Array) -> Array:
    distinct, index = np.unique(tau, return_inverse=True)
    span = (0.0, max(distinct[-1], 1e-9))
    solution = scipy.integrate.solve_ivp(
        slopes, span, np.zeros(size), "DOP853", t_eval=distinct, rtol=1e-12, atol=1e-16
    )
    if not solution.success:
        raise AccuracyError(
            f"the fast-scale corrections grow without bound before maturity {span[1]:g}; use a shorter maturity"
        )
    return solution.y[:, index.reshape(np.shape(tau))]


def _fong_vasicek_terms(m: FongVasicek, tau: Array, r: Array) -> Terms:
    level, slope = vasicek_loadings(m.kappa1 * m.theta1 - m.lambda1 * m.theta2, -m.kappa1, m.theta2**0.5, tau)

    def growth(time: float, _: Array) -> list[Any]:
        b = decay(-m.kappa1, np.asarray(time))
        return [-(m.lambda1 * b + b * b / 2) * (m.lambda2 + m.rho * b)]

    return level - slope * r, [m.theta2 * m.v / m.kappa2**0.5 * _integrate(growth, 1, tau)[0]]


def _cir_terms(m: FastDispersionCIR, tau: Array, state: State, order: int) -> Terms:
    (r, y), law = state, m.stationary_law
    mean, alpha, tilt = law.mean, m.kappa * m.theta, 2 * m.lambda2 / m.v
    level, slope = cir_loadings(alpha, -m.kappa - m.lambda1 * mean, mean**0.5, tau)
    if order == 0:
        return level - slope * r, []
    k1, k2 = tilt * law.average((law.y - mean) ** 2), tilt**2 / 2 * law.average((law.y - mean) ** 3)
    memory = law.average(law.y * law.corrector)

    def slopes(_: float, values: Array) -> list[Any]:
        b, a0, a1, _, b1, b2 = values
        e, f, k = m.lambda1 + b, m.lambda1 * b + b * b / 2, m.kappa + mean * (m.lambda1 + b)
        return [
            1 - m.kappa * b - mean * f,
            alpha * a1,
            -k * a1 - k1 * f,
            alpha * b1,
            -k * b1 + (2 * alpha + mean) * b2 - k1 * (f * a0 - e * a1) + k2 * f + memory * e * f,
            -2 * k * b2 - k1 * f * a1 - memory * f * f,
        ]

    _, a0, a1, b0, b1, b2 = _integrate(slopes, 6, tau)
    if order == 1:
        return level - slope * r, [a0 + a1 * r]
    if y.max() > law.y[-1] or (y.min() < law.y[0] and law.y[0] > 1e-6 * mean):
        raise ValueError(
            f"order 2 needs y between {law.y[0]:.3g} and {law.y[-1]:.3g}, where the stationary density is not negligible; "
            f"got {y.min():g} to {y.max():g}. Use order 1, or the pde method"
        )
    corrector = scipy.interpolate.CubicSpline(law.logs, law.corrector)(np.log(np.maximum(y, law.y[0])))
    fluctuation = -corrector * r * (m.lambda1 * slope + slope**2 / 2)
    return level - slope * r, [a0 + a1 * r, b0 + r * (b1 + r * b2) + fluctuation]
