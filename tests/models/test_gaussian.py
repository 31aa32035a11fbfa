import mpmath
import numpy as np
import pytest

import shortrates as sr
from shortrates.models.gaussian import GaussianFactors


def test_one_factor_is_vasicek():
    model = GaussianFactors(kappa=[0.3], alpha=0.012, sigma=[0.01], market_price_of_risk=-0.2)
    vasicek = sr.Vasicek(kappa=0.3, theta=0.01 / 0.3, sigma=0.01, market_price_of_risk=-0.2)
    for ours, theirs in ((model, vasicek), (model.real_world(), vasicek.real_world())):
        assert sr.zero_yield(ours, [1, 30], 0.02) == pytest.approx(
            sr.zero_yield(theirs, [1, 30], 0.02), 1e-12
        )


@pytest.mark.parametrize("gap", [0, 1e-12, 1e-7])
def test_equal_speeds_are_an_ordinary_point(gap):
    kappa, alpha, sigma, rho, tau, state = 0.4, 0.016, (0.01, 0.02), -0.3, 20, (0.01, 0.03)

    def loadings(t):
        first = (1 - mpmath.exp(-kappa * t)) / kappa
        return first, first - t * mpmath.exp(-kappa * t)

    def level_slope(t):
        a, b = (s * each for s, each in zip(sigma, loadings(t), strict=True))
        return (a * a + 2 * rho * a * b + b * b) / 2 - alpha * loadings(t)[1]

    expected = mpmath.quad(level_slope, [0, tau]) - mpmath.fdot(loadings(tau), state)
    model = GaussianFactors(kappa=[kappa + gap, kappa], alpha=alpha, sigma=sigma, correlation=rho)
    assert sr.log_bond_price(model, tau, state) == pytest.approx(float(expected), abs=1e-13 + gap)


def test_paths_follow_the_real_drift():
    model = GaussianFactors(
        kappa=[2, 2],
        alpha=0.08,
        sigma=[0.01, 0.01],
        market_price_of_risk=[1, 0],
        risk_slope=[[0, 0], [0, -200]],
    )
    ends = sr.simulate(model, (0.0, 0.0), [10.0], 4000, 1).mean(axis=(1, 2))
    np.testing.assert_allclose(ends, [0.025, 0.02], atol=4e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"kappa": []}, "one speed for each"),
        ({"kappa": [1, -1]}, "at least 0"),
        ({"sigma": [0.01] * 3}, "must have 2 values"),
        ({"risk_slope": [[1]]}, "2 by 2"),
    ],
)
def test_bad_parameters(change, message):
    with pytest.raises(ValueError, match=message):
        GaussianFactors(**{"kappa": [1, 0.1], "alpha": 0, "sigma": 0.01} | change)


@pytest.mark.parametrize("gap", [4e-16, 1e-14, 1e-12])
def test_paths_do_not_jump_as_speeds_meet(gap):
    met, near = (GaussianFactors(kappa=[3, 3 + each], alpha=0.1, sigma=0.01) for each in (0, gap))
    paths = [sr.simulate(model, (0.0, 0.1), [1.0, 2.0], 3, 1) for model in (met, near)]
    np.testing.assert_allclose(*paths, atol=1e-11)
