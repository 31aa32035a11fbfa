"""The last good download of each request, kept in the cache to outlast a failed one."""

import hashlib
import json
from pathlib import Path

import pandas as pd

from shortrates.data.archive import cache_directory
from shortrates.data.files import write_text


def _path(request: object) -> Path:
    return cache_directory() / "published" / f"{hashlib.sha256(repr(request).encode()).hexdigest()}.json"


def keep(request: object, frame: pd.DataFrame) -> None:
    record = {
        "dates": list(frame.index.strftime("%Y-%m-%d")),
        "columns": frame.columns.tolist(),
        "rates": frame.to_numpy().tolist(),
        "sources": frame.attrs["sources"],
    }
    write_text(_path(request), json.dumps(record))


def recall(request: object) -> pd.DataFrame | None:
    """None if nothing sound is kept."""
    try:
        record = json.loads(_path(request).read_text("utf-8"))
        frame = pd.DataFrame(
            record["rates"], pd.DatetimeIndex(record["dates"], name="date"), record["columns"]
        )
        frame.attrs["sources"] = [source | {"origin": "cache"} for source in record["sources"]]
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return frame
