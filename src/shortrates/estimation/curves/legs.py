"""The Vasicek-based yield of one rate, split by how it depends on the unknowns.

For a given slope β of the drift, the yield is linear in everything else:

    R = r·rate + σ²r^2γ·variance + features @ (known + Σ cₖ·linearₖ)

A parameter vector is (c₁, …, cₖ, β, σ²).
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shortrates.numerics.checks import Array
from shortrates.numerics.decay import decay, decay_integral, decay_square_integral, together


class Loadings(NamedTuple):
    """Functions of maturity, with one entry for each candidate β on the first axis."""

    rate: Array  # (β, maturity)
    variance: Array  # (β, maturity)
    linear: list[Array]  # each (β, feature, maturity)
    known: Array  # (β, feature, maturity)


@dataclass(frozen=True)
class Curves:
    """The yields at given parameters, as a function of each day's short rate."""

    base: Array
    rate: Array
    variance: Array  # σ² included
    covariance: Array | None  # multiplies r^γ
    gamma: float

    def __call__(self, short_rate: Array) -> Array:
        power = short_rate**self.gamma
        # One product: broadcasting over a few maturities is slow.
        yields = np.array([short_rate, power * power]).T @ np.array([self.rate, self.variance]) + self.base
        return yields if self.covariance is None else yields + power[:, None] * self.covariance

    def sensitivity(self, short_rate: Array) -> Array:
        """∂R/∂r"""
        r = short_rate[:, None]
        if not self.gamma:
            return self.rate + 0 * r
        covariance = 0 if self.covariance is None else self.covariance
        return self.rate + self.gamma * r ** (self.gamma - 1) * (
            2 * r**self.gamma * self.variance + covariance
        )


class Leg(ABC):
    #: The parameters in order, with the last standing for σ, not σ².
    names: tuple[str, ...]
    #: Whether `loadings` is the whole formula, or leaves small terms to a final refinement.
    is_separable: bool = True

    def __init__(self, tau: Array, features: Array, gamma: float) -> None:
        self.tau, self.features, self.gamma = tau, features, gamma
        self._last: tuple[float, Loadings] | None = (
            None  # derivatives in the other parameters meet one β again
        )

    @abstractmethod
    def loadings(self, betas: Array) -> Loadings: ...

    def curves(self, parameters: Array) -> Curves:
        *coefficients, beta, variance = parameters
        if self._last is None or self._last[0] != beta:
            self._last = beta, self.loadings(np.array([beta]))
        loadings = self._last[1]
        shared = loadings.known + sum(
            c * linear for c, linear in zip(coefficients, loadings.linear, strict=True)
        )
        return Curves(
            self.features @ shared[0], loadings.rate[0], variance * loadings.variance[0], None, self.gamma
        )


class OneFactorLeg(Leg):
    names = ("alpha", "beta", "sigma")

    def __init__(self, tau: Array, days: int, gamma: float) -> None:
        super().__init__(tau, np.ones((days, 1)), gamma)

    def loadings(self, betas: Array) -> Loadings:
        functions = together([decay, decay_integral, decay_square_integral], betas[:, None], self.tau)
        rate, level, square = np.array(functions) / self.tau
        return Loadings(rate, square / -2, [level[:, None]], np.zeros_like(level)[:, None])
