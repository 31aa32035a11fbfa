"""A period given by days, months or years, with both ends included, and the thinning of data to periods."""

import datetime
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray


@dataclass(frozen=True)
class Period:
    first: pd.Timestamp | None
    last: pd.Timestamp | None

    def __str__(self) -> str:
        ends = (("from", self.first), ("until", self.last))
        return " ".join(f"{word} {day:%Y-%m-%d}" for word, day in ends if day) or "at all"

    def covers(self, days: NDArray[Any]) -> NDArray[np.bool_]:
        days = days.astype("datetime64[D]")
        first, last = (np.datetime64(end.date() if end else "NaT", "D") for end in (self.first, self.last))
        return ~((days < first) | (days > last))

    def select(self, data: Any) -> Any:
        return data.loc[self.first : self.last]

    def require(self, data: Any, name: str) -> Any:
        """The rows within the period, of which there must be some."""
        selected = self.select(data)
        if selected.empty:
            raise ValueError(self.lacking(name, data.index[0], data.index[-1]))
        return selected

    def lacking(self, name: str, first: datetime.date, last: datetime.date) -> str:
        return f"{name} run from {first:%Y-%m-%d} to {last:%Y-%m-%d} and have nothing {self}; choose another period"


def period(start: object, end: object) -> Period:
    # In days, since the nanoseconds of pandas 2 begin in 1677.
    first = None if start is None else pd.Timestamp(_span("start", start).astype("datetime64[D]"))
    last = None if end is None else pd.Timestamp((_span("end", end) + 1).astype("datetime64[D]") - 1)
    if first and last and first > last:
        raise ValueError(f"start ({start}) must not be after end ({end})")
    return Period(first, last)


def thinned(data: Any, every: str | None) -> Any:
    """The last row with a value in each calendar period of a series or a table, under that row's own date.

    ``every`` is a whole number of weeks (Monday to Sunday), months or years, such as "1w" or "3m". None keeps all.
    """
    if every is None:
        return data
    tenor = re.fullmatch(r"([1-9]\d{0,3})([wmy])", str(every).strip().lower())
    if not tenor:
        raise ValueError(f"every must be whole weeks, months or years, such as 1w, 1m or 3m; got {every!r}")
    if not isinstance(getattr(data, "index", None), pd.DatetimeIndex) or data.index.hasnans:
        raise ValueError(
            f"thinning to {every} needs a date for each value; give dates, or leave out the option every"
        )
    data = data.dropna(how="all").sort_index(kind="stable")
    dates, length = data.index.tz_localize(None), int(tenor[1]) * (12 if tenor[2] == "y" else 1)
    periods = pd.Index(dates.to_period("W" if tenor[2] == "w" else "M").asi8 // length)
    # A date that occurs twice stays twice, for the estimator to refuse.
    return data[dates.isin(dates[~periods.duplicated(keep="last")])]


def _span(name: str, value: object) -> np.datetime64:
    text = str(value).removesuffix(" 00:00:00")
    try:
        if re.fullmatch(r"[12]\d{3}(-\d\d){0,2}", text):
            return np.datetime64(text)
    except ValueError:
        pass
    raise ValueError(f"{name} must be a date like 2008, 2008-06 or 2008-06-30, got {value!r}")
