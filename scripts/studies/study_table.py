"""A study's results as one tidy table, and its failed points as another."""

import csv
import json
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


def main(job: Job) -> None:
    plan = Plan.read(job.inputs["plan"])
    steps = Store(plan, Path(job.settings["folder"])).folder
    rows: list[dict[str, str]] = []
    failures = []
    for path in job.inputs["batches"]:
        for outcome in json.loads(Path(path).read_text("utf-8")):
            point = {key: shown(value) for key, value in plan.study.point(outcome["point"]).items()}
            point["result"] = outcome["result"]
            if "error" in outcome:
                failures.append(point | {"error": outcome["error"]})
                continue
            # Copied as text: parsing would cost time and the last digit.
            with (steps / outcome["step"] / "csv.csv").open(encoding="utf-8", newline="") as file:
                rows += (point | row for row in csv.DictReader(file))
    heads = [*plan.study.axes, "result"]
    job.write_csv("table", pd.DataFrame(rows) if rows else pd.DataFrame(columns=heads))
    job.write_csv("failures", pd.DataFrame(failures, columns=[*heads, "error"]))
