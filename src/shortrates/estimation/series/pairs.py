"""A time series of the short rate, as the pairs of neighbours that the estimators use."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.periods import thinned
from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.panel import rates
from shortrates.estimation.series.steps import as_dates, contradiction, steps_between
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

FEWEST_PAIRS = 10
#: A gap is long if it exceeds this many times the 90th percentile of the steps.
_GAP = 4
_LISTED = 12


@dataclass(frozen=True, eq=False)
class Pairs:
    #: As given, in the order of time.
    series: pd.Series
    #: Each observation's time in years.
    times: Array
    #: The positions of each pair's two observations.
    first: Any
    second: Any
    #: The usual step.
    step: float
    #: On the input. The fit takes them over.
    findings: tuple[Finding, ...] = ()

    @cached_property
    def before(self) -> Array:
        return self.series.to_numpy()[self.first]

    @cached_property
    def after(self) -> Array:
        return self.series.to_numpy()[self.second]

    @cached_property
    def change(self) -> Array:
        return self.after - self.before

    @cached_property
    def steps(self) -> Array:
        return self.times[self.second] - self.times[self.first]

    @cached_property
    def index(self) -> pd.Index:
        """The date on which each pair ends."""
        return self.series.index[self.second]

    @cached_property
    def usual_moves(self) -> Array:
        """The size of a move over each step, from the data alone."""
        return np.sqrt(self.steps * np.mean(self.change**2 / self.steps))

    def __len__(self) -> int:
        return len(self.first)

    def without_gaps(self) -> "Pairs":
        """For the methods that hold for short steps only."""
        kept = ~is_gap(self.steps)
        if kept.all():
            return self
        note = codes.GAPS_LEFT_OUT(
            f"left out the moves across long gaps, which end on {listed(self.index[~kept])}"
        )
        return replace(
            self, first=self.first[kept], second=self.second[kept], findings=(*self.findings, note)
        )

    def bridging(self, ends: Any) -> "Pairs":
        """Without the observations on which these pairs end. Each must also begin the next pair."""
        return replace(self, first=np.delete(self.first, ends + 1), second=np.delete(self.second, ends))

    def require_inside(self, model: Model) -> None:
        floor, values = model.variables[0].floor, self.series.to_numpy()
        if not (values <= floor).any():
            return
        at = np.argmax(values < floor if (values < floor).any() else values <= floor)
        found = f"the {'negative ' * bool(values[at] < 0)}rate {values[at]:g} on {listed(self.series.index[[at]])}"
        remedy = (
            f"lower the shift to below {np.nanmin(values):g}"
            if floor
            else 'use model="vasicek" (which has gamma = 0), shift the model (Shifted; --fixed shift=-1% on the '
            "command line), or take a period of positive rates"
        )
        raise ValueError(
            f"series has {found}, outside the domain of the model, which needs rates "
            f"above {floor:g}; {remedy}"
        )

    def require_persistence(self) -> None:
        centred = self.before - self.before.mean()
        slope = centred @ self.after / (centred @ centred)
        if slope <= 0:
            raise ValueError(
                f"successive rates are negatively related (slope {slope:.3g}), which no diffusion can produce; check the "
                "series for outliers, observe it more often, or use the method gmm"
            )


def make_pairs(series: Any, step: Any, every: str | None = None) -> Pairs:
    """A missing value makes one longer step."""
    if isinstance(series, pd.DataFrame) and series.shape[1] == 1:
        series = series.iloc[:, 0]
    if np.ndim(series) != 1:
        raise ValueError(
            f"series must be one rate over time, got shape {np.shape(series)}; choose one column"
        )
    index = as_dates(series.index) if isinstance(series, pd.Series) else None
    series = pd.Series(rates("series", series), index)
    if not series.index.is_monotonic_increasing:
        if series.index.hasnans:
            raise ValueError("series has a value without a date; remove it")
        series = series.sort_index()
    if not series.index.is_unique:
        raise ValueError(
            f"series has the date {listed(series.index[series.index.duplicated()][:1])} twice; keep one"
        )
    series = thinned(series, every)
    present = np.flatnonzero(~np.isnan(series.to_numpy()))
    if len(present) <= FEWEST_PAIRS:
        raise ValueError(
            f"series is too short: it has {max(len(present) - 1, 0)} pairs of neighbouring values; "
            f"give at least {FEWEST_PAIRS}"
        )
    # A given step is that between rows. Otherwise an empty row, as for a holiday, must not change the calendar.
    timed = present if step is None else np.arange(len(series))
    found, times = steps_between(series.index[timed], step), np.zeros(len(series))
    times[timed[1:]] = np.cumsum(found.lengths)
    missing = present[-1] - present[0] + 1 - len(present)
    findings = (*(found.warnings or contradiction(series.index[timed], found.lengths)), *found.notes)
    if missing:
        findings += (
            codes.MISSING_VALUES(
                f"fitted longer time steps across {missing} missing value{'s' * int(missing > 1)}"
            ),
        )
    pairs = Pairs(series, times, present[:-1], present[1:], float(np.median(found.lengths)), findings)
    if min(np.ptp(pairs.before), np.ptp(pairs.change), np.ptp(pairs.change / pairs.steps)) < 1e-13:
        raise ValueError(
            "series is constant or a straight line: it has no random variation, so nothing can be estimated; "
            "use another period"
        )
    return pairs


def is_gap(steps: Array) -> Any:
    return steps > _GAP * np.quantile(steps, 0.9, method="lower") * (1 + 1e-9)


def labels(index: pd.Index) -> list[str]:
    return list(index.astype(str))


def listed(index: pd.Index) -> str:
    more = f" and {len(index) - _LISTED} more" if len(index) > _LISTED else ""
    return ", ".join(labels(index[:_LISTED])) + more
