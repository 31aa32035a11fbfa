import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import shortrates as sr
from shortrates.data.reading import limits

ROWS = "".join(f"2022-03-{day},2.1,2.2,2.3\n" for day in range(10, 30))


def test_a_large_file_is_refused_unread(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(sr.RateFileError, match="limit of 150 MB"):
        sr.read_curves(tmp_path / "large.csv")


@pytest.mark.parametrize(
    ("limit", "what"),
    [
        ("MAX_ROWS", "lines"),
        ("MAX_COLUMNS", "columns"),
        ("MAX_SERIES", "columns"),
        ("MAX_CELLS", "cells"),
        ("MAX_UNDATED_ROWS", "without a date"),
    ],
)
def test_each_limit_is_named(saved, monkeypatch, limit, what):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(sr.RateFileError, match=f"{what}, over the limit of 3;"):
        sr.read_curves(saved("date,1m,3m,6m\n" + ROWS + "A remark\n" * 4))


@pytest.mark.parametrize(
    "text",
    [
        "date,1m,3m\n2022-03-14,2.1%,2.2%\n2022-03-15,2.2%,2.3%",
        ",2022-03-14,2022-03-15\n1m,2.1,2.2\n3m,2.2,2.3",
    ],
)
def test_the_lower_limit_on_cells_spares_small_files(saved, monkeypatch, text):
    monkeypatch.setattr(limits, "MAX_TEXT_CELLS", 3)
    assert sr.read_curves(saved(text)).shape == (2, 2)
    monkeypatch.setattr(limits, "SMALL_FILE_BYTES", 10)
    with pytest.raises(sr.RateFileError, match="over the limit of 3;"):
        sr.read_curves(saved(text))


def test_a_long_table_of_thousands_of_bonds(saved):
    rows = "".join(f"2022-03-14,bond{number},2.1\n" for number in range(6000))
    assert sr.read_table(saved("date,series,value\n" + rows)).shape == (1, 6000)


def test_a_workbook_that_unpacks_to_too_much(tmp_path):
    with zipfile.ZipFile(tmp_path / "large.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/worksheets/sheet1.xml", "")
        book.filelist[0].file_size = limits.MAX_UNPACKED_BYTES + 1
    with pytest.raises(sr.RateFileError, match="limit of 250 MB unpacked"):
        sr.read_curves(tmp_path / "large.xlsx")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
def test_a_stray_far_cell_does_not_abort_the_process():
    program = "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31)); import shortrates as sr"
    path = Path(__file__).with_name("files") / "stray_far_cell.xlsx"
    run = subprocess.run(
        [sys.executable, "-c", f"{program}; sr.read_curves(sys.argv[1])", path],
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 1
    assert "delete any stray cell" in run.stderr.splitlines()[-1]
