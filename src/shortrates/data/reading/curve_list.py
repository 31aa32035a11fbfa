"""One curve without a date: a text file with a row for each maturity."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from shortrates.data import tenors
from shortrates.data.reading import values
from shortrates.data.reading.cells import cell_text
from shortrates.data.reading.names import listed, spelled_like
from shortrates.data.reading.text import TextSheet
from shortrates.errors import RateFileError

_MATURITY = re.compile(r"(maturit(y|ies)|tenors?|term|tau|years)(?![a-z])", re.IGNORECASE)
_DATE = re.compile(r"(?<![a-z])(date|day|time|period)(?![a-z])|\d{4}-\d\d|\d[./]\d\d?[./]\d", re.IGNORECASE)
_MOST_BYTES = 10**6
#: A bare number beyond this may well be percent.
_LARGEST_DECIMAL = 0.15


def read_curve_list(path: Path, options: Mapping[str, Any]) -> pd.Series | None:
    """Decimal quotes by maturity, or None for a file of another kind. ``options`` are those of `read_curves`."""
    try:
        small = path.stat().st_size <= _MOST_BYTES
        sheet = TextSheet(path.read_bytes(), options.get("encoding")) if small else None
    except (OSError, RateFileError):
        return None  # `read_curves` says what is wrong, or opens the workbook
    rows = (row for row in (sheet.head if sheet else ()) if sum(map(bool, row.cells)) > 1)
    heading = next((row for row in rows if _MATURITY.match(next(filter(None, row.cells)))), None)
    if sheet is None or heading is None or _DATE.search(" ".join(heading.cells)):
        return None
    tenor, *others = filter(None, heading.cells)
    name = _quote_column(path, others, options.get("column"))
    indices, columns = sheet.body(heading.index + 1, range(len(heading.cells)))
    chosen = [heading.cells.index(tenor), heading.cells.index(name)]
    if max(chosen) >= len(columns):
        raise RateFileError(f"{path} has no quotes under {name!r}")
    if any(cell_text(cell) for column in columns[len(heading.cells) :] for cell in column):
        raise RateFileError(
            f"{path} has rows longer than its heading; with decimal commas, separate by semicolons"
        )
    tenor_unit = options.get("tenor_unit") or next(
        (unit for unit in tenors.UNITS if unit in tenor.lower()), "years"
    )
    unit, quotes = options.get("unit") or values.stated_unit(name), []
    for line, *cells in zip(sheet.numbers[indices], *(columns[i] for i in chosen), strict=True):
        label, text = map(cell_text, cells)
        if not values.is_missing(text):
            place = f"line {line} of {path}"
            quotes.append((cell_years(place, label, tenor_unit), cell_quote(place, text, unit)))
    return pd.Series([quote for _, quote in quotes], [years for years, _ in quotes], float)


def _quote_column(path: Path, names: list[str], wanted: str | None) -> str:
    found = names if wanted is None and len(names) == 1 else spelled_like(names, wanted or "yield")
    if len(found) != 1:
        raise RateFileError(
            f"{path} has the columns {listed(names)}; choose the quotes with the option column"
        )
    return found[0]


def cell_years(place: str, label: str, unit: str) -> float:
    number = values.parse(label)
    years = tenors.named_tenor(label) if number is None else tenors.in_years(str(number), tenors.UNITS[unit])
    if years is None or label.startswith("-"):
        raise RateFileError(f"{place} has the maturity {label!r}; write years or a tenor, such as 0.25 or 3m")
    return years


def cell_quote(place: str, text: str, unit: str | None, remedy: str = "set the option unit") -> float:
    value, unit = values.parse(text), "percent" if "%" in text else unit
    if value is None:
        raise RateFileError(f"{place} has the quote {text!r}, which is no number; correct it")
    if unit is None and abs(value) > _LARGEST_DECIMAL:
        raise RateFileError(f"{place} has the quote {text}, which may be percent; {remedy}")
    return value / values.UNITS[unit or "decimal"]
