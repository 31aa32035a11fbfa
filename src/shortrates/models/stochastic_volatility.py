"""Short rates whose volatility is a second random factor y. The state is (r, y)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from shortrates.models.base import Model, Variable
from shortrates.models.coefficients import AffineCoefficients
from shortrates.models.dispersion import GammaMixtureDrift, StationaryLaw
from shortrates.models.nonlinear import check_vectorised
from shortrates.numerics.checks import Array, positive


@dataclass(frozen=True, kw_only=True)
class _TwoSpeeds(Model):
    roles = {
        **dict.fromkeys(("kappa1", "kappa2"), "speed"),
        **dict.fromkeys(("theta1", "theta2"), "level"),
        "v": "volatility",
        "rho": "correlation",
        **dict.fromkeys(("lambda1", "lambda2"), "price_of_risk"),
    }
    rate_parameters = ("theta1",)

    kappa1: float
    theta1: float
    kappa2: float
    theta2: float
    v: float
    rho: float = 0.0
    lambda1: float = 0.0
    lambda2: float = 0.0

    def correlation_matrix(self) -> Array:
        return np.array([[1, self.rho], [self.rho, 1]])

    def real_world(self) -> Self:
        return replace(self, lambda1=0.0, lambda2=0.0)


@dataclass(frozen=True, kw_only=True)
class FongVasicek(_TwoSpeeds):
    """The model of Fong and Vasicek (1991), in which the variance y of the short rate is a CIR process.

    The state is (r, y). The model is affine, so its bond prices are exact. Under the real-world measure::

        dr = κ₁(θ₁ − r) dt + √y dw₁,        dy = κ₂(θ₂ − y) dt + v√y dw₂,        dw₁ dw₂ = ρ dt

    Parameters
    ----------
    kappa1, theta1 : float
        The short rate's speed of mean reversion (per year) and its long-run mean (a decimal).
    kappa2, theta2 : float
        The same for y. As y is a variance, θ₂ = 0.0001 stands for a volatility of 0.01.
    v : float
        The volatility of the variance, non-negative.
    rho : float, default 0
        The correlation of the two shocks.
    lambda1, lambda2 : float, default 0
        The market prices of risk are λ₁√y and λ₂√y, which add −λ₁y and −λ₂vy to the two drifts.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.FongVasicek(kappa1=0.5, theta1=0.04, kappa2=2, theta2=1e-4, v=0.01)
    >>> print(f"{sr.zero_yield(model, 5, (0.03, 1e-4)):.4%}")
    3.6235%
    """

    nonnegative_parameters = ("kappa1", "kappa2", "theta2", "v")

    @property
    def variables(self) -> tuple[Variable, ...]:
        return Variable("r", "real"), Variable("y", "nonnegative")

    def linear_drift(self) -> tuple[Array, Array]:
        slope = [[-self.kappa1, -self.lambda1], [0, -self.kappa2 - self.lambda2 * self.v]]
        return np.array([self.kappa1 * self.theta1, self.kappa2 * self.theta2]), np.array(slope)

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        (r, y), (intercept, slope) = state, self.linear_drift()
        return intercept[0] + slope[0, 0] * r + slope[0, 1] * y, intercept[1] + slope[1, 1] * y

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return np.sqrt(state[1]), self.v * np.sqrt(state[1])

    def affine(self) -> AffineCoefficients:
        per_unit_of_y = self.correlation_matrix() * np.outer([1, self.v], [1, self.v])
        slopes = np.array([np.zeros((2, 2)), per_unit_of_y])
        return AffineCoefficients(*self.linear_drift(), np.zeros((2, 2)), slopes, np.array([1.0, 0.0]))


@dataclass(frozen=True, kw_only=True)
class StochasticVolatilityVasicek(_TwoSpeeds):
    """A Vasicek model whose volatility is a function f of an Ornstein–Uhlenbeck process y.

    The state is (r, y). Under the real-world measure::

        dr = κ₁(θ₁ − r) dt + f(y) dw₁,        dy = κ₂(θ₂ − y) dt + v dw₂,        dw₁ dw₂ = ρ dt

    Parameters
    ----------
    kappa1, theta1 : float
        The short rate's speed of mean reversion (per year) and its long-run mean (a decimal).
    kappa2, theta2, v : float
        The speed of mean reversion, the long-run mean and the volatility of y.
    volatility : callable
        f, a function of a numpy array. Prefer a bounded one. With f = exp the true bond price is infinite,
        because of paths so rare that no numerical method detects them.
    rho : float, default 0
        The correlation of the two shocks.
    lambda1, lambda2 : float, default 0
        The constant market prices of risk, which add −λ₁f(y) and −λ₂v to the two drifts.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> model = sr.StochasticVolatilityVasicek(
    ...     kappa1=0.5, theta1=0.04, kappa2=1, theta2=0, v=0.5, volatility=lambda y: 0.01 + 0.005 * np.tanh(y)
    ... )
    >>> print(f"{sr.zero_yield(model, 1, (0.03, 0.0)):.3%}")
    3.212%
    """

    volatility: Callable[[Any], Any]

    def __post_init__(self) -> None:
        super().__post_init__()
        check_vectorised("volatility", self.volatility)

    @property
    def variables(self) -> tuple[Variable, ...]:
        return Variable("r", "real"), Variable("y", "real")

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        r, y = state
        return (
            self.kappa1 * (self.theta1 - r) - self.lambda1 * self.volatility(y),
            self.kappa2 * (self.theta2 - y) - self.lambda2 * self.v,
        )

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return self.volatility(state[1]), self.v


@dataclass(frozen=True, kw_only=True)
class FastDispersionCIR(Model):
    """A CIR model whose dispersion y = σ² moves on a fast time scale ε (Stehlíková and Ševčovič).

    The state is (r, y), and the two shocks are independent. Under the real-world measure::

        dr = κ(θ − r) dt + √(yr) dw₁,        dy = α(y)/ε dt + v√(y/ε) dw₂

    The pricing method "fast_scale" expands the bond price in powers of √ε. See `fast_scale_terms`.

    Parameters
    ----------
    kappa, theta : float
        The short rate's speed of mean reversion (per year) and its long-run mean (a decimal).
    dispersion_drift : callable
        α, a function of a numpy array with α(0) ≥ 0, such as a `GammaMixtureDrift`.
    v : float
        The volatility of the dispersion, positive.
    epsilon : float
        ε > 0, the time scale of the dispersion, in years.
    lambda1, lambda2 : float, default 0
        The market prices of risk are λ₁√(ry) and λ₂√y.

    Attributes
    ----------
    stationary_law : StationaryLaw
        The stationary distribution of y, with its ``mean`` and ``density(y)``.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.FastDispersionCIR(
    ...     kappa=0.5, theta=0.04, dispersion_drift=lambda y: 0.01 - y, v=0.05, epsilon=0.01
    ... )
    >>> print(f"{sr.zero_yield(model, 5, (0.03, 0.01), 'fast_scale'):.4%}")
    3.6009%
    """

    roles = {
        "kappa": "speed",
        "theta": "level",
        "v": "volatility",
        "epsilon": "other",
        **dict.fromkeys(("lambda1", "lambda2"), "price_of_risk"),
    }
    nonnegative_parameters = ("theta",)
    rate_parameters = ("theta",)

    kappa: float
    theta: float
    dispersion_drift: Callable[[Any], Any]
    v: float
    epsilon: float
    lambda1: float = 0.0
    lambda2: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        positive("epsilon", self.epsilon)
        positive("v", self.v)
        check_vectorised("dispersion_drift", self.dispersion_drift)
        if isinstance(self.dispersion_drift, GammaMixtureDrift) and self.dispersion_drift.v != self.v:
            raise ValueError(
                f"v is {self.v:g} but the drift was built for {self.dispersion_drift.v:g}; use one value"
            )

    @property
    def variables(self) -> tuple[Variable, ...]:
        return Variable("r", "nonnegative"), Variable("y", "nonnegative")

    @cached_property
    def stationary_law(self) -> StationaryLaw:
        return StationaryLaw(self.dispersion_drift, self.v)

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        r, y = state
        return (
            self.kappa * (self.theta - r) - self.lambda1 * r * y,
            self.dispersion_drift(y) / self.epsilon - self.lambda2 * self.v * y / self.epsilon**0.5,
        )

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        r, y = state
        return np.sqrt(r * y), self.v * np.sqrt(y / self.epsilon)

    def real_world(self) -> Self:
        return replace(self, lambda1=0.0, lambda2=0.0)

    def check_stays_in_domain(self) -> None:
        at_zero = float(np.ravel(self.dispersion_drift(np.zeros(1)))[0])
        if not at_zero >= 0:
            raise ValueError(
                f"dispersion_drift(0) must not be negative, or y leaves its domain; got {at_zero:g}"
            )
