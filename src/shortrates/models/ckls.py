"""One-factor models with a linear drift and a power volatility: the CKLS family."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from shortrates.models.base import OneFactorModel, Variable
from shortrates.models.choices import RESTRICTIONS
from shortrates.models.coefficients import LinearSystem
from shortrates.models.slips import warn_if_level_in_percent
from shortrates.numerics.checks import number


@dataclass(frozen=True, kw_only=True)
class CKLSFamily(OneFactorModel):
    """A model whose risk-neutral dynamics are dr = (α + βr) dt + σ rᵞ dw."""

    roles = {"sigma": "volatility", "gamma": "exponent", "kappa": "speed"}

    def ckls_parameters(self) -> tuple[float, float, float, float]:
        """Write the risk-neutral dynamics as dr = (α + βr) dt + σ rᵞ dw.

        Returns
        -------
        tuple of float
            (α, β, σ, γ), with any market price of risk included in α and β.
        """
        raise NotImplementedError

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (Variable("r", "nonnegative" if self.ckls_parameters()[3] else "real"),)

    def drift(self, r: Any) -> Any:
        alpha, beta, _, _ = self.ckls_parameters()
        return alpha + beta * r

    def volatility(self, r: Any) -> Any:
        _, _, sigma, gamma = self.ckls_parameters()
        return sigma * r**gamma

    def variance(self, r: Any) -> Any:
        # Not volatility², whose series would not exist at r = 0 in the CIR model.
        _, _, sigma, gamma = self.ckls_parameters()
        return sigma**2 * r ** (2 * gamma)

    def linear_system(self) -> LinearSystem:
        # One array, since a search asks very often.
        rows = np.array([*self.ckls_parameters(), 1.0, 1.0])[:, None]
        return LinearSystem(rows[0], rows[1:2], rows[2], rows[3], rows[4:5], rows[5])

    def log_dynamics(self) -> tuple[float, float, float] | None:
        alpha, beta, sigma, gamma = self.ckls_parameters()
        return (beta - sigma**2 / 2, 0.0, sigma) if alpha == 0 and gamma == 1 else None


@dataclass(frozen=True, kw_only=True)
class CKLS(CKLSFamily):
    """The model of Chan, Karolyi, Longstaff and Sanders (1992): dr = (α + βr) dt + σ rᵞ dw, risk-neutral.

    Bond prices have a closed form for γ = 0 (Vasicek) and γ = 1/2 (CIR). For any other γ, the default method
    solves the pricing PDE. `SPECIAL_CASES` holds the named restrictions of the model.

    Parameters
    ----------
    alpha : float
        α, the constant of the drift, as a decimal per year. With γ > 0, a negative α drives the rate below
        zero, where the model is undefined.
    beta : float
        β, per year. If it is negative, the rate reverts to −α/β at the speed −β.
    sigma : float
        σ ≥ 0. The volatility at the rate r is σ rᵞ, so a comparable σ is larger when γ is larger.
    gamma : float
        γ ≥ 0, the elasticity of the volatility with respect to the rate. With γ > 0 the rate is non-negative.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.3, gamma=1)
    >>> print(f"{sr.zero_yield(model, 5, 0.03):.4%}")
    3.6220%
    """

    roles = {"alpha": "other", "beta": "other"}

    alpha: float
    beta: float
    sigma: float
    gamma: float

    def __post_init__(self) -> None:
        super().__post_init__()
        warn_if_level_in_percent("-alpha/beta", self.alpha, self.beta)

    def ckls_parameters(self) -> tuple[float, float, float, float]:
        return self.alpha, self.beta, self.sigma, self.gamma


@dataclass(frozen=True, kw_only=True)
class _MeanReverting(CKLSFamily):
    roles = {"theta": "level", "market_price_of_risk": "price_of_risk"}
    rate_parameters = ("theta",)

    kappa: float
    theta: float
    sigma: float
    market_price_of_risk: float = 0.0

    def __post_init__(self) -> None:
        if (kappa := number("kappa", self.kappa)) < 0 and "kappa" in self.nonnegative_parameters:
            raise ValueError(
                f"kappa must be at least 0, got {kappa!r}. For a rate that moves away from theta, use CKLS with "
                "alpha = kappa*theta, beta = -kappa, and gamma = 0 for Vasicek or 0.5 for CIR"
            )
        super().__post_init__()

    def real_world(self) -> Self:
        return replace(self, market_price_of_risk=0.0)


@dataclass(frozen=True, kw_only=True)
class Vasicek(_MeanReverting):
    """The model of Vasicek (1977): dr = κ(θ − r) dt + σ dw under the real-world measure.

    The rate is normally distributed and can be negative. Bonds and European options have closed forms.

    Parameters
    ----------
    kappa : float
        κ ≥ 0, the speed of mean reversion, per year. A deviation from θ has a half-life of ln 2/κ years.
    theta : float
        θ, the long-run mean, as a decimal.
    sigma : float
        σ ≥ 0, the volatility, as a decimal per square root of a year.
    market_price_of_risk : float, default 0
        λ. The risk-neutral drift is κ(θ − r) − λσ, so a negative λ raises yields.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01)
    >>> print(f"{sr.zero_yield(model, 5, 0.03):.4%}")
    3.6235%
    """

    def ckls_parameters(self) -> tuple[float, float, float, float]:
        return self.kappa * self.theta - self.market_price_of_risk * self.sigma, -self.kappa, self.sigma, 0


@dataclass(frozen=True, kw_only=True)
class CIR(_MeanReverting):
    """The model of Cox, Ingersoll and Ross (1985): dr = κ(θ − r) dt + σ√r dw under the real-world measure.

    The rate is non-negative. It can touch zero unless the Feller condition 2κθ ≥ σ² holds, and the model is
    accepted in either case. Bonds and European options have closed forms.

    Parameters
    ----------
    kappa : float
        κ ≥ 0, the speed of mean reversion, per year.
    theta : float
        θ ≥ 0, the long-run mean, as a decimal.
    sigma : float
        σ ≥ 0. With σ = 0.1, the volatility at r = 4% is 0.02 per square root of a year.
    market_price_of_risk : float, default 0
        λ. The market price of risk is λ√r, so the risk-neutral drift is κ(θ − r) − λσr.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1)
    >>> print(f"{sr.zero_yield(model, 5, 0.03):.4%}")
    3.6009%
    """

    nonnegative_parameters = ("kappa", "theta", "sigma")

    def ckls_parameters(self) -> tuple[float, float, float, float]:
        return self.kappa * self.theta, -self.kappa - self.market_price_of_risk * self.sigma, self.sigma, 0.5


@dataclass(frozen=True, kw_only=True)
class Dothan(CKLSFamily):
    """The model of Dothan (1978), a geometric Brownian motion: dr = μr dt + σr dw, risk-neutral.

    Parameters
    ----------
    mu : float
        μ, the expected growth rate of r, per year.
    sigma : float
        σ ≥ 0, the volatility of ln r, per square root of a year.

    Examples
    --------
    >>> import shortrates as sr
    >>> print(f"{sr.zero_yield(sr.Dothan(mu=0.01, sigma=0.2), 5, 0.03):.4%}")
    3.0597%
    """

    roles = {"mu": "other"}

    mu: float
    sigma: float

    def ckls_parameters(self) -> tuple[float, float, float, float]:
        return 0, self.mu, self.sigma, 1


@dataclass(frozen=True)
class SpecialCase:
    """A named restriction of the CKLS model. Call it with the remaining parameters to get the model."""

    title: str
    fixed: dict[str, float]

    @property
    def free(self) -> tuple[str, ...]:
        return tuple(name for name in ("alpha", "beta", "sigma", "gamma") if name not in self.fixed)

    def __call__(self, **parameters: float) -> CKLS:
        if set(parameters) != set(self.free):
            raise ValueError(f"{self.title} takes {', '.join(self.free)}; got {', '.join(parameters)}")
        return CKLS(**parameters, **self.fixed)

    def equation(self) -> str:
        """The stochastic differential equation, in LaTeX."""
        terms = [text for name, text in (("alpha", r"\alpha"), ("beta", r"\beta r")) if name in self.free]
        drift = {0: "", 1: rf"{''.join(terms)}\,dt + ", 2: rf"({' + '.join(terms)})\,dt + "}[len(terms)]
        powers = {None: r" r^{\gamma}", 0: "", 0.5: " r^{1/2}", 1: " r", 1.5: " r^{3/2}"}
        return rf"dr = {drift}\sigma{powers[self.fixed.get('gamma')]}\,dw"


SPECIAL_CASES = {name: SpecialCase(*restriction) for name, restriction in RESTRICTIONS.items()}
