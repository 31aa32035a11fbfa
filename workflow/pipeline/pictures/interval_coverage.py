"""The coverage and the width of the curve estimators' intervals."""

from collections.abc import Callable
from typing import Any

from pipeline.experiments import wording
from pipeline.job import Figure, Job
from pipeline.pictures.coverage import draw_coverage
from shortrates.reporting.dots import draw_dots
from shortrates.reporting.style import legend_above, new_figure

CAPTION = (
    "Confidence intervals from simulated yield curves, by estimator and kind of noise. Coverage is the share that "
    "hold the true value; the dashed line is the nominal level, and the band is two binomial standard errors around "
    "it. Relative width is the median interval over the one that the estimates' root mean square error would need."
)
WORDS: dict[str, Callable[[Any], str | None]] = {
    "gamma": lambda gamma: f"γ = {gamma:g}",
    "short_rate": lambda how: f"$r$ {how}",
    "weights": wording.WEIGHTS.get,
    "pricing": wording.PRICINGS.get,
}


def draw(job: Job) -> Figure:
    frame, settings = job.read("csv"), job.settings["interval_coverage"]
    keys = [key for key in WORDS if key in ("gamma", "short_rate") or frame[key].nunique() > 1]
    cases = frame.groupby(keys, sort=False)
    figure, panels = new_figure(
        len(cases), 2, height=1 + 1.6 * len(cases), sharex="col", sharey=True, squeeze=False
    )
    for (left, right), (case, block) in zip(panels, cases, strict=True):
        named = block.assign(
            noise=block["noise"].str.capitalize(), parameter=block["parameter"].map(wording.symbol)
        )
        table = named.pivot_table(["coverage", "width"], "noise", "parameter", sort=False)
        draw_coverage(left, table["coverage"], settings["level"], settings["samples"])
        right.axvline(1, color="black", linestyle="--")
        draw_dots(right, table["width"])
        right.set_xlabel("Relative width")
        title = ", ".join(str(WORDS[key](value)) for key, value in zip(keys, case, strict=True))
        left.set_title(title, loc="left")
        for axes in (left, right):
            axes.label_outer()
    figure.supylabel("Noise in the yields", fontsize="medium")
    legend_above(figure)
    return figure
