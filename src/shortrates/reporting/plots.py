"""Pictures of fits, curves and paths, drawn from plain frames."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from shortrates.numerics.checks import Array
from shortrates.reporting.style import (
    COLOURS,
    MARKERS,
    is_narrow,
    legend_above,
    legend_over,
    literal,
    new_figure,
)

_DRAWN_PATHS = 20


def draw_curves(axes: Axes, quotes: pd.DataFrame, fitted: pd.DataFrame, days: int = 3) -> None:
    """Quotes as marks and the model as lines, on days spread over the sample."""
    chosen = fitted.index[np.unique(np.linspace(0, len(fitted) - 1, days).astype(int))]
    for number, (day, marker) in enumerate(zip(chosen, MARKERS, strict=False)):
        label = f"{day:%Y-%m-%d}" if isinstance(day, pd.Timestamp) else f"day {day}"
        axes.plot(100 * quotes.loc[day], marker, color=f"C{number}", fillstyle="none", label=label)
        axes.plot(100 * fitted.loc[day], color=f"C{number}")
    axes.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")


def curve_fit_figure(
    fitted: pd.DataFrame,
    residuals: pd.DataFrame,
    short_rate: pd.Series | pd.DataFrame,
    error: pd.Series | None = None,
) -> Figure:
    """Sample curves, the size of the residuals by maturity, and the short rate."""
    figure, _ = new_figure(height=7.6 if is_narrow() else 5.2)
    figure.clear()
    axes = figure.subplot_mosaic(
        [["curves"], ["residuals"], ["rate"]] if is_narrow() else [["curves", "residuals"], ["rate", "rate"]]
    )
    draw_curves(axes["curves"], fitted - residuals, fitted)
    axes["curves"].set_title("Quotes (marks) and model (lines)")
    legend_above(figure)  # a legend that is wider than its panel would squeeze the panel
    axes["residuals"].plot(1e4 * np.sqrt((residuals**2).mean()), "o-")
    axes["residuals"].set(xlabel="Maturity (years)", ylabel="RMS residual (basis points)", ylim=(0, None))
    for label, rate in pd.DataFrame(short_rate).items():
        axes["rate"].plot(100 * rate.dropna(), label=literal(label))
    if short_rate.ndim > 1:
        legend_over(axes["rate"])
    if error is not None and np.isfinite(error).all():
        band = 100 * (short_rate - 2 * error), 100 * (short_rate + 2 * error)
        axes["rate"].fill_between(short_rate.index, *band, alpha=0.25, linewidth=0)
        axes["rate"].set_title("Estimated short rate, ± 2 standard errors")
    axes["rate"].set(xlabel="Date" if isinstance(short_rate.index, pd.DatetimeIndex) else "Day")
    axes["rate"].set(ylabel="Short rate (% a year)")
    return figure


def yield_curve_figure(yields: pd.Series) -> Figure:
    figure, axes = new_figure()
    axes.plot(100 * yields, "o-")
    axes.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")
    return figure


def paths_figure(times: Array, variables: dict[str, Array]) -> Figure:
    """Each variable's first paths, with the mean and the central 90% of all of them."""
    figure, panels = new_figure(len(variables), height=1 + 2.3 * len(variables), sharex=True, squeeze=False)
    for axes, (name, paths) in zip(panels.flat, variables.items(), strict=True):
        is_rate = name.startswith("r")
        values = paths * (100 if is_rate else 1)
        axes.fill_between(
            times, *np.quantile(values, [0.05, 0.95], axis=0), alpha=0.15, lw=0, label="5% to 95%"
        )
        axes.plot(times, values[:_DRAWN_PATHS].T, color="C0", linewidth=0.4)
        axes.plot(times, values.mean(axis=0), color="C1", linewidth=1.6, label="Mean")
        axes.set_ylabel(f"${name}$" + " (% a year)" * is_rate)
    panels[-1, 0].set_xlabel("Time (years)")
    legend_above(figure)
    return figure


def history_figure(percent: pd.DataFrame) -> Figure:
    figure, axes = new_figure(height=3.2 + 0.04 * percent.shape[1])
    for number, (name, series) in enumerate(percent.items()):
        dashes = ("-", "--", ":", "-.")[number // len(COLOURS) % 4]
        axes.plot(series.dropna(), linestyle=dashes, label=literal(name))
    axes.set(xlabel="Date", ylabel="% a year")
    legend_above(figure, 5)
    return figure
