"""How far an approximation is from the exact price: errors, their coefficients, norms and orders."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, State, require_model
from shortrates.models.ckls import CKLSFamily
from shortrates.models.reduction import reduced
from shortrates.numerics.checks import Array, choice, finite_array, positive
from shortrates.numerics.power_sums import PowerSum
from shortrates.pricing import choi_wirjanto, taylor, vasicek_based
from shortrates.pricing.api import check_arguments, log_bond_price
from shortrates.pricing.methods import select

#: The power of τ in the error of ln P, by method and by ``improved``.
ORDERS = {
    ("vasicek_based", False): 4,
    ("vasicek_based", True): 6,
    ("choi_wirjanto", False): 5,
    ("choi_wirjanto", True): 7,
}
_COEFFICIENTS: dict[str, Callable[[Model], dict[int, PowerSum]]] = {
    "vasicek_based": vasicek_based.error_coefficients,
    "choi_wirjanto": choi_wirjanto.error_coefficients,
}
_SERIES_ORDER = 16


def error_coefficients(model: Model, state: Any, method: str) -> dict[int, Array]:
    """The two leading coefficients of an approximation's error, as a power series in the maturity τ.

    The error is ln P(approximate) − ln P(exact). It is c₄τ⁴ + c₅τ⁵ + … for "vasicek_based", and c₅τ⁵ + c₆τ⁶ + …
    for "choi_wirjanto". The option ``improved=True`` of either method subtracts these two terms.

    Parameters
    ----------
    model : Model
        A model to which the method applies.
    state : array_like or tuple of array_like
        The short rate as a decimal, or a tuple with one entry for each variable.
    method : {"vasicek_based", "choi_wirjanto"}
        The approximation.

    Returns
    -------
    dict
        The coefficient of each of the two powers, in the shape of the state.

    Examples
    --------
    >>> import shortrates as sr
    >>> found = sr.error_coefficients(sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), 0.03, "vasicek_based")
    >>> print(list(found), f"{found[4]:.3e}")
    [4, 5] -2.083e-06
    """
    core = reduced(require_model(model))  # a reduction is exact, so the error is that of the model inside
    select(core.model, choice("method", method, tuple(_COEFFICIENTS)), {})
    values = core.state(model.check_state(state))
    return {order: c(values)[()] for order, c in _COEFFICIENTS[method](core.model).items()}


def log_price_error(model: Model, tau: ArrayLike, state: Any, method: str, **options: Any) -> Array:
    """The error of a pricing method: its ln P minus the exact ln P. Divide by −τ for the error of the yield.

    Parameters
    ----------
    model, tau, state, method, **options
        As in `bond_price`.

    Returns
    -------
    float or ndarray
        The error, in the shape to which ``tau`` and the state broadcast.

    Notes
    -----
    Subtracting two computed prices loses an error as small as 1e-14 to rounding. For "vasicek_based" and
    "choi_wirjanto" in a CKLS model, the two Taylor series in τ are therefore subtracted term by term, wherever
    they converge to machine precision. Otherwise the reference is the price of the method "auto".

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1)
    >>> print(f"{sr.log_price_error(model, 0.25, 0.03, 'choi_wirjanto'):.2e}")
    2.72e-10
    """
    core = reduced(require_model(model), shifts_only=method == "monte_carlo")
    maturities, values, shape = check_arguments(model, tau, state)
    model, values = core.model, core.state(values)
    select(model, method, options)
    error, settled = np.zeros(shape), np.zeros(shape, dtype=bool)
    if method in _COEFFICIENTS and isinstance(model, CKLSFamily):
        error, settled, _ = series_error(model, maturities, values, method, options.get("improved", False))
    if not settled.all():
        rest, *rest_state = (np.broadcast_to(array, shape)[~settled] for array in (maturities, *values))
        at = rest_state[0] if len(values) == 1 else tuple(rest_state)
        error[~settled] = log_bond_price(model, rest, at, method, **options) - log_bond_price(model, rest, at)
    return error[()]


def series_error(
    model: CKLSFamily, tau: Array, state: State, method: str, improved: bool
) -> tuple[Array, Any, Array]:
    """The error of ln P from its series in τ, where that series has converged, and its uncertainty there."""
    try:
        terms = _error_series(model, state, method, improved)
    except AccuracyError:  # no series at one of the rates
        shape = np.broadcast_shapes(tau.shape, state[0].shape)
        return np.zeros(shape), np.zeros(shape, dtype=bool), np.zeros(shape)
    remainder = np.asarray(sum(np.abs(terms[j]) * tau**j for j in (_SERIES_ORDER - 1, _SERIES_ORDER)))
    # The terms below τ⁴ cancel by construction, so what is left of them is rounding error.
    uncertainty = np.asarray(remainder + 2 * polyval(tau, np.abs(terms[:4]), tensor=False), dtype=float)
    return np.array(polyval(tau, terms, tensor=False)), np.asarray(remainder < 1e-17 * tau), uncertainty


def _error_series(model: CKLSFamily, state: State, method: str, improved: bool) -> Array:
    beta = model.ckls_parameters()[1]
    terms = -taylor.coefficients(model, state[0], _SERIES_ORDER, logarithm=True)
    for weight, loading in choi_wirjanto.separated_terms(model)[: 3 if method == "vasicek_based" else None]:
        terms += np.multiply.outer(loading.taylor(beta, _SERIES_ORDER), weight(state))
    if improved:
        for order, coefficient in _COEFFICIENTS[method](model).items():
            terms[order] -= coefficient(state)
    return terms


def grid_norm(values: ArrayLike, step: float, p: float = 2) -> Array:
    """The discrete Lᵖ norm (h Σ fᵢᵖ)^(1/p) of a function's absolute values fᵢ on a uniform grid.

    Parameters
    ----------
    values : array_like, shape (..., n)
        The function's values, with the grid along the last axis.
    step : float
        h, the spacing of the grid.
    p : float, default 2
        The exponent. ``np.inf`` gives the largest absolute value.

    Returns
    -------
    float or ndarray
        The norm, in the shape of ``values`` without its last axis.

    Examples
    --------
    >>> import shortrates as sr
    >>> print(sr.grid_norm([3, -4], step=1))
    5.0
    """
    size = np.abs(finite_array("values", values))
    if p == np.inf:
        return size.max(axis=-1)
    return (positive("step", step) * np.sum(size ** positive("p", p), axis=-1)) ** (1 / p)


def convergence_orders(parameters: ArrayLike, errors: ArrayLike) -> Array:
    """Experimental orders of convergence, ln(eᵢ/eᵢ₊₁) / ln(τᵢ/τᵢ₊₁). An error of Cτᵖ has the order p.

    Parameters
    ----------
    parameters : array_like, shape (n,)
        τᵢ, distinct and positive: maturities or step sizes, for example.
    errors : array_like, shape (n,)
        eᵢ, the non-zero error at each. Signs are ignored.

    Returns
    -------
    ndarray, shape (n − 1,)
        The order between each pair of neighbours.

    Examples
    --------
    >>> import shortrates as sr
    >>> model, tau = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), [0.04, 0.02, 0.01]
    >>> sr.convergence_orders(tau, sr.log_price_error(model, tau, 0.03, "vasicek_based")).round(1).tolist()
    [4.0, 4.0]
    """
    scales, sizes = finite_array("parameters", parameters), np.abs(finite_array("errors", errors))
    if (scales <= 0).any() or not np.diff(scales).all():
        raise ValueError(f"orders of convergence need distinct positive parameters, got {scales.tolist()}")
    if not sizes.all():
        raise ValueError(f"an error of zero has no order of convergence, got {sizes.tolist()}")
    return np.diff(np.log(sizes)) / np.diff(np.log(scales))


def first_crossing(maturities: Array, errors: Array, limit: float) -> float:
    """The maturity at which |error| first exceeds the limit, taking it as a power of τ between the given ones.

    It is 0 if the first error does, and the last maturity if none does.
    """
    beyond = np.flatnonzero(np.abs(errors) > limit)
    if not len(beyond) or beyond[0] == 0:
        return 0.0 if len(beyond) else float(maturities[-1])
    pair = slice(beyond[0] - 1, beyond[0] + 1)
    if not errors[pair].all() or np.isinf(errors[pair]).any():
        return float(maturities[pair][0])
    return float(np.exp(np.interp(np.log(limit), np.log(np.abs(errors[pair])), np.log(maturities[pair]))))
