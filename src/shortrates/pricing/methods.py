"""The table of pricing methods, and the choice among them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.pricing import choi_wirjanto, exact, taylor, vasicek_based


@dataclass(frozen=True)
class Method:
    name: str
    suits: Callable[[Model], bool]
    #: (model, positive maturities, state, **options) → ln P; the arrays broadcast against each other.
    log_price: Callable[..., Array]

    @cached_property
    def options(self) -> list[str]:
        parameters = inspect.signature(self.log_price).parameters.values()
        return [parameter.name for parameter in parameters if parameter.kind is parameter.KEYWORD_ONLY]


METHODS = {
    method.name: method
    for method in (
        Method("exact", exact.suits, exact.log_price),
        Method("vasicek_based", vasicek_based.suits, vasicek_based.log_price),
        Method("choi_wirjanto", choi_wirjanto.suits, choi_wirjanto.log_price),
        Method("taylor", taylor.suits, taylor.log_price_from_price_series),
        Method("log_taylor", taylor.suits, taylor.log_price_from_log_series),
    )
}
#: What ``auto`` tries, in order. Each is exact or controls its error.
_TRUSTED = ("exact",)


def available_methods(model: Model) -> list[str]:
    """The names of the pricing methods that suit the model."""
    return [name for name, method in METHODS.items() if method.suits(model)]


def select(model: Model, name: str, options: dict[str, Any]) -> tuple[Method, dict[str, Any]]:
    """The method to run and the options to pass it."""
    if not isinstance(model, Model):
        raise ValueError(f"model must be a model such as Vasicek(...), got {model!r}")
    if name == "auto":
        name = next(trusted for trusted in _TRUSTED if METHODS[trusted].suits(model))
        if name == "exact":  # meets any tolerance
            options = {key: value for key, value in options.items() if key != "tolerance"}
    if name not in METHODS or not METHODS[name].suits(model):
        problem = f"does not suit this {type(model).__name__} model" if name in METHODS else "is unknown"
        raise ValueError(f"the method {name!r} {problem}; use auto, {', '.join(available_methods(model))}")
    method = METHODS[name]
    for option in options:
        if option not in method.options:
            accepted = ", ".join(method.options) or "none"
            raise ValueError(f"the method {name} has no option {option!r}; its options are: {accepted}")
    return method, options
