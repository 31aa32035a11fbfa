"""Models whose short rate is another model's plus a known amount."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from shortrates.models.base import Model, State, TimedStep, Variable, require_model
from shortrates.models.coefficients import AffineCoefficients
from shortrates.models.reduction import Reduction
from shortrates.numerics.checks import Array


@dataclass(frozen=True, kw_only=True)
class RateShift(Model):
    """r(t) = the short rate of ``model`` + φ(t). State variables that are short rates move with φ too."""

    model: Model

    def __post_init__(self) -> None:
        require_model(self.model)
        super().__post_init__()
        object.__setattr__(self, "longest_fitted", self.model.longest_fitted)

    @abstractmethod
    def shift_at(self, time: Any) -> Any:
        """The shift φ(t) of the short rate.

        Parameters
        ----------
        time : array_like
            Years from now.

        Returns
        -------
        float or ndarray
            φ as a decimal, in the shape of ``time``.
        """

    @abstractmethod
    def shift_integral(self, tau: Array) -> Array:
        """The integral of φ from now to τ. The shift lowers ln P(τ) by this amount.

        Parameters
        ----------
        tau : ndarray
            Years from now.

        Returns
        -------
        ndarray
            The integral, in the shape of ``tau``.
        """

    def scale_at(self, time: Any) -> Any:
        """The factor on the variables of `base` before the shift is added.

        Parameters
        ----------
        time : array_like
            Years from now.

        Returns
        -------
        float or ndarray
            1, unless a positive rate jumps, as in Black–Karasinski on a log-linear curve. The variable of
            `base` is then the rate without its jumps.
        """
        return 1.0

    @property
    def base(self) -> Model:
        """The model to whose short rate the shift is added."""
        return self.model

    @cached_property
    def direction(self) -> Array:
        """1 for each variable that moves with the shift, and 0 for the others."""
        return np.isin(np.arange(len(self.model.variables)), self.rate_variables()).astype(float)

    def base_state(self, state: Sequence[Any]) -> State:
        """Remove today's shift from a state.

        Parameters
        ----------
        state : sequence
            One number or array for each variable of this model.

        Returns
        -------
        tuple
            The corresponding state of the model before the shift.
        """
        shift, scale = self.shift_at(0.0), self.scale_at(0.0)
        return tuple(
            (x - shift) / scale if moves else x for x, moves in zip(state, self.direction, strict=True)
        )

    @property
    def last_quote(self) -> float | None:
        return self.model.last_quote

    def rate_variables(self) -> tuple[int, ...]:
        return self.model.rate_variables()

    @property
    def variables(self) -> tuple[Variable, ...]:
        shift = float(self.shift_at(0.0))
        return tuple(
            replace(variable, lower=variable.lower + shift) if moves else variable
            for variable, moves in zip(self.base.variables, self.direction, strict=True)
        )

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(self.scale_at(0.0) * each for each in self.base.drifts(self.base_state(state)))

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(self.scale_at(0.0) * each for each in self.base.volatilities(self.base_state(state)))

    def correlation_matrix(self) -> Array:
        return self.base.correlation_matrix()

    def short_rate(self, state: Sequence[Any]) -> Any:
        if 0 in self.rate_variables():
            return state[0]
        return self.base.short_rate(self.base_state(state)) + self.shift_at(0.0)

    def break_times(self) -> tuple[float, ...]:
        return self.base.break_times()

    def reduction(self) -> Reduction:
        return Reduction(self.base, self.base_state, lambda tau, _: -self.shift_integral(tau), is_shift=True)

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep:
        base_step, direction = step_of(self.base), self.direction[:, None]

        def step(state: Array, time: float, dt: float, normals: Array) -> Array:
            moved = base_step(
                (state - direction * self.shift_at(time)) / self.scale_at(time), time, dt, normals
            )
            return moved * self.scale_at(time + dt) + direction * self.shift_at(time + dt)

        return step

    def check_stays_in_domain(self) -> None:
        self.base.check_stays_in_domain()


@dataclass(frozen=True, kw_only=True)
class Shifted(RateShift):
    """A model whose short rate is moved by a constant: r = x + shift, where x follows ``model``.

    A negative shift lets a model of positive rates, such as CIR or Black–Karasinski, reach negative ones. Every
    yield moves by the shift, so all the pricing methods of ``model`` apply.

    The state that you pass is r, not x. In a model of several variables, the shift is included in those that are
    short rates (both, in `Convergence`), and not in factors or volatilities.

    Parameters
    ----------
    model : Model
        The model of x. Its parameters, such as the long-run mean, describe x and not r.
    shift : float
        The constant, as a decimal. With −0.01, a shifted CIR rate can fall to −1%.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.Shifted(model=sr.CIR(kappa=0.5, theta=0.02, sigma=0.1), shift=-0.01)
    >>> print(f"{sr.zero_yield(model, 1, -0.005):.4%}")
    -0.1812%
    """

    roles = {"shift": "level"}
    rate_parameters = ("shift",)

    shift: float

    def shift_at(self, time: Any) -> Any:
        return np.full(np.shape(time), self.shift) if np.ndim(time) else self.shift

    def shift_integral(self, tau: Array) -> Array:
        return self.shift * tau

    @property
    def time_dependent(self) -> bool:
        return self.model.time_dependent

    def at(self, time: float) -> Self:
        return replace(self, model=self.model.at(time)) if self.time_dependent else self

    def real_world(self) -> Self:
        return replace(self, model=self.model.real_world())

    def linear_drift(self) -> tuple[Array, Array] | None:
        drift = self.model.linear_drift()
        return None if drift is None else (drift[0] - self.shift * drift[1] @ self.direction, drift[1])

    def affine(self) -> AffineCoefficients | None:
        inner, moved = self.model.affine(), self.shift * self.direction
        if inner is None:
            return None
        return replace(
            inner,
            intercept=inner.intercept - inner.slope @ moved,
            covariance=inner.covariance - np.tensordot(moved, inner.covariance_slopes, 1),
            offset=float(inner.offset + self.shift - inner.weights @ moved),
        )
