"""Options on cash flows in Gaussian models of any number of factors, and in the CIR model.

The right is used where the flows are worth more than nothing. Each flow counts with today's value times the
probability of that region under its own forward measure. With one factor this is Jamshidian's (1989)
decomposition, and for one zero-coupon bond it is his formula or that of Cox, Ingersoll and Ross (1985).
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
import scipy

from shortrates.errors import AccuracyError
from shortrates.instruments.claim import Estimate, FlowOption
from shortrates.models.base import Model, as_state
from shortrates.models.coefficients import AffineCoefficients
from shortrates.models.piecewise import gaussian_periods
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import matrix_root
from shortrates.pricing.affine import gaussian_loadings
from shortrates.pricing.api import bond_price
from shortrates.pricing.closed_forms import cir_loadings

#: In standard deviations, wider than anything that counts.
_SCAN = np.linspace(-1, 1, 41)
_NORMAL_REACH, _CHI_SQUARE_REACH = 9, 60
#: A root that is off by δ moves the value by δ² only.
_BISECTIONS = 32
_HERMITE_NODES, _MOST_NODES = (2, 3, 5, 8, 12, 18, 27, 40), 25_000
_QUADRATURE_TOLERANCE, _NEGLIGIBLE_EXPOSURE = 1e-10, 1e-8
#: A chi-square of a larger mean counts as normal. That errs by less than 1/mean in the price, and scipy's fails.
_NEARLY_NORMAL = 2e9


def suits(model: Model) -> bool:
    c = model.affine()
    if c is None or not c.covariance_slopes.any():
        return gaussian_periods(model) is not None
    return len(c.weights) == 1 and c.weights[0] == 1 and not c.covariance.any() and not c.offset


def value(model: Model, start: Array, claim: FlowOption, *, tolerance: float | None = None) -> Estimate:
    model.check_stays_in_domain()
    gaussian, today = gaussian_periods(model), claim.amounts * bond_price(model, claim.times, as_state(start))
    coefficients = gaussian.affine if gaussian else model.affine()
    assert coefficients is not None
    if gaussian is None:
        return Estimate(_square_root(coefficients, float(start[0]), claim, today))
    loadings = gaussian_loadings(coefficients.slope, coefficients.weights, claim.waits)[0]
    root = matrix_root(gaussian.state_covariances(claim.times[:1])[0])
    return _lognormal(today, loadings.T @ root, tolerance or _QUADRATURE_TOLERANCE * np.abs(today).max())


def _where_positive(
    today: Array, at_expiry: Array, slopes: Array, scan: Array, tail: Callable[[Array, Any], Array]
) -> Array:
    """For each row, the flows' value in the region of z where Σ ``at_expiry``·exp(−``slopes``·z) > 0.

    ``tail(z, upper)`` gives each flow's probability above z or below it. Tails are taken away from the middle
    of ``scan``, so that a far option's small value is not the difference of two large ones.
    """
    used = at_expiry @ np.exp(-np.outer(slopes, scan)) > 0
    rows, cells = np.nonzero(used[:, 1:] != used[:, :-1])
    low, high, used_below, flows = scan[cells], scan[cells + 1], used[rows, cells], at_expiry[rows]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        like_low = ((flows * np.exp(-np.outer(middle, slopes))).sum(axis=1) > 0) == used_below
        low, high = np.where(like_low, middle, low), np.where(like_low, high, middle)
    centre = len(scan) // 2
    upper = cells >= centre
    tails = (today[rows] * tail(high[:, None], upper[:, None])).sum(axis=1)
    values = used[:, centre] * today.sum(axis=1)
    np.add.at(values, rows, np.where(upper == used_below, -tails, tails))
    return np.maximum(values, 0)  # against rounding


def _lognormal(today: Array, exposures: Array, tolerance: float) -> Estimate:
    """``exposures`` are those of each bond's logarithm to independent standard normals.

    The integral is exact along the direction in which the flows' value moves, and Gauss–Hermite across it.
    """
    direction = np.linalg.svd((today @ exposures)[None])[2][0]
    along = exposures @ direction
    shapes, sizes, _ = np.linalg.svd(exposures - np.outer(along, direction), full_matrices=False)
    across = (shapes * sizes)[:, sizes > _NEGLIGIBLE_EXPOSURE]
    scan, dimensions = _SCAN * (_NORMAL_REACH + np.abs(along).max()), across.shape[1]

    def tail(z: Array, upper: Any) -> Array:
        return scipy.special.ndtr(np.where(upper, -1, 1) * (z + along))

    def given(points: Array) -> Array:
        shares = today * np.exp(-points @ across.T - (across**2).sum(axis=1) / 2)
        return _where_positive(shares, shares * np.exp(-(along**2) / 2), along, scan, tail)

    price, change = float(given(np.zeros((1, dimensions)))[0]), np.inf
    if not dimensions:
        return Estimate(price)
    for count in (count for count in _HERMITE_NODES if count**dimensions <= _MOST_NODES):
        nodes, weights = np.polynomial.hermite_e.hermegauss(count)
        points = np.stack(np.meshgrid(*[nodes] * dimensions), axis=-1).reshape(-1, dimensions)
        previous = price
        price = float(given(points) @ reduce(np.kron, [weights / weights.sum()] * dimensions))
        if (change := abs(price - previous)) <= tolerance:
            return Estimate(price, change)
    raise AccuracyError(
        f"the exact method's integral over {dimensions + 1} factors still has an error of {change:.1e}; "
        "raise the tolerance, or use the monte_carlo method"
    )


def _square_root(c: AffineCoefficients, rate: float, claim: FlowOption, today: Array) -> float:
    """Under each flow's measure the rate at expiry is a scaled non-central chi-square."""
    alpha, beta, variance = float(c.intercept[0]), float(c.slope[0, 0]), c.covariance_slopes.item()
    with np.errstate(all="ignore"):  # in branches not taken
        levels, slopes = cir_loadings(alpha, beta, variance**0.5, claim.waits)
    h = np.sqrt(beta**2 + 2 * variance)
    grown = -2 * h / np.expm1(-h * claim.expiry)
    shrunk = grown * np.exp(-h * claim.expiry)
    total = shrunk + (h - beta if beta < 0 else 2 * variance / (h + beta)) + variance * slopes
    scale, freedom = variance / (2 * total), 4 * alpha / variance
    centrality = 2 * shrunk * grown * rate / (variance * total)
    mean, deviation = scale * (freedom + centrality), scale * np.sqrt(2 * freedom + 4 * centrality)
    if freedom + centrality[0] > _NEARLY_NORMAL:
        return _lognormal(today, slopes[:, None] * deviation[0], 0.0).price
    reach = _CHI_SQUARE_REACH * (deviation[0] + scale[0]) * np.sign(_SCAN) * _SCAN**2
    scan = np.maximum(mean[0] + reach, 0)

    def tail(r: Array, upper: Any) -> Array:
        below, above = _chi_square_tails(r / scale, freedom, centrality)
        return np.where(upper, above, below)

    return float(_where_positive(today[None], (claim.amounts * np.exp(levels))[None], slopes, scan, tail)[0])


def _chi_square_tails(x: Array, freedom: float, centrality: Array) -> tuple[Array, Array]:
    law = scipy.stats.ncx2
    if freedom == 0:  # scipy lacks this case, in which the two arguments can change places
        return law.sf(centrality, 2, x), law.cdf(centrality, 2, x)
    return law.cdf(x, freedom, centrality), law.sf(x, freedom, centrality)
