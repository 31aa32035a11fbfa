"""The first job of a study: its plan, its market data, and every step that is the same at all points."""

from pathlib import Path

from pipeline.job import Job
from pipeline.studies.plan import Plan
from pipeline.studies.store import Store
from shortrates.data.files import write_text


def main(job: Job) -> None:
    plan, folder = (
        Plan.from_outline(job.settings["outline"], Path(job.settings["file"])),
        Path(job.settings["folder"]),
    )
    store = Store(plan, folder)
    for stale in folder.glob("data/*.json"):
        stale.unlink()
    for name, recipe in plan.recipes.items():
        varies, dataset = bool(plan.varied_keys(name)), recipe.extra.get("dataset")
        for settings in plan.variants(name) if dataset or not varies else ():
            try:
                step = store.build(name, settings)
            except (ValueError, OSError):
                if varies:
                    continue  # the points that need it will report it
                raise
            if dataset:
                write_text(folder / "data" / f"{dataset}.json", (step / "record.json").read_text("utf-8"))
    job.write_text("plan", plan.to_json())
