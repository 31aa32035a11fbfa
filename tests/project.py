"""A copy of the project to build in and to tamper with."""

import os
import re
import shutil
import subprocess
import sys

from pipeline.engine.paths import ROOT
from shortrates.project import copy_project


class Project:
    def __init__(self, parent):
        self.root = parent / "a project's copy"
        copy_project(self.root)
        shutil.copytree(ROOT / "src", self.root / "src", ignore=shutil.ignore_patterns("__pycache__"))
        self.results = self.root / "results"

    def start(self, *arguments, **environment):
        search_path = os.pathsep.join(str(self.root / part) for part in ("src", "workflow"))
        return subprocess.Popen(
            [sys.executable, "-m", "pipeline.engine.launch", *arguments],
            cwd=self.root,
            env={**os.environ, "PYTHONPATH": search_path, **{k: str(v) for k, v in environment.items()}},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, **environment):
        process = self.start(*arguments, **environment)
        output = process.communicate(timeout=1500)[0]
        assert (process.returncode == 0) == succeeds, output[-6000:]
        return output

    def would_build(self, *arguments, **environment):
        return set(re.findall(r"Building (?!DAG)(\w+)", self.run("-n", *arguments, **environment)))
