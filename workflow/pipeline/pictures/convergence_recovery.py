"""How far each recovered parameter is from the truth."""

import re

from pipeline.job import Figure, Job
from shortrates.reporting.dots import draw_dots
from shortrates.reporting.style import legend_above, new_figure

CAPTION = (
    "The convergence model recovered from simulated curves: the size of each parameter's error, relative to its true "
    "value, on a logarithmic scale. A parameter whose true value is zero has no marker."
)


def _formula(name: str) -> str:
    return "$" + re.sub(r"_?([\dde])$", r"_\1", name).replace("sigma", r"\sigma") + "$"


def draw(job: Job) -> Figure:
    frame = job.read("csv")
    errors = frame.assign(
        short_rates="Short rates " + frame["short_rates"],
        error=100 * (frame["error"] / frame["true"].where(frame["true"] != 0)).abs(),
    ).pivot_table("error", "parameter", "short_rates", sort=False, dropna=False)
    figure, axes = new_figure()
    draw_dots(axes, errors)
    axes.set(xscale="log", xlabel="Absolute error (% of the true value)", ylabel="Parameter")
    axes.set_yticklabels(map(_formula, errors.index))
    axes.xaxis.set_major_formatter("{x:g}")
    legend_above(figure)
    return figure
