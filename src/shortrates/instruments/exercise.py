"""The claim that options with early exercise are made of, and its value."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np

from shortrates.instruments.claim import OptionValue
from shortrates.numerics.checks import Array

if TYPE_CHECKING:  # pricing does not wait for pandas
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class BermudanOption:
    """The right to take, at one of the ``exercise_times``, those ``amounts`` whose ``times`` are later.

    Exercise also brings that date's ``cash`` at once, and changes the next payment by its ``adjustments``.
    Both lists of times are strictly ascending, and a payment follows the last exercise time.
    """

    times: Array
    amounts: Array
    exercise_times: Array
    cash: Array
    adjustments: Array

    def discounted(self, factor: Callable[[Array], Any]) -> Self:
        """With everything that is paid at a time multiplied by that time's factor."""
        factors = factor(self.times) * np.ones(len(self.times))
        following = np.searchsorted(self.times, self.exercise_times, side="right")
        return replace(
            self,
            amounts=self.amounts * factors,
            cash=self.cash * factor(self.exercise_times),
            adjustments=self.adjustments * factors[following],
        )


class BoundaryPoint(NamedTuple):
    """A row of `BermudanValue.boundary`."""

    time: float
    state: tuple[float, ...]
    exercise: str


class BermudanValue(OptionValue):
    """The price of an instrument with early exercise: an `OptionValue` that also has the exercise boundary.

    Attributes
    ----------
    price, method, error, standard_error
        As in `OptionValue`. The method is "pde".
    option : float
        The value of the right to exercise, for the party that holds it. For a swaption it equals the price.
    straight : float or None
        For a bond, its value without the right. For a swaption, None.
    boundary : pandas.DataFrame
        The states at which exercising and waiting are worth the same. The columns are ``time``, one for each
        state variable, and ``exercise``, which says on which side to exercise, as in "r above" or "r below".
        With two factors, each time has a row for each of nine values of the other variable. If the decision is
        the same in all states that the model is likely to reach, ``exercise`` is "always" or "never", and the
        critical value is NaN.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
    >>> sr.bermudan_swaption(model, [1, 2], [2, 3], 0.05, 0.05).boundary.round(4)
       time       r exercise
    0   1.0  0.0545  r above
    1   2.0  0.0487  r above
    """

    option: float
    straight: float | None
    _names: list[str]
    _points: Callable[[], list[BoundaryPoint]]

    @cached_property
    def boundary(self) -> "DataFrame":
        import pandas as pd

        rows = [(time, *state, exercise) for time, state, exercise in self._points()]
        return pd.DataFrame(rows, columns=["time", *self._names, "exercise"])

    def __getstate__(self) -> dict[str, Any]:
        """With the boundary in place of the grids and the model, which may not be picklable."""
        kept = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        return kept | {"boundary": self.boundary}
