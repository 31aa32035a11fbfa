from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import shortrates as sr
from shortrates.models.dispersion import StationaryLaw

FONG_VASICEK = sr.FongVasicek(
    kappa1=0.109, theta1=0.0652, kappa2=1.482, theta2=0.000264, v=0.01934, rho=0.5, lambda1=-11, lambda2=-6
)
CLUSTERING = sr.GammaMixtureDrift(kappa=2, thetas=(0.01, 0.04), weights=(0.6, 0.4), v=0.1)
FAST_CIR = sr.FastDispersionCIR(
    kappa=0.5, theta=0.05, dispersion_drift=CLUSTERING, v=0.1, epsilon=0.01, lambda1=-2, lambda2=-1
)


def test_fong_vasicek_agrees_with_both_referees():
    exact = sr.zero_yield(FONG_VASICEK, [1, 10], (0.04, 2.4e-4))
    np.testing.assert_allclose(sr.zero_yield(FONG_VASICEK, [1, 10], (0.04, 2.4e-4), "pde"), exact, atol=1e-8)
    sampled = sr.zero_yield(FONG_VASICEK, [1, 10], (0.04, 2.4e-4), "monte_carlo", tolerance=1e-4)
    np.testing.assert_allclose(sampled, exact, atol=1e-4)


def test_exploding_riccati_equations_are_reported():
    with pytest.raises(sr.AccuracyError, match="explode at maturity"):
        sr.bond_price(sr.FongVasicek(kappa1=0, theta1=0, kappa2=0.1, theta2=1e-4, v=0.1), 50, (0.04, 1e-4))


@pytest.mark.parametrize(("order", "power"), [(0, 0.5), (1, 1)])
def test_fong_vasicek_expansion_has_its_order(order, power):
    scales = np.array([1e-4, 1e-5])
    models = [replace(FONG_VASICEK, kappa2=1.482 / e, v=0.01934 / e**0.5) for e in scales]
    errors = [sr.log_price_error(model, 5, (0.04, 3.2e-4), "fast_scale", order=order) for model in models]
    assert sr.convergence_orders(scales, errors)[0] == pytest.approx(power, abs=0.05)


def test_cir_expansion_has_its_orders():
    scales = [0.016, 0.004]  # errors well above the referee's own
    models = [replace(FAST_CIR, epsilon=e) for e in scales]
    exact = np.array([sr.log_bond_price(model, 5, (0.04, 0.03), tolerance=1e-8) for model in models])
    for order in range(3):
        errors = [
            sr.log_bond_price(model, 5, (0.04, 0.03), "fast_scale", order=order) for model in models
        ] - exact
        assert sr.convergence_orders(scales, errors)[0] == pytest.approx((order + 1) / 2, abs=0.15)


def test_the_terms_add_up_to_the_price():
    p0, p1, p2 = sr.fast_scale_terms(FAST_CIR, [0, 5], (0.04, 0.02))
    np.testing.assert_allclose(
        p0 + 0.1 * p1 + 0.01 * p2, sr.bond_price(FAST_CIR, [0, 5], (0.04, 0.02), "fast_scale")
    )
    with pytest.raises(ValueError, match="at most 1"):
        sr.bond_price(FONG_VASICEK, 1, (0.04, 1e-4), "fast_scale", order=2)


def test_the_clustering_drift_has_the_mixture_as_its_density():
    y = np.linspace(0.001, 0.1, 50)
    mixture = 0.6 * stats.gamma(4, scale=1 / 400).pdf(y) + 0.4 * stats.gamma(16, scale=1 / 400).pdf(y)
    np.testing.assert_allclose(sr.stationary_density(CLUSTERING, 0.1, y), mixture, rtol=1e-7)


@pytest.mark.parametrize("v", [0.01, 0.1, 0.4])
def test_a_linear_drift_has_a_gamma_law_and_a_linear_corrector(v):
    law = StationaryLaw(lambda y: 2 * (0.02 - y), v)
    assert law.mean == pytest.approx(0.02, rel=1e-7)
    likely = law.weight > 1e-6
    np.testing.assert_allclose(law.corrector[likely], (0.02 - law.y[likely]) / 2, atol=1e-6)


def test_a_drift_without_a_stationary_law_is_refused():
    with pytest.raises(ValueError, match="escapes to infinity"):
        sr.stationary_density(lambda y: 0.1 + 0 * y, 0.1, 0.02)


def test_vasicek_with_any_volatility_function():
    model = sr.StochasticVolatilityVasicek(
        kappa1=0.3,
        theta1=0.05,
        kappa2=2,
        theta2=-4,
        v=0.8,
        rho=0.4,
        lambda1=-0.2,
        volatility=lambda y: 0.02 + 0.01 * np.tanh(y + 4),
    )
    sampled = sr.zero_yield(model, 5, (0.04, -4), "monte_carlo", tolerance=5e-5)
    assert sr.zero_yield(model, 5, (0.04, -4)) == pytest.approx(sampled, abs=5e-5)
    constant = sr.Vasicek(kappa=0.3, theta=0.05, sigma=0.02, market_price_of_risk=-0.2)
    assert sr.zero_yield(replace(model, volatility=lambda y: 0.02), 5, (0.04, -4)) == pytest.approx(
        sr.zero_yield(constant, 5, 0.04), abs=1e-8
    )


@pytest.mark.parametrize("speed", [1e-8, 0.8, 40, 400])
def test_the_riccati_equations_against_the_closed_form_of_cir(speed):
    """By Taylor steps, and at the highest speed by the solver for stiff equations."""
    from shortrates.pricing.affine import log_price

    model, tau = sr.CIR(kappa=speed, theta=0.04, sigma=0.2), np.array([0, 1e-6, 0.25, 3, 3, 30])
    found = log_price(model.affine(), tau, (np.array(0.03),))
    np.testing.assert_allclose(
        found, sr.log_bond_price(model, tau, 0.03), rtol=1e-11 if speed > 100 else 1e-13
    )
