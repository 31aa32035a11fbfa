"""Norms over r of the errors of both Choi–Wirjanto forms: Table 3 and its continuation."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.examples import cir_example
from pipeline.experiments.grids import grid
from pipeline.job import Job
from shortrates.reporting.tables import Panel

NORMS = {"max": (np.inf, "Maximum norm"), "l2": (2, "L₂ norm")}


def error_norms(settings: dict[str, Any], maturities: list[float]) -> pd.DataFrame:
    model, rates, tau = cir_example(settings), grid(settings["table_03"]["rates"]), np.array(maturities)
    errors = {
        form: sr.log_price_error(model, tau[:, None], rates, "choi_wirjanto", improved=form == "improved")
        for form in ("original", "improved")
    }
    blocks = []
    for norm, (p, _) in NORMS.items():
        block: dict[str, Any] = {"norm": norm, "tau": tau}
        for form, error in errors.items():
            block[form] = sr.grid_norm(error, rates[1] - rates[0], p)
            block[f"{form}_eoc"] = [*sr.convergence_orders(tau, block[form]), np.nan]
        blocks.append(pd.DataFrame(block))
    return pd.concat(blocks, ignore_index=True)


def save_norms(job: Job, frame: pd.DataFrame, title: str, *paragraphs: str) -> None:
    columns = {
        "tau": ("τ", "g"),
        "original": ("Error of ln P, original", ".3e"),
        "original_eoc": ("EOC", ".3f"),
        "improved": ("Error of ln P, improved", ".3e"),
        "improved_eoc": ("EOC", ".3f"),
    }
    rates = grid(job.settings["table_03"]["rates"])
    job.save_table(
        frame,
        [Panel.of(frame[frame["norm"] == norm], columns, name) for norm, (_, name) in NORMS.items()],
        title,
        f"CIR model with {wording.values(job.settings['cir_example'])}. Norms are over r from {rates[0]:g} to "
        f"{rates[-1]:g} in steps of {rates[1] - rates[0]:.3g}. EOC is the experimental order of convergence.",
        *paragraphs,
    )
