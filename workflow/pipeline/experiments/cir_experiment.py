"""Table 4's experiment: daily curves made by the exact CIR formula along a simulated path."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments.examples import cir_example


def simulate_rates(settings: dict[str, Any], paths: int, seed: int) -> Any:
    model, path = cir_example(settings), settings["calibration"]["path"]
    if path["start"] is None and model.beta >= 0:
        raise ValueError(
            f"beta = {model.beta:g} gives no long-run mean to start from; set calibration.path.start"
        )
    start = -model.alpha / model.beta if path["start"] is None else path["start"]
    return sr.simulate(model, start, np.arange(path["days"]) / path["days_per_year"], paths, seed)


def exact_curves(settings: dict[str, Any], short_rate: Any) -> dict[str, pd.DataFrame]:
    """One panel for each set of maturities, rounded as quotes are if the config asks for that."""
    fit, panels = settings["calibration"]["fit"], {}
    for name, tau in (("months", np.array(fit["months"]) / 12), ("years", np.array(fit["years"]))):
        yields = sr.zero_yield(cir_example(settings), tau, np.asarray(short_rate)[:, None])
        decimals = fit["quote_decimals"]
        panels[name] = pd.DataFrame(yields if decimals is None else yields.round(decimals + 2), columns=tau)
    return panels


def fit_each_gamma(
    settings: dict[str, Any], panels: dict[str, pd.DataFrame], short_rate: Any, *, checked: bool = True
) -> pd.DataFrame:
    """Unless ``checked``, the fits raise no warnings, and take under half the time."""
    fit = settings["calibration"]["fit"]
    options = {"weights": fit["weights"], "pricing": fit["pricing"], "check": checked}
    return table_of_fits(
        {
            (name, gamma): sr.calibrate(curves, short_rate, gamma, **options)
            for name, curves in panels.items()
            for gamma in fit["gammas"]
        }
    )


def table_of_fits(fits: dict[tuple[str, float], Any]) -> pd.DataFrame:
    """From the fits by their set of maturities and their γ."""
    rows = []
    for (name, gamma), found in fits.items():
        least = min(other.objective for (its_name, _), other in fits.items() if its_name == name)
        estimates = {key: found.parameters[key] for key in ("alpha", "beta", "sigma")}
        scores = {"objective": found.objective, "best": found.objective == least}
        rows.append({"maturities": name, "gamma": gamma, **estimates, **scores})
    return pd.DataFrame(rows)
