"""The Gaussian model of any number of factors, in a form in which speeds may be equal."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from shortrates.models.base import LinearSystemModel
from shortrates.models.coefficients import LinearSystem
from shortrates.models.sums import Correlation, as_correlation_matrix, one_for_each_factor
from shortrates.numerics.checks import Array, choice, finite_array


def chain_slope(kappa: Array) -> Array:
    """The drift matrix of factors that each revert to the next. Leading axes of ``kappa`` are kept."""
    size = kappa.shape[-1]
    return kappa[..., None] * (np.eye(size, k=1) - np.eye(size))


@dataclass(frozen=True, kw_only=True)
class GaussianFactors(LinearSystemModel):
    """A Gaussian model of n factors, each of which reverts to the next. It is the default of `fit_curves`.

    The state is (r, r_2, …, r_n), and its first variable r = r₁ is the short rate. Under the risk-neutral measure::

        drᵢ = κᵢ(rᵢ₊₁ − rᵢ) dt + σᵢ dwᵢ  for i < n,        drₙ = (α − κₙrₙ) dt + σₙ dwₙ

    A sum of correlated Vasicek factors can be written in this form. Unlike the sum, this form has a regular limit
    as two speeds become equal. The real-world drift of rᵢ is higher by σᵢ(λᵢ + Σⱼ Λᵢⱼrⱼ).

    Parameters
    ----------
    kappa : sequence of float, length n
        κᵢ ≥ 0, the speeds of mean reversion, per year.
    alpha : float
        α, as a decimal per year. If all speeds are positive, the long-run mean of every factor is α/κₙ.
    sigma : sequence of float, length n
        σᵢ ≥ 0, as decimals per square root of a year.
    correlation : float or array_like of shape (n, n), default 0
        The correlation matrix of the shocks, or one correlation for every pair.
    market_price_of_risk : float or sequence of float, default 0
        λᵢ, the constant part of the market prices of risk.
    risk_slope : array_like of shape (n, n), optional
        Λ, their dependence on the state.
    measure : {"risk_neutral", "real"}, default "risk_neutral"
        The measure whose drifts the model reports. Leave it to `Model.real_world` to set.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.GaussianFactors(kappa=[1, 0.1], alpha=0.004, sigma=[0.01, 0.008], correlation=-0.3)
    >>> print(f"{sr.zero_yield(model, 5, (0.02, 0.03)):.4%}")
    2.9385%
    """

    roles = {
        "kappa": "speed",
        "alpha": "other",
        "sigma": "volatility",
        "correlation": "correlation",
        **dict.fromkeys(("market_price_of_risk", "risk_slope"), "price_of_risk"),
    }

    kappa: Sequence[float]
    alpha: float
    sigma: Sequence[float]
    correlation: Correlation = 0.0
    market_price_of_risk: float | Sequence[float] = 0.0
    risk_slope: Sequence[Sequence[float]] | None = None
    #: Whose drifts the methods see. `real_world` sets it.
    measure: str = "risk_neutral"

    def __post_init__(self) -> None:
        size = np.size(self.kappa)
        if not size:
            raise ValueError("kappa must list one speed for each factor, got none")
        for name, minimum in (("kappa", 0.0), ("sigma", 0.0), ("market_price_of_risk", -np.inf)):
            object.__setattr__(self, name, one_for_each_factor(name, getattr(self, name), size, minimum))
        if self.risk_slope is not None:
            matrix = finite_array("risk_slope", self.risk_slope)
            if matrix.shape != (size, size):
                raise ValueError(f"risk_slope must be a {size} by {size} matrix, got shape {matrix.shape}")
            object.__setattr__(self, "risk_slope", tuple(map(tuple, matrix.tolist())))
        object.__setattr__(self, "correlation", as_correlation_matrix(self.correlation, size))
        choice("measure", self.measure, ("risk_neutral", "real"))
        super().__post_init__()

    @property
    def names(self) -> tuple[str, ...]:
        return ("r", *(f"r_{i + 1}" for i in range(1, len(self.kappa))))

    def linear_system(self) -> LinearSystem:
        sigma, unit = np.array(self.sigma), np.eye(len(self.kappa))
        intercept, slope = self.alpha * unit[-1], chain_slope(np.array(self.kappa))
        if self.measure == "real":
            intercept += sigma * np.array(self.market_price_of_risk)
            slope += sigma[:, None] * np.array(self.risk_slope or 0.0)
        return LinearSystem(intercept, slope, sigma, 0 * sigma, np.array(self.correlation), unit[0])

    def real_world(self) -> Self:
        priced = np.any(self.market_price_of_risk) or np.any(self.risk_slope or 0.0)
        return replace(self, measure="real") if priced else self
