"""Pictures of cash flows and option prices."""

from matplotlib.figure import Figure

from shortrates.numerics.checks import Array
from shortrates.reporting.style import new_figure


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
