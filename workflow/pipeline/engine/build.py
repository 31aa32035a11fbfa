"""A build as a whole: its environment, its lock, and its last lines."""

import atexit
import csv
import json
import os
import shutil
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack, chdir
from pathlib import Path
from typing import Any

from pipeline.engine import fork_server, headline, looks, packages, typesetting
from pipeline.engine.paths import BUILD_VARIABLE, LIBRARY, ROOT, as_typed
from pipeline.engine.provenance import commit
from pipeline.engine.staleness import job_reason
from shortrates.project.folder import require_this_release
from shortrates.project.running import CALLER_VARIABLE

_DEEPEST_FOLDER = 4  # studies/NAME/work/steps
_FEWEST_JOBS_TO_FORK = 7  # the server's imports take as long as those of about five jobs

#: glibc would hand each large array back to the system and fault it in again, which costs a tenth of the build.
_KEEP_FREED_MEMORY = {
    "MALLOC_TOP_PAD_": str(2**24),
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**28),
}


class Build:
    #: The build that the Snakefile last set up, for `pipeline.engine.launch`.
    current: "Build | None" = None
    #: Whether the caller prints the summary. Snakemake calls no hook when there is nothing to do.
    summarised_by_caller = False

    def __init__(self, outdir: str | Path, rules: Any, names: Callable[[], Iterable[str]]) -> None:
        """``rules`` is Snakemake's object of that name, and ``names`` lists those that are defined so far."""
        require_this_release(ROOT)
        self.outdir = Path(outdir)
        self.workdir = Path.cwd()
        #: The folder of each study that this run was asked for.
        self.studies: dict[str, Path] = {}
        self._namespace, self._names = rules, names
        #: The names of the tables and figures, and of the figures that follow the config's ``figures``.
        self.results: list[str] = []
        self.figures: list[str] = []
        #: Why each stale result is so, by rule.
        self.reasons: dict[str, str] = {}
        self._lock: Any = None
        Build.current = self
        # Jobs must run in this Python, whether or not its environment was activated.
        for name, first in (("PATH", Path(sys.executable).parent), ("PYTHONPATH", ROOT / "workflow")):
            os.environ[name] = os.pathsep.join(filter(None, [str(first), os.environ.get(name)]))
        facts = {"commit": commit(), "snakemake": packages.version("snakemake"), "prefix": sys.prefix}
        os.environ.update(_KEEP_FREED_MEMORY | dict(os.environ))
        os.environ[BUILD_VARIABLE] = json.dumps({**facts, "library": str(LIBRARY)})

    @property
    def rules(self) -> dict[str, Any]:
        return {name: getattr(self._namespace, name) for name in self._names()}

    @property
    def targets(self) -> dict[str, list[str]]:
        """The names worth showing to a user, under headings."""
        groups: dict[str, list[str]] = {
            title: [] for title in ("Tables", "Figures", "Supplements", "Data", "Studies", "Others")
        }
        kinds = {
            "table": "Tables",
            "tables": "Tables",
            "figure": "Figures",
            "figures": "Figures",
            "supplements": "Supplements",
            "data": "Data",
            "study": "Studies",
            "studies": "Studies",
        }
        hidden = {"step", *(f"{name}_numbers" for name in self.figures)}
        for name, proxy in sorted(self.rules.items()):
            if name not in hidden and not proxy.rule.has_wildcards():
                other = "Supplements" if name in self.results else "Others"
                groups[kinds.get(name.partition("_")[0], other)].append(name)
        return groups

    def is_stale(self, rule: Any, wildcards: Any) -> bool:
        if reason := job_reason(rule, wildcards):
            self.reasons.setdefault(rule.name, reason)
        return bool(reason)

    def restyle(self, rule: Any, settings: dict[str, Any]) -> None:
        """Give the current table of this rule the config's look. A job for it would have to compute it again."""
        outputs = {name: str(path) for name, path in rule.output.items()}
        look = looks.of_outputs(settings, outputs)
        if look is not None and typesetting.is_outdated(outputs, look):
            self._lock_outdir()
            typesetting.restyle(outputs, look)
            print(f"Typeset {outputs['tex']} in the new style", file=sys.stderr)

    def start(self, jobs: int = 0) -> None:
        """Before the first of that many jobs. Forking is safe on Linux only: macOS's own libraries forbid it."""
        self._lock_outdir()
        if (
            jobs >= _FEWEST_JOBS_TO_FORK
            and sys.platform == "linux"
            and not os.environ.get("SHORTRATES_NO_FORK")
        ):
            until_exit = ExitStack()
            until_exit.enter_context(fork_server.serving([LIBRARY, ROOT / "workflow"]))
            atexit.register(until_exit.close)

    def _lock_outdir(self) -> None:
        """Lock the output folder until this process ends, however it ends, and sweep up after a kill."""
        import filelock

        if self._lock is not None:
            return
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
        is_plain = self.workdir == Path.cwd() or CALLER_VARIABLE in os.environ
        elsewhere = [] if is_plain else [f"In {self.workdir}:"]
        with chdir(self.workdir):
            studies = [line for item in self.studies.items() for line in _study_summary(*item)]
            only_studies = studies and not (self.outdir / "logs").is_dir()
            return "\n".join(["", *elsewhere, *([] if only_studies else self._main_summary()), *studies])

    def _main_summary(self) -> list[str]:
        lines = [f"Results are in {as_typed(self.outdir)}"]
        if rows := _read_rows(self.outdir / "comparison.csv"):
            lines += [f"At the last comparison, of {headline.counts(rows)}", *headline.caveats(rows)]
        if (self.outdir / "report.html").is_file():
            lines.append(f"Report: {as_typed(self.outdir / 'report.html')}")
        captions = self.outdir.glob("captions/*.json")
        marked = sorted(path.stem for path in captions if _read_json(path)["data"] == "simulated")
        return lines + _data_notices(self.outdir, marked)


def _read_json(path: Path) -> Any:
    return json.loads(path.read_text("utf-8"))


def _read_rows(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _study_summary(name: str, folder: Path) -> list[str]:
    lines, failures = [f"The study {name} is in {as_typed(folder)}"], _read_rows(folder / "failures.csv")
    if failures:
        lines.append(
            f"FAILED: {len(failures)} of its results, listed in {as_typed(folder / 'failures.csv')}. The first:"
        )
        lines.append("  " + ", ".join(f"{key} = {value}" for key, value in failures[0].items()))
    if (folder / "notes.txt").is_file():
        lines += (folder / "notes.txt").read_text("utf-8").splitlines()
    return lines + _data_notices(folder, [f"study_{name}"])


def _data_notices(folder: Path, marked: list[str]) -> list[str]:
    records = list(map(_read_json, sorted(folder.glob("data/*.json"))))
    warnings = [
        f"WARNING, {record['dataset']}: {text}" for record in records for text in record.get("warnings", ())
    ]
    simulated = [record for record in records if record["data"] == "simulated"]
    if not simulated:
        return warnings
    return [
        *warnings,
        f"SIMULATED stand-ins replace {', '.join(record['dataset'] for record in simulated)}: "
        f"{simulated[0]['reason']}.",
        f"Made from them, and marked so: {', '.join(marked) or 'nothing yet'}.",
        "For the real data, run again with market_data=auto and either a network (and SHORTRATES_OFFLINE "
        "unset) or SHORTRATES_MIRROR set to a folder of the files in config/sources.csv.",
    ]
