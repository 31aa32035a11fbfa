"""Quotes as they are published, turned into continuously compounded zero yields."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from shortrates.data.quotes.bootstrap import bootstrap
from shortrates.data.quotes.choices import QUOTE_CONVENTIONS
from shortrates.data.tenors import tenor_label
from shortrates.numerics.checks import Array, choice, finite_array

Curves = TypeVar("Curves", pd.DataFrame, pd.Series)

#: A rate beyond this is taken for one in percent, and a discount factor beyond that for a price per 100.
HIGHEST_RATE, _HIGHEST_DISCOUNT_FACTOR = 2.0, 5.0


def _simple(rate: Array, tau: Array) -> Array:
    return np.where(tau > 0, np.log1p(rate * tau) / tau, rate)


_CONVERSIONS: dict[str, Callable[[Array, Array], Array]] = {
    "continuous": lambda quote, _: quote,
    "simple_act360": lambda quote, tau: _simple(quote * 365 / 360, tau),
    "simple_act365": _simple,
    "annual": lambda quote, _: np.log1p(quote),
    "semiannual": lambda quote, _: 2 * np.log1p(quote / 2),
    "par_annual": lambda quote, tau: bootstrap(quote, tau, 1),
    "par_semiannual": lambda quote, tau: bootstrap(quote, tau, 2),
    "discount_factors": lambda quote, tau: -np.log(quote) / tau,
}


def zero_rates(curves: Curves, quotes: str = "continuous", *, name: str = "curves") -> Curves:
    """Convert market quotes to continuously compounded zero yields, which the models use.

    Each quote q at a maturity of τ years implies a discount factor P, and the result is −ln(P)/τ.

    Parameters
    ----------
    curves : DataFrame, shape (dates, maturities), or Series, shape (maturities,)
        The quotes as decimals, labelled by maturity in years. NaN marks a missing quote.
    quotes : str
        The convention of the quotes:

        - "continuous": P = exp(−qτ), so nothing changes.
        - "simple_act360": P = 1/(1 + qτ·365/360), as for Euribor.
        - "simple_act365": P = 1/(1 + qτ).
        - "annual", "semiannual": zero yields, with P = (1 + q)^(−τ) or (1 + q/2)^(−2τ).
        - "par_annual", "par_semiannual": q is the coupon rate of a bond priced at par, as for US Treasury
          yields. Each date is bootstrapped by itself, with ln P linear between its maturities.
        - "discount_factors": P = q.
    name : str
        What to call the curves in error messages.

    Returns
    -------
    DataFrame or Series
        Zero yields as decimals, with the labels and the missing values of ``curves``. A discount factor
        at maturity 0 has no yield, and gives NaN.

    Raises
    ------
    ValueError
        If a quote implies no positive discount factor, or a yield beyond ±200%.

    Examples
    --------
    >>> import shortrates as sr
    >>> import pandas as pd
    >>> par = pd.Series(0.08, index=[0.5, 2, 10])
    >>> sr.zero_rates(par, quotes="par_semiannual").round(5).tolist()  # 2 ln(1.04)
    [0.07844, 0.07844, 0.07844]
    """
    convert = _CONVERSIONS[choice("quotes", quotes, QUOTE_CONVENTIONS)]
    if not isinstance(curves, pd.DataFrame | pd.Series) or isinstance(curves.axes[-1], pd.DatetimeIndex):
        raise ValueError(
            f"{name} must be a DataFrame of dates by maturities, or a Series by maturity; got "
            f"{type(curves).__name__}{' with dates for maturities' if hasattr(curves, 'axes') else ''}"
        )
    tau = finite_array(f"the columns of {name} (maturities in years)", curves.axes[-1].to_list(), 0.0)
    if len(set(tau.tolist())) < len(tau):
        raise ValueError(f"the maturities of {name} must be distinct, got {tau.tolist()}")
    values = np.atleast_2d(numbers(name, curves))

    def refuse(wrong: Any, reason: str) -> None:
        if wrong.any():
            row = wrong.any(axis=1).argmax()
            column = np.where(wrong[row], tau, np.inf).argmin()  # a bootstrap fails from there on
            day = curves.name if curves.ndim == 1 else curves.index[row]
            raise ValueError(
                f"{name} has the quote {values[row, column]:g}{'' if day is None else f' on {day_label(day)}'} "
                f"at the maturity {tenor_label(float(tau[column]))}; {reason}"
            )

    quoted = ~np.isnan(values)
    if quotes == "discount_factors":
        refuse(
            (values <= 0) | (values > _HIGHEST_DISCOUNT_FACTOR) | (quoted & (tau == 0) & (values != 1)),
            "a discount factor is the price of 1 paid at maturity, so it must be positive, at most 5, and 1 at maturity 0",
        )
        quoted &= tau > 0  # P(0) = 1 at any rate
    else:
        refuse(np.abs(values) > HIGHEST_RATE, "rates are decimals, so 3.5% is 0.035")
    with np.errstate(all="ignore"):
        zero = convert(values, tau) if values.size else values
    refuse(
        quoted & ~(np.abs(zero) <= HIGHEST_RATE),
        f"as {quotes} it gives no zero yield within ±{HIGHEST_RATE:.0%}. Correct it, or check the option quotes",
    )
    result = type(curves)(zero.reshape(curves.shape), *curves.axes, copy=True)
    result.attrs = dict(curves.attrs)
    if quotes != "continuous":
        result.attrs.pop("quotes", None)  # the reader's mark on par yields and discount factors
    return result.rename(curves.name) if curves.ndim == 1 else result


def numbers(name: str, data: Any) -> Array:
    """Floats, with NaN for a missing value."""
    try:
        is_pandas = isinstance(data, pd.Series | pd.DataFrame)
        return data.to_numpy(dtype=float, na_value=np.nan) if is_pandas else np.asarray(data, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold numbers ({error}); read files with read_curves") from None


def day_label(day: Any) -> str:
    return f"{day:%Y-%m-%d}" if isinstance(day, pd.Timestamp) else f"day {day}"
