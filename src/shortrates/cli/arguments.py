"""Rates, maturities and options as they are typed."""

import math
from collections.abc import Sequence
from typing import Any

#: Far beyond any amount, rate or time, and small enough that a product of several does not overflow.
_LARGEST = 1e18


def within_reason(name: str, value: float, text: str, infinite: bool = False) -> float:
    """``infinite`` allows inf, where it stands for "never" or "no bound"."""
    if not (abs(value) <= _LARGEST or (infinite and abs(value) == math.inf)):
        raise ValueError(f"{name} must be a finite number of a size up to {_LARGEST:g}, got {text}")
    return value


def number(name: str, text: str, infinite: bool = False) -> float:
    """A decimal, or a percentage with its sign."""
    try:
        value = float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        raise ValueError(f"{name} must be a number such as 0.03 or 3%, got {text!r}") from None
    return within_reason(name, value, text, infinite)


def assignments(texts: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for text in texts:
        name, equals, value = text.partition("=")
        if not equals or name in values:
            raise ValueError(f"write each parameter once, as name=value; got {text!r}")
        values[name] = value
    return values


def method_options(texts: Sequence[str]) -> dict[str, Any]:
    def value(name: str, text: str) -> Any:
        if text.lower() in ("true", "false"):
            return text.lower() == "true"
        if text.isdecimal():
            return int(text)
        typed = number(name, text)
        return int(typed) if typed.is_integer() else typed  # paths=1e5 is a count

    return {name: value(name, text) for name, text in assignments(texts).items()}


def years(name: str, text: str, infinite: bool = False) -> float:
    from shortrates.data.tenors import named_tenor

    try:
        length: float | None = float(text)
    except ValueError:
        length = None if text.startswith("-") else named_tenor(text)
    if length is None:
        raise ValueError(f"{name} must be years or a tenor, such as 0.25, 3m or 10y; got {text!r}")
    if 0 < length < 1 / _LARGEST:  # dividing a horizon by it could overflow
        raise ValueError(f"{name} is below the limit of {1 / _LARGEST:g} years, got {text}")
    return within_reason(name, length, text, infinite)


def list_of_numbers(name: str, text: str) -> list[float]:
    return [number(name, part.strip()) for part in text.split(",")]


def list_of_years(name: str, text: str) -> list[float]:
    return [years(name, part.strip()) for part in text.split(",")]
