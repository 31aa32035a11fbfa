"""Fan charts: where a rate may be, over time."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from shortrates.numerics.checks import Array
from shortrates.reporting.style import legend_above, new_figure

#: Each band's central share of the paths, in percent, and its opacity.
_BANDS = {98: 0.15, 90: 0.3, 50: 0.55}


def fan_figure(times: Array, rates: Mapping[str, Array]) -> Figure:
    """A panel for each title, from its rates (paths, times)."""
    figure, panels = new_figure(1, len(rates), height=3.2, sharey=True, squeeze=False)
    for axes, (title, paths) in zip(panels.flat, rates.items(), strict=True):
        for share, opacity in _BANDS.items():
            edges = 100 * np.percentile(paths, [50 - share / 2, 50 + share / 2], axis=0)
            axes.fill_between(times, *edges, color="C0", alpha=opacity, lw=0, label=f"Central {share}%")
        axes.plot(times, 100 * np.median(paths, axis=0), color="black", label="Median")
        axes.set(title=title, xlabel="Time (years)")
        axes.margins(x=0)
    panels[0, 0].set_ylabel("% a year")
    legend_above(figure)
    return figure
