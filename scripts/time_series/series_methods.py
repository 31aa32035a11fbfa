"""Table 2's models by every method."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.series_fits import METHOD_TITLES, estimates, options_of
from pipeline.experiments.us_series import substitute_series
from pipeline.job import Job
from shortrates.reporting.tables import Panel

#: The title and γ of each.
MODELS = {"ckls": ("Unrestricted", None), "vasicek": ("Vasicek", 0), "cir": ("CIR", 0.5)}
COLUMNS = {
    "method": ("Method", ""),
    "alpha": ("α", ".4f"),
    "beta": ("β", ".3f"),
    "beta_corrected": ("β corrected", ".3f"),
    "beta_low": ("95% from", ".2f"),
    "beta_high": ("to", ".2f"),
    "sigma": ("σ", ".4f"),
    "gamma": ("γ", ".3f"),
}


def line(fit: sr.SeriesFit) -> dict[str, float]:
    low, high = fit.intervals().loc["beta"]
    corrected = -fit.mean_reversion.corrected if fit.mean_reversion else np.nan
    return fit.model.parameter_values() | {"beta_corrected": corrected, "beta_low": low, "beta_high": high}


def main(job: Job) -> None:
    settings = job.settings["series_methods"] | {"lags": job.settings["time_series"]["lags"]}
    fits, panels = {}, []
    for name in settings["series"]:
        series = substitute_series(job)[name]
        for model, (title, gamma) in MODELS.items():
            for method in METHOD_TITLES:
                fits[name, model, method] = (
                    sr.fit_nowman(series, gamma)
                    if method == "nowman"
                    else sr.fit_series(series, model, method, **options_of(method, settings))
                )
            rows = [
                {"method": text, **line(fits[name, model, method])} for method, text in METHOD_TITLES.items()
            ]
            panels.append(Panel.of(pd.DataFrame(rows), COLUMNS, f"{title}, from the {name} series"))
    blocks = {
        key: estimates(fit).assign(beta_corrected=line(fit)["beta_corrected"]) for key, fit in fits.items()
    }
    frame = pd.concat(blocks, names=["series", "model", "method"]).reset_index()
    seen = sum(bool(fit.mean_reversion and fit.mean_reversion.detected) for fit in fits.values())
    job.data_kinds.add("substitute")
    job.save_table(
        frame,
        panels,
        "Table 2's models by every method",
        f"The intervals of β hold near a unit root; {seen} of the {len(fits)} show mean reversion. The expansion has "
        f"order {settings['order']}. Bayes gives posterior medians from {settings['chains']} chains of "
        f"{settings['draws']} draws, with R-hat at most {frame['r_hat'].max():.2f}. The CSV has every standard "
        "error, interval and prior.",
        *wording.fit_remarks(
            {
                f"{name}, {MODELS[model][0]}, robust GMM": fit
                for (name, model, method), fit in fits.items()
                if method == "robust_gmm"
            }
        ),
    )
