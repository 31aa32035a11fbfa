import tracemalloc

import numpy as np
import pytest
import QuantLib as ql

import shortrates as sr
from shortrates.pricing.monte_carlo import claim_value

CIR = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)


def test_it_lands_on_each_maturity():
    assert sr.monte_carlo_price(CIR, 0.3, 0.03, step=0.1).steps == 3
    assert sr.monte_carlo_price(CIR, [0.25, 0.3], 0.03, step=0.1).steps == 4


@pytest.mark.parametrize("kind", [sr.Vasicek, sr.CIR])
def test_without_noise_it_is_exact(kind):
    found = sr.monte_carlo_price(kind(kappa=0.5, theta=0.05, sigma=0), [0, 0.3, 7], 0.05)
    np.testing.assert_allclose(found.price, np.exp(-0.05 * np.array([0, 0.3, 7])), rtol=1e-14)
    assert found.error.max() < 1e-14


@pytest.mark.parametrize("model", [CIR, sr.CIR(kappa=0.1, theta=0.1, sigma=0.5)])
def test_errors_over_seeds_are_centred_and_of_the_stated_size(model):
    runs = [sr.monte_carlo_price(model, 5, 0.03, paths=4096, seed=seed) for seed in range(30)]
    scores = np.array([(run.price - sr.bond_price(model, 5, 0.03)) / run.standard_error for run in runs])
    assert abs(scores.mean()) < 0.7
    assert 0.6 < scores.std() < 1.6


@pytest.mark.parametrize(
    "model",
    [
        sr.BlackKarasinski(kappa=0.1, theta=np.log(0.04), sigma=0.85),
        sr.CKLS(alpha=0.00315, beta=-0.0555, sigma=0.04, gamma=0.25),
        sr.CKLS(alpha=0.04, beta=-0.6, sigma=1.3, gamma=1.5),
        sr.AitSahalia(
            alpha_minus1=0.000693, alpha0=-0.0347, alpha1=0.676, alpha2=-4.059, sigma=0.84, gamma=1.5
        ),
        sr.CustomModel(drift=lambda r: 0.01 - 4 * r**2, volatility=lambda r: 0.1 * np.sqrt(r)),
    ],
)
def test_a_tolerance_is_met(model):
    yields = sr.zero_yield(model, [1, 4], [[0.02], [0.06]], "monte_carlo", tolerance=1e-4)
    np.testing.assert_allclose(yields, sr.zero_yield(model, [1, 4], [[0.02], [0.06]]), rtol=0, atol=1e-4)


def test_the_bias_of_a_coarse_step_is_reported():
    found = sr.monte_carlo_price(CIR, 5, 0.03, step=2.5)
    assert 10 * found.standard_error < abs(found.price - sr.bond_price(CIR, 5, 0.03)) < found.step_bias


def test_variance_is_far_below_that_of_independent_paths():
    times = np.linspace(0, 5, 51)
    discounts = np.exp(-np.trapezoid(sr.simulate(CIR, 0.03, times, 4096, seed=0), times))
    assert sr.monte_carlo_price(CIR, 5, 0.03, paths=4096).standard_error < discounts.std() / 64 / 10


def test_it_is_seeded():
    first, again, other = (sr.bond_price(CIR, 1, 0.03, "monte_carlo", seed=seed) for seed in (1, 1, 2))
    assert first == again != other


def test_memory_grows_with_neither_paths_nor_steps():
    def peak(paths, step):
        tracemalloc.start()
        sr.monte_carlo_price(CIR, 1, 0.03, paths=paths, step=step)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    sr.monte_carlo_price(CIR, 1, 0.03)
    assert peak(2**16, 0.005) < 2 * peak(2**13, 0.1)


def test_an_impossible_request_raises():
    with pytest.raises(sr.AccuracyError, match="raise the tolerance"):
        sr.monte_carlo_price(CIR, 5, 0.03, paths=64, step=1, tolerance=1e-8)


@pytest.mark.parametrize("model", [sr.Vasicek(kappa=0.02, theta=0.05, sigma=0.02), CIR])
def test_intervals_cover_at_fifty_years(model):
    exact = sr.bond_price(model, 50, 0.03)
    runs = [sr.monte_carlo_price(model, 50, 0.03, paths=512, seed=seed) for seed in range(30)]
    assert sum(low <= exact <= high for low, high in (run.interval() for run in runs)) >= 25
    assert max(run.error for run in runs) < 0.02 * exact  # plain sampling is 25% off for the first model


def test_each_maturity_of_a_long_curve_gets_a_push_that_suits_it():
    model, maturities = sr.Vasicek(kappa=0.02, theta=0.05, sigma=0.02), [1, 10, 30, 49, 50]
    found = sr.monte_carlo_price(model, maturities, 0.03, paths=1024)
    assert (np.abs(found.price - sr.bond_price(model, maturities, 0.03)) < 1.5 * found.error).all()
    assert (found.error < 0.02 * found.price).all()


def test_a_level_in_percent_is_refused():
    with pytest.raises(ValueError, match=r"such as 0\.95; got 95"):
        sr.monte_carlo_price(CIR, 1, 0.03, paths=64).interval(95)


def test_a_claim_against_quantlib():
    def call(state, strike=0.82):
        return np.maximum(sr.bond_price(CIR, 4, state[0]) - strike, 0)

    true = ql.CoxIngersollRoss(0.03, 0.05, 0.5, 0.1).discountBondOption(ql.Option.Call, 0.82, 1, 5)
    found = claim_value(CIR, [0.03], 1, call, tolerance=1e-5)
    assert abs(found.price - true) < found.error <= 1e-5
    assert claim_value(CIR, [0.03], 1, lambda state: call(state, 2)).price == 0
