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


@pytest.mark.parametrize(
    ("first", "last"), [(1962, 2024), (1934, 2024), (1954, 1960), (1999, 2001), (2024, 2054)]
)
@pytest.mark.parametrize(("spelling", "options"), [("%m/%d/%y", {}), ("%y%m%d", {"date_format": "%y%m%d"})])
def test_the_century_of_two_digit_years(saved, first, last, spelling, options):
    days = pd.date_range(str(first), str(last), freq="QE")
    path = saved("date,rate\n" + "".join(f"{day:{spelling}},2.1\n" for day in days))
    assert dates_of(path, **options) == days.strftime("%F").tolist()


def test_japanese_dates_and_tenors(saved):
    text = "基準日,1年,10年\nS64.1.6,4.1,4.8\nH1.1.9,4.2,4.9\nR1.5.7,1.1,-\n2019年5月8日,1.2,1.5"
    curves = sr.read_curves(saved(text.encode("cp932")))
    assert list(curves) == [1, 10]
    assert curves.index.strftime("%F").tolist() == ["1989-01-06", "1989-01-09", "2019-05-07", "2019-05-08"]


def test_a_mistyped_year(saved):
    text = "date,rate\n" + "".join(f"2022-03-{day},2.1\n" for day in range(14, 24))
    with pytest.warns(sr.RateFileWarning, match="'2002-03-17' is far from"):
        sr.read_series(saved(text.replace("2022-03-17", "2002-03-17")))
    assert len(sr.read_series(saved(text.replace("2022-03-14", "2002-03-14")))) == 10


@pytest.mark.parametrize("row", ["'{}',{}", "'{}','{}'", "'{},'{}"])
def test_cells_in_apostrophes(saved, row):
    rows = [row.format(*cells) for cells in [("21.11.1990", 4.5), ("05.12.1990", 4.25)]]
    curves = sr.read_curves(saved("\n".join(["'date','3m'", *rows, ""])))
    assert curves.index.strftime("%F").tolist() == ["1990-11-21", "1990-12-05"]
    assert curves[0.25].tolist() == pytest.approx([0.045, 0.0425])
