"""Forecasts of a monthly spread that use only the months before them, beside what came."""

from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.entry.linear_rates import LinearRates
from shortrates.estimation.entry.observations import FEWEST_DATES, LEGS, observe, until_entry
from shortrates.estimation.entry.spikes import screened
from shortrates.estimation.entry.spread_series import SpreadSeries, quoted_spread
from shortrates.models import bridge
from shortrates.numerics.linear_flow import flow

FORECASTERS = ("random_walk", "bridge", "fitted_bridge", "corzo_schwartz")


def past_forecasts(
    rates: pd.DataFrame,
    entry: Any,
    *,
    maturity: float,
    horizon: int,
    last: int,
    window: int,
    refit_every: int,
    robust: bool = False,
) -> pd.DataFrame:
    """By the month from which they look ``horizon`` months ahead, within the ``last`` months: outcome and forecasts.

    ``rates`` has monthly means before entry, under the first day of each month, in the columns `LEGS`. A mean stands
    in the middle of its month. The bridge has speed 1 and nothing fitted, and takes the quote for the spread itself.
    The other two are fitted to the latest ``window`` months, anew every ``refit_every``. A month with too little
    history for them is left out for all. With ``robust``, the fits leave out the spikes that had ended by then.
    """
    spread, years = rates[LEGS[0]] - rates[LEGS[1]], horizon / 12
    rows, fitted_on = {}, None
    for month in rates.index[rates.index > rates.index[-1] - pd.DateOffset(months=last)]:
        known = rates.loc[month - pd.DateOffset(months=window - 1) : month]
        target = month + pd.DateOffset(months=horizon)
        if len(known) < FEWEST_DATES or target not in rates.index or (known.nunique() == 1).any():
            continue
        if fitted_on is None or month >= fitted_on + pd.DateOffset(months=refit_every):
            data = observe(known[LEGS[0]], known[LEGS[1]], entry, maturity, True, "continuous", None)
            data = screened(data, robust)
            pinned, linear = SpreadSeries(data, {}), LinearRates(data, {"gamma_d": 0, "gamma_e": 0})
            pinned_values, linear_values = (each.parameters(each.maximum()[0]) for each in (pinned, linear))
            level, loadings = linear.yields(linear_values, maturity)
            shift, matrix = flow(*linear.drift(linear_values), years)
            fitted_on = month
        middles = until_entry(month, entry, in_months=True) - data.window / 2 - np.array([0, years])
        offsets, slopes = quoted_spread(pinned_values, middles, maturity)
        kept = bridge.persistence(pinned_values["speed"], middles[0], years) * slopes[1] / slopes[0]
        state = np.linalg.solve(loadings, rates.loc[month].to_numpy() - level)
        rows[month] = {
            "outcome": spread[target],
            "random_walk": spread[month],
            "bridge": spread[month] * bridge.persistence(1, middles[0], years),
            "fitted_bridge": offsets[1] + kept * (spread[month] - offsets[0]),
            "corzo_schwartz": np.subtract(*(level + loadings @ (shift + matrix @ state))),
        }
    return pd.DataFrame.from_dict(rows, "index", float, ["outcome", *FORECASTERS]).rename_axis("date")
