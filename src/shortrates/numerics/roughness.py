"""Where to cut an interval so that a function is smooth on each piece: at jumps, at kinks and around narrow bumps.

The function is sampled densely once. Cells in which a polynomial follows the samples hold nothing that a
grid could step over. The other cells are cut, each time where the fourth differences are largest.
"""

from bisect import insort
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial.chebyshev import chebpts1, chebvander

from shortrates.numerics.checks import Array

_DEGREE = 15
_NODES = chebpts1(_DEGREE + 1)
_TO_COEFFICIENTS = np.linalg.inv(chebvander(_NODES, _DEGREE)).T
#: As shares of the interval: how closely a jump is located, and the narrowest piece.
_PINPOINT, _NARROWEST = 1e-13, 1e-7


class TooRoughError(ArithmeticError):
    """The function needs more pieces than were allowed."""


@cache
def _polynomials(size: int) -> Array:
    """Orthonormal on evenly spaced points."""
    return np.linalg.qr(chebvander(np.linspace(-1, 1, size), _DEGREE))[0]


class Scan:
    """``function`` takes n points to an array (components, n). It is sampled at about ``samples`` points.

    A component counts as smooth where a polynomial follows it to ``precision`` times its size there,
    or times ``floor`` if that is more. A smooth stretch is at least about 1/``cells`` of the interval wide.
    """

    def __init__(
        self, function: Callable[[Array], Array], low: float, high: float, *, samples: int, cells: int,
        precision: float, floor: float,
    ) -> None:  # fmt: skip
        self._function, self._precision, self._floor, self._length = function, precision, floor, high - low
        self._half = max(2 ** int(np.ceil(np.log2(samples / cells / 2))), 2 * (_DEGREE + 1))
        self._inset = 100 * _PINPOINT * self._length
        self._points = np.linspace(low + self._inset, high - self._inset, 2 * cells * self._half + 1)
        self._values = self._sample(self._points)

    def _sample(self, points: Array) -> Array:
        values = self._function(points)
        # An undefined stretch then gets nodes of its own, where it is noticed.
        return np.where(np.isfinite(values), values, 0.0)

    def _allowed(self, values: Array) -> Array:
        return self._precision * np.maximum(np.abs(values).max(axis=-1, keepdims=True), self._floor)

    def cuts(self, most: int, known: Sequence[float] = ()) -> list[float]:
        """In ascending order, with those ``known`` beforehand, which do not count towards ``most``."""
        found = sorted(known)
        for first, last in self._rough_runs():
            low, high = self._points[[first, last]].tolist()
            pending = list(pairwise([low, *(x for x in found if low < x < high), high]))
            while pending:
                begin, end = pending.pop()
                if end - begin > _NARROWEST * self._length and not self._is_smooth(begin, end):
                    insort(found, cut := self._best_cut(begin, end))
                    pending += [(begin, cut), (cut, end)]
                if len(found) > most + len(known):
                    raise TooRoughError(begin)
            # The run's own ends are needed only if the smoothness does not carry on across them.
            edges = [low, *(x for x in found if low < x < high), high]
            if first > 0 and not self._is_smooth(self._points[first - self._half], edges[1]):
                insort(found, low)
            if last + 1 < len(self._points) and not self._is_smooth(
                edges[-2], self._points[last + self._half]
            ):
                insort(found, high)
        return found

    def _rough_runs(self) -> list[list[int]]:
        """The first and last sample of each stretch of rough cells. Cells overlap by half, to leave no seam."""
        basis = _polynomials(2 * self._half + 1)
        cells = sliding_window_view(self._values, len(basis), axis=1)[:, :: self._half].copy()
        rough = (np.abs(cells - cells @ basis @ basis.T) > self._allowed(cells)).any(axis=(0, 2))
        halves = np.convolve(rough, [1, 1]) > 0
        changes = np.flatnonzero(np.diff(halves, prepend=False, append=False)) * self._half
        return changes.reshape(-1, 2).tolist()

    def _between(self, begin: float, end: float) -> tuple[Array, Array]:
        inside = slice(*np.searchsorted(self._points, [begin + self._inset, end - self._inset]))
        return self._points[inside], self._values[:, inside]

    def _is_smooth(self, begin: float, end: float) -> bool:
        middle, radius = (begin + end) / 2, (end - begin) / 2 - self._inset
        checks, (points, values) = np.linspace(-1, 1, 8), self._between(begin, end)
        fresh = self._sample(middle + radius * np.concatenate([_NODES, checks]))
        basis = chebvander(np.concatenate([checks, (points - middle) / radius]), _DEGREE)
        values = np.concatenate([fresh[:, len(_NODES) :], values], axis=1)
        fitted = fresh[:, : len(_NODES)] @ _TO_COEFFICIENTS @ basis.T
        return bool((np.abs(values - fitted) <= self._allowed(values)).all())

    def _best_cut(self, begin: float, end: float) -> float:
        low, high = begin + self._inset, end - self._inset
        span = min(4 * (self._points[1] - self._points[0]), high - low)
        ends = np.linspace(low, low + span, 5), np.linspace(high - span, high, 5)
        views = [self._between(begin, end), *((points, self._sample(points)) for points in ends)]
        allowed = np.max([self._allowed(values) for points, values in views if len(points)], axis=0)

        def worst(points: Array, values: Array) -> tuple[float, float, float]:
            sizes = (np.abs(np.diff(values, 4)) / allowed).max(axis=0)
            return sizes.max(), points[sizes.argmax()], points[sizes.argmax() + 4]

        size, left, right = max(worst(*view) for view in views if len(view[0]) > 4)
        sizes = [size]
        while sizes[-1] > 0.01 and right - left > _PINPOINT * self._length:
            points = np.linspace(left, right, 17)
            size, left, right = worst(points, self._sample(points))
            sizes.append(size)
        # Each zoom divides a smooth function's differences by 4⁴, and those at a jump or kink by 4³ at most.
        cut, sharp = float(left + right) / 2, len(sizes) > 2 and sizes[-3] < 4**7 * sizes[-1]
        if sharp and min(cut - low, high - cut) > max(right - left, _NARROWEST * self._length / 4):
            return cut
        return float(np.clip(cut, (3 * begin + end) / 4, (begin + 3 * end) / 4))
