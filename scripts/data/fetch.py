"""One market data set in a common form (dates by series, as decimals), with a record of its origin."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.engine.paths import data_file
from pipeline.experiments.datasets import catalogue, published_name, source_answers
from pipeline.job import Job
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


def from_source(name: str, settings: dict[str, Any]) -> pd.DataFrame:
    series, source = published_name(settings, name), settings["data"][name]
    files = [] if series else pinned_files(catalogue(settings, name), name)
    for pinned in files:  # a wrong checksum must not hide behind another file's absence
        if pinned.local_copy():
            pinned.fetch()
    if settings["market_data"] == "auto" and not source_answers(settings, name):
        raise sr.SourceUnavailableError(
            "SHORTRATES_OFFLINE is set" if is_offline() else "the server did not answer"
        )
    return sr.download(series, source["start"], source["end"]) if series else read_archive(name, files)


def main(job: Job) -> None:
    settings, name = job.settings, job.settings["dataset"]
    source, reason = settings["data"][name], None
    if source["file"]:
        kind, frame = "own", from_own_file(name, source)
    elif settings["market_data"] == "simulated":
        reason = "the config asks for market_data=simulated"
    else:
        try:
            kind, frame = "real", from_source(name, settings)
        except sr.SourceUnavailableError as error:
            if settings["market_data"] == "real":
                raise sr.SourceUnavailableError(
                    f"{name} is out of reach ({error}). Set SHORTRATES_MIRROR to a folder of its files, "
                    "or use market_data=auto for a marked stand-in"
                ) from error
            reason = str(error)
    if reason is not None:
        from pipeline.experiments.stand_ins import stand_in

        kind, frame = "simulated", stand_in(name, settings["stand_ins"])

    files = frame.attrs.get("sources", [{"origin": "simulated"}])
    frame = period(source["start"], source["end"]).require(with_tenor_labels(frame), f"the {name} data")
    job.data_kinds.add(kind)
    job.write_csv("csv", frame.round(14).reset_index())  # drops the noise of dividing by 100
    record = {"dataset": name, "data": kind, "reason": reason, "attempt": settings["attempt"], "files": files}
    job.write_text("record", json.dumps(record, indent=1) + "\n")
