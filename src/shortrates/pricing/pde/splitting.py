"""Time steps on a grid too large for one matrix, implicit along one axis at a time.

They are Douglas's steps with θ = 1, which stay stable beside explicit mixed derivatives. Their error is
of first order, so the caller extrapolates from several numbers of steps.
"""

import numpy as np

from shortrates.numerics.checks import Array
from shortrates.pricing.pde.grid import Operator, along

#: A time between steps takes the polynomial through this many of them.
_STENCIL = 8


class DouglasStep:
    """The change of the values in one step, from their slope in time. ``centre`` is a node near the states."""

    def __init__(self, operator: Operator, step: float, centre: tuple[int, ...], theta: float = 1.0) -> None:
        self._step, shape = step, operator.potential.shape
        self._inverses: list[Array] = [
            np.linalg.inv(np.eye(size) - theta * step * operator.lines(axis, part)).astype(float, copy=False)
            for axis, (size, part) in enumerate(zip(shape, _shares(operator.potential, centre), strict=True))
        ]

    def __call__(self, slope: Array) -> Array:
        for axis, inverse in enumerate(self._inverses, start=-len(self._inverses)):
            slope = along(inverse, slope, axis)
        return self._step * slope


class SplitEvolution:
    """The solution of v′ = Av + f, v(0) = 0, like `Evolution`. ``centre`` is a node near the states."""

    def __init__(
        self, operator: Operator, forcing: Array, horizon: float, steps: int, centre: tuple[int, ...]
    ) -> None:
        self._step, shape = horizon / steps, operator.potential.shape
        change = DouglasStep(operator, self._step, centre)
        self._history = np.zeros((steps + 1, *shape))
        for before, after in zip(self._history, self._history[1:], strict=False):
            np.add(before, change(operator(before) + forcing.reshape(shape)), out=after)

    def __call__(self, times: Array) -> Array:
        """v at each time up to the horizon, one column a time."""
        history, places = self._history.reshape(len(self._history), -1), times / self._step
        firsts = np.clip(places.astype(int) - (_STENCIL - 1) // 2, 0, len(history) - _STENCIL)
        nodes, own = np.arange(_STENCIL), np.eye(_STENCIL, dtype=bool)
        ratios = ((places - firsts)[:, None, None] - nodes) / (nodes[:, None] - nodes + own)
        weights = np.where(own, 1.0, ratios).prod(axis=-1)
        columns = (
            row @ history[first : first + _STENCIL] for row, first in zip(weights, firsts, strict=True)
        )
        return np.array(list(columns)).T


def _shares(potential: Array, centre: tuple[int, ...]) -> list[Array]:
    """Each later axis takes the potential's change along its line through the centre, and the first the rest."""
    later = []
    for axis in range(1, potential.ndim):
        line = tuple(slice(None) if k == axis else slice(at, at + 1) for k, at in enumerate(centre))
        later.append(potential[line] - potential[centre])
    return [potential - sum(later), *later]
