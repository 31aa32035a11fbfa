"""The Taylor series and the exponent expansion."""

import numpy as np
import pytest
import sympy
from scipy.stats import ncx2

import references
import shortrates as sr
from references import mp
from shortrates.pricing import taylor

BLACK_KARASINSKI = sr.BlackKarasinski(kappa=0.1, theta=np.log(0.04), sigma=0.85)
CIR = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)
AIT_SAHALIA = sr.AitSahalia(
    alpha_minus1=0.000693, alpha0=-0.0347, alpha1=0.676, alpha2=-4.059, sigma=0.84, gamma=1.5
)
OWN = sr.CustomModel(
    drift=lambda r: 0.02 * np.tanh(10 * (0.05 - r)), volatility=lambda r: 0.01 * np.sqrt(1 + 50 * r**2)
)


@pytest.mark.parametrize("r", [0, 0.03])
@pytest.mark.parametrize("logarithm", [False, True])
def test_coefficients_agree_with_mpmath(r, logarithm):
    outer = (lambda x: x) if logarithm else mp.exp
    true = mp.taylor(lambda tau: outer(references.cir(0.025, -0.5, 0.1, tau, r)), 0, 14)
    computed = taylor.coefficients(CIR, np.array(float(r)), 14, logarithm=logarithm)
    np.testing.assert_allclose(computed, np.array(true, dtype=float), rtol=1e-10, atol=1e-30)


@pytest.mark.parametrize("model", [BLACK_KARASINSKI, AIT_SAHALIA, OWN])
@pytest.mark.parametrize("logarithm", [False, True])
def test_closed_form_coefficients_equal_the_numerical_ones(model, logarithm):
    formulas = sr.series_coefficients(model, 4, logarithm=logarithm)
    values = [float(formula.subs("r", 0.06)) for formula in formulas]
    np.testing.assert_allclose(
        values, taylor.coefficients(model, np.array(0.06), 4, logarithm=logarithm), rtol=1e-9
    )


def test_parameters_can_stay_symbols():
    r, mu, sigma = sympy.symbols("r mu sigma")
    third = sr.series_coefficients(sr.Dothan(mu=0, sigma=1), 3, logarithm=True, symbolic_parameters=True)[3]
    assert sympy.expand(third - r * (sigma**2 * r - mu**2) / 6) == 0


@pytest.mark.parametrize("method", ["taylor", "log_taylor", "exponent_expansion"])
@pytest.mark.parametrize("order", [1, 2, 3])
def test_order_n_leaves_an_error_of_the_next_power(method, order):
    errors = sr.log_price_error(CIR, [0.04, 0.02], 0.03, method, order=order)
    assert sr.convergence_orders([0.04, 0.02], errors)[0] == pytest.approx(order + 1, abs=0.1)


@pytest.mark.parametrize(
    "model", [BLACK_KARASINSKI, AIT_SAHALIA, OWN, sr.CKLS(alpha=0.04, beta=-0.6, sigma=1.3, gamma=1.5)]
)
@pytest.mark.parametrize("method", ["taylor", "log_taylor", "exponent_expansion"])
def test_every_model_agrees_with_the_pde(model, method):
    assert sr.zero_yield(model, 0.2, 0.06, method, order=8) == pytest.approx(
        sr.zero_yield(model, 0.2, 0.06), abs=1e-8
    )


@pytest.mark.parametrize(("order", "error"), [(6, 2e-6), (10, 1e-7)])
def test_convolution_reaches_the_exact_prices(order, error):
    prices = sr.bond_price(BLACK_KARASINSKI, [5, 10, 20], 0.06, "exponent_expansion", order=order, step=1)
    assert prices == pytest.approx([0.659661927, 0.462294836, 0.268305654], abs=error)


def test_a_maturity_need_not_be_a_whole_number_of_steps():
    prices = sr.bond_price(AIT_SAHALIA, [0.1, 2.3], [[0.03], [0.08]], "exponent_expansion", step=0.5)
    np.testing.assert_allclose(prices, sr.bond_price(AIT_SAHALIA, [0.1, 2.3], [[0.03], [0.08]]), atol=1e-6)


def test_a_diverging_expansion_stays_finite_and_says_so():
    with pytest.warns(sr.AccuracyWarning, match="shorter step"):
        assert sr.bond_price(BLACK_KARASINSKI, 20, 0.06, "exponent_expansion", step=5) == pytest.approx(
            0.2683, abs=1e-3
        )
    with pytest.raises(sr.AccuracyError, match="meets the boundary"):
        sr.bond_price(sr.CIR(kappa=0.1, theta=0.1, sigma=0.5), 1, 0.03, "exponent_expansion")


@pytest.mark.filterwarnings("ignore::shortrates.AccuracyWarning")
@pytest.mark.parametrize("order", [3, 4, 5, 6, 7, 8])
def test_every_term_is_kept_and_orders_that_blow_up_are_guarded(order):
    prices = sr.bond_price(BLACK_KARASINSKI, [5, 10], 0.06, "exponent_expansion", order=order, step=5)
    assert prices == pytest.approx([0.659662, 0.462295], abs=0.012)
    if order == 6:  # the uncut series, by mpmath
        assert prices[0] == pytest.approx(0.659491196, abs=5e-9)


def test_arrow_debreu_prices_are_the_discounted_forward_density():
    tau, r, later = 0.25, 0.03, np.array([0.02, 0.03, 0.045])
    h = np.hypot(0.5, 0.1 * np.sqrt(2))
    rho, psi = 2 * h / (0.01 * np.expm1(h * tau)), (0.5 + h) / 0.01
    law = ncx2(10, 2 * rho**2 * r * np.exp(h * tau) / (rho + psi), scale=1 / (2 * (rho + psi)))
    expected = sr.bond_price(CIR, tau, r) * law.pdf(later)
    np.testing.assert_allclose(sr.arrow_debreu_price(CIR, tau, r, later), expected, rtol=1e-7)


@pytest.mark.parametrize(
    ("model", "tau", "r", "method", "message"),
    [
        (sr.CKLS(alpha=0.01, beta=0, sigma=0.1, gamma=0.3), 1, 0, "taylor", "does not exist at the rate 0"),
        (sr.Dothan(mu=0, sigma=0), 100, 0.1, "taylor", "no positive price"),
        (sr.Dothan(mu=0, sigma=0), 1, 0.1, "exponent_expansion", "positive volatility"),
        (CIR, 1, 0, "exponent_expansion", "not close to zero"),
    ],
)
def test_limits_are_named(model, tau, r, method, message):
    with pytest.raises(ValueError, match=message):
        sr.bond_price(model, tau, r, method)
