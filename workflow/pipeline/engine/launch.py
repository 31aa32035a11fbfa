"""Snakemake, followed by the build's summary even when there was nothing to do."""

import runpy
import sys

from pipeline.engine.build import Build

_BUILDS_NOTHING = (
    "-n",
    "--dry",
    "--lint",
    "--list",
    "-l",
    "--dag",
    "--rulegraph",
    "--filegraph",
    "--summary",
)


def main() -> None:
    Build.summarised_by_caller = True
    try:
        runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
    except SystemExit as stop:
        if stop.code:
            raise
    if Build.current and not any(argument.startswith(_BUILDS_NOTHING) for argument in sys.argv[1:]):
        print(Build.current.summary())


if __name__ == "__main__":
    main()
