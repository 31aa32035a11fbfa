"""The variance of a weighted sum of errors that may persist from day to day.

A year of errors with a daily correlation of 0.95 holds about six independent ones, which is too few for
a kernel estimate such as Newey–West's. So an error is modelled as an AR(1) process plus white noise, and
the variance is averaged over all such processes by their restricted likelihood. What doubt remains is
returned as the degrees of freedom of a t distribution.

The work is done on the cosine transform, whose terms are nearly independent for any of these processes.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.fft import dct

from shortrates.numerics.checks import Array

METHOD = "persistent noise, by restricted likelihood"
_BANDS, _MEMORIES = 48, 36
#: The share of white noise in an error's variance, with its prior weight.
_WHITE_SHARES = {0.0: 0.7, 0.3: 0.1, 0.6: 0.1, 0.85: 0.1}
_PRIOR_OF_WHITE_NOISE = 0.3
_NEGLIGIBLE = 1e-4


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
    return _summed(series, paths, regressors, membership)


def _summed(series: Array, paths: Array, regressors: Array, membership: Any) -> Variances:
    """Add up the variances of Σ path · series over the rows that belong to each estimate."""
    if series.shape[1] < regressors.shape[1] + 2:
        return Variances(np.full(len(membership), np.inf), np.ones(len(membership)))
    variances, doubts = _posterior(series, paths, regressors)
    totals = membership @ variances
    doubt = membership @ (variances * doubts) / np.where(totals > 0, totals, 1.0)
    # The logarithm of a χ² variable has a variance of about 2/(ν − 1).
    return Variances(totals, 1 + 2 / np.maximum(doubt, 1e-6) ** 2)


def _posterior(series: Array, paths: Array, regressors: Array) -> tuple[Array, Array]:
    """For each row, the geometric mean of its variance and the standard deviation of the logarithm."""
    rows, days = series.shape
    starts, spectra, log_prior = _candidates(days)
    terms = dct(np.concatenate([series, paths, regressors.T]), norm="ortho")
    errors, weights, known = terms[:rows], terms[rows : 2 * rows], terms[2 * rows :]
    sizes = np.linalg.norm(known, axis=1)
    errors[:, 0] = known[:, 0] = 0  # the constant

    def weighed(products: Array) -> Array:
        return np.add.reduceat(products, starts, axis=-1) @ (1 / spectra)

    # Gram–Schmidt under every candidate at once: one sweep of the matrix of products for each regressor.
    squares, overlaps = weighed(errors**2), weighed(known[:, None] * errors)
    gram, free = weighed(known[:, None] * known), days - 1
    log_weights, least = log_prior, 1e-14 * squares + 1e-300
    for k, size in enumerate(sizes):
        pivot = gram[k, k]
        if pivot.min() > 1e-12 * size**2:  # a regressor that never moves takes nothing away
            squares, free = squares - overlaps[k] ** 2 / pivot, free - 1
            shares = gram[:, k, None] / pivot
            overlaps, gram = overlaps - shares * overlaps[k], gram - shares * gram[k]
            log_weights = log_weights - np.log(pivot) / 2
    log_scales = np.log(np.maximum(squares, least) / free)
    log_weights = log_weights - free / 2 * log_scales
    chances = np.exp(log_weights - log_weights.max(axis=1, keepdims=True))
    chances /= chances.sum(axis=1, keepdims=True)
    logarithms = log_scales + np.log(np.add.reduceat(weights**2, starts, axis=1) @ spectra + 1e-300)
    mean = np.vecdot(chances, logarithms)
    return np.exp(mean), np.sqrt(np.vecdot(chances, (logarithms - mean[:, None]) ** 2) + 2 / free)


@lru_cache(8)
def _candidates(days: int) -> tuple[Any, Array, Array]:
    """Where bands of frequencies start, their variances (band, process), and the processes' log-weights."""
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
    return edges[:-1], spectra, np.log(prior) - np.diff(edges)[1:] @ np.log(spectra[1:]) / 2
