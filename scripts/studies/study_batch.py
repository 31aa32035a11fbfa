"""One batch of a study's points. A point that fails is recorded, and the others go on."""

import json
import traceback
from pathlib import Path

from pipeline.job import Job
from pipeline.studies.plan import Plan
from pipeline.studies.store import Store
from shortrates.code_errors import explained


def main(job: Job) -> None:
    plan = Plan.read(job.inputs["plan"])
    study, store, outcomes = plan.study, Store(plan, Path(job.settings["folder"])), []
    for number in study.batch(int(Path(job.outputs["outcomes"]).stem)):
        settings = study.settings(number)
        for result in study.results:
            try:
                outcome = {"step": store.build(result, settings).name}
            except Exception as error:
                report = explained(error)
                print(report or traceback.format_exc())
                outcome = {"error": " ".join((report or f"{type(error).__name__}: {error}").split())}
            outcomes.append({"point": number, "result": result, **outcome})
    print(f"{store.computed} steps computed; the others were stored")
    job.write_text("outcomes", json.dumps(outcomes))
