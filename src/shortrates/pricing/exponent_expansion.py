"""Bond prices as integrals of the exponent expansion, convolved over steps for long maturities."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError, AccuracyWarning
from shortrates.models.base import Model, OneFactorModel, State, require_model
from shortrates.numerics.checks import Array, count, finite_array, positive
from shortrates.pricing.exponent_kernel import POSITIONS, WEIGHTS, density
from shortrates.pricing.lamperti import Lamperti
from shortrates.pricing.reach import reach
from shortrates.pricing.timeline import require_constant_coefficients

DEFAULT_ORDER = 6
_DEVIATIONS = 9
_BOUNDARY_MARGIN = 0.3  # standard deviations; the potential is singular at a boundary
_GRID_NODES, _GRID_DEPTH = 160, 18
_STARTS_PER_BLOCK = 256
_SHARE_TO_WARN, _SHARE_TO_REFUSE = 1e-3, 0.1

#: The price and its uncertainty, on a new last axis, as a function of the coordinate.
Payoff = Callable[[Array], Array]


def suits(model: Model) -> bool:
    return isinstance(model, OneFactorModel)


class _Step:
    """One step back in time from each start, as a quadrature rule on two rays."""

    def __init__(self, frame: Lamperti, start: Array, t: Array, order: int) -> None:
        drift = frame.drift_and_potential(start, 0)[0]
        room = np.column_stack([start - frame.low, frame.high - start])
        room = np.maximum(room - _BOUNDARY_MARGIN * np.sqrt(t)[:, None], room / 2)
        travel = _DEVIATIONS * np.sqrt(t)[:, None] + np.maximum(np.outer(drift * t, [-1, 1]), 0)
        length = np.minimum(travel, room) * [-1, 1]
        values, uncertainty = density(frame, start[:, None], length, t[:, None], order)
        self._ends = start[:, None, None] + length[..., None] * POSITIONS
        self._weights = values * np.abs(length)[..., None] * WEIGHTS
        self._uncertainties = uncertainty * np.abs(length)[..., None] * WEIGHTS
        self._uncertainties[..., -1] = values[..., -1] * np.sqrt(t)[:, None]  # what lies beyond the ray
        if frame.low_is_attainable:  # the expansion knows nothing of paths that touch the boundary
            self._uncertainties[:, 0, -1] += 2 * scipy.special.ndtr((frame.low - start) / np.sqrt(t))

    def __call__(self, payoff: Payoff) -> Array:
        later = payoff(self._ends)
        result = np.einsum("srp,srpc->sc", self._weights, later)
        result[:, 1] += np.einsum("srp,srp->s", self._uncertainties, later[..., 0])
        return result


def _at_maturity(x: Array) -> Array:
    return np.broadcast_to([1.0, 0.0], (*x.shape, 2))


def log_price(
    model: Model, tau: Array, state: State, *, order: int = DEFAULT_ORDER, step: float | None = None
) -> Array:
    """Without ``step``, one expansion spans the whole maturity."""
    assert isinstance(model, OneFactorModel)
    model.check_stays_in_domain()
    order, frame = count("order", order, 0), Lamperti(model)
    maturities, starts = np.broadcast_arrays(tau, frame.coordinate(state[0]))
    shape, maturities, starts = starts.shape, maturities.ravel(), starts.ravel()
    step = float(maturities.max()) if step is None else positive("step", step)
    # The whole steps are shared by all prices; the first, from today's rate, takes what is left over.
    whole_steps = np.ceil(maturities / step * (1 - 1e-9)).astype(int) - 1
    if whole_steps.any():
        nodes = _convolution_nodes(
            frame, reach(model, state, float(maturities.max()))(_GRID_DEPTH)[0], starts, step
        )
        whole_step = _Step(frame, nodes, np.full_like(nodes, step), order)

    result, payoff = np.empty((len(starts), 2)), _at_maturity
    for taken in range(whole_steps.max() + 1):
        if taken:
            payoff = _interpolated(nodes, whole_step(payoff))  # type: ignore[assignment]
        due = np.flatnonzero(whole_steps == taken)
        for first in range(0, len(due), _STARTS_PER_BLOCK):
            block = due[first : first + _STARTS_PER_BLOCK]
            result[block] = _Step(frame, starts[block], maturities[block] - taken * step, order)(payoff)
    _judge(result[:, 0], result[:, 1], maturities)
    return np.log(result[:, 0]).reshape(shape)


def _convolution_nodes(frame: Lamperti, rates: tuple[float, float], starts: Array, step: float) -> Array:
    low, high = frame.coordinate(np.clip(rates, *frame.rate_range))
    margin = np.sqrt(step)
    low, high = max(low, frame.low + margin), min(high, frame.high - margin)
    return np.linspace(min(low, starts.min() - 1e-6), max(high, starts.max() + 1e-6), _GRID_NODES)


def _interpolated(nodes: Array, values: Array) -> Payoff:
    # A node at which the series failed keeps its uncertainty, but must not flood its neighbours.
    failed = ~(values[:, 1] < values[:, 0])
    good = np.flatnonzero(~failed)
    if not len(good):
        raise AccuracyError(
            "the exponent expansion diverges at every rate; use a shorter step, or the pde method"
        )
    values[failed] = np.interp(nodes[failed], nodes[good], values[good, 0])[:, None]
    spline = scipy.interpolate.make_interp_spline(nodes, values, k=5)
    return lambda x: spline(np.clip(x, nodes[0], nodes[-1]))


def _judge(price: Array, uncertainty: Array, maturities: Array) -> None:
    share = np.where((price > 0) & np.isfinite(price + uncertainty), np.abs(uncertainty) / price, np.inf)
    worst = int(share.argmax())
    message = (
        f"{min(share[worst], 1):.1%} of the price at maturity {maturities[worst]:g} comes from where the exponent "
        "expansion diverges or meets the boundary; use a shorter step, or the pde method"
    )
    if share[worst] > _SHARE_TO_REFUSE:
        raise AccuracyError(message)
    if share[worst] > _SHARE_TO_WARN:
        warnings.warn(message, AccuracyWarning, stacklevel=5)


def arrow_debreu_price(
    model: OneFactorModel, tau: ArrayLike, state: Any, rate: ArrayLike, *, order: int = DEFAULT_ORDER
) -> Array:
    """The Arrow–Debreu price ψ of a one-factor model, by the exponent expansion (Stehlíková and Capriotti).

    ψ dr is today's value of a claim that pays 1 if the short rate after τ years lies in [r, r + dr]. Its integral
    over r is the bond price. The expansion is asymptotic in τ, and its error is not controlled.

    Parameters
    ----------
    model : OneFactorModel
        A model with smooth coefficients that do not change with time.
    tau : array_like
        τ > 0, in years.
    state : array_like
        Today's short rate, as a decimal.
    rate : array_like
        r, the short rate after τ years, as a decimal.
    order : int, default 6
        The highest power of τ in the exponent.

    Returns
    -------
    float or ndarray
        ψ, a density in ``rate``, in the shape to which ``tau``, ``state`` and ``rate`` broadcast.

    Examples
    --------
    >>> import shortrates as sr
    >>> print(f"{sr.arrow_debreu_price(sr.Dothan(mu=0.01, sigma=0.2), 1, 0.03, 0.035):.3f}")
    39.391
    """
    require_constant_coefficients(require_model(model), "the exponent expansion")
    if not suits(model):
        raise ValueError(f"the exponent expansion needs a one-factor model, got {type(model).__name__}")
    maturities = finite_array("the maturity tau", tau, 0.0)
    if not maturities.all():
        raise ValueError("the maturity tau must be positive, got 0, where the density is a point mass")
    t, now, later = np.broadcast_arrays(maturities, *model.check_state(state), *model.check_state(rate))
    with np.errstate(all="ignore"):
        frame = Lamperti(model)
        start = frame.coordinate(now)
        values, _ = density(frame, start, frame.coordinate(later) - start, t, count("order", order, 0))
    if not np.isfinite(values[..., -1]).all():
        raise AccuracyError(
            "the exponent expansion overflows at these rates; use a rate closer to today's, or a shorter maturity"
        )
    return (values[..., -1] / model.volatility(later))[()]
