"""The transition laws that have a closed form, found from a model's structure and not from its name."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import exprel, gammaln, hyp0f1, ive

from shortrates.models.base import Model, OneFactorModel
from shortrates.numerics.checks import Array

#: (step, start, end) → ln p
LogDensity = Callable[[Array, Array, Array], Array]

#: Debye's polynomials uₖ(p)/pᵏ in powers of p² (DLMF 10.41), and the √(ν² + z²) from which four give 1e-10.
_DEBYE = np.array(
    [
        [1, 0, 0, 0, 0],
        np.array([3, -5, 0, 0, 0]) / 24,
        np.array([81, -462, 385, 0, 0]) / 1152,
        np.array([30375, -369603, 765765, -425425, 0]) / 414720,
        np.array([4465125, -94121676, 349922430, -446185740, 185910725]) / 39813120,
    ]
)
_DEBYE_FROM = 80
_NEARLY_LOGNORMAL = 0.01  # closer to γ = 1, the power of the rate that is a CIR process loses its digits


def exact_law(model: Model) -> LogDensity | None:
    """For a model whose floor, if it has one, is zero."""
    affine = model.affine()
    if affine is not None:
        a, b, slope = affine.intercept.item(), affine.slope.item(), affine.covariance_slopes.item()
        constant = affine.covariance.item()
        if slope == 0:
            return partial(gaussian, a, b, constant)
        if slope > 0 and constant == 0:
            return partial(_square_root, a, b, slope, absorbed=a <= 0)
    dynamics = model.log_dynamics() if isinstance(model, OneFactorModel) else None
    if dynamics is not None:
        return partial(_lognormal, *dynamics)
    system = model.linear_system()
    if system is not None and not system.intercept.any() and abs(system.gamma.item() - 1) > _NEARLY_LOGNORMAL:
        return partial(_constant_elasticity, system.slope.item(), system.sigma.item(), system.gamma.item())
    return None


def linear_mean(a: float, b: float, step: Array, start: Array) -> Array:
    """The expected end under the drift a + b r."""
    return start + (a + b * start) * step * exprel(b * step)


def gaussian(a: float, b: float, variance: float | Array, step: Array, start: Array, end: Array) -> Array:
    spread = variance * step * exprel(2 * b * step)
    return -(np.log(2 * np.pi * spread) + (end - linear_mean(a, b, step, start)) ** 2 / spread) / 2


def _lognormal(a: float, b: float, sigma: float, step: Array, start: Array, end: Array) -> Array:
    return gaussian(a, b, sigma**2, step, np.log(start), np.log(end)) - np.log(end)


def _square_root(
    a: float, b: float, slope: float, step: Array, start: Array, end: Array, *, absorbed: bool
) -> Array:
    """The drift is a + b r and the variance slope·r. Zero absorbs the process, or else reflects it."""
    scale, power = 2 / (slope * step * exprel(b * step)), 2 * a / slope - 1
    u, v = scale * start * np.exp(b * step), scale * end
    order, z = -power if absorbed else power, 2 * np.sqrt(u * v)
    # The Bessel function is scaled by exp(−z), which the square makes up for.
    result = power / 2 * np.log(v / u) - (np.sqrt(u) - np.sqrt(v)) ** 2 + _log_scaled_bessel(order, z)
    small = z < 1
    if small.any():  # its series, with the leading power cancelled by hand so that the start may be 0
        u, v = u[small], v[small]
        leading = order * np.log(u if absorbed else v)
        result[small] = leading - u - v - gammaln(order + 1) + np.log(hyp0f1(order + 1, u * v))
    return result + np.log(scale)


def _log_scaled_bessel(order: float, z: Array) -> Array:
    """ln(I(z) exp(−z)). A quiet series has an order of thousands, at which scipy's `ive` underflows."""
    size = np.sqrt(order**2 + z * z)
    series = polyval(1 / size, _DEBYE @ np.vander((order / size) ** 2, 5, increasing=True).T, tensor=False)
    result = (
        order**2 / (size + z) - order * np.arcsinh(order / z) + np.log(series / np.sqrt(2 * np.pi * size))
    )
    near = size < _DEBYE_FROM
    result[near] = np.log(ive(order, z[near]))
    return result


def _constant_elasticity(
    beta: float, sigma: float, gamma: float, step: Array, start: Array, end: Array
) -> Array:
    """Without a constant in the drift, r to the power 2 − 2γ is a square-root process."""
    power = 2 - 2 * gamma
    a, b, slope = power * (power - 1) * sigma**2 / 2, power * beta, (power * sigma) ** 2
    inner = _square_root(a, b, slope, step, start**power, end**power, absorbed=gamma < 1)
    return inner + np.log(abs(power)) + (power - 1) * np.log(end)
