"""A picture of a model that is matched to a curve."""

import pandas as pd
from matplotlib.figure import Figure

from shortrates.reporting.style import legend_above, new_figure


def matching_figure(quotes: pd.Series, lines: pd.DataFrame) -> Figure:
    """The quotes with the yields before and after, and the function of time that makes the difference.

    Both hold decimals by maturity. ``lines`` has the columns matched, unmatched, and shift or drift_term.
    """
    figure, (left, right) = new_figure(1, 2, height=3.2)
    left.plot(100 * quotes, "o", fillstyle="none", label="Quotes")
    left.plot(100 * lines["matched"], "C0-", label="Matched")
    left.plot(100 * lines["unmatched"], "C1--", label="Unmatched")
    left.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")
    shifted = "shift" in lines
    right.plot(100 * lines["shift" if shifted else "drift_term"])
    label = "Shift of the short rate" if shifted else "Term in the drift"
    right.set(xlabel="Time (years)", ylabel=f"{label} (% a year)")
    legend_above(figure)
    return figure
