"""Table 9: exact and approximate domestic yields in the CIR convergence model."""

import pandas as pd

import shortrates as sr
from pipeline.comparison.loose_solver import printed_state
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.reporting.tables import Panel

DAYS = {
    "first": "First day",
    "last": "Last day, as in the caption",
    "last_fitted": "Last day, with the state fitted to the printed yields",
}
COLUMNS = {
    "tau": ("Maturity (years)", "g"),
    "exact": ("Exact yield (%)", ".5f"),
    "approximate": ("Approximate yield (%)", ".5f"),
    "difference": ("Difference (%)", ".1e"),
}


def main(job: Job) -> None:
    settings, blocks, panels = job.settings["table_09"], [], []
    model, tau = sr.Convergence(**settings["model"], gamma_d=0.5, gamma_e=0.5), settings["maturities"]
    for day, title in DAYS.items():
        state = settings["states"][day] or printed_state(job)
        exact, approximate = (
            100 * sr.zero_yield(model, tau, state, method) for method in ("exact", "vasicek_based")
        )
        block = {
            "day": day,
            "r_d": state[0],
            "r_e": state[1],
            "tau": tau,
            "exact": exact,
            "approximate": approximate,
        }
        checked = 100 * sr.zero_yield(model, tau, state, "pde")
        blocks.append(pd.DataFrame({**block, "difference": exact - approximate, "pde": checked}))
        panels.append(
            Panel.of(
                blocks[-1], COLUMNS, f"{title}: r_d = {100 * state[0]:.4g}%, r_e = {100 * state[1]:.4g}%"
            )
        )
    job.save_table(
        pd.concat(blocks),
        panels,
        "Exact and approximate domestic yields in the CIR convergence model",
        f"Risk-neutral {wording.values(settings['model'])}, ρ = 0. Yields are in percent, in the CSV too.",
    )
