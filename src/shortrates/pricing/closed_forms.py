"""The Vasicek and CIR prices ln P = A(τ) − B(τ) r, in forms that lose no digits in any limit.

Each has a direct form, which costs one exponential but cancels where speed times maturity is small,
and a careful one for there. What cancels are terms of the size (long yield)·τ. That spoils a small ln P but not
P, so ``for_price`` keeps to the direct form wherever the long yield is of an ordinary size.
"""

from collections.abc import Callable

import numpy as np

from shortrates.numerics.checks import Array
from shortrates.numerics.decay import decay_integral, decay_square_integral, power_series, together

Loadings = tuple[Array, Array]

#: From this speed times maturity on, the direct forms lose at most a few units in the last place.
_DIRECT_FROM = 0.5
_ORDINARY_YIELD = 0.25
# (−ln(1 − z) − z) / z² = Σ zᵏ / (k + 2), to rounding error for |z| < 0.1
_LOG_REMAINDER_SERIES = 1 / np.arange(2.0, 19.0)


def _joined(
    direct: Callable[[Array], Loadings], careful: Callable[[Array], Loadings], speed: float, tau: Array
) -> Loadings:
    near = np.flatnonzero(abs(speed) * tau < _DIRECT_FROM)
    if near.size == tau.size:
        return careful(tau)
    if not near.size:
        return direct(tau)
    level, slope = direct(tau.ravel())
    level[near], slope[near] = careful(tau.ravel()[near])
    return level.reshape(tau.shape), slope.reshape(tau.shape)


def vasicek_loadings(
    alpha: float, beta: float, sigma: float, tau: Array, for_price: bool = False
) -> Loadings:
    """(A, B) for dr = (α + βr) dt + σ dw: B = (exp(βτ) − 1)/β and A = −α∫B + ½σ²∫B²."""

    def direct(tau: Array) -> Loadings:
        slope = np.expm1(beta * tau) / beta
        half_variance = sigma * sigma / (2 * beta)
        return half_variance / 2 * slope * slope - (alpha + half_variance) / beta * (slope - tau), slope

    def careful(tau: Array) -> Loadings:
        integral, square_integral = together([decay_integral, decay_square_integral], beta, tau)
        return sigma**2 / 2 * square_integral - alpha * integral, tau + beta * integral

    if for_price and beta < -1e-100 and abs(alpha) - sigma * sigma / (2 * beta) <= -_ORDINARY_YIELD * beta:
        return direct(tau)
    return _joined(direct, careful, beta, tau)


def cir_loadings(alpha: float, beta: float, sigma: float, tau: Array, for_price: bool = False) -> Loadings:
    """(A, B) for dr = (α + βr) dt + σ√r dw: B′ = 1 + βB − ½σ²B² and A = −α∫B.

    With k = −β and h = ±√(k² + 2σ²) signed like k, put b = (1 − exp(−hτ))/h and z = (h − k) b / 2.
    Then B = b / (1 − z) and ∫B = 2 (τ + b ln(1 − z)/z) / (h + k). The careful form splits that into
    two terms that stay finite as σ → 0 and as k → 0.
    """
    if sigma == 0:
        return vasicek_loadings(alpha, beta, 0.0, tau)
    k = -beta
    h = float(np.hypot(k, np.sqrt(2) * sigma)) * (1 if k >= 0 else -1)
    gap = 2 * sigma * (sigma / (h + k))  # h − k, without the cancellation

    def direct(tau: Array) -> Loadings:
        # In place, since new arrays cost as much as the arithmetic.
        minus_z = np.expm1(-h * tau)
        minus_z *= gap / (2 * h)
        level = np.log1p(minus_z)
        level *= 2 / gap
        level += tau
        level *= -2 * alpha / (h + k)
        minus_z /= minus_z + 1
        minus_z *= -2 / gap
        return level, minus_z

    def careful(tau: Array) -> Loadings:
        b_integral = decay_integral(-h, tau)
        b = tau - h * b_integral
        z = gap * b / 2
        slope = b / (1 - z)
        integral = (2 * h * b_integral - gap * b * b * _log_remainder(z)) / (h + k)
        if k < 0:  # b grows exponentially, and the two terms would cancel
            damping = np.exp(h * tau)
            denominator = -gap - (h + k) * damping
            far = z < -0.5
            slope = np.where(far, 2 * (1 - damping) / denominator, slope)
            integral = np.where(
                far, (2 * np.log(denominator / (-2 * h)) - (h + k) * tau) / sigma**2, integral
            )
        return -alpha * integral, slope

    if k < 0:
        return careful(tau)
    if gap <= 1e-100:  # z would underflow, and σ has no effect
        return vasicek_loadings(alpha, beta, 0.0, tau)
    if for_price and 2 * abs(alpha) <= _ORDINARY_YIELD * (h + k):
        return direct(tau)
    return _joined(direct, careful, h, tau)


def _log_remainder(z: Array) -> Array:
    small = np.abs(z) < 0.1
    (series,) = power_series([_LOG_REMAINDER_SERIES], np.where(small, z, 0.0))
    return series if small.all() else np.where(small, series, (-np.log1p(-z) - z) / (z * z))
