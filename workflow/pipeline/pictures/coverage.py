"""The panel of coverages that two studies share."""

import math

import pandas as pd
from matplotlib.axes import Axes

from shortrates.reporting.dots import draw_dots


def draw_coverage(axes: Axes, coverage: pd.DataFrame, level: float, samples: int) -> None:
    """The band is where a correct interval's coverage falls by chance: two binomial standard errors."""
    reach = 2 * math.sqrt(level * (1 - level) / samples)
    axes.axvspan(100 * (level - reach), 100 * min(level + reach, 1), color="0.5", alpha=0.18, linewidth=0)
    axes.axvline(100 * level, color="black", linestyle="--")
    draw_dots(axes, 100 * coverage)
    axes.use_sticky_edges = False
    axes.set_xlabel("Coverage (%)")
