"""Printed numbers, and what the evidence expects of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from shortrates.reporting.printed import Printed


@dataclass(frozen=True)
class Cell:
    #: The row as comparison.csv names it, and its values.
    row: str
    key: dict[str, Any]
    column: str
    printed: Printed

    def row_of(self, frame: pd.DataFrame, **changed: Any) -> pd.Series:
        """The row of ``frame`` with this cell's key, or with that key changed."""
        selected = [frame[name].to_numpy() == value for name, value in (self.key | changed).items()]
        return frame.iloc[np.flatnonzero(np.all(selected, axis=0))[0]]

    def value_in(self, frame: pd.DataFrame, **changed: Any) -> float:
        return float(self.row_of(frame, **changed)[self.column])


def read_cells(path: str | Path, keys: Sequence[str]) -> list[Cell]:
    # The values stay text, because their digits say how closely they can be matched.
    numbers, texts = (pd.read_csv(path, comment="#", dtype=kind).to_dict("records") for kind in (None, str))
    return [
        Cell(
            ", ".join(f"{key}={text[key]}" for key in keys),
            {key: row[key] for key in keys},
            column,
            Printed(value),
        )
        for row, text in zip(numbers, texts, strict=True)
        for column, value in text.items()
        if column not in keys and isinstance(value, str)
    ]


@dataclass(frozen=True)
class Expectation:
    """A range for one printed number, which its own value had no part in, and the verdict if it lies there."""

    verdict: str
    value: float
    low: float
    high: float
    cause: str = ""
    note: str = ""

    @classmethod
    def near(
        cls, cell: Cell, value: float, verdict: str, cause: str = "", note: str = "", units: float = 1
    ) -> "Expectation":
        """Within so many units of the last printed digit."""
        margin = units * cell.printed.last_digit * (1 + 1e-9)
        return cls(verdict, value, value - margin, value + margin, cause, note)

    @classmethod
    def failed(cls, value: float, why: str) -> "Expectation":
        """From a fit that failed. No printed number meets it."""
        return cls("unexplained", value, np.nan, np.nan, "failed fit", why)

    def holds_for(self, cell: Cell) -> bool:
        return self.low <= cell.printed.value <= self.high


class Judge:
    """Expects our own table. A subclass adds the explanations of one table, for the cells that they concern."""

    #: The columns that identify a row.
    keys: tuple[str, ...] = ("tau",)

    def __init__(self, ours: pd.DataFrame, settings: dict[str, Any], cells: Sequence[Cell]) -> None:
        """``settings`` are the survey's. Slow work belongs here, and ``cells`` may guide it."""
        self.ours, self.settings = ours, settings

    def computed(self, cell: Cell) -> float:
        return cell.value_in(self.ours)

    def as_captioned(self, cell: Cell) -> float:
        """The value under the parameters that the survey's caption states, right or wrong."""
        return self.computed(cell)

    def expectations(self, cell: Cell, cells: Sequence[Cell]) -> list[Expectation]:
        """In the order in which to try them."""
        return [Expectation.near(cell, self.computed(cell), "match")]
