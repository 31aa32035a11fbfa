"""Figure 4: the nonlinear drift of Aït-Sahalia's model."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import grid
from pipeline.job import Figure, Job
from shortrates.reporting.style import line_width, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_04"]
    rates = grid(settings["rates"])
    drift = sr.AitSahalia(**settings["drift"], sigma=0, gamma=0).drift(rates)

    job.save_numbers(
        pd.DataFrame({"rate": rates, "drift": drift}),
        "The nonlinear drift of Aït-Sahalia's model",
        f"{wording.values(settings['drift'])}. Our choice: rates from {rates[0]:g} to {rates[-1]:g}. The "
        "supplement nonlinear_drift estimates these parameters from the federal funds rate.",
    )


def draw(job: Job) -> Figure:
    percent = 100 * job.read("csv")
    figure, axes = new_figure()
    axes.axhline(0, color="grey", linewidth=line_width(0.6))
    axes.plot(percent["rate"], percent["drift"])
    axes.set(xlabel="Short rate $r$ (% a year)", ylabel=r"Drift $\mu(r)$ (percentage points a year)")
    return figure
