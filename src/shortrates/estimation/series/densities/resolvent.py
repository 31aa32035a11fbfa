"""The transition density where no expansion converges: near a boundary, across a kink, or over a long step.

Its Laplace transform in time is the Green's function of f″ = c f′ + s a f, in the coordinate u. With a and c held
constant on each cell the equation is solved exactly, however stiff, so one sweep each way serves all starts and
ends. Halving the cells and extrapolating removes the error. The transform is inverted by the trapezoidal rule on
a hyperbola (Weideman and Trefethen, 2007) near its saddle point, which keeps the tails' relative accuracy.
"""

from typing import Any

import numpy as np

from shortrates.estimation.series.coefficients import Coordinate, coefficients
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

#: A cell spans at most this many standard deviations of a step, and this much of the rate's logarithm.
_CELL, _WIDEST_CELL = 0.7, 0.7
#: The grid passes the outermost rates by this many standard deviations, or this much of the logarithm.
_MARGIN, _DEEPEST = 5.0, 14.0
_MOST_CELLS, _MOST_PAIRS = 12_000, 400
#: s·Δ at the saddle point for ends that lie 2, 7, 12, … standard deviations out.
_SADDLES = (2.2 + 5 * np.arange(24)) ** 2 / 2
_ANGLE = np.pi / 8  # steep, because a strong drift acts as a delay, whose transform grows to the left
_ROUNDING, _EXTENSIONS = 1e-12, 8


def solved(model: Model, step: Array, start: Array, end: Array, tolerance: float) -> tuple[Array, Array]:
    """ln p and an estimate of its error, for flat arrays of one length."""
    result = np.empty((2, len(step)))
    octaves = np.floor(np.log2(step / step.min()))
    for octave in np.unique(octaves):
        alike = np.flatnonzero(octaves == octave)
        for batch in np.array_split(alike[np.argsort(start[alike])], 1 + len(alike) // _MOST_PAIRS):
            duration = float(step[batch].max())
            grid = _Grid(model, duration, start[batch], end[batch])
            heights = grid.log_transform(_SADDLES / duration + 0j, 1).real + _SADDLES
            saddles = np.argmin(np.nan_to_num(heights, nan=np.inf), axis=1)
            for saddle in np.unique(saddles):
                near = batch[saddles == saddle]
                own = grid if len(near) == len(batch) else _Grid(model, duration, start[near], end[near])
                contour = _contour(own, step[near], _SADDLES[saddle], duration)
                result[:, near] = _inverted(own, step[near], *contour, tolerance)
    return result[0], result[1]


def _contour(grid: "_Grid", step: Array, saddle: float, duration: float) -> tuple[Any, Any]:
    """The points s and their weights, as far out as the integrand matters on the coarsest grid."""
    size, spacing = saddle / (1 - np.sin(_ANGLE)), min(0.085, 0.45 / np.sqrt(saddle))
    last = np.arccosh(1 + (30 + saddle / 8) * duration / (step.min() * size * np.sin(_ANGLE)))
    for extension in range(_EXTENSIONS):
        angles = 1j * np.arange(0, last + extension, spacing) - _ANGLE
        s = size * (1 + np.sin(angles)) / duration
        heights = (grid.log_transform(s[[0, -1]], 1) + s[[0, -1]] * step[:, None]).real
        if not np.any(heights[:, 1] - heights[:, 0] > np.log(_ROUNDING)):
            break
    weights = size * spacing * np.cos(angles) / (np.pi * duration)
    weights[0] /= 2
    return s, weights


def _inverted(grid: "_Grid", step: Array, s: Any, weights: Any, tolerance: float) -> tuple[Array, Array]:
    row: list[Array] = []
    parts, error = 1, np.full(len(step), np.inf)
    while True:
        exponents = grid.log_transform(s, parts) + s * step[:, None]
        largest = exponents.real.max(axis=1)
        terms = np.exp(exponents - largest[:, None]) * weights
        noise = _ROUNDING * np.abs(terms).sum(axis=1) + np.abs(terms[:, -1])
        total = np.maximum(terms.real.sum(axis=1), noise)
        above, row = row, [largest + np.log(total)]
        for k, coarse in enumerate(above[:3], 1):  # Romberg's scheme: the error is even in the cells' width
            row.append(row[-1] + (row[-1] - coarse) / (4**k - 1))
        if len(above) >= 2:
            error = np.abs(row[-1] - above[-1]) / 8
        parts *= 2
        settled = np.all(~(error > np.maximum(tolerance, noise / total)))
        if settled or (len(above) >= 2 and parts * len(grid.nodes) > _MOST_CELLS):
            return row[-1], error + noise / total


class _Grid:
    """Nodes in u, which include every start and end."""

    def __init__(self, model: Model, duration: float, start: Array, end: Array) -> None:
        self._model, self._coordinate, self._root = model, Coordinate(model), np.sqrt(duration)
        points = self._coordinate.of(np.concatenate([start, end]))
        low, high = points.min(), points.max()
        marched = [*self._margin(low, -1), *self._between(low, high), *self._margin(high, 1)]
        self.nodes = np.unique(np.concatenate([points, marched]))
        self._start, self._end = np.searchsorted(self.nodes, points).reshape(2, -1)
        self._source = np.log(
            self._equation(points[len(start) :])[0] / self._coordinate.rate(points[len(start) :])[1]
        )

    def _equation(self, u: Array) -> tuple[Array, Array]:
        """a and c."""
        r, stretch = self._coordinate.rate(u)
        drift, volatility = coefficients(self._model, r)
        a = 2 * (stretch / volatility) ** 2
        return a, self._coordinate.in_logs - a * drift / stretch

    def _deviation(self, u: float) -> float:
        """That of a step from u, or NaN where the model has no noise."""
        a, c = self._equation(np.array([u]))
        return float(self._root * np.sqrt(2 / a[0])) if np.isfinite(a[0] + c[0]) else np.nan

    def _width(self, deviation: float) -> float:
        return min(_CELL * deviation, _WIDEST_CELL if self._coordinate.in_logs else np.inf)

    def _between(self, low: float, high: float) -> list[float]:
        nodes = [low]
        while nodes[-1] < high:
            width = self._width(self._deviation(nodes[-1]))
            nodes.append(nodes[-1] + float(np.fmax(width, 8 * (high - low) / _MOST_CELLS)))
        return nodes[:-1]

    def _margin(self, edge: float, sign: int) -> list[float]:
        nodes, covered, deviation = [edge], 0.0, self._deviation(edge)
        while covered < _MARGIN and abs(nodes[-1] - edge) < _DEEPEST and len(nodes) < 100:
            width = self._width(deviation)
            covered += width / deviation
            deviation = self._deviation(nodes[-1] + sign * width)
            if np.isnan(deviation):
                break
            nodes.append(nodes[-1] + sign * width)
        return nodes

    def log_transform(self, s: Any, parts: int) -> Any:
        """The logarithm of ∫exp(−sΔ) p dΔ, by pair and s, with each cell cut into ``parts``."""
        cells = len(self.nodes) - 1
        edges = np.interp(np.arange(cells * parts + 1) / parts, np.arange(cells + 1), self.nodes)
        width = np.diff(edges)[:, None]
        a, c = self._equation(edges[:-1, None] + width / 2)
        sa = s * a
        half_gap = np.sqrt(c * c / 4 + sa)
        large = half_gap + np.abs(c) / 2
        rising, falling = (
            np.where(c > 0, large, sa / large),
            np.where(c > 0, sa / large, large),
        )  # the roots ±
        change = np.expm1(-2 * half_gap * width)
        reach = -change / (2 * half_gap)
        upwards = (rising + falling * (1 + change)) / (2 * half_gap)
        downwards = (falling + rising * (1 + change)) / (2 * half_gap)

        first = self._floor_ratio(s) if self._reflects() else rising[0]
        up, grown_up = _sweep(first, upwards, downwards, reach, sa * reach, rising * width, parts)
        reversed_cells = (x[::-1] for x in (downwards, upwards, reach, sa * reach, falling * width))
        down, grown_down = (x[::-1] for x in _sweep(falling[-1], *reversed_cells, parts))  # type: ignore[call-arg]
        i, j = self._start, self._end
        fall = np.where((i <= j)[:, None], grown_up[i] - grown_up[j], grown_down[i] - grown_down[j])
        return fall + self._source[:, None] - np.log(up[j] + down[j])

    def _reflects(self) -> bool:
        """Whether the drift still pushes up at the floor. If it vanishes there, the floor absorbs or is never met."""
        if not self._coordinate.in_logs:
            return False
        lowest, higher = coefficients(self._model, self._coordinate.rate(self.nodes[0] + np.arange(2.0))[0])[
            0
        ]
        return bool(lowest > max(higher / 1.5, 0))

    def _floor_ratio(self, s: Any) -> Any:
        """f′/f with no flux through the floor, where a grows as a power of the rate."""
        a, c = self._equation(self.nodes[0] + np.array([0, 0.01]))
        return s * a[0] / max(100 * np.log(a[1] / a[0]) - c[0], 1e-12)


def _sweep(
    first: Any, kept: Any, base: Any, reach: Any, gained: Any, exponent: Any, parts: int
) -> tuple[Any, Any]:
    """f′/f and ln f at every ``parts``-th edge. Across a cell, f′/f changes by a Möbius map."""
    ratios = np.empty((len(kept) + 1, kept.shape[1]), complex)
    ratios[0] = ratio = first
    for k in range(len(kept)):
        ratios[k + 1] = ratio = (ratio * kept[k] + gained[k]) / (base[k] + ratio * reach[k])
    growth = (base + ratios[:-1] * reach).reshape(-1, parts, len(first)).prod(axis=1)
    logs = np.log(growth) + exponent.reshape(-1, parts, len(first)).sum(axis=1)
    return ratios[::parts], np.concatenate([np.zeros((1, len(first))), np.cumsum(logs, axis=0)])
