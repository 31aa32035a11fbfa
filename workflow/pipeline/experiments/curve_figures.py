"""Figures 3 and 5 both show a few days' curves."""

import pandas as pd

from pipeline.job import Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure


def save_curves(job: Job, curves: dict[str, pd.Series], legend_columns: int, *caption: str) -> None:
    """``curves`` maps a legend entry to a curve, which is named by its date."""
    figure, axes = new_figure()
    rows = []
    for (label, curve), marker in zip(curves.items(), MARKERS, strict=False):
        axes.plot(12 * curve.index, 100 * curve.to_numpy(), marker=marker, label=label)
        rows += [
            {"date": curve.name, "curve": label, "maturity": tau, "rate": rate} for tau, rate in curve.items()
        ]
    axes.set(xlabel="Maturity (months)", ylabel="Euribor (% a year)", xlim=(0, None))
    legend_above(figure, legend_columns)
    job.save_figure(figure, pd.DataFrame(rows), *caption)
