"""The density of the short rate one step ahead, for any one-factor model."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError, AccuracyWarning
from shortrates.estimation.series.choices import HIGHEST_ORDER
from shortrates.estimation.series.coefficients import check_one_factor, coefficients
from shortrates.estimation.series.densities.exact import exact_law
from shortrates.estimation.series.densities.expansion import Expansion
from shortrates.estimation.series.densities.resolvent import solved
from shortrates.models.base import Model
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array, choice, count, finite_array

#: The relative error that the numerical routes aim for, and the one that is promised.
_TOLERANCE, PROMISED = 1e-6, 1e-5
_BLOCK = 900  # pairs whose nodes fit the processor's cache
_JUST_INSIDE = 1e-12


def transition_density(
    model: Model,
    step: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    *,
    order: int | None = None,
    log: bool = False,
    measure: str = "real",
) -> Any:
    """The density of the rate ``end``, ``step`` years after the rate ``start``. The three broadcast.

    It is the exact law where the model has one, and otherwise has a relative error under 1e-5 in the body of the
    density, or says that it has not. It is 0 at and below the model's floor, and leaves out any mass absorbed there.

    order:
        Aït-Sahalia's expansion of this order instead, with the factor 1 + c₁Δ + … + cₙΔⁿ/n!.
    log:
        Return the logarithm, which does not underflow in the tails.
    measure:
        ``real`` leaves the market price of risk out of the drift, as `simulate` does; ``risk_neutral`` takes it in.

    >>> import shortrates as sr
    >>> print(f"{sr.transition_density(sr.CIR(kappa=0.5, theta=0.05, sigma=0.1), 1 / 12, 0.03, 0.03):.4f}")
    81.2379
    """
    check_one_factor(model, "transition_density")
    if choice("measure", measure, ("real", "risk_neutral")) == "real":
        model = model.real_world()
    steps = finite_array("step", step)
    if steps.size and steps.min() <= 0:
        raise ValueError(f"step must be positive, in years; got {steps.min():g}")
    given = steps, model.check_state(start)[0], finite_array("end", end)
    try:
        steps, starts, ends = np.broadcast_arrays(*given)
    except ValueError:
        shapes = ", ".join(str(array.shape) for array in given)
        raise ValueError(f"step, start and end must broadcast together, got the shapes {shapes}") from None
    inside = ends > model.variables[0].floor
    pairs = steps[inside], starts[inside], ends[inside]
    result = np.full(ends.shape, -np.inf if log else 0.0)
    if inside.any():
        with np.errstate(all="ignore"):
            _check_noise(model, pairs[1])
            result[inside] = (
                _best(model, *pairs, log) if order is None else _of_order(model, *pairs, order, log)
            )
    return result if result.ndim else float(result)


def _check_noise(model: Model, start: Array) -> None:
    drift, volatility = coefficients(model, start)
    leaves_floor = (
        (start == model.variables[0].floor) & (drift > 0) & (coefficients(model, start + 1e-4)[1] > 0)
    )
    stuck = ~(np.isfinite(drift + volatility) & ((volatility > 0) | leaves_floor))
    if stuck.any():
        raise ValueError(
            f"the rate has no density from the start {start[stuck][0]:g}, where the volatility is "
            f"{volatility[stuck][0]:g} and the drift {drift[stuck][0]:g}; give a start with a positive volatility"
        )


def _best(model: Model, step: Array, start: Array, end: Array, log: bool) -> Array:
    values, errors = log_density(model, step, start, end)
    if np.isnan(values).any():
        raise AccuracyError(
            f"the density from {start[np.isnan(values)][0]:g} to {end[np.isnan(values)][0]:g} could not be found; "
            "check that the drift and volatility are finite between them, and that the volatility is not zero"
        )
    # A thousandth of the peak that the volatility alone would give marks off the body.
    body = np.exp(values) * np.sqrt(2 * np.pi * step) * coefficients(model, end)[1] > 1e-3
    worst = errors[body | log].max(initial=0)
    if worst > PROMISED:
        warnings.warn(
            f"the density has an estimated relative error of up to {worst:.1g}; a shorter step, a smoother drift "
            "and volatility, or an end nearer the start would lower it",
            AccuracyWarning,
            stacklevel=3,
        )
    return values if log else np.exp(values)


def _of_order(model: Model, step: Array, start: Array, end: Array, order: int, log: bool) -> Array:
    leading, factor = expansion(model, step, start, end, check_order(order))
    values = leading + np.log(factor) if log else np.exp(leading) * factor
    if not np.isfinite(values).all():
        at = np.flatnonzero(~np.isfinite(values))[0]
        raise AccuracyError(
            f"the expansion of order {order} is negative or undefined from {start[at]:g} to {end[at]:g}; give no order"
        )
    return values


def check_order(order: Any) -> int:
    if count("order", order, 0) > HIGHEST_ORDER:
        raise ValueError(f"order must be at most {HIGHEST_ORDER}, got {order}")
    return int(order)


def _blocks(*arrays: Array) -> list[tuple[Array, ...]]:
    return [tuple(array[i : i + _BLOCK] for array in arrays) for i in range(0, len(arrays[0]), _BLOCK)]


def expansion(model: Model, step: Array, start: Array, end: Array, order: int) -> Array:
    """The two factors of `Expansion.of_order`, for flat arrays, unchecked."""
    return np.hstack([Expansion(model, *block).of_order(order) for block in _blocks(step, start, end)])


def log_density(
    model: Model, step: Array, start: Array, end: Array, tolerance: float = _TOLERANCE
) -> tuple[Array, Array]:
    """ln p and its estimated error, for flat arrays, unchecked. The caller silences numpy's warnings."""
    core = unshifted(model)
    model, start, end = core.model, core.state((start,))[0], core.state((end,))[0]
    law = exact_law(model)
    if law is not None:
        return law(step, start, end), np.zeros(len(step))
    values, errors = np.hstack(
        [Expansion(model, *block).converged(tolerance) for block in _blocks(step, start, end)]
    )
    hard = errors > tolerance
    if hard.any():
        inside = np.maximum(start[hard], model.variables[0].floor + _JUST_INSIDE)
        values[hard], errors[hard] = solved(model, step[hard], inside, end[hard], tolerance)
    return values, errors
