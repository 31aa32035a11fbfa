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
    """Compute the probability density of the future short rate, given its value today.

    The exact density is used for Gaussian, square-root, lognormal and constant-elasticity models. Other
    models use the expansion of Aït-Sahalia (2002) with as many terms as are needed or, where that does not
    converge, a numerical solution of the forward equation. The relative error is below 1e-5 wherever the
    density exceeds a thousandth of its peak; otherwise an `AccuracyWarning` is issued.

    Parameters
    ----------
    model : Model
        A one-factor model whose drift and volatility do not depend on time.
    step : float or array
        The time ahead, in years.
    start, end : float or array
        The rate today and the future rate, as decimals. They broadcast with each other and with ``step``.
    order : int, optional
        Use Aït-Sahalia's expansion of exactly this order n instead, from 0 to 8. It multiplies the leading
        term by 1 + c₁Δ + … + cₙΔⁿ/n!, where Δ is ``step``.
    log : bool
        Return the logarithm of the density, which does not underflow in the tails.
    measure : {"real", "risk_neutral"}
        Which drift to use. The risk-neutral one includes the market price of risk.

    Returns
    -------
    float or ndarray
        The density, in the broadcast shape. It is 0 at and below the lowest rate that the model allows,
        and excludes any probability of being absorbed there.

    Examples
    --------
    >>> import shortrates as sr
    >>> cir = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)
    >>> print(f"{sr.transition_density(cir, 1 / 12, 0.03, 0.03):.4f}")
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
