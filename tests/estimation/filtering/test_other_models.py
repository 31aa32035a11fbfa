"""Each family is recovered from a poor start. benchmarks/filtering_recovery.py has the slow ones."""

from dataclasses import dataclass

import numpy as np
import pytest

import shortrates as sr
from own_models import ThreeHalves
from panels import MATURITIES, panel, quoted, simulated_states
from plain_filter import filter_gaussian_model
from shortrates.estimation.filtering import general_search, stages
from shortrates.estimation.filtering.sample import checked_curves
from shortrates.estimation.filtering.transition import linear_steps
from shortrates.estimation.filtering.yield_maps import InterpolatedYields
from shortrates.numerics.linear_flow import accumulated_covariance, flow

pytestmark = pytest.mark.filterwarnings("error")


@dataclass(frozen=True, kw_only=True)
class MovingLevel(sr.Model):
    """Gaussian, but it does not say so."""

    speed: float
    sigma: float

    @property
    def variables(self):
        return sr.Variable("r", "real"), sr.Variable("level", "real")

    def drifts(self, state):
        return self.speed * (state[1] - state[0]), 0.008 - 0.2 * state[1]

    def volatilities(self, state):
        return self.sigma, 0.01


def convergence(speed, european_speed, sigma, rho):
    return sr.Convergence(
        a1=0.002, a2=-speed, a3=speed, b1=0.012, b2=-european_speed, sigma_d=1.3 * sigma, sigma_e=sigma,
        gamma_d=0, gamma_e=0, rho=rho,
    )  # fmt: skip


def assert_recovers(fit, true):
    intervals, truth = fit.intervals(0.9999), true.parameter_values()
    missed = [name for name, (low, high) in intervals.iterrows() if not low <= truth.get(name, 3e-4) <= high]
    assert not missed, fit
    assert np.isfinite(intervals).all(axis=None)
    assert fit.rmse_bp < 3


@pytest.mark.parametrize(
    ("true", "state", "start", "fixed"),
    [
        (sr.CIR(kappa=0.3, theta=0.04, sigma=0.08), 0.03, sr.CIR(kappa=1, theta=0.1, sigma=0.3), ()),
        (
            sr.CKLS(alpha=0.012, beta=-0.3, sigma=0.3, gamma=1),
            0.03,
            sr.CKLS(alpha=0.01, beta=-0.2, sigma=0.1, gamma=1),
            ["gamma"],
        ),
        (
            ThreeHalves(speed=8, level=0.05, noise=1.2),
            0.04,
            ThreeHalves(speed=4, level=0.05, noise=0.6),
            ["level"],
        ),
        (
            sr.Shifted(model=sr.CIR(kappa=0.3, theta=0.015, sigma=0.07), shift=-0.01),
            -0.005,
            sr.Shifted(model=sr.CIR(kappa=1, theta=0.05, sigma=0.2), shift=-0.03),
            (),
        ),
        (
            sr.FactorSum(
                factors=[sr.CIR(kappa=1, theta=0.02, sigma=0.1), sr.CIR(kappa=0.1, theta=0.03, sigma=0.04)]
            ),
            (0.02, 0.03),
            sr.FactorSum(factors=[sr.CIR(kappa=k, theta=0.01, sigma=0.05) for k in (0.5, 0.2)]),
            ["market_price_of_risk_1", "market_price_of_risk_2"],
        ),
        (
            sr.FongVasicek(kappa1=0.4, theta1=0.04, kappa2=0.8, theta2=2e-4, v=0.012, lambda1=-20),
            (0.03, 2e-4),
            sr.FongVasicek(kappa1=1, theta1=0.06, kappa2=0.4, theta2=1e-4, v=0.005, lambda1=-5),
            ["rho", "lambda2"],
        ),
    ],
    ids=lambda value: type(value).__name__ if isinstance(value, sr.Model) else "",
)
def test_recovery(true, state, start, fixed):
    fit = sr.fit_curves(panel(true, state, 150), start, fixed=fixed)
    assert_recovers(fit, true)
    assert not fit.likelihood_is_exact
    assert not fit.parameters.keys() & set(fixed)


def test_an_interval_follows_a_curved_ridge():
    """Curves fix κθ, so the highest θ goes with the lowest κ. A symmetric interval falls a fifth short."""
    true = sr.CIR(kappa=0.3, theta=0.04, sigma=0.08)
    fit = sr.fit_curves(panel(true, 0.03), true)
    (slowest, _), (_, highest) = fit.intervals(0.95).loc[["kappa", "theta"]].to_numpy()
    assert slowest * highest == pytest.approx(fit.model.kappa * fit.model.theta, rel=0.05)


FONG_VASICEK = sr.FongVasicek(kappa1=0.4, theta1=0.04, kappa2=0.8, theta2=2e-4, v=0.012, lambda1=-20)


def test_a_volatility_factor_that_starts_upside_down_is_turned_over():
    start = FONG_VASICEK.with_parameters(lambda1=20, theta1=0.06)
    curves = panel(FONG_VASICEK, (0.03, 2e-4), 100)
    fit = sr.fit_curves(curves, start, fixed=["rho", "lambda2", "kappa1", "kappa2", "v"])
    assert fit.model.lambda1 < 0
    assert_recovers(fit, FONG_VASICEK)


def test_a_sign_that_the_curves_do_not_settle_gets_a_warning():
    """These eight months have peaks at −10.5 and 8.1, which differ by 2.6 in log-likelihood."""
    held = FONG_VASICEK.parameter_values().keys() - {"theta1", "lambda1"}
    with pytest.warns(sr.FitWarning) as caught:
        sr.fit_curves(panel(FONG_VASICEK, (0.03, 2e-4), 8, seed=3), FONG_VASICEK, fixed=held)
    assert any("do not settle the sign of lambda1" in str(each.message) for each in caught)


def test_black_karasinski_from_a_poor_start():
    curves = panel(sr.BlackKarasinski(kappa=0.3, theta=np.log(0.04), sigma=0.3), 0.03)
    fit = sr.fit_curves(curves, sr.BlackKarasinski(kappa=1.5, theta=np.log(0.1), sigma=0.8))
    assert (fit.model.kappa, fit.model.sigma) == pytest.approx((0.3, 0.3), rel=0.1)
    np.testing.assert_allclose(sr.zero_yield(fit.model, MATURITIES, fit.state), curves.iloc[-1], atol=1e-3)


def test_two_panels_with_their_own_dates_and_maturities():
    true = convergence(1.5, 0.3, 0.01, 0.4)
    states = simulated_states(true, (0.05, 0.03), 150, 0)
    domestic, european = (
        quoted(true, states)[10:],
        quoted(true.european, states[:, 1:], (0.5, 3), seed=1)[:-5],
    )
    fit = sr.fit_curves(domestic, convergence(0.5, 0.8, 0.02, 0), european=european)
    assert_recovers(fit, true)
    assert np.abs(fit.smoothed_states - states)[10:].mean(axis=None) < 4e-4
    assert fit.maturities == MATURITIES
    assert all(name in " ".join(fit.notes) for name in ("gamma_d", "gamma_e"))


def test_two_factors_without_a_closed_form_give_the_fit_of_the_closed_form():
    twin = sr.GaussianFactors(kappa=[1, 0.2], alpha=0.008, sigma=0.01)
    curves, held = panel(twin, (0.02, 0.04), 60), twin.parameter_values().keys() - {"kappa_1", "sigma_1"}
    exact, own = (
        sr.fit_curves(curves, twin, fixed=held),
        sr.fit_curves(curves, MovingLevel(speed=0.5, sigma=0.02)),
    )
    gaps = (own.summary()["estimate"].to_numpy() - exact.summary()["estimate"]) / exact.summary()[
        "standard_error"
    ]
    assert gaps.abs().max() < 0.3  # their first days have different laws
    np.testing.assert_allclose(own.states[1:], exact.states[1:], atol=3e-5)


def test_a_gaussian_model_has_the_exact_likelihood():
    curves = panel(sr.Vasicek(kappa=0.3, theta=0.04, sigma=0.01), 0.03, 100)
    fit = sr.fit_curves(curves, sr.Vasicek(kappa=1, theta=0.1, sigma=0.05))
    densities, _, _ = filter_gaussian_model(
        fit.model,
        lambda state: sr.zero_yield(fit.model, MATURITIES, state[0]),
        curves.to_numpy(),
        np.full(99, 1 / 12),
        fit.parameters["pricing_error"],
    )
    assert fit.likelihood_is_exact
    assert fit.log_likelihood == pytest.approx(densities.sum(), abs=1e-3)
    assert fit.log_likelihood == pytest.approx(sr.fit_curves(curves, factors=1).log_likelihood, abs=0.01)


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        (
            sr.CIR(kappa=1, theta=0.1, sigma=0.1),
            {},
            r"negative rate .* on 19.*Shifted\(model=..., shift=-0.0",
        ),
        (sr.BlackKarasinski(kappa=1, theta=-3, sigma=0.1), {}, "negative rate"),
        (sr.Shifted(model=sr.CIR(kappa=1, theta=0.1, sigma=0.1), shift=-0.001), {}, "start from a shift of"),
        (sr.GaussianFactors(kappa=[1] * 4, alpha=0, sigma=0.01), {}, "fewer factors"),
        (sr.Vasicek(kappa=1, theta=0, sigma=0.01), {"fixed": ["gamma"]}, "Vasicek has kappa"),
        (sr.CustomModel(drift=0, volatility=0.01), {}, "no named parameters"),
        (sr.Vasicek, {}, "must be a model"),
    ],
)
def test_a_model_that_does_not_suit(model, options, message):
    curves = panel(sr.Vasicek(kappa=0.3, theta=0, sigma=0.01), -0.01, 30, (1, 2, 5))
    with pytest.raises(ValueError, match=message):
        sr.fit_curves(curves, model, **options)


def test_the_gradient_from_unsettled_filters_is_that_of_the_settled_likelihood():
    true = sr.FongVasicek(kappa1=0.4, theta1=0.04, kappa2=0.8, theta2=2e-4, v=0.012, lambda1=-20)
    sample = checked_curves(panel(true, (0.03, 2e-4), 60), None, "continuous", None).sample
    likelihood, point = general_search._start(general_search.FreeParameters(true, ()), sample, rough=False)

    def settled(at):
        run = likelihood.run(at)
        return run.source.settled(run.path, 1e-11).log_likelihood

    steps = np.diag(1e-5 * likelihood.scales(point))
    expected = np.array(
        [(settled(point + step) - settled(point - step)) / (2 * step.sum()) for step in steps]
    )
    sizes = np.sqrt(np.diag(likelihood.curvature(point)))
    np.testing.assert_allclose(likelihood.gradient(point) / sizes, expected / sizes, atol=0.01)


@pytest.mark.parametrize("speed", [0.01, 1, 300])
def test_linear_steps_are_those_of_matrix_exponentials(speed):
    rng = np.random.default_rng(0)
    drift, roots, steps = rng.normal(size=(6, 3)), rng.normal(size=(6, 3, 3)), rng.uniform(0.01, 0.2, 6)
    slope, noise = speed * (rng.normal(size=(6, 3, 3)) / 3 - np.eye(3)), roots @ roots.mT
    for day, found in enumerate(zip(*linear_steps(drift, slope, noise, steps), strict=True)):
        expected = (
            *flow(drift[day], slope[day], steps[day]),
            accumulated_covariance(slope[day], noise[day], steps[day]),
        )
        for ours, theirs in zip(found, expected, strict=True):
            np.testing.assert_allclose(ours, theirs, atol=1e-9 * np.abs(theirs).max(), rtol=0)


RANDOM_VOLATILITY = sr.StochasticVolatilityVasicek(
    kappa1=0.4, theta1=0.04, kappa2=0.8, theta2=0, v=0.6, lambda1=-0.6, volatility=lambda y: 0.012 + np.tanh(y) / 100
)  # fmt: skip


def test_a_search_keeps_its_box_where_a_narrower_one_is_unstable():
    """At this point v is large, while the filtered volatility hardly moves."""
    start = RANDOM_VOLATILITY.with_parameters(kappa1=0.25, theta1=0.018, kappa2=0.69, v=1.19, lambda1=-0.43)
    curves = panel(RANDOM_VOLATILITY, (0.03, 0), 120, noise_bp=1, seed=25)
    sample = checked_curves(curves, None, "continuous", None).sample
    free = general_search.FreeParameters(start, ["theta2", "rho", "lambda2"])
    likelihood, _ = general_search._start(free, sample)
    point = np.array([0.38, 0.04, 0.145, 1.48, -0.57, -6.4])
    assert (
        likelihood.run(point).fitting_box.corrected(likelihood.model(point), sample, rough=True).error > 0.01
    )
    assert stages._redrawn(likelihood, point, rough=True).setting.box is likelihood.setting.box


def test_a_search_that_starts_rough_ends_on_exact_yields():
    true = RANDOM_VOLATILITY
    sample = checked_curves(panel(true, (0.03, 0), 60), None, "continuous", None).sample
    held = true.parameter_values().keys() - {"theta1", "v"}
    start = general_search.FreeParameters(true.with_parameters(theta1=0.05, v=0.2), held)
    optimum = stages.maximised(*general_search._start(start, sample))
    run, model = optimum.objective.run(optimum.point), optimum.objective.model(optimum.point)
    intercept, loadings = InterpolatedYields(model, sample, run.setting.box).tangent(run.path)
    assert optimum.converged
    assert not run.setting.rough
    np.testing.assert_allclose(
        intercept + np.einsum("tmi,ti->tm", loadings, run.path),
        sr.zero_yield(model, MATURITIES, tuple(run.path.T[..., None])),
        atol=1e-5,
        rtol=0,
    )
