"""From a file to the one sheet that is read, with the rows that the user keeps."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.reading import limits
from shortrates.data.reading.cells import Column, Grid, Sheet, cell_text, padded
from shortrates.data.reading.curve_list import MOST_TITLE_DATES, find_curve_list
from shortrates.data.reading.dates import DateSpeller
from shortrates.data.reading.frames import frame_sheet
from shortrates.data.reading.layout import count_dates
from shortrates.data.reading.names import listed, spelled_like
from shortrates.data.reading.options import Findings, ReadOptions
from shortrates.data.reading.text import TextSheet
from shortrates.data.reading.workbook import is_workbook, read_workbook
from shortrates.errors import RateFileError

_MOST_CURVE_BYTES = 10**7
#: Fewer plain numbers than this are not taken for dates where a file has others.
_FEWEST_NUMERALS = 5


@contextmanager
def naming(path: str | PathLike[str]) -> Iterator[None]:
    try:
        yield
    except RateFileError as error:
        raise RateFileError(f"{path}: {error}") from error.__cause__
    except MemoryError:
        raise RateFileError(f"{path}: there is not enough memory to read it; {limits.REMEDY}") from None


def read_content(path: Path) -> bytes:
    # A pipe has no size, so only so much of it is read.
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > limits.MAX_FILE_BYTES
            content = b"" if too_large else file.read(-1 if path.is_file() else limits.MAX_FILE_BYTES + 1)
    except OSError as error:
        raise RateFileError(f"cannot open the file ({error.strerror}); check its path") from error
    if too_large or len(content) > limits.MAX_FILE_BYTES:
        raise RateFileError(
            f"the file is over the limit of {limits.MAX_FILE_BYTES // 10**6} MB; {limits.REMEDY}"
        )
    return content


def choose_sheet(content: bytes, options: ReadOptions, findings: Findings) -> tuple[Sheet, DateSpeller]:
    sheets = read_sheets(content, options)
    if not any(sheet.head for sheet in sheets.values()):
        raise RateFileError("the file is empty; export it again")
    if options.where:
        sheets = _filtered(sheets, options.where, findings)
    found = {name: _speller(sheet, options) for name, sheet in sheets.items()}
    most = max(dates for _, dates in found.values())
    if most <= MOST_TITLE_DATES and (
        curves := next(filter(None, map(find_curve_list, sheets.values())), None)
    ):
        raise RateFileError(
            f"{curves.sheet.description if curves.sheet.noun == 'row' else 'the file'} seems to hold one day's "
            f"curves, with maturities in rows and no history of dates: {listed(list(curves.names.values()))}; "
            "the command match-curve takes one of them, chosen with the option column"
        )
    if not most:
        cells = (cell for sheet in sheets.values() for row in sheet.head for cell in row.cells)
        if any(cell.lower().startswith("expir") for cell in cells):
            raise RateFileError(
                "found expiries and no dates, so the file seems to hold option quotes; "
                "the command calibrate-options reads them, and so does read_option_quotes in Python"
            )
        raise RateFileError("found no dates; check that the file has data, or set the option date_format")
    dated = [
        name
        for name, (speller, dates) in found.items()
        if dates == most or dates >= (_FEWEST_NUMERALS if speller.numerals else 2)
    ]
    if len(dated) > 1:
        raise RateFileError(f"the sheets {listed(dated)} all hold dates; choose one with the option sheet")
    findings.leave_out("sheets without dates", [repr(name) for name in sheets if name != dated[0]])
    return sheets[dated[0]], found[dated[0]][0]


def has_dates(content: bytes) -> bool:
    """More than a title may hold, whether or not the rest can be read."""
    options = ReadOptions()
    try:
        return any(
            _speller(sheet, options)[1] > MOST_TITLE_DATES for sheet in read_sheets(content, options).values()
        )
    except RateFileError:
        return False


def _speller(sheet: Sheet, options: ReadOptions) -> tuple[DateSpeller, int]:
    """How the sheet spells its dates, and how many its first rows hold."""

    def counted(numerals: str | None) -> tuple[DateSpeller, int]:
        speller = DateSpeller(options.dayfirst, options.date_format, numerals)
        return speller, count_dates(sheet.head, speller)[0].total()

    # Plain numbers count as dates only if that finds clearly more of them.
    best, serials = counted(None), counted("serials")
    best = serials if serials[1] > 2 * best[1] else best
    if best[1] <= MOST_TITLE_DATES:
        years = counted("years")
        return years if not best[1] or years[1] >= best[1] + _FEWEST_NUMERALS else best
    return best


def read_curve_list(path: Path, given: Mapping[str, Any]) -> pd.Series | None:
    """Decimal quotes by maturity, or None for a file of another kind. The options are those of `read_curves`."""
    options = ReadOptions(**given)
    try:
        small = path.is_file() and path.stat().st_size <= _MOST_CURVE_BYTES
        sheets = read_sheets(path.read_bytes(), options) if small else {}
    except (OSError, RateFileError):
        return None  # `read_curves` says what is wrong
    found = {name: curves for name, sheet in sheets.items() if (curves := find_curve_list(sheet))}
    if not found:
        return None
    rivals = [
        name for name in sheets if name in found or _speller(sheets[name], options)[1] > _FEWEST_NUMERALS
    ]
    with naming(path):
        if len(rivals) > 1:
            raise RateFileError(
                f"the sheets {listed(rivals)} could all be meant; choose one with the option sheet"
            )
        return found[rivals[0]].curve(options)


def read_sheets(content: bytes, options: ReadOptions) -> dict[str, Sheet]:
    sheets = _whole_sheets(content, options)
    if options.rows is None:
        return sheets
    first, last = options.row_range()
    for name, sheet in sheets.items():  # the headings of a Parquet or Stata file come before row 1
        outside = ((sheet.numbers > 0) & (sheet.numbers < first)) | (sheet.numbers > last)
        sheets[name] = sheet.without(np.flatnonzero(outside))
    if not any(sheet.head for sheet in sheets.values()):
        raise RateFileError(f"the option rows is {options.rows!r}, but the file has nothing there")
    return sheets


def _whole_sheets(content: bytes, options: ReadOptions) -> dict[str, Sheet]:
    wanted = options.sheet
    if not is_workbook(content):
        if wanted is not None:
            raise RateFileError(f"the option sheet is {wanted!r}, but this is not a workbook")
        return {"": frame_sheet(content) or TextSheet(content, options.encoding)}
    book = read_workbook(content, wanted)
    if wanted is not None and wanted not in book:
        raise RateFileError(f"the option sheet is {wanted!r}, but the sheets are {listed(list(book))}")
    return {
        name: Grid(padded(list(rows.values())), "row", list(rows), f"sheet {name!r} of a workbook")
        for name, rows in book.items()
        if wanted in (None, name)
    }


def _filtered(sheets: dict[str, Sheet], where: Mapping[str, Any], findings: Findings) -> dict[str, Sheet]:
    """The sheets that have the named columns, each without the rows that fail a condition."""
    result = {}
    for title, sheet in sheets.items():
        header = next((r for r in sheet.head if all(spelled_like(r.cells, name) for name in where)), None)
        if header is None:
            continue
        positions = {
            name: header.cells.index(name if name in header.cells else spelled_like(header.cells, name)[0])
            for name in where
        }
        indices, cells = sheet.body(header.index + 1, positions.values())
        kept = np.ones(len(indices), dtype=bool)
        for name, position in positions.items():
            codes, texts = Column(cells[position] if position < len(cells) else np.full(len(kept), "")).labels
            kept &= np.isin(codes, _wanted_codes(name, texts, where[name]))
        if not kept.any():
            raise RateFileError(f"no row meets every condition of the option where, {dict(where)}; drop one")
        findings.leave_out("by the option where", [f"{np.count_nonzero(~kept):,} rows"])
        result[title] = sheet.without(indices[~kept])
    if not result:
        rows = (row for sheet in sheets.values() for row in sheet.head)
        widest = max(rows, key=lambda row: sum(cell[:1].isalpha() for cell in row.cells))
        raise RateFileError(
            f"the option where names {listed(list(where))}, but the headings are {listed(widest.cells)}"
        )
    return result


def _wanted_codes(name: str, texts: list[str], wanted: Any) -> list[int]:
    found: set[str] = set()
    for value in wanted if isinstance(wanted, list | tuple | set) else [wanted]:
        if not (same := spelled_like(texts, cell_text(value))):
            raise RateFileError(
                f"the option where asks for {value!r}, but {name!r} holds {listed(texts, 40)}"
            )
        found.update(same)
    return [code for code, text in enumerate(texts) if text in found]
