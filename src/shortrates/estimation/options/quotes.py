"""A matrix or a list of option quotes as one checked table, and the co-terminal strip in it."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.reading.names import listed, some
from shortrates.data.tenors import named_tenor
from shortrates.estimation.core.codes import options as codes
from shortrates.estimation.core.findings import Finding
from shortrates.instruments.volatilities import SIGNS
from shortrates.numerics.checks import finite_array

#: An array for each term, with an entry for each option. A DataFrame would take longer than the calibration.
Terms = dict[str, Any]

_VALUES = ("volatility", "price", "bid", "ask")
_TERMS = ("kind", "expiry", "tenor", "strike", "every", "shift", "weight")
#: The range of decimals outside which a quote is taken to be in another unit, and what is then meant.
_PLAUSIBLE = {
    "normal": (1e-4, 0.1, "a normal volatility, such as 0.007 for 70 basis points"),
    "black": (0.02, 5.0, "a Black volatility, such as 0.2 for 20%"),
    "price": (0.0, 1.0, "a price for a notional of 1, such as 0.015"),
}
_HIGHEST_RATE, _LONGEST, _SAME_TIME = 0.5, 100, 1e-9


def is_matrix(volatilities: Any) -> bool:
    return isinstance(volatilities, pd.DataFrame) and "tenor" not in volatilities.columns


def is_cap(table: Terms | pd.DataFrame) -> Any:
    """A mask of the caps and floors."""
    return np.array([kind in ("cap", "floor") for kind in table["kind"]])


def as_terms(frame: pd.DataFrame) -> Terms:
    return {str(name): column.to_numpy() for name, column in frame.items()}


def _rows(table: Terms, chosen: Any) -> Terms:
    return {name: column[chosen] for name, column in table.items()}


def labels(table: Terms | pd.DataFrame) -> list[str]:
    """Such as "5y×10y swaption" and "0.5y×2y cap at 3%". The column ``at_the_money`` hides the strike."""
    terms = zip(*(table[name] for name in ("expiry", "tenor", "kind", "strike", "at_the_money")), strict=True)
    return [
        f"{expiry:.4g}y×{tenor:.4g}y {kind}" + ("" if at_the_money else f" at {100 * strike:.4g}%")
        for expiry, tenor, kind, strike, at_the_money in terms
    ]


def refuse(table: Terms, wrong: Any, problem: str) -> None:
    """Raise for the first of the rows that are ``wrong``. ``problem`` may name its columns in braces."""
    if np.any(wrong):
        rows = pd.DataFrame(table)[wrong]
        others = f" ({len(rows)} quotes in all)" if len(rows) > 1 else ""
        what, _, remedy = problem.format(**rows.iloc[0]).partition("; ")
        raise ValueError(f"the {labels(rows)[0]} {what}{others}; {remedy}")


def quote_table(volatilities: Any, quotes: str, shift: float, every: float) -> tuple[Terms, list[Finding]]:
    """The quotes that are present, with the terms `_TERMS`, ``at_the_money`` and ``quote``."""
    given = (
        _from_matrix(volatilities, quotes) if is_matrix(volatilities) else _from_list(volatilities, quotes)
    )
    defaults: dict[str, Any] = {
        "kind": "swaption",
        "strike": np.nan,
        "every": every,
        "shift": shift,
        "weight": 1.0,
    }
    table: Terms = {}
    for name in (*_TERMS, *_VALUES):
        default = defaults.get(name, np.nan)
        entries = _column(name, given[name], default) if name in given else default
        table[name] = np.broadcast_to(entries, len(given["tenor"]))
    quote = table["price" if quotes == "price" else "volatility"]
    table["quote"] = np.where(np.isnan(quote), (table["bid"] + table["ask"]) / 2, quote)
    table["at_the_money"] = np.isnan(table["strike"])
    _check_terms(table)
    _check_quotes(table, quotes)
    missing = np.isnan(table["quote"])
    if missing.all():
        raise ValueError("every quote is missing; give a volatility or a price, or both a bid and an ask")
    detail = f"{missing.sum()} of the {len(missing)} options have no quote, and are left out"
    found = (
        [codes.MISSING_QUOTES(f"{detail}: {some(labels(_rows(table, missing)), 6)}")] if missing.any() else []
    )
    return _rows(table, ~missing), found


def _from_matrix(matrix: pd.DataFrame, quotes: str) -> dict[str, Any]:
    if "expiry" in matrix.columns:
        matrix = matrix.set_index("expiry")
    if not matrix.size:
        raise ValueError(
            "the matrix of quotes is empty; give it a row for each expiry, and a column for each tenor"
        )
    return {
        "expiry": matrix.index.repeat(matrix.shape[1]),
        "tenor": np.tile(matrix.columns.to_numpy(), len(matrix)),
        "price" if quotes == "price" else "volatility": matrix.to_numpy().ravel(),
    }


def _from_list(entries: Any, quotes: str) -> dict[str, Any]:
    is_list = isinstance(entries, list | tuple) and entries and all(isinstance(x, Mapping) for x in entries)
    if not (is_list or isinstance(entries, pd.DataFrame)):
        raise ValueError(
            "volatilities must be a DataFrame of expiries by tenors, or a list of options such as "
            f'[{{"expiry": 5, "tenor": 10, "volatility": 0.007}}]; got {entries!r:.60}. '
            "read_option_quotes reads a file"
        )
    table, wanted = pd.DataFrame(entries), "price" if quotes == "price" else "volatility"
    if unknown := [str(name) for name in table if name not in (*_TERMS, *_VALUES)]:
        raise ValueError(
            f"the options have the unknown keys {listed(unknown)}; use {', '.join(_TERMS + _VALUES)}"
        )
    if not {"expiry", "tenor"} <= set(table):
        raise ValueError("each option needs an expiry and a tenor, both in years")
    if wanted not in table and not {"bid", "ask"} <= set(table):
        other = 'quotes="price"' if "price" in table else 'quotes="normal"' if "volatility" in table else ""
        remedy = f"use {other}" if other else "add it, or both bid and ask"
        raise ValueError(f"the options have no {wanted}; {remedy}")
    return dict(table.items())


def _column(name: str, entries: Any, default: Any) -> Any:
    array = np.asarray(entries)
    if array.dtype.kind in "fi" and name != "kind" and not np.isinf(array).any():
        return np.where(np.isnan(array), default, array)
    return np.array([default if pd.isna(entry) else _entry(name, entry) for entry in entries])


def _entry(name: str, value: Any) -> Any:
    if name == "kind":
        if str(value).lower() not in ("swaption", *SIGNS):
            raise ValueError(f"an option's kind must be one of swaption, {', '.join(SIGNS)}; got {value!r}")
        return value.lower()
    if isinstance(value, str) and name == "strike" and value.lower() == "atm":
        return np.nan
    if isinstance(value, str) and name in ("expiry", "tenor", "every") and not value.startswith("-"):
        value = named_tenor(value) or value
    return float(finite_array(f"each {name}", value))


def _check_terms(table: Terms) -> None:
    for name in ("expiry", "tenor", "every"):
        hint = ", and start a cap at its first fixing after today" * (name == "expiry")
        wrong = ~((table[name] > 0) & (table[name] <= _LONGEST))
        refuse(table, wrong, f"has {name} = {{{name}:g}}; give years above 0 and up to {_LONGEST}{hint}")
    refuse(
        table, table["every"] < 1 / 366, "has every = {every:g}; give the years between payments, such as 0.5"
    )
    for name in ("strike", "shift"):
        problem = (
            f"has the {name} {{{name}:g}}, which looks like percent; give a decimal, such as 0.03 for 3%"
        )
        refuse(table, np.abs(table[name]) >= _HIGHEST_RATE, problem)
    refuse(
        table, table["weight"] <= 0, "has the weight {weight:g}; give a positive one, or leave the quote out"
    )
    keys = list(zip(labels(table), table["every"], strict=True))
    counts = Counter(key for key, quote in zip(keys, table["quote"], strict=True) if not np.isnan(quote))
    refuse(
        table, np.array([counts[key] > 1 for key in keys]), "is listed twice; keep one quote for each option"
    )


def _check_quotes(table: Terms, quotes: str) -> None:
    crossed = "is crossed: its bid {bid:g} lies above its ask {ask:g} (as decimals); correct the quote, or leave it out"
    refuse(table, table["bid"] > table["ask"], crossed)
    refuse(table, table["bid"] < 0, "has the negative bid {bid:g}; correct the quote, or leave it out")
    what = "price" if quotes == "price" else "volatility"
    problem = (
        f"has the {what} {{quote:g}}, which must be positive; correct it, or leave it empty if it is missing"
    )
    refuse(table, table["quote"] <= 0, problem)
    low, high, meant = _PLAUSIBLE[quotes]
    wrong = (table["quote"] < low) | (table["quote"] > high)
    if wrong.any():
        value, other = table["quote"][wrong][0], {"normal": "black", "black": "normal"}.get(quotes)
        is_other = other is not None and _PLAUSIBLE[other][0] <= value <= _PLAUSIBLE[other][1]
        size, advice = (
            "large" if value > high else "small",
            f', or use quotes="{other}" if it is a {other} volatility',
        )
        problem = f"has the {what} {value:g} as a decimal, which is too {size} for {meant}; check the unit"
        refuse(table, wrong, problem + advice * bool(is_other))


def coterminal_strip(terms: Terms, end: float) -> tuple[Terms, list[Finding]]:
    """The swaptions whose swaps end at ``end``. Each ``quote`` must be a normal volatility.

    Where an expiry has none, its volatilities at the money are interpolated linearly in the tenor.
    """
    table, rows, made, skipped = pd.DataFrame(terms), [], [], []
    for expiry, group in table[~is_cap(table) & (table["expiry"] < end)].groupby("expiry"):
        tenor, known = end - group["expiry"].iloc[0], group[group["at_the_money"]].sort_values("tenor")
        if (quoted := np.abs(group["tenor"] - tenor) < _SAME_TIME).any():
            rows.append(group[quoted])
        elif known["tenor"].min() < tenor < known["tenor"].max():
            quote = np.interp(tenor, known["tenor"], known["quote"])
            rows.append(known.iloc[:1].assign(tenor=tenor, quote=quote, strike=np.nan))
            made += labels(rows[-1])
        else:
            skipped.append(f"{expiry:.4g}y")
    if not rows:
        ends = table["expiry"] + table["tenor"]
        raise ValueError(
            f"no swaption ends in year {end:g}, or lies between two quoted tenors; the quotes end in years "
            f"{ends.min():g} to {ends.max():g}, so choose the option coterminal among those"
        )
    details = [f"the volatilities of the {some(made)} are interpolated between the quoted tenors"] * bool(
        made
    )
    details += [
        f"no tenor reaches year {end:g} from the expiries {some(skipped)}, which are left out"
    ] * bool(skipped)
    return as_terms(pd.concat(rows)), list(map(codes.INTERPOLATED_QUOTES, details))
