"""Taylor series in τ of the price, P = Σ cⱼ(r) τʲ, and of its logarithm, ln P = Σ kⱼ(r) τʲ.

With the generator L = μ∂ + ½σ²∂², c₀ = 1, k₀ = 0 and k₁ = −r:

    (j + 1) cⱼ₊₁ = Lcⱼ − rcⱼ            (j + 1) kⱼ₊₁ = Lkⱼ + ½σ² Σᵢ kᵢ′ kⱼ₋ᵢ′
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, OneFactorModel, State
from shortrates.numerics import jets
from shortrates.numerics.checks import Array, count

DEFAULT_ORDER = 7


def suits(model: Model) -> bool:
    return isinstance(model, OneFactorModel)


def coefficients(model: Model, r: Array, order: int, *, logarithm: bool) -> Array:
    """The coefficients of τ⁰ … τ^order at the rates ``r``, on the first axis.

    Each is carried as a Taylor series in r, two terms shorter than the one before.
    """
    assert isinstance(model, OneFactorModel)
    depth = 2 * count("order", order) - 1
    # Steps in proportion to r keep the high derivatives of powers and logarithms within range.
    scale = np.where((r > 0) & (model.variables[0].domain != "real"), np.sqrt(np.abs(r)), 1.0)
    rate = jets.expand(lambda x: x, r, depth, scale)
    with np.errstate(all="ignore"):
        drift = jets.expand(model.drift, r, depth, scale) / scale
        half_variance = jets.expand(model.variance, r, depth, scale) / (2 * scale**2)
        series, slopes, values = -rate, [], [np.full(r.shape, float(not logarithm)), -r]
        for j in range(1, order):
            slopes.append(jets.derivative(series))
            curvature = jets.derivative(slopes[-1])
            length = len(curvature)
            for i in range(j - 1 if logarithm else 0):
                curvature += jets.product(slopes[i][:length], slopes[j - 2 - i])
            following = jets.product(half_variance, curvature) + jets.product(drift[:length], slopes[-1])
            if not logarithm:
                following -= jets.product(rate[:length], series)
            series = following / (j + 1)
            values.append(series[0])
    result = np.stack(values)
    failed = ~np.isfinite(result).all(axis=0)
    if failed.any():
        raise AccuracyError(
            f"the series of order {order} does not exist at the rate {r[failed].flat[0]:g}, where the "
            "drift or variance is not smooth or the terms overflow; lower the order, or use the pde method"
        )
    return result


def log_price_from_price_series(
    model: Model, tau: Array, state: State, *, order: int = DEFAULT_ORDER
) -> Array:
    terms = coefficients(model, state[0], order, logarithm=False)
    change = tau * polyval(tau, terms[1:], tensor=False)
    if (change <= -1).any():
        maturity = np.broadcast_to(tau, change.shape)[change <= -1].min()
        raise AccuracyError(
            f"the Taylor series of order {order} gives no positive price at maturity {maturity:g}; "
            "use the log_taylor or pde method"
        )
    return np.log1p(change)


def log_price_from_log_series(model: Model, tau: Array, state: State, *, order: int = DEFAULT_ORDER) -> Array:
    terms = coefficients(model, state[0], order, logarithm=True)
    return np.asarray(polyval(tau, terms, tensor=False), dtype=float)
