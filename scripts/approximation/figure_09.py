"""Figure 9: exact and approximate CIR term structures."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.examples import cir_example
from pipeline.experiments.grids import grid
from pipeline.job import Job
from shortrates.reporting.style import legend_above, new_figure

LOOKS: dict[str, dict[str, object]] = {
    "exact": {"color": "black", "label": "Exact"},
    "vasicek_based": {"color": "C1", "marker": "x", "linestyle": "none", "label": "Vasicek-based"},
    "choi_wirjanto": {
        "color": "C0",
        "marker": "o",
        "fillstyle": "none",
        "markersize": 7,
        "linestyle": "none",
        "label": "Choi–Wirjanto",
    },
}


def main(job: Job) -> None:
    model, settings = cir_example(job.settings), job.settings["figure_09"]
    tau, rates = np.meshgrid(grid(settings["maturities"]), settings["rates"])
    yields = {method: sr.zero_yield(model, tau, rates, method) for method in LOOKS}

    figure, axes = new_figure(height=4)
    for method, look in LOOKS.items():
        axes.plot(tau.T, 100 * yields[method].T, linewidth=0.8, markeredgewidth=0.8, **look)
    axes.set(xlabel="Maturity (years)", ylabel="Yield (% a year)")
    legend_above(figure)
    worst = {method: 100 * np.abs(yields[method] - yields["exact"]).max() for method in LOOKS}
    job.save_figure(
        figure,
        pd.DataFrame(
            {name: values.ravel() for name, values in {"rate": rates, "tau": tau, **yields}.items()}
        ),
        "Exact CIR term structures (line), and the Vasicek-based (crosses) and Choi–Wirjanto (circles) ones",
        f"{wording.values(job.settings['cir_example'])}. Our choices: short rates {wording.series(settings['rates'])}, "
        f"maturities to {tau.max():g} years. The largest errors are {worst['vasicek_based']:.3f} points "
        f"(Vasicek-based) and {worst['choi_wirjanto']:.3f} points (Choi–Wirjanto).",
    )
