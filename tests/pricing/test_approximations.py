import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import references
import shortrates as sr
from references import mpf
from shortrates.pricing.accuracy import ORDERS, first_crossing

ALPHA, BETA, SIGMA = 0.00315, -0.0555, 0.0894
CIR = sr.CKLS(alpha=ALPHA, beta=BETA, sigma=SIGMA, gamma=0.5)


@pytest.mark.parametrize("beta", [-5, -0.0555, -1e-6, -1e-12, 0, 1e-9, 0.39])
@pytest.mark.parametrize("gamma", [0, 0.25, 0.5, 1.3])
@pytest.mark.parametrize("tau", [0.01, 2, 10])
def test_both_formulas_match_the_print_through_beta_zero(beta, gamma, tau):
    model, r = sr.CKLS(alpha=ALPHA, beta=beta, sigma=SIGMA, gamma=gamma), 0.04
    assert sr.log_bond_price(model, tau, r, "choi_wirjanto") == pytest.approx(
        float(references.choi_wirjanto(ALPHA, beta, SIGMA, gamma, tau, r)), rel=1e-13
    )
    assert sr.log_bond_price(model, tau, r, "vasicek_based") == pytest.approx(
        float(references.vasicek(ALPHA, beta, SIGMA * r**gamma, tau, r)), rel=1e-13
    )


@given(st.floats(0, 0.05), st.floats(-1, 1), st.floats(0.05, 1), st.floats(0, 2), st.floats(0.01, 0.2))
def test_error_coefficients_match_the_printed_polynomials(a, b, s, g, r):
    model, v = sr.CKLS(alpha=a, beta=b, sigma=s, gamma=g), s**2 * r ** (2 * g)
    c4 = -g * v / r**2 * (2 * a * r + 2 * b * r**2 + (2 * g - 1) * v) / 24
    bracket = 2 * a**2 * (2 * g - 1) * r**2 + 4 * b**2 * g * r**4 - 8 * r**3 * v
    bracket += 2 * b * (1 - 5 * g + 6 * g**2) * r**2 * v + v**2 * (2 * g - 1) ** 2 * (4 * g - 3)
    bracket += 2 * a * r * (b * (4 * g - 1) * r**2 + (2 * g - 1) * (3 * g - 2) * v)
    assert sr.error_coefficients(model, r, "vasicek_based")[4] == pytest.approx(c4, rel=1e-9, abs=1e-15)
    c5 = sr.error_coefficients(model, r, "choi_wirjanto")[5]
    assert c5 == pytest.approx(-g * v / r**4 * bracket / 120, rel=1e-9, abs=1e-15)


@pytest.mark.parametrize(("method", "improved"), ORDERS)
@pytest.mark.parametrize("gamma", [0.25, 0.5, 1, 1.5])
def test_measured_order_is_the_declared_one(method, improved, gamma):
    model = sr.CKLS(alpha=0.02, beta=-0.3, sigma=0.02 / 0.05**gamma, gamma=gamma)
    errors = sr.log_price_error(model, [0.1, 0.05], 0.04, method, improved=improved)
    assert sr.convergence_orders([0.1, 0.05], errors)[0] == pytest.approx(ORDERS[method, improved], abs=0.15)


@pytest.mark.parametrize("tau", [0.25, 1, 10])
def test_errors_far_below_the_rounding_of_a_price_are_resolved(tau):
    c = sr.error_coefficients(CIR, 0.15, "choi_wirjanto")
    true = references.choi_wirjanto(ALPHA, BETA, SIGMA, 0.5, tau, 0.15)
    true -= references.cir(ALPHA, BETA, SIGMA, tau, 0.15) + mpf(c[5]) * tau**5 + mpf(c[6]) * tau**6
    computed = sr.log_price_error(CIR, tau, 0.15, "choi_wirjanto", improved=True)
    assert computed == pytest.approx(float(true), rel=1e-5, abs=0)


def test_rate_zero_is_the_limit_where_that_exists():
    at_zero, near_zero = sr.bond_price(CIR, 1, [0, 1e-14], "choi_wirjanto", improved=True)
    assert at_zero == pytest.approx(near_zero, abs=1e-13)
    with pytest.raises(ValueError, match="infinite at the rate 0"):
        sr.bond_price(sr.CKLS(alpha=0.01, beta=-0.1, sigma=0.1, gamma=0.25), 1, 0, "choi_wirjanto")


def test_norms_and_orders():
    assert sr.grid_norm([3, -4], 0.25) == 2.5
    assert sr.grid_norm([3, -4], 0.25, np.inf) == 4
    assert sr.convergence_orders([4, 2, 1], [64, 8, 2]) == pytest.approx([3, 2])
    with pytest.raises(ValueError, match="error of zero"):
        sr.convergence_orders([2, 1], [1, 0])


@pytest.mark.parametrize(("limit", "maturity"), [(0.5, 0), (27, 3), (100, 4)])
def test_first_crossing_follows_a_power_law(limit, maturity):
    tau = np.array([1.0, 2.0, 4.0])
    assert first_crossing(tau, -(tau**3), limit) == pytest.approx(maturity)
