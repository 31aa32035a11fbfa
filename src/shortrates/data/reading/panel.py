"""The chosen series on one axis of dates, in the file's own unit."""

import re
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from shortrates.data.reading import limits, values
from shortrates.data.reading.cells import Indices
from shortrates.data.reading.columns import Quotes
from shortrates.data.reading.dates import DateSpeller
from shortrates.data.reading.layout import Block, filter_advice
from shortrates.data.reading.options import Findings
from shortrates.data.reading.tables import second_table
from shortrates.data.tenors import without_tenor
from shortrates.errors import RateFileError


class Chosen(NamedTuple):
    quotes: Quotes
    #: The column of the result: a maturity or a label.
    key: Any
    reason: str = ""


def rival_series(one: str, other: str) -> RateFileError:
    choices = " or ".join(repr(name) for name in map(without_tenor, (one, other)) if name)
    return RateFileError(
        f"{one!r} and {other!r} are different rates of one tenor; choose with the option label, such as {choices}"
    )


class Panel:
    """``values`` has a row for each of the ``keys``, and a column for each of the ``days``."""

    def __init__(
        self,
        chosen: list[Chosen],
        blocks: list[Block],
        speller: DateSpeller,
        duplicates: str,
        findings: Findings,
    ) -> None:
        spelled = [block.dates.labels[1] for block in blocks]
        texts = spelled[0] if len(blocks) == 1 else list(dict.fromkeys(chain.from_iterable(spelled)))
        distinct, day_of_text = np.unique(speller.convert(texts, findings), return_inverse=True)
        self.days = distinct.astype("datetime64[D]")
        #: Which of the days the user asked for.
        self.wanted = findings.period.covers(self.days)
        self._day_of_row = {}
        for block, own in zip(blocks, spelled, strict=True):
            days = day_of_text if own is texts else day_of_text[pd.Index(texts, object).get_indexer(own)]
            self._day_of_row[id(block)] = days[block.dates.labels[0]]
        self._parts: dict[Any, list[Quotes]] = {}
        for quotes, key, _ in chosen:
            self._parts.setdefault(key, []).append(quotes)
        self.keys = list(self._parts)
        limits.require_within(
            len(self.keys) * len(self.days), limits.MAX_CELLS, "pairs of a date and a series"
        )
        self.values = np.empty((len(self.keys), len(self.days)))
        in_order = {
            key: np.array_equal(days, np.arange(len(self.days))) for key, days in self._day_of_row.items()
        }
        for row, parts in zip(self.values, self._parts.values(), strict=True):
            if len(parts) == 1 and len(parts[0].rows) == len(row) and in_order[id(parts[0].block)]:
                row[:] = _numbers(parts[0])
                continue
            row[:] = np.nan
            days = np.concatenate([self._days(quotes) for quotes in parts])
            numbers = np.concatenate([_numbers(quotes) for quotes in parts])
            order = slice(None, None, 1 if duplicates == "last" else -1)
            row[days[order]] = numbers[order]  # of several values for one place, numpy keeps the last
            if (differing := row[days] != numbers).any():
                self._refuse_conflict(parts, days[differing.argmax()], duplicates)

    @cached_property
    def extremes(self) -> tuple[float, float]:
        return values.extremes(self.values)

    def wants(self, block: Block, position: int) -> bool:
        return bool(self.wanted[self._day_of_row[id(block)][position]])

    def _days(self, quotes: Quotes) -> Indices:
        return quotes.among(self._day_of_row[id(quotes.block)])

    def _cells(self, parts: list[Quotes], day: int) -> list[tuple[Quotes, int]]:
        return [(quotes, int(row)) for quotes in parts for row in quotes.rows[self._days(quotes) == day]]

    def label(self, series: int) -> str:
        return self._parts[self.keys[series]][0].label

    def place(self, series: int, day: int) -> str:
        quotes, row = self._cells(self._parts[self.keys[series]], day)[0]
        return quotes.block.place(row)

    def spelled(self, pattern: re.Pattern[str]) -> tuple[Any, int, str, str]:
        """Where in ``values`` the quotes are spelled so, their number, and the place and text of the first."""
        found, count, place, text = np.zeros(self.values.shape, dtype=bool), 0, "", ""
        masks: dict[int, Any] = {}
        for series, parts in enumerate(self._parts.values()):
            for quotes in (quotes for quotes in parts if not quotes.cells.is_plain):
                if id(quotes.cells) not in masks:
                    masks[id(quotes.cells)] = quotes.cells.spelled(pattern)
                if masks[id(quotes.cells)].any() and (mask := masks[id(quotes.cells)][quotes.rows]).any():
                    if not count:
                        row = quotes.rows[mask.argmax()]
                        place, text = quotes.block.place(row), quotes.cells.text(row)
                    found[series, self._days(quotes)[mask]] = True
                    count += int(mask.sum())
        return found, count, place, text

    def _refuse_conflict(self, parts: list[Quotes], day: int, duplicates: str) -> None:
        """The option duplicates settles a quote that was given twice. It must not mix two series."""
        (one, i), *others = self._cells(parts, day)
        other, j = next((q, row) for q, row in others if q.cells.numbers[row] != one.cells.numbers[i])
        if without_tenor(one.label) != without_tenor(other.label):
            raise rival_series(one.label, other.label)
        if duplicates != "error":
            return
        block, remedy = other.block, "delete one, or set the option duplicates to first or last"
        between = [start for start in block.starts if one.block.numbers[i] < start <= block.numbers[j]]
        if block.noun == "column":
            between = [block.start] if block.start != one.block.start else []
        conflict = (
            f"{one.label!r} has two quotes on {self.days[day]}, {one.cells.numbers[i]:g} ({one.block.place(i)}) "
            f"and {other.cells.numbers[j]:g} ({block.place(j)})"
        )
        if between:
            raise RateFileError(f"{conflict}, so {second_table(block.sheet, between[-1])}")
        if one.block is block and one.column != other.column:
            names = f"'column {one.column + 1}' and 'column {other.column + 1}'"
            remedy = f"they are in {names}, so choose one with the option column or the option maturities"
        elif one.block is block:
            remedy = filter_advice(block.headings, block.columns, i, j) or remedy
        raise RateFileError(f"{conflict}; {remedy}")


def _numbers(quotes: Quotes) -> Any:
    numbers = quotes.among(quotes.cells.numbers)
    if (unreadable := np.isnan(numbers)).any():
        row = quotes.rows[unreadable.argmax()]
        raise RateFileError(
            f"{quotes.block.place(row)} has {quotes.cells.text(row)!r} for {quotes.label!r}, which is not a number; "
            "correct it, or empty the cell if the quote is missing"
        )
    return numbers
