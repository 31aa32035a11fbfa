"""Pictures of a spread before entry."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from shortrates.reporting.style import MARKERS, legend_above, legend_over, line_width, new_figure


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


def draw_odds(axes: Axes, probability: pd.DataFrame, level: float) -> None:
    """``probability`` has the columns estimate, low and high."""
    band = probability["low"], probability["high"]
    axes.plot(probability["estimate"], color="C0", label="Estimate")
    axes.fill_between(probability.index, *band, color="C0", alpha=0.2, linewidth=0, label=f"{level:.0%} band")
    axes.set(xlabel="Date" if isinstance(probability.index, pd.DatetimeIndex) else "Row")
    axes.set(ylabel="Probability of entry", ylim=(-0.02, 1.02))
    axes.margins(x=0.01)
    if isinstance(probability.index, pd.DatetimeIndex):
        locator, is_brief = AutoDateLocator(minticks=2, maxticks=6), probability.index.year.nunique() == 1
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator, show_offset=is_brief))


def draw_gaps(axes: Axes, gaps: pd.DataFrame, fitted: pd.DataFrame) -> None:
    """The market as marks and the model as lines, on the middle date of each quarter of the sample."""
    rows = np.unique(((np.arange(4) + 0.5) * len(gaps) / 4).astype(int))
    for number, (day, marker) in enumerate(zip(gaps.index[rows], MARKERS, strict=False)):
        label = f"{day:%Y-%m-%d}" if isinstance(day, pd.Timestamp) else f"row {day}"
        axes.plot(100 * gaps.loc[day], marker, color=f"C{number}", fillstyle="none", label=label)
        axes.plot(100 * fitted.loc[day], color="black", linewidth=line_width(0.6))
    axes.axhline(0, color="grey", linewidth=0.5)
    axes.set(xlabel="Maturity (years)", ylabel="Gap (percentage points)")
    legend_over(axes)


def odds_figure(probability: pd.DataFrame, gaps: pd.DataFrame, fitted: pd.DataFrame, level: float) -> Figure:
    figure, (first, second) = new_figure(2, height=5.4)
    draw_odds(first, probability, level)
    legend_over(first)
    draw_gaps(second, gaps, fitted)
    return figure
