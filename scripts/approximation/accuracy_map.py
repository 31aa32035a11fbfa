"""The map of where each approximation is as good as a quote."""

import math

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure


def main(job: Job) -> None:
    frame, precision = job.read("horizons"), job.settings["quote_precision"]
    job.save_numbers(
        frame,
        f"The longest maturity at which each approximation's yield is within {100 * precision:g} points",
        "That is the precision of a Euribor quote. A peak marks a rate at which the leading error changes sign. "
        "The models are those of the table accuracy_horizons; method_costs in the report gives the times.",
    )


def draw(job: Job) -> Figure:
    from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

    methods = job.read("csv").groupby("method", sort=False)
    rows = math.ceil(len(methods) / 2)
    figure, panels = new_figure(rows, 2, height=1 + 2.1 * rows, sharex=True, sharey=True, squeeze=False)
    for axes, (method, block) in zip(panels.flat, methods, strict=False):
        for number, (gamma, line) in enumerate(block.groupby("gamma")):
            marks = {"marker": MARKERS[number % len(MARKERS)], "markevery": (number % 4, 4)}
            axes.semilogy(
                100 * line["rate"], line["horizon"], markerfacecolor="white", label=f"γ = {gamma:g}", **marks
            )
        axes.set_title(method)
    panels[0, 0].yaxis.set(
        major_locator=LogLocator(subs=(1, 3)),
        major_formatter=FormatStrFormatter("%g"),
        minor_formatter=NullFormatter(),
    )
    for axes in panels[-1]:
        axes.set_xlabel("Short rate (% a year)")
    figure.supylabel("Longest accurate maturity (years)", fontsize="medium")
    legend_above(figure)
    return figure
