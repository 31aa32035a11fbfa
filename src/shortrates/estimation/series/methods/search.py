"""Newton's method within bounds, and the Gaussian quasi-likelihood that gives every method its start.

scipy's general optimisers need several times as many densities, since they cannot be told the information.
"""

from collections.abc import Callable

import numpy as np
from scipy.optimize import lsq_linear

from shortrates.estimation.series.forecasts import Forecast, euler, second_order
from shortrates.estimation.series.problem import Problem
from shortrates.numerics.checks import Array

_HALVINGS, _CAUTIOUS_ROUNDS, _ROUGH = 25, 6, 0.1
#: A direction that the data leave open moves by about this many times a parameter's size at most.
_FARTHEST, _LONGEST_IN_LOGS = 1e3, 2.0


def guarded(function: Callable[[Array], float]) -> Callable[[Array], float]:
    """A log-likelihood that is −∞ wherever the model refuses its parameters or is undefined."""

    def value(point: Array) -> float:
        try:
            result = float(function(point))
        except (ValueError, ArithmeticError):
            return -np.inf
        return result if np.isfinite(result) else -np.inf

    return value


def climb(
    problem: Problem,
    height: Callable[[Array], float],
    shape: Callable[[Array], tuple[Array, Array]],
    point: Array,
    tolerance: float,
    rounds: int,
    cautious_rounds: int = 0,
) -> tuple[Array, bool]:
    """The maximum, and whether it was reached. ``shape`` gives the gradient and the information.

    The last step is shorter than ``tolerance`` standard errors. A cautious round stops short of the bounds,
    where a speed of zero would hide the level for good.
    """
    height = guarded(height)
    reached, longest = height(point), np.where(problem.in_logs, _LONGEST_IN_LOGS, np.inf)
    for done in range(rounds):
        gradient, information = shape(point)
        if not np.isfinite(information).all():
            break
        information = information + np.diag((_FARTHEST * problem.scales(point)) ** -2.0)
        share = 0.9 if done < cautious_rounds else 1.0
        room = np.clip(share * (np.array([problem.lower, problem.upper]) - point), -longest, longest)
        step = _step(gradient, information, *room)
        length = np.sqrt(abs(step @ gradient))
        for _ in range(_HALVINGS if length > tolerance else 1):
            trial = np.clip(point + step, problem.lower, problem.upper)
            if (value := height(trial)) >= reached:
                point, reached = trial, value
                break
            step /= 2
        else:
            return point, bool(length < 10 * tolerance)
        if length <= tolerance:
            return point, True
    return point, False


def _step(gradient: Array, information: Array, lower: Array, upper: Array) -> Array:
    units = np.sqrt(np.diag(information))
    sizes, directions = np.linalg.eigh(information / np.outer(units, units))
    roots = np.sqrt(np.maximum(np.abs(sizes), 1e-12))
    target = directions.T @ (gradient / units) / roots
    step = directions @ (target / roots) / units
    if np.all((lower <= step) & (step <= upper)):
        return step
    return lsq_linear((directions * roots).T, target, (lower * units, upper * units), method="bvls").x / units


def first_estimate(
    problem: Problem, weights: Array | None = None, forecast: Forecast = second_order
) -> Array:
    """`quasi_maximum` from the caller's start, however wild. Euler's forecasts go first, as they have no plateau."""
    point = problem.start.copy()
    if problem.in_logs.any():  # the volatility may be off by orders of magnitude
        ratios = problem.pairs.change / euler(problem.first_model, problem.pairs)[1]
        point[np.argmax(problem.in_logs)] += np.log(np.average(ratios**2, weights=weights)) / 2
    point = quasi_maximum(
        problem, np.clip(point, problem.lower, problem.upper), weights, euler, _CAUTIOUS_ROUNDS
    )
    return point if forecast is euler else quasi_maximum(problem, point, weights, forecast)


def quasi_maximum(
    problem: Problem, start: Array, weights: Array | None, forecast: Forecast, cautious_rounds: int = 0
) -> Array:
    """The maximum of the Gaussian quasi-likelihood, by Fisher's scoring."""
    pairs = problem.pairs
    w = np.ones(len(pairs)) if weights is None else weights

    def height(point: Array) -> float:
        change, spread = forecast(problem.model(point), pairs)
        return float(-w @ (np.log(spread) + ((pairs.change - change) / spread) ** 2 / 2))

    def shape(point: Array) -> tuple[Array, Array]:
        z, jacobian = problem.regression(point, forecast)
        weighted = jacobian.T * np.tile(w, 2)
        return weighted @ np.concatenate([z, (z * z - 1) / np.sqrt(2)]), weighted @ jacobian

    return climb(problem, height, shape, start, _ROUGH, 200, cautious_rounds)[0] if len(start) else start
