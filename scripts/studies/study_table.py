"""A study's results as one tidy table, and its failed points as another."""

import csv
import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from pipeline.job import Job
from pipeline.studies.plan import Plan
from pipeline.studies.store import Store


def shown(value: Any) -> str:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    return value if isinstance(value, str) else "none" if value is None else json.dumps(value)


def idle_axes(axes: list[str], numbers: dict[tuple[str, ...], int]) -> Iterator[str]:
    """A result may be handed a key and not use it with the other settings as they are."""
    for place, axis in enumerate(axes):
        along = defaultdict(list)
        for point, fingerprint in numbers.items():
            along[point[:place], point[place + 1 :]].append(fingerprint)
        if any(len(line) > 1 for line in along.values()) and all(
            len(set(line)) == 1 for line in along.values()
        ):
            yield axis


def main(job: Job) -> None:
    plan = Plan.read(job.inputs["plan"])
    steps = Store(plan, Path(job.settings["folder"])).folder
    rows: list[dict[str, str]] = []
    failures, numbers = [], {}
    for path in job.inputs["batches"]:
        for outcome in json.loads(Path(path).read_text("utf-8")):
            point = {key: shown(value) for key, value in plan.study.point(outcome["point"]).items()}
            point["result"] = outcome["result"]
            if "error" in outcome:
                failures.append(point | {"error": outcome["error"]})
                continue
            # Copied as text: parsing would cost time and the last digit.
            with (steps / outcome["step"] / "csv.csv").open(encoding="utf-8", newline="") as file:
                own = list(csv.DictReader(file))
            rows += (point | row for row in own)
            numbers[tuple(point.values())] = hash(repr(own))
    heads = [*plan.study.axes, "result"]
    job.write_csv("table", pd.DataFrame(rows) if rows else pd.DataFrame(columns=heads))
    notes = (f"WARNING: {axis} changed no number of this study.\n" for axis in idle_axes(heads[:-1], numbers))
    job.write_text("notes", "".join(notes))
    job.write_csv("failures", pd.DataFrame(failures, columns=[*heads, "error"]))
