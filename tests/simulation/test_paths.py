import numpy as np
import pytest
from scipy import stats

import shortrates as sr
from shortrates.simulation import schemes

FELLER_BROKEN = sr.CIR(kappa=0.1, theta=0.1, sigma=0.5)


def assert_mean(sample, expected):
    assert abs(sample.mean() - expected) < 4 * stats.sem(sample)


@pytest.mark.parametrize("scheme", ["exact", "positive", "euler", "milstein"])
def test_cir_moments_with_the_feller_condition_broken(scheme):
    r = sr.simulate(FELLER_BROKEN, 0.03, [1], 40_000, seed=1, scheme=scheme, max_step=1 / 200)[:, 0]
    damping = np.exp(-0.1)
    mean = 0.1 - 0.07 * damping
    assert r.min() >= 0
    assert_mean(r, mean)
    assert_mean((r - mean) ** 2, 2.5 * (0.03 * (damping - damping**2) + 0.05 * (1 - damping) ** 2))


def test_positive_scheme_keeps_the_mean_at_a_step_where_flooring_would_not():
    r = sr.simulate(FELLER_BROKEN, 0.01, [2], 200_000, seed=2, scheme="positive", max_step=0.5)
    assert_mean(r[:, 0], 0.1 - 0.09 * np.exp(-0.2))


@pytest.mark.parametrize("sigma", [0.1, 0.5])
def test_exact_cir_transition_has_the_noncentral_chi_square_law(sigma):
    r = sr.simulate(sr.CIR(kappa=0.5, theta=0.05, sigma=sigma), 0.03, [0.5, 2], 5000, seed=3)[:, 1]
    scale = sigma**2 * (1 - np.exp(-1)) / 2
    assert (
        stats.kstest(r, stats.ncx2(0.1 / sigma**2, 0.03 * np.exp(-1) / scale, scale=scale).cdf).pvalue > 1e-3
    )


@pytest.mark.parametrize(("scheme", "order"), [(schemes.euler, 0.5), (schemes.milstein, 1)])
def test_strong_order(scheme, order):
    step, errors = scheme(sr.Dothan(mu=0.1, sigma=0.6)), []
    for steps in (64, 256):
        normals, r = np.random.default_rng(4).standard_normal((steps, 1, 20_000)), np.ones((1, 20_000))
        for draw in normals:
            r = step(r, 1 / steps, draw)
        errors.append(np.abs(r - np.exp(0.1 - 0.18 + 0.6 * normals.sum(axis=0) / np.sqrt(steps))).mean())
    assert sr.convergence_orders([4, 1], errors)[0] == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize("scheme", ["exact", "positive", "euler", "milstein"])
def test_correlated_factors(scheme):
    factors = [sr.Vasicek(kappa=1, theta=0, sigma=0.02), sr.Vasicek(kappa=0.2, theta=0, sigma=0.01)]
    model = sr.FactorSum(factors=factors, correlation=-0.6)
    x, y = sr.simulate(model, (0, 0), [1], 20_000, seed=5, scheme=scheme, max_step=0.01)
    assert_mean((x * y)[:, 0], -0.6 * 0.02 * 0.01 * (1 - np.exp(-1.2)) / 1.2)


def test_nonlinear_drift_under_the_positive_scheme_matches_the_exact_law():
    model = sr.BlackKarasinski(kappa=1, theta=np.log(0.04), sigma=0.85)
    logs = np.log(sr.simulate(model, 0.06, [1], 20_000, seed=6, scheme="positive", max_step=0.02)[:, 0])
    assert_mean(logs, np.log(0.04) + np.log(1.5) / np.e)


def test_measure_decides_whether_risk_premia_enter():
    model = sr.Vasicek(kappa=1, theta=0.05, sigma=0.01, market_price_of_risk=-1)
    real, neutral = (sr.simulate(model, 0, [50], seed=7, measure=m) for m in ("real", "risk_neutral"))
    assert (neutral - real).item() == pytest.approx(0.01)


def test_paths_are_seeded_and_start_at_the_state():
    first, again = (sr.simulate(FELLER_BROKEN, [0.01, 0.02], [0, 1, 2], 2, seed=8) for _ in range(2))
    assert first.shape == (2, 3)
    assert first[:, 0].tolist() == [0.01, 0.02]
    assert np.array_equal(first, again)


@pytest.mark.parametrize(
    ("model", "arguments", "message"),
    [
        (FELLER_BROKEN, {"times": [2, 1]}, "ascending"),
        (FELLER_BROKEN, {"times": [1], "paths": 0}, "paths must be a whole number"),
        (sr.CKLS(alpha=0.1, beta=-1, sigma=1, gamma=1.5), {"times": [1], "scheme": "exact"}, "no exact"),
        (sr.CKLS(alpha=-0.01, beta=0, sigma=1, gamma=0.5), {"times": [1]}, "pushes r below zero"),
    ],
)
def test_bad_input_is_named(model, arguments, message):
    with pytest.raises(ValueError, match=message):
        sr.simulate(model, 0.03, **arguments)
