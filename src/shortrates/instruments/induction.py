"""Options with several exercise times, by backward induction on the grids of the PDE solver.

At each exercise time the option is worth the larger of exercising and waiting, which has a kink where the two are
equal. With one factor the next period's grid is cut there, as for a European option. With two the kink is a curve,
and `positive_part` integrates up to it. The payments are valued on the same grids, beside the option.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count, pairwise
from typing import Any

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.instruments.exercise import BermudanOption, BoundaryPoint
from shortrates.instruments.shear import sheared
from shortrates.models.base import Model
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array
from shortrates.pricing.pde.backward import Backward
from shortrates.pricing.pde.grid import Grid
from shortrates.pricing.pde.kinks import positive_part, resampled, sign_changes
from shortrates.pricing.pde.layout import Ladder, Layout, Plan
from shortrates.pricing.pde.refinement import Estimate, over_grids
from shortrates.pricing.reach import Interval
from shortrates.pricing.timeline import coefficients

#: In price, for a largest payment of 1, by the number of state variables.
DEFAULT_TOLERANCE = {1: 1e-7, 2: 1e-5}
_SIZES = (20, 28, 38, 52, 72, 100, 140, 196, 274, 380)
_TWO_FACTORS = (Ladder((19, 25, 33, 44, 58, 77, 102, 136), centred=True),) * 2
#: With one factor, a smaller tolerance leaves out the first of the sizes, and any other the last.
_LOOSE = 1e-6
#: A period that ends before this share of its grid's horizon gets a narrower grid. A cut grid needs that less.
_NARROWER = {1: 1 / 16, 2: 1 / 4}
#: As shares of the tolerance: a gain from exercise that has no sign, and the least error that is stated.
_NOISE, _LEAST_STATED = 1e-3, 0.05
#: More roots than this are the wiggles of a coarse grid. Those nearest to today's state are kept.
_MOST_KINKS = 4
#: A kink keeps its cut if it has had less than this share of the next period in which to diffuse.
_STILL_SHARP = 0.05
#: Per year, at this many years before a break: a drift that has no finite limit there.
_UNBOUNDED_DRIFT, _JUST_BEFORE = 1e4, 1e-8
#: The boundary is sought within this depth (see `reach`), on so many lines within the next.
_SOUGHT_DEPTH, _LINES, _LINES_DEPTH = 8, 9, 2
#: On a line that crosses the grid at a slant, a root is interpolated linearly among so many points.
_SCANNED = 257
#: The claims on a grid: the option, the payments to come, and a bond that pays 1 with the next of them.
_OPTION, _PAYMENTS, _NEXT = range(3)


@dataclass(frozen=True)
class Solution:
    option: float
    #: All the payments, with no adjustment.
    payments: float
    #: Of either value, and of their sum.
    error: float
    boundary: Callable[[], list[BoundaryPoint]]


def require_suitable(model: Model) -> None:
    core = unshifted(model).model
    name, variables = type(core).__name__, [variable.name for variable in core.variables]
    if len(variables) not in DEFAULT_TOLERANCE:
        raise ValueError(
            f"early exercise is priced for one or two factors, but this {name} model has {len(variables)} "
            f"({', '.join(variables)}); use a model with fewer, or take the most valuable European option as a lower bound"
        )
    if core.branches():
        raise ValueError(
            f"in this {name} model the decision to exercise depends on when its random date becomes known, which "
            "the model does not say; give one certain date"
        )


@np.errstate(all="ignore")  # coarse grids may overflow; the refinement passes them over
def value(model: Model, start: Array, claim: BermudanOption, tolerance: float) -> Solution:
    """A shift of the rate scales each payment by a known factor, and moves the boundary by a known amount."""
    core, state, size = unshifted(model), tuple(start), float(np.abs(claim.amounts).max()) or 1.0
    scaled = claim.discounted(lambda times: np.exp(core.log_price_gap(times, state)) / size)
    tolerance /= size
    plain, today = core.model.fitted_to(None), np.array(core.state(state))
    induction = _Induction(plain, today, scaled, tolerance)
    if shear := sheared(plain):
        induction = _ShearedInduction(*shear, induction, tolerance)
    levels, least = count(), np.inf
    for _, found, errors in over_grids(
        induction.widest.grids(induction.plan), lambda _: induction.run(next(levels))
    ):
        error = max(float(errors.sum()), _LEAST_STATED * tolerance)
        if error <= tolerance:
            boundary = partial(_with_shifts, model, induction)
            # An option that is worth nothing can come out below zero, within its error.
            return Solution(size * max(float(found[0]), 0.0), size * float(found[1]), size * error, boundary)
        least = np.fmin(least, error)
    reached = (
        f"its smallest error was {size * least:.1e}" if np.isfinite(least) else "it found no finite price"
    )
    raise AccuracyError(
        f"the pde method was asked for a price error of {size * tolerance:.1e}, but {reached}, for {core.model} with "
        f"exercise up to {claim.exercise_times[-1]:g}. Raise the tolerance, or use fewer exercise times"
    )


def _require_bounded_drift(model: Model, start: Array, horizon: float) -> None:
    """A bridge pulls a variable to one value on a known date, which no time step can follow."""
    nearby = tuple(start[:, None] + 0.01 * np.eye(len(start)))
    for time in (time for time in model.break_times() if _JUST_BEFORE < time <= horizon):
        if np.abs(coefficients(model.at(time - _JUST_BEFORE), nearby)).max() > _UNBOUNDED_DRIFT:
            raise ValueError(
                f"the drift of this {type(model).__name__} model grows without bound towards the time {time:g}, "
                "which the pde method cannot follow; early exercise needs the last payment to lie before that time"
            )


@np.errstate(all="ignore")  # in branches not taken
def _with_shifts(model: Model, induction: "_Induction") -> list[BoundaryPoint]:
    """The boundary in the model's own state, of which the state under its shifts is a linear function."""
    points, probes = induction.boundary(), (np.array([0.0, 1.0]),) * len(model.variables)
    images = {
        time: np.transpose(unshifted(model.at(time)).state(probes)) for time in {p.time for p in points}
    }

    def restored(point: BoundaryPoint) -> BoundaryPoint:
        zero, one = images[point.time]
        return point._replace(state=tuple(((point.state - zero) / (one - zero)).tolist()))

    return list(map(restored, points))


def _exercised(values: Array, gain: Array | None, grid: Grid, target: Grid) -> Array:
    """The values on the next grid, with the option exercised wherever that is a gain."""
    nodes = [axis.nodes for axis in target.axes]
    if gain is not None and len(nodes) == 1:
        moved = resampled(np.vstack([values, gain]), grid, nodes)
        moved[_OPTION] += np.maximum(moved[-1], 0)
        return moved[:-1]
    moved = values if target is grid else resampled(values, grid, nodes)
    if gain is not None:
        moved[_OPTION] += positive_part(gain, grid, target)
    return moved


class _Induction:
    def __init__(self, model: Model, start: Array, claim: BermudanOption, tolerance: float) -> None:
        self._model, self._start, self._claim, self._noise = model, start, claim, _NOISE * tolerance
        self._dates: list[float] = np.unique([0.0, *claim.times, *claim.exercise_times])[::-1].tolist()
        horizon, state = self._dates[0], tuple(start[:, None])
        model.check_stays_in_domain_until(horizon)
        _require_bounded_drift(model, start, horizon)
        one_factor = (Ladder(_SIZES[1:] if tolerance < _LOOSE else _SIZES[:-1]),)
        self.plan: Plan = one_factor if len(start) == 1 else _TWO_FACTORS
        self.widest = Layout(model, state, horizon, tolerance)
        #: For the period that ends at each date.
        self._layouts, layout = {}, self.widest
        for date in self._dates[:-1]:
            if date < _NARROWER[len(start)] * horizon:
                horizon, layout = date, Layout(model, state, date, tolerance, times=self.widest.times)
            self._layouts[date] = layout
        #: From the latest run: by exercise time, exercising less waiting, on the grid of the period that follows.
        self._gains: dict[float, tuple[Array, Grid, Layout]] = {}

    def run(self, level: int) -> Estimate:
        """Today's values of the option and of the payments."""
        claim, layout, following = self._claim, self.widest, np.inf
        payments = dict(zip(claim.times.tolist(), claim.amounts, strict=True))
        rights = {time: index for index, time in enumerate(claim.exercise_times.tolist())}
        kinks: list[float] = []
        back = self._backward(layout, level, kinks)
        values = np.zeros((3 if claim.adjustments.any() else 2, *back.grid.shape))
        for date, earlier in pairwise(self._dates):
            grid, gain, cut_at = back.grid, None, kinks
            if date in rights:
                gain = self._gain(values, rights[date])
                self._gains[date], kinks = (gain, grid, layout), self._kinks(gain, grid)
                if following - date < _STILL_SHARP * (date - earlier):
                    kinks = [*kinks, *cut_at][:_MOST_KINKS]
                following = date
            if kinks != cut_at or self._layouts[date] is not layout:
                layout = self._layouts[date]
                back = self._backward(layout, level, kinks)
            values = _exercised(values, gain, grid, back.grid)
            if date in payments:
                values[_PAYMENTS] += payments[date]
                values[_NEXT:] = 1
            values = back(values, earlier, date)
        today = resampled(values, back.grid, list(self._start[:, None])).ravel()
        if 0 in rights:
            self._gains[0.0] = self._gain(values, 0), back.grid, layout
            today[_OPTION] += max(self._gain(today, 0), 0)
        today[_PAYMENTS] += payments.get(0, 0)
        return today[:_NEXT], np.zeros(_NEXT)

    def _gain(self, values: Array, index: int) -> Any:
        """Exercising less waiting, at the exercise time of this index."""
        if not np.isfinite(values).all():
            raise FloatingPointError("the grid is unstable")
        adjustment = self._claim.adjustments[index] * values[_NEXT:].sum(axis=0)
        return self._claim.cash[index] + adjustment + values[_PAYMENTS] - values[_OPTION]

    def _backward(self, layout: Layout, level: int, kinks: list[float]) -> Backward:
        return Backward(
            self._model, layout.grid(self.plan, level, kinks), self.widest.times, self._start, level
        )

    def _kinks(self, gain: Array, grid: Grid) -> list[float]:
        if len(grid.axes) > 1:
            return []
        roots = [root for root, _ in sign_changes(grid.axes[0], gain, self._noise)]
        return sorted(roots, key=lambda root: abs(root - self._start[0]))[:_MOST_KINKS]

    def boundary(self) -> list[BoundaryPoint]:
        """Of the latest run. It is given in the variable on which the first decision depends most."""
        sample = self._likely_gains(min(self._gains))
        index = int(np.argmax([np.ptp(sample, axis=axis).mean() for axis in range(sample.ndim)]))
        return [point for time in sorted(self._gains) for point in self._boundary_at(time, index)]

    def _likely_gains(self, time: float) -> Array:
        gain, grid, layout = self._gains[time]
        return resampled(
            gain, grid, [np.linspace(*interval, _LINES) for interval in layout.reach(_LINES_DEPTH)]
        )

    def _boundary_at(self, time: float, index: int) -> list[BoundaryPoint]:
        gain, grid, layout = self._gains[time]
        axis, name, (low, high) = (
            grid.axes[index],
            self._model.variables[index].name,
            layout.reach(_SOUGHT_DEPTH)[index],
        )
        places = [np.linspace(*interval, _LINES) for interval in layout.reach(_LINES_DEPTH)]
        places[index] = axis.nodes
        lines = resampled(gain, grid, places).swapaxes(index, -1).reshape(-1, axis.size)
        others = [[]] if len(places) == 1 else places[1 - index][:, None].tolist()
        points = []
        for other, line in zip(others, lines, strict=True):
            found = [
                (root, f"{name} {'above' if rises else 'below'}")
                for root, rises in sign_changes(axis, line, self._noise)
                if low <= root <= high
            ]
            pays = (line[(low <= axis.nodes) & (axis.nodes <= high)] > self._noise).any()
            for root, side in found or [(np.nan, "always" if pays else "never")]:
                points.append(BoundaryPoint(time, (*other[:index], root, *other[index:]), side))
        return points


class _ShearedInduction(_Induction):
    """Runs on the variables that ``matrix`` gives, and states the boundary in those of ``plain``."""

    def __init__(self, model: Model, matrix: Array, plain: _Induction, tolerance: float) -> None:
        super().__init__(model, matrix @ plain._start, plain._claim, tolerance)
        self._matrix, self._plain_layouts = matrix, plain._layouts

    def _reach(self, time: float, depth: float) -> Sequence[Interval]:
        return self._plain_layouts[min(date for date in self._plain_layouts if date > time)].reach(depth)

    def _gains_at(self, time: float, states: list[Array]) -> Array:
        gain, grid, _ = self._gains[time]
        points = np.array(np.broadcast_arrays(*states))
        return (
            resampled(gain, grid, list(self._matrix @ points.reshape(2, -1)))
            .diagonal()
            .reshape(points.shape[1:])
        )

    def _likely_gains(self, time: float) -> Array:
        first, second = (np.linspace(*interval, _LINES) for interval in self._reach(time, _LINES_DEPTH))
        return self._gains_at(time, [first[:, None], second])

    def _boundary_at(self, time: float, index: int) -> list[BoundaryPoint]:
        name, points = self._model.variables[index].name, []
        places = np.linspace(*self._reach(time, _SOUGHT_DEPTH)[index], _SCANNED)
        for other in np.linspace(*self._reach(time, _LINES_DEPTH)[1 - index], _LINES).tolist():
            line = self._gains_at(time, [other, places] if index else [places, other])
            found = [
                (
                    float(places[i] + (places[j] - places[i]) * line[i] / (line[i] - line[j])),
                    f"{name} {'above' if line[j] > 0 else 'below'}",
                )
                for i, j in pairwise(np.flatnonzero(np.abs(line) > self._noise))
                if line[i] * line[j] < 0
            ]
            for root, side in found or [(np.nan, "always" if line.max() > self._noise else "never")]:
                points.append(BoundaryPoint(time, (other, root) if index else (root, other), side))
        return points
