"""Output that is not UTF-8, as a pipe on Windows is."""

import io
import re
import sys

import pytest

from shortrates.cli import main
from shortrates.console import in_ascii


def printed(monkeypatch, encoding, *arguments):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    main(list(map(str, arguments)))
    stream.flush()
    return stream.buffer.getvalue().decode()


@pytest.mark.parametrize("encoding", ["cp1252", "cp437"])
def test_a_polish_heading_is_printed_and_can_be_typed_back(monkeypatch, tmp_path, encoding):
    path = tmp_path / "wibor.csv"
    path.write_text("Data,Otwarcie,Zamknięcie\n2022-03-14,2.1,3.1\n2022-03-15,2.2,3.2\n", "utf-8")
    name = re.search(r"Zamkn\w+", printed(monkeypatch, encoding, "inspect", path))[0]
    assert re.search(
        r"Zamkniecie +2 .* 3\.2", printed(monkeypatch, encoding, "inspect", path, "--column", name)
    )


def test_formulas_are_spelled_out():
    assert in_ascii("σ·r^γ ≤ λ, Δ, Łódź, 年") == "sigma*r^gamma <= lambda, Delta, Lodz, \\u5e74"
