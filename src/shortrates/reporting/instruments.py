"""Pictures of cash flows and option prices."""

from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from pandas import DataFrame

from shortrates.numerics.checks import Array
from shortrates.reporting.style import legend_above, new_figure
from shortrates.reporting.symbols import symbol


def payments_figure(times: Array, values: Array) -> Figure:
    """The present value of each payment, at its time in years."""
    figure, axes = new_figure()
    axes.stem(times, values, basefmt=" ")
    axes.set(xlabel="Time (years)", ylabel="Value today", xlim=(0, None))
    return figure


def strike_figure(
    line: tuple[Array, Array], marked: tuple[Array, Array], name: str, *, strikes_are_rates: bool
) -> Figure:
    """The price of the option ``name`` against its strike. ``line`` and ``marked`` are strikes and their prices."""
    figure, axes = new_figure()
    scale, across = (100, "Fixed rate (% a year)") if strikes_are_rates else (1, "Strike")
    order = line[0].argsort()
    axes.plot(scale * line[0][order], line[1][order], color="C0")
    axes.plot(scale * marked[0], marked[1], "o", color="C0")
    axes.set(xlabel=across, ylabel=f"Price of the {name}")
    return figure


def boundary_figure(boundary: DataFrame) -> Figure:
    """The critical state at each exercise time: against time for one factor, and as a curve for each time for two."""
    figure, axes = new_figure()
    names, times = list(boundary.columns[1:-1]), boundary["time"]
    colours = ScalarMappable(Normalize(times.min(), times.max()), colormaps["viridis"])
    for side, rows in boundary.dropna().groupby("exercise"):
        name, where = str(side).rsplit(maxsplit=1)
        style = {
            "marker": "^" if where == "above" else "v",
            "label": f"Exercise if {symbol(name)} is {where}",
        }
        if len(names) == 1:
            axes.plot(rows["time"], 100 * rows[name], **style)
            continue
        for _, curve in rows.groupby("time"):
            axes.plot(
                *(100 * curve[names].to_numpy().T), color=colours.to_rgba(curve["time"].iloc[0]), **style
            )
    labels = [f"{symbol(name)} (%)" for name in names]
    across, up = labels if labels[1:] else ("Exercise time (years)", f"Critical {labels[0]}")
    axes.set(xlabel=across, ylabel=up)
    if not axes.lines:
        axes.text(0.5, 0.5, "No decision depends on the state", ha="center", transform=axes.transAxes)
        return figure
    if labels[1:] and times.nunique() > 1:
        figure.colorbar(colours, ax=axes, label="Exercise time (years)")
    legend_above(figure)
    return figure
