"""Runs the workflow once for each line of input, in a fork of a process that has already imported Snakemake.

That import is most of the cost of a small build. Nothing of the project is imported before the fork.
"""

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
    runpy.run_module("pipeline.engine.launch", run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    get_argument_parser()  # loads the plugins
    for name in LATER:
        importlib.import_module(name)
    gc.freeze()
    while line := sys.stdin.readline():
        if not (child := os.fork()):
            launch(**json.loads(line))
            break
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
