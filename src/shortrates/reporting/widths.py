"""Making a table fit its width: break its headings, shrink the font, span both columns, or at last split it.

Widths are in em, estimated from Computer Modern. A table is a list of lines of text, with the headings first.
"""

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from numbers import Real
from typing import TypeVar

Lines = list[list[str]]
Item = TypeVar("Item")

TEXT_HEIGHT = 550  # points, in the class article
_POINTS = 72.27  # in an inch
_WIDEST_COLUMN = 4.0  # inches; a wider text is taken to have one column
STRETCH = 1.1  # of the rows, so that a superscript clears the row above
PADDING, _USUAL_PADDING = 3, 6  # points, on each side of a cell: the least, and where there is room
#: Points an em, or what that amounts to in the 12-point article if that is more.
_SIZES = {"small": 9.7, "footnotesize": 8.85, "scriptsize": 8.0}
_LONGEST_TEXTS = (22, 18, 15, 12)  # a longer cell is set as a paragraph
_KINDS = {
    0.28: ".,:;!'|[]ijl",
    0.34: " -f",
    0.4: "()rstI⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉",
    0.45: "cez",
    0.5: "0123456789*/–ago",
    0.78: "−+×±=<>⁻₋&w",
    1.0: "%m√∞…MW",
}
_WIDTHS = {character: width for width, characters in _KINDS.items() for character in characters}


@dataclass(frozen=True)
class TableLook:
    """The keys of the config's ``tables``.

    ``width`` is that of a column of text, in inches; the default is the text width of the class article. With
    ``span``, a table that is too wide for a column of at most 4 inches spans two of them, as ``table*``.
    """

    width: float = 4.77
    booktabs: bool = False
    span: bool = True

    def __post_init__(self) -> None:
        if not isinstance(self.width, Real) or not 1.5 <= self.width <= 40:
            raise ValueError(f"width must be in inches, from 1.5 to 40, such as 3.3; got {self.width!r}")
        for name in ("booktabs", "span"):
            if not isinstance(getattr(self, name), bool):
                raise ValueError(f"{name} must be true or false; got {getattr(self, name)!r}")


@dataclass(frozen=True)
class Page:
    """The room for one table: a width in points, and the name of a font size."""

    width: float
    size: str
    spans: bool = False

    @property
    def lines(self) -> int:
        return int((TEXT_HEIGHT - 45) / (1.13 * STRETCH * _SIZES[self.size]))  # less the caption


@cache
def _of_character(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.normalize("NFD", character)[0].isascii():
        return 0.76 if character.isupper() else 0.56
    return 0.62 if ord(character) < 0x2E80 else 4.5  # or it is spelled as its code point


def of(text: str) -> float:
    return sum(map(_of_character, text))


def _words(text: str) -> list[str]:
    """An equation such as "y = 1" is one word."""
    return re.findall(r"\S+(?: = \S+)*", text)


def broken(text: str, room: float) -> list[str]:
    lines: list[str] = []
    for word in _words(text):
        if lines and of(f"{lines[-1]} {word}") <= room + 1e-9:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _fit(rooms: list[float], page: Page) -> bool:
    return sum(room * _SIZES[page.size] + 2 * PADDING for room in rooms) <= page.width


def padding(rooms: list[float], page: Page) -> int:
    spare = page.width - sum(rooms) * _SIZES[page.size]
    return max(PADDING, min(_USUAL_PADDING, int(spare / (2 * len(rooms)))))


@lru_cache(maxsize=1024)  # each choice of page and font asks again
def _room(column: tuple[str, ...], heading_lines: int, longest: float) -> float:
    heading, *cells = column
    words = (word for text in column for word in _words(text))
    room = max([min(max(map(of, cells), default=0), longest), *map(of, words)])
    while len(broken(heading, room)) > heading_lines:
        room += 0.25
    return room


def of_columns(table: Lines, page: Page) -> list[float]:
    for longest, heading_lines in itertools.product(_LONGEST_TEXTS, (1, 2, 3)):
        rooms = [_room(column, heading_lines, longest) for column in zip(*table, strict=True)]
        if _fit(rooms, page):
            break
    return rooms


def pages_for(tables: list[Lines], look: TableLook) -> list[Page]:
    """Those whose width they all fit whole, best first, or else the roomiest. Spanning comes before the smallest font."""
    choices = [Page(look.width * _POINTS, size) for size in _SIZES]
    if look.span and look.width <= _WIDEST_COLUMN:
        choices[-1:] = [Page(2 * look.width * _POINTS, size, spans=True) for size in _SIZES]
    fitting = [page for page in choices if all(_fit(of_columns(table, page), page) for table in tables)]
    return [page for page in fitting if page.spans == fitting[0].spans] or choices[-1:]


def blocks(table: Lines, rooms: list[float], page: Page) -> list[list[int]]:
    """The columns of each part of the table, in even parts. Each repeats the leading columns that name the rows."""
    rows, count = table[1:], len(rooms)
    keys = next((n for n in (1, 2, 3) if len({tuple(row[:n]) for row in rows}) == len(rows)), 1)
    keys = min(keys, count - 1)
    for parts in range(1, count - keys + 1):
        cuts = [keys + -(-part * (count - keys) // parts) for part in range(parts + 1)]
        found = [[*range(keys), *range(cuts[part], cuts[part + 1])] for part in range(parts)]
        if all(_fit([rooms[j] for j in columns], page) for columns in found):
            break
    return found


def prose_lines(paragraphs: Sequence[str], page: Page) -> int:
    return sum(len(broken(paragraph, page.width / _SIZES[page.size])) for paragraph in paragraphs)


def pages(items: Iterable[tuple[int, Item]], room: int) -> Iterator[tuple[int, list[Item]]]:
    """Items with their heights, in runs that each fit the room. There is always one run."""
    used = 0
    page: list[Item] = []
    for height, item in items:
        if page and used + height > room:
            yield used, page
            used, page = 0, []
        used += height
        page.append(item)
    yield used, page
