"""Each warning is provoked, and then its remedy is followed."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.estimation.core.findings import catalogue

VASICEK = sr.Vasicek(kappa=2, theta=0.05, sigma=0.01)
CIR = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
SLOW = sr.Vasicek(kappa=0.2, theta=0.05, sigma=0.01)


def codes(fit):
    assert all(finding.code in catalogue().keys() - {"uncoded"} for finding in fit.findings)
    assert all(finding.remedy for finding in fit.warnings)
    return {finding.code for finding in fit.findings}


def assert_cured(code, before, *after):
    assert code in codes(before)
    assert [code in codes(fit) for fit in after] == [False] * len(after)


def spiked(series, size=0.03):
    return series + size * (np.arange(len(series)) == 100)


def test_uneven_dates_need_no_step(monthly):
    series = monthly(VASICEK).iloc[np.cumsum(np.tile([1, 2, 3], 45))]
    given, dated = sr.fit_series(series, VASICEK, step=1 / 12), sr.fit_series(series, VASICEK)
    assert_cured("step_contradicts_dates", given, dated)


def test_slow_reversion_needs_more_years_or_a_fixed_speed(monthly):
    series = monthly(SLOW, 2400)
    short, held = sr.fit_series(series[:120], SLOW), sr.fit_series(series[:120], SLOW, fixed=["kappa"])
    assert_cured("reversion_not_detected", short, sr.fit_series(series, SLOW), held)


@pytest.mark.parametrize("code", ["explosive_series", "not_reverting"])
def test_an_accelerating_rise_needs_more_years_or_a_fixed_speed(monthly, code):
    series = monthly(VASICEK, 600)
    series.iloc[:60] += 0.05 * np.exp(np.arange(-60, 0) / 12) * 3
    held = sr.fit_series(series[:60], "vasicek", fixed={"beta": -0.2})
    assert_cured(code, sr.fit_series(series[:60], "vasicek"), sr.fit_series(series, "vasicek"), held)


def test_the_likelihood_has_no_euler_bias(monthly):
    series = monthly(VASICEK, 1200)[::3]
    assert_cured("discretisation_bias", sr.fit_gmm(series, "vasicek"), sr.fit_series(series, "vasicek"))


@pytest.mark.parametrize("method", ["likelihood", "gmm", "robust_gmm"])
def test_sound_fits_seldom_warn(monthly, method):
    model = CIR.with_parameters(kappa=1)
    fits = [sr.fit_series(monthly(model, seed=seed), model, method) for seed in range(8)]
    # That 25 years cannot show the reversion is true whenever it is said.
    assert sum(any(each.code != "reversion_not_detected" for each in fit.warnings) for fit in fits) <= 2


def test_an_outlier_is_removed_or_discounted(monthly):
    series = spiked(monthly(VASICEK))
    removed, robust = series.drop(series.index[100]), sr.fit_series(series, VASICEK, "robust_gmm")
    assert_cured("outlying_moves", sr.fit_series(series, VASICEK), sr.fit_series(removed, VASICEK), robust)


def test_a_wrong_volatility_is_freed(monthly):
    series = monthly(VASICEK)
    held = sr.fit_series(series, VASICEK, fixed={"sigma": 0.03})
    assert_cured("fixed_volatility_wrong", held, sr.fit_series(series, VASICEK))


def test_averages_are_thinned_or_given_lags(monthly):
    series = monthly(SLOW, 3600).rolling(4).mean()[3::4]
    lagged = sr.fit_series(series, SLOW, "gmm", lags=5)
    assert_cured(
        "autocorrelated_residuals", sr.fit_series(series, SLOW), sr.fit_series(series[::3], SLOW), lagged
    )


def test_filled_in_values_are_removed_or_skipped(monthly):
    series = monthly(VASICEK).where(np.arange(300) % 3 == 0).ffill()
    cures = series[series.diff() != 0], series[::5]
    assert_cured("stale_rate", *(sr.fit_series(each, VASICEK) for each in (series, *cures)))


def test_rejected_restrictions_are_lifted(monthly):
    series = monthly(CIR, 600)
    assert_cured("restrictions_rejected", sr.fit_gmm(series, "dothan"), sr.fit_gmm(series, "ckls"))


def test_the_likelihood_replaces_a_poor_expansion(monthly):
    series = monthly(CIR, 1200)[::6]
    assert_cured(
        "inaccurate_expansion", sr.fit_series(series, CIR, "expansion", order=1), sr.fit_series(series, CIR)
    )


def test_a_turbulent_period_is_fitted_apart(monthly):
    series = pd.concat([monthly(VASICEK)[:230], monthly(VASICEK.with_parameters(sigma=0.1))[230:]])
    whole, *parts = (
        sr.fit_series(each, VASICEK, "robust_gmm") for each in (series, series[:230], series[230:])
    )
    assert_cured("many_outliers", whole, *parts, sr.fit_series(series, VASICEK))


def test_short_chains_get_more_draws(monthly):
    fits = (sr.fit_series(monthly(VASICEK), VASICEK, "bayes", draws=draws) for draws in (20, 300))
    assert_cured("chains_not_mixed", *fits)


def test_a_contradicted_prior_is_widened_or_left_out(monthly):
    priors = {"kappa": "normal(10, 0.1)"}, {"kappa": "normal(10, 10)"}, {}
    fits = (sr.fit_series(monthly(VASICEK), VASICEK, "bayes", priors=each, draws=50) for each in priors)
    assert_cured("prior_conflict", *fits)


def test_a_parameter_on_its_bound_is_fixed(monthly):
    series = 0.1 - monthly(CIR.with_parameters(theta=0.03), 400, start=0.03) / 2  # calmer at high rates
    assert_cured(
        "on_bound", sr.fit_series(series, "ckls", "gmm"), sr.fit_series(series, "ckls", "gmm", {"gamma": 0})
    )


def test_one_of_two_parameters_that_act_alike_is_fixed(monthly):
    model = sr.CustomModel(
        drift=lambda r, a=0.05, b=0.05: a + b - 2 * r, volatility=lambda r, sigma=0.01: sigma + 0 * r
    )
    series = monthly(VASICEK)
    assert_cured("unidentified", sr.fit_series(series, model), sr.fit_series(series, model, fixed=["b"]))


@pytest.fixture(scope="module")
def trending():
    return sr.read_series(Path(__file__).with_name("bias_wording.csv"))


def test_a_drift_that_leaves_the_domain_gives_way_to_a_gaussian_model(trending):
    assert_cured("leaves_domain", sr.fit_gmm(trending), sr.fit_gmm(trending, "vasicek"))


def test_the_words_on_the_bias_agree_with_the_numbers(trending, monthly):
    directions = []
    for fit in sr.fit_gmm(trending), sr.fit_series(monthly(SLOW, 120), SLOW):
        (finding,) = (each for each in fit.findings if each.code == "reversion_not_detected")
        fitted, direction, corrected = re.search(r"fitted (\S+) (up|down) to (\S+)\. ", finding).groups()
        assert (float(corrected) > float(fitted)) == (direction == "up")
        directions.append(direction)
    assert directions == ["up", "down"]


def test_models_for_positive_rates_are_compared_with_a_shift(monthly):
    series = monthly(VASICEK, 120) - 0.05
    with pytest.warns(sr.FitWarning) as caught:
        default = sr.compare_models(series)
    assert tuple(each.message.args[0].code for each in caught) == tuple(
        each.code for each in default.findings
    )
    assert "[positive_models_skipped]" in repr(default)
    shifted = sr.compare_models(series, models=["vasicek", ("cir", {"shift": -0.02})])
    assert_cured("positive_models_skipped", default, shifted)
    assert set(shifted.fits) == {"vasicek", "cir"}


def test_models_are_compared_within_one_regime(monthly):
    series = pd.concat([monthly(VASICEK)[:200], monthly(VASICEK.with_parameters(sigma=0.04))[200:]])
    assert_cured(
        "residuals_rejected", *(sr.compare_models(each, ["vasicek"]) for each in (series, series[:200]))
    )


def test_notes_have_codes(monthly):
    series = monthly(VASICEK).mask(np.isin(np.arange(300), range(50, 70)))
    fit = sr.fit_series(series, VASICEK.with_parameters(market_price_of_risk=0.1), "robust_gmm")
    assert {note.code for note in fit.notes} == {
        "step_from_dates", "missing_values", "gaps_left_out", "outliers_discounted", "price_of_risk_not_estimated",
    }  # fmt: skip
