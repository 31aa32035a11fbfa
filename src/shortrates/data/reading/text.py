"""A text file as a sheet: its encoding, its separator and its lines. pandas parses the body."""

import codecs
import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from shortrates.data.reading import limits, values
from shortrates.data.reading.cells import Cells, Indices, Sheet, cell_text, padded
from shortrates.errors import RateFileError

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_SAMPLE_LINES, _SAMPLE_BYTES = 200, 500_000
_BLOCK_BYTES = 2**17
_MOST_SHARED_TEXTS = 200_000
#: Fewer are not worth a thread, and more would cost too much memory, since the halves are joined by a copy.
_CELLS_FOR_TWO_THREADS = range(500_000, 10_000_000)
#: Beyond this, pandas parses in pieces and joins them, which is slower and needs less memory.
_MOST_CELLS_AT_ONCE = 2_000_000
_DECIMALS = re.compile(r"[-+]?\d+(?:[.,](\d*))? ?%?")
_FEWEST_ALIKE, _LINES_COMPARED = 5, 50
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class TextSheet(Sheet):
    noun = "line"

    def __init__(self, content: bytes, encoding: str | None = None) -> None:
        self._texts: dict[str, str] = {}
        self._is_large = len(content) > limits.SMALL_FILE_BYTES
        content, found = _as_utf8(content, encoding)
        self.guessed_letters = encoding is None and found == "cp1252"
        if b"\r" in content:
            content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self._ends_open = not content.endswith(b"\n")
        self._content = content + b"\n" if self._ends_open else content
        sample = content[:_SAMPLE_BYTES].decode(errors="ignore")
        if re.match(r"\s*<(!doctype|html|\?xml|table|head|body)", sample, re.IGNORECASE):
            raise RateFileError("this is a web page or XML, not a table; save the data as CSV or xlsx")
        self._separator = _separator(sample)
        self.hides_gaps = self._separator == " "
        self.description = (
            f"{found.removesuffix('-sig')} text, separated by {_SEPARATORS.get(self._separator, 'spaces')}"
        )

        ends = self._positions("\n", limits.MAX_ROWS, "lines") + 1
        self.numbers = self._first_lines(ends)
        self._bounds = np.append(0, ends)[np.append(self.numbers - 1, len(ends))]
        # Separators within quotation marks count too, so these widths are upper bounds.
        separators = _count_before(self._content, self._separator, self._bounds)
        limits.require_within(int(separators[-1]), limits.MAX_CELLS, "cells", "the file")
        self._widths = np.diff(separators) + 1
        self.shown = np.flatnonzero(np.diff(self._bounds) > self._widths)
        self._widest(np.arange(len(self._widths)), limits.MAX_COLUMNS)

    def _positions(self, mark: str, limit: int, what: str) -> Indices:
        parts, total = [], 0
        for number, found in enumerate(_marked(self._content, mark)):
            places = np.flatnonzero(found)
            if (total := total + len(places)) <= limit:
                parts.append(places + number * _BLOCK_BYTES)
        limits.require_within(total, limit, what, "the file")
        return np.concatenate(parts)

    def _widest(self, indices: Indices, limit: int) -> int:
        index = indices[self._widths[indices].argmax()]
        limits.require_within(self._widths[index], limit, "columns", f"line {self.numbers[index]}")
        return int(self._widths[index])

    def _first_lines(self, ends: Indices) -> Indices:
        """The line on which each row starts. A quoted cell can hold line breaks."""
        starts_row = np.ones(len(ends), dtype=bool)
        if b'"' in self._content:
            marks = self._positions('"', 2 * limits.MAX_CELLS, "quotation marks")
            unpaired = np.flatnonzero(np.diff(np.searchsorted(marks, ends), prepend=0) % 2)
            limits.require_within(
                len(unpaired), limits.MAX_BROKEN_LINES, "lines with an open quotation mark", "the file"
            )
            for line in unpaired.tolist():
                if starts_row[line]:
                    starts_row[line + 1 : line + self._lines_in_row(line, ends)] = False
        return np.flatnonzero(starts_row) + 1

    def _lines_in_row(self, first: int, ends: Indices) -> int:
        lines = (self._content[ends[i - 1] if i else 0 : ends[i]].decode() for i in range(first, len(ends)))
        reader = csv.reader(lines, delimiter=self._separator, skipinitialspace=True)
        try:
            # Only a stray quote puts several lines of digits and separators into one cell.
            if any(re.search(r"\n\d[\d./-]{5,}[\t;|,]", cell) for cell in next(reader)):
                raise csv.Error("a quotation mark is never closed")
        except csv.Error as error:
            raise _invalid(first + 1, error) from error
        return reader.line_num

    def _cells(self, index: int) -> list[str]:
        text = self._content[self._bounds[index] : self._bounds[index + 1]].decode()
        try:
            cells = next(csv.reader([text], delimiter=self._separator, skipinitialspace=True))
        except csv.Error as error:
            raise _invalid(self.numbers[index], error) from error
        # Quotes repeat, so sharing their texts saves most of the memory of a table that is held as text.
        if len(self._texts) > _MOST_SHARED_TEXTS:
            self._texts.clear()
        cells = list(map(str.strip if text.isascii() and "'" not in text else cell_text, cells))
        return list(map(self._texts.setdefault, cells, cells))

    def cut_number(self) -> str | None:
        """Many sound files lack the last line break, and many drop trailing zeros.

        So a short last number is evidence only under numbers that are padded to one length.
        """
        last = len(self.numbers) - 1
        if not self._ends_open or last not in self.shown[-1:]:
            return None
        *before, text = self._cells(last)
        if not (own := _DECIMALS.fullmatch(text)):
            return None
        rows = map(self._cells, self.shown[-1 - _LINES_COMPARED : -1])
        numbers = (_DECIMALS.fullmatch(row[len(before)]) for row in rows if len(row) > len(before))
        above = [number[1] or "" for number in numbers if number]
        padded_alike = len(set(map(len, above))) == 1 and any(digits.endswith("0") for digits in above)
        is_short = padded_alike and len(above) >= _FEWEST_ALIKE and len(own[1] or "") < len(above[0])
        return text if is_short else None

    def require_room_for_text(self, what: str) -> None:
        cells = len(self.shown) * int(self._widths[self.shown].max(initial=0))
        limits.require_within(cells, limits.MAX_CELLS, "cells")
        if self._is_large:
            whose = f"this file of over {limits.SMALL_FILE_BYTES // 10**6} MB"
            limits.require_within(cells, limits.MAX_TEXT_CELLS, what, whose)

    def _columns(self, indices: Indices, as_text: Collection[int]) -> list[Cells]:
        first, rows = indices[0], indices[-1] + 1 - indices[0]
        width = self._widest(np.arange(first, first + rows), limits.MAX_SERIES)
        limits.require_within(rows * width, limits.MAX_CELLS, "cells")
        sample = "\n".join(cell for row in self.head if row.index >= first for cell in row.cells[:50])
        commas, points = (len(re.findall(rf"(?m)^-?\d+{mark}\d+$", sample)) for mark in (",", r"\."))
        if sample.count("%") > commas + points:
            self.require_room_for_text("cells with percent signs")
            as_text = range(width)  # as Arrow's strings they would be copied twice
        has_spaces = self._content.find(b" ", self._bounds[first]) >= 0  # skipping them halves pandas' speed

        def parsed(start: int, end: int) -> list[Cells] | None:
            source = io.BytesIO(self._content)
            source.seek(self._bounds[start])
            try:
                frame = pd.read_csv(
                    source, sep=self._separator, names=range(width), nrows=end - start, skipinitialspace=has_spaces,
                    skip_blank_lines=False, decimal="," if commas > points else ".", keep_default_na=False,
                    na_values=values.USUAL_MISSING, dtype=dict.fromkeys(as_text, object),
                    low_memory=rows * width > _MOST_CELLS_AT_ONCE,
                )  # fmt: skip
            except (pd.errors.ParserError, OverflowError) as error:
                if "out of memory" in str(error):
                    raise MemoryError from error
                return None
            columns = [
                np.asarray(each, float if each.dtype.kind in "fi" else object) for _, each in frame.items()
            ]
            return columns if len(frame) == end - start else None

        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):  # `Column` sorts them
            columns = _in_halves(parsed, first, first + rows, int(rows * width) in _CELLS_FOR_TWO_THREADS)
        if columns is None:  # pandas gives up on some ragged files
            self.require_room_for_text("cells in ragged lines")
            return list(padded([self._cells(index) for index in indices]).T)
        return columns if len(indices) == rows else [column[indices - first] for column in columns]


def _in_halves(
    parsed: Callable[[int, int], list[Cells] | None], start: int, end: int, worthwhile: bool
) -> list[Cells] | None:
    """pandas shares out only a whole file among threads, and we give it a part."""
    if not worthwhile:
        return parsed(start, end)
    with ThreadPoolExecutor(1) as pool:
        later = pool.submit(parsed, (start + end) // 2, end)
        upper, lower = parsed(start, (start + end) // 2), later.result()
    return upper and lower and [np.concatenate(pair) for pair in zip(upper, lower, strict=True)]


def _marked(content: bytes, mark: str) -> Iterator[NDArray[np.bool_]]:
    """Which bytes are the mark, in blocks that stay in the processor's cache."""
    codes = np.frombuffer(content, np.uint8)
    return (codes[start : start + _BLOCK_BYTES] == ord(mark) for start in range(0, len(codes), _BLOCK_BYTES))


def _count_before(content: bytes, mark: str, places: Indices) -> Indices:
    """How often the mark stands before each place. It counts 64 bytes at a time, since there are millions."""
    bits = np.concatenate([np.packbits(found, bitorder="little") for found in _marked(content, mark)])
    words = np.pad(bits, (0, 8 - len(bits) % 8)).view("<u8")
    word, rest = np.divmod(places, 64)
    whole = np.append(0, np.cumsum(np.bitwise_count(words), dtype=np.int64))
    return whole[word] + np.bitwise_count(words[word] & ((1 << rest.astype(np.uint64)) - 1))


def _invalid(line: int, error: csv.Error) -> RateFileError:
    return RateFileError(f"line {line} is not valid CSV ({error}); repair that line")


def _as_utf8(content: bytes, encoding: str | None) -> tuple[bytes, str]:
    """The content in UTF-8, and the name of the encoding that it had."""
    encoding = encoding or next((name for bom, name in _BOMS if content.startswith(bom)), None)
    head = content[:400]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-be" if head[0] == 0 else "utf-16-le"
    if encoding is None and _is_japanese(content[:_SAMPLE_BYTES]):
        encoding = "cp932"
    try:
        if encoding or not content.isascii():
            content = content.decode(encoding or "utf-8").replace("\ufeff", "").encode()
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise RateFileError(
                f"the file is not {encoding} text ({error}); set the option encoding"
            ) from error
        # Dates and numbers are the same in every one-byte code page. Only the letters of names depend on it.
        content, encoding = content.decode("cp1252", errors="replace").encode(), "cp1252"
    if b"\0" in content:
        raise RateFileError("this is a binary file of an unknown kind; save the data as CSV or xlsx")
    return content, encoding or "utf-8"


def _is_japanese(sample: bytes) -> bool:
    """A number of years in Shift JIS. No letter of UTF-8 starts with that byte."""
    return not sample.isascii() and re.search(rb"[,\t\n\"]\d+\x94N[\d,\t\r\n\"]", sample) is not None


def _separator(text: str) -> str:
    """The first separator that most lines hold. The comma comes last, as it may be a decimal mark."""
    lines = [
        re.sub(r'"[^"]*"', "", line).strip(" ") for line in text.split("\n", _SAMPLE_LINES)[:-1] or [text]
    ]
    lines = [line for line in lines if re.search(r"\d", line)] or lines
    present = Counter(mark for line in lines for mark in _SEPARATORS if mark in line)
    most = max(present.values(), default=0)
    return next((mark for mark in _SEPARATORS if present[mark] > most / 2), " " if not most else ",")
