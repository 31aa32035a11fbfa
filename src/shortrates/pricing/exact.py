"""Exact prices of affine models."""

from functools import partial

import numpy as np

from shortrates.errors import AccuracyWarning
from shortrates.models.base import Model, State
from shortrates.models.ckls import CKLSFamily
from shortrates.models.slips import warn_caller
from shortrates.numerics.checks import Array
from shortrates.numerics.large_arrays import in_blocks, is_large_panel, panel_exponential
from shortrates.pricing import affine
from shortrates.pricing.closed_forms import Loadings, cir_loadings, vasicek_loadings


def suits(model: Model) -> bool:
    return model.affine() is not None


def _warn_if_undefined(model: CKLSFamily) -> None:
    """Fits to curves can give a square-root factor α < 0, and they were fitted through this formula."""
    alpha, _, _, gamma = model.ckls_parameters()
    if gamma and alpha < 0:
        warn_caller(
            f"the drift's constant term {alpha:g} pushes r below zero, where its volatility is undefined, so the "
            "closed form is not the bond price of any process; use gamma = 0, or a Shifted model",
            AccuracyWarning,
        )


def _loadings(model: CKLSFamily, tau: Array, for_price: bool = False) -> Loadings:
    alpha, beta, sigma, gamma = model.ckls_parameters()
    return (cir_loadings if gamma else vasicek_loadings)(alpha, beta, sigma, tau, for_price)


def _one_factor(model: CKLSFamily, tau: Array, r: Array, for_price: bool = False) -> Array:
    level, slope = _loadings(model, tau, for_price)
    return level - slope * r


def one_factor_price(model: CKLSFamily, tau: Array, r: Array) -> Array:
    """P itself, which in a large call saves a pass over memory or most of the exponentials. It may overflow."""
    _warn_if_undefined(model)
    if is_large_panel(tau, r) and (panel := panel_exponential(*_loadings(model, tau), r)) is not None:
        return panel
    return in_blocks(lambda tau, r: np.exp(_one_factor(model, tau, r, for_price=True)), tau, r)


def log_price(model: Model, tau: Array, state: State) -> Array:
    if isinstance(model, CKLSFamily):
        _warn_if_undefined(model)
        return in_blocks(partial(_one_factor, model), tau, state[0])
    parts = model.independent_parts()
    if parts is not None:
        return sum((log_price(part, tau, (x,)) for part, x in zip(parts, state, strict=True)), 0 * tau)
    model.check_stays_in_domain()
    coefficients = model.affine()
    assert coefficients is not None
    return affine.log_price(coefficients, tau, state)
