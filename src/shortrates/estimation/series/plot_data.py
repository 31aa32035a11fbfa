"""The numbers behind the picture of a fit to a time series."""

import numpy as np
import pandas as pd

from shortrates.estimation.series.coefficients import coefficients
from shortrates.estimation.series.pairs import Pairs, is_gap
from shortrates.models.base import Model
from shortrates.reporting.series import SeriesPanels

_GROUPS = 8


def series_panels(
    model: Model,
    rate: pd.Series,
    pairs: Pairs,
    step: float,
    normal_scores: pd.Series,
    discounted: pd.Series | None,
) -> SeriesPanels:
    """``model`` has the real-world drift, and ``step`` is the usual time between observations, in years."""
    levels = np.linspace(pairs.before.min(), pairs.before.max(), 200)
    drift, volatility = coefficients(model, levels)
    scaled = (pairs.change - coefficients(model, pairs.before)[0] * pairs.steps) / np.sqrt(pairs.steps)
    groups = [
        (
            pairs.before[group].mean(),
            pairs.change[group].sum() / pairs.steps[group].sum(),
            scaled[group].std() / np.sqrt(pairs.steps[group].sum()),
        )
        for group in np.array_split(np.argsort(pairs.before), max(2, min(_GROUPS, len(pairs) // 10)))
    ]
    return SeriesPanels(
        rate=rate.dropna(),
        gaps=(np.flatnonzero(is_gap(np.diff(pairs.times[pairs.series.notna()]))) + 1).tolist(),
        discounted=None if discounted is None else discounted.index,
        before=pairs.before,
        surprises=np.sqrt(step) * scaled,
        levels=levels,
        drift=drift,
        deviation=np.sqrt(step) * volatility,
        groups=np.transpose(groups),
        normal_scores=normal_scores.to_numpy(),
    )
