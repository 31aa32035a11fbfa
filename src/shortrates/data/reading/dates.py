"""Dates as people and publishers spell them. A month, quarter or year stands at its first day."""

import datetime
import re
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from shortrates.data.reading.months import is_month, month_numbers
from shortrates.data.reading.options import Findings
from shortrates.errors import RateFileError

_CENTURIES = range(12, 21)
_CENTURY = f"(?:{'|'.join(map(str, _CENTURIES))})"
YEAR = rf"{_CENTURY}\d\d"
_NAME = r"(?:de )?(?P<name>[^\W\d_]{3,13})\.?(?: de)?"
_YEAR, _ANY_YEAR = rf"(?P<year>{YEAR})", rf"(?P<year>{_CENTURY}?\d\d)"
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
        rf"{_YEAR}年{_MONTH}月(?:{_DAY}日)?",
        rf"{_YEAR}{_GAP}{_NAME}(?:{_GAP}{_DAY})?",
        rf"{_DAY}{_GAP}{_NAME}{_GAP}{_ANY_YEAR}",
        rf"{_NAME}{_GAP}{_YEAR}",
        rf"{_NAME}{_GAP}{_DAY}[-/., ]+{_ANY_YEAR}",
        rf"{_NAME}[-/ ']+(?P<year>\d\d)",
    )
]
_QUARTER = re.compile(rf"{_YEAR}[- ]?q(?P<late>[1-4])|q(?P<early>[1-4])[- ]?(?P<then>{YEAR})", re.IGNORECASE)
_SERIAL = re.compile(r"[1-6]\d{4}(?:\.0*)?")  # 1927 to 2091, as spreadsheets count days
_NUMERALS = {"serials": re.compile(rf"{_YEAR}(?P<month>0[1-9]|1[0-2])"), "years": re.compile(_YEAR)}
_SERIAL_ORIGIN = datetime.date(1899, 12, 30)
_POSIX_PIVOT, _USUAL_PIVOT, _EARLIEST_PIVOT = 69, 50, 30
#: Japan's Ministry of Finance writes R4.3.14, in the fourth year of Reiwa.
_ERA_ORIGINS = {"S": 1925, "H": 1988, "R": 2018}
_ERA = re.compile(r"([SHR])(\d\d?)\.(\d\d?)\.(\d\d?)")
_FAR_DAYS, _FAR_END_DAYS = 300, 18_000

#: What a text gives: no date, a day, two numbers of which either may be the day, a month or year, or a quarter.
NO_DATE, DAY, EITHER_ORDER, PERIOD, QUARTER = range(5)
#: The kind, the year, the month or first number, and the day or second number.
Fields = tuple[int, int, int, int]
Integers = NDArray[np.int64]
_NOTHING = (NO_DATE, 0, 0, 0)


class DateSpeller:
    """Recognises and converts the dates of one file.

    ``numerals`` lets plain numbers be dates: "serials" for 44634 and 202203, or "years".
    """

    def __init__(self, dayfirst: bool | None, date_format: str | None, numerals: str | None = None) -> None:
        self.dayfirst, self.date_format, self.numerals = dayfirst, date_format, numerals
        #: How the dates were understood, once they are converted.
        self.reason = ""
        self._spellings = _SPELLINGS + ([_NUMERALS[numerals]] if numerals else [])
        self._seen: dict[str, Fields] = {}
        #: The month's name in each text that has one. Its number depends on the language of them all.
        self._names: dict[str, str] = {}
        self._alike: tuple[list[str], Integers | None] = [], None

    def is_date(self, text: str) -> bool:
        return self._fields(text)[0] != NO_DATE

    def kinds(self, texts: list[str]) -> Integers:
        return self._table(texts)[0]

    def _fields(self, text: str) -> Fields:
        if text not in self._seen:
            self._seen[text] = self._match(text)
        return self._seen[text]

    def _table(self, texts: list[str]) -> Integers:
        """The four fields of each text, a row for each field."""
        if not self.date_format and texts != self._alike[0]:
            self._alike = texts, _all_alike(texts)
        if self._alike[1] is not None:
            return self._alike[1]
        return np.fromiter(chain.from_iterable(map(self._fields, texts)), np.int64).reshape(-1, 4).T

    def _match(self, text: str) -> Fields:
        if self.date_format:
            try:
                day = datetime.datetime.strptime(text, self.date_format)
            except ValueError:
                return _NOTHING
            return DAY, day.year % 100 if "%y" in self.date_format else day.year, day.month, day.day
        if len(text) > 50:
            return _NOTHING
        if self.numerals == "serials" and _SERIAL.fullmatch(text):
            return _fields_of(_SERIAL_ORIGIN + datetime.timedelta(int(float(text))))
        for spelling in self._spellings:
            if match := spelling.fullmatch(text):
                if name := match.groupdict().get("name"):
                    if not is_month(name):
                        continue
                    self._names[text] = name
                return _spelled_fields(match.groupdict())
        if match := _ERA.fullmatch(text):
            return DAY, _ERA_ORIGINS[match[1]] + int(match[2]), int(match[3]), int(match[4])
        if match := _QUARTER.fullmatch(text):
            return (
                QUARTER,
                int(match["year"] or match["then"]),
                3 * int(match["late"] or match["early"]) - 2,
                1,
            )
        return _NOTHING

    def convert(self, texts: list[str], findings: Findings) -> Integers:
        """The days since 1970 of distinct texts, in the file's order. One order of day and month holds for all."""
        kinds, years, first, second = table = self._table(texts)
        if self._names:
            named = {i: self._names[text] for i, text in enumerate(texts) if text in self._names}
            months = month_numbers(set(named.values()))
            first[list(named)] = [months[name] for name in named.values()]
        either = kinds == EITHER_ORDER
        dayfirst, proof = (
            _infer_dayfirst(texts, either, first, second)
            if self.dayfirst is None
            else (self.dayfirst, "the option dayfirst")
        )
        days = _days(texts, table, either & dayfirst)
        shown = int(either.argmax())
        short = days[(kinds != DAY) & (years < 100)]
        if len(short) > 2 and np.median(np.abs(np.diff(short))) > 300:
            if either.any():
                raise RateFileError(
                    f"dates like {texts[shown]!r} may have the year first; "
                    "set the option date_format, such as %y-%m-%d or %d-%m-%y"
                )
            if years.max() <= 31:
                raise RateFileError(f"dates like {texts[0]!r} may lack the year; write it with four digits")
        if not self.date_format:
            days = _with_swaps_undone(texts, table, days, either & dayfirst, findings)
        findings.notes += [
            f"the date {texts[i]!r} is far from those above and below it; it was read unchanged, so check its year"
            for i in _stray_dates(days)
            if findings.period.covers(days[max(i - 1, 0) : i + 2]).any()
        ]
        self.reason = f"{texts[shown]!r} is read as {_date(days[shown])}"
        if self.date_format:
            self.reason += ", by the option date_format"
        elif either.any():
            self.reason += f": the {'day' if dayfirst else 'month'} comes first, by {proof}"
        elif kinds[shown] != DAY:
            self.reason += ": a month, quarter or year is dated by its first day"
        return days


def _fields_of(day: datetime.date) -> Fields:
    return DAY, day.year, day.month, day.day


def _spelled_fields(parts: dict[str, str]) -> Fields:
    year = int(parts["year"])
    if "first" in parts:
        return EITHER_ORDER, year, int(parts["first"]), int(parts["second"])
    month = int(parts.get("month", 1))
    return (DAY, year, month, int(parts["day"])) if parts.get("day") else (PERIOD, year, month, 1)


def _all_alike(texts: list[str]) -> Integers | None:
    """The fields of dates that differ only in their digits, as most files' do, with no loop over them."""
    match = next(filter(None, (spelling.fullmatch(texts[0][:50]) for spelling in _SPELLINGS[:2])), None)
    if match is None or set(map(len, texts)) != {match.end()}:
        return None
    digits = np.array(texts).view(np.int32).reshape(len(texts), -1) - ord("0")
    marks = np.where((digits >= 0) & (digits <= 9), 0, digits)
    if not texts[0].isascii() or (marks != marks[0]).any():
        return None
    either = "first" in match.groupdict()
    spans = [match.span(name) for name in ("year", *(("first", "second") if either else ("month", "day")))]
    fields = [digits[:, start:end] @ 10 ** np.arange(end - start)[::-1] for start, end in spans]
    if len(match["year"]) == 4 and not np.isin(fields[0] // 100, _CENTURIES).all():
        return None
    return np.array([np.full(len(texts), EITHER_ORDER if either else DAY), *fields])


def _infer_dayfirst(
    texts: list[str], either: NDArray[np.bool_], first: Integers, second: Integers
) -> tuple[bool, str]:
    day_first, month_first, unclear = (
        texts[found.argmax()] if found.any() else None
        for found in (either & (first > 12), either & (second > 12), either & (first != second))
    )
    if day_first and month_first:
        raise RateFileError(
            f"the date {day_first!r} has the day first and {month_first!r} the month; write them one way"
        )
    if unclear and not (day_first or month_first):
        raise RateFileError(
            f"dates like {unclear!r} could have the day or the month first; set the option dayfirst to true or false"
        )
    return month_first is None, repr(
        day_first or month_first
    ) if unclear else "default, since the order makes no difference to these dates"


def _with_swaps_undone(
    texts: list[str], table: Integers, days: Integers, day_first: NDArray[np.bool_], findings: Findings
) -> Integers:
    """A spreadsheet in another locale swaps day and month where it can, and leaves the dates after the 12th.

    The order of the rows tells whether that happened.
    """
    kinds = table[0]
    early = (table[2:].max(axis=0) <= 12) & ((kinds == DAY) | (kinds == EITHER_ORDER))
    if not early.all() and _course(days)[0] and (kinds == kinds[0]).all():
        return days
    swapped = _days(texts, table, day_first ^ early)
    shown = (swapped != days).argmax()
    example, other = texts[shown], _date(swapped[shown])
    if early.all() and _are_months_as_days(days, swapped):
        finding = "all dates fall on the first 12 days of a few months, so day and month seem to be swapped"
        if (kinds == EITHER_ORDER).any():  # the user gave the order
            findings.notes.append(f"{finding}; if {example!r} is {other}, give the other order")
            return days
        findings.notes.append(
            f"{finding}; read {example!r} as {other} and the others alike (to keep them as they are, set the "
            "option date_format; for a workbook's dates, give it %Y-%m-%d)"
        )
        return swapped
    (in_order, length), (swapped_in_order, swapped_length) = _course(days), _course(swapped)
    if early.all() or (swapped == days).all() or (in_order and length <= swapped_length):
        return days
    two_spellings = (kinds == np.where(early, DAY, EITHER_ORDER)).all()
    beyond_chance = len(days) > 5 and swapped_in_order and not in_order and 3 * swapped_length < length
    if not (two_spellings or beyond_chance):
        return days
    cause = (
        "a spreadsheet seems to have swapped day and month in the dates that it converted, "
        f"and left {texts[early.argmin()]!r} as it was"
    )
    if in_order or not swapped_in_order:
        raise RateFileError(
            f"{cause}, so {example!r} may be {other}; write all dates one way, from the original file"
        )
    findings.notes.append(
        f"{cause}; read {example!r} as {other} and the others alike, which puts the rows in order"
    )
    return swapped


def _are_months_as_days(days: Integers, swapped: Integers) -> bool:
    """Whether bursts of days, once a year, become dates that are a month or more apart with no such gaps."""
    own, other = np.diff(np.unique(days)), np.diff(np.unique(swapped))
    return len(own) > 4 and bool(np.median(own) < 20 < other.min() and 1.5 * other.max() < own.max())


def _course(days: Integers) -> tuple[bool, int]:
    """Whether the dates run one way, and how many days they travel."""
    length = int(np.abs(np.diff(days)).sum())
    return abs(days[-1] - days[0]) == length, length


def _date(days: np.int64) -> np.datetime64:
    return np.datetime64(int(days), "D")


def _century_pivot(years: Integers) -> int:
    """The first two-digit year of the 1900s. A history may start before 1950, and a projection pass 2050."""
    short = set(years[years < 100].tolist())
    first = min((year for year in short if year >= _USUAL_PIVOT), default=_POSIX_PIVOT)
    while first - 1 in short:
        first -= 1
    return first if first >= _EARLIEST_PIVOT else _POSIX_PIVOT


def _stray_dates(days: Integers) -> list[int]:
    """Those far from all others, between two rows that are close to each other: a mistyped year."""
    steps = np.diff(days)
    far = np.abs(steps) > _FAR_DAYS
    between = np.flatnonzero(far[:-1] & far[1:] & (np.abs(steps[:-1] + steps[1:]) < 70)) + 1
    if len(days) < 6 or len(between) > 3:
        return []
    # At either end there is one neighbour to go by, so the step must be far longer than all the others.
    ends = [
        i
        for i, own in ((0, 0), (len(steps), -1))
        if abs(steps[own]) > max(_FAR_END_DAYS, 20 * np.abs(steps[1:-1]).max())
    ]
    return [
        i for i in [*between.tolist(), *ends] if np.count_nonzero(np.abs(days - days[i]) <= _FAR_DAYS) == 1
    ]


def _days(texts: list[str], table: Integers, day_first: NDArray[np.bool_]) -> Integers:
    _, years, first, second = table
    years = years + np.where(years >= 100, 0, np.where(years >= _century_pivot(years), 1900, 2000))
    month, day = np.where(day_first, second, first), np.where(day_first, first, second)
    months = (12 * (years - 1970) + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    wrong = (month < 1) | (month > 12) | (days.astype("datetime64[M]") != months)
    if wrong.any():
        i = wrong.argmax()
        raise RateFileError(
            f"{texts[i]!r} is not a date (there is no day {day[i]} in month {month[i]} of {years[i]}); "
            "correct it, or set the option dayfirst or date_format"
        )
    return days.astype(np.int64)
