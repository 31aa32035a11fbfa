"""A build as a whole: its environment, its lock, and its last lines."""

import csv
import json
import os
import sys
from collections import Counter
from pathlib import Path

from pipeline.paths import ROOT


class Build:
    #: The build that the Snakefile last set up, for `pipeline.launch`.
    current: "Build | None" = None
    #: Whether the caller prints the summary. Snakemake calls no hook when there is nothing to do.
    summarised_by_caller = False

    def __init__(self, outdir: str) -> None:
        self.outdir = Path(outdir)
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
        for scratch in self.outdir.rglob(".*.partial.*"):
            scratch.unlink(missing_ok=True)

    def finish(self) -> None:
        if not Build.summarised_by_caller:
            print(self.summary(), file=sys.stderr)

    def summary(self) -> str:
        lines = ["", f"Results are in {self.outdir}"]
        comparison = self.outdir / "comparison.csv"
        if comparison.is_file():
            with comparison.open(encoding="utf-8", newline="") as file:
                verdicts = Counter(row["verdict"] for row in csv.DictReader(file))
            counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
            lines.append(f"At the last comparison, of {verdicts.total()} printed numbers: {counts}")
        if (self.outdir / "report.html").is_file():
            lines.append(f"Report: {self.outdir / 'report.html'}")
        return "\n".join([*lines, *self._stand_in_notice()])

    def _stand_in_notice(self) -> list[str]:
        records = [json.loads(path.read_text("utf-8")) for path in sorted(self.outdir.glob("data/*.json"))]
        simulated = [record for record in records if record["data"] == "simulated"]
        if not simulated:
            return []
        marked = sorted(
            path.stem
            for path in self.outdir.glob("captions/*.json")
            if json.loads(path.read_text("utf-8"))["data"] == "simulated"
        )
        return [
            f"SIMULATED stand-ins replace {', '.join(record['dataset'] for record in simulated)}: "
            f"{simulated[0]['reason']}.",
            f"Made from them, and marked so: {', '.join(marked) or 'nothing yet'}.",
            "For the real data, run again with market_data=auto and either a network (and SHORTRATES_OFFLINE "
            "unset) or SHORTRATES_MIRROR set to a folder of the files in config/sources.csv.",
        ]
