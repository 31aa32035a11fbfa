"""Table 1: the special cases of the CKLS model."""

import pandas as pd

import shortrates as sr
from pipeline.job import Job
from shortrates.reporting.tables import Math, Panel


def main(job: Job) -> None:
    rows = [
        {"name": name, "model": case.title, "equation": case.equation(), **case.fixed}
        for name, case in sr.SPECIAL_CASES.items()
    ]
    frame = pd.DataFrame(rows, columns=["name", "model", "equation", "alpha", "beta", "gamma"])
    columns = {"model": ("Model", ""), "equation": ("Equation for the short rate", "")}
    job.save_table(
        frame,
        [Panel.of(frame.assign(equation=frame["equation"].map(Math)), columns)],
        "One-factor models as special cases of the CKLS process",
        "Generated from the library's named restrictions, those that Chan, Karolyi, Longstaff and Sanders test.",
    )
