"""Run the groups named, or all, and print a Markdown table."""

import importlib
import os
import platform
import re
import sys
from pathlib import Path

#: A group is a module with a function ``rows``.
GROUPS = sorted(
    path.stem for path in Path(__file__).parent.glob("*.py") if "\ndef rows(" in path.read_text("utf-8")
)
HEADER = ("Work", "Ours", "Against", "Ratio", "Target", "Met")


def processor() -> str:
    described = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", described.read_text()) if described.exists() else None
    return found[1] if found else platform.processor()


chosen = sys.argv[1:] or GROUPS
if unknown := set(chosen) - set(GROUPS):
    sys.exit(f"error: no group {', '.join(unknown)}; the groups are {', '.join(GROUPS)}")
print(f"{processor()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
print(f"| {' | '.join(HEADER)} |\n|{' --- |' * len(HEADER)}")
for group in chosen:
    for row in importlib.import_module(f"benchmarks.{group}").rows():
        print(f"| {' | '.join(row.cells())} |", flush=True)
