"""Figure 1: a path of an Ornstein–Uhlenbeck process."""

from dataclasses import replace

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Job
from shortrates.reporting.style import legend_above, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_01"]
    model, times, start = sr.Vasicek(**settings["model"]), path_times(settings), settings["start"]
    path = sr.simulate(model, start, times, seed=settings["seed"])[0]
    mean = sr.simulate(replace(model, sigma=0), start, times, seed=settings["seed"])[0]

    figure, axes = new_figure()
    axes.plot(times, 100 * path, linewidth=0.8, label="Sample path")
    axes.plot(times, 100 * mean, "--", label="Mean")
    axes.set(xlabel="Time (years)", ylabel="$x$ (% a year)")
    legend_above(figure)
    job.save_figure(
        figure,
        pd.DataFrame({"time": times, "path": path, "mean": mean}),
        "A sample path of an Ornstein–Uhlenbeck process, and its mean",
        f"Our choices: {wording.values(settings['model'])}, start {start:g}, seed {settings['seed']}. "
        "The path is drawn from the exact transition law.",
    )
