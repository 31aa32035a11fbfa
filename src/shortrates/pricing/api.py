"""Prices and yields of zero-coupon bonds, by any method."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError, AccuracyWarning, FitWarning
from shortrates.models.base import Model, State, as_state, require_model
from shortrates.models.ckls import CKLSFamily
from shortrates.models.reduction import reduced
from shortrates.models.slips import warn_caller, warn_if_state_in_percent
from shortrates.numerics.checks import Array, finite_array
from shortrates.pricing import exact
from shortrates.pricing.methods import select

#: Below this maturity the yield is the short rate to every digit, and ln P would underflow.
INSTANT = 1e-100
#: A fitted model is trusted up to this multiple of its longest fitted maturity.
TRUSTED_REACH = 2
#: A yield beyond the fitted curves is implausible if it lies this far from the longest fitted one.
_IMPLAUSIBLE_GAP = 0.03
_MOST_PROBES, _PROBE_TOLERANCE = 6, 1e-3
#: These refuse, or warn of, a model whose drift leaves its domain.
_CHECKED_BY_METHOD = ("auto", "exact", "pde", "monte_carlo")


def _widest_gap(model: Model, fitted: float, beyond: Array, state: Any) -> tuple[float, float]:
    """The maturity whose yield lies farthest from the longest fitted one, and that gap, at the mean of the states."""
    distinct = np.unique(beyond)[::-1]
    tau = np.append(fitted, distinct[:: -(-len(distinct) // _MOST_PROBES)])
    try:
        with warnings.catch_warnings(action="ignore"):
            mean = as_state([np.mean(values) for values in model.check_state(state)])
            yields = -_log_price(model, tau, mean, "auto", {"tolerance": _PROBE_TOLERANCE}) / tau
    except (ValueError, AccuracyError):  # the caller's own pricing says what is wrong
        return fitted, 0.0
    worst = np.abs(yields - yields[0]).argmax()
    return float(tau[worst]), float(yields[worst] - yields[0])


def beyond_fit(model: Model, tau: ArrayLike, state: Any = None) -> tuple[str, str] | None:
    """What is wrong, and the remedy, if a maturity lies far beyond the curves that the model was fitted to, or lies
    beyond them at all and has an implausible yield at ``state``."""
    fitted = getattr(model, "longest_fitted", None)
    if fitted is None:
        return None
    maturities = finite_array("the maturity tau", tau, 0.0)
    beyond = maturities[maturities > fitted * (1 + 1e-9)]
    if not beyond.size:
        return None
    is_far = bool(beyond.max() > TRUSTED_REACH * fitted * (1 + 1e-9))
    maturity, gap = (fitted, 0.0) if state is None else _widest_gap(model, fitted, beyond, state)
    detail = (
        f"the maturity {beyond.max():g} lies {'well ' * is_far}beyond the fitted curves, which end at {fitted:.4g}, so "
        "its price is an extrapolation"
    )
    if abs(gap) > _IMPLAUSIBLE_GAP:
        return (
            f"{detail}, and an implausible one: the {maturity:g}-year yield lies {100 * gap:+.3g} percentage points "
            "from the longest fitted yield",
            f"fit longer maturities, stay within {fitted:.4g} years, or use fit_curves with penalty=True",
        )
    return (
        (detail, f"fit longer maturities, or stay within {TRUSTED_REACH * fitted:.4g} years")
        if is_far
        else None
    )


def warn_beyond_fit(model: Model, tau: ArrayLike, state: Any = None) -> None:
    """Call this from a public function that prices: the warning points at that function's caller."""
    if found := beyond_fit(model, tau, state):
        warnings.warn("; ".join(found), FitWarning, stacklevel=3)
    last = getattr(model, "last_quote", None)
    if (
        last is not None
        and (longest := finite_array("the maturity tau", tau, 0.0).max(initial=0)) > last + 1e-9
    ):
        warn_caller(
            f"this needs the curve up to {longest:g} years, but its last quote is at {last:g}, so the rest is an "
            "extrapolation; match a curve with longer maturities",
            FitWarning,
            helpers=1,
        )


def check_arguments(model: Model, tau: ArrayLike, state: Any) -> tuple[Array, State, tuple[int, ...]]:
    """The maturities and state as arrays, and the shape to which they broadcast."""
    maturities, values = finite_array("the maturity tau", tau, 0.0), model.check_state(state)
    shapes = [array.shape for array in (maturities, *values)]
    try:
        shape = np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(
            f"tau and the state have the shapes {shapes}, which do not broadcast; "
            "for every pair of them, give the state as a column: state[:, None]"
        ) from None
    warn_if_state_in_percent(model, values)
    return maturities, values, shape


def _warn_if_undefined(model: Model) -> None:
    try:
        model.check_stays_in_domain()
    except ValueError as error:
        warn_caller(f"the model has no true price to approximate, since {error}", AccuracyWarning)


def _log_price(model: Model, tau: ArrayLike, state: Any, name: str, options: dict[str, Any]) -> Array:
    # Monte Carlo follows the model's own paths, so that it can check a reduction.
    core = reduced(require_model(model), shifts_only=name == "monte_carlo")
    method, options = select(core.model, name, options)
    maturities, values, shape = check_arguments(model, tau, state)
    if 0 in shape:
        return np.zeros(shape)
    instant = maturities < INSTANT
    if instant.all():
        return np.broadcast_to(-model.short_rate(values) * maturities, shape).copy()
    # The methods see positive maturities only; the longest one costs them nothing extra.
    positive = np.where(instant, maturities.max(), maturities) if instant.any() else maturities
    given = model.given_log_prices(positive, values) if name == "auto" and method.name != "exact" else None
    if given is not None and not options and not np.isnan(given).any():
        result = np.array(np.broadcast_to(given, shape))
    else:
        with np.errstate(all="ignore"):  # branches not taken may overflow; the result is checked below
            result = np.asarray(method.log_price(core.model, positive, core.state(values), **options))
            if core.model is not model:
                result = np.asarray(result + core.log_price_gap(positive, values))
        result = result if given is None else np.where(np.isnan(given), result, given)
    if method.name not in _CHECKED_BY_METHOD:
        _warn_if_undefined(core.model)
    if instant.any():
        result = np.where(instant, -model.short_rate(values) * maturities, result)
    if not np.isfinite(result).all():
        maturity = np.broadcast_to(maturities, shape)[~np.isfinite(result)].min()
        raise AccuracyError(
            f"the {method.name} method overflows at maturity {maturity:g} for {model}; use a shorter maturity"
        )
    return result


def log_bond_price(model: Model, tau: ArrayLike, state: Any, method: str = "auto", **options: Any) -> Array:
    """The logarithm ln P of the zero-coupon bond price. It stays finite where P overflows or underflows.

    Parameters
    ----------
    model, tau, state, method, **options
        As in `bond_price`.

    Returns
    -------
    float or ndarray
        ln P, in the shape to which ``tau`` and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> print(f"{sr.log_bond_price(sr.CIR(kappa=0.1, theta=0.1, sigma=0.5), 5, 0.03):.6f}")
    -0.149676
    """
    warn_beyond_fit(model, tau, state)
    return _log_price(model, tau, state, method, options)[()]


def bond_price(model: Model, tau: ArrayLike, state: Any, method: str = "auto", **options: Any) -> Array:
    """The price of a zero-coupon bond that pays 1 after τ years: P = E[exp(−∫r dt)], risk-neutral.

    Parameters
    ----------
    model : Model
        Any model. For a fit, pass ``fit.model`` and ``fit.state``.
    tau : array_like
        τ ≥ 0, the time to maturity in years.
    state : array_like or tuple of array_like
        Today's short rate as a decimal, or a tuple with one entry for each of ``model.variables``.
    method : str, default "auto"
        "auto" uses the exact price if there is one, and otherwise a numerical method that controls its error.
        `available_methods` lists the others for a model: "exact", "pde", "monte_carlo", and the approximations
        "vasicek_based", "choi_wirjanto", "taylor", "log_taylor", "exponent_expansion" and "fast_scale".
        The approximations do not control their error.
    **options
        Settings of the method.

        - ``tolerance`` ("auto", "pde", "monte_carlo"): the largest error of the yield, as a decimal.
        - ``improved`` ("vasicek_based", "choi_wirjanto"): whether to subtract the two leading terms of the
          error. By default False.
        - ``order``: the highest power kept. By default 7 for the Taylor series, 6 for "exponent_expansion",
          and the highest available for "fast_scale".
        - ``step`` ("exponent_expansion"): the years that one expansion spans. By default the whole maturity.
        - ``paths``, ``step`` and ``seed`` ("monte_carlo"): see `monte_carlo_price`.

    Returns
    -------
    float or ndarray
        The price. ``tau`` and the state broadcast by numpy's rules, and give the result its shape.

    Raises
    ------
    AccuracyError
        If the method cannot reach its tolerance, or the price overflows.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.1, theta=0.1, sigma=0.5)
    >>> round(float(sr.bond_price(model, 5, 0.03)), 12)
    0.860986681579
    >>> sr.bond_price(model, [1, 5, 10], [[0.02], [0.03]]).shape  # a row for each rate
    (2, 3)
    """
    warn_beyond_fit(model, tau, state)
    if isinstance(model, CKLSFamily) and select(model, method, options)[0].name == "exact":
        maturities, (rate,), _ = check_arguments(model, tau, state)
        with np.errstate(all="ignore"):
            price = np.asarray(exact.one_factor_price(model, maturities, rate))
        if np.isfinite(price.max(initial=0)):  # if not, the general path says what overflowed
            return price[()]
    logarithm = _log_price(model, tau, state, method, options)
    if logarithm.size and logarithm.max() > np.log(np.finfo(float).max):
        raise AccuracyError(
            f"the price exp({logarithm.max():.6g}) is too large for a float; use zero_yield or log_bond_price"
        )
    return np.exp(logarithm, out=logarithm)[()]


def zero_yield(model: Model, tau: ArrayLike, state: Any, method: str = "auto", **options: Any) -> Array:
    """The continuously compounded zero-coupon yield R = −ln P / τ. At τ = 0 it is the short rate.

    Parameters
    ----------
    model : Model
        Any model. For a fit, pass ``fit.model`` and ``fit.state``.
    tau : array_like
        τ ≥ 0, the time to maturity in years.
    state : array_like or tuple of array_like
        Today's short rate as a decimal, or a tuple with one entry for each of ``model.variables``.
    method, **options
        As in `bond_price`.

    Returns
    -------
    float or ndarray
        The yield as a decimal, in the shape to which ``tau`` and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.zero_yield(sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), [0, 1, 10], 0.03).round(5).tolist()
    [0.03, 0.03209, 0.0375]
    """
    warn_beyond_fit(model, tau, state)
    logarithm = _log_price(model, tau, state, method, options)
    maturities = np.asarray(tau, dtype=float)
    instant = maturities < INSTANT
    logarithm /= -np.where(instant, 1.0, maturities)
    if instant.any():
        logarithm = np.where(instant, model.short_rate(model.check_state(state)), logarithm)
    return logarithm[()]
