"""What every model tells the methods about itself."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, Literal, Self

import numpy as np

from shortrates.models.coefficients import AffineCoefficients, LinearSystem
from shortrates.models.parameters import Bounds, field_bounds, list_parameters, with_parameters
from shortrates.numerics.checks import Array, finite_array, number

Domain = Literal["real", "nonnegative", "positive"]
State = tuple[Array, ...]


@dataclass(frozen=True)
class Variable:
    """A state variable. A ``nonnegative`` one may sit at zero; a ``positive`` one never gets there."""

    name: str
    domain: Domain


@dataclass(frozen=True, kw_only=True)
class Model(ABC):
    """A diffusion dxᵢ = driftᵢ(x) dt + volatilityᵢ(x) dwᵢ and a short rate r(x).

    The drifts are risk-neutral. A subclass supplies `variables`, `drifts` and `volatilities`,
    which is enough for simulation, the PDE solver and Monte Carlo. `linear_system` and
    `affine` unlock the approximations and exact prices.
    """

    #: Parameters that cannot be negative.
    nonnegative_parameters: ClassVar[tuple[str, ...]] = ()
    #: Other closed bounds, by field.
    parameter_limits: ClassVar[Mapping[str, Bounds]] = {}
    #: Fields that hold numbers but are no parameters, so that no estimator moves them.
    settings: ClassVar[tuple[str, ...]] = ()
    #: The longest maturity of the curves that the model was fitted to. See `fitted_to`.
    longest_fitted: ClassVar[float | None] = None

    def __post_init__(self) -> None:
        for field in fields(self):
            if field.type in ("float", float):
                value = number(field.name, getattr(self, field.name), *field_bounds(self, field.name))
                object.__setattr__(self, field.name, value)

    def parameter_values(self) -> dict[str, float]:
        """Every number that defines the model, under the names that estimators and ``fixed=`` use."""
        return {parameter.name: parameter.value for parameter in list_parameters(self)}

    def parameter_bounds(self) -> dict[str, Bounds]:
        return {parameter.name: parameter.bounds for parameter in list_parameters(self)}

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
    def variables(self) -> tuple[Variable, ...]: ...

    @abstractmethod
    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]: ...

    @abstractmethod
    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]: ...

    def correlation_matrix(self) -> Array:
        return np.eye(len(self.variables))

    def short_rate(self, state: Sequence[Any]) -> Any:
        return state[0]

    def real_world(self) -> Self:
        """The model whose drifts are the real-world ones: every market price of risk set to zero."""
        return self

    def linear_system(self) -> LinearSystem | None:
        """The coefficients, if the drifts are linear and each volatility is a power of its own variable."""
        return None

    def linear_drift(self) -> tuple[Array, Array] | None:
        """(a, M) if the drifts are a + M x."""
        system = self.linear_system()
        return None if system is None else (system.intercept, system.slope)

    def affine(self) -> AffineCoefficients | None:
        """The coefficients, if drifts and covariances are affine in the state."""
        system = self.linear_system()
        return None if system is None else system.affine()

    def independent_parts(self) -> tuple[OneFactorModel, ...] | None:
        """One-factor models whose bond prices multiply to this model's, if there are such."""
        return None

    def check_state(self, state: Any) -> State:
        """Return the state as one array a variable, or raise if it lies outside the domain."""
        variables = self.variables
        if len(variables) == 1:
            state = (state,)
        elif not isinstance(state, tuple | list) or len(state) != len(variables):
            names = ", ".join(variable.name for variable in variables)
            raise ValueError(f"the state of {type(self).__name__} is a tuple ({names}), got {state!r}")
        return tuple(self._check_variable(*pair) for pair in zip(variables, state, strict=True))

    def _check_variable(self, variable: Variable, values: Any) -> Array:
        name = f"the state variable {variable.name}"
        if variable.domain == "real":
            return finite_array(name, values)
        reason = (
            f": this {type(self).__name__} model is not defined for negative values. "
            "For negative rates use a Gaussian model (Vasicek, or gamma = 0)"
        )
        array = finite_array(name, values, 0.0, reason)
        if variable.domain == "positive" and not array.all():
            raise ValueError(f"{name} must be positive in the {type(self).__name__} model, got 0")
        return array

    def check_stays_in_domain(self) -> None:
        """Raise if the drift can push a non-negative variable below zero, where the model is undefined."""
        drift = self.linear_drift()
        if drift is None:
            return
        intercept, slope = drift
        for i, variable in enumerate(self.variables):
            if variable.domain == "real":
                continue
            causes = [f"its constant term is {intercept[i]:g}"] if intercept[i] < 0 else []
            causes += [
                f"it has the term {slope[i, j]:g}·{other.name}, which can be negative"
                for j, other in enumerate(self.variables)
                if j != i and (slope[i, j] < 0 or (slope[i, j] > 0 and other.domain == "real"))
            ]
            if causes:
                raise ValueError(
                    f"the drift pushes {variable.name} below zero, where its volatility is undefined: "
                    f"{causes[0]}. Change that term or use gamma = 0. "
                    "The vasicek_based approximation does not need the process to stay non-negative"
                )


@dataclass(frozen=True, kw_only=True)
class OneFactorModel(Model):
    """dr = drift(r) dt + volatility(r) dw. Both accept arrays, Taylor series and symbols."""

    @abstractmethod
    def drift(self, r: Any) -> Any: ...

    @abstractmethod
    def volatility(self, r: Any) -> Any: ...

    def variance(self, r: Any) -> Any:
        return self.volatility(r) ** 2

    def log_dynamics(self) -> tuple[float, float, float] | None:
        """(a, b, σ) if d ln r = (a + b ln r) dt + σ dw."""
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


def _combine(weights: Array, state: Sequence[Any]) -> Any:
    return sum(weight * x for weight, x in zip(weights, state, strict=True) if weight)


def check_correlation(matrix: Any, size: int) -> Array:
    matrix = finite_array("correlation", matrix)
    if matrix.shape != (size, size):
        raise ValueError(f"correlation must be a {size} by {size} matrix, got shape {matrix.shape}")
    if not np.allclose(matrix, matrix.T, atol=1e-12) or not np.allclose(np.diag(matrix), 1, atol=1e-12):
        raise ValueError(f"correlation must be symmetric with ones on its diagonal, got {matrix.tolist()}")
    if np.linalg.eigvalsh(matrix)[0] < -1e-12:
        raise ValueError(
            f"the correlations {matrix.tolist()} contradict each other (the matrix has a negative "
            "eigenvalue); move them towards zero"
        )
    return matrix
