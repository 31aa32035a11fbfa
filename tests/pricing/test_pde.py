import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import references
import shortrates as sr

MATURITIES = [1 / 365, 0.5, 5, 30]
BLACK_KARASINSKI = sr.BlackKarasinski(kappa=0.1, theta=np.log(0.04), sigma=0.85)


def extrapolated_yield(drift, variance, grid, rates, tau, start):
    coarse, fine = (
        references.finite_differences(drift, variance, nodes, rates(nodes), tau, start)
        for nodes in (grid(np.linspace(0, 1, size + 1)) for size in (2000, 4000))
    )
    return -np.log((4 * fine - coarse) / 3) / tau


@example(0, 0, 0.5625, 0.15)  # three grids agreed on a wrong one-day yield
@given(st.floats(0, 5), st.floats(0, 0.1), st.floats(0, 0.7), st.sampled_from([0, 0.001, 0.03, 0.15]))
def test_cir_with_or_without_the_feller_condition(kappa, theta, sigma, r):
    model = sr.CIR(kappa=kappa, theta=theta, sigma=sigma)
    np.testing.assert_allclose(
        sr.zero_yield(model, MATURITIES, r, "pde"), sr.zero_yield(model, MATURITIES, r), 0, 1e-8
    )


@given(st.floats(0, 5), st.floats(0, 0.03), st.floats(-0.02, 0.15))
def test_vasicek(kappa, sigma, r):
    model = sr.Vasicek(kappa=kappa, theta=0.05, sigma=sigma)
    np.testing.assert_allclose(
        sr.zero_yield(model, MATURITIES, r, "pde"), sr.zero_yield(model, MATURITIES, r), 0, 1e-8
    )


@pytest.mark.parametrize("tau", [1, 30])
@pytest.mark.parametrize("model", [BLACK_KARASINSKI, sr.Dothan(mu=0.005, sigma=0.3)])
def test_lognormal_models_against_finite_differences(model, tau):
    a, b, sigma = model.log_dynamics()
    peer = extrapolated_yield(
        lambda x: a + b * x, lambda x: sigma**2, lambda s: 30 * s - 23, np.exp, tau, np.log(0.06)
    )
    assert sr.zero_yield(model, tau, 0.06) == pytest.approx(peer, abs=1e-8)


@pytest.mark.parametrize("gamma", [0.25, 0.4, 0.75, 1, 1.25, 1.5])
@pytest.mark.parametrize("tau", [1, 30])
def test_ckls_against_finite_differences(gamma, tau):
    model = sr.CKLS(alpha=0.00315, beta=-0.0555, sigma=0.02 / 0.05**gamma, gamma=gamma)
    peer = extrapolated_yield(
        model.drift, model.variance, lambda s: 0.01 * np.sinh(7 * s) ** 2, lambda r: r, tau, 0.02
    )
    assert sr.zero_yield(model, tau, 0.02) == pytest.approx(peer, abs=2e-8)


def test_independently_computed_prices():
    prices = sr.bond_price(BLACK_KARASINSKI, [0.5, 1, 5, 10, 20], 0.06, tolerance=1e-10)
    assert prices == pytest.approx(
        [0.968141883, 0.933106001, 0.659661927, 0.462294836, 0.268305654], abs=1e-9
    )
    assert 100 * sr.bond_price(sr.Dothan(mu=0.005, sigma=0.02**0.5), 10, 0.035) == pytest.approx(
        70.155087, abs=1e-6
    )


def test_the_error_estimate_covers_the_error_and_meets_the_tolerance():
    model = sr.CIR(kappa=0.1, theta=0.1, sigma=0.5)
    solution = sr.solve_pde(model, [0, 1, 20], [[0], [0.05]], tolerance=1e-6)
    assert (
        np.abs(solution.zero_yield - sr.zero_yield(model, [0, 1, 20], [[0], [0.05]]))
        <= solution.error + 1e-14
    ).all()
    assert solution.error.max() <= 1e-6
    assert solution.domain[0][0] == 0


def test_very_long_maturities_keep_their_relative_accuracy():
    model = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)
    assert sr.zero_yield(model, 2000, 0.03, "pde") == pytest.approx(
        sr.zero_yield(model, 2000, 0.03), abs=1e-8
    )


def test_an_unreachable_tolerance_raises():
    with pytest.raises(sr.AccuracyError, match="Raise the tolerance"):
        sr.bond_price(BLACK_KARASINSKI, 10, 0.06, tolerance=1e-18)


def test_a_drift_that_leaves_the_domain_is_refused():
    with pytest.raises(ValueError, match="pushes r below zero"):
        sr.bond_price(sr.CKLS(alpha=-0.01, beta=0.3, sigma=0.2, gamma=1), 1, 0.03)


def test_stages_that_share_one_exponential_keep_their_digits_at_high_rates():
    model, tau = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1), np.array([0.1, 1, 10, 30, 100])
    rates = np.linspace(0, 0.9, 4)[:, None]
    assert sr.zero_yield(model, tau, rates, "pde") == pytest.approx(
        sr.zero_yield(model, tau, rates), abs=1e-11
    )
