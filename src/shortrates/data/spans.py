"""Arithmetic on dates that holds over centuries. In pandas' nanoseconds, a span ends at 292 years."""

from typing import Any

import numpy as np
import pandas as pd


def in_microseconds(dates: Any) -> Any:
    """A time stamp or an index of them in microseconds, which span 292,000 years. Other labels stay."""
    return dates.as_unit("us") if isinstance(dates, pd.Timestamp | pd.DatetimeIndex) else dates


def years_between(first: pd.Timestamp, last: pd.Timestamp) -> float:
    """In years of 365.25 days."""
    return (in_microseconds(last) - in_microseconds(first)).to_timedelta64() / np.timedelta64(1, "D") / 365.25


def years_after(first: pd.Timestamp, years: float) -> pd.Timestamp:
    """To the nearest day."""
    return (in_microseconds(first) + np.timedelta64(round(years * 365.25 * 86_400), "s")).round("D")
