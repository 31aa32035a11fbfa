"""Writes the made-up rates in this folder: a year of a CIR convergence model, quoted with noise, in percent.

The weekly gaps are those of another country, whose probability of entry in 2024 rises from 0.2 to 0.9.
The history is 20 years of monthly curves of two Gaussian factors.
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

# One day's zero curve, and the swaption volatilities at the money of a G2++ model that is matched to it.
CURVE = pd.Series([2, 2.2, 2.36, 2.6, 2.75, 2.88, 2.97, 3], [1, 2, 3, 5, 7, 10, 15, 20], name="yield (%)")
FACTORS = [sr.Vasicek(kappa=0.6, theta=0, sigma=0.014), sr.Vasicek(kappa=0.04, theta=0, sigma=0.011)]
G2 = sr.match_curve(sr.FactorSum(factors=FACTORS, correlation=-0.85), (0.01, 0.01), CURVE / 100)
quote_noise = np.random.default_rng(3)


def volatility(expiry, tenor):
    times = expiry + np.arange(tenor + 1)
    first, *prices = sr.bond_price(G2, times, G2.today)
    rate = (first - prices[-1]) / sum(prices)
    price = sr.swaption(G2, expiry, times[1:], rate, G2.today)
    return 1e4 * sr.implied_volatility(price, rate, rate, expiry, sum(prices)) + quote_noise.normal(0, 0.4)


matrix = {f"{n}y": {f"{t}y": volatility(t, n) for t in (1, 2, 3, 5, 7, 10)} for n in (1, 3, 5, 7, 10)}
text = pd.DataFrame(matrix).to_csv(index_label="expiry", float_format="%.1f", lineterminator="\n")
Path(__file__).with_name("swaptions.csv").write_bytes(f"# Made-up normal volatilities in bp\n{text}".encode())
CURVE.to_csv(Path(__file__).with_name("zero_curve.csv"), index_label="maturity", lineterminator="\n")

GAUSSIAN = sr.GaussianFactors(
    kappa=[0.8, 0.1], alpha=0.005, sigma=[0.007, 0.011], correlation=0.2, market_price_of_risk=[0, -0.1]
)
LONG_TENORS = {"3m": 0.25, "6m": 0.5, "1y": 1, "2y": 2, "5y": 5, "7y": 7, "10y": 10}
months, draws = pd.date_range("2005-01-31", periods=240, freq="ME", name="date"), np.random.default_rng(5)
r_1, r_2 = sr.simulate(GAUSSIAN, (0.03, 0.04), np.arange(len(months)) / 12, seed=draws)[:, 0, :, None]
yields = sr.zero_yield(GAUSSIAN, list(LONG_TENORS.values()), (r_1, r_2))
history = pd.DataFrame(100 * (yields + draws.normal(0, 2e-4, yields.shape)), months, list(LONG_TENORS))
history.to_csv(Path(__file__).with_name("history.csv"), float_format="%.2f", lineterminator="\n")
