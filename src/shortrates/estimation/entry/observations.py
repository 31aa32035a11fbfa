"""Two rates on their common dates before entry, and where those dates lie in time."""

import datetime
import re
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from shortrates.data.quotes.conversion import zero_rates
from shortrates.data.spans import years_between
from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.findings import Finding, ranked
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.core.panel import rates
from shortrates.estimation.series.steps import as_dates, steps_between
from shortrates.numerics.checks import Array, number, positive

LEGS = ("domestic", "european")
FEWEST_DATES = 10
#: This many equal quotes at the end are a copy of the European series, and no coincidence.
_COPIED = 3
#: The most that two rates of one currency differ by.
_WIDEST_AFTER_ENTRY = 0.0025
_YEARS = range(1900, 2200)
YEAR = pd.Timedelta(days=365.25).as_unit("s")
#: A first or last month counts as whole if its quotes start and end this near to its ends.
_HOLIDAYS = pd.Timedelta(days=7)

Data = TypeVar("Data", pd.Series, pd.DataFrame)


@dataclass(frozen=True, eq=False)
class Observations:
    #: Continuously compounded, with the columns `LEGS`.
    frame: pd.DataFrame
    maturity: float
    #: In years, from each observation to the next.
    steps: Array
    #: The years over which each is a mean, or 0.
    window: float
    #: From the end of the last window until entry, or NaN without an entry date.
    last_left: float
    findings: tuple[Finding, ...]

    @property
    def spread(self) -> pd.Series:
        return (self.frame[LEGS[0]] - self.frame[LEGS[1]]).rename("spread")


def years_left(steps: Array, last_left: float) -> Array:
    return last_left + np.append(np.cumsum(steps[::-1])[::-1], 0)


def entry_date(entry: Any) -> pd.Timestamp:
    if isinstance(entry, pd.Period):
        return entry.start_time
    if isinstance(entry, int | np.integer) and entry in _YEARS:
        entry = str(entry)
    iso = isinstance(entry, str) and re.fullmatch(r"\d{4}(-\d\d?){0,2}([ T].+)?", entry.strip())
    try:
        date = pd.Timestamp(entry) if iso or isinstance(entry, datetime.date | np.datetime64) else None
    except ValueError:
        date = None
    if not isinstance(date, pd.Timestamp):
        raise ValueError(f'entry must be a date such as "2009-01-01" (year, month, day), got {entry!r}')
    return date.tz_localize(None)


def dated(name: str, data: Data) -> Data:
    """In order, without empty rows or a time zone."""
    index = as_dates(data.index)
    if index.inferred_type == "string":
        try:
            index = pd.DatetimeIndex(pd.to_datetime(index, format="ISO8601"))
        except ValueError:
            raise ValueError(
                f"{name} is indexed by text, such as {index[0]!r}; give dates as in 2008-06-30 or 2008-06, or "
                "read the file with read_series or read_curves"
            ) from None
    data = data.set_axis(index.tz_localize(None) if isinstance(index, pd.DatetimeIndex) else index)
    data = data.dropna(how="all").sort_index()
    if data.empty:
        raise ValueError(f"{name} has no rates; check its column and period")
    if not data.index.is_unique:
        raise ValueError(
            f"{name} has the date {day_label(data.index[data.index.duplicated()][0])} twice; keep one"
        )
    return data


def _span(index: pd.Index) -> str:
    return f"{day_label(index[0])} to {day_label(index[-1])}"


def common_dates(domestic: pd.Index, european: pd.Index) -> pd.Index:
    if isinstance(domestic, pd.DatetimeIndex) != isinstance(european, pd.DatetimeIndex):
        raise ValueError("only one of domestic and european has dates; give both the same kind of index")
    common = domestic.intersection(european).sort_values()
    if common.empty:
        apart = domestic[-1] < european[0] or european[-1] < domestic[0]
        raise ValueError(
            f"the dates of domestic ({_span(domestic)}) and european ({_span(european)}) do not overlap"
            + (
                "; give both for the same period"
                if apart
                else " on any day; date both by the same day of the month"
            )
        )
    return common


def before_entry(index: pd.Index, entry: Any, ends: pd.Index | None = None) -> tuple[pd.Index, list[Finding]]:
    """The dates before entry, and a note on the others. A mean counts if its period ``ends`` by then."""
    if not isinstance(index, pd.DatetimeIndex):
        return index, []
    date = entry_date(entry)
    kept = index[index < date if ends is None else ends <= date]
    if kept.empty:
        raise ValueError(
            f"the entry date {day_label(date)} lies before the data ({_span(index)}), and the model describes "
            "the time before entry; give earlier data, or correct the entry date"
        )
    later = len(index) - len(kept)
    detail = f"left out {later} dates from entry on, so prices and forecasts start on {day_label(kept[-1])}"
    return kept, [codes.DATES_AFTER_ENTRY(detail)] if later else []


def until_entry(last: Any, entry: Any, in_months: bool) -> float:
    """In years. Data without dates take the entry as years after their last row."""
    if not isinstance(last, pd.Timestamp):
        return positive("entry, which for data without dates is in years after their last row,", entry)
    date = entry_date(entry)
    if in_months and last.day == date.day:
        return (date.year - last.year) + (date.month - last.month) / 12
    return years_between(last, date)


def check_gaps_alone(quotes: str, **european_options: Any) -> None:
    """Refuse what has a meaning only if the European rates are given too."""
    if quotes != "continuous":
        raise ValueError(
            f'quotes="{quotes}" cannot be converted without the rates themselves; give the European rates too, or '
            "leave out the option quotes to take the gaps as those of zero yields"
        )
    if given := [name for name, value in european_options.items() if value]:
        raise ValueError(
            f"the option {given[0]} describes the European model, which gaps alone cannot fit; give the European "
            "rates too, or leave it out"
        )


def require_dates(index: pd.Index, before: bool, alone: bool = False) -> None:
    if len(index) < FEWEST_DATES:
        subject = "the gaps have" if alone else "domestic and european share"
        raise ValueError(
            f"{subject} only {len(index)} dates{' before entry' * before} ({_span(index)}), and "
            f"a fit needs {FEWEST_DATES}; give a longer period"
        )


def apart_after_entry(spread: pd.Series, entry: Any) -> list[Finding]:
    if not isinstance(spread.index, pd.DatetimeIndex):
        return []
    after = spread[spread.index >= entry_date(entry)].dropna().abs().iloc[:FEWEST_DATES]
    if after.empty or after.median() <= _WIDEST_AFTER_ENTRY:
        return []
    detail = f"the rates are still {1e4 * after.median():.0f} bp apart after the entry date, but equal in the model"
    return [codes.APART_AFTER_ENTRY(detail)]


def own_dates(spread: pd.Series) -> tuple[pd.Index, list[Finding]]:
    """Publishers fill a member's series with the European one, sometimes from years before its entry."""
    differs = np.flatnonzero(spread.to_numpy() != 0)
    if not differs.size:
        raise ValueError(
            "domestic and european are equal on every date, so there is no spread to fit; check both"
        )
    copied = spread.index[differs[-1] + 1 :]
    if len(copied) < _COPIED:
        return spread.index, []
    first = day_label(copied[0])
    detail = f"from {first} the domestic rate is a copy of the European one, so those {len(copied)} dates were left out"
    remedy = f"give the country's own rate, or end the data before {first}"
    return spread.index[: differs[-1] + 1], [codes.COPIED_SERIES(detail, remedy)]


def _months_apart(index: pd.Index) -> int:
    """The usual step of monthly or rarer dates, and else 0."""
    if not isinstance(index, pd.DatetimeIndex) or len(index) < 2:
        return 0
    months = np.diff(12 * index.year.to_numpy() + index.month.to_numpy())
    return int(np.median(months)) if months.min() >= 1 else 0


def by_period(series: pd.Series) -> pd.Series:
    """Each mean under the first day of its months. A date in the month's second half marks their end."""
    months = _months_apart(series.index)
    if not months:
        return series
    index = pd.DatetimeIndex(series.index)
    return series.set_axis((index.to_period("M") - (months - 1) * int(index[-1].day > 15)).to_timestamp())


def monthly_means(series: pd.Series) -> pd.Series:
    """Under each month's first day. Of daily or weekly quotes, a first or last month that is cut short is left out."""
    means, (first, last) = series.resample("MS").mean().dropna(), series.index[[0, -1]]
    if _months_apart(series.index):
        return means
    ends = means.index + pd.offsets.MonthEnd()
    return means[(means.index >= first - _HOLIDAYS) & (ends <= last + _HOLIDAYS)]


def _on_one_calendar(legs: list[pd.Series], averaged: bool) -> tuple[list[pd.Series], list[Finding]]:
    """One of the two series may have more dates than the other."""
    months = [_months_apart(leg.index) for leg in legs]
    if months[0] == months[1] or not all(isinstance(leg.index, pd.DatetimeIndex) for leg in legs):
        return legs, []
    fine = months.index(min(months))
    if not averaged:
        detail = (
            f"{LEGS[fine]} has more dates than {LEGS[1 - fine]}, and only the days that both have are used"
        )
        remedy = (
            f"if {LEGS[1 - fine]} holds monthly means, give averaged=True, and otherwise keep only its dates in "
            f"{LEGS[fine]}"
        )
        return legs, [codes.DIFFERENT_FREQUENCIES(detail, remedy)]
    if sorted(months) != [0, 1]:
        raise ValueError(
            "domestic and european are means over different periods; resample one to the other's"
        )
    legs = [monthly_means(leg) for leg in legs]
    if legs[fine].empty:
        raise ValueError(f"{LEGS[fine]} covers no whole month; give a longer period")
    return legs, [codes.MONTHLY_MEANS_TAKEN(f"took the monthly means of {LEGS[fine]}")]


def checked_series(name: str, series: Any) -> pd.Series:
    if isinstance(series, pd.DataFrame) and series.shape[1] == 1:
        series = series.iloc[:, 0]
    if not isinstance(series, pd.Series):
        if np.ndim(series) != 1:
            raise ValueError(f"{name} must be a Series of rates by date, got a {type(series).__name__}")
        series = pd.Series(series)
    return dated(name, pd.Series(rates(name, series), series.index))


def observe(
    domestic: Any, european: Any, entry: Any, maturity: float, averaged: bool, quotes: str, step: Any,
    *, alone: bool = False,
) -> Observations:  # fmt: skip
    """``entry`` may be None. If it stands ``alone``, ``domestic`` holds the gaps to a European rate of zero."""
    maturity = number("maturity", maturity, 0)
    legs = [checked_series(LEGS[0], domestic)]
    legs.append(0 * legs[0] if alone else checked_series(LEGS[1], european))
    legs, findings = _on_one_calendar(legs, averaged)
    legs = [by_period(leg) if averaged else leg for leg in legs]
    index, months = common_dates(legs[0].index, legs[1].index), _months_apart(legs[0].index)
    spread, length = legs[0][index] - legs[1][index], pd.DateOffset(months=months * averaged)
    if entry is not None:
        index, later = before_entry(index, entry, index + length if months and averaged else None)
        findings += apart_after_entry(spread, entry) + later
    index, copied = own_dates(spread[index])
    require_dates(index, before=entry is not None, alone=alone)
    frame = pd.DataFrame(
        {
            name: zero_rates(leg[index].to_frame(maturity), quotes, name=name)[maturity]
            for name, leg in zip(LEGS, legs, strict=True)
        }
    )
    for name in LEGS[: 1 if alone else 2]:
        if frame[name].nunique() == 1:
            raise ValueError(f"{name} never moves, so no volatility can be estimated; give another period")
    steps = steps_between(index, step)
    last = index[-1] + length if months and averaged else index[-1]
    left = np.nan if entry is None else until_entry(last, entry, bool(months))
    if months and not averaged and not maturity:
        detail = (
            "the data are taken as short rates on their dates. For means of longer rates, that biases the "
            "volatilities downwards"
        )
        findings.append(codes.TAKEN_AS_SHORT_RATES(detail))
    window = float(steps.lengths.min()) * averaged
    every = ranked([*findings, *copied, *steps.warnings], steps.notes)
    return Observations(frame, maturity, steps.lengths, window, left, every)
