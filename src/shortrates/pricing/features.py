"""The states and times at which a model's coefficients change so quickly that a grid could miss it.

Two grids that both step over a narrow feature agree on a wrong price, so comparing them cannot find it.
The coefficients themselves are searched instead, at far more points than any grid has.
"""

from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, OneFactorModel, State
from shortrates.numerics.checks import Array
from shortrates.numerics.roughness import Scan, TooRoughError
from shortrates.pricing.reach import Interval, reach
from shortrates.pricing.timeline import coefficients

_STATE_SAMPLES, _TIME_SAMPLES_A_YEAR, _TIME_SAMPLES = 8192, 366, (512, 2**15)
_MOST_STATE_CUTS, _MOST_TIME_CUTS = 80, 1000
_CELLS = 8
#: In ln x. A polynomial follows the usual powers of x across this, so they raise no alarm.
_WIDEST_CELL = 2.0
#: The search of a variable that can reach zero starts here.
_NEAR_ZERO = 1e-7
#: A drift or volatility below this is judged by its absolute error.
_SMALL_COEFFICIENT = 1e-3
_PRECISION = (1e-9, 1e-6)
#: While one direction is searched, the others take this many values.
_OTHER_STATES, _OTHER_TIMES = 17, 16
_LIKELY_DEPTH = 8
#: A feature that changes the density of the state by less than this share acts the same at any time step.
_WEAK_FEATURE = 0.02


def time_breaks(model: Model, state: State, horizon: float, tolerance: float) -> list[float]:
    """The model's own breaks before the horizon, and those that it does not declare."""
    if not model.time_dependent:
        return []
    if hasattr(model, "all_breaks_before"):  # a model that knows them all needs no search
        return model.all_breaks_before(horizon)
    declared = [time for time in model.break_times() if 0 < time < horizon]
    likely = reach(model, state, horizon, declared)(_LIKELY_DEPTH)
    states = _lattice(model, likely, round(_OTHER_STATES ** (1 / len(state))))
    scan = Scan(
        lambda times: np.array([coefficients(model.at(time), states).ravel() for time in times.tolist()]).T,
        0.0,
        horizon,
        samples=int(np.clip(_TIME_SAMPLES_A_YEAR * horizon, *_TIME_SAMPLES)),
        cells=_CELLS,
        precision=float(np.clip(tolerance, *_PRECISION)),
        floor=_SMALL_COEFFICIENT,
    )
    try:
        return scan.cuts(_MOST_TIME_CUTS, declared)
    except TooRoughError as error:
        raise AccuracyError(
            f"the drift or volatility has over {_MOST_TIME_CUTS} jumps, kinks or bumps in time, one near "
            f"{error.args[0]:.4g}; list their times in breaks=, or smooth the functions"
        ) from None


def state_breaks(
    model: Model, widest: list[Interval], likely: list[Interval], times: Sequence[float], tolerance: float
) -> list[list[float]]:
    """For each variable, where to cut its interval. The coefficients are smooth in time between ``times``."""
    moments = _moments(model, times)
    return [
        _along(moments, index, interval, likely, float(np.clip(tolerance, *_PRECISION)))
        for index, interval in enumerate(widest)
    ]


def crossing_time(model: Model, state: State, times: Sequence[float], tolerance: float) -> float | None:
    """The least time in which the noise crosses a strong feature, so the longest step that can feel it.

    It is None where the coefficients are smooth. ``times`` run from 0 over the breaks to the horizon.
    """
    if is_known_to_be_smooth(model):
        return None
    likely = reach(model, state, times[-1], times[1:-1])(_LIKELY_DEPTH)
    all_cuts, least = state_breaks(model, likely, likely, times, tolerance), np.inf
    for now, (index, cuts) in product(_moments(model, times), enumerate(all_cuts)):
        for low, high in pairwise(cuts):
            around = np.repeat([[x.mean()] for x in state], 33, axis=1)
            around[index] = np.clip(np.linspace(-0.5, 1.5, 33) * (high - low) + low, *likely[index])
            drift, volatility = coefficients(now, tuple(around))[index :: len(state)]
            noise = np.abs(volatility).max()
            if noise and np.ptp(drift) * (high - low) + np.ptp(volatility) * noise > _WEAK_FEATURE * noise**2:
                least = min(least, ((high - low) / noise) ** 2)
    return least if any(all_cuts) else None


def _moments(model: Model, times: Sequence[float]) -> list[Model]:
    if not model.time_dependent:
        return [model]
    middles = np.convolve(times, [0.5, 0.5], "valid")
    evenly = np.linspace(0, times[-1], _OTHER_TIMES + 2)[1:-1]
    return [model.at(float(time)) for time in (*middles[:: len(middles) // _OTHER_TIMES + 1], *evenly)]


def is_known_to_be_smooth(model: Model) -> bool:
    while hasattr(model, "as_smooth_as"):  # a wrapper that adds no feature in the state
        model = model.as_smooth_as
    lognormal = isinstance(model, OneFactorModel) and model.log_dynamics() is not None
    return lognormal or model.linear_system() is not None or model.affine() is not None


def _lattice(model: Model, box: list[Interval], size: int) -> State:
    spread = [
        np.linspace(low, high, size)
        if variable.domain == "real"
        else np.geomspace(max(low, min(high, 1) / 1000), high, size)
        for variable, (low, high) in zip(model.variables, box, strict=True)
    ]
    return tuple(np.array(list(product(*spread))).T)


def _along(
    moments: list[Model], index: int, interval: Interval, likely: list[Interval], precision: float
) -> list[float]:
    variable = moments[0].variables[index]
    in_logs = variable.domain != "real"
    low, high = (
        np.log([interval[0] or min(_NEAR_ZERO, interval[1] / 100), interval[1]]) if in_logs else interval
    )
    others = np.array(_lattice(moments[0], likely, 3))
    others[index] = 0
    others = np.unique(others, axis=1)

    def sample(coordinates: Array) -> Array:
        state = np.repeat(others[..., None], len(coordinates), axis=-1)
        state[index] = np.exp(coordinates) if in_logs else coordinates
        flat = tuple(state.reshape(len(state), -1))
        return np.concatenate([coefficients(now, flat) for now in moments]).reshape(-1, len(coordinates))

    cells = max(_CELLS, int(np.ceil((high - low) / _WIDEST_CELL)) if in_logs else 0)
    scan = Scan(
        sample, low, high, samples=_STATE_SAMPLES, cells=cells, precision=precision, floor=_SMALL_COEFFICIENT
    )
    try:
        cuts = scan.cuts(_MOST_STATE_CUTS)
    except TooRoughError as error:
        place = np.exp(error.args[0]) if in_logs else error.args[0]
        raise AccuracyError(
            f"the drift or volatility has over {_MOST_STATE_CUTS} jumps, kinks or bumps in {variable.name}, one "
            f"near {place:.4g}; smooth the functions, or use the monte_carlo method"
        ) from None
    return np.exp(cuts).tolist() if in_logs else cuts
