"""Finding the table among a sheet's rows, whichever way it lies."""

import re
from collections import Counter
from dataclasses import dataclass, field

from shortrates.data.reading import values
from shortrates.data.reading.cells import Row
from shortrates.data.reading.dates import DateSpeller
from shortrates.data.tenors import named_tenor
from shortrates.errors import RateFileError

_SAMPLE = 300
_DATE_NAMES = ("date", "time_period", "time period", "observation_date", "time", "datum", "data")
_SUMMARY = re.compile(r"(grand )?(total|sum|average|avg|mean|median|min|max|std|count)", re.IGNORECASE)
_UNIT_CELL = re.compile(r"[\[(]?(in )?(%.*|per ?cent.*|pct|bps?|decimal|units?|-)[\])]?", re.IGNORECASE)


@dataclass
class Block:
    """Rows that share a header, with one date in each."""

    header: Row
    date_column: int
    rows: list[Row] = field(default_factory=list)

    def name(self, column: int) -> str:
        return self.header[column] or f"column {column + 1}"

    def other_columns(self) -> list[int]:
        width = max(len(row.cells) for row in (self.header, *self.rows))
        return [column for column in range(width) if column != self.date_column]


@dataclass
class Layout:
    blocks: list[Block]
    headings: str  # all text above the data
    notes: list[str]


def count_dates(rows: list[Row], speller: DateSpeller) -> tuple[Counter[int], Counter[int]]:
    """The number of dates in each row and in each column of the sheet's upper left corner."""
    found = [
        (i, j) for i, row in enumerate(rows[:_SAMPLE]) for j, cell in enumerate(row.cells[:_SAMPLE])
        if speller.is_date(cell)
    ]  # fmt: skip
    return Counter(i for i, _ in found), Counter(j for _, j in found)


def find_layout(rows: list[Row], speller: DateSpeller, date_column: str | None) -> Layout:
    in_rows, in_columns = count_dates(rows, speller)
    top, across = in_rows.most_common(1)[0]
    below = [
        row[j]
        for row in rows[top + 1 : top + 4]
        for j, cell in enumerate(rows[top].cells)
        if speller.is_date(cell)
    ]
    if across >= max(in_columns.values()) and any(values.parse(cell) is not None for cell in below):
        return _dates_across(rows, speller, top)
    candidates = [
        column for column, dates in sorted(in_columns.items()) if 2 * dates > max(in_columns.values())
    ]
    return _dates_down(rows, speller, candidates, date_column)


def _has_number(row: Row, date_column: int) -> bool:
    return any(values.parse(cell) is not None for j, cell in enumerate(row.cells) if j != date_column)


def _named_tenors(row: Row, date_column: int) -> int:
    return sum(named_tenor(cell) is not None for j, cell in enumerate(row.cells) if j != date_column)


def _dates_down(rows: list[Row], speller: DateSpeller, candidates: list[int], wanted: str | None) -> Layout:
    column = candidates[0]
    starts = (i for i, row in enumerate(rows) if speller.is_date(row[column]) and _has_number(row, column))
    start = next(starts, None)
    if start is None:
        raise RateFileError(
            "the file has dates but no quotes beside them; check the export and its separator"
        )
    while start and (speller.is_date(rows[start - 1][column]) or _is_misdated(rows, start - 1, column)):
        start -= 1
    header = _header(rows[:start], rows[start : start + _SAMPLE], column)
    column = _choose_date_column(header, candidates, wanted)
    layout = Layout([Block(header, column)], " ".join(cell for row in rows[:start] for cell in row.cells), [])
    for row in rows[start:]:
        _take(row, layout, speller)
    return layout


def _is_misdated(rows: list[Row], index: int, column: int) -> bool:
    """Whether a row under the header is data with a broken date, which must not pass for a title."""
    row = rows[index]
    dateish = re.search(r"\d\W+\w+\W+\d", row[column]) or (not row[column] and index > 0)
    return (
        bool(dateish)
        and _has_number(row, column)
        and (bool(row[column]) or _named_tenors(rows[index - 1], column) > 0)
    )


def _take(row: Row, layout: Layout, speller: DateSpeller) -> None:
    block = layout.blocks[-1]
    column = block.date_column
    if speller.is_date(row[column]):
        width = len(block.header.cells)
        if width and any(values.parse(cell) is not None for cell in row.cells[width:]):
            raise RateFileError(
                f"{row.place} has more values than the header has names. If commas are both separator and "
                "decimal mark, save the file with semicolons"
            )
        block.rows.append(row)
    elif row.cells == block.header.cells:
        pass
    elif not _has_number(row, column):
        if _named_tenors(row, column) and (
            _named_tenors(row, column) > 1 or row[column] == block.header[column]
        ):
            layout.blocks.append(Block(row, column))
        elif re.match(r"\d[\d./-]{5,}\W.*\d", " ".join(row.cells).strip()):
            raise RateFileError(
                f"{row.place} looks like data with another separator: {' '.join(row.cells)[:40]!r}"
            )
    elif any(_SUMMARY.match(cell) for cell in row.cells):
        layout.notes.append(f"left out {row.place}, a summary")
    else:
        raise RateFileError(
            f"{row.place} has numbers, but {row[column]!r} is not a date; "
            "correct or delete it, or set the option date_format"
        )


def _header(above: list[Row], data: list[Row], date_column: int) -> Row:
    """The row with the most tenors, or else the lowest that names the most columns and is no row of units."""
    filled = {j for row in data for j, cell in enumerate(row.cells) if cell}

    def merit(row: Row) -> tuple[int, int]:
        names = [j for j in filled if row[j] and not _UNIT_CELL.fullmatch(row[j])]
        return sum(named_tenor(row[j]) is not None for j in names if j != date_column), len(names)

    rivals = [row for row in reversed(above) if any(row[j] for j in filled - {date_column})]
    return max(rivals, key=merit, default=Row("no header", []))


def _choose_date_column(header: Row, candidates: list[int], wanted: str | None) -> int:
    names = {header[column].casefold(): column for column in candidates}
    listed = ", ".join(repr(header[column]) for column in candidates)
    if wanted is not None:
        if wanted.casefold() not in names:
            raise RateFileError(
                f"the option date_column is {wanted!r}, but the columns of dates are {listed}"
            )
        return names[wanted.casefold()]
    usual = [names[name] for name in _DATE_NAMES if name in names]
    if len(candidates) > 1 and not usual:
        raise RateFileError(f"the columns {listed} all hold dates; choose one with the option date_column")
    return (usual or candidates)[0]


def _dates_across(rows: list[Row], speller: DateSpeller, top: int) -> Layout:
    """Each row of dates starts a band. Old spreadsheets wrap a year into two, at 256 columns."""
    starts = [
        i for i, row in enumerate(rows)
        if any(map(speller.is_date, row.cells)) and (i >= top or sum(map(speller.is_date, row.cells)) > 1)
    ]  # fmt: skip
    layout = Layout([], " ".join(cell for row in rows[: starts[0]] for cell in row.cells), [])
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        band = rows[start:end]
        width = max(len(row.cells) for row in band)
        turned = [Row(f"column {j + 1}", [row[j] for row in band]) for j in range(width)]
        labels = [row for row in turned if not speller.is_date(row[0]) and any(row.cells[1:])]
        quoted = sum(any(values.parse(cell) is not None for cell in row.cells) for row in band[1:])
        if not quoted:
            continue
        if labels:
            header = max(labels, key=lambda row: _named_tenors(row, 0))
        elif layout.blocks and quoted == sum(map(bool, layout.blocks[-1].header.cells[1:])):
            header = layout.blocks[-1].header
            layout.notes.append(f"the quotes under {band[0].place} have no labels; gave them those above")
        elif quoted == 1:
            header = Row("no header", [])
        else:
            raise RateFileError(f"the quotes under {band[0].place} have no labels; add a tenor to each row")
        layout.headings += " " + " ".join(header.cells)
        layout.blocks.append(Block(header, 0))
        for row in turned:
            if row is not header:
                _take(row, layout, speller)
    return layout
