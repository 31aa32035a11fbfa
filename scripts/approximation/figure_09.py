"""Figure 9: exact and approximate CIR term structures."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.examples import cir_example
from pipeline.experiments.grids import grid
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_above, line_width, new_figure

METHODS = ("exact", "vasicek_based", "choi_wirjanto")
LOOKS: dict[str, dict[str, object]] = {
    "exact": {"color": "black", "label": "Exact"},
    "choi_wirjanto": {
        "color": "C0",
        "marker": "o",
        "fillstyle": "none",
        "markersize": 6,
        "linestyle": "none",
        "label": "Choi–Wirjanto",
    },
    "vasicek_based": {"color": "C1", "marker": "x", "linestyle": "none", "label": "Vasicek-based"},
}


def main(job: Job) -> None:
    model, settings = cir_example(job.settings), job.settings["figure_09"]
    tau, rates = np.meshgrid(grid(settings["maturities"]), settings["rates"])
    yields = {method: sr.zero_yield(model, tau, rates, method) for method in METHODS}
    worst = {method: 100 * np.abs(yields[method] - yields["exact"]).max() for method in METHODS}

    job.save_numbers(
        pd.DataFrame(
            {name: values.ravel() for name, values in {"rate": rates, "tau": tau, **yields}.items()}
        ),
        "Exact CIR term structures (line), and the Vasicek-based (crosses) and Choi–Wirjanto (circles) ones",
        f"{wording.values(job.settings['cir_example'])}. Our choices: short rates {wording.series(settings['rates'])}, "
        f"maturities to {tau.max():g} years. The largest errors are {worst['vasicek_based']:.3f} points "
        f"(Vasicek-based) and {worst['choi_wirjanto']:.3f} points (Choi–Wirjanto).",
    )


def draw(job: Job) -> Figure:
    yields = 100 * job.read("csv").pivot(index="tau", columns="rate")
    figure, axes = new_figure(height=4)
    for method, look in LOOKS.items():
        axes.plot(yields[method], linewidth=line_width(0.7), markeredgewidth=line_width(0.7), **look)
    axes.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")
    legend_above(figure)
    return figure
