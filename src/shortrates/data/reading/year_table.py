"""A table of years by months or quarters, which is one series and not a history of curves."""

import re
from dataclasses import replace

import numpy as np

from shortrates.data.reading.cells import Column, Row
from shortrates.data.reading.headings import Headings
from shortrates.data.reading.layout import Block
from shortrates.data.reading.months import is_month, month_numbers
from shortrates.data.reading.options import Findings

#: 3, M03, or 3.0 from a program that took the heading for a float.
_NUMBERED = re.compile(r"[Mm]?(\d\d?)(?:[.,]0+)?")
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]


def _periods(names: dict[int, str], *, numbers_too: bool) -> dict[int, str]:
    """What each column's heading adds to the year, if the headings are months or quarters."""
    quarters = {j: name.upper() for j, name in names.items() if re.fullmatch("[Qq][1-4]", name)}
    if len(quarters) > 1:
        return quarters
    months = {j: int(match[1]) for j, name in names.items() if (match := _NUMBERED.fullmatch(name))}
    months = months or {j: _ROMAN.index(name) + 1 for j, name in names.items() if name in _ROMAN}
    # One month may lack its heading or its quotes.
    if not (numbers_too and 11 <= len(months) == len(set(months.values()) & set(range(1, 13)))):
        named = {j: name for j, name in names.items() if len(names) > 2 and is_month(name)}
        numbers = month_numbers(named.values()) if 2 * len(named) > len(names) else {}
        months = {j: numbers[name] for j, name in named.items() if numbers}
    return {j: f"{month:02}" for j, month in months.items()}


def as_one_series(block: Block, tenor_unit: str | None, findings: Findings) -> Block:
    """The block, whose dates are years, with a row for each month if its columns are months."""
    headings, header = block.headings, block.headings.header
    names = {j: header[j] for j in block.columns if header[j]}
    are_tenors = tenor_unit or headings.tenor_unit() or re.search("(?i)matur|tenor", " ".join(header.cells))
    periods = _periods(names, numbers_too=not are_tenors)
    codes, years = block.dates.labels
    if not periods or not all(map(str.isdigit, years)):
        return block
    first, *_, last = (header[j] for j in periods)
    if _NUMBERED.fullmatch(first):
        findings.notes.append(
            f"read the table of years by months as one monthly series; if {first} to {last} are maturities, "
            "say in which unit with the option tenor_unit"
        )
    others = {j: column for j, column in block.columns.items() if j not in periods}
    findings.leave_out("not a month", [repr(header[j]) for j in others if others[j].has_numbers], warn=True)
    labels = [j for j, column in others.items() if not column.has_numbers]
    dates = [f"{years[code]}-{period}" for code in codes for period in periods.values()]
    quotes = np.column_stack([block.columns[j].cells.astype(object) for j in periods]).ravel()
    columns = [*(np.repeat(others[j].cells, len(periods)) for j in labels), quotes]
    titles = [Row(-1, row.place, [" ".join(row.cells)]) for row in headings.above]
    heading = replace(header, cells=["", *(header[j] for j in labels), "rate"])
    return replace(
        block,
        headings=Headings([*titles, heading], 0, range(len(columns) + 1)),
        dates=Column(np.array(dates, object)),
        columns=dict(enumerate(map(Column, columns), 1)),
        numbers=np.repeat(block.numbers, len(periods)),
        short_rows=[position * len(periods) for position in block.short_rows],
    )
