"""Tables of short-rate estimates made year by year."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from shortrates.estimation.core.findings import catalogue
from shortrates.reporting.tables import Panel

_PARAMETERS = {
    "year": ("Year", "d"),
    "alpha": ("α", ".6f"),
    "alpha_error": ("±", ".6f"),
    "beta": ("β", ".5f"),
    "beta_error": ("±", ".5f"),
    "sigma": ("σ", ".5f"),
    "sigma_error": ("±", ".5f"),
}
_QUALITY = {
    "year": ("Year", "d"),
    "tenors": ("Tenors", "d"),
    "objective": ("F", ".4e"),
    "rmse_bp": ("RMSE (bp)", ".2f"),
    "first_rate": ("First r", ".6f"),
    "last_rate": ("Last r", ".6f"),
    "eonia_mean_bp": ("r − EONIA (bp)", ".1f"),
    "eonia_rms_bp": ("RMS (bp)", ".1f"),
}
_SEPARATOR = " | "
EXPLANATION = (
    "± is one standard error, allowing for errors that persist. RMSE is over all quotes, unweighted. "
    "The last two columns are the mean and the root mean square of the estimate's distance from EONIA."
)


def estimates(fit: sr.CurveFit) -> dict[str, float]:
    errors = {f"{name}_error": error for name, error in fit.standard_errors.items()}
    return {**fit.parameters, **errors, "objective": fit.objective, "rmse_bp": fit.rmse_bp}


def tabulate(fits: dict[int, sr.CurveFit], eonia: pd.Series) -> tuple[pd.DataFrame, list[Panel]]:
    rows = []
    for year, fit in fits.items():
        gap = 1e4 * (fit.short_rate - eonia).dropna()
        if gap.empty:
            raise ValueError(f"the eonia data have no day of {year}; choose other years, or set data.eonia")
        rows.append(
            {
                "year": year,
                "tenors": fit.fitted.shape[1],
                **estimates(fit),
                "sigma_squared": fit.model.sigma**2,
                "first_rate": fit.short_rate.iloc[0],
                "last_rate": fit.short_rate.iloc[-1],
                "eonia_mean_bp": gap.mean(),
                "eonia_rms_bp": np.sqrt((gap**2).mean()),
                "exact_rmse_bp": fit.exact_rmse_bp,
                "remarks": "; ".join(each.detail for each in fit.findings),
                "finding_codes": _SEPARATOR.join(each.code for each in fit.findings),
                "remedies": _SEPARATOR.join(
                    dict.fromkeys(each.remedy for each in fit.findings if each.remedy)
                ),
            }
        )
    frame = pd.DataFrame(rows)
    return frame, [Panel.of(frame, _PARAMETERS, "Parameters"), Panel.of(frame, _QUALITY, "Fit")]


def remarks(frame: pd.DataFrame) -> list[str]:
    """From the frame of `tabulate`, or its CSV: each kind of finding with its years, and each remedy once."""

    def entries(column: str) -> dict[int, list[str]]:
        cells = zip(frame["year"], frame[column].fillna(""), strict=True)
        return {year: cell.split(_SEPARATOR) for year, cell in cells if cell}

    codes = catalogue()
    years = {
        year: [codes[name](codes[name].summary, "") for name in names]
        for year, names in entries("finding_codes").items()
    }
    remedies = (remedy for each in entries("remedies").values() for remedy in each)
    every_year = dict.fromkeys(frame["year"], ()) | years
    return wording.finding_remarks(every_year) + wording.folded(wording.remarks("Remedies", remedies))
