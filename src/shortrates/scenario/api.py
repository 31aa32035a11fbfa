"""Scenarios, whole and in memory."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.errors import FitWarning
from shortrates.models.base import Model
from shortrates.models.slips import warn_caller
from shortrates.pricing.api import warn_beyond_fit
from shortrates.scenario.generator import ScenarioGenerator
from shortrates.scenario.result import Scenarios
from shortrates.simulation.fitted import path_warnings
from shortrates.simulation.limits import require_memory


def scenarios(
    model: Any, state: Any = None, times: ArrayLike = (), maturities: ArrayLike = (), paths: int = 1000,
    seed: int | np.random.Generator | None = None, *, measure: str = "risk_neutral",
    max_step: float | None = None, method: str = "auto", **options: Any,
) -> Scenarios:  # fmt: skip
    """Simulate paths of the short rate, with the discount factor and the yield curve at each time on each path.

    Parameters
    ----------
    model : Model or fit
        Any model, or the result of a fit.
    state : float or tuple of float
        Today's short rate as a decimal, or one value for each variable. For a fit, it is by default the state
        on the last day of the data.
    times : array_like
        One or more times at which to record the paths, in years from today, ascending.
    maturities : array_like, optional
        The distinct maturities of each future curve, in years from the time of that curve. By default none.
    paths : int, default 1000
        The number of paths.
    seed : int or numpy.random.Generator, optional
        The same seed, times and number of paths give the same paths, whatever the maturities.
    measure : {"risk_neutral", "real"}, default "risk_neutral"
        The measure of the paths. The curves on them are prices, and so always use the risk-neutral drift.
    max_step : float, optional
        The longest time step, in years. By default a Gaussian model is sampled exactly from one time to the
        next, and any other takes at least 48 steps a year.
    method, **options
        How the future curves are priced, as in `bond_price`.

    Returns
    -------
    Scenarios
        The paths, discount factors and yields, with the martingale test.

    Warns
    -----
    AccuracyWarning
        If the martingale test fails.
    FitWarning
        For real-world paths from a fit, as in `forecast`: if the horizon exceeds half the length of the sample,
        or the fitted drift leads out of the range of the data.

    Examples
    --------
    >>> import shortrates as sr
    >>> found = sr.scenarios(sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), 0.03, [1, 2], [1, 5, 10], seed=1)
    >>> found.yields.shape, found.martingale.passed
    ((1000, 2, 3), True)
    """
    fitted_measure = None
    if not isinstance(model, Model) and hasattr(model, "model") and hasattr(model, "state"):
        if state is not None:
            _check_state_given_with_fit(model.model, state)
        model, state, fitted_measure = model.model, model.state if state is None else state, model.measure
    pricing = {"method": method, **options}
    source = ScenarioGenerator(model, state, times, maturities, paths, seed, measure, max_step, pricing)
    warn_beyond_fit(model, source.reach, state)
    for finding in path_warnings(model, state, source.times[-1], measure):
        warn_caller(finding, FitWarning)
    if measure == "real" and fitted_measure != "real" and model.real_world() == model:
        warn_caller(
            f"this {type(model).__name__} model has no market price of risk, so its real-world paths are the "
            "same as its risk-neutral ones; fit_curves estimates the drift under both measures",
            FitWarning,
        )
    columns = len(model.variables) + len(source.maturities) + 2
    remedy = "ask for fewer paths, times or maturities, or write them to a file with shortrates scenarios"
    require_memory(source.paths * len(source.times) * columns, remedy)
    shape, first = (source.paths, len(source.times)), 0
    states, yields = np.empty((len(model.variables), *shape)), np.empty((*shape, len(source.maturities)))
    short_rate, discount = np.empty(shape), np.empty(shape)
    for block in source.blocks():
        rows = slice(first, first := first + len(block.discount))
        states[:, rows], yields[rows] = block.states, block.yields
        short_rate[rows], discount[rows] = block.short_rate, block.discount
    return Scenarios(
        source.times, source.maturities, measure, states, short_rate, discount, yields, source.martingale
    )


def _check_state_given_with_fit(model: Model, state: Any) -> None:
    try:
        model.check_one_state(state)
    except ValueError as error:
        raise ValueError(
            f"{error}. To start from the fit's own state, pass the other arguments by name: scenarios(fit, times=…)"
        ) from None
