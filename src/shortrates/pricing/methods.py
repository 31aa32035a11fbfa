"""The table of pricing methods, and the choice among them.

All of them are imported here, so they write ``scipy.linalg.expm``: scipy then loads its slow parts on first use.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.pricing import (
    choi_wirjanto,
    exact,
    exponent_expansion,
    fast_scale,
    monte_carlo,
    taylor,
    vasicek_based,
)
from shortrates.pricing.pde import solver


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
        Method("exponent_expansion", exponent_expansion.suits, exponent_expansion.log_price),
        Method("fast_scale", fast_scale.suits, fast_scale.log_price),
        Method("pde", solver.suits, solver.log_price),
        Method("monte_carlo", monte_carlo.suits, monte_carlo.log_price),
    )
}


def available_methods(model: Model) -> list[str]:
    """The names of the pricing methods that suit the model."""
    return [name for name, method in METHODS.items() if method.suits(model)]


def select(model: Model, name: str, options: dict[str, Any]) -> tuple[Method, dict[str, Any]]:
    """The method to run and the options to pass it."""
    if not isinstance(model, Model):
        raise ValueError(f"model must be a model such as Vasicek(...), got {model!r}")
    if name == "auto":
        name, options = _trusted(model, options)
    if name not in METHODS or not METHODS[name].suits(model):
        problem = f"does not suit this {type(model).__name__} model" if name in METHODS else "is unknown"
        raise ValueError(f"the method {name!r} {problem}; use auto, {', '.join(available_methods(model))}")
    method = METHODS[name]
    for option in options:
        if option not in method.options:
            accepted = ", ".join(method.options) or "none"
            raise ValueError(f"the method {name} has no option {option!r}; its options are: {accepted}")
    return method, options


def _trusted(model: Model, options: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """The first method that is exact or controls its error."""
    if exact.suits(model):  # meets any tolerance
        return "exact", {key: value for key, value in options.items() if key != "tolerance"}
    if solver.suits(model):
        return "pde", options
    return "monte_carlo", {"tolerance": monte_carlo.AUTO_TOLERANCE, **options}
