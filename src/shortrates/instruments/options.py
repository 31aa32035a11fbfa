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
    """The right to buy (``call``) or sell (``put``), at ``expiry``, the bond that pays 1 at ``maturity``.

    Both times are years from today. They broadcast with the strike and the state. The result is a float, or an
    array, with the attributes ``method``, ``error`` and ``standard_error``.

    method:
        ``exact`` for Gaussian models and CIR, ``pde`` for one factor, ``monte_carlo`` for any model.
        ``auto`` takes the first that suits. A shifted or matched model takes that of the model inside it.
    options:
        ``tolerance``, in price; for Monte Carlo also ``paths``, ``step`` and ``seed``.

    >>> import shortrates as sr
    >>> call = sr.bond_option(sr.CIR(kappa=0.2, theta=0.05, sigma=0.1), 1, 5, 0.8, 0.05)
    >>> print(f"{call:.10f}", call.method)
    0.0304785689 exact
    """
    sign = _sign(kind, BOND_OPTION_KINDS)
    terms = {"expiry": expiry, "maturity": maturity, "strike": strike}
    expiries, maturities, strikes = (finite_array(name, values, 0.0) for name, values in terms.items())
    warn_beyond_fit(model, maturities)
    _warn_if_in_another_unit(strikes, np.ones(1))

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
    """The right to buy or sell, at ``expiry``, the ``amounts`` paid at the later ``times``. See `bond_option`.

    The strike is all that is paid, with any accrued interest, in the unit of the amounts.
    """
    sign, (schedule, paid) = _sign(kind, BOND_OPTION_KINDS), cash_flows(times, amounts)
    dates = _after(expiry, schedule)
    warn_beyond_fit(model, dates)
    strikes = finite_array("strike", strike, 0.0)
    _warn_if_in_another_unit(strikes, paid)

    def claims(strike: float) -> list[FlowOption]:
        return [FlowOption.of(dates, sign * np.append(-strike, paid))]

    return _value(model, state, claims, [strikes], method, options)


def swaption(
    model: Model, expiry: float, payment_times: ArrayLike, fixed_rate: ArrayLike, state: Any,
    kind: str = "payer", *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """The right to enter, at ``expiry``, a swap that pays (``payer``) or gets (``receiver``) the fixed rate.

    The swap starts at the expiry. Each fixed payment is the rate times the years since the time before.
    The floating leg is on the model's own curve. See `bond_option` for the result and the methods.
    """
    sign = _sign(kind, SWAPTION_KINDS)
    dates = _after(expiry, payment_schedule("payment_times", payment_times, distinct=True))
    warn_beyond_fit(model, dates)
    return _value(
        model, state, lambda rate: [_swap(dates, rate, sign)], [_rates(fixed_rate)], method, options
    )


def cap(
    model: Model, expiry: float, payment_times: ArrayLike, fixed_rate: ArrayLike, state: Any,
    kind: str = "cap", *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """At the end of each period, the interest by which its simple rate exceeded ``fixed_rate``.

    The first period runs from ``expiry``, which may be 0, to the first payment time. Each rate is fixed when
    its period starts. ``kind="floor"`` pays the shortfall. See `bond_option` for the result and the methods.
    """
    sign = _sign(kind, CAP_KINDS)
    dates = _after(expiry, payment_schedule("payment_times", payment_times, distinct=True))
    warn_beyond_fit(model, dates)

    def caplets(rate: float) -> list[FlowOption]:
        return [_swap(dates[i : i + 2], rate, sign) for i in range(len(dates) - 1)]

    return _value(model, state, caplets, [_rates(fixed_rate)], method, options)


def floor(
    model: Model, expiry: float, payment_times: ArrayLike, fixed_rate: ArrayLike, state: Any,
    *, method: str = "auto", **options: Any,
) -> Any:  # fmt: skip
    """`cap` with ``kind="floor"``."""
    return cap(model, expiry, payment_times, fixed_rate, state, "floor", method=method, **options)


def _sign(kind: str, kinds: tuple[str, str]) -> int:
    return 1 if choice("kind", kind, kinds) == kinds[0] else -1


def _warn_if_in_another_unit(strikes: Array, amounts: Array) -> None:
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
