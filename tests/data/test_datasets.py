from pathlib import Path

import pytest

from shortrates.data.datasets import KNOWN_DATASETS, pinned_files, read_archive

CATALOGUE = Path(__file__).parents[2] / "config" / "sources.csv"


def test_each_data_set_is_pinned():
    assert all(pinned_files(CATALOGUE, name) for name in KNOWN_DATASETS)


@pytest.mark.filterwarnings("error::shortrates.RateFileWarning")
@pytest.mark.parametrize(
    ("name", "shape", "day", "column", "percent"),
    [
        ("aaa_short_end", (5505, 8), "2004-09-06", 0.25, 2.034172),
        ("lira_gaps", (404, 8), "1990-11-21", 5.0, 3.498728),
        ("fed_funds", (770, 1), "1954-08-01", "fed_funds", 1.22),
        ("pre_euro_rates", (239, 19), "2008-12-01", "Slovakia", 3.24),
        ("oecd_rates", (807, 46), "2023-03-01", "Romania", 6.89),
    ],
)
def test_the_pinned_files_read_without_a_warning(mirror, monkeypatch, name, shape, day, column, percent):
    monkeypatch.setenv("SHORTRATES_MIRROR", str(mirror))
    frame = read_archive(name, pinned_files(CATALOGUE, name))
    assert frame.shape == shape
    assert frame.loc[day, column] == pytest.approx(percent / 100)
