"""Dates that take more than their own cell to read. Any warning that is not asked for fails a test."""

import pandas as pd
import pytest

import shortrates as sr

pytestmark = pytest.mark.filterwarnings("error::shortrates.RateFileWarning")


def dates_of(path, **options):
    return sr.read_series(path, **options).index.strftime("%F").tolist()


@pytest.mark.parametrize(
    ("head", "rows", "dates"),
    [
        ("Year,Month", ["2021,12", "2022,1"], ["2021-12-01", "2022-01-01"]),
        ("Monat,Jahr", ["12,2021", "01,2022"], ["2021-12-01", "2022-01-01"]),
        ("Year,Period", ["2021,M12", "2022,M01"], ["2021-12-01", "2022-01-01"]),
        ("year,month", ["2021,Nov", ",December", "2022,Jan"], ["2021-11-01", "2021-12-01", "2022-01-01"]),
        ("day,month,year", ["3,2,2022", "4,2,2022"], ["2022-02-03", "2022-02-04"]),
        ("year,quarter", ["2021,4", "2022,Q1"], ["2021-10-01", "2022-01-01"]),
    ],
)
def test_dates_split_over_columns(saved, head, rows, dates):
    assert dates_of(saved(f"{head},rate\n" + "".join(f"{row},2.1\n" for row in rows))) == dates
