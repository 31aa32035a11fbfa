"""Table 6: successive orders of two expansions in the Black–Karasinski model."""

import math
import warnings

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.examples import black_karasinski_examples
from pipeline.job import Job
from shortrates.reporting.tables import Panel

METHODS = {"taylor": "Taylor", "exponent_expansion": "Exponent expansion", "exact": "Exact"}


def prices_of(model: sr.Model, tau: list[float], r: float, method: str, order: int) -> list[float]:
    """NaN at each maturity where the series gives no price."""
    try:
        return list(sr.bond_price(model, tau, r, method, order=order))
    except sr.AccuracyError:
        return [prices_of(model, [t], r, method, order)[0] for t in tau] if tau[1:] else [math.nan]


def main(job: Job) -> None:
    settings, given = job.settings["table_06"], job.settings["black_karasinski"]
    models, tau = black_karasinski_examples(job.settings), settings["maturities"]
    frame = pd.DataFrame([(t, n) for n in settings["orders"] for t in tau], columns=["tau", "order"])
    for suffix, model in models.items():
        for method in ("taylor", "exponent_expansion"):
            with warnings.catch_warnings(
                action="ignore", category=sr.AccuracyWarning
            ):  # low orders are the point
                prices = [prices_of(model, tau, given["rate"], method, n) for n in settings["orders"]]
            frame[method + suffix] = [price for row in prices for price in row]
        frame["exact" + suffix] = sr.bond_price(model, frame["tau"], given["rate"], "pde")
    frame = frame.sort_values(["tau", "order"])
    columns = {
        name + suffix: (heading + "*" * bool(suffix), ".6f")
        for suffix in models
        for name, heading in METHODS.items()
    }
    job.save_table(
        frame,
        [
            Panel.of(block, {"order": ("Order", "d"), **columns}, f"τ = {t:g}")
            for t, block in frame.groupby("tau")
        ],
        "Successive approximations of the bond price in the Black–Karasinski model",
        wording.black_karasinski(given),
        *(
            ["A dash means that the series diverges and gives no price."]
            if frame.isna().any(axis=None)
            else []
        ),
    )
