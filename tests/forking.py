"""Runs the workflow once for each line of input, in a fork of a process that has already imported Snakemake.

That import is most of the cost of a small build. Nothing of the project is imported before the fork.
"""

import atexit
import gc
import importlib
import json
import os
import runpy
import signal
import sys

from snakemake.cli import get_argument_parser

#: Snakemake or the workflow imports these later in a run.
LATER = ("filelock", "jsonschema", "pandas", "smart_open", "snakemake.executors.local", "snakemake.workflow")
ENDED_WITH = []


def launch(arguments, folder, environment, log):
    signal.alarm(1500)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), 1)
    os.dup2(1, 2)
    sys.path[:0] = environment["PYTHONPATH"].split(os.pathsep)
    sys.argv[1:] = arguments
    try:
        runpy.run_module("pipeline.engine.launch", run_name="__main__", alter_sys=True)
        ENDED_WITH.append(0)
    except SystemExit as stop:
        ENDED_WITH.append(stop.code)
        raise


def leave():
    """After the run's own exit handlers. Python would go on to clear every module, for a quarter of a dry run's time."""
    if ENDED_WITH and isinstance(ENDED_WITH[0], int):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(ENDED_WITH[0])


if __name__ == "__main__":
    atexit.register(leave)
    get_argument_parser()  # loads the plugins
    for name in LATER:
        importlib.import_module(name)
    gc.freeze()
    while line := sys.stdin.readline():
        if not (child := os.fork()):
            launch(**json.loads(line))
            break
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
