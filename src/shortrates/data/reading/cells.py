"""A sheet of cells. Its first rows are looked at one by one, and the rest a column at a time."""

import copy
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shortrates.data.reading import limits, values
from shortrates.numerics.checks import Array

Indices = NDArray[np.intp]
#: Floats where a library could parse them all, and otherwise any mix of numbers and text.
Cells = NDArray[Any]

_HEAD_ROWS, _HEAD_CELLS, _FEWEST_HEAD_ROWS = 300, 4_000, 20
#: The layout is found within this many columns.
CORNER = 300
_QUOTE = re.compile(r"-?\d{1,3}[.,]\d+")
_BARE_TEXT = re.compile("[(-~]*")  # ASCII with no space or apostrophe, which `cell_text` leaves as it is
_FRACTIONS = {"¼": ".25", "½": ".5", "¾": ".75"}  # normalised, 1½ would become 11/2


def cell_text(value: object) -> str:
    if type(value) is str and value.isascii():
        return _unquoted(value.strip())
    if isinstance(value, float):
        return f"{value:.15g}" if value == value else ""
    text = str(value)
    if not text.isascii():
        text = re.sub(r"(\d*) ?([¼½¾])", lambda part: f"{part[1] or ' 0'}{_FRACTIONS[part[2]]}", text)
        text = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", text)).replace("\u200b", "")
    return _unquoted(text.strip())


def _unquoted(text: str) -> str:
    """MATLAB and Python print text in apostrophes, and a spreadsheet marks it with a leading one."""
    if not text.startswith("'"):
        return text
    return text[1:].removesuffix("'").strip() if text.endswith("'") or text[1:2].isdecimal() else text


@dataclass(frozen=True)
class Row:
    index: int
    place: str  # "line 3", for messages
    cells: list[str]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @cached_property
    def unlike_quotes(self) -> list[int]:
        """The columns in which to look for dates. Most cells are plain quotes, and need no closer look."""
        return [j for j, cell in enumerate(self.cells[:CORNER]) if cell and not _QUOTE.fullmatch(cell)]


class Column:
    """The cells of a column, as numbers or as text. Python sees each distinct text once."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.is_plain = cells.dtype.kind == "f" and not np.isinf(cells).any()

    @cached_property
    def _distinct(self) -> tuple[Indices, Cells]:
        codes, distinct = pd.factorize(self.cells)
        return codes, np.append(distinct.astype(object), "")  # the code of NaN is -1

    @cached_property
    def labels(self) -> tuple[Indices, list[str]]:
        """Each cell's position in the list of distinct texts, and that list."""
        codes, distinct = self._distinct
        cells = distinct[: None if (codes < 0).any() else -1].tolist()
        if set(map(type, cells)) == {str} and _BARE_TEXT.fullmatch("".join(cells)) and cells.count("") < 2:
            return codes % len(cells), cells
        texts = list(map(cell_text, cells))
        merged, unique = pd.factorize(np.array(texts, dtype=object))
        return merged[codes], list(unique)

    def text(self, position: int) -> str:
        return cell_text(self.cells[position])

    @cached_property
    def _parsed(self) -> tuple[Array, dict[int, str]]:
        """The number in each distinct cell, and the text of those that are neither plain nor missing."""
        distinct = self._distinct[1]
        numbers = np.array(pd.to_numeric(distinct, errors="coerce"), dtype=float)
        spelled = {}
        # The library takes True for 1, and "inf" for a number.
        for code in np.flatnonzero(~np.isfinite(numbers) | (numbers == 0) | (numbers == 1)).tolist():
            text = cell_text(distinct[code])
            number = values.parse(text)
            numbers[code] = np.nan if number is None else number
            if not values.is_missing(text):
                spelled[code] = text
        return numbers, spelled

    @cached_property
    def numbers(self) -> Array:
        """NaN where a cell is missing or holds no number."""
        return self.cells if self.is_plain else self._parsed[0][self._distinct[0]]

    @cached_property
    def has_numbers(self) -> bool:
        return not (np.isnan(self.numbers[:1]).all() and np.isnan(self.numbers).all())

    @cached_property
    def words(self) -> list[str]:
        """The distinct texts that are neither a number nor a mark for a missing one."""
        if self.is_plain:
            return []
        numbers, spelled = self._parsed
        return list(dict.fromkeys(text for code, text in spelled.items() if np.isnan(numbers[code])))

    def is_mostly_numbers(self) -> bool:
        return self.has_numbers and (not self.words or np.isfinite(self._parsed[0]).sum() >= len(self.words))

    def spelled(self, pattern: re.Pattern[str] | None = None) -> NDArray[np.bool_]:
        """Which cells hold one of the `words`, or, given a pattern, a number that is spelled so."""
        if self.is_plain:
            return np.zeros(len(self.cells), dtype=bool)
        numbers, spelled = self._parsed
        found = np.zeros(len(numbers), dtype=bool)
        found[[code for code, text in spelled.items() if pattern is None or pattern.search(text)]] = True
        return (found & (np.isnan(numbers) == (pattern is None)))[self._distinct[0]]


class Sheet(ABC):
    """``numbers`` has each row's number in the file, and ``shown`` the indices of the rows that count."""

    noun: str
    description: str
    #: Whether the letters beyond ASCII rest on a guess of the code page.
    guessed_letters = False
    #: Whether a missing cell leaves no trace, so that those after it move left.
    hides_gaps = False
    numbers: Indices
    shown: Indices

    @abstractmethod
    def _cells(self, index: int) -> list[str]: ...

    @abstractmethod
    def _columns(self, indices: Indices, as_text: Collection[int]) -> list[Cells]: ...

    @abstractmethod
    def require_room_for_text(self, what: str) -> None:
        """Refuse a sheet with too many cells to hold each as a text."""

    def row(self, index: int) -> Row:
        number = self.numbers[index]  # 0 for the names that a Parquet or Stata file keeps apart from its rows
        return Row(index, f"{self.noun} {number}" if number else "the column names", self._cells(index))

    @cached_property
    def head(self) -> list[Row]:
        """The first rows that are not empty: the sample on which the layout is found."""
        rows: list[Row] = []
        cells = 0
        for count, index in enumerate(self.shown):
            limits.require_within(count - len(rows), limits.MAX_UNDATED_ROWS, "rows or more without a date")
            row = self.row(int(index))
            if filled := sum(map(bool, row.cells)):
                rows.append(row)
                cells += filled
            if len(rows) == _HEAD_ROWS or (cells > _HEAD_CELLS and len(rows) >= _FEWEST_HEAD_ROWS):
                break
        return rows

    def body(self, first: int, as_text: Collection[int]) -> tuple[Indices, list[Cells]]:
        """The indices of the rows from ``first`` on, and their cells by column."""
        indices = self.shown[np.searchsorted(self.shown, first) :]
        return indices, self._columns(indices, as_text) if len(indices) else []

    def cut_number(self) -> str | None:
        """What is left of a number in which the file seems to break off."""
        return None

    def only(self, columns: range) -> "Sheet":
        """A sheet of these columns alone."""
        self.require_room_for_text("cells in tables side by side")
        rows = [self._cells(index)[columns.start : columns.stop] for index in self.shown.tolist()]
        return Grid(padded(rows), self.noun, self.numbers[self.shown].tolist(), self.description)

    def without(self, indices: Indices) -> Self:
        sheet = copy.copy(self)
        sheet.shown = np.setdiff1d(self.shown, indices, assume_unique=True)
        vars(sheet).pop("head", None)
        return sheet


class Grid(Sheet):
    """A sheet whose cells are all in memory."""

    def __init__(self, cells: Cells, noun: str, numbers: Sequence[int], description: str = "") -> None:
        self._grid, self.noun, self.description = cells, noun, description
        self.numbers, self.shown = np.array(numbers, dtype=np.intp), np.arange(len(cells))

    def _cells(self, index: int) -> list[str]:
        return [cell_text(cell) for cell in self._grid[index]]

    def _columns(self, indices: Indices, as_text: Collection[int]) -> list[Cells]:
        return [column[indices] for column in self._grid.T]

    def require_room_for_text(self, what: str) -> None:
        limits.require_within(self._grid.size, limits.MAX_CELLS, what)


def padded(rows: Sequence[Sequence[object]]) -> Cells:
    grid = np.full((len(rows), max(map(len, rows), default=0)), "", dtype=object)
    for cells, row in zip(grid, rows, strict=True):
        cells[: len(row)] = row
    return grid
