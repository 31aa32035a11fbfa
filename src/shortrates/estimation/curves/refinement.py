"""Gauss–Newton on the true objective, with any latent short rates eliminated day by day."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from shortrates.estimation.curves.legs import Curves, Leg
from shortrates.estimation.curves.profiles import Estimate
from shortrates.estimation.panel import Panel
from shortrates.estimation.search import Span
from shortrates.numerics.checks import Array

#: The bound on a latent rate when γ > 0. It is not 0, where r^2γ may have no derivative.
LOWEST_RATE = 1e-10
_NEWTON_STEPS = 60


class Linearisation(NamedTuple):
    jacobian: Array  # of the weighted residuals: (parameter, day, maturity)
    full_lengths: Array  # of its columns before the latent rates absorbed their share
    rate_response: Array  # how each day's latent rate moves with each parameter
    rate_precision: Array  # Σⱼ w (∂R/∂r)² for each day


def yield_slopes(leg: Leg, parameters: Array, rate: Array) -> Array:
    """The derivatives of the yields in each parameter, by differences that keep σ² non-negative."""
    slopes = []
    for index, value in enumerate(parameters):
        shift = np.zeros_like(parameters)
        shift[index] = 1e-5 * max(abs(value), 1e-3 if index == len(parameters) - 1 else 1 / leg.tau.max())
        lower = parameters - shift
        lower[-1] = max(lower[-1], 0.0)
        change = leg.curves(parameters + shift)(rate) - leg.curves(lower)(rate)
        slopes.append(change / (value + shift[index] - lower[index]))
    return np.array(slopes)


def linearise(leg: Leg, panel: Panel, estimate: Estimate, *, latent: bool) -> Linearisation:
    parameters, rate = estimate
    jacobian = panel.root_weights * yield_slopes(leg, parameters, rate)
    lengths = np.sqrt(np.einsum("pij,pij->p", jacobian, jacobian))
    if not latent:
        return Linearisation(jacobian, lengths, np.empty(0), np.empty(0))
    sensitivity = panel.root_weights * leg.curves(parameters).sensitivity(rate)
    precision = np.sum(sensitivity**2, axis=1)
    span = Span([sensitivity * ((rate > LOWEST_RATE) | (leg.gamma == 0))[:, None]])
    return Linearisation(span.residual(jacobian), lengths, -span.solve(jacobian)[0][0], precision)


def best_rates(curves: Curves, panel: Panel, start: Array) -> Array:
    """Each day's best short rate. A step that makes its day worse is halved on the next round."""
    floor = LOWEST_RATE if curves.gamma else -np.inf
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


def refine(leg: Leg, panel: Panel, start: Estimate, grid: Array, *, latent: bool) -> tuple[Estimate, bool]:
    """The minimum nearest to ``start`` with β inside the grid and σ² ≥ 0, and whether the search converged."""
    known: dict[bytes, Estimate] = {}

    def completed(parameters: Array) -> Estimate:
        if parameters.tobytes() not in known:
            rate = best_rates(leg.curves(parameters), panel, start.short_rate) if latent else start.short_rate
            known.clear()
            known[parameters.tobytes()] = Estimate(parameters.copy(), rate)
        return known[parameters.tobytes()]

    def residuals(parameters: Array) -> Array:
        return (
            panel.root_weights * (leg.curves(parameters)(completed(parameters).short_rate) - panel.yields)
        ).ravel()

    def jacobian(parameters: Array) -> Array:
        return (
            linearise(leg, panel, completed(parameters), latent=latent)
            .jacobian.reshape(len(parameters), -1)
            .T
        )

    free = np.full(len(start.parameters) - 2, np.inf)
    lower, upper = np.array([*-free, grid[0], 0.0]), np.array([*free, grid[-1], np.inf])
    with np.errstate(all="ignore"):  # a trial step may overflow, and is then rejected
        found = least_squares(
            residuals, start.parameters, jacobian, (lower, upper),
            x_scale="jac", ftol=1e-13, xtol=1e-12, gtol=None, max_nfev=400,
        )  # fmt: skip
    # The solver stays strictly inside its bounds. Put a parameter on one if that is no worse.
    best = found.x
    for index, bound in ((-1, 0.0), (-2, grid[0]), (-2, grid[-1])):
        trial = best.copy()
        trial[index] = bound
        if abs(best[index] - bound) < 1e-3 and np.sum(residuals(trial) ** 2) <= 2 * found.cost * (1 + 1e-9):
            best = trial
    return completed(best), found.status > 0
