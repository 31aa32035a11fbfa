import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

import shortrates as sr

SPEED, RATE = 0.1, 0.03
#: θ(t) of a Hull–White model, and the times at which it is not smooth. The models do not declare them.
LEVELS = {
    "smooth": (lambda t: 0.004 + 0.003 * np.sin(t), []),
    "step": (lambda t: 0.004 if t < 2.3 else 0.007, [2.3]),
    "kink on a round date": (lambda t: 0.004 + 0.002 * abs(t - 2.5), [2.5]),
    "two days up, later two down": (
        lambda t: 0.004 + 2 * (1 <= t < 1.005) - 2 * (1.2 < t < 1.205),
        [1, 1.005, 1.2, 1.205],
    ),
    "narrow bump": (lambda t: 0.004 + np.exp(-(((t - 3.1) / 0.004) ** 2)), [3.08, 3.1, 3.12]),
}


def hull_white(level, **options):
    return sr.CustomModel(drift=lambda r, t: level(t) - SPEED * r, volatility=0.01, **options)


def hull_white_yield(level, rough, tau):
    def loading(s):
        return -np.expm1(-SPEED * s) / SPEED

    def growth(t):
        return level(t) * loading(tau - t) - (0.01 * loading(tau - t)) ** 2 / 2

    points = [time for time in rough if time < tau] or None
    return (loading(tau) * RATE + quad(growth, 0, tau, points=points, epsabs=1e-14, limit=200)[0]) / tau


@pytest.mark.parametrize("name", LEVELS)
def test_hull_white_against_its_integral(name):
    maturities = [1 / 365, 2, 5]
    true = [hull_white_yield(*LEVELS[name], tau) for tau in maturities]
    solution = sr.solve_pde(hull_white(LEVELS[name][0]), maturities, RATE)
    assert (np.abs(solution.zero_yield - true) <= solution.error + 1e-13).all()
    assert solution.error.max() <= 1e-8


@pytest.mark.parametrize("name", ["smooth", "two days up, later two down"])
def test_monte_carlo_follows_time(name):
    found = sr.zero_yield(hull_white(LEVELS[name][0]), 5, RATE, "monte_carlo", tolerance=2e-5)
    assert found == pytest.approx(hull_white_yield(*LEVELS[name], 5), abs=2e-5)


def test_declared_breaks_show_a_pulse_shorter_than_a_day():
    pulse = (lambda t: 0.004 + 100 * (1.0001 <= t < 1.0002)), [1.0001, 1.0002]
    found = sr.zero_yield(hull_white(pulse[0], breaks=pulse[1]), 5, RATE)
    assert found == pytest.approx(hull_white_yield(*pulse, 5), abs=1e-8)


@pytest.mark.parametrize("start", [0, 3])
def test_a_square_root_model_against_its_riccati_equations(start):
    def level(t):
        return 0.02 + 0.002 * t

    def sigma(t):  # on both sides of the Feller condition
        return 0.22 + 0.05 * np.cos(t)

    def slopes(t, ab):
        return [level(t) * ab[1], 0.5 * ab[1] + sigma(t) ** 2 * ab[1] ** 2 / 2 - 1]

    model = sr.CustomModel(
        drift=lambda r, t: level(t) - 0.5 * r, volatility=lambda r, t: sigma(t) * np.sqrt(r)
    )
    a, b = solve_ivp(slopes, (start + 10, start), [0, 0], "DOP853", rtol=1e-12, atol=1e-14).y[:, -1]
    rates = np.array([0, 0.03, 0.1])
    np.testing.assert_allclose(sr.zero_yield(model.at(start), 10, rates), (b * rates - a) / 10, 0, 1e-8)


@pytest.mark.parametrize(
    "call",
    [
        lambda model: sr.bond_price(model, 1, RATE, "exact"),
        lambda model: sr.bond_price(model, 1, RATE, "taylor"),
        lambda model: sr.bond_price(model, 1, RATE, "log_taylor"),
        lambda model: sr.bond_price(model, 1, RATE, "exponent_expansion"),
        lambda model: sr.bond_price(sr.Shifted(model=model, shift=0.01), 1, RATE, "vasicek_based"),
        lambda model: sr.log_price_error(model, 1, RATE, "taylor"),
        lambda model: sr.arrow_debreu_price(model, 1, RATE, RATE),
        lambda model: sr.series_coefficients(model, 3),
    ],
)
def test_methods_for_constant_coefficients_refuse(call):
    model = hull_white(LEVELS["smooth"][0])
    assert sr.available_methods(model) == ["pde", "monte_carlo"]
    with pytest.raises(ValueError, match=r"needs constant coefficients.*CustomModel.*pde"):
        call(model)


def test_a_drift_that_leaves_the_domain_later_is_refused():
    model = sr.CustomModel(drift=lambda r, t: 0.01 - 0.004 * t - r, volatility=lambda r: 0.1 * np.sqrt(r))
    assert sr.zero_yield(model, 2, RATE) > 0
    for method in ("pde", "monte_carlo"):
        with pytest.raises(ValueError, match=r"at time 2\.5"):
            sr.zero_yield(model, 5, RATE, method)


def test_a_shift_carries_through_the_diagnostics():
    inner = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)
    model, true = sr.Shifted(model=inner, shift=-0.02), sr.bond_price(inner, 5, 0.01) * np.exp(0.1)
    assert sr.available_methods(model) == sr.available_methods(inner)
    assert sr.solve_pde(model, 5, -0.01).price == pytest.approx(true, abs=1e-9)
    sampled = sr.monte_carlo_price(model, [0, 5], -0.01, paths=1024)
    assert (np.abs(sampled.price - [1, true]) <= sampled.error).all()
    assert sr.error_coefficients(model, -0.01, "vasicek_based") == sr.error_coefficients(
        inner, 0.01, "vasicek_based"
    )
    assert sr.log_price_error(model, 1, -0.01, "choi_wirjanto") == sr.log_price_error(
        inner, 1, 0.01, "choi_wirjanto"
    )
