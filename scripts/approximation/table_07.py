"""Table 7: the exponent expansion convolved to long maturities, against Monte Carlo."""

import warnings

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.examples import black_karasinski_examples
from pipeline.job import Job
from shortrates.numerics.checks import Array
from shortrates.reporting.tables import Panel


def convolved(model: sr.Model, tau: list[float], r: float, order: int, step: float) -> tuple[Array, str]:
    """The prices, and what the method itself says against them."""
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            prices = sr.bond_price(model, tau, r, "exponent_expansion", order=order, step=step)
    except sr.AccuracyError:
        return np.full(len(tau), np.nan), "the series diverges, and the method gives no price"
    return prices, "; ".join(str(each.message).partition(";")[0] for each in caught or [])


def main(job: Job) -> None:
    settings, given = job.settings["table_07"], job.settings["black_karasinski"]
    tau, r, sampling = settings["maturities"], given["rate"], settings["monte_carlo"]
    frame, panels, remarks = pd.DataFrame({"tau": tau}), [], []
    for suffix, model in black_karasinski_examples(job.settings).items():
        columns = {"tau": ("Maturity", "g")}
        for step in settings["steps"]:
            name = f"step_{step:g}{suffix}"
            frame[name], warning = convolved(model, tau, r, settings["order"], step)
            columns[name] = (f"Step {step:g}", ".5f")
            remarks += wording.remarks(f"With a = {model.kappa:g} and step {step:g}", [warning])
        runs = [sr.monte_carlo_price(model, maturity, r, **sampling) for maturity in tau]
        for name, heading, spec, values in (
            ("monte_carlo", "Monte Carlo", ".4f", [run.price for run in runs]),
            ("monte_carlo_error", "±", ".4f", [run.error for run in runs]),
            ("exact", "Exact", ".6f", sr.bond_price(model, tau, r, "pde")),
        ):
            frame[name + suffix], columns[name + suffix] = values, (heading, spec)
        panels.append(Panel.of(frame, columns, f"a = {model.kappa:g}" + "*" * bool(suffix)))
    job.save_table(
        frame,
        panels,
        f"Black–Karasinski bond prices by the exponent expansion of order {settings['order']}, with convolution",
        wording.black_karasinski(given),
        f"Monte Carlo has {runs[0].paths:,} paths, seed {sampling['seed']}; ± is three standard errors plus the "
        "discretisation bias.",
        *wording.folded(
            remarks, "Warning: the expansion diverges at some steps; a dash means that it gives no price."
        ),
    )
