"""One fit's forecasts of the days after it. `shortrates.backtest` refits as it goes."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.estimation.core.fits import ModelCurveFit, day_label
from shortrates.estimation.filtering.forecasts import listed_years
from shortrates.estimation.filtering.sample import checked_curves
from shortrates.estimation.filtering.scoring import Trial
from shortrates.models.base import Model


def later_scores(
    fit: ModelCurveFit[Model], curves: pd.DataFrame, horizons: ArrayLike, quotes: str, drift: str, bands: str
) -> pd.DataFrame:
    """The columns of `shortrates.backtest` for a fit of any estimator, from every day since the fit's last.

    The horizon 0 gives the error with which the model returns those curves.
    """
    data, last = checked_curves(curves, None, quotes, None), fit.fitted.index[-1]
    origins = np.flatnonzero(data.frame.index >= last)
    if len(origins) < 2:
        raise ValueError(
            f"the curves must go on after the fit, which ends on {day_label(last)}; fit a shorter period"
        )
    trial = Trial(
        data.sample, listed_years("horizons", horizons), np.arange(len(data.sample.tau)), drift, bands
    )
    return trial.scores(origins, trial.forecasts(fit, origins))


def backtest(
    fit: ModelCurveFit[Model], curves: pd.DataFrame, horizons: ArrayLike, *, quotes: str = "continuous"
) -> pd.DataFrame:
    """The number of ``forecasts`` by the fitted drift, and the RMSE of ``model_bp`` and ``random_walk_bp``."""
    names = {"forecasts": "forecasts", "rmse_bp": "model_bp", "random_walk_rmse_bp": "random_walk_bp"}
    return later_scores(fit, curves, horizons, quotes, "fitted", "model")[list(names)].rename(columns=names)
