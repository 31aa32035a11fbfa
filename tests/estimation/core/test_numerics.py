"""The shared search, coordinates and covariance estimators, against independent references."""

import numpy as np
import pytest
import scipy

import shortrates as sr
from shortrates.estimation.core import covariance
from shortrates.estimation.core.coordinates import Coordinate, Coordinates, FreeParameters
from shortrates.estimation.core.maximise import Objective, maximise
from shortrates.estimation.core.persistence import Variances

SEEDS = range(5)


class Poisson(Objective):
    """A Poisson regression whose regressors differ in size by a factor of a million."""

    def __init__(self, seed, patience=2, lower=-np.inf):
        generator, self.units = np.random.default_rng(seed), np.array([1, 1e3, 1e-3])
        plain = np.column_stack([np.ones(400), generator.standard_normal((400, 2))])
        self.x, self.y = plain * self.units, generator.poisson(np.exp(plain @ [1, 0.5, -0.3]))
        self.patience, self.lower, self.upper = patience, lower / self.units, np.full(3, np.inf)

    def value(self, point):
        return float(self.y @ self.x @ point - np.exp(self.x @ point).sum())

    def gradient(self, point):
        return self.x.T @ (self.y - np.exp(self.x @ point))

    def curvature(self, point):
        return self.x.T * np.exp(self.x @ point) @ self.x

    def scales(self, point):
        return 1 / self.units


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("patience", [0, 3])
@pytest.mark.parametrize("lower", [-np.inf, 0.0])
def test_the_search_finds_the_optimum_that_scipy_finds(seed, patience, lower):
    objective = Poisson(seed, patience, lower)
    reference = scipy.optimize.minimize(
        lambda point: -objective.value(point / objective.units) / 400,
        np.zeros(3), method="SLSQP", bounds=[(lower, np.inf)] * 3, tol=1e-14,
    )  # fmt: skip
    optimum = maximise(objective, 0.1 / objective.units, polish=True)
    assert optimum.converged
    np.testing.assert_allclose(optimum.point * objective.units, reference.x, atol=1e-5)
    assert objective.at_bounds(optimum.point).tolist() == [False, False, lower == 0]
    np.testing.assert_allclose(np.diag(optimum.curvature), np.diag(objective.curvature(optimum.point)), 0.01)


def test_cautious_steps_stay_off_the_bounds():
    objective = Poisson(0, lower=0.0)
    start = np.array([1, 0.5, 0.1]) / objective.units
    assert maximise(objective, start, 1).point[2] == pytest.approx(0, abs=1e-9)
    assert maximise(objective, start, 1, cautious_steps=1).point[2] == pytest.approx(start[2] / 10)


def test_a_search_that_is_cut_short_or_has_no_curvature_has_not_converged():
    objective = Poisson(0)
    assert not maximise(objective, np.zeros(3), 1).converged
    objective.curvature = lambda point: np.full((3, 3), np.nan)
    assert not maximise(objective, np.zeros(3)).converged


def test_coordinates_undo_their_transforms_and_products():
    coordinates = Coordinates(
        {
            "theta": Coordinate(0.02, times=lambda p: p["kappa"]),
            "kappa": Coordinate(1),
            "premium": Coordinate(0.003, times=lambda p: p["sigma"]),
            "sigma": Coordinate(0.01, 0, 1, "log"),
            "noise": Coordinate(0.3, 0, 2, "square"),
        },
        {"kappa": 0.5},
    )
    np.testing.assert_allclose(coordinates.start, [0.02, 0.003, np.log(0.01), 0.09])
    assert (coordinates.lower[2:].tolist(), coordinates.upper[2:].tolist()) == ([-np.inf, 0], [0, 4])
    expected = {"theta": 0.04, "premium": 0.3, "sigma": 0.01, "noise": 0.3}
    assert coordinates.named(coordinates.start) == pytest.approx(expected)


def test_free_parameters_lead_back_to_the_model():
    model = sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01)
    free = FreeParameters(model, {"theta": 0.03})
    assert "theta" not in free.names
    assert free.model(free.start) == model.with_parameters(theta=0.03)


@pytest.mark.parametrize("lags", [0, 1, 7])
def test_the_sandwich_is_newey_and_wests_double_sum(lags):
    generator = np.random.default_rng(lags)
    x = generator.standard_normal((60, 3)) * [1, 100, 0.01]
    scores, times = x * generator.standard_normal((60, 1)).cumsum(axis=0), np.arange(60)
    kernel, inverse = np.maximum(1 - abs(times - times[:, None]) / (lags + 1), 0), np.linalg.inv(x.T @ x)
    found = covariance.sandwich(scores, covariance.inverse_information(x)[0], lags)
    np.testing.assert_allclose(found, inverse @ scores.T @ kernel @ scores @ inverse, 1e-9)


def test_both_inverses_name_the_parameters_that_are_not_identified():
    x = np.random.default_rng(0).standard_normal((30, 2))
    columns = np.column_stack([x, 1e4 * x[:, 1]])
    for inverse, flat in (
        covariance.inverse_information(columns),
        covariance.inverse_curvature(columns.T @ columns, 1e-10),
    ):
        assert flat.tolist() == [False, True, True]
        assert inverse[0, 0] == pytest.approx(np.linalg.inv(x.T @ x)[0, 0])


def test_the_delta_method_gives_the_variance_of_a_ratio_without_passing_a_bound():
    def ratio(point):
        assert point[0] <= 2
        return np.array([point[0] / point[1]])

    slopes = covariance.forward_differences(ratio, np.array([2.0, 4.0]), np.full(2, 1e-7), np.array([2, 9]))[
        1
    ]
    found = covariance.delta_method(slopes, np.array([[0.04, 0.01], [0.01, 0.09]]))
    assert found == pytest.approx([0.25 * (0.04 / 4 + 0.09 / 16 - 2 * 0.01 / 8)])


def test_intervals_are_students_and_fishers():
    x, y = np.random.default_rng(0).multivariate_normal([1, 0], [[1, 0.8], [0.8, 1]], 20).T
    mean = covariance.wald_interval(x.mean(), scipy.stats.sem(x), covariance.critical_value(0.9, 19))
    np.testing.assert_allclose(mean, scipy.stats.ttest_1samp(x, 0).confidence_interval(0.9))
    test, critical = scipy.stats.pearsonr(x, y), covariance.critical_value(0.9, np.inf)
    found = covariance.wald_interval(
        test.statistic, (1 - test.statistic**2) / 17**0.5, critical, "correlation"
    )
    np.testing.assert_allclose(found, test.confidence_interval(0.9))
    found = covariance.wald_interval(0.01, 0.02, critical, "volatility")
    np.testing.assert_allclose(found, scipy.stats.lognorm(2, scale=0.01).interval(0.9))


def test_only_a_declared_square_is_rooted_whatever_its_name():
    variances = Variances(np.full(3, 1e-8), np.full(3, 10))
    rule = covariance.StudentIntervals(("sigma", "v", "w"), np.array([4.0, 4, 0]), variances, ("v", "w"))
    assert rule.standard_errors() == pytest.approx({"sigma": 1e-4, "v": 1e-4 / 4, "w": 1e-2}, rel=1e-4)
    assert rule(0.95)["v"] == pytest.approx(np.sqrt(rule(0.95)["sigma"]))
