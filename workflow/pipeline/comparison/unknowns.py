"""A few numbers that the survey does not print, fitted to the many that it does.

Each cell is predicted from the others alone, so a wrong cell cannot pull its own prediction along. Cells that
the rest contradict are left out as outliers. A fit with many outliers has failed, and explains no cell at all.
"""

from collections.abc import Callable, Sequence

import numpy as np
import scipy
from numpy.typing import NDArray

from pipeline.comparison.cells import Cell, Expectation
from shortrates.numerics.checks import Array

#: In units of the last digit: the miss that any cell is allowed, and the one that leaves it out of a fit.
ALLOWED_MISS, _OUTLIER = 2, 3
#: The share of its cells that a fit may leave out before it counts as failed.
_MOST_OUTLIERS = 0.15
#: In the scale of each unknown.
_DIFFERENCE_STEP, _LONGEST_STEP, _SETTLED = 1e-4, 0.5, 1e-2
_MOST_STEPS = 12

Mask = NDArray[np.bool_]


class FittedUnknowns:
    def __init__(
        self,
        predict: Callable[[Array], Array],
        start: Array,
        scale: Array,
        cells: Sequence[Cell],
        relative_cap: float = 0,
    ) -> None:
        """``predict`` takes the unknowns to the values of all the cells. ``scale`` is their likely size.

        No cell may miss by more than three units of its last digit or ``relative_cap`` times its value,
        whichever is larger. The latter is for unknowns that describe the truth only approximately.
        """
        printed, units = values_and_units(cells)
        self._relative_cap = relative_cap
        step = np.zeros(len(start))
        self.unknowns: Array = start
        for _ in range(_MOST_STEPS):  # Gauss–Newton, since a prediction costs far more than a linear fit
            self.unknowns = self.unknowns + step * scale
            self.values = predict(self.unknowns)
            moved = [predict(self.unknowns + shift) for shift in np.diag(_DIFFERENCE_STEP * scale)]
            self._slopes = (moved - self.values).T / _DIFFERENCE_STEP
            if not np.isfinite(self._slopes).all():
                self.values = np.full(len(cells), np.nan)
                break
            step = _resistant_step(self._slopes / units[:, None], (printed - self.values) / units)
            if np.abs(step).max() < _SETTLED:
                break

    def failure(self, cells: Sequence[Cell]) -> str:
        """Why the fit cannot explain any of the cells, or an empty string if it can."""
        printed, units = values_and_units(cells)
        outliers = np.count_nonzero(~(np.abs(printed - self.values) <= _OUTLIER * units))
        if outliers <= _MOST_OUTLIERS * len(cells):
            return ""
        return (
            f"The fit of {len(self.unknowns)} unknowns failed: it misses {outliers} of its {len(cells)} printed "
            f"numbers by more than {_OUTLIER} units of the last digit."
        )

    def expectation(
        self, cell: Cell, cells: Sequence[Cell], verdict: str, cause: str, note: str
    ) -> Expectation:
        """What a fit to the other cells expects of this one."""
        index = cells.index(cell)
        if failure := self.failure(cells):
            return Expectation.failed(float(self.values[index]), failure)
        value, allowed = self._from_the_others(index, cells)
        cap = max(_OUTLIER, self._relative_cap * abs(self.values[index]) / cell.printed.last_digit)
        return Expectation.near(cell, value, verdict, cause, note, min(allowed, cap))

    def _from_the_others(self, index: int, cells: Sequence[Cell]) -> tuple[float, float]:
        """The cell's value by a fit to the others, and its uncertainty in units of its last digit."""
        printed, units = values_and_units(cells)
        design, gaps = self._slopes / units[:, None], (printed - self.values) / units
        trusted = np.abs(gaps) < 10 * _OUTLIER
        while True:
            shift, allowed = _predicted(design, gaps, trusted, index)
            if abs(gaps[index] - shift) <= allowed or not trusted[index]:
                break
            if (culprit := _most_at_odds(design, gaps, trusted)) == index:
                break
            trusted[culprit] = False
        return float(self.values[index] + units[index] * shift), allowed


def _predicted(design: Array, gaps: Array, trusted: Mask, index: int) -> tuple[float, float]:
    """One gap by a fit to the others, and the miss that it is allowed.

    That is wider where the others barely determine it: each may be off by as much as the worst of them is,
    and all in the same direction, since a few numbers describe the truth only nearly.
    """
    used = trusted & (np.arange(len(gaps)) != index)
    while used.sum() > len(gaps) / 2:
        inverse, residuals, misses = _linear_fit(design[used], gaps[used])
        if misses.max() <= _OUTLIER:
            weights = design[index] @ inverse
            allowed = max(ALLOWED_MISS, np.abs(residuals).max() * (1 + np.abs(weights).sum()))
            return float(weights @ gaps[used]), float(allowed)
        used[np.flatnonzero(used)[misses.argmax()]] = False
    return 0.0, 0.0  # the unknowns do not explain this table


def _most_at_odds(design: Array, gaps: Array, trusted: Mask) -> int:
    """Of the cells that miss their predictions, the one whose absence helps the fit most.

    Two cells that alone fix an unknown predict each other, so both miss when one is wrong.
    """

    def fails(index: int) -> bool:
        shift, allowed = _predicted(design, gaps, trusted, index)
        return abs(gaps[index] - shift) > allowed

    *_, misses = _linear_fit(design[trusted], gaps[trusted])
    return next(filter(fails, np.flatnonzero(trusted)[np.argsort(-misses)].tolist()))


def _linear_fit(design: Array, gaps: Array) -> tuple[Array, Array, Array]:
    """The pseudo-inverse, the residuals, and their sizes corrected for each cell's pull on the fit."""
    inverse = np.asarray(np.linalg.pinv(design), dtype=np.float64)
    residuals = gaps - design @ inverse @ gaps
    freedom = np.maximum(1 - np.einsum("ck,kc->c", design, inverse), 1e-12)
    return inverse, residuals, np.abs(residuals) / np.sqrt(freedom)


def _resistant_step(design: Array, gaps: Array) -> Array:
    """The first loss has no false minima, and the second gives a far cell next to no weight."""
    step = np.zeros(design.shape[1])
    for loss in "soft_l1", "cauchy":
        step = scipy.optimize.least_squares(
            lambda x: design @ x - gaps,
            step,
            lambda _: design.copy(),  # under a robust loss, scipy 1.15 rescales the Jacobian in place
            (-_LONGEST_STEP, _LONGEST_STEP),
            loss=loss,
        ).x
    return step


def values_and_units(cells: Sequence[Cell]) -> Array:
    return np.transpose([(cell.printed.value, cell.printed.last_digit) for cell in cells])
