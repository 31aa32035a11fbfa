from dataclasses import replace

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shortrates as sr
from shortrates.models import bridge
from shortrates.models.records import model_from_record, model_record
from shortrates.pricing.pde import solver

VASICEK = sr.Vasicek(kappa=0.3, theta=0.035, sigma=0.015)
CIR = sr.CIR(kappa=0.4, theta=0.04, sigma=0.1)
TWO = sr.FactorSum(factors=[VASICEK, sr.Vasicek(kappa=2, theta=0, sigma=0.02)], correlation=-0.5)
TAU = np.array([0.5, 2.0, 5.0])


def exact_gap(speed, entry, tau, spread, sigma, rho, risk):
    """ln P − ln P_e over VASICEK, from the definition."""
    with mpmath.workdps(20):
        k, entry, tau = map(mpmath.mpf, (speed, entry, tau))
        end = min(tau, entry)

        def loading(t):
            return (entry - t) * (1 - ((entry - end) / (entry - t)) ** (k + 1)) / (k + 1) if t < end else 0

        def rest(t):
            european = VASICEK.sigma * -mpmath.expm1(-VASICEK.kappa * (tau - t)) / VASICEK.kappa
            return sigma * loading(t) * (risk + sigma * loading(t) / 2 + rho * european)

        return float(mpmath.quad(rest, [0, 0.9 * end, 0.999 * end, end]) - spread * loading(0))


@pytest.mark.parametrize("speed", [0, 1e-9, 0.5, 1, 1 + 1e-9, 2, 3.7, 500])
def test_prices_at_any_speed_before_and_after_entry(speed):
    model = sr.EuroEntry(
        european=VASICEK, entry=3, speed=speed, sigma=0.03, rho=-0.6, market_price_of_risk=0.4
    )
    tau = np.array([1e-6, 0.4, 2.5, 3 - 1e-7, 3, 30])
    gaps = sr.log_bond_price(model, tau, (0.07, 0.03)) - sr.log_bond_price(VASICEK, tau, 0.03)
    assert gaps == pytest.approx([exact_gap(speed, 3, t, 0.04, 0.03, -0.6, 0.4) for t in tau], abs=1e-12)


@pytest.mark.parametrize(("european", "state"), [(CIR, (0.03,)), (TWO, (0.02, 0.01))])
def test_the_brownian_bridge_over_any_european_model(european, state):
    model, m = sr.EuroEntry(european=european, entry=2, sigma=0.02), np.minimum(TAU, 2)
    gap = -0.02 * (m - m**2 / 4) + 0.02**2 / 2 * (m**3 / 3 - m**4 / 8)
    expected = sr.log_bond_price(european, TAU, state if len(state) > 1 else state[0]) + gap
    assert sr.log_bond_price(model, TAU, (0.05, *state)) == pytest.approx(expected, abs=1e-14)


@settings(max_examples=40)
@given(st.floats(0, 30), st.floats(0.01, 30), st.floats(0, 1), st.floats(0, 1))
def test_two_steps_make_one(speed, left, first, second):
    first, second = first * left / 2, second * left / 3
    kept = bridge.persistence(speed, left - first, second)
    both = kept**2 * bridge.variance(speed, left, first) + bridge.variance(speed, left - first, second)
    assert bridge.variance(speed, left, first + second) == pytest.approx(both, rel=1e-10, abs=1e-300)


@pytest.mark.parametrize(
    ("european", "state"),
    [(TWO, (0.02, 0.01)), (sr.Shifted(model=CIR, shift=-0.01), (0.02,))],
)
def test_correlated_prices_agree_with_monte_carlo(european, state):
    model, state = sr.EuroEntry(european=european, entry=3, speed=0.7, sigma=0.04, rho=0.8), (0.05, *state)
    simulated = sr.monte_carlo_price(model, TAU, state, paths=2048, step=1 / 8)
    assert (np.abs(sr.bond_price(model, TAU, state) - simulated.price) < simulated.error + 1e-6).all()
    without = sr.bond_price(model.with_parameters(rho=0), TAU, state)
    assert abs(without[-1] - simulated.price[-1]) > 5 * simulated.error[-1]


def test_a_correlation_that_misses_nine_digits_says_so(monkeypatch):
    solve = solver.solve

    def limited(model, tau, state, tolerance):
        if tolerance < 1e-8:
            raise sr.AccuracyError("out of reach")
        found = solve(model, tau, state, tolerance)
        return replace(found, error=np.full(tau.shape, tolerance))

    monkeypatch.setattr(solver, "solve", limited)
    with pytest.warns(sr.AccuracyWarning, match="an error of up to 1e-08"):
        sr.bond_price(sr.EuroEntry(european=CIR, entry=2, sigma=0.01, rho=0.5), 1, (0.05, 0.03))


@pytest.mark.filterwarnings("error")
def test_the_pde_for_the_correlation_is_right_to_nine_digits():
    disguised = sr.CustomModel(drift=VASICEK.drift, volatility=0.015)
    model, tau = (
        sr.EuroEntry(european=disguised, entry=3, speed=0.5, sigma=0.03, rho=0.7),
        np.array([1.0, 8.0]),
    )
    gaps = sr.log_bond_price(model, tau, (0.07, 0.03)) - sr.log_bond_price(disguised, tau, 0.03)
    assert gaps == pytest.approx([exact_gap(0.5, 3, t, 0.04, 0.03, 0.7, 0) for t in tau], abs=1e-9)


@pytest.mark.parametrize("scheme", ["auto", "positive", "euler"])
@pytest.mark.parametrize(("european", "state"), [(VASICEK, (0.03,)), (CIR, (0.001,)), (TWO, (0.02, 0.01))])
def test_paths_meet_exactly_at_entry_and_stay_together(european, state, scheme):
    model = sr.EuroEntry(european=european, entry=0.7, speed=0.3, sigma=0.02, rho=0.5)
    paths = sr.simulate(model, (0.05, *state), 0.1 * np.arange(11), 50, 1, scheme=scheme, max_step=0.1)
    assert (model.spread(paths)[:, 7:] == 0).all()
    assert (model.spread(paths)[:, :7] != 0).all()


def test_one_long_step_has_the_exact_law():
    model = sr.EuroEntry(european=VASICEK, entry=4, sigma=0.02, rho=0.9)
    paths = sr.simulate(model, (0.05, 0.03), [3], 200_000, 1, scheme="exact")[..., 0]
    shared = mpmath.quad(lambda t: mpmath.exp(-0.3 * (3 - t)) / (4 - t), [0, 3]) * 0.9 * 0.02 * 0.015
    assert model.spread(paths).mean() == pytest.approx(0.02 / 4, abs=2e-4)
    assert np.cov(model.spread(paths), paths[1])[0] == pytest.approx(
        [0.02**2 * 3 / 4, float(shared)], rel=0.015
    )


def test_an_uncertain_date_averages_prices_and_draws_one_date_a_path():
    chances, state = {1: 0.5, 3: 0.3, "never": 0.2}, (0.05, 0.03)
    model = sr.EuroEntry(european=VASICEK, entry=chances, sigma=0.02, rho=0.4)
    each = {date: sr.EuroEntry(european=VASICEK, entry=date, sigma=0.02, rho=0.4) for date in chances}
    mean = sum(chance * sr.bond_price(each[date], TAU, state) for date, chance in chances.items())
    assert sr.bond_price(model, TAU, state) == pytest.approx(mean, rel=1e-14)
    simulated = sr.monte_carlo_price(model, TAU, state, paths=1024, step=1 / 8)
    assert (np.abs(simulated.price - mean) < simulated.error + 1e-6).all()
    joined = model.spread(sr.simulate(model, state, [0.5, 1, 2, 3, 9], 20_000, 1)) == 0
    assert joined.mean(axis=0) == pytest.approx([0, 0.5, 0.5, 0.8, 0.8], abs=0.015)
    assert (np.diff(joined.astype(int)) >= 0).all()
    assert model_from_record(model_record(model)) == model


def test_never_is_a_random_walk_and_a_member_has_the_european_prices():
    never, european = sr.EuroEntry(european=CIR, entry=np.inf, sigma=0.01), sr.log_bond_price(CIR, TAU, 0.03)
    expected = european - 0.02 * TAU + 0.01**2 * TAU**3 / 6
    assert sr.log_bond_price(never, TAU, (0.05, 0.03)) == pytest.approx(expected, abs=1e-14)
    member = sr.EuroEntry(european=CIR, entry=2, sigma=0.01, rho=0.5).at(2.5)
    assert sr.log_bond_price(member, TAU, (0.03, 0.03)) == pytest.approx(european, abs=1e-15)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"entry": -1}, "cannot be -1"),
        ({"entry": "2009-01-01"}, "years from now"),
        ({"entry": 2030}, "calendar year"),
        ({"entry": [1, 2]}, "its probability"),
        ({"entry": {1: 0.5, 2: 0.3}}, "sum to 0.8"),
        ({"entry": {1: 1.5, 2: -0.5}}, "between 0 and 1"),
        ({"speed": -1}, "speed must be at least 0"),
        ({"rho": 1.2}, "between -1 and 1"),
        ({"european": TWO, "rho": (0.9, 0.9)}, "contradict"),
        ({"european": 0.03}, "european must be"),
    ],
)
def test_bad_arguments_are_named(changes, message):
    with pytest.raises(ValueError, match=message):
        sr.EuroEntry(**{"european": VASICEK, "entry": 2, "sigma": 0.01, **changes})


OUTSIDE = {"sigma": 0.03, "rho": -0.6, "market_price_of_risk": 0.4, "outside_level": 0.02}


@pytest.mark.parametrize("kappa", [0, 1e-9, 0.05, 0.3, 40])
def test_prices_with_a_spread_that_reverts_outside(kappa):
    def exact(tau):
        def loading(speed, t):
            return -mpmath.expm1(-speed * t) / speed if speed else t

        def rest(t):
            own = loading(kappa, t)
            european = VASICEK.sigma * loading(VASICEK.kappa, t)
            return 0.03 * own * (0.4 + 0.03 * own / 2 - 0.6 * european) - kappa * 0.02 * own

        with mpmath.workdps(20):
            return float(mpmath.quad(rest, [0, tau / 100, tau]) - 0.04 * loading(kappa, mpmath.mpf(tau)))

    model, tau = (
        sr.EuroEntry(european=VASICEK, entry="never", outside_speed=kappa, **OUTSIDE),
        [1e-6, 0.4, 30],
    )
    gaps = sr.log_bond_price(model, tau, (0.07, 0.03)) - sr.log_bond_price(VASICEK, tau, 0.03)
    assert gaps == pytest.approx(list(map(exact, tau)), abs=1e-12)


@pytest.mark.parametrize("european", [VASICEK, CIR])
def test_staying_out_agrees_with_monte_carlo_and_saves(european, tmp_path):
    model = sr.EuroEntry(european=european, entry={2: 0.4, "never": 0.6}, outside_speed=0.8, **OUTSIDE)
    simulated = sr.monte_carlo_price(model, TAU, (0.07, 0.03), paths=1024, step=1 / 8)
    assert (np.abs(sr.bond_price(model, TAU, (0.07, 0.03)) - simulated.price) < simulated.error + 1e-6).all()
    sr.save_model(model, (0.07, 0.03), tmp_path / "model.json")
    assert sr.load_fit(tmp_path / "model.json").model == model


def test_the_spread_outside_settles_at_its_level():
    model = sr.EuroEntry(european=VASICEK, entry="never", outside_speed=2, **OUTSIDE)
    assert sr.check_model(model, (0.07, 0.03)).passed
    spread = model.spread(sr.simulate(model.real_world(), (0.07, 0.03), [10], 50_000, 1))
    assert (spread.mean(), spread.std()) == pytest.approx((0.02, 0.03 / 2), abs=3e-4)
    with pytest.raises(ValueError, match="give both"):
        replace(model, outside_level=None)


@pytest.mark.parametrize("speed", [0, 0.02, 0.1, 1, 30])
def test_discount_factors_follow_a_spread_that_drops_at_entry(speed):
    still = replace(VASICEK, theta=0.03, sigma=0)
    model = sr.EuroEntry(european=still, entry=1, speed=speed, sigma=1e-9, market_price_of_risk=1e7)
    prices = sr.bond_price(model, [1, 2], (0.07, 0.03))
    assert sr.scenarios(model, (0.07, 0.03), [1, 2], paths=2, seed=1).discount[0] == pytest.approx(
        prices, abs=1e-8
    )
    assert sr.monte_carlo_price(model, [1, 2], (0.07, 0.03), paths=64, step=0.25).price == pytest.approx(
        prices, abs=1e-8
    )
