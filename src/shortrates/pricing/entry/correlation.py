"""What the spread's correlation with the European factors adds to ln P.

The spread's own discount is exp(−σ∫B dw) but for known terms. By Girsanov's theorem it can be taken out of the
expectation if each European shock gains the drift −ρσB(t). That leaves the price of a European bond under a
tilted drift: an integral if the European model is Gaussian, and else a PDE without the spread as a variable.
"""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Self

import numpy as np
import scipy

from shortrates.errors import AccuracyError, AccuracyWarning
from shortrates.models import bridge
from shortrates.models.base import Model, State, Variable
from shortrates.models.coefficients import AffineCoefficients
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array
from shortrates.pricing import exact
from shortrates.pricing.pde import solver

_MATURITIES_PER_BLOCK, _KNOTS, _USUAL_HORIZON = 2048, 4000, 16.0
#: A price that the correlation's term may put off by more gets a warning.
PRICE_ERROR = 1e-9
#: In yield: the least error that the solver is asked for, and those that serve where it fails.
_FINEST, _LOOSER = 1e-10, (1e-9, 1e-8)


def gaussian_part(european: Model) -> tuple[AffineCoefficients, Array] | None:
    """The coefficients and volatilities of the model under any shifts, if it is Gaussian."""
    core = unshifted(european).model
    affine = core.affine()
    if affine is None or affine.covariance_slopes.any():
        return None
    return affine, np.sqrt(np.diag(affine.covariance))


@lru_cache(16)
def _loadings(weights: tuple[float, ...], slope: tuple[float, ...], horizon: float) -> Any:
    """b(τ) as a spline, since a matrix exponential at every node of every integral would cost far more."""
    matrix, knots = np.reshape(slope, (len(weights), -1)), horizon * np.linspace(0, 1, _KNOTS) ** 3
    values = scipy.integrate.solve_ivp(
        lambda _, b: weights + b @ matrix, (0.0, horizon), np.zeros(len(weights)), "LSODA", knots,
        rtol=1e-13, atol=1e-15,
    ).y.T  # fmt: skip
    return scipy.interpolate.CubicHermiteSpline(knots, values, weights + values @ matrix)


def gaussian_term(european: Model, pull: Array, speed: float, left: Any, tau: Array) -> Array:
    """∫B(t)·Σᵢ pullᵢσᵢbᵢ(τ − t) dt, where pull = ρσ and b are the European loadings."""
    found = gaussian_part(european)
    assert found is not None
    affine, volatilities = found
    left, tau = np.broadcast_arrays(left, tau)
    pairs, index = np.unique(np.stack([left.ravel(), tau.ravel()]), axis=1, return_inverse=True)
    horizon = 2.0 ** np.ceil(np.log2(max(pairs[1].max(), _USUAL_HORIZON)))
    loadings = _loadings(tuple(affine.weights), tuple(affine.slope.ravel()), horizon)
    terms = []
    for ahead, life in np.array_split(pairs[..., None], pairs.shape[1] // _MATURITIES_PER_BLOCK + 1, axis=1):
        span = np.minimum(ahead, life)
        times = span * bridge.GRADED_NODES
        european_part = loadings(life - times) @ (pull * volatilities)
        products = bridge.loading(speed, ahead - times, life - times) * european_part
        terms.append(span * products @ bridge.GRADED_WEIGHTS)
    return np.concatenate(terms)[index.reshape(tau.shape)]


@dataclass(frozen=True, kw_only=True)
class _Tilted(Model):
    """``model`` with each shock's drift lower by pull·B(t), for a bond whose spread matters until ``until``."""

    model: Model
    pull: tuple[float, ...]
    speed: float
    left: Any
    until: float

    @property
    def variables(self) -> tuple[Variable, ...]:
        return self.model.variables

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        tilt = float(bridge.loading(self.speed, self.left, self.until))
        parts = zip(self.model.drifts(state), self.model.volatilities(state), self.pull, strict=True)
        return tuple(drift - pull * tilt * volatility for drift, volatility, pull in parts)

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return self.model.volatilities(state)

    def correlation_matrix(self) -> Array:
        return self.model.correlation_matrix()

    def short_rate(self, state: Sequence[Any]) -> Any:
        return self.model.short_rate(state)

    @property
    def time_dependent(self) -> bool:
        return True

    def at(self, time: float) -> Self:
        return replace(
            self, model=self.model.at(time), left=self.left - time, until=max(self.until - time, 0)
        )

    def break_times(self) -> tuple[float, ...]:
        return tuple(sorted({*self.model.break_times(), self.until} - {0.0}))


def solved_term(european: Model, pull: Array, speed: float, left: float, tau: Array, state: State) -> Array:
    """One PDE for each maturity before entry, and one for all after it."""
    core = unshifted(european)
    if len(state) > 2:
        raise ValueError(
            f"a spread that is correlated with {len(state)} European factors, not all Gaussian, has no formula "
            "or PDE; use the monte_carlo method, or rho = 0"
        )
    life, *values = np.broadcast_arrays(tau, *core.state(state))
    spans, term, error = np.minimum(life, left), np.zeros(life.shape), 0.0
    for span in np.unique(spans[spans > 0]).tolist():
        mine = spans == span
        tilted = _Tilted(model=core.model, pull=tuple(pull), speed=speed, left=left, until=span)
        points = life[mine], tuple(value[mine] for value in values)
        plain, first = _closely(core.model, *points, PRICE_ERROR / 2)
        moved, second = _closely(tilted, *points, PRICE_ERROR - min(first.max(), PRICE_ERROR / 2))
        term[mine], error = moved - plain, max(error, np.max(np.exp(moved) * (first + second)))
    if error > PRICE_ERROR:
        bound = 10 ** np.ceil(np.log10(error))  # rounded, so that repeated calls warn once
        warnings.warn(
            f"the PDE for the spread's correlation leaves these prices an error of up to {bound:.0e}, not "
            f"{PRICE_ERROR:.0e}; they are exact with rho = 0, or over a Gaussian European model",
            AccuracyWarning,
            stacklevel=2,
        )
    return term


def _closely(model: Model, tau: Array, state: State, allowed: float) -> tuple[Array, Array]:
    """ln P and its estimated error, as near to the ``allowed`` one as the solver gets."""
    if exact.suits(model):
        return exact.log_price(model, tau, state), np.zeros(tau.shape)
    # Asking for more than is needed would cost seconds, and often fail.
    needed = max(allowed / max(tau.max(), 1), _FINEST)
    for tolerance in (needed, *_LOOSER) if len(state) == 1 else (solver.DEFAULT_TOLERANCE[2],):
        with suppress(AccuracyError):
            found = solver.solve(model, tau, state, tolerance)
            return found.log_price, found.error * tau
    raise AccuracyError(
        f"the PDE for the spread's correlation cannot reach a yield error of {tolerance:.0e} up to maturity "
        f"{tau.max():g}; use the monte_carlo method, or rho = 0"
    )
