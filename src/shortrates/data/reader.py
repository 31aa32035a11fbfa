"""Rate files as people save them, read into frames of decimal rates.

Every result has ``attrs["unit"]``, the unit that the file was taken to be in, and
``attrs["notes"]``, the evidence for it and anything that was left out.
"""

import logging
import re
import warnings
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from shortrates.data import tenors
from shortrates.data.reading import values
from shortrates.data.reading.cells import Row, read_sheets
from shortrates.data.reading.columns import Columns, Quote, listed, matching
from shortrates.data.reading.dates import DateSpeller
from shortrates.data.reading.layout import count_dates, find_layout
from shortrates.errors import RateFileError, RateFileWarning
from shortrates.numerics.checks import choice

logger = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What settles an ambiguous file. None means "infer it, or say why that is impossible"."""

    unit: str | None = None  # percent, decimal or bp
    dayfirst: bool | None = None
    date_format: str | None = None  # as for strptime
    date_column: str | None = None
    column: str | None = None  # the column of quotes
    label: str | None = None  # the series to take from a file in long form; * stands for any text
    tenor_unit: str | None = None  # of tenors written as bare numbers
    duplicates: str = "error"  # or first, last
    sheet: str | None = None
    encoding: str | None = None
    where: Mapping[str, Any] | None = (
        None  # keep the rows with this text, or one of these, in each named column
    )

    def __post_init__(self) -> None:
        choice("duplicates", self.duplicates, ("error", "first", "last"))
        if self.unit is not None:
            choice("unit", self.unit, tuple(values.UNITS))
        if self.tenor_unit is not None:
            choice("tenor_unit", self.tenor_unit, tuple(tenors.UNITS))


def read_curves(path: str | PathLike[str], **options: Any) -> pd.DataFrame:
    """Ascending dates by ascending maturities in years, NaN where a quote is missing.

    The file is CSV, TSV, xlsx or xls; wide or long; with dates in rows or in columns. Where it is
    ambiguous, a `RateFileError` names the option of `ReadOptions` that settles it.
    """
    return _read(path, options, _Reading.by_maturity).sort_index(axis=1).rename_axis(columns="maturity")


def read_series(path: str | PathLike[str], **options: Any) -> pd.Series:
    """One rate by ascending date, without the dates on which it is missing. See `read_curves`."""
    return _read(path, options, _Reading.only_series).iloc[:, 0]


def read_table(path: str | PathLike[str], **options: Any) -> pd.DataFrame:
    """Every series of a file under its own label, such as a country. See `read_curves`."""
    return _read(path, options, lambda _, labels: {label: label for label in labels})


Selector = Callable[["_Reading", list[str]], dict[str, Any]]


def _read(path: str | PathLike[str], options: dict[str, Any], select: Selector) -> pd.DataFrame:
    reading = _Reading(ReadOptions(**options))
    try:
        frame = reading.frame(read_sheets(Path(path), reading.options.encoding), select)
    except RateFileError as error:
        raise RateFileError(f"{path}: {error}") from error.__cause__
    logger.info("%s: %s", path, frame.attrs["notes"][0])
    for note in frame.attrs["notes"][1:]:
        warnings.warn(f"{path}: {note}", RateFileWarning, stacklevel=3)
    return frame


class _Reading:
    """One pass from sheets to a frame."""

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.notes: list[str] = []
        self.tenor_unit = options.tenor_unit

    def by_maturity(self, labels: list[str]) -> dict[str, float]:
        found = tenors.maturities(labels, self.tenor_unit)
        if not found:
            raise RateFileError(
                f"none of {listed(labels)} is a tenor; name them like 1w, 3m or 10y, or read the file as a series"
            )
        first_named: dict[float, str] = {}
        for label, years in found.items():
            rival = first_named.setdefault(years, label)
            if _family(rival) != _family(label) and _family(rival) and _family(label):
                raise RateFileError(
                    f"{rival!r} and {label!r} are different rates of one tenor; "
                    f"choose with the option label, such as {_family(rival) + '*'!r}"
                )
        others = [label for label in labels if label not in found]
        if others:
            self.notes.append(f"left out {listed(others)}: not a tenor")
        return found

    def only_series(self, labels: list[str]) -> dict[str, str]:
        if len({label.casefold() for label in labels}) > 1:
            raise RateFileError(
                f"the file holds the series {listed(labels)}; "
                "choose one with the option column, or with the option label if they share a column"
            )
        return dict.fromkeys(labels, labels[0])

    def frame(self, sheets: dict[str, list[Row]], select: Selector) -> pd.DataFrame:
        if self.options.where:
            sheets = {name: _filtered(rows, self.options.where) for name, rows in sheets.items()}
        sheet, speller = self._choose_sheet(sheets)
        layout = find_layout(sheets[sheet], speller, self.options.date_column)
        self.notes += layout.notes
        tables = [Columns(block) for block in layout.blocks if block.rows]
        self.tenor_unit = self.tenor_unit or next((table.tenor_unit() for table in tables), None)
        quotes = [quote for table in tables for quote in table.quotes(self.options.column)]
        if not quotes:
            raise RateFileError("the file has no column of numbers; remove any text from the quotes")
        keys = select(self, self._labels(quotes))
        quotes = [quote for quote in quotes if quote.label in keys]
        dates = speller.convert(row[block.date_column] for block in layout.blocks for row in block.rows)

        frame = pd.DataFrame(self._collect(quotes, keys, dates), dtype=float)
        frame = frame.set_axis(pd.DatetimeIndex(frame.index, name="date").as_unit("us")).sort_index()
        stated = values.stated_unit(layout.headings) or _sdmx_unit(tables[0])
        # A workbook's cell can show 3.5% and hold 0.035, so "%" in its header proves nothing.
        unit, evidence = self._unit(frame, quotes, None if sheet and stated == "percent" else stated)
        frame /= values.UNITS[unit]
        frame.attrs = {"unit": unit, "notes": [f"read as {unit}: {evidence}", *self.notes]}
        return frame

    def _choose_sheet(self, sheets: dict[str, list[Row]]) -> tuple[str, DateSpeller]:
        wanted = self.options.sheet
        if wanted is not None and wanted not in sheets:
            found = "this is a text file" if "" in sheets else f"the sheets are {listed(list(sheets))}"
            raise RateFileError(f"the option sheet is {wanted!r}, but {found}")
        if not any(sheets.values()):
            raise RateFileError("the file is empty; export it again")
        # Five-digit numbers count as dates only if that finds clearly more of them.
        plain, serial = (
            DateSpeller(self.options.dayfirst, self.options.date_format, serials=s) for s in (False, True)
        )
        names = list(sheets) if wanted is None else [wanted]
        counts = {
            s: {name: count_dates(sheets[name], s)[0].total() for name in names} for s in (plain, serial)
        }
        speller = serial if max(counts[serial].values()) > 2 * max(counts[plain].values()) else plain
        most = max(counts[speller].values())
        if not most:
            raise RateFileError("found no dates; check that the file has data, or set the option date_format")
        dated = [name for name, dates in counts[speller].items() if dates > 1 or dates == most]
        if len(dated) > 1:
            raise RateFileError(
                f"the sheets {listed(dated)} all hold dates; choose one with the option sheet"
            )
        return dated[0], speller

    def _labels(self, quotes: list[Quote]) -> list[str]:
        labels, wanted = list(dict.fromkeys(quote.label for quote in quotes)), self.options.label
        chosen = labels if wanted is None else matching(labels, wanted)
        if not chosen:
            raise RateFileError(f"the option label is {wanted!r}, but the series are {listed(labels, 40)}")
        return chosen

    def _collect(self, quotes: list[Quote], keys: dict[str, Any], dates: dict[str, Any]) -> dict[Any, Any]:
        series: dict[Hashable, dict[Hashable, float]] = {key: {} for key in keys.values()}
        for quote in quotes:
            value = values.parse(quote.text)
            if value is None:
                raise RateFileError(
                    f"{quote.place} has {quote.text!r} for {quote.label!r}, which is not a number; "
                    "correct it, or empty the cell if the quote is missing"
                )
            known, date = series[keys[quote.label]], dates[quote.date]
            if known.setdefault(date, value) != value:
                if self.options.duplicates == "error":
                    raise RateFileError(
                        f"{quote.label!r} has two quotes on {date}, {known[date]:g} and {value:g} ({quote.place}); "
                        "delete one, or set the option duplicates to first or last"
                    )
                if self.options.duplicates == "last":
                    known[date] = value
        return series

    def _unit(self, frame: pd.DataFrame, quotes: list[Quote], stated: str | None) -> tuple[str, str]:
        signed = [quote for quote in quotes if "%" in quote.text]
        if self.options.unit is not None:
            unit, evidence = self.options.unit, "the option unit says so"
        elif len(signed) == len(quotes):
            unit, evidence = "percent", "the quotes have percent signs"
        elif signed:
            bare = pd.DataFrame([values.parse(quote.text) for quote in quotes if "%" not in quote.text])
            unit, evidence = values.infer_unit(bare.to_numpy(), stated)
        else:
            unit, evidence = values.infer_unit(frame.to_numpy(), stated)
        if signed and unit != "percent":
            raise RateFileError(
                f"{signed[0].place} has {signed[0].text!r}, in percent, in a file read as {unit}; "
                "write all quotes one way, or set the option unit to percent"
            )
        damaged = [quote for quote in quotes if " " in quote.text and values.DAMAGED.fullmatch(quote.text)]
        if damaged and unit != "percent":
            raise RateFileError(f"{damaged[0].place} has {damaged[0].text!r}; write it without the space")
        if damaged:
            example = damaged[0].text
            self.notes.append(
                f"{len(damaged)} quotes have a space for their decimal mark; "
                f"read {example!r} as {example.replace(' ', '.')}"
            )
        return unit, evidence


def _filtered(rows: list[Row], where: Mapping[str, Any]) -> list[Row]:
    top = next((i for i, row in enumerate(rows) if all(matching(row.cells, name) for name in where)), None)
    if top is None:
        raise RateFileError(f"the option where names {listed(list(where))}, but no row has those headings")
    body = rows[top + 1 :]
    for name, wanted in where.items():
        column = rows[top].cells.index(matching(rows[top].cells, name)[0])
        texts = list(dict.fromkeys(row[column] for row in body))
        kept = {
            t
            for w in (wanted if isinstance(wanted, list | tuple) else [wanted])
            for t in matching(texts, str(w))
        }
        if not kept:
            raise RateFileError(f"the option where asks for {wanted!r}, but {name!r} holds {listed(texts)}")
        body = [row for row in body if row[column] in kept]
    return rows[: top + 1] + body


def _family(label: str) -> str:
    """What comes before the tenor: "wibor" in WIBOR_3M."""
    match = re.match(r"([a-z]{3,})[ _.-]", label.casefold())
    return match[1] if match else ""


def _sdmx_unit(table: Columns) -> str | None:
    """Statistical offices give the unit in a column, where PC and PCPA mean percent."""
    block = table.block
    codes = {
        block.rows[0][j] for j in block.other_columns() if block.header[j].upper() in ("UNIT", "UNIT_MEASURE")
    }
    return "percent" if codes & {"PC", "PCPA", "%"} else None
