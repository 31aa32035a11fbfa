"""Figure 2: rates short enough to stand for the short rate."""

import pandas as pd

from pipeline.job import Figure, Job
from shortrates.data.tenors import tenor_label
from shortrates.reporting.style import legend_above, line_width, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_02"]
    period = settings["start"], settings["end"]
    euribor = job.read_curves("euribor", *period).iloc[:, : settings["tenors"]]
    rates = {"EONIA": job.read_series("eonia", *period)}
    rates |= {f"Euribor {tenor_label(tau)}": euribor[tau].dropna() for tau in euribor}

    job.save_numbers(
        pd.DataFrame(rates).sort_index().reset_index(),
        "Euro interest rates with short maturities, which approximate the short rate",
        f"Our choices: the {euribor.shape[1]} shortest tenors, from {period[0]} to {period[1]}.",
    )


def draw(job: Job) -> Figure:
    eonia, shortest, *others = (100 * rate.dropna() for _, rate in job.read("csv").items())
    figure, axes = new_figure()
    axes.plot(shortest, linewidth=line_width(0.6), label=shortest.name, zorder=4)
    axes.plot(eonia, linewidth=line_width(0.5), label=eonia.name)
    for rate in others:
        axes.plot(rate, ":", linewidth=line_width(0.9), label=rate.name)
    axes.set(xlabel="Date", ylabel="Rate (% a year)")
    legend_above(figure)
    return figure
