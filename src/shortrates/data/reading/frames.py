"""Parquet and Stata files. pandas opens them, and they are then read as a text file is."""

import io
import re

import pandas as pd

from shortrates.data.reading import limits
from shortrates.data.reading.text import TextSheet
from shortrates.errors import RateFileError

#: Before Stata 13, a file starts with its version, its byte order and a 1.
_SIGNATURES = {"Parquet": rb"PAR1[\x00-\x1f]", "Stata": rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01"}


def frame_sheet(content: bytes) -> TextSheet | None:
    """None for a file of another kind."""
    kind = next((kind for kind, start in _SIGNATURES.items() if re.match(start, content)), None)
    if kind is None:
        return None
    try:
        frame = _parquet(content) if kind == "Parquet" else _stata(content)
    except (RateFileError, MemoryError):
        raise
    except Exception as error:  # a damaged file fails in many ways
        raise RateFileError(f"cannot read the {kind} file ({error}); save it again, or as CSV") from error
    is_row_number = frame.index.names == [None] and frame.index.dtype.kind in "iu"
    # As text, a rate in single precision is the 3.91 that was typed, and not 3.9100000858.
    sheet = TextSheet(frame.to_csv(sep="\t", index=not is_row_number).encode())
    sheet.noun, sheet.description = "observation", f"a {kind} file"
    sheet.numbers = sheet.numbers - (len(sheet.numbers) - len(frame))
    return sheet


def _parquet(content: bytes) -> pd.DataFrame:
    try:
        from pyarrow.parquet import read_metadata
    except ImportError:
        raise RateFileError(
            "Parquet needs pyarrow: install shortrates[parquet], or save the data as CSV"
        ) from None
    size = read_metadata(io.BytesIO(content))
    limits.require_within(size.num_rows * size.num_columns, limits.MAX_CELLS, "cells")
    return pd.read_parquet(io.BytesIO(content))


def _stata(content: bytes) -> pd.DataFrame:
    """A variable's label, such as "10-year yield", becomes a heading above its name."""
    with pd.read_stata(io.BytesIO(content), iterator=True) as file:
        frame, labels = file.read(), file.variable_labels()
    limits.require_within(frame.size, limits.MAX_CELLS, "cells")
    if any(labels.values()):
        frame.columns = pd.MultiIndex.from_tuples([(labels[name], name) for name in frame])
    return frame
