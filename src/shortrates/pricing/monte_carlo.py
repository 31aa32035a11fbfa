"""P = E[exp(−∫r dt)] by randomised antithetic quasi-Monte Carlo, for any number of correlated variables.

Every path is followed on two time grids, one with half the steps of the other. Their difference
bounds the bias of the finer one for any scheme of weak order one or more. Where the rate can stick
to zero the order is lower, and the bound is widened.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, State, TimedStep
from shortrates.numerics.checks import Array, count, positive
from shortrates.pricing.features import time_breaks
from shortrates.progress import tracked
from shortrates.simulation import schemes
from shortrates.simulation.brownian import REPLICATES, QuasiBrownian
from shortrates.simulation.walk import step_count

_DEFAULT_PATHS, _PILOT_PATHS = 2**14, 2**9
_POINTS_PER_BLOCK = 512  # of each replicate
_FIRST_STEPS, _LONGEST_FIRST_STEP = 8, 1.0
_NEGLIGIBLE_BIAS = 1e-6  # in yield
_MOST_WORK = 2**31  # paths times steps, a few minutes
#: What ``auto`` asks for: a tenth of a basis point.
AUTO_TOLERANCE = 1e-5


@dataclass(frozen=True)
class MonteCarloPrice:
    price: Array
    #: From 16 independent randomisations, so it has 15 degrees of freedom.
    standard_error: Array
    #: A cautious estimate of the size of the bias from time steps.
    step_bias: Array
    paths: int
    #: The number of time steps to the longest maturity.
    steps: int

    @property
    def error(self) -> Array:
        """Three standard errors plus the bias."""
        return 3 * self.standard_error + self.step_bias


def suits(model: Model) -> bool:
    return True


def log_price(
    model: Model, tau: Array, state: State, *, paths: int | None = None, step: float | None = None,
    tolerance: float | None = None, seed: int | None = 0,
) -> Array:  # fmt: skip
    return np.log(estimate(model, tau, state, paths=paths, step=step, tolerance=tolerance, seed=seed).price)


def estimate(model: Model, tau: Array, state: State, **options: Any) -> MonteCarloPrice:
    """One simulation for each distinct state, all from the same seed, serves all of its maturities."""
    model.check_stays_in_domain_until(float(tau.max()))
    maturities, *values = np.broadcast_arrays(tau, *state)
    starts, which = np.unique(np.array(values).reshape(len(values), -1), axis=1, return_inverse=True)
    breaks = time_breaks(model, state, float(tau.max()), _NEGLIGIBLE_BIAS)
    columns, paths, steps = np.empty((3, maturities.size)), 0, 0
    for number, start in enumerate(starts.T):
        mine = which.ravel() == number
        distinct, index = np.unique(maturities.ravel()[mine], return_inverse=True)
        found = _converge(model, start, distinct, breaks, **options)
        columns[:, mine] = np.array([found.price, found.standard_error, found.step_bias])[:, index]
        paths, steps = max(paths, found.paths), max(steps, found.steps)
    price, error, bias = columns.reshape(3, *maturities.shape)
    return MonteCarloPrice(price, error, bias, paths, steps)


def _converge(
    model: Model, start: Array, tau: Array, breaks: list[float], paths: int | None = None,
    step: float | None = None, tolerance: float | None = None, seed: int | None = 0,
) -> MonteCarloPrice:  # fmt: skip
    seed = None if seed is None else count("seed", seed, 0)
    wanted = count("paths", paths) if paths is not None else _PILOT_PATHS if tolerance else _DEFAULT_PATHS
    points = 2 ** int(np.ceil(np.log2(max(wanted / REPLICATES, 2))))
    longest = min(tau[-1] / _FIRST_STEPS, _LONGEST_FIRST_STEP) if step is None else positive("step", step)
    ends = np.union1d(tau, [time for time in breaks if time < tau[-1]])
    counts = np.array([step_count(interval, longest) for interval in np.diff(ends, prepend=0)])
    while True:
        coarse, fine = _simulate(model, start, ends, counts, points, seed)[:, np.searchsorted(ends, tau)]
        # A step that the caller chose is the one that prices, and the finer grid only measures its bias.
        prices, halvings = (fine, 2) if step is None else (coarse, 1)
        gap = np.abs((fine - coarse).mean(axis=1))
        bias = gap * (1 / (2 ** _weak_order(model, start) - 1) + (step is not None))
        error = prices.std(axis=1, ddof=1) / np.sqrt(REPLICATES)
        found = MonteCarloPrice(
            prices.mean(axis=1), error, bias, points * REPLICATES, halvings * int(counts.sum())
        )
        if not (np.isfinite(found.error).all() and found.price.all()):
            raise AccuracyError(
                f"the simulated discount overflows or vanishes for {model}; shorten the maturity or step"
            )
        per_yield = found.price * tau
        if tolerance is None:
            more_paths, more_steps = 1.0, (gap / np.maximum(error, _NEGLIGIBLE_BIAS * per_yield)).max()
            if step is not None or more_steps <= 1:
                return found
        else:
            allowed = positive("tolerance", tolerance) * per_yield
            if (found.error <= allowed).all():
                return found
            more_paths, more_steps = (
                (6 * error / allowed).max(),
                (bias / np.maximum(allowed / 2, 2 * error)).max(),
            )
        # Refine by optimistic rates (1/paths and step²), since falling short only costs another round.
        path_factor = _doublings(more_paths) if paths is None else 1
        step_factor = _doublings(more_steps**0.5) if step is None else 1
        points, counts = points * path_factor, counts * step_factor
        if path_factor == step_factor == 1 or points * REPLICATES * 2 * counts.sum() > _MOST_WORK:
            raise AccuracyError(
                f"the monte_carlo method got to a yield error of {(found.error / per_yield).max():.1e} with "
                f"{found.paths} paths of {found.steps} steps and cannot go far enough; raise the tolerance, "
                "or leave paths and step to the method, or set both and no tolerance"
            )


def _weak_order(model: Model, start: Array) -> float:
    """1, or the 1/3 measured for a volatility that leaves zero faster than a square root (γ < 1/2)."""
    for i, variable in enumerate(model.variables):
        if variable.domain == "nonnegative":
            probes = np.repeat(np.maximum(start[:, None], 1e-3), 2, axis=1)
            probes[i] = 1e-12, 1e-8
            near, far = model.volatilities(tuple(probes))[i]
            if near > 0.0101 * far:
                return 1 / 3
    return 1.0


def _doublings(ratio: float) -> int:
    return int(2 ** np.clip(np.ceil(np.log2(max(ratio, 1.0))), 0, 4))


class _Walker:
    """A block of paths on one time grid, with ∫r dt by the trapezoidal rule."""

    def __init__(self, model: Model, step: TimedStep, start: Array, paths: int) -> None:
        self._model, self._step = model, step
        self._state = np.repeat(start[:, None], paths, axis=1)
        self._rate, self._integral = model.short_rate(tuple(self._state)), np.zeros(paths)

    def advance(self, time: float, dt: float, increment: Array) -> None:
        self._state = self._step(self._state, time, dt, increment * dt**-0.5)
        rate = self._model.at(time + dt).short_rate(tuple(self._state))
        self._integral += (self._rate + rate) * (dt / 2)
        self._rate = rate

    def discounts(self) -> Array:
        return np.exp(-self._integral).reshape(2, REPLICATES, -1).sum(axis=(0, 2))


def _simulate(model: Model, start: Array, tau: Array, counts: Array, points: int, seed: int | None) -> Array:
    """The mean discount by (coarse or fine grid, maturity, replicate). Each maturity is a node of both grids."""
    intervals = list(zip(pairwise([0.0, *tau]), counts, strict=True))
    times = np.concatenate([np.linspace(begin, end, 2 * steps + 1)[1:] for (begin, end), steps in intervals])
    brownian = QuasiBrownian(times, len(start), np.random.default_rng(seed))
    step, block = schemes.timed_step(model), min(points, _POINTS_PER_BLOCK)
    sums = np.zeros((2, len(tau), REPLICATES))
    for _ in tracked(range(points // block)):
        increments = brownian.increments(block)
        coarse, fine = (_Walker(model, step, start, block * REPLICATES) for _ in range(2))
        for number, ((begin, end), steps) in enumerate(intervals):
            dt = float(end - begin) / int(steps)
            for time in (begin + dt * np.arange(steps)).tolist():
                first, second = next(increments), next(increments)
                fine.advance(time, dt / 2, first)
                fine.advance(time + dt / 2, dt / 2, second)
                coarse.advance(time, dt, first + second)
            sums[:, number] += coarse.discounts(), fine.discounts()
    return sums / points
