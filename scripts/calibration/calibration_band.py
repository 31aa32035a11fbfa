"""How Table 4 varies with the random path, which the survey does not publish."""

import pandas as pd

from pipeline.experiments.cir_experiment import exact_curves, fit_each_gamma, simulate_rates
from pipeline.job import Job
from shortrates.reporting.tables import Panel

QUANTITIES = {"alpha": ("α", ".5f"), "beta": ("β", ".4f"), "sigma": ("σ", ".4f"), "objective": ("F", ".1e")}


def main(job: Job) -> None:
    settings, band = job.settings, job.settings["calibration"]["band"]
    paths = simulate_rates(settings, band["paths"], band["seed"])
    fits = pd.concat(fit_each_gamma(settings, exact_curves(settings, r), r, checked=False) for r in paths)
    groups, tail = fits.groupby(["maturities", "gamma"], sort=False), (1 - band["level"]) / 2
    ends = {"low": tail, "high": 1 - tail}
    bands = {
        f"{name}_{end}": groups[name].quantile(level) for name in QUANTITIES for end, level in ends.items()
    }
    frame = pd.DataFrame({**bands, "wins": groups["best"].sum()}).reset_index()

    columns = {
        f"{name}_{end}": (f"{sign} {end}", spec) for name, (sign, spec) in QUANTITIES.items() for end in ends
    }
    columns = {"gamma": ("γ", "g"), **columns, "wins": ("Best", "d")}
    job.save_table(
        frame,
        [Panel.of(block, columns, f"Maturities in {name}") for name, block in frame.groupby("maturities")],
        "Range of Table 4's CKLS estimates over many simulated paths",
        f"Central {100 * band['level']:g}% bands over {band['paths']} paths, seed {band['seed']}. Best counts the "
        f"paths on which that γ has the least F. Of the {len(fits)} fits, "
        f"{(fits['sigma'] == 0).sum()} have σ on its bound of 0.",
    )
