"""From a file's bytes to rows of trimmed text cells."""

import codecs
import csv
import datetime
import io
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from shortrates.errors import RateFileError

MAX_FILE_BYTES = 50_000_000
#: A workbook is compressed, so its contents have limits of their own.
MAX_UNPACKED_BYTES = 250_000_000
MAX_CELLS = 20_000_000

_SEPARATORS = "\t;|,"
_SAMPLE_LINES = 200
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Row:
    place: str  # "line 3", for messages
    cells: list[str]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def read_sheets(path: Path, encoding: str | None) -> dict[str, list[Row]]:
    """The non-empty rows of each sheet. A text file is one sheet, with an empty name."""
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > MAX_FILE_BYTES
            content = b"" if too_large else file.read(MAX_FILE_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise RateFileError(f"cannot open the file ({error.strerror}); check its path") from error
    if too_large or len(content) > MAX_FILE_BYTES:
        raise RateFileError(
            f"the file is over the limit of {MAX_FILE_BYTES // 10**6} MB; keep only the dates and tenors you need"
        )
    return _workbook(content) if content.startswith((_ZIP, _OLE)) else {"": text_rows(content, encoding)}


def text_rows(content: bytes, encoding: str | None = None) -> list[Row]:
    text = re.sub(r"\r\n?", "\n", _decode(content, encoding))
    if re.match(r"\s*<(!doctype|html|\?xml|table|head|body)", text, re.IGNORECASE):
        raise RateFileError("this is a web page or XML, not a table; save the data as CSV or xlsx")
    reader = csv.reader(io.StringIO(text), delimiter=_separator(text), skipinitialspace=True)
    rows, start = [], 1
    try:
        for cells in reader:
            # Only a stray quote puts several lines of digits and separators into one cell.
            if reader.line_num > start and any(re.search(r"\n\d[\d./-]{5,}[\t;|,]", c) for c in cells):
                raise csv.Error("a quotation mark is never closed")
            rows.append(Row(f"line {start}", [_clean(cell) for cell in cells]))
            start = reader.line_num + 1
    except csv.Error as error:
        raise RateFileError(f"line {start} is not valid CSV ({error}); repair that line") from error
    return [row for row in rows if any(row.cells)]


def _decode(content: bytes, encoding: str | None) -> str:
    encoding = encoding or next((name for bom, name in _BOMS if content.startswith(bom)), None)
    head = content[:400]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-be" if head[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise RateFileError(
                f"the file is not {encoding} text ({error}); set the option encoding"
            ) from error
        # Dates and numbers are the same in every one-byte code page. Only the letters of names depend on it.
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise RateFileError("this is a binary file of an unknown kind; save the data as CSV or xlsx")
    return text.replace("\ufeff", "")


def _separator(text: str) -> str:
    """The first separator that most lines hold. The comma comes last, as it may be a decimal mark."""
    lines = [
        re.sub(r'"[^"]*"', "", line).strip(" ") for line in text.split("\n", _SAMPLE_LINES)[:-1] or [text]
    ]
    lines = [line for line in lines if re.search(r"\d", line)] or lines
    present = Counter(mark for line in lines for mark in _SEPARATORS if mark in line)
    most = max(present.values(), default=0)
    return next((mark for mark in _SEPARATORS if present[mark] > most / 2), " " if not most else ",")


def _clean(cell: str) -> str:
    if not cell.isascii():
        cell = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", cell)).replace("\u200b", "")
    return cell.strip()


def _workbook(content: bytes) -> dict[str, list[Row]]:
    from python_calamine import CalamineError, CalamineWorkbook

    too_large = RateFileError(
        f"the workbook is over the limit of {MAX_UNPACKED_BYTES // 10**6} MB unpacked or {MAX_CELLS:,} cells "
        "a sheet; keep only the sheet, dates and tenors you need"
    )
    try:
        if content.startswith(_ZIP):
            archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise too_large
            content = _with_errors_as_text(archive)
        workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(content)), {}
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            if sheet.height * sheet.width > MAX_CELLS:
                raise too_large
            values = enumerate(sheet.to_python(skip_empty_area=False), start=1)
            rows = (Row(f"row {number}", [_cell_text(value) for value in row]) for number, row in values)
            sheets[name] = [row for row in rows if any(row.cells)]
    except (CalamineError, zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        raise RateFileError(f"cannot read the workbook ({error}); save it again as xlsx or CSV") from error
    return sheets


def _with_errors_as_text(archive: zipfile.ZipFile) -> bytes:
    """calamine reads #DIV/0! as an empty cell, which would drop a quote silently."""
    with zipfile.ZipFile(result := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            copy.writestr(name, part.replace(b' t="e"', b' t="str"') if "worksheets/" in name else part)
    return result.getvalue()


def _cell_text(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    return f"{value:.15g}" if isinstance(value, float) else _clean(str(value))
