"""A job in the fork server does what it would do in a process of its own."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import hand_over
from pipeline.engine import fork_server
from pipeline.engine.paths import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the server runs on Linux only")

JOB = """
import json, os, sys, time
forked = "pandas" in sys.modules
exec(sys.argv[1])
"""
#: A job's, as Snakemake would set it.
ENVIRONMENT = {}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forked")
    (folder / "job.py").write_text(JOB)
    (folder / "edited.py").write_text("VALUE = 1\n")
    (folder / "sources").mkdir()
    (folder / "sources" / "source.py").write_text("VALUE = 1\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("PYTHONPATH", os.pathsep.join(map(str, [folder, folder / "sources", ROOT / "workflow"])))
        patch.setenv("PYTHONDONTWRITEBYTECODE", "1")
        patch.delenv("PYTHONUNBUFFERED", raising=False)
        with fork_server.serving([folder / "sources"]):
            ENVIRONMENT.update(os.environ | fork_server.ONE_THREAD)
            yield folder


def start(code, **changes):
    command = [sys.executable, "-P", "-m", "hand_over", "job", code]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, env=ENVIRONMENT | changes, stdout=pipe, stderr=pipe, text=True)


def run(code, **changes):
    process = start(code, **changes)
    return (*process.communicate(timeout=120), process.returncode)


def test_streams_and_exit_status_reach_the_caller(folder):
    assert run("print(forked); sys.exit('wrong')") == ("True\n", "wrong\n", 1)
    assert run("sys.exit(7)")[2] == 7
    assert run("os.kill(os.getpid(), 9)")[2] == 128 + 9
    assert "ZeroDivisionError" in run("1 / 0")[1]
    assert run("print(os.environ['TMPDIR'], forked)", TMPDIR="mine")[0] == "mine True\n"


@pytest.mark.parametrize(
    "change",
    [
        {"OMP_NUM_THREADS": "2"},
        {"SLURM_JOB_ID": "1"},
        {"CONDA_PREFIX": "other"},
        {hand_over.VARIABLE: "ended"},
    ],
)
def test_a_job_with_another_environment_runs_by_itself(folder, change):
    assert run("print(forked); sys.exit(3)", **change) == ("False\n", "", 3)


def test_a_package_is_loaded_only_for_the_job_that_imports_it(folder):
    show = "print(json.dumps([name in sys.modules for name in ('scipy', 'matplotlib', 'PIL', 'shortrates.models')]))"
    assert json.loads(run(f"import matplotlib.pyplot; {show}")[0]) == [False, True, True, False]
    assert json.loads(run(f"from scipy.stats import norm; {show}")[0]) == [True, False, False, False]
    assert json.loads(run(f"import importlib.util as u; u.find_spec('scipy'); {show}")[0]) == [False] * 4


def test_jobs_share_no_random_numbers(folder):
    assert len({run("import numpy; print(numpy.random.rand())")[0] for _ in range(2)}) == 2


def test_a_job_runs_a_file_as_it_is_when_the_job_starts(folder):
    assert run("import edited; print(edited.VALUE)")[0] == "1\n"
    (folder / "edited.py").write_text("VALUE = 2\n")
    assert run("import edited; print(edited.VALUE)")[0] == "2\n"


def test_killing_the_caller_kills_the_job(folder):
    caller = start("print(os.getpid(), flush=True); time.sleep(600)")
    job = int(caller.stdout.readline())
    assert job != caller.pid
    caller.send_signal(signal.SIGKILL)
    caller.communicate(timeout=60)  # the job holds the pipes too
    deadline = time.monotonic() + 60
    while Path(f"/proc/{job}").exists():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_job_ends_as_python_does(folder):
    code = "import atexit, edited; edited.file = open('left', 'w'); edited.file.write('open'); atexit.register(print, 1)"
    assert run(code) == ("1\n", "", 0)
    assert (folder / "left").read_text() == "open"
    printed_when_freed = "import edited; edited.last = type('Last', (), {'__del__': staticmethod(print)})()"
    assert run(printed_when_freed) == ("\n", "", 0)
    assert run("import ctypes; ctypes.CDLL(None).printf(b'from C')") == ("from C", "", 0)


def test_the_server_takes_no_job_once_a_source_is_edited(folder):
    """The last test, since it leaves the server so."""
    assert run("import source; print(source.VALUE, forked)")[0] == "1 True\n"
    (folder / "sources" / "source.py").write_text("VALUE = 2\n")
    assert run("import source; print(source.VALUE, forked)")[0] == "2 False\n"
