import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import least_squares

import shortrates as sr

MODEL = sr.CKLS(alpha=0.01, beta=-0.2, sigma=0.1, gamma=0.5)


@given(
    st.sampled_from([-3, -0.4, -1e-3, 0, 1e-3, 0.3]), st.sampled_from([0, 0.5, 1.5]), st.floats(0.005, 0.05)
)
def test_recovers_parameters_on_both_sides_of_zero(make_curves, beta, gamma, alpha):
    sigma = 0.02 / 0.04**gamma
    fit = sr.calibrate(*make_curves(sr.CKLS(alpha=alpha, beta=beta, sigma=sigma, gamma=gamma)), gamma)
    assert fit.parameters == pytest.approx({"alpha": alpha, "beta": beta, "sigma": sigma}, rel=1e-4, abs=1e-7)


def test_matches_a_general_optimiser_with_any_weights_and_gaps(make_curves):
    curves, rate = make_curves(MODEL, noise=1e-4)
    generator = np.random.default_rng(1)
    weights, curves = (
        generator.uniform(size=curves.shape),
        curves.mask(generator.uniform(size=curves.shape) < 0.2),
    )

    def residuals(p):
        model = sr.CKLS(alpha=p[0], beta=p[1], sigma=p[2], gamma=0.5)
        yields = sr.zero_yield(model, curves.columns, rate.to_numpy()[:, None], "vasicek_based")
        return (np.sqrt(weights) * (yields - curves)).stack().dropna()

    peer = least_squares(residuals, [0.01, -0.2, 0.1], x_scale="jac", ftol=1e-14, xtol=1e-14, gtol=None)
    fit = sr.calibrate(curves, rate, weights=weights)
    assert fit.objective == pytest.approx(np.mean(peer.fun**2), rel=1e-9, abs=0)
    assert list(fit.parameters.values()) == pytest.approx(peer.x, rel=1e-5)
    assert fit.residuals.isna().equals(curves.isna())


def test_finds_the_best_gamma(make_curves):
    fit = sr.calibrate(*make_curves(sr.CKLS(alpha=0.01, beta=-0.2, sigma=0.3, gamma=0.8)), "best")
    assert fit.model.gamma == pytest.approx(0.8, abs=1e-4)
    assert "gamma" in fit.standard_errors


def test_standard_errors_match_the_spread_over_samples(make_curves):
    rate = make_curves(MODEL, days=400)[1].to_numpy()
    fits = [sr.calibrate(*make_curves(MODEL, rate, days=400, noise=1e-4, seed=seed)) for seed in range(60)]
    spread = pd.DataFrame([fit.parameters for fit in fits]).std()
    np.testing.assert_allclose(pd.DataFrame([fit.standard_errors for fit in fits]).mean(), spread, rtol=0.3)


def test_money_market_quotes_are_converted_on_request(make_curves):
    curves, rate = make_curves(MODEL)
    tau = curves.columns.to_numpy()
    simple = np.expm1(curves * tau) / (tau * 365 / 360)
    assert sr.calibrate(simple, rate, quotes="simple_act360").model.beta == pytest.approx(-0.2, rel=1e-6)


def test_an_optimum_on_a_bound_is_announced(make_curves):
    curves, rate = make_curves(MODEL)
    with pytest.warns(sr.FitWarning, match="beta = -0.25 lies on a bound"):
        sr.calibrate(curves, rate, beta_bounds=(-1, -0.25))
    calm = make_curves(sr.CKLS(alpha=0.01, beta=-0.2, sigma=0, gamma=0.5))[0]
    with pytest.warns(sr.FitWarning, match="sigma lies on its bound 0"):
        assert sr.calibrate(2 * calm - curves, rate).model.sigma == 0


def test_one_maturity_does_not_identify_the_vasicek_model(make_curves):
    curves, rate = make_curves(MODEL, tau=[5])
    with pytest.warns(sr.FitWarning, match="do not identify alpha, sigma"):
        assert sr.calibrate(curves, rate, gamma=0).standard_errors["sigma"] == np.inf


def test_days_without_a_short_rate_are_left_out_aloud(make_curves):
    curves, rate = make_curves(MODEL)
    with pytest.warns(sr.FitWarning, match="left out 5 of 120"):
        fit = sr.calibrate(curves.iloc[::-1], rate.iloc[5:])
    assert fit.model.beta == pytest.approx(-0.2, rel=1e-6)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda c, r: (100 * c, r, {}), "rates are decimals"),
        (lambda c, r: (c, r - 0.05, {}), "negative rate .* on 2020-01-01.*gamma = 0"),
        (lambda c, r: (c, r.to_numpy()[1:], {}), "one value a curve"),
        (lambda c, r: (c, r.reset_index(drop=True), {}), "same index"),
        (lambda c, r: (c.add_suffix("y", axis=1), r, {}), "maturities in years"),
        (lambda c, r: (c, r, {"weights": [1, 2]}), "weights must have the shape"),
        (lambda c, r: (c, r, {"weights": -1}), "weights must be at least 0"),
        (lambda c, r: (c * np.nan, r, {}), "no quote"),
    ],
)
def test_bad_input_is_named(make_curves, change, message):
    curves, rate, options = change(*make_curves(MODEL))
    with pytest.raises(ValueError, match=message):
        sr.calibrate(curves, rate, **options)
