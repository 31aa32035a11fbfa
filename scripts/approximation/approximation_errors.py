"""The errors of the CKLS approximations for one model of any γ, against the best available price."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import resolution, wording
from pipeline.experiments.grids import grid
from pipeline.job import Job
from shortrates.pricing.accuracy import ORDERS
from shortrates.pricing.references import reference_yields
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings = job.settings["approximation_errors"]
    model, rates, tau = (
        sr.CKLS(**settings["model"]),
        grid(settings["rates"]),
        np.array(settings["maturities"]),
    )
    exact, uncertainties = reference_yields(model, tau[:, None], rates, tolerance=settings["tolerance"])
    uncertainty_bp = 1e4 * uncertainties.max(axis=1)
    errors = {
        wording.approximation(method, improved): 1e4
        * np.abs(sr.zero_yield(model, tau[:, None], rates, method, improved=improved) - exact).max(axis=1)
        for method, improved in ORDERS
    }
    rows = [
        (name, maturity, error, uncertainty)
        for name, values in errors.items()
        for maturity, error, uncertainty in zip(tau, values, uncertainty_bp, strict=True)
    ]
    columns = {"tau": ("τ", "g"), **{name: (name, ".1e") for name in errors}}
    wide = pd.DataFrame(
        {"tau": tau, **errors, **{name + resolution.SUFFIX: uncertainty_bp for name in errors}}
    )
    job.save_table(
        pd.DataFrame(rows, columns=["method", "tau", "error_bp", "error_bp_uncertainty"]),
        [Panel.of(resolution.with_bounds(wide), columns)],
        "Largest yield errors of the CKLS approximations, in basis points",
        f"{wording.values(settings['model'])}, over r from {rates[0]:g} to {rates[-1]:g}. The reference is exact "
        f"for γ = 0 and 1/2, and otherwise the PDE solver, to {1e4 * settings['tolerance']:g} basis points.",
        *resolution.notes(wide),
    )
