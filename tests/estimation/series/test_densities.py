import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import simpson

import shortrates as sr

CIR = sr.CIR(kappa=0.21895, theta=0.07206, sigma=0.066653)


def by_functions(model):
    """The same process, with no structure to find an exact law by."""
    return sr.CustomModel(drift=model.drift, volatility=model.volatility)


def body(model, step, start):
    ends = start + model.drift(start) * step + model.volatility(start) * step**0.5 * np.linspace(-4, 4, 17)
    exact = sr.transition_density(model, step, start, ends)
    return ends[exact > exact.max() / 1000], exact[exact > exact.max() / 1000]


@pytest.mark.parametrize(
    ("kappa", "theta", "sigma", "start"),
    [(0.5, 0.05, 0.1, 0.03), (2, 0.05, 0.008, 0.05), (0.5, 0.02, 0.3, 0.001)],
)
def test_the_square_root_law_agrees_with_mpmath(kappa, theta, sigma, start):
    model = sr.CIR(kappa=kappa, theta=theta, sigma=sigma)
    ends, found = body(model, 0.25, start)
    with mpmath.workdps(30):
        scale, order = (
            2 * kappa / (sigma**2 * -mpmath.expm1(-kappa / 4)),
            mpmath.mpf(2 * kappa * theta / sigma**2 - 1),
        )
        u, v = scale * start * mpmath.exp(-kappa / 4), scale * ends[len(ends) // 3]
        bessel = mpmath.besseli(order, 2 * mpmath.sqrt(u * v), maxterms=10**6)
        exact = scale * mpmath.exp(-u - v) * (v / u) ** (order / 2) * bessel
    assert found[len(ends) // 3] == pytest.approx(float(exact), rel=1e-9)


def test_a_shifted_gaussian_law_under_both_measures():
    model = sr.Shifted(model=sr.Vasicek(kappa=2, theta=0.04, sigma=0.01, market_price_of_risk=1), shift=-0.03)
    for measure, level in (("real", 0.01), ("risk_neutral", 0.005)):
        law = stats.norm(level * (1 - np.exp(-1)), 0.01 * np.sqrt((1 - np.exp(-2)) / 4))
        assert sr.transition_density(model, 0.5, 0, -0.002, measure=measure) == pytest.approx(law.pdf(-0.002))


@pytest.mark.parametrize("step", [1 / 252, 0.25])
@pytest.mark.parametrize(
    ("model", "start"),
    [
        (CIR, 0.06),
        (sr.CIR(kappa=0.5, theta=0.02, sigma=0.3), 0.001),
        (sr.Vasicek(kappa=8, theta=0.03, sigma=0.02), 0.0),
        (sr.BlackKarasinski(kappa=1, theta=-3, sigma=0.85), 0.06),
        (sr.CKLS(alpha=0, beta=-0.2, sigma=1.3, gamma=1.5), 0.2),
    ],
)
def test_the_numerical_density_meets_each_exact_law(model, start, step):
    ends, exact = body(model, step, start)
    np.testing.assert_allclose(
        sr.transition_density(by_functions(model), step, start, ends), exact, rtol=1e-5
    )


@settings(max_examples=15)
@given(st.floats(0.05, 3), st.floats(0.02, 0.2), st.floats(0.002, 0.15), st.floats(0.004, 0.25))
def test_it_does_so_for_any_square_root_model(kappa, sigma, start, step):
    model = sr.CIR(kappa=kappa, theta=0.04, sigma=sigma)
    ends, exact = body(model, step, start)
    np.testing.assert_allclose(
        sr.transition_density(by_functions(model), step, start, ends), exact, rtol=1e-5
    )


def test_a_drift_with_a_kink_keeps_its_mass_and_detailed_balance():
    model = sr.CustomModel(drift=lambda r: -2 * np.maximum(r - 0.05, 0), volatility=0.02)
    ends = np.linspace(-0.02, 0.11, 131)
    assert simpson(sr.transition_density(model, 0.25, 0.048, ends), x=ends) == pytest.approx(1, abs=1e-5)
    there, back = sr.transition_density(model, 0.25, [0.045, 0.06], [0.06, 0.045])
    assert there / back == pytest.approx(np.exp(-2 * 0.01**2 / 0.02**2), rel=1e-5)


def test_each_order_of_the_expansion_has_its_known_error_and_rate():
    def error(order, step, ends):
        return np.abs(
            sr.transition_density(CIR, step, 0.06, ends, order=order)
            - sr.transition_density(CIR, step, 0.06, ends)
        ).max()

    ends = np.linspace(0.03, 0.09, 301)
    assert [error(order, 1 / 12, ends) for order in (1, 2)] == pytest.approx([1.2e-3, 1.4e-5], rel=0.04)
    for order in range(4):  # the density itself grows as 1/√Δ
        assert np.log2(error(order, 0.1, 0.06) / error(order, 0.05, 0.06)) == pytest.approx(
            order + 0.5, abs=0.1
        )


@pytest.mark.parametrize(
    ("model", "arguments", "message"),
    [
        (CIR, (0, 0.05, 0.05), "step must be positive"),
        (CIR, (0.1, -0.01, 0.05), "not defined for negative"),
        (CIR, (0.1, [0.01, 0.02], [0.01, 0.02, 0.03]), "broadcast"),
        (sr.Vasicek(kappa=1, theta=0.05, sigma=0), (0.1, 0.05, 0.05), "no density"),
        (sr.CustomModel(drift=lambda r, t: t - r, volatility=0.01), (0.1, 0.05, 0.05), "time-dependent"),
        (sr.BabbsNowman(mu=0.05, xi=(1, 2), sigma=(0.01, 0.01)), (0.1, 0.05, 0.05), "one-factor"),
    ],
)
def test_bad_input_is_named(model, arguments, message):
    with pytest.raises(ValueError, match=message):
        sr.transition_density(model, *arguments)
