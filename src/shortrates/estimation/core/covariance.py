"""Standard errors and intervals: inverse information, sandwich estimators, the delta method and Wald intervals.

Sandwich estimators for errors with a long memory are in `persistence`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtrit

from shortrates.estimation.core.persistence import Variances, noise_variances
from shortrates.models.roles import Role
from shortrates.numerics.checks import Array

_FLAT = 1e-7  # just above the accuracy of a Jacobian by differences


def forward_differences(
    function: Callable[[Array], Array], point: Array, steps: Array, upper: Array | float = np.inf
) -> tuple[Array, Array]:
    """A function's value, and its derivatives with the coordinate on a new first axis.

    A step that would pass ``upper`` is taken backwards.
    """
    value, steps = function(point), np.where(point + steps > upper, -steps, steps)
    slopes = np.empty((len(point), *value.shape))
    for i, move in enumerate(np.diag(steps)):
        slopes[i] = (function(point + move) - value) / steps[i]
    return value, slopes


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


def inverse_curvature(curvature: Array, smallest: float) -> tuple[Array, Any]:
    """As `inverse_information`, from minus the Hessian itself.

    A direction counts as flat if its eigenvalue, with the diagonal scaled to 1, is at most ``smallest``.
    """
    size = np.sqrt(np.maximum(np.diag(curvature), 1e-100))
    values, vectors = np.linalg.eigh(curvature / np.outer(size, size))
    flat = values <= smallest
    root = vectors[:, ~flat] / np.sqrt(values[~flat]) / size[:, None]
    return root @ root.T, (np.abs(vectors[:, flat]) > 1e-2).any(axis=1)


def sandwich(scores: Array, inverse: Array, lags: int = 0) -> Array:
    """The covariance H⁻¹SH⁻¹ of an estimate, from its scores (time, parameter) and the ``inverse`` curvature H⁻¹.

    S is White's (1982) estimate without lags, and Newey and West's (1987) with them.
    """
    influence = scores @ inverse
    return long_run_covariance(influence, lags) if lags else influence.T @ influence


def delta_method(slopes: Array, covariance: Array) -> Array:
    """The variances of functions of an estimate, from their ``slopes`` (parameter, …) and its covariance."""
    return np.sum(slopes * np.tensordot(covariance, slopes, 1), axis=0)


def error_of_root(square: float, error: float) -> float:
    """The standard error of σ from that of σ², as √(σ² + e) − σ.

    For a small e this is the delta method's e/2σ, and unlike that it stays finite at σ = 0.
    """
    return float(np.sqrt(square + error) - np.sqrt(square))


def critical_value(level: float, degrees_of_freedom: Array | float) -> Any:
    """The half-width of a two-sided Student t interval, in standard errors."""
    return stdtrit(degrees_of_freedom, (1 + level) / 2)


def wald_interval(value: float, error: float, critical: float, role: Role = "other") -> Array:
    """(low, high), symmetric in ln σ for a volatility, in Fisher's artanh ρ for a correlation, or else in the value."""
    reach = np.array([-critical, critical]) * error
    with np.errstate(over="ignore"):
        if role == "correlation":
            return np.tanh(np.arctanh(value) + reach / (1 - value**2))
        return value * np.exp(reach / value) if role == "volatility" else value + reach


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
        reach = critical_value(level, self.variances.degrees_of_freedom) * np.sqrt(self.variances.values)
        ends = zip(self.names, (self.values - reach).tolist(), (self.values + reach).tolist(), strict=True)
        return {
            name: (max(low, 0) ** 0.5, high**0.5) if name in self.squared else (low, high)
            for name, low, high in ends
        }

    def standard_errors(self) -> dict[str, float]:
        """Of the parameters themselves, and not of their squares."""
        errors = np.sqrt(np.maximum(self.variances.values, 0)).tolist()
        return {
            name: error_of_root(value, error) if name in self.squared else error
            for name, value, error in zip(self.names, self.values, errors, strict=True)
        }
