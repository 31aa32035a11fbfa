"""The likelihood estimators on Table 2's series."""

import shortrates as sr
from pipeline.experiments.fit_tables import save_fits
from pipeline.experiments.us_series import substitute_series
from pipeline.job import Job
from shortrates.estimation.core.fits import Fit


def main(job: Job) -> None:
    fits: dict[str, Fit] = {}
    for name, series in substitute_series(job).items():
        fits[f"{name}, Nowman"] = sr.fit_nowman(series, step=1 / 12)
        fits[f"{name}, exact Vasicek"] = sr.fit_maximum_likelihood(series, "vasicek", step=1 / 12)
        fits[f"{name}, exact CIR"] = sr.fit_maximum_likelihood(series, "cir", step=1 / 12)
    save_fits(
        job,
        fits,
        "Likelihood estimates from one-month US rates",
        "RMSE is that of the forecast one month ahead.",
    )
