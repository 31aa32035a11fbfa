"""The table of methods for options, and the choice among them."""

from collections.abc import Callable
from dataclasses import astuple
from typing import Any

import numpy as np

from shortrates.instruments import closed_forms, pde
from shortrates.instruments.choices import METHODS
from shortrates.instruments.claim import Estimate, FlowOption
from shortrates.models.base import Model, as_state
from shortrates.models.reduction import reduced, unshifted
from shortrates.numerics.checks import Array, choice, positive
from shortrates.pricing import monte_carlo
from shortrates.pricing.api import bond_price
from shortrates.pricing.methods import select
from shortrates.pricing.timeline import constant_coefficients_needed
from shortrates.scenario.curves import curves_of


def _by_monte_carlo(model: Model, start: Array, claim: FlowOption, **options: Any) -> Estimate:
    if (
        branches := model.branches()
    ):  # the prices at the expiry are those of the branch that the path followed
        parts = [astuple(_by_monte_carlo(branch, start, claim, **options)) for _, branch in branches]
        return Estimate(*np.dot([chance for chance, _ in branches], parts).tolist())
    then = model.at(claim.expiry)
    core = reduced(then)
    if select(core.model, "auto", {})[0].name == "monte_carlo":
        raise ValueError(
            f"an option needs the bond prices on every path, but this {type(model).__name__} model can price bonds "
            "by Monte Carlo only, which would nest one simulation in another; "
            "use at most three variables, independent factors, or gammas of 0 or 0.5"
        )
    curves = curves_of(core.model, claim.waits, {"method": "auto"})

    def margin(states: Array) -> Array:
        gaps = core.log_price_gap(claim.waits, tuple(states[..., None]))
        prices = np.exp(gaps - claim.waits * curves(np.array(core.state(tuple(states)))))
        return prices @ claim.amounts

    found = monte_carlo.claim_value(
        model, start, claim.expiry, lambda states: np.maximum(margin(states), 0), margin, **options
    )
    return Estimate(found.price.item(), found.error.item(), found.standard_error.item())


#: Whether the method suits a model, the method, and its options. ``auto`` takes the first that suits.
_TABLE: dict[str, tuple[Callable[[Model], bool], Callable[..., Estimate], tuple[str, ...]]] = {
    "exact": (closed_forms.suits, closed_forms.value, ("tolerance",)),
    "pde": (pde.suits, pde.value, ("tolerance",)),
    "monte_carlo": (lambda model: True, _by_monte_carlo, ("tolerance", "paths", "step", "seed")),
}


def choose(model: Model, name: str, options: dict[str, Any]) -> str:
    core = unshifted(model).model
    suitable = [method for method, (suits, _, _) in _TABLE.items() if suits(core)]
    if choice("method", name, METHODS) == "auto":
        name = suitable[0]
    elif name not in suitable:
        problem = f"does not suit options in this {type(core).__name__} model"
        if name == "exact" and core.time_dependent:
            problem = constant_coefficients_needed(core)
        raise ValueError(f"the method {name!r} {problem}; use auto, {', '.join(suitable)}")
    for option in set(options) - set(_TABLE[name][2]):
        raise ValueError(
            f"the method {name} has no option {option!r}; its options are: {', '.join(_TABLE[name][2])}"
        )
    if options.get("tolerance") is not None:
        positive("tolerance", options["tolerance"])
    return name


def estimate(model: Model, start: Array, claim: FlowOption, method: str, options: dict[str, Any]) -> Estimate:
    """A shift of the rate scales each payment by a known factor, so the methods never see one."""
    if method == "pde":
        claim = pde.decided_early(unshifted(model).model, claim)
    if claim.is_decided:
        return Estimate(max(float(claim.amounts @ bond_price(model, claim.times, as_state(start))), 0.0))
    core, state = unshifted(model), tuple(start)
    scaled = claim.scaled(np.exp(core.log_price_gap(claim.times, state)))
    return _TABLE[method][1](core.model.fitted_to(None), np.array(core.state(state)), scaled, **options)
