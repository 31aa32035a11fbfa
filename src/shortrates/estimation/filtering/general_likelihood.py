"""The quasi-likelihood of any model. A point is its free parameters, then ln(pricing error) for each leg."""

import copy
from contextlib import suppress
from dataclasses import replace
from typing import Self

import numpy as np

from shortrates.estimation.core.coordinates import Coordinate, Coordinates, FreeParameters
from shortrates.estimation.filtering.extended_filter import (
    ExtendedFilter,
    Run,
    Setting,
    within_domain,
    yield_map,
)
from shortrates.estimation.filtering.kalman import Posterior
from shortrates.estimation.filtering.likelihood import Filtered, Likelihood
from shortrates.estimation.filtering.sample import SMALLEST_ERROR, Sample
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

#: What a model, its pricing or the filter raises at parameters that make no sense.
UNDEFINED = (ValueError, ArithmeticError)
#: A step changes a parameter by at most this share, so that none lands on zero by accident.
_LONGEST_STEP = 0.7
#: Relative to a step. Yields from a grid are less smooth than closed forms.
_DIFFERENCE = {True: 1e-5, False: 1e-4}
#: Relative to a step.
_PREDICTABLE = 0.3
#: The tolerances of `ExtendedFilter.settled` and `ExtendedFilter.beside`, by whether the setting is rough.
_SETTLED, _STEADY = {False: 1e-5, True: 3e-3}, {False: 0.01, True: 0.2}
_MOST_BOXES = 6
_ERROR_NAMES = ("pricing_error", "european_pricing_error")


class GeneralLikelihood(Likelihood):
    patience, reach = 3, 0.03
    has_curved_ridges = True

    def __init__(self, free: FreeParameters[Model], sample: Sample, setting: Setting, path: Array) -> None:
        self.free, self.sample, self.setting, self.path = free, sample, setting, path
        self.label, legs = type(free.template).__name__, sample.leg.max() + 1
        own = {
            name: Coordinate(*ends)
            for name, *ends in zip(free.names, free.start, free.lower, free.upper, strict=True)
        }
        noise = Coordinate(SMALLEST_ERROR, SMALLEST_ERROR, 1, "log")
        self.coordinates = Coordinates(own | dict.fromkeys(_ERROR_NAMES[:legs], noise))
        self.names, self.lower, self.upper = (
            self.coordinates.names,
            self.coordinates.lower,
            self.coordinates.upper,
        )
        self._size = len(free.names)
        #: The point of ``path``, and how the path moves from there along each coordinate.
        self._origin, self._path_slopes = np.zeros(len(self.names)), np.zeros((len(self.names), *path.shape))
        self._forget()

    def _forget(self) -> None:
        self._last: tuple[bytes, Run] | None = None
        self._last_slopes: tuple[bytes, Run, Array, Array] | None = None

    def on(self, sample: Sample, setting: Setting | None = None) -> Self:
        other = copy.copy(self)
        other.sample, other.setting = sample, setting or self.setting
        other._forget()
        return other

    def within(self, lower: Array, upper: Array) -> Self:
        """With other bounds."""
        other = copy.copy(self)
        other.lower, other.upper = lower, upper
        return other

    def model(self, point: Array) -> Model:
        return self.free.model(point[: self._size])

    def parameters(self, point: Array) -> dict[str, float]:
        return self.coordinates.named(point)

    def noise(self, point: Array) -> Array:
        return self.coordinates.values(point)[self._size + self.sample.leg]

    def run(self, point: Array) -> Run:
        if self._last is None or self._last[0] != point.tobytes():
            with np.errstate(all="ignore"):
                run = self._covering_run(self.model(point), self.noise(point), self._guess(point))
                if not np.isfinite(run.log_likelihood):
                    raise ValueError("the filter's states are not finite")
            self._last = point.tobytes(), run
        return self._last[1]

    def _guess(self, point: Array) -> Array:
        """Of the path at another point, to first order if that is near."""
        step = point - self._origin
        is_near = np.abs(step / self.scales(point)).max() < _PREDICTABLE
        return self.path + np.tensordot(step, self._path_slopes, 1) if is_near else self.path

    def _covering_run(self, model: Model, noise: Array, path: Array) -> Run:
        """With one variable the yields are exact on any box, so it can follow the states."""
        setting, tolerance = self.setting, _SETTLED[self.setting.rough]
        for _ in range(_MOST_BOXES):
            run = ExtendedFilter(model, noise, self.sample, setting).settled(path, tolerance)
            if run.is_covered or path.shape[1] > 1 or not np.isfinite(run.path).all():
                return run
            setting, path = replace(setting, box=run.fitting_box), run.path
        raise ValueError("the filter's states run away")

    def loadings(self, point: Array, run: Run) -> Array:
        """(maturity, variable): the yields' slopes at the middle of the states of ``run``."""
        with np.errstate(all="ignore"):
            yields = yield_map(self.model(point), self.sample, run.setting, run.coordinates)
            return yields.tangent(np.median(run.path, axis=0)[None])[1].reshape(-1, run.path.shape[1])

    def posterior(self, point: Array) -> Posterior:
        return self.run(point).posterior

    def value(self, point: Array) -> float:
        try:
            return self.run(point).log_likelihood
        except UNDEFINED:
            return -np.inf

    def _nearby(self, point: Array, i: int, here: Run) -> tuple[float, Run] | None:
        """A small step in one coordinate to where the model is defined, and the filter's first round there."""
        size = _DIFFERENCE[self.setting.affine] * self.scales(point)[i]
        for step in (size, -size):
            moved = point + step * (np.arange(len(point)) == i)
            with suppress(*UNDEFINED):
                if i < self._size:
                    source = ExtendedFilter(self.model(moved), self.noise(moved), self.sample, self.setting)
                else:
                    source = here.source.with_noise(self.noise(moved))
                run = source.round(here.path + step * self._path_slopes[i])
                if np.isfinite(run.target).all():
                    return step, run
        return None

    def _slopes(self, point: Array) -> tuple[Run, Array, Array]:
        """Of the terms e and u along each coordinate. They are far more nearly linear than the likelihood."""
        if self._last_slopes is None or self._last_slopes[0] != point.tobytes():
            here = self.run(point)
            self.path, self.setting = here.path, here.setting
            with np.errstate(all="ignore"):
                nearby = {i: found for i in range(len(point)) if (found := self._nearby(point, i, here))}
                base, others = ExtendedFilter.beside(
                    here, [run for _, run in nearby.values()], _STEADY[self.setting.rough]
                )
                slopes = [np.zeros((len(point), *each.shape)) for each in (*here.terms, here.path)]
                for (i, (step, _)), other in zip(nearby.items(), others, strict=True):
                    for k, slope in enumerate(slopes[:2]):
                        slope[i] = (other.terms[k] - base.terms[k]) / step
                    slopes[2][i] = (other.target - base.target) / step
            self._origin, self._path_slopes = point, np.nan_to_num(slopes[2])
            self._last_slopes = point.tobytes(), here, slopes[0], slopes[1]
        return self._last_slopes[1:]

    def scores(self, point: Array) -> Array:
        here, of_errors, of_logarithms = self._slopes(point)
        return -np.einsum("ptm,tm->tp", of_errors, here.terms[0]) - of_logarithms.sum(axis=2).T

    def gradient(self, point: Array) -> Array:
        return self.scores(point).sum(axis=0)

    def curvature(self, point: Array) -> Array:
        """Fisher's information, nearly. Of that on a standard deviation, e holds one half and u the other."""
        here, of_errors, of_logarithms = self._slopes(point)
        merged = np.maximum(self.sample.present.sum(axis=1) - here.path.shape[1], 1)
        shares = np.column_stack([np.ones(here.path.shape), merged**-0.5])
        rows = np.concatenate([of_errors, of_logarithms * shares], axis=2).reshape(len(point), -1)
        return rows @ rows.T

    def restoring_force(self, point: Array, step: Array, trial: Array) -> Array | None:
        """Towards the e that the slopes promised for the step."""
        here, of_errors, _ = self._slopes(point)
        excess = self.run(trial).terms[0] - here.terms[0] - np.tensordot(step, of_errors, 1)
        return -np.tensordot(of_errors, excess, 2)

    def scales(self, point: Array) -> Array:
        least = 0.1 * np.where(self.free.start == 0, 1, np.abs(self.free.start))
        sizes = _LONGEST_STEP * np.maximum(np.abs(point[: self._size]), least)
        return np.append(sizes, np.ones(len(point) - self._size))

    def unknowable(self, point: Array) -> Array:
        return 100 * np.maximum(self.scales(point), 1)

    def filtered(self, point: Array) -> Filtered:
        run = self.run(point)
        coordinates, posterior, z = run.coordinates, run.posterior, run.inside[0]
        slope = coordinates.slope(z)
        return Filtered(
            coordinates.state(z),
            within_domain(posterior.smoothed, posterior.smoothed_covariances()[0], coordinates),
            posterior.filtered[1] * slope[:, :, None] * slope[:, None],
        )
