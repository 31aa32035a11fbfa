"""A set of scenarios."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from shortrates.numerics.checks import Array
from shortrates.scenario.martingale import MartingaleTest

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Scenarios:
    """What `scenarios` returns."""

    times: Array
    #: Counted from each time.
    maturities: Array
    measure: str
    #: (variables, paths, times)
    states: Array
    #: (paths, times)
    short_rate: Array
    #: exp(−∫r dt) from today, (paths, times)
    discount: Array
    #: Continuously compounded, (paths, times, maturities)
    yields: Array
    #: None under the real measure, where it does not hold, and for fewer than 30 paths.
    martingale: MartingaleTest | None = None

    def to_frame(self, first_path: int = 1) -> pd.DataFrame:
        """A row for each path and time: path, time, short_rate, discount, and yield_τ for each maturity τ."""
        paths, times = self.short_rate.shape
        columns = {
            "path": np.repeat(first_path + np.arange(paths), times),
            "time": np.tile(self.times, paths),
        }
        columns |= {"short_rate": self.short_rate.ravel(), "discount": self.discount.ravel()}
        for index, maturity in enumerate(self.maturities):
            columns[f"yield_{maturity:.10g}"] = self.yields[..., index].ravel()
        return pd.DataFrame(columns)

    def plot(self) -> "Figure":
        """A fan chart of the short rate and the longest yield."""
        from shortrates.reporting.fans import fan_figure

        return fan_figure(self.times, self.headline())

    def headline(self) -> dict[str, Array]:
        """The short rate and the longest yield, under their titles."""
        series = {"Short rate": self.short_rate}
        if self.maturities.any():
            series[f"{self.maturities.max():.4g}-year yield"] = self.yields[..., self.maturities.argmax()]
        return series

    def __repr__(self) -> str:
        paths, times, maturities = self.yields.shape
        size = f"{paths:,} scenarios under the {self.measure.replace('_', '-')} measure"
        lines = [f"{size}, at {times} times to {self.times[-1]:g} years, with {maturities} maturities"]
        return "\n".join(lines + [repr(self.martingale)] * (self.martingale is not None))
