"""A picture of a model that is matched to a curve."""

import numpy as np
from matplotlib.figure import Figure

from shortrates.pricing.api import zero_yield
from shortrates.pricing.matching import MatchedCurve
from shortrates.reporting.style import legend_above, new_figure


def matching_figure(matched: MatchedCurve) -> Figure:
    """The quotes with the yields before and after, and the shift that makes the difference."""
    figure, (left, right) = new_figure(1, 2, height=3.2)
    tau = np.union1d(np.linspace(0, matched.maturities[-1], 200), matched.maturities)
    left.plot(matched.maturities, 100 * np.array(matched.yields), "o", fillstyle="none", label="Quotes")
    for model, line, label in ((matched, "C0-", "Matched"), (matched.model, "C1--", "Unmatched")):
        left.plot(tau, 100 * zero_yield(model.fitted_to(None), tau, matched.today), line, label=label)
    left.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")
    right.plot(tau, 100 * matched.shift_at(tau))
    right.set(xlabel="Time (years)", ylabel="Shift of the short rate (% a year)")
    legend_above(figure)
    return figure
