"""Which edits count for a job. Each job runs once, and each edit is judged against its record."""

import json
import os
import subprocess
import sys

import pytest

from pipeline.engine import dependencies, staleness, syntax
from pipeline.engine.imports import imported_by
from pipeline.engine.paths import LIBRARY, ROOT

SCRIPT = '''
"""The caption."""
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from importlib.util import module_from_spec, spec_from_file_location

from helper import *

def work(method):
    from parts.workers import forked, spawned
    return {"fork": forked, "spawn": spawned}[method]()

def main(job):
    values = [__doc__, SCALE]
    for method in ("fork", "spawn"):
        with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
            values.append(pool.submit(work, method).result())
    spec = spec_from_file_location("models", "../elsewhere/my_models.py")
    spec.loader.exec_module(models := module_from_spec(spec))
    job.write_text("text", repr([*values, models.KAPPA]))

def draw(job):
    return "picture"
'''
CELLS = [
    {"cell_type": "markdown", "metadata": {}, "source": ["A heading"]},
    {"cell_type": "code", "metadata": {"tags": ["display"]}, "source": ["%time shown = 1"]},
    {
        "cell_type": "code",
        "metadata": {},
        "source": [
            "import multiprocessing, pathlib  # remark\n",
            "def work():\n    from parts.first import VALUE\n    return VALUE + 10\n",
            "with multiprocessing.get_context('fork').Pool(1) as pool:\n",
            "    pathlib.Path(outputs['text']).write_text(str(pool.apply(work)))\n",
        ],
    },
]
FILES = {
    "my.script.py": SCRIPT,
    "book.ipynb": json.dumps({"cells": CELLS}),
    "helper.py": "SCALE = 2\n",
    "parts/__init__.py": "",
    "parts/workers.py": "from . import first\ndef forked():\n    return first.VALUE\n"
    "def spawned():\n    import importlib\n    return importlib.import_module('second').VALUE\n",
    "parts/first.py": "VALUE = 3\n",
    "second.py": "VALUE = 4\n",
    "../elsewhere/my_models.py": "KAPPA = 5\n",
    "never.py": "VALUE = 6\n",
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def run(folder, script):
    files = json.dumps({"inputs": {"script": script}, "outputs": {"text": f"{script}.txt"}})
    environment = os.environ | {"PYTHONPATH": str(ROOT / "workflow"), "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-P", "-m", "pipeline.engine.runner", "{}", files]
    subprocess.run(command, cwd=folder, env=environment, check=True, timeout=300)
    return (folder / f"{script}.txt").read_text()


def reason(script):
    for cached in (dependencies.present_checksum, dependencies._is_edited, syntax.summary):
        cached.cache_clear()
    return staleness.reason_to_rebuild.__wrapped__((f"{script}.txt",), script, "{}")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jobs") / "work"
    write(folder, FILES)
    return folder, {script: run(folder, script) for script in ("my.script.py", "book.ipynb")}


@pytest.fixture
def folder(built, monkeypatch):
    monkeypatch.chdir(built[0])
    write(built[0], FILES)
    return built[0]


def test_a_pool_takes_the_functions_of_a_script_and_of_a_notebook(built):
    assert built[1] == {"my.script.py": "['The caption.', 2, 3, 4, 5]", "book.ipynb": "13"}


@pytest.mark.parametrize(
    ("script", "file", "old", "new", "counts"),
    [
        pytest.param("my.script.py", "helper.py", "2", "0", True, id="constant from import *"),
        pytest.param("my.script.py", "parts/first.py", "3", "0", True, id="loaded by a forked worker"),
        pytest.param("my.script.py", "second.py", "4", "0", True, id="loaded by a spawned worker"),
        pytest.param(
            "my.script.py", "my.script.py", "[method]()", "[method]() + 1", True, id="run in a pool"
        ),
        pytest.param("my.script.py", "my.script.py", "The caption", "Other words", True, id="docstring"),
        pytest.param("my.script.py", "../elsewhere/my_models.py", "5", "0", True, id="loaded by its path"),
        pytest.param("my.script.py", "helper.py", "= 2", "= (", True, id="broken"),
        pytest.param("my.script.py", "helper.py", "= 2", "=(\n  2\n)  # why", False, id="comment and layout"),
        pytest.param("my.script.py", "my.script.py", "picture", "drawing", False, id="draw"),
        pytest.param("my.script.py", "never.py", "6", "0", False, id="not imported"),
        pytest.param("book.ipynb", "parts/first.py", "3", "0", True, id="notebook's worker"),
        pytest.param("book.ipynb", "book.ipynb", "+ 10", "+ 11", True, id="notebook's code"),
        pytest.param("book.ipynb", "book.ipynb", "display", "other", True, id="notebook's tag"),
        pytest.param("book.ipynb", "book.ipynb", "shown = 1", "shown = 2", True, id="notebook's magic"),
        pytest.param("book.ipynb", "book.ipynb", "A heading", "Words", True, id="notebook's text"),
        pytest.param("book.ipynb", "book.ipynb", "remark", "other", False, id="notebook's comment"),
    ],
)
def test_which_edits_count(folder, script, file, old, new, counts):
    assert reason(script) is None
    assert old in FILES[file]
    write(folder, {file: FILES[file].replace(old, new)})
    assert reason(script) == (f"{file} changed" if counts else None)


def test_a_job_that_draws_nothing_does_not_depend_on_the_style(folder):
    code = json.loads((folder / ".records/my.script.py.txt.json").read_text())["code"]
    assert "library:reporting/tables.py" in code
    assert not {f"library:reporting/{name}.py" for name in ("style", "palette", "finishing")} & code.keys()


def test_a_deleted_file_counts(folder):
    (folder / "second.py").unlink()
    assert reason("my.script.py") == "second.py changed"


def test_a_draw_that_the_script_calls_counts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "def main(job):\n    draw(job)\ndef draw(job):\n    return %d\n"
    write(tmp_path, {"one.py": text % 1, "two.py": text % 2})
    one, two = (syntax.summary(str(tmp_path / name), True) for name in ("one.py", "two.py"))
    assert one.syntax != two.syntax


def test_an_edit_is_not_lost_while_the_job_runs_or_to_pythons_own_cache(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cell = (
        "import os, helper, pathlib\n"
        "pathlib.Path(outputs['text']).write_text(str(helper.SCALE))\n"
        "if helper.SCALE == 2:\n"
        "    pathlib.Path('helper.py').write_text('SCALE = 3')\n"
        "    os.utime('helper.py', (1e9, 1e9))\n"
    )
    cells = [{"cell_type": "code", "metadata": {}, "source": [cell]}]
    write(tmp_path, {"book.ipynb": json.dumps({"cells": cells}), "helper.py": "SCALE = 2"})
    os.utime("helper.py", (1e9, 1e9))
    assert (run(tmp_path, "book.ipynb"), reason("book.ipynb")) == ("2", "helper.py changed")
    assert (run(tmp_path, "book.ipynb"), reason("book.ipynb")) == ("3", None)


@pytest.mark.parametrize(
    ("text", "file", "counts"),
    [
        ("import shortrates as s\ndef f():\n    s.download()", "data/publishers.py", True),
        ("import shortrates as s\ndef f():\n    s.download()", "data/inspection.py", False),
        ("import shortrates as s\ndef f(name):\n    getattr(s, name)", "data/inspection.py", True),
        ("def f():\n    from shortrates import inspect_file", "data/inspection.py", True),
        ("from shortrates import *", "data/inspection.py", True),
        ("def f():\n    import shortrates.data.layout", "data/reading/layout.py", True),
        ("def f():\n    from shortrates.data import layout", "data/reading/layout.py", True),
    ],
)
def test_lazy_names_and_moved_modules_lead_to_their_files(tmp_path, monkeypatch, text, file, counts):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delitem(sys.modules, "shortrates.data.layout", raising=False)
    write(tmp_path, {"script.py": text})
    assert (str(LIBRARY / file) in imported_by(str(tmp_path / "script.py"))) == counts


def test_a_record_of_the_release_73fff0a_leads_to_a_rerun(folder):
    record = json.loads((folder / ".records/my.script.py.txt.json").read_text())
    record["code"] = {name: {"sha256": file["sha256"], "ran": ["*"]} for name, file in record["code"].items()}
    assert staleness.software_change(record) == "an earlier release made it"
