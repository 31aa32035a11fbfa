"""A set of scenarios."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from shortrates.numerics.checks import Array
from shortrates.reporting.paper import styled
from shortrates.scenario.martingale import MartingaleTest

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Scenarios:
    """The result of `scenarios`: simulated short rates, discount factors and yield curves.

    Attributes
    ----------
    times : ndarray
        Years from today.
    maturities : ndarray
        The maturities of each curve, in years from the time of that curve.
    measure : str
        "risk_neutral" or "real".
    states : ndarray, shape (variables, paths, times)
        The model's state variables.
    short_rate : ndarray, shape (paths, times)
        The short rate, as a decimal.
    discount : ndarray, shape (paths, times)
        The discount factor exp(−∫r dt) from today to each time.
    yields : ndarray, shape (paths, times, maturities)
        Continuously compounded zero yields, as decimals.
    martingale : MartingaleTest or None
        The test that discounted bond prices average to today's prices. It has ``passed``, a ``table`` with the
        z statistic of each bond, ``largest_z`` and the critical value ``limit``. It is None under the
        real-world measure, and with fewer than 30 paths.

    Examples
    --------
    >>> import shortrates as sr
    >>> found = sr.scenarios(sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01), 0.03, [1, 2], [5], seed=1)
    >>> list(found.to_frame())
    ['path', 'time', 'short_rate', 'discount', 'yield_5']
    """

    times: Array
    maturities: Array
    measure: str
    states: Array
    short_rate: Array
    discount: Array
    yields: Array
    martingale: MartingaleTest | None = None

    def to_frame(self, first_path: int = 1) -> pd.DataFrame:
        """Arrange the scenarios as a table, with a row for each path and time.

        Parameters
        ----------
        first_path : int, default 1
            The number given to the first path.

        Returns
        -------
        pandas.DataFrame
            The columns path, time, short_rate and discount, and one such as yield_5 for each maturity.
        """
        paths, times = self.short_rate.shape
        columns = {
            "path": np.repeat(first_path + np.arange(paths), times),
            "time": np.tile(self.times, paths),
        }
        columns |= {"short_rate": self.short_rate.ravel(), "discount": self.discount.ravel()}
        for index, maturity in enumerate(self.maturities):
            columns[f"yield_{maturity:.10g}"] = self.yields[..., index].ravel()
        return pd.DataFrame(columns)

    @styled
    def plot(self) -> "Figure":
        """A fan chart of the short rate and the longest yield."""
        from shortrates.reporting.fans import fan_figure

        return fan_figure(self.times, self.headline())

    def headline(self) -> dict[str, Array]:
        """Select the series that the fan chart shows: the short rate and the longest yield.

        Returns
        -------
        dict
            Arrays of shape (paths, times), by title.
        """
        series = {"Short rate": self.short_rate}
        if self.maturities.any():
            series[f"{self.maturities.max():.4g}-year yield"] = self.yields[..., self.maturities.argmax()]
        return series

    def __repr__(self) -> str:
        paths, times, maturities = self.yields.shape
        size = f"{paths:,} scenarios under the {self.measure.replace('_', '-')} measure"
        lines = [f"{size}, at {times} times to {self.times[-1]:g} years, with {maturities} maturities"]
        return "\n".join(lines + [repr(self.martingale)] * (self.martingale is not None))
