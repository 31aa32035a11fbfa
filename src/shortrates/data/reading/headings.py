"""The rows above a table: the name of each column, and what they say of its tenor."""

import math
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from shortrates.data import tenors
from shortrates.data.reading.cells import Row
from shortrates.data.reading.names import listed
from shortrates.errors import RateFileError

_UNIT_CELL = re.compile(r"[\[(]?(in )?(%.*|per ?cent.*|pct|bps?|decimal|units?|-)[\])]?", re.IGNORECASE)
_SIDE = re.compile(r"bid|ask|offer|mid", re.IGNORECASE)
_REMARK = re.compile(r"comment|note|remark|source|freq|bemerkung|quelle", re.IGNORECASE)
_TITLE_UNIT = re.compile(
    r"\b(?:maturit\w+|tenors?|terms?)\W+(?:(?:is|are|given|in)\W+)*(days|weeks|months|years)\b"
    r"|(?<!\d )\b(days|weeks|months|years) to maturity",
    re.IGNORECASE,
)
#: A long title in another language gives a tenor, but the series keeps its code as the name that programs use.
_MOST_WORDS, _ENGLISH_TENOR = (
    6,
    re.compile(r"day|night|week|month|year|\d ?(d|wk?|mo?|yr?)s?\b", re.IGNORECASE),
)
NO_HEADER = Row(-1, "no header", [])


class Tenor(NamedTuple):
    years: float
    text: str  # the cell that gives it
    place: str


def stated_tenor_unit(text: str) -> str | None:
    """The unit that "years:" or "Tenor (month)" gives to bare numbers. "Month" alone heads dates."""
    ending = "" if re.search("tenor|matur|term|tau", text, re.IGNORECASE) else "s"
    return next((unit for unit in tenors.UNITS if unit[:-1] + ending in text.lower()), None)


class Headings:
    """``filled`` are the columns with data. Of rows that name them equally well, the last is the header."""

    def __init__(
        self, above: list[Row], date_column: int, filled: Collection[int], *, first: bool = False
    ) -> None:
        self.above, self.date_column = above, date_column
        self._filled = sorted(set(filled) - {date_column})
        rows = [row for row in above if any(cell for j, cell in enumerate(row.cells) if j != date_column)]
        self._legend = self._find_legend(rows)
        rows = self._with_units([row for row in rows if row not in self._legend.values()])
        rows = [self._spread(row, below) for row, below in zip(rows, [*rows[1:], NO_HEADER], strict=False)]
        self._rows = [row for row in rows if any(row[j] for j in self._filled)]
        self.header = max(self._rows[:: 1 if first else -1], key=self._merit, default=NO_HEADER)
        self._qualifier = self._find_qualifier()
        self._tenor_rows = [
            self.header,
            *(r for r in self._rows if r is not self.header and self._has_tenors(r)),
        ]

    def _find_legend(self, rows: list[Row]) -> dict[int, Row]:
        """The Bank of Canada describes each column in a row that starts with the column's code."""
        starting = {row[0]: row for row in rows[:-1] if row[0][:1].isalpha()}
        return {j: starting[rows[-1][j]] for j in self._filled if starting and rows[-1][j] in starting}

    def _with_units(self, rows: list[Row]) -> list[Row]:
        """A row of numbers and a neighbouring row of their units, such as Months and Years, as one row."""
        for i, pair in enumerate(pairwise(rows)):
            for numbers, words in (pair, pair[::-1]):
                units = [tenors.named_unit(words[j]) for j in self._filled if words[j]]
                if not units or None in units or _REMARK.match(words[self.date_column]):
                    continue
                amounts = {numbers[j] for j in self._filled}
                if len(amounts) < 2 or not all(map(tenors.is_bare_number, amounts)):
                    continue
                cells, unit = list(numbers.cells), ""
                for j in self._filled:
                    unit = words[j] or unit
                    cells[j] = f"{cells[j]} {unit}".strip()
                return [*rows[:i], replace(numbers, cells=cells), *rows[i + 2 :]]
        return rows

    def _spread(self, row: Row, below: Row) -> Row:
        """A merged cell heads the columns to its right, as "1 week" does PRIBID and PRIBOR."""
        counts, cells = Counter(below.cells), [row[j] for j in range(max(len(row.cells), len(below.cells)))]
        group: list[str] = []
        for j in range(self.date_column + 1, len(cells)):
            if row[j]:
                group = [below[j]]
            elif counts[below[j]] > 1 or _SIDE.fullmatch(below[j]):
                if below[j] and (not group or below[j] in group):
                    return row
                if below[j]:
                    cells[j] = cells[j - 1]
                    group.append(below[j])
        return replace(row, cells=cells) if any(cells[j] != row[j] for j in range(len(cells))) else row

    def _merit(self, row: Row) -> tuple[int, bool, int]:
        names = [row[j] for j in self._filled if row[j] and not _UNIT_CELL.fullmatch(row[j])]
        spelled = sum(
            tenors.is_day_code(name) or (self._years(row, name) is not None and not tenors.known_code(name))
            for name in names
            if len(name.split()) <= _MOST_WORDS or _ENGLISH_TENOR.search(name)
        )
        is_filler = len(names) > 1 and len(set(names)) == 1
        return (
            (0 if is_filler else spelled),
            not is_filler and 2 * len(names) >= len(self._filled),
            len(names),
        )

    def _years(self, row: Row, cell: str) -> float | None:
        if not tenors.is_bare_number(cell):
            return tenors.named_tenor(cell)
        unit = stated_tenor_unit(row[self.date_column])
        return tenors.in_years(cell, tenors.UNITS[unit]) if unit else None

    def _has_tenors(self, row: Row) -> bool:
        """Not a title or a remark that happens to hold one, such as "against 6m Euribor" over each column."""
        found = [years for j in self._filled if (years := self._years(row, row[j])) is not None]
        named = sum(bool(self.header[j]) for j in self._filled)
        return not _REMARK.match(row[self.date_column]) and (len(set(found)) > 1 or len(found) == named == 1)

    def _find_qualifier(self) -> Row:
        """The row that best tells apart the columns to which the header gives one name."""
        named = [j for j, cell in enumerate(self.header.cells) if cell and j != self.date_column]
        rows = [NO_HEADER, *reversed(self._rows)]
        return max(rows, key=lambda row: len({(self.header[j], row[j]) for j in named}))

    def name(self, column: int) -> str:
        parts = (row[column] for row in sorted((self.header, self._qualifier), key=lambda row: row.index))
        return " ".join(filter(None, parts)) or f"column {column + 1}"

    def cells(self, column: int) -> list[str]:
        """Everything that heads the column, such as its title and its code."""
        described = self._legend.get(column, NO_HEADER).cells[1:]
        return list(filter(None, [*(row[column] for row in self._rows), *described]))

    def titles(self) -> list[str]:
        return [" ".join(row.cells) for row in self.above if sum(map(bool, row.cells)) <= 2]

    def tenor_unit(self) -> str | None:
        """The unit that a title such as "Yields by maturity in months" gives to bare numbers."""
        found = {
            (match[1] or match[2]).lower()
            for title in self.titles()
            for match in _TITLE_UNIT.finditer(title[:500])
        }
        return found.pop() if len(found) == 1 else None

    def gives_tenors(self, row: Row) -> bool:
        return any(row.index == known.index for known in self._tenor_rows)

    def tenors(self, column: int) -> list[Tenor]:
        """Each reading of the column's tenor, the header's first."""
        rows = [(row, self._years(row, row[column])) for row in self._tenor_rows]
        found = [Tenor(years, row[column], row.place) for row, years in rows if years is not None]
        legend = self._legend.get(column, NO_HEADER)
        described = ((cell, tenors.named_tenor(cell)) for cell in legend.cells[1:])
        found += [Tenor(years, cell, legend.place) for cell, years in described if years is not None]
        sure = [t for t in found if not tenors.is_day_code(t.text) or tenors.known_code(t.text)]
        return sure or found

    def require_whole(self) -> None:
        """Where separators were lost from the header, the columns after them have the wrong names or none."""
        joined = [cell for cell in self.header.cells if tenors.runs_together(cell)]
        if joined and any(not self.header[j] for j in self._filled):
            raise RateFileError(
                f"the heading {listed(joined)} in {self.header.place} runs several tenors together, "
                "and some columns have none; give each tenor a cell of its own"
            )


def agreed(readings: list[Tenor]) -> Tenor:
    """4 weeks may pass for a month, and 360 days for a year."""
    first = readings[0]
    for other in readings[1:]:
        slack = 0.007 if min(first.years, other.years) > 0.07 else 0.001
        if not math.isclose(first.years, other.years, rel_tol=0.015, abs_tol=slack):
            raise RateFileError(
                f"one column is headed {first.text!r} in {first.place} and {other.text!r} in {other.place}, which "
                f"are {first.years:.4g} and {other.years:.4g} years; say which with the option maturities"
            )
    if tenors.is_bare_number(first.text) and not first.text.isdigit():  # 0.08 years, under 1 month
        return next((other for other in readings if other.text.isdigit()), first)
    return first
