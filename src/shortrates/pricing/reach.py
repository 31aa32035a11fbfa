"""How far the state can travel before maturity, which is where a grid may end.

A diffusion reaches the level x within the time T with a probability of about exp(λT − ∫p dx) at
most, for any λ > 0, where ½σ²p² + μp = λ + k and k is a rate of discount (the WKB form of a
Chernoff bound). An end is the nearest level at which some λ makes the exponent fall below −depth.
Coefficients that change with time count with the most outward of their means over a few periods.
"""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import product

import numpy as np

from shortrates.models.base import Model, State
from shortrates.numerics.checks import Array
from shortrates.pricing.timeline import Period, split_into_periods

Interval = tuple[float, float]

_LAMBDA_TIMES_HORIZON = 2.0 ** np.arange(-1, 10)[:, None]
_DISTANCES = np.geomspace(1e-4, 1e3, 240)
_LOG_DISTANCES = np.geomspace(1e-2, 60, 240)
_NEAR_ZERO, _HIGHEST = 1e-7, 1e9
#: Discounting shortens the reach only above this rate, where it dwarfs that of the typical path.
_RUINOUS_RATE = 0.5
#: Where one variable drives another's volatility, it counts with its likely values, not its extreme ones.
_LIKELY_DEPTH = 1.5


def reach(
    model: Model, state: State, horizon: float, breaks: Sequence[float] = ()
) -> Callable[[float], list[Interval]]:
    """A function from a depth to an interval for each variable. A lower end of 0 can be reached.

    ``breaks`` are the times between which changing coefficients are smooth.
    """
    start = [(float(x.min()), float(x.max())) for x in state]
    periods: Sequence[Model | Period] = [model]
    if model.time_dependent:
        periods = split_into_periods(model, horizon, breaks)
        start = _with_swings(model, periods, start)
    intervals = partial(_intervals, model, periods, start, horizon)
    alone = [intervals(i, start, start) for i in range(len(state))]

    def at(depth: float) -> list[Interval]:
        extreme = [interval(depth) for interval in alone]
        if len(state) == 1:
            return extreme
        # A second round lets each variable feel the others' spread.
        likely = [interval(_LIKELY_DEPTH) for interval in alone]
        return [intervals(i, extreme, likely)(depth) for i in range(len(state))]

    return at


def _with_swings(model: Model, periods: Sequence[Period], start: list[Interval]) -> list[Interval]:
    """The start, widened by what the periods' mean drifts leave out."""
    corners = tuple(np.array(list(product(*start))).T)
    swings = np.max([period.swings(corners) for period in periods], axis=(0, 2))
    return [
        (low - swing if variable.domain == "real" else low / (1 + swing / max(low, _NEAR_ZERO)), high + swing)
        for variable, (low, high), swing in zip(model.variables, start, swings, strict=True)
    ]


def _intervals(
    model: Model,
    periods: Sequence[Model | Period],
    start: list[Interval],
    horizon: float,
    index: int,
    extreme: list[Interval],
    likely: list[Interval],
) -> Callable[[float], Interval]:
    sides = []
    in_logs = model.variables[index].domain != "real"
    middle = [sum(interval) / 2 for interval in start]
    usual = [model.short_rate(_replaced(middle, index, end)) for end in start[index]]
    for sign, origin in zip((-1, 1), start[index], strict=True):
        distances = _LOG_DISTANCES if in_logs else _DISTANCES
        levels = max(origin, _NEAR_ZERO) * np.exp(sign * distances) if in_logs else origin + sign * distances
        drifts = (p.drifts(x)[index] for p, x in product(periods, _corners(extreme, index, levels)))
        spreads = (p.volatilities(x)[index] for p, x in product(periods, _corners(likely, index, levels)))
        outward = reduce(np.maximum, (sign * drift + 0 * levels for drift in drifts))
        variance = reduce(np.maximum, (spread**2 for spread in spreads))
        if in_logs:
            variance = variance / levels**2
            outward = outward / levels - sign * variance / 2
        rate = model.short_rate(_replaced(middle, index, levels))
        discount = rate - np.minimum(np.maximum(rate, min(usual)), max(_RUINOUS_RATE, *usual))
        sides.append((sign, origin, levels, _exponent(distances, outward, variance, discount, horizon)))

    def end(depth: float, sign: int, origin: float, levels: Array, exponent: Array) -> float:
        beyond = (exponent > depth) | (in_logs & (levels > _HIGHEST))
        found = beyond.any() and (sign > 0 or not in_logs or levels[beyond.argmax()] < origin)
        return float(levels[beyond.argmax()] if found else 0.0 if in_logs else levels[-1])

    return lambda depth: (end(depth, *sides[0]), end(depth, *sides[1]))


def _exponent(distances: Array, outward: Array, variance: Array, discount: Array, horizon: float) -> Array:
    price = _LAMBDA_TIMES_HORIZON / horizon + discount
    root = np.sqrt(np.maximum(outward**2 + 2 * variance * price, 0))
    momentum = np.where(outward > 0, 2 * price / (outward + root), (root - outward) / variance)
    momentum = np.maximum(np.fmin(momentum, 1e100), 0)  # without noise, a wall
    # Each stretch counts at its cheaper end, so that the reach errs on the far side.
    momentum[:, 1:] = np.minimum(momentum[:, 1:], momentum[:, :-1]) * (distances[1:] - distances[:-1])
    momentum[:, 0] *= distances[0]
    return (momentum.cumsum(axis=1) - _LAMBDA_TIMES_HORIZON).max(axis=0)


def _replaced(point: list[float], index: int, value: Array | float) -> list[Array | float]:
    return [*point[:index], value, *point[index + 1 :]]


def _corners(box: list[Interval], index: int, levels: Array) -> list[list[Array]]:
    others = product(*(interval if i != index else (0.0,) for i, interval in enumerate(box)))
    return [[x + 0 * levels for x in _replaced(list(corner), index, levels)] for corner in others]
