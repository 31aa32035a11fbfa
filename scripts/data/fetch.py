"""One market data set in a common form (dates by series, as decimals), with a record of its origin."""

import contextlib
import json
import pkgutil
import warnings
from pathlib import Path
from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.engine.paths import data_file
from pipeline.engine.records import note_download
from pipeline.experiments.datasets import catalogue, published_name, source_answers
from pipeline.job import Job
from shortrates.data import last_download
from shortrates.data.datasets import pinned_files, read_archive, read_dataset, with_tenor_labels
from shortrates.data.files import checksum
from shortrates.data.http import is_offline
from shortrates.data.periods import period


def from_own_file(name: str, source: dict[str, Any]) -> pd.DataFrame:
    path = Path(data_file(source["file"]))
    frame = read_dataset(name, path, source["reader"])
    print(f"{path}: {frame.attrs['notes'][0]}")
    record = {"file": path.name, "origin": "own file", "sha256": checksum(path)}
    frame.attrs["sources"] = [record | {"unit": frame.attrs["unit"]}]
    return frame


def require_answer(name: str, settings: dict[str, Any]) -> None:
    if settings["market_data"] == "auto" and not source_answers(settings, name):
        raise sr.SourceUnavailableError(
            "SHORTRATES_OFFLINE is set" if is_offline() else "the server did not answer"
        )


def from_publisher(name: str, series: str, settings: dict[str, Any]) -> pd.DataFrame:
    """Snakemake has deleted the earlier result by now, so a failure falls back on the cache."""
    request = series, settings["data"][name]["start"], settings["data"][name]["end"]
    try:
        require_answer(name, settings)
        frame = sr.download(*request)
    except (sr.SourceUnavailableError, ValueError) as error:
        if (kept := last_download.recall(request)) is None:
            raise
        when = kept.attrs["sources"][-1]["fetched"]
        warnings.warn(
            f"kept the download of {when}, as a new one failed: {error}", sr.RateFileWarning, stacklevel=1
        )
        return kept
    with contextlib.suppress(OSError):  # a cache that cannot be written must not cost the data
        last_download.keep(request, frame)
    return frame


def from_source(name: str, settings: dict[str, Any]) -> pd.DataFrame:
    if series := published_name(settings, name):
        frame = from_publisher(name, series, settings)
        note_download(series)
        return frame
    files = pinned_files(catalogue(settings, name), name)
    for pinned in files:  # a wrong checksum must not hide behind another file's absence
        if pinned.local_copy():
            pinned.fetch()
    require_answer(name, settings)
    return read_archive(name, files)


def obtain(name: str, settings: dict[str, Any]) -> tuple[str, pd.DataFrame, str | None]:
    """The kind of data, the data, and the reason for a stand-in."""
    if settings["data"][name]["file"]:
        return "own", from_own_file(name, settings["data"][name]), None
    reason = "the config asks for market_data=simulated"
    if settings["market_data"] != "simulated":
        try:
            return "real", from_source(name, settings), None
        except sr.SourceUnavailableError as error:
            if settings["market_data"] == "real":
                raise sr.SourceUnavailableError(
                    f"{name} is out of reach ({error}). Set SHORTRATES_MIRROR to a folder of its files, "
                    "or use market_data=auto for a marked stand-in"
                ) from error
            reason = str(error)
    # An import statement would make the real data depend on the models that simulate a stand-in.
    stand_in = pkgutil.resolve_name("pipeline.experiments.stand_ins:stand_in")
    return "simulated", stand_in(name, settings["stand_ins"]), reason


def main(job: Job) -> None:
    settings, name = job.settings, job.settings["dataset"]
    source = settings["data"][name]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", sr.RateFileWarning)
        kind, frame, reason = obtain(name, settings)
    messages = [str(warning.message) for warning in caught if warning.category is sr.RateFileWarning]
    for warning in caught:
        print(f"warning: {warning.message}")

    files = frame.attrs.get("sources", [{"origin": "simulated"}])
    frame = period(source["start"], source["end"]).require(with_tenor_labels(frame), f"the {name} data")
    job.data_kinds.add(kind)
    job.write_csv("csv", frame.round(14).reset_index())  # drops the noise of dividing by 100
    record = {"dataset": name, "data": kind, "reason": reason, "attempt": settings["attempt"], "files": files}
    job.write_text("record", json.dumps(record | {"warnings": messages}, indent=1) + "\n")
