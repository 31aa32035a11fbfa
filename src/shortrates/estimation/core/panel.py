"""Yield curves and their weights, checked and laid out for least squares."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.data.quotes.conversion import HIGHEST_RATE, numbers, zero_rates
from shortrates.estimation.core.codes import curves as codes
from shortrates.estimation.core.findings import Finding
from shortrates.numerics.checks import Array, choice, finite_array

#: A name, a function of maturity, one weight a maturity, or one a quote.
Weights = str | Callable[[Array], ArrayLike] | ArrayLike | None

NAMED_WEIGHTS = {"tau_squared": 2, "tau": 1, "equal": 0}


@dataclass(frozen=True, eq=False)
class Panel:
    """A missing quote has weight 0, so that no sum needs a mask."""

    curves: pd.DataFrame  # continuously compounded, NaN where missing
    weights: Array
    #: On the input. The fit takes them over.
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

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
        return self if days.all() else replace(self, curves=self.curves.loc[days], weights=self.weights[days])


def make_panel(curves: pd.DataFrame, weights: Weights, quotes: str, name: str = "curves") -> Panel:
    """How curves enter every estimator: as zero yields, on the days that have a quote with a positive weight."""
    if not isinstance(curves, pd.DataFrame):
        raise ValueError(f"{name} must be a DataFrame of dates by maturities, got {type(curves).__name__}")
    if not curves.index.is_unique:
        raise ValueError(f"{name} has the date {curves.index[curves.index.duplicated()][0]} twice; keep one")
    frame = zero_rates(curves, quotes, name=name)
    frame.attrs = {}
    values, tau = frame.to_numpy(), frame.columns.to_numpy(dtype=float)
    weighting = np.where(np.isnan(values), 0.0, _weight_matrix(weights, curves, tau))
    notes = []
    if not tau.all():
        frame, weighting = frame.loc[:, tau > 0], weighting[:, tau > 0]
        notes.append(
            codes.ZERO_MATURITY(
                f"left out the 0y column of {name}: it is the short rate itself, which calibrate can take"
            )
        )
    if not weighting.any():
        raise ValueError(f"{name} has no quote with a positive weight; check the dates and weights")
    if not frame.index.is_monotonic_increasing:
        order = frame.index.argsort()
        frame, weighting = frame.iloc[order], weighting[order]
    warnings = _convention_warnings(name, curves.attrs.get("quotes"), quotes, values[:, tau.argmin()])
    return Panel(frame, weighting, tuple(warnings), tuple(notes)).select(weighting.any(axis=1))


def _convention_warnings(name: str, marked: str | None, quotes: str, shortest: Array) -> list[Finding]:
    """``marked`` is what the reader took the numbers to be."""
    if quotes == "discount_factors":
        return []
    shortest = shortest[~np.isnan(shortest)]
    # Arithmetic keeps the mark, so the numbers must bear it out.
    if marked == "discount_factors" and (shortest > 0.5).all():
        raise ValueError(f'{name} holds discount factors, not rates; use quotes="discount_factors"')
    if marked == "par" and not quotes.startswith("par"):
        return [codes.PAR_YIELDS(f"the {name} are par yields, but were fitted as {quotes} zero yields")]
    if shortest.size and (np.abs(shortest - 1) < 0.1).all():
        return [codes.DISCOUNT_FACTORS(f"the shortest quote of {name} is near 100% on every day")]
    return []


def rates(name: str, data: Any) -> Array:
    """Decimal rates as floats, with NaN for a missing one."""
    values = numbers(name, data)
    beyond = np.abs(values) > HIGHEST_RATE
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
        weights = weights(np.where(tau > 0, tau, tau.max()))  # a 0y column is left out, whatever its weight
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
            f"{name} has no value on any date of the curves; check that both cover the same days, with the same index"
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
