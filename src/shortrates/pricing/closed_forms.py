"""The Vasicek and CIR prices ln P = A(τ) − B(τ) r, in forms that lose no digits in any limit."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from shortrates.numerics.checks import Array
from shortrates.numerics.decay import decay, decay_integral, decay_square_integral

# (−ln(1 − z) − z) / z² = Σ zᵏ / (k + 2), to rounding error for |z| < 0.1
_LOG_REMAINDER_SERIES = 1 / np.arange(2.0, 19.0)


def vasicek_loadings(alpha: float, beta: float, sigma: float, tau: Array) -> tuple[Array, Array]:
    """(A, B) for dr = (α + βr) dt + σ dw: B = (exp(βτ) − 1)/β and A = −α∫B + ½σ²∫B²."""
    level = sigma**2 / 2 * decay_square_integral(beta, tau) - alpha * decay_integral(beta, tau)
    return level, decay(beta, tau)


def cir_loadings(alpha: float, beta: float, sigma: float, tau: Array) -> tuple[Array, Array]:
    """(A, B) for dr = (α + βr) dt + σ√r dw: B′ = 1 + βB − ½σ²B² and A = −α∫B.

    With k = −β and h = ±√(k² + 2σ²) signed like k, put b = (1 − exp(−hτ))/h and z = (h − k) b / 2.
    Then B = b / (1 − z), and ∫B splits into two terms that stay finite as σ → 0 and as k → 0.
    """
    if sigma == 0:
        return vasicek_loadings(alpha, beta, 0.0, tau)
    k = -beta
    h = float(np.hypot(k, np.sqrt(2) * sigma)) * (1 if k >= 0 else -1)
    gap = 2 * sigma * (sigma / (h + k))  # h − k, without the cancellation
    b = decay(-h, tau)
    z = gap * b / 2
    slope = b / (1 - z)
    integral = (2 * h * decay_integral(-h, tau) - gap * b * b * _log_remainder(z)) / (h + k)
    if k < 0:  # b grows exponentially, and the two terms would cancel
        damping = np.exp(h * tau)
        denominator = -gap - (h + k) * damping
        far = z < -0.5
        slope = np.where(far, 2 * (1 - damping) / denominator, slope)
        integral = np.where(far, (2 * np.log(denominator / (-2 * h)) - (h + k) * tau) / sigma**2, integral)
    return -alpha * integral, slope


def _log_remainder(z: Array) -> Array:
    return np.where(np.abs(z) < 0.1, polyval(z, _LOG_REMAINDER_SERIES), (-np.log1p(-z) - z) / (z * z))
