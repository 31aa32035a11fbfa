from itertools import product

import numpy as np
import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st

import references
import shortrates as sr

MATURITIES = [1e-12, 1e-5, 1 / 365, 0.5, 1, 9.99, 10.01, 100, 1e4]
KINDS = [(sr.Vasicek, references.vasicek), (sr.CIR, references.cir)]


@pytest.mark.parametrize(("kind", "reference"), KINDS)
@pytest.mark.parametrize("kappa", [0, 1e-14, 1e-7, 1e-3, 0.1, 1, 25, 100])
def test_yields_agree_with_mpmath(kind, reference, kappa):
    for sigma, r in product([0, 1e-10, 1e-4, 0.01, 0.5, 3], [0, 0.03]):
        computed = sr.zero_yield(kind(kappa=kappa, theta=0.05, sigma=sigma), MATURITIES, r)
        true = [float(-reference(kappa * 0.05, -kappa, sigma, tau, r) / tau) for tau in MATURITIES]
        np.testing.assert_allclose(computed, true, rtol=1e-13, atol=1e-17)


@pytest.mark.parametrize("beta", [0, 1e-9, 0.01, 0.39, 5])
@pytest.mark.parametrize("sigma", [1e-8, 0.01, 0.5])
def test_cir_without_mean_reversion_agrees_with_mpmath(beta, sigma):
    computed = sr.zero_yield(sr.CKLS(alpha=0.003, beta=beta, sigma=sigma, gamma=0.5), MATURITIES, 0.03)
    true = [float(-references.cir(0.003, beta, sigma, tau, 0.03) / tau) for tau in MATURITIES]
    np.testing.assert_allclose(computed, true, rtol=1e-12)


@pytest.mark.parametrize(
    ("model", "tau", "price"),
    [
        (sr.Vasicek(kappa=1e-7, theta=0.05, sigma=0.01), 10, 0.753268571712),
        (sr.Vasicek(kappa=0, theta=0.05, sigma=0.01), 10, 0.753268656455),
        (sr.CIR(kappa=0.5, theta=0.05, sigma=1e-10), 10, 0.631113526203),
        (sr.CIR(kappa=25, theta=0.05, sigma=0.1), 30, 0.223311408587),
        (sr.CIR(kappa=0.1, theta=0.1, sigma=0.5), 5, 0.860986681579),
    ],
)
def test_limits_where_other_libraries_fail(model, tau, price):
    assert sr.bond_price(model, tau, 0.03) == pytest.approx(price, abs=1e-12)


def test_ordinary_cases_agree_with_quantlib():
    # QuantLib's market price of risk has the opposite sign.
    vasicek = sr.Vasicek(kappa=0.3, theta=0.05, sigma=0.02, market_price_of_risk=-0.2)
    peer = ql.Vasicek(0.03, 0.3, 0.05, 0.02, 0.2)
    assert sr.bond_price(vasicek, 7, 0.03) == pytest.approx(peer.discountBond(0, 7, 0.03), abs=1e-14)
    cir, peer = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1), ql.CoxIngersollRoss(0.03, 0.05, 0.5, 0.1)
    assert sr.bond_price(cir, 7, 0.03) == pytest.approx(peer.discountBond(0, 7, 0.03), abs=1e-14)


def test_cir_market_price_of_risk_moves_the_speed():
    model = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1, market_price_of_risk=-2)
    assert sr.log_bond_price(model, 5, 0.03) == pytest.approx(
        float(references.cir(0.025, -0.3, 0.1, 5, 0.03))
    )


@given(st.floats(0, 100), st.floats(0, 0.2), st.floats(0, 2), st.floats(0, 0.5))
def test_cir_prices_fall_with_maturity_and_rate(kappa, theta, sigma, r):
    prices = sr.bond_price(sr.CIR(kappa=kappa, theta=theta, sigma=sigma), np.arange(31), [[r], [r + 0.01]])
    assert (prices[:, 0] == 1).all()
    assert (np.diff(prices, axis=1) <= 1e-15).all()
    assert (prices[1] <= prices[0]).all()


@pytest.mark.parametrize(
    "model",
    [
        sr.CIR(kappa=0.5, theta=0.05, sigma=0.1),
        sr.CKLS(alpha=0.01, beta=0.2, sigma=0.3, gamma=0.5),
        sr.Vasicek(kappa=0.3, theta=0.05, sigma=0.02),
        sr.Vasicek(kappa=0, theta=0, sigma=0.01),  # too steep for the panel's series
    ],
)
def test_large_calls_give_what_small_ones_do(model):
    tau, rates = np.linspace(0, 30, 2500), np.linspace(0, 0.2, 120)
    one_by_one = np.array([sr.bond_price(model, tau, rate) for rate in rates])
    every_tau, every_rate = np.meshgrid(tau, rates)
    for prices in (
        sr.bond_price(model, tau, rates[:, None]),
        sr.bond_price(model, tau[:, None], rates).T,
        sr.bond_price(model, every_tau, every_rate),
        sr.bond_price(model, every_tau.T, every_rate.T).T,
    ):
        np.testing.assert_allclose(prices, one_by_one, rtol=4e-15)
        assert (prices[:, 0] == 1).all()
    np.testing.assert_allclose(sr.bond_price(model, every_tau, 0.0)[-1], one_by_one[0], rtol=4e-15)


def test_threads_change_no_bit(monkeypatch):
    model, tau = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1), np.linspace(0, 30, 400_000)
    threaded = sr.bond_price(model, tau, tau / 300)
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert (sr.bond_price(model, tau, tau / 300) == threaded).all()


@pytest.mark.parametrize("gamma", [0, 0.5])
@pytest.mark.parametrize("speed", [0, 1e-9, 1e-3, 0.05, 5])
@pytest.mark.parametrize("sigma", [1e-9, 1e-3, 0.02])
def test_the_quick_price_is_the_exponential_of_the_careful_logarithm(gamma, speed, sigma):
    model, tau = sr.CKLS(alpha=0.2 * speed, beta=-speed, sigma=sigma, gamma=gamma), np.geomspace(1e-9, 30, 60)
    careful = np.exp(sr.log_bond_price(model, tau, 0.03))
    np.testing.assert_allclose(sr.bond_price(model, tau, 0.03), careful, rtol=5e-15)
