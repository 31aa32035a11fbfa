"""The law of a spread that is pinned to zero: ds = −k·s/(T − t) dt + σ dw until T, and s = 0 from then on.

Each function takes the speed k and the time left until entry, which may be 0 or infinite, and is stated for σ = 1.
The textbook forms divide by k − 1, k − 2 and 2k − 1, and cancel at short horizons. These do neither.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.special import exprel

from shortrates.numerics.checks import Array

Values = Array | float

#: Stands for "never". It changes no digit, and keeps inf·0 out of the formulas.
_FAR = 1e30
#: Stands for ln(T/0), at entry.
_AT_ENTRY = 700.0
#: A horizon this close to entry, in years, reaches it: twelve steps of 1/12 must make a year.
ROUNDING = 1e-12
_NODES, _WEIGHTS = (np.array(leggauss(10)) + np.array([[1], [0]])) / 2


def _tanh_sinh(step: float) -> tuple[Array, Array]:
    t = np.arange(-3.25, 3.25 + step / 2, step)
    nodes = 1 / (1 + np.exp(-np.pi * np.sinh(t)))
    return nodes, step * np.pi * np.cosh(t) * nodes * nodes[::-1]


#: Nodes and weights on [0, 1] for integrands with a power or a thin layer at either end, as all are at entry.
GRADED_NODES, GRADED_WEIGHTS = _tanh_sinh(1 / 16)


def without_entry(reversion: float) -> float:
    """The speed k at which a spread that never enters has the drift −κs, since k/(T − t) is then κ."""
    return reversion * _FAR


def _clock(left: Values, horizon: Values) -> tuple[Array, Array]:
    """The time left, and ln(left now / left at the horizon), in which the spread is an ordinary Vasicek factor."""
    years = np.minimum(np.maximum(left, 0.0), _FAR)  # on small arrays np.clip takes five times as long
    before = horizon < years
    share = np.zeros(before.shape)
    years = years + share
    np.divide(horizon, years, out=share, where=before)
    return years, np.where(before, -np.log1p(-share), _AT_ENTRY)


def _overlap(first: float, second: float, clock: Array) -> Array:
    """∫ exp(−first·x − second·(clock − x)) dx over [0, clock]."""
    return np.exp(-min(first, second) * clock) * clock * exprel(-abs(first - second) * clock)


def persistence(speed: float, left: Values, horizon: Values) -> Array:
    """The share of today's spread that is expected at the horizon."""
    return np.exp(-speed * _clock(left, horizon)[1]) * _is_before(left, horizon)


def response(speed: float, left: Values, horizon: Values) -> Array:
    """The spread at the horizon that a constant extra drift of 1 leaves."""
    years, clock = _clock(left, horizon)
    return years * _overlap(1, speed, clock) * _is_before(left, horizon)


def variance(speed: float, left: Values, horizon: Values) -> Array:
    return response(2 * speed, left, horizon)


def _is_before(left: Values, horizon: Values) -> Array:
    return np.less(np.add(horizon, ROUNDING), left).astype(float)


def loading(speed: float, left: Values, tau: Values) -> Array:
    """B, the effect of today's spread on ∫s dt over the maturity."""
    years, clock = _clock(left, tau)
    return -years * np.expm1(-(speed + 1) * clock) / (speed + 1)


def loading_integrals(speed: float, left: Values, tau: Values) -> tuple[Array, Array]:
    """∫B dt and ∫B² dt over the bond's life: the mean of ∫s dt for an extra drift of 1, and its variance."""
    (years, clock), power = _clock(left, tau), speed + 1
    first = np.array(years**2 * (_overlap(2, 0, clock) - _overlap(2, power, clock)) / power)
    second = _overlap(3, 0, clock) - 2 * _overlap(3, power, clock) + _overlap(3, 2 * power, clock)
    second = np.array(years**3 * second / power**2)
    near = power * clock < 0.5
    if near.any():  # the differences cancel, and the integrand is nearly a polynomial
        life = np.broadcast_to(tau, near.shape)[near][:, None]
        along = loading(speed, years[near][:, None] - life * _NODES, life * (1 - _NODES))
        first[near], second[near] = (life * along) @ _WEIGHTS, (life * along**2) @ _WEIGHTS
    return first, second


def level(first: Array, second: Array, sigma: float, price_of_risk: float, drift: float) -> Array:
    """ln P at a spread of zero, from the two `loading_integrals`."""
    return sigma * (price_of_risk * first + sigma * second / 2) - drift * first


def log_price(
    speed: float, sigma: float, price_of_risk: float, left: Values, tau: Values, spread: Values,
    drift: float = 0.0,
) -> Array:  # fmt: skip
    """ln E[exp(−∫s dt)], with a constant ``drift`` added to the risk-neutral one, and λσ taken off it."""
    first, second = loading_integrals(speed, left, tau)
    return level(first, second, sigma, price_of_risk, drift) - loading(speed, left, tau) * spread
