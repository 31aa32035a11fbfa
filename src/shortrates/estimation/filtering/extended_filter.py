"""The iterated extended Kalman filter of one model, for all days at once.

That filter makes each day's yields linear about the day's filtered state, and the step to the next day
likewise. Given a guess of all those states it is a linear filter, which `kalman` solves without a loop over
days. Its states are the next guess, and the fixed point is what a loop over days would give.
"""

import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from shortrates.estimation.filtering.kalman import LOG_TWO_PI, Evidence, Posterior, apply
from shortrates.estimation.filtering.sample import Sample
from shortrates.estimation.filtering.transition import AffineLaw, Coordinates, LocalLaw, linearised_dynamics
from shortrates.estimation.filtering.yield_maps import AffineYields, Box, InterpolatedYields, limits
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

#: In standard deviations of the filtered state.
_ROUNDING = 1e-9
_MOST_ROUNDS, _UNDAMPED_ROUNDS = 60, 12
#: The standard deviation of the first day's rates, or of their logarithms, where no stationary law gives it.
_WIDE, _WIDE_LOGARITHM = 0.1, 2.0
_LONG_RUN = 50.0


@dataclass(frozen=True, eq=False)
class Setting:
    """What stays the same while the parameters move, so that the likelihood is a smooth function of them."""

    #: The model is affine for all values of its free parameters.
    affine: bool
    #: It also reverts, and starts from its stationary moments.
    stationary: bool
    #: The variables that the short rate depends on.
    rates: Array
    #: A rough first state.
    anchor: Array
    box: Box
    #: Far from the optimum, the rounds stop early.
    rough: bool = False


@dataclass(frozen=True, eq=False)
class Run:
    setting: Setting
    coordinates: Coordinates
    posterior: Posterior
    #: The points about which the model was made linear.
    path: Array
    #: Of each maturity.
    noise: Array
    source: "ExtendedFilter"

    @cached_property
    def deviation(self) -> Array:
        """Of each day's filtered z."""
        return np.sqrt(np.einsum("tii->ti", self.posterior.filtered[1]))

    @cached_property
    def target(self) -> Array:
        """The points about which the filtered states would make the model linear."""
        mean, box = self.posterior.filtered[0], self.setting.box
        # A smooth positive part: a state that may lie above its floor has the volatility of one that does.
        target = np.where(self.coordinates.bounded, (mean + np.hypot(mean, self.deviation)) / 2, mean)
        width = box.high - box.low
        return target if self.setting.affine else np.clip(target, box.low - width, box.high + width)

    def next_path(self, rounds_so_far: int) -> Array:
        return self.target if rounds_so_far < _UNDAMPED_ROUNDS else (self.path + self.target) / 2

    @property
    def is_covered(self) -> bool:
        """Whether the yields were computed where the states lie."""
        box, path = self.setting.box, np.clip(self.path, *limits(self.coordinates, self.setting.rates))
        return self.setting.affine or bool(((path >= box.low) & (path <= box.high)).all())

    @property
    def fitting_box(self) -> Box:
        deviation = np.median(self.deviation, axis=0)
        low, high = self.path.min(axis=0) - deviation, self.path.max(axis=0) + deviation
        return Box.around(low, high, self.coordinates, self.setting.rates)

    @cached_property
    def inside(self) -> tuple[Array, Array]:
        """The filtered z within its domain, and how far it was moved, in standard deviations."""
        return _projected(*self.posterior.filtered, self.coordinates.bounded)

    @cached_property
    def terms(self) -> tuple[Array, Array]:
        """(e, u) by day, with a log-density of −½|e|² − Σu but for a constant.

        A state below its floor costs what it would to lift it there. Each u is the logarithm of a standard
        deviation, or a sum of k equal ones.
        """
        found, present = self.posterior.innovations(), self.posterior.evidence.present
        logarithms = present * np.log(self.noise)
        mean = logarithms.sum(axis=1, keepdims=True) / present.sum(axis=1, keepdims=True)
        rest = mean * (present.sum(axis=1, keepdims=True) - self.path.shape[1])
        return np.hstack([found.surprises, self.inside[1]]), np.hstack([found.log_scales + mean, rest])

    @cached_property
    def log_likelihood(self) -> float:
        errors, logarithms = self.terms
        constant = LOG_TWO_PI * self.posterior.evidence.present.sum()
        return float(-(np.vdot(errors, errors) + constant) / 2 - logarithms.sum())


def yield_map(
    model: Model, sample: Sample, setting: Setting, coordinates: Coordinates
) -> AffineYields | InterpolatedYields:
    if setting.affine:
        return AffineYields(model, sample, coordinates)
    return InterpolatedYields(model, sample, setting.box)


class ExtendedFilter:
    """The filter of one model. Raises what the model and its pricing raise where they are undefined."""

    def __init__(self, model: Model, noise: Array, sample: Sample, setting: Setting) -> None:
        model.check_stays_in_domain()
        real, coordinates = model.real_world(), Coordinates(model, logarithms=not setting.affine)
        real.check_stays_in_domain()
        affine = real.affine() if setting.affine else None
        law = LocalLaw(real, coordinates) if affine is None else AffineLaw(affine, coordinates.origin)
        self._noise, self._sample, self._setting, self._coordinates = noise, sample, setting, coordinates
        self._law, self._yields = law, yield_map(model, sample, setting, coordinates)
        is_stationary = isinstance(law, AffineLaw) and setting.stationary
        self._first = law.stationary() if is_stationary else _wide(law, setting, coordinates)  # type: ignore[union-attr]
        self._is_linear = affine is not None and not affine.covariance_slopes.any()
        self._evidence: Evidence | None = None

    def round(self, path: Array) -> Run:
        """The linear filter about ``path``, a guess of each day's z."""
        sample, noise = self._sample, self._noise
        path = np.where(self._coordinates.bounded, np.maximum(path, 0), path)
        if self._evidence is None or not self._setting.affine:
            intercept, loadings = self._yields.tangent(path)
            self._evidence = Evidence(
                (sample.quotes - intercept) * sample.present / noise,
                loadings / noise[:, None],
                sample.present,
            )
        dynamics = linearised_dynamics(self._first, path, self._law.moments(path[:-1], sample.steps))
        return Run(self._setting, self._coordinates, Posterior(dynamics, self._evidence), path, noise, self)

    def with_noise(self, noise: Array) -> "ExtendedFilter":
        """For other pricing errors, without pricing again."""
        other = copy.copy(self)
        other._noise, other._evidence = noise, None
        return other

    def settled(self, path: Array, tolerance: float) -> Run:
        """``tolerance`` is in standard deviations of the filtered state."""
        for number in range(_MOST_ROUNDS):
            run = self.round(path)
            if self._is_linear or not np.max(np.abs(run.target - run.path) / run.deviation) > tolerance:
                break
            path = run.next_path(number)
        return run

    @staticmethod
    def beside(here: Run, others: list[Run], share: float) -> tuple[Run, list[Run]]:
        """Go on from a settled run and from first rounds at nearby parameters, until their differences settle.

        All take the same rounds, so what is left of each one's own error cancels in the differences. A further
        round may still change a difference by this ``share``.
        """
        for number in range(_MOST_ROUNDS):
            if here.source._is_linear or all(_differs_steadily(here, other, share) for other in others):
                break
            here, *others = (run.source.round(run.next_path(number)) for run in (here, *others))
        return here, others


def _differs_steadily(here: Run, other: Run, share: float) -> bool:
    apart = (other.target - here.target) / here.deviation
    change = apart - (other.path - here.path) / here.deviation
    limit = share**2 * np.einsum("ti,ti->i", apart, apart) + len(apart) * _ROUNDING**2
    return not (np.einsum("ti,ti->i", change, change) > limit).any()


def long_run(law: AffineLaw | LocalLaw, z: Array) -> tuple[Array, Array]:
    """Roughly the mean and covariance that the model settles to from z."""
    mean, _, covariance = law.moments(z[None], np.array([_LONG_RUN]))
    return mean[0], covariance[0]


def _wide(law: AffineLaw | LocalLaw, setting: Setting, coordinates: Coordinates) -> tuple[Array, Array]:
    """The quotes must place the rates. A volatility, which they hardly show, starts from its long-run law."""
    mean, variance = setting.anchor, np.where(coordinates.logged, _WIDE_LOGARITHM, _WIDE) ** 2
    if not setting.rates.all():
        settled, covariance = long_run(law, mean)
        mean, variance = (
            np.where(setting.rates, mean, settled),
            np.where(setting.rates, variance, np.diag(covariance)),
        )
    return mean, np.diag(variance)


def _projected(mean: Array, covariance: Array, bounded: Array) -> tuple[Array, Array]:
    """The likeliest point of each normal law at which no bounded variable is negative, and its distance."""
    nearest, distance = mean.copy(), np.zeros(mean.shape)
    days = np.flatnonzero((mean[:, bounded] < 0).any(axis=1))
    if not days.size:
        return nearest, distance
    mean, covariance, least = mean[days], covariance[days], np.full(len(days), np.inf)
    root: Any = np.linalg.cholesky(covariance)
    candidates = np.flatnonzero(bounded)
    for held in (
        list(each) for size in range(len(candidates)) for each in combinations(candidates, size + 1)
    ):
        force: Any = np.linalg.solve(covariance[:, held][:, :, held], -mean[:, held, None])[..., 0]
        trial, moved = mean + apply(covariance[:, :, held], force), apply(root[:, held].mT, force)
        trial[:, held] = 0
        cost = np.where((trial[:, bounded] < 0).any(axis=1), np.inf, np.vecdot(moved, moved))
        better = cost < least
        nearest[days[better]], distance[days[better]], least[better] = (
            trial[better],
            moved[better],
            cost[better],
        )
    return nearest, distance


def within_domain(mean: Array, covariance: Array, coordinates: Coordinates) -> Array:
    """The model's states for these laws of z."""
    return coordinates.state(_projected(mean, covariance, coordinates.bounded)[0])
