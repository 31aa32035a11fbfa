import numpy as np
import pytest
from scipy.linalg import lapack

import shortrates as sr

NARROW = sr.CustomModel(
    drift=lambda r: 0.1 * (0.04 - r) - 2 * (r - 0.035) * np.exp(-(((r - 0.035) / 0.0025) ** 2)),
    volatility=0.01,
)


def by_even_differences(model, tau, rate):
    """Implicit Euler steps on even grids, extrapolated in both."""

    def solve(per_point, steps):
        h = 0.01 / per_point
        r = rate + h * np.arange(-15 * per_point, 15 * per_point + 1)
        drift, diffusion = model.drift(r) / (2 * h), model.volatility(r) ** 2 / (2 * h * h)
        down, up = tau / steps * (diffusion - drift), tau / steps * (diffusion + drift)
        down[0] = up[-1] = 0
        factors, price = (
            lapack.dgttrf(-down[1:], 1 + down + up + tau / steps * r, -up[:-1])[:5],
            np.ones_like(r),
        )
        for _ in range(steps):
            price = lapack.dgttrs(*factors, price)[0]
        return -np.log(price[15 * per_point]) / tau

    coarse, fine = ((solve(n, 40) - 6 * solve(n, 80) + 8 * solve(n, 160)) / 3 for n in (200, 400))
    return fine + (fine - coarse) / 3


def test_a_narrow_feature_is_found():
    assert sr.zero_yield(NARROW, 5, 0.03) == pytest.approx(0.03199130, abs=1e-8)


@pytest.mark.parametrize("seed", range(4))
def test_bumps_of_any_place_and_width(seed):
    generator = np.random.default_rng(seed)
    place, width = generator.uniform(0.01, 0.06), 10 ** generator.uniform(-3.5, -2.3)

    def bump(r):
        return np.exp(-(((r - place) / width) ** 2))

    model = sr.CustomModel(
        drift=lambda r: 0.1 * (0.04 - r) + 3e-5 / width * bump(r) * (seed % 2),
        volatility=lambda r: 0.01 + 0.005 * bump(r) * (1 - seed % 2),
    )
    assert sr.zero_yield(model, 5, 0.03) == pytest.approx(by_even_differences(model, 5, 0.03), abs=1e-8)


def test_monte_carlo_steps_feel_a_narrow_feature():
    assert sr.zero_yield(NARROW, 5, 0.03, "monte_carlo", tolerance=5e-5) == pytest.approx(
        0.03199130, abs=5e-5
    )
    with pytest.warns(sr.AccuracyWarning, match="step=1 may have more bias"):
        sr.monte_carlo_price(NARROW, 5, 0.03, step=1, paths=64)


def test_monte_carlo_refuses_a_feature_that_no_step_could_feel():
    model = sr.CustomModel(drift=lambda r: np.exp(-(((r - 0.035) / 3e-5) ** 2)), volatility=0.01)
    with pytest.raises(sr.AccuracyError, match="use the pde method"):
        sr.monte_carlo_price(model, 5, 0.03)


@pytest.mark.parametrize("tolerance", [None, 1e-5, 1e-7])
def test_two_factors_near_zero(tolerance):
    model = sr.Convergence(
        a1=0.0017, a2=-0.5626, a3=0.5626, b1=0.00808, b2=-0.369, sigma_d=0.148, sigma_e=0.3082, gamma_d=0.8322,
        gamma_e=0.9323, rho=0.9,
    )  # fmt: skip
    solution = sr.solve_pde(model, 30, (0.00018, 0.00054), tolerance=tolerance)
    assert abs(solution.zero_yield - 0.02107048) <= solution.error + 5e-9
    assert solution.error <= (tolerance or 1e-6)


def test_three_correlated_square_root_factors_over_thirty_years():
    model = sr.ThreeFactorConvergence(
        a1=0.0027, a2=-0.6, a3=0.6, a4=0.6, b1=0.039, b2=-1.3, c1=0.002, c2=-0.065, sigma_d=0.025, sigma_1=0.067,
        sigma_2=0.079, rho_12=-0.9, gamma_d=0.5, gamma_1=0.5, gamma_2=0.5,
    )  # fmt: skip
    # The value is that of benchmarks/finite_differences.py.
    assert sr.zero_yield(model, 30, (0.039, 0.03, 0.042)) == pytest.approx(0.0627257, abs=5e-6)


def test_independent_factors_multiply():
    factors = [sr.CKLS(alpha=0.003, beta=-0.3, sigma=0.3 * g, gamma=g) for g in (0.3, 0.5, 0.8, 1.0, 1.4)]
    state = (0.001, 0.01, 0.02, 0.005, 0.03)
    product = np.prod(
        [sr.bond_price(factor, [1, 30], x) for factor, x in zip(factors, state, strict=True)], axis=0
    )
    np.testing.assert_allclose(
        sr.bond_price(sr.FactorSum(factors=factors), [1, 30], state), product, rtol=1e-7
    )


def test_a_matched_model_returns_its_curve_by_every_method():
    curve = {0.25: -0.002, 0.5: 0.004, 1: 0.006}
    model = sr.match_curve(sr.CKLS(alpha=0.01, beta=-0.3, sigma=0.1, gamma=0.75), 0.06, curve)
    assert len(sr.available_methods(model)) == 7
    for method in sr.available_methods(model):
        found = sr.zero_yield(model, list(curve), 0.06, method)
        np.testing.assert_allclose(found, list(curve.values()), rtol=0, atol=2e-6, err_msg=method)
