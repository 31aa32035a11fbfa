"""Making a table fit LaTeX's text width: first break its headings, then shrink the font, then split its columns.

Widths are in em, estimated from Computer Modern. A table is a list of lines of text, with the headings first.
"""

import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

Lines = list[list[str]]
Item = TypeVar("Item")

TEXT_WIDTH, TEXT_HEIGHT = 345, 550  # points, in the class article
PADDING = 3  # points, on each side of a cell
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


def of(text: str) -> float:
    def width(character: str) -> float:
        if character in _WIDTHS:
            return _WIDTHS[character]
        if unicodedata.normalize("NFD", character)[0].isascii():
            return 0.76 if character.isupper() else 0.56
        return 0.62 if ord(character) < 0x2E80 else 4.5  # or it is spelled as its code point

    return sum(map(width, text))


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


def _fit(rooms: list[float], size: str) -> bool:
    return sum(room * _SIZES[size] + 2 * PADDING for room in rooms) <= TEXT_WIDTH


def _room(column: tuple[str, ...], heading_lines: int, longest: float) -> float:
    heading, *cells = column
    words = (word for text in column for word in _words(text))
    room = max([min(max(map(of, cells), default=0), longest), *map(of, words)])
    while len(broken(heading, room)) > heading_lines:
        room += 0.25
    return room


def of_columns(table: Lines, size: str) -> list[float]:
    for longest, heading_lines in itertools.product(_LONGEST_TEXTS, (1, 2, 3)):
        rooms = [_room(column, heading_lines, longest) for column in zip(*table, strict=True)]
        if _fit(rooms, size):
            break
    return rooms


def font_size(tables: list[Lines]) -> str:
    """The largest in which they all fit whole, or else the smallest."""
    fitting = (size for size in _SIZES if all(_fit(of_columns(table, size), size) for table in tables))
    return next(fitting, list(_SIZES)[-1])


def blocks(table: Lines, rooms: list[float], size: str) -> list[list[int]]:
    """The columns of each part of the table, in even parts. Each repeats the leading columns that name the rows."""
    rows, count = table[1:], len(rooms)
    keys = next((n for n in (1, 2, 3) if len({tuple(row[:n]) for row in rows}) == len(rows)), 1)
    keys = min(keys, count - 1)
    for parts in range(1, count - keys + 1):
        cuts = [keys + -(-part * (count - keys) // parts) for part in range(parts + 1)]
        found = [[*range(keys), *range(cuts[part], cuts[part + 1])] for part in range(parts)]
        if all(_fit([rooms[j] for j in columns], size) for columns in found):
            break
    return found


def page_lines(size: str) -> int:
    return int((TEXT_HEIGHT - 40) / (1.13 * _SIZES[size]))  # less the caption


def prose_lines(paragraphs: Sequence[str], size: str) -> int:
    return sum(len(broken(paragraph, TEXT_WIDTH / _SIZES[size])) for paragraph in paragraphs)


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
