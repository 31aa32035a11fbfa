import json
import pickle

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import shortrates as sr
from shortrates.models.records import model_from_record, model_record
from shortrates.pricing.matching import match_curve

CURVE = pd.Series({0.25: -0.004, 1: -0.002, 2: 0.004, 5: 0.015, 10: 0.021, 20: 0.019})
TAU = CURVE.index.to_numpy()
VASICEK = sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01, market_price_of_risk=-0.2)
CIR = sr.CIR(kappa=0.3, theta=0.03, sigma=0.08)
KARASINSKI = sr.BlackKarasinski(kappa=0.3, theta=np.log(0.03), sigma=0.3)
CONVERGENCE = sr.Convergence(
    a1=0.001, a2=-1, a3=1, b1=0.006, b2=-0.2, sigma_d=0.03, sigma_e=0.02, gamma_d=0.5, gamma_e=0.5
)
CASES = [
    (VASICEK, -0.005),
    (CIR, 0.002),
    (sr.Shifted(model=KARASINSKI, shift=-0.02), -0.005),
    (sr.FactorSum(factors=[VASICEK, VASICEK.with_parameters(kappa=1)], correlation=-0.5), (0.0, -0.005)),
    (CONVERGENCE, (0.002, 0.004)),
]


@pytest.mark.parametrize(("model", "state"), CASES)
def test_the_curve_comes_back_whole_in_parts_and_from_a_file(model, state):
    matched = match_curve(model, state, CURVE)
    reopened = model_from_record(json.loads(json.dumps(model_record(matched))))
    assert reopened == matched == pickle.loads(pickle.dumps(matched))
    # A hair off the quoted maturities, the price can only come from the model and the shift.
    assert sr.zero_yield(reopened, TAU * (1 + 1e-12), state) == pytest.approx(CURVE.to_numpy(), abs=1e-10)
    assert sr.zero_yield(reopened, 2, state) == pytest.approx(CURVE[2], abs=1e-14)
    assert sr.zero_yield(reopened, 0, state) == sr.zero_yield(model, 0, state)


@pytest.mark.parametrize(("model", "state"), CASES)
def test_simulated_short_rates_discount_to_the_curve(model, state):
    matched, times = match_curve(model, state, CURVE), np.linspace(0, 5, 241)
    paths = sr.simulate(matched, state, times, 1000, seed=1, max_step=1, measure="risk_neutral")
    paths = paths.reshape(-1, 1000, len(times))
    rates = np.array([matched.at(t).short_rate(tuple(paths[..., i])) for i, t in enumerate(times)])
    discounts = np.exp(-np.trapezoid(rates, times, axis=0))
    assert abs(discounts.mean() - np.exp(-5 * CURVE[5])) < 4 * stats.sem(discounts)


def test_future_prices_are_quantlibs_hull_white():
    today, days = ql.Date(1, 1, 2020), ql.Actual365Fixed()
    theirs = ql.HullWhite(ql.YieldTermStructureHandle(ql.FlatForward(today, 0.04, days)), 0.1, 0.01)
    ours = match_curve(VASICEK, 0.04, dict.fromkeys(np.arange(1, 201) / 20, 0.04))
    for rate in (-0.01, 0.06):
        assert sr.bond_price(ours.at(2), 5, rate) == pytest.approx(theirs.discountBond(2, 7, rate), rel=1e-7)


def test_the_stated_drift_is_the_one_that_the_mean_follows():
    matched = match_curve(VASICEK.with_parameters(sigma=0), 0.0, CURVE)
    solved = integrate.solve_ivp(lambda t, r: matched.at(t).drifts(r), (0, 3), [0.0], rtol=1e-9, atol=1e-11)
    assert sr.simulate(matched, 0.0, 3).item() == pytest.approx(solved.y[0, -1], abs=1e-7)


@given(st.dictionaries(st.integers(1, 600), st.floats(-0.02, 0.2), min_size=1, max_size=8))
def test_between_quotes_the_gap_stays_between_and_beyond_them_the_shift_is_constant(quotes):
    matched = match_curve(CIR, 0.02, {months / 12: value for months, value in quotes.items()}, "model")
    knots = np.array([0, *matched.maturities])
    tau = np.linspace(knots[:-1], knots[1:], 9)
    gaps = sr.zero_yield(matched, tau, 0.02) - sr.zero_yield(CIR, tau, 0.02)
    assert sr.zero_yield(matched, knots[1:], 0.02) == pytest.approx(matched.yields, abs=1e-13)
    assert (np.diff(gaps, axis=0) * np.sign(gaps[-1] - gaps[0]) > -1e-13).all()
    assert matched.shift_at(knots[-1] + 40) == pytest.approx(matched.shift_at(knots[-1] - 1e-11), abs=1e-6)


def test_a_models_own_curve_needs_no_shift():
    matched = match_curve(CIR, 0.02, pd.Series(sr.zero_yield(CIR, TAU, 0.02), TAU), "model")
    assert np.abs(matched.shift_at(np.linspace(0, 40, 50))).max() < 1e-15


def test_new_parameters_match_afresh_but_the_real_measure_keeps_the_shift():
    matched = match_curve(VASICEK, 0.0, CURVE)
    assert list(matched.parameter_values()) == list(VASICEK.parameter_values())
    assert sr.zero_yield(matched.with_parameters(sigma=0.03), TAU, 0.0) == pytest.approx(CURVE.to_numpy())
    gaps = [
        sr.simulate(model, 0.0, 5, seed=1) - sr.simulate(model, 0.0, 5, seed=1, measure="risk_neutral")
        for model in (matched, VASICEK)
    ]
    assert gaps[0] == pytest.approx(gaps[1])
    assert gaps[0] < 0


def test_the_order_of_quotes_and_missing_ones_do_not_matter():
    untidy = CURVE.reindex([20, 3, *TAU[:-1]]).astype("Float64")
    assert match_curve(CIR, 0.02, untidy) == match_curve(CIR, 0.02, CURVE)


@pytest.mark.parametrize(
    ("state", "curve", "message"),
    [
        (0.02, CURVE.to_frame().T, "one day's zero yields"),
        (0.02, [0.01, 0.02], "Series or dict"),
        (0.02, CURVE * np.nan, "one or more maturities"),
        (0.02, pd.Series([0.01, 0.02], [1, 1]), "positive and distinct"),
        (0.02, {-1: 0.02, 1: 0.02}, "positive and distinct"),
        (0.02, {"3m": 0.02}, "maturities, in years"),
        (0.02, {pd.Timestamp("2030"): 0.02}, "Times are in years"),
        (0.02, {1: np.inf}, "must be finite"),
        ([0.01, 0.02], CURVE, "give one state"),
        (-0.01, CURVE, "Shifted"),
    ],
)
def test_bad_input_is_named(state, curve, message):
    with pytest.raises(ValueError, match=message):
        match_curve(CIR, state, curve)


def test_a_curve_of_other_quotes_is_doubted():
    par = CURVE.copy()
    par.attrs["quotes"] = "par"
    for curve, message in (
        (100 * CURVE, "percent"),
        (par, "par yields"),
        (np.exp(-CURVE * TAU)[2.0:], "discount"),
    ):
        with pytest.warns(sr.InputWarning, match=message):
            match_curve(CIR, 0.02, curve)
