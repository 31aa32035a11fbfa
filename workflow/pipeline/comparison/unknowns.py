"""A few numbers that the survey does not print, fitted to the many that it does.

Each cell is predicted from the others alone, so a wrong cell cannot pull its own prediction along. Cells that
the rest contradict are left out, so it does not spoil theirs either.
"""

from collections.abc import Callable, Sequence

import numpy as np
import scipy

from pipeline.comparison.cells import Cell
from shortrates.numerics.checks import Array

#: In units of the last digit: the miss that any cell is allowed, and the one that leaves it out of a fit.
ALLOWED_MISS, _OUTLIER = 2, 3
#: In the scale of each unknown.
_DIFFERENCE_STEP, _LONGEST_STEP, _SETTLED = 1e-4, 0.5, 1e-2
_MOST_STEPS = 12


class FittedUnknowns:
    def __init__(
        self, predict: Callable[[Array], Array], start: Array, scale: Array, cells: Sequence[Cell]
    ) -> None:
        """``predict`` takes the unknowns to the values of all the cells. ``scale`` is their likely size."""
        printed, units = _values_and_units(cells)
        step = np.zeros(len(start))
        self.unknowns: Array = start
        for _ in range(_MOST_STEPS):  # Gauss–Newton, since a prediction costs far more than a linear fit
            self.unknowns = self.unknowns + step * scale
            self.values = predict(self.unknowns)
            moved = [predict(self.unknowns + shift) for shift in np.diag(_DIFFERENCE_STEP * scale)]
            self._slopes = (moved - self.values).T / _DIFFERENCE_STEP
            step = _resistant_step(self._slopes / units[:, None], (printed - self.values) / units)
            if np.abs(step).max() < _SETTLED:
                break

    def from_the_others(self, index: int, cells: Sequence[Cell]) -> tuple[float, float]:
        """The cell's value by a fit to the others, and the miss that it is allowed, in units of its last digit.

        That is wider where the others barely determine it: each may be off by as much as the worst of them is,
        and all in the same direction, since a few numbers describe the truth only nearly.
        """
        printed, units = _values_and_units(cells)
        design, gaps = self._slopes / units[:, None], (printed - self.values) / units
        used = (np.arange(len(cells)) != index) & (np.abs(gaps) < 10 * _OUTLIER)
        while used.sum() > len(cells) / 2:
            inverse = np.linalg.pinv(design[used])
            residuals = gaps[used] - design[used] @ inverse @ gaps[used]
            freedom = np.maximum(1 - np.einsum("ck,kc->c", design[used], inverse), 1e-12)
            misses = np.abs(residuals) / np.sqrt(freedom)
            if misses.max() <= _OUTLIER:
                weights = design[index] @ inverse
                allowed = max(ALLOWED_MISS, np.abs(residuals).max() * (1 + np.abs(weights).sum()))
                return float(self.values[index] + units[index] * weights @ gaps[used]), float(allowed)
            used[np.flatnonzero(used)[misses.argmax()]] = False
        return float(self.values[index]), 0.0  # the unknowns do not explain this table


def _resistant_step(design: Array, gaps: Array) -> Array:
    """The first loss has no false minima, and the second gives a far cell next to no weight."""
    step = np.zeros(design.shape[1])
    for loss in "soft_l1", "cauchy":
        step = scipy.optimize.least_squares(
            lambda x: design @ x - gaps, step, lambda _: design, (-_LONGEST_STEP, _LONGEST_STEP), loss=loss
        ).x
    return step


def _values_and_units(cells: Sequence[Cell]) -> Array:
    return np.transpose([(cell.printed.value, cell.printed.last_digit) for cell in cells])
