import datetime
import warnings

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.estimation.core.coordinates import FreeParameters

VASICEK = sr.Vasicek(kappa=0.1, theta=0.04, sigma=0.01)
CIR_TYPE = {
    "a1": 0.0075, "a2": -2, "a3": 2, "b1": 0.003, "b2": -0.2,
    "sigma_d": 0.03, "sigma_e": 0.01, "gamma_d": 0.5, "gamma_e": 0.5,
}  # fmt: skip
CONVERGENCE = sr.Convergence(**CIR_TYPE)
WITH_TIMES = [
    lambda times: sr.bond_price(VASICEK, times, 0.03),
    lambda times: sr.zero_yield(VASICEK.fitted_to(1), times, 0.03),
    lambda times: sr.solve_pde(VASICEK, times, 0.03),
    lambda times: sr.simulate(VASICEK, 0.03, times),
]


@pytest.mark.parametrize("call", WITH_TIMES)
@pytest.mark.parametrize(
    "times",
    [
        np.timedelta64(365, "D"),
        np.array([30, 365], "timedelta64[D]"),
        [0.5, np.timedelta64(365, "D")],
        np.datetime64("2030-01-01"),
        datetime.date(2030, 1, 1),
        datetime.timedelta(days=365),
        pd.to_timedelta([30, 365], "D"),
        pd.Series(pd.date_range("2030", periods=2, tz="UTC")),
    ],
)
def test_a_date_or_duration_is_not_taken_for_years(call, times):
    with pytest.raises(ValueError, match="Times are in years"):
        call(times)


def test_a_duration_is_no_parameter_step_or_count():
    for options in ({"max_step": np.timedelta64(1, "D")}, {"paths": np.timedelta64(5, "D")}):
        with pytest.raises(ValueError, match="timedelta64"):
            sr.simulate(VASICEK, 0.03, 1, **options)


@pytest.mark.parametrize("form", [np.array, list, tuple, pd.DataFrame])
def test_a_row_for_each_state_is_named_as_transposed(form):
    with pytest.raises(ValueError, match=r"shape \(3, 2\) looks transposed"):
        sr.bond_price(CONVERGENCE, 1, form([(0.01, 0.02), (0.02, 0.02), (0.03, 0.02)]))


def test_a_square_list_of_states_is_doubted():
    with pytest.warns(sr.InputWarning, match="looks transposed"):
        sr.bond_price(CONVERGENCE, 1, [(0.01, 0.02), (0.03, 0.04)])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sr.bond_price(VASICEK, 1, 3), "short rate 3 means 300%.*3% is 0.03"),
        (lambda: sr.zero_yield(VASICEK, 1, [0.03, -0.4]), "short rate -0.4"),
        (lambda: sr.zero_yield(CONVERGENCE, 1, (0.03, 2)), "short rate 2"),
        (lambda: sr.zero_yield(sr.FactorSum(factors=[VASICEK] * 2), 1, (1, 2)), "short rate 3"),
        (lambda: sr.simulate(VASICEK, 3, 1), "short rate 3"),
        (lambda: sr.CIR(kappa=1, theta=5, sigma=0.1), "theta = 5"),
        (lambda: VASICEK.with_parameters(theta=4), "theta = 4"),
        (lambda: sr.CKLS(alpha=2, beta=-0.5, sigma=0.1, gamma=1), "-alpha/beta = 4"),
        (lambda: sr.Convergence(**CIR_TYPE | {"b1": 0.3}), "-b1/b2 = 1.5"),
        (lambda: sr.BlackKarasinski(kappa=1, theta=0.04, sigma=0.1), "level of ln r"),
        (lambda: sr.Shifted(model=VASICEK, shift=-1), "shift = -1"),
    ],
)
def test_percent_gets_one_warning_at_the_callers_line(call, message):
    with pytest.warns(sr.InputWarning, match=message) as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_sound_values_and_an_estimators_trials_get_no_warning():
    with warnings.catch_warnings(action="error"):
        sr.CKLS(alpha=0.002, beta=-0.001, sigma=0.1, gamma=1)
        sr.zero_yield(sr.FongVasicek(kappa1=1, theta1=0.04, kappa2=1, theta2=1e-4, v=0.01), 1, (0.45, 1.5))
        assert FreeParameters(VASICEK).model(np.array([1, 50, 0.01, 0])).theta == 50


@pytest.mark.parametrize("volatility", [0.01, lambda r: 0.01, lambda r: np.array(0.01), lambda r, t: 0.01])
def test_a_constant_volatility_works_everywhere(volatility):
    model = sr.CustomModel(drift=VASICEK.drift, volatility=volatility)
    for method in sr.available_methods(model):
        assert sr.zero_yield(model, 0.5, 0.03, method) == pytest.approx(
            sr.zero_yield(VASICEK, 0.5, 0.03), abs=3e-6
        )
    for scheme in ("euler", "milstein"):
        mine, known = (sr.simulate(each, 0.03, 0.1, 3, 1, scheme=scheme) for each in (model, VASICEK))
        assert mine == pytest.approx(known)


@pytest.mark.parametrize("change", [{"a1": -0.01}, {"a3": -1}, {"gamma_e": 0}, {"b1": -0.001}])
@pytest.mark.parametrize("method", ["auto", "exact", "pde", "monte_carlo"])
def test_a_convergence_model_pushed_below_zero_is_not_priced(change, method):
    with pytest.raises(ValueError, match=r"pushes r_[de] below zero"):
        sr.bond_price(sr.Convergence(**CIR_TYPE | change), 1, (0.02, 0.01), method)


@pytest.mark.parametrize("price", [sr.bond_price, sr.zero_yield])
def test_the_cir_formula_warns_where_it_belongs_to_no_process(price):
    with pytest.warns(sr.AccuracyWarning, match="pushes r below zero"):
        price(sr.CKLS(alpha=-0.001, beta=0.1, sigma=0.1, gamma=0.5), 1, 0.03)


def test_an_approximation_warns_of_a_model_pushed_below_zero():
    with pytest.warns(sr.AccuracyWarning, match="no true price.*pushes r_d below zero"):
        sr.bond_price(sr.Convergence(**CIR_TYPE | {"a1": -0.01}), 1, (0.02, 0.01), "vasicek_based")


def test_a_fit_or_a_history_in_the_wrong_place_gets_its_remedy(tmp_path):
    sr.save_model(VASICEK, 0.03, tmp_path / "fit.json")
    fit = sr.load_fit(tmp_path / "fit.json")
    with pytest.raises(ValueError, match=r"not a SavedFit; pass fit\.model"):
        sr.bond_option(fit, 1, 5, 0.8, fit.state)
    with pytest.raises(ValueError, match=r"scenarios\(fit, times="):
        sr.scenarios(fit, [1, 2], [5])
    with pytest.raises(ValueError, match="indexed by dates"):
        sr.match_curve(VASICEK, 0.03, pd.Series(0.03, pd.date_range("2020", periods=3)))


def test_a_shift_is_read_at_a_list_of_times_from_today_on():
    matched = sr.match_curve(VASICEK, 0.03, {1: 0.031, 5: 0.04})
    assert matched.shift_at([0, 2]).tolist() == [0, matched.shift_at(2)]
    assert sr.Shifted(model=VASICEK, shift=0.01).shift_at([0, 2]).tolist() == [0.01, 0.01]
    with pytest.raises(ValueError, match="at least 0"):
        matched.shift_at(-1)


def test_a_negative_speed_points_to_ckls():
    with pytest.raises(ValueError, match="use CKLS with alpha = kappa"):
        sr.Vasicek(kappa=-0.1, theta=0.03, sigma=0.01)
