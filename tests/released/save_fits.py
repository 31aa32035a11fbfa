"""Run with a release's Python, it saves each kind of fit and model from made-up data, and the prices that they give:

.venv/bin/python PATH/save_fits.py PATH/COMMIT/fits
"""

import json
import sys
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

import shortrates as sr

#: On a matched curve's maturities, between them and beyond them.
MATURITIES = [0.1, 0.5, 1, 1.7, 4, 5, 8]
TRUTH = sr.Convergence(a1=0, a2=-2, a3=2, b1=0.016, b2=-0.4, sigma_d=0.02, sigma_e=0.01, gamma_d=0, gamma_e=0)
VASICEK, CIR = sr.Vasicek(kappa=0.3, theta=0.04, sigma=0.01), sr.CIR(kappa=0.5, theta=0.04, sigma=0.1)
#: A file holds no function, so `load_fit` takes this as ``like``.
WITH_FUNCTIONS = sr.CustomModel(drift=lambda r: 0.5 * (0.05 - r), volatility=lambda r: 0.1 * np.sqrt(r))


def opened(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sr.FitWarning)
        return sr.load_fit(path, like=WITH_FUNCTIONS if path.stem == "custom_model" else None)


def prices(saved):
    """Of bonds from today's state, and from another one, where a matched curve's own quotes do not apply."""
    other = tuple(np.atleast_1d(saved.state) + 0.002)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of maturities beyond the fitted ones
        return [
            sr.bond_price(saved.model, MATURITIES, state).tolist()
            for state in (saved.state, other if len(other) > 1 else other[0])
        ]


def fits():
    days, generator = pd.date_range("2021-01-04", periods=40, freq="W-MON"), np.random.default_rng(1)
    r_d, r_e = sr.simulate(TRUTH, (0.06, 0.03), np.arange(40) / 52, seed=generator)[:, 0, :, None]
    tau, entry = [0.1, 0.25, 0.5, 1, 2, 3], "2023-01-01"
    home, euro = (
        pd.DataFrame(yields + generator.normal(0, 2e-5, yields.shape), days, tau)
        for yields in (sr.zero_yield(TRUTH, tau, (r_d, r_e)), sr.zero_yield(TRUTH.european, tau, r_e))
    )
    r_d, r_e = pd.Series(r_d[:, 0], days), pd.Series(r_e[:, 0], days)
    series = pd.Series(sr.simulate(CIR, 0.04, np.arange(60) / 2, seed=2).ravel())
    return {
        "calibrate": sr.calibrate(euro, r_e, gamma=0),
        "estimate_short_rate": sr.estimate_short_rate(euro),
        "fit_convergence": sr.fit_convergence(home, euro, r_d, r_e),
        "fit_curves": sr.fit_curves(home, factors=2),
        "fit_curves_of_cir": sr.fit_curves(euro, CIR),
        "fit_curves_of_two_panels": sr.fit_curves(home, TRUTH, european=euro, fixed=["gamma_d", "gamma_e"]),
        "fit_series": sr.fit_series(series, CIR, step=0.5),
        "fit_gmm": sr.fit_gmm(series, "vasicek", step=0.5),
        "fit_nowman": sr.fit_nowman(series, 0.5, step=0.5),
        "fit_maximum_likelihood": sr.fit_maximum_likelihood(series, "vasicek", step=0.5),
        "fit_convergence_series": sr.fit_convergence_series(r_d, r_e),
        "fit_euro_entry": sr.fit_euro_entry(r_d, r_e, entry),
        "fit_euro_entry_of_panels": sr.fit_euro_entry(home, euro, entry, factors=1),
    }


def models():
    curve = {0.5: 0.031, 1: 0.034, 2: 0.033, 5: 0.038}
    gaussian = sr.GaussianFactors(kappa=(0.1, 1), alpha=0.004, sigma=(0.01, 0.012), correlation=-0.5)
    entry = sr.EuroEntry(european=VASICEK, entry=2, sigma=0.01, rho=0.3)
    three = sr.ThreeFactorConvergence(
        a1=0, a2=-1, a3=1, a4=1, b1=0.01, b2=-0.5, c1=0.02, c2=-2,
        sigma_d=0.02, sigma_1=0.01, sigma_2=0.01, gamma_d=0, gamma_1=0, gamma_2=0,
    )  # fmt: skip
    return {
        "vasicek": (replace(VASICEK, market_price_of_risk=-0.2), 0.03),
        "cir": (CIR, 0.03),
        "ckls": (sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.3, gamma=1), 0.03),
        "dothan": (sr.Dothan(mu=0.005, sigma=0.2), 0.03),
        "black_karasinski": (sr.BlackKarasinski(kappa=0.5, theta=-3.2, sigma=0.3), 0.03),
        "ait_sahalia": (
            sr.AitSahalia(alpha_minus1=1e-4, alpha0=0.01, alpha1=-0.2, alpha2=-1, sigma=0.5, gamma=1.5),
            0.03,
        ),
        "custom_model": (WITH_FUNCTIONS, 0.03),
        "fong_vasicek": (
            sr.FongVasicek(kappa1=0.5, theta1=0.04, kappa2=2, theta2=4e-4, v=0.02),
            (0.03, 4e-4),
        ),
        "babbs_nowman": (sr.BabbsNowman(mu=0.04, xi=(0.1, 1), sigma=(0.01, 0.012)), (0.01, -0.005)),
        "factor_sum": (sr.FactorSum(factors=(CIR, VASICEK)), (0.02, 0.01)),
        "three_factor_convergence": (three, (0.05, 0.02, 0.01)),
        "shifted": (sr.Shifted(model=CIR, shift=-0.01), -0.005),
        "uncertain_entry": (replace(entry, entry={2: 0.6, 4: 0.3, "never": 0.1}), (0.05, 0.03)),
        "matched_vasicek": (sr.match_curve(VASICEK, 0.03, curve), 0.03),
        "matched_cir": (sr.match_curve(CIR, 0.03, curve), 0.03),
        "matched_gaussian_factors": (sr.match_curve(gaussian, (0.02, 0.01), curve), (0.02, 0.01)),
        "matched_to_one_quote": (sr.match_curve(VASICEK, 0.03, {1: 0.034}), 0.03),
        "matched_half_a_year_on": (sr.match_curve(VASICEK, 0.03, curve).at(0.5), 0.03),
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1])
    for name, fit in fits().items():
        fit.save(folder / f"{name}.json")
    for name, (model, state) in models().items():
        sr.save_model(model, state, folder / f"{name}.json")
    paths = sorted(folder.glob("*.json"))
    for path in paths:  # on one line, to keep them small
        path.write_text(json.dumps(json.loads(path.read_text())) + "\n")
    rows = [f"{json.dumps(path.stem)}: {json.dumps(prices(opened(path)))}" for path in paths]
    folder.with_name("prices.json").write_text("{\n" + ",\n".join(rows) + "\n}\n")
