"""Yield curves and their weights, checked and laid out for least squares."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.numerics.checks import Array, choice, finite_array

#: A name, a function of maturity, one weight a maturity, or one a quote.
Weights = str | Callable[[Array], ArrayLike] | ArrayLike | None

NAMED_WEIGHTS = {"tau_squared": 2, "tau": 1, "equal": 0}
QUOTE_CONVENTIONS = ("continuous", "simple_act360")
_HIGHEST_RATE = 2.0


@dataclass(frozen=True, eq=False)
class Panel:
    """A missing quote has weight 0, so that no sum needs a mask."""

    curves: pd.DataFrame  # continuously compounded, NaN where missing
    weights: Array

    @cached_property
    def tau(self) -> Array:
        return self.curves.columns.to_numpy(dtype=float)

    @cached_property
    def present(self) -> Any:
        return ~np.isnan(self.curves.to_numpy())

    @cached_property
    def yields(self) -> Array:
        return np.where(self.present, self.curves.to_numpy(), 0.0)

    @cached_property
    def root_weights(self) -> Array:
        """Scaled so that the squares of the weighted residuals sum to the objective F."""
        return np.sqrt(self.weights / self.present.sum())

    def objective(self, fitted: Array) -> float:
        """F = Σ w (R − quote)² over the number of quotes, which is m·n when none is missing."""
        return float(np.sum(np.square(self.root_weights * (fitted - self.yields))))

    def select(self, days: Any) -> "Panel":
        return self if days.all() else Panel(self.curves.loc[days], self.weights[days])


def make_panel(curves: pd.DataFrame, weights: Weights, quotes: str, name: str = "curves") -> Panel:
    """The days of ``curves`` that have a quote with a positive weight."""
    if not isinstance(curves, pd.DataFrame):
        raise ValueError(f"{name} must be a DataFrame of dates by maturities, got {type(curves).__name__}")
    tau = finite_array(f"the columns of {name} (maturities in years)", curves.columns.to_list(), 0.0)
    if not tau.all() or len(set(tau.tolist())) < len(tau):
        raise ValueError(f"the maturities of {name} must be positive and distinct, got {tau.tolist()}")
    if not curves.index.is_unique:
        raise ValueError(f"{name} has the date {curves.index[curves.index.duplicated()][0]} twice; keep one")
    values = rates(name, curves)
    if choice("quotes", quotes, QUOTE_CONVENTIONS) == "simple_act360":
        values = np.log1p(values * tau * 365 / 360) / tau
    weighting = np.where(np.isnan(values), 0.0, _weight_matrix(weights, curves, tau))
    if not weighting.any():
        raise ValueError(f"{name} has no quote with a positive weight; check the dates and weights")
    frame = pd.DataFrame(values, curves.index, curves.columns)
    if not frame.index.is_monotonic_increasing:
        order = frame.index.argsort()
        frame, weighting = frame.iloc[order], weighting[order]
    return Panel(frame, weighting).select(weighting.any(axis=1))


def rates(name: str, data: Any) -> Array:
    """Decimal rates as floats, with NaN for a missing one."""
    try:
        is_pandas = isinstance(data, pd.Series | pd.DataFrame)
        values = data.to_numpy(dtype=float, na_value=np.nan) if is_pandas else np.asarray(data, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold numbers ({error}); read files with read_curves") from None
    beyond = np.abs(values) > _HIGHEST_RATE
    if beyond.any():
        raise ValueError(f"{name} has the rate {values[beyond][0]:g}; rates are decimals, so 3.5% is 0.035")
    return values


def _weight_matrix(weights: Weights, curves: pd.DataFrame, tau: Array) -> Array:
    if weights is None or isinstance(weights, str):
        weights = tau ** NAMED_WEIGHTS[choice("weights", weights or "tau_squared", tuple(NAMED_WEIGHTS))]
    elif isinstance(weights, pd.DataFrame):
        weights = pd.DataFrame(weights).reindex_like(curves).where(curves.notna(), 0.0)
    elif isinstance(weights, pd.Series):
        weights = pd.Series(weights).reindex(curves.columns)
    elif callable(weights):
        weights = weights(tau)
    values = finite_array("weights", weights, 0.0)  # type: ignore[arg-type]
    try:
        return np.broadcast_to(values, curves.shape)
    except ValueError:
        raise ValueError(
            f"weights must have the shape {curves.shape[1:]} or {curves.shape}, got {values.shape}"
        ) from None


def align(name: str, series: Any, curves: pd.DataFrame, panel: Panel) -> Array:
    """A short rate on the panel's days, NaN where it has none. A plain array follows the rows of ``curves``."""
    if not isinstance(series, pd.Series):
        if np.shape(series) != (len(curves),):
            raise ValueError(
                f"{name} must be a Series by date or have one value a curve ({len(curves)}), "
                f"got shape {np.shape(series)}"
            )
        series = pd.Series(series, curves.index)
    if not series.index.is_unique:
        raise ValueError(f"{name} has the date {series.index[series.index.duplicated()][0]} twice; keep one")
    values = rates(
        name, series if series.index.equals(panel.curves.index) else series.reindex(panel.curves.index)
    )
    if np.isnan(values).all():
        raise ValueError(
            f"{name} has no value on any date of the curves; check that both have the same index"
        )
    return values


def require_nonnegative(name: str, values: Array, index: pd.Index, gamma_name: str = "gamma") -> None:
    negative = np.argwhere(values < 0)
    if len(negative):
        day = index[negative[0][0]]
        raise ValueError(
            f"{name} has the negative rate {values[tuple(negative[0])]:g} on "
            f"{day.date() if isinstance(day, pd.Timestamp) else day}, and the volatility σ·r^γ is undefined "
            f"below zero; use {gamma_name} = 0 (the vasicek model), or a period of positive rates"
        )
