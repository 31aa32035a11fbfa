"""The mean and standard deviation of each move, without a density."""

from collections.abc import Callable

import numpy as np
from scipy.special import exprel

from shortrates.estimation.series.coefficients import coefficients
from shortrates.estimation.series.pairs import Pairs
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

Forecast = Callable[[Model, Pairs], tuple[Array, Array]]

_SIDES = np.array([[-1.0], [0.0], [1.0]])


def euler(model: Model, pairs: Pairs) -> tuple[Array, Array]:
    drift, volatility = coefficients(model, pairs.before)
    return drift * pairs.steps, volatility * np.sqrt(pairs.steps)


def second_order(model: Model, pairs: Pairs) -> tuple[Array, Array]:
    """Exact for a linear drift and a constant volatility, and otherwise of second order in the step.

    Derivatives are differences over a usual move, so that a kink does no harm.
    """
    dt, reach = pairs.steps, np.minimum(pairs.usual_moves, (pairs.before - model.variables[0].floor) / 2)
    drift, volatility = coefficients(model, pairs.before + reach * _SIDES)
    variance = volatility**2

    def slope(f: Array) -> Array:
        return (f[2] - f[0]) / (2 * reach)

    def diffusion(f: Array) -> Array:
        return (f[2] - 2 * f[1] + f[0]) / reach**2 * variance[1] / 2

    growth = slope(drift) * dt
    span = dt * exprel(growth)
    change = (drift[1] + diffusion(drift) * span / 2) * span
    gain = (drift[1] * slope(variance) + diffusion(variance)) * span / (2 * variance[1])
    factor = np.maximum(gain, 0) + np.exp(np.minimum(gain, 0))  # 1 + gain, kept positive
    return change, np.sqrt(variance[1] * factor * span * (1 + growth * span / (2 * dt)))
