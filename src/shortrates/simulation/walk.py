"""The plan of a simulation: which model moves, by which scheme, in which steps."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.models.base import Model
from shortrates.models.reduction import unshifted
from shortrates.models.shifted import RateShift
from shortrates.models.slips import warn_if_state_in_percent
from shortrates.numerics.checks import Array, finite_array, positive
from shortrates.simulation import schemes
from shortrates.simulation.limits import require_steps
from shortrates.simulation.transitions import transition

_DEFAULT_MAX_STEP = 1 / 252


def ascending_times(times: ArrayLike) -> Array:
    grid = np.atleast_1d(finite_array("times", times, 0.0))
    if grid.ndim != 1 or (np.diff(grid) < 0).any():
        raise ValueError(f"times must be a list in ascending order, got {np.array2string(grid, threshold=8)}")
    return grid


def step_count(interval: float, max_step: float) -> int:
    """The fewest equal steps within ``max_step``. Rounding adds none: 0.3 by 0.1 takes three."""
    return max(int(np.ceil(interval / max_step * (1 - 1e-9))), int(interval > 0))


class Steps:
    """The start and the duration of each step between two times. They are not stored, as there may be millions."""

    __slots__ = ("_parts",)

    def __init__(self, begin: float, end: float, breaks: tuple[float, ...], longest: float) -> None:
        ends = pairwise([begin, *(time for time in breaks if begin < time < end), end])
        self._parts = [(low, high - low, step_count(high - low, longest)) for low, high in ends]

    def __len__(self) -> int:
        return sum(number for _, _, number in self._parts)

    def __iter__(self) -> Iterator[tuple[float, float]]:
        for low, span, number in self._parts:
            for i in range(number):
                yield low + span * i / number, span / number


def movers(model: Model) -> tuple[list[float], list[Model]]:
    """What moves under any shifts: one model, or a lottery's branches. With their probabilities, first."""
    core = unshifted(model).model
    pairs = core.branches() or ((1.0, core),)
    return [chance for chance, _ in pairs], [mover for _, mover in pairs]


def drawn_groups(chances: list[float], paths: int, generator: np.random.Generator) -> list[Any]:
    """The index of the paths that follow each mover."""
    if len(chances) == 1:
        return [slice(None)]
    drawn = generator.choice(len(chances), paths, p=chances)
    return [np.flatnonzero(drawn == index) for index in range(len(chances))]


class Walk:
    """One of the model's `movers` does the moving, and the shifts are added to what is shown."""

    def __init__(self, model: Model, mover: Model, times: Array, scheme: str, max_step: float | None) -> None:
        self._model, self._times, self._core = model, times, unshifted(model)
        self.mover = mover
        self.mover.check_stays_in_domain_until(times.max(initial=0))
        self.scheme, self.transition = transition(self.mover, scheme)
        default = _DEFAULT_MAX_STEP if self.scheme == "positive" else np.inf
        longest = default if max_step is None else positive("max_step", max_step)
        require_steps(
            max(float(times.max(initial=0)) / longest, len(times) - 1),
            "shorten the horizon, or take longer steps",
        )
        breaks = self.mover.break_times()
        #: For each time, the steps that lead to it from the time before.
        self.steps = [Steps(*interval, breaks, longest) for interval in pairwise([0.0, *times.tolist()])]
        self.step_total = sum(map(len, self.steps))
        #: What the shifts add at each time to the short rate, and to each variable.
        self.shifts, self.offsets = np.zeros(len(times)), np.zeros((len(model.variables), len(times)))
        #: The factor on the mover's state at each time. Only the innermost shift can have one.
        self.scales = np.ones(len(times))
        while isinstance(model, RateShift):
            self.scales *= model.scale_at(times)
            self.shifts += model.shift_at(times)
            self.offsets += np.outer(model.direction, model.shift_at(times))
            model = model.base

    def start(self, state: Any, paths: int) -> Array:
        given = self._model.check_state(state)
        values = self._core.state(given)
        for value in values:
            if np.shape(value) not in ((), (1,), (paths,)):
                raise ValueError(
                    f"the state must be one value or one for each path ({paths}), got shape {value.shape}"
                )
        warn_if_state_in_percent(self._model, given)
        return np.stack([np.broadcast_to(value, paths) for value in values])

    def visible(self, state: Array, index: int) -> Array:
        """The mover's state at the time of this index, within its domain."""
        if not np.isfinite(state).all():
            raise ValueError(
                f"a path became infinite or undefined by time {self._times[index]:g} under the {self.scheme} "
                "scheme; use the positive scheme or a smaller max_step, and check that the model does not explode"
            )
        return schemes.visible_state(self.mover.at(float(self._times[index])))(state)

    def shown(self, state: Array, index: int) -> Array:
        """The model's own state."""
        return self.visible(state, index) * self.scales[index] + self.offsets[:, index, None]
