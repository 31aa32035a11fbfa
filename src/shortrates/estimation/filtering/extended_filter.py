"""The iterated extended Kalman filter of one model, for all days at once.

That filter makes each day's yields linear about the day's filtered state, and the step to the next day
likewise. Given a guess of all those states it is a linear filter, which `kalman` solves without a loop over
days. Its states are the next guess, and the fixed point is what a loop over days would give.
"""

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
_SETTLED = 1e-7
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


@dataclass(frozen=True, eq=False)
class Run:
    setting: Setting
    coordinates: Coordinates
    posterior: Posterior
    #: The points about which the model was made linear.
    path: Array
    #: Of each maturity.
    noise: Array

    @property
    def is_covered(self) -> bool:
        """Whether the yields were computed where the states lie."""
        box, path = self.setting.box, np.clip(self.path, *limits(self.coordinates, self.setting.rates))
        return self.setting.affine or bool(((path >= box.low) & (path <= box.high)).all())

    @property
    def fitting_box(self) -> Box:
        deviation = np.median(np.sqrt(np.einsum("tii->ti", self.posterior.filtered[1])), axis=0)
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

    @property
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


def run_filter(model: Model, noise: Array, sample: Sample, setting: Setting, path: Array) -> Run:
    """``path`` is a guess of each day's z."""
    model.check_stays_in_domain()
    real, coordinates = model.real_world(), Coordinates(model, logarithms=not setting.affine)
    real.check_stays_in_domain()
    affine = real.affine() if setting.affine else None
    law = LocalLaw(real, coordinates) if affine is None else AffineLaw(affine, coordinates.origin)
    yields = yield_map(model, sample, setting, coordinates)
    first = (
        law.stationary()
        if isinstance(law, AffineLaw) and setting.stationary
        else _wide(law, setting, coordinates)
    )
    is_linear = affine is not None and not affine.covariance_slopes.any()
    width = setting.box.high - setting.box.low
    for number in range(_MOST_ROUNDS):
        path = np.where(coordinates.bounded, np.maximum(path, 0), path)
        intercept, loadings = yields.tangent(path)
        evidence = Evidence(
            (sample.quotes - intercept) * sample.present / noise, loadings / noise[:, None], sample.present
        )
        posterior = Posterior(
            linearised_dynamics(first, path, law.moments(path[:-1], sample.steps)), evidence
        )
        mean, covariance = posterior.filtered
        deviation = np.sqrt(np.einsum("tii->ti", covariance))
        # A smooth positive part: a state that may lie above its floor has the volatility of one that does.
        target = np.where(coordinates.bounded, (mean + np.hypot(mean, deviation)) / 2, mean)
        if not setting.affine:
            target = np.clip(target, setting.box.low - width, setting.box.high + width)
        if is_linear or not np.max(np.abs(target - path) / deviation) > _SETTLED:
            break
        path = target if number < _UNDAMPED_ROUNDS else (path + target) / 2
    return Run(setting, coordinates, posterior, path, noise)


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
