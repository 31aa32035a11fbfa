from dataclasses import replace

import numpy as np
import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st

import references
import shortrates as sr
from references import mp, mpf

MATURITIES, STATE = [1 / 52, 1, 5, 10], (0.017, 0.01)
VASICEK_TYPE = sr.Convergence(
    a1=0.0075, a2=-2, a3=2, b1=0.003, b2=-0.2, sigma_d=0.03, sigma_e=0.01, gamma_d=0, gamma_e=0, rho=0.6
)
CIR_TYPE = replace(VASICEK_TYPE, sigma_d=0.3, sigma_e=0.2, gamma_d=0.5, gamma_e=0.5, rho=0)
CKLS_TYPE = replace(VASICEK_TYPE, sigma_d=0.3, sigma_e=0.3, gamma_d=0.75, gamma_e=1, rho=-0.6)
THREE = sr.ThreeFactorConvergence(
    a1=0.002, a2=-1, a3=1, a4=1, b1=0.02, b2=-1, c1=0.002, c2=-0.1,
    sigma_d=0.1, sigma_1=0.05, sigma_2=0.03, gamma_d=0.5, gamma_1=0.5, gamma_2=0.5,
)  # fmt: skip
CORRELATED_THREE = replace(THREE, gamma_d=0.75, sigma_d=0.2, rho_d1=0.4, rho_12=-0.3)
FACTORS = sr.CIR(kappa=0.73, theta=0.04, sigma=0.17), sr.CIR(kappa=0.02, theta=0.0225, sigma=0.054)


@pytest.mark.parametrize(
    ("a2", "b2"), [(-2, -0.2), (-0.5, -0.5), (-0.5, -0.5 + 1e-10), (0, -0.2), (-2, 0), (0, 0)]
)
def test_vasicek_type_agrees_with_the_printed_integral(a2, b2):
    m, a, b = replace(VASICEK_TYPE, a2=a2, b2=b2), mpf(a2) + mpf(1e-20), mpf(b2) - mpf(1e-20)

    def loadings(s):
        return mp.expm1(a * s) / a, m.a3 * (b * mp.expm1(a * s) - a * mp.expm1(b * s)) / (a * (a - b) * b)

    def growth(s):
        d, u = loadings(s)
        risk = (m.sigma_d * d) ** 2 / 2 + (m.sigma_e * u) ** 2 / 2 + m.rho * m.sigma_d * m.sigma_e * d * u
        return risk - m.a1 * d - m.b1 * u

    for tau in (1e-6, 10):
        with mp.workdps(80):
            true = mp.quad(growth, [0, tau]) - mp.fdot(loadings(tau), STATE)
        assert sr.log_bond_price(m, tau, STATE) == pytest.approx(float(true), rel=1e-12, abs=0)


def test_cir_type_without_coupling_is_the_cir_model():
    model = replace(CIR_TYPE, a3=0)
    true = [float(-references.cir(0.0075, -2, 0.3, tau, 0.017) / tau) for tau in MATURITIES]
    np.testing.assert_allclose(sr.zero_yield(model, MATURITIES, STATE), true, atol=1e-12, rtol=0)


def test_european_bonds_are_one_factor_bonds():
    assert sr.log_bond_price(CIR_TYPE.european, 5, 0.01) == pytest.approx(
        float(references.cir(0.003, -0.2, 0.2, 5, 0.01))
    )


def test_gaussian_factors_agree_with_quantlib():
    # G2++ fits a given curve, so only the part of ln P that is linear in the factors compares.
    peer = ql.G2(ql.YieldTermStructureHandle(ql.FlatForward(0, ql.NullCalendar(), 0.0, ql.Actual365Fixed())),
                 0.7, 0.02, 0.1, 0.01, -0.5)  # fmt: skip
    model = sr.BabbsNowman(mu=0, xi=[-0.7, -0.1], sigma=[0.02, 0.01], correlation=-0.5)
    shift = sr.log_bond_price(model, 2, (0, 0)) - sr.log_bond_price(model, 9, (0, 0))
    assert sr.log_bond_price(model, 7, (-0.01, 0.02)) + shift == pytest.approx(
        np.log(peer.discountBond(2, 9, [0.01, -0.02]))
    )


@pytest.mark.parametrize(
    ("model", "state"),
    [
        (VASICEK_TYPE, STATE),
        (replace(VASICEK_TYPE, a2=0, a3=0.1, b2=0, rho=-0.9), STATE),
        (CIR_TYPE, STATE),
        (CIR_TYPE, (0, 0)),
        (replace(CIR_TYPE, gamma_d=0, sigma_d=0.02), STATE),
        (sr.FactorSum(factors=FACTORS), (0.04, 0.02)),
        (
            sr.BabbsNowman(
                mu=0.05, xi=[-1, -0.1], sigma=[0.02, 0.01], market_price_of_risk=0.1, correlation=-0.5
            ),
            STATE,
        ),
        (THREE, (0.03, 0.02, 0.01)),
    ],
)
def test_pde_agrees_with_exact_prices(model, state):
    solution, exact = sr.solve_pde(model, MATURITIES, state), sr.zero_yield(model, MATURITIES, state, "exact")
    assert (np.abs(solution.zero_yield - exact) <= np.minimum(solution.error, 5e-7) + 1e-14).all()


@pytest.mark.parametrize(
    ("model", "state"),
    [
        (CKLS_TYPE, STATE),
        (replace(CIR_TYPE, sigma_d=0.1, sigma_e=0.07, rho=0.7), STATE),
        (sr.FactorSum(factors=FACTORS, correlation=0.5), (0.04, 0.02)),
        (CORRELATED_THREE, (0.03, 0.02, 0.01)),
    ],
)
def test_the_two_referees_agree_where_no_formula_exists(model, state):
    assert "exact" not in sr.available_methods(model)
    sampled = sr.zero_yield(model, [1, 5], state, "monte_carlo", tolerance=3e-5)
    np.testing.assert_allclose(sr.zero_yield(model, [1, 5], state), sampled, atol=3e-5, rtol=0)


def test_auto_prices_four_correlated_factors():
    model = sr.FactorSum(
        factors=[sr.CIR(kappa=k, theta=0.01, sigma=0.03) for k in (0.2, 0.5, 1, 2)], correlation=0.5
    )
    near = sr.zero_yield(model, 1, (0.01,) * 4, "vasicek_based")
    assert sr.zero_yield(model, 1, (0.01,) * 4) == pytest.approx(near, abs=1e-5)


@pytest.mark.parametrize(
    ("model", "state", "longest"),
    [
        (CKLS_TYPE, (0.05, 0.03), 0.1),
        (sr.FactorSum(factors=FACTORS, correlation=0.8), (0.15, 0.1), 0.2),  # errors above the tolerance
        (CORRELATED_THREE, (0.15, 0.05, 0.03), 0.1),
    ],
)
def test_measured_orders_of_the_approximation(model, state, longest):
    maturities = [longest, longest / 2]
    exact = [sr.log_bond_price(model, tau, state, tolerance=1e-10) for tau in maturities]
    for improved, order in ((False, 4), (True, 6)):
        errors = sr.log_bond_price(model, maturities, state, "vasicek_based", improved=improved) - exact
        assert sr.convergence_orders(maturities, errors)[0] == pytest.approx(order, abs=0.2)


@given(st.floats(0, 1.5), st.floats(0.01, 0.1), st.floats(0.01, 0.1))
def test_c4_is_the_printed_one(g, r_d, r_e):
    m = replace(CKLS_TYPE, gamma_d=g)
    v = m.sigma_d**2 * r_d ** (2 * g)
    printed = -g * v / r_d**2 * (2 * r_d * (m.a1 + m.a2 * r_d + m.a3 * r_e) + (2 * g - 1) * v) / 24
    assert sr.error_coefficients(m, (r_d, r_e), "vasicek_based")[4] == pytest.approx(
        printed, rel=1e-9, abs=1e-16
    )


def test_states_broadcast_and_are_checked():
    assert sr.bond_price(CIR_TYPE, [0, 1, 2], ([[0.01], [0.02]], 0.01)).shape == (2, 3)
    with pytest.raises(ValueError, match=r"a tuple \(r_d, r_e\)"):
        sr.bond_price(CIR_TYPE, 1, 0.01)
    with pytest.raises(ValueError, match="r_e must be at least 0"):
        sr.bond_price(CIR_TYPE, 1, (0.01, -0.01))
    with pytest.raises(ValueError, match="use auto, vasicek_based, pde, monte_carlo"):
        sr.bond_price(CKLS_TYPE, 1, STATE, "exact")
