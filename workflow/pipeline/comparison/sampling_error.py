"""Table 2: the original series is not public, so the print is held against the estimates from two substitutes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import scipy

from pipeline.comparison.cells import Cell, Expectation, Judge

_LEVEL = 0.95
_QUANTILE = float(scipy.special.ndtri((1 + _LEVEL) / 2))
#: Standard errors grow with a fit's residuals. An interval longer than this many times its estimate comes from
#: a fit that determines nothing.
_LONGEST_INTERVAL = 10


def interval(row: pd.Series, column: str) -> tuple[float, float]:
    if column == "p_value":  # the root of a χ²(1) statistic is normal, with a standard error of 1
        roots = np.maximum(np.sqrt(row["statistic"]) + np.array([_QUANTILE, -_QUANTILE]), 0)
        return tuple(2 * scipy.special.ndtr(-roots))
    if column == "sigma_squared":
        margin = _QUANTILE * 2 * row["sigma"] * row["sigma_error"]
        return max(row[column] - margin, 0), row[column] + margin
    margin = _QUANTILE * row[f"{column}_error"]
    return row[column] - margin, row[column] + margin


def _undetermined(row: pd.Series) -> list[str]:
    """The estimates of one fit whose intervals are missing or too long to test anything."""
    restricted = row["model"] != "unrestricted"
    failed = ["p_value"] if restricted and not np.isfinite(row["statistic"]) else []
    for column in ("alpha", "beta", "sigma_squared", *([] if restricted else ["gamma"])):
        low, high = interval(row, column)
        if not high - low <= _LONGEST_INTERVAL * abs(row[column]):
            failed.append(column)
    return failed


class Table2(Judge):
    keys = ("model",)

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        rows = {name: cell.row_of(self.ours, series=name) for name in self.ours["series"].unique()}
        for name, row in rows.items():
            if failed := _undetermined(row):
                why = f"The fit to the {name} series failed: it does not determine {', '.join(failed)}."
                return [Expectation.failed(self.computed(cell), why)]
        lows, highs = zip(*(interval(row, cell.column) for row in rows.values()), strict=True)
        low, high, rounding = max(lows), min(highs), cell.printed.last_digit / 2
        listed = " and ".join(f"{row[cell.column]:.4g} ({name})" for name, row in rows.items())
        note = (
            f"The original series is not public. Its substitutes give {listed}, and their {_LEVEL:.0%} intervals "
            f"share the range from {low:.3g} to {high:.3g}."
        )
        cause = "another series, within sampling error"
        least = max(low - rounding, 0) if low >= 0 else low - rounding  # rounding changes no sign
        return [Expectation("substitute", self.computed(cell), least, high + rounding, cause, note)]
