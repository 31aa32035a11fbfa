"""A copy of the project to build in and to tamper with."""

import atexit
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import cache

from pipeline.engine.paths import ROOT
from shortrates.project import copy_project


@cache
def _launcher():
    process = subprocess.Popen(
        [sys.executable, "-P", ROOT / "tests" / "forking.py"],
        env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )
    atexit.register(process.communicate)
    return process


class Project:
    def __init__(self, parent):
        self.root = parent / "a project's copy"
        copy_project(self.root)
        shutil.copytree(ROOT / "src", self.root / "src", ignore=shutil.ignore_patterns("__pycache__"))
        self.results = self.root / "results"

    def _environment(self, changes):
        search_path = os.pathsep.join(str(self.root / part) for part in ("src", "workflow"))
        # The copy is scratch, so it may keep its bytecode. Otherwise every job would compile the library.
        ours = {"PYTHONPATH": search_path, "PYTHONDONTWRITEBYTECODE": ""}
        return {**os.environ, **ours, **{k: str(v) for k, v in changes.items()}}

    def start(self, *arguments, **environment):
        return subprocess.Popen(
            [sys.executable, "-m", "pipeline.engine.launch", *arguments],
            cwd=self.root,
            env=self._environment(environment),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, **environment):
        with tempfile.NamedTemporaryFile("r", encoding="utf-8") as log:
            request = {"arguments": arguments, "folder": self.root, "log": log.name}
            request["environment"] = self._environment(environment)
            print(json.dumps(request, default=str), file=_launcher().stdin, flush=True)
            status, output = int(_launcher().stdout.readline()), log.read()
        assert (status == 0) == succeeds, output[-6000:]
        return output

    def would_build(self, *arguments, **environment):
        return set(re.findall(r"Building (?!DAG)(\w+)", self.run("-n", *arguments, **environment)))
