"""Which existing files a result may replace. Running a command again replaces its result, but never a user's data."""

import re
from pathlib import Path

_FIT = re.compile(rb'"format":\s*"shortrates fit"')
_SAMPLE_BYTES = 2**16
#: Each of our results that has dates or tenors in its rows has one of these headings too.
_RESULT_HEADINGS = {"standard_error", "risk_free_error", "estimate", "heading", "rmse_bp", "probability"}
_TENOR = r"\d+ ?[dwmy]"
_DATE = r"(?:19|20|18)\d\d(?:[-/.]\d\d?[-/.]\d\d?|[-/mq]\d\d?|[01]\d[0-3]\d)|\d\d?[-/. ](?:\d\d?|[a-z]{3,9})[-/. ]\d{2,4}"
_DATED_ROW = re.compile(rf"""(?:^|[,;\t])["']?(?:{_DATE}|{_TENOR})(?![\d.])""", re.IGNORECASE)


def _has_content(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def _sample(path: Path, end: bool = False) -> bytes:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _SAMPLE_BYTES, 0) if end else 0)
        return file.read(_SAMPLE_BYTES)


def is_saved_fit(path: Path) -> bool:
    """Even a damaged one."""
    return _has_content(path) and _sample(path).lstrip()[:1] == b"{" and bool(_FIT.search(path.read_bytes()))


def holds_rates(path: Path) -> bool:
    """Whether it looks like a table of quotes, and like none of our results."""
    if not _has_content(path) or path.suffix.lower() in (".tex", ".md"):
        return False
    sample = _sample(path)
    if sample.startswith(b"PAR1"):  # Parquet names its columns at the end
        return not all(name in _sample(path, end=True) for name in (b"short_rate", b"discount"))
    if sample.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0", b"<stata_dta>")):  # workbooks and Stata files
        return True
    text = sample.replace(b"\0", b"").decode("latin-1")  # as good as UTF-16 for digits
    heading, *rows = text.splitlines()[:200] or [""]
    if _RESULT_HEADINGS & set(heading.split(",")) or heading == "{":
        return False
    if "(%)" in heading or 2 * sum(bool(_DATED_ROW.search(row)) for row in rows) > len(rows):
        return True
    return _reader_finds_dates(sample)


def _reader_finds_dates(sample: bytes) -> bool:
    """It knows many more layouts and languages. It is asked last, since importing it takes longer than a price."""
    from shortrates.data.reading.sheets import has_dates

    if len(sample) == _SAMPLE_BYTES:  # end with a whole line, which in UTF-16 has an even length
        end = sample.rfind(b"\n") + 1
        sample = sample[: end + (end % 2 if sample.startswith(b"\xff\xfe") else 0)]
    return has_dates(sample)


def require_no_data(path: Path) -> None:
    if holds_rates(path):
        raise ValueError(
            f"{path} looks like a file of rates, and would be overwritten; choose another name, or remove it first"
        )


def require_room_for_fit(path: Path) -> None:
    """A fit replaces only another fit."""
    if _has_content(path) and not is_saved_fit(path):
        raise ValueError(
            f"{path} is not a saved fit, and would be overwritten; choose another name, or remove it first"
        )
