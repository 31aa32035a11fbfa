"""Likelihood estimates from a series of the short rate, given its first value."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.special import ive

from shortrates.estimation.fits import announced
from shortrates.estimation.search import minimise
from shortrates.estimation.series.pairs import GAMMA_BOUNDS, Pairs, SeriesFit
from shortrates.estimation.uncertainty import inverse_information
from shortrates.numerics.checks import Array, choice, number
from shortrates.numerics.decay import decay

#: (pairs, (α, β, σ², γ)) → the log density of each step
LogDensity = Callable[[Pairs, Array], Array]


def _forecast(pairs: Pairs, values: Array) -> Array:
    return pairs.before * np.exp(values[1] * pairs.step) + values[0] * decay(
        values[1], np.asarray(pairs.step)
    )


def _gaussian(pairs: Pairs, values: Array) -> Array:
    variance = values[2] * pairs.before ** (2 * values[3]) * decay(2 * values[1], np.asarray(pairs.step))
    return -(np.log(2 * np.pi * variance) + (pairs.after - _forecast(pairs, values)) ** 2 / variance) / 2


def _square_root(pairs: Pairs, values: Array) -> Array:
    alpha, beta, variance, _ = values
    scale, order = 2 / (variance * decay(beta, np.asarray(pairs.step))), 2 * alpha / variance - 1
    u, v = scale * pairs.before * np.exp(beta * pairs.step), scale * pairs.after
    bessel = np.log(ive(order, 2 * np.sqrt(u * v)))  # scaled by exp(−2√uv), which the square makes up for
    return np.log(scale) - (np.sqrt(u) - np.sqrt(v)) ** 2 + order / 2 * np.log(v / u) + bessel


def _gaussian_maximum(pairs: Pairs, gamma: float) -> Array:
    """Weighted least squares of each rate on the one before."""
    weights = pairs.before**-gamma
    slope, intercept = np.polyfit(pairs.before, pairs.after, 1, w=weights)
    if slope <= 0:
        raise ValueError(
            f"successive rates are negatively related (slope {slope:.3g}), as in no diffusion; "
            "check the series for outliers, or use fit_gmm"
        )
    beta, step = np.log(slope) / pairs.step, np.asarray(pairs.step)
    spread = np.mean((weights * (pairs.after - intercept - slope * pairs.before)) ** 2)
    return np.array([intercept / decay(beta, step), beta, spread / decay(2 * beta, step), gamma])


def fit_nowman(series: Any, gamma: float | None = None, *, step: float | None = None) -> SeriesFit:
    """Nowman's (1997) Gaussian estimator, which holds the volatility σrᵞ fixed over each step.

    ``gamma`` is estimated unless it is given. ``step`` is in years, and by default follows from the dates.
    """
    pairs, free = Pairs(series, step), [0, 1, 2] if gamma is not None else [0, 1, 2, 3]
    if gamma is None or number("gamma", gamma, 0):
        pairs.require_positive()
    if gamma is None:

        def loss(trial: float) -> float:
            try:
                return -float(_gaussian(pairs, _gaussian_maximum(pairs, trial)).sum())
            except ValueError:  # an extreme γ lets a few low rates decide the slope
                return np.finfo(float).max / 8

        gamma = minimise(np.vectorize(loss), np.linspace(*GAMMA_BOUNDS, 21), tolerance=1e-9)
    return announced(
        _fit("Nowman's Gaussian estimator", pairs, _gaussian, _gaussian_maximum(pairs, gamma), free)
    )


def fit_maximum_likelihood(series: Any, model: str, *, step: float | None = None) -> SeriesFit:
    """Exact maximum likelihood for ``"vasicek"`` (a normal law) or ``"cir"`` (a non-central χ² law)."""
    pairs, method = Pairs(series, step), f"exact maximum likelihood, {model}"
    if choice("model", model, ("vasicek", "cir")) == "vasicek":
        return announced(_fit(method, pairs, _gaussian, _gaussian_maximum(pairs, 0.0), [0, 1, 2]))
    pairs.require_positive()
    start = _gaussian_maximum(pairs, 0.5)
    start[0] = max(start[0], start[2] / 4)
    with np.errstate(all="ignore"):
        # In units of the first standard errors, the likelihood is nearly a round bowl.
        units = np.linalg.cholesky(inverse_information(_scores(pairs, _square_root, start, [0, 1, 2]))[0])

        def at(point: Array) -> Array:
            values = start + np.append(units @ point, 0)
            values[[0, 2]] = np.abs(values[[0, 2]])
            return values

        def loss(point: Array) -> float:
            return float(np.nan_to_num(-_square_root(pairs, at(point)).sum(), nan=np.inf))

        options = {"xatol": 1e-6, "fatol": 1e-9, "maxiter": 3000, "initial_simplex": np.eye(4, 3)}
        found = minimize(loss, np.zeros(3), method="Nelder-Mead", options=options)
    if not found.success:
        raise ValueError(
            f"the CIR likelihood has no clear maximum on this series ({found.message}); use fit_nowman"
        )
    return announced(_fit(method, pairs, _square_root, at(found.x), [0, 1, 2]))


def _shifts(values: Array, free: list[int]) -> Array:
    scales = np.array([max(abs(values[0]), 1e-3), max(abs(values[1]), 0.1), values[2], 1.0])
    return np.diag(1e-4 * scales)[free]


def _scores(
    pairs: Pairs, density: LogDensity, values: Array, free: list[int], shifts: Array | None = None
) -> Array:
    shifts = _shifts(values, free) if shifts is None else shifts
    scores = np.array(
        [(density(pairs, values + h) - density(pairs, values - h)) / (2 * h.sum()) for h in shifts]
    ).T
    if not np.isfinite(scores).all():
        raise ValueError(
            "the likelihood underflows on this series, whose steps are far from the model's; use fit_gmm"
        )
    return scores


def _fit(method: str, pairs: Pairs, density: LogDensity, values: Array, free: list[int]) -> SeriesFit:
    shifts = _shifts(values, free)

    def scores(at: Array) -> Array:
        return _scores(pairs, density, at, free, shifts)

    hessian = np.array(
        [(scores(values + h) - scores(values - h)).sum(axis=0) / (2 * h.sum()) for h in shifts]
    )
    lengths = np.linalg.norm(scores(values), axis=0)
    influence = scores(values) / lengths @ np.linalg.pinv(hessian / np.outer(lengths, lengths)) / lengths
    log_likelihood = float(density(pairs, values).sum())
    return SeriesFit(
        method=method,
        uncertainty="sandwich of the likelihood's scores and curvature",
        objective=-log_likelihood,
        log_likelihood=log_likelihood,
        residuals=pd.Series(_forecast(pairs, values) - pairs.after, pairs.index),
        **pairs.fields(values, free, influence.T @ influence, inverse_information(scores(values))[1]),
    )
