"""The comparison laid out for the report: each printed number beside ours, with numbered notes."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import pandas as pd

from pipeline.experiments import wording
from shortrates.reporting.printed import Printed
from shortrates.reporting.tables import format_cell

_EXTRA_DIGITS = 1
SEVERAL_UNITS = 3


@dataclass(frozen=True)
class SideBySide:
    keys: list[str]
    columns: list[str]
    #: A row's key values, and its cell (or None) in each column.
    rows: list[tuple[list[str], list[dict[str, Any] | None]]]
    notes: list[str]
    #: What stands beside the print.
    beside: str


def like_print(printed: str, computed: float) -> tuple[str, str]:
    """Both numbers in the print's notation, ours with a digit more."""
    number = Decimal(printed).as_tuple()
    decimals, kind = (len(number.digits) - 1, "e") if "e" in printed.lower() else (-int(number.exponent), "f")
    return (
        str(format_cell(float(printed), f".{decimals}{kind}")),
        str(format_cell(computed, f".{decimals + _EXTRA_DIGITS}{kind}")),
    )


def blind_spots(comparison: pd.DataFrame) -> pd.DataFrame:
    """The numbers in which an error of several units of the last digit could pass."""
    judged = comparison[comparison["undetected_error"] != ""].astype({"undetected_error": float})
    units = judged["undetected_error"] / [Printed(text).last_digit for text in judged["published"]]
    return judged.assign(units=units)[units >= SEVERAL_UNITS]


def heading(name: str) -> str:
    return wording.symbol(name.replace("_squared", "²").replace("_", " "), subscripts=False).replace(
        "eoc", "EOC"
    )


def side_by_side(comparison: pd.DataFrame) -> SideBySide:
    """``comparison`` holds one table's rows of comparison.csv, as text."""
    columns, notes = (
        list(comparison["column"].unique()),
        [note for note in comparison["note"].unique() if note],
    )
    # Our own random path says nothing about a number that depends on the survey's.
    fitted, rows = (comparison["verdict"] == "statistical").any(), []
    for label, block in comparison.groupby("row", sort=False):
        cells: dict[str, dict[str, Any]] = {}
        for entry in block.itertuples():
            value = entry.expected if fitted else entry.computed
            printed, ours = like_print(entry.published, float(value))
            note = notes.index(entry.note) + 1 if entry.note else None
            cells[entry.column] = {"printed": printed, "ours": ours, "verdict": entry.verdict, "note": note}
        keys = dict(part.split("=") for part in label.split(", "))
        rows.append((list(keys.values()), [cells.get(column) for column in columns]))
    return SideBySide(
        list(map(heading, keys)), list(map(heading, columns)), rows, notes, "fit" if fitted else "ours"
    )
