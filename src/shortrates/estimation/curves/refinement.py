"""Gauss–Newton on the true objective, with any latent short rates eliminated day by day."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from shortrates.errors import AccuracyError
from shortrates.estimation.core.panel import Panel
from shortrates.estimation.curves.legs import Leg, Yields
from shortrates.estimation.curves.profiles import Estimate
from shortrates.estimation.curves.search import Span
from shortrates.numerics.checks import Array
from shortrates.numerics.threads import one_thread

#: The bound on a latent rate when γ > 0. It is not 0, where r^2γ may have no derivative.
LOWEST_RATE = 1e-10
_NEWTON_STEPS = 60
#: γ moves yields so little that a shorter difference would drown in the PDE's rounding.
_POWER_STEP = 1e-3
_LEAPS = 14


class Linearisation(NamedTuple):
    jacobian: Array  # of the weighted residuals: (parameter, day, maturity)
    full_lengths: Array  # of its columns before the latent rates absorbed their share
    rate_response: Array  # how each day's latent rate moves with each parameter
    rate_gain: Array  # and with each of that day's quotes
    absorbed: Span  # what the latent rates take out of weighted residuals


def slopes(leg: Leg, parameters: Array, quantity: Callable[[Yields], Array]) -> Array:
    """Its derivatives in each parameter, by differences. They are one-sided where prices are dear."""
    leg = leg.for_slopes()
    here, found = quantity(leg.curves(parameters)), []
    lower, upper = leg.bounds(np.array([-np.inf, np.inf]))
    for index, value in enumerate(parameters):
        size = 1e-5 * max(abs(value), 1e-3 if index == len(parameters) - 1 else 1 / leg.tau.max())
        if leg.names[index] == "gamma" and not leg.is_formula:
            size = _POWER_STEP
        shift = np.eye(len(parameters))[index] * (size if value + size <= upper[index] else -size)
        ahead = quantity(leg.curves(parameters + shift))
        if leg.is_formula and lower[index] <= value - shift[index] <= upper[index]:
            found.append((ahead - quantity(leg.curves(parameters - shift))) / (2 * shift[index]))
        else:
            found.append((ahead - here) / shift[index])
    return np.array(found)


def yield_slopes(leg: Leg, parameters: Array, rate: Array) -> Array:
    return slopes(leg, parameters, lambda curves: curves(rate))


def linearise(leg: Leg, panel: Panel, estimate: Estimate, *, latent: bool) -> Linearisation:
    parameters, rate = estimate
    jacobian = panel.root_weights * yield_slopes(leg, parameters, rate)
    lengths = np.sqrt(np.einsum("pij,pij->p", jacobian, jacobian))
    if not latent:
        return Linearisation(jacobian, lengths, np.empty(0), np.empty(0), Span([]))
    sensitivity = panel.root_weights * leg.curves(parameters).sensitivity(rate)
    span = Span([sensitivity * ((rate > LOWEST_RATE) | (leg.gamma == 0))[:, None]])
    (response,), _ = span.solve(jacobian)
    gain = panel.root_weights * sensitivity / np.sum(sensitivity**2, axis=1, keepdims=True)
    return Linearisation(span.residual(jacobian), lengths, -response, gain, span)


def best_rates(leg: Leg, parameters: Array, panel: Panel, start: Array) -> Array:
    """Each day's best short rate. A step that makes its day worse is shortened on the next round."""
    curves, floor = leg.curves(parameters), LOWEST_RATE if leg.gamma else -np.inf
    rate, damping = np.maximum(start, floor), np.ones_like(start)
    residual = panel.root_weights * (panel.yields - curves(rate))
    for _ in range(_NEWTON_STEPS):
        step = damping * Span([panel.root_weights * curves.sensitivity(rate)]).solve(residual)[0][0]
        trial = np.maximum(rate + step, floor)
        if np.abs(trial - rate).max() < 1e-14:
            break
        trial_residual = panel.root_weights * (panel.yields - curves(trial))
        better = np.sum(trial_residual**2, axis=1) <= np.sum(residual**2, axis=1) * (1 + 1e-10)
        rate, residual = np.where(better, trial, rate), np.where(better[:, None], trial_residual, residual)
        damping = np.where(better, 1.0, damping / 4)
    return rate


def leap(leg: Leg, panel: Panel, start: Estimate, grid: Array) -> Estimate:
    """The best point that whole Gauss–Newton steps reach, for an observed rate and curves with next to no noise.

    F is then a narrow, bent valley. `refine` only goes down, so it crawls along the floor and stalls;
    a whole step leaves the floor, and the next one returns to it much farther on.
    """
    parameters, rate = start
    best, least, last, failures = parameters, np.inf, np.inf, 0
    with suppress(AccuracyError):
        for _ in range(_LEAPS):
            misses = (panel.root_weights * (panel.yields - leg.curves(parameters)(rate))).ravel()
            before, last = last, float(misses @ misses)
            failures = 0 if last < before / 2 else failures + 1
            if last < least:
                best, least = parameters, last
            if failures == 3:
                break
            linear = linearise(leg, panel, Estimate(parameters, rate), latent=False)
            step = np.array(Span(list(linear.jacobian.reshape(len(parameters), -1))).solve(misses)[0])
            if (np.abs(step) < 1e-8 * np.abs(parameters)).all():
                break
            parameters = np.clip(parameters + step, *leg.bounds(grid))
    return Estimate(best, rate)


def refine(
    leg: Leg, panel: Panel, start: Estimate, grid: Array, *, latent: bool, evaluations: int | None = None
) -> tuple[Estimate, bool]:
    """The minimum nearest to ``start`` within the leg's bounds, and whether the search converged."""
    known: dict[bytes, Estimate] = {}

    def completed(parameters: Array) -> Estimate:
        if parameters.tobytes() not in known:
            rate = best_rates(leg, parameters, panel, start.short_rate) if latent else start.short_rate
            known.clear()
            known[parameters.tobytes()] = Estimate(parameters.copy(), rate)
        return known[parameters.tobytes()]

    def residuals(parameters: Array) -> Array:
        try:
            fitted = leg.curves(parameters)(completed(parameters).short_rate)
        except AccuracyError:  # the solver then takes a shorter step
            return np.full(panel.yields.size, np.inf)
        return (panel.root_weights * (fitted - panel.yields)).ravel()

    def jacobian(parameters: Array) -> Array:
        return (
            linearise(leg, panel, completed(parameters), latent=latent)
            .jacobian.reshape(len(parameters), -1)
            .T
        )

    lower, upper = leg.bounds(grid)
    gain, step, most = (1e-13, 1e-12, 400) if leg.is_formula else (1e-7, 1e-8, 80)
    if leg.for_slopes() is not leg:  # rough derivatives cannot find the last digits
        gain, step, most = 1e-4, 1e-6, 40
    with one_thread(), np.errstate(all="ignore"):  # a trial step may overflow, and is then rejected
        found = least_squares(
            residuals, np.clip(start.parameters, lower, upper), jacobian, (lower, upper),
            x_scale="jac", ftol=gain, xtol=step, gtol=None, max_nfev=evaluations or most,
        )  # fmt: skip
        # The solver stays strictly inside its bounds. Put a parameter on one if that is no worse.
        best = found.x
        for index in reversed(range(len(best))):
            for bound in (lower[index], upper[index]):
                trial = np.where(np.arange(len(best)) == index, bound, best)
                near = abs(best[index] - bound) < 1e-3
                if near and np.sum(residuals(trial) ** 2) <= 2 * found.cost * (1 + 1e-9):
                    best = trial
    return completed(best), found.status > 0
