"""A build as a whole: its environment, its lock, and its last lines."""

import csv
import json
import os
import shutil
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from pipeline.engine.paths import ROOT

_DEEPEST_FOLDER = 4  # studies/NAME/work/steps


class Build:
    #: The build that the Snakefile last set up, for `pipeline.engine.launch`.
    current: "Build | None" = None
    #: Whether the caller prints the summary. Snakemake calls no hook when there is nothing to do.
    summarised_by_caller = False

    def __init__(self, outdir: str) -> None:
        self.outdir = Path(outdir)
        #: The folder of each study that this run was asked for.
        self.studies: dict[str, Path] = {}
        Build.current = self
        # Jobs must run in this Python, whether or not its environment was activated.
        for name, first in (("PATH", Path(sys.executable).parent), ("PYTHONPATH", ROOT / "workflow")):
            os.environ[name] = os.pathsep.join(filter(None, [str(first), os.environ.get(name)]))

    def start(self) -> None:
        """Lock the output folder until this process ends, however it ends, and sweep up after a kill."""
        import filelock

        self.outdir.mkdir(parents=True, exist_ok=True)
        self._lock = filelock.FileLock(self.outdir / ".lock")
        try:
            self._lock.acquire(blocking=False)
        except filelock.Timeout:
            sys.exit(f"Another build is writing to {self.outdir}. Wait for it, or choose another outdir.")
        # Not rglob, which would enter each of a study's thousands of stored steps.
        patterns = ("*/" * depth + ".*.partial.*" for depth in range(_DEEPEST_FOLDER + 1))
        for scratch in [path for pattern in patterns for path in self.outdir.glob(pattern)]:
            if scratch.is_dir():
                shutil.rmtree(scratch)
            else:
                scratch.unlink(missing_ok=True)

    def finish(self) -> None:
        if not Build.summarised_by_caller:
            print(self.summary(), file=sys.stderr)

    def summary(self) -> str:
        studies = [line for item in self.studies.items() for line in _study_summary(*item)]
        only_studies = studies and not (self.outdir / "logs").is_dir()
        return "\n".join(["", *([] if only_studies else self._main_summary()), *studies])

    def _main_summary(self) -> list[str]:
        lines = [f"Results are in {self.outdir}"]
        if verdicts := Counter(row["verdict"] for row in _read_rows(self.outdir / "comparison.csv")):
            counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
            lines.append(f"At the last comparison, of {verdicts.total()} printed numbers: {counts}")
        if (self.outdir / "report.html").is_file():
            lines.append(f"Report: {self.outdir / 'report.html'}")
        captions = self.outdir.glob("captions/*.json")
        marked = sorted(path.stem for path in captions if _read_json(path)["data"] == "simulated")
        return lines + _stand_in_notice(self.outdir, marked)


def _read_json(path: Path) -> Any:
    return json.loads(path.read_text("utf-8"))


def _read_rows(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _study_summary(name: str, folder: Path) -> list[str]:
    lines, failures = [f"The study {name} is in {folder}"], _read_rows(folder / "failures.csv")
    if failures:
        lines.append(
            f"FAILED: {len(failures)} of its results, listed in {folder / 'failures.csv'}. The first:"
        )
        lines.append("  " + ", ".join(f"{key} = {value}" for key, value in failures[0].items()))
    return lines + _stand_in_notice(folder, [f"study_{name}"])


def _stand_in_notice(folder: Path, marked: list[str]) -> list[str]:
    records = map(_read_json, sorted(folder.glob("data/*.json")))
    simulated = [record for record in records if record["data"] == "simulated"]
    if not simulated:
        return []
    return [
        f"SIMULATED stand-ins replace {', '.join(record['dataset'] for record in simulated)}: "
        f"{simulated[0]['reason']}.",
        f"Made from them, and marked so: {', '.join(marked) or 'nothing yet'}.",
        "For the real data, run again with market_data=auto and either a network (and SHORTRATES_OFFLINE "
        "unset) or SHORTRATES_MIRROR set to a folder of the files in config/sources.csv.",
    ]
