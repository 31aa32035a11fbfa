"""Curves as functions of the maturity t: −ln P(t), whose first derivative is the forward rate."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from shortrates.models.base import Model
from shortrates.models.reduction import reduced
from shortrates.numerics.checks import Array
from shortrates.pricing.api import zero_yield
from shortrates.pricing.methods import select

#: (maturities, order of the derivative) → values
Curve = Callable[[Any, int], Array]

#: By the pricing method: the degree on a panel, and the longest first panel. Noisy prices bear no high degree.
_PANELS = {"exact": (14, 1 / 64), "monte_carlo": (2, 1.0)}
_SOLVED_PANELS = (8, 0.25)
#: What is computed beyond the last quote is computed in blocks, each ending this many times later.
GROWTH = 1.5


def smooth(knots: Array, values: Array, short_rate: float) -> Any:
    """Continuous forward rates, from the short rate at the first knot, which is 0.

    The forward rates at the knots are those of Hagan and West (2006). Each depends on the two adjacent intervals
    alone, so an odd quote cannot ring along the curve, and their limit keeps positive forward rates positive.
    """
    widths = np.diff(knots)
    means = np.diff(values) / widths
    before, after = means[:-1], means[1:]
    inner = (widths[1:] * before + widths[:-1] * after) / (widths[1:] + widths[:-1])
    inner = np.where(np.minimum(before, after) > 0, np.minimum(inner, 2 * np.minimum(before, after)), inner)
    # The forward curve arrives flat at the last quote. A single quote shows no trend to carry on.
    last = means[-1] + (means[-1] - inner[-1]) / 2 if inner.size else means[-1]
    cubics = scipy.interpolate.CubicHermiteSpline(knots, values, [short_rate, *inner, last]).c
    pieces = np.column_stack([cubics, [0, 0, last, values[-1]]])
    return scipy.interpolate.PPoly(pieces, np.append(knots, knots[-1] + 1))


def short_end(maturities: Array, yields: Array) -> float:
    """The short rate from which the forward rates of `smooth` start flat."""
    knots = np.append(0, maturities)
    at_first_quote = smooth(knots, knots * np.append(0, yields), 0.0)(knots[1], 1)
    return float(yields[0] + (yields[0] - at_first_quote) / 2)


def log_linear(knots: Array, values: Array) -> Any:
    """A constant forward rate between each two knots."""
    return scipy.interpolate.PPoly(np.array([np.diff(values) / np.diff(knots), values[:-1]]), knots)


def monotone_gap(knots: Array, gaps: Array) -> Any:
    """t·g(t), where g is a monotone cubic through the gaps in yield. Its slope is held beyond the last knot."""
    slopes = scipy.interpolate.PchipInterpolator(knots, gaps)(knots, 1)
    if len(knots) == 2:  # one quote shows no trend to carry on
        slopes *= 2, 0
    cubic = scipy.interpolate.CubicHermiteSpline(knots, gaps, slopes).c
    pieces = np.zeros((5, len(knots)))
    pieces[:-1, :-1] = cubic
    pieces[1:, :-1] += knots[:-1] * cubic
    pieces[-2:, -1] = gaps[-1] + knots[-1] * slopes[-1], knots[-1] * gaps[-1]
    return scipy.interpolate.PPoly(pieces, np.append(knots, knots[-1] + 1))


class ModelCurve:
    """A model's own curve at one state, as a `Curve`.

    The yields are interpolated at Chebyshev points, on panels that double in length up to ``horizon``. That gives
    the derivatives, and spares a solver all later calls. Further panels are added when they are first needed.
    """

    def __init__(self, model: Model, state: Any, horizon: float) -> None:
        self._model, self._state, self._horizon = model.fitted_to(None), state, horizon
        self._method = select(reduced(model).model, "auto", {})[0].name
        self._yields: Any = None

    def __call__(self, times: Any, order: int = 0) -> Array:
        if self._method == "exact" and not order:
            return times * zero_yield(self._model, times, self._state)
        while self._yields is None or np.max(times, initial=0) > self._yields.x[-1] * (1 + 1e-9):
            self._extend()
        lower = order * self._yields(times, order - 1) if order else 0
        return times * self._yields(times, order) + lower

    def _extend(self) -> None:
        degree, first = _PANELS.get(self._method, _SOLVED_PANELS)
        if self._yields is None:
            halvings = np.arange(max(np.ceil(np.log2(self._horizon / first)), 0) + 1)
            edges = np.append(0, self._horizon / 2 ** halvings[::-1])
        else:
            edges = self._yields.x[-1] * np.array([1, GROWTH])
        edges = np.union1d(edges, [time for time in self._model.break_times() if edges[0] < time < edges[-1]])
        nodes, widths = np.sin(np.linspace(0, np.pi / 2, degree + 1)) ** 2, np.diff(edges)
        yields = zero_yield(self._model, edges[:-1] + nodes[:, None] * widths, self._state)
        pieces = np.linalg.solve(np.vander(nodes), yields) / widths ** np.arange(degree, -1, -1)[:, None]
        if self._yields is None:
            self._yields = scipy.interpolate.PPoly(pieces, edges)
        else:
            self._yields.extend(pieces, edges[1:])
