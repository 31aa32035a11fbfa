"""Each remedy of the least-squares and spread fits, followed; and how rarely a sound sample needs one."""

import pickle
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.experiments import coverage, wording, yearly_fits
from shortrates.estimation.curves import judgement

pytestmark = [
    pytest.mark.filterwarnings("ignore::shortrates.FitWarning"),
    pytest.mark.filterwarnings("ignore::shortrates.AccuracyWarning"),
]

SAMPLES = Path(__file__).parent / "samples"
TAU = np.array([0.25, 0.5, 1, 2, 3, 5, 7, 10])
DAYS = pd.bdate_range("2020", periods=250)
TIMES = np.arange(len(DAYS)) / 252
VASICEK = sr.CKLS(alpha=0.008, beta=-0.2, sigma=0.015, gamma=0)
CIR = sr.CKLS(alpha=0.008, beta=-0.2, sigma=0.075, gamma=0.5)
SPREAD = sr.CKLS(alpha=0.01, beta=-0.8, sigma=0.008, gamma=0)
LEGS = sr.Convergence(
    a1=0.0075, a2=-2, a3=2, b1=0.012, b2=-0.3, sigma_d=0.02, sigma_e=0.014, gamma_d=0, gamma_e=0
)


def quoted(yields, tau, generator, noise, kind="independent"):
    return pd.DataFrame(yields + noise * coverage.noise(kind, yields.shape, generator), DAYS, tau)


def sample(model=VASICEK, noise=1e-4, kind="independent", seed=0, driver=None, tau=TAU, start=0.04):
    generator = np.random.default_rng(seed)
    rate = sr.simulate(driver or model, start, TIMES, seed=generator)[0]
    return quoted(sr.zero_yield(model, tau, rate[:, None]), tau, generator, noise, kind), rate


def two_legs(model=LEGS, noise=2e-4, kind="independent", seed=0, tau=TAU, driver=None):
    generator = np.random.default_rng(seed)
    r_d, r_e = sr.simulate(driver or model, (0.06, 0.04), TIMES, seed=generator)[:, 0]
    domestic = sr.zero_yield(model, tau, (r_d[:, None], r_e[:, None]))
    european = sr.zero_yield(model.european, tau, r_e[:, None])
    return *(quoted(each, tau, generator, noise, kind) for each in (domestic, european)), r_d, r_e


def countries(spread=SPREAD, noise=1e-4, kind="independent", seed=0, driver=None):
    generator = np.random.default_rng(seed)
    safe = sr.zero_yield(VASICEK, TAU, sr.simulate(VASICEK, 0.04, TIMES, seed=generator)[0][:, None])
    excess = sr.zero_yield(
        spread, TAU, sr.simulate(driver or spread, 0.01, TIMES, seed=generator)[0][:, None]
    )
    return {
        "safe": quoted(safe, TAU, generator, noise, kind),
        "risky": quoted(safe + excess, TAU, generator, noise, kind),
    }


def codes(fit):
    return {each.code for each in fit.findings}


def follow(fit, code, advice, again):
    """``fit`` gives this advice for this finding, and ``again``, which takes it, does not have the finding."""
    assert any(advice in each.remedy for each in fit.findings if each.code == code), fit.findings
    assert code not in codes(again), again.findings


def test_the_convention_of_the_quotes():
    curves, rate = sample()
    factors = np.exp(-curves * TAU)
    again = sr.calibrate(factors, rate, 0, quotes="discount_factors")
    follow(sr.calibrate(factors, rate, 0), "discount_factors", 'quotes="discount_factors"', again)
    curves.attrs["quotes"] = "par"
    again = sr.calibrate(curves, rate, 0, quotes="par_semiannual")
    follow(sr.calibrate(curves, rate, 0), "par_yields", 'quotes="par_semiannual"', again)


def test_monthly_means_against_daily_curves():
    daily = countries()
    means = {name: curves.resample("MS").mean() for name, curves in daily.items()}
    cured = sr.estimate_spreads(means, "safe")
    for name in daily:
        follow(
            sr.estimate_spreads(daily | {name: means[name]}, "safe"), "mixed_frequencies", "--monthly", cured
        )


def test_shared_dates():
    curves, rate = sample()
    rate = pd.Series(rate, DAYS)[5:]
    follow(sr.calibrate(curves, rate, 0), "curves_left_out", "keep only", sr.calibrate(curves[5:], rate, 0))
    both = countries()
    fit = sr.estimate_spreads(both | {"safe": both["safe"][5:]})
    follow(fit, "curves_left_out", "keep only", sr.estimate_spreads({k: v[5:] for k, v in both.items()}))


@pytest.mark.parametrize(
    ("alpha", "gamma", "code"),
    [(0.008, 0.5, "approximation_error"), (-0.002, 0.5, "leaves_domain"), (-0.002, 1, "no_exact_prices")],
)
def test_exact_prices(alpha, gamma, code):
    given = (
        *sample(CIR.with_parameters(alpha=alpha), 1e-5, driver=CIR, tau=TAU[:5] if alpha < 0 else TAU),
        gamma,
    )
    follow(sr.calibrate(*given), code, 'pricing="exact"', sr.calibrate(*given, pricing="exact"))


def test_gamma_zero():
    curves, rate = sample(CIR.with_parameters(alpha=-0.002), driver=CIR, tau=TAU[:5])
    follow(
        sr.calibrate(curves, rate, pricing="exact"), "on_bound", "gamma to 0", sr.calibrate(curves, rate, 0)
    )
    curves, _ = sample(VASICEK.with_parameters(alpha=0.02, sigma=0.002), start=-0.002, tau=TAU[2:])
    follow(sr.estimate_short_rate(curves, 0.5), "rate_at_zero", "gamma to 0", sr.estimate_short_rate(curves))


def test_gaussian_legs():
    given = two_legs(tau=TAU[:5], noise=1e-5)
    fit, again = sr.fit_convergence(*given, gamma_d=0.5), sr.fit_convergence(*given)
    follow(fit, "no_exact_prices", "gamma_d and gamma_e both to 0", again)


def test_wider_bounds():
    curves, rate = sample()
    fit = sr.calibrate(curves, rate, 0, beta_bounds=(-1, -0.205))
    follow(fit, "on_bound", "widen beta_bounds", sr.calibrate(curves, rate, 0, beta_bounds=(-1, -0.05)))
    fit, again = (sr.fit_convergence(*two_legs(), a2_bounds=(low, 0)) for low in (-1.95, -5))
    follow(fit, "on_bound", "widen a2_bounds", again)
    fit, again = (sr.estimate_spreads(countries(), beta_bounds=(low, 0)) for low in (-0.7, -5))
    follow(fit, "on_bound", "widen beta_bounds", again)


def test_a_power_that_is_bounded_or_unknown(make_curves):
    given = make_curves(CIR, noise=1e-7)
    fit, again = (sr.calibrate(*given, "best", gamma_bounds=(0.1, high)) for high in (0.3, 1))
    follow(fit, "on_bound", "widen gamma_bounds", again)
    given = sample(CIR, 5e-4, tau=TAU[:5], seed=1)
    follow(sr.calibrate(*given, "best"), "unidentified", "give gamma a value", sr.calibrate(*given, 0.5))


def test_more_data():
    curves, rate = sample()
    follow(
        sr.calibrate(curves[[1]], rate, 0), "unidentified", "more maturities", sr.calibrate(curves, rate, 0)
    )
    follow(sr.estimate_short_rate(curves[:3]), "unidentified", "more days", sr.estimate_short_rate(curves))


def test_imposed_reversion_leads_on_to_several_factors():
    curves = sr.read_curves(SAMPLES / "rising_money_market.csv")
    held = sr.estimate_short_rate(curves, beta_bounds=(-30, -0.05))
    follow(sr.estimate_short_rate(curves), "not_reverting", "beta_bounds=(-30, -0.05)", held)
    assert [each.remedy for each in held.findings if each.code == "on_bound"] == [
        judgement.remedies.MORE_FACTORS
    ]
    assert not codes(sr.fit_curves(curves)) & {"not_reverting", "volatility_mismatch"}


def test_several_factors():
    curves = countries(SPREAD.with_parameters(alpha=0.04, sigma=0.06))["risky"]
    follow(sr.estimate_short_rate(curves), "misses_curves", "fit_curves", sr.fit_curves(curves))
    curves = sample(driver=VASICEK.with_parameters(sigma=0.002))[0]
    follow(sr.estimate_short_rate(curves), "volatility_mismatch", "fit_curves", sr.fit_curves(curves))


def test_equal_weights_and_an_observed_rate():
    curves = sr.read_curves(SAMPLES / "short_end_ignored.csv")
    again = sr.estimate_short_rate(curves, weights="equal")
    follow(sr.estimate_short_rate(curves), "short_rate_gap", 'weights="equal"', again)
    curves, rate = sample(noise=1.5e-3)
    again = sr.estimate_short_rate(curves, weights="equal")
    follow(sr.estimate_short_rate(curves), "noise_bias", 'weights="equal"', again)
    curves = sample(noise=0)[0] + 4e-4 * TAU * np.random.default_rng(1).standard_normal(curves.shape)
    follow(sr.estimate_short_rate(curves), "noise_bias", "observed short rate", sr.calibrate(curves, rate, 0))


def test_a_volatility_that_the_curves_hide_comes_from_the_series():
    fit = sr.fit_convergence(*two_legs())
    (note,) = (each for each in fit.findings if each.code == "volatility_imprecise")
    assert (fit.model.sigma_d, note.severity) == (0, "note")
    assert "fit_series" in note.remedy
    assert sr.fit_series(fit.short_rate, "vasicek").parameters["sigma"] == pytest.approx(0.02, rel=0.2)


def test_a_variance_that_is_negative_beyond_sampling_error():
    curves, rate = sample()
    concave = 2 * sample(VASICEK.with_parameters(sigma=0), driver=VASICEK)[0] - curves
    assert "negative_variance" in codes(sr.calibrate(concave.reset_index(drop=True), rate, 0))
    follow(sr.calibrate(concave, rate, 0), "negative_variance", "fit_curves", sr.fit_curves(concave))


def test_a_domestic_volatility_that_the_curves_do_show_is_still_checked():
    given = two_legs(replace(LEGS, sigma_d=0.2), driver=LEGS)
    assert "volatility_mismatch" in {each.code for each in sr.fit_convergence(*given).warnings}


def test_the_remedies_for_spreads():
    both, over = (
        countries(SPREAD.with_parameters(sigma=0.1), driver=SPREAD),
        {"risk_free": "fit_curves", "factors": 1},
    )
    fit = sr.estimate_spreads(both, "safe", **over)
    again = sr.estimate_spreads(both | {"risky": both["risky"][[2, 5, 10]]}, "safe", **over)
    follow(fit, "volatility_mismatch", "at most three maturities", again)
    short = {name: curves[TAU[:5]] for name, curves in both.items()}
    fit = sr.estimate_spreads(both | {"safe": short["safe"]}, "safe", **over)
    follow(fit, "beyond_reference", "leave those maturities out", sr.estimate_spreads(short, "safe", **over))
    both = countries(SPREAD.with_parameters(alpha=0, beta=0.1))
    again = sr.estimate_spreads(both, "safe", beta_bounds=(-30, -0.05))
    follow(sr.estimate_spreads(both, "safe"), "not_reverting", "beta_bounds=(-30, -0.05)", again)
    flat = sr.estimate_spreads(both | {"risky": both["risky"][[2, 5, 10]]}, "safe", beta_bounds=(-30, -0.05))
    follow(again, "on_bound", "at most three maturities", flat)
    # Volatility bends a curve down. These bend up.
    both = {name: curves + 0.002 * TAU**2 / 10 for name, curves in countries().items()}
    fit = sr.estimate_spreads(both, "safe")
    again = sr.estimate_spreads(both, "safe", risk_free="fit_curves", factors=2)
    follow(fit, "negative_variance", 'risk_free="fit_curves", and set factors=2', again)


@pytest.mark.parametrize("kind", ["independent", "persistent"])
def test_sound_samples_seldom_warn(kind):
    legs = [sr.fit_convergence(*two_legs(kind=kind, seed=seed)) for seed in range(10)]
    spreads = [sr.estimate_spreads(countries(kind=kind, seed=seed)) for seed in range(5)]
    assert sum(bool(fit.warnings) for fit in legs + spreads) <= 3
    assert not any("uncoded" in codes(fit) for fit in legs + spreads)


@pytest.mark.parametrize("estimator", [sr.calibrate, sr.estimate_short_rate, sr.fit_convergence])
def test_an_unchecked_fit_is_the_same_fit_computed_on_demand(estimator, monkeypatch):
    curves, rate = sample(driver=VASICEK.with_parameters(sigma=0.002))
    given = (curves, rate, 0) if estimator is sr.calibrate else (curves,)
    if estimator is sr.fit_convergence:
        curves, _, rate, _ = given = two_legs(replace(LEGS, sigma_d=0.2), driver=LEGS)
    with pytest.warns(sr.FitWarning):
        checked = estimator(*given)
    with monkeypatch.context() as patch, warnings.catch_warnings(action="error"):
        patch.setattr(judgement, "Influence", None)  # all errors and checks go through it
        fit = estimator(*given, check=False)
        assert (fit.parameters, fit.model, fit.rmse_bp) == (
            checked.parameters,
            checked.model,
            checked.rmse_bp,
        )
        stored = pickle.dumps(fit)
    curves.iloc[:] = rate[:] = 0  # what the caller does with the inputs afterwards changes nothing
    for same in (fit, pickle.loads(stored), replace(pickle.loads(stored), objective=fit.objective)):
        assert repr(same) == repr(checked)
        assert same.model.longest_fitted == 10


def test_a_caption_gives_each_finding_and_each_remedy_once(tmp_path):
    calm = VASICEK.with_parameters(sigma=0.002)
    fits = {year: sr.estimate_short_rate(sample(driver=calm, seed=year)[0]) for year in (2001, 2002)}
    fits[2003] = sr.estimate_short_rate(sample()[0])
    yearly_fits.tabulate(fits, pd.Series(0.04, DAYS))[0].to_csv(tmp_path / "fits.csv")
    for paragraphs in (wording.fit_remarks(fits), yearly_fits.remarks(pd.read_csv(tmp_path / "fits.csv"))):
        text = " ".join(paragraphs)
        assert (
            text.count("Warning (2001; 2002): fitted and observed volatility differ")
            == text.count("fit_curves")
            == 1
        )


def test_a_narrower_search_converges(mirror):
    curves = sr.read_curves(mirror / "hist_EURIBOR_2010.csv")[::10]
    again = sr.estimate_short_rate(curves, 1.5, beta_bounds=(-3, -0.05))
    follow(sr.estimate_short_rate(curves, 1.5), "not_converged", "beta_bounds=(-3, -0.05)", again)
