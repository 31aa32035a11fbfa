"""Convergence models: a domestic short rate drawn towards the European one."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from shortrates.models.base import LinearSystemModel
from shortrates.models.ckls import CKLS
from shortrates.models.coefficients import LinearSystem
from shortrates.models.slips import warn_if_level_in_percent
from shortrates.models.sums import FactorSum
from shortrates.numerics.checks import number


@dataclass(frozen=True, kw_only=True)
class Convergence(LinearSystemModel):
    """The two-factor convergence model, in which a domestic short rate r_d is drawn to the European rate r_e.

    The state is (r_d, r_e). Under the risk-neutral measure::

        dr_d = (a₁ + a₂ r_d + a₃ r_e) dt + σ_d r_d^γ_d dw_d
        dr_e = (b₁ + b₂ r_e) dt + σ_e r_e^γ_e dw_e,        dw_d dw_e = ρ dt

    γ = 0 gives the Vasicek type (Corzo and Schwartz), γ = 1/2 the CIR type (Lacko), and any other γ the CKLS type
    (Zíková and Stehlíková). Prices are exact in the Vasicek type, and in the CIR type with ρ = 0. The model
    prices domestic bonds, and `european` prices European ones.

    Parameters
    ----------
    a1, a2, a3 : float
        The domestic drift, per year. With a₃ = −a₂ > 0, the spread r_d − r_e is pulled in at the speed a₃.
    b1, b2 : float
        The European drift, per year. If b₂ < 0, r_e reverts to −b₁/b₂.
    sigma_d, sigma_e : float
        The scales of the two volatilities, non-negative.
    gamma_d, gamma_e : float
        The exponents of the two volatilities, non-negative.
    rho : float, default 0
        The correlation of the two shocks.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.Convergence(
    ...     a1=0.0075, a2=-2, a3=2, b1=0.003, b2=-0.2, sigma_d=0.03, sigma_e=0.01, gamma_d=0.5, gamma_e=0.5
    ... )
    >>> print(f"{sr.zero_yield(model, 1, (0.017, 0.01)):.3%} {sr.zero_yield(model.european, 1, 0.01):.3%}")
    1.536% 1.047%
    """

    roles = {
        **dict.fromkeys(("a1", "a2", "a3", "b1", "b2"), "other"),
        **dict.fromkeys(("sigma_d", "sigma_e"), "volatility"),
        **dict.fromkeys(("gamma_d", "gamma_e"), "exponent"),
        "rho": "correlation",
    }

    a1: float
    a2: float
    a3: float
    b1: float
    b2: float
    sigma_d: float
    sigma_e: float
    gamma_d: float
    gamma_e: float
    rho: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        warn_if_level_in_percent("-b1/b2", self.b1, self.b2)

    @classmethod
    def from_real_measure(
        cls,
        *,
        a: float,
        b: float,
        c: float,
        d: float,
        sigma_d: float,
        sigma_e: float,
        gamma_d: float,
        gamma_e: float,
        rho: float = 0.0,
        lambda_d: float = 0.0,
        lambda_e: float = 0.0,
    ) -> Self:
        """Build the risk-neutral model from real-world drifts and market prices of risk.

        Parameters
        ----------
        a, b : float
            The real-world domestic drift is a + b(r_e − r_d), per year.
        c, d : float
            The real-world European drift is c(d − r_e), per year.
        sigma_d, sigma_e, gamma_d, gamma_e, rho : float
            As in `Convergence`.
        lambda_d, lambda_e : float, default 0
            λ for each rate. Where γ = 0 the market price of risk is λ, which adds −λσ to the constant of the
            drift. Otherwise it is λr^(1−γ), so λ√r in the CIR type, which adds −λσ to the slope.

        Returns
        -------
        Convergence
            The risk-neutral model. It does not keep the real-world drifts.
        """
        given = {"a": a, "b": b, "c": c, "d": d, "sigma_d": sigma_d, "sigma_e": sigma_e}
        for name, value in {**given, "lambda_d": lambda_d, "lambda_e": lambda_e}.items():
            number(name, value)
        premium_d, premium_e = lambda_d * sigma_d, lambda_e * sigma_e
        return cls(
            a1=a - (0 if gamma_d else premium_d),
            a2=-b - (premium_d if gamma_d else 0),
            a3=b,
            b1=c * d - (0 if gamma_e else premium_e),
            b2=-c - (premium_e if gamma_e else 0),
            sigma_d=sigma_d,
            sigma_e=sigma_e,
            gamma_d=gamma_d,
            gamma_e=gamma_e,
            rho=rho,
        )

    @property
    def european(self) -> CKLS:
        """The one-factor model of the European rate, which prices European bonds."""
        return CKLS(alpha=self.b1, beta=self.b2, sigma=self.sigma_e, gamma=self.gamma_e)

    @property
    def names(self) -> tuple[str, ...]:
        return ("r_d", "r_e")

    def rate_variables(self) -> tuple[int, ...]:
        return (0, 1)

    def linear_system(self) -> LinearSystem:
        return LinearSystem(
            intercept=np.array([self.a1, self.b1]),
            slope=np.array([[self.a2, self.a3], [0, self.b2]]),
            sigma=np.array([self.sigma_d, self.sigma_e]),
            gamma=np.array([self.gamma_d, self.gamma_e]),
            correlation=np.array([[1, self.rho], [self.rho, 1]]),
            weights=np.array([1.0, 0.0]),
        )


@dataclass(frozen=True, kw_only=True)
class ThreeFactorConvergence(LinearSystemModel):
    """A convergence model whose European rate is the sum r₁ + r₂ of two factors (Stehlíková and Zíková).

    The state is (r_d, r_1, r_2), and the model prices domestic bonds. Under the risk-neutral measure::

        dr_d = (a₁ + a₂ r_d + a₃ r₁ + a₄ r₂) dt + σ_d r_d^γ_d dw_d
        dr₁  = (b₁ + b₂ r₁) dt + σ₁ r₁^γ₁ dw₁
        dr₂  = (c₁ + c₂ r₂) dt + σ₂ r₂^γ₂ dw₂

    Parameters
    ----------
    a1, a2, a3, a4 : float
        The domestic drift, per year.
    b1, b2, c1, c2 : float
        The drifts of the two European factors, per year.
    sigma_d, sigma_1, sigma_2 : float
        The scales of the volatilities, non-negative.
    gamma_d, gamma_1, gamma_2 : float
        The exponents of the volatilities, non-negative.
    rho_d1, rho_d2, rho_12 : float, default 0
        The correlations of the three pairs of shocks.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.ThreeFactorConvergence(
    ...     a1=0, a2=-1, a3=1, a4=1, b1=0.06, b2=-3, c1=0.002, c2=-0.2,
    ...     sigma_d=0.02, sigma_1=0.05, sigma_2=0.05, gamma_d=0.5, gamma_1=0.5, gamma_2=0.5,
    ... )
    >>> print(f"{sr.zero_yield(model, 1, (0.04, 0.02, 0.01)):.4%}")
    3.6319%
    """

    roles = {
        **dict.fromkeys(("a1", "a2", "a3", "a4", "b1", "b2", "c1", "c2"), "other"),
        **dict.fromkeys(("sigma_d", "sigma_1", "sigma_2"), "volatility"),
        **dict.fromkeys(("gamma_d", "gamma_1", "gamma_2"), "exponent"),
        **dict.fromkeys(("rho_d1", "rho_d2", "rho_12"), "correlation"),
    }

    a1: float
    a2: float
    a3: float
    a4: float
    b1: float
    b2: float
    c1: float
    c2: float
    sigma_d: float
    sigma_1: float
    sigma_2: float
    gamma_d: float
    gamma_1: float
    gamma_2: float
    rho_d1: float = 0.0
    rho_d2: float = 0.0
    rho_12: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        warn_if_level_in_percent("-b1/b2", self.b1, self.b2)
        warn_if_level_in_percent("-c1/c2", self.c1, self.c2)

    @property
    def european(self) -> FactorSum:
        """The two-factor model of the European rate, with the state (r_1, r_2)."""
        first = CKLS(alpha=self.b1, beta=self.b2, sigma=self.sigma_1, gamma=self.gamma_1)
        second = CKLS(alpha=self.c1, beta=self.c2, sigma=self.sigma_2, gamma=self.gamma_2)
        return FactorSum(factors=(first, second), correlation=self.rho_12)

    @property
    def names(self) -> tuple[str, ...]:
        return ("r_d", "r_1", "r_2")

    def linear_system(self) -> LinearSystem:
        d1, d2, between = self.rho_d1, self.rho_d2, self.rho_12
        return LinearSystem(
            intercept=np.array([self.a1, self.b1, self.c1]),
            slope=np.array([[self.a2, self.a3, self.a4], [0, self.b2, 0], [0, 0, self.c2]]),
            sigma=np.array([self.sigma_d, self.sigma_1, self.sigma_2]),
            gamma=np.array([self.gamma_d, self.gamma_1, self.gamma_2]),
            correlation=np.array([[1, d1, d2], [d1, 1, between], [d2, between, 1]]),
            weights=np.array([1.0, 0.0, 0.0]),
        )
