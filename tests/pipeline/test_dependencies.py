"""Which edits count for a step. Its code is traced once, and each edit is judged against that record."""

import json
import os
import subprocess
import sys

import pytest

from pipeline.engine import dependencies
from pipeline.engine.paths import ROOT

FILES = {
    "script.py": """
import helper as h
from importlib import import_module

def main():
    '''Docstring.'''
    return h.used(1) + h.Shape().area() + import_module("late").VALUE

def draw():
    return "picture"
""",
    "helper.py": """
SCALE = 2
SPARE = 3
TABLE = {"key": 4}
TABLE.update(other=5)

def used(x, default=6):
    return SCALE * x + default + TABLE["other"]

def unused():
    return SPARE + 7

class Idle:
    size = 11

class Shape:
    side = 8

    def area(self):
        return self.side**2

    def volume(self):
        return self.side**3
""",
    "late.py": "VALUE = 9\n",
    "never.py": "VALUE = 10\n",
}
TRACE = """
import json
from pipeline.engine import tracing
tracing.start()
tracing.execute("script.py", namespace := {})
namespace["main"]()
print(json.dumps(tracing.usage()))
"""


@pytest.fixture(scope="module")
def traced(tmp_path_factory):
    folder = tmp_path_factory.mktemp("traced")
    for name, text in FILES.items():
        (folder / name).write_text(text)
    environment = os.environ | {"PYTHONPATH": str(ROOT / "workflow")}
    return folder, json.loads(
        subprocess.check_output([sys.executable, "-c", TRACE], cwd=folder, env=environment)
    )


@pytest.mark.parametrize(
    ("file", "old", "new", "counts"),
    [
        ("helper.py", "SCALE * x", "SCALE + x", True),
        ("helper.py", "SCALE = 2", "SCALE = 0", True),
        ("helper.py", "default=6", "default=0", True),
        ("helper.py", "other=5", "other=0", True),
        ("helper.py", "side = 8", "side = 0", True),
        ("helper.py", "**2", "**0", True),
        ("helper.py", "def unused", "def used", True),
        ("helper.py", "def unused", "broken(", True),
        ("late.py", "9", "0", True),
        ("script.py", "import helper as h", "import never as h", True),
        ("helper.py", "SCALE = 2", "SCALE = (2)  # a comment", False),
        ("helper.py", "SPARE = 3", "SPARE = 0", False),
        ("helper.py", "+ 7", "+ 0", False),
        ("helper.py", "**3", "**0", False),
        ("helper.py", "def unused", "def new():\n    pass\ndef unused", False),
        ("script.py", "Docstring", "Other words", False),
        ("script.py", "picture", "drawing", False),
        ("helper.py", "size = 11", "size = 0", False),
        ("never.py", "10", "0", False),
    ],
)
def test_an_edit_counts_if_the_step_used_that_code(traced, monkeypatch, file, old, new, counts):
    folder, usage = traced
    monkeypatch.chdir(folder)
    assert old in FILES[file]
    for name, text in FILES.items():
        (folder / name).write_text(text.replace(old, new) if name == file else text)
    dependencies.present_checksum.cache_clear()
    dependencies._pieces.cache_clear()
    assert dependencies.edited_file(usage) == (folder / file if counts else None)
