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
    #: Whether our table corrects the caption, so that a starred column shows what the caption would give.
    starred: bool


@dataclass(frozen=True)
class Erratum:
    """One mistake, and the numbers that it changed."""

    table: int
    cause: str
    notes: list[str]
    #: The row, the column, and the number as printed, with the mistake and without it.
    rows: list[tuple[str, ...]]


def like_print(printed: str, computed: str) -> tuple[str, str]:
    """Both numbers in the print's notation, ours with a digit more."""
    number = Decimal(printed).as_tuple()
    decimals, kind = (len(number.digits) - 1, "e") if "e" in printed.lower() else (-int(number.exponent), "f")
    return (
        str(format_cell(float(printed), f".{decimals}{kind}")),
        str(format_cell(float(computed or "nan"), f".{decimals + _EXTRA_DIGITS}{kind}")),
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
            printed, ours = like_print(entry.published, value)
            note = notes.index(entry.note) + 1 if entry.note else None
            cells[entry.column] = {"printed": printed, "ours": ours, "verdict": entry.verdict, "note": note}
            cells[entry.column]["as_captioned"] = like_print(entry.published, entry.as_captioned)[1]
        keys = dict(part.split("=") for part in label.split(", "))
        rows.append((list(keys.values()), [cells.get(column) for column in columns]))
    starred = bool((comparison["as_captioned"] != comparison["computed"]).any())
    return SideBySide(
        list(map(heading, keys)),
        list(map(heading, columns)),
        rows,
        notes,
        "fit" if fitted else "ours",
        starred,
    )


def errata(comparison: pd.DataFrame) -> list[Erratum]:
    """``comparison`` holds rows of comparison.csv, as text."""
    wrong = comparison[comparison["verdict"] == "erratum"]
    return [
        Erratum(
            int(table),
            cause,
            _longest(list(block["note"].unique())),
            list(map(_three_ways, block.itertuples())),
        )
        for (table, cause), block in wrong.groupby(["table", "cause"], sort=False)
    ]


def _longest(notes: list[str]) -> list[str]:
    """Without those that another note repeats in full."""
    return [note for note in notes if not any(note in other and note != other for other in notes)]


def _three_ways(entry: Any) -> tuple[str, ...]:
    printed, repeated = like_print(entry.published, entry.expected)
    row = heading(entry.row).replace("=", " = ")
    return row, heading(entry.column), printed, repeated, like_print(entry.published, entry.as_captioned)[1]
