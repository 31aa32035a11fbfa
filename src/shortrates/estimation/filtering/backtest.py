"""A fit's forecasts of the days after it, beside those of the random walk."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.estimation.core.fits import ModelCurveFit, day_label
from shortrates.estimation.filtering.forecasts import is_gaussian, listed_years, normal_yields
from shortrates.estimation.filtering.general_search import filtered_states
from shortrates.estimation.filtering.sample import checked_curves
from shortrates.models.base import Model

#: How far a day may lie from the end of a horizon, as a share of it.
_SLACK = 0.25


def backtest(
    fit: ModelCurveFit[Model], curves: pd.DataFrame, horizons: ArrayLike, *, quotes: str = "continuous"
) -> pd.DataFrame:
    """Errors out of sample, by horizon and maturity, for a Gaussian model and ``curves`` that go on after its fit.

    From the fit's last day on, each day's state is filtered from the quotes up to that day, with the parameters
    as fitted. The columns are the number of ``forecasts``, and the RMSE of ``model_bp`` and ``random_walk_bp``.
    The horizon 0 gives the error with which the model returns those curves.
    """
    model, last = fit.model.fitted_to(None), fit.fitted.index[-1]
    if not (is_gaussian(model) and is_gaussian(model.real_world())):
        raise ValueError(f"a backtest needs a Gaussian model, and this {type(model).__name__} is none")
    data = checked_curves(curves, None, quotes, None)
    sample, origins = data.sample, np.flatnonzero(data.frame.index >= last)
    if len(origins) < 2:
        raise ValueError(
            f"the curves must go on after the fit, which ends on {day_label(last)}; fit a shorter period"
        )
    states = filtered_states(model, sample, fit.parameters.get("pricing_error", fit.rmse_bp / 1e4))[origins]
    clock, blocks = np.append(0, sample.steps.cumsum()), {}
    for horizon in listed_years("horizons", horizons):
        ends = clock[origins] + horizon
        targets = np.interp(ends, clock, np.arange(len(clock))).round().astype(int)
        reached = np.abs(clock[targets] - ends) <= min(_SLACK * horizon, np.median(sample.steps) / 2)
        outcomes = np.where(reached[:, None], sample.yields[targets], np.nan)
        walk = pd.DataFrame(sample.yields[origins] - outcomes, columns=pd.Index(sample.tau, name="maturity"))
        errors = (
            normal_yields(
                model, model.real_world(), states, np.zeros(2 * states.shape[1:]), horizon, sample.tau
            )[0]
            - outcomes
        )
        both = {"model_bp": 0 * walk + errors, "random_walk_bp": walk}
        sizes = {name: 1e4 * np.sqrt((each**2).mean()) for name, each in both.items()}
        blocks[horizon] = pd.DataFrame({"forecasts": walk.count(), **sizes}).query("forecasts > 0")
    return pd.concat(blocks, names=["horizon"])
