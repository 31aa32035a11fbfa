"""Table 2: GMM estimates of the CKLS model and tests of the Vasicek and CIR restrictions."""

import pandas as pd

import shortrates as sr
from pipeline.experiments.us_series import substitute_series
from pipeline.job import Job
from shortrates.reporting.tables import Panel

MODELS = {"ckls": "unrestricted", "vasicek": "vasicek", "cir": "cir"}
NAMES = {"unrestricted": "Unrestricted", "vasicek": "Vasicek", "cir": "CIR"}
HEADINGS = {"alpha": "α", "beta": "β", "sigma_squared": "σ²", "gamma": "γ", "p_value": "P-value"}


def main(job: Job) -> None:
    settings = job.settings["time_series"]
    tests = {
        name: sr.restriction_tests(series, lags=settings["lags"])
        for name, series in substitute_series(job).items()
    }
    frame = pd.concat(
        {name: table.loc[list(MODELS)] for name, table in tests.items()}, names=["series"]
    ).reset_index()
    frame = frame.assign(model=frame["model"].map(MODELS), sigma_squared=frame["sigma"] ** 2)
    blocks = {f"From the {name} series": block for name, block in frame.groupby("series")}
    blocks["As printed"] = pd.read_csv(
        job.inputs["published"], comment="#"
    )  # shown only; nothing is computed from it
    columns = {"model": ("Model", ""), **{name: (heading, ".4f") for name, heading in HEADINGS.items()}}
    job.data_kinds.add("substitute")
    job.save_table(
        frame,
        [
            Panel.of(block.assign(model=block["model"].map(NAMES)), columns, title)
            for title, block in blocks.items()
        ],
        "GMM estimates of the CKLS model, and tests of the Vasicek and CIR restrictions",
        f"One-month US rates from {settings['start']} to {settings['end']}. Standard errors are in the CSV, and with "
        "the other restrictions in the supplement ckls_restrictions.",
    )
