"""Gaussian models with a piecewise constant volatility, against quadrature, QuantLib, the PDE and simulation."""

import numpy as np
import pytest
import QuantLib as ql
from scipy.integrate import quad

import shortrates as sr

TIMES, SCALE = [1, 2.5, 4], [0.5, 1.4, 0.7, 0.9]
VASICEK = sr.Vasicek(kappa=0.08, theta=0.03, sigma=0.012)
ONE = sr.PiecewiseVolatility(model=VASICEK, times=TIMES, scale=SCALE)
FACTORS = [sr.Vasicek(kappa=0.6, theta=0, sigma=0.015), sr.Vasicek(kappa=0.03, theta=0, sigma=0.01)]
ROWS = np.column_stack([SCALE, [1.2, 0.7, 1, 0.8]])
TWO = sr.PiecewiseVolatility(model=sr.FactorSum(factors=FACTORS, correlation=-0.7), times=TIMES, scale=ROWS)
CURVE = {1: 0.02, 5: 0.03, 12: 0.034}


def variance_of(exposure, end):
    """∫ eᵀ C(t) e dt for the two factors, where e = exposure(t)."""

    def density(t):
        e = exposure(t) * ROWS[np.searchsorted(TIMES, t)] * [0.015, 0.01]
        return e @ e - 1.4 * e[0] * e[1]

    return quad(density, 0, end, points=[t for t in TIMES if t < end], epsabs=1e-16)[0]


def loadings(tau):
    return -np.expm1(-np.array([0.6, 0.03]) * tau) / [0.6, 0.03]


@pytest.mark.parametrize("tau", [0.5, 2.5, 3, 20])
def test_bond_prices_agree_with_quadrature(tau):
    expected = -loadings(tau) @ [0.01, 0.02] + variance_of(lambda t: loadings(tau - t), tau) / 2
    assert sr.log_bond_price(TWO, tau, (0.01, 0.02)) == pytest.approx(expected, abs=1e-13)


def test_a_bond_option_in_two_factors_has_blacks_price():
    matched = sr.match_curve(TWO, (0, 0.02), CURVE)
    deviation = variance_of(lambda t: loadings(12 - t) - loadings(5 - t), 5) ** 0.5
    near, far = np.exp(-5 * 0.03), np.exp(-12 * 0.034)
    price = sr.bond_option(matched, 5, 12, 0.78, (0, 0.02))
    assert price.method == "exact"
    assert price == pytest.approx(
        ql.blackFormula(ql.Option.Call, 0.78, far / near, deviation, near), abs=1e-11
    )


def test_the_pde_agrees_with_the_closed_form():
    matched = sr.match_curve(ONE, 0.02, CURVE)
    exact, solved = (
        sr.swaption(matched, 3, [4, 5, 6], 0.035, 0.02, method=name) for name in ("exact", "pde")
    )
    assert solved == pytest.approx(exact, abs=3e-8)
    assert abs(exact - sr.swaption(sr.match_curve(VASICEK, 0.02, CURVE), 3, [4, 5, 6], 0.035, 0.02)) > 1e-4


def test_one_step_across_the_periods_is_exact():
    rates = sr.simulate(TWO, (0.01, 0.02), [0, 6], paths=200_000, seed=1, scheme="exact")[..., -1].sum(axis=0)
    expected = variance_of(lambda t: np.exp(-np.array([0.6, 0.03]) * (6 - t)), 6)
    assert rates.var() == pytest.approx(expected, rel=0.015)


def test_monte_carlo_agrees_with_the_closed_form():
    found = sr.bond_option(ONE, 3, 6, 0.92, 0.02, method="monte_carlo", seed=1, paths=8192)
    assert abs(found - sr.bond_option(ONE, 3, 6, 0.92, 0.02)) < found.error < 2e-4


def test_a_later_model_has_the_remaining_periods():
    assert ONE.at(2.5) == sr.PiecewiseVolatility(model=VASICEK, times=[1.5], scale=[0.7, 0.9])
    assert ONE.rate_volatilities() == pytest.approx(0.012 * np.array(SCALE))


@pytest.mark.parametrize(("model", "state"), [(ONE, 0.02), (TWO, (0.0, 0.02))])
def test_it_is_saved_whole(model, state, tmp_path):
    matched = sr.match_curve(model, state, CURVE)
    sr.save_model(matched, state, tmp_path / "model.json")
    assert sr.load_fit(tmp_path / "model.json").model == matched


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"model": sr.CIR(kappa=1, theta=0.03, sigma=0.1)}, "needs a Gaussian model"),
        ({"model": ONE}, "constant coefficients"),
        ({"times": [2, 1, 3]}, "ascending"),
        ({"scale": [1, 1, 1]}, "must have 4 entries"),
        ({"scale": [1, 1, -1, 1]}, "at least 0"),
    ],
)
def test_bad_arguments_are_named(change, message):
    with pytest.raises(ValueError, match=message):
        sr.PiecewiseVolatility(**{"model": VASICEK, "times": TIMES, "scale": SCALE} | change)


@pytest.mark.parametrize("scale", [[1, 0, 1], [0, 0, 1], [0, 1, 0]])
@pytest.mark.parametrize("kind", ["payer", "receiver"])
def test_the_pde_prices_options_across_periods_without_volatility(scale, kind):
    vasicek = sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01)
    model = sr.PiecewiseVolatility(model=vasicek, times=[2, 5], scale=scale)
    terms = model, 5, [6, 7, 8], 0.025, 0.02, kind
    assert sr.swaption(*terms, method="pde") == pytest.approx(sr.swaption(*terms), abs=2e-8)


@pytest.mark.parametrize("kind", [sr.Vasicek, sr.CIR, sr.BlackKarasinski])
def test_without_any_volatility_the_pde_gives_the_intrinsic_value(kind):
    model = kind(kappa=0.1, theta=-3 if kind is sr.BlackKarasinski else 0.03, sigma=0)
    swap = sr.present_value(model, [5, 6, 7], [1, -0.023, -1.023], 0.02)
    assert swap > 0
    assert sr.swaption(model, 5, [6, 7], 0.023, 0.02, method="pde") == pytest.approx(swap, abs=2e-8)
