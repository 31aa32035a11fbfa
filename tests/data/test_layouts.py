"""Publishers' layouts, with made-up quotes. In `table`, the quotes of column j start at 2 + 0.2 j percent."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.RateFileWarning")
FILES = Path(__file__).with_name("files")
DAYS = pd.bdate_range("2022-03-14", periods=6)
SIX_TENORS = [0.25, 0.5, 1, 2, 5, 10]


def table(head, dates="%Y-%m-%d"):
    width = head.splitlines()[-1].count(",")
    rows = (
        ",".join([day.strftime(dates), *(f"{2 + 0.2 * j + 0.013 * i:.3f}" for j in range(width))])
        for i, day in enumerate(DAYS)
    )
    return "\n".join([head, *rows, ""])


def long(head, *labels):
    rows = (f"{day:%F},{label},{2 + 0.2 * j:.3f}" for day in DAYS for j, label in enumerate(labels))
    return "\n".join([head, *rows, ""])


@pytest.mark.parametrize(
    ("name", "options", "years", "first"),
    [
        ("series_codes_under_titles.csv", {}, SIX_TENORS, 0.02208),
        ("bare_tenors_above_filler_row.csv", {}, [0.5, 1, 1.5, 2, 5, 10], 0.02289),
        ("svensson_mnemonics.csv", {}, [1, 5, 10], 0.024318),
        ("svensson_mnemonics.csv", {"label": "SVENPY*"}, [1, 5, 10], 0.024518),
        ("hundredths_of_years.csv", {}, SIX_TENORS, 0.0220795114),
        ("fred_codes.csv", {}, [1 / 12, *SIX_TENORS, 30], 0.0215),
        ("yyyymm_dates.csv", {}, [1 / 12, 1, 5], 0.0215),
        ("two_rates_a_tenor.csv", {"label": "coupon equivalent"}, [28 / 365, 182 / 365], 0.02191),
        ("bid_offer_pairs.txt", {"label": "PRIBOR"}, [1 / 365, 7 / 365, 1 / 12, 0.25, 1], 0.0212),
        ("tomorrow_next.csv", {}, [1 / 365, 7 / 365, 1 / 12, 0.25], 0.02122),
        ("zero_maturity.csv", {}, [0, *SIX_TENORS], 0.0212),
        ("discount_factors.csv", {"unit": "decimal"}, SIX_TENORS, 1.001),
    ],
)
def test_sample_files(name, options, years, first):
    curves = sr.read_curves(FILES / name, **options)
    assert (len(curves), list(curves), curves.iloc[0, 0]) == (12, pytest.approx(years), pytest.approx(first))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("discount_factors.csv", "discount factors, not rates"),
        ("run_together_heading.csv", "'10 MONTH11 MONTH12 MONTH'"),
        ("two_rates_a_tenor.csv", "BANK DISCOUNT' and '4 WEEKS COUPON EQUIVALENT'.*option label"),
        ("bid_offer_pairs.txt", "PRIBID' and '1 day PRIBOR'.*option label"),
        ("two_tables.csv", "second table starts at line 39"),
    ],
)
def test_sample_files_that_are_refused(name, message):
    with pytest.raises(sr.RateFileError, match=message):
        sr.read_curves(FILES / name)


def test_dates_that_a_spreadsheet_half_converted_are_put_back():
    with pytest.warns(sr.RateFileWarning, match="swapped day and month"):
        curves = sr.read_curves(FILES / "half_converted_dates.xlsx")
    assert list(curves.index) == list(pd.bdate_range("2022-03-07", "2022-04-11"))


def test_months_without_a_mark():
    dates = sr.read_curves(FILES / "yyyymm_dates.csv").index
    assert list(dates) == list(pd.date_range("2021-01", periods=12, freq="MS"))


def test_the_kind_of_quote_is_marked(saved):
    assert sr.read_curves(FILES / "par_yields.csv").attrs["quotes"] == "par"
    assert "quotes" not in sr.read_curves(FILES / "svensson_mnemonics.csv").attrs
    prices = saved("date,1y,2y,10y\n2022-03-14,0.98,0.955,0.75\n2022-03-15,0.981,0.956,0.751")
    with pytest.raises(sr.RateFileError, match="look like discount factors"):
        sr.read_curves(prices)
    assert sr.read_curves(prices, unit="decimal").attrs["quotes"] == "discount_factors"


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (table("Unit:,Percent,Percent\nTime Period,RIFLGFCM01_N.B,RIFLGFCY10_N.B"), {1 / 12: 0, 10: 1}),
        (
            table("SERIES\nid,label,about\nV1,V1,Bonds - 2 year\nV2,V2,Bonds - 10 year\n\ndate,V2,V1"),
            {2: 1, 10: 0},
        ),
        (table("Date,TIPSF02,TIPSPY02,TIPSY02,TIPSY05"), {2: 2, 5: 3}),
        (table("DATE,ACMY01,ACMY10,ACMTP01", "%d-%b-%Y"), {1: 0, 10: 1}),
        (table("DATE,DGS3MO,DGS10,T10Y3M,T10YIE"), {0.25: 0, 10: 1}),
        (table("DATE,USDONTD156N,USD1WKD156N,USD12MD156N"), {1 / 365: 0, 7 / 365: 1, 1: 2}),
        (table("NEW_DATE,BC_1MONTH,BC_1_5MONTH,BC_30YEAR"), {1 / 12: 0, 0.125: 1, 30: 2}),
        (table(",USGG3M Index,USGG2YR Index\nDates,PX_LAST,PX_LAST", "%m/%d/%Y"), {0.25: 0, 2: 1}),
        (table("Date,US3MT=RR,X1Y,y_0_5y,x_1_5y"), {0.25: 0, 0.5: 2, 1: 1}),
        (table("Date,AB025YR,AB100YR,AB3000YR"), {0.25: 0, 1: 1, 30: 2}),
        (table("Tenor,1,6,1\nUnit,M,M,Y"), {1 / 12: 0, 0.5: 1, 1: 2}),
        (table(",Months,,Years,\nDate,1,3,2,5"), {1 / 12: 0, 0.25: 1, 2: 2, 5: 3}),
        (table("Zero yields by maturity in months\nDate,3,24,60"), {0.25: 0, 2: 1, 5: 2}),
        (table("date,Six month,Twenty-five year,Thirty year"), {0.5: 0, 25: 1, 30: 2}),
        (
            table("date,½ year,Spot ¾ year,1½ years,2 ¼ years,3p5y"),
            {0.5: 0, 0.75: 1, 1.5: 2, 2.25: 3, 3.5: 4},
        ),
        (table("date,LT (>10 Yrs),Over 5 years,between 1 and 3 years,7 years or more,15y+,20-Yr"), {20: 5}),
        (table("months:,1,2,6\nyears:,0.08,0.17,0.50"), {1 / 12: 0, 1 / 6: 1, 0.5: 2}),
        (table("DATE,TB4WK,TB3MS,TB1YR"), {28 / 365: 0, 0.25: 1, 1: 2}),
        (table("DATE,HQMCB6MT,HQMCB1YR,HQMCB1Y6M,HQMCB100YR"), {0.5: 0, 1: 1, 1.5: 2, 100: 3}),
        (table("DATE,IUDSNPY,IUDSNZC,IUDMNZC,IUDLNZC", "%d %b %Y"), {5: 1, 10: 2, 20: 3}),
        (table("date,BBSIS.D.I.ZST.ZI.R005X.R,BBSIS.D.I.ZST.ZI.R01XX.R"), {0.5: 0, 1: 1}),
        (table("date,USSW2 Curncy,USSW10 CMPN Curncy"), {2: 0, 10: 1}),
        (long("CubeId,rendoblid\n\nDate,D0,Value", "1J", "10J0", "10J1", "30J"), {1: 0, 10: 1, 30: 3}),
        (long("date,KEY,OBS_VALUE", "FM.M.EURIBOR3MD_.HSTA", "FM.M.EURIBOR1YD_.HSTA"), {0.25: 0, 1: 1}),
        (table("date,O/N,T/N,1w"), {1 / 365: 0, 7 / 365: 2}),
        (table("date,2y,10y,10y-2y,10y change,5y spread,30y forward,1y1y"), {2: 0, 10: 1}),
        (
            long("TIME_PERIOD,KEY,OBS_VALUE", "YC.SR_3M", "YC.SR_1Y6M", "YC.IF_5Y", "YC.PY_9Y"),
            {0.25: 0, 1.5: 1},
        ),
        (long("date,maturity,OBS_VALUE", "M3", "Y1", "Y1_M6"), {0.25: 0, 1: 1, 1.5: 2}),
        (long("date,tenor,unit,rate", "1,M", "3,M", "1,Y"), {1 / 12: 0, 0.25: 1, 1: 2}),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_each_maturity_gets_its_own_column(saved, text, columns):
    curves = sr.read_curves(saved(text))
    assert list(curves.index) == list(DAYS)
    assert list(curves) == pytest.approx(list(columns))
    np.testing.assert_allclose(100 * curves.iloc[0], [2 + 0.2 * j for j in columns.values()])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("Title,1 year,2 years\nCode,X_1Y,X_3Y"), "'X_3Y' in line 2 and '2 years' in line 1"),
        (table("Date,ABCY25D,ABCY50D"), "25 days, or .* 0.25 or 25 years"),
        (table(",1M,,3M,\nDate,Bid,Ask,Bid,Ask"), "'1M Bid' and '1M Ask'"),
        (table("Data,ROBID,,ROBOR,\n,O/N,1M,O/N,1M"), "'ROBID O/N' and 'ROBOR O/N'"),
        (table("Date,1y spot,1y forward"), "'1y spot' and '1y forward'"),
        (table("Date,12,24,36,48,60"), "option tenor_unit"),
        (long("date,tenor,side,rate", "1m,bid", "1m,ask"), "option where: 'side' holds 'bid', 'ask'"),
        (table("date,1y") + "\n" + table("date,1y").replace(",2.", ",3."), "second table starts at line 9"),
        ("date,1y,date,2y\n2022-03-14,2.1,2022-03-15,3.1\n2022-03-15,2.2,2022-03-16,3.2", "at column 3"),
        ("year,month,1y\n2022,1,2.1\n2022,,2.2\n2022,2,2.2", "line 3 has numbers, but '2022' is not"),
    ],
    ids=lambda value: value[:30],
)
def test_two_readings_are_refused_by_name(saved, text, message):
    with pytest.raises(sr.RateFileError, match=message):
        sr.read_curves(saved(text))


def test_rows_of_several_currencies_are_announced(saved):
    with pytest.warns(sr.RateFileWarning, match="'ccy' is 'EUR', 'USD'"):
        sr.read_curves(saved(long("date,tenor,ccy,rate", "1m,EUR", "3m,USD")))


def test_the_user_maps_columns_to_maturities(saved):
    path = saved(table("date,short,long,5y,junk"))
    curves = sr.read_curves(path, maturities={"SHORT": "3m", "long": 30, "j*": None})
    assert (100 * curves.iloc[0]).to_dict() == pytest.approx({0.25: 2, 5: 2.4, 30: 2.2})
    assert len(curves.attrs["notes"]) == 1
    with pytest.raises(sr.RateFileError, match="names 'shrot', but the series are 'short'"):
        sr.read_curves(path, maturities={"shrot": "3m"})
    with pytest.raises(ValueError, match="must be a tenor"):
        sr.read_curves(path, maturities={"short": "soon"})


def test_the_user_filters_rows(saved):
    path = saved(
        "LOCATION,FREQUENCY,TIME,Value\nSK,A,2007,4.3\nSK,M,2007-01,4.5\nSK,M,2007-02,4.6\nSI,M,2007-01,3.7"
    )
    with pytest.raises(sr.RateFileError, match=re.escape("option where: 'FREQUENCY' holds 'A', 'M'")):
        sr.read_table(path)
    assert sr.read_table(path, where={"frequency": "M"}).shape == (2, 2)
    assert sr.read_series(path, where={"FREQUENCY": ["M"], "LOCATION": "SI"}).tolist() == [
        pytest.approx(0.037)
    ]
    with pytest.raises(sr.RateFileError, match="asks for 'D', but 'FREQUENCY' holds"):
        sr.read_table(path, where={"FREQUENCY": "D"})


@pytest.mark.parametrize("spelling", ["%Y-%m-%d", "%m/%d/%Y"])
def test_half_swapped_dates_saved_in_one_spelling(saved, spelling):
    days = pd.bdate_range("2022-03-07", "2022-04-11")
    swapped = [day.replace(day=day.month, month=day.day) if day.day <= 12 else day for day in days]
    with pytest.warns(sr.RateFileWarning, match="swapped day and month"):
        series = sr.read_series(saved("date,3m\n" + "".join(f"{day:{spelling}},2.1\n" for day in swapped)))
    assert list(series.index) == list(days)
    shuffled = np.random.default_rng(0).permutation(days.strftime(spelling))
    series = sr.read_series(saved("date,3m\n" + "".join(f"{day},2.1\n" for day in shuffled)))
    assert list(series.index) == list(days)


def test_doubtful_labels_are_announced(saved):
    with pytest.warns(sr.RateFileWarning, match="'Greece' and 'GREECE' as two series"):
        sr.read_table(saved(long("date,country,value", "Greece", "GREECE")))
    with pytest.warns(sr.RateFileWarning, match="option encoding"):
        sr.read_table(saved(table("date,Česko").encode("cp1250")))


def test_the_column_of_values_of_a_long_table_can_be_named(saved):
    path = saved(long("date,series,Value", "money", "bonds"))
    with pytest.raises(sr.RateFileError, match="'money' and 'bonds' are different rates"):
        sr.read_curves(path, maturities={"Value": "3m"})
    path = saved(long("date,tenor,Value", "short"))
    assert list(sr.read_curves(path, maturities={"Value": "3m"})) == [0.25]
    with pytest.raises(sr.RateFileError, match="'Value' holds text, such as 'abc'"):
        sr.read_series(saved("date,Value\n2022-03-14,abc"), column="Value")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("date,1m,3m") + table("date,2y,10y"), "second table, of '2y', '10y', follows .* line 9"),
        (",2022-03-14,2022-03-15\n1m,2.1,2.2\n,2022-03-16,2022-03-17\n5y,3.1,3.2", "second table, of '5y'"),
        (table("Spain\ndate,1y") + table("Italy\ndate,1y", "2023-%m-%d"), "line 9, under 'Italy'"),
        (table("date,EUR 3M,USD 6M"), "mix currencies, as in 'EUR 3M', 'USD 6M'"),
        (table("date,Germany 2Y,Italy 10Y"), "mix countries"),
        (table("date,1m bid,3m ask"), "mix sides"),
        (table("date,2y,Real 10y,Breakeven 20y"), "nominal rates with 'Real 10y', 'Breakeven 20y'"),
    ],
    ids=lambda value: value[:30],
)
def test_mixtures_are_announced(saved, text, message):
    with pytest.warns(sr.RateFileWarning, match=message):
        sr.read_curves(saved(text))


def test_a_table_that_goes_on_under_its_headings_is_one_table(saved):
    text = table("Year 2022\ndate,1m,3m") + table("Year 2023\ndate,3m,1m", "2023-%m-%d")
    assert len(sr.read_curves(saved(text)).attrs["notes"]) == 1
    with pytest.raises(sr.RateFileError, match="second table starts at line 8"):
        sr.read_curves(saved(table("date,1,2") + table("date,5,10")))


@pytest.mark.parametrize("separator", [",", " "])
def test_a_row_that_lacks_a_cell_is_announced(saved, separator):
    text = table("date,1m,3m,1y").replace(",", separator)
    with pytest.warns(sr.RateFileWarning, match="line 3 has fewer cells"):
        sr.read_curves(saved(text.replace(f"2.013{separator}", "")))
    assert len(sr.read_curves(saved(text.replace("2.413", "NA"))).attrs["notes"]) == 1


def test_series_with_german_titles_keep_their_codes_as_names(saved):
    codes = [f"BBSIS.D.I.ZST.ZI.EUR.S1311.B.A604.R{years:02}XX.R.A.A._Z._Z.A" for years in (1, 10)]
    titles = [f"Zinsstruktur der Anleihen des Bundes / {years},0 Jahr(e) RLZ" for years in (1, 10)]
    lines = [";".join(["", *(f"{code};{code}_FLAGS" for code in codes)]), f";{titles[0]};;{titles[1]};"]
    lines += [f"{day:%F};2,4{day.day};;3,2{day.day};" for day in DAYS] + [
        "2022-03-26;.;Kein Wert;.;Kein Wert"
    ]
    path = saved("\n".join(lines))
    assert list(sr.read_table(path)) == codes
    assert list(sr.read_curves(path)) == [1, 10]


def test_a_large_file_is_read_in_halves_that_may_differ_in_kind(saved):
    days = pd.date_range("1990", periods=6000, name="date")
    quotes = (3 + np.add.outer(np.sin(np.arange(6000) / 300), np.arange(90) / 90)).round(3)
    table = pd.DataFrame(quotes, days, [f"{i + 1}m" for i in range(90)]).astype({"5m": object})
    table.iloc[5000, 4], quotes[5000, 4] = "n.a.", np.nan
    curves = sr.read_curves(saved(table.to_csv()))
    assert (curves.index == days).all()
    np.testing.assert_allclose(100 * curves, quotes, rtol=1e-12)
