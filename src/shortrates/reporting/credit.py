"""A risk-free rate above, and countries' credit spreads below."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from shortrates.reporting.style import MARKERS, legend_over, line_width, literal, new_figure


def _clear_points(spreads: pd.DataFrame, country: str, windows: int = 18) -> list[int]:
    """Where a marker identifies the line: in each stretch of time, the point farthest from the other lines."""
    own = spreads[country].dropna()
    others = spreads.drop(columns=country).loc[own.index]
    room = others.sub(own, axis=0).abs().min(axis=1).fillna(np.inf).to_numpy()
    stretches = [part for part in np.array_split(np.arange(len(own)), windows) if part.size]
    best = [int(part[room[part].argmax()]) for part in stretches]
    height = spreads.max(axis=None) - spreads.min(axis=None)
    return [point for point in best if room[point] > 0.03 * height] or sorted(best, key=lambda n: room[n])[
        -1:
    ]


def spreads_figure(
    rate: pd.Series, error: pd.Series, spreads: pd.DataFrame, right_axis: str | None = None
) -> Figure:
    """The country named by ``right_axis`` gets a scale of its own."""
    figure, (above, below) = new_figure(2, 1, height=7, sharex=True, height_ratios=(1, 2.4))
    above.plot(100 * rate, color="black")
    above.set(title="Risk-free short rate", ylabel="Rate (% a year)")
    if np.isfinite(error).all():
        band = 100 * (rate - 2 * error), 100 * (rate + 2 * error)
        above.fill_between(rate.index, *band, color="black", alpha=0.12, linewidth=0)
        above.set_title("Risk-free short rate, ± 2 standard errors")
    left = spreads[[name for name in spreads if name != right_axis]]
    for number, country in enumerate(left):
        below.plot(
            100 * left[country].dropna(),
            linewidth=line_width(0.85),
            marker=MARKERS[number % len(MARKERS)],
            markerfacecolor="white" if number % 2 else "auto",
            markevery=_clear_points(left, country),
            label=literal(country),
        )
    below.set_ylabel("Credit spread (percentage points)")
    below.set_xlabel("Date" if isinstance(rate.index, pd.DatetimeIndex) else "Day")
    if right_axis in spreads:
        right, name = below.twinx(), literal(right_axis)
        right.plot(100 * spreads[right_axis].dropna(), "--", color="black", label=f"{name} (right axis)")
        right.set_ylabel(f"{name} (percentage points)")
        right.spines["right"].set_visible(True)
        right.grid(False)
        # Both axes put zero at one height, with the left stretched so that its lines stay below the dashed one's peak.
        tops = {below: 1.4 * max(below.get_ylim()[1], 0.1), right: max(right.get_ylim()[1], 0.1)}
        depth = min(-0.05, *(axes.get_ylim()[0] / top for axes, top in tops.items()))
        for axes, top in tops.items():
            axes.set_ylim(depth * top, top)
    legend_over(*figure.axes[1:])
    return figure
