"""One-factor models with a nonlinear drift, the user's own included."""

import copy
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, Self, get_args

import numpy as np

from shortrates.errors import InputWarning
from shortrates.models.base import Domain, OneFactorModel, Variable
from shortrates.models.keywords import Keyword, keywords_of
from shortrates.models.parameters import Parameter
from shortrates.models.roles import Bounds, Role
from shortrates.models.slips import warn_caller
from shortrates.numerics.checks import choice, finite_array, number


@dataclass(frozen=True, kw_only=True)
class BlackKarasinski(OneFactorModel):
    """The model of Black and Karasinski (1991): d ln r = κ(θ − ln r) dt + σ dw, risk-neutral.

    The rate is lognormal, and therefore positive. The state that you pass is r, not ln r.

    Parameters
    ----------
    kappa : float
        κ ≥ 0, the speed of mean reversion, per year.
    theta : float
        θ, the long-run mean of ln r. For a median rate of 4%, pass ``np.log(0.04)``.
    sigma : float
        σ ≥ 0, the volatility of ln r, per square root of a year.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> model = sr.BlackKarasinski(kappa=0.5, theta=np.log(0.04), sigma=0.3)
    >>> print(f"{sr.zero_yield(model, 5, 0.03):.4%}")
    3.7314%
    """

    roles = {"kappa": "speed", "theta": "level", "sigma": "volatility"}

    kappa: float
    theta: float
    sigma: float

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.theta >= 0 and self.kappa:
            warn_caller(
                f"theta is the long-run level of ln r, so {self.theta:g} means a rate of 100% a year or more; "
                "for 4%, pass np.log(0.04), which is -3.22",
                InputWarning,
            )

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
    """The nonlinear drift of Aït-Sahalia (1996): dr = (α₋₁/r + α₀ + α₁r + α₂r²) dt + σ rᵞ dw, risk-neutral.

    Mean reversion can be weak at ordinary rates and strong at very low and very high ones. The rate is positive.

    Parameters
    ----------
    alpha_minus1 : float
        α₋₁ ≥ 0, which pushes the rate away from zero.
    alpha0, alpha1, alpha2 : float
        α₀, α₁ and α₂, for rates as decimals and time in years. A negative α₂ pulls high rates down.
    sigma : float
        σ ≥ 0, the scale of the volatility.
    gamma : float
        γ ≥ 0, the elasticity of the volatility with respect to the rate.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.AitSahalia(alpha_minus1=0.0007, alpha0=-0.035, alpha1=0.7, alpha2=-4, sigma=0.8, gamma=1.5)
    >>> print(f"{sr.zero_yield(model, 1, 0.05):.4%}")
    5.2013%
    """

    roles = {
        **dict.fromkeys(("alpha_minus1", "alpha0", "alpha1", "alpha2"), "other"),
        "sigma": "volatility",
        "gamma": "exponent",
    }
    nonnegative_parameters = ("alpha_minus1",)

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

    def check_stays_in_domain(self) -> None:
        if self.alpha_minus1 == 0 and self.alpha0 < 0:
            raise ValueError(
                f"the drift pushes r below zero, where the model is undefined: alpha0 is {self.alpha0:g} and "
                "alpha_minus1 is 0. Make one of them positive"
            )


@dataclass(frozen=True, init=False)
class CustomModel(OneFactorModel):
    """A one-factor model made from two functions: dr = drift(r) dt + volatility(r) dw, risk-neutral.

    The parameters of the model are those arguments of the functions that have a number as their default, as in
    ``lambda r, kappa=0.5, theta=0.04: kappa * (theta - r)``. Estimators fit them, and `Model.with_parameters`
    changes them. An argument with the same name and default in both functions is one parameter. A number written
    inside a function, or passed in place of a function, is not a parameter and is never estimated.

    Parameters
    ----------
    drift, volatility : callable or float
        A constant, or a function ``f(r)`` or ``f(r, t)`` written with numpy. It is given an array of rates as
        decimals, and one time t in years. The time comes second, and must have no default.
    domain : {"real", "nonnegative", "positive"}, optional
        The values that the rate can take. A nonnegative rate may touch zero. By default it is the widest domain
        on which both functions are finite and the volatility does not vanish in the interior.
    breaks : sequence of float, optional
        The times, in years, at which a function has a jump or a kink.
    bounds : dict, optional
        (lower, upper) by parameter, for estimation.
    roles : dict, optional
        The role by parameter, as in ``{"kappa": "speed"}``. It bounds a parameter that ``bounds`` leaves out.

    Attributes
    ----------
    drift_function, volatility_function : callable
        The two functions.
    keywords : tuple
        The parameters that were found in their signatures.
    clock : float
        The t that the functions receive at the model's time 0. `Model.at` advances it.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> model = sr.CustomModel(
    ...     drift=lambda r, kappa=0.5, theta=0.04: kappa * (theta - r), volatility=lambda r: 0.1 * np.sqrt(r)
    ... )
    >>> model.parameter_values(), model.domain
    ({'kappa': 0.5, 'theta': 0.04}, 'nonnegative')
    """

    drift_function: Callable[..., Any]
    volatility_function: Callable[..., Any]
    domain: Domain
    breaks: tuple[float, ...]
    clock: float
    keywords: tuple[Keyword, ...] = field(init=False)

    def __init__(
        self, *, drift: Callable[..., Any] | float, volatility: Callable[..., Any] | float,
        domain: Domain | None = None, breaks: Sequence[float] = (),
        bounds: Mapping[str, Bounds] | None = None, roles: Mapping[str, Role] | None = None,
    ) -> None:  # fmt: skip
        for name, given in (("drift", drift), ("volatility", volatility)):
            function = given if callable(given) else partial(_constant, number(name, given))
            _check_argument_names(name, function)
            check_vectorised(name, function, *[0.0] * _takes_time(function))
            object.__setattr__(self, f"{name}_function", function)
        object.__setattr__(self, "breaks", tuple(np.unique(finite_array("breaks", breaks, 0.0)).tolist()))
        object.__setattr__(self, "clock", 0.0)
        functions = {"drift": self.drift_function, "volatility": self.volatility_function}
        keywords = keywords_of(functions, {} if bounds is None else bounds, {} if roles is None else roles)
        object.__setattr__(self, "keywords", keywords)
        object.__setattr__(self, "roles", dict(roles or {}))
        object.__setattr__(self, "_given_domain", domain)
        object.__setattr__(
            self, "domain", choice("domain", domain or self._widest_domain(), get_args(Domain))
        )

    def own_parameters(self) -> list[Parameter]:
        """List the parameters in the functions' signatures. `Model.parameter_values` is built on this.

        Returns
        -------
        list
            A record of each parameter's name, value, bounds and role.
        """
        return [
            Parameter(each.name, each.value, each.bounds, (each.name,), each.role) for each in self.keywords
        ]

    def with_own_parameters(self, values: Mapping[str, float]) -> Self:
        """Copy the model with some parameters changed. `Model.with_parameters` is built on this.

        Parameters
        ----------
        values : dict
            The new values by name.

        Returns
        -------
        CustomModel
            The copy. Its domain is inferred again, unless one was given.
        """
        other = self.fitted_to(None)
        keywords = tuple(
            each.at(values[each.name]) if each.name in values else each for each in self.keywords
        )
        object.__setattr__(other, "keywords", keywords)
        object.__setattr__(other, "domain", vars(self)["_given_domain"] or other._widest_domain())
        return other

    @cached_property
    def _timed(self) -> tuple[bool, bool]:
        return _takes_time(self.drift_function), _takes_time(self.volatility_function)

    @property
    def time_dependent(self) -> bool:
        return any(self._timed)

    def at(self, time: float) -> Self:
        if not self.time_dependent:
            return self
        later = copy.copy(self)
        object.__setattr__(later, "clock", self.clock + time)
        return later

    def break_times(self) -> tuple[float, ...]:
        return tuple(time - self.clock for time in self.breaks if time > self.clock)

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

    def _value(self, name: str, timed: bool, r: Any) -> Any:
        # A default is left to the function, which may need it to be a whole number.
        changed = {
            each.argument: each.value
            for each in self.keywords
            if name in each.functions and each.value != each.default
        }
        function = partial(getattr(self, f"{name}_function"), **changed)
        # Adding 0·r gives a constant the shape of r.
        if not timed:
            return function(r) + 0 * r
        if np.ndim(self.clock) == 0:
            return function(r, self.clock) + 0 * r
        # The user's function is promised one time a call, so that it may branch on it.
        rates, times = np.broadcast_arrays(r, self.clock)
        order = np.argsort(times, axis=None, kind="stable")
        distinct, starts = np.unique(times.flat[order], return_index=True)
        values = np.empty(rates.shape)
        for time, chosen in zip(distinct.tolist(), np.split(order, starts[1:]), strict=True):
            values.flat[chosen] = function(rates.flat[chosen], time)
        return values

    def drift(self, r: Any) -> Any:
        return self._value("drift", self._timed[0], r)

    def volatility(self, r: Any) -> Any:
        return self._value("volatility", self._timed[1], r)

    def check_stays_in_domain(self) -> None:
        if self.domain != "nonnegative":
            return
        drift, volatility = self.drift(np.zeros(1))[0], self.volatility(np.zeros(1))[0]
        if not (drift >= 0 and volatility == 0):
            raise ValueError(
                f"a non-negative rate needs drift(0) >= 0 and volatility(0) = 0, got {drift:g} and "
                f"{volatility:g}. Change the functions, or the model's domain"
            )


def _constant(value: float, r: Any) -> float:
    return value


def _takes_time(function: Callable[..., Any]) -> bool:
    """Whether it needs a second argument. One with a default, as in ``lambda r, k=k``, is not the time."""
    try:
        inspect.signature(function).bind(0.0)
    except TypeError:
        return True
    except ValueError:  # compiled functions may have no signature
        pass
    return False


def _check_argument_names(name: str, function: Callable[..., Any]) -> None:
    """Arguments go by position, so names that say otherwise show a slip. Textbooks write μ(t, r)."""
    try:
        names = list(inspect.signature(function).parameters)
    except ValueError:
        return
    place = next((i for i, each in enumerate(names) if each in ("t", "time")), None)
    written, remedy = f"{name}({', '.join(names)})", f"write {name}(r, t), with no default for t"
    if place == 0 and _takes_time(function):
        raise ValueError(f"{written} has the time first, but the rate comes first; {remedy}")
    if place is not None and not _takes_time(function):
        warn_caller(f"{written} is given the rate alone, never the time; {remedy}", InputWarning)


def check_vectorised(name: str, function: Any, *others: float) -> None:
    """Raise unless the user's function maps an array to an array or a constant."""
    try:
        with np.errstate(all="ignore"):
            np.broadcast_to(np.asarray(function(np.array([0.01, 0.05]), *others), dtype=float), 2)
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"{name} must be a function of a numpy array (use np.sqrt, not math.sqrt); it failed: {error}"
        ) from error
