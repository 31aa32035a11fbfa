"""One market data set in a common form (dates by series, as decimals), with a record of its origin."""

import hashlib
import json
from pathlib import Path
from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.datasets import DATASETS, pinned_files, source_answers
from pipeline.job import Job
from shortrates.data.http import is_offline
from shortrates.data.tenors import tenor_label

Loaded = tuple[pd.DataFrame, list[dict[str, Any]]]


def read(name: str, path: Path, options: dict[str, Any]) -> pd.DataFrame:
    shape = DATASETS[name].shape
    if shape == "series":
        return sr.read_series(path, **options).to_frame(name)
    return (sr.read_curves if shape == "curves" else sr.read_table)(path, **options)


def from_own_file(name: str, source: dict[str, Any]) -> Loaded:
    path = Path(source["file"])
    frame = read(name, path, source["reader"])
    checksum = hashlib.sha256(path.read_bytes()).hexdigest()
    return frame, [{"file": path.name, "origin": "own file", "sha256": checksum, "unit": frame.attrs["unit"]}]


def from_archive(name: str, settings: dict[str, Any]) -> Loaded:
    files = pinned_files(settings["data"]["catalogue"], name)
    for pinned in files:  # a wrong checksum must not hide behind another file's absence
        if pinned.local_copy():
            pinned.fetch()
    if settings["market_data"] == "auto" and not source_answers(settings, name):
        raise sr.SourceUnavailableError(
            "SHORTRATES_OFFLINE is set" if is_offline() else "the server did not answer"
        )
    options = {"unit": "percent", **DATASETS[name].archive_options}
    frames, records = [], []
    for pinned in files:
        path, origin = pinned.fetch()
        frames.append(read(name, path, options))
        facts = {key: value for key, value in vars(pinned).items() if key != "dataset"}
        records.append({**facts, "origin": origin, "unit": options["unit"]})
    return pd.concat(frames).sort_index(), records


def main(job: Job) -> None:
    settings, name = job.settings, job.settings["dataset"]
    source, reason = settings["data"][name], None
    if source["file"]:
        kind, (frame, files) = "own", from_own_file(name, source)
    elif settings["market_data"] == "simulated":
        reason = "the config asks for market_data=simulated"
    else:
        try:
            kind, (frame, files) = "real", from_archive(name, settings)
        except sr.SourceUnavailableError as error:
            if settings["market_data"] == "real":
                raise sr.SourceUnavailableError(
                    f"{name} is out of reach ({error}). Set SHORTRATES_MIRROR to a folder of its files, "
                    "or use market_data=auto for a marked stand-in"
                ) from error
            reason = str(error)
    if reason is not None:
        from pipeline.stand_ins import stand_in

        kind, frame, files = "simulated", stand_in(name, settings["stand_ins"]), [{"origin": "simulated"}]

    if DATASETS[name].shape == "curves":
        frame = frame.sort_index(axis=1).rename(columns=tenor_label)
    job.data_kinds.add(kind)
    job.write_csv("csv", frame.round(14).reset_index())  # drops the noise of dividing by 100
    record = {"dataset": name, "data": kind, "reason": reason, "attempt": settings["attempt"], "files": files}
    job.write_text("record", json.dumps(record, indent=1) + "\n")
