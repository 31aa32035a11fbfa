"""Fits to a time series, and the transition density, against pymle."""

import warnings
from functools import partial

import numpy as np
from scipy.stats import ncx2

import shortrates as sr
from benchmarks.measure import Row, best_time, peer, timed

#: The estimates from the federal funds rate of 1963 to 1998, which the series are simulated with, and the starts.
MODELS = {
    "CIR": (
        sr.CIR(kappa=0.21895, theta=0.07206, sigma=0.066653),
        {"kappa": 0.5, "theta": 0.05, "sigma": 0.1},
    ),
    "CKLS": (
        sr.CKLS(alpha=0.00746, beta=-0.0886, sigma=0.779, gamma=1.481),
        {"alpha": 0.01, "beta": -0.2, "sigma": 0.3, "gamma": 1.0},
    ),
}
SAMPLES = {"432 months": (432, 1 / 12), "5,000 days": (5000, 1 / 252)}


def fit(name, sample):
    (truth, start), (size, step) = MODELS[name], SAMPLES[sample]
    rates = sr.simulate(truth, 0.06, np.arange(size) * step, seed=1)[0]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sr.FitWarning)
        seconds, ours = best_time(partial(sr.fit_series, rates, truth.with_parameters(**start), step=step))
    their_seconds, found = peer("series.fit", name, rates.tolist(), step, list(start.values()))
    theirs = truth.with_parameters(**dict(zip(start, found, strict=True)))
    shortfall = (
        ours.log_likelihood - sr.transition_density(theirs, step, rates[:-1], rates[1:], log=True).sum()
    )
    against = f"pymle: {timed(their_seconds)}, log-likelihood {shortfall:.0e} lower"
    work = f"Likelihood fit of {name}, {sample}"
    return Row(work, timed(seconds), against, their_seconds / seconds, 3, None, shortfall > -1e-6)


def density():
    """The CIR model is stated by its functions too, so that no exact law can serve it."""
    model, step, start, ends = MODELS["CIR"][0], 1 / 12, 0.06, np.linspace(0.035, 0.09, 551)
    scale = model.sigma**2 * -np.expm1(-model.kappa * step) / (4 * model.kappa)
    freedom = 4 * model.kappa * model.theta / model.sigma**2
    exact = ncx2.pdf(ends, freedom, start * np.exp(-model.kappa * step) / scale, scale=scale)
    custom = sr.CustomModel(drift=model.drift, volatility=model.volatility)
    found = peer(
        "series.expansion", "CIR", [model.kappa, model.theta, model.sigma], step, start, ends.tolist()
    )
    ours, theirs = (
        np.abs(p - exact).max() for p in (sr.transition_density(custom, step, start, ends), found)
    )
    work = "Monthly density of CIR as a CustomModel: largest error"
    return Row(work, f"{ours:.0e}", f"pymle's expansion: {theirs:.0e}", theirs / ours, at_least=100)


def rows():
    yield from (fit(name, sample) for name in MODELS for sample in SAMPLES)
    yield density()
