"""Figure 6: two CIR factors and their sum."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_over, line_width, new_figure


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
    figure, (above, below) = new_figure(2, height=4.6, sharex=True, sharey=True)
    above.plot(paths["r"], color="black", linewidth=line_width(0.6))
    below.plot(paths["r_1"], linewidth=line_width(0.6), label="Factor $r_1$")
    below.plot(paths["r_2"], linewidth=line_width(0.9), label="Factor $r_2$")
    above.set(title="Short rate $r = r_1 + r_2$", ylabel="Rate (% a year)", ylim=(0, None))
    below.set(xlabel="Time (years)", ylabel="Rate (% a year)")
    legend_over(below)
    return figure
