"""The map of where each approximation is as good as a quote."""

import math

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure


def main(job: Job) -> None:
    frame, precision = job.read("horizons"), job.settings["quote_precision"]
    job.save_numbers(
        frame,
        f"Below its line, an approximation's yield is within {100 * precision:g} points",
        "That is the precision of a Euribor quote. A peak marks a rate at which the leading error changes sign. "
        "The models are those of the table accuracy_horizons; method_costs in the report gives the times.",
    )


def draw(job: Job) -> Figure:
    from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

    gammas = job.read("csv").groupby("gamma")
    columns = min(len(gammas), 2)
    rows = math.ceil(len(gammas) / columns)
    figure, panels = new_figure(rows, columns, height=1.3 + 2.7 * rows, squeeze=False)
    for axes, (gamma, block) in zip(panels.flat, gammas, strict=False):
        for number, (method, line) in enumerate(block.groupby("method", sort=False)):
            marks = {"marker": MARKERS[number], "markevery": (number % 3, 3), "markerfacecolor": "white"}
            axes.semilogy(100 * line["rate"], line["horizon"], label=method, **marks)
        axes.yaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), major_formatter=FormatStrFormatter("%g"))
        axes.yaxis.set_minor_formatter(NullFormatter())
        axes.set(title=f"γ = {gamma:g}", xlabel="Short rate (% a year)", ylabel="Maturity (years)")
    for axes in panels.flat[len(gammas) :]:
        axes.remove()
    legend_above(figure, 2)
    return figure
