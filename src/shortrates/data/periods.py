"""A period given by days, months or years, with both ends included."""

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


def _span(name: str, value: object) -> pd.Period:
    text = str(value).removesuffix(" 00:00:00")
    try:
        if re.fullmatch(r"[12]\d{3}(-\d\d){0,2}", text):
            return pd.Period(text)
    except ValueError:
        pass
    raise ValueError(f"{name} must be a date like 2008, 2008-06 or 2008-06-30, got {value!r}")
