"""The test of every restriction in Table 1."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.us_series import substitute_series
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    lags = job.settings["time_series"]["lags"]
    tests = {name: sr.restriction_tests(series, lags=lags) for name, series in substitute_series(job).items()}
    titles = {"ckls": "Unrestricted", **{name: case.title for name, case in sr.SPECIAL_CASES.items()}}
    columns = {"model": ("Model", "")}
    for name in ("alpha", "beta", "sigma", "gamma"):
        columns |= {name: (wording.symbol(name), ".3f"), f"{name}_error": ("±", ".3f")}
    columns |= {
        "statistic": ("χ²", ".2f"),
        "p_value": ("P-value", ".4f"),
        "unit_root_p_value": ("At a unit root", ".4f"),
        "rmse_bp": ("RMSE (bp)", ".1f"),
    }
    job.save_table(
        pd.concat(tests, names=["series"]).reset_index(),
        [Panel.of(table.rename(index=titles).reset_index(), columns, name) for name, table in tests.items()],
        "GMM tests of the special cases of the CKLS model on one-month US rates",
        "± is one asymptotic standard error. All models share the unrestricted weighting matrix, and χ² has one "
        "degree of freedom for each restriction. That law fails for a model without mean reversion, where the "
        "P-value at a unit root holds. RMSE is that of the forecast one month ahead.",
    )
