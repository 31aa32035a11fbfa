"""Estimates with their standard errors, one row a parameter, for any mix of estimators."""

import pandas as pd

from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.estimation.core.fits import Fit, LeastSquaresFit
from shortrates.reporting.tables import Panel, format_cell


def tabulate(fits: dict[str, Fit]) -> tuple[pd.DataFrame, list[Panel], list[str]]:
    """The frame for the CSV, its layout, and each fit's remarks."""
    blocks = {
        label: fit.summary().assign(rmse_bp=fit.rmse_bp, uncertainty=fit.uncertainty)
        for label, fit in fits.items()
    }
    frame = pd.concat(blocks, names=["fit"]).reset_index()
    names = list(frame["parameter"].unique())

    def cell(fit: Fit, name: str) -> str:
        if name not in fit.parameters:
            return "–"
        return f"{format_cell(fit.parameters[name], '.4g')} ± {format_cell(fit.standard_errors[name], '.2g')}"

    header = ["Fit", *map(wording.symbol, names), "RMSE (bp)"]
    rows = [
        [label, *(cell(fit, name) for name in names), f"{fit.rmse_bp:.3g}"] for label, fit in fits.items()
    ]
    own = {label: fit.exact_rmse_bp for label, fit in fits.items() if isinstance(fit, LeastSquaresFit)}
    if len(own) == len(fits):
        frame["exact_rmse_bp"] = frame["fit"].map(own)
        header.append("By exact prices")
        for row, rmse in zip(rows, own.values(), strict=True):
            row.append("–" if pd.isna(rmse) else f"{rmse:.3g}")
    methods = "; ".join(dict.fromkeys(fit.uncertainty for fit in fits.values()))
    return (
        frame,
        [Panel(header, [list(row) for row in rows])],
        [f"± is one standard error ({methods}).", *wording.fit_remarks(fits)],
    )


def save_fits(job: Job, fits: dict[str, Fit], title: str, *paragraphs: str) -> None:
    frame, panels, remarks = tabulate(fits)
    job.save_table(frame, panels, title, *paragraphs, *remarks)
