"""How much correlation moves the domestic yields, beside the precision of a quote."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments.grids import grid
from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure


def main(job: Job) -> None:
    settings, example, precision = (
        job.settings[key] for key in ("correlation_effect", "table_09", "quote_precision")
    )
    tau, state, blocks, findings = (
        grid(settings["maturities"], np.geomspace),
        example["states"]["first"],
        [],
        [],
    )
    for name, gamma in (("Vasicek type", 0), ("CIR type", 0.5)):
        models = {
            rho: sr.Convergence(**example["model"], gamma_d=gamma, gamma_e=gamma, rho=rho)
            for rho in (0, *settings["rhos"])
        }
        yields = {
            rho: sr.zero_yield(model, tau, state, tolerance=precision / 100) for rho, model in models.items()
        }
        for rho in settings["rhos"]:
            change = yields[rho] - yields[0]
            blocks.append(pd.DataFrame({"type": name, "rho": rho, "tau": tau, "yield_change": change}))
        findings.append(
            f"{100 * max(np.abs(each - yields[0]).max() for each in yields.values()):.2g} points in the {name}"
        )
    job.save_numbers(
        pd.concat(blocks),
        "The effect of correlation on domestic yields",
        f"Against ρ = 0, with Table 9's parameters and first state. The largest change is {' and '.join(findings)}. "
        "The same σ means far less volatility in the CIR type, where it is multiplied by √r.",
    )


def draw(job: Job) -> Figure:
    figure, panels = new_figure(1, 2, sharey=True)
    for axes, (name, block) in zip(panels, job.read("csv").groupby("type", sort=False), strict=True):
        for marker, (rho, line) in zip(MARKERS, block.groupby("rho", sort=False), strict=False):
            label = f"ρ = {rho:g}".replace("-", "−")
            axes.loglog(
                line["tau"], 100 * line["yield_change"].abs(), marker=marker, markevery=4, label=label
            )
        axes.axhline(
            100 * job.settings["quote_precision"], color="black", linestyle="--", label="Precision of a quote"
        )
        axes.set(title=name, xlabel="Maturity (years)")
    panels[0].set_ylabel("Size of the change in yield (points)")
    legend_above(figure)
    return figure
