"""The base classes of one-factor and linear models. Models import the rest of the interface from here too."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from shortrates.models.coefficients import LinearSystem
from shortrates.models.domains import Domain as Domain
from shortrates.models.domains import Variable as Variable
from shortrates.models.domains import check_correlation as check_correlation
from shortrates.models.interface import Model as Model
from shortrates.models.interface import Reduction as Reduction
from shortrates.models.interface import State as State
from shortrates.models.interface import TimedStep as TimedStep
from shortrates.models.interface import Transition as Transition
from shortrates.numerics.checks import Array


@dataclass(frozen=True, kw_only=True)
class OneFactorModel(Model):
    """The base class of one-factor models: dr = drift(r) dt + volatility(r) dw, risk-neutral. The state is r.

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
        """The risk-neutral drift, per year. Every one-factor model defines this.

        Parameters
        ----------
        r : float or ndarray
            The short rate as a decimal. The series methods pass a Taylor series or a symbol instead.

        Returns
        -------
        float or ndarray
            The drift, computed element by element.
        """

    @abstractmethod
    def volatility(self, r: Any) -> Any:
        """The coefficient of dw, per square root of a year. Every one-factor model defines this.

        Parameters
        ----------
        r : float or ndarray
            The short rate, as in `drift`.

        Returns
        -------
        float or ndarray
            The volatility, computed element by element.
        """

    def variance(self, r: Any) -> Any:
        """The squared volatility. Override it if it is smoother than the volatility, as σ²r is at r = 0.

        Parameters
        ----------
        r : float or ndarray
            The short rate, as in `drift`.

        Returns
        -------
        float or ndarray
            The variance of dr per year.
        """
        return self.volatility(r) ** 2

    def log_dynamics(self) -> tuple[float, float, float] | None:
        """Declare that d ln r = (a + b ln r) dt + σ dw, which enables exact simulation and likelihoods.

        Returns
        -------
        tuple of float or None
            (a, b, σ), or None if the model is not of this form.
        """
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
    def names(self) -> tuple[str, ...]:
        """The names of the state variables, in order."""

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


def is_gaussian(model: Model) -> bool:
    affine = model.affine()
    return affine is not None and not affine.covariance_slopes.any()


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
