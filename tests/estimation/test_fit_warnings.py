"""Each check of a curve fit: silent on a sound fit, and naming cause and remedy on a faulty one."""

import json
import pickle
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.experiments import coverage
from shortrates.estimation.core.storage import save_model

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")

SAMPLES = Path(__file__).parent / "samples"
TAU = np.array([0.25, 0.5, 1, 2, 3, 5, 7, 10])
DAYS = pd.bdate_range("2020", periods=250)
VASICEK = sr.CKLS(alpha=0.008, beta=-0.2, sigma=0.015, gamma=0)
CIR = sr.CKLS(alpha=0.008, beta=-0.2, sigma=0.075, gamma=0.5)


def sample(model, noise=1e-4, kind="independent", seed=0, driver=None, tau=TAU):
    generator = np.random.default_rng(seed)
    rate = sr.simulate(driver or model, 0.04, np.arange(len(DAYS)) / 252, seed=generator)[0]
    yields = sr.zero_yield(model, tau, rate[:, None])
    return pd.DataFrame(yields + noise * coverage.noise(kind, yields.shape, generator), DAYS, tau), rate


def said(fit, *words):
    return any(all(word in text for word in words) for text in fit.warnings)


@pytest.mark.parametrize("kind", coverage.KINDS)
def test_a_sound_fit_raises_no_warning(kind):
    curves, rate = sample(VASICEK, kind=kind)
    assert sr.calibrate(curves, rate, 0).warnings == sr.estimate_short_rate(curves).warnings == ()
    assert sr.calibrate(*sample(CIR, kind=kind), pricing="exact").warnings == ()
    assert sr.calibrate(*sample(CIR, 1e-6, kind, tau=np.arange(1, 13) / 12)).warnings == ()


def test_the_approximation_is_blamed_for_a_wrong_gamma():
    fit = sr.calibrate(*sample(CIR, 0), "best")
    assert fit.model.gamma < 0.3
    assert said(fit, "approximation", 'pricing="exact"')
    assert fit.intervals().loc["gamma", "high"] >= 0.5 - 1e-6


def test_a_volatility_unlike_the_rates_moves():
    assert said(
        sr.calibrate(*sample(VASICEK, driver=VASICEK.with_parameters(sigma=0.002)), 0),
        "does not measure volatility",
        "do not simulate",
    )


@pytest.mark.filterwarnings("ignore::shortrates.AccuracyWarning")
def test_a_drift_that_leaves_the_domain():
    curves, rate = sample(CIR.with_parameters(alpha=-0.002), driver=CIR, tau=TAU[:5])
    assert said(sr.calibrate(curves, rate), "below zero", 'pricing="exact"')
    assert said(sr.calibrate(curves, rate, 1), "has no exact prices", 'pricing="exact"')
    assert said(sr.calibrate(curves, rate, pricing="exact"), "alpha = 0 lies on a bound")


def test_misses_that_are_no_noise():
    curves, rate = sample(VASICEK, 1e-5)
    curves[2] += 0.001
    assert said(sr.calibrate(curves, rate, 0), "cannot follow", "at 2y", "every day")
    assert said(sr.calibrate(*sample(VASICEK, 4e-3, "persistent"), 0), "cannot follow")
    assert not said(sr.calibrate(*sample(VASICEK, 4e-3), 0), "cannot follow")


def test_noise_in_a_latent_rate_is_warned_of_and_equal_weights_avoid_it():
    curves, _ = sample(VASICEK, 1.5e-3)
    biased, even = sr.estimate_short_rate(curves), sr.estimate_short_rate(curves, weights="equal")
    assert said(biased, "noise", "beta", 'weights="equal"')
    assert not said(even, "noise")
    assert abs(even.model.beta + 0.2) < 0.02 < abs(biased.model.beta + 0.2)


def test_a_missed_short_end():
    curves = sr.read_curves(SAMPLES / "short_end_ignored.csv")
    assert said(
        sr.estimate_short_rate(curves),
        "1.82 percentage points from the shortest quote (1m)",
        'weights="equal"',
    )
    assert not said(sr.estimate_short_rate(curves, weights="equal"), "shortest quote")


def test_warnings_reach_python_the_summary_and_the_file(tmp_path):
    with pytest.warns(sr.FitWarning, match="does not revert") as caught:
        fit = sr.estimate_short_rate(sr.read_curves(SAMPLES / "rising_money_market.csv"))
    assert caught[0].filename == __file__
    assert "warning: the model does not revert" in repr(fit)
    assert fit.summary().attrs["warnings"] == fit.warnings == pickle.loads(pickle.dumps(fit)).warnings
    fit.save(tmp_path / "fit.json")
    with pytest.warns(sr.FitWarning, match=r"fit\.json: the model does not revert"):
        saved = sr.load_fit(tmp_path / "fit.json")
    assert saved.warnings == fit.warnings
    for model in (fit.model, saved.model):
        with pytest.warns(sr.FitWarning, match="maturity 5 lies well beyond .* end at 1"):
            sr.bond_price(model, 5, saved.state)


def test_the_command_line_warns_when_it_fits_and_when_it_prices(cli):
    warnings.simplefilter("always", sr.FitWarning)
    fitted = cli(f"estimate {SAMPLES / 'rising_money_market.csv'} --save fit.json --json")
    assert "warning: the model does not revert" in fitted.err
    assert "does not revert" in json.loads(fitted.out)["warnings"][0]
    near, far = (cli(f"price fit.json -t {maturity}").err for maturity in ("1y", "5y"))
    assert "does not revert" in near
    assert "well beyond" in far
    assert "well beyond" not in near


def test_a_file_of_version_1_gets_the_checks_that_it_allows(tmp_path):
    record = json.loads((Path(__file__).parents[1] / "cli/fit_version_1.json").read_text())
    record["model"]["parameters"]["beta"] = 0.4
    (tmp_path / "old.json").write_text(json.dumps(record))
    with pytest.warns(sr.FitWarning, match="does not revert.*fit it again"):
        sr.load_fit(tmp_path / "old.json")


def test_shifted_and_matched_models_are_saved_whole(tmp_path):
    shifted = sr.Shifted(model=CIR.fitted_to(10), shift=-0.01)
    matched = sr.match_curve(shifted, 0.0, pd.Series([-0.002, 0.004, 0.01], [1.0, 5.0, 10.0]))
    for model in (shifted, matched):
        save_model(model, 0.0, tmp_path / "model.json", warnings=["a doubt"])
        saved = sr.load_fit(tmp_path / "model.json")
        np.testing.assert_array_equal(
            sr.zero_yield(saved.model, TAU, saved.state), sr.zero_yield(model, TAU, 0.0)
        )
        assert (saved.warnings, saved.model.longest_fitted) == (("a doubt",), 10)


@pytest.mark.parametrize("year", range(2007, 2019))
def test_no_year_of_euribor_gives_a_wild_price_unwarned(mirror, year):
    fit = sr.estimate_short_rate(sr.read_curves(mirror / f"hist_EURIBOR_{year}.csv"))
    assert said(fit, "does not revert") == (fit.model.beta >= 0)
    assert said(fit, "does not measure volatility")


def test_the_remedy_for_no_reversion_does_not_go_in_a_circle():
    curves = sr.read_curves(SAMPLES / "rising_money_market.csv")
    assert said(
        sr.estimate_short_rate(curves, beta_bounds=(-30, 0)), "not revert", "beta_bounds=(-30, -0.05)"
    )
    held = sr.estimate_short_rate(curves, beta_bounds=(-30, -0.05))
    assert not said(held, "not revert")
    assert said(held, "lies on a bound", "fit_curves")


def test_a_sigma_that_noise_hides_is_not_blamed_on_the_model():
    model, tau = VASICEK.with_parameters(sigma=0.003), np.array([0.1, 0.25, 0.5, 1])
    fits = [sr.calibrate(*sample(model, 5e-4, seed=seed, tau=tau), 0) for seed in range(10)]
    assert any(each.code == "volatility_imprecise" for fit in fits for each in fit.findings)
    assert sum(said(fit, "convexity") for fit in fits) <= 2
