"""One day's curves without a date: a row for each maturity, and a column for each curve."""

import re
from typing import NamedTuple

import pandas as pd

from shortrates.data import tenors
from shortrates.data.reading import values
from shortrates.data.reading.cells import Row, Sheet, cell_text
from shortrates.data.reading.dates import DateSpeller
from shortrates.data.reading.headings import Headings
from shortrates.data.reading.layout import count_dates
from shortrates.data.reading.meaning import KINDS
from shortrates.data.reading.names import listed, spelled_like
from shortrates.data.reading.options import ReadOptions
from shortrates.errors import RateFileError

_MATURITY = re.compile(r"(maturit(y|ies)|tenors?|term|tau|years)(?![a-z])", re.IGNORECASE)
_DATE = re.compile(r"(?<![a-z])(date|day|time|period)(?![a-z])", re.IGNORECASE)
#: Titles may hold a date or two. A bare number beyond the largest decimal may well be percent.
MOST_TITLE_DATES, _LARGEST_DECIMAL = 2, 0.15
_FEWEST_UNHEADED, _LONGEST_YEARS = 4, 150


class CurveList(NamedTuple):
    sheet: Sheet
    #: Its "dates" are the maturities.
    headings: Headings
    first_row: int
    names: dict[int, str]

    def curve(self, options: ReadOptions) -> pd.Series:
        """The decimal quotes of the column that the options choose, by maturity in years."""
        header, tenor = self.headings.header, self.headings.date_column
        column = self._column(options.column)
        indices, cells = self.sheet.body(self.first_row, range(len(header.cells)))
        if max(column, tenor) >= len(cells) or not any(map(cell_text, cells[column])):
            raise RateFileError(f"there are no quotes under {self.names[column]!r}")
        if any(cell_text(cell) for beyond in cells[len(header.cells) :] for cell in beyond):
            raise RateFileError(
                "it has rows longer than its heading; with decimal commas, separate by semicolons"
            )
        tenor_unit = options.tenor_unit or next(
            (unit for unit in tenors.UNITS if unit in header[tenor].lower()), "years"
        )
        unit, quotes = options.unit or values.stated_unit(self.names[column]), []
        for number, *pair in zip(self.sheet.numbers[indices], cells[tenor], cells[column], strict=True):
            label, text = map(cell_text, pair)
            if not values.is_missing(text):
                place = f"{self.sheet.noun} {number}"
                quotes.append((cell_years(place, label, tenor_unit), cell_quote(place, text, unit)))
        curve = pd.Series([quote for _, quote in quotes], [years for years, _ in quotes], float)
        heading = self.names[column].lower()
        if re.search(KINDS["par"], heading) and not re.search(KINDS["zero"], heading):
            curve.attrs["quotes"] = "par"
        return curve

    def _column(self, wanted: str | None) -> int:
        names = list(self.names.values())
        fitting = names if wanted is None and len(names) == 1 else spelled_like(names, wanted or "yield")
        if len(fitting) != 1:
            raise RateFileError(
                f"the file has the columns {listed(names, 60)}; choose the quotes with the option column"
            )
        return list(self.names)[names.index(fitting[0])]


def find_curve_list(sheet: Sheet) -> CurveList | None:
    """The maturities stand under a heading that says so, or else they ascend down the first column."""
    rows, speller = [row for row in sheet.head if sum(map(bool, row.cells)) > 1], DateSpeller(None, None)
    if count_dates(rows, speller)[0].total() > MOST_TITLE_DATES:
        return None
    for i, row in enumerate(rows):
        filled = [j for j, cell in enumerate(row.cells) if cell]
        column = next((j for j in filled if _MATURITY.fullmatch(row[j])), filled[0])
        if _MATURITY.match(row[column]):
            above, first = [row], row.index + 1
        elif i and _ascend(rows[i : i + _FEWEST_UNHEADED], column):
            above, first = rows[:i], row.index
        else:
            continue
        headings = Headings(
            above, column, range(filled[0], max(len(each.cells) for each in above)), first=True
        )
        header = headings.header
        names = {
            j: headings.name(j) for j, cell in enumerate(header.cells) if cell and filled[0] <= j != column
        }
        is_dated = _DATE.search(" ".join(header.cells)) or any(map(speller.is_date, header.cells))
        has_tenors = above != [row] and all(tenors.named_tenor(name) for name in names.values())
        return None if is_dated or has_tenors or not names else CurveList(sheet, headings, first, names)
    return None


def _ascend(rows: list[Row], column: int) -> bool:
    years = [values.parse(row[column]) or tenors.named_tenor(row[column]) or 0 for row in rows]
    ascend = len(set(years)) == _FEWEST_UNHEADED and years == sorted(years) and 0 < years[0] < _LONGEST_YEARS
    in_whole_months = abs(12 * years[-1] - round(12 * years[-1])) < 0.05 < years[-1]  # which quotes are not
    return ascend and (in_whole_months or tenors.named_tenor(rows[-1][column]) is not None)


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
