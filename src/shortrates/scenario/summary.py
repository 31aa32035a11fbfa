"""What can be said of scenarios that pass by in blocks and are not kept."""

import numpy as np
import pandas as pd

from shortrates.numerics.checks import Array
from shortrates.scenario.martingale import spread_over
from shortrates.scenario.result import Scenarios

#: Paths are independent, so the first ones are a fair sample for quantiles.
SAMPLED_PATHS, _SAMPLED_TIMES = 10_000, 241


class Summary:
    """Means over all paths, and a sample of bounded size for quantiles and the fan chart."""

    def __init__(self, times: Array, rows: int) -> None:
        self._rows = _round_times(times, rows)
        self._kept = np.union1d(self._rows, spread_over(len(times), _SAMPLED_TIMES))
        self.times, self._paths = times[self._kept], 0
        self._samples: dict[str, list[Array]] = {}
        self._sums: dict[str, Array] = {}

    def add(self, block: Scenarios) -> None:
        rates, room = block.headline(), SAMPLED_PATHS - self._paths
        for title, values in {**rates, "Discount": block.discount}.items():
            self._sums[title] = self._sums.get(title, 0) + values[:, self._rows].sum(axis=0)
        for title, values in rates.items() if room > 0 else ():
            self._samples.setdefault(title, []).append(values[:room, self._kept])
        self._paths += len(block.discount)

    def sample(self) -> dict[str, Array]:
        """By title, (paths, `times`)."""
        return {title: np.concatenate(parts) for title, parts in self._samples.items()}

    def table(self) -> pd.DataFrame:
        rows, sample = np.searchsorted(self._kept, self._rows), self.sample()
        columns = {"time": self.times[rows]}
        for title, sums in self._sums.items():
            columns[f"{title.lower()} mean"] = sums / self._paths
            for level in (5, 95) if title in sample else ():
                columns[f"{title.lower()} {level}%"] = np.percentile(sample[title][:, rows], level, axis=0)
        return pd.DataFrame(columns)


def _round_times(times: Array, most: int) -> np.ndarray:
    """The positions of whole months, quarters or years if the times hold them, with the first and the last."""
    for months in (1, 3, 6, 12, 24, 60, 120) if len(times) > most else ():
        periods = times * 12 / months
        rows = np.union1d(np.flatnonzero(np.abs(periods - periods.round()) < 1e-9), [0, len(times) - 1])
        if most // 2 <= len(rows) <= most:
            return rows
    return spread_over(len(times), most)
