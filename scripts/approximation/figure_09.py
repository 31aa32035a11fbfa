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
    "choi_wirjanto": {"color": "C0", "marker": "o", "fillstyle": "none", "label": "Choi–Wirjanto"},
    "vasicek_based": {"color": "C1", "marker": "x", "label": "Vasicek-based"},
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
        f"(Vasicek-based) and {worst['choi_wirjanto']:.3f} points (Choi–Wirjanto). The lower panel is our addition.",
    )


def draw(job: Job) -> Figure:
    yields = 100 * job.read("csv").pivot(index="tau", columns="rate")
    figure, (above, below) = new_figure(2, height=5.6, sharex=True, height_ratios=(3, 2))
    above.plot(yields["exact"], color="black", linewidth=line_width(0.7), label="Exact")
    for number, (method, look) in enumerate(LOOKS.items()):
        # At alternate maturities, so that no cross falls into a circle.
        above.plot(yields[method].iloc[number::2], linestyle="none", **look)
        errors = 100 * (yields[method] - yields["exact"]).abs().max(axis=1)
        below.semilogy(errors[errors.index > 0], linewidth=line_width(0.7), **look | {"label": None})
    above.set(ylabel="Yield (% a year)")
    below.set(title="Largest error of these curves", xlabel="Maturity (years)", ylabel="Error (basis points)")
    legend_above(figure)
    return figure
