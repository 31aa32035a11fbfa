"""Every printed number beside ours, with a verdict. No result is computed from the printed tables."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from pipeline.comparison.verdicts import TABLES, Case, remark_on_match
from pipeline.job import Job
from shortrates.reporting.printed import Printed


def compare(job: Job, published_path: str, our_path: str) -> Iterator[dict[str, Any]]:
    table = int(Path(published_path).stem.removeprefix("table_"))
    (keys, judge), changes = TABLES[table], job.settings["changes"][str(table)]
    ours, evidence = pd.read_csv(our_path), cache(job.read)
    published = pd.read_csv(published_path, comment="#")
    # The values stay text, because their digits say how closely they can be matched.
    texts = pd.read_csv(published_path, comment="#", dtype=str)
    for (_, row), (_, text) in zip(published.iterrows(), texts.iterrows(), strict=True):
        for column, printed in text.drop(list(keys)).dropna().items():
            case = Case(row[list(keys)].to_dict(), column, Printed(printed), ours, published, evidence)
            if changes:
                computed, finding = None, ("not_compared", f"This run changes {', '.join(changes)}.")
            else:
                computed = case.computed
                finding = ("match", remark_on_match(case)) if case.printed.matches(computed) else judge(case)
            yield {
                "table": table,
                "row": ", ".join(f"{key}={text[key]}" for key in keys),
                "column": column,
                "published": printed,
                "computed": computed,
                "verdict": finding[0],
                "note": finding[1],
            }


def main(job: Job) -> None:
    pairs = zip(job.inputs["published"], job.inputs["tables"], strict=True)
    rows = [row for pair in pairs for row in compare(job, *pair)]
    job.data_kinds.clear()  # the verdict column says which numbers come from substitute data
    job.write_csv("csv", pd.DataFrame(rows))
