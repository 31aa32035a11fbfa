"""Simulated monthly means of 3-month rates, for measuring the estimators that take two series."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr


def monthly_means(
    model: Any, state: Any, months: int, paths: int, seed: int, points: int = 20
) -> list[tuple[Any, ...]]:
    """A (domestic, European) pair of Series for each path. The last month is December 2008."""
    times = (np.arange(months * points) + 0.5) / (12 * points)
    r_d, r_e = sr.simulate(model, state, times, paths, seed)
    if model.time_dependent:
        domestic = np.stack(
            [sr.zero_yield(model.at(t), 0.25, x) for t, *x in zip(times, r_d.T, r_e.T, strict=True)], 1
        )
    else:
        domestic = sr.zero_yield(model, 0.25, (r_d, r_e))
    means = (
        np.stack([domestic, sr.zero_yield(model.european, 0.25, r_e)], 1)
        .reshape(paths, 2, months, points)
        .mean(-1)
    )
    dates = pd.date_range(end="2008-12-01", periods=months, freq="MS")
    return [tuple(pd.Series(leg, dates) for leg in pair) for pair in means]
