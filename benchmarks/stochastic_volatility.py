"""`fit_curves` of a stochastic volatility against the release, on the panels of `filtering_recovery`."""

import numpy as np

from benchmarks.filtering_recovery import FAMILIES, MONTHS, SEEDS
from benchmarks.measure import Row, timed
from benchmarks.release import RELEASE, now_and_before
from panels import panel

NAMES = ("Fong–Vasicek", "Vasicek with a random volatility")
#: Prints the processor time and the log-likelihood of each fit.
FITS = """
import sys, time, warnings
import pandas as pd, shortrates as sr, scipy.integrate, scipy.optimize, scipy.stats
from benchmarks.filtering_recovery import FAMILIES, poor_start
warnings.simplefilter("ignore")
fit_curves = sr.fit_curves
for name, curves in pd.read_pickle(sys.argv[1]):
    model, _, fixed = FAMILIES[name]
    began = time.process_time()
    fit = fit_curves(curves, poor_start(model), fixed=fixed)
    print(time.process_time() - began, fit.log_likelihood)
"""


def rows():
    panels = [(name, panel(*FAMILIES[name][:2], MONTHS, seed=seed)) for name in NAMES for seed in SEEDS]
    results = np.reshape(now_and_before(FITS, panels), (len(NAMES), len(SEEDS), 2, 2))
    for name, result in zip(NAMES, results, strict=True):
        (ours, before), gains = result[..., 0].mean(axis=0), result[:, 0, 1] - result[:, 1, 1]
        yield Row(
            f"Fit of {name}, {MONTHS} months, mean of {len(SEEDS)} panels",
            f"{timed(ours)}, log-likelihood {gains.min():+.2f} to {gains.max():+.2f} from the release's",
            f"Release {RELEASE}: {timed(before)}",
            before / ours,
            at_least=3,
            conditions_hold=gains.min() > -0.1,
        )
