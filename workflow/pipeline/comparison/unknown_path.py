"""Table 4: each half depends on an unpublished path, but only through the distribution of its rates."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import scipy

from pipeline.comparison.cells import Cell, Expectation, Judge
from pipeline.comparison.unknowns import FittedUnknowns, values_and_units
from pipeline.experiments.cir_experiment import exact_curves, fit_each_gamma
from shortrates.numerics.checks import Array

#: Of the mean, the standard deviation, the skew and the weight of the tails.
_SCALE = np.array([0.01, 0.01, 1, 1])
#: Four numbers describe a path only approximately, but no printed number may miss by more than this share.
_RELATIVE_CAP = 0.01


def rates_like(shape: Array, days: int) -> Array:
    """Evenly spaced quantiles of a Cornish–Fisher distribution."""
    mean, deviation, skew, tails = shape
    z = scipy.special.ndtri((np.arange(days) + 0.5) / days)
    x = z + skew * (z**2 - 1) / 3 + tails * (z**3 - 3 * z) / 6
    return np.abs(mean + deviation * (x - x.mean()) / x.std())  # a trial shape may reach below zero


class Table4(Judge):
    keys = ("maturities", "gamma")

    def __init__(self, ours: pd.DataFrame, settings: dict[str, Any], cells: Sequence[Cell]) -> None:
        super().__init__(ours, settings, cells)
        self._fits = {}
        for name in dict.fromkeys(cell.key["maturities"] for cell in cells):
            half = _half(name, cells)
            start = np.array([_level(half), 0.01, 0, 0])
            self._fits[name] = FittedUnknowns(
                partial(self._table, name, half), start, _SCALE, half, _RELATIVE_CAP
            )

    def _table(self, name: str, half: Sequence[Cell], shape: Array) -> Array:
        rates = rates_like(shape, self.settings["calibration"]["path"]["days"])
        table = fit_each_gamma(
            self.settings, {name: exact_curves(self.settings, rates)[name]}, rates, checked=False
        )
        return np.array([cell.value_in(table) for cell in half])

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        """Our own path is another one, so a match with our table would be chance."""
        fit, half = self._fits[cell.key["maturities"]], _half(cell.key["maturities"], cells)
        printed, units = values_and_units(half)
        close, (mean, deviation, *_) = np.sum(np.abs(fit.values - printed) <= units), fit.unknowns
        note = (
            f"The survey's path is not published. We fitted {len(fit.unknowns)} numbers of the distribution of its rates "
            f"(mean {mean:.2%}, standard deviation {deviation:.2%}, skew and tails) to the {len(half)} numbers for "
            f"{cell.key['maturities']}, and {close} of those then lie within one unit of the last digit. "
            f"Each is judged by a fit to the other {len(half) - 1}."
        )
        return [fit.expectation(cell, half, "statistical", "unpublished random path", note)]


def _half(name: str, cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell.key["maturities"] == name]


def _level(half: Sequence[Cell]) -> float:
    """The rate at which every γ gives about the same volatility σrᵞ. A median, so that no one cell sets it."""
    gamma, sigma = np.transpose([(c.key["gamma"], abs(c.printed.value)) for c in half if c.column == "sigma"])
    slopes = [
        np.median(np.log(np.delete(sigma, i) / sigma[i]) / (np.delete(gamma, i) - g))
        for i, g in enumerate(gamma)
    ]
    return float(np.exp(-np.median(slopes)))
