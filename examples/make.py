"""Writes the made-up rates in this folder: a year of a CIR convergence model, quoted with noise, in percent.

The weekly gaps are those of another country, whose probability of entry in 2024 rises from 0.2 to 0.9.
"""

from pathlib import Path

import numpy as np
import pandas as pd

import shortrates as sr

MODEL = sr.Convergence(
    a1=0.0075, a2=-2, a3=2, b1=0.016, b2=-0.4, sigma_d=0.12, sigma_e=0.1, gamma_d=0.5, gamma_e=0.5
)
TENORS = {"1w": 7 / 365, "1m": 1 / 12, "3m": 0.25, "6m": 0.5, "1y": 1, "2y": 2, "3y": 3}
NOISE = 2e-5
ODDS = {"speed": 1.3, "sigma": 0.005, "outside_speed": 0.4, "outside_level": 0.03}

days, generator = pd.bdate_range("2021-01-04", periods=252, name="date"), np.random.default_rng(2)
r_d, r_e = sr.simulate(MODEL, (0.06, 0.03), np.arange(len(days)) / 252, seed=generator)[:, 0, :, None]
tau = list(TENORS.values())
files = {
    "overnight": pd.DataFrame(r_e, days, ["overnight"]),
    "curves": pd.DataFrame(sr.zero_yield(MODEL.european, tau, r_e), days, list(TENORS)),
    "domestic": pd.DataFrame(sr.zero_yield(MODEL, tau, (r_d, r_e)), days, list(TENORS)),
}
weeks, chances = pd.date_range("2021-01-06", "2023-06-28", freq="7D", name="date"), np.linspace(0.2, 0.9, 130)
spreads = np.linspace(0.05, 0.015, 130) + np.random.default_rng(3).normal(0, 0.0007, 130).cumsum()
years = {"1m": 1 / 12, "3m": 0.25, "6m": 0.5, "1y": 1, "2y": 2, "3y": 3, "4y": 4, "5y": 5}
zero, gaps = sr.Vasicek(kappa=1, theta=0, sigma=0), []
for left, chance, spread in zip((pd.Timestamp("2024") - weeks).days / 365.25, chances, spreads, strict=True):
    model = sr.EuroEntry(european=zero, entry={left: chance, "never": 1 - chance}, **ODDS)
    gaps.append(sr.zero_yield(model, list(years.values()), (spread, 0)))
files["gaps"] = pd.DataFrame(gaps + np.random.default_rng(4).normal(0, 5e-4, (130, 8)), weeks, list(years))
for name, rates in files.items():
    quotes = 100 * (rates + generator.normal(0, NOISE, rates.shape))
    quotes.to_csv(Path(__file__).with_name(f"{name}.csv"), float_format="%.3f", lineterminator="\n")
