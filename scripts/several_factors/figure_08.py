"""Figure 8: paths of the convergence model of Corzo and Schwartz."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_over, line_width, new_figure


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
    figure, (above, below) = new_figure(2, height=4.8, sharex=True, height_ratios=(3, 2))
    above.plot(paths["r_d"], color="C0", linewidth=line_width(0.65), label="Domestic rate $r_d$")
    above.plot(paths["r_e"], color="C1", linewidth=line_width(0.9), label="European rate $r_e$")
    below.plot(paths["r_d"] - paths["r_e"], color="C0", linewidth=line_width(0.65), label="Gap $r_d - r_e$")
    below.plot(paths["limit"] - paths["r_e"], "--", color="C1", label="Divergence term $a/b$")
    above.set(ylabel="Short rate (% a year)")
    below.set(xlabel="Time (years)", ylabel="Gap (points)")
    legend_over(above)
    legend_over(below)
    return figure
