"""Both curve estimators on a real panel that needs no download."""

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.fit_tables import save_fits
from pipeline.job import Job
from shortrates.estimation.core.fits import Fit


def main(job: Job) -> None:
    settings = job.settings["us_curve_fits"]
    curves = job.read_curves("irates", settings["start"], settings["end"]).loc[
        :, : settings["longest_maturity"]
    ]
    fits: dict[str, Fit] = {}
    for gamma in settings["gammas"]:
        options = {name: settings[name] for name in ("weights", "pricing")}
        fits[f"r observed, γ = {gamma:g}"] = sr.calibrate(
            curves.iloc[:, 1:], curves.iloc[:, 0], gamma, **options
        )
        fits[f"r estimated, γ = {gamma:g}"] = sr.estimate_short_rate(curves, gamma, **options)
    save_fits(
        job,
        fits,
        "The CKLS model fitted to monthly US yield curves",
        f"The Irates panel from {settings['start']} to {settings['end']}, maturities to {curves.columns[-1]:g} years, "
        f"{wording.WEIGHTS[settings['weights']]}, by {wording.PRICINGS[settings['pricing']]}. "
        "The observed short rate is the one-month yield.",
    )
