"""Figure 6: two CIR factors and their sum."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_above, line_width, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_06"]
    model, times = (
        sr.FactorSum(factors=[sr.CIR(**settings[name]) for name in ("first", "second")]),
        path_times(settings),
    )
    first, second = sr.simulate(model, settings["start"], times, seed=settings["seed"])[:, 0]
    frame = pd.DataFrame({"time": times, "r_1": first, "r_2": second, "r": model.short_rate((first, second))})

    job.save_numbers(
        frame,
        "The two-factor CIR model: sample paths of the factors and the short rate",
        f"First factor: {wording.values(settings['first'])}. Second: {wording.values(settings['second'])}. "
        f"Our choices: start ({wording.series(settings['start'])}), seed {settings['seed']}.",
    )


def draw(job: Job) -> Figure:
    paths = 100 * job.read("csv").set_index("time")
    figure, axes = new_figure()
    axes.plot(paths["r_1"], linewidth=line_width(0.55), label="Factor $r_1$")
    axes.plot(paths["r_2"], linewidth=line_width(0.55), label="Factor $r_2$")
    axes.plot(paths["r"], color="black", linewidth=line_width(0.9), label="Short rate $r_1 + r_2$")
    axes.set(xlabel="Time (years)", ylabel="Rate (% a year)", ylim=(0, None))
    legend_above(figure)
    return figure
