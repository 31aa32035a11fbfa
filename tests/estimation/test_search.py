import numpy as np
import pandas as pd
import pytest
from scipy.optimize import lsq_linear

from shortrates.estimation.core.panel import Panel
from shortrates.estimation.curves.legs import OneFactorLeg
from shortrates.estimation.curves.profiles import LatentRateProfile
from shortrates.estimation.curves.search import minimise

GRID = np.linspace(-1, 1, 41)


def bowl(x):
    return np.exp(x) - 1.3 * x


def test_a_smooth_function_takes_three_calls():
    calls = []

    def counted(x):
        calls.append(x)
        return bowl(x)

    assert minimise(counted, GRID, smooth=counted) == pytest.approx(np.log(1.3), abs=1e-10)
    assert len(calls) == 3


def test_a_constraint_that_holds_at_the_minimum_is_not_smoothed_away():
    def constrained(x):
        return bowl(x) + 10 * np.maximum(x - 0.25, 0)

    assert minimise(constrained, GRID + 0.01, smooth=bowl) == pytest.approx(0.25, abs=1e-7)


@pytest.mark.parametrize("free_variance", [False, True])
def test_the_latent_profile_is_least_squares_on_all_days(free_variance):
    generator, tau, days = np.random.default_rng(0), np.array([0.25, 1, 2, 5, 10]), 40
    yields = 0.03 + 0.01 * generator.standard_normal((days, 1)) + 1e-3 * generator.standard_normal((days, 5))
    yields[::3, -1] = yields[7, 1] = np.nan  # two large groups of days with equal weights, and a single day
    panel, leg = Panel(pd.DataFrame(yields, columns=tau), tau * ~np.isnan(yields)), OneFactorLeg(tau, days, 0)

    def direct(beta):
        rate, variance, (level,), _ = leg.loadings(np.array([beta]))
        daily = [np.kron(np.eye(days), each.T) for each in (rate, variance)[: 1 + free_variance]]
        shared = [np.tile(each.ravel(), days) for each in (level, variance)[: 2 - free_variance]]
        design = np.column_stack([*daily, *shared]) * panel.root_weights.reshape(-1, 1)
        lower = np.append(np.full(design.shape[1] - 1, -np.inf), -np.inf if free_variance else 0)
        return (
            2 * lsq_linear(design, (panel.root_weights * panel.yields).ravel(), (lower, np.inf), "bvls").cost
        )

    betas = np.array([-2, -0.3, 0, 0.2])
    found = LatentRateProfile(leg, panel, free_variance=free_variance)(betas)
    assert found == pytest.approx(list(map(direct, betas)), rel=1e-8, abs=0)
