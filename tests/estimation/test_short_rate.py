import numpy as np
import pytest
from scipy.optimize import least_squares

import shortrates as sr


@pytest.mark.parametrize("beta", [-0.5, 0.2])
@pytest.mark.parametrize("gamma", [0, 0.25, 0.5, 1.5])
def test_recovers_parameters_and_rates(make_curves, beta, gamma):
    model = sr.CKLS(alpha=0.02, beta=beta, sigma=0.03 / 0.04**gamma, gamma=gamma)
    curves, rate = make_curves(model)
    curves.iloc[::3, 2] = np.nan
    for refine in (False, True):
        fit = sr.estimate_short_rate(curves, gamma, refine=refine)
        assert fit.parameters == pytest.approx({"alpha": 0.02, "beta": beta, "sigma": model.sigma}, rel=1e-4)
        np.testing.assert_allclose(fit.short_rate, rate, atol=1e-8)


@pytest.mark.parametrize("gamma", [0, 0.5])
def test_matches_a_general_optimiser_over_all_unknowns(make_curves, gamma):
    model = sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.03 / 0.04**gamma, gamma=gamma)
    curves, rate = make_curves(model, days=30, noise=2e-5)
    tau = curves.columns.to_numpy()

    def residuals(p):
        trial = sr.CKLS(alpha=p[0], beta=p[1], sigma=abs(p[2]), gamma=gamma)
        return (tau * (sr.zero_yield(trial, tau, p[3:, None], "vasicek_based") - curves.to_numpy())).ravel()

    peer = least_squares(residuals, [0.02, -0.5, model.sigma, *rate], x_scale="jac", ftol=1e-14, gtol=None)
    fit = sr.estimate_short_rate(curves, gamma)
    assert fit.objective == pytest.approx(np.mean(peer.fun**2), rel=1e-7, abs=0)
    np.testing.assert_allclose(fit.short_rate, peer.x[3:], atol=1e-7)
    assert 0.5 < np.sqrt(np.mean(((fit.short_rate - rate) / fit.short_rate_error) ** 2)) < 2


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_refinement_improves_on_the_two_step_method(make_curves):
    curves, _ = make_curves(sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.15, gamma=0.5), noise=1e-4)
    assert (
        sr.estimate_short_rate(curves, 0.5).objective
        < sr.estimate_short_rate(curves, 0.5, refine=False).objective
    )


def test_long_panels_are_fitted_in_blocks_to_the_same_result(make_curves):
    curves, rate = make_curves(sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.03, gamma=0), days=2500)
    np.testing.assert_allclose(sr.estimate_short_rate(curves).short_rate, rate, atol=1e-8)


def test_negative_quotes_need_gamma_zero(make_curves):
    rate = np.linspace(0.002, -0.006, 120)
    curves, _ = make_curves(sr.CKLS(alpha=0.002, beta=-0.5, sigma=0.01, gamma=0), rate)
    np.testing.assert_allclose(sr.estimate_short_rate(curves).short_rate, rate, atol=1e-9)
    with pytest.raises(ValueError, match=r"negative rate .* use gamma = 0"):
        sr.estimate_short_rate(curves, 0.5)


def test_one_tenor_identifies_nothing(make_curves):
    curves, _ = make_curves(sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.03, gamma=0), tau=[1])
    with pytest.warns(sr.FitWarning) as caught:
        sr.estimate_short_rate(curves)
    assert any("do not identify alpha, beta, sigma" in str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (2008, (0.38865, -0.006646, 0.012509, 5.1223e-8, 0.044307, 0.029779)),
        (2010, (-0.38316, 0.031670, 0.036282, 4.5563e-9, 0.003747, 0.006632)),
    ],
)
def test_real_euribor_agrees_with_an_independent_recomputation(mirror, year, expected):
    fit = sr.estimate_short_rate(sr.read_curves(mirror / f"hist_EURIBOR_{year}.csv"))
    found = (
        fit.model.beta,
        fit.model.alpha,
        fit.model.sigma**2,
        fit.objective,
        *fit.short_rate.iloc[[0, -1]],
    )
    assert found == pytest.approx(expected, rel=1e-4, abs=0)
    assert any("does not measure volatility" in text for text in fit.warnings)
