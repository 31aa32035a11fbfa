"""The coordinate x = ∫dr/σ(r), in which any one-factor model has unit volatility."""

from functools import cached_property

import numpy as np
import scipy
from numpy.polynomial.legendre import leggauss

from shortrates.models.base import OneFactorModel
from shortrates.numerics import jets
from shortrates.numerics.checks import Array

_CELLS = 4000  # on each side of the middle
_MIDDLE_RATE = 0.01


class Lamperti:
    """Tabulated both ways against u, where r is exp(u) or sinh(u) times a typical rate."""

    def __init__(self, model: OneFactorModel) -> None:
        self._model, self._in_logs = model, model.variables[0].domain != "real"
        u = np.linspace(-1, 1, 2 * _CELLS + 1) * (21 if self._in_logs else 10)
        nodes, weights = leggauss(3)
        half = (u[1] - u[0]) / 2
        slopes, lengths = self._slope(u), self._slope((u[1:] - half)[:, None] + half * nodes) @ weights * half
        # Summed outwards from the middle, because x may be huge at either end.
        x = np.concatenate([-np.cumsum(lengths[_CELLS - 1 :: -1])[::-1], [0.0], np.cumsum(lengths[_CELLS:])])
        unusable = np.flatnonzero(~(np.isfinite(x + slopes) & (slopes * half > 1e-12 * np.abs(x))))
        first = unusable[unusable <= _CELLS].max(initial=-1) + 1
        kept = slice(first, unusable[unusable >= _CELLS].min(initial=len(u)))
        if len(u[kept]) < 2:
            raise ValueError("the exponent expansion needs a positive volatility; use the pde method")
        self._to_x = scipy.interpolate.CubicHermiteSpline(u[kept], x[kept], slopes[kept], extrapolate=False)
        self._to_u = scipy.interpolate.CubicHermiteSpline(x[kept], u[kept], 1 / slopes[kept])
        self.low, self.high = x[kept][[0, -1]]
        self.rate_range = tuple(self._rate(u[kept][[1, -2]]))

    @cached_property
    def low_is_attainable(self) -> bool:
        """Near its lower end x moves like a Bessel process, which gets there if its drift is below 1/2x."""
        distance = min(0.01, -self.low / 2)
        return bool(2 * distance * self.drift_and_potential(np.array([self.low + distance]), 0)[0][0] < 1)

    def _rate(self, u: Array) -> Array:
        return _MIDDLE_RATE * (np.exp(u) if self._in_logs else np.sinh(u))

    def _slope(self, u: Array) -> Array:
        return (
            _MIDDLE_RATE
            * (np.exp(u) if self._in_logs else np.cosh(u))
            / self._model.volatility(self._rate(u))
        )

    def coordinate(self, r: Array) -> Array:
        x = self._to_x(np.log(r / _MIDDLE_RATE) if self._in_logs else np.arcsinh(r / _MIDDLE_RATE))
        if not np.isfinite(x).all():
            raise ValueError(
                f"the exponent expansion needs a rate at which the volatility is not close to zero, "
                f"got {r[~np.isfinite(x)].flat[0]:g}; use the pde method"
            )
        return x

    def drift_and_potential(self, x: Array, order: int) -> tuple[Array, Array]:
        """The drift m = μ/σ − σ′/2 of x, and the Taylor coefficients in x of V = r + ½(m² + m′)."""
        r = self._rate(self._to_u(x))
        scale = r if self._in_logs else np.ones_like(r)
        drift, volatility, rate = (
            jets.expand(function, r, order + 2, scale)
            for function in (self._model.drift, self._model.volatility, lambda r: r)
        )

        def along_x(series: Array) -> Array:
            return jets.product(volatility, jets.derivative(series)) / scale

        m = jets.quotient(drift, volatility)[:-1] - jets.derivative(volatility) / (2 * scale)
        potential = rate[:-2] + (jets.product(m, m)[:-1] + along_x(m)) / 2
        coefficients = [potential[0]]
        for k in range(1, order + 1):
            potential = along_x(potential) / k
            coefficients.append(potential[0])
        return m[0], np.array(coefficients)
