"""Aït-Sahalia's (1999) expansion of the transition density, derived from the drift and volatility.

In y = ∫dr/σ the process has unit volatility and the drift m = μ/σ − σ′/2. With λ = −(m² + m′)/2,

    p = φ((y − y₀)/√Δ) / (σ√Δ) · exp(∫m dy) · exp(W₁Δ + W₂Δ² + …),
    k Wₖ + (y − y₀) Wₖ′ = gₖ,    g₁ = λ,    gₖ = ½ Wₖ₋₁″ + ½ Σ Wᵢ′ Wₖ₋₁₋ᵢ′.

His coefficients cₖ/k! are those of the last factor as a series in Δ. Each function of y is held by its values
at Chebyshev nodes around the start, so every derivative and integral is a product with one small matrix.
"""

from collections.abc import Iterator
from functools import cache
from itertools import islice

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from numpy.polynomial.legendre import leggauss

from shortrates.estimation.series.choices import HIGHEST_ORDER
from shortrates.estimation.series.coefficients import Coordinate, coefficients
from shortrates.models.base import Model
from shortrates.numerics.chebyshev import Axis
from shortrates.numerics.checks import Array
from shortrates.numerics.jets import Jet

_AXIS = Axis(-1.0, 1.0, 17)
_MIDDLE = _AXIS.size // 2
_NODES, _DERIVATIVE = _AXIS.nodes[:, None], _AXIS.derivatives[0]
_LAST_COEFFICIENTS = np.linalg.inv(chebvander(_AXIS.nodes, _AXIS.size - 1))[-2:]
#: The nodes reach this many standard deviations from the start, but at most this far in the rate's logarithm.
_REACH, _WIDEST_REACH = 2.5, 1.0


@cache
def _average(power: int) -> Array:
    """The matrix of f(t) → ∫₀¹ s^power f(st) ds."""
    points, weights = leggauss(_AXIS.size)
    shares = (points + 1) / 2
    return np.einsum(
        "k,kij->ij", weights / 2 * shares**power, [_AXIS.interpolation(s * _AXIS.nodes) for s in shares]
    )


class Expansion:
    """For flat arrays of one length. Arrays of functions have the nodes first."""

    def __init__(self, model: Model, step: Array, start: Array, end: Array) -> None:
        coordinate = Coordinate(model)
        origin = coordinate.of(start)
        move = coordinate.of(end) - origin
        reach = _REACH * np.sqrt(step) * coefficients(model, start)[1] / coordinate.rate(origin)[1]
        width = np.hypot(move, np.minimum(reach, _WIDEST_REACH) if coordinate.in_logs else reach)
        r, stretch = coordinate.rate(origin + width * _NODES)
        drift, volatility = coefficients(model, r)

        self._step, self._in_logs = step, coordinate.in_logs
        self._at_end = np.ascontiguousarray(_AXIS.interpolation(move / width).T)
        self._slope = width * stretch / volatility  # dy/dt
        self._chord = _average(0) @ self._slope  # (y − y₀)/t
        log_volatility = np.log(volatility)
        m = drift / volatility - self._along_y(log_volatility - log_volatility[_MIDDLE]) / 2
        self._potential = -(m * m + self._along_y(m)) / 2
        self._distance = self._end(_NODES * self._chord)
        tilt = self._end(_NODES * (_average(0) @ (m * self._slope)) - log_volatility)
        self._leading = tilt - (self._distance**2 / step + np.log(2 * np.pi * step)) / 2

    def _along_y(self, values: Array) -> Array:
        return _DERIVATIVE @ values / self._slope

    def _end(self, values: Array) -> Array:
        return np.einsum("kn,kn->n", self._at_end, values)

    def _terms(self) -> Iterator[Array]:
        """Wₖ Δᵏ for k = 1, 2, …"""
        source, weight, chord_power = self._potential, self._slope, self._chord
        slopes: list[Array] = []
        for k in range(1, HIGHEST_ORDER + 1):
            coefficient = _average(k - 1) @ (weight * source) / chord_power
            yield self._end(coefficient) * self._step**k
            slopes.append(self._along_y(coefficient))
            source = self._along_y(slopes[-1])
            for i in range(k - 1):
                source += slopes[i] * slopes[k - 2 - i]
            source /= 2
            weight, chord_power = weight * self._chord, chord_power * self._chord

    def of_order(self, order: int) -> tuple[Array, Array]:
        """The logarithm of the leading factors, and 1 + c₁Δ + … + cₙΔⁿ/n!, which can be negative."""
        exponent = Jet(np.array([np.zeros_like(self._leading), *islice(self._terms(), order)]))
        return self._leading, np.exp(exponent).coefficients.sum(axis=0)  # type: ignore[attr-defined]

    def converged(self, tolerance: float) -> tuple[Array, Array]:
        """ln p from the series in the exponent, which converges faster, and an estimate of its error."""
        unseen = self._unresolved() + self._reflection()
        total, before = self._leading, np.full(len(unseen), np.inf)
        for term in self._terms():
            total, size = total + term, np.abs(term)
            error, before = unseen + size + before / 10, size  # one term alone may be small by chance
            if not np.any((error > tolerance) & (unseen < tolerance)):
                break
        return total, np.where(np.isfinite(total + error), error, np.inf)

    def _unresolved(self) -> Array:
        """What the nodes miss, as at a kink."""
        potential, slope = (
            np.abs(_LAST_COEFFICIENTS @ f).sum(axis=0) for f in (self._potential, self._slope)
        )
        return 3 * potential * self._step + 10 * slope / np.sqrt(self._step)

    def _reflection(self) -> Array | float:
        """The share of paths that touch the floor, which no power of Δ shows."""
        if not self._in_logs:
            return 0.0
        height = self._slope[_MIDDLE] ** 2 / np.maximum(_DERIVATIVE[_MIDDLE] @ self._slope, 1e-100)
        return np.exp(-2 * height * np.maximum(height + self._distance, 0) / self._step)
