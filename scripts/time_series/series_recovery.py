"""Each method's bias and coverage on simulated series."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import model_names, wording
from pipeline.experiments.series_fits import METHOD_TITLES, options_of
from pipeline.job import Job
from shortrates.models.registry import named_model
from shortrates.reporting.tables import Panel

CORRECTED = "corrected speed"
COLUMNS = {
    "method": ("Method", ""),
    "mean": ("Mean", ".4g"),
    "bias": ("Bias", ".2g"),
    "bias_error": ("±", ".1g"),
    "median_bias": ("Median bias", ".2g"),
    "rmse": ("RMSE", ".2g"),
    "coverage": ("Coverage", ".0%"),
    "fits": ("Fits", "d"),
}


def outcomes(fit: sr.SeriesFit, model: sr.Model, level: float) -> Iterator[tuple[str, float, float, bool]]:
    """The truth, the estimate, and whether the interval holds the truth."""
    truth, drift = model.parameter_values(), model.real_world().linear_drift()
    for name, low, high in fit.intervals(level).itertuples():
        yield name, truth[name], fit.parameters[name], low <= truth[name] <= high
    if fit.mean_reversion and drift is not None:
        speed, (low, high) = -drift[1].item(), fit.mean_reversion.interval(level)
        yield CORRECTED, speed, fit.mean_reversion.corrected, low <= speed <= high


def main(job: Job) -> None:
    settings = job.settings["series_recovery"]
    model, step = (
        named_model(model_names.located(settings["model"]), settings["parameters"]),
        1 / settings["steps_per_year"],
    )
    times = np.arange(round(settings["years"] / step) + 1) * step
    paths = sr.simulate(model, settings["rate"], times, settings["paths"], settings["seed"])
    rows: list[tuple[Any, ...]] = []
    warnings.simplefilter("ignore", sr.FitWarning)
    for method in settings["methods"]:
        for number, path in enumerate(paths):
            options = options_of(method, settings | {"seed": number})
            try:
                fit = sr.fit_series(path, model, method, settings["fixed"], step, **options)
            except ValueError as error:  # the column of fits counts the others
                print(f"{method} refused path {number}: {error}")
                continue
            rows += [(method, *outcome) for outcome in outcomes(fit, model, settings["level"])]
    if not rows:
        raise ValueError("every method refused every series; the log says why. Change series_recovery")

    found = pd.DataFrame(rows, columns=["method", "parameter", "truth", "estimate", "covered"])
    groups = found.assign(error=found["estimate"] - found["truth"]).groupby(
        ["parameter", "method", "truth"], sort=False
    )
    frame = groups.agg(
        mean=("estimate", "mean"),
        bias=("error", "mean"),
        bias_error=("error", "sem"),
        median_bias=("error", "median"),
        rmse=("error", lambda errors: np.sqrt(np.mean(errors**2))),
        coverage=("covered", "mean"),
        fits=("error", "size"),
    ).reset_index()
    level, count = settings["level"], settings["paths"]
    job.save_table(
        frame,
        [
            Panel.of(
                block.assign(method=block["method"].map(METHOD_TITLES)),
                COLUMNS,
                wording.values({name: truth}),
            )
            for (name, truth), block in frame.groupby(["parameter", "truth"], sort=False)
        ],
        "Bias and coverage of each method on simulated series",
        f"{count} series of {len(times) - 1} steps over {settings['years']:g} years, "
        f"from the {model_names.title(settings['model'])} model "
        f"with {wording.values(settings['parameters'])}. ± is the standard error of the bias. Coverage is the share of "
        f"{level:.0%} intervals that hold the truth, itself uncertain by {np.sqrt(level * (1 - level) / count):.0%}. "
        "The corrected speed comes from a regression that all methods share.",
        wording.further("Raise series_recovery.paths to measure the bias and the coverage more precisely."),
    )
