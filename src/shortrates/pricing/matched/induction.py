"""The term a(t) in a one-factor model's drift with which the model returns a curve, by forward induction.

On a grid of the PDE solver, today's prices q(t) of the states at time t follow q′ = q(L + a(t)G). Here L is the
model's operator, and G is ∂/∂r, or r ∂/∂r for a term in the drift of ln r. The model returns the curve if
q·r = f(t)P(t), with f the forward rate (Jamshidian, 1991). Each of the solver's Radau steps imposes that at its
four stages, which makes a(t) a cubic on the step. The result is accepted once it returns the curve on a finer
grid too.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Self

import numpy as np
import scipy

from shortrates.errors import AccuracyError
from shortrates.models.base import Model, OneFactorModel, Variable
from shortrates.numerics.checks import Array
from shortrates.numerics.threads import one_thread
from shortrates.pricing.features import time_breaks
from shortrates.pricing.matched.curves import GROWTH, Curve
from shortrates.pricing.matched.jumps import Rescaled, without_jumps
from shortrates.pricing.pde.grid import Grid, Operator
from shortrates.pricing.pde.layout import CLOSED, Layout
from shortrates.pricing.pde.solver import DEFAULT_TOLERANCE
from shortrates.pricing.pde.stepping import _NODES, _TABLEAU

#: In yield.
TOLERANCE = DEFAULT_TOLERANCE[1]
_STAGES = len(_NODES)
_TO_POWERS = np.linalg.inv(np.vander(_NODES))
_GAUSS = np.polynomial.legendre.leggauss(8)
_MOST_NODES, _MOST_ITERATIONS, _MOST_PIECES = 330, 30, 4000
_LONGEST_STEP, _SHORTEST_STEP = 2.0, 1e-7
#: An error δ of the cubic at the start of a step h moves ln P inside the step by about this share of δh².
_INSIDE_SHARE = 5e-3
#: What is left of that error after a short step lasts, so h counts as no less than this in one of the two factors.
_LASTING = 0.02
_SAMPLES = 33
#: A drift so far below zero is no error of a coarse grid.
_CLEARLY_NEGATIVE = 1e-3
#: A step's coefficients are taken this far inside it, on the right side of a jump.
_INSIDE = 1e-10


def acts_on_logarithm(model: Model) -> bool:
    """Whether the term goes in the drift of the variable's logarithm, so that the variable stays positive."""
    model = without_jumps(model)
    lognormal = isinstance(model, OneFactorModel) and model.log_dynamics() is not None
    return lognormal or model.variables[0].domain == "positive"


def check_above_floor(model: Model, times: Array, forwards: Array, floor: float) -> None:
    """``forwards`` are the curve's forward rates less the model's lowest rate, ``floor``."""
    if forwards.min() <= 0:
        lowest = forwards.min() + floor
        raise ValueError(
            f"the curve's forward rate is {lowest:.3%} at {times[forwards.argmin()]:.3g} years, but the rate of "
            f"this {type(model).__name__} model stays above {floor:.3%} whatever its drift. Give the model "
            f'a shift such as shift={np.floor(100 * lowest - 0.5) / 100:g} (see Shifted), or use through="shift"'
        )


class DriftTerm:
    """a(t), fitted at once up to the last of the ``knots``, and beyond it when that is first needed.

    The forward rates of ``curve`` are smooth between the knots, and jump only where the model does.
    The first knot is 0.
    ``floor`` is what has been taken off the curve's rates, for the messages.
    """

    def __init__(self, model: Model, start: float, curve: Curve, knots: Array, floor: float = 0.0) -> None:
        self.model, self.start, self.curve, self._knots, self._floor = model, start, curve, knots, floor
        self.in_logs, self.last_quote = acts_on_logarithm(model), float(knots[-1])
        #: The ends of the pieces, and a(t) at the stages of each.
        self._edges, self._stages = np.zeros(1), np.empty((0, _STAGES))
        self._fit(self.last_quote)

    def __call__(self, times: Any) -> Array:
        self.edges(times if isinstance(times, float) else np.max(times, initial=0))
        return self._pieces(times)

    def edges(self, horizon: float) -> Array:
        """The ends of the pieces, which reach the horizon."""
        while horizon > self._edges[-1] * (1 + 1e-9):
            self._fit(GROWTH * self._edges[-1])
        return self._edges

    def integral(self, begin: float, duration: float, slope: float) -> float:
        """∫a(s)·exp(slope·(end − s)) ds over the period."""
        end = begin + duration
        edges = self.edges(end)
        cuts = np.array([begin, *edges[(edges > begin) & (edges < end)], end])
        halves = np.diff(cuts)[:, None] / 2
        times = cuts[:-1, None] + halves * (1 + _GAUSS[0])
        return float((self._pieces(times) * np.exp(slope * (end - times)) * halves * _GAUSS[1]).sum())

    @one_thread()
    @np.errstate(all="ignore")  # a coarse grid may overflow; the result is checked
    def _fit(self, horizon: float) -> None:
        known = self._edges[-1]
        breaks = time_breaks(self.model, (np.array([self.start]),), horizon, TOLERANCE)
        knots = np.union1d([*self._knots, *breaks], [known, horizon])
        layout = self._layout(knots, horizon)
        grids = (grid for grid in layout.grids(CLOSED[1]) if grid.size <= _MOST_NODES)
        least, strictness, found = np.inf, 1.0, None
        for grid in grids:
            prices = _StatePrices(self, grid)
            if found is not None:
                error = prices.follow(*found)
                if error <= TOLERANCE:
                    self._accept(*found)
                    return
                if error > least / 10:  # finer grids do not help, so the steps are at fault
                    strictness *= 4
                least, prices = np.fmin(least, error), _StatePrices(self, grid)
            prices.follow(self._edges, self._stages)
            try:
                edges, stages = [*self._edges], [*self._stages]
                for end, terms in prices.match(knots[knots >= known], TOLERANCE / strictness):
                    # Past such a step no grid converges, so waiting for one would only delay the refusal.
                    self._check_bound(np.array([edges[-1], end]), terms, _CLEARLY_NEGATIVE)
                    edges.append(end)
                    stages.append(terms)
                found = np.array(edges), np.array(stages)
            except FloatingPointError:
                found = None
        if found is not None:
            self._check_bound(*found)
        reached = f"its smallest error was {least:.1e}" if np.isfinite(least) else "it found no such term"
        raise AccuracyError(
            f"a term in the drift of {without_jumps(self.model)} should return the curve's yields up to "
            f"{horizon:g} years to within {TOLERANCE:.0e}, but {reached}; use a smoother curve or a lower "
            'volatility, or through="shift"'
        )

    def _accept(self, edges: Array, stages: Array) -> None:
        self._check_bound(edges, stages)
        powers = np.diff(edges) ** np.arange(_STAGES - 1, -1, -1)[:, None]
        self._edges, self._stages = edges, stages
        self._pieces = scipy.interpolate.PPoly(_TO_POWERS @ stages.T / powers, edges)

    def _check_bound(self, edges: Array, stages: Array, margin: float = TOLERANCE) -> None:
        """A variable that can touch zero needs a drift there that does not point below."""
        if self.in_logs or self.model.variables[0].domain == "real":
            return
        times = (edges[:-1, None] + np.diff(edges)[:, None] * _NODES).ravel()
        at_zero = np.hstack([self.model.at(time).drifts((np.zeros(1),))[0] for time in times.tolist()])
        if (falling := at_zero + stages.ravel() < -margin).any():
            raise ValueError(
                f"near {times[falling][0]:.3g} years the curve's forward rate falls faster than this "
                f"{type(self.model).__name__} model can follow: its drift would have to push the rate through its "
                'lower bound. Raise the speed of mean reversion, lower that bound with a shift, or use through="shift"'
            )

    def _layout(self, knots: Array, horizon: float) -> Layout:
        times = np.linspace(knots[:-1], knots[1:], _SAMPLES).T.ravel()
        forwards, model = self.curve(times, 1), self.model
        band = np.array([forwards.min(), forwards.max()])
        if isinstance(model, Rescaled):  # the scale carries all the movement of the forward rates
            band[:] = self.start
        elif not model.rate_variables():
            band = np.sort([self._state_with(rate) for rate in band])
        elif model.variables[0].domain != "real":
            check_above_floor(model, times, forwards, self._floor)
        envelope = _Envelope(model=model, low=band[0], high=band[1])
        return Layout(envelope, (band,), horizon, TOLERANCE, times=knots[1:-1].tolist())

    def _state_with(self, rate: float) -> float:
        found = scipy.optimize.root_scalar(lambda x: self.model.short_rate((x,)) - rate, x0=self.start)
        if not found.converged:
            raise ValueError(
                f"no state of this {type(self.model).__name__} model has the curve's forward rate of "
                f'{rate + self._floor:.3%} for its short rate; use through="shift"'
            )
        return float(found.root)


@dataclass(frozen=True, kw_only=True)
class _Envelope(Model):
    """Reaches as far as the matched model will: it has no drift among the curve's forward rates."""

    model: Model
    low: float
    high: float

    @property
    def variables(self) -> tuple[Variable, ...]:
        return self.model.variables

    @property
    def as_smooth_as(self) -> Model:
        return self.model

    @property
    def time_dependent(self) -> bool:
        return self.model.time_dependent

    def at(self, time: float) -> Self:
        return replace(self, model=self.model.at(time))

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        nearest = np.clip(state[0], self.low, self.high)
        scale = state[0] / nearest if acts_on_logarithm(self.model) else 1
        return (self.model.drifts(state)[0] - scale * self.model.drifts((nearest,))[0],)

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return self.model.volatilities(state)

    def short_rate(self, state: Sequence[Any]) -> Any:
        return self.model.short_rate(state)


class _StatePrices:
    """q on one grid, as a share of the curve's discount factor. It moves forwards from today."""

    def __init__(self, term: DriftTerm, grid: Grid) -> None:
        self._model, self._curve, self._grid = term.model, term.curve, grid
        self._nodes, self._first = grid.points[0], grid.axes[0].derivatives[0]
        self._loading = self._nodes if term.in_logs else np.ones(grid.size)
        self._push = self._loading[:, None] * self._first
        self._q = grid.interpolation(np.array([[term.start]]))[0]
        self._constant = None if self._model.time_dependent else self._parts(0.0)

    def _parts(self, time: float) -> tuple[Array, Array]:
        """L without the drift at the two ends, and that drift."""
        now = self._model.at(time)
        matrix, ends = Operator(now, self._grid).matrix(), [0, -1]
        drift = (now.drifts((self._nodes,))[0] + 0 * self._nodes)[ends]
        matrix[ends] -= np.array([max(drift[0], 0), min(drift[1], 0)])[:, None] * self._first[ends]
        return matrix, drift

    def _operators(self, parts: list[tuple[Array, Array]], terms: Array) -> Array:
        """L + aG for each time. As in `Operator`, a drift that points out of the grid is dropped."""
        added = terms[:, None] * self._loading
        added[:, [0, -1]] += [drift for _, drift in parts]
        added[:, 0] = added[:, 0] if self._nodes[0] == 0 else np.maximum(added[:, 0], 0)
        added[:, -1] = np.minimum(added[:, -1], 0)
        return np.array([matrix for matrix, _ in parts]) + added[..., None] * self._first

    def _parts_at(self, times: Array) -> list[tuple[Array, Array]]:
        return [self._constant or self._parts(time) for time in times.tolist()]

    def _system(self, operators: Array, forwards: Array, step: float) -> Any:
        """The factors of the stages' equations, in which q has the curve's discount taken out."""
        size = self._grid.size
        slopes = operators + forwards[:, None, None] * np.eye(size)
        # Built transposed, which is the order in which LAPACK stores it.
        system = (-step * _TABLEAU.T[:, None, :, None] * slopes[:, :, None, :]).reshape(_STAGES * size, -1)
        system.flat[:: len(system) + 1] += 1
        return scipy.linalg.lapack.dgetrf(system.T, overwrite_a=True)[:2]

    @staticmethod
    def _solved(factors: Any, right: Array) -> Array:
        return scipy.linalg.lapack.dgetrs(*factors, right)[0]

    def follow(self, edges: Array, stages: Array) -> float:
        """Move on under a given term, and return the largest error of a yield at the edges."""
        errors = [0.0]
        for (begin, end), terms in zip(pairwise(edges), stages, strict=True):
            times = np.minimum(begin + (end - begin) * _NODES, end - _INSIDE)
            operators = self._operators(self._parts_at(times), terms)
            factors = self._system(operators, self._curve(times, 1), end - begin)
            self._q = self._solved(factors, np.tile(self._q, _STAGES))[-self._grid.size :]
            errors.append(abs(self._q.sum() - 1) / max(end, _LASTING))
        return float(np.max(errors))

    def match(self, knots: Array, tolerance: float) -> Iterator[tuple[float, Array]]:
        """The end of each step and a(t) at its stages. A step is halved until a cubic follows the term on it."""
        waiting: list[tuple[float, float]] = []
        for begin, end in pairwise(knots):
            count = int(np.ceil((end - begin) / max(_LONGEST_STEP, begin / 8)))
            waiting += pairwise(np.linspace(begin, end, count + 1).tolist())
        waiting.reverse()
        for _ in range(_MOST_PIECES):
            begin, end = waiting.pop()
            q, terms, error = self._step(begin, end - begin)
            if error <= tolerance * max(begin + (end - begin) / 8, _LASTING):
                self._q = q
                yield end, terms
            elif end - begin > _SHORTEST_STEP:
                waiting += [((begin + end) / 2, end), (begin, (begin + end) / 2)]
            else:
                break
            if not waiting:
                return
        raise FloatingPointError("the grid cannot follow the curve")

    def _step(self, begin: float, step: float) -> tuple[Array, Array, float]:
        """q at the end, the stages' terms, and an estimate of the error in ln P. By Newton's chord method."""
        times = begin + np.clip(step * np.append(0, _NODES), _INSIDE, step - _INSIDE)
        rates = self._model.at(begin + step / 2).short_rate((self._nodes,))
        forwards, bends = self._curve(times, 1), self._curve(times, 2)
        parts, size = self._parts_at(times), self._grid.size
        # Differentiating q·r = f gives the term at the start, and a first guess of it at the stages.
        effect = self._q @ self._push @ rates
        unmatched = self._q @ self._operators(parts[:1], np.zeros(1))[0] @ rates + forwards[0] ** 2
        terms = (bends[1:] - unmatched) / effect
        at_start, forwards, weights = (bends[0] - unmatched) / effect, forwards[1:], step * _TABLEAU
        factors = self._system(self._operators(parts[1:], terms), forwards, step)
        q = self._solved(factors, np.tile(self._q, _STAGES)).reshape(_STAGES, size)
        pushes = (weights[:, None, :] * (q @ self._push).T).reshape(-1, _STAGES)
        responses = self._solved(factors, pushes).reshape(_STAGES, size, _STAGES)
        try:
            inverse = np.linalg.inv(rates @ responses)
        except np.linalg.LinAlgError:
            return q[-1], terms, np.inf
        for _ in range(_MOST_ITERATIONS):
            change = inverse @ (forwards - q @ rates)
            q, terms = q + responses @ change, terms + change
            if not np.abs(change).max() * abs(effect) * step > 1e-4 * TOLERANCE:
                missed = abs(_TO_POWERS[-1] @ terms - at_start) * abs(effect)
                return q[-1], terms, _INSIDE_SHARE * missed * step * max(step, _LASTING)
            slopes = (q[:, None] @ self._operators(parts[1:], terms))[:, 0] + forwards[:, None] * q
            q += self._solved(factors, (self._q + weights @ slopes - q).ravel()).reshape(q.shape)
        return q[-1], terms, np.inf
