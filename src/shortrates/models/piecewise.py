"""Gaussian models whose volatility is a step function of time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, Self

import numpy as np
import scipy

from shortrates.models.base import Model, Reduction, TimedStep, Transition, Variable, require_model
from shortrates.models.coefficients import AffineCoefficients
from shortrates.numerics.checks import Array, finite_array, number
from shortrates.numerics.linear_flow import exponentials, flow, matrix_root


@dataclass(frozen=True, eq=False)
class GaussianPeriods:
    """A Gaussian model with the drift of ``affine``, whose shocks have one covariance matrix in each period."""

    affine: AffineCoefficients
    #: The start of each period. The first is 0, and the last period has no end.
    starts: Array
    #: Per year, by (period, variable, variable).
    covariances: Array

    @cached_property
    def separate_slopes(self) -> Array | None:
        """The diagonal of the drift's matrix, if each variable's drift depends on that variable alone."""
        diagonal = self.affine.slope.diagonal()
        return diagonal if np.count_nonzero(diagonal) == np.count_nonzero(self.affine.slope) else None

    def state_covariances(self, times: Array, since: float = 0.0) -> Array:
        """The covariance matrix of the state at each of the times, given the state at ``since``."""
        if (slopes := self.separate_slopes) is not None:
            # Each period's shocks add up to its end, or to the time if that is earlier, and decay from there.
            ends = np.clip(np.append(self.starts, np.inf), since, times[:, None])[..., None, None]
            rates, lengths = slopes[:, None] + slopes, ends[:, 1:] - ends[:, :-1]
            decayed = np.exp(rates * (times[:, None, None, None] - ends[:, 1:]))
            return (self.covariances * lengths * scipy.special.exprel(rates * lengths) * decayed).sum(axis=1)
        inner = self.starts[(self.starts > since) & (self.starts < times.max())]
        edges, size = np.unique([since, *inner, *times]), len(self.affine.weights)
        slope, identity = self.affine.slope, np.eye(size)
        # Σ′ = MΣ + ΣMᵀ + C is linear in (Σ, 1).
        generators = np.zeros((len(edges) - 1, size**2 + 1, size**2 + 1))
        generators[:, :-1, :-1] = np.kron(slope, identity) + np.kron(identity, slope)
        periods = np.searchsorted(self.starts, edges[:-1], "right") - 1
        generators[:, :-1, -1] = self.covariances[periods].reshape(-1, size**2)
        found = [np.eye(size**2 + 1)[-1]]
        for step in exponentials(generators * np.diff(edges)[:, None, None]):
            found.append(step @ found[-1])
        return np.array(found)[np.searchsorted(edges, times), :-1].reshape(-1, size, size)

    def added_convexity(self, tau: Array) -> Array:
        """ln P less that under the constant covariance of ``affine``: half the added variance of ∫r dt."""
        size = len(self.affine.weights)
        slope = np.pad(np.vstack([self.affine.slope, self.affine.weights]), ((0, 0), (0, 1)))
        added = np.pad(self.covariances - self.affine.covariance, ((0, 0), (0, 1), (0, 1)))
        with_integral = replace(self.affine, slope=slope, weights=np.zeros(size + 1))
        variances = GaussianPeriods(with_integral, self.starts, added).state_covariances(np.ravel(tau))
        return variances[:, -1, -1].reshape(np.shape(tau)) / 2

    def exact_step(self) -> TimedStep:
        @lru_cache(4096)
        def moments(time: float, dt: float) -> tuple[Array, Array, Array]:
            covariance = self.state_covariances(np.array([time + dt]), time)[0]
            return *flow(self.affine.intercept, self.affine.slope, dt), matrix_root(covariance)

        def step(state: Array, time: float, dt: float, normals: Array) -> Array:
            shift, matrix, root = moments(time, dt)
            return shift[:, None] + matrix @ state + root @ normals

        return step


def gaussian_periods(model: Model) -> GaussianPeriods | None:
    """None unless the model is Gaussian, with a constant drift and a constant or piecewise constant volatility."""
    if isinstance(model, PiecewiseVolatility):
        return model._periods
    affine = model.affine()
    if affine is None or affine.covariance_slopes.any():
        return None
    return GaussianPeriods(affine, np.zeros(1), affine.covariance[None])


@dataclass(frozen=True, kw_only=True)
class PiecewiseVolatility(Model):
    """A Gaussian model whose volatilities are multiplied by a step function of time.

    The volatility of each variable is s(t) times that of ``model``, where s(t) = sₖ for tₖ₋₁ ≤ t < tₖ. The drifts
    and the correlations are those of ``model``. Bonds and European options keep their closed forms, and the
    state is simulated exactly. After `match_curve`, Vasicek gives the Hull–White model with a piecewise constant
    σ(t), and two factors give G2++. ``calibrate_to_options(..., piecewise=True)`` finds the sₖ.

    Parameters
    ----------
    model : Model
        A Gaussian model with constant coefficients, such as `Vasicek`, `GaussianFactors` or a `FactorSum` of
        Vasicek factors.
    times : sequence of float, length m
        t₁ < … < tₘ, the years from today at which the volatility changes.
    scale : array_like of shape (m + 1,) or (m + 1, variables)
        The multipliers sₖ ≥ 0. The last one holds from tₘ on. With a row for each period, each variable has
        its own multiplier.

    Examples
    --------
    >>> import shortrates as sr
    >>> vasicek = sr.Vasicek(kappa=0.05, theta=0.03, sigma=0.01)
    >>> stepped = sr.PiecewiseVolatility(model=vasicek, times=[1, 3], scale=[0.6, 0.8, 1.1])
    >>> price = sr.swaption(sr.match_curve(stepped, 0.03, {10: 0.03}), 5, [6, 7, 8], 0.03, 0.03)
    >>> print(f"{price:.6f}", price.method)
    0.017623 exact
    """

    roles = {"scale": "volatility"}
    settings = ("times",)

    model: Model
    times: Sequence[float]
    scale: Sequence[float] | Sequence[Sequence[float]]

    def __post_init__(self) -> None:
        if require_model(self.model).time_dependent or gaussian_periods(self.model) is None:
            raise ValueError(
                "a piecewise constant volatility needs a Gaussian model with constant coefficients, such as "
                f"Vasicek or GaussianFactors, before it is matched to a curve; got a {type(self.model).__name__}"
            )
        times, scale = finite_array("times", self.times), finite_array("scale", self.scale, 0.0)
        if times.ndim != 1 or (np.diff(times, prepend=0) <= 0).any():
            raise ValueError(f"times must be a list of positive years, ascending; got {times.tolist()}")
        if scale.shape not in ((len(times) + 1,), (len(times) + 1, len(self.model.variables))):
            raise ValueError(
                f"scale must have {len(times) + 1} entries, one more than times, each a number or a row with one "
                f"number for each variable; got {scale.tolist()}"
            )
        entries = scale.tolist()
        object.__setattr__(self, "times", tuple(times.tolist()))
        object.__setattr__(self, "scale", tuple(entries if scale.ndim == 1 else map(tuple, entries)))
        object.__setattr__(self, "longest_fitted", self.model.longest_fitted)

    @cached_property
    def _multipliers(self) -> Array:
        """By (period, variable)."""
        return np.reshape(self.scale, (len(self.scale), -1)) * np.ones(len(self.model.variables))

    @cached_property
    def _periods(self) -> GaussianPeriods:
        affine, scale = self.model.affine(), self._multipliers
        assert affine is not None
        covariances = scale[:, :, None] * affine.covariance * scale[:, None, :]
        return GaussianPeriods(affine, np.array([0.0, *self.times]), covariances)

    def rate_volatilities(self) -> Array:
        """The volatility of the short rate in each period. For Hull–White these are the values of σ(t).

        Returns
        -------
        ndarray, shape (m + 1,)
            Decimals per square root of a year.
        """
        weights = self._periods.affine.weights
        return np.sqrt(np.maximum(self._periods.covariances @ weights @ weights, 0))  # against rounding

    @property
    def variables(self) -> tuple[Variable, ...]:
        return self.model.variables

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return self.model.drifts(state)

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(s * v for s, v in zip(self._multipliers[0], self.model.volatilities(state), strict=True))

    def correlation_matrix(self) -> Array:
        return self.model.correlation_matrix()

    def short_rate(self, state: Sequence[Any]) -> Any:
        return self.model.short_rate(state)

    def rate_variables(self) -> tuple[int, ...]:
        return self.model.rate_variables()

    @property
    def time_dependent(self) -> bool:
        return True

    def at(self, time: float) -> Self:
        # Solvers call this at every step, so it skips the checks.
        passed = int(np.searchsorted(self.times, number("time", time, 0), "right"))
        later = object.__new__(type(self))
        vars(later).update(
            model=self.model,
            times=tuple(each - time for each in self.times[passed:]),
            scale=self.scale[passed:],
            longest_fitted=self.longest_fitted,
            _multipliers=self._multipliers[passed:],
        )
        return later

    def break_times(self) -> tuple[float, ...]:
        return tuple(self.times)

    def all_breaks_before(self, horizon: float) -> list[float]:
        """Declare that the coefficients jump at no other times, so that the PDE solver need not search for any.

        Parameters
        ----------
        horizon : float
            Years from now.

        Returns
        -------
        list of float
            The earlier ``times``.
        """
        return [time for time in self.times if time < horizon]

    @property
    def as_smooth_as(self) -> Model:
        """The model inside. This one adds no jump or kink in the state for the PDE solver to search for."""
        return self.model

    def real_world(self) -> Self:
        return replace(self, model=self.model.real_world())

    def reduction(self) -> Reduction:
        return Reduction(self.model, lambda state: state, lambda tau, _: self._periods.added_convexity(tau))

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep:
        return self._periods.exact_step()

    def own_transition(self, exact_of: Callable[[Model], Transition | None]) -> Transition:
        step = self._periods.exact_step()
        return lambda state, time, dt, generator: step(
            state, time, dt, generator.standard_normal(state.shape)
        )
