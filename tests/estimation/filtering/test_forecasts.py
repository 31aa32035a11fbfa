import numpy as np
import pytest
import scipy

import shortrates as sr
from panels import panel
from shortrates.estimation.core.storage import save_model
from shortrates.estimation.filtering.backtest import backtest
from shortrates.models.records import model_record

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def fit():
    true = sr.GaussianFactors(kappa=[1, 0.2], alpha=0.008, sigma=0.01, market_price_of_risk=[0, -0.4])
    return sr.fit_curves(panel(true, (0.02, 0.03), 200), factors=2)


def test_gaussian_bands_hold_their_share_of_simulated_yields(fit):
    band = fit.forecast(2, [0, 5], level=0.8, drift="fitted", bands="model").loc[2]
    ends = sr.simulate(fit.model, fit.state, [2.0], 20_000, 1)
    yields = sr.zero_yield(fit.model, [0, 5], tuple(ends))
    np.testing.assert_allclose(yields.mean(axis=0), band["mean"], atol=3e-4)
    np.testing.assert_allclose((yields < band["low"].to_numpy()).mean(axis=0), 0.1, atol=0.01)
    np.testing.assert_allclose((yields > band["high"].to_numpy()).mean(axis=0), 0.1, atol=0.01)


def test_today_is_forecast_within_the_error_of_a_quote(fit):
    today = fit.forecast(0, drift="fitted", bands="model").loc[0]
    np.testing.assert_allclose(today["mean"], fit.fitted.iloc[-1], atol=1e-12)
    assert ((today["high"] - today["mean"]) / 1.96).between(3e-4, 5e-4).all()


def test_simulated_bands_follow_the_real_law_of_cir(tmp_path):
    save_model(
        sr.CIR(kappa=0.5, theta=0.04, sigma=0.15, market_price_of_risk=-2), 0.01, tmp_path / "cir.json"
    )
    scale = 0.15**2 * -np.expm1(-0.5) / 2
    law = scipy.stats.ncx2(4 * 0.5 * 0.04 / 0.15**2, 0.01 * np.exp(-0.5) / scale, scale=scale)
    found = sr.forecast(sr.load_fit(tmp_path / "cir.json"), 1, level=0.9).loc[1, 0]
    assert found.tolist() == pytest.approx([law.mean(), *law.interval(0.9)], rel=0.05)


def test_a_fit_that_keeps_its_real_drifts_apart_is_forecast_by_them():
    neutral, real = (sr.Vasicek(kappa=1, theta=theta, sigma=0.01) for theta in (0.09, 0.02))
    saved = sr.SavedFit(
        neutral, 0.02, "risk_neutral", {"real_model": model_record(real), "quoted_maturity": 0.25}
    )
    assert sr.forecast(saved, 5).loc[(5, 0.25), "mean"] == pytest.approx(sr.zero_yield(neutral, 0.25, 0.02))


def test_the_term_premium_of_one_factor_has_its_closed_form():
    true = sr.Vasicek(kappa=0.3, theta=0.04, sigma=0.01, market_price_of_risk=-0.5)
    fit = sr.fit_curves(panel(true, 0.03, 100), factors=1)
    (kappa,), (sigma,), (price,) = fit.model.kappa, fit.model.sigma, fit.model.market_price_of_risk
    expected = -price * sigma / kappa * (1 + np.expm1(-10 * kappa) / (10 * kappa))
    with pytest.warns(sr.FitWarning, match='the same on every day.*price_of_risk="affine"'):
        premium = fit.term_premium([0, 10])
    np.testing.assert_allclose(premium, [[0, expected]] * 100, atol=1e-12)


def test_a_forecast_beyond_the_data_warns(fit):
    with pytest.warns(sr.FitWarning, match="half the 16.6 years"):
        fit.forecast(9)
    with pytest.warns(sr.FitWarning, match="beyond the fitted curves"):
        fit.forecast(1, 50)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"horizons": -1}, "at least 0"), ({"horizons": []}, "list"), ({"horizons": 1, "level": 95}, "0.95")],
)
def test_bad_arguments(fit, options, message):
    with pytest.raises(ValueError, match=message):
        fit.forecast(**options)


def test_a_backtest_finds_the_errors_that_the_model_implies():
    curves = panel(sr.Vasicek(kappa=2, theta=0.04, sigma=0.02), 0.04, 900, noise_bp=1)
    early = sr.fit_curves(curves[:300], factors=1)
    found = backtest(early, curves, [0, 1]).xs(0.25, level="maturity")
    settled = 1e4 * 0.02 / 2 * -np.expm1(-0.5) / 0.5
    assert found["forecasts"].tolist() == [601, 589]
    assert found.loc[0, "model_bp"] < 1
    assert found.loc[1, "model_bp"] == pytest.approx(settled * np.sqrt(-np.expm1(-4)), rel=0.15)
    assert found.loc[1, "random_walk_bp"] == pytest.approx(
        1e4 * (curves[0.25][299:].diff(12) ** 2).mean() ** 0.5
    )
    with pytest.raises(ValueError, match="go on after the fit"):
        backtest(early, curves[:300], 1)
