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


def one_for_each_factor(name: str, given: Any, size: int, minimum: float) -> tuple[float, ...]:
    values = finite_array(name, given, minimum)
    if values.shape not in ((), (size,)):
        raise ValueError(f"{name} must have {size} values, one for each factor, got {values.tolist()}")
    return tuple(np.broadcast_to(values, size).tolist())


def as_correlation_matrix(correlation: Any, size: int) -> tuple[tuple[float, ...], ...]:
    if np.ndim(correlation) == 0:
        correlation = np.where(np.eye(size), 1.0, number("correlation", correlation, -1, 1))
    return tuple(map(tuple, check_correlation(correlation, size).tolist()))


@dataclass(frozen=True, kw_only=True)
class FactorSum(LinearSystemModel):
    """A short rate that is a sum of one-factor models: r = r₁ + … + rₙ. The state is (r_1, …, r_n).

    Independent CIR factors give the model of Chen and Scott. If the factors are independent, the bond price is
    the product of their bond prices.

    Parameters
    ----------
    factors : sequence of Vasicek, CIR, Dothan or CKLS
        Two or more models, each with its own parameters and market price of risk.
    correlation : float or array_like of shape (n, n), default 0
        The correlation matrix of the shocks, or one correlation for every pair.

    Examples
    --------
    >>> import shortrates as sr
    >>> fast, slow = sr.CIR(kappa=2, theta=0.01, sigma=0.1), sr.CIR(kappa=0.1, theta=0.03, sigma=0.05)
    >>> print(f"{sr.zero_yield(sr.FactorSum(factors=[fast, slow]), 5, (0.01, 0.02)):.4%}")
    3.1967%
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
    """The Gaussian model of Babbs and Nowman (1999): r = μ − Σxᵢ, with dxᵢ = ξᵢxᵢ dt + σᵢ dwᵢ (real-world).

    The state is (x_1, …, x_n). Each factor is the current effect of one stream of economic news.

    Parameters
    ----------
    mu : float
        μ, the long-run mean of the short rate, as a decimal.
    xi : sequence of float, length n ≥ 2
        ξᵢ, per year. Note the sign: a mean-reverting factor has ξᵢ < 0.
    sigma : sequence of float, length n
        σᵢ ≥ 0, as decimals per square root of a year.
    market_price_of_risk : float or sequence of float, default 0
        λᵢ. The risk-neutral drifts are ξᵢxᵢ − λᵢσᵢ.
    correlation : float or array_like of shape (n, n), default 0
        The correlation matrix of the shocks, or one correlation for every pair.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.BabbsNowman(mu=0.04, xi=[-0.1, -1], sigma=[0.01, 0.02])
    >>> print(f"{sr.zero_yield(model, 5, (0.0, 0.01)):.4%}")
    3.7582%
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
            object.__setattr__(self, name, one_for_each_factor(name, getattr(self, name), size, minimum))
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
