"""The two public substitutes for the one-month rates of Chan, Karolyi, Longstaff and Sanders."""

import pandas as pd

from pipeline.job import Job


def substitute_series(job: Job) -> dict[str, pd.Series]:
    period = job.settings["time_series"]["start"], job.settings["time_series"]["end"]
    return {name: job.read_series(name.lower(), *period) for name in ("Irates", "Mishkin")}
