"""Exact moments of dx = (a + M x) dt + noise, by matrix exponentials: no speed is a special case."""

import numpy as np
import scipy

from shortrates.numerics.checks import Array


def exponentials(matrices: Array) -> Array:
    """exp of a matrix, or of a stack of them.

    scipy takes a triangular matrix's first off-diagonal from (eᵃ − eᵇ)/(a − b), which loses every digit as two
    speeds meet. A small separate block keeps each matrix from being triangular.
    """
    size = matrices.shape[-1]
    padded = np.zeros((*matrices.shape[:-2], size + 2, size + 2))
    padded[..., :size, :size], padded[..., -1, -2], padded[..., -2, -1] = matrices, 1e-3, 1e-3
    return scipy.linalg.expm(padded)[..., :size, :size]


def flow(intercept: Array, slope: Array, duration: float) -> tuple[Array, Array]:
    """(shift, matrix) such that x' = a + M x carries x to shift + matrix @ x."""
    if slope.size == 1:
        rate = float(slope[0, 0])
        growth = np.expm1(rate * duration)
        return intercept * (growth / rate if abs(growth) > 1e-300 else duration), np.exp(slope * duration)
    size = len(intercept)
    generator = np.zeros((size + 1, size + 1))
    generator[:size, :size], generator[:size, size] = slope, intercept
    exponential = exponentials(generator * duration)
    return exponential[:size, size], exponential[:size, :size]


def accumulated_covariance(slope: Array, covariance: Array, duration: float) -> Array:
    """∫ exp(Ms) C exp(Mᵀs) ds over the duration."""
    identity = np.eye(len(slope))
    both_sides = np.kron(slope, identity) + np.kron(identity, slope)
    return flow(covariance.ravel(), both_sides, duration)[0].reshape(slope.shape)


def matrix_root(covariance: Array) -> Array:
    """A matrix R with R Rᵀ = covariance. Unlike Cholesky's, it exists for a singular one too."""
    if covariance.size == 1:
        return np.sqrt(covariance)
    values, vectors = np.linalg.eigh(covariance)
    return vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T  # a zero eigenvalue can round below zero
