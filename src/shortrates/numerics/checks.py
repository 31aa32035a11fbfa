"""Checks of arguments, with messages that name the value."""

import datetime
import math
import reprlib
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

_TIMES = datetime.date | datetime.timedelta | np.datetime64 | np.timedelta64
_IN_YEARS = (
    ". Times are in years, and a date or a duration needs a day count: "
    "for ACT/365, pass (date - today) / np.timedelta64(365, 'D')"
)


def number(name: str, value: Any, minimum: float = -np.inf, maximum: float = np.inf) -> float:
    """Return ``value`` as a float if it is a finite number within the closed bounds."""
    if type(value) is float and minimum <= value <= maximum and math.isfinite(value):
        return value  # the usual case, in the inner loop of every search
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    # numpy counts a timedelta64 among the integers
    if (
        isinstance(value, bool | np.timedelta64)
        or not isinstance(value, Real)
        or not np.isfinite(float(value))
    ):
        raise ValueError(f"{name} must be a finite number, got {value!r}")
    result = float(value)
    if not minimum <= result <= maximum:
        allowed = f"at least {minimum:g}" if maximum == np.inf else f"between {minimum:g} and {maximum:g}"
        raise ValueError(f"{name} must be {allowed}, got {result!r}")
    return result


def positive(name: str, value: Any) -> float:
    result = number(name, value)
    if result <= 0:
        raise ValueError(f"{name} must be positive, got {result!r}")
    return result


def confidence_level(level: Any) -> float:
    if not 0 < number("level", level) < 1:
        raise ValueError(f"level must lie between 0 and 1, such as 0.95; got {level!r}")
    return float(level)


def count(name: str, value: Any, minimum: int = 1) -> int:
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, Integral) or int(value) < minimum:
        raise ValueError(f"{name} must be a whole number of at least {minimum}, got {value!r}")
    return int(value)


def choice(name: str, value: Any, allowed: tuple[str, ...]) -> str:
    if value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(allowed)}; got {value!r}")
    return value


def _holds_times(array: NDArray[Any]) -> bool:
    return array.dtype.kind in "mM" or (
        array.dtype == object and any(isinstance(x, _TIMES) for x in array.flat)
    )


def finite_array(name: str, values: ArrayLike, minimum: float = -np.inf, reason: str = "") -> Array:
    """Return ``values`` as a float array if all are finite and at least ``minimum``."""
    try:
        given = np.asarray(values)
        # numpy would drop an imaginary part, and cast a date to a count of days or nanoseconds.
        refused = given.dtype.kind == "c" or _holds_times(given)
        array = np.asarray(None if refused else given, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name} must be a number or an array of numbers, got {reprlib.repr(values)}"
        ) from None
    if refused:
        remedy = "" if given.dtype.kind == "c" else _IN_YEARS
        raise ValueError(
            f"{name} must be a number or an array of numbers, got {reprlib.repr(values)}{remedy}"
        )
    if array.size:
        # min and max propagate NaN and allocate nothing.
        lowest, highest = array.min(), array.max()
        if not (np.isfinite(lowest) and np.isfinite(highest)):
            raise ValueError(f"{name} must be finite, got {array[~np.isfinite(array)].flat[0]}")
        if lowest < minimum:
            raise ValueError(f"{name} must be at least {minimum:g}, got {float(lowest)!r}{reason}")
    return array
