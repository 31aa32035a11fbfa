"""Figure 10: the short rate estimated from Euribor, against EONIA."""

import math

from pipeline.experiments import wording, yearly_fits
from pipeline.job import Figure, Job
from shortrates.reporting.style import legend_above, line_width, new_figure


def main(job: Job) -> None:
    settings, rates, fits = job.settings["short_rate"], job.read("rates"), job.read("fits")
    job.save_numbers(
        rates.reset_index(),
        "The short rate estimated from Euribor term structures, and EONIA",
        f"Our choices: the years {wording.series(fits['year'])}, each fitted alone, with all tenors, "
        f"γ = {settings['gamma']:g} and {wording.WEIGHTS[settings['weights']]}. EONIA takes no part in the fit.",
        *yearly_fits.remarks(fits),
    )


def draw(job: Job) -> Figure:
    from matplotlib.dates import DateFormatter, MonthLocator

    rates = 100 * job.read("csv")
    years = rates.groupby(rates.index.year)
    columns = min(len(years), 2)
    rows = math.ceil(len(years) / columns)
    figure, panels = new_figure(rows, columns, height=0.8 + 2.5 * rows, squeeze=False)
    for axes, (year, period) in zip(panels.flat, years, strict=False):
        axes.plot(
            period["short_rate"],
            color="C0",
            linewidth=line_width(1.3),
            label="Estimated short rate",
            zorder=3,
        )
        axes.plot(period["eonia"], color="C1", linewidth=line_width(0.6), label="EONIA")
        axes.xaxis.set(major_locator=MonthLocator(range(1, 13, 3)), major_formatter=DateFormatter("%b"))
        axes.set(xlabel=f"Date in {year}", ylabel="Rate (% a year)")
    for axes in panels.flat[len(years) :]:
        axes.remove()
    legend_above(figure)
    return figure
