import numpy as np
import pytest

import shortrates as sr
from panels import MATURITIES, panel
from plain_filter import filter_gaussian_model
from shortrates.estimation.filtering.gaussian_likelihood import GaussianLikelihood
from shortrates.estimation.filtering.sample import checked_curves
from shortrates.models.gaussian import GaussianFactors


@pytest.fixture(params=[([0.8, 0.1], False), ([0.5, 0.5, 0.05], False), ([0.1, 0.8], True)])
def likelihood_and_point(request):
    """On quotes with gaps, a tenor that ceases and uneven dates."""
    (speeds, affine), generator = request.param, np.random.default_rng(0)
    curves = panel(GaussianFactors(kappa=[0.8, 0.1], alpha=0.004, sigma=[0.01, 0.01]), (0.02, 0.03), 60)
    curves = curves.mask(generator.random(curves.shape) < 0.2)
    curves.iloc[40:, 2] = np.nan
    sample = checked_curves(curves[generator.random(60) < 0.7], None, "continuous", None).sample
    likelihood = GaussianLikelihood(sample, len(speeds))
    point = likelihood.start(np.array(speeds))
    if affine:
        likelihood, point = likelihood.with_free_drift(point)
    moves = 0.02 * likelihood.scales(point) * generator.standard_normal(len(point))
    moves[: len(speeds)] = 0
    return likelihood, point + moves


def test_the_value_is_that_of_the_model_by_a_plain_filter(likelihood_and_point):
    likelihood, point = likelihood_and_point
    model, sample, noise = likelihood.model(point), likelihood.sample, likelihood.noise(point)[0]
    densities, means, _ = filter_gaussian_model(
        model,
        lambda state: sr.zero_yield(model, MATURITIES, tuple(state)),
        sample.yields,
        sample.steps,
        noise,
    )
    assert likelihood.value(point) == pytest.approx(densities.sum(), abs=1e-6)
    np.testing.assert_allclose(likelihood.filtered(point).states, means, atol=1e-9)


def test_the_gradient_is_the_slope_of_the_value(likelihood_and_point):
    likelihood, point = likelihood_and_point
    scales = likelihood.scales(point)
    slopes = [
        (likelihood.value(point + d) - likelihood.value(point - d)) / 2e-5 for d in np.diag(1e-5 * scales)
    ]
    np.testing.assert_allclose(likelihood.gradient(point) * scales, slopes, 1e-4, 1e-3)


def test_the_order_of_the_speeds_does_not_matter(likelihood_and_point):
    likelihood, point = likelihood_and_point
    ordered = likelihood.fastest_first(point)
    assert likelihood.value(ordered) == pytest.approx(likelihood.value(point), abs=1e-6)
    assert (np.diff(likelihood.model(ordered).kappa) <= 0).all()
