"""The first job of a study: its plan, its market data, and every step that is the same at all points."""

import json
from contextlib import suppress
from pathlib import Path

import pandas as pd

from pipeline.engine.settings import overlap
from pipeline.job import Job
from pipeline.studies.columns import require
from pipeline.studies.plan import Plan
from pipeline.studies.store import Store
from shortrates.data.files import write_text


def columns_of_some_points(plan: Plan, store: Store) -> list[str] | None:
    """From the first and last points, and each scenario. None if a result fails at them all."""
    study, columns = plan.study, []
    for result in study.results:
        steps = []
        for number in sorted({0, study.size - 1, *range(len(study.scenarios))}):
            with suppress(Exception):  # the point's batch will report it
                steps.append(store.build(result, study.settings(number)))
        if not steps:
            return None
        columns += [column for step in steps for column in pd.read_csv(step / "csv.csv", nrows=0)]
    return columns


def main(job: Job) -> None:
    plan, folder = (
        Plan.from_outline(job.settings["outline"], Path(job.settings["file"])),
        Path(job.settings["folder"]),
    )
    store, kinds = Store(plan, folder), set()
    for stale in folder.glob("data/*.json"):
        stale.unlink()
    # Downloads go first. A step counts as using all the code that ran before it in this process.
    for name, recipe in sorted(plan.recipes.items(), key=lambda item: "dataset" not in item[1].extra):
        varies, dataset = bool(plan.varied_keys(name)), recipe.extra.get("dataset")
        for settings in plan.variants(name) if dataset or not varies else ():
            try:
                step = store.build(name, settings)
            except (ValueError, OSError):
                if varies:
                    continue  # the points that need it will report it
                raise
            if dataset:
                record = (step / "record.json").read_text("utf-8")
                write_text(folder / "data" / f"{dataset}.json", record)
                kinds.add(json.loads(record)["data"])
    idle = [key for key in plan.study.varied() if overlap(key, "stand_ins")]
    if idle and kinds and "simulated" not in kinds:
        raise ValueError(
            f"{idle[0]} has no effect while the real data are at hand; set market_data: simulated"
        )
    if job.settings["columns"] and (found := columns_of_some_points(plan, store)):
        require(job.settings["columns"], [*plan.study.axes, "result", *found])
    job.write_text("plan", plan.to_json())
