"""A picture of a model that is calibrated to swaptions and caps."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from shortrates.reporting.style import MARKERS, legend_above, line_width, new_figure


def _lines(quotes: pd.DataFrame) -> tuple[pd.Series, pd.Series, str]:
    """Each quote's place on the horizontal axis, the name of its line, and the axis's label."""
    is_cap, end = quotes["kind"].isin(("cap", "floor")), quotes["expiry"] + quotes["tenor"]
    kind = is_cap.map({True: "Caps", False: "Swaptions"})
    tenor, expiry = (quotes[name].map("{:.3g}y".format) for name in ("tenor", "expiry"))
    if pd.concat([kind, expiry, tenor], axis=1).duplicated().any():
        names = expiry + "×" + tenor + is_cap.map({True: " cap", False: ""})
        return 100 * (quotes["strike"] - quotes["forward"]), names, "Strike less forward rate (%)"
    by_tenor = ~is_cap & (quotes["tenor"][~is_cap].duplicated().any())
    label = "Maturity" if is_cap.all() else "Expiry, or a cap's maturity" if is_cap.any() else "Expiry"
    return quotes["expiry"].mask(is_cap, end), kind.mask(by_tenor, "Tenor " + tenor), f"{label} (years)"


def option_fit_figure(quotes: pd.DataFrame, steps: pd.Series | None = None) -> Figure:
    """Quotes as markers and the model as lines, beside the errors.

    ``quotes`` is that of an `OptionFit`. ``steps`` holds a piecewise constant volatility by the start of each
    period. It gets a panel of its own, which replaces that of the errors if they are all zero.
    """
    has_errors = steps is None or quotes["error_bp"].abs().max() >= 0.005
    figure, panels = new_figure(1, 1 + has_errors + (steps is not None), height=3.4)
    place, names, label = _lines(quotes)
    table = quotes.assign(place=place, line=names).sort_values(["tenor", "expiry"])
    for number, (name, group) in enumerate(table.groupby("line", sort=False)):
        line = group.sort_values("place")
        look = {"color": f"C{number}", "marker": MARKERS[number % len(MARKERS)], "fillstyle": "none"}
        panels[0].plot(line["place"], line["market_bp"], linestyle="none", label=name, **look)
        panels[0].plot(line["place"], line["model_bp"], "-" if len(line) > 1 else "_", color=look["color"])
        if has_errors:
            panels[1].plot(line["place"], line["error_bp"], linestyle="-", linewidth=line_width(0.6), **look)
    panels[0].set(xlabel=label, ylabel="Normal volatility (bp)")
    if has_errors:
        panels[1].axhline(0, color="black", linewidth=line_width(0.5))
        panels[1].set(xlabel=label, ylabel="Model less quote (bp)")
    if steps is not None:
        end = max((quotes["expiry"] + quotes["tenor"]).min(), quotes["expiry"].max(), 1.25 * steps.index[-1])
        panels[-1].stairs(1e4 * steps, np.append(steps.index, end), baseline=None, color="black")
        panels[-1].set(
            xlabel="Time (years)", ylabel="Short rate volatility (bp)", ylim=(0, 1.1e4 * steps.max())
        )
    legend_above(figure, title="Quotes (markers) and the model (lines)")
    return figure
