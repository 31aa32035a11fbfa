"""One-factor models with a nonlinear drift, the user's own included."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np

from shortrates.models.base import Domain, OneFactorModel, Variable
from shortrates.numerics.checks import choice


@dataclass(frozen=True, kw_only=True)
class BlackKarasinski(OneFactorModel):
    """d ln r = κ(θ − ln r) dt + σ dw (Black and Karasinski, 1991), risk-neutral. The state is r."""

    nonnegative_parameters = ("kappa", "sigma")

    kappa: float
    theta: float
    sigma: float

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (Variable("r", "positive"),)

    def drift(self, r: Any) -> Any:
        return r * (self.kappa * (self.theta - np.log(r)) + self.sigma**2 / 2)

    def volatility(self, r: Any) -> Any:
        return self.sigma * r

    def log_dynamics(self) -> tuple[float, float, float]:
        return self.kappa * self.theta, -self.kappa, self.sigma


@dataclass(frozen=True, kw_only=True)
class AitSahalia(OneFactorModel):
    """dr = (α₋₁/r + α₀ + α₁r + α₂r²) dt + σ rᵞ dw (Aït-Sahalia, 1996), risk-neutral."""

    nonnegative_parameters = ("alpha_minus1", "sigma", "gamma")

    alpha_minus1: float
    alpha0: float
    alpha1: float
    alpha2: float
    sigma: float
    gamma: float

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (Variable("r", "positive"),)

    def drift(self, r: Any) -> Any:
        return self.alpha_minus1 / r + self.alpha0 + r * (self.alpha1 + self.alpha2 * r)

    def volatility(self, r: Any) -> Any:
        return self.sigma * r**self.gamma


@dataclass(frozen=True, init=False)
class CustomModel(OneFactorModel):
    """dr = drift(r) dt + volatility(r) dw, risk-neutral, from two functions written with numpy.

    ``domain`` is ``"real"``, ``"nonnegative"`` (the rate may touch zero) or ``"positive"``.
    By default it is the widest of these on which both functions are finite and the
    volatility does not vanish inside.
    """

    drift_function: Callable[[Any], Any]
    volatility_function: Callable[[Any], Any]
    domain: Domain

    def __init__(
        self, *, drift: Callable[[Any], Any], volatility: Callable[[Any], Any], domain: Domain | None = None
    ) -> None:
        for name, function in (("drift", drift), ("volatility", volatility)):
            check_vectorised(name, function)
            object.__setattr__(self, f"{name}_function", function)
        object.__setattr__(
            self, "domain", choice("domain", domain or self._widest_domain(), get_args(Domain))
        )

    def _widest_domain(self) -> Domain:
        probes = np.array([-0.05, 0.0, 0.05])
        with np.errstate(all="ignore"):
            drift, volatility = self.drift(probes), self.volatility(probes)
        finite = np.isfinite(drift) & np.isfinite(volatility)
        if finite.all() and (volatility[1] != 0 or not volatility.any()):
            return "real"
        return "nonnegative" if finite[1] else "positive"

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (Variable("r", self.domain),)

    # Adding 0·r gives a constant the shape of r.
    def drift(self, r: Any) -> Any:
        return self.drift_function(r) + 0 * r

    def volatility(self, r: Any) -> Any:
        return self.volatility_function(r) + 0 * r

    def check_stays_in_domain(self) -> None:
        if self.domain != "nonnegative":
            return
        drift, volatility = self.drift(np.zeros(1))[0], self.volatility(np.zeros(1))[0]
        if not (drift >= 0 and volatility == 0):
            raise ValueError(
                f"a non-negative rate needs drift(0) >= 0 and volatility(0) = 0, got {drift:g} and "
                f"{volatility:g}. Change the functions, or the model's domain"
            )


def check_vectorised(name: str, function: Any) -> None:
    """Raise unless the user's function maps an array to an array or a constant."""
    try:
        with np.errstate(all="ignore"):
            np.broadcast_to(np.asarray(function(np.array([0.01, 0.05])), dtype=float), 2)
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"{name} must be a function of a numpy array (use np.sqrt, not math.sqrt); it failed: {error}"
        ) from error
