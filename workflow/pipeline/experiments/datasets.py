"""Whether a data set's source can be reached, which decides between it and a stand-in."""

import json
from pathlib import Path
from typing import Any

from pipeline.engine.paths import data_file, project_file
from shortrates.data.archive import read_catalogue, within_reach
from shortrates.data.datasets import DATASETS, pinned_files


def published_name(settings: dict[str, Any], name: str) -> str | None:
    """The publisher's series that the config chooses for this data set, or None for the pinned archive."""
    source = settings["data"][name]["source"]
    return {"archive": None, "publisher": name}.get(source, source)


def catalogue(settings: dict[str, Any], name: str) -> str:
    """The config's catalogue. One that lists only the sets of `DATASETS` leaves the others to the project's."""
    own = data_file(settings["data"]["catalogue"])
    if (
        name in DATASETS
        or not Path(own).is_file()
        or any(f.dataset == name for f in read_catalogue(Path(own)))
    ):
        return own
    return project_file("config/sources.csv")


def source_answers(settings: dict[str, Any], name: str) -> bool:
    if series := published_name(settings, name):
        from shortrates.data.publishers import publisher_answers

        return publisher_answers(series)
    return within_reach(pinned_files(catalogue(settings, name), name))


def attempt_number(settings: dict[str, Any], name: str, record: Path) -> int:
    """A rule parameter that changes only when a stand-in can now be replaced, which reruns that rule."""
    if not record.is_file():
        return 0
    last = json.loads(record.read_text("utf-8"))
    retry = last["data"] == "simulated" and settings["market_data"] != "simulated"
    return last["attempt"] + (retry and source_answers(settings, name))
