"""The variance of a weighted sum of errors that may persist from day to day.

A year of errors with a daily correlation of 0.95 holds about six independent ones, which is too few for
a kernel estimate such as Newey–West's. So an error is modelled as an AR(1) process plus white noise, and
the variance is averaged over all such processes by their restricted likelihood. The remaining uncertainty is
returned as the degrees of freedom of a t distribution. Quotes whose errors seem to share a memory are judged
together, which removes much of it.

The work is done on the cosine transform, whose terms are nearly independent for any of these processes.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.fft import dct
from scipy.special import expit

from shortrates.numerics.checks import Array

METHOD = "allowing for autocorrelated residuals, whose autocorrelation is estimated by REML"
_BANDS, _MEMORIES = 48, 36
#: The share of white noise in an error's variance, with its prior weight.
_WHITE_SHARES = {0.0: 0.7, 0.3: 0.1, 0.6: 0.1, 0.85: 0.1}
_PRIOR_OF_WHITE_NOISE = 0.3
_NEGLIGIBLE = 1e-4
#: Wary, because a common error that outlasts the others is hard to see in a year, and costs coverage.
_ODDS_ON_ONE_MEMORY = 0.5
#: Errors this likely to be white gain nothing from other quotes.
_SURELY_WHITE = 0.5
#: With fewer days, the directions in which errors are independent cannot be found.
_DAYS_PER_SERIES = 4


class Variances(NamedTuple):
    values: Array
    degrees_of_freedom: Array


def score_variances(influence: Array) -> Variances:
    """Of the sum of each column of ``influence`` (day, parameter): daily scores times the inverse Hessian."""
    days, size = influence.shape
    return _summed(influence.T, np.ones((size, days)), np.empty((days, 0)), np.eye(size))


def noise_variances(influence: Array, residuals: Array, regressors: Array) -> Variances:
    """Of Σ influence · noise for each estimate, with ``influence`` of the shape (estimate, day, quote).

    ``residuals`` (day, quote) stand for the noise, but for the part that a constant and the ``regressors``
    (day, regressor) explain, which the fit may have absorbed. The noise may have any covariance across quotes.
    """
    estimates, days, _ = influence.shape
    means = np.ones(days) @ influence / days
    moving = influence - means[:, None]
    # Each influence is a few products of a path over days and a direction over quotes.
    sizes, directions = np.linalg.eigh(moving.mT @ moving)
    owners, kept = np.nonzero(sizes > _NEGLIGIBLE * sizes[:, -1:])
    paths = np.concatenate([np.ones((estimates, days)), (moving @ directions)[owners, :, kept]])
    series = np.concatenate([means, directions[owners, :, kept]]) @ residuals.T
    membership = np.arange(estimates)[:, None] == np.concatenate([np.arange(estimates), owners])
    return _summed(series, paths, regressors, membership, residuals)


class _Evidence(NamedTuple):
    """What some series say of each candidate process: (series, process)."""

    log_likelihoods: Array
    log_scales: Array
    degrees_of_freedom: int


def _summed(
    series: Array, paths: Array, regressors: Array, membership: Any, residuals: Array | None = None
) -> Variances:
    """Add up the variances of Σ path · series over the rows that belong to each estimate."""
    days = series.shape[1]
    if days < regressors.shape[1] + 2:
        return Variances(np.full(len(membership), np.inf), np.ones(len(membership)))
    starts, spectra, log_prior, _ = _candidates(days)
    own = _evidence(series, regressors)
    power = np.add.reduceat(dct(paths, norm="ortho") ** 2, starts, axis=1)
    logarithms = own.log_scales + np.log(power @ spectra + 1e-300)
    chances = _normalised(log_prior + own.log_likelihoods)[0]
    if residuals is not None and chances[:, 0].min() < _SURELY_WHITE:
        alike, common = _common_process(residuals, regressors)
        chances = alike * common + (1 - alike) * chances
    # Each row has the geometric mean of its variance, and the standard deviation of the logarithm.
    mean = np.vecdot(chances, logarithms)
    deviations = np.sqrt(np.vecdot(chances, (logarithms - mean[:, None]) ** 2) + 2 / own.degrees_of_freedom)
    totals = membership @ np.exp(mean)
    deviation = membership @ (np.exp(mean) * deviations) / np.where(totals > 0, totals, 1.0)
    # The logarithm of a χ² variable has a variance of about 2/(ν − 1).
    return Variances(totals, 1 + 2 / np.maximum(deviation, 1e-6) ** 2)


def _normalised(log_weights: Array) -> tuple[Array, Array]:
    """Probabilities along the last axis, and the logarithm of the weights' sum."""
    top = log_weights.max(axis=-1, keepdims=True)
    weights = np.exp(log_weights - top)
    total = weights.sum(axis=-1, keepdims=True)
    return weights / total, (top + np.log(total))[..., 0]


def _common_process(residuals: Array, regressors: Array) -> tuple[float, Array]:
    """The chance that all quotes' errors have one memory, and the chances of the processes if so.

    One series of a year cannot tell a month's memory from a year's, but several independent ones can.
    """
    moves = np.diff(residuals, axis=0)
    sizes, directions = np.linalg.eigh(moves.T @ moves)
    directions = directions[:, sizes > _NEGLIGIBLE * sizes[-1]]
    log_prior = _candidates(len(residuals))[2]
    if directions.shape[1] < 2 or len(moves) < _DAYS_PER_SERIES * directions.shape[1]:
        return 0.0, 0 * log_prior
    each = _evidence(directions.T @ residuals.T, regressors).log_likelihoods
    common, together = _normalised(log_prior + each.sum(axis=0))
    # The rival lets any one series differ, since the slowest may be the one that an estimate rests on.
    rival = _normalised(log_prior + each)[1] + _normalised(log_prior + each.sum(axis=0) - each)[1]
    return float(expit(together - _normalised(rival)[1] + np.log(len(each) * _ODDS_ON_ONE_MEMORY))), common


def _evidence(series: Array, regressors: Array) -> _Evidence:
    rows, days = series.shape
    starts, spectra, _, log_likelihoods = _candidates(days)
    terms = dct(np.concatenate([series, regressors.T]), norm="ortho")
    errors, known = terms[:rows], terms[rows:]
    sizes = np.linalg.norm(known, axis=1)
    errors[:, 0] = known[:, 0] = 0  # the constant

    def weighed(products: Array) -> Array:
        return np.add.reduceat(products, starts, axis=-1) @ (1 / spectra)

    # Gram–Schmidt under every candidate at once: one sweep of the matrix of products for each regressor.
    squares, overlaps = weighed(errors**2), weighed(known[:, None] * errors)
    gram, free, least = weighed(known[:, None] * known), days - 1, 1e-14 * squares + 1e-300
    for k, size in enumerate(sizes):
        pivot = gram[k, k]
        if pivot.min() > 1e-12 * size**2:  # a regressor that never moves takes nothing away
            squares, free = squares - overlaps[k] ** 2 / pivot, free - 1
            shares = gram[:, k, None] / pivot
            overlaps, gram = overlaps - shares * overlaps[k], gram - shares * gram[k]
            log_likelihoods = log_likelihoods - np.log(pivot) / 2
    log_scales = np.log(np.maximum(squares, least) / free)
    return _Evidence(log_likelihoods - free / 2 * log_scales, log_scales, free)


@lru_cache(8)
def _candidates(days: int) -> tuple[Any, Array, Array, Array]:
    """Where bands of frequencies start, their variances (band, process), and each process's log-prior and −½ ln det."""
    edges = np.unique(np.rint(np.append(0, np.geomspace(1, days, _BANDS)))).astype(int)
    terms = ((edges[:-1] + edges[1:] - 1) // 2)[:, None]
    # The memory (1 + ρ)/(1 − ρ) is the number of days that are worth one independent one.
    memory = np.geomspace(1, 2 * days, _MEMORIES + 1)[1:]
    rho, angle = (memory - 1) / (memory + 1), np.pi * terms / days
    damping = 1 - 2 * rho * np.cos(angle) + rho**2
    at_ends = 2 * rho * ((1 - rho) * np.cos(angle / 2) / damping) ** 2 * (1 - (-1) ** terms * rho**days)
    persistent = (1 - rho**2) / damping - np.where(terms, 2, 1) * at_ends / days
    spectra = np.hstack([np.ones_like(angle), *(w + (1 - w) * persistent for w in _WHITE_SHARES)])
    prior = np.outer(list(_WHITE_SHARES.values()), memory**-0.7).ravel()  # between flat in ρ and Jeffreys
    prior = np.append(_PRIOR_OF_WHITE_NOISE, (1 - _PRIOR_OF_WHITE_NOISE) * prior / prior.sum())
    return edges[:-1], spectra, np.log(prior), -np.diff(edges)[1:] @ np.log(spectra[1:]) / 2
