"""The first job of a study: its plan, its market data, the steps that all points share, and a trial of a few."""

import json
from pathlib import Path

from pipeline.engine.settings import ConfigError, overlap
from pipeline.job import Job
from pipeline.studies import trial
from pipeline.studies.columns import plain_errors, require
from pipeline.studies.plan import Plan
from pipeline.studies.store import Store
from shortrates.data.files import write_text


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
    if any(job.settings["columns"].values()) and (found := trial.columns_found(store)):
        with plain_errors(job):
            for section, names in job.settings["columns"].items():
                require(names, [*plan.study.axes, "result", *found], section)
    if not plan.study.allow_idle and (axis := next(trial.idle_axes(store), None)):
        with plain_errors(job):
            raise ConfigError(
                f"{axis} changes no number of {', '.join(plan.study.results)} at the points tried; "
                "remove it from the study, or add allow_idle: true to run it anyway"
            )
    print(f"{store.computed} steps computed")
    job.write_text("plan", plan.to_json())
