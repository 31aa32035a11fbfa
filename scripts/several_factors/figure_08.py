"""Figure 8: paths of the convergence model of Corzo and Schwartz."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_above, line_width, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_08"]
    parameters, times = settings["model"], path_times(settings)
    model = sr.Convergence.from_real_measure(**parameters, gamma_d=0, gamma_e=0)
    domestic, european = sr.simulate(model, settings["start"], times, seed=settings["seed"])[:, 0]
    gap = parameters["a"] / parameters["b"]

    job.save_numbers(
        pd.DataFrame({"time": times, "r_d": domestic, "r_e": european, "limit": european + gap}),
        "Sample paths of the domestic and the European short rate in the Corzo–Schwartz model",
        f"{wording.values(parameters)}. The domestic rate reverts to the European one plus a/b = "
        f"{gap:.4f}. Our choices: start ({wording.series(settings['start'])}), "
        f"seed {settings['seed']}.",
    )


def draw(job: Job) -> Figure:
    paths = 100 * job.read("csv").set_index("time")
    figure, axes = new_figure()
    axes.plot(paths["r_d"], linewidth=line_width(0.65), label="Domestic rate $r_d$")
    axes.plot(paths["r_e"], linewidth=line_width(1.2), label="European rate $r_e$")
    axes.plot(paths["limit"], ":", linewidth=line_width(0.8), label="Limit $r_e + a/b$")
    axes.set(xlabel="Time (years)", ylabel="Short rate (% a year)")
    legend_above(figure)
    return figure
