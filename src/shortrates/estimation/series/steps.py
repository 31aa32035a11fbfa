"""The time between observations, in years, from their dates."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.spans import in_microseconds
from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.findings import Finding
from shortrates.numerics.checks import Array, finite_array, positive

_DAYS_A_MONTH = 365.25 / 12
#: The most weekdays that a market closes for, as a share, and its longest closure in days.
_HOLIDAYS, _LONG_WEEKEND = 0.08, 6
#: A given step may differ by this factor from that of the dates: a year has 252 or 365 days.
_CONVENTIONS = 1.5


@dataclass(frozen=True, eq=False)
class Steps:
    #: From each observation to the next.
    lengths: Array
    notes: tuple[Finding, ...] = ()
    warnings: tuple[Finding, ...] = ()


def as_dates(index: pd.Index) -> pd.Index:
    """Periods, ``datetime.date`` objects and text such as 2008-06-30 as time stamps. Any other index stays."""
    if index.inferred_type == "string" and index.str.fullmatch(r"\d{4}-\d\d(-\d\d)?").all():
        return pd.to_datetime(index, format="ISO8601")
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return pd.DatetimeIndex(index) if index.inferred_type in ("date", "datetime") else index


def steps_between(index: pd.Index, step: Any = None) -> Steps:
    """For an ascending index. ``step`` is the usual step, or one length an interval; dates need neither."""
    if np.ndim(step):
        lengths = finite_array("step", step)
        if lengths.shape != (len(index) - 1,) or lengths.min() <= 0:
            raise ValueError(
                f"step must be a number, or {len(index) - 1} positive lengths, one for each interval; got "
                f"shape {lengths.shape} with the least {lengths.min(initial=np.inf):g}"
            )
        return Steps(lengths)
    if not isinstance(index, pd.DatetimeIndex):
        if step is None:
            raise ValueError("the series has no dates; give its step in years")
        return Steps(np.full(len(index) - 1, positive("step", step)))
    ticks, a_year, unit = _clock(index.tz_localize(None))
    usual = float(np.median(ticks))
    regular = np.mean(np.isclose(ticks, usual)) > 0.5
    if step is None:
        spread = f"the time steps run from {ticks.min() / a_year:.4g} to {ticks.max() / a_year:.4g} years"
        found = f"the time step is {usual / a_year:.6g} years, inferred from the dates"
        detail = found if regular else f"{spread}, inferred from the dates and counted in {unit}"
        return Steps(ticks / a_year, (codes.STEP_FROM_DATES(detail),))
    if regular:
        return Steps(positive("step", step) * (ticks / usual))
    uneven = codes.STEP_CONTRADICTS_DATES(
        f"the dates lie {ticks.min():.3g} to {ticks.max():.3g} {unit} apart, but every step was taken as "
        f"{positive('step', step):.4g} years"
    )
    return Steps(np.full(len(ticks), float(step)), warnings=(uneven,))


def contradiction(rows: pd.Index, lengths: Array) -> tuple[Finding, ...]:
    """A warning if the steps are not those of the dates."""
    if not isinstance(rows, pd.DatetimeIndex):
        return ()
    taken, dated = np.median(lengths), np.median(steps_between(rows).lengths)
    if 1 / _CONVENTIONS < taken / dated < _CONVENTIONS:
        return ()
    detail = (
        f"the step was taken as {taken:.4g} years, but the dates lie {dated:.4g} years apart, which distorts the "
        "volatilities and the real-world drifts"
    )
    return (codes.STEP_CONTRADICTS_DATES(detail),)


def _clock(index: pd.DatetimeIndex) -> tuple[Array, int, str]:
    """Each interval in the coarsest unit that the dates keep to, and how many of those make a year."""
    days = np.diff(in_microseconds(index).to_numpy()) / np.timedelta64(1, "D")
    for length, slack, a_year, unit in ((_DAYS_A_MONTH, 5, 12, "months"), (7, 0.5, 52, "weeks")):
        whole = np.round(days / length)
        if whole.min() >= 1 and np.mean(np.abs(days - length * whole) <= slack) > 0.75:
            return whole, a_year, unit
    if np.median(days) < _LONG_WEEKEND and np.mean(index.day_of_week >= 5) < 0.05:
        dates = index.to_numpy().astype("datetime64[D]")
        if np.diff(dates).astype(int).min() >= 1:
            weekdays = np.maximum(np.busday_count(dates[:-1], dates[1:]), 1).astype(float)
            brief = days <= _LONG_WEEKEND
            # A year of 252 days has its holidays taken out already. More absences than those are missing data.
            if np.sum(weekdays[brief] - 1) <= _HOLIDAYS * np.sum(weekdays[brief]) + 2:
                weekdays[brief] = 1
            return weekdays, 252, "business days"
    return days, 365, "days"
