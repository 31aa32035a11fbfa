"""Prices of options on a rate from normal and shifted Black volatilities, and back."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError
from shortrates.numerics.checks import Array, choice, finite_array

#: The sign of forward − strike in each payoff.
SIGNS = {"payer": 1, "receiver": -1, "cap": 1, "floor": -1}
_ROOT_TWO_PI = np.sqrt(2 * np.pi)
_MOST_STEPS, _PRECISION = 200, 1e-13


def time_value(quotes: str, forward: Array, strike: Array, deviation: Array) -> tuple[Array, Array]:
    """An option's value above its intrinsic value, for an annuity of 1, and the derivative in σ√T > 0.

    It is the value of the option that is out of the money, so nothing large is subtracted. For "black", the
    forward and the strike include the shift.
    """
    normal = scipy.special.ndtr
    if quotes == "normal":
        d = -np.abs(forward - strike) / deviation
        density = np.exp(-d * d / 2) / _ROOT_TWO_PI
        return deviation * (density + d * normal(d)), density
    low, high = np.minimum(forward, strike), np.maximum(forward, strike)
    d = np.log(low / high) / deviation + deviation / 2
    return low * normal(d) - high * normal(d - deviation), low * np.exp(-d * d / 2) / _ROOT_TWO_PI


@np.errstate(all="ignore")  # a value far out of the money underflows, and the bracket then takes over
def solved_volatility(value: Callable[[Array], tuple[Array, Array]], target: Array, start: Array) -> Array:
    """Where an increasing ``value``, which also returns its derivative, meets the target. Zero gives zero.

    This is Newton's method on the logarithms of both, within a bracket.
    """
    used = target > 0
    volatility, low, high = np.where(used, start, 1.0), np.zeros(target.shape), np.full(target.shape, np.inf)
    for _ in range(_MOST_STEPS):
        found, slope = value(volatility)
        low, high = np.where(found < target, volatility, low), np.where(found < target, high, volatility)
        step = np.log(target / found) * found / (slope * volatility)
        settled = ~used | (np.abs(step) < _PRECISION) | (high - low < _PRECISION * low)
        if settled.all():
            return np.where(used, volatility, 0.0)
        newton = volatility * np.exp(step)
        halved = np.where(np.isinf(high), 4 * low, np.where(low > 0, np.sqrt(low * high), high / 4))
        volatility = np.where(settled, volatility, np.where((low < newton) & (newton < high), newton, halved))
    raise AccuracyError(f"no volatility gives the time value {target[~settled].flat[0]:g}; check the price")


def _terms(
    name: str, given: ArrayLike, forward: ArrayLike, strike: ArrayLike, expiry: ArrayLike, annuity: ArrayLike,
    kind: str, quotes: str, shift: ArrayLike,
) -> tuple[Array, ...]:  # fmt: skip
    """Broadcast: the given values, the shifted forward and strike, √T, the annuity and the intrinsic value."""
    sign, _ = SIGNS[choice("kind", kind, tuple(SIGNS))], choice("quotes", quotes, ("normal", "black"))
    named = {"forward": forward, "strike": strike, "expiry": expiry, "annuity": annuity, "shift": shift}
    values, forwards, strikes, expiries, annuities, shifts = np.broadcast_arrays(
        finite_array(name, given, 0.0), *(finite_array(*pair) for pair in named.items())
    )
    for term, array in (("expiry", expiries), ("annuity", annuities)):
        if (array <= 0).any():
            raise ValueError(f"{term} must be positive, got {array.min():g}")
    lowest = np.minimum(forwards, strikes)
    if quotes == "black" and (lowest + shifts <= 0).any():
        raise ValueError(
            f"a Black volatility needs a positive forward rate and strike, but one is {lowest.min():g}; "
            f'give a shift above {abs(lowest.min()):g}, or use quotes="normal"'
        )
    intrinsic = annuities * np.maximum(sign * (forwards - strikes), 0)
    return values, forwards + shifts, strikes + shifts, np.sqrt(expiries), annuities, intrinsic


def price_from_volatility(
    volatility: ArrayLike, forward: ArrayLike, strike: ArrayLike, expiry: ArrayLike, annuity: ArrayLike = 1.0,
    kind: str = "payer", *, quotes: str = "normal", shift: ArrayLike = 0.0,
) -> Any:  # fmt: skip
    """Convert a quoted volatility to the price of a swaption or a caplet, for a notional of 1.

    With the forward rate F, the strike K, the annuity A and v = σ√T, a payer swaption is worth
    A ((F − K) Φ(d) + v φ(d)) with d = (F − K)/v under a normal volatility (Bachelier, 1900). Under a Black (1976)
    volatility with the shift s, it is worth A ((F + s) Φ(d) − (K + s) Φ(d − v)), with d = ln((F + s)/(K + s))/v + v/2.

    Parameters
    ----------
    volatility : array_like
        σ, as a decimal per square root of a year: 0.007 for a normal volatility of 70 basis points, and 0.2 for
        a Black volatility of 20%.
    forward, strike : array_like
        F and K, as decimals.
    expiry : array_like
        T, in years from today.
    annuity : array_like, default 1
        A = Σ δᵢ P(0, tᵢ) over the swap's fixed payments, or δ P(0, t) for a caplet that is paid at t.
        `present_value` computes it.
    kind : {"payer", "receiver", "cap", "floor"}, default "payer"
        "cap" and "floor" stand for a single caplet or floorlet.
    quotes : {"normal", "black"}, default "normal"
        The kind of volatility.
    shift : array_like, default 0
        s, as a decimal. It has no effect on a normal volatility.

    Returns
    -------
    float or ndarray
        The price, in the shape to which the arguments broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> print(f"{sr.price_from_volatility(0.007, forward=0.03, strike=0.03, expiry=5, annuity=4):.6f}")
    0.024978
    """
    sigma, forwards, strikes, root, annuities, intrinsic = _terms(
        "volatility", volatility, forward, strike, expiry, annuity, kind, quotes, shift
    )
    above = time_value(quotes, forwards, strikes, np.where(sigma > 0, sigma, 1.0) * root)[0]
    return (intrinsic + np.where(sigma > 0, annuities * above, 0.0))[()]


def implied_volatility(
    price: ArrayLike, forward: ArrayLike, strike: ArrayLike, expiry: ArrayLike, annuity: ArrayLike = 1.0,
    kind: str = "payer", *, quotes: str = "normal", shift: ArrayLike = 0.0,
) -> Any:  # fmt: skip
    """Convert the price of a swaption or a caplet to a volatility. This inverts `price_from_volatility`.

    Parameters
    ----------
    price : array_like
        The price today, for a notional of 1.
    forward, strike, expiry, annuity, kind, quotes, shift
        As in `price_from_volatility`.

    Returns
    -------
    float or ndarray
        The volatility as a decimal, in the shape to which the arguments broadcast.

    Raises
    ------
    ValueError
        If no volatility gives the price: it is below the intrinsic value, or above the limit of Black's formula.

    Examples
    --------
    A normal volatility of 70 basis points, as a Black volatility with a shift of 2%:

    >>> import shortrates as sr
    >>> terms = {"forward": 0.005, "strike": 0.01, "expiry": 5}
    >>> price = sr.price_from_volatility(0.007, **terms)
    >>> print(f"{sr.implied_volatility(price, **terms, quotes='black', shift=0.02):.2%}")
    25.88%
    """
    prices, forwards, strikes, root, annuities, intrinsic = _terms(
        "price", price, forward, strike, expiry, annuity, kind, quotes, shift
    )
    above, lowest = np.asarray((prices - intrinsic) / annuities), np.minimum(forwards, strikes)
    if (below := prices < intrinsic * (1 - 1e-12)).any():
        raise ValueError(
            f"the price {prices[below].flat[0]:g} is below the option's intrinsic value of "
            f"{intrinsic[below].flat[0]:g}, so no volatility gives it; check the kind, the strike and the annuity"
        )
    if quotes == "black" and (beyond := above >= lowest).any():
        raise ValueError(
            f"the price {prices[beyond].flat[0]:g} is above the most that Black's formula can give, "
            f'{(intrinsic + annuities * lowest)[beyond].flat[0]:g}; give a larger shift, or use quotes="normal"'
        )
    start = (_ROOT_TWO_PI * above + np.abs(forwards - strikes) / 4) / (lowest if quotes == "black" else 1)
    deviation = solved_volatility(lambda each: time_value(quotes, forwards, strikes, each), above, start)
    return (deviation / root)[()]
