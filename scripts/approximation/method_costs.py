"""What each method of the accuracy map costs. Times vary, so they go to the report and to no table file."""

import timeit
import warnings
from functools import partial

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments.examples import ckls_with_volatility
from pipeline.experiments.grids import grid
from pipeline.experiments.map_methods import compared_methods
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings = job.settings["accuracy_map"]
    gamma, rates, tau = max(settings["gammas"]), grid(settings["rates"])[:, None], np.arange(1, 13) / 12
    price = partial(sr.zero_yield, ckls_with_volatility(job.settings, gamma), tau, rates)
    with warnings.catch_warnings(action="ignore", category=sr.AccuracyWarning):
        seconds = {
            label: min(timeit.repeat(partial(price, **arguments), number=1, repeat=3))
            for label, arguments in {**compared_methods(settings), "PDE solver": {"method": "pde"}}.items()
        }
    frame = pd.DataFrame({"method": list(seconds), "milliseconds": 1e3 * np.array(list(seconds.values()))})
    job.save_table(
        frame,
        [Panel.of(frame, {"method": ("Method", ""), "milliseconds": ("Milliseconds", ".2f")})],
        "What each method costs",
        f"The best of three calls for {len(rates)} rates by 12 monthly maturities at γ = {gamma:g}, on the machine "
        "that made this report, while other jobs ran.",
    )
