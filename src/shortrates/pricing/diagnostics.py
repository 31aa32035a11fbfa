"""The two error-controlled methods, with their error estimates."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.models.base import Model, State, require_model
from shortrates.models.reduction import reduced, unshifted
from shortrates.numerics.checks import Array, finite_array
from shortrates.pricing import monte_carlo
from shortrates.pricing.api import INSTANT, check_arguments, warn_beyond_fit
from shortrates.pricing.methods import select
from shortrates.pricing.pde import solver


@dataclass(frozen=True)
class PDESolution:
    """The result of `solve_pde`: bond prices, their estimated errors, and the grid that was used.

    Attributes
    ----------
    price : float or ndarray
        The bond prices, in the shape to which the maturities and the state broadcast.
    zero_yield : float or ndarray
        The continuously compounded yields, as decimals.
    error : float or ndarray
        The estimated absolute error of each yield. It is usually far above the true error.
    domain : list of tuple
        The interval that the grid of the longest maturity covers, for each variable. For a shifted or matched
        model, these are the variables of the model inside it.
    nodes : list of int
        The number of points of that grid, for each variable.

    Examples
    --------
    >>> import shortrates as sr
    >>> solution = sr.solve_pde(sr.Dothan(mu=0.01, sigma=0.2), [1, 5], 0.03)
    >>> solution.zero_yield.round(5).tolist(), len(solution.nodes)
    ([0.03014, 0.0306], 1)
    """

    price: Array
    zero_yield: Array
    error: Array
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
    """Price zero-coupon bonds by solving the pricing PDE, and report the error.

    The price solves ∂P/∂τ = LP − rP with P = 1 at τ = 0, where L is the generator of the model. It is found by
    Chebyshev collocation, on grids that are refined until they agree. `bond_price` with the method "pde" returns
    the same prices without the error.

    Parameters
    ----------
    model : Model
        A model of up to three variables, or up to two if its coefficients change with time.
    tau : array_like
        Times to maturity in years. At least one must be positive.
    state : array_like or tuple of array_like
        Today's short rate as a decimal, or a tuple with one entry for each variable.
    tolerance : float, optional
        The largest error of each yield, as a decimal. By default 1e-8, 1e-6 and 5e-6 for one, two and three
        variables. If it cannot be met, an `AccuracyError` is raised.

    Returns
    -------
    PDESolution
        The prices, yields and errors.

    Examples
    --------
    >>> import shortrates as sr
    >>> solution = sr.solve_pde(sr.Dothan(mu=0.005, sigma=0.02**0.5), 10, 0.035)
    >>> print(f"{solution.price:.8f}", solution.error < 1e-8)
    0.70155087 True
    """
    core = reduced(require_model(model))
    select(core.model, "pde", {})
    warn_beyond_fit(model, tau, state)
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
    """Price zero-coupon bonds by simulation, and report the standard error and the discretisation bias.

    The mean of exp(−∫r dt) is estimated by randomised quasi-Monte Carlo with antithetic paths.

    Parameters
    ----------
    model : Model
        Any model.
    tau : array_like
        Times to maturity in years. At least one must be positive.
    state : array_like or tuple of array_like
        Today's short rate as a decimal, or a tuple with one entry for each variable.
    **options
        Any of the following.

        - ``seed``: the same seed gives the same price. By default 0.
        - ``paths``: the number of paths, rounded up to 16 times a power of two. By default 16,384, or as many
          as the tolerance needs.
        - ``step``: the longest time step, in years. By default it is halved until the bias is below the
          standard error.
        - ``tolerance``: the largest error of each yield, counting three standard errors plus the bias. If it
          cannot be met, an `AccuracyError` is raised.

    Returns
    -------
    MonteCarloPrice
        The prices and their errors.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1)
    >>> found = sr.monte_carlo_price(model, 1, 0.03, paths=1024)
    >>> print(f"{found.price:.4f}", abs(found.price - sr.bond_price(model, 1, 0.03)) < found.error)
    0.9684 True
    """
    core = unshifted(require_model(model))
    select(core.model, "monte_carlo", options)
    warn_beyond_fit(model, tau, state)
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
