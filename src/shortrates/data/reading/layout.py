"""Finding the table among a sheet's rows, whichever way it lies."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from shortrates.data.reading import date_parts, limits, values
from shortrates.data.reading.cells import CORNER, Cells, Column, Grid, Indices, Row, Sheet, padded
from shortrates.data.reading.dates import NO_DATE, QUARTER, YEAR, DateSpeller
from shortrates.data.reading.headings import Headings
from shortrates.data.reading.names import listed
from shortrates.data.reading.options import Findings
from shortrates.data.reading.tables import own_columns, picking_advice, second_table
from shortrates.data.tenors import named_tenor
from shortrates.errors import RateFileError

TENOR_NAME = re.compile(r"tenor|maturit|term\b|tau\b|laufzeit", re.IGNORECASE)
_DATE_NAMES = ("date", "time_period", "time period", "observation_date", "time", "datum", "data")
_TIME_STAMP = re.compile(r"((last )?updated?|stand vom|publi(cation|shing) ?date):?", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand )?(total|sum|average|avg|mean|median|min|max|std|count)", re.IGNORECASE)


@dataclass
class Block:
    """Rows that share their headings, with one date in each."""

    headings: Headings
    dates: Column
    columns: dict[int, Column]  # the others
    noun: str
    numbers: Indices
    #: The sheet as the file has it, and its rows with which the table and each of its later parts start.
    sheet: Sheet
    starts: list[int]
    #: The positions of the rows that lack a cell.
    short_rows: list[int] = field(default_factory=list)

    @property
    def start(self) -> int:
        """The number of the sheet's row with which it starts."""
        return max(row for row in self.starts if self.noun == "column" or row <= self.numbers[0])

    def place(self, position: int) -> str:
        return f"{self.noun} {self.numbers[position]}"


def filter_advice(headings: Headings, columns: dict[int, Column], one: int, other: int) -> str | None:
    """How to keep one of two rows, by the column of words with the fewest values that tells them apart."""
    telling = [
        j for j, column in columns.items()
        if not column.has_numbers and len({column.text(one), column.text(other)} - {""}) == 2
    ]  # fmt: skip
    if not telling:
        return None
    best = min(telling, key=lambda j: ("freq" not in headings.header[j].lower(), len(columns[j].words)))
    return f"keep one kind of row with the option where: {headings.header[best]!r} holds {listed(columns[best].words)}"


def count_dates(rows: list[Row], speller: DateSpeller) -> tuple[Counter[int], Counter[int]]:
    """The number of dates in each row and in each column of the sheet's upper left corner."""
    found = [(i, j) for i, row in enumerate(rows) for j in _dated_columns(row, speller)]
    return Counter(i for i, _ in found), Counter(j for _, j in found)


def _dated_columns(row: Row, speller: DateSpeller) -> list[int]:
    if _TIME_STAMP.fullmatch(row[0]):
        return []
    columns = range(min(len(row.cells), CORNER)) if speller.date_format else row.unlike_quotes
    return [j for j in columns if speller.is_date(row.cells[j])]


def _has_number(row: Row, date_column: int) -> bool:
    return any(values.parse(cell) is not None for j, cell in enumerate(row.cells) if j != date_column)


def _named_tenors(row: Row, date_column: int) -> int:
    return sum(named_tenor(cell) is not None for j, cell in enumerate(row.cells) if j != date_column)


def find_blocks(
    sheet: Sheet, speller: DateSpeller, date_column: str | None, findings: Findings
) -> list[Block]:
    rows = sheet.head
    in_rows, in_columns = count_dates(rows, speller)
    top, across = in_rows.most_common(1)[0]
    most = max(in_columns.values())
    # A row of dates over rows with dates of their own says when each series was last updated.
    below = [row for i, row in enumerate(rows[top + 1 : top + 4], top + 1) if not in_rows[i]]
    dated = _dated_columns(rows[top], speller)
    if across >= most and any(values.parse(row[j]) is not None for row in below for j in dated):
        return _dates_across(sheet, speller, rows[top].index, findings)
    quoted = (
        Counter(j for row in rows for j in _dated_columns(row, speller) if _has_number(row, j)) or in_columns
    )
    candidates = [column for column in sorted(quoted) if 2 * quoted[column] > max(quoted.values())]
    return _dates_down(sheet, speller, candidates, date_column, findings)


def _dates_down(
    sheet: Sheet, speller: DateSpeller, candidates: list[int], wanted: str | None, findings: Findings
) -> list[Block]:
    rows, column = sheet.head, candidates[0]
    dated = [i for i, row in enumerate(rows) if speller.is_date(row[column])]
    start = next((i for i in dated if _has_number(rows[i], column)), dated[-1])
    while start and (speller.is_date(rows[start - 1][column]) or _is_misdated(rows, start - 1, column)):
        start -= 1
    above = rows[:start]
    earlier = [
        i for i, row in enumerate(above) if any(_has_number(row, j) for j in _dated_columns(row, speller))
    ]
    if len(earlier) > 2:
        raise second_table(sheet, sheet.numbers[rows[earlier[-1] + 1].index])
    labels = {
        j
        for row in above
        for j, cell in enumerate(row.cells)
        if TENOR_NAME.match(cell) and not named_tenor(cell)
    }
    indices, cells = sheet.body(rows[start].index, {*candidates, *labels})
    headings = Headings(above, column, _filled(cells))
    if (chosen := _choose_date_column(headings.header, candidates, wanted)) != column:
        headings = Headings(above, chosen, _filled(cells))
    own = own_columns(headings.header, chosen, candidates, cells, speller, chosen=wanted is not None)
    if len(own) < len(cells):
        findings.leave_out("other tables", [f"column {j + 1}" for j in _filled(cells) if j not in own])
        return _dates_down(sheet.only(own), speller, [chosen - own.start], None, findings)
    parts = date_parts.later_parts(headings.header, len(cells)) if speller.numerals == "years" else []
    if parts := [j for j in parts if j != chosen]:
        cells[chosen] = date_parts.joined(headings.header, cells, chosen, parts)
        headings = Headings(above, chosen, [j for j in _filled(cells) if j not in parts])
    return _Body(sheet, indices, cells, speller, findings, parts).blocks(headings)


def _filled(cells: list[Cells]) -> list[int]:
    limits.require_within(len(cells), limits.MAX_SERIES, "series")

    def has_content(part: Cells) -> bool:
        return bool((pd.notna(part) & (part != "" if part.dtype == object else True)).any())

    return [j for j, column in enumerate(cells) if has_content(column[:10]) or has_content(column)]


def _is_misdated(rows: list[Row], index: int, column: int) -> bool:
    """Whether a row under the header is data with a broken date, which must not pass for a title."""
    row = rows[index]
    dateish = re.search(rf"\d\W+\w+\W+\d|^{YEAR}$", row[column][:100]) or (not row[column] and index > 0)
    return (
        bool(dateish)
        and _has_number(row, column)
        and (bool(row[column]) or _named_tenors(rows[index - 1], column) > 0)
    )


def _choose_date_column(header: Row, candidates: list[int], wanted: str | None) -> int:
    names = {header[column].casefold(): column for column in candidates}
    are_named = len(names) == len(candidates) and "" not in names
    shown = listed([header[column] if are_named else f"column {column + 1}" for column in candidates])
    if wanted is not None:
        names |= {f"column {column + 1}": column for column in candidates}
        if wanted.casefold() not in names:
            raise RateFileError(f"the option date_column is {wanted!r}, but the columns of dates are {shown}")
        return names[wanted.casefold()]
    usual = [names[name] for name in _DATE_NAMES if name in names]
    if len(candidates) > 1 and not usual:
        raise RateFileError(f"the columns {shown} all hold dates; choose one with the option date_column")
    return (usual or candidates)[0]


def _dates_across(sheet: Sheet, speller: DateSpeller, top: int, findings: Findings) -> list[Block]:
    """Each row of dates starts a band. Old spreadsheets wrap a year into two, at 256 columns."""
    sheet.require_room_for_text("cells and its dates in columns")
    rows = [row for row in map(sheet.row, sheet.shown.tolist()) if any(row.cells)]
    starts = [i for i, row in enumerate(rows) if len(_dated_columns(row, speller)) > (row.index < top)]
    findings.leave_out("text", [row.place for row in rows[: starts[0]]])
    titles = [Row(-1, row.place, [" ".join(row.cells)]) for row in rows[: starts[0]]]
    blocks: list[Block] = []
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        band = rows[start:end]
        quoted = sum(_has_number(row, -1) for row in band[1:])
        if not quoted:
            continue
        grid = padded([row.cells for row in band]).T
        turned = Grid(grid, "column", range(1, len(grid) + 1))
        first = _dated_columns(band[0], speller)[0]
        while first and _is_misdated([turned.row(first - 1)], 0, 0):
            first -= 1
        undated = [j for j, date in enumerate(grid[:, 0]) if not speller.is_date(date) and any(grid[j, 1:])]
        labels = [turned.row(j) for j in [j for j in undated if j < first] or undated[-1:]]
        indices, cells = turned.without(np.array([row.index for row in labels], np.intp)).body(first, ())
        if labels or quoted == 1:
            headings = Headings([*titles, *labels], 0, _filled(cells), first=True)
        if not labels and blocks and quoted == sum(map(bool, blocks[-1].headings.header.cells[1:])):
            headings = blocks[-1].headings
            findings.notes.append(
                f"the quotes under {band[0].place} have no labels, so they were given the labels of the table above"
            )
        elif not labels and quoted > 1:
            raise RateFileError(f"the quotes under {band[0].place} have no labels; add a tenor to each row")
        found = _Body(turned, indices, cells, speller, findings).blocks(headings)
        blocks += [replace(block, sheet=sheet, starts=[sheet.numbers[band[0].index]]) for block in found]
    return blocks


@dataclass
class _Body:
    """The rows from the first date on. Only those without a date are looked at one by one."""

    sheet: Sheet
    indices: Indices
    cells: list[Cells]
    speller: DateSpeller
    findings: Findings
    #: The columns whose months or days were joined to the years.
    date_parts: Collection[int] = ()

    def blocks(self, headings: Headings) -> list[Block]:
        headings.require_whole()
        self._account_for(headings)
        dates = Column(self.cells[headings.date_column])
        codes, texts = dates.labels
        kinds = self.speller.kinds(texts)
        is_date, quarters = kinds != NO_DATE, kinds == QUARTER
        if self.date_parts:  # a year by itself heads a yearly mean
            is_date &= ~np.char.isdigit(texts)
        self.dated = (is_date & ~quarters if (is_date & ~quarters).any() else is_date)[codes]
        self.last_dated = len(self.dated) - 1 - int(self.dated[::-1].argmax())
        self.summaries: list[str] = []
        self.starts = [int(self.sheet.numbers[self.indices[0]])]
        parts = [(0, headings)]
        undated = np.flatnonzero(~self.dated).tolist()
        for count, position in enumerate(undated, 1):
            limits.require_within(count, limits.MAX_UNDATED_ROWS, "rows or more without a date")
            if new := self._undated(position, parts[-1][1]):
                parts.append((position, new))
        self.findings.leave_out("a summary", self.summaries, warn=True)
        ends = [*(position for position, _ in parts[1:]), len(self.dated)]
        chosen = [
            (start + np.flatnonzero(self.dated[start:end]), h)
            for (start, h), end in zip(parts, ends, strict=True)
        ]
        return [self._block(rows, h, dates) for rows, h in chosen if len(rows)]

    def _account_for(self, headings: Headings) -> None:
        header, column = headings.header, headings.date_column
        others = [row for row in headings.above if row.index >= 0 and not headings.gives_tenors(row)]
        self.findings.leave_out("text", [row.place for row in others if row.index < header.index])
        for row in others:
            quotes = (cell for cell in row.cells[column + 1 :] if re.fullmatch(r"-?\d+[.,]\d+ ?%?", cell))
            if row.index > header.index and any(quotes):
                self.findings.leave_out(
                    f"it has numbers, but {row[column]!r} is not a date", [row.place], warn=True
                )

    def _block(self, rows: Indices, headings: Headings, dates: Column) -> Block:
        whole = len(rows) == len(self.dated)
        columns = {j: Column(cells if whole else cells[rows]) for j, cells in enumerate(self.cells)}
        own_dates = columns.pop(headings.date_column)
        for j in self.date_parts:
            del columns[j]
        numbers = self.sheet.numbers[self.indices[rows]]
        own_dates = dates if whole else own_dates
        block = Block(headings, own_dates, columns, self.sheet.noun, numbers, self.sheet, self.starts)
        for j, column in columns.items():
            if 0 < len(headings.header.cells) <= j and column.has_numbers:
                raise RateFileError(
                    f"{block.place(int(np.isnan(column.numbers).argmin()))} has more values than the header has "
                    "names. If commas are both separator and decimal mark, save the file with semicolons"
                )
        self._find_short_rows(block, rows)
        return block

    def _find_short_rows(self, block: Block, rows: Indices) -> None:
        """Which cell a short row lacks is unknown. A run of them only omits its last commas."""
        quoted = [j for j, column in block.columns.items() if column.has_numbers]
        if len(quoted) < 2:
            return
        lacking = np.isnan(block.columns[quoted[-1]].numbers)
        if not self.sheet.hides_gaps:
            around = np.pad(lacking, 1)
            lacking &= ~around[:-2] & ~around[2:]
        for position in np.flatnonzero(lacking)[:CORNER].tolist():
            row = self._row(rows[position])
            cells = list(filter(None, row.cells)) if self.sheet.hides_gaps else row.cells
            if len(cells) <= quoted[-1] and _has_number(row, block.headings.date_column):
                block.short_rows.append(position)

    def _row(self, position: int) -> Row:
        return self.sheet.row(int(self.indices[position]))

    def _undated(self, position: int, headings: Headings) -> Headings | None:
        """The headings that this row starts, if any. A row that may hold quotes is never passed over in silence."""
        row, column = self._row(position), headings.date_column
        if not any(row.cells):
            return None
        if any(_same(row.cells, known.cells) for known in headings.above):
            self.starts.append(int(self.sheet.numbers[row.index]))
            self._check_title(position, headings)
        elif not _has_number(row, column):
            return self._text(position, row, headings)
        elif any(_SUMMARY.match(cell) for cell in row.cells):
            self.summaries.append(row.place)
        else:
            raise self._refusal(position, row, headings)
        return None

    def _check_title(self, position: int, headings: Headings) -> None:
        """The same headings under other words, such as a country, head other rates. A year or page may differ."""
        known = {_letters(row) for row in headings.above}
        if position > self.last_dated or len(known) < 2:
            return
        for earlier in range(position - 1, max(position - 4, -1), -1):
            if self.dated[earlier]:
                return
            if letters := _letters(title := self._row(earlier)):
                if letters not in known:
                    self.findings.notes.append(
                        f"a second table starts at {title.place}, under {' '.join(title.cells).strip()[:60]!r}; "
                        "it was merged with the first, so if they are different rates, "
                        + picking_advice(self.sheet, self.sheet.numbers[title.index])
                    )
                return

    def _text(self, position: int, row: Row, headings: Headings) -> Headings | None:
        column, header = headings.date_column, headings.header
        named = _named_tenors(row, column)
        if named > 1 or (named and row[column] == header[column]):
            self.starts.append(int(self.sheet.numbers[row.index]))
            if _same(sorted(row.cells), sorted(header.cells)):
                self._check_title(position, headings)
            return Headings([row], column, range(len(row.cells)))
        if re.match(r"\d[\d./-]{5,}\W.*\d", " ".join(row.cells).strip()[:200]):
            raise RateFileError(
                f"{row.place} looks like data with another separator: {' '.join(row.cells)[:40]!r}"
            )
        names = {cell for cell in row.cells if not values.is_missing(cell)}
        if row[column] and len(names) >= max(2, sum(map(bool, header.cells))) and position < self.last_dated:
            following = self._row(position + 1)
            if _has_number(following, column) and not _dated_columns(row, self.speller):
                raise self._second_table(row)
        self.findings.leave_out("text", [row.place])
        return None

    def _second_table(self, row: Row) -> RateFileError:
        return second_table(self.sheet, self.sheet.numbers[row.index])

    def _refusal(self, position: int, row: Row, headings: Headings) -> RateFileError:
        column = headings.date_column
        if row[column] and row[column] == headings.header[column]:
            return self._second_table(row)
        before = self._row(position - 1) if position else row
        if _dated_columns(row, self.speller) and position:
            if not _has_number(before, column) and not self.dated[position - 1]:
                return self._second_table(before if any(before.cells) else row)
            if self.sheet.numbers[row.index] > self.sheet.numbers[before.index] + 1:  # after an empty line
                return self._second_table(row)
        if self.date_parts:
            spelled = " ".join(row[j] for j in (column, *self.date_parts)).strip()
            return RateFileError(
                f"{row.place} has numbers, but {spelled!r} is not a date; correct or delete it"
            )
        if re.fullmatch(YEAR, row[column]) or self.speller.kinds([row[column]])[0] == QUARTER:
            columns = {j: Column(cells) for j, cells in enumerate(self.cells) if j != column}
            advice = filter_advice(headings, columns, position, self.last_dated)
            return RateFileError(
                f"the dates mix frequencies: {row.place} has {row[column]!r}, and others are like "
                f"{self._row(self.last_dated)[column]!r}; {advice or 'delete the rows of all but one'}"
            )
        is_garbled = self.sheet.guessed_letters and not row[column].isascii()
        return RateFileError(
            f"{row.place} has numbers, but {row[column]!r} is not a date; correct or delete it, or set the option "
            + ("encoding, such as 'cp1250'" if is_garbled else "date_format")
        )


def _letters(row: Row) -> str:
    return "".join(filter(str.isalpha, "".join(row.cells))).lower()


def _same(one: Iterable[str], other: Iterable[str]) -> bool:
    return list(filter(None, one)) == list(filter(None, other))
