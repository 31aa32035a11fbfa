import numpy as np
import pytest
from scipy import integrate

import shortrates as sr

FED_FUNDS = sr.AitSahalia(
    alpha_minus1=0.000693, alpha0=-0.0347, alpha1=0.676, alpha2=-4.059, sigma=0.8214, gamma=1.5
)


@pytest.mark.filterwarnings("ignore::shortrates.errors.InputWarning")
@pytest.mark.parametrize("start", [1e-30, 1e-6, 1e-3, 50])
def test_without_noise_a_path_from_an_extreme_rate_solves_the_drifts_equation(start):
    model = FED_FUNDS.with_parameters(sigma=0)
    # r² has a drift that is finite at zero.
    square = integrate.solve_ivp(
        lambda _, y: 2 * y**0.5 * model.drift(y**0.5), (0, 0.1), [start**2], rtol=1e-9, atol=1e-14
    )
    assert sr.simulate(model, start, 0.1).item() == pytest.approx(square.y[0, -1] ** 0.5, rel=0.01)


@pytest.mark.parametrize("change", [{"sigma": 0.05, "gamma": 0}, {"sigma": 0.3, "gamma": 0.5}, {}])
def test_paths_that_come_near_zero_keep_the_stationary_mean(change):
    model, r = FED_FUNDS.with_parameters(**change), np.geomspace(5, 1e-6, 20_000)
    exponent = integrate.cumulative_trapezoid(2 * model.drift(r) / model.variance(r), r, initial=0)
    density = np.exp(exponent - exponent.max()) / model.variance(r)
    mass = integrate.cumulative_trapezoid(density, r, initial=0)
    starts = np.interp((np.arange(2000) + 0.5) / 2000, mass / mass[-1], r)
    moves = sr.simulate(model, starts, 1, 2000, seed=1, max_step=1 / 50)[:, 0] - starts
    assert abs(moves.mean()) < 4 * moves.std() / 2000**0.5


def test_a_rate_that_collapses_stays_a_number():
    model = FED_FUNDS.with_parameters(alpha_minus1=0, alpha0=0, sigma=0.3, gamma=0.5)
    assert 0 < sr.simulate(model, 1e-4, 0.5, 20, seed=1).min() < 1e-50


@pytest.mark.parametrize(
    ("change", "message"), [({"alpha2": 400}, "infinite"), ({"alpha_minus1": 0}, "pushes r below zero")]
)
def test_a_model_that_explodes_or_crosses_zero_says_so(change, message):
    with pytest.raises(ValueError, match=message):
        sr.simulate(FED_FUNDS.with_parameters(**change), 0.1, 1, seed=1)
