"""Run a program under this tree's library and under the last release's, for a ratio from one run."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import ROOT
from pipeline.engine.fork_server import ONE_THREAD

RELEASE = "73fff0a"


def now_and_before(program, data):
    """For each line of numbers that the program prints, ours and the release's. Its argument is the pickled data."""
    with tempfile.TemporaryDirectory() as folder:
        source = subprocess.run(["git", "archive", RELEASE, "src"], cwd=ROOT, check=True, capture_output=True)
        subprocess.run(["tar", "x"], cwd=folder, input=source.stdout, check=True)
        pd.to_pickle(data, Path(folder, "data"))

        def measured(root):
            command = [sys.executable, "-c", program, Path(folder, "data")]
            path = os.pathsep.join(map(str, [Path(root, "src"), ROOT, ROOT / "tests"]))
            # The release's idle BLAS threads would count as processor time, and flatter the ratio.
            printed = subprocess.check_output(
                command, cwd=folder, env=os.environ | ONE_THREAD | {"PYTHONPATH": path}, text=True
            )
            return np.loadtxt(printed.splitlines(), ndmin=2)

        return list(zip(measured(ROOT), measured(folder), strict=True))
