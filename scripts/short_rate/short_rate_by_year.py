"""The short-rate estimate for each year, across the changes of tenors and into negative rates."""

import shortrates as sr
from pipeline.experiments import wording, yearly_fits
from pipeline.job import Job


def main(job: Job) -> None:
    settings = dict(job.settings["short_rate_by_year"])
    years = settings.pop("years")
    fits = {
        year: sr.estimate_short_rate(job.read_curves("euribor", year, year), **settings) for year in years
    }
    frame, panels = yearly_fits.tabulate(fits, job.read_series("eonia"))
    job.save_table(
        frame,
        panels,
        f"The short rate from Euribor by year, with γ = {settings['gamma']:g} and {wording.WEIGHTS[settings['weights']]}",
        yearly_fits.EXPLANATION,
        *wording.fit_remarks(fits),
    )
