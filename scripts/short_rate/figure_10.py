"""Figure 10: the short rate estimated from Euribor, against EONIA."""

import math

from matplotlib.dates import DateFormatter, MonthLocator

from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.reporting.style import legend_above, new_figure


def main(job: Job) -> None:
    settings, rates, fits = job.settings["short_rate"], job.read("rates"), job.read("fits")
    columns = min(len(fits), 2)
    rows = math.ceil(len(fits) / columns)
    figure, panels = new_figure(rows, columns, height=0.8 + 2.5 * rows, squeeze=False)
    for axes, year in zip(panels.flat, fits["year"], strict=False):
        period = 100 * rates.loc[str(year)]
        axes.plot(period["eonia"], color="C1", linewidth=0.6, label="EONIA")
        axes.plot(period["short_rate"], color="C0", linewidth=1.4, label="Estimated short rate")
        axes.xaxis.set(major_locator=MonthLocator(range(1, 13, 3)), major_formatter=DateFormatter("%b"))
        axes.set(xlabel=f"Date in {year}", ylabel="Rate (% a year)")
    for axes in panels.flat[len(fits) :]:
        axes.remove()
    legend_above(figure)
    job.save_figure(
        figure,
        rates.reset_index(),
        "The short rate estimated from Euribor term structures, and EONIA",
        f"Our choices: the years {wording.series(fits['year'])}, each fitted alone, with all tenors, "
        f"γ = {settings['gamma']:g} and {wording.WEIGHTS[settings['weights']]}. EONIA takes no part in the fit.",
        *(f"{fit.year}: {fit.remarks}." for fit in fits.dropna(subset="remarks").itertuples()),
    )
