"""Rates, maturities and options as they are typed."""

from collections.abc import Sequence
from typing import Any


def number(name: str, text: str) -> float:
    """A decimal, or a percentage with its sign."""
    try:
        return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        raise ValueError(f"{name} must be a number such as 0.03 or 3%, got {text!r}") from None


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


def years(name: str, text: str) -> float:
    from shortrates.data.tenors import named_tenor

    try:
        return float(text)
    except ValueError:
        length = named_tenor(text)
    if length is None or text.startswith("-"):
        raise ValueError(f"{name} must be years or a tenor, such as 0.25, 3m or 10y; got {text!r}")
    return length


def list_of_years(name: str, text: str) -> list[float]:
    return [years(name, part.strip()) for part in text.split(",")]
