"""A convergence fit or a risk-free rate that the curves hardly determine must say so."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.experiments.wording import convergence_claim
from shortrates.estimation.core.codes import curves as catalogue

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")

TAU = np.array([7 / 365, 0.25, 0.5, 1, 2, 5])
LEGS = sr.Convergence(
    a1=0.0075, a2=-2, a3=2, b1=0.012, b2=-0.3, sigma_d=0.02, sigma_e=0.014, gamma_d=0, gamma_e=0
)


def found(fit, code):
    return next((each for each in fit.findings if each.code == code), None)


def legs(model=LEGS, seed=0):
    generator = np.random.default_rng(seed)
    r_d, r_e = sr.simulate(model, (0.06, 0.04), np.arange(100) / 252, seed=generator)[:, 0, :, None]
    yields = sr.zero_yield(model, TAU, (r_d, r_e)), sr.zero_yield(model.european, TAU, r_e)
    days = pd.bdate_range("2020", periods=100)
    return [pd.DataFrame(each + generator.normal(0, 2e-5, each.shape), days, TAU) for each in yields]


@pytest.mark.parametrize("seed", range(5))
def test_a_sound_fit_states_its_domestic_rate_and_supports_convergence(seed):
    home, euro = legs(seed=seed)
    shortest, rest = home.iloc[:, 0], home.iloc[:, 1:]
    fits = {
        "estimated": sr.fit_convergence(home, euro),
        "1w quote": sr.fit_convergence(rest, euro, shortest, tie_speeds=True),
        "given series": sr.fit_convergence(rest, euro, shortest.to_numpy()),
    }
    for choice, fit in fits.items():
        assert choice in found(fit, "domestic_rate")
        assert found(fit, "sign_depends_on_rate") is found(fit, "repelled") is None
        assert choice in convergence_claim(fit)
        assert "the domestic rate is drawn towards" in convergence_claim(fit)


def test_a_negative_a3():
    given = legs(replace(LEGS, a1=0.14, a3=-1))
    fit = sr.fit_convergence(*given)
    assert "tie_speeds=True and a2_bounds=(-30, -0.05)" in found(fit, "repelled").remedy
    assert "is not drawn towards" in convergence_claim(fit)
    again = sr.fit_convergence(*given, tie_speeds=True, a2_bounds=(-30, -0.05))
    assert found(again, "repelled") is None
    assert again.model.a3 > 0


@pytest.mark.parametrize(
    ("a2", "a3"), [((-2, 0.1), (1, 2)), ((-2, -1), (-0.1, 2)), ((-np.inf, np.inf), (1, 2))]
)
def test_no_convergence_is_claimed_if_an_interval_holds_zero(a2, a3):
    intervals = pd.DataFrame([a2, a3], ["a2", "a3"])
    fit = SimpleNamespace(findings=[catalogue.DOMESTIC_RATE("it is given")], intervals=lambda: intervals)
    assert "do not show whether" in convergence_claim(fit)


def test_wibor_in_2012(mirror):
    wibor = sr.read_curves(mirror / "wibor_all.csv", column="Zamknięcie", label="WIBOR_*").loc["2012"]
    euribor = sr.read_curves(mirror / "hist_EURIBOR_2012.csv")
    home, euro = (sr.zero_rates(each, "simple_act360") for each in (wibor, euribor))
    for given, a2 in (((home, euro), 0.63), ((home.iloc[:, 1:], euro, home.iloc[:, 0]), -0.72)):
        fit = sr.fit_convergence(*given)
        assert fit.model.a2 == pytest.approx(a2, abs=0.015)
        assert all(value in found(fit, "sign_depends_on_rate") for value in (" 0.63 ", " -0.73 "))
        assert "do not show whether" in convergence_claim(fit)
        assert found(sr.fit_convergence(*given, a2_bounds=(-30, -0.05)), "sign_depends_on_rate") is None


def test_a_shortest_quote_that_reverses_the_sign_under_weights_for_each_maturity():
    home, euro = legs(replace(LEGS, a1=-0.02, a2=0.3, a3=0.2))
    home[TAU[0]] = (
        4 * home[TAU[0]] - 3 * home[TAU[0]].mean()
    )  # it swings more than the rate behind the curves
    fit = sr.fit_convergence(home, euro, weights=TAU**2)
    assert found(fit, "sign_depends_on_rate") == found(sr.fit_convergence(home, euro), "sign_depends_on_rate")
    assert found(fit, "sign_depends_on_rate")


def countries(tau=(1.0, 2.0, 3.0, 5.0, 7.0, 10.0), kappa=(1.0, 0.1)):
    model = sr.GaussianFactors(kappa=kappa, alpha=0.005, sigma=(0.015,) * len(kappa))
    dates, generator = pd.date_range("2005", periods=60, freq="MS"), np.random.default_rng(1)
    states = sr.simulate(model, (0.01,) * len(kappa), np.arange(60) / 12, seed=generator)[:, 0]
    zeros = pd.DataFrame(sr.zero_yield(model, tau, tuple(states[..., None])), dates, tau)
    return {"A": zeros + generator.normal(0, 1e-5, zeros.shape), "B": zeros[[10.0]] + 0.01}, states[0]


def test_one_factor_does_not_determine_the_risk_free_rate():
    curves, rate = countries()
    joint, again = (sr.estimate_spreads(curves, "A", risk_free=how) for how in ("joint", "fit_curves"))
    assert found(joint, "risk_free_undetermined").remedy == 'use risk_free="fit_curves"'
    assert found(again, "risk_free_undetermined") is found(again, "risk_free_extrapolated") is None
    assert (again.risk_free - rate).abs().max() < 2e-4 < 5e-3 < (joint.risk_free - rate).abs().max()


def test_the_remedy_for_the_joint_fit_can_be_typed(cli):
    for name, frame in countries()[0].items():
        (100 * frame).rename(columns="{:g}y (%)".format).to_csv(f"{name}.csv", index_label="date")
    assert "leave out --joint" in "".join(cli("spreads A.csv B.csv --joint --weights tau_squared"))


def test_the_error_of_an_extrapolated_rate_has_its_size():
    curves, rate = countries((0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0), (2.0, 0.5, 0.05))
    long, whole = (
        sr.estimate_spreads(
            curves | {"A": curves["A"].loc[:, first:]}, "A", risk_free="fit_curves", factors=2
        )
        for first in (1, 0)
    )
    assert "3 and 6 months" in found(long, "risk_free_extrapolated").remedy
    misses = [np.sqrt(np.mean((fit.risk_free - rate) ** 2)) for fit in (long, whole)]
    assert misses[1] < misses[0]
    for fit, miss in zip((long, whole), misses, strict=True):
        assert 1 / 3 < miss / fit.rate_errors["risk_free"].mean() < 3


@pytest.mark.parametrize("name", ["risk_free", "risk_free_error", "B_error", "date", "common factor"])
@pytest.mark.parametrize("how", ["joint", "fit_curves"])
def test_a_country_cannot_take_the_name_of_another_column(name, how):
    curves = {key: frame.rename_axis("date") for key, frame in countries()[0].items()}
    with pytest.raises(ValueError, match=f"cannot be called '{name}'"):
        sr.estimate_spreads(curves | {name: curves["B"]}, "A", risk_free=how)


@pytest.mark.parametrize("options", [{}, {"risk_free": "fit_curves", "factors": 2}])
def test_the_reference_may_be_called_risk_free(options):
    curves = countries()[0]
    named = sr.estimate_spreads({"risk_free": curves["A"], "B": curves["B"]}, "risk_free", **options)
    assert named.table().equals(sr.estimate_spreads(curves, "A", **options).table())
