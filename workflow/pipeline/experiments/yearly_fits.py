"""Tables of short-rate estimates made year by year."""

import numpy as np
import pandas as pd

import shortrates as sr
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
                "remarks": "; ".join(dict.fromkeys((*fit.warnings, *fit.notes))),
            }
        )
    frame = pd.DataFrame(rows)
    return frame, [Panel.of(frame, _PARAMETERS, "Parameters"), Panel.of(frame, _QUALITY, "Fit")]


def remarks(frame: pd.DataFrame) -> list[str]:
    return [f"{row.year}: {row.remarks}." for row in frame.itertuples() if row.remarks]
