"""Starting a notebook's kernel."""

import os
import tempfile

import nbformat

from pipeline.engine import notebooks, records
from pipeline.engine.paths import ROOT


def test_a_notebook_runs_where_tmpdir_is_too_long_for_a_socket(tmp_path, monkeypatch):
    long = tmp_path / ("scratch" * 20)
    long.mkdir()
    monkeypatch.setenv("TMPDIR", str(long))
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(str(ROOT / part) for part in ("src", "workflow")))
    monkeypatch.setattr(tempfile, "tempdir", None)
    monkeypatch.setattr(records, "adopt", lambda software: None)
    cells = [
        nbformat.v4.new_code_cell("outputs = {}", metadata={"tags": ["parameters"]}),
        nbformat.v4.new_code_cell("print(6 * 7)"),
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(
        nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), tmp_path / "in.ipynb"
    )
    notebooks._execute(str(tmp_path / "in.ipynb"), {"outputs": {"notebook": str(tmp_path / "out.ipynb")}})
    assert nbformat.read(tmp_path / "out.ipynb", 4).cells[-1].outputs[0].text == "42\n"
