"""Figure 7: the VIX index."""

from pipeline.job import Job
from shortrates.reporting.style import new_figure


def main(job: Job) -> None:
    settings = job.settings["figure_07"]
    vix = job.read_series("vix", settings["start"], settings["end"])

    figure, axes = new_figure()
    axes.plot(100 * vix, linewidth=0.6)
    axes.set(xlabel="Date", ylabel="VIX (volatility, % a year)", ylim=(0, None))
    job.save_figure(
        figure,
        vix.reset_index(),
        "VIX, the Cboe Volatility Index",
        f"Our choice: daily closes from {vix.index[0]:%Y-%m-%d} to {vix.index[-1]:%Y-%m-%d}.",
    )
