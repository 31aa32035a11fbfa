"""A risk-free rate above, and countries' credit spreads below."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from shortrates.reporting.style import legend_above, literal, new_figure


def spreads_figure(
    rate: pd.Series, error: pd.Series, spreads: pd.DataFrame, right_axis: str | None = None
) -> Figure:
    """The country named by ``right_axis`` gets a scale of its own."""
    figure, (above, below) = new_figure(2, 1, height=5.6, sharex=True)
    above.plot(100 * rate, color="black")
    above.set(title="Risk-free short rate", ylabel="Rate (% a year)")
    if np.isfinite(error).all():
        band = 100 * (rate - 2 * error), 100 * (rate + 2 * error)
        above.fill_between(rate.index, *band, color="black", alpha=0.12, linewidth=0)
        above.set_title("Risk-free short rate, ± 2 standard errors")
    for country in (name for name in spreads if name != right_axis):
        below.plot(100 * spreads[country].dropna(), label=literal(country))
    below.set(title="Credit spreads", ylabel="Spread (percentage points)")
    below.set_xlabel("Date" if isinstance(rate.index, pd.DatetimeIndex) else "Day")
    if right_axis in spreads:
        right, name = below.twinx(), literal(right_axis)
        right.plot(100 * spreads[right_axis].dropna(), "--", color="C7", label=f"{name} (right axis)")
        right.set_ylabel(f"{name} (percentage points)")
        right.spines["right"].set_visible(True)
        right.grid(False)
        # Both axes put zero at one height, with the left stretched so that its lines stay below the dashed one's peak.
        tops = {below: 1.5 * max(below.get_ylim()[1], 0.1), right: max(right.get_ylim()[1], 0.1)}
        depth = min(-0.05, *(axes.get_ylim()[0] / top for axes, top in tops.items()))
        for axes, top in tops.items():
            axes.set_ylim(depth * top, top)
    legend_above(figure)
    return figure
