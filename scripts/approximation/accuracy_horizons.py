"""The maturity up to which each approximation stays within the precision of a quote."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments.examples import ckls_with_volatility
from pipeline.experiments.grids import grid
from pipeline.experiments.map_methods import compared_methods
from pipeline.job import Job
from shortrates.numerics.checks import Array
from shortrates.pricing.accuracy import first_crossing
from shortrates.reporting.tables import Panel


def yields(model: sr.CKLS, tau: Array, r: float, arguments: dict[str, Any]) -> Array:
    """Infinite from the first maturity that the method refuses."""
    try:
        with warnings.catch_warnings(action="ignore", category=sr.AccuracyWarning):
            return sr.zero_yield(model, tau, r, **arguments)
    except sr.AccuracyError:
        if len(tau) == 1:
            return np.array([np.inf])
    early, late = np.array_split(tau, 2)
    first = yields(model, early, r, arguments)
    return np.append(first, yields(model, late, r, arguments) if np.isfinite(first).all() else late + np.inf)


def main(job: Job) -> None:
    settings, precision = job.settings["accuracy_map"], job.settings["quote_precision"]
    tau, rates, rows = grid(settings["maturities"], np.geomspace), grid(settings["rates"]), []
    for gamma in settings["gammas"]:
        model = ckls_with_volatility(job.settings, gamma)
        # The reference must be well within the precision that it judges.
        references = sr.zero_yield(model, tau, rates[:, None], tolerance=min(1e-8, precision / 100))
        for r, exact in zip(rates, references, strict=True):
            for label, arguments in compared_methods(settings).items():
                horizon = first_crossing(tau, yields(model, tau, r, arguments) - exact, precision)
                rows.append({"gamma": gamma, "rate": r, "method": label, "horizon": horizon})
    frame = pd.DataFrame(rows)
    least = frame.pivot_table("horizon", "method", "gamma", "min", sort=False)
    columns: dict[Any, tuple[str, str]] = {
        "method": ("Approximation", ""),
        **{g: (f"γ = {g:g}", ".2f") for g in least},
    }
    job.save_table(
        frame,
        [Panel.of(least.reset_index(), columns)],
        f"Years up to which the yield is within {100 * precision:g} points, at the worst rate",
        f"Over r from {rates[0]:g} to {rates[-1]:g}; the CSV has every rate. The drift is that of the CIR example, and σ "
        f"keeps its volatility at r = {job.settings['reference_rate']:g}. Maturities from {tau[0]:.3g} to {tau[-1]:g} "
        "years were tried, so 0 means that even the shortest fails.",
    )
