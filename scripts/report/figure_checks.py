"""A verdict on what the survey says of each figure."""

from dataclasses import asdict
from pathlib import Path

import pandas as pd

from pipeline.comparison.figure_checks import judged
from pipeline.job import Job


def main(job: Job) -> None:
    rows = []
    for path in job.inputs["figures"]:
        figure = int(Path(path).stem.removeprefix("figure_"))
        source = Job({}, {"csv": path}, {})  # its own, since each figure has its own kind of data
        frame, changes = source.read("csv"), job.settings["changes"].get(str(figure), [])
        claims = judged(figure, frame, job.settings, source.data_kinds, changes)
        rows += [{"figure": figure, **asdict(claim)} for claim in claims]
    job.write_csv("csv", pd.DataFrame(rows))
