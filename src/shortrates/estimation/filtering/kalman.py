"""The Kalman filter and smoother as one banded system, with no loop over days.

Given all quotes, the states of all days are jointly normal, with a block tridiagonal precision matrix. Its
Cholesky factor holds the filter, one solve gives the smoother, and a day's quotes enter through a matrix and
a vector of the size of the state.

Arrays have the day as their first axis, and are in Fortran's order, so that it is the innermost in memory. `product` then
loops over the days, which is several times as fast as a call of BLAS for each small matrix.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from shortrates.numerics.checks import Array

LOG_TWO_PI = float(np.log(2 * np.pi))
#: A smoothing gain below this adds nothing to a covariance, and its powers would underflow, which is slow.
_NEGLIGIBLE_GAIN = 1e-16


def apply(matrices: Array, vectors: Array) -> Array:
    return np.einsum("...ij,...j->...i", matrices, vectors)


def product(first: Array, second: Array) -> Array:
    """Of two stacks of small matrices in Fortran's order."""
    return np.einsum("tij,tjk->tik", first, second)


def _rows(values: Array, rows: Any) -> Array:
    """``values[rows]`` in Fortran's order."""
    return values.T.take(rows, axis=-1).T


def banded_root(diagonal: Array, below: Array) -> Array:
    """Cholesky's factor of a block tridiagonal matrix, in LAPACK's band storage. ``below`` has one block less."""
    days, size, _ = diagonal.shape
    band = np.zeros((days, size, 2 * size))
    for j in range(size):
        band[:, j, : size - j], band[:-1, j, size - j : 2 * size - j] = diagonal[:, j:, j], below[..., j]
    return scipy.linalg.cholesky_banded(
        band.reshape(-1, 2 * size).T, overwrite_ab=True, lower=True, check_finite=False
    )


def lower_root(matrices: Array) -> Array:
    """Cholesky's factors of a stack, column by column: LAPACK would be called once a matrix."""
    lower = np.zeros(matrices.shape, order="F")
    for j in range(matrices.shape[-1]):
        column = matrices[:, j:, j] - apply(lower[:, j:, :j], lower[:, j, :j])
        if not (column[:, 0] > 0).all():
            raise np.linalg.LinAlgError("a covariance is not positive definite")
        lower[:, j:, j] = column / np.sqrt(column[:, :1])
    return lower


def lower_inverse(lower: Array) -> Array:
    """Of a stack of triangular matrices, row by row: LAPACK would be called once a matrix."""
    inverse = np.zeros(lower.shape, order="F")
    for i in range(lower.shape[-1]):
        inverse[:, i, i] = 1 / lower[:, i, i]
        inverse[:, i, :i] = (
            np.einsum("tk,tkj->tj", lower[:, i, :i], inverse[:, :i, :i]) * -inverse[:, i, i, None]
        )
    return inverse


@dataclass(frozen=True, eq=False)
class Dynamics:
    """xₜ = shift + matrix·xₜ₋₁ + noise, each by kind of step. The first day's kind has a zero matrix."""

    shift: Array
    matrix: Array
    covariance: Array
    #: Of the step that leads to each day.
    kind: Any

    @cached_property
    def root(self) -> Array:
        return np.asfortranarray(np.linalg.cholesky(self.covariance), float)

    @cached_property
    def precision(self) -> Array:
        inverse = lower_inverse(self.root)
        return product(inverse.mT, inverse)

    def expected(self, states: Array) -> Array:
        """Each day's mean, given the state of the day before."""
        return _rows(self.shift, self.kind) + apply(_rows(self.matrix, self.kind), np.roll(states, 1, axis=0))


@dataclass(frozen=True, eq=False)
class Evidence:
    """quotes = loadings·xₜ + standard normal noise: both are in units of the pricing error."""

    #: Zero where missing.
    quotes: Array
    #: (maturity, variable), or one such matrix a day.
    loadings: Array
    #: 1 where there is a quote, else 0.
    present: Array

    @cached_property
    def precision(self) -> Array:
        b = self.loadings
        if b.ndim == 3:
            return np.asfortranarray((b * self.present[..., None]).mT @ b)
        products = (b[:, :, None] * b[:, None, :]).reshape(len(b), -1)
        return (products.T @ self.present.T).reshape(b.shape[1], b.shape[1], -1).T

    def collapse(self, errors: Array) -> Array:
        return errors @ self.loadings if self.loadings.ndim == 2 else apply(self.loadings.mT, errors)

    def spread(self, states: Array) -> Array:
        moves = states @ self.loadings.T if self.loadings.ndim == 2 else apply(self.loadings, states)
        return moves * self.present


@dataclass(frozen=True, eq=False)
class Innovations:
    """A day's log-density is −½|surprises|² − Σ log_scales, less ½ ln 2π for each quote."""

    #: The errors of the forecast from the day before, made independent and standard.
    surprises: Array
    log_scales: Array


class Posterior:
    """The law of the states, given the quotes. Raises LinAlgError if rounding leaves it indefinite."""

    def __init__(self, dynamics: Dynamics, evidence: Evidence) -> None:
        self.dynamics, self.evidence = dynamics, evidence
        kind, matrix = dynamics.kind, np.asfortranarray(dynamics.matrix)
        coupling = product(dynamics.precision, matrix)
        # What tomorrow's transition adds to today's block. The last day gets the first's, which is zero.
        tomorrow = np.append(kind[1:], kind[0])
        self._ahead = _rows(product(matrix.mT, coupling), tomorrow)
        self._pull_ahead = _rows(-apply(coupling.mT, dynamics.shift), tomorrow)
        self._precision = _rows(dynamics.precision, kind)
        self._band = banded_root(
            evidence.precision + self._precision + self._ahead, _rows(-coupling, kind[1:])
        )
        pull = _rows(apply(dynamics.precision, dynamics.shift), kind) + self._pull_ahead
        self._forward = self._solve(pull + evidence.collapse(evidence.quotes), "N")

    def _solve(self, right: Array, transpose: str) -> Array:
        solution, _ = scipy.linalg.lapack.dtbtrs(self._band, right.reshape(-1, 1), uplo="L", trans=transpose)
        return np.asfortranarray(solution.reshape(right.shape))

    @cached_property
    def _blocks(self) -> tuple[Array, Array]:
        """The factor's blocks on and below the diagonal."""
        days, size = self._forward.shape
        band, columns = self._band.T.reshape(days, size, -1), np.zeros((days, 3 * size, size), order="F")
        for j in range(size):
            columns[:, j : j + 2 * size, j] = band[:, j]
        return columns[:, :size], columns[:, size : 2 * size]

    @cached_property
    def smoothed(self) -> Array:
        return self._solve(self._forward, "T")

    @cached_property
    def errors(self) -> Array:
        """Of the quotes, at the smoothed states."""
        return self.evidence.quotes - self.evidence.spread(self.smoothed)

    @cached_property
    def shocks(self) -> Array:
        return self.smoothed - self.dynamics.expected(self.smoothed)

    @cached_property
    def log_likelihood(self) -> float:
        """Of the scaled quotes: the joint density at the smoothed states over the states' own."""
        dynamics, kind = self.dynamics, self.dynamics.kind
        squares = np.vdot(self.errors, self.errors)
        squares += np.vdot(self.shocks.T, apply(self._precision, self.shocks).T)
        log_scale = (
            np.log(self._band[0]).sum() + np.log(np.einsum("kii->ki", dynamics.root)).sum(1)[kind].sum()
        )
        return float(-(squares + LOG_TWO_PI * self.evidence.present.sum()) / 2 - log_scale)

    def smoothed_covariances(self) -> tuple[Array, Array]:
        """Each day's, and Cov(xₜ, xₜ₋₁)."""
        diagonal, below = self._blocks
        inverse = lower_inverse(diagonal)
        gain = -product(below, inverse)
        covariance = _accumulate_backwards(gain, product(inverse.mT, inverse))
        return covariance, product(covariance, np.roll(gain, 1, axis=0))

    @cached_property
    def filtered(self) -> tuple[Array, Array]:
        """The mean and covariance of each day's state, given the quotes up to that day."""
        diagonal = self._blocks[0]
        inverse = lower_inverse(lower_root(product(diagonal, diagonal.mT) - self._ahead))
        covariance = product(inverse.mT, inverse)
        return apply(covariance, apply(diagonal, self._forward) - self._pull_ahead), covariance

    def _predicted_root(self) -> Array:
        """Of the covariance of each day's state, given the quotes before that day."""
        dynamics = self.dynamics
        matrix = _rows(dynamics.matrix, dynamics.kind)
        predicted = product(product(matrix, np.roll(self.filtered[1], 1, axis=0)), matrix.mT)
        return lower_root(predicted + _rows(dynamics.covariance, dynamics.kind))

    def log_densities(self) -> Array:
        """Of each day's scaled quotes given those before, by Bayes' rule at the filtered state."""
        evidence, (mean, covariance), root = self.evidence, self.filtered, self._predicted_root()
        errors = evidence.quotes - evidence.spread(mean)
        moves = apply(lower_inverse(root), mean - self.dynamics.expected(mean))
        shrinkage = np.einsum("tii->ti", lower_root(covariance)) / np.einsum("tii->ti", root)
        squares = np.einsum("tm,tm->t", errors, errors) + np.einsum("ti,ti->t", moves, moves)
        return (
            np.einsum("ti->t", np.log(shrinkage)) - (squares + LOG_TWO_PI * evidence.present.sum(axis=1)) / 2
        )

    def innovations(self) -> Innovations:
        """With U = loadings·√(predicted covariance), the quotes have the covariance I + UUᵀ."""
        dynamics, evidence, mean, root = (
            self.dynamics,
            self.evidence,
            self.filtered[0],
            self._predicted_root(),
        )
        values, vectors = np.linalg.eigh(product(product(root.mT, evidence.precision), root))
        scales, axes = np.sqrt(1 + np.maximum(values, 0)), product(root, np.asfortranarray(vectors))
        errors = evidence.quotes - evidence.spread(dynamics.expected(mean))
        along = apply(axes.mT, evidence.collapse(errors)) / (scales * (1 + scales))
        return Innovations(errors - evidence.spread(apply(axes, along)), np.log(scales))


def _accumulate_backwards(gain: Array, own: Array) -> Array:
    """Sₜ = ownₜ + gainₜᵀ Sₜ₊₁ gainₜ. Two steps are one of the same form, so each round halves the days."""
    if len(own) == 1 or np.abs(gain).max() < _NEGLIGIBLE_GAIN:
        return own
    pairs = 2 * (len(own) // 2)
    first, second = gain[:pairs:2], gain[1::2]
    joint_gain, joint_own = gain[::2].copy("F"), own[::2].copy("F")
    joint_gain[: pairs // 2] = product(second, first)
    joint_own[: pairs // 2] += product(product(first.mT, own[1::2]), first)
    result = own.copy("F")
    result[::2] = _accumulate_backwards(joint_gain, joint_own)
    inner = gain[1:-1:2]
    result[1:-1:2] += product(product(inner.mT, result[2::2]), inner)
    return result
