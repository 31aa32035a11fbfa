"""Pictures of a spread before entry."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from shortrates.reporting.style import legend_above, new_figure


def draw_spread(axes: Axes, spread: pd.Series, band: pd.DataFrame) -> None:
    """In percentage points. ``band`` has the columns mean, low and high."""
    axes.plot(100 * spread.dropna(), color="black", label="Spread", zorder=3)
    axes.fill_between(
        band.index,
        100 * band["low"],
        100 * band["high"],
        color="C1",
        alpha=0.2,
        linewidth=0,
        label="95% band",
    )
    axes.plot(100 * band["mean"], "--", color="C1", label="Expected from the first date")
    axes.axhline(0, color="grey", linewidth=0.5)


def spread_figure(spread: pd.Series, band: pd.DataFrame, entry: object = None) -> Figure:
    figure, axes = new_figure()
    draw_spread(axes, spread, band)
    if isinstance(entry, pd.Timestamp):
        axes.axvline(entry, color="black", linestyle=":", label="Entry")
    axes.set(xlabel="Date" if isinstance(spread.index, pd.DatetimeIndex) else "Row")
    axes.set(ylabel="Domestic less European (percentage points)")
    legend_above(figure)
    return figure


def gap_figure(gaps: pd.DataFrame) -> Figure:
    figure, axes = new_figure()
    axes.plot(1e4 * gaps["market"], "o", fillstyle="none", label="Market")
    axes.plot(1e4 * gaps["model"], color="C1", label="Model")
    axes.set(xlabel="Maturity (years)", ylabel="Domestic less European yield (basis points)")
    legend_above(figure)
    return figure
