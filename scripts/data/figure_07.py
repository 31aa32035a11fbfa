"""Figure 7: the VIX index."""

from pipeline.job import Figure, Job
from shortrates.reporting.style import line_width, new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_07"]
    vix = job.read_series("vix", settings["start"], settings["end"])

    job.save_numbers(
        vix.reset_index(),
        "VIX, the Cboe Volatility Index",
        f"Our choice: daily closes from {vix.index[0]:%Y-%m-%d} to {vix.index[-1]:%Y-%m-%d}.",
    )


def draw(job: Job) -> Figure:
    figure, axes = new_figure()
    axes.plot(100 * job.read_series("csv"), linewidth=line_width(0.55))
    axes.set(xlabel="Date", ylabel="VIX (volatility, % a year)", ylim=(0, None))
    return figure
