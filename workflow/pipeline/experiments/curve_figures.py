"""Figures 3 and 5 both show a few days' curves."""

import pandas as pd

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure


def _long_form(curves: dict[str, pd.Series]) -> pd.DataFrame:
    return pd.DataFrame(
        {"date": curve.name, "curve": label, "maturity": tau, "rate": rate}
        for label, curve in curves.items()
        for tau, rate in curve.items()
    )


def save_curve_numbers(job: Job, curves: dict[str, pd.Series], *caption: str) -> None:
    """``curves`` maps a legend entry to a curve, which is named by its date."""
    job.save_numbers(_long_form(curves), *caption)


def draw_curves(frame: pd.DataFrame, legend_columns: int) -> Figure:
    figure, axes = new_figure()
    for (label, curve), marker in zip(frame.groupby("curve", sort=False), MARKERS, strict=False):
        axes.plot(12 * curve["maturity"], 100 * curve["rate"], marker=marker, label=label)
    axes.set(xlabel="Maturity (months)", ylabel="Euribor (% a year)", xlim=(0, None))
    legend_above(figure, legend_columns)
    return figure


def save_curves(job: Job, curves: dict[str, pd.Series], legend_columns: int, *caption: str) -> None:
    """Both at once, for a user's rule that computes and draws."""
    frame = _long_form(curves)
    job.save_figure(draw_curves(frame, legend_columns), frame, *caption)
