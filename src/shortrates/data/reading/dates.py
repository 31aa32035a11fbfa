"""Dates as people and publishers spell them. A month without a day is its first day."""

import datetime
import re
from collections.abc import Iterable
from itertools import pairwise
from statistics import median

from shortrates.errors import RateFileError

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NAME = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR, _ANY_YEAR = r"(?P<year>(?:19|20)\d\d)", r"(?P<year>(?:19|20)?\d\d)"
_MONTH, _DAY = r"(?P<month>\d\d?)", r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_MARK, _GAP = r"(?:[-/]|\. ?)", r"[-/., ]*"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_TIME = r"(?:[ t]\d\d?:\d\d[\d:.]* ?(?:[ap]m)? ?(?:z|utc|[+-]\d\d:?\d\d)?)?"
_SPELLINGS = [
    re.compile(_WEEKDAY + spelling + _TIME, re.IGNORECASE)
    for spelling in (
        rf"{_YEAR}{_MARK}{_MONTH}{_MARK}{_DAY}\.?",
        rf"(?P<first>\d\d?){_MARK}(?P<second>\d\d?){_MARK}{_ANY_YEAR}\.?",
        rf"{_YEAR}(?P<month>[01]\d)(?P<day>[0-3]\d)",
        rf"{_YEAR}(?:[-/]|-?m){_MONTH}(?:d{_DAY})?",
        rf"{_MONTH}[-/]{_YEAR}",
        rf"{_YEAR}{_GAP}{_NAME}(?:{_GAP}{_DAY})?",
        rf"{_DAY}{_GAP}{_NAME}{_GAP}{_ANY_YEAR}",
        rf"{_NAME}{_GAP}{_YEAR}",
        rf"{_NAME}{_GAP}{_DAY}[-/., ]+{_ANY_YEAR}",
    )
]
_SERIAL = re.compile(r"[1-6]\d{4}(?:\.0*)?")  # 1927 to 2091, as spreadsheets count days
_SERIAL_ORIGIN = datetime.date(1899, 12, 30)
_CENTURY_PIVOT = 69  # as in POSIX


class DateSpeller:
    """Recognises and converts the dates of one file."""

    def __init__(self, dayfirst: bool | None, date_format: str | None, *, serials: bool = False) -> None:
        self.dayfirst, self.date_format, self.serials = dayfirst, date_format, serials
        self._seen: dict[str, dict[str, str] | None] = {}

    def is_date(self, text: str) -> bool:
        return self._fields(text) is not None

    def _fields(self, text: str) -> dict[str, str] | None:
        if text not in self._seen:
            self._seen[text] = self._match(text)
        return self._seen[text]

    def _match(self, text: str) -> dict[str, str] | None:
        day = None
        if self.date_format:
            try:
                day = datetime.datetime.strptime(text, self.date_format).date()
            except ValueError:
                return None
        elif self.serials and _SERIAL.fullmatch(text):
            day = _SERIAL_ORIGIN + datetime.timedelta(int(float(text)))
        if day is not None:
            return {"year": str(day.year), "month": str(day.month), "day": str(day.day)}
        matches = (spelling.fullmatch(text) for spelling in _SPELLINGS if 6 <= len(text) <= 50)
        return next(({k: v for k, v in m.groupdict().items() if v} for m in matches if m), None)

    def convert(self, texts: Iterable[str]) -> dict[str, datetime.date]:
        """The date of each text. One order of day and month holds for all of them."""
        fields = {text: self._fields(text) or {} for text in texts}
        numeric = {text: parts for text, parts in fields.items() if "first" in parts}
        dayfirst = self.dayfirst if self.dayfirst is not None else _infer_dayfirst(numeric)
        dates = {text: _date(text, parts, dayfirst) for text, parts in fields.items()}
        short = [dates[text] for text, parts in numeric.items() if len(parts["year"]) == 2]
        if len(short) > 2 and median(abs((b - a).days) for a, b in pairwise(short)) > 300:
            raise RateFileError(
                f"dates like {next(iter(numeric))!r} may have the year first; "
                "set the option date_format, such as %y-%m-%d or %d-%m-%y"
            )
        return dates


def _infer_dayfirst(fields: dict[str, dict[str, str]]) -> bool:
    day_first = next((text for text, parts in fields.items() if int(parts["first"]) > 12), None)
    month_first = next((text for text, parts in fields.items() if int(parts["second"]) > 12), None)
    if day_first and month_first:
        raise RateFileError(
            f"the date {day_first!r} has the day first and {month_first!r} the month; write them one way"
        )
    unclear = next(
        (text for text, parts in fields.items() if int(parts["first"]) != int(parts["second"])), None
    )
    if unclear and not (day_first or month_first):
        raise RateFileError(
            f"dates like {unclear!r} could have the day or the month first; set the option dayfirst to true or false"
        )
    return month_first is None


def _date(text: str, parts: dict[str, str], dayfirst: bool) -> datetime.date:
    year = int(parts["year"])
    if year < 100:
        year += 1900 if year >= _CENTURY_PIVOT else 2000
    if "first" in parts:
        day, month = (int(parts[key]) for key in (("first", "second") if dayfirst else ("second", "first")))
    else:
        day = int(parts.get("day", 1))
        month = _MONTHS.index(parts["name"].lower()) + 1 if "name" in parts else int(parts["month"])
    try:
        return datetime.date(year, month, day)
    except ValueError as error:
        raise RateFileError(
            f"{text!r} is not a date ({error}); correct it, or set the option dayfirst or date_format"
        ) from error
