import json
import pickle
from dataclasses import dataclass

import numpy as np
import pytest
from scipy import linalg, stats

import shortrates as sr

CURVE = {0.5: 0.022, 1: 0.024, 2: 0.027, 5: 0.03}
KARASINSKI = sr.BlackKarasinski(kappa=0.1, theta=-3, sigma=0.2)
CIR = sr.CIR(kappa=0.5, theta=0.03, sigma=0.08)
CASES = [
    (KARASINSKI, "smooth"),
    (KARASINSKI, "model"),
    (sr.Shifted(model=KARASINSKI, shift=-0.01), "log_linear"),
    (CIR, "smooth"),
    (sr.CustomModel(drift=lambda r, t: -0.2 * r, volatility=lambda r, t: 0.01 + 0.001 * t), "smooth"),
]


def matched(model, interpolation="smooth", curve=CURVE, rate=0.02):
    return sr.match_curve(model, rate, curve, interpolation, through="drift")


def payer_on_a_lattice(steps):
    """The 5×5 payer on a flat 5% curve, by central differences in ln r and a fitted level at each step."""
    x, dx = np.linspace(-3, 3, 601, retstep=True)
    up, down, dt = 0.02 / dx**2 - 0.05 * x / dx, 0.02 / dx**2 + 0.05 * x / dx, 10 / steps
    generator = np.diag(up[:-1], 1) + np.diag(down[1:], -1)
    half = linalg.expm((generator - np.diag(generator.sum(axis=1))) * dt / 2)
    prices, discounts, level = np.eye(len(x))[300], [], 0.05
    for step in range(1, steps + 1):
        prices = prices @ half
        for _ in range(5):
            discount = np.exp(-level * np.exp(x) * dt)
            level += (prices @ discount - np.exp(-0.05 * step * dt)) / (prices @ (discount * np.exp(x) * dt))
        prices = (prices * discount) @ half
        discounts.append(discount)
    values = np.ones(len(x))
    for step in range(steps, 0, -1):
        values = values + np.expm1(0.05) * (2 * step > steps and 10 * step % steps == 0)
        values = np.maximum(1 - values, 0) if 2 * step == steps else values
        values = half @ (discounts[step - 1] * (half @ values))
    return values[300]


@pytest.mark.parametrize("theta", [-5, -2])
def test_black_karasinski_agrees_with_a_lattice_whatever_theta(theta):
    model = matched(KARASINSKI.with_parameters(theta=theta), curve={10: 0.05}, rate=0.05)
    price = sr.swaption(model, 5, [6, 7, 8, 9, 10], np.expm1(0.05), 0.05)
    assert price == pytest.approx(payer_on_a_lattice(200), abs=1e-6)


@pytest.mark.parametrize(("model", "interpolation"), CASES)
def test_the_solver_and_the_paths_return_the_curve_also_beyond_its_quotes(model, interpolation):
    found, tau = matched(model, interpolation), [0.5, 1, 1.3, 2, 5, 7]
    with pytest.warns(sr.FitWarning, match="last quote"):
        curve = sr.zero_yield(
            sr.match_curve(sr.Shifted(model=model, shift=0), 0.02, CURVE, interpolation), tau, 0.02
        )
        assert sr.zero_yield(found, tau, 0.02, "pde") == pytest.approx(curve, abs=2e-8)
    times = np.linspace(0, 5, 201)
    paths = sr.simulate(found, 0.02, times, 2000, seed=1, max_step=1, measure="risk_neutral")
    discounts = np.exp(-np.trapezoid(paths, times, axis=1))
    assert abs(discounts.mean() - np.exp(-5 * CURVE[5])) < 4 * stats.sem(discounts)
    by_paths = sr.monte_carlo_price(found, 5, 0.02, paths=2048)
    assert abs(by_paths.price - np.exp(-5 * CURVE[5])) < by_paths.error


def test_a_solved_term_gives_hull_white():
    vasicek = sr.Vasicek(kappa=0.2, theta=0, sigma=0.01)
    solved, exact = matched(sr.CustomModel(drift=lambda r: -0.2 * r, volatility=0.01)), matched(vasicek)
    terms = (2, [3, 4, 5], 0.033, 0.02)
    assert sr.swaption(solved, *terms) == pytest.approx(
        sr.swaption(sr.match_curve(vasicek, 0.02, CURVE), *terms), abs=2e-8
    )
    assert solved.drift_term_at([0.3, 1.5, 4]) == pytest.approx(exact.drift_term_at([0.3, 1.5, 4]), abs=1e-5)


@pytest.mark.parametrize("interpolation", ["smooth", "log_linear"])
def test_scenarios_are_positive_martingales_whose_curves_are_the_models(interpolation):
    model = matched(KARASINSKI, interpolation)
    found = sr.scenarios(model, 0.02, [2], [2], 2000, seed=1)
    assert found.martingale.passed
    assert found.short_rate.min() > 0
    assert found.states[0] == pytest.approx(found.short_rate)
    assert sr.zero_yield(model.at(2), 2, found.short_rate[:3, 0]) == pytest.approx(
        found.yields[:3, 0, 0], abs=3e-8
    )


def test_a_saved_model_is_the_same(tmp_path):
    model = matched(KARASINSKI)
    sr.save_model(model, 0.02, tmp_path / "model.json")
    for again in (sr.load_fit(tmp_path / "model.json").model, pickle.loads(pickle.dumps(model))):
        assert (again, again.through, again.drift_term_at(3)) == (model, "drift", model.drift_term_at(3))
    assert "drift of ln r" in model.description


def test_a_shifted_black_karasinski_says_what_it_is():
    with pytest.warns(sr.InputWarning, match='use through="drift"'):
        shifted = sr.match_curve(KARASINSKI, 0.02, CURVE)
    assert "not what is usually called Black-Karasinski" in shifted.description
    assert matched(shifted) == matched(KARASINSKI)


@pytest.mark.parametrize("interpolation", ["smooth", "log_linear"])
def test_negative_forward_rates_are_refused_with_a_shift_that_works(interpolation):
    falling = {1: 0.02, 2: 0.005}
    with pytest.raises(ValueError, match=r"stays above 0\.000% whatever its drift") as caught:
        matched(KARASINSKI, interpolation, falling)
    shift = float(str(caught.value).split("shift=")[1].split()[0])
    model = matched(sr.Shifted(model=KARASINSKI, shift=shift), interpolation, falling)
    assert sr.zero_yield(model, 2, 0.02, "pde") == pytest.approx(0.005, abs=2e-8)


@pytest.mark.parametrize(
    ("model", "state", "options", "message"),
    [
        (CIR, 0.06, {}, "falls faster than this CIR"),
        (CIR, 0.02, {"interpolation": "log_linear"}, "log-linear curve jump"),
        (sr.FactorSum(factors=[CIR, CIR]), (0.01, 0.01), {}, "one factor"),
        (CIR, 0.02, {"interpolation": "cubic"}, "smooth"),
        (CIR, 0.02, {"through": "both"}, "drift"),
    ],
)
def test_what_cannot_be_matched_is_refused(model, state, options, message):
    with pytest.raises(ValueError, match=message):
        sr.match_curve(model, state, CURVE, **{"through": "drift", **options})


@pytest.mark.parametrize(
    ("line", "missing"),
    [
        ("vasicek kappa=0.1 sigma=0.01", None),
        ("gaussian-factors kappa=1,0.1 sigma=0.01", None),
        ("black-karasinski kappa=0.1 sigma=0.2 --through drift", None),
        ("vasicek kappa=0.1", "error: sigma is missing"),
        ("vasicek kappa=0.1 sigma=0.01 --interpolation model", "theta is missing"),
        ("cir kappa=0.1 sigma=0.05 -r 2%", "theta is missing"),
        ("cir kappa=0.1 sigma=0.05 theta=3%", "give today's state"),
    ],
)
def test_the_command_asks_only_for_what_has_an_effect(cli, line, missing):
    if missing:
        assert missing in cli(f"match-curve {line} --curve curves.csv", 1).err
        return
    cli(f"match-curve {line} --curve curves.csv --save matched.json --output table.md")
    priced = json.loads(cli("price matched.json -t 1y,3y --json").out)
    assert priced["yield"] == pytest.approx(sr.read_curves("curves.csv").iloc[-1][[1, 3]].tolist())


@dataclass(frozen=True, kw_only=True)
class LogRate(sr.Model):
    variables = (sr.Variable("x", "real"),)

    def drifts(self, state):
        return (-0.1 * state[0],)

    def volatilities(self, state):
        return (0.2,)

    def short_rate(self, state):
        return 0.02 * np.exp(state[0])


def test_the_variable_need_not_be_the_short_rate():
    terms = (2, [3, 4, 5], 0.033)
    in_logs = sr.swaption(matched(LogRate(), rate=0.0), *terms, 0.0)
    assert in_logs == pytest.approx(sr.swaption(matched(KARASINSKI), *terms, 0.02), abs=4e-8)


def test_a_rate_with_jumps_passes_the_checks_of_a_model():
    assert sr.check_model(matched(KARASINSKI, "log_linear"), 0.02).passed
