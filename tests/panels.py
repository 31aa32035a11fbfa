"""Curves simulated from a model, for the tests of estimators."""

import numpy as np
import pandas as pd

import shortrates as sr

MATURITIES = (0.25, 1, 2, 5, 10)


def simulated_states(model, state, months, seed):
    """(month, variable), under the real-world measure."""
    return sr.simulate(model, state, np.arange(months) / 12, 1, seed).reshape(-1, months).T


def quoted(model, states, tau=MATURITIES, noise_bp=3, seed=0):
    variables = tuple(states.T[..., None])
    exact = sr.zero_yield(model, np.array(tau), variables if len(variables) > 1 else variables[0])
    noise = 1e-4 * noise_bp * np.random.default_rng([seed, 1]).standard_normal(exact.shape)
    dates = pd.date_range("1990-01-01", periods=len(states), freq="MS")
    return pd.DataFrame(exact + noise, dates, np.array(tau, dtype=float))


def panel(model, state, months=300, tau=MATURITIES, noise_bp=3, seed=0):
    return quoted(model, simulated_states(model, state, months, seed), tau, noise_bp, seed)
