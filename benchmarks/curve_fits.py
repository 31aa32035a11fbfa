"""Fits to the model's own yields, against the survey's estimators that they start from."""

import warnings
from functools import partial
from unittest.mock import patch

import numpy as np
import pandas as pd

import shortrates as sr
from benchmarks.measure import Row, best_time, timed
from panels import CONVERGENCE, ckls_curves
from shortrates.pricing.pde import solver

TAU = np.array([0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20])
TIMES = np.arange(252) / 252
sample = partial(ckls_curves, tau=TAU, times=TIMES)


def against_the_survey(work, estimator, truth, name):
    theirs, formula = best_time(estimator)
    ours, exact = best_time(partial(estimator, pricing="exact"))
    error, their_error = (abs(fit.parameters[name] - getattr(truth, name)) for fit in (exact, formula))
    against = f"the survey's estimator: {timed(theirs, σ_error=their_error)}"
    return Row(
        f"{work}, exact CIR prices",
        timed(ours, σ_error=error),
        against,
        ours / theirs,
        None,
        10,
        error < 1e-5,
    )


def closed_forms():
    model, curves, rate = sample(0.5)
    yield against_the_survey("Calibration", partial(sr.calibrate, curves, rate, 0.5), model, "sigma")
    yield against_the_survey(
        "Latent short rate", partial(sr.estimate_short_rate, curves, 0.5), model, "sigma"
    )
    r_d, r_e = sr.simulate(CONVERGENCE, (0.06, 0.04), TIMES, seed=1)[:, 0]
    domestic = pd.DataFrame(sr.zero_yield(CONVERGENCE, TAU, (r_d[:, None], r_e[:, None])), columns=TAU)
    european = pd.DataFrame(sr.zero_yield(CONVERGENCE.european, TAU, r_e[:, None]), columns=TAU)
    both_legs = partial(sr.fit_convergence, domestic, european, r_d, r_e, gamma_d=0.5, gamma_e=0.5)
    yield against_the_survey("Convergence model", both_legs, CONVERGENCE, "sigma_d")


def search(gamma):
    _, curves, rate = sample(gamma)
    with patch.object(solver, "solve", wraps=solver.solve) as solve:
        seconds, fit = best_time(partial(sr.calibrate, curves, rate, "best", pricing="exact"), 0, 1)
    error = abs(fit.model.gamma - gamma)
    against = f"the survey's search finds γ = {sr.calibrate(curves, rate, 'best').model.gamma:.3f}"
    work = f"Search over γ by exact prices, true γ = {gamma:g}: PDE solves"
    return Row(work, timed(seconds, γ_error=error), against, solve.call_count, None, 500, error < 0.01)


def rows():
    with warnings.catch_warnings(action="ignore", category=sr.FitWarning):
        return [*closed_forms(), *map(search, (0, 0.5, 1, 1.5))]
