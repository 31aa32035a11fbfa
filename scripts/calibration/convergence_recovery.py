"""The convergence model's parameters, recovered from its own simulated curves."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    trial = job.settings["convergence_recovery"]
    truth, tau = sr.Convergence(**trial["model"]), np.array(trial["maturities"])
    r_d, r_e = sr.simulate(truth, trial["start"], np.arange(trial["days"]) / 252, seed=trial["seed"])[:, 0]
    domestic = pd.DataFrame(sr.zero_yield(truth, tau, (r_d[:, None], r_e[:, None])), columns=tau)
    european = pd.DataFrame(sr.zero_yield(truth.european, tau, r_e[:, None]), columns=tau)

    known = {name: trial["model"][name] for name in ("gamma_d", "gamma_e", "rho")}
    fits = {
        "observed": sr.fit_convergence(domestic, european, r_d, r_e, **known, pricing=trial["pricing"]),
        "estimated": sr.fit_convergence(domestic, european, **known, pricing=trial["pricing"]),
    }
    frame = pd.DataFrame(
        {"short_rates": rates, "parameter": name, "true": true, "estimate": getattr(fit.model, name)}
        for rates, fit in fits.items()
        for name, true in sorted(trial["model"].items())
        if name not in known
    )
    frame["error"] = frame["estimate"] - frame["true"]

    wide = frame.pivot(index=["parameter", "true"], columns="short_rates", values="estimate").reset_index()
    wide["parameter"] = wide["parameter"].map(wording.symbol)
    columns = {"parameter": ("Parameter", ""), "true": ("True", ".5f")}
    worst = 1e4 * np.abs(fits["estimated"].short_rate - r_d).max()
    job.save_table(
        frame,
        [Panel.of(wide, columns | {rates: (f"Rates {rates}", ".5f") for rates in fits})],
        "The convergence model recovered from simulated curves",
        f"{trial['days']} days, seed {trial['seed']}, with {wording.values(known)} known. The curves come from the "
        f"model's best price, and are fitted by {wording.PRICINGS[trial['pricing']]}.",
        f"The estimated domestic rate is never more than {worst:.3f} basis points from the true one.",
    )
