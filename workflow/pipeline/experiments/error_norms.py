"""Norms over r of the errors of both Choi–Wirjanto forms: Table 3 and its continuation."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import resolution, wording
from pipeline.experiments.examples import ckls_with_volatility
from pipeline.experiments.grids import grid
from pipeline.job import Job
from shortrates.numerics.checks import Array
from shortrates.pricing.references import ckls_errors, norm_with_uncertainty, resolved_orders
from shortrates.reporting.tables import Panel

NORMS = {"max": (np.inf, "Maximum norm"), "l2": (2, "L₂ norm")}
FORMS = ("original", "improved")


def _model(settings: dict[str, Any]) -> sr.CKLS:
    gamma = settings["table_03"].get("gamma", 0.5)  # a user's rule may pass on the rates alone
    if settings["table_03"].get("same_volatility"):
        return ckls_with_volatility(settings, gamma)
    return sr.CKLS(**settings["cir_example"], gamma=gamma)


def _rates(settings: dict[str, Any]) -> Array:
    """For most γ the formulas hold negative powers of r, so that no norm exists on an interval from r = 0."""
    given = settings["table_03"]
    rates = grid(given["rates"])
    try:
        sr.error_coefficients(_model(settings), rates[0], "choi_wirjanto")
    except ValueError:
        rates = rates[rates >= given["lowest_rate"] * (1 - 1e-9)]
    if len(rates) < 2:
        raise ValueError(
            f"with γ = {given['gamma']:g} the rates start at table_03.lowest_rate, {given['lowest_rate']:g}, "
            "which leaves fewer than two of table_03.rates; lower it, or extend the rates"
        )
    return rates


def error_norms(settings: dict[str, Any], maturities: list[float]) -> pd.DataFrame:
    model, rates, tau = _model(settings), _rates(settings), np.array(maturities, dtype=float)
    errors = {
        form: ckls_errors(model, tau[:, None], rates, "choi_wirjanto", form == "improved") for form in FORMS
    }
    blocks = []
    for norm, (p, _) in NORMS.items():
        block: dict[str, Any] = {"norm": norm, "tau": tau}
        uncertainties = {}
        for form in FORMS:
            values, bounds = errors[form]
            block[form], uncertainty = norm_with_uncertainty(values, bounds, rates[1] - rates[0], p)
            block[f"{form}_eoc"] = [*resolved_orders(tau, block[form], uncertainty), np.nan]
            uncertainties[form + resolution.SUFFIX] = uncertainty
        blocks.append(pd.DataFrame(block | uncertainties))
    return pd.concat(blocks, ignore_index=True)


def _remarks(settings: dict[str, Any], frame: pd.DataFrame) -> list[str]:
    gamma, rates = _model(settings).gamma, _rates(settings)
    if gamma == 0:
        return ["For γ = 0 both forms are exact, so only rounding error is left, and it has no order."]
    orders = frame.loc[frame["tau"] != frame["tau"].iloc[-1], [f"{form}_eoc" for form in FORMS]]
    remarks = []
    if gamma != 0.5:
        remarks.append(
            "As τ → 0 the orders tend to 5 and 7. The reference is the Taylor series of ln P where it has converged, "
            "and elsewhere the PDE solver."
            + " The formulas are infinite at r = 0."
            * bool(rates[0] > settings["table_03"]["rates"]["from"])
        )
    return remarks + resolution.notes(frame, bool(orders.isna().any(axis=None)))


def save_norms(job: Job, frame: pd.DataFrame, title: str, *paragraphs: str) -> None:
    columns = {
        "tau": ("τ", "g"),
        "original": ("Error of ln P, original", ".3e"),
        "original_eoc": ("EOC", ".3f"),
        "improved": ("Error of ln P, improved", ".3e"),
        "improved_eoc": ("EOC", ".3f"),
    }
    model, rates, shown = _model(job.settings), _rates(job.settings), resolution.with_bounds(frame)
    stated = job.settings["cir_example"]
    name = "CIR" if model.gamma == 0.5 else "CKLS"
    stated = stated if model.gamma == 0.5 else stated | {"sigma": model.sigma, "gamma": model.gamma}
    job.save_table(
        frame,
        [Panel.of(shown[shown["norm"] == norm], columns, heading) for norm, (_, heading) in NORMS.items()],
        title,
        f"{name} model with {wording.values(stated)}. Norms are over r from {rates[0]:g} to "
        f"{rates[-1]:g} in steps of {rates[1] - rates[0]:.3g}. EOC is the experimental order of convergence.",
        *_remarks(job.settings, frame),
        *paragraphs,
    )
