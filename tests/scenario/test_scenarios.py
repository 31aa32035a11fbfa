from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

import shortrates as sr
from shortrates.models.reduction import Reduction
from shortrates.scenario import generator
from shortrates.scenario.api import scenarios

CURVE = {0.25: -0.004, 1: -0.002, 2: 0.004, 5: 0.015, 10: 0.021}
VASICEK = sr.Vasicek(kappa=0.3, theta=0.03, sigma=0.02, market_price_of_risk=-0.3)
CIR = sr.CIR(kappa=0.1, theta=0.02, sigma=0.3)
CKLS = sr.CKLS(alpha=0.0408, beta=-0.5921, sigma=1.29, gamma=1.5)
KARASINSKI = sr.Shifted(model=sr.BlackKarasinski(kappa=0.1, theta=-3.3, sigma=0.4), shift=-0.02)
CONVERGENCE = sr.Convergence(
    a1=0.001, a2=-1, a3=1, b1=0.006, b2=-0.2, sigma_d=0.1, sigma_e=0.1, gamma_d=0.75, gamma_e=0.75, rho=0.3
)
TIMES, MATURITIES = [0, 0.5, 3], [0, 2, 0.5]
CASES = {
    "Hull-White": (sr.match_curve(VASICEK, -0.004, CURVE), -0.004),
    "CIR from zero": (CIR, 0.0),
    "CKLS": (CKLS, 0.06),
    "shifted and matched": (sr.match_curve(KARASINSKI, -0.004, CURVE), -0.004),
    "G2++": (sr.match_curve(sr.FactorSum(factors=[VASICEK] * 2, correlation=-0.5), (0, 0), CURVE), (0, 0)),
    "independent sum": (sr.FactorSum(factors=[CKLS, VASICEK]), (0.03, -0.01)),
    "two factors": (CONVERGENCE, (0.03, 0.02)),
    "changing drift": (sr.CustomModel(drift=lambda r, t: 0.01 * t - 0.5 * r, volatility=0.01), 0.02),
}


@pytest.mark.parametrize("case", CASES)
def test_future_curves_are_the_models_prices_and_discount_to_todays(case):
    model, state = CASES[case]
    found = scenarios(model, state, TIMES, MATURITIES, paths=1000, seed=1)
    assert found.short_rate.shape == found.discount.shape == found.yields.shape[:2] == (1000, 3)
    assert found.martingale.passed
    assert (found.discount[:, 0] == 1).all()
    assert (found.yields[..., 0] == found.short_rate).all()
    for index in (0, 2):
        rates = found.short_rate[:, index]
        states = tuple(found.states[:, [0, rates.argmin(), rates.argmax()], index, None])
        direct = sr.zero_yield(model.at(TIMES[index]), MATURITIES, states if len(states) > 1 else states[0])
        shown = found.yields[[0, rates.argmin(), rates.argmax()], index]
        assert shown == pytest.approx(direct, abs=1e-6 if len(states) > 1 else 2e-8)


def test_a_gaussian_discount_factor_has_its_exact_law_after_one_long_step():
    logarithms = np.log(scenarios(VASICEK, 0.01, 20, paths=20_000, seed=1).discount[:, 0])
    kappa, sigma = VASICEK.kappa, VASICEK.sigma
    variance = (sigma / kappa) ** 2 * (20 + (2 * np.expm1(-20 * kappa) - np.expm1(-40 * kappa) / 2) / kappa)
    law = stats.norm(sr.log_bond_price(VASICEK, 20, 0.01) - variance / 2, np.sqrt(variance))
    assert stats.kstest(logarithms, law.cdf).pvalue > 1e-3


def test_the_martingale_table_is_what_the_paths_give():
    found = scenarios(CIR, 0.02, [1, 2], [5], paths=500, seed=1)
    values, row = found.discount[:, 1] * np.exp(-5 * found.yields[:, 1, 0]), found.martingale.table.iloc[-1]
    expected = [2, 5, values.mean(), sr.bond_price(CIR, 7, 0.02), stats.sem(values)]
    assert row.iloc[:5].tolist() == pytest.approx(expected)


@pytest.mark.parametrize("options", [{"max_step": 5}, {"method": "log_taylor", "order": 2}])
def test_the_martingale_test_catches_long_steps_and_poor_curves(options):
    with pytest.warns(sr.AccuracyWarning, match="martingale test FAILED"):
        found = scenarios(sr.CIR(kappa=1, theta=0.06, sigma=0.05), 0.01, [0.1, 5], [5], seed=1, **options)
    assert not found.martingale.passed


def test_a_seed_fixes_the_paths_whatever_the_maturities_and_blocks(monkeypatch):
    whole = scenarios(CKLS, 0.05, TIMES, [1, 2], paths=100, seed=3)
    monkeypatch.setattr(generator, "_YIELDS_PER_BLOCK", 200)
    in_blocks = scenarios(CKLS, 0.05, TIMES, [2], paths=100, seed=3)
    assert np.array_equal(whole.discount, in_blocks.discount)
    assert in_blocks.yields[..., 0] == pytest.approx(whole.yields[..., 1], abs=2e-8)
    assert not np.array_equal(whole.discount, scenarios(CKLS, 0.05, TIMES, paths=100, seed=4).discount)


def test_real_paths_lose_the_price_of_risk_and_their_curves_keep_it():
    fit = SimpleNamespace(model=VASICEK, state=0.01, measure="risk_neutral")
    real = scenarios(fit, times=30, maturities=5, paths=4000, seed=1, measure="real")
    assert abs(real.short_rate.mean() - VASICEK.theta) < 4 * stats.sem(real.short_rate[:, 0])
    assert real.yields[..., 0] == pytest.approx(sr.zero_yield(VASICEK, 5, real.short_rate))
    assert real.martingale is None


def test_what_the_model_cannot_know_is_doubted():
    with pytest.warns(sr.FitWarning, match="no market price of risk"):
        scenarios(CIR, 0.02, 1, paths=1, measure="real")
    with pytest.warns(sr.FitWarning, match="maturity 7 lies well beyond"):
        scenarios(CIR.fitted_to(3), 0.02, 4, 3, paths=1)


@pytest.mark.filterwarnings("error")
def test_real_world_paths_are_doubted_only_for_the_maturities_that_they_price():
    model = sr.GaussianFactors(kappa=[0.3], alpha=0.01, sigma=[0.01], market_price_of_risk=[-0.2]).fitted_to(
        3
    )
    scenarios(model, 0.02, 30, 3, paths=1, measure="real")
    with pytest.warns(sr.FitWarning, match="maturity 7 lies well beyond"):
        scenarios(model, 0.02, 30, 7, paths=1, measure="real")


@dataclass(frozen=True, kw_only=True)
class Lottery(sr.OneFactorModel):
    """The rate stays as it is or, one time in four, reverts to 10%."""

    still, rising = (sr.Vasicek(kappa=kappa, theta=0.1, sigma=0) for kappa in (0, 1))
    variables, drift, volatility = still.variables, still.drift, still.volatility

    def branches(self):
        return (0.75, self.still), (0.25, self.rising)

    def reduction(self):
        def gap(tau, state):
            return np.log(0.75 + 0.25 * sr.bond_price(self.rising, tau, state[0]) * np.exp(tau * state[0]))

        return Reduction(self.still, lambda state: state, gap)


def test_each_path_of_a_lottery_keeps_to_one_branch():
    model = sr.Shifted(model=Lottery(), shift=0.01)
    found = scenarios(model, 0.02, [0, 1, 2], [3], paths=2000, seed=1)
    assert found.martingale.passed
    assert found.yields[:, 0, 0] == pytest.approx(sr.zero_yield(model, 3, 0.02))
    assert np.array_equal(found.yields[:, 1, 0] > 0.03, found.short_rate[:, 2] > 0.03)
    for rates in (found.short_rate[:, 1:], sr.simulate(model, 0.02, [1, 2], 2000, 1)):
        assert np.array_equal(*(rates.T > 0.03))
        assert (rates > 0.03).mean() == pytest.approx(0.25, abs=0.04)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"state": None}, "give today's state"),
        ({"state": [0.01, 0.02]}, "give one state"),
        ({"times": [2, 1]}, "ascending"),
        ({"times": []}, "one or more times"),
        ({"times": np.timedelta64(1, "D")}, "Times are in years"),
        ({"maturities": [-1]}, "at least 0"),
        ({"maturities": [1, 1]}, "distinct"),
        ({"paths": 0}, "paths must be"),
        ({"measure": "physical"}, "measure must be one of"),
        ({"method": "monte_carlo"}, "every path and time"),
        ({"method": "fast_scale"}, "does not suit"),
        ({"model": "cir"}, "must be a model"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        scenarios(**{"model": CIR, "state": 0.02, "times": [1], "maturities": [1], "paths": 5} | change)


def test_a_heavy_tail_does_not_stop_the_run_and_is_reported():
    model = sr.BlackKarasinski(kappa=0.01, theta=-3, sigma=0.8)
    with pytest.warns(sr.AccuracyWarning, match="rough extrapolations"):
        found = scenarios(model, 0.05, 10, [0.25], paths=1000, seed=1)
    order = np.argsort(found.short_rate[:, 0])
    rates, yields = found.short_rate[order, 0], found.yields[order, 0, 0]
    assert (np.diff(yields) > 0).all()
    inside, outside = np.searchsorted(rates, [5, 10]) - 1
    assert rates[outside] > 5
    with pytest.warns(sr.InputWarning):
        direct = sr.zero_yield(model, 0.25, rates[[inside, outside]])
    assert yields[inside] == pytest.approx(direct[0], abs=2e-8)
    assert yields[outside] == pytest.approx(direct[1], rel=0.02)


def test_long_lognormal_scenarios_need_no_options():
    model = sr.BlackKarasinski(kappa=0.01, theta=-3.3, sigma=0.2)
    found = sr.scenarios(model, 0.037, [10, 50], [30], 10_000, seed=3)
    assert found.martingale.passed
    for rate, tolerance in ((0.03, 2e-8), (2, 2e-5)):
        path = np.abs(found.short_rate[:, 1] - rate).argmin()
        direct = sr.zero_yield(model, 30, found.short_rate[path, 1], tolerance=tolerance / 2)
        assert found.yields[path, 1, 0] == pytest.approx(direct, abs=tolerance)
