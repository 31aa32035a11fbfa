"""The project's market data sets, and their pinned copies. Light enough for the Snakefile."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shortrates.data.archive import PinnedFile, read_catalogue
from shortrates.data.countries import COUNTRY_NAMES

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Dataset:
    #: "curves" by maturity, one "series", or a "table" of named series.
    shape: str
    #: What the reader must be told about the pinned files.
    archive_options: dict[str, Any] = field(default_factory=dict)
    #: Whether labels such as SK or SVK stand for countries, and are replaced by their names.
    country_codes: bool = False


DATASETS = {
    "euribor": Dataset("curves", {"dayfirst": True}),
    "eonia": Dataset("series"),
    "vix": Dataset("series", {"column": "CLOSE", "dayfirst": False}),
    "aaa_curve": Dataset("curves", {"dayfirst": True}),
    "government_yields": Dataset("table"),
    "wibor": Dataset("curves", {"column": "Zamknięcie", "label": "WIBOR_*"}),
}
#: `DATASETS` and `ALL_DATASETS` never grow: the Snakefile in a user's folder from an earlier release makes a rule of
#: each entry of one of them, from that folder's config. A new data set goes into `KNOWN_DATASETS`.
ALL_DATASETS = DATASETS | {
    "fed_funds": Dataset("series"),
    "pre_euro_rates": Dataset("table", country_codes=True),
    "oecd_rates": Dataset("table", {"where": {"FREQUENCY": "M"}}, country_codes=True),
}
KNOWN_DATASETS = ALL_DATASETS | {
    "aaa_short_end": Dataset("curves"),
    # The sheet's last two columns are its authors' own calculations.
    "lira_gaps": Dataset("curves", {"sheet": "data", "maturities": {"column 12": None, "column 13": None}}),
}


def pinned_files(catalogue: str | Path, name: str) -> list[PinnedFile]:
    files = [file for file in read_catalogue(Path(catalogue)) if file.dataset == name]
    if not files:
        raise ValueError(f"{catalogue} lists no file for {name}; add one, or take {name} from another source")
    return files


def read_dataset(name: str, path: Path, options: dict[str, Any]) -> "pd.DataFrame":
    """A file in the shape of this data set."""
    from shortrates.data.reader import read_curves, read_series, read_table

    dataset = KNOWN_DATASETS[name]
    if dataset.shape == "series":
        return read_series(path, **options).to_frame(name)
    frame = (read_curves if dataset.shape == "curves" else read_table)(path, **options)
    return frame.rename(columns=COUNTRY_NAMES) if dataset.country_codes else frame


def read_archive(name: str, files: list[PinnedFile]) -> "pd.DataFrame":
    """The pinned files as one frame. ``attrs["sources"]`` has the origin and checksum of each."""
    import pandas as pd

    frames, records = [], []
    for pinned in files:
        path, origin = pinned.fetch()
        frames.append(read_dataset(name, path, {"unit": "percent", **KNOWN_DATASETS[name].archive_options}))
        facts = {key: value for key, value in vars(pinned).items() if key != "dataset"}
        records.append({**facts, "origin": origin, "unit": "percent"})
    frame = pd.concat(frames).sort_index()
    frame.attrs = {"sources": records}
    return frame


def with_tenor_labels(frame: "pd.DataFrame") -> "pd.DataFrame":
    """Curves with their maturities in order and spelled as tenors, ready to be written. Others are unchanged."""
    from shortrates.data.tenors import tenor_label

    return frame.sort_index(axis=1).rename(columns=tenor_label) if frame.columns.dtype.kind in "fi" else frame
