"""Which columns of a table hold quotes, and which series each quote belongs to."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shortrates.data import tenors
from shortrates.data.reading import limits
from shortrates.data.reading.cells import Column, Indices
from shortrates.data.reading.headings import Tenor, stated_tenor_unit
from shortrates.data.reading.layout import TENOR_NAME, Block
from shortrates.data.reading.names import listed, matching, spelled_like
from shortrates.data.reading.options import Findings, ReadOptions
from shortrates.errors import RateFileError

_LABEL_NAMES = ("ref_area", "geo", "country", "location", "ticker", "series")
_MARKET_NAMES = ("ccy", "currency", "country", "geo", "ref_area", "location", "side", "curve")
_UNIT_NAMES = ("UNIT", "UNIT_MEASURE", "MEASURE")
_VALUE_NAMES = ("obs_value", "value")


@dataclass(frozen=True)
class Quotes:
    """The cells of one series in one column of a block, without the missing ones."""

    label: str
    #: The column's other headings, by which the user may name it too.
    aliases: list[str]
    tenors: list[Tenor]
    block: Block
    column: int
    rows: Indices

    @property
    def cells(self) -> Column:
        return self.block.columns[self.column]

    def among(self, by_row: NDArray[Any]) -> NDArray[Any]:
        """Its own entries of an array that has one for each row of the block."""
        return by_row if len(self.rows) == len(by_row) else by_row[self.rows]


def named(series: list[Quotes], wanted: str, *, loosely: bool = True) -> list[Quotes]:
    """The series whose label, or else another of whose headings, fits."""
    labels = list(dict.fromkeys(quotes.label for quotes in series))
    fitting = set(spelled_like(labels, wanted))
    if not fitting and (aliased := [quotes for quotes in series if spelled_like(quotes.aliases, wanted)]):
        return aliased
    if not fitting and loosely:
        fitting = set(matching(labels, wanted))
    return [quotes for quotes in series if quotes.label in fitting]


class Columns:
    """A block in wide form, with a column a series, or in long form, with a column of labels."""

    def __init__(self, block: Block, options: ReadOptions) -> None:
        self.block, self.options, self.header = block, options, block.headings.header
        self._columns = {
            j: column for j, column in block.columns.items() if column.has_numbers or column.words
        }
        self._tenors = {j: block.headings.tenors(j) for j in self._columns}
        self.label_column = self._find_label_column()
        self._numeric = [j for j in self._columns if j != self.label_column and self._holds_quotes(j)]

    def _holds_quotes(self, j: int) -> bool:
        """A column under a tenor always does, so that unreadable quotes are refused and not left out."""
        column = self._columns[j]
        under_tenor = bool(self._tenors[j]) or tenors.is_bare_number(self.header[j])
        has_digits = column.has_numbers or any(re.search(r"\d", word) for word in column.words)
        return column.is_mostly_numbers() or (under_tenor and has_digits)

    def _find_label_column(self) -> int | None:
        columns, header = self._columns, self.header
        if any(self._tenors[j] and column.has_numbers for j, column in columns.items()):
            return None
        words = [j for j, column in columns.items() if not column.has_numbers]
        headed = [j for j in columns if TENOR_NAME.match(header[j]) and not tenors.named_tenor(header[j])]
        spelled = [j for j in words if all(tenors.named_tenor(word) is not None for word in columns[j].words)]
        usual = [j for j in words if header[j].casefold() in _LABEL_NAMES]
        for j in headed + spelled:
            if len({tenors.named_tenor(text) or text for text in columns[j].labels[1] if text}) > 1:
                return j
        if headed or spelled:
            # All rows have one tenor, so the series differ in something else, such as the country.
            varied = [j for j in usual if len(columns[j].words) > 1]
            # The ECB's MATURITY_CAT holds CI, which names no tenor and no series.
            codes_only = any(j in words and j not in spelled for j in headed)
            return (varied + (usual if codes_only else []) + spelled + headed)[0]

        days, dates = self.block.dates.labels

        def merit(j: int) -> tuple[int, bool]:
            return len(pd.unique(columns[j].labels[0] * len(dates) + days)), j in usual

        best = max(words, key=merit, default=None)
        return best if best is not None and merit(best) > (len(dates), False) else None

    def tenor_unit(self) -> str | None:
        """The unit that a header such as "Tenor (months)" gives to bare numbers."""
        own = None if self.label_column is None else stated_tenor_unit(self.header[self.label_column])
        return own or self.block.headings.tenor_unit()

    def stated_unit(self) -> str | None:
        """Statistical offices give the unit in a column, where PC and PCPA mean percent."""
        headed = [c for j, c in self._columns.items() if self.header[j].upper() in _UNIT_NAMES]
        return "percent" if any(column.text(0) in ("PC", "PCPA", "PC_PA", "%") for column in headed) else None

    def quotes(self, findings: Findings) -> list[Quotes]:
        headings, chosen = self.block.headings, self._value_columns()
        unused = [
            j for j in self.block.columns if j != self.label_column and j not in {q.column for q in chosen}
        ]
        for reason, columns in {
            "other columns of numbers": [j for j in unused if j in self._numeric],
            "columns of text": [j for j in unused if j in self._columns and j not in self._numeric],
            "empty columns": [j for j in unused if j not in self._columns and self.header[j]],
        }.items():
            findings.leave_out(reason, [repr(headings.name(j)) for j in columns])
        if self.label_column is None:
            return chosen
        labels = self._with_units(self._columns[self.label_column])
        return [part for whole in chosen for part in self._by_label(whole, labels)]

    def _with_units(self, labels: Column) -> Column:
        """A tenor may stand in two columns, as 3 and M."""
        for j, column in self._columns.items():
            headed = re.search("unit|period", self.header[j], re.IGNORECASE) and not column.has_numbers
            if headed and not labels.words and all(map(tenors.named_unit, column.words)):
                numbers, units = (
                    np.array(texts, object)[codes] for codes, texts in (labels.labels, column.labels)
                )
                return Column(numbers + " " + units)
        return labels

    def mixture(self) -> str | None:
        """A warning if the rows of what is read as one curve differ in their currency, country or side."""
        for j, column in self._columns.items():
            if (
                j != self.label_column
                and self.header[j].casefold() in _MARKET_NAMES
                and len(column.words) > 1
            ):
                return (
                    f"the curves mix rows whose {self.header[j]!r} is {listed(column.words)}; "
                    "to keep one, set the option where"
                )
        return None

    @cached_property
    def _all_rows(self) -> Indices:
        """Full columns share this list, which would otherwise take as much memory as their quotes."""
        return np.arange(len(self._columns[self._numeric[0]].numbers))

    def _whole(self, j: int) -> Quotes:
        headings, column = self.block.headings, self._columns[j]
        empty = np.isnan(column.numbers)
        if column.words:
            empty &= ~column.spelled()
        rows = np.flatnonzero(~empty) if empty.any() else self._all_rows
        aliases = [*headings.cells(j), f"column {j + 1}"]
        return Quotes(headings.name(j), aliases, self._tenors[j], self.block, j, rows)

    def _by_label(self, whole: Quotes, labels: Column) -> Iterator[Quotes]:
        codes, texts = labels.labels
        limits.require_within(len(texts), limits.MAX_SERIES, "series")
        codes = codes[whole.rows].astype(np.int16)  # which numpy sorts in linear time
        ordered = whole.rows[np.argsort(codes, kind="stable")]
        parts = zip(texts, np.split(ordered, np.cumsum(np.bincount(codes))[:-1]), strict=False)
        for text, rows in sorted((part for part in parts if len(part[1])), key=lambda part: part[1][0]):
            years = tenors.named_tenor(text)
            readings = [] if years is None else [Tenor(years, text, self.block.place(rows[0]))]
            yield Quotes(text, [whole.label], readings, self.block, whole.column, rows)

    def _value_columns(self) -> list[Quotes]:
        chosen = series = [self._whole(j) for j in self._numeric]
        wanted = self.options.column
        if wanted is not None:
            chosen = named(series, wanted)
            texts = [
                j for j in self._columns if spelled_like([self.header[j]], wanted) and self._columns[j].words
            ]
            if not chosen and texts:
                raise RateFileError(
                    f"the column {wanted!r} holds text, such as {self._columns[texts[0]].words[0]!r}, and not "
                    f"quotes; the columns of numbers are {listed([quotes.label for quotes in series]) or 'none'}"
                )
            if not chosen:
                names = listed([quotes.label for quotes in series])
                raise RateFileError(
                    f"the option column is {wanted!r}, but the columns of numbers are {names}"
                )
        elif self.label_column is not None or not (self.options.maturities or any(q.tenors for q in series)):
            chosen = [quotes for quotes in series if quotes.label.casefold() in _VALUE_NAMES] or series
        if self.label_column is not None and len(chosen) > 1:
            names = listed([quotes.label for quotes in chosen])
            raise RateFileError(f"the columns {names} all hold numbers; choose one with the option column")
        return chosen
