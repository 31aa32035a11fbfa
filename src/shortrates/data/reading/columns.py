"""Which columns of a table hold quotes, and which series each quote belongs to."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import NamedTuple

from shortrates.data import tenors
from shortrates.data.reading import values
from shortrates.data.reading.layout import Block
from shortrates.errors import RateFileError

_TENOR_NAME = re.compile(r"tenor|maturit|term\b|tau\b|laufzeit", re.IGNORECASE)
_LABEL_NAMES = ("ref_area", "geo", "country", "ticker", "series")
_VALUE_NAMES = ("obs_value", "value")


class Quote(NamedTuple):
    date: str
    label: str
    text: str
    place: str


def matching(names: list[str], wanted: str) -> list[str]:
    """The names that equal ``wanted`` but for case, or else fit it as a pattern or name the same tenor."""
    tenor = tenors.named_tenor(wanted)
    same = [name for name in names if name.casefold() == wanted.strip().casefold()]
    same = same or [name for name in names if fnmatchcase(name.casefold(), wanted.casefold())]
    return same or [name for name in names if tenor is not None and tenors.named_tenor(name) == tenor]


def listed(names: list[str], most: int = 12) -> str:
    shown = ", ".join(repr(name) for name in names[:most])
    return shown + (f" and {len(names) - most} more" if len(names) > most else "")


class Columns:
    """A block in wide form, with a column a series, or in long form, with a column of labels."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self._texts = {
            column: {text for text in {row[column] for row in block.rows} if not values.is_missing(text)}
            for column in block.other_columns()
        }
        self.label_column = self._find_label_column()
        self.numeric = [c for c in self._texts if c != self.label_column and self._holds_quotes(c)]

    def _numbers(self, column: int) -> int:
        return sum(values.parse(text) is not None for text in self._texts[column])

    def _holds_quotes(self, column: int) -> bool:
        """A column under a tenor always does, so that unreadable quotes are refused and not left out."""
        name, texts = self.block.header[column], self._texts[column]
        under_tenor = tenors.named_tenor(name) is not None or tenors.is_bare_number(name)
        has_digits = any(re.search(r"\d", text) for text in texts)
        return bool(texts) and (2 * self._numbers(column) >= len(texts) or (under_tenor and has_digits))

    def _find_label_column(self) -> int | None:
        block = self.block
        if any(tenors.named_tenor(block.header[column]) and self._numbers(column) for column in self._texts):
            return None
        words = [column for column, texts in self._texts.items() if texts and not self._numbers(column)]
        headed = [
            column
            for column, texts in self._texts.items()
            if texts
            and _TENOR_NAME.match(block.header[column])
            and not tenors.named_tenor(block.header[column])
        ]
        spelled = [column for column in words if all(map(tenors.named_tenor, self._texts[column]))]
        named = [c for c in words if block.header[c].casefold() in _LABEL_NAMES and len(self._texts[c]) > 1]
        if headed or spelled:
            column = (headed + spelled)[0]
            # Where all rows have one tenor, the series differ in something else, such as the country.
            lengths = {tenors.named_tenor(text) or text for text in self._texts[column]}
            return named[0] if named and len(lengths) == 1 else column

        def merit(column: int) -> tuple[int, bool]:
            pairs = {(row[block.date_column], row[column]) for row in block.rows}
            return len(pairs), block.header[column].casefold() in _LABEL_NAMES

        best = max(words, key=merit, default=None)
        dates = len({row[block.date_column] for row in block.rows})
        return best if best is not None and merit(best) > (dates, False) else None

    def tenor_unit(self) -> str | None:
        """The unit that a header such as "Tenor (months)" gives to bare numbers."""
        name = "" if self.label_column is None else self.block.header[self.label_column].lower()
        return next((unit for unit in tenors.UNITS if unit[:-1] in name), None)

    def quotes(self, wanted: str | None) -> Iterator[Quote]:
        block = self.block
        for column in self._value_columns(wanted):
            for row in block.rows:
                label = block.name(column) if self.label_column is None else row[self.label_column]
                if not values.is_missing(row[column]):
                    yield Quote(row[block.date_column], label, row[column], row.place)

    def _value_columns(self, wanted: str | None) -> list[int]:
        names = [self.block.name(column) for column in self.numeric]
        if wanted is not None:
            chosen = matching(names, wanted)
            if not chosen:
                raise RateFileError(
                    f"the option column is {wanted!r}, but the columns of numbers are {listed(names)}"
                )
        else:
            chosen = [name for name in names if name.casefold() in _VALUE_NAMES] or names
            if self.label_column is None and any(tenors.named_tenor(name) for name in names):
                chosen = names
        if self.label_column is not None and len(chosen) > 1:
            raise RateFileError(
                f"the columns {listed(chosen)} all hold numbers; choose one with the option column"
            )
        return [column for column, name in zip(self.numeric, names, strict=True) if name in chosen]
