"""Several tables in one sheet: where they part, and the options that pick one."""

import re

import numpy as np

from shortrates.data.reading import values
from shortrates.data.reading.cells import Cells, Column, Row, Sheet, cell_text
from shortrates.data.reading.dates import DateSpeller
from shortrates.errors import RateFileError

_MOST_HEADINGS = 30


def picking_advice(sheet: Sheet, number: int) -> str:
    """How to read the table above the row of this number, or the one that the row heads."""
    if sheet.noun == "column":
        return "save each table in a file or sheet of its own"
    numbers = sheet.numbers[sheet.shown]
    cut = top = int(np.searchsorted(numbers, number))
    for position in range(top - 1, max(top - _MOST_HEADINGS, 0), -1):
        if any(values.parse(cell) is not None for cell in sheet.row(int(sheet.shown[position])).cells[1:]):
            break
        top = position
    # Text between the tables is the title of the second, unless an empty line follows it.
    cut = next((i for i in range(top, cut + 1) if numbers[i] > numbers[i - 1] + 1), top)
    upper, lower = f"{max(numbers[0], 1)}-{numbers[cut - 1]}", f"{numbers[cut]}-{numbers[-1]}"
    return f"choose one with the option rows, such as {upper!r} or {lower!r}"


def second_table(sheet: Sheet, number: int) -> RateFileError:
    return RateFileError(f"a second table starts at {sheet.noun} {number}; {picking_advice(sheet, number)}")


def own_columns(
    header: Row, column: int, candidates: list[int], cells: list[Cells], speller: DateSpeller, *, chosen: bool
) -> range:
    """Those of the table with its dates in ``column``. Vendors put series side by side, each with its own dates."""

    def stem(j: int) -> str:
        return re.sub(r"[\W_]*\d+$", "", header[j].casefold())

    def heads_quotes(j: int) -> bool:
        return j + 1 < len(cells) and bool((Column(cells[j + 1]).numbers % 1 > 0).any())

    def differs(j: int) -> bool:
        pairs = zip(map(cell_text, cells[j]), map(cell_text, cells[column]), strict=True)
        return any(own != first and speller.is_date(own) for own, first in pairs)

    starts = [j for j in candidates if j == column or (abs(j - column) > 1 and stem(j) == stem(column))]
    if len(candidates) > len(starts) and all(map(heads_quotes, candidates)):
        starts = candidates if chosen or all("dat" in stem(j) for j in candidates) else starts
    if not any(differs(j) for j in starts if j != column):
        return range(len(cells))
    if not chosen:
        raise RateFileError(
            f"a second table starts at column {starts[1] + 1}, with dates of its own; choose one with the "
            f"option date_column, such as {' or '.join(repr(f'column {j + 1}') for j in starts[:12])}"
        )
    return range(column if column > starts[0] else 0, next((j for j in starts if j > column), len(cells)))
