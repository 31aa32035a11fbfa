"""The picture of a forecast."""

import pandas as pd
from matplotlib.figure import Figure

from shortrates.data.tenors import tenor_label
from shortrates.reporting.style import legend_above, new_figure


def forecast_figure(forecast: pd.DataFrame, level: float) -> Figure:
    """A curve with its band for each horizon or, for a single maturity, that yield over the horizons."""
    figure, axes = new_figure()
    single = len(forecast.index.unique("maturity")) == 1
    along, apart = ("horizon", "maturity") if single else ("maturity", "horizon")
    for years, rows in (100 * forecast).sort_index().groupby(apart):
        x, label = rows.index.get_level_values(along), tenor_label(years)
        (line,) = axes.plot(x, rows["mean"], "o-", label=f"{label} yield" if single else f"In {label}")
        axes.fill_between(
            x, rows["low"], rows["high"], color=line.get_color(), alpha=0.15, lw=int(len(x) == 1)
        )
    axes.set(xlabel=f"{along.title()} (years)", ylabel=f"Yield (% a year), with {100 * level:g}% band")
    legend_above(figure, 6)
    return figure
