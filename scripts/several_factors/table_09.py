"""Table 9: exact and approximate domestic yields in the CIR convergence model."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.comparison.loose_solver import printed_state
from pipeline.experiments import resolution, wording
from pipeline.job import Job
from shortrates.numerics.checks import Array
from shortrates.pricing.references import reference_yields
from shortrates.reporting.tables import Panel

SURVEYS_SHAPE = {"gamma_d": 0.5, "gamma_e": 0.5, "rho": 0}
DAYS = {
    "first": "First day",
    "last": "Last day, as in the survey's caption",
    "last_fitted": "Last day, with the state fitted to the printed yields",
}
COLUMNS = {
    "tau": ("Maturity (years)", "g"),
    "exact": ("Exact yield (%)", ".5f"),
    "approximate": ("Approximate yield (%)", ".5f"),
    "difference": ("Difference (%)", ".1e"),
}


def reference(model: sr.Model, tau: Array, state: Any) -> tuple[Array, Array]:
    """The PDE solver aims at the last printed digit, and settles for its usual tolerance."""
    try:
        return reference_yields(model, tau, state, tolerance=5e-8)
    except sr.AccuracyError:
        return reference_yields(model, tau, state)


def main(job: Job) -> None:
    settings, blocks, panels = job.settings["table_09"], [], []
    shape, tau = {key: settings[key] for key in SURVEYS_SHAPE}, settings["maturities"]
    model, is_cir = sr.Convergence(**settings["model"], **shape), shape == SURVEYS_SHAPE
    has_formula = "exact" in sr.available_methods(model)
    for day, title in DAYS.items():
        state = settings["states"][day] or printed_state(job)
        exact, uncertainty = (100 * each for each in reference(model, np.array(tau), state))
        approximate = 100 * sr.zero_yield(model, tau, state, "vasicek_based")
        block = {
            "day": day,
            "r_d": state[0],
            "r_e": state[1],
            "tau": tau,
            "exact": exact,
            "approximate": approximate,
        }
        checked = 100 * sr.zero_yield(model, tau, state, "pde") if has_formula else exact
        blocks.append(pd.DataFrame({**block, "difference": exact - approximate, "pde": checked}))
        blocks[-1]["difference_uncertainty"] = uncertainty
        panels.append(
            Panel.of(
                resolution.with_bounds(blocks[-1]),
                COLUMNS,
                f"{title}: r_d = {100 * state[0]:.4g}%, r_e = {100 * state[1]:.4g}%",
            )
        )
    frame = pd.concat(blocks, ignore_index=True)
    solved = (
        f"This model has no formula, so the exact yields are from the PDE solver. Its error is at most "
        f"{frame['difference_uncertainty'].max():.0e} percentage points, and < marks a difference that it cannot resolve."
    )
    job.save_table(
        frame,
        panels,
        f"Exact and approximate domestic yields in the {'CIR' if is_cir else 'CKLS'} convergence model",
        f"Risk-neutral {wording.values(settings['model'])}, {'ρ = 0' if is_cir else wording.values(shape)}. "
        "Yields are in percent, in the CSV too.",
        *(resolution.notes(frame) if has_formula else [solved]),
    )
