"""Bermudan swaptions, and bonds that can be called or put."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.instruments import induction
from shortrates.instruments.cash_flows import cash_flows, payment_schedule
from shortrates.instruments.choices import BOND_OPTION_KINDS, SWAPTION_KINDS
from shortrates.instruments.claim import FlowOption
from shortrates.instruments.exercise import BermudanOption, BermudanValue
from shortrates.instruments.options import sign_of, warn_if_in_another_unit
from shortrates.models.base import Model, require_model
from shortrates.models.slips import warn_if_percent, warn_if_state_in_percent
from shortrates.numerics.checks import Array, finite_array, number, positive
from shortrates.numerics.threads import one_thread
from shortrates.pricing.api import warn_beyond_fit

#: In years, about a second. Times as close as this differ by rounding only, as 3 × 0.1 and 0.3 do.
_SAME_TIME = 3e-8


def bermudan_swaption(
    model: Model, exercise_times: ArrayLike, payment_times: ArrayLike, fixed_rate: float, state: Any,
    kind: str = "payer", *, tolerance: float | None = None,
) -> BermudanValue:  # fmt: skip
    """Price a Bermudan swaption on a notional of 1: the right to enter a swap at one of several times.

    Exercise at time t starts a swap at t, with the payment times that are later than t. It is the swap of
    `swaption` with the expiry t. If t lies between two payment times, the first period is short, and both legs
    accrue from t. The price comes from backward induction on the pricing PDE.

    Parameters
    ----------
    model : Model
        Any model of one or two factors, including a shifted, matched or time-dependent one.
    exercise_times : array_like, shape (m,)
        In years from today, ascending and before the last payment. The first may be 0.
    payment_times : array_like, shape (n,)
        The times of the fixed payments in years from today, ascending. Those up to the first exercise time
        belong to no swap, and have no effect.
    fixed_rate : float
        One fixed rate, as a decimal per year.
    state : float or tuple of float
        Today's short rate as a decimal, or one number for each variable.
    kind : {"payer", "receiver"}, default "payer"
        The right to pay the fixed rate, or to receive it.
    tolerance : float, optional
        The largest absolute error of the price that you accept. By default it is 1e-7 with one factor, and
        1e-5 with two.

    Returns
    -------
    BermudanValue
        The price, with its ``error`` and the exercise ``boundary``.

    Raises
    ------
    AccuracyError
        If the solver cannot reach the tolerance.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.match_curve(sr.Vasicek(kappa=0.05, theta=0.04, sigma=0.01), 0.04, {t: 0.04 for t in range(1, 11)})
    >>> print(f"{sr.bermudan_swaption(model, range(1, 10), range(2, 11), 0.04, 0.04):.6f}")
    0.045530
    """
    sign, schedule = (
        sign_of(kind, SWAPTION_KINDS),
        payment_schedule("payment_times", payment_times, distinct=True),
    )
    dates, rate = (
        exercise_schedule("exercise_times", exercise_times, schedule),
        number("fixed_rate", fixed_rate),
    )
    warn_if_percent("fixed_rate =", rate)
    times = schedule[schedule > dates[0]]
    starts = np.append(dates[0], times[:-1])
    # A floating leg is worth 1 at its start less 1 at its end.
    amounts = -rate * (times - starts) - (times == times[-1])
    missed = dates - starts[np.searchsorted(times, dates, side="right")]
    claim = BermudanOption(
        times, sign * amounts, dates, np.full(len(dates), float(sign)), sign * rate * missed
    )
    found = _solve(model, state, claim, tolerance, 1.0)
    return _result(model, found.option, found)


def callable_bond(
    model: Model, times: ArrayLike, amounts: ArrayLike, call_times: ArrayLike, call_prices: ArrayLike, state: Any,
    kind: str = "call", *, tolerance: float | None = None,
) -> BermudanValue:  # fmt: skip
    """Price a bond that its issuer may redeem early (callable), or that its holder may sell back (puttable).

    On exercise the holder receives the call price, and gives up all later payments. A payment that is due at the
    time of exercise is still made. A callable bond is worth the straight bond less the issuer's option, and a
    puttable bond is worth the straight bond plus the holder's.

    Parameters
    ----------
    model, state
        As in `bermudan_swaption`.
    times : array_like, shape (n,)
        The payment times in years from today, ascending.
    amounts : float or array_like, shape (n,)
        The payments, in any currency unit. The last one includes the face value.
    call_times : array_like, shape (m,)
        The times at which the bond can be called or put, in years from today, ascending and before the last payment.
    call_prices : float or array_like, shape (m,)
        What the holder receives on exercise, in the unit of ``amounts``. These are dirty prices: for a time
        between two coupons, add the accrued interest to the quoted price.
    kind : {"call", "put"}, default "call"
        Whether the issuer or the holder has the right.
    tolerance : float, optional
        The largest absolute error of the price that you accept. By default it is the largest payment times 1e-7
        with one factor, and times 1e-5 with two.

    Returns
    -------
    BermudanValue
        The bond's dirty price in the unit of ``amounts``, with its ``error``, the values of the ``straight`` bond
        and of the ``option``, and the exercise ``boundary``.

    Raises
    ------
    AccuracyError
        If the solver cannot reach the tolerance.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
    >>> bond = sr.callable_bond(model, [1, 2, 3, 4, 5], [5, 5, 5, 5, 105], [2, 3, 4], 100, 0.05)
    >>> print(f"{bond:.4f} = {bond.straight:.4f} - {bond.option:.4f}")
    97.5156 = 99.8904 - 2.3748
    """
    sign, flows = sign_of(kind, BOND_OPTION_KINDS), FlowOption.of(*cash_flows(times, amounts))
    dates, prices = (
        exercise_schedule("call_times", call_times, flows.times),
        finite_array("call_prices", call_prices, 0.0),
    )
    if prices.shape not in ((), dates.shape):
        raise ValueError(
            f"give one price for each of the {dates.size} call_times, or one number for all; "
            f"got call_prices of shape {prices.shape}"
        )
    warn_if_in_another_unit(prices, flows.amounts)
    none = np.zeros(len(dates))
    claim = BermudanOption(flows.times, sign * flows.amounts, dates, none - sign * prices, none)
    found = _solve(model, state, claim, tolerance, float(np.abs(flows.amounts).max()) or 1.0)
    return _result(model, sign * (found.payments - found.option), found, sign * found.payments)


def exercise_schedule(name: str, times: ArrayLike, payments: Array) -> Array:
    """A time that is a payment time or today but for rounding becomes exactly that."""
    given, anchors = payment_schedule(name, times, distinct=True), np.append(0.0, payments)
    nearest = anchors[np.abs(given[:, None] - anchors).argmin(axis=1)]
    dates = np.where(np.abs(given - nearest) < _SAME_TIME, nearest, given)
    if dates[-1] >= payments[-1]:
        raise ValueError(
            f"{name} has {dates[-1]:g}, but no payment follows it, since the last is at {payments[-1]:g}; "
            "all times are years from today, so list the earlier times only"
        )
    for index in np.flatnonzero(np.diff(dates) < _SAME_TIME)[:1]:
        raise ValueError(f"{name} has {dates[index]:g} twice, but for rounding; list each time once")
    return dates


@one_thread()
def _solve(
    model: Model, state: Any, claim: BermudanOption, tolerance: float | None, size: float
) -> induction.Solution:
    induction.require_suitable(require_model(model))
    start = np.array(model.check_one_state(state))
    warn_if_state_in_percent(model, tuple(start[:, None]))
    warn_beyond_fit(model, claim.times, state)
    default = size * induction.DEFAULT_TOLERANCE[len(start)]
    return induction.value(
        model, start, claim, default if tolerance is None else positive("tolerance", tolerance)
    )


def _result(
    model: Model, price: float, found: induction.Solution, straight: float | None = None
) -> BermudanValue:
    value = BermudanValue(price)
    value.method, value.error, value.standard_error = "pde", found.error, 0.0
    value.option, value.straight = found.option, straight
    value._names, value._points = [variable.name for variable in model.variables], found.boundary
    return value
