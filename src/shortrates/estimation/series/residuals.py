"""Whether a model describes a series, judged by the place of each move in its own transition law."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial.legendre import leggauss
from scipy import stats
from scipy.special import chdtrc, logsumexp, ndtri_exp

from shortrates.estimation.series.coefficients import Coordinate
from shortrates.estimation.series.densities.api import log_density
from shortrates.estimation.series.forecasts import second_order
from shortrates.estimation.series.pairs import Pairs
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

_NODES, _WEIGHTS = leggauss(24)
#: The tails are followed for this many standard deviations.
_UP, _DOWN, _DEEPEST = 10.0, 6.0, 10.0
_LAGS = 10


def normal_scores(model: Model, pairs: Pairs) -> Array:
    """Φ⁻¹ of the probability of a lower end. Each comes from the smaller tail, to keep its digits."""
    coordinate = Coordinate(model)

    def log_mass(chosen: Any, far: Array) -> Array:
        near = coordinate.of(pairs.after[chosen])
        ends, stretch = coordinate.rate(near[:, None] + np.outer(far - near, (_NODES + 1) / 2))
        steps, starts = (np.repeat(values[chosen], len(_NODES)) for values in (pairs.steps, pairs.before))
        logs = np.fmax(log_density(model, steps, starts, ends.ravel(), 1e-2)[0], -1e6).reshape(ends.shape)
        return np.minimum(
            logsumexp(logs, axis=1, b=stretch * np.outer(np.abs(far - near) / 2, _WEIGHTS)), -1e-15
        )

    with np.errstate(all="ignore"):
        change, spread = second_order(model, pairs)
        mean = pairs.before + change
        everywhere = np.arange(len(pairs))
        scores = -ndtri_exp(log_mass(everywhere, coordinate.of(np.maximum(pairs.after, mean) + _UP * spread)))
        low = np.flatnonzero((scores < -2) | (pairs.after < mean - 2 * spread))
        if len(low):
            edge = coordinate.of(pairs.after[low])
            scores[low] = ndtri_exp(
                log_mass(low, edge - np.minimum(_DOWN * spread[low] / coordinate.rate(edge)[1], _DEEPEST))
            )
    return scores


def residual_tests(scores: Array, levels: Array) -> pd.Series:
    """``levels`` are the rates that the moves start from. ``overall`` is Bonferroni's bound."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # on the accuracy of Shapiro's p-value beyond 5,000 values
        shape = min(stats.shapiro(scores).pvalue, stats.kstest(scores, "norm").pvalue)
    found = {
        "normality": min(2 * shape, 1),
        "autocorrelation": _ljung_box(scores),
        "volatility_clustering": _ljung_box(np.abs(scores)),
        "volatility_by_level": stats.spearmanr(np.abs(scores), levels).pvalue,
    }
    return pd.Series(
        found | {"overall": min(len(found) * min(found.values()), 1)}, dtype=float, name="p_value"
    )


def _ljung_box(values: Array) -> float:
    size, centred = len(values), values - values.mean()
    lags = np.arange(1, min(_LAGS, size // 5) + 1)
    correlations = np.array([centred[lag:] @ centred[:-lag] for lag in lags]) / (centred @ centred)
    return float(chdtrc(len(lags), size * (size + 2) * np.sum(correlations**2 / (size - lags))))
