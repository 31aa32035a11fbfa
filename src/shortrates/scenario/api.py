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


def scenarios(
    model: Any, state: Any = None, times: ArrayLike = (), maturities: ArrayLike = (), paths: int = 1000,
    seed: int | np.random.Generator | None = None, *, measure: str = "risk_neutral",
    max_step: float | None = None, method: str = "auto", **options: Any,
) -> Scenarios:  # fmt: skip
    """Short rates, discount factors and whole yield curves at ``times``, from ``state`` today.

    ``model`` may also be a fit, and the state is then by default that of its last day.

    measure:
        That of the paths. ``real`` takes the market prices of risk out of their drift. The curves on each
        path are prices, and so always risk-neutral.
    max_step:
        The longest step. By default a Gaussian model needs none between the times, and any other takes
        at least 48 a year.
    method, options:
        For the future curves, as in `bond_price`.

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
    warn_beyond_fit(model, source.reach)
    if measure == "real" and fitted_measure != "real" and model.real_world() == model:
        warn_caller(
            f"this {type(model).__name__} model has no market price of risk, so its real paths are its "
            "risk-neutral ones; fit_curves estimates both",
            FitWarning,
        )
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
            f"{error}. To start from the fit's own state, name what follows it: scenarios(fit, times=…)"
        ) from None
