"""The one-factor theorems, measured."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.examples import ckls_with_volatility
from pipeline.job import Job
from shortrates.pricing.accuracy import ORDERS
from shortrates.pricing.references import ckls_errors, resolved_orders
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings = job.settings["one_factor_orders"]
    r, tau, rows = settings["rate"], settings["maturity"] * np.array([2, 1]), []
    for (method, improved), order in ORDERS.items():
        for gamma in settings["gammas"]:
            model = ckls_with_volatility(job.settings, gamma)
            errors, uncertainty = ckls_errors(model, tau, np.array([r]), method, improved)
            measured = resolved_orders(tau, errors, uncertainty)[0]
            coarse, fine = errors / tau**order
            rows.append(
                {
                    "method": wording.approximation(method, improved),
                    "gamma": gamma,
                    "order": order,
                    "measured_order": measured,
                    "coefficient": sr.error_coefficients(model, r, method).get(order, np.nan),
                    "measured_coefficient": np.nan if np.isnan(measured) else 2 * fine - coarse,
                }
            )
    frame = pd.DataFrame(rows)
    columns = {
        "method": ("Approximation", ""),
        "gamma": ("γ", "g"),
        "order": ("Order", "d"),
        "measured_order": ("Measured", ".3f"),
        "coefficient": ("Coefficient", ".3e"),
        "measured_coefficient": ("Measured", ".3e"),
    }
    job.save_table(
        frame,
        [Panel.of(frame, columns)],
        "Order and leading coefficient of the error in ln P",
        f"At r = {r:g}, from the errors at τ = {wording.series(tau)}; the coefficient is extrapolated to τ = 0. The drift "
        f"is that of the CIR example, and σ keeps its volatility at r = {job.settings['reference_rate']:g}. The exact "
        "price is its Taylor series where that has converged, and otherwise the PDE's. No theorem gives the improved "
        "forms' coefficients.",
        *(
            ["The reference's own error hides the missing orders."]
            if frame["measured_order"].isna().any()
            else []
        ),
    )
