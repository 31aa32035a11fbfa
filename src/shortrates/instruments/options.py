"""European bond options, swaptions, caps and floors, for a face value of 1."""

from collections.abc import Callable
from dataclasses import astuple
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.errors import InputWarning
from shortrates.instruments import methods
from shortrates.instruments.cash_flows import cash_flows, payment_schedule
from shortrates.instruments.choices import BOND_OPTION_KINDS, CAP_KINDS, SWAPTION_KINDS
from shortrates.instruments.claim import FlowOption, option_value
from shortrates.models.base import Model, require_model
from shortrates.models.slips import warn_caller, warn_if_percent, warn_if_state_in_percent
from shortrates.numerics.checks import Array, choice, finite_array, number
from shortrates.pricing.api import warn_beyond_fit
from shortrates.progress import tracked

#: No rate makes a bond worth this many times its face value.
_STRIKE_PER_HUNDRED = 5


def bond_option(
    model: Model, expiry: ArrayLike, maturity: ArrayLike, strike: ArrayLike, state: Any, kind: str = "call",
    *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """Price a European option on a zero-coupon bond with a face value of 1.

    At the expiry T, a call pays max(P(T, S) − K, 0) and a put pays max(K − P(T, S), 0). Here P(T, S) is the
    price at T of the bond that matures at S, and K is the strike.

    Parameters
    ----------
    model : Model
        Any model, including a shifted or matched one.
    expiry, maturity : array_like
        T and S, both in years from today, with T ≤ S.
    strike : array_like
        K, as a price for a face value of 1: 0.8, not 80.
    state : array_like or tuple of array_like
        Today's short rate as a decimal, or a tuple with one entry for each variable.
    kind : {"call", "put"}, default "call"
        The right to buy, or the right to sell.
    method : {"auto", "exact", "pde", "monte_carlo"}, default "auto"
        "exact" applies to Gaussian models (Jamshidian, 1989) and to CIR (Cox, Ingersoll and Ross, 1985), "pde"
        to any one-factor model, and "monte_carlo" to any model whose bonds have an exact or a PDE price.
        "auto" takes the first that applies. A shifted or matched model has the methods of the model inside it.
    **options
        ``tolerance`` is the largest absolute error of the price that you accept. Monte Carlo also takes
        ``paths``, ``step`` and ``seed``, as in `monte_carlo_price`.

    Returns
    -------
    OptionValue or ndarray
        The price, with the attributes ``method``, ``error`` and ``standard_error``. The expiry, maturity, strike
        and state broadcast against each other, and give the result its shape.

    Raises
    ------
    AccuracyError
        If the method cannot reach the tolerance.

    Examples
    --------
    >>> import shortrates as sr
    >>> call = sr.bond_option(sr.CIR(kappa=0.2, theta=0.05, sigma=0.1), 1, 5, 0.8, 0.05)
    >>> print(f"{call:.10f}", call.method)
    0.0304785689 exact
    """
    sign = sign_of(kind, BOND_OPTION_KINDS)
    terms = {"expiry": expiry, "maturity": maturity, "strike": strike}
    expiries, maturities, strikes = (finite_array(name, values, 0.0) for name, values in terms.items())
    warn_beyond_fit(model, maturities, state)
    warn_if_in_another_unit(strikes, np.ones(1))

    def claims(expiry: float, maturity: float, strike: float) -> list[FlowOption]:
        if expiry > maturity:
            raise ValueError(
                f"the expiry {expiry:g} lies after the bond's maturity {maturity:g}; "
                "both are years from today, and the expiry comes first"
            )
        return [FlowOption.of([expiry, maturity], [-sign * strike, sign])]

    return _value(model, state, claims, [expiries, maturities, strikes], method, options)


def coupon_bond_option(
    model: Model, expiry: float, times: ArrayLike, amounts: ArrayLike, strike: ArrayLike, state: Any,
    kind: str = "call", *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """Price a European option on a coupon bond, or on any list of known payments.

    At the expiry T, a call pays max(Σ cᵢ P(T, tᵢ) − K, 0), where cᵢ is the amount paid at tᵢ and K is the strike.
    With one factor, the exact method is the decomposition of Jamshidian (1989).

    Parameters
    ----------
    model, state, method, **options
        As in `bond_option`.
    expiry : float
        T, in years from today.
    times : array_like, shape (n,)
        The payment times tᵢ in years from today, ascending and later than the expiry.
    amounts : float or array_like, shape (n,)
        The payments cᵢ. The last one includes the face value.
    strike : array_like
        K, in the unit of ``amounts``. It is the dirty price, so it includes any accrued interest.
    kind : {"call", "put"}, default "call"
        The right to buy, or the right to sell.

    Returns
    -------
    OptionValue or ndarray
        The price in the unit of ``amounts``, in the shape to which the strike and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
    >>> print(f"{sr.coupon_bond_option(model, 1, [2, 3, 4], [5, 5, 105], 100, 0.05):.4f}")
    1.5845
    """
    sign, (schedule, paid) = sign_of(kind, BOND_OPTION_KINDS), cash_flows(times, amounts)
    dates = _after(expiry, schedule)
    warn_beyond_fit(model, dates, state)
    strikes = finite_array("strike", strike, 0.0)
    warn_if_in_another_unit(strikes, paid)

    def claims(strike: float) -> list[FlowOption]:
        return [FlowOption.of(dates, sign * np.append(-strike, paid))]

    return _value(model, state, claims, [strikes], method, options)


def swaption(
    model: Model, expiry: float, payment_times: ArrayLike, fixed_rate: ArrayLike, state: Any,
    kind: str = "payer", *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """Price a European swaption on a notional of 1.

    The swap starts at the expiry t₀ and exchanges the fixed rate K for the floating rate at t₁, …, tₙ. A payer
    swaption is then worth max(1 − P(t₀, tₙ) − K Σ (tᵢ − tᵢ₋₁) P(t₀, tᵢ), 0). The model's curve both discounts
    the payments and sets the floating rate.

    Parameters
    ----------
    model, state, method, **options
        As in `bond_option`.
    expiry : float
        t₀, in years from today.
    payment_times : array_like, shape (n,)
        The times of the fixed payments in years from today, ascending and later than the expiry.
    fixed_rate : array_like
        K, as a decimal per year.
    kind : {"payer", "receiver"}, default "payer"
        The right to pay the fixed rate, or to receive it.

    Returns
    -------
    OptionValue or ndarray
        The price, in the shape to which the fixed rate and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
    >>> sr.swaption(model, 2, [3, 4, 5], [0.04, 0.05, 0.06], 0.05).round(6).tolist()
    [0.032339, 0.019244, 0.0108]
    """
    sign = sign_of(kind, SWAPTION_KINDS)
    dates = _after(expiry, payment_schedule("payment_times", payment_times, distinct=True))
    warn_beyond_fit(model, dates, state)
    return _value(
        model, state, lambda rate: [_swap(dates, rate, sign)], [_rates(fixed_rate)], method, options
    )


def cap(
    model: Model, expiry: float, payment_times: ArrayLike, fixed_rate: ArrayLike, state: Any,
    kind: str = "cap", *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """Price an interest rate cap on a notional of 1.

    At each payment time tᵢ the cap pays δᵢ max(Lᵢ − K, 0), where δᵢ = tᵢ − tᵢ₋₁. The simple rate
    Lᵢ = (1/P(tᵢ₋₁, tᵢ) − 1)/δᵢ is fixed at the start of the period. Each caplet is priced as a put on a bond.

    Parameters
    ----------
    model, state, method, **options
        As in `bond_option`. A ``tolerance`` applies to the whole cap.
    expiry : float
        t₀, the time of the first fixing, in years from today. It may be 0.
    payment_times : array_like, shape (n,)
        t₁, …, tₙ in years from today, ascending and later than t₀.
    fixed_rate : array_like
        The cap rate K, as a decimal per year.
    kind : {"cap", "floor"}, default "cap"
        A floor pays δᵢ max(K − Lᵢ, 0) instead.

    Returns
    -------
    OptionValue or ndarray
        The price, in the shape to which the fixed rate and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
    >>> print(f"{sr.cap(model, 0.5, [1, 1.5, 2], 0.05, 0.05):.6f}")
    0.010701
    """
    sign = sign_of(kind, CAP_KINDS)
    dates = _after(expiry, payment_schedule("payment_times", payment_times, distinct=True))
    warn_beyond_fit(model, dates, state)

    def caplets(rate: float) -> list[FlowOption]:
        return [_swap(dates[i : i + 2], rate, sign) for i in range(len(dates) - 1)]

    return _value(model, state, caplets, [_rates(fixed_rate)], method, options)


def floor(
    model: Model, expiry: float, payment_times: ArrayLike, fixed_rate: ArrayLike, state: Any,
    *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """Price an interest rate floor on a notional of 1. This is `cap` with ``kind="floor"``.

    Parameters
    ----------
    model, expiry, payment_times, state, method, **options
        As in `cap`.
    fixed_rate : array_like
        The floor rate, as a decimal per year.

    Returns
    -------
    OptionValue or ndarray
        The price, in the shape to which the fixed rate and the state broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
    >>> print(f"{sr.floor(model, 0.5, [1, 1.5, 2], 0.05, 0.05):.6f}")
    0.010281
    """
    return cap(model, expiry, payment_times, fixed_rate, state, "floor", method=method, **options)


def sign_of(kind: str, kinds: tuple[str, str]) -> int:
    return 1 if choice("kind", kind, kinds) == kinds[0] else -1


def warn_if_in_another_unit(strikes: Array, amounts: Array) -> None:
    highest, total = strikes.max(initial=0), np.abs(amounts).sum()
    if highest > _STRIKE_PER_HUNDRED * total > 0:
        face, meant = 100, highest / 100
    elif total >= 100 and 0 < highest < 2:
        face, meant = 1, highest * 100
    else:
        return
    warn_caller(
        f"the strike {highest:g} looks like a price per {face}, but the bond pays {total:g}; "
        f"give it in the same unit, such as {meant:g}",
        InputWarning,
    )


def _rates(fixed_rate: ArrayLike) -> Array:
    rates = finite_array("fixed_rate", fixed_rate)
    warn_if_percent("fixed_rate =", rates)
    return rates


def _after(expiry: float, schedule: Array) -> Array:
    """The expiry, and then the payment times."""
    if number("expiry", expiry, 0) >= schedule[0]:
        raise ValueError(
            f"the payment at {schedule[0]:g} does not lie after the expiry {expiry:g}; "
            "all times are years from today, so list the later payments only"
        )
    return np.append(float(expiry), schedule)


def _swap(dates: Array, rate: float, sign: int) -> FlowOption:
    """A floating leg is worth 1 at its start less 1 at its end."""
    amounts = np.append(1, -rate * np.diff(dates))
    amounts[-1] -= 1
    return FlowOption.of(dates, sign * amounts)


def _value(
    model: Model, state: Any, claims: Callable[..., list[FlowOption]], terms: list[Array], method: str,
    options: dict[str, Any],
) -> Any:  # fmt: skip
    """The sum of the claims, for each element of the broadcast terms and state."""
    values, name = require_model(model).check_state(state), methods.choose(model, method, options)
    warn_if_state_in_percent(model, values)
    try:
        table = np.stack(np.broadcast_arrays(*terms, *values), axis=-1)
    except ValueError:
        shapes = [array.shape for array in (*terms, *values)]
        raise ValueError(
            f"the option's terms and the state have the shapes {shapes}, which do not broadcast; "
            "for every pair of them, give one as a column: values[:, None]"
        ) from None
    rows = table.reshape(-1, table.shape[-1])
    listed = [claims(*row[: len(terms)]) for row in rows]
    sums, unmarked = np.zeros((3, len(rows))), model.fitted_to(None)
    for index, claim in tracked([(i, claim) for i, parts in enumerate(listed) for claim in parts]):
        shared = options
        if options.get("tolerance"):
            shared = {**options, "tolerance": options["tolerance"] / len(listed[index])}
        # Caplets share their random numbers, so standard errors add, at worst.
        sums[:, index] += astuple(methods.estimate(unmarked, rows[index, len(terms) :], claim, name, shared))
    return option_value(name, *(row.reshape(table.shape[:-1]) for row in sums))
