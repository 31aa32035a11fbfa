"""Curves simulated from a model, for the tests of estimators."""

import numpy as np
import pandas as pd

import shortrates as sr

MATURITIES = (0.25, 1, 2, 5, 10)
CONVERGENCE = sr.Convergence(
    a1=0.01, a2=-1.5, a3=1.2, b1=0.012, b2=-0.3, sigma_d=0.15, sigma_e=0.08, gamma_d=0.5, gamma_e=0.5
)


def ckls_curves(gamma, tau, times):
    """A model, its curves without noise, and its path."""
    model = sr.CKLS(alpha=0.012, beta=-0.3, sigma=0.015 / 0.04**gamma, gamma=gamma)
    rate = sr.simulate(model, 0.04, times, seed=1)[0]
    return model, pd.DataFrame(sr.zero_yield(model, tau, rate[:, None]), columns=tau), rate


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
