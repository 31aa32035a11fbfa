"""The build, ./check and a quick command, in fresh clones of the last commit and of the last release."""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.measure import ROOT, Row, best_time, timed
from benchmarks.release import RELEASE

PRICE = "-m shortrates price cir kappa=0.5 theta=0.05 sigma=0.1 --rate 3%"
BUILD = "-m pipeline.engine.launch --cores 2"


def clone(commit, folder):
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", "--detach", commit], cwd=folder, check=True)
    return folder


def run(folder, arguments, program=sys.executable):
    """The time taken, and what was printed."""
    environment = os.environ | {"PYTHONPATH": f"{folder / 'src'}{os.pathsep}{folder / 'workflow'}"}
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{environment['PATH']}"
    if mirror := environment.get("SHORTRATES_MIRROR"):
        environment["SHORTRATES_MIRROR"] = str(Path(mirror).resolve())
    began = time.perf_counter()
    printed = subprocess.run(
        [program, *arguments.split()], cwd=folder, env=environment, check=True, capture_output=True
    )
    return time.perf_counter() - began, printed.stdout


def check(folder):
    """The time of the clone's own ./check, with two workers and in this environment instead of a new one."""
    (folder / "tools/venv.sh").write_text("ensure_venv() { :; }\n")
    return run(folder, "--numprocesses 2", folder / "check")[0]


def row(work, ours, theirs, at_most, against="", **conditions):
    against = f"{RELEASE}{against}: {timed(theirs)}"
    return Row(work, timed(ours), against, ours / theirs, at_most=at_most, **conditions)


def rows():
    with tempfile.TemporaryDirectory() as scratch:
        ours, survey = (clone("HEAD", Path(scratch, name)) for name in ("ours", "survey"))
        theirs = clone(RELEASE, Path(scratch, "theirs"))

        (now, (_, table)), (before, (_, released)) = (
            best_time(partial(run, each, PRICE), 4) for each in (ours, theirs)
        )
        yield row(
            "`shortrates price` with a closed form", now, before, 0.5, conditions_hold=table == released
        )

        whole = run(theirs, BUILD)[0]
        yield row("The full build", run(ours, BUILD)[0], whole, 0.8)
        seconds = run(survey, f"{BUILD} tables figures")[0]
        yield row("The survey's tables and figures", seconds, whole, 0.5, "'s full build")
        yield row("`./check`: lint, types and tests", check(ours), check(theirs), 1)
