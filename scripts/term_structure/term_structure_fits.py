"""Gaussian factors beside the survey's estimator: errors by maturity, and forecasts out of sample."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.data.periods import period
from shortrates.data.tenors import tenor_label
from shortrates.estimation.filtering.backtest import later_scores
from shortrates.reporting.tables import Panel

TITLES = {"euribor": "Euribor", "aaa_curve": "AAA curve"}
SURVEY, TREND, WALK = "Survey's estimator", "Damped trend", "Random walk"
#: A user's own data may be too short for monthly rows, or lie on one side of the config's date.
_FEWEST_MONTHS, _FEWEST_ROWS = 48, 12
_SHOWN_MATURITIES = 7


def month_ends(curves: pd.DataFrame) -> pd.DataFrame:
    last_days = curves[~curves.index.to_period("M").duplicated(keep="last")]
    return last_days if len(last_days) >= _FEWEST_MONTHS else curves


def fitted_part(curves: pd.DataFrame, until: str) -> pd.DataFrame:
    early = period(None, until).select(curves)
    return early if _FEWEST_ROWS <= len(early) <= len(curves) - _FEWEST_ROWS else curves[: len(curves) // 2]


def later_errors(fit: Any, curves: pd.DataFrame, months: list[int], quotes: str, drift: str) -> pd.DataFrame:
    later = later_scores(fit, curves, np.array(months) / 12, quotes, drift, "model").reset_index()
    later = later.rename(columns={"forecasts": "count", "random_walk_rmse_bp": "random_walk_bp"})
    return later.assign(months_ahead=(12 * later["horizon"]).round(), sample="out")


def errors_of(fit: Any, curves: pd.DataFrame, months: list[int], quotes: str) -> pd.DataFrame:
    """In sample, which has no horizon, and then after the fit."""
    inside = pd.DataFrame({"count": fit.residuals.count(), "rmse_bp": 1e4 * (fit.residuals**2).mean() ** 0.5})
    later = later_errors(fit, curves, [0, *months], quotes, "fitted")
    return pd.concat([inside.rename_axis("maturity").reset_index().assign(sample="in"), later])


def pooled(rows: pd.DataFrame, column: str = "rmse_bp") -> float:
    return float(np.average(rows[column] ** 2, weights=rows["count"]) ** 0.5)


def compared(title: str, curves: pd.DataFrame, settings: dict[str, Any], quotes: str) -> tuple[Any, ...]:
    """One data set's rows of the CSV, its panels and its paragraphs."""
    early = fitted_part(curves, settings["fitted_until"])
    estimators: dict[str, Any] = {SURVEY: sr.estimate_short_rate}
    estimators |= {
        f"{n} factor{'s' * (n > 1)}": partial(sr.fit_curves, factors=n) for n in settings["factors"]
    }
    blocks, remarks, warned = {}, [], {}
    for label, estimator in estimators.items():
        try:
            fit = estimator(early, quotes=quotes)
            blocks[label] = errors_of(fit, curves, settings["months_ahead"], quotes)
            warned[f"{title}, {label}"] = fit.warnings
            last_fit = fit
        except ValueError as error:
            remarks.append(f"{title}, {label}: left out, since {error}.")
    if not blocks:
        raise ValueError(" ".join(remarks))
    models = list(blocks)
    # At quoted maturities this forecast is the same for every model.
    blocks[TREND] = later_errors(last_fit, curves, settings["months_ahead"], quotes, "trend")
    frame = pd.concat(blocks, names=["estimator"]).reset_index("estimator")
    inside, later = frame[frame["sample"] == "in"], frame[frame["sample"] == "out"]

    by_maturity = inside.pivot(index="estimator", columns="maturity", values="rmse_bp").loc[models]
    shown = np.unique(np.linspace(0, by_maturity.shape[1] - 1, _SHOWN_MATURITIES).round().astype(int))
    errors = by_maturity.iloc[:, shown].rename(columns=tenor_label)
    errors["All"] = inside.groupby("estimator").apply(pooled)
    ahead = later.groupby(["estimator", "months_ahead"]).apply(pooled).unstack().loc[list(blocks)]
    ahead.loc[WALK] = later.groupby("months_ahead").apply(pooled, "random_walk_bp").drop(0)
    beaten = [
        f"by {'the ' * (name in (SURVEY, TREND))}{name.lower()} at {tenor_label(months / 12)}"
        for months, name in ahead.drop(columns=0).idxmin().items()
        if name != WALK
    ]
    ahead.columns = [tenor_label(months / 12) + " ahead" if months else "Same day" for months in ahead]

    def panel(table: pd.DataFrame, text: str) -> Panel:
        columns = {"estimator": ("", ""), **{name: (name, ".1f") for name in table}}
        return Panel.of(table.reset_index(), columns, f"{title}: {text}")

    dates = f"{early.index[0]:%Y-%m} to {early.index[-1]:%Y-%m}, {len(early)} dates"
    panels = [
        panel(errors, f"in sample, {dates}"),
        panel(ahead, f"out of sample, until {curves.index[-1]:%Y-%m}"),
    ]
    outcome = f"is beaten {', '.join(beaten)}" if beaten else "wins: nothing beats it at any horizon"
    verdict = f"{title}: the random walk {outcome}."
    return frame.assign(curves=title), panels, verdict, remarks, warned


def main(job: Job) -> None:
    settings = job.settings["term_structure_fits"]
    conventions = {"euribor": settings["euribor_quotes"], "aaa_curve": "continuous"}
    frames, panels, verdicts, remarks, warned = zip(
        *(
            compared(TITLES[name], month_ends(job.read_curves(name)), settings, quotes)
            for name, quotes in conventions.items()
        ),
        strict=True,
    )
    columns = [
        "curves",
        "estimator",
        "sample",
        "months_ahead",
        "maturity",
        "count",
        "rmse_bp",
        "random_walk_bp",
    ]
    job.save_table(
        pd.concat(frames)[columns],
        [panel for pair in panels for panel in pair],
        "Gaussian factors and the survey's estimator: RMSE of yields in basis points",
        "Each model is fitted to the early dates, and forecasts by its fitted drift. The damped trend continues each "
        "quote's last monthly change. The random walk forecasts no change.",
        wording.further(
            "After the early dates, a model's parameters are fixed, and each day's state is filtered from the quotes "
            "so far. The damped trend is the default of the command forecast, and is damped by the autocorrelation "
            "of the changes so far. The survey's estimator has γ = 0, weights τ² and no price of risk. The CSV has "
            "every maturity."
        ),
        *verdicts,
        *wording.folded(
            (text for texts in remarks for text in texts), "Warning: some models could not be fitted."
        ),
        *wording.finding_remarks({label: found for each in warned for label, found in each.items()}),
    )
