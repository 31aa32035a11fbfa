"""Pictures of fits, drawn from plain frames."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from shortrates.reporting.style import MARKERS, literal, new_figure


def draw_curves(axes: Axes, quotes: pd.DataFrame, fitted: pd.DataFrame, days: int = 3) -> None:
    """Quotes as marks and the model as lines, on days spread over the sample."""
    chosen = fitted.index[np.unique(np.linspace(0, len(fitted) - 1, days).astype(int))]
    for number, (day, marker) in enumerate(zip(chosen, MARKERS, strict=False)):
        label = f"{day:%Y-%m-%d}" if isinstance(day, pd.Timestamp) else f"day {day}"
        axes.plot(100 * quotes.loc[day], marker, color=f"C{number}", fillstyle="none", label=label)
        axes.plot(100 * fitted.loc[day], color=f"C{number}")
    axes.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")
    axes.legend(
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=days,
        columnspacing=0.3,
        handletextpad=0,
        fontsize=8.5,
    )


def curve_fit_figure(
    fitted: pd.DataFrame,
    residuals: pd.DataFrame,
    short_rate: pd.Series | pd.DataFrame,
    error: pd.Series | None = None,
) -> Figure:
    """Sample curves, the size of the residuals by maturity, and the short rate."""
    figure, _ = new_figure(height=5.2)
    figure.clear()
    axes = figure.subplot_mosaic([["curves", "residuals"], ["rate", "rate"]])
    draw_curves(axes["curves"], fitted - residuals, fitted)
    axes["residuals"].plot(1e4 * np.sqrt((residuals**2).mean()), "o-")
    axes["residuals"].set(xlabel="Maturity (years)", ylabel="RMS residual (basis points)", ylim=(0, None))
    for label, rate in pd.DataFrame(short_rate).items():
        axes["rate"].plot(100 * rate.dropna(), label=literal(label))
    if short_rate.ndim > 1:
        axes["rate"].legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    if error is not None and np.isfinite(error).all():
        band = 100 * (short_rate - 2 * error), 100 * (short_rate + 2 * error)
        axes["rate"].fill_between(short_rate.index, *band, alpha=0.25, linewidth=0)
        axes["rate"].set_title("Estimated short rate, ± 2 standard errors")
    axes["rate"].set(xlabel="Date" if isinstance(short_rate.index, pd.DatetimeIndex) else "Day")
    axes["rate"].set(ylabel="Short rate (% a year)")
    return figure
