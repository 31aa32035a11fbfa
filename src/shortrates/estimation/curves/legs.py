"""The Vasicek-based yield of one rate, split by how it depends on the unknowns.

For a given slope β of the drift, the yield is linear in everything else:

    R = r·rate + σ²r^2γ·variance + features @ (known + Σ cₖ·linearₖ)

A parameter vector is (c₁, …, cₖ, β, σ²).
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from shortrates.models.base import Model
from shortrates.models.ckls import CKLS
from shortrates.numerics.checks import Array
from shortrates.numerics.decay import decay, decay_integral, decay_square_integral, together


class Loadings(NamedTuple):
    """Functions of maturity, with one entry for each candidate β on the first axis."""

    rate: Array  # (β, maturity)
    variance: Array  # (β, maturity)
    linear: list[Array]  # each (β, feature, maturity)
    known: Array  # (β, feature, maturity)


class Yields(Protocol):
    """The yields (day, maturity) at given parameters, as a function of each day's short rate."""

    def __call__(self, short_rate: Array) -> Array: ...

    def sensitivity(self, short_rate: Array) -> Array:
        """∂R/∂r"""
        ...


@dataclass(frozen=True)
class Curves:
    """`Yields` by the formula."""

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
        r = short_rate[:, None]
        if not self.gamma:
            return self.rate + 0 * r
        covariance = 0 if self.covariance is None else self.covariance
        return self.rate + self.gamma * r ** (self.gamma - 1) * (
            2 * r**self.gamma * self.variance + covariance
        )


class Leg(ABC):
    """One rate's yields as a function of a parameter vector."""

    #: The parameters in order, with the last standing for σ, not σ².
    names: tuple[str, ...]
    tau: Array
    #: Above 0, the rate cannot be negative.
    gamma: float
    #: Whether `curves` gives the model's own yields.
    is_exact: bool
    #: Whether they are cheap, and smooth to rounding error.
    is_formula = True
    #: Each day's value of the model's second variable, if it has one.
    companion: Array | None = None

    @abstractmethod
    def curves(self, parameters: Array) -> Yields: ...

    @abstractmethod
    def model(self, parameters: Array) -> Model: ...

    def bounds(self, grid: Array) -> tuple[Array, Array]:
        """The ends of ``grid`` are those of β."""
        free = np.full(len(self.names) - 2, np.inf)
        return np.array([*-free, grid[0], 0.0]), np.array([*free, grid[-1], np.inf])

    def inward_bounds(self, grid: Array) -> tuple[Array, Array]:
        """Those within which the drift keeps the rate from going below zero, as exact prices need."""
        lower, upper = self.bounds(grid)
        if self.gamma:
            lower[:-2] = np.maximum(lower[:-2], 0)
        return lower, upper

    def for_slopes(self) -> "Leg":
        """A cheaper leg that is accurate enough for derivatives."""
        return self

    def given(self, european: Model, rate: Array) -> "Leg":
        """The same domestic leg on another European model and `companion`."""
        raise NotImplementedError

    def reported(self, parameters: Array) -> tuple[tuple[str, ...], Array, Array]:
        """The names and values that a user sees, with σ squared, and their derivatives in the parameters."""
        return self.names, parameters, np.eye(len(parameters))


class LinearLeg(Leg):
    #: Whether `loadings` is the whole formula, or leaves small terms to a final refinement.
    is_separable: bool = True

    def __init__(self, tau: Array, features: Array, gamma: float) -> None:
        self.tau, self.features, self.gamma, self.is_exact = tau, features, gamma, not gamma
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


class OneFactorLeg(LinearLeg):
    names = ("alpha", "beta", "sigma")

    def __init__(self, tau: Array, days: int, gamma: float) -> None:
        super().__init__(tau, np.ones((days, 1)), gamma)

    def loadings(self, betas: Array) -> Loadings:
        functions = together([decay, decay_integral, decay_square_integral], betas[:, None], self.tau)
        rate, level, square = np.array(functions) / self.tau
        return Loadings(rate, square / -2, [level[:, None]], np.zeros_like(level)[:, None])

    def model(self, parameters: Array) -> CKLS:
        alpha, beta, variance = parameters
        return CKLS(alpha=alpha, beta=beta, sigma=np.sqrt(variance), gamma=self.gamma)


class FreePowerLeg(Leg):
    """`OneFactorLeg` with γ unknown. The vector is (γ, α, β, v), with v the variance at a typical rate.

    Yields depend on σ and γ mostly through v, so in σ² the objective would be a narrow, bent valley.
    """

    names = ("gamma", "alpha", "beta", "sigma")
    gamma, is_exact = 1.0, False

    def __init__(self, tau: Array, short_rate: Array, powers: tuple[float, float]) -> None:
        self.tau, self.powers, self._typical = tau, powers, max(float(short_rate.mean()), 1e-4)

    def vector(self, gamma: float, parameters: Array) -> Array:
        """From (α, β, σ²)."""
        return np.array([gamma, *parameters[:2], parameters[2] * self._typical ** (2 * gamma)])

    def reported(self, parameters: Array) -> tuple[tuple[str, ...], Array, Array]:
        gamma, alpha, beta, variance = parameters
        scale, slopes = self._typical ** (-2 * gamma), np.eye(4)[[1, 2, 3, 0]]
        slopes[2] = scale * np.array([-2 * np.log(self._typical) * variance, 0, 0, 1])
        return (*OneFactorLeg.names, "gamma"), np.array([alpha, beta, variance * scale, gamma]), slopes

    def curves(self, parameters: Array) -> Curves:
        return OneFactorLeg(self.tau, 1, parameters[0]).curves(self.reported(parameters)[1][:3])

    def model(self, parameters: Array) -> CKLS:
        return OneFactorLeg(self.tau, 1, parameters[0]).model(self.reported(parameters)[1][:3])

    def bounds(self, grid: Array) -> tuple[Array, Array]:
        lower, upper = super().bounds(grid)
        lower[0], upper[0] = self.powers
        return lower, upper

    def inward_bounds(self, grid: Array) -> tuple[Array, Array]:
        """At γ = 0 the prices jump, since only then can the rate pass zero."""
        lower, upper = super().inward_bounds(grid)
        lower[0] = max(lower[0], min(1e-3, upper[0] / 2))
        return lower, upper
