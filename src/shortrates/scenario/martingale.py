"""The test that discounted bond prices average to today's."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from shortrates.numerics.checks import Array

_TESTED_TIMES = 12
#: The chance that sound scenarios fail, over all rows together.
_FALSE_ALARMS = 1e-3
#: The error in yield that is granted to solvers and time steps.
_GRANTED = 1e-6


@dataclass(frozen=True, eq=False, repr=False)
class MartingaleTest:
    """The mean over paths of discount(t)·P(t, t + τ), against today's P(0, t + τ)."""

    #: By time t and maturity τ, where τ = 0 tests the discount factor itself: simulated, today,
    #: standard_error, and z, the gap in standard errors.
    table: pd.DataFrame
    #: The largest |z| that passes.
    limit: float

    @property
    def largest_z(self) -> float:
        return float(self.table["z"].abs().max())

    @property
    def passed(self) -> bool:
        return self.largest_z <= self.limit

    def __repr__(self) -> str:
        bonds = f"{len(self.table)} bond{'s' * (len(self.table) > 1)}"
        return (
            f"martingale test {'passed' if self.passed else 'FAILED'}: over {bonds}, the largest gap "
            f"to today's price is {self.largest_z:.2f} standard errors (limit {self.limit:.2f})"
        )


def spread_over(size: int, most: int) -> np.ndarray:
    """At most so many evenly spread positions, with the first and the last."""
    return np.unique(np.linspace(size - 1, 0, min(size, most)).round().astype(int))


class MartingaleSums:
    """Running sums, so that the paths need not be kept. ``price`` gives today's prices."""

    def __init__(self, times: Array, maturities: Array, price: Callable[[Array], Array]) -> None:
        later = np.flatnonzero(times > 0)
        self._chosen, self._bonds = later[spread_over(len(later), _TESTED_TIMES)], np.flatnonzero(maturities)
        self._times, self._tau = np.meshgrid(
            times[self._chosen], [0, *maturities[self._bonds]], indexing="ij"
        )
        self._today, self._paths = price(self._times + self._tau), 0
        self._sums = np.zeros((2, *self._today.shape))

    def add(self, discount: Array, yields: Array) -> None:
        rates = np.pad(yields[:, self._chosen][..., self._bonds], ((0, 0), (0, 0), (1, 0)))
        gaps = discount[:, self._chosen, None] * np.exp(-self._tau * rates) - self._today
        self._sums += gaps.sum(axis=0), np.square(gaps).sum(axis=0)
        self._paths += len(gaps)

    def result(self) -> MartingaleTest:
        gap, square = self._sums / self._paths
        error = np.sqrt(np.maximum(square - gap**2, 0) / (self._paths - 1))
        z = gap / np.hypot(error, _GRANTED * (self._times + self._tau) * self._today)
        columns = {"time": self._times, "maturity": self._tau, "simulated": self._today + gap}
        columns |= {"today": self._today, "standard_error": error, "z": z}
        table = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
        return MartingaleTest(
            table, -float(scipy.special.stdtrit(self._paths - 1, _FALSE_ALARMS / (2 * z.size)))
        )
