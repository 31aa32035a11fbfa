"""Independent prices: textbook formulas in 150 digits, where cancellation is harmless, and finite differences."""

import mpmath
import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg import solve_banded

mp = mpmath.mp.clone()  # the shared context would slow every other user of mpmath
mp.dps, mpf = 150, mp.mpf
TINY = mpf(10) ** -28  # stands in for zero in formulas that divide by a parameter


def vasicek(alpha, beta, sigma, tau, r):
    alpha, beta, sigma, tau, r = mpf(alpha), mpf(beta) or TINY, mpf(sigma), mpf(tau), mpf(r)
    e = 1 - mp.exp(beta * tau)
    level = (alpha / beta + sigma**2 / (2 * beta**2)) * (e / beta + tau)
    return level + sigma**2 / (4 * beta**3) * e**2 + e / beta * r


def cir(alpha, beta, sigma, tau, r):
    alpha, k, sigma, tau, r = mpf(alpha), -mpf(beta), mpf(sigma) or TINY, mpf(tau), mpf(r)
    h = mp.sqrt(k**2 + 2 * sigma**2)
    denominator = 2 * h + (k + h) * mp.expm1(h * tau)
    level = 2 * alpha / sigma**2 * (mp.log(2 * h / denominator) + (k + h) * tau / 2)
    return level - 2 * mp.expm1(h * tau) / denominator * r


def choi_wirjanto(alpha, beta, sigma, gamma, tau, r):
    a, b, s, g, t, r = mpf(alpha), mpf(beta) or TINY, mpf(sigma), mpf(gamma), mpf(tau), mpf(r)
    q = g * (2 * g - 1) * s**2 * r ** (2 * (2 * g - 1)) + 2 * g * r ** (2 * g - 1) * (a + b * r)
    B = mp.expm1(b * t) / b
    result = -r * B + a / b * (t - B) + (r ** (2 * g) + q * t) * s**2 / (4 * b) * (B**2 + 2 / b * (t - B))
    bracket = B**2 * (2 * b * t - 1) - 2 * B * (2 * t - 3 / b) + 2 * t**2 - 6 * t / b
    return result - q * s**2 / (8 * b**2) * bracket


def finite_differences(drift, variance, nodes, rates, tau, start):
    """A price from a birth-and-death chain that matches the drift and variance at each of the nodes.

    Its first node keeps only the drift. Laplace inversion on Talbot's contour stands in for time steps.
    """
    below, above = np.diff(nodes)[:-1], np.diff(nodes)[1:]
    mu, v = drift(nodes[1:-1]), variance(nodes[1:-1])
    up = np.r_[max(drift(nodes[0]), 0) / below[0], (v + mu * below) / (above * (above + below)), 0]
    down = np.r_[0, (v - mu * above) / (below * (above + below)), max(-drift(nodes[-1]), 0) / above[-1]]
    angles = (np.arange(24) + 0.5) * np.pi / 24
    contour = 48 / tau * (0.5017 * angles / np.tan(0.6407 * angles) - 0.6122 + 0.2645j * angles)
    slope = (
        0.5017 / np.tan(0.6407 * angles) - 0.5017 * 0.6407 * angles / np.sin(0.6407 * angles) ** 2 + 0.2645j
    )
    excess = 0  # P − 1
    for z, weight in zip(contour, 2 / tau * np.exp(contour * tau) * slope, strict=True):
        bands = np.array([np.r_[0, -up[:-1]], z + up + down + rates, np.r_[-down[1:], 0]])
        excess = excess + (weight * solve_banded((1, 1), bands, -rates / z)).imag
    return 1 + float(CubicSpline(nodes, excess)(start))
