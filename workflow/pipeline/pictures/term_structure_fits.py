"""The errors of fit and of forecasts, by maturity."""

from matplotlib.ticker import FormatStrFormatter, LogLocator, NullLocator

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, line_width, new_figure

CAPTION = (
    "Root mean square errors of yields, by maturity, on logarithmic scales. The first row is the fit to the early "
    "dates. The others are forecasts of the later dates; a model beats the random walk where its line is below the "
    "dashed one."
)


def draw(job: Job) -> Figure:
    frame = job.read("csv").query("months_ahead != 0").fillna({"months_ahead": 0})
    horizons, curves = sorted(set(frame["months_ahead"])), list(dict.fromkeys(frame["curves"]))
    estimators = list(dict.fromkeys(frame["estimator"]))
    figure, panels = new_figure(
        len(horizons), len(curves), height=1.2 + 1.75 * len(horizons), sharex="col", squeeze=False
    )
    for (name, months), block in frame.groupby(["curves", "months_ahead"]):
        axes = panels[horizons.index(months), curves.index(name)]
        for estimator, line in block.groupby("estimator", sort=False):
            number, step = estimators.index(estimator), max(1, len(line) // 4)
            axes.plot(
                line["maturity"],
                line["rmse_bp"],
                color=f"C{number}",
                linewidth=line_width(0.8),
                marker=MARKERS[number % len(MARKERS)],
                markerfacecolor="white",
                markevery=(number % step, step),
                label=estimator,
            )
        if months:
            walk = block.groupby("maturity")["random_walk_bp"].first()
            axes.plot(walk, "--", color="black", linewidth=line_width(1.3), label="Random walk")
        axes.set_yscale("log")
        low, high = axes.get_ylim()
        axes.yaxis.set(
            major_locator=LogLocator(subs=(1, 3) if high > 12 * low else (1, 2, 3, 5)),
            major_formatter=FormatStrFormatter("%g"),
            minor_locator=NullLocator(),
        )
    for axes, months in zip(panels[:, 0], horizons, strict=True):
        axes.set_ylabel(f"{months:g} month{'s' * (months != 1)} ahead" if months else "In sample")
    for top, bottom, name in zip(panels[0], panels[-1], curves, strict=True):
        top.set_title(name)
        bottom.set_xlabel("Maturity (years)")
    figure.supylabel("RMSE (basis points)", fontsize="medium")
    legend_above(figure, 3)
    return figure
