"""The textbook formulas in 150-digit arithmetic, where their cancellations do no harm."""

from mpmath import mp, mpf

mp.dps = 150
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
