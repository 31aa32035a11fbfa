"""Short rates that are sums of factors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from shortrates.models.base import LinearSystemModel, OneFactorModel, check_correlation
from shortrates.models.ckls import CKLSFamily
from shortrates.models.coefficients import LinearSystem
from shortrates.numerics.checks import finite_array, number

#: A matrix, or one number for every pair.
Correlation = float | Sequence[Sequence[float]]


def as_correlation_matrix(correlation: Any, size: int) -> tuple[tuple[float, ...], ...]:
    if np.ndim(correlation) == 0:
        correlation = np.where(np.eye(size), 1.0, number("correlation", correlation, -1, 1))
    return tuple(map(tuple, check_correlation(correlation, size).tolist()))


@dataclass(frozen=True, kw_only=True)
class FactorSum(LinearSystemModel):
    """r = r₁ + … + rₙ, each factor a model of the CKLS family. The state is (r_1, …, r_n).

    Independent CIR factors give the model of Chen and Scott.
    """

    roles = {"correlation": "correlation"}

    factors: Sequence[CKLSFamily]
    correlation: Correlation = 0.0

    def __post_init__(self) -> None:
        factors = tuple(self.factors) if isinstance(self.factors, Sequence) else ()
        if len(factors) < 2 or not all(isinstance(factor, CKLSFamily) for factor in factors):
            raise ValueError(
                f"factors must be two or more Vasicek, CIR, Dothan or CKLS models, got {self.factors!r}"
            )
        object.__setattr__(self, "factors", factors)
        object.__setattr__(self, "correlation", as_correlation_matrix(self.correlation, len(factors)))

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"r_{i + 1}" for i in range(len(self.factors)))

    def linear_system(self) -> LinearSystem:
        alpha, beta, sigma, gamma = np.array([f.ckls_parameters() for f in self.factors], dtype=float).T
        return LinearSystem(
            alpha, np.diag(beta), sigma, gamma, np.array(self.correlation), np.ones_like(beta)
        )

    def real_world(self) -> Self:
        return replace(self, factors=[factor.real_world() for factor in self.factors])

    def independent_parts(self) -> tuple[OneFactorModel, ...] | None:
        independent = np.array_equal(np.array(self.correlation), np.eye(len(self.factors)))
        return tuple(self.factors) if independent else None


@dataclass(frozen=True, kw_only=True)
class BabbsNowman(LinearSystemModel):
    """r = μ − Σxᵢ with dxᵢ = ξᵢxᵢ dt + σᵢ dwᵢ (Babbs and Nowman, 1999). The state is (x_1, …, x_n).

    ξᵢ is negative for news that dies away. The risk-neutral drifts are ξᵢxᵢ − λᵢσᵢ.
    """

    roles = {
        "mu": "level",
        "xi": "other",
        "sigma": "volatility",
        "market_price_of_risk": "price_of_risk",
        "correlation": "correlation",
    }
    rate_parameters = ("mu",)

    mu: float
    xi: Sequence[float]
    sigma: Sequence[float]
    market_price_of_risk: float | Sequence[float] = 0.0
    correlation: Correlation = 0.0

    def __post_init__(self) -> None:
        size = np.size(self.xi)
        if size < 2:
            raise ValueError(f"xi must list two or more factors, got {self.xi!r}; for one, use Vasicek")
        for name, minimum in (("xi", -np.inf), ("sigma", 0.0), ("market_price_of_risk", -np.inf)):
            values = finite_array(name, getattr(self, name), minimum)
            if values.shape not in ((), (size,)):
                raise ValueError(f"{name} must have {size} values, one a factor, got {values.tolist()}")
            object.__setattr__(self, name, tuple(np.broadcast_to(values, size).tolist()))
        object.__setattr__(self, "correlation", as_correlation_matrix(self.correlation, size))
        super().__post_init__()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"x_{i + 1}" for i in range(len(self.xi)))

    def linear_system(self) -> LinearSystem:
        sigma = np.array(self.sigma)
        return LinearSystem(
            intercept=-np.array(self.market_price_of_risk) * sigma,
            slope=np.diag(self.xi),
            sigma=sigma,
            gamma=np.zeros_like(sigma),
            correlation=np.array(self.correlation),
            weights=-np.ones_like(sigma),
            offset=self.mu,
        )

    def real_world(self) -> Self:
        return replace(self, market_price_of_risk=0.0)
