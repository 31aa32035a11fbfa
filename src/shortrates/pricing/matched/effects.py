"""What the curve decides in a matched model, so that a user need not give it."""

from typing import Any

import numpy as np

from shortrates.models.base import Model, as_state, is_gaussian
from shortrates.models.reduction import unshifted
from shortrates.pricing.matched.induction import acts_on_logarithm
from shortrates.pricing.timeline import coefficients


def match_alike(first: Model, second: Model, through: str) -> bool:
    """Whether the two differ only in what an interpolated curve replaces, as two Vasicek models do in θ."""
    first, second = unshifted(first).model, unshifted(second).model
    size = len(first.variables)
    if not (is_gaussian(first) or (through == "drift" and size == 1)):
        return False
    states = tuple(np.random.default_rng(0).uniform(0.005, 0.1, (size, 8)))
    drifts, volatilities = np.split(coefficients(first, states) - coefficients(second, states), 2)
    if size == 1 and acts_on_logarithm(first):
        drifts = drifts / states[0]
    rates = first.short_rate(states) - second.short_rate(states)
    correlations = first.correlation_matrix() - second.correlation_matrix()
    gaps = np.ptp(drifts, axis=1), np.ptp(rates), volatilities, correlations
    return all(np.abs(gap).max() < 1e-13 for gap in gaps)


def state_from_rate(model: Model, rate: float, through: str) -> Any:
    """A state with this short rate, or None if the matched model's prices depend on which state it is."""
    state = np.where(np.isin(np.arange(len(model.variables)), model.rate_variables()), rate, 0.0)
    affine = model.affine()
    if affine is not None and is_gaussian(model):
        state += affine.weights * (rate - model.short_rate(tuple(state))) / (affine.weights @ affine.weights)
    elif through != "drift" or model.rate_variables() != (0,) or len(state) > 1:
        return None
    return as_state(state.tolist())
