"""A model's normal volatilities for a whole basket."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

import numpy as np
import scipy

from shortrates.estimation.options.basket import Basket
from shortrates.instruments import methods
from shortrates.models.base import Model
from shortrates.models.piecewise import GaussianPeriods, gaussian_periods
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array
from shortrates.pricing.affine import gaussian_loadings
from shortrates.pricing.matching import MatchedCurve

#: In standard deviations. A root that is off by δ moves the price by δ² only.
_FARTHEST, _ROOT_PRECISION, _MOST_STEPS = 37.0, 1e-7, 30


@dataclass(frozen=True)
class Pricer:
    basket: Basket
    #: Matches a model to today's curve.
    match: Callable[[Model], MatchedCurve]
    method: str
    options: dict[str, Any]

    def gaussian(self, model: Model) -> GaussianPeriods | None:
        return gaussian_periods(unshifted(model).model) if self.method in ("auto", "exact") else None

    def __call__(self, model: Model, *, roughly: bool = False) -> Array:
        """The normal volatilities of ``model``, once it is matched to the curve."""
        if gaussian := self.gaussian(model):
            if roughly:
                return self.basket.from_deviations(swap_deviations(gaussian, self.basket))
            return self.basket.from_claims(gaussian_prices(gaussian, self.basket))
        matched = self.match(model)
        method, start = methods.choose(matched, self.method, self.options), np.array(matched.state)
        # With one seed throughout, the objective is a smooth function of the parameters.
        options = {"seed": 0, **self.options} if method == "monte_carlo" else self.options
        found = [methods.estimate(matched, start, claim, method, options) for claim in self.basket.claims()]
        return self.basket.from_claims(np.array([each.price for each in found]))


def _loadings(model: GaussianPeriods, basket: Basket) -> Array:
    """Minus the derivative of ln P at the expiry in the state, by (claim, date, variable)."""
    waits, weights = basket.waits, model.affine.weights
    if (slopes := model.separate_slopes) is not None:
        return (weights * waits[:, None] * scipy.special.exprel(waits[:, None] * slopes))[basket.wait_numbers]
    return gaussian_loadings(model.affine.slope, weights, waits)[0].T[basket.wait_numbers]


def swap_deviations(model: GaussianPeriods, basket: Basket) -> Array:
    """The standard deviation of each swap's value at its expiry, in today's money, if it were linear in the state.

    Near the money this gives the volatility to about 1%, which is enough to find
    the optimum's neighbourhood.
    """
    gradient = (basket.amounts * basket.discounts)[:, None] @ _loadings(model, basket)
    covariances = model.state_covariances(basket.expiries)[basket.expiry_numbers]
    return np.sqrt(np.maximum((gradient @ covariances * gradient).sum(axis=(1, 2)), 0))


@cache
def _hermite_grid(dimensions: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(7 if dimensions < 3 else 3)
    points = np.array(list(product(nodes, repeat=dimensions)))
    return points, np.prod(list(product(weights / weights.sum(), repeat=dimensions)), axis=1)


@np.errstate(all="ignore")  # a claim without volatility has no root
def gaussian_prices(model: GaussianPeriods, basket: Basket) -> Array:
    """The integral of `instruments.closed_forms`, for all claims at once and without matching the model.

    Given the curve, only the bonds' exposures to the shocks matter. A swap's value falls along one direction of
    the shocks, in which Newton's method finds the exercise boundary. The other directions hardly move it, so a
    few Gauss–Hermite nodes integrate over them.
    """
    today, (variances, axes) = (
        basket.amounts * basket.discounts,
        np.linalg.eigh(model.state_covariances(basket.expiries)),
    )
    exposures = (
        _loadings(model, basket) @ (axes * np.sqrt(np.maximum(variances, 0))[:, None])[basket.expiry_numbers]
    )
    gradient = today[:, None] @ exposures
    directions = np.linalg.svd(gradient)[2].swapaxes(1, 2)
    exposures = exposures @ directions * np.where((gradient @ directions)[..., :1] < 0, -1, 1)
    along, across = exposures[..., 0], exposures[..., 1:]
    points, weights = _hermite_grid(across.shape[-1])
    shares = today * np.exp(-np.moveaxis(across @ points.T, -1, 0) - (across**2).sum(axis=-1) / 2)

    at_expiry, boundary = shares * np.exp(-(along**2) / 2), np.zeros(shares.shape[:2])
    sides = np.array([np.maximum(at_expiry, 0), np.maximum(-at_expiry, 0)])
    for _ in range(_MOST_STEPS):
        flows = sides * np.exp(-along * boundary[..., None])
        received, paid = totals = flows.sum(axis=-1)
        slopes = (flows * along).sum(axis=-1) / totals
        moved = boundary + np.log(received / paid) / (slopes[0] - slopes[1])
        previous, boundary = (
            boundary,
            np.where(along.any(axis=1), np.clip(moved, -_FARTHEST, _FARTHEST), -_FARTHEST),
        )
        if not (np.abs(boundary - previous) > _ROOT_PRECISION).any():
            break
    prices = weights @ (shares * scipy.special.ndtr(boundary[..., None] + along)).sum(axis=-1)
    if not np.isfinite(prices).all():
        raise ValueError(
            "the option prices overflow; start from smaller volatilities, or from mean reversion"
        )
    return np.maximum(prices, 0)  # against rounding
