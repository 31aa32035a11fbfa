"""A series' log-likelihood as the search needs it, and the Gaussian quasi-likelihood that gives every method its start."""

from abc import abstractmethod
from collections.abc import Callable

import numpy as np

from shortrates.estimation.core.maximise import Objective, maximise
from shortrates.estimation.series.forecasts import Forecast, euler, second_order
from shortrates.estimation.series.problem import Problem
from shortrates.numerics.checks import Array

#: The first steps stop short of the bounds, where a speed of zero would hide the level for good.
_CAUTIOUS_STEPS = 6
#: In log-likelihood: a start need only be within a tenth of a standard error.
_ROUGH = 0.1**2 / 2
#: The longest step, as a multiple of a parameter's size, and in a logarithm.
_LONGEST, _LONGEST_IN_LOGS = 30.0, 2.0


def guarded(function: Callable[[Array], float]) -> Callable[[Array], float]:
    """A log-likelihood that is −∞ wherever the model refuses its parameters or is undefined."""

    def value(point: Array) -> float:
        try:
            result = float(function(point))
        except (ValueError, ArithmeticError):
            return -np.inf
        return result if np.isfinite(result) else -np.inf

    return value


class SeriesObjective(Objective):
    """A log-likelihood whose gradient and information come from one computation, at every step."""

    patience = 0

    def __init__(self, problem: Problem) -> None:
        self.problem, self.lower, self.upper = problem, problem.lower, problem.upper
        self._last: tuple[bytes, Array, Array] | None = None

    @abstractmethod
    def log_likelihood(self, point: Array) -> float: ...

    @abstractmethod
    def derivatives(self, point: Array) -> tuple[Array, Array]:
        """The gradient and the information."""

    def _derivatives(self, point: Array) -> tuple[Array, Array]:
        if self._last is None or self._last[0] != point.tobytes():
            self._last = point.tobytes(), *self.derivatives(point)
        return self._last[1:]

    def value(self, point: Array) -> float:
        return guarded(self.log_likelihood)(point)

    def gradient(self, point: Array) -> Array:
        return self._derivatives(point)[0]

    def curvature(self, point: Array) -> Array:
        return self._derivatives(point)[1]

    def scales(self, point: Array) -> Array:
        return np.where(self.problem.in_logs, _LONGEST_IN_LOGS, _LONGEST * self.problem.scales(point))


class _QuasiLikelihood(SeriesObjective):
    """Takes each move as normal, with the mean and the standard deviation of the ``forecast``."""

    def __init__(self, problem: Problem, weights: Array | None, forecast: Forecast) -> None:
        super().__init__(problem)
        self._weights, self._forecast = np.ones(len(problem.pairs)) if weights is None else weights, forecast

    def log_likelihood(self, point: Array) -> float:
        pairs = self.problem.pairs
        change, spread = self._forecast(self.problem.model(point), pairs)
        return float(-self._weights @ (np.log(spread) + ((pairs.change - change) / spread) ** 2 / 2))

    def derivatives(self, point: Array) -> tuple[Array, Array]:
        z, jacobian = self.problem.regression(point, self._forecast)
        weighted = jacobian.T * np.tile(self._weights, 2)
        return weighted @ np.concatenate([z, (z * z - 1) / np.sqrt(2)]), weighted @ jacobian


def first_estimate(
    problem: Problem, weights: Array | None = None, forecast: Forecast = second_order
) -> Array:
    """`quasi_maximum` from the caller's start, however wild. Euler's forecasts go first, as they have no plateau."""
    point = problem.start.copy()
    if problem.in_logs.any():  # the volatility may be off by orders of magnitude
        ratios = problem.pairs.change / euler(problem.first_model, problem.pairs)[1]
        point[np.argmax(problem.in_logs)] += np.log(np.average(ratios**2, weights=weights)) / 2
    point = quasi_maximum(
        problem, np.clip(point, problem.lower, problem.upper), weights, euler, _CAUTIOUS_STEPS
    )
    return point if forecast is euler else quasi_maximum(problem, point, weights, forecast)


def quasi_maximum(
    problem: Problem, start: Array, weights: Array | None, forecast: Forecast, cautious_steps: int = 0
) -> Array:
    """The maximum of the Gaussian quasi-likelihood, by Fisher's scoring."""
    objective = _QuasiLikelihood(problem, weights, forecast)
    return maximise(objective, start, 200, tolerance=_ROUGH, polish=True, cautious_steps=cautious_steps).point
