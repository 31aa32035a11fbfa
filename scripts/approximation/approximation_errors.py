"""The errors of the CKLS approximations for one model of any γ, against the best available price."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.grids import grid
from pipeline.job import Job
from shortrates.pricing.accuracy import ORDERS
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings = job.settings["approximation_errors"]
    model, rates, tau = (
        sr.CKLS(**settings["model"]),
        grid(settings["rates"]),
        np.array(settings["maturities"]),
    )
    exact = sr.zero_yield(model, tau[:, None], rates, tolerance=settings["tolerance"])
    errors = {
        wording.approximation(method, improved): 1e4
        * np.abs(sr.zero_yield(model, tau[:, None], rates, method, improved=improved) - exact).max(axis=1)
        for method, improved in ORDERS
    }
    rows = [
        (name, maturity, error)
        for name, values in errors.items()
        for maturity, error in zip(tau, values, strict=True)
    ]
    columns = {"tau": ("τ", "g"), **{name: (name, ".1e") for name in errors}}
    job.save_table(
        pd.DataFrame(rows, columns=["method", "tau", "error_bp"]),
        [Panel.of(pd.DataFrame({"tau": tau, **errors}), columns)],
        "Largest yield errors of the CKLS approximations, in basis points",
        f"{wording.values(settings['model'])}, over r from {rates[0]:g} to {rates[-1]:g}. The reference is exact "
        f"for γ = 0 and 1/2, and otherwise the PDE solver, to {1e4 * settings['tolerance']:g} basis points.",
    )
