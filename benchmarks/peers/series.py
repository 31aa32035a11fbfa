"""pymle's fits and densities, with its own optimiser and settings."""

import warnings

import numpy as np
from pymle.core.TransitionDensity import AitSahaliaDensity, ExactDensity
from pymle.fit.AnalyticalMLE import AnalyticalMLE
from pymle.models import CIR, CKLS

from benchmarks.measure import best_time

#: The model, its best density, and bounds far narrower than our own search has.
SETTINGS = {
    "CIR": (CIR, ExactDensity, [(0.01, 5), (0.001, 0.3), (0.01, 1)]),
    "CKLS": (CKLS, AitSahaliaDensity, [(0, 0.5), (-5, 0), (0.01, 5), (0.1, 2.5)]),
}


def fit(name, rates, step, start):
    """The time, and the parameters."""
    model, density, bounds = SETTINGS[name]
    estimator = AnalyticalMLE(np.array(rates), bounds, step, density(model()))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        seconds, found = best_time(lambda: estimator.estimate_params(np.array(start)))
    return seconds, found.params.tolist()


def expansion(name, parameters, step, start, ends):
    model = SETTINGS[name][0]()
    model.params = np.array(parameters)
    return AitSahaliaDensity(model)(x0=start, xt=np.array(ends), t0=0, dt=step).tolist()
