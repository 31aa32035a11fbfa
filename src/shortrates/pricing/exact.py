"""Exact prices of affine models."""

from shortrates.models.base import Model, State
from shortrates.models.ckls import CKLSFamily
from shortrates.numerics.checks import Array
from shortrates.pricing.closed_forms import cir_loadings, vasicek_loadings


def suits(model: Model) -> bool:
    return model.affine() is not None


def log_price(model: Model, tau: Array, state: State) -> Array:
    if isinstance(model, CKLSFamily):
        alpha, beta, sigma, gamma = model.ckls_parameters()
        level, slope = (cir_loadings if gamma else vasicek_loadings)(alpha, beta, sigma, tau)
        return level - slope * state[0]
    parts = model.independent_parts()
    if parts is not None:
        return sum((log_price(part, tau, (x,)) for part, x in zip(parts, state, strict=True)), 0 * tau)
    from shortrates.pricing import affine  # spares the one-factor forms scipy's start-up

    coefficients = model.affine()
    assert coefficients is not None
    return affine.log_price(coefficients, tau, state)
