import json
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

import shortrates as sr
from shortrates.models.records import model_from_record, model_record
from shortrates.pricing.matched import curves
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
    assert sr.zero_yield(reopened, TAU, state, "pde") == pytest.approx(
        CURVE.to_numpy(), abs=1e-6 if np.ndim(state) else 1e-8
    )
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


FLAT = dict.fromkeys([1, 2, 5, 10, 30], 0.03)
PAR = np.expm1(0.03)


def hull_white_swaption(kappa, expiry, tenor, kind):
    """By Jamshidian's decomposition into QuantLib's bond options, at the money on a flat 3% curve."""
    flat = ql.FlatForward(ql.Date(1, 1, 2020), 0.03, ql.Actual365Fixed())
    model = ql.HullWhite(ql.YieldTermStructureHandle(flat), kappa, 0.01)
    flows = {expiry + year: PAR + (year == tenor) for year in range(1, tenor + 1)}
    rate = optimize.brentq(
        lambda r: sum(c * model.discountBond(expiry, t, r) for t, c in flows.items()) - 1, -1, 1
    )
    return sum(
        c * model.discountBondOption(kind, model.discountBond(expiry, t, rate), expiry, t)
        for t, c in flows.items()
    )


@pytest.mark.parametrize("interpolation", ["smooth", "log_linear"])
def test_the_last_forward_rate_is_held_with_a_warning(interpolation):
    matched = match_curve(sr.Vasicek(kappa=0.01, theta=0.03, sigma=0.01), 0.03, FLAT, interpolation)
    with pytest.warns(sr.FitWarning, match="up to 50 years, but its last quote is at 30"):
        assert sr.zero_yield(matched, 50, 0.03) == pytest.approx(0.03, abs=1e-14)
        price = sr.swaption(matched, 20, np.arange(21, 51), PAR, 0.03, "receiver")
    assert price == pytest.approx(hull_white_swaption(0.01, 20, 30, ql.Option.Call), abs=1e-9)
    assert round(price, 3) == 0.151


@pytest.mark.parametrize("theta", [0, 0.08])
@pytest.mark.parametrize("through", ["shift", "drift"])
def test_hull_white_does_not_depend_on_theta(theta, through):
    matched = match_curve(sr.Vasicek(kappa=0.3, theta=theta, sigma=0.01), 0.03, FLAT, through=through)
    price = sr.swaption(matched, 15, np.arange(16, 21), PAR, 0.03)
    assert price == pytest.approx(hull_white_swaption(0.3, 15, 5, ql.Option.Put), abs=1e-10)
    convexity = 0.01**2 * (np.expm1(-0.3 * 17) / 0.3) ** 2 / 2
    mean = theta + (0.03 - theta) * np.exp(-0.3 * 17)
    assert matched.shift_at(17) + mean == pytest.approx(0.03 + convexity, abs=1e-11)


@pytest.mark.parametrize(
    "price",
    [
        lambda model, t: sr.bond_price(model, t, 0.03),
        lambda model, t: sr.log_bond_price(model.at(10), t - 10, 0.03),
        lambda model, t: sr.zero_yield(sr.Shifted(model=model, shift=0.01), t, 0.03),
        lambda model, t: sr.solve_pde(model, t, 0.03),
        lambda model, t: sr.monte_carlo_price(model, t, 0.03, paths=64, step=5),
        lambda model, t: sr.present_value(model, [1, t], [1, 1], 0.03),
        lambda model, t: sr.bond_option(model, 0, t, 0.4, 0.03),
        lambda model, t: sr.scenarios(model, 0.03, [10], [t - 10], 50, seed=1),
    ],
)
def test_every_price_warns_once_beyond_the_last_quote(price, tmp_path):
    sr.save_model(match_curve(VASICEK, 0.03, FLAT), 0.03, tmp_path / "matched.json")
    for maturity, expected in ((30, []), (31, [__file__])):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            price(sr.load_fit(tmp_path / "matched.json").model, maturity)
        assert [each.filename for each in caught if "last quote" in str(each.message)] == expected


def test_log_linear_is_quantlibs_curve():
    today, days = ql.Date(1, 1, 2020), np.array([0, 73, 365, 730, 1825, 3650, 7300])
    prices = np.exp(-days / 365 * np.append(0, CURVE))
    theirs = ql.DiscountCurve([today + int(day) for day in days], prices.tolist(), ql.Actual365Fixed())
    ours, tau = match_curve(CIR, 0.02, CURVE.set_axis(days[1:] / 365), "log_linear"), np.linspace(0.1, 30, 40)
    with pytest.warns(sr.FitWarning):
        assert sr.bond_price(ours, tau, 0.02) == pytest.approx(
            [theirs.discount(t, True) for t in tau], rel=1e-13
        )


@given(st.lists(st.tuples(st.floats(0.02, 10), st.floats(1e-4, 0.2)), min_size=1, max_size=8))
def test_smooth_forward_rates_are_continuous_and_stay_positive(intervals):
    widths, means = np.transpose(intervals)
    knots, values = np.append(0, widths.cumsum()), np.append(0, (widths * means).cumsum())
    curve = curves.smooth(knots, values, curves.short_end(knots[1:], values[1:] / knots[1:]))
    assert curve(knots) == pytest.approx(values, abs=1e-13)
    assert curve(knots[1:] - 1e-10, 1) == pytest.approx(curve(knots[1:] + 1e-10, 1), abs=1e-7)
    forwards = curve(np.linspace(0, 2 * knots[-1], 1000), 1)
    assert 0 < forwards.min() <= forwards.max() < 1.5 * means.max() + 1e-12


def test_an_odd_quote_does_not_ring():
    quotes = dict.fromkeys(range(1, 21), 0.03) | {10: 0.031}
    tau = np.append(np.linspace(0.1, 8, 50), np.linspace(12, 20, 50))
    assert sr.zero_yield(match_curve(CIR, 0.03, quotes), tau, 0.03) == pytest.approx(0.03, abs=1e-14)


def test_a_maturity_of_zero_is_dropped():
    assert match_curve(CIR, 0.02, {0: 0.021, 1: 0.03}) == match_curve(CIR, 0.02, {1: 0.03})


def test_the_class_itself_interpolates_the_gap_to_the_model():
    direct = sr.MatchedCurve(model=CIR, state=(0.02,), maturities=TAU, yields=CURVE.to_numpy())
    assert direct == match_curve(CIR, 0.02, CURVE, "model") != match_curve(CIR, 0.02, CURVE)
