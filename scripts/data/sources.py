"""The origin and checksum of every file behind the market data."""

import json
from pathlib import Path

import pandas as pd

from pipeline.job import Job

COLUMNS = ["dataset", "data", "file", "origin", "unit", "publisher", "terms", "url", "sha256", "fetched"]


def main(job: Job) -> None:
    records = [json.loads(Path(path).read_text("utf-8")) for path in job.inputs["records"]]
    rows = [{**record, **file} for record in records for file in record["files"]]
    job.write_csv("csv", pd.DataFrame(rows).reindex(columns=COLUMNS))
