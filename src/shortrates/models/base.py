"""What every model tells the methods about itself."""

from __future__ import annotations

import copy
import dataclasses
import inspect
import reprlib
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, Self

import numpy as np

from shortrates.errors import InputWarning
from shortrates.models.coefficients import AffineCoefficients, LinearSystem
from shortrates.models.domains import Domain as Domain
from shortrates.models.domains import Variable as Variable
from shortrates.models.domains import check_correlation as check_correlation
from shortrates.models.domains import check_linear_drift, check_variable
from shortrates.models.parameters import list_parameters, with_parameters
from shortrates.models.roles import Bounds, Role, field_bounds, nonnegative_fields, own_roles
from shortrates.models.slips import unstacked_advice, warn_if_percent
from shortrates.numerics.checks import Array, number

State = tuple[Array, ...]
#: (state, time, duration, independent standard normals) → next state. Both arrays are (variables, paths).
TimedStep = Callable[[Array, float, float, Array], Array]
#: The same, with a generator in place of the normals.
Transition = Callable[[Array, float, float, "np.random.Generator"], Array]

_TIMES_CHECKED = 65


@dataclass(frozen=True, kw_only=True)
class Model(ABC):
    """A diffusion dxᵢ = driftᵢ(x) dt + volatilityᵢ(x) dwᵢ and a short rate r(x), under the risk-neutral measure.

    To state a model, subclass this (or `OneFactorModel`) under ``@dataclass(frozen=True, kw_only=True)``.
    List the parameters as fields, give their `roles`, and define `variables`, `drifts` and `volatilities`.
    Define `correlation_matrix` if the shocks are correlated, and `short_rate` if it is not the first variable.
    That is enough for simulation, the PDE solver and Monte Carlo. `affine` adds exact prices, and
    `linear_system` the Vasicek-based approximation. Then try the model with `check_model`.

    Rates are decimals and times are years. Every method describes the model at its own time 0. A model whose
    coefficients change with time sets `time_dependent` and defines `at`.

    Examples
    --------
    >>> from dataclasses import dataclass
    >>> import shortrates as sr
    >>> @dataclass(frozen=True, kw_only=True)
    ... class MovingLevel(sr.Model):
    ...     kappa: float
    ...     sigma: float
    ...     eta: float
    ...     roles = {"kappa": "speed", "sigma": "volatility", "eta": "volatility"}
    ...     variables = (sr.Variable("r", "real"), sr.Variable("level", "real"))
    ...
    ...     def drifts(self, state):
    ...         r, level = state
    ...         return self.kappa * (level - r), 0.0
    ...
    ...     def volatilities(self, state):
    ...         return self.sigma, self.eta
    >>> sr.check_model(MovingLevel(kappa=0.5, sigma=0.01, eta=0.005), (0.03, 0.04)).passed
    True
    """

    #: The role of each field. A speed, volatility or exponent is non-negative, and a correlation lies in [−1, 1].
    #: A subclass names only the fields that it adds or changes.
    roles: ClassVar[Mapping[str, Role]] = {}
    #: Parameters that cannot be negative. Those that `roles` implies are added.
    nonnegative_parameters: ClassVar[tuple[str, ...]] = ()
    #: Closed bounds by field, in place of those of its role.
    parameter_limits: ClassVar[Mapping[str, Bounds]] = {}
    #: Fields that hold numbers but are no parameters, so that no estimator moves them.
    settings: ClassVar[tuple[str, ...]] = ()
    #: Parameters that are levels of a rate, and so are easily given in percent.
    rate_parameters: ClassVar[tuple[str, ...]] = ()
    #: The longest maturity of the curves that the model was fitted to. See `fitted_to`.
    longest_fitted: ClassVar[float | None] = None

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if own_roles(cls):
            cls.nonnegative_parameters = nonnegative_fields(cls)
        elif "roles" in inspect.get_annotations(cls) and "roles" not in vars(cls):
            # A field of that name must not take the inherited roles for its default.
            cls.roles = dataclasses.field()

    def __post_init__(self) -> None:
        for field in fields(self):
            if field.type in ("float", float):
                value = number(field.name, getattr(self, field.name), *field_bounds(self, field.name))
                object.__setattr__(self, field.name, value)
        for name in self.rate_parameters:
            warn_if_percent(f"{name} =", getattr(self, name))

    def parameter_values(self) -> dict[str, float]:
        """Every number that defines the model, under the names that estimators and ``fixed=`` use."""
        return {parameter.name: parameter.value for parameter in list_parameters(self)}

    def parameter_bounds(self) -> dict[str, Bounds]:
        return {parameter.name: parameter.bounds for parameter in list_parameters(self)}

    def parameter_roles(self) -> dict[str, Role]:
        """The role of each parameter, under the names of `parameter_values`.

        Returns
        -------
        dict
            Each value is "speed" (of mean reversion), "level" (the long-run mean of a variable), "volatility",
            "correlation", "exponent" (of the state, in a volatility), "price_of_risk" or "other".

        Examples
        --------
        >>> import shortrates as sr
        >>> sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.1, gamma=0.5).parameter_roles()
        {'alpha': 'other', 'beta': 'other', 'sigma': 'volatility', 'gamma': 'exponent'}
        """
        return {parameter.name: parameter.role for parameter in list_parameters(self)}

    def with_parameters(self, **values: float) -> Self:
        """The same form with other values."""
        return with_parameters(self, values)

    def fitted_to(self, longest: float | None) -> Self:
        """An equal model that warns when priced well beyond the maturity ``longest``. None removes the mark."""
        marked = copy.copy(self)
        object.__setattr__(marked, "longest_fitted", longest)
        return marked

    @property
    @abstractmethod
    def variables(self) -> tuple[Variable, ...]:
        """The n state variables, in the order of the state. A plain class attribute will do."""

    @abstractmethod
    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        """The risk-neutral drift of each variable, per year.

        ``state`` has one entry for each variable: numbers, or arrays that broadcast against each other.
        Return a tuple of n entries, each a constant or computed element by element. Leave ``state`` unchanged.
        """

    @abstractmethod
    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        """The coefficient of each dwᵢ, per square root of a year. Given and returned as in `drifts`."""

    def correlation_matrix(self) -> Array:
        """The constant correlations of the dwᵢ, as a numpy array of shape (n, n). By default the identity."""
        return np.eye(len(self.variables))

    def short_rate(self, state: Sequence[Any]) -> Any:
        """The short rate at ``state``, which is given as in `drifts`. By default the first variable."""
        return state[0]

    def rate_variables(self) -> tuple[int, ...]:
        """The positions of the variables that are short rates, rather than factors or volatilities."""
        probe = tuple(0.03 + 0.01 * np.arange(len(self.variables)))
        return (0,) if self.short_rate(probe) == probe[0] else ()

    @property
    def time_dependent(self) -> bool:
        """Whether the coefficients change with time. If so, define `at`, and leave `affine` and the like None."""
        return False

    def at(self, time: float) -> Self:
        """The model as it stands ``time`` years from now, with its clock set back to 0.

        Its coefficients are those of that time, and its prices are the prices then, given the state then.
        """
        return self

    def break_times(self) -> tuple[float, ...]:
        """The times ahead at which a coefficient jumps or bends, ascending. Steps end on them."""
        return ()

    def reduction(self) -> Reduction | None:
        """This model's prices in terms of another's, which then serves every pricing method."""
        return None

    def given_log_prices(self, tau: Array, state: State) -> Array | None:
        """ln P where the model is defined by its price, and NaN elsewhere. ``auto`` prefers it to a solver's."""
        return None

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep | None:
        """A simulation step to replace the general ones. ``step_of`` gives that of a model inside this one."""
        return None

    def own_transition(self, exact_of: Callable[[Model], Transition | None]) -> Transition | None:
        """A draw from the exact law. ``exact_of`` gives that of a model inside this one, if it has one."""
        return None

    def branches(self) -> tuple[tuple[float, Model], ...]:
        """(probability, model) if this is a lottery among models of the same variables, drawn just after today."""
        return ()

    def real_world(self) -> Self:
        """The model whose drifts are the real-world ones. By default the two measures coincide.

        Return a copy with each market price of risk set to zero, as by ``dataclasses.replace``.
        """
        return self

    def linear_system(self) -> LinearSystem | None:
        """A `LinearSystem` if the drifts are linear and each volatility is a power of its own variable, or None.

        It gives the Vasicek-based approximation, and `linear_drift` and `affine` follow from it.
        """
        return None

    def linear_drift(self) -> tuple[Array, Array] | None:
        """(a, M), numpy arrays of shapes (n,) and (n, n), if the drifts are a + M x. Otherwise None."""
        system = self.linear_system()
        return None if system is None else (system.intercept, system.slope)

    def affine(self) -> AffineCoefficients | None:
        """`AffineCoefficients` if the drifts, covariances and short rate are affine in the state, or None.

        It gives exact bond prices. They are computed from these coefficients alone, so let `check_model`
        compare them with `drifts` and `volatilities`.
        """
        system = self.linear_system()
        return None if system is None else system.affine()

    def independent_parts(self) -> tuple[OneFactorModel, ...] | None:
        """A `OneFactorModel` for each variable, if they are independent and sum to the short rate. Otherwise None."""
        return None

    def check_state(self, state: Any) -> State:
        """Return the state as one array a variable, or raise if it lies outside the domain."""
        variables = self.variables
        if len(variables) == 1:
            state = (state,)
        elif not isinstance(state, tuple | list) or len(state) != len(variables):
            names = ", ".join(variable.name for variable in variables)
            raise ValueError(
                f"the state of {type(self).__name__} is a tuple ({names}), got {reprlib.repr(state)}"
                + unstacked_advice(state, len(variables))
            )
        elif isinstance(state, list) and all(isinstance(x, tuple) and len(x) == len(state) for x in state):
            warnings.warn(
                f"the state {state} looks transposed: its first entry is read as the values of "
                f"{variables[0].name}, not as one state. For a list of states pass tuple(zip(*states))",
                InputWarning,
                stacklevel=2,
            )
        return tuple(
            check_variable(*pair, type(self).__name__) for pair in zip(variables, state, strict=True)
        )

    def check_one_state(self, state: Any) -> tuple[float, ...]:
        """`check_state` for a caller that takes no arrays."""
        values = self.check_state(state)
        if any(value.size != 1 for value in values):
            raise ValueError(f"give one state, today's, not an array of them; got {reprlib.repr(state)}")
        return tuple(value.item() for value in values)

    def check_stays_in_domain_until(self, horizon: float) -> None:
        """`check_stays_in_domain` now and, if the coefficients change, at a sample of later times."""
        self.check_stays_in_domain()
        for time in np.linspace(0, horizon, _TIMES_CHECKED)[1:] if self.time_dependent else ():
            try:
                self.at(float(time)).check_stays_in_domain()
            except ValueError as error:
                raise ValueError(f"at time {time:.4g}, {error}") from None

    def check_stays_in_domain(self) -> None:
        """Raise if the drift can push a non-negative variable below zero, where the model is undefined."""
        drift = self.linear_drift()
        if drift is not None:
            check_linear_drift(self.variables, *drift)


@dataclass(frozen=True, kw_only=True)
class OneFactorModel(Model):
    """dr = drift(r) dt + volatility(r) dw, under the risk-neutral measure. The state is the short rate r.

    A subclass is a dataclass, as for `Model`, and defines `variables`, `drift` and `volatility`. Both methods
    are given numbers and arrays, and the series methods differentiate them by passing Taylor series and
    symbols. So write them with arithmetic and smooth functions of numpy, such as np.sqrt, np.exp and np.log.

    Examples
    --------
    >>> from dataclasses import dataclass
    >>> import shortrates as sr
    >>> @dataclass(frozen=True, kw_only=True)
    ... class ThreeHalves(sr.OneFactorModel):
    ...     kappa: float
    ...     theta: float
    ...     sigma: float
    ...     roles = {"kappa": "speed", "theta": "level", "sigma": "volatility"}
    ...     variables = (sr.Variable("r", "positive"),)
    ...
    ...     def drift(self, r):
    ...         return self.kappa * r * (self.theta - r)
    ...
    ...     def volatility(self, r):
    ...         return self.sigma * r**1.5
    >>> sr.check_model(ThreeHalves(kappa=4, theta=0.05, sigma=1), 0.03)
    ThreeHalves passed every check.
    """

    @abstractmethod
    def drift(self, r: Any) -> Any:
        """The risk-neutral drift at the rate ``r``, per year, element by element."""

    @abstractmethod
    def volatility(self, r: Any) -> Any:
        """The coefficient of dw at the rate ``r``, per square root of a year, element by element."""

    def variance(self, r: Any) -> Any:
        """The squared volatility. Override it where it is smoother than the volatility, as σ²r is at r = 0."""
        return self.volatility(r) ** 2

    def log_dynamics(self) -> tuple[float, float, float] | None:
        """(a, b, σ) if d ln r = (a + b ln r) dt + σ dw, or None. It gives exact simulation and likelihoods."""
        return None

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return (self.drift(state[0]),)

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return (self.volatility(state[0]),)


@dataclass(frozen=True, kw_only=True)
class LinearSystemModel(Model):
    """A model of several variables that its `linear_system` describes in full."""

    @property
    @abstractmethod
    def names(self) -> tuple[str, ...]: ...

    @abstractmethod
    def linear_system(self) -> LinearSystem: ...

    def __post_init__(self) -> None:
        super().__post_init__()
        check_correlation(self.correlation_matrix(), len(self.names))

    @property
    def variables(self) -> tuple[Variable, ...]:
        gammas = self.linear_system().gamma
        return tuple(
            Variable(name, "nonnegative" if gamma else "real")
            for name, gamma in zip(self.names, gammas, strict=True)
        )

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        system = self.linear_system()
        return tuple(a + _combine(row, state) for a, row in zip(system.intercept, system.slope, strict=True))

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        system = self.linear_system()
        return tuple(s * x**g for s, g, x in zip(system.sigma, system.gamma, state, strict=True))

    def correlation_matrix(self) -> Array:
        return self.linear_system().correlation

    def short_rate(self, state: Sequence[Any]) -> Any:
        system = self.linear_system()
        return system.offset + _combine(system.weights, state)


@dataclass(frozen=True, eq=False)
class Reduction:
    """ln P(τ, s) = ln P of ``model`` at (τ, ``state(s)``) + ``log_price_gap(τ, s)``, exactly."""

    model: Model
    state: Callable[[State], State]
    log_price_gap: Callable[[Array, State], Array | float]
    #: The two short rates differ by a known function of time, and the two states by known amounts.
    #: Then paths, densities and options carry over as well as prices.
    is_shift: bool = False

    def then(self, inner: Reduction) -> Reduction:
        return Reduction(
            inner.model,
            lambda state: inner.state(self.state(state)),
            lambda tau, state: self.log_price_gap(tau, state) + inner.log_price_gap(tau, self.state(state)),
            self.is_shift and inner.is_shift,
        )


def as_state(values: Any) -> Any:
    """One value a variable, in the form that the public functions take."""
    return tuple(values) if len(values) > 1 else values[0]


def require_model(model: Any) -> Model:
    """Return ``model``, or raise if it is something else."""
    if not isinstance(model, Model):
        if isinstance(getattr(model, "model", None), Model):
            raise ValueError(
                f"model must be a model, not a {type(model).__name__}; pass fit.model and fit.state"
            )
        raise ValueError(f"model must be a model such as Vasicek(...), got {model!r:.200}")
    return model


#: The name of `require_model` in the released interface. `shortrates.check_model` is another function.
check_model = require_model


def _combine(weights: Array, state: Sequence[Any]) -> Any:
    return sum(weight * x for weight, x in zip(weights, state, strict=True) if weight)
