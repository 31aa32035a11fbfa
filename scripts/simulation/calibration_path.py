"""The simulated short rate behind Table 4."""

import pandas as pd

from pipeline.experiments.cir_experiment import simulate_rates
from pipeline.job import Job


def main(job: Job) -> None:
    path = simulate_rates(job.settings, 1, job.settings["calibration"]["seed"])[0]
    job.write_csv("csv", pd.DataFrame({"short_rate": path}).rename_axis("day").reset_index())
