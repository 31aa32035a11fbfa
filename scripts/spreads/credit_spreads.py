"""The common risk-free rate and the countries' spreads behind Figure 11."""

import pandas as pd

import shortrates as sr
from pipeline.experiments.fit_tables import save_fits
from pipeline.job import Job

REFERENCE = "AAA curve"


def country_column(yields: pd.DataFrame, country: str) -> pd.Series:
    """Eurostat may add a remark in brackets to a country's name."""
    for name in yields:
        if name.partition(" (")[0] == country:
            return yields[name]
    raise ValueError(
        f"the government yields have no {country!r}; credit_spreads.countries may name {', '.join(yields)}"
    )


def main(job: Job) -> None:
    settings = job.settings["credit_spreads"]
    period = settings["start"], settings["end"]
    risk_free = job.read_curves("aaa_curve", *period).loc[:, : settings["longest_maturity"]]
    yields = job.read_period("government_yields", *period).resample("MS").mean()
    curves = {
        name: country_column(yields, name).to_frame(settings["yield_maturity"])
        for name in settings["countries"]
    }
    job.data_kinds.add("substitute")
    fit = sr.estimate_spreads(
        {REFERENCE: risk_free.resample("MS").mean(), **curves}, REFERENCE, weights=settings["weights"]
    )
    rates = pd.concat([fit.risk_free, fit.spreads, fit.rate_errors.add_suffix("_error")], axis=1)
    job.write_csv("rates", rates.reset_index())
    save_fits(
        job,
        {"Joint fit": fit},
        "The common factor behind Figure 11",
        f"Monthly means from {period[0]} to {period[1]}.",
    )
