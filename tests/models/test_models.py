import math

import numpy as np
import pytest

import shortrates as sr

CIR = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: sr.Vasicek(kappa=np.nan, theta=0, sigma=1), "kappa must be a finite number, got nan"),
        (lambda: sr.CIR(kappa=1, theta=-0.01, sigma=1), "theta must be at least 0, got -0.01"),
        (lambda: sr.CKLS(alpha=0, beta=0, sigma=-1, gamma=0), "sigma must be at least 0"),
        (lambda: sr.CKLS(alpha="0", beta=0, sigma=1, gamma=0), "alpha must be a finite number, got '0'"),
        (lambda: sr.FactorSum(factors=[CIR]), "two or more"),
        (lambda: sr.FactorSum(factors=[CIR] * 2, correlation=1.5), "correlation must be between -1 and 1"),
        (lambda: sr.FactorSum(factors=[CIR] * 3, correlation=-0.9), "contradict each other"),
        (lambda: sr.BabbsNowman(mu=0, xi=[-1, -2], sigma=[1, 2, 3]), "sigma must have 2 values"),
        (lambda: sr.SPECIAL_CASES["merton"](alpha=0, beta=1), "Merton takes alpha, sigma"),
        (lambda: sr.CustomModel(drift=math.sqrt, volatility=np.sqrt), "use np.sqrt"),
    ],
)
def test_bad_parameters_are_named(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def test_parameters_are_keyword_only():
    with pytest.raises(TypeError):
        sr.CIR(0.5, 0.05, 0.1)


def test_special_cases_build_models_and_equations():
    assert sr.SPECIAL_CASES["gbm"](beta=0.1, sigma=0.2) == sr.CKLS(alpha=0, beta=0.1, sigma=0.2, gamma=1)
    assert sr.SPECIAL_CASES["cev"].equation() == r"dr = \beta r\,dt + \sigma r^{\gamma}\,dw"
    assert sr.SPECIAL_CASES["cir_1980"].equation() == r"dr = \sigma r^{3/2}\,dw"


@pytest.mark.parametrize(
    ("drift", "volatility", "domain"),
    [
        (lambda r: 0.05 - r, lambda r: 0.01, "real"),
        (lambda r: 0.05 - r, lambda r: 0.1 * np.sqrt(r), "nonnegative"),
        (lambda r: 0.0, lambda r: 0.1 * r, "nonnegative"),
        (lambda r: -r * np.log(r), lambda r: r, "positive"),
    ],
)
def test_custom_model_finds_its_domain(drift, volatility, domain):
    assert sr.CustomModel(drift=drift, volatility=volatility).domain == domain


@pytest.mark.parametrize(
    ("gamma", "expected"), [(0, (0.0075, -2, 0.003, -0.2)), (0.5, (0, -1.9925, 0.002, -0.199))]
)
def test_market_price_of_risk_falls_on_the_right_term(gamma, expected):
    model = sr.Convergence.from_real_measure(
        a=0, b=2, c=0.2, d=0.01, sigma_d=0.03, sigma_e=0.01,
        gamma_d=gamma, gamma_e=gamma, lambda_d=-0.25, lambda_e=-0.1,
    )  # fmt: skip
    assert (model.a1, model.a2, model.b1, model.b2) == pytest.approx(expected)
