import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shortrates as sr
from shortrates.data.tenors import named_tenor, tenor_label

DAYS = pd.bdate_range("2021-03-10", periods=6, name="date").as_unit("us")
PERCENT = pd.DataFrame(np.arange(18).reshape(6, 3) * 0.173 - 0.25, DAYS, ["1w", "3m", "10y"]).round(3)
PERCENT.iloc[2, 1] = np.nan
EXPECTED = (PERCENT / 100).set_axis(pd.Index([7 / 365, 0.25, 10], name="maturity"), axis=1)


def assert_expected(curves):
    pd.testing.assert_frame_equal(curves, EXPECTED, check_freq=False, rtol=1e-14)


@given(
    layout=st.sampled_from(["wide", "across", "long"]),
    backwards=st.booleans(),
    marks=st.sampled_from([",.", ",,", ";,", ";.", "\t.", "\t,", "|."]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    dates=st.sampled_from(
        ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%y", "%d %b %Y", "%B %d, %Y", "%Y%m%d", "%Y-%m-%d 00:00:00"]
    ),
    tenors=st.sampled_from(
        [("1w", "3m", "10y"), ("1 WEEK", "3 MONTH", "10yr"), ("euribor_1w", "euribor_3m", "euribor_120m")]
    ),
    missing=st.sampled_from(["", ".", "NA", "#N/A", "-"]),
    sign=st.sampled_from(["", "%", " %"]),
    title=st.sampled_from(["", "Taux de référence\nExported on 2021-04-01\n\n"]),
    footer=st.sampled_from(["", "\nSource: made up\n"]),
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(
    tmp_path_factory, layout, backwards, marks, encoding, newline, dates, tenors, missing, sign, title, footer
):
    table = PERCENT.map(
        lambda value: missing if np.isnan(value) else f"{value:.3f}{sign}".replace(".", marks[1])
    )
    table = (
        table.set_axis(DAYS.strftime(dates))
        .set_axis(tenors, axis=1)
        .rename_axis(index="Date", columns="Tenor")
    )
    table = table.iloc[::-1, ::-1] if backwards else table
    table = {"wide": table, "across": table.T, "long": table.stack().rename("Rate")}[layout]
    path = tmp_path_factory.mktemp("saved") / "rates.csv"
    path.write_bytes((title + table.to_csv(sep=marks[0]) + footer).replace("\n", newline).encode(encoding))
    assert_expected(sr.read_curves(path))


def test_workbooks(tmp_path):
    path = tmp_path / "rates.xlsx"
    with pd.ExcelWriter(path) as book:
        pd.DataFrame(["About these rates"]).to_excel(book, sheet_name="Notes")
        PERCENT.to_excel(book, sheet_name="Rates", startrow=3, startcol=2)
    assert_expected(sr.read_curves(path))
    with pd.ExcelWriter(path, mode="a") as book:
        PERCENT.astype(object).fillna("#DIV/0!").T.to_excel(book, sheet_name="Broken")
    with pytest.raises(sr.RateFileError, match="the option sheet"):
        sr.read_curves(path)
    assert_expected(sr.read_curves(path, sheet="Rates"))
    with pytest.raises(sr.RateFileError, match="'#DIV/0!' for '3m'"):
        sr.read_curves(path, sheet="Broken")


@pytest.mark.parametrize(
    ("label", "years"),
    [("O/N", 1 / 365), ("3 MONTH", 0.25), ("euribor_6m", 0.5), ("10yr", 10), ("1y6m", 1.5), ("close", None)],
)
def test_tenor_spellings(label, years):
    assert named_tenor(label) == years


@given(st.floats(1e-3, 100))
def test_a_tenor_label_reads_back(years):
    assert named_tenor(tenor_label(years)) == years


@pytest.mark.parametrize(
    ("text", "option", "value", "first"),
    [
        ("date,3m\n01/02/2008,4.1\n01/03/2008,4.2", "dayfirst", False, ("2008-01-02", 0.25, 0.041)),
        ("date,3m\n2013-05-02,0.041\n2013-05-03,0.043", "unit", "percent", ("2013-05-02", 0.25, 0.00041)),
        ("date,tenor,bid,ask\n2008-01-02,3m,4.1,4.2", "column", "ask", ("2008-01-02", 0.25, 0.042)),
        ("date,3m\n2008-01-02,4.1\n2008-01-02,4.2", "duplicates", "last", ("2008-01-02", 0.25, 0.042)),
        ("date,3,6,12\n2008-01-02,4.1,4.2,4.3", "tenor_unit", "months", ("2008-01-02", 0.25, 0.041)),
        ("date,euribor_3m,libor_3m\n2008-01-02,4.1,5.1", "label", "libor*", ("2008-01-02", 0.25, 0.051)),
        (
            "trade,settle,3m\n2008-01-02,2008-01-04,4.1\n2008-01-03,2008-01-07,4.2",
            "date_column",
            "settle",
            ("2008-01-04", 0.25, 0.041),
        ),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(saved, text, option, value, first):
    with pytest.raises(sr.RateFileError, match=f"the option {option}"):
        sr.read_curves(saved(text))
    curves = sr.read_curves(saved(text), **{option: value})
    assert (f"{curves.index[0]:%Y-%m-%d}", curves.columns[0], curves.iloc[0, 0]) == pytest.approx(first)


@pytest.mark.parametrize(
    ("header", "quotes", "unit"),
    [
        ("3m", (-0.329, -0.331), "percent"),
        ("3m (%)", (0.041, 0.043), "percent"),
        ("3m", (0.04121, 0.04125), "decimal"),
        ("3m (bp)", (412, 413), "bp"),
    ],
)
def test_the_unit_is_found_and_reported(saved, header, quotes, unit):
    series = sr.read_series(saved(f"date,{header}\n2016-05-02,{quotes[0]}\n2016-05-03,{quotes[1]}\n"))
    assert series.attrs["unit"] == unit
    assert series.iloc[0] == pytest.approx(quotes[0] / {"percent": 100, "decimal": 1, "bp": 1e4}[unit])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("date,3m\n2008-01-02,4.1\n2008-01-03,4.x", "line 3 has '4.x'"),
        ("date,3m\n2008-01-02,4.1\n2008-01-33,4.2", "'2008-01-33' is not a date"),
        ("date,3m\n2008-01-02,4.1\nyesterday,4.2\n2008-01-04,4.3", "line 3 has numbers"),
        ("date,3m\n2008-01-02,4,1\n2008-01-03,4,2", "more values than the header"),
        ('date,3m\n2008-01-02,"4.1\n2008-01-03,4.2\n2008-01-04,4.3', "never closed"),
        ("date,3m\n2008-01-02,4.1\n2008-01-03,4200", "too large"),
        ("<!DOCTYPE html><p>Log in</p>", "web page"),
        (b"PK\x03\x04 cut short", "cannot read the workbook"),
        ("", "empty"),
    ],
)
def test_no_quote_is_dropped_or_misread_silently(saved, content, message):
    with pytest.raises(sr.RateFileError, match=message):
        sr.read_curves(saved(content))


def test_what_is_left_out_or_repaired_is_announced(saved):
    with pytest.warns(sr.RateFileWarning, match="left out 'volume'"):
        sr.read_curves(saved("date,3m,volume\n2008-01-02,4.1,77"))
    with pytest.warns(sr.RateFileWarning, match="space for their decimal mark"):
        assert sr.read_series(saved("date;3m\n2005-12-30;3\u00a0141")).iloc[0] == pytest.approx(0.03141)


def test_countries_label_a_table_whose_rows_share_a_maturity(saved):
    text = "REF_AREA,MATURITY_CAT,TIME_PERIOD,OBS_VALUE\nDE,CI,2011-01,3.1\nGR,CI,2011-01,11.7"
    assert sr.read_table(saved(text)).iloc[0].to_dict() == pytest.approx({"DE": 0.031, "GR": 0.117})


@pytest.mark.filterwarnings("ignore::shortrates.RateFileWarning")
class TestPublishersFiles:
    @pytest.fixture
    def folder(self, mirror):
        if not (mirror.parent / "rate-files").is_dir():
            pytest.skip("needs the publishers' sample files in a folder rate-files beside the mirror")
        return mirror.parent / "rate-files"

    @pytest.mark.parametrize(
        ("name", "day", "percent"),
        [
            ("bundesbank_euribor_9m_retyped.csv", "1999-01-11", 3.139),
            ("ecb_api_estr_retyped.csv", "2026-11-02", 2.441),
            ("ecb_portal_aaa_10y.csv", "2004-09-07", 4.209626),
            ("ecb_portal_eonia_monthly.csv", "1994-02-28", 6.73),
            ("fred_estr.csv", "2019-10-02", -0.551),
        ],
    )
    def test_series(self, folder, name, day, percent):
        assert sr.read_series(folder / name)[day] == pytest.approx(percent / 100)

    def test_curves(self, folder, mirror):
        assert list(sr.read_curves(folder / "bundesbank_euribor_9m_retyped.csv")) == [0.75]
        assert sr.read_curves(folder / "emmi_euribor_2005_damaged.csv").iloc[-1, 0] == pytest.approx(0.02362)
        assert sr.read_curves(folder / "euribor_five_tenors.csv").iloc[0, -1] == pytest.approx(0.03215)
        workbook, text = (
            sr.read_curves(folder / "emmi_euribor_2010.xls"),
            sr.read_curves(mirror / "hist_EURIBOR_2010.csv"),
        )
        pd.testing.assert_frame_equal(workbook, text)
