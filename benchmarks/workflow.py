"""The pipeline on two cores, in a scratch copy. Without the real data it times the stand-ins."""

import os
import re
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.measure import Row, best_time, timed
from shortrates.data.datasets import KNOWN_DATASETS
from shortrates.project import copy_project

STUDY = """results: [approximation_errors]
set: {approximation_errors.model.gamma: 0.5}
vary: {approximation_errors.model.sigma: {from: 0.01, to: 0.3, points: %d}}
"""


def run(folder, module, *arguments):
    environment = os.environ | {"PYTHONPATH": str(folder / "workflow")}
    if mirror := environment.get("SHORTRATES_MIRROR"):
        environment["SHORTRATES_MIRROR"] = str(Path(mirror).resolve())
    began, command = time.perf_counter(), [sys.executable, "-m", module, *arguments, "--cores", "2"]
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return time.perf_counter() - began


def rows():
    with tempfile.TemporaryDirectory() as scratch:
        project, empty = Path(scratch, "project"), Path(scratch, "empty")
        copy_project(project)
        build = partial(run, project, "pipeline.engine.launch")
        build(
            *(f"data_{name}" for name in KNOWN_DATASETS), "--config", "outdir=warm"
        )  # fills the cache of downloads
        seconds = build()
        logs = "".join(path.read_text("utf-8") for path in project.glob("results/logs/*.log"))
        jobs = [
            (float(taken), int(size)) for taken, size in re.findall(r"Took ([\d.]+) s and (\d+) MB", logs)
        ]
        half, largest = sum(taken for taken, _ in jobs) / 2, max(size for _, size in jobs)
        yield Row(
            "Full rebuild",
            timed(seconds),
            f"half its {len(jobs)} jobs' time: {timed(half)}",
            seconds / half,
            at_most=1.3,
        )
        yield Row("Its largest job", f"{largest} MB", "the aim: 1 GB", largest / 1000, at_most=1)

        empty.mkdir()
        (empty / "Snakefile").write_text("rule all:\n    input: []\n")
        idle, bare = best_time(build, 8)[0], best_time(partial(run, empty, "snakemake"), 8)[0]
        yield Row(
            "A run with nothing to do",
            timed(idle),
            f"an empty workflow: {timed(bare)}",
            idle / bare,
            at_most=2,
        )

        studies = []
        for points in (1000, 4000):
            (project / f"config/studies/n{points}.yaml").write_text(STUDY % points)
            studies.append(build(f"study_n{points}"))
        yield Row(
            "A study of 1,000 cheap points",
            timed(studies[0]),
            "the limit: 120 s",
            studies[0] / 120,
            at_most=1,
        )
        yield Row(
            "A study of 4,000",
            timed(studies[1]),
            f"1,000 points: {timed(studies[0])}",
            studies[1] / studies[0],
            at_most=4,
        )
