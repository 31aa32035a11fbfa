"""The two error-controlled methods, with their error estimates."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.models.base import Model, State, require_model
from shortrates.models.reduction import reduced, unshifted
from shortrates.numerics.checks import Array, finite_array
from shortrates.pricing import monte_carlo
from shortrates.pricing.api import INSTANT, check_arguments
from shortrates.pricing.methods import select
from shortrates.pricing.pde import solver


@dataclass(frozen=True)
class PDESolution:
    price: Array
    zero_yield: Array
    #: The estimated error of the yield. It is usually far above the true one.
    error: Array
    #: The interval and the number of nodes for each variable, on the grid of the longest maturity.
    #: Under a shift or another wrapper, these are the variables of the model inside.
    domain: list[tuple[float, float]]
    nodes: list[int]


def _prepared(model: Model, tau: ArrayLike, state: Any) -> tuple[Array, State, Any]:
    """Maturities with 0 replaced by the longest, the state, and where the 0s were."""
    maturities, values, shape = check_arguments(model, tau, state)
    if 0 in shape or maturities.max() < INSTANT:
        raise ValueError(
            f"give at least one state and one positive maturity, got tau = {finite_array('tau', tau)}"
        )
    instant = maturities < INSTANT
    return np.where(instant, maturities.max(), maturities), values, instant


def solve_pde(model: Model, tau: ArrayLike, state: Any, *, tolerance: float | None = None) -> PDESolution:
    """The ``pde`` method with its error estimate. ``tolerance`` bounds the error of each yield."""
    core = reduced(require_model(model))
    select(core.model, "pde", {})
    maturities, values, instant = _prepared(model, tau, state)
    with np.errstate(all="ignore"):
        solution = solver.solve(core.model, maturities, core.state(values), tolerance)
    log_price = solution.log_price + core.log_price_gap(maturities, values)
    return PDESolution(
        price=np.where(instant, 1.0, np.exp(log_price))[()],
        zero_yield=np.where(instant, model.short_rate(values), -log_price / maturities)[()],
        error=np.where(instant, 0.0, solution.error)[()],
        domain=[(axis.low, axis.high) for axis in solution.axes],
        nodes=[axis.size for axis in solution.axes],
    )


def monte_carlo_price(
    model: Model, tau: ArrayLike, state: Any, **options: Any
) -> monte_carlo.MonteCarloPrice:
    """The ``monte_carlo`` method with its standard error and time-step bias.

    seed:
        The same seed gives the same price. The default is 0.
    paths:
        Rounded up to 16 times a power of two. The default is 16,384, or as many as the tolerance needs.
    step:
        The longest time step. By default it is halved until the bias is within the standard error.
    tolerance:
        A bound on the error of each yield, counting three standard errors and the bias.
    """
    core = unshifted(require_model(model))
    select(core.model, "monte_carlo", options)
    maturities, values, instant = _prepared(model, tau, state)
    with np.errstate(all="ignore"):
        found = monte_carlo.estimate(core.model, maturities, core.state(values), **options)
    scale = np.exp(core.log_price_gap(maturities, values)) * ~instant
    return replace(
        found,
        price=np.where(instant, 1.0, found.price * scale)[()],
        standard_error=(found.standard_error * scale)[()],
        step_bias=(found.step_bias * scale)[()],
    )
