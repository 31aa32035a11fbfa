"""Each method's bias and coverage."""

from pipeline.experiments import wording
from pipeline.job import Figure, Job
from pipeline.pictures.coverage import draw_coverage
from shortrates.reporting.dots import draw_dots
from shortrates.reporting.style import legend_above, new_figure

CAPTION = (
    "Estimators on simulated series. Bias is relative to the true value, with bars of two standard errors; a "
    "parameter whose true value is zero has none. Coverage is the share of intervals that hold the true value; the "
    "dashed line is the nominal level, and the band is two binomial standard errors around it."
)


def draw(job: Job) -> Figure:
    frame, settings = job.read("csv"), job.settings["series_recovery"]
    size = frame["truth"].abs().where(frame["truth"] != 0) / 100
    table = frame.assign(
        method=frame["method"].str.replace("_", " ").str.capitalize().replace("[Gg]mm", "GMM", regex=True),
        parameter=frame["parameter"].map(wording.symbol).replace("corrected speed", "Corrected speed"),
        bias=frame["bias"] / size,
        bias_error=frame["bias_error"] / size,
    ).pivot_table(["bias", "bias_error", "coverage"], "method", "parameter", sort=False, dropna=False)
    figure, (left, right) = new_figure(1, 2, height=2 + 0.4 * len(table), sharey=True)
    left.axvline(0, color="black", linestyle="--")
    draw_dots(left, table["bias"], 2 * table["bias_error"])
    left.set_xlabel("Bias (% of the true value)")
    draw_coverage(right, table["coverage"], settings["level"], settings["paths"])
    legend_above(figure)
    return figure
