"""Early exercise, against European prices, quadrature, finite differences and QuantLib."""

import pickle
from dataclasses import dataclass, replace

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import shortrates as sr
from bermudan_references import finite_differences, gaussian, swap_flows

FLAT = dict.fromkeys(range(1, 51), 0.04)
EXERCISES, PAYMENTS = list(range(1, 10)), list(range(2, 11))
CIR = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
TIMES, AMOUNTS = [1, 2, 3, 4, 5], [5, 5, 5, 5, 105]


def matched(speeds, volatilities, rho=0):
    """Hull–White or G2++, and its state."""
    factors = [sr.Vasicek(kappa=k, theta=0.02, sigma=s) for k, s in zip(speeds, volatilities, strict=True)]
    model, state = (
        (sr.FactorSum(factors=factors, correlation=rho), (0.02, 0.02)) if rho else (factors[0], 0.04)
    )
    return sr.match_curve(model, state, FLAT), state


@pytest.mark.parametrize(
    ("dynamics", "exercises", "payments", "sign"),
    [
        (([0.05], [0.01], 0), EXERCISES, PAYMENTS, 1),
        (([0.3], [0.02], 0), [0.02, 0.7, 1, 1.003, 2.25], [0.5, 1, 2, 3], -1),
        (([0.01], [0.01], 0), [20, 25, 30, 40], list(range(21, 51)), -1),
        (([0.5, 0.03], [0.01, 0.01], -0.7), EXERCISES, PAYMENTS, 1),
        (([0.69, 0.025], [0.02, 0.01], -0.95), [0.5, 1.2, 2], [1, 2, 3], -1),
        (([0.05, 0.4], [0.006, 0.008], 0.9), [1, 2], [2, 3], 1),
    ],
)
def test_gaussian_models_against_quadrature(dynamics, exercises, payments, sign):
    model, state = matched(*dynamics)
    found = sr.bermudan_swaption(model, exercises, payments, 0.04, state, "payer" if sign > 0 else "receiver")
    size, tolerance = (240, 1e-5) if dynamics[2] else (40_000, 1e-7)
    assert (
        abs(found - gaussian(*dynamics, 0.04, exercises, payments, 0.04, size, sign))
        < found.error
        <= tolerance
    )


def test_hull_white_against_quantlib():
    ql = pytest.importorskip("QuantLib")
    today, days, calendar = ql.Date(1, 1, 2020), ql.SimpleDayCounter(), ql.NullCalendar()
    ql.Settings.instance().evaluationDate = today
    curve = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.04, days))
    dates = [today + ql.Period(year, ql.Years) for year in range(1, 11)]
    schedule, model = ql.Schedule(dates, calendar, ql.Unadjusted), ql.HullWhite(curve, 0.05, 0.01)
    index = ql.IborIndex(
        "", ql.Period("1Y"), 0, ql.EURCurrency(), calendar, ql.Unadjusted, False, days, curve
    )
    swap = ql.VanillaSwap(ql.Swap.Payer, 1, schedule, 0.04, days, schedule, index, 0, days)
    option = ql.Swaption(swap, ql.BermudanExercise(dates[:-1]))
    option.setPricingEngine(ql.FdHullWhiteSwaptionEngine(model, 800, 800, 0, 1e-8))
    ours = matched([0.05], [0.01])[0]
    assert sr.bermudan_swaption(ours, EXERCISES, PAYMENTS, 0.04, 0.04) == pytest.approx(
        option.NPV(), abs=1e-7
    )

    for kind, right in (("call", ql.Callability.Call), ("put", ql.Callability.Put)):
        rights = [ql.Callability(ql.BondPrice(100, ql.BondPrice.Clean), right, date) for date in dates[1:4]]
        coupons = ql.Schedule([today, *dates[:5]], calendar, ql.Unadjusted)
        bond = ql.CallableFixedRateBond(0, 100, coupons, [0.04], days, ql.Unadjusted, 100, today, rights)
        bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(model, 500))
        found = sr.callable_bond(ours, TIMES, [4, 4, 4, 4, 104], [2, 3, 4], 100, 0.04, kind)
        assert found == pytest.approx(bond.NPV(), abs=2e-3)  # the tree's own error


def _drift_matched():
    model = sr.BlackKarasinski(kappa=0.1, theta=-3.2, sigma=0.2)
    return sr.match_curve(model, 0.04, {5: 0.04}, through="drift")


@pytest.mark.parametrize(
    ("build", "nodes"),
    [
        (lambda: sr.CIR(kappa=0.1, theta=0.04, sigma=0.25), lambda u: 2 * u**2),  # 2κθ is an eighth of σ²
        (lambda: sr.CKLS(alpha=0.01, beta=-0.2, sigma=0.6, gamma=1.5), lambda u: 0.004 * 500**u),
        (_drift_matched, lambda u: 0.004 * 100**u),
        (
            lambda: sr.CustomModel(
                drift=lambda r, t: 0.002 * t - r**2, volatility=lambda r, t: 0.01 + 0.002 * t
            ),
            lambda u: 0.4 * u - 0.16,
        ),
    ],
    ids=["broken Feller", "CKLS", "Black-Karasinski", "time-dependent"],
)
def test_other_models_against_finite_differences(build, nodes):
    model, exercises, payments = build(), [1, 1.5, 2], [2, 3]
    rights = {time: (1, *swap_flows(time, payments, 0.04)) for time in exercises}

    def reference(size):
        x = nodes(np.linspace(0, 1, size + 1))
        parts = (lambda r, t: model.at(t).drifts((r,))[0], lambda r, t: model.at(t).volatilities((r,))[0])
        return finite_differences(*parts, x, x, 0.04, rights, size // 50)

    (coarse, _), (fine, boundary) = reference(2000), reference(4000)
    found = sr.bermudan_swaption(model, exercises, payments, 0.04, 0.04)
    assert abs(found - (4 * fine - coarse) / 3) < found.error <= 1e-7
    assert found.boundary["r"].tolist() == pytest.approx([boundary[time] for time in exercises], abs=1e-6)
    assert set(found.boundary["exercise"]) == {"r above"}


models = st.builds(
    lambda gamma, speed, volatility, shift: sr.Shifted(
        model=sr.CKLS(alpha=0.04 * speed, beta=-speed, sigma=volatility / 0.04**gamma, gamma=gamma), shift=shift
    ),
    st.sampled_from([0, 0.5]), st.floats(0, 1.5), st.floats(0.004, 0.04), st.floats(-0.02, 0),
)  # fmt: skip
kinds, rates = st.sampled_from(["payer", "receiver"]), st.floats(0.005, 0.07)


@settings(max_examples=20, phases=[Phase.generate])
@given(models, st.integers(0, 49), rates, rates, kinds)
def test_one_exercise_time_gives_the_european_price(model, tenths, fixed_rate, rate, kind):
    expiry, later = tenths / 10, slice(tenths // 10, None)
    found = sr.bermudan_swaption(model, [expiry], TIMES, fixed_rate, rate, kind)
    assert (
        abs(found - sr.swaption(model, expiry, TIMES[later], fixed_rate, rate, kind)) <= found.error <= 1e-7
    )

    right, sign = ("put", 1) if kind == "payer" else ("call", -1)
    bond = sr.callable_bond(model, TIMES, AMOUNTS, [expiry], 101, rate, right)
    option = sr.coupon_bond_option(model, expiry, TIMES[later], AMOUNTS[later], 101, rate, right)
    straight = sr.present_value(model, TIMES, AMOUNTS, rate)
    expected = [straight + sign * option, straight, option]
    assert [bond, bond.straight, bond.option] == pytest.approx(expected, abs=bond.error)


@settings(max_examples=15, phases=[Phase.generate])
@given(models, st.lists(st.integers(0, 19), min_size=2, max_size=6, unique=True), rates, rates, kinds)
def test_more_exercise_times_never_give_less(model, quarters, fixed_rate, rate, kind):
    def price(chosen):
        return sr.bermudan_swaption(model, np.sort(chosen) / 4, TIMES, fixed_rate, rate, kind)

    fewer, added, more = price(quarters[1:]), price(quarters[:1]), price(quarters)
    error = fewer.error + added.error + more.error
    assert max(fewer, added) - error <= more <= fewer + added + error


def test_one_exercise_time_with_two_factors():
    model, state = (
        sr.GaussianFactors(kappa=[1, 0.1], alpha=0.004, sigma=[0.01, 0.008], correlation=-0.3),
        (0.03, 0.04),
    )
    found = sr.bermudan_swaption(model, [1], [2, 3], 0.04, state)
    assert abs(found - sr.swaption(model, 1, [2, 3], 0.04, state)) < found.error <= 1e-5
    # At the last exercise time, the boundary is where the swap is worth nothing.
    critical = found.boundary.dropna().iloc[:, 1:3].to_numpy().T
    assert critical.shape[1] > 1
    assert sr.present_value(model, [1, 2], [0.04, 1.04], tuple(critical)) == pytest.approx(1, abs=1e-5)


def test_a_second_factor_that_does_not_move_the_rate_changes_nothing():
    both = sr.Convergence(
        a1=0.01,
        a2=-0.2,
        a3=0,
        b1=0.003,
        b2=-0.2,
        sigma_d=0.1,
        sigma_e=0.05,
        gamma_d=0.5,
        gamma_e=0.5,
        rho=0.5,
    )
    found = sr.bermudan_swaption(both, [1, 2, 3], TIMES, 0.05, (0.05, 0.02))
    assert abs(found - sr.bermudan_swaption(CIR, [1, 2, 3], TIMES, 0.05, 0.05)) < found.error <= 1e-5


def test_two_square_root_factors_that_add_up_to_one():
    """With equal speeds and volatilities the sum is a CIR process, and the kink runs along a diagonal."""
    both = sr.FactorSum(factors=[CIR.with_parameters(theta=theta) for theta in (0.01, 0.04)])
    found = sr.bermudan_swaption(both, [1, 2, 3], TIMES, 0.04, (0.02, 0.01), "receiver")
    assert (
        abs(found - sr.bermudan_swaption(CIR, [1, 2, 3], TIMES, 0.04, 0.03, "receiver")) < found.error <= 1e-5
    )


@pytest.mark.parametrize("factors", [1, 2])
def test_a_piecewise_constant_volatility(factors):
    """Two equal Vasicek factors with a correlation of −½ add up to one with the same volatility."""
    one = sr.Vasicek(kappa=0.1, theta=0.02, sigma=0.01)
    inner, state = (
        (one, 0.04) if factors == 1 else (sr.FactorSum(factors=[one, one], correlation=-0.5), (0.02, 0.02))
    )
    stepped = sr.PiecewiseVolatility(model=inner, times=[0.6, 1.5], scale=[0.5, 1.6, 0.9])
    found = sr.bermudan_swaption(stepped, [1, 2], [2, 3], 0.04, state)

    def volatility(r, t):
        return 0.005 if t < 0.6 else 0.016 if t < 1.5 else 0.009

    x, rights = np.linspace(-0.1, 0.18, 3001), {time: (1, *swap_flows(time, [2, 3], 0.04)) for time in (1, 2)}
    rights |= dict.fromkeys([0.6, 1.5], (-1, [3], [0]))  # worthless, but time steps end there
    expected = finite_differences(
        lambda r, t: 0.002 * factors - 0.1 * r, volatility, x, x, 0.04, rights, 300
    )[0]
    assert abs(found - expected) < found.error + 2e-8


def test_two_factors_whose_coefficients_change_smoothly():
    @dataclass(frozen=True, kw_only=True)
    class Rising(sr.Model):
        clock: float = 0.0
        variables, time_dependent = (sr.Variable("x", "real"), sr.Variable("y", "real")), True

        def at(self, time):
            return replace(self, clock=self.clock + time)

        def drifts(self, state):
            return 0.004 * self.clock - 0.1 * state[0], -0.1 * state[1]

        def volatilities(self, state):
            return 0.003 * (1 + self.clock), 0.004 * (1 + self.clock)

        def short_rate(self, state):
            return state[0] + state[1]

    total = sr.CustomModel(drift=lambda r, t: 0.004 * t - 0.1 * r, volatility=lambda r, t: 0.005 * (1 + t))
    found = sr.bermudan_swaption(Rising(), [1, 2], [2, 3], 0.04, (0.01, 0.03))
    assert abs(found - sr.bermudan_swaption(total, [1, 2], [2, 3], 0.04, 0.04)) < found.error <= 1e-5


@pytest.mark.parametrize(
    ("inner", "options"),
    [
        (CIR, {}),
        (
            sr.BlackKarasinski(kappa=0.1, theta=-3, sigma=0.2),
            {"through": "drift", "interpolation": "log_linear"},
        ),
    ],
)
def test_the_boundary_is_in_the_state_of_the_matched_model(inner, options):
    model = sr.match_curve(inner, 0.05, {1: 0.045, 5: 0.03}, **options)
    time, rate, side = sr.callable_bond(model, TIMES, AMOUNTS, [1, 3], 103, 0.05).boundary.iloc[-1]
    assert (time, side) == (3, "r below")
    assert sr.present_value(model.at(3), [1, 2], [5, 105], rate) == pytest.approx(103, abs=1e-4)


def test_decisions_that_do_not_depend_on_the_state():
    found = sr.callable_bond(CIR, TIMES, AMOUNTS, [1, 2], [200, 10], 0.05)
    assert found.boundary["exercise"].tolist() == ["never", "always"]
    assert found.boundary["r"].isna().all()
    # The coupon of the call date is still paid.
    assert found == pytest.approx(sr.present_value(CIR, [1, 2], [5, 15], 0.05), abs=found.error)


def test_a_call_time_that_misses_a_coupon_by_rounding_is_on_it():
    prices = [
        sr.callable_bond(CIR, [3 * 0.1, 1], [5, 105], [time], 100, 0.05) for time in (0.3, 3 * 0.1, 0.2999)
    ]
    assert prices[0] == prices[1] > prices[2] + 1


def test_a_result_can_be_pickled_though_its_model_cannot():
    model = sr.CustomModel(drift=lambda r: 0.004 - 0.1 * r, volatility=lambda r: 0.01)
    found = sr.bermudan_swaption(model, [1, 2], [2, 3], 0.04, 0.04)
    copied = pickle.loads(pickle.dumps(found))
    assert (copied, copied.error) == (found, found.error)
    assert copied.boundary.equals(found.boundary)


def _entry(date):
    return sr.EuroEntry(
        european=sr.Vasicek(kappa=0.2, theta=0.03, sigma=0.01), entry=date, speed=1, sigma=0.005
    )


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"model": sr.GaussianFactors(kappa=[1, 0.3, 0.1], alpha=0, sigma=0.01)}, r"GaussianFactors model has 3 \(r, "),
        ({"model": _entry({1: 0.5, 2: 0.5}), "state": (0.05, 0.03)}, "EuroEntry.*one certain date"),
        ({"model": _entry(2.5), "state": (0.05, 0.03)}, "EuroEntry model grows without bound towards the time 2.5"),
        ({"call_times": [2, 5]}, "call_times has 5, but no payment follows"),
        ({"call_times": [2, 1]}, "ascending"),
        ({"call_times": [1, 1 + 1e-12]}, "twice"),
        ({"call_times": []}, "one or more"),
        ({"call_prices": [100, 101, 102]}, "each of the 2 call_times"),
        ({"call_prices": np.nan}, "call_prices"),
        ({"state": [0.04, 0.05]}, "one state"),
        ({"kind": "payer"}, "kind"),
        ({"tolerance": 0}, "tolerance"),
    ],
)  # fmt: skip
def test_bad_input_is_named(changed, message):
    terms = {
        "model": CIR,
        "times": TIMES,
        "amounts": AMOUNTS,
        "call_times": [1, 2],
        "call_prices": 100,
        "state": 0.05,
    }
    with pytest.raises(ValueError, match=message):
        sr.callable_bond(**terms | changed)


def test_slips_of_unit_are_warned_of():
    with pytest.warns(sr.InputWarning, match="price per 1,"):
        sr.callable_bond(CIR, TIMES, AMOUNTS, [2], 1, 0.05)
    with pytest.warns(sr.InputWarning, match="fixed_rate"):
        sr.bermudan_swaption(CIR, [1], [2], 4, 0.05)


def test_a_tolerance_out_of_reach_is_an_error():
    with pytest.raises(sr.AccuracyError, match="Raise the tolerance"):
        sr.bermudan_swaption(CIR, [1], [2], 0.05, 0.05, tolerance=1e-18)


@pytest.mark.parametrize("order", [1, -1])
def test_the_boundary_of_strongly_correlated_factors_is_in_their_own_variables(order):
    model, state = matched([0.69, 0.025][::order], [0.02, 0.01][::order], -0.95)
    boundary = sr.bermudan_swaption(model, [2], [3, 4, 5], 0.04, state).boundary.dropna()
    assert len(boundary) >= 5
    swaps = sr.present_value(model.at(2), [1, 2, 3], [0.04, 0.04, 1.04], (boundary.r_1, boundary.r_2))
    assert swaps == pytest.approx(1, abs=1e-5)
    assert boundary.exercise.str.endswith("above").all()
