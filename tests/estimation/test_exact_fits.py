"""pricing="exact", on curves that the model itself prices."""

from dataclasses import asdict, replace
from functools import partial
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import least_squares

import shortrates as sr
from panels import CONVERGENCE, ckls_curves
from shortrates.pricing.pde import solver

TAU = np.array([0.25, 1, 2, 5, 10, 20])
TIMES = np.arange(60) / 52
sample = partial(ckls_curves, tau=TAU, times=TIMES)


def both_legs(model, tau):
    r_d, r_e = sr.simulate(model, (0.06, 0.04), TIMES, seed=2)[:, 0]
    domestic = pd.DataFrame(sr.zero_yield(model, tau, (r_d[:, None], r_e[:, None])), columns=tau)
    return domestic, pd.DataFrame(sr.zero_yield(model.european, tau, r_e[:, None]), columns=tau), r_d, r_e


@pytest.mark.parametrize("gamma", [0, 0.5, 1])
def test_recovers_sigma_and_the_latent_rate_without_a_warning(gamma):
    model, curves, rate = sample(gamma)
    for fit in (
        sr.calibrate(curves, rate, gamma, pricing="exact"),
        sr.estimate_short_rate(curves, gamma, pricing="exact"),
    ):
        assert fit.model.sigma == pytest.approx(model.sigma, abs=1e-5)
        np.testing.assert_allclose(fit.short_rate, rate, rtol=0, atol=1e-6)
        assert fit.warnings == ()


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
@pytest.mark.parametrize("gamma", [0, 0.5, 1.5])
def test_finds_gamma_within_500_solves(gamma):
    _, curves, rate = sample(gamma)
    with patch.object(solver, "solve", wraps=solver.solve) as solve:
        assert sr.calibrate(curves, rate, "best", pricing="exact").model.gamma == pytest.approx(
            gamma, abs=0.01
        )
    assert 0 < solve.call_count <= 500


@pytest.mark.parametrize(("beta", "sigma", "gamma"), [(-1, 0.6, 1.5), (-2, 1, 1.5), (-1, 0.1, 1)])
def test_the_search_does_not_stall_where_gamma_barely_moves_the_curves(beta, sigma, gamma):
    model = sr.CKLS(alpha=-0.04 * beta, beta=beta, sigma=sigma, gamma=gamma)
    rate, tau = sr.simulate(model, 0.04, np.arange(50) / 252, seed=1)[0], [0.5, 1, 3, 5, 10, 20]
    curves = pd.DataFrame(sr.zero_yield(model, tau, rate[:, None]), columns=tau)
    found = sr.calibrate(curves, rate, "best", pricing="exact").model
    assert (found.sigma, found.gamma) == pytest.approx((sigma, gamma), abs=1e-5)


def test_the_search_leaves_the_wrong_basin_of_a_high_volatility():
    model, tau = sr.CKLS(alpha=0.012, beta=-0.15, sigma=3, gamma=1.5), [0.25, 1, 2, 5, 10, 20]
    rate = sr.simulate(model, 0.06, np.arange(60) / 252, seed=1)[0]
    curves = pd.DataFrame(sr.zero_yield(model, tau, rate[:, None]), columns=tau)
    assert sr.calibrate(curves, rate, "best", pricing="exact").model.sigma == pytest.approx(3, abs=1e-5)


def test_matches_a_general_optimiser_on_noisy_curves_with_gaps():
    _, curves, rate = sample(0.5)
    generator = np.random.default_rng(0)
    curves = (curves + 1e-4 * generator.standard_normal(curves.shape)).mask(
        generator.random(curves.shape) < 0.1
    )

    def residuals(p):
        model = sr.CKLS(alpha=p[0], beta=p[1], sigma=p[2], gamma=0.5)
        return (TAU * (sr.zero_yield(model, TAU, rate[:, None]) - curves)).stack().dropna()

    peer = least_squares(residuals, [0.012, -0.3, 0.075], x_scale="jac", ftol=1e-14, xtol=1e-14, gtol=None)
    fit = sr.calibrate(curves, rate, pricing="exact")
    assert list(fit.parameters.values()) == pytest.approx(peer.x, rel=1e-4)


def test_recovers_the_convergence_model_with_both_rates_latent():
    domestic, european, r_d, _ = both_legs(CONVERGENCE, TAU)
    fit = sr.fit_convergence(domestic, european, gamma_d=0.5, gamma_e=0.5, pricing="exact")
    assert asdict(fit.model) == pytest.approx(asdict(CONVERGENCE), abs=1e-5)
    np.testing.assert_allclose(fit.short_rate, r_d, rtol=0, atol=1e-6)


def test_correlated_factors_are_fitted_through_the_pde():
    model = replace(CONVERGENCE, rho=0.4, sigma_d=0.08, sigma_e=0.05)
    curves = both_legs(model, np.array([0.25, 0.5, 1, 2, 3]))
    fit = sr.fit_convergence(*curves, gamma_d=0.5, gamma_e=0.5, rho=0.4, pricing="exact")
    assert asdict(fit.model) == pytest.approx(asdict(model), abs=1e-3)
    assert any("PDE" in note for note in fit.notes)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_the_aaa_curve_of_2010_is_priced_as_it_was_fitted(mirror):
    curves = sr.read_curves(mirror / "ecb_spot_yields.csv").loc["2010"].iloc[::5]
    formula, exact = (
        sr.estimate_short_rate(curves, 0.5, pricing=name) for name in ("vasicek_based", "exact")
    )
    for fit in (formula, exact):
        yields = sr.zero_yield(fit.model, curves.columns, fit.short_rate.to_numpy()[:, None])
        assert fit.exact_rmse_bp == pytest.approx(1e4 * np.sqrt(np.mean((yields - curves.to_numpy()) ** 2)))
    assert formula.rmse_bp < exact.rmse_bp < 35 < 200 < formula.exact_rmse_bp


def test_options_that_cannot_work_are_named():
    _, curves, rate = sample(0.5)
    with pytest.raises(ValueError, match=r"pricing.*vasicek_based.*exact"):
        sr.calibrate(curves, rate, pricing="pde")
    with pytest.raises(ValueError, match="two-step"):
        sr.estimate_short_rate(curves, 0.5, refine=False, pricing="exact")
    with pytest.raises(ValueError, match="set both to 0, or both above 0"):
        sr.fit_convergence(curves, curves, gamma_d=0.5, pricing="exact")
