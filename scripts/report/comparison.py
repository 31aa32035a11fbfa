"""Every printed number beside ours, with a verdict."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from pipeline.comparison.cells import read_cells
from pipeline.comparison.verdicts import JUDGES, Finding, finding
from pipeline.engine.settings import read_yaml
from pipeline.job import Job


def compare(job: Job, published_path: str, our_path: str) -> Iterator[dict[str, Any]]:
    table = int(Path(published_path).stem.removeprefix("table_"))
    cells, changes = read_cells(published_path, JUDGES[table].keys), job.settings["changes"][str(table)]
    surveys = read_yaml(Path(job.inputs["survey_settings"]))[table]
    judge = None if changes else JUDGES[table](pd.read_csv(our_path), surveys, cells)
    skipped = Finding("not_compared", f"This run changes {', '.join(changes)}.", "other parameters")
    for cell in cells:
        yield {
            "table": table,
            "row": cell.row,
            "column": cell.column,
            "published": cell.printed.text,
            "computed": judge.computed(cell) if judge else None,
            **asdict(finding(judge, cell, cells) if judge else skipped),
            "as_captioned": judge.as_captioned(cell) if judge else None,
        }


def main(job: Job) -> None:
    pairs = zip(job.inputs["published"], job.inputs["tables"], strict=True)
    job.write_csv("csv", pd.DataFrame([row for pair in pairs for row in compare(job, *pair)]))
