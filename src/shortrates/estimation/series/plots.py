"""Pictures of fits to a time series."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator
from matplotlib.figure import Figure
from scipy.special import ndtri

from shortrates.estimation.series.coefficients import coefficients
from shortrates.estimation.series.pairs import is_gap
from shortrates.reporting.style import legend_above, literal, new_figure

if TYPE_CHECKING:
    from shortrates.estimation.series.comparison import ModelComparison
    from shortrates.estimation.series.fit import SeriesFit

_GROUPS = 8


def fit_figure(fit: "SeriesFit") -> Figure:
    """The rate, its surprises beside the model's band, the drift beside the mean moves, and the normal scores."""
    figure, ((history, surprises), (drifts, quantiles)) = new_figure(2, 2, height=5.4)
    rate, pairs = fit.short_rate.dropna(), fit.moves()
    gaps = np.flatnonzero(is_gap(np.diff(pairs.times[pairs.series.notna()]))) + 1
    for start, end in pairwise([0, *gaps, len(rate)]):
        history.plot(100 * rate.iloc[start:end], "-" if end - start > 1 else ".", color="C0", label="Data")
    if fit.discounted is not None and len(fit.discounted):
        history.plot(100 * rate[fit.discounted.index], "x", color="C3", label="Discounted")
    history.set(
        xlabel="Date" if isinstance(rate.index, pd.DatetimeIndex) else "Observation", ylabel="Rate (% a year)"
    )
    if isinstance(rate.index, pd.DatetimeIndex):
        history.xaxis.set_major_locator(AutoDateLocator(minticks=2, maxticks=5))

    levels = np.linspace(pairs.before.min(), pairs.before.max(), 200)
    drift, volatility = coefficients(fit.model.real_world(), levels)
    scaled = (pairs.change - coefficients(fit.model.real_world(), pairs.before)[0] * pairs.steps) / np.sqrt(
        pairs.steps
    )
    surprises.plot(100 * pairs.before, 1e4 * np.sqrt(fit.step) * scaled, ".", markersize=2)
    surprises.plot(100 * levels, 2e4 * np.sqrt(fit.step) * np.outer(volatility, [-1, 1]), color="C1")
    surprises.set(
        xlabel="Rate before (% a year)", ylabel="Surprise (basis points)", title="Moves, ± 2 deviations"
    )

    groups = np.array_split(np.argsort(pairs.before), max(2, min(_GROUPS, len(pairs) // 10)))
    centres, means, errors = np.transpose(
        [
            (
                pairs.before[g].mean(),
                pairs.change[g].sum() / pairs.steps[g].sum(),
                scaled[g].std() / np.sqrt(pairs.steps[g].sum()),
            )
            for g in groups
        ]
    )
    drifts.errorbar(100 * centres, 100 * means, 200 * errors, fmt="o", linewidth=0.8)
    drifts.plot(100 * levels, 100 * drift, color="C1", label="Model")
    drifts.set(
        xlabel="Rate before (% a year)", ylabel="Drift (points a year)", title="Mean moves, ± 2 errors"
    )
    _draw_scores(quantiles, fit)
    legend_above(figure)
    return figure


def _draw_scores(axes: Axes, fit: "SeriesFit") -> None:
    scores = np.sort(fit.normal_scores())
    expected = ndtri((np.arange(len(scores)) + 0.5) / len(scores))
    axes.plot(expected, scores, ".", markersize=2)
    axes.plot(expected[[0, -1]], expected[[0, -1]], color="C1")
    axes.set(xlabel="Normal quantile", ylabel="Normal score", title="Residuals")


def comparison_figure(comparison: "ModelComparison") -> Figure:
    """Each model's criteria above the lowest, and the normal scores of the model with the lowest AIC."""
    table = comparison.table.iloc[::-1]
    figure, (criteria, quantiles) = new_figure(1, 2, height=max(3.2, 1.2 + 0.25 * len(table)))
    for name, marker in (("aic", "o"), ("bic", "x")):
        gaps = table[name] - table[name].min()
        criteria.plot(
            gaps.to_numpy(), list(map(literal, table.index)), marker, label=name.upper(), clip_on=False
        )
    criteria.set_xscale("symlog", linthresh=10)
    criteria.set(xlabel="Above the lowest", xlim=(0, None))
    _draw_scores(quantiles, comparison.best("aic"))
    quantiles.set_title(f"Residuals of {literal(table.index[-1])}")
    legend_above(figure)
    return figure
