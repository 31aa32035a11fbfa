"""The table of pricing methods, and the choice among them.

They are imported together, so they write ``scipy.linalg.expm``: scipy then loads its slow parts on first use.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from shortrates.models.base import Model, State, require_model
from shortrates.models.reduction import reduced
from shortrates.numerics.checks import Array, positive
from shortrates.pricing import exact
from shortrates.pricing.timeline import constant_coefficients_needed


@dataclass(frozen=True)
class Method:
    name: str
    suits_form: Callable[[Model], bool]
    #: (model, positive maturities, state, **options) → ln P; the arrays broadcast against each other.
    log_price: Callable[..., Array]
    #: Whether the drifts and volatilities may change with time.
    follows_time: bool = False

    def suits(self, model: Model) -> bool:
        return (self.follows_time or not model.time_dependent) and self.suits_form(model)

    @cached_property
    def options(self) -> list[str]:
        parameters = inspect.signature(self.log_price).parameters.values()
        return [parameter.name for parameter in parameters if parameter.kind is parameter.KEYWORD_ONLY]


_EXACT = Method("exact", exact.suits, exact.log_price)


@cache
def all_methods() -> dict[str, Method]:
    """Imported on first use, which spares a closed form the time."""
    from shortrates.pricing import (
        choi_wirjanto,
        exponent_expansion,
        fast_scale,
        monte_carlo,
        taylor,
        vasicek_based,
    )
    from shortrates.pricing.pde import solver

    methods = (
        _EXACT,
        Method("vasicek_based", vasicek_based.suits, vasicek_based.log_price),
        Method("choi_wirjanto", choi_wirjanto.suits, choi_wirjanto.log_price),
        Method("taylor", taylor.suits, taylor.log_price_from_price_series),
        Method("log_taylor", taylor.suits, taylor.log_price_from_log_series),
        Method("exponent_expansion", exponent_expansion.suits, exponent_expansion.log_price),
        Method("fast_scale", fast_scale.suits, fast_scale.log_price),
        Method("pde", solver.suits, solver.log_price, follows_time=True),
        Method("monte_carlo", monte_carlo.suits, monte_carlo.log_price, follows_time=True),
    )
    return {method.name: method for method in methods}


def available_methods(model: Model) -> list[str]:
    """List the bond pricing methods that apply to a model.

    Parameters
    ----------
    model : Model
        Any model. A shifted or matched model has the methods of the model inside it.

    Returns
    -------
    list of str
        Names that `bond_price` accepts as ``method``, besides "auto".

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.available_methods(sr.FongVasicek(kappa1=0.5, theta1=0.04, kappa2=2, theta2=1e-4, v=0.01))
    ['exact', 'fast_scale', 'pde', 'monte_carlo']
    """
    core = reduced(require_model(model)).model
    return [name for name, method in all_methods().items() if method.suits(core)]


def select(model: Model, name: str, options: dict[str, Any]) -> tuple[Method, dict[str, Any]]:
    """The method to run and the options to pass it. Take any wrappers off the model first."""
    require_model(model)
    method, options = _trusted(model, options) if name == "auto" else (_suitable(model, name), options)
    for option in options:
        if option not in method.options:
            accepted = ", ".join(method.options) or "none"
            raise ValueError(
                f"the method {method.name} has no option {option!r}; its options are: {accepted}"
            )
    return method, options


def _suitable(model: Model, name: str) -> Method:
    method = _EXACT if name == "exact" else all_methods().get(name)
    if method is None:
        problem = "is unknown"
    elif method.suits(model):
        return method
    elif model.time_dependent and not method.follows_time:
        problem = constant_coefficients_needed(model)
    else:
        problem = f"does not suit this {type(model).__name__} model"
    raise ValueError(f"the method {name!r} {problem}; use auto, {', '.join(available_methods(model))}")


def _trusted(model: Model, options: dict[str, Any]) -> tuple[Method, dict[str, Any]]:
    """The first method that is exact or controls its error."""
    if _EXACT.suits(model):  # meets any tolerance
        return _EXACT, {key: value for key, value in options.items() if key != "tolerance"}
    if _BY_PARTS.suits(model) and set(options) <= set(_BY_PARTS.options):
        return _BY_PARTS, options
    if all_methods()["pde"].suits_form(model):
        return all_methods()["pde"], options
    from shortrates.pricing.monte_carlo import AUTO_TOLERANCE

    return all_methods()["monte_carlo"], {"tolerance": AUTO_TOLERANCE, **options}


def _log_price_by_parts(model: Model, tau: Array, state: State, *, tolerance: float | None = None) -> Array:
    """The prices of independent factors multiply, so their yields' errors add."""
    parts, total = model.independent_parts() or (), 0 * tau
    share = {} if tolerance is None else {"tolerance": positive("tolerance", tolerance) / len(parts)}
    for part, values in zip(parts, state, strict=True):
        method, options = _trusted(part, share)
        total = total + method.log_price(part, tau, (values,), **options)
    return total


_BY_PARTS = Method("auto", lambda model: model.independent_parts() is not None, _log_price_by_parts)
