"""Figure 2: rates short enough to stand for the short rate."""

import pandas as pd

from pipeline.job import Figure, Job
from shortrates.data.tenors import tenor_label
from shortrates.reporting.style import line_width, new_figure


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
    """The rates are so close that in one panel they would hide each other."""
    rates = 100 * job.read("csv")
    count = rates.shape[1]
    figure, panels = new_figure(count, height=0.8 + 1.5 * count, sharex=True, sharey=True, squeeze=False)
    for axes, (name, rate) in zip(panels.flat, rates.items(), strict=True):
        axes.plot(rate.dropna(), linewidth=line_width(0.6))
        axes.set_title(name)
        axes.locator_params(axis="y", nbins=4, steps=[1, 2, 5, 10])
    panels[-1, 0].set_xlabel("Date")
    figure.supylabel("Rate (% a year)", fontsize="medium")
    return figure
