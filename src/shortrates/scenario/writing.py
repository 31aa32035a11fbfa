"""One table written in pieces, so that it need not fit in memory."""

from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import TextIO

import pandas as pd

from shortrates.data.files import replacing

_NUMBERS_AT_ONCE = 2**16


def write_pieces(pieces: Iterable[pd.DataFrame], path: Path) -> None:
    """As Parquet or CSV, by the suffix. The file appears only once it is whole."""
    with replacing(path) as scratch:
        if path.suffix.lower() == ".parquet":
            _write_parquet(pieces, scratch)
        else:
            with scratch.open("w", encoding="utf-8", newline="\n") as file:
                write_csv(pieces, file)


def write_csv(pieces: Iterable[pd.DataFrame], file: TextIO) -> None:
    """Numbers only, at full precision. One format string is twice as quick as `DataFrame.to_csv`."""
    for number, piece in enumerate(pieces):
        if not number:
            file.write(",".join(piece.columns) + "\n")
        row = ",".join("%d" if kind.kind == "i" else "%r" for kind in piece.dtypes) + "\n"
        values, rows = piece.to_numpy(float), _NUMBERS_AT_ONCE // piece.shape[1] + 1
        for start in range(0, len(values), rows):
            part = values[start : start + rows]
            file.write(row * len(part) % tuple(part.ravel().tolist()))


def _write_parquet(pieces: Iterable[pd.DataFrame], path: Path) -> None:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise ValueError("Parquet needs pyarrow: install shortrates[parquet], or write a .csv file") from None
    with path.open("wb") as file, ExitStack() as closing:
        writer = None
        for piece in pieces:
            table = pyarrow.Table.from_pandas(piece, preserve_index=False)
            writer = writer or closing.enter_context(
                pyarrow.parquet.ParquetWriter(file, table.schema, use_dictionary=["path", "time"])
            )
            writer.write_table(table)
