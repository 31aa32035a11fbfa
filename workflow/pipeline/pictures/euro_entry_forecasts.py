"""Each model's forecast errors against the random walk's."""

from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from pipeline.job import Figure, Job
from shortrates.reporting.dots import draw_dots
from shortrates.reporting.style import legend_above, new_figure

CAPTION = (
    "Forecasts of the spread before euro entry: each model's root mean square error over that of the random walk, "
    "on a logarithmic scale. A model beats the random walk to the left of the dashed line."
)
MODELS = {"bridge_bp": "Bridge", "fitted_bridge_bp": "Fitted bridge", "corzo_schwartz_bp": "Corzo–Schwartz"}


def draw(job: Job) -> Figure:
    errors = job.read("csv").set_index("country")
    figure, axes = new_figure(height=2 + 0.22 * len(errors))
    draw_dots(axes, errors[list(MODELS)].div(errors["random_walk_bp"], axis=0).rename(columns=MODELS))
    axes.axvline(1, color="black", linestyle="--")
    axes.set(xscale="log", xlabel="RMSE relative to the random walk")
    axes.xaxis.set(
        major_locator=LogLocator(subs=(1, 2, 5)),
        major_formatter=FormatStrFormatter("%g"),
        minor_formatter=NullFormatter(),
    )
    legend_above(figure)
    return figure
