from dataclasses import asdict, replace

import numpy as np
import pandas as pd
import pytest

import shortrates as sr

TAU = np.array([0.1, 0.25, 0.5, 1, 2, 3, 5])
GAUSSIAN = sr.Convergence(
    a1=0.01, a2=-1.5, a3=1.2, b1=0.012, b2=-0.3, sigma_d=0.03, sigma_e=0.015, gamma_d=0, gamma_e=0
)
SQUARE_ROOT = replace(GAUSSIAN, sigma_d=0.15, sigma_e=0.08, gamma_d=0.5, gamma_e=0.5)


def sample(model, method="vasicek_based"):
    r_d, r_e = sr.simulate(model, (0.06, 0.04), np.arange(150) / 252, seed=2)[:, 0]
    domestic = sr.zero_yield(model, TAU, (r_d[:, None], r_e[:, None]), method)
    european = sr.zero_yield(model.european, TAU, r_e[:, None], method)
    return pd.DataFrame(domestic, columns=TAU), pd.DataFrame(european, columns=TAU), r_d, r_e


@pytest.mark.parametrize(
    "model", [GAUSSIAN, SQUARE_ROOT, replace(SQUARE_ROOT, rho=0.5), replace(GAUSSIAN, a3=1.5)]
)
@pytest.mark.parametrize("observed", [True, False])
def test_recovers_both_legs(model, observed):
    domestic, european, r_d, r_e = sample(model)
    options = {
        "gamma_d": model.gamma_d,
        "gamma_e": model.gamma_e,
        "rho": model.rho,
        "tie_speeds": model.a3 == 1.5,
    }
    fit = sr.fit_convergence(domestic, european, *((r_d, r_e) if observed else ()), **options)
    assert asdict(fit.model) == pytest.approx(asdict(model), rel=1e-3)
    np.testing.assert_allclose(fit.short_rate, r_d, atol=1e-7)
    assert fit.rmse_bp < 1e-3


def test_exact_curves_give_the_drift_despite_the_approximation():
    fit = sr.fit_convergence(*sample(SQUARE_ROOT, "exact"), gamma_d=0.5, gamma_e=0.5)
    assert (fit.model.a2, fit.model.a3, fit.model.b2) == pytest.approx((-1.5, 1.2, -0.3), rel=0.02)


def test_a_constant_european_rate_and_few_maturities_are_called_out():
    domestic, european, r_d, r_e = sample(GAUSSIAN)
    with pytest.warns(sr.FitWarning) as caught:
        sr.fit_convergence(domestic[[1.0]], european, r_d, np.full_like(r_e, 0.04))
    messages = [str(warning.message) for warning in caught]
    assert any(message.startswith("the data do not identify a1, a3") for message in messages)
