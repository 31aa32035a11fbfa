import numpy as np
import scipy
from hypothesis import example, given
from hypothesis import strategies as st

from plain_filter import plain_filter
from shortrates.estimation.filtering.kalman import LOG_TWO_PI, Dynamics, Evidence, Posterior
from shortrates.estimation.filtering.linear_moments import flow_and_covariance, stationary_covariance
from shortrates.numerics.linear_flow import accumulated_covariance, exponentials

systems = given(st.integers(0, 999), st.integers(1, 12), st.integers(1, 4), st.booleans())


def random_posterior(seed, days, size, daily_loadings):
    generator = np.random.default_rng(seed)
    matrix, roots = generator.normal(0, 0.5, (2, 3, size, size))
    matrix[0] = 0
    kind = np.append(0, generator.integers(1, 3, days - 1))
    dynamics = Dynamics(generator.normal(size=(3, size)), matrix, roots @ roots.mT + 0.1 * np.eye(size), kind)
    present = 1.0 * (generator.random((days, 5)) < 0.6)
    loadings = generator.normal(size=(days, 5, size) if daily_loadings else (5, size))
    return Posterior(dynamics, Evidence(generator.normal(size=present.shape) * present, loadings, present))


@systems
def test_the_banded_system_is_the_plain_filter(seed, days, size, daily_loadings):
    posterior = random_posterior(seed, days, size, daily_loadings)
    dynamics, evidence = posterior.dynamics, posterior.evidence
    loadings = np.broadcast_to(evidence.loadings, (days, 5, size))

    def transition(day, mean):
        k = dynamics.kind[day]
        return dynamics.shift[k] + dynamics.matrix[k] @ mean, dynamics.matrix[k], dynamics.covariance[k]

    quotes, first = (
        np.where(evidence.present, evidence.quotes, np.nan),
        (dynamics.shift[0], dynamics.covariance[0]),
    )
    densities, means, covariances = plain_filter(quotes, first, transition, lambda day: (0, loadings[day], 1))
    found = posterior.innovations()
    squares = np.square(found.surprises).sum(axis=1) + LOG_TWO_PI * evidence.present.sum(axis=1)
    np.testing.assert_allclose(-squares / 2 - found.log_scales.sum(axis=1), densities, atol=1e-8)
    np.testing.assert_allclose(posterior.log_densities(), densities, atol=1e-8)
    np.testing.assert_allclose(posterior.log_likelihood, densities.sum(), atol=1e-8)
    np.testing.assert_allclose(posterior.filtered[0], means, atol=1e-8)
    np.testing.assert_allclose(posterior.filtered[1], covariances, atol=1e-8)


@systems
@example(0, 150, 2, False)  # so many days that the last no longer inform the first
def test_the_smoother_is_the_dense_normal_law(seed, days, size, daily_loadings):
    posterior = random_posterior(seed, days, size, daily_loadings)
    dynamics, evidence, kind = posterior.dynamics, posterior.evidence, posterior.dynamics.kind
    to_shocks = np.eye(days * size) - np.roll(scipy.linalg.block_diag(*dynamics.matrix[kind]), -size, axis=1)
    weighted = to_shocks.T @ np.linalg.inv(scipy.linalg.block_diag(*dynamics.covariance[kind]))
    loadings = scipy.linalg.block_diag(*(evidence.loadings * evidence.present[..., None]))
    covariance = np.linalg.inv(weighted @ to_shocks + loadings.T @ loadings)
    mean = covariance @ (weighted @ dynamics.shift[kind].ravel() + loadings.T @ evidence.quotes.ravel())
    blocks, day = covariance.reshape(days, size, days, size), np.arange(days)
    own, lagged = posterior.smoothed_covariances()
    np.testing.assert_allclose(posterior.smoothed.ravel(), mean, atol=1e-8)
    np.testing.assert_allclose(own, blocks[day, :, day], atol=1e-8)
    np.testing.assert_allclose(lagged[1:], blocks[day[1:], :, day[:-1]], atol=1e-8)


@given(st.floats(1e-4, 100), st.sampled_from([0, 1e-14, 1e-9, 0.5]), st.floats(1e-3, 30))
def test_moments_at_any_pair_of_speeds(speed, gap, duration):
    slope, covariance = np.array([[-speed, speed], [0, -speed - gap]]), np.array([[1, 0.3], [0.3, 2]])
    flow, accumulated = flow_and_covariance(slope, covariance, np.array(duration))
    np.testing.assert_allclose(flow, exponentials(slope * duration), atol=1e-9)
    np.testing.assert_allclose(accumulated, accumulated_covariance(slope, covariance, duration), 1e-8)
    settled = stationary_covariance(slope, covariance)
    np.testing.assert_allclose(slope @ settled + settled @ slope.T, -covariance, atol=1e-9)
