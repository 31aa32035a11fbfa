"""Figure 8: paths of the convergence model of Corzo and Schwartz."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import path_times
from pipeline.job import Job
from shortrates.reporting.style import legend_above, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_08"]
    parameters, times = settings["model"], path_times(settings)
    model = sr.Convergence.from_real_measure(**parameters, gamma_d=0, gamma_e=0)
    domestic, european = sr.simulate(model, settings["start"], times, seed=settings["seed"])[:, 0]

    figure, axes = new_figure()
    axes.plot(times, 100 * domestic, linewidth=0.7, label="Domestic rate $r_d$")
    axes.plot(times, 100 * european, linewidth=1.3, label="European rate $r_e$")
    axes.set(xlabel="Time (years)", ylabel="Short rate (% a year)")
    legend_above(figure)
    job.save_figure(
        figure,
        pd.DataFrame({"time": times, "r_d": domestic, "r_e": european}),
        "Sample paths of the domestic and the European short rate in the Corzo–Schwartz model",
        f"{wording.values(parameters)}. The domestic rate reverts to the European one plus a/b = "
        f"{parameters['a'] / parameters['b']:.4f}. Our choices: start ({wording.series(settings['start'])}), "
        f"seed {settings['seed']}.",
    )
