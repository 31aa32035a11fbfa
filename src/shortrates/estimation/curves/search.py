"""A global search in one variable, and the small linear problems nested in it."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize_scalar

from shortrates.numerics.checks import Array, number

_GRID_POINTS = 81
_BASINS = 3
_NODES = np.cos(np.linspace(0, np.pi, 13))
_TO_POWERS = np.linalg.inv(np.vander(_NODES))
_NEWTON_STEPS, _PROBE = 6, 1e-4
_DEPENDENT = 1e-10  # a column that keeps less of its length than this lies in the span of the others


def speed_grid(name: str, bounds: tuple[float, float] | None, longest: float) -> Array:
    """Candidates for a drift's slope β: dense where β·τ is small, and on both sides of zero."""
    low, high = (-30.0, min(5.0, 10 / longest)) if bounds is None else interval(name, bounds)
    if high * longest > 100:
        raise ValueError(f"{name} may reach {100 / longest:g} at most with these maturities, got {high:g}")
    scale = 2 * longest
    grid = np.sinh(np.linspace(np.arcsinh(low * scale), np.arcsinh(high * scale), _GRID_POINTS)) / scale
    grid[[0, -1]] = low, high
    return grid


def interval(name: str, bounds: tuple[float, float], minimum: float = -np.inf) -> tuple[float, float]:
    if np.shape(bounds) != (2,) or not number(name, bounds[0], minimum) < number(name, bounds[1]):
        raise ValueError(f"{name} must be a pair (low, high) with low < high, got {bounds!r}")
    return float(bounds[0]), float(bounds[1])


def minimise(
    profile: Callable[[Array], Array],
    grid: Array,
    tolerance: float = 1e-11,
    *,
    smooth: Callable[[Array], Array] | None = None,
) -> float:
    """The lowest point of a function of an array, from the best few basins that the grid shows.

    ``smooth`` is the function without its constraint, and costs little more for a dozen points than for one.
    """
    values = profile(grid)
    padded = np.concatenate([[np.inf], values, [np.inf]])
    basins = np.flatnonzero((values <= padded[:-2]) & (values <= padded[2:]))
    best = (values.min(), grid[values.argmin()])
    for index in basins[np.argsort(values[basins], kind="stable")][:_BASINS]:
        # Near a minimum the function is convex, so it dips below the grid by less than it rises beside it.
        beside = values[max(index - 1, 0) : index + 2]
        if values[index] - 2 * (beside.max() - values[index]) > best[0]:
            continue
        bracket = grid[max(index - 1, 0)], grid[min(index + 1, len(grid) - 1)]
        found = (smooth and _by_polynomial(profile, smooth, *bracket)) or _by_brent(
            profile, bracket, tolerance
        )
        # A gain within rounding must not move a point off its bound.
        if found[0] < best[0] - 1e-12 * abs(best[0]):
            best = found
    return float(best[1])


def _by_brent(
    profile: Callable[[Array], Array], bracket: tuple[float, float], tolerance: float
) -> tuple[float, float]:
    found = minimize_scalar(
        lambda x: profile(np.array([x]))[0], bounds=bracket, method="bounded", options={"xatol": tolerance}
    )
    return found.fun, found.x


def _by_polynomial(
    profile: Callable[[Array], Array], smooth: Callable[[Array], Array], low: float, high: float
) -> tuple[float, float] | None:
    """The least value and its place in two calls, or None where a constraint or a bound holds it."""
    middle, half = (low + high) / 2, (high - low) / 2
    values = smooth(middle + half * _NODES)
    coefficients, x = (_TO_POWERS @ values).tolist(), float(_NODES[values.argmin()])
    for _ in range(_NEWTON_STEPS):
        value = slope = bend = 0.0
        for coefficient in coefficients:  # Horner's scheme; bend is half the second derivative
            value, slope, bend = value * x + coefficient, slope * x + value, bend * x + slope
        if bend <= 0 or abs(x := x - slope / (2 * bend)) > 1 - _PROBE:
            return None
    left, here, right = profile(middle + half * (x + np.array([-_PROBE, 0, _PROBE])))
    # Only the function itself can confirm the place: it must rise alike on both sides.
    confirmed = abs(left - right) < 1e-2 * (left + right - 2 * here) and here <= values.min()
    return (here, middle + half * x) if confirmed else None


def _dot(a: Array, b: Array) -> Array:
    """vecdot starts faster, and einsum runs faster over many short rows."""
    return np.vecdot(a, b) if a.size < 500 else np.einsum("...i,...i->...", a, b)


class Span:
    """Many small least-squares problems at once, by Gram–Schmidt along the last axis.

    A column that the earlier ones already explain gets the coefficient 0.
    """

    def __init__(self, columns: list[Array]) -> None:
        self._basis: list[Array] = []
        self._inverse_lengths: list[Array] = []
        self._overlaps: list[list[Array]] = []
        for column in columns:
            overlaps, rest = self._split(column)
            squared = _dot(rest, rest)
            independent = squared > _DEPENDENT**2 * _dot(column, column)
            self._inverse_lengths.append(independent / np.sqrt(np.where(independent, squared, 1.0)))
            self._basis.append(rest * self._inverse_lengths[-1][..., None])
            self._overlaps.append(overlaps)

    def _split(self, vector: Array) -> tuple[list[Array], Array]:
        overlaps = []
        for direction in self._basis:
            overlaps.append(_dot(direction, vector))
            vector = vector - overlaps[-1][..., None] * direction
        return overlaps, vector

    def residual(self, vector: Array) -> Array:
        return self._split(vector)[1]

    def solve(self, target: Array, *, last_nonnegative: bool = False) -> tuple[list[Array], Array]:
        """The coefficients, and the sum of squared residuals."""
        overlaps, rest = self._split(target)
        squares = _dot(rest, rest)
        if last_nonnegative:
            squares = squares + np.minimum(overlaps[-1], 0) ** 2
            overlaps[-1] = np.maximum(overlaps[-1], 0)
        for k in reversed(range(len(overlaps))):
            overlaps[k] = overlaps[k] * self._inverse_lengths[k]
            for earlier in range(k):
                overlaps[earlier] = overlaps[earlier] - overlaps[k] * self._overlaps[k][earlier]
        return overlaps, squares
