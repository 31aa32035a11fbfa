"""The generalised method of moments of Chan, Karolyi, Longstaff and Sanders (1992), for any model.

With ε = Δr − μ(r)Δt, the moments are ε and ε² − σ(r)²Δt, each times 1 and r. A drift or a volatility with more than
two parameters gets further powers of r.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import brentq, least_squares
from scipy.special import chdtrc

from shortrates.estimation.core.covariance import inverse_information, long_run_covariance
from shortrates.estimation.series.forecasts import euler
from shortrates.estimation.series.methods.search import first_estimate
from shortrates.estimation.series.pairs import Pairs
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model
from shortrates.numerics.checks import Array, count

#: The powers of the rate that a volatility is searched among.
GAMMA_BOUNDS = (0.0, 5.0)


def instrument_counts(problem: Problem) -> tuple[int, int]:
    """For the drift and for the volatility."""
    drift, volatility = problem.movers()
    return max(2, int(np.sum(drift & ~volatility))), max(2, int(volatility.sum()))


def powers(x: Array, number: int) -> Array:
    """Centring mixes the moments linearly, which changes no estimate and helps the arithmetic."""
    return np.vander((x - x.mean()) / x.std(), number, increasing=True)


def gmm(problem: Problem, lags: int = 0) -> Estimate:
    pairs = problem.pairs.without_gaps()
    problem = problem.on(pairs)
    for_drift, for_variance = (powers(pairs.before, number) for number in instrument_counts(problem))

    def moments(change: Array, variance: Array) -> Array:
        shocks = pairs.change - change
        return np.hstack(
            [shocks[:, None] * for_drift, ((shocks**2 - variance) / pairs.steps)[:, None] * for_variance]
        )

    def means(model: Model) -> Array:
        change, spread = euler(model, pairs)
        return moments(change, spread**2).mean(axis=0)

    sample = moments(*_unrestricted(pairs, for_drift))
    return match(
        problem, means, sample, first_estimate(problem, forecast=euler), lags, method="GMM", forecast=euler
    )


def _unrestricted(pairs: Pairs, instruments: Array) -> tuple[Array, Array]:
    """Each move's mean and variance under a polynomial drift and a power volatility.

    All models share the weighting matrix that follows, so their statistics compare (Newey and West, 1987).
    """
    r, regressors = pairs.before, instruments * pairs.steps[:, None]
    change = regressors @ np.linalg.lstsq(instruments.T @ regressors, instruments.T @ pairs.change)[0]
    squares = (pairs.change - change) ** 2 / pairs.steps

    def imbalance(gamma: float) -> float:
        return float(np.average(r, weights=r ** (2 * gamma)) - np.average(r, weights=squares))

    low, high = GAMMA_BOUNDS
    gamma = (
        low
        if r.min() <= 0 or imbalance(low) >= 0
        else high
        if imbalance(high) <= 0
        else brentq(imbalance, low, high)
    )
    shape = r ** (2 * gamma)
    return change, shape * squares.mean() / shape.mean() * pairs.steps


def match(
    problem: Problem,
    means: Callable[[Model], Array],
    sample: Array,
    start: Array,
    lags: int,
    inflation: float = 1.0,
    **fields: Any,
) -> Estimate:
    """Bring the ``means`` of the moments to zero. ``sample`` has them by pair, and gives their covariance."""
    size, spare = len(sample), sample.shape[1] - len(start)
    if count("lags", lags, 0) >= size:
        raise ValueError(f"lags must be fewer than the {size} steps of the series, got {lags}")
    if inverse_information(sample)[1].any():
        raise ValueError(
            "the series takes too few distinct values or moves to estimate the weighting matrix of GMM; use a "
            "longer period, or the method likelihood"
        )
    whitening = np.linalg.inv(np.linalg.cholesky(inflation * long_run_covariance(sample, lags))) * size

    def misfit(point: Array) -> Array:
        try:
            return whitening @ means(problem.model(point))
        except ValueError:  # the model refuses these parameters, and the search backs off
            return np.full(len(whitening), np.inf)

    if not np.isfinite(misfit(start)).all():
        raise ValueError(
            f"the moments are undefined at the first estimate, {problem.named(start)}; use the method likelihood"
        )
    found = least_squares(
        misfit,
        start,
        lambda point: whitening @ problem.derivatives(means, point)[1],
        (problem.lower, problem.upper),
        x_scale="jac", ftol=1e-12, xtol=1e-12, gtol=1e-10, max_nfev=300,
    )  # fmt: skip
    statistic = 2 * found.cost
    test = {"statistic": statistic, "degrees_of_freedom": spare, "p_value": float(chdtrc(spare, statistic))}
    return Estimate(
        problem=problem,
        point=np.select(
            [found.x - problem.lower < 1e-10, problem.upper - found.x < 1e-10],
            [problem.lower, problem.upper],
            found.x,
        ),
        covariance=inverse_information(found.jac)[0],
        converged=found.success,
        uncertainty="asymptotic, from the covariance of the moments",
        objective=statistic / size,
        lags=lags,
        **fields | {"extras": fields.get("extras", {}) | (test if spare > 0 else {})},
    )
