"""The market data sets: what each is, and whether its source can be reached. Light enough for the Snakefile."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from shortrates.data.archive import PinnedFile, read_catalogue, within_reach


@dataclass(frozen=True)
class Dataset:
    #: "curves" by maturity, one "series", or a "table" of named series.
    shape: str
    #: What the reader must be told about the pinned files.
    archive_options: dict[str, Any] = field(default_factory=dict)


DATASETS = {
    "euribor": Dataset("curves", {"dayfirst": True}),
    "eonia": Dataset("series"),
    "vix": Dataset("series", {"column": "CLOSE", "dayfirst": False}),
    "aaa_curve": Dataset("curves", {"dayfirst": True}),
    "government_yields": Dataset("table"),
    "wibor": Dataset("curves", {"column": "Zamknięcie", "label": "WIBOR_*"}),
}


def pinned_files(catalogue: str, name: str) -> list[PinnedFile]:
    files = [file for file in read_catalogue(Path(catalogue)) if file.dataset == name]
    if not files:
        raise ValueError(f"{catalogue} lists no file for {name}; add one, or set data.{name}.file")
    return files


def source_answers(settings: dict[str, Any], name: str) -> bool:
    return within_reach(pinned_files(settings["data"]["catalogue"], name))


def attempt_number(settings: dict[str, Any], name: str, record: Path) -> int:
    """A rule parameter that changes only when a stand-in can now be replaced, which reruns that rule."""
    if not record.is_file():
        return 0
    last = json.loads(record.read_text("utf-8"))
    retry = last["data"] == "simulated" and settings["market_data"] != "simulated"
    return last["attempt"] + (retry and source_answers(settings, name))
