"""Figure 1: a path of an Ornstein–Uhlenbeck process."""

from dataclasses import replace

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_above, line_width, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_01"]
    model, times, start = sr.Vasicek(**settings["model"]), path_times(settings), settings["start"]
    path = sr.simulate(model, start, times, seed=settings["seed"])[0]
    mean = sr.simulate(replace(model, sigma=0), start, times, seed=settings["seed"])[0]

    job.save_numbers(
        pd.DataFrame({"time": times, "path": path, "mean": mean}),
        "A sample path of an Ornstein–Uhlenbeck process, and its mean",
        f"Our choices: {wording.values(settings['model'])}, start {start:g}, seed {settings['seed']}. "
        "The path is drawn from the exact transition law.",
    )


def draw(job: Job) -> Figure:
    percent = 100 * job.read("csv").set_index("time")
    figure, axes = new_figure()
    axes.plot(percent["path"], linewidth=line_width(0.7), label="Sample path")
    axes.plot(percent["mean"], "--", label="Mean")
    axes.set(xlabel="Time (years)", ylabel="$x$ (% a year)")
    legend_above(figure)
    return figure
