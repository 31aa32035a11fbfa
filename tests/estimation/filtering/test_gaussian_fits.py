import pickle
import re
import warnings
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from panels import MATURITIES, panel, quoted, simulated_states
from shortrates.estimation.filtering.checks import stray_day

TRUE = sr.GaussianFactors(kappa=[1.2, 0.15], alpha=0.006, sigma=[0.012, 0.01], correlation=-0.3)
STATES = simulated_states(TRUE, (0.02, 0.03), 200, 0)
CURVES = quoted(TRUE, STATES)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def fit():
    return sr.fit_curves(CURVES)


def assert_recovers(fit):
    truth = pd.Series(TRUE.parameter_values() | {"pricing_error": 3e-4})
    intervals = fit.intervals(0.999)
    assert truth.between(intervals["low"], intervals["high"]).all(), intervals
    assert fit.model.kappa == pytest.approx(TRUE.kappa, rel=0.15)


def test_it_chooses_the_factors_and_says_why(fit):
    assert (fit.factors, fit.candidates.index.tolist()) == (2, [1, 2, 3])
    assert fit.notes[0].startswith("chose 2 factors, since")
    assert_recovers(fit)


def test_the_model_and_its_state_return_the_last_curve(fit):
    yields = sr.zero_yield(fit.model, MATURITIES, fit.state)
    np.testing.assert_allclose(yields, fit.fitted.iloc[-1], atol=1e-12)
    np.testing.assert_allclose(yields, CURVES.iloc[-1], atol=6e-4)
    assert np.sqrt(np.mean(fit.errors_by_maturity()["rmse_bp"] ** 2)) == pytest.approx(fit.rmse_bp)


def test_the_states_are_the_true_ones_within_their_errors(fit):
    misses = (fit.short_rate - STATES[:, 0]) / fit.short_rate_error
    assert 0.8 < np.sqrt(np.mean(misses**2)) < 1.3
    np.testing.assert_allclose(fit.smoothed_states.iloc[-1], fit.state)
    assert 0 < (fit.smoothed_states - fit.states).abs().mean(axis=None) < 5e-4


def test_a_fit_is_saved_pickled_and_drawn(fit, tmp_path):
    fit.save(tmp_path / "fit.json")
    saved = sr.load_fit(tmp_path / "fit.json")
    assert (saved.model, saved.state) == (fit.model, fit.state)
    assert sr.forecast(saved, [0.5, 2]).equals(fit.forecast([0.5, 2]))
    assert repr(pickle.loads(pickle.dumps(fit))) == repr(fit)
    assert len(fit.plot().axes) == 3


def test_gaps_a_ceased_tenor_uneven_dates_and_any_order():
    generator = np.random.default_rng(1)
    curves = CURVES.mask(generator.random(CURVES.shape) < 0.2)
    curves.iloc[120:, 1] = curves.iloc[50] = curves.iloc[-1] = np.nan
    found = sr.fit_curves(curves[generator.random(200) < 0.8].iloc[::-1, ::-1], factors=2)
    assert_recovers(found)
    assert found.fitted.notna().all(axis=None)


def test_equal_speeds_and_negative_rates_are_recovered():
    true = sr.GaussianFactors(kappa=[0.5, 0.5], alpha=-0.002, sigma=[0.005, 0.015])
    found = sr.fit_curves(panel(true, (-0.005, 0), 200, noise_bp=1), factors=2)
    assert found.model.kappa == pytest.approx([0.5, 0.5], abs=0.1)
    assert found.model.sigma == pytest.approx(true.sigma, rel=0.25)


def test_an_affine_price_of_risk_frees_the_real_speed():
    true = sr.GaussianFactors(
        kappa=[0.1], alpha=0.004, sigma=[0.01], market_price_of_risk=6, risk_slope=[[-200]]
    )
    curves = panel(true, 0.03)
    constant, affine = (
        sr.fit_curves(curves, factors=1, price_of_risk=each) for each in ("constant", "affine")
    )
    assert affine.log_likelihood > constant.log_likelihood + 5
    assert affine.model.real_world().affine().slope.item() == pytest.approx(-2.1, rel=0.5)
    assert affine.model.kappa[0] == pytest.approx(0.1, rel=0.05)


@pytest.mark.parametrize(
    ("quotes", "convert"),
    [
        ("simple_act360", lambda y, t: np.expm1(y * t) / t * 360 / 365),
        ("annual", lambda y, t: np.expm1(y)),
        ("discount_factors", lambda y, t: np.exp(-y * t)),
    ],
)
def test_quotes_in_another_convention_give_the_same_fit(fit, quotes, convert):
    other = sr.fit_curves(convert(CURVES, np.array(MATURITIES)), factors=2, quotes=quotes)
    assert other.log_likelihood == pytest.approx(fit.log_likelihood, abs=0.01)


@pytest.mark.parametrize(
    ("curves", "options", "message"),
    [
        (CURVES.iloc[:, :3], {"factors": 4}, "3 maturities identify at most .*; use factors="),
        (CURVES, {"factors": 0}, "factors"),
        (CURVES.iloc[:, :1], {}, "fit_series"),
        (CURVES.iloc[:1], {}, "match_curve"),
        (CURVES * 0 + 0.03, {}, "never move"),
        (CURVES * 100, {}, "decimals"),
        (CURVES.reset_index(drop=True), {}, "step"),
        (CURVES, {"fixed": ["sigma"]}, "need a model"),
        (CURVES, {"model": TRUE, "factors": 2}, "not both"),
        (CURVES, {"price_of_risk": "linear"}, "constant"),
    ],
)
def test_bad_input_names_its_remedy(curves, options, message):
    with pytest.raises(ValueError, match=message):
        sr.fit_curves(curves, **options)


def mistyped(curves):
    curves = curves.copy()
    curves.iloc[100, 2] += 0.03
    return curves


@pytest.mark.parametrize(
    ("curves", "factors", "message"),
    [
        (CURVES, 1, r"\[misses_curves]\n  remedy: use more factors"),
        (mistyped(CURVES), 2, "the 2y quote of 1998-05-01"),
        (CURVES[:10], 2, "10 days are too few"),
    ],
)
def test_a_doubtful_fit_warns(curves, factors, message):
    with pytest.warns(sr.FitWarning) as raised:
        found = sr.fit_curves(curves, factors=factors)
    assert re.search(message, repr(found))
    assert found.warnings == tuple(str(each.message) for each in raised)


@pytest.mark.parametrize("day", [0, 80, -1])
def test_a_whole_curve_that_strays_is_named(day):
    curves = CURVES.copy()
    curves.iloc[day] += 0.08
    with pytest.warns(sr.FitWarning) as caught:
        sr.fit_curves(curves, factors=2)
    assert any(f"whole curve of {curves.index[day]:%Y-%m-%d}" in str(each.message) for each in caught)


def test_a_lasting_jump_or_a_long_gap_is_no_stray_day():
    lifted = CURVES.add(0.08 * (np.arange(200) >= 80), axis=0)
    assert not stray_day(lifted, np.ones(199))
    assert not stray_day(lifted[:81], np.append(np.ones(79), 100))


def test_the_panels_of_the_plot_keep_apart_in_matplotlibs_own_style(fit):
    figure = fit.plot()
    figure.draw_without_rendering()
    boxes = [axes.get_tightbbox() for axes in figure.axes]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(
    ("frequency", "step", "contradicts"),
    [
        ("B", 1 / 12, True),
        ("MS", 1 / 252, True),
        ("MS", 1, True),
        ("B", 1 / 365, False),
        ("D", 1 / 252, False),
    ],
)
def test_a_step_that_contradicts_the_dates_gets_a_warning(frequency, step, contradicts):
    curves = panel(sr.Vasicek(kappa=0.3, theta=0.04, sigma=0.01), 0.03, 40)
    curves.index = pd.date_range("2020-01-01", periods=len(curves), freq=frequency)
    with warnings.catch_warnings(action="ignore", category=sr.FitWarning):
        fit = sr.fit_curves(curves, factors=1, step=step)
    assert any("but the dates lie" in text for text in fit.warnings) == contradicts
