"""Yield curves at very many states, for the cost of pricing a few."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from shortrates.errors import AccuracyError, AccuracyWarning
from shortrates.models.base import Model, as_state
from shortrates.models.reduction import reduced, unshifted
from shortrates.models.slips import warn_caller
from shortrates.numerics.checks import Array
from shortrates.pricing.api import INSTANT, zero_yield

#: States (variables, points) → yields (points, maturities)
Curves = Callable[[Array], Array]

#: By the number of variables: the nodes on each axis, tried in turn, and the error allowed in a yield.
_NODES = {1: (64, 192), 2: (12, 20, 32, 48), 3: (8, 12, 18)}
_TOLERANCE = {1: 1e-8, 2: 1e-6, 3: 5e-6}
_MARGIN, _LEAST_MARGIN = 0.1, 1e-4
_NUMBERS_PER_BLOCK = 2**17
#: Heavy tails throw a rare path beyond this rate, where prices are too small for the solver to resolve.
_HIGHEST_SOLVED = 5.0
#: Above this rate, a long bond can be worth so little that rounding hides the last digits of its yield.
_ORDINARY, _HIGH_RATE_TOLERANCE = 0.5, 1e-5


class FutureCurves:
    """The model's yields at fixed maturities, at each of the times, given the state then.

    ``core`` is the model under its shifts, or the branch of it that was drawn.
    """

    def __init__(
        self, model: Model, core: Model, times: Array, maturities: Array, pricing: Mapping[str, Any]
    ) -> None:
        self._times, self._maturities, self._pricing = times.tolist(), maturities, pricing
        self._later = maturities >= INSTANT
        self._tau, self._core = maturities[self._later], core
        self._curves: dict[int | None, Curves] = {}
        zero = tuple(np.zeros((len(model.variables), 1)))  # the state has no effect on a shift
        gaps = [
            unshifted(model.at(time)).log_price_gap(self._tau, zero) + 0 * self._tau for time in self._times
        ]
        self._shifts = -np.array(gaps) / self._tau

    def __call__(self, states: Array, short_rate: Array) -> Array:
        """From the unshifted states (variables, paths, times), the yields (paths, times, maturities)."""
        if not self._tau.size:
            yields = np.empty((*short_rate.shape, 0))
        elif self._core.time_dependent:
            columns = [self._at(index, states[..., index]) for index in range(len(self._times))]
            yields = np.stack(columns, axis=1)
        else:
            yields = self._at(0, states.reshape(len(states), -1)).reshape(*short_rate.shape, -1)
        yields += self._shifts
        if self._later.all():
            return yields
        whole = np.repeat(short_rate[..., None], len(self._maturities), axis=-1)
        whole[..., self._later] = yields
        return whole

    def _at(self, index: int, states: Array) -> Array:
        now = self._core.at(self._times[index])
        inner = reduced(now)
        key = index if reduced(self._core).model.time_dependent else None
        if key not in self._curves:
            self._curves[key] = curves_of(inner.model, self._tau, self._pricing)
        if inner.model is now:
            return self._curves[key](states)
        gap = inner.log_price_gap(self._tau, tuple(states[..., None]))
        return self._curves[key](np.array(inner.state(tuple(states)))) - gap / self._tau


def curves_of(model: Model, tau: Array, pricing: Mapping[str, Any]) -> Curves:
    """``pricing`` holds the method and its options, as `zero_yield` takes them."""
    method, size, parts = pricing["method"], len(model.variables), model.independent_parts()

    def priced(states: Array, **options: Any) -> Array:
        columns = tuple(states[..., None])
        return zero_yield(model.fitted_to(None), tau, as_state(columns), **{**pricing, **options})

    if method in ("auto", "exact") and model.affine() is not None:
        at_corners = priced(np.eye(size, size + 1))
        return lambda states: at_corners[-1] + np.dot(states.T, at_corners[:-1] - at_corners[-1])
    if method not in ("auto", "pde", "monte_carlo"):
        return priced
    if parts is not None and method != "monte_carlo":
        each = [curves_of(part, tau, pricing) for part in parts]
        return lambda states: np.sum([f(row[None]) for f, row in zip(each, states, strict=True)], axis=0)
    if method == "monte_carlo" or size not in _NODES:
        raise ValueError(
            f"future curves of this {type(model).__name__} model would need a Monte Carlo price for every path and "
            "time; name another method, such as vasicek_based, or ask for no maturities"
        )
    tolerance = pricing.get("tolerance") or _TOLERANCE[size]
    if size == 1 and model.variables[0].domain != "real":
        whole = _Interpolant(model, priced, tolerance, _HIGHEST_SOLVED)
        if pricing.get("tolerance"):
            return _WithTail(whole)
        roughly = partial(priced, tolerance=_HIGH_RATE_TOLERANCE)
        ordinary = _Interpolant(model, priced, tolerance, _ORDINARY)
        high = _Interpolant(model, roughly, _HIGH_RATE_TOLERANCE, _HIGHEST_SOLVED)
        return _WithTail(_SplitIfNeeded(whole, ordinary, high))
    return _Interpolant(model, priced, tolerance, np.inf)


class _SplitIfNeeded:
    """``whole`` until it fails, and from then on one function up to `_ORDINARY` and a rougher one above."""

    def __init__(self, whole: Curves, ordinary: Curves, high: Curves) -> None:
        self._whole, self._ordinary, self._high, self._split = whole, ordinary, high, False

    def __call__(self, states: Array) -> Array:
        if not self._split:
            try:
                return self._whole(states)
            except AccuracyError:
                if states.max() <= _ORDINARY:
                    raise
                self._split = True
        yields, high = self._ordinary(np.minimum(states, _ORDINARY)), states[0] > _ORDINARY
        if high.any():
            yields[high] = self._high(states[:, high])
        return yields


class _WithTail:
    """Above `_HIGHEST_SOLVED`, each yield continues as the power of the rate that it follows there."""

    def __init__(self, solved: Curves) -> None:
        self._solved, self._warned = solved, False

    def __call__(self, states: Array) -> Array:
        yields, far = self._solved(np.minimum(states, _HIGHEST_SOLVED)), states[0] > _HIGHEST_SOLVED
        if not far.any():
            return yields
        below, at_limit = self._solved(_HIGHEST_SOLVED * np.array([[0.9, 1]]))
        yields[far] *= (states[0, far, None] / _HIGHEST_SOLVED) ** (np.log(below / at_limit) / np.log(0.9))
        if not self._warned:
            self._warned = True
            warn_caller(
                f"this model has so heavy a tail that a rate reaches {states.max():.0%}; where it is above "
                f"{_HIGHEST_SOLVED:.0%}, the yields are rough extrapolations",
                AccuracyWarning,
            )
        return yields


class _Interpolant:
    """A Chebyshev series through the solver's yields, on a box that grows to hold the states asked for."""

    def __init__(self, model: Model, priced: Curves, tolerance: float, highest: float) -> None:
        self._priced, self._tolerance, self._highest = priced, tolerance, highest
        self._domains = np.array([[variable.domain] for variable in model.variables])
        self._box = np.full(self._domains.shape, np.inf), np.full(self._domains.shape, -np.inf)

    def __call__(self, states: Array) -> Array:
        low, high = states.min(axis=1, keepdims=True), states.max(axis=1, keepdims=True)
        if (low < self._box[0]).any() or (high > self._box[1]).any():
            self._fit(np.minimum(low, self._box[0]), np.maximum(high, self._box[1]))
        scaled, series = (self._stretched(states) - self._middle) / self._half, self._series
        block = max(_NUMBERS_PER_BLOCK // max(series[0].size, len(series)), 1)
        result = np.empty((states.shape[1], series.shape[-1]))
        for start in range(0, len(result), block):
            first, *others = map(
                chebyshev.chebvander, scaled[:, start : start + block], np.add(series.shape, -1)
            )
            values = first @ series.reshape(len(series), -1)
            for basis in others:
                values = (basis[:, None] @ values.reshape(*basis.shape, -1))[:, 0]
            result[start : start + block] = values
        return result

    def _stretched(self, states: Array) -> Array:
        """In logarithms where a variable is bounded, since it may span decades."""
        bounded = self._domains != "real"
        return np.where(bounded, np.log(np.where(bounded, states + self._offset, 1)), states)

    def _unstretched(self, values: Array) -> Array:
        bounded = self._domains != "real"
        return np.where(bounded, np.maximum(np.exp(values * bounded) - self._offset, 0), values)

    def _fit(self, low: Array, high: Array) -> None:
        self._offset = np.where(self._domains == "nonnegative", np.clip(high / 10, 1e-8, 0.05), 0)
        ends = self._stretched(np.hstack([low, high]))
        margin = np.maximum(_MARGIN * np.diff(ends), _LEAST_MARGIN)
        box = np.minimum(self._unstretched(ends + margin * [-1, 1]), self._highest)
        ends = self._stretched(box)
        self._middle, self._half = ends.mean(axis=1, keepdims=True), np.diff(ends) / 2
        for size in _NODES[len(low)]:
            nodes, axes = chebyshev.chebpts1(size), range(len(low))
            grid = np.array(np.meshgrid(*[nodes] * len(low), indexing="ij"))
            series = self._priced(self._unstretched(self._middle + self._half * grid.reshape(len(low), -1)))
            series, transform = (
                series.reshape(*grid.shape[1:], -1),
                np.linalg.inv(chebyshev.chebvander(nodes, size - 1)),
            )
            for axis in axes:
                series = np.moveaxis(np.tensordot(transform, series, (1, axis)), 0, axis)
            # On each axis, the terms from which on all the rest together are negligible.
            sizes = [np.abs(series).sum(axis=tuple(k for k in axes if k != axis)) for axis in axes]
            tails = [np.cumsum(each[::-1], axis=0).max(axis=1) for each in sizes]
            spare = [np.count_nonzero(tail < self._tolerance / (4 * len(low))) for tail in tails]
            if min(spare) >= size // 4:
                self._series = series[tuple(slice(max(size - count, 1)) for count in spare)]
                self._box = np.minimum(box[:, :1], low), np.maximum(box[:, 1:], high)
                return
        raise AccuracyError(
            f"the future yields could not be interpolated to {self._tolerance:.0e} between the states "
            f"{low.ravel().tolist()} and {high.ravel().tolist()}; raise the tolerance, or shorten the horizon"
        )
