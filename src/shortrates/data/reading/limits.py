"""The limits on a file's size. Each is checked before the memory that it guards is asked for."""

from shortrates.errors import RateFileError

MAX_FILE_BYTES = 150_000_000
MAX_ROWS = 5_000_000
MAX_UNDATED_ROWS = 50_000
MAX_BROKEN_LINES = 200_000
MAX_COLUMNS = 100_000  # more than the days of 1900 to 2099
MAX_SERIES = 30_000  # within the 16 bits by which a long table is sorted
MAX_CELLS = 20_000_000
#: For what no library parses as numbers, such as a table with its dates in columns. Up to
#: `SMALL_FILE_BYTES`, the file's size bounds the memory that such cells take, and `MAX_CELLS` holds.
MAX_TEXT_CELLS = 5_000_000
SMALL_FILE_BYTES = 50_000_000
#: A workbook is compressed, so its contents have limits of their own.
MAX_UNPACKED_BYTES = 250_000_000
MAX_WORKBOOK_MEMORY = 1_200_000_000
MAX_WORKBOOK_SECONDS = 120

REMEDY = "keep only the dates and tenors you need"


def require_within(count: int, limit: int, what: str, whose: str = "the table") -> None:
    if count > limit:
        raise RateFileError(f"{whose} has {count:,} {what}, over the limit of {limit:,}; {REMEDY}")
