"""Pictures of fits to a time series."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator
from matplotlib.figure import Figure
from scipy.special import ndtri

from shortrates.numerics.checks import Array
from shortrates.reporting.style import legend_above, literal, new_figure


class SeriesPanels(NamedTuple):
    """What `fit_figure` draws. Rates are decimals, and drifts are decimals a year."""

    rate: pd.Series
    #: The positions in ``rate`` that follow a long gap, and the dates that a robust method discounted.
    gaps: list[int]
    discounted: pd.Index | None
    #: The rate before each move, and the move less its drift, scaled to the usual time step.
    before: Array
    surprises: Array
    #: A grid of rates, with the model's drift and the standard deviation of a usual step there.
    levels: Array
    drift: Array
    deviation: Array
    #: Three rows, with a column for each group of moves: the mean rate, the mean drift and its standard error.
    groups: Array
    normal_scores: Array


def fit_figure(data: SeriesPanels) -> Figure:
    """The rate, its surprises beside the model's band, the drift beside the mean moves, and the normal scores."""
    figure, ((history, surprises), (drifts, quantiles)) = new_figure(2, 2, height=5.4)
    rate, levels, (centres, means, errors) = data.rate, data.levels, data.groups
    for start, end in pairwise([0, *data.gaps, len(rate)]):
        history.plot(100 * rate.iloc[start:end], "-" if end - start > 1 else ".", color="C0", label="Data")
    if data.discounted is not None and len(data.discounted):
        history.plot(100 * rate[data.discounted], "x", color="C3", label="Downweighted")
    history.set(
        xlabel="Date" if isinstance(rate.index, pd.DatetimeIndex) else "Observation", ylabel="Rate (% a year)"
    )
    if isinstance(rate.index, pd.DatetimeIndex):
        history.xaxis.set_major_locator(AutoDateLocator(minticks=2, maxticks=5))

    surprises.plot(100 * data.before, 1e4 * data.surprises, ".", markersize=2)
    surprises.plot(100 * levels, 2e4 * np.outer(data.deviation, [-1, 1]), color="C1")
    surprises.set(
        xlabel="Previous rate (% a year)",
        ylabel="Change less drift (basis points)",
        title="Residuals, ± 2 standard deviations",
    )

    drifts.errorbar(100 * centres, 100 * means, 200 * errors, fmt="o", linewidth=0.8)
    drifts.plot(100 * levels, 100 * data.drift, color="C1", label="Model")
    drifts.set(
        xlabel="Previous rate (% a year)",
        ylabel="Drift (percentage points a year)",
        title="Mean changes, ± 2 standard errors",
    )
    _draw_scores(quantiles, data.normal_scores)
    legend_above(figure)
    return figure


def _draw_scores(axes: Axes, normal_scores: Array) -> None:
    scores = np.sort(normal_scores)
    expected = ndtri((np.arange(len(scores)) + 0.5) / len(scores))
    axes.plot(expected, scores, ".", markersize=2)
    axes.plot(expected[[0, -1]], expected[[0, -1]], color="C1")
    axes.set(xlabel="Normal quantile", ylabel="Normalised residual", title="Normal Q–Q plot")


def comparison_figure(table: pd.DataFrame, normal_scores: Array) -> Figure:
    """Each model's criteria above the lowest, and the normal scores of the model with the lowest AIC.

    ``table`` has the columns aic and bic, and a row for each model, the lowest AIC first.
    """
    table = table.iloc[::-1]
    figure, (criteria, quantiles) = new_figure(1, 2, height=max(3.2, 1.2 + 0.25 * len(table)))
    for name, marker in (("aic", "o"), ("bic", "x")):
        gaps = table[name] - table[name].min()
        criteria.plot(
            gaps.to_numpy(), list(map(literal, table.index)), marker, label=name.upper(), clip_on=False
        )
    criteria.set_xscale("symlog", linthresh=10)
    criteria.set(xlabel="Criterion less its lowest value", xlim=(0, None))
    _draw_scores(quantiles, normal_scores)
    quantiles.set_title(f"Residuals of {literal(table.index[-1])}")
    legend_above(figure)
    return figure
