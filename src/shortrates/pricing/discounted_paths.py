"""Discounts along simulated paths, under a push that makes the paths which matter common.

Over decades a price comes mostly from the few paths of the lowest rates. A sample then usually misses them,
and understates both the price and its own error. So the Brownian motions get a drift, the push, and each path
is weighted by its likelihood ratio (Girsanov). The push is learnt from pilot runs by the cross-entropy method.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from shortrates.models.base import Model, TimedStep
from shortrates.numerics.checks import Array
from shortrates.progress import tracked
from shortrates.simulation import schemes
from shortrates.simulation.brownian import REPLICATES, QuasiBrownian

#: From states (variables, paths) to amounts (paths,).
Payoff = Callable[[Array], Array]

_POINTS_PER_BLOCK = 512  # of each replicate
_MODES = 6
_FIRST_PILOT, _LATER_PILOTS, _MOST_PILOTS = 256, 2048, 30
#: Weights whose effective share of the sample (see `effective_share`) is above this need no other push.
_EVEN_ENOUGH = 0.85
#: A pilot's weights are flattened until their effective share is this, so that their mean is no noise.
_LEARNABLE = 0.3
#: A payoff is rare if a smaller share of the paths reaches it. Each pilot aims at the best `_NEAREST` of its paths.
_RARE, _NEAREST, _MOST_APPROACHES = 0.02, 0.1, 16


@dataclass(frozen=True)
class Push:
    """The drift of each Brownian motion, in orthonormal cosines that vanish at the horizon."""

    horizon: float
    #: (variable, mode)
    amplitudes: Array
    #: A push for a rare payoff acts most near the horizon. Its modes are constant between these times instead.
    edges: Array | None = None

    def modes(self, time: float) -> Array:
        if self.edges is not None:
            return ((self.edges[:-1] <= time) & (time < self.edges[1:])) / np.sqrt(np.diff(self.edges))
        return np.cos((np.arange(_MODES) + 0.5) * np.pi * time / self.horizon) * (2 / self.horizon) ** 0.5

    def apply(self, time: float, dt: float, increment: Array) -> tuple[Array, Array]:
        """What the push adds to a step's increment, and the step's term of ln(likelihood ratio)."""
        drift = self.amplitudes @ self.modes(time + dt / 2)
        return drift[:, None] * dt, -drift @ increment - drift @ drift * dt / 2


@dataclass(frozen=True)
class Schedule:
    """Equal steps up to each of the ``ends``, as many as its entry in ``counts``."""

    ends: Array
    counts: Array

    def until(self, horizon: float) -> "Schedule":
        return Schedule(self.ends[self.ends <= horizon], self.counts[self.ends <= horizon])

    def stages(self) -> Iterator[tuple[float, list[float]]]:
        """For each end, the length of the steps that lead to it, and the times at which they begin."""
        for (begin, end), steps in zip(pairwise([0.0, *self.ends]), self.counts, strict=True):
            dt = float(end - begin) / int(steps)
            yield dt, (begin + dt * np.arange(steps)).tolist()


class _Walker:
    """A block of paths on one time grid, with ∫r dt by the trapezoidal rule."""

    def __init__(self, model: Model, step: TimedStep, start: Array, paths: int) -> None:
        self._model, self._step = model, step
        self.state = np.repeat(start[:, None], paths, axis=1)
        self._rate, self.integral = model.short_rate(tuple(self.state)), np.zeros(paths)

    def advance(self, time: float, dt: float, increment: Array) -> None:
        self.integral -= self._model.trapezoid_error(self.state, time, dt)
        self.state = self._step(self.state, time, dt, increment * dt**-0.5)
        rate = self._model.at(time + dt).short_rate(tuple(self.state))
        self.integral += (self._rate + rate) * (dt / 2)
        self._rate = rate


class Sampler:
    """The paths of one model from one state."""

    def __init__(self, model: Model, start: Array, seed: int | None) -> None:
        self.model, self.start, self._seed, self._step = model, start, seed, schemes.timed_step(model)

    def means(
        self, schedule: Schedule, push: Push | None, points: int, payoff: Payoff | None
    ) -> tuple[Array, Array]:
        """The mean discount by (coarse or fine grid, end, replicate), and the effective share at each end.

        The fine grid halves each step. The last end's discounts are multiplied by any payoff.
        """
        stages = list(schedule.stages())
        times = np.concatenate([np.add.outer(begins, [dt / 2, dt]).ravel() for dt, begins in stages])
        brownian = QuasiBrownian(times, len(self.start), np.random.default_rng(self._seed))
        block = min(points, _POINTS_PER_BLOCK)
        sums, moments = np.zeros((2, len(stages), REPLICATES)), np.zeros((2, len(stages)))
        for _ in tracked(range(points // block)):
            increments, log_ratio = brownian.increments(block), np.zeros(block * REPLICATES)
            coarse, fine = (_Walker(self.model, self._step, self.start, len(log_ratio)) for _ in range(2))
            for number, (dt, begins) in enumerate(stages):
                for time in begins:
                    first, second = next(increments), next(increments)
                    if push is not None:
                        added, term = push.apply(time, dt, first + second)
                        first, second, log_ratio = first + added / 2, second + added / 2, log_ratio + term
                    fine.advance(time, dt / 2, first)
                    fine.advance(time + dt / 2, dt / 2, second)
                    coarse.advance(time, dt, first + second)
                weights = np.exp(log_ratio - [coarse.integral, fine.integral])
                judged = weights[1].copy()
                if payoff is not None and number == len(stages) - 1:
                    weights *= payoff(np.hstack([coarse.state, fine.state])).reshape(2, -1)
                    judged = weights[1] if push is not None and push.edges is not None else judged
                moments[:, number] += judged.sum(), judged @ judged
                sums[:, number] += weights.reshape(2, 2, REPLICATES, -1).sum(axis=(1, 3))
        return sums / points, moments[0] ** 2 / moments[1] / (points * REPLICATES)

    def groups(self, schedule: Schedule, tau: Array) -> Iterator[tuple[Array, Push | None]]:
        """The maturities, which are among the ends, in groups that one push serves, or none."""
        # A stream of their own keeps the push independent of the paths that price.
        generator = np.random.default_rng(None if self._seed is None else [self._seed, 1])
        logs = self._pilot(
            schedule, Push(tau[-1], np.zeros((len(self.start), _MODES))), generator, first=True
        )[0]
        uneven = effective_share(logs[np.searchsorted(schedule.ends, tau)]) < _EVEN_ENOUGH
        if not uneven.all():
            yield tau[~uneven], None
        tau = tau[uneven]
        while len(tau):
            push, logs = self._learn(schedule.until(tau[-1]), generator)
            shares = effective_share(logs[np.searchsorted(schedule.ends, tau)])
            served = ~(shares < _EVEN_ENOUGH * shares[-1])
            yield tau[served], push
            tau = tau[~served]

    def aim(self, schedule: Schedule, margin: Payoff) -> tuple[Push | None, float]:
        """A push towards the states where ``margin`` is positive, if they are rare, and the size of what is missed.

        Each pilot moves the push to its paths of the highest margin, until enough of them pay (Rubinstein, 1997).
        The size is today's value of the last pilot's highest paths, times the range of the margin.
        """
        generator = np.random.default_rng(None if self._seed is None else [self._seed, 2])
        starts = np.concatenate([begins for _, begins in schedule.stages()])
        back = np.unique(np.geomspace(1, len(starts), 2 * _MODES).round().astype(int))
        edges = np.append(starts[-back[::-1]], schedule.ends[-1])
        push = Push(schedule.ends[-1], np.zeros((len(self.start), len(back))), edges)
        size, level = 0.0, -np.inf
        for approach in range(_MOST_APPROACHES):
            logs, noise, state = self._pilot(schedule, push, generator)
            margins, weights = margin(state), np.exp(logs[-1])
            size, last, level = max(size, np.ptp(margins)), level, np.quantile(margins, 1 - _NEAREST)
            weights *= np.maximum(margins, 0) if level > 0 else margins >= level
            missed = size * float(weights.mean())
            if (approach == 0 and (margins > 0).mean() > _RARE) or not weights.sum() > 0 or level <= last:
                return (push if approach else None), missed
            push = Push(push.horizon, push.amplitudes + noise @ weights / weights.sum(), edges)
            if level > 0:
                break
        return push, missed

    def _learn(self, schedule: Schedule, generator: np.random.Generator) -> tuple[Push, Array]:
        """Move the push to the weighted mean of the noise, until that has been done twice without flattening."""
        push, learnt = Push(schedule.ends[-1], np.zeros((len(self.start), _MODES))), 0
        for _ in range(_MOST_PILOTS):
            logs, noise, _ = self._pilot(schedule, push, generator)
            flattened = logs[-1] - logs[-1].max()
            learnt += bool(effective_share(flattened) >= _LEARNABLE)
            if learnt == 3 or not np.isfinite(flattened).all():
                break
            while effective_share(flattened) < _LEARNABLE:
                flattened *= 0.8
            weights = np.exp(flattened)
            push = Push(push.horizon, push.amplitudes + noise @ weights / weights.sum())
        return push, logs

    def _pilot(
        self, schedule: Schedule, push: Push, generator: np.random.Generator, first: bool = False
    ) -> tuple[Array, Array, Array]:
        """ln(weighted discount) by (end, path), the noise by (variable, mode, path), and the last states."""
        paths = _FIRST_PILOT if first else _LATER_PILOTS
        walker, log_ratio = _Walker(self.model, self._step, self.start, paths), np.zeros(paths)
        logs, noise = [], np.zeros((*push.amplitudes.shape, paths))
        for dt, begins in schedule.stages():
            for time in begins:
                half = generator.normal(0, dt**0.5, (len(self.start), paths // 2))
                increment = np.concatenate([half, -half], axis=1)
                if not first:
                    added, term = push.apply(time, dt, increment)
                    noise += push.modes(time + dt / 2)[:, None] * increment[:, None]
                    increment, log_ratio = increment + added, log_ratio + term
                walker.advance(time, dt, increment)
            logs.append(log_ratio - walker.integral)
        return np.array(logs), noise, walker.state


def effective_share(log_weights: Array) -> Array:
    """(Σw)²/(nΣw²) along the last axis: 1 for equal weights, and 1/n if one path carries all."""
    weights = np.exp(log_weights - log_weights.max(axis=-1, keepdims=True))
    return weights.mean(axis=-1) ** 2 / np.square(weights).mean(axis=-1)
