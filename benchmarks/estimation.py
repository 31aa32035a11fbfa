"""Calibration against a general optimiser, and the latent short rate against itself."""

import tracemalloc
from functools import partial

import numpy as np
import pandas as pd
from scipy.optimize import differential_evolution

import shortrates as sr
from benchmarks.measure import CIR, Row, best_time, timed
from pipeline.cir_experiment import exact_curves, simulate_rates
from pipeline.settings import default_settings

BOUNDS = [(0, 0.1), (-1, 1), (0, 1)]  # of alpha, beta and sigma: far narrower than our own search


def calibration():
    settings = default_settings()
    rate = simulate_rates(settings, 1, settings["calibration"]["seed"])[0]
    curves = exact_curves(settings, rate)["months"]
    tau, quotes, r = curves.columns.to_numpy(), curves.to_numpy(), rate[:, None]

    def objective(parameters):
        """The textbook formula in plain numpy, with no checks to slow it."""
        alpha, beta, sigma = parameters
        slope = np.expm1(beta * tau) / beta
        per_rate = sigma**2 / (2 * beta**2) * (tau - slope) + sigma**2 / (4 * beta) * slope**2 - slope
        return np.mean(np.square(alpha / beta * (tau - slope) + per_rate * r + tau * quotes))

    # Differential evolution gives estimates alone, so that is the like-for-like call.
    seconds, fit = best_time(partial(sr.calibrate, curves, rate, 0.5, check=False))
    checked_seconds, _ = best_time(partial(sr.calibrate, curves, rate, 0.5))
    runs = [best_time(partial(differential_evolution, objective, BOUNDS, rng=seed), 0) for seed in range(5)]
    their_seconds, theirs = np.median([run[0] for run in runs]), min(run[1].fun for run in runs)
    ours = objective(list(fit.parameters.values()))
    against = f"scipy's differential evolution: {timed(their_seconds)}, F {theirs:.5e}"
    work = "Calibration of Table 4's panel"
    for how, took in (("estimates alone", seconds), ("with standard errors and checks", checked_seconds)):
        result = f"{timed(took)}, F {ours:.5e}"
        yield Row(f"{work}, {how}", result, against, their_seconds / took, 100, None, ours <= theirs)


def latent_cost(gamma, days):
    alpha, beta, sigma, _ = sr.CIR(**CIR).ckls_parameters()
    model, tau = (
        sr.CKLS(alpha=alpha, beta=beta, sigma=sigma if gamma else 0.02, gamma=gamma),
        np.arange(1, 16) / 12,
    )
    rate = sr.simulate(model, 0.05, np.arange(days) / 252, seed=1)[0]
    quotes = sr.zero_yield(model, tau, rate[:, None]).round(5)
    work = partial(sr.estimate_short_rate, pd.DataFrame(quotes, columns=tau), gamma)
    seconds, fit = best_time(work)
    tracemalloc.start()
    work()
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return seconds, megabytes, timed(seconds, RMS_error=np.sqrt(np.mean((fit.short_rate - rate) ** 2)))


def rows():
    yield from calibration()
    for gamma in (0, 0.5):
        (short, small, against), (long, large, ours) = (latent_cost(gamma, days) for days in (2_500, 25_000))
        work = f"Latent short rate, γ = {gamma:g}, 25,000 days"
        yield Row(f"{work}: time", ours, f"2,500 days: {against}", long / short, at_most=12)
        yield Row(
            f"{work}: memory", f"{large:.0f} MB", f"2,500 days: {small:.1f} MB", large / small, at_most=12
        )
