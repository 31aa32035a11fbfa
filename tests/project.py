"""A copy of the project to build in and to tamper with."""

import atexit
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from functools import cache

import hand_over
from pipeline.engine.fork_server import ONE_THREAD
from pipeline.engine.paths import ROOT, SCRATCH
from shortrates.project import copy_project


def _helper(script, *arguments, **options):
    """A process that serves every test of this worker, until its input closes."""
    process = subprocess.Popen(
        [sys.executable, "-P", ROOT / "tests" / script, *map(str, arguments)],
        env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | ONE_THREAD,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        **options,
    )
    atexit.register(process.communicate)
    return process


@cache
def _launcher():
    return _helper("forking.py")


@cache
def _job_server():
    """The variables that send a build's jobs to it."""
    if sys.platform != "linux":
        return {}
    name = f"shortrates-tests-{secrets.token_hex(8)}"
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{name}")
        listener.listen()
        _helper("job_server.py", listener.fileno(), ROOT / "workflow", pass_fds=[listener.fileno()])
    return {hand_over.VARIABLE: name, "SHORTRATES_NO_FORK": "1"}


@cache
def _syntax_summaries():
    """They are kept by the files' content, so all copies can share them."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    return folder


def _environment(search_path, changes):
    # The folders are scratch, so they may keep their bytecode. Otherwise every job would compile the library.
    ours = {"PYTHONPATH": os.pathsep.join(map(str, search_path)), "PYTHONDONTWRITEBYTECODE": ""}
    return {**os.environ, **ours, **{name: str(value) for name, value in changes.items()}}


class Folder:
    """A folder with a workflow, which runs on the checkout's library."""

    def __init__(self, root, library=ROOT / "src"):
        self.root, self.results = root, root / "results"
        self._search_path = (library, root / "workflow")
        if not (root / SCRATCH).exists():
            (root / SCRATCH).mkdir(parents=True)
            (root / SCRATCH / "syntax").symlink_to(_syntax_summaries())

    def start(self, *arguments, **environment):
        return subprocess.Popen(
            [sys.executable, "-m", "pipeline.engine.launch", *arguments],
            cwd=self.root,
            env=_environment(self._search_path, environment),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, shared_server=True, **environment):
        """Without the ``shared_server`` of the tests, the jobs start as they do for a user."""
        environment |= _job_server() if shared_server else {}
        with tempfile.NamedTemporaryFile("r", encoding="utf-8") as log:
            request = {"arguments": arguments, "folder": self.root, "log": log.name}
            request["environment"] = _environment(self._search_path, environment)
            print(json.dumps(request, default=str), file=_launcher().stdin, flush=True)
            status, output = int(_launcher().stdout.readline()), log.read()
        assert (status == 0) == succeeds, output[-6000:]
        return output

    def would_build(self, *arguments, **environment):
        return set(re.findall(r"Building (?!DAG)(\w+)", self.run("-n", *arguments, **environment)))


class Project(Folder):
    """With its own copy of the library."""

    def __init__(self, parent):
        root = parent / "a project's copy"
        copy_project(root)
        for part in ("src", "workflow"):  # with the files' times, so that their bytecode holds
            shutil.copytree(ROOT / part, root / part, dirs_exist_ok=True)
        super().__init__(root, root / "src")

    def copy(self, parent):
        """With its results, for a test that changes them."""
        root = shutil.copytree(self.root, parent / self.root.name, symlinks=True)
        return Folder(root, root / "src")
