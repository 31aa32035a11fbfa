"""A study's results as one tidy table, and its failed points as another."""

import csv
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from pipeline.job import Job
from pipeline.studies.definition import shown
from pipeline.studies.plan import Plan
from pipeline.studies.store import Store
from shortrates.reporting.tables import to_csv


def write(job: Job, name: str, frame: pd.DataFrame) -> None:
    """A name such as +100bp stays as it is: with neither brackets nor operators, a spreadsheet can run nothing."""
    job.write_text(name, re.sub(r"(?m)(?:^|(?<=,))'(?=[-+][\w .%]*(?:,|$))", "", to_csv(frame)))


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
    write(job, "table", pd.DataFrame(rows) if rows else pd.DataFrame(columns=heads))
    notes = (f"WARNING: {axis} changed no number of this study.\n" for axis in idle_axes(heads[:-1], numbers))
    job.write_text("notes", "".join(notes))
    write(job, "failures", pd.DataFrame(failures, columns=[*heads, "error"]))
