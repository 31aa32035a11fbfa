"""A period given by days, months or years, with both ends included, and the thinning of data to periods."""

import re
from dataclasses import dataclass
from typing import Any

import pandas as pd


@dataclass(frozen=True)
class Period:
    first: pd.Timestamp | None
    last: pd.Timestamp | None

    def __str__(self) -> str:
        ends = (("from", self.first), ("until", self.last))
        return " ".join(f"{word} {day:%Y-%m-%d}" for word, day in ends if day) or "at all"

    def select(self, data: Any) -> Any:
        return data.loc[self.first : self.last]

    def require(self, data: Any, name: str) -> Any:
        """The rows within the period, of which there must be some."""
        selected = self.select(data)
        if selected.empty:
            raise ValueError(
                f"{name} run from {data.index[0]:%Y-%m-%d} to {data.index[-1]:%Y-%m-%d} and have nothing {self}; "
                "choose another period"
            )
        return selected


def period(start: object, end: object) -> Period:
    first = None if start is None else _span("start", start).start_time
    last = None if end is None else _span("end", end).end_time.normalize()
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


def _span(name: str, value: object) -> pd.Period:
    text = str(value).removesuffix(" 00:00:00")
    try:
        if re.fullmatch(r"[12]\d{3}(-\d\d){0,2}", text):
            return pd.Period(text)
    except ValueError:
        pass
    raise ValueError(f"{name} must be a date like 2008, 2008-06 or 2008-06-30, got {value!r}")
