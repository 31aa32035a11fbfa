"""Dot plots, which compare a few series over named rows."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from shortrates.reporting.style import MARKERS, line_width, literal


def draw_dots(axes: Axes, values: pd.DataFrame, errors: pd.DataFrame | None = None) -> None:
    """A row for each label of the index, and a marker for each column. ``errors`` are half the bars' lengths."""
    rows, count = np.arange(len(values)), values.shape[1]
    for number, (name, column) in enumerate(values.items()):
        heights, colour = rows + 0.7 * (number - (count - 1) / 2) / count, f"C{number}"
        if errors is not None:
            ends = column - errors[name], column + errors[name]
            axes.hlines(heights, *ends, color=colour, linewidth=line_width(0.7))
        face, marker = "white" if number % 2 else colour, MARKERS[number % len(MARKERS)]
        axes.plot(column, heights, marker, color=colour, markerfacecolor=face, label=literal(name))
    axes.set_yticks(rows, [literal(label) for label in values.index])
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0)
    axes.grid(False, axis="y")
    axes.hlines(
        rows[1:] - 0.5, 0, 1, color="0.9", linewidth=line_width(0.55), transform=axes.get_yaxis_transform()
    )
