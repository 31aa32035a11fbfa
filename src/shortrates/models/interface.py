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
from shortrates.models.domains import Variable, check_linear_drift, check_variable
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
    """The base class of every model: a diffusion for the state, and the short rate as a function of the state.

    Under the risk-neutral measure, the n state variables x follow dxᵢ = μᵢ(x) dt + σᵢ(x) dwᵢ, and the short rate
    is r(x). Rates are decimals and times are years.

    To write a model, subclass this class (or `OneFactorModel`) under ``@dataclass(frozen=True, kw_only=True)``.
    List the parameters as fields, give their ``roles``, and define `variables`, `drifts` and `volatilities`.
    Define `correlation_matrix` if the shocks are correlated, and `short_rate` if it is not the first variable.
    That is enough for simulation, the PDE solver and Monte Carlo. `affine` adds exact prices, and
    `linear_system` the Vasicek-based approximation. Then try the model with `check_model`.

    Every method describes the model at its own time 0. If the coefficients change with time, override
    `time_dependent` and `at`.

    Attributes
    ----------
    roles : dict
        The role of each field, which sets its bounds in estimation. A "speed", "volatility" or "exponent" is
        non-negative, a "correlation" lies in [−1, 1], and a "level", "price_of_risk" or "other" is unbounded.
        A subclass inherits the roles of its bases, and a field that is left out has the role "other". If a
        class declares no roles, its fields are read by name: ``rho…`` and ``correlation…`` are correlations,
        ``sigma…`` volatilities and ``gamma…`` exponents. Of these, only the correlations are then bounded.
    parameter_limits : dict
        Closed bounds that replace those of a field's role, as in ``{"theta": (0, 0.2)}``.
    nonnegative_parameters : tuple of str
        Fields that cannot be negative, in addition to those that ``roles`` implies.
    settings : tuple of str
        Numeric fields that are not parameters, and that estimators therefore leave unchanged.
    rate_parameters : tuple of str
        Fields that are interest rates. A value that looks like a percentage causes a warning.
    longest_fitted : float or None
        The longest maturity, in years, of the curves to which the model was fitted. See `fitted_to`.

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

    roles: ClassVar[Mapping[str, Role]] = {}
    nonnegative_parameters: ClassVar[tuple[str, ...]] = ()
    parameter_limits: ClassVar[Mapping[str, Bounds]] = {}
    settings: ClassVar[tuple[str, ...]] = ()
    rate_parameters: ClassVar[tuple[str, ...]] = ()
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
        """List the model's parameters, including those of any model inside it.

        Returns
        -------
        dict
            The value of each parameter, under the name that `with_parameters` and the estimators use.
        """
        return {parameter.name: parameter.value for parameter in list_parameters(self)}

    def parameter_bounds(self) -> dict[str, Bounds]:
        """List the bounds within which estimators keep the parameters.

        Returns
        -------
        dict
            (lower, upper) for each name of `parameter_values`.
        """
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
        """Copy the model with some parameters changed.

        Parameters
        ----------
        **values : float
            The new values, under the names of `parameter_values`.

        Returns
        -------
        Model
            A model of the same class.
        """
        return with_parameters(self, values)

    def fitted_to(self, longest: float | None) -> Self:
        """Record the longest maturity of the data, so that pricing beyond twice that maturity causes a warning.

        Parameters
        ----------
        longest : float or None
            The maturity in years. None removes the record.

        Returns
        -------
        Model
            An equal copy of the model.
        """
        marked = copy.copy(self)
        object.__setattr__(marked, "longest_fitted", longest)
        return marked

    @property
    def last_quote(self) -> float | None:
        """The years to the last quote of a curve that the model is matched to. Pricing beyond it causes a warning."""
        return None

    @property
    @abstractmethod
    def variables(self) -> tuple[Variable, ...]:
        """The n state variables, in the order of the state. A plain class attribute will do."""

    @abstractmethod
    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        """The risk-neutral drift μᵢ of each variable, per year. Every model defines this.

        Parameters
        ----------
        state : sequence
            One entry for each variable: numbers, or arrays that broadcast against each other. Do not modify them.

        Returns
        -------
        tuple
            n entries, each a constant or computed element by element.
        """

    @abstractmethod
    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        """The coefficient σᵢ of each dwᵢ, per square root of a year. Every model defines this.

        Parameters
        ----------
        state : sequence
            One number or array for each variable, as in `drifts`.

        Returns
        -------
        tuple
            n entries, each a constant or computed element by element.
        """

    def correlation_matrix(self) -> Array:
        """The constant correlations of the Wiener processes wᵢ.

        Returns
        -------
        ndarray, shape (n, n)
            By default the identity matrix.
        """
        return np.eye(len(self.variables))

    def short_rate(self, state: Sequence[Any]) -> Any:
        """The short rate as a function of the state.

        Parameters
        ----------
        state : sequence
            One number or array for each variable, as in `drifts`.

        Returns
        -------
        float or ndarray
            The rate as a decimal. By default it is the first variable.
        """
        return state[0]

    def rate_variables(self) -> tuple[int, ...]:
        """Say which variables are short rates, rather than factors or volatilities. A shift moves only those.

        Returns
        -------
        tuple of int
            Their positions in the state. By default (0,) if the first variable is the short rate, and otherwise ().
        """
        probe = tuple(0.03 + 0.01 * np.arange(len(self.variables)))
        return (0,) if self.short_rate(probe) == probe[0] else ()

    @property
    def time_dependent(self) -> bool:
        """Whether the coefficients change with time. If so, define `at`, and leave `affine` and the like None."""
        return False

    def at(self, time: float) -> Self:
        """The model as seen from a later time, which becomes its time 0.

        Parameters
        ----------
        time : float
            Years from now.

        Returns
        -------
        Model
            A model that gives the prices at that time, given the state then. By default it is the model itself.
        """
        return self

    def break_times(self) -> tuple[float, ...]:
        """List the future times at which a coefficient has a jump or a kink. Solvers end a time step on each.

        Returns
        -------
        tuple of float
            Years from now, ascending. By default there are none.
        """
        return ()

    def reduction(self) -> Reduction | None:
        """Express this model's bond prices exactly through those of a simpler model, as `Shifted` does.

        Returns
        -------
        Reduction or None
            The simpler model, the map to its state, and the difference in ln P. Every pricing method of the
            simpler model then applies. By default None.
        """
        return None

    def given_log_prices(self, tau: Array, state: State) -> Array | None:
        """The log prices that are known by construction, such as the quotes of a matched curve.

        The method "auto" prefers them to the result of a numerical solver.

        Parameters
        ----------
        tau : ndarray
            Maturities in years.
        state : tuple of ndarray
            One array for each variable.

        Returns
        -------
        ndarray or None
            ln P where it is known, and NaN elsewhere. By default None.
        """
        return None

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep | None:
        """Supply a simulation step that replaces the general schemes.

        Parameters
        ----------
        step_of : callable
            Returns the step of another model, such as one inside this model.

        Returns
        -------
        callable or None
            ``step(state, time, dt, normals)``, which returns the next state. The state and the independent
            standard normals have the shape (variables, paths). By default None.
        """
        return None

    def own_transition(self, exact_of: Callable[[Model], Transition | None]) -> Transition | None:
        """Supply a sampler of the exact transition distribution.

        Parameters
        ----------
        exact_of : callable
            Returns the exact sampler of another model, or None if it has none.

        Returns
        -------
        callable or None
            Like the step of `own_step`, with a numpy Generator in place of the normals. By default None.
        """
        return None

    def trapezoid_error(self, state: Array, time: float, dt: float) -> Array | float:
        """The expected error of the trapezoidal rule for ∫r dt over one step, which simulations take off.

        Override it if the short rate jumps at a known time.

        Parameters
        ----------
        state : ndarray of shape (variables, paths)
            The state at the start of the step.
        time, dt : float
            The start and the length of the step, in years.

        Returns
        -------
        float or ndarray of shape (paths,)
            The rule's value less the integral, in expectation. By default 0.
        """
        return 0.0

    def branches(self) -> tuple[tuple[float, Model], ...]:
        """Describe the model as a mixture, of which one component is drawn at random just after today.

        Returns
        -------
        tuple
            Pairs (probability, model), all with the same variables. By default there are none.
        """
        return ()

    def real_world(self) -> Self:
        """The model under the real-world measure. Override it if your model has a market price of risk.

        Returns
        -------
        Model
            A copy whose `drifts` are the real-world ones, usually made by setting each price of risk to zero
            with ``dataclasses.replace``. By default it is the model itself, so the two measures coincide.
        """
        return self

    def linear_system(self) -> LinearSystem | None:
        """Declare that the drifts are linear and that each volatility is a power of its own variable.

        This enables the Vasicek-based approximation. `linear_drift` and `affine` are derived from it.

        Returns
        -------
        LinearSystem or None
            The coefficients, or None (the default) if the model is not of this form.
        """
        return None

    def linear_drift(self) -> tuple[Array, Array] | None:
        """Declare that the risk-neutral drifts are a + M x.

        Returns
        -------
        tuple or None
            (a, M) as numpy arrays of shapes (n,) and (n, n), or None if the drifts are not linear.
        """
        system = self.linear_system()
        return None if system is None else (system.intercept, system.slope)

    def affine(self) -> AffineCoefficients | None:
        """Declare that the drifts, the covariances and the short rate are affine in the state.

        This enables exact bond prices. They are computed from these coefficients alone, so let `check_model`
        compare them with `drifts` and `volatilities`.

        Returns
        -------
        AffineCoefficients or None
            The coefficients, or None if the model is not affine.
        """
        system = self.linear_system()
        return None if system is None else system.affine()

    def independent_parts(self) -> tuple[Model, ...] | None:
        """Declare that the short rate is a sum of independent variables, whose bond prices therefore multiply.

        Returns
        -------
        tuple of OneFactorModel or None
            The model of each variable. By default None.
        """
        return None

    def check_state(self, state: Any) -> State:
        """Convert a state to arrays, and raise a ValueError if it lies outside the model's domain.

        Parameters
        ----------
        state : array_like or tuple of array_like
            The short rate, or a tuple with one entry for each variable.

        Returns
        -------
        tuple of ndarray
            One array for each variable.
        """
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
        """Like `check_state`, but refuse an array of states.

        Parameters
        ----------
        state : float or tuple of float
            The short rate, or a tuple with one number for each variable.

        Returns
        -------
        tuple of float
            One number for each variable.
        """
        values = self.check_state(state)
        if any(value.size != 1 for value in values):
            raise ValueError(f"give one state (today's), not an array of states; got {reprlib.repr(state)}")
        return tuple(value.item() for value in values)

    def check_stays_in_domain_until(self, horizon: float) -> None:
        """Run `check_stays_in_domain` today and, if the coefficients change with time, at 64 later times.

        Parameters
        ----------
        horizon : float
            The last of the times, in years from now.
        """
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
