"""A workbook's cells, unpacked in a process of its own.

calamine reserves memory for the whole rectangle that a sheet's cells span, and aborts the process if it
gets none. One stray cell can make that rectangle 550 GB. This module is that process's program too, so
it imports nothing heavy.
"""

import contextlib
import datetime
import io
import os
import pickle
import subprocess
import sys
import zipfile
import zlib

from shortrates.data.reading import limits
from shortrates.errors import RateFileError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
#: The cells of each row that is not empty, by the row's number.
Rows = dict[int, list[object]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def read_workbook(content: bytes, only: str | None) -> dict[str, Rows]:
    """Each sheet's rows. Given the name of one sheet, the others are left empty."""
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=pickle.dumps((content, only)),
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "RUST_BACKTRACE": "0"},
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise RateFileError(
            f"the workbook takes over {limits.MAX_WORKBOOK_SECONDS} s to open; {limits.REMEDY}"
        ) from None
    if child.returncode:
        complaint = child.stderr.decode(errors="replace").strip()
        if "memory" in complaint.lower():
            raise _too_large()
        raise _unreadable(complaint.rpartition("\n")[2] or f"status {child.returncode}")
    result = pickle.loads(child.stdout)
    if isinstance(result, RateFileError):
        raise result
    return result


def _too_large() -> RateFileError:
    return RateFileError(
        f"the workbook is over the limit of {limits.MAX_UNPACKED_BYTES // 10**6} MB unpacked, {limits.MAX_CELLS:,} "
        f"cells a sheet or {limits.MAX_WORKBOOK_MEMORY / 1e9:g} GB of memory; delete any stray cell far from the "
        f"table (Ctrl+End goes there), choose one sheet with the option sheet, or {limits.REMEDY}"
    )


def _unreadable(cause: object) -> RateFileError:
    return RateFileError(f"cannot read the workbook ({cause}); save it again as xlsx or CSV")


def _unpack(content: bytes, only: str | None) -> dict[str, Rows]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(content)))
        sheets: dict[str, Rows] = {name: {} for name in workbook.sheet_names}
        for name in sheets if only is None else sheets.keys() & {only}:
            sheet = workbook.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            if (last_row + 1) * (last_column + 1) > limits.MAX_CELLS:
                raise _too_large()
            rows = enumerate(sheet.to_python(skip_empty_area=False), start=1)
            sheets[name] = {
                number: list(map(_plain, row)) for number, row in rows if row.count("") < len(row)
            }
    except (CalamineError, zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        raise _unreadable(error) from error
    return sheets


def _with_errors_as_text(content: bytes) -> bytes:
    """calamine reads #DIV/0! as an empty cell, which would drop a quote silently."""
    if not content.startswith(_ZIP):
        return content
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        raise _too_large()
    with zipfile.ZipFile(result := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            copy.writestr(name, part.replace(b' t="e"', b' t="str"') if "worksheets/" in name else part)
    return result.getvalue()


def _plain(value: object) -> object:
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    return value if isinstance(value, float) else str(value)


def _limit_own_resources() -> None:
    if sys.platform != "win32":
        import resource

        for kind, limit in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, limits.MAX_WORKBOOK_MEMORY)):
            with contextlib.suppress(
                ValueError, OSError
            ):  # a lower limit is in force, or the system has none
                resource.setrlimit(kind, (limit, limit))


if __name__ == "__main__":
    _limit_own_resources()
    try:
        pickle.dump(_unpack(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
    except RateFileError as refusal:
        pickle.dump(refusal, sys.stdout.buffer)
