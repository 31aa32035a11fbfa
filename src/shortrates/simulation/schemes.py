"""One time step of a model. States and normal draws have the shape (variables, paths)."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import scipy

from shortrates.models.base import Model, OneFactorModel, TimedStep
from shortrates.numerics.checks import Array
from shortrates.numerics.jets import expand
from shortrates.numerics.linear_flow import accumulated_covariance, flow, matrix_root
from shortrates.simulation.drift_flow import CACHED_DURATIONS, drift_flow, stacked, times_matrix

#: (state, duration, independent standard normals) → next state
Step = Callable[[Array, float, Array], Array]

#: A positive variable that collapses further would underflow to zero, where its coefficients are undefined.
_SMALLEST = 1e-100


def visible_state(model: Model) -> Callable[[Array], Array]:
    """The state with each variable raised to its lower bound."""
    floors = np.array([[variable.floor] for variable in model.variables])
    return lambda state: np.maximum(state, floors)


def timed_step(model: Model) -> TimedStep:
    """The best step from normal draws, for any model: its own, the exact Gaussian one, or `positive`."""
    own = model.own_step(timed_step)
    if own is not None:
        return own
    return in_time(lambda now: gaussian_transition(now) or positive(now), model, 0.5)


def in_time(build: Callable[[Model], Step], model: Model, share: float) -> TimedStep:
    """A scheme's step, with any changing coefficients taken this share of the way through it."""
    if model.time_dependent:
        return lambda state, time, dt, normals: build(model.at(time + share * dt))(state, dt, normals)
    step = build(model)
    return lambda state, time, dt, normals: step(state, dt, normals)


def _correlator(model: Model) -> Callable[[Array], Array]:
    correlation = model.correlation_matrix()
    if np.array_equal(correlation, np.eye(len(correlation))):
        return lambda normals: normals
    root = matrix_root(correlation)
    return lambda normals: root @ normals


def euler(model: Model) -> Step:
    """Euler–Maruyama with full truncation (Lord, Koekkoek and van Dijk, 2010).

    The state keeps any negative excess, and only the coefficients see its positive part.
    Flooring the state itself would push the mean up.
    """
    visible, correlate = visible_state(model), _correlator(model)

    def step(state: Array, dt: float, normals: Array) -> Array:
        seen = tuple(visible(state))
        drift, volatility = stacked(model.drifts(seen), state), stacked(model.volatilities(seen), state)
        return state + drift * dt + volatility * np.sqrt(dt) * correlate(normals)

    return step


def milstein(model: Model) -> Step:
    """Euler's step plus ½σσ′(Δw² − Δt), for volatilities that depend on their own variable alone."""
    system = model.linear_system()
    if system is None and not isinstance(model, OneFactorModel):
        raise ValueError(
            f"the milstein scheme does not suit {type(model).__name__}, where one variable drives the "
            "volatility of another; use the positive or euler scheme"
        )
    visible, correlate, first_order = visible_state(model), _correlator(model), euler(model)

    def variance_slope(seen: Array) -> Array:
        if isinstance(model, OneFactorModel):
            return expand(model.variance, seen, 1)[1]
        assert system is not None
        sigma, gamma = system.sigma[:, None], system.gamma[:, None]
        return 2 * gamma * sigma**2 * np.where(seen == 0, 1.0, seen) ** (2 * gamma - 1)

    def step(state: Array, dt: float, normals: Array) -> Array:
        seen = visible(state)
        slope = np.where(seen == 0, 0.0, variance_slope(seen))  # no noise acts at the boundary
        return first_order(state, dt, normals) + slope / 4 * dt * (correlate(normals) ** 2 - 1)

    return step


def positive(model: Model) -> Step:
    """Half a step of drift, a step of noise that keeps the mean, and half a step of drift.

    The noise has the right mean and variance and cannot cross zero, so nothing is floored.
    """
    correlate, follow_drift = _correlator(model), drift_flow(model)
    draws = [_NOISE[variable.domain] for variable in model.variables]

    def step(state: Array, dt: float, normals: Array) -> Array:
        state = follow_drift(state, dt / 2)
        volatilities, shocks = model.volatilities(tuple(state)), correlate(normals)
        for i, draw in enumerate(draws):
            state[i] = draw(state[i], volatilities[i] * dt**0.5, shocks[i])
        return follow_drift(state, dt / 2)

    return step


def _quadratic_exponential(mean: Array, deviation: Array, normals: Array) -> Array:
    """Andersen's (2008) non-negative variable with this mean and standard deviation."""
    ratio = np.square(deviation / np.maximum(mean, 1e-150))
    # mean·(√(1 − s) + √s·z)², with s chosen to match the variance
    share = np.minimum(ratio, 1.5) / 2
    share /= 1 + np.sqrt(1 - share)
    result = mean * np.square(np.sqrt(1 - share) + np.sqrt(share) * normals)
    wide = ratio > 1.5
    if wide.any():  # an atom at zero and an exponential tail
        above_zero = 2 / (ratio[wide] + 1)
        tail = np.log(above_zero) - scipy.special.log_ndtr(-normals[wide])
        result[wide] = mean[wide] / above_zero * np.maximum(tail, 0)
    return result


def _lognormal(mean: Array, deviation: Array, normals: Array) -> Array:
    variance = np.log1p(np.square(deviation / mean))
    return np.maximum(mean * np.exp(np.sqrt(variance) * normals - variance / 2), _SMALLEST)


_NOISE: dict[str, Callable[[Array, Array, Array], Array]] = {
    "real": lambda mean, deviation, normals: mean + deviation * normals,
    "nonnegative": _quadratic_exponential,
    "positive": _lognormal,
}


def gaussian_transition(model: Model) -> Step | None:
    """The exact step, if the state or its logarithm is a Gaussian process."""
    affine = model.affine()
    if affine is not None and not affine.covariance_slopes.any():
        return _gaussian(affine.intercept, affine.slope, affine.covariance)
    dynamics = model.log_dynamics() if isinstance(model, OneFactorModel) else None
    if dynamics is None:
        return None
    intercept, slope, sigma = dynamics
    in_logs = _gaussian(np.array([intercept]), np.array([[slope]]), np.array([[sigma**2]]))

    def step(state: Array, dt: float, normals: Array) -> Array:
        with np.errstate(divide="ignore"):  # a Dothan rate that starts at zero stays there
            return np.exp(in_logs(np.log(state), dt, normals))

    return step


def gaussian_with_integral(model: Model) -> Step | None:
    """The exact step of a Gaussian state with one more row, which holds ∫r dt."""
    affine = model.affine()
    if affine is None or affine.covariance_slopes.any():
        return None
    slope = np.pad(np.vstack([affine.slope, affine.weights]), ((0, 0), (0, 1)))
    return _gaussian(np.append(affine.intercept, affine.offset), slope, np.pad(affine.covariance, (0, 1)))


def _gaussian(intercept: Array, slope: Array, covariance: Array) -> Step:
    @lru_cache(CACHED_DURATIONS)
    def moments(dt: float) -> tuple[Array, Array, Array]:
        return *flow(intercept, slope, dt), matrix_root(accumulated_covariance(slope, covariance, dt))

    def step(state: Array, dt: float, normals: Array) -> Array:
        shift, matrix, root = moments(dt)
        moved = times_matrix(matrix, state)
        moved += shift[:, None]
        moved += times_matrix(root, normals)
        return moved

    return step
