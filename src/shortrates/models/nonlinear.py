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
    """d ln r = κ(θ − ln r) dt + σ dw (Black and Karasinski, 1991), risk-neutral. The state is r."""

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
    """dr = (α₋₁/r + α₀ + α₁r + α₂r²) dt + σ rᵞ dw (Aït-Sahalia, 1996), risk-neutral."""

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
    """dr = drift(r) dt + volatility(r) dw, risk-neutral, from two functions written with numpy.

    Either may be a constant, or take the time in years as a second argument: ``drift(r, t)``.
    ``breaks`` lists the times at which such a function jumps or bends.

    ``domain`` is ``"real"``, ``"nonnegative"`` (the rate may touch zero) or ``"positive"``.
    By default it is the widest of these on which both functions are finite and the
    volatility does not vanish inside.

    Arguments with a number as their default are the model's parameters, which estimators fit:
    ``lambda r, kappa=0.5, theta=0.04: kappa * (theta - r)``. ``bounds`` maps their names to (low, high).
    ``roles`` maps them to roles, as in ``{"kappa": "speed"}``, which bound those that ``bounds`` leaves out.
    """

    drift_function: Callable[..., Any]
    volatility_function: Callable[..., Any]
    domain: Domain
    breaks: tuple[float, ...]
    #: The time that the functions are given at the model's time 0.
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
        return [
            Parameter(each.name, each.value, each.bounds, (each.name,), each.role) for each in self.keywords
        ]

    def with_own_parameters(self, values: Mapping[str, float]) -> Self:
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
