"""Coverage over simulated panels. The limits allow for 3 standard errors of these small samples."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.special import stdtrit

import shortrates as sr
from pipeline.experiments import coverage
from shortrates.estimation.core.persistence import noise_variances

TAU = np.array([0.25, 0.5, 1, 2, 3, 5, 7, 10])
TIMES = np.arange(250) / 252
VASICEK = sr.CKLS(alpha=0.008, beta=-0.2, sigma=0.015, gamma=0)
CONVERGENCE = sr.Convergence(
    a1=0.01, a2=-1.5, a3=1.2, b1=0.012, b2=-0.3, sigma_d=0.03, sigma_e=0.015, gamma_d=0, gamma_e=0
)
SEED = 0


def samples(model, kind, count, noise=2e-4):
    generator = np.random.default_rng(SEED)
    for rate in sr.simulate(model, 0.04, TIMES, count, generator):
        errors = noise * coverage.noise(kind, (len(TIMES), len(TAU)), generator)
        yield pd.DataFrame(sr.zero_yield(model, TAU, rate[:, None]) + errors, columns=TAU), rate


def assert_honest(table, least=0.8):
    assert table["coverage"].min() >= least
    assert table["width"].max() < 2.5


@pytest.mark.parametrize("kind", coverage.KINDS)
def test_with_an_observed_rate(kind):
    assert_honest(
        coverage.measure(partial(sr.calibrate, gamma=0), samples(VASICEK, kind, 60), VASICEK, 0.95), 0.85
    )


def test_the_measure_sees_intervals_that_miss():
    other = VASICEK.with_parameters(beta=-0.21)
    table = coverage.measure(partial(sr.calibrate, gamma=0), samples(other, "independent", 10), VASICEK, 0.95)
    assert table.set_index("parameter").loc["beta", "coverage"] < 0.3


def test_they_allow_for_a_formula_that_pulls_sigma_down():
    model = sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.1, gamma=0.5)
    table = coverage.measure(sr.calibrate, samples(model, "independent", 30), model, 0.95)
    assert table["bias"].iloc[-1] < -0.2
    assert_honest(table)


def test_they_allow_for_noise_in_a_latent_rate():
    model = sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.02, gamma=0)
    table = coverage.measure(
        lambda curves, _: sr.estimate_short_rate(curves), samples(model, "shared", 20, 5e-4), model, 0.95
    )
    assert table["bias"].iloc[1] < -0.04
    assert_honest(table, 0.75)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_the_domestic_leg_inherits_the_european_legs_errors():
    model = CONVERGENCE
    generator = np.random.default_rng(SEED)

    def panels():
        for r_d, r_e in sr.simulate(model, (0.06, 0.04), TIMES, 15, generator).transpose(1, 0, 2):
            domestic = sr.zero_yield(model, TAU, (r_d[:, None], r_e[:, None]))
            european = sr.zero_yield(model.european, TAU, r_e[:, None])
            european += 2e-4 * generator.standard_normal(european.shape)  # and none on the domestic curves
            yield pd.DataFrame(domestic, columns=TAU), pd.DataFrame(european, columns=TAU), r_d, r_e

    assert_honest(coverage.measure(sr.fit_convergence, panels(), model, 0.95), 0.7)


def test_levels_nest_around_the_estimate():
    fit = sr.calibrate(*next(samples(VASICEK, "persistent", 1)), 0)
    narrow, wide, estimate = fit.intervals(0.5), fit.intervals(level=0.99), fit.summary()["estimate"]
    assert (np.diff([wide["low"], narrow["low"], estimate, narrow["high"], wide["high"]], axis=0) > 0).all()
    with pytest.raises(ValueError, match=r"such as 0\.95"):
        fit.intervals(95)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_taking_off_the_bias_of_two_latent_rates_does_not_run_away():
    tau, generator = np.append(TAU, 20), np.random.default_rng(SEED)
    for r_d, r_e in sr.simulate(CONVERGENCE, (0.06, 0.04), TIMES, 3, generator).transpose(1, 0, 2):
        domestic = sr.zero_yield(CONVERGENCE, tau, (r_d[:, None], r_e[:, None]))
        european = sr.zero_yield(CONVERGENCE.european, tau, r_e[:, None])
        noisy = (
            legs + 2e-4 * coverage.noise("shared", legs.shape, generator) for legs in (domestic, european)
        )
        low, high = (
            sr.fit_convergence(*(pd.DataFrame(legs, columns=tau) for legs in noisy)).intervals().loc["a2"]
        )
        assert -2.5 < low < high < -0.5


@pytest.mark.parametrize("slowest", [0.95, 0.99])
def test_quotes_are_judged_together_only_if_they_share_a_memory(slowest):
    generator, days = np.random.default_rng(SEED), 250
    lags = np.abs(np.subtract.outer(np.arange(days), np.arange(days)))
    influence = np.zeros((1, days, 8))
    influence[..., 0] = 1
    others, reaches = 0.95 if slowest == 0.95 else 0.5, []
    for _ in range(40):
        errors = coverage.noise("persistent", (days, 8), generator, others)
        errors[:, 0] = coverage.noise("persistent", (days,), generator, slowest)
        variance, freedom = noise_variances(influence, errors, np.empty((days, 0)))
        reaches.append(stdtrit(freedom, 0.975) * np.sqrt(variance))
    assert 0.7 < np.median(reaches) / (1.96 * np.sqrt(np.sum(slowest**lags))) < 1.35
