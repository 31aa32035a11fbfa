"""What a series says about its speed of mean reversion, however close it is to a random walk.

Near a unit root, the t statistic of a regression of the moves on the level is far from normal. Its law depends on
the speed times the span, and on the drift at the first observation. For a given speed that drift has a sufficient
statistic, and given that, the law is free of unknowns. It is simulated for a grid of speeds, and an interval holds
the speeds that it does not reject: Hansen's (1999) grid method, made conditional.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import chdtrc, exprel, ndtr, ndtri

from shortrates.estimation.core.covariance import long_run_covariance
from shortrates.numerics.checks import Array

#: Speeds times the span. Beyond the last, the law nears the normal one as the square root.
_GRID = np.array([-8, -5, -3.5, -2.5, -1.7, -1, -0.5, 0, 0.5, 1, 2, 3, 4.5, 6.5, 9, 13, 19, 30, 50])
#: The quantiles that are kept, as those of a standard normal.
_SCORES = np.linspace(-3, 3, 25)
_PATHS, _MOST_STEPS = 4000, 200


@dataclass(frozen=True, eq=False)
class SpeedEvidence:
    """Of a drift level − speed·(x − centre). A pull is the speed as one mean step shows it, (1 − e^(−κΔ))/Δ."""

    #: The limits of confidence of the pull, at each of `_SCORES`.
    pulls: Array
    #: The regression's pull less its mean bias.
    corrected_pull: float
    step: float
    centre: float
    #: The mean move a year at the centre, and its standard error. Both are 0 if the centre was given.
    level: float
    level_error: float

    def speed(self, score: Array | float) -> Array:
        """The limit that lies above the true speed as often as a standard normal lies below ``score``."""
        beyond = score - np.clip(score, _SCORES[0], _SCORES[-1])
        pull = np.interp(score, _SCORES, self.pulls) + beyond * np.ptp(self.pulls) / np.ptp(_SCORES)
        return self._as_speed(pull)

    @property
    def corrected(self) -> float:
        return float(self._as_speed(self.corrected_pull))

    def _as_speed(self, pull: Array | float) -> Array:
        with np.errstate(divide="ignore"):
            return -np.log1p(-np.minimum(pull * self.step, 1)) / self.step

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        reach = ndtri((1 + level) / 2)
        return float(self.speed(-reach)), float(self.speed(reach))


def speed_evidence(
    before: Array,
    after: Array,
    steps: Array,
    spreads: Array,
    *,
    speed: float = 0.0,
    centre: float | None = None,
    lags: int = 0,
) -> SpeedEvidence:
    """From the moves of x, with their standard deviations up to a factor; an infinite one leaves its move out.

    ``speed`` is a first estimate, which evens out unequal steps. ``centre`` is the long-run level, if it is known.
    """
    step, size = float(steps.mean()), len(steps)
    reach = steps * exprel(-speed * steps) / exprel(-speed * step)
    roots, moves, known = reach / spreads, (after - before) / spreads, centre is not None
    if centre is None:
        centre = float(np.average(before, weights=roots**2))
    x, level = (centre - before) * roots, 0.0 if known else roots @ moves / (roots @ roots)
    pull = x @ moves / (x @ x)
    residuals = moves - level * roots - pull * x
    variance = residuals @ residuals / (np.count_nonzero(roots) - 2 + known)

    def errors(column: Array) -> Array:
        """The model's own, and one that also allows for a wrong volatility."""
        robust = long_run_covariance((column * residuals)[:, None], lags).item() / (column @ column)
        return np.sqrt(np.array([variance, max(variance, robust)]) / (column @ column))

    grid, span = _grid(min(size, _MOST_STEPS)), size * step
    if known:
        # Where the volatility grows as fast as the distance from the centre, x stands still and t is normal.
        wander = np.diff(x[roots > 0])
        distance, round_off = np.sqrt(np.mean(wander**2) * size), 1e-6 * np.abs(x).max()
        offsets = np.full(len(grid), x[roots > 0][0] / max(distance, round_off))
        sign = -1 if distance > round_off and wander @ moves[roots > 0][:-1] > 0 else 1
    else:
        offsets, sign = (level + grid / span * (centre - before[0])) / errors(roots)[0], 1
    draws, biases = _statistics(min(size, _MOST_STEPS), known, offsets)
    quantiles = np.sort(sign * draws, axis=1)[:, (_PATHS * ndtr(-_SCORES)).astype(int)].astype(float)
    plain, wide = (_not_rejected(pull * span, error * span, grid, quantiles) / span for error in errors(x))
    pulls = plain + np.sign(_SCORES) * np.maximum(np.sign(_SCORES) * (wide - plain), 0)
    bias = sign * np.interp(max(np.median(pulls) * span, 0), grid, biases) / span
    return SpeedEvidence(
        pulls, float(pull - bias), step, centre, float(level), 0.0 if known else float(errors(roots)[1])
    )


def _not_rejected(estimate: float, error: float, grid: Array, quantiles: Array) -> Array:
    """For each score, the outermost c at which (estimate − c)/error equals its quantile."""
    far = grid[-1] * 2.0 ** np.arange(1, 16)
    fading = (quantiles[-1] + _SCORES) * np.sqrt(grid[-1] / far)[:, None] - _SCORES
    grid, quantiles = (
        np.concatenate([[-1e9], grid, far, [1e12]]),
        np.vstack([quantiles[0], quantiles, fading, -_SCORES]),
    )
    excess, columns = (estimate - grid[:, None]) / error - quantiles, np.arange(len(_SCORES))
    # A run-away process explains almost any path. Once the random walk is rejected, such islands do not count.
    excess[grid < 0] = np.where(excess[grid == 0] > 0, 1, excess[grid < 0])

    def root(row: Array) -> Array:
        above, below = excess[row, columns], excess[row + 1, columns]
        return (grid[row + 1] * above - grid[row] * below) / (above - below)

    first, last = (
        root(np.argmax(excess <= 0, axis=0) - 1),
        root(len(grid) - 1 - np.argmax(excess[::-1] > 0, axis=0)),
    )
    return np.where(_SCORES < 0, first, last)


def _grid(size: int) -> Array:
    return _GRID[np.abs(_GRID) < size]


@lru_cache(16)
def _sums(size: int, known: bool) -> tuple[Array, ...]:
    """Of autoregressions x = y + offset·g with shocks e, by speed and path: Σye, Σge, Σyy, Σyg, Σgg and Σee.

    With a known centre the offset is the start. Otherwise it is the sum of the shocks, and x is centred.
    """
    shocks = np.random.default_rng(0).standard_normal((size, _PATHS))
    kept = 1 - _grid(size)[:, None] / size
    g = kept ** np.arange(size) * np.sqrt(size)
    if not known:
        shocks -= shocks.mean(axis=0)
        g = (np.cumsum(g, axis=1) - g) / size
        g -= g.mean(axis=1, keepdims=True)
    y, total, ye, yy, yg = np.zeros((5, len(kept), _PATHS))
    for shock, value in zip(shocks, g.T, strict=True):
        total += y
        ye += y * shock
        yy += y * y
        yg += y * value[:, None]
        y *= kept
        y += shock
    yy -= 0 if known else total**2 / size
    sums = ye, g @ shocks, yy, yg, np.sum(g * g, axis=1, keepdims=True), np.sum(shocks**2, axis=0)
    return tuple(each.astype(np.float32) for each in sums)


def _statistics(size: int, known: bool, offsets: Array) -> tuple[Array, Array]:
    """Draws of the t statistic by speed and path, and the mean error of each speed times the span."""
    ye, ge, yy, yg, gg, ee = _sums(size, known)
    offsets = offsets.reshape(len(gg), -1).astype(np.float32)
    length = np.sqrt(yy + offsets * (2 * yg + offsets * gg))
    ratio = -(ye + offsets * ge) / length
    return ratio * np.sqrt((size - 2 + known) / (ee - ratio * ratio)), size * np.mean(ratio / length, axis=1)


def unit_root_p_value(statistic: float, restrictions: int, size: int) -> float:
    """Of a likelihood ratio or χ² statistic, where one of the restrictions is that the speed is zero."""
    size = min(size, _MOST_STEPS)
    offsets = np.tile(np.random.default_rng(1).standard_normal(_PATHS), len(_grid(size)))
    squares = _statistics(size, False, offsets)[0][_grid(size) == 0] ** 2
    rest = np.maximum(statistic - squares, 0)
    tail = np.mean(chdtrc(restrictions - 1, rest) if restrictions > 1 else rest == 0)
    return float(max(tail, chdtrc(restrictions, statistic)))
