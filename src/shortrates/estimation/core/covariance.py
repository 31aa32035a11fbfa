"""Standard errors and intervals from the derivatives of a fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtrit

from shortrates.estimation.core.persistence import Variances, noise_variances
from shortrates.numerics.checks import Array

NEWEY_WEST = "Newey–West sandwich over days"
_FLAT = 1e-7  # just above the accuracy of a Jacobian by differences


def long_run_covariance(scores: Array, lags: int) -> Array:
    """Σₜ Σₛ k(t − s) gₜ gₛᵀ with Bartlett's kernel, for scores of shape (time, parameter)."""
    padding = np.zeros((lags + 1, scores.shape[1]))
    sums = np.cumsum(np.concatenate([padding, scores, padding[1:]]), axis=0)
    windows = sums[lags + 1 :] - sums[: -lags - 1]
    return windows.T @ windows / (lags + 1)


def inverse_information(columns: Array, lengths: Array | None = None) -> tuple[Array, Any]:
    """(JᵀJ)⁻¹ over the directions that J resolves, and a mask of the parameters involved in the others.

    A direction counts as flat relative to ``lengths``, by default those of J's own columns.
    """
    lengths = np.linalg.norm(columns, axis=0) if lengths is None else lengths
    scale = np.where(lengths > 0, lengths, 1.0)
    _, singular, directions = np.linalg.svd(np.linalg.qr(columns / scale, mode="r"))
    singular = np.append(singular, np.zeros(len(scale) - len(singular)))
    flat = singular < _FLAT
    root = directions[~flat].T / singular[~flat] / scale[:, None]
    return root @ root.T, (np.abs(directions[flat]) > 1e-3).any(axis=0)


def sandwich(jacobian: Array, residuals: Array, full_lengths: Array) -> tuple[Array, Array]:
    """The covariance of the parameters, and a mask of those along which the objective is flat.

    The Jacobian has the shape (parameter, day, quote). The kernel spans √days, since the errors of a
    fitted curve last for weeks.
    """
    parameters, days = jacobian.shape[:2]
    inverse, unidentified = inverse_information(jacobian.reshape(parameters, -1).T, full_lengths)
    influence = np.einsum("pij,ij->ip", jacobian, residuals) @ inverse
    # At the optimum the scores sum to zero, so a few days say nothing about their spread.
    if days <= parameters + 1:
        unidentified[:] = True
    return long_run_covariance(influence, int(np.sqrt(days))), unidentified


def noise_errors(influence: Array, residuals: Array, regressors: Array) -> tuple[Variances, Array]:
    """`noise_variances`, and a covariance matrix for what depends on several estimates.

    The matrix is that of errors without memory, scaled up until no variance is too small.
    """
    variances, scores = noise_variances(influence, residuals, regressors), np.vecdot(influence, residuals)
    plain = scores @ scores.T
    usable = (np.diag(plain) > 0) & np.isfinite(variances.values)
    return variances, plain * np.max(variances.values[usable] / np.diag(plain)[usable], initial=1.0)


def exogenous(rates: Array, residuals: Array) -> Array:
    """Estimated rates (day, rate) less the noise that they share with the residuals, as regressors for `noise_errors`.

    Left in, it would explain the residuals' daily moves, and so make white noise look persistent.
    """
    if len(rates) < 4 * residuals.shape[1]:
        return rates
    return (
        rates - residuals @ np.linalg.lstsq(np.diff(residuals, axis=0), np.diff(rates, axis=0), rcond=1e-6)[0]
    )


@dataclass(frozen=True, eq=False)
class StudentIntervals:
    """An `IntervalRule`: each value ± its error times a quantile of the t distribution."""

    names: tuple[str, ...]
    values: Array
    variances: Variances
    #: Parameters whose value and variance are those of their square.
    squared: tuple[str, ...] = ()

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        reach = stdtrit(self.variances.degrees_of_freedom, (1 + level) / 2) * np.sqrt(self.variances.values)
        ends = zip(self.names, (self.values - reach).tolist(), (self.values + reach).tolist(), strict=True)
        return {
            name: (max(low, 0) ** 0.5, high**0.5) if name in self.squared else (low, high)
            for name, low, high in ends
        }


def standard_errors(
    names: tuple[str, ...], values: Array, covariance: Array, unidentified: Array
) -> dict[str, float]:
    """By name, infinite where unidentified. A name that starts with "sigma" was estimated as its square."""
    errors = np.where(unidentified, np.inf, np.sqrt(np.maximum(np.diag(covariance), 0)))
    # √(σ² + e) − σ is the delta method's e/2σ for small e, and stays finite at σ = 0.
    return {
        name: float(np.sqrt(value + error) - np.sqrt(value) if name.startswith("sigma") else error)
        for name, value, error in zip(names, values, errors, strict=True)
    }


def identification_notes(
    parameters: dict[str, float], errors: dict[str, float]
) -> tuple[list[str], list[str]]:
    """Sentences on the parameters that the data do not determine at all, and on those lost in their error."""
    flat = [name for name, error in errors.items() if error == np.inf]
    weak = [name for name, error in errors.items() if abs(parameters[name]) < 2 * error < np.inf]
    return (
        [f"the data do not identify {', '.join(flat)}; give more, or more varied, data"] if flat else [],
        [f"weakly identified, within two standard errors of zero: {', '.join(weak)}"] if weak else [],
    )
