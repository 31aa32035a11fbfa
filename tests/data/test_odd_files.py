"""Odd files of real publishers, by kind. Each option that a message suggests is taken from it and followed."""

import ast
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from babel.dates import format_date
from openpyxl import Workbook

import shortrates as sr
from shortrates.data.reading.names import matching
from shortrates.data.reading.sheets import read_curve_list

pytestmark = pytest.mark.filterwarnings("error::shortrates.RateFileWarning")
FILES = Path(__file__).with_name("files")
DAYS = pd.bdate_range("2022-03-01", periods=30, name="date")
MONTHS = pd.date_range("1995-01-01", periods=36, freq="MS", name="date")


def rates(index, *columns, level=3.0, seed=0):
    walk = level + np.random.default_rng(seed).normal(0, 0.02, (len(index), 1)).cumsum(axis=0)
    return pd.DataFrame(walk + 0.1 * np.arange(len(columns)), index, columns).round(3)


def same(read, expected):
    assert list(read.index) == list(expected.index)
    np.testing.assert_allclose(100 * read.to_numpy().ravel(), expected.to_numpy().ravel())


def offered(message):
    """The options that a message offers, each as keyword arguments."""
    name = re.search(r"the option (\w+)", message)[1]
    values = message.partition("such as")[2] or re.search(r"(?:sheets|columns|holds) ('.*')", message)[1]
    found = map(ast.literal_eval, re.findall("'[^']*'", values))
    if name == "where":
        return [{name: {re.search("where: '(.*?)'", message)[1]: value}} for value in found]
    return [{name: value} for value in found]


def refusal(read, *arguments, **options):
    with pytest.raises(sr.RateFileError) as caught:
        read(*arguments, **options)
    return str(caught.value)


def workbook(path, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path / "rates.xlsx")
    return path / "rates.xlsx"


def test_the_suggested_labels_read_the_bills_or_the_swaps():
    path = FILES / "label_takes_other_series.csv"
    whole = pd.read_csv(path, index_col=0, parse_dates=True)
    bills, swaps = offered(refusal(sr.read_curves, path))
    same(sr.read_curves(path, **bills), whole.filter(like="Bills"))
    same(sr.read_curves(path, **swaps), whole.filter(like="Swaps"))


@pytest.mark.parametrize(
    "names",
    [
        ("Swap", "Basis Swap", "Inflation Swap"),
        ("EUR swap", "EUR bond", "USD swap"),
        ("Eonia swap", "Euribor", "Euribor swap"),
        ("Overnight index swap", "Repo", "Overnight index future"),
        ("Stopa średnia", "Stopa końcowa", "Stopa"),
    ],
)
def test_a_label_never_takes_a_series_that_shares_a_word(saved, names):
    quotes = rates(DAYS, *(f"{name} {tenor}" for name in names for tenor in ("1y", "2y")), "Overnight")
    path = saved(quotes.to_csv())
    options = offered(refusal(sr.read_curves, path))
    assert len(options) == 2
    for option in options:
        (name,) = (name for name in names if name.lower() == option["label"])
        same(sr.read_curves(path, **option), quotes[[f"{name} 1y", f"{name} 2y"]])


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        ("libor 3m", []), ("eonia", []), ("euribor 3 months", ["Euribor 3m"]), ("overnight", ["WIBOR_ON"]),
        ("overnight wibor", ["WIBOR_ON"]), ("0.25y", ["Euribor 3m"]), ("euribor 6m", ["6M"]),
    ],
)  # fmt: skip
def test_a_tenor_does_not_excuse_a_wrong_name(wanted, found):
    assert matching(["Euribor 3m", "WIBOR_ON", "6M"], wanted) == found


@pytest.mark.parametrize("heading", ["{}", "{}.0", "{}.00"])
def test_years_by_numbered_months(tmp_path, heading):
    whole = pd.read_csv(FILES / "year_by_month.csv", index_col=0)
    whole.rename(columns=heading.format).to_csv(path := tmp_path / "months.csv")
    with pytest.warns(sr.RateFileWarning, match="years by months.*option tenor_unit"):
        series = sr.read_series(path)
    same(series, pd.Series(whole.to_numpy().ravel(), pd.date_range("1991", periods=300, freq="MS")))
    assert "years by months" in refusal(sr.read_curves, path)
    assert list(sr.read_curves(path, tenor_unit="years")) == list(range(1, 13))


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(("locale", "pattern"), [("en", "MMM"), ("de", "MMMM"), ("pl", "LLL"), ("en", "QQQ")])
def test_years_by_named_months_or_quarters(saved, locale, pattern, turned):
    dates = MONTHS[:: 3 if pattern == "QQQ" else 1]
    series = rates(dates, "rate")["rate"]
    names = [format_date(day, pattern, locale) for day in dates[: len(dates) // 3]]
    table = pd.DataFrame(series.to_numpy().reshape(3, -1).copy(), [1995, 1996, 1997], names)
    table.iloc[-1, -1] = np.nan
    same(sr.read_series(saved("Bill rate\n" + (table.T if turned else table).to_csv())), series[:-1])


def test_years_by_months_for_two_countries_with_a_yearly_mean(saved):
    quotes = rates(MONTHS, "Chile", "Peru")
    rows = [
        (name, year, *part, part.mean())
        for name in quotes
        for year, part in quotes[name].groupby(MONTHS.year)
    ]
    table = pd.DataFrame(rows, columns=["country", "year", *MONTHS[:12].strftime("%b"), "Annual"])
    with pytest.warns(sr.RateFileWarning, match="left out 'Annual'"):
        same(sr.read_table(saved(table.to_csv(index=False))), quotes)


def test_months_that_became_days_of_january():
    path = FILES / "monthly_all_swapped.xlsx"
    with pytest.warns(sr.RateFileWarning, match="day and month seem to be swapped") as caught:
        series = sr.read_series(path)
    assert list(series.index) == list(pd.date_range("2011", periods=48, freq="MS"))
    assert series["2014-12-01"] == pytest.approx(0.01213)
    kept = sr.read_series(path, date_format=re.search(r"%[%\w-]+", str(caught[0].message))[0])
    assert set(kept.index.month) == {1}


@pytest.mark.parametrize("frequency", ["MS", "BMS", "QS"])
def test_other_dates_that_are_all_swapped(saved, frequency):
    quotes = rates(pd.date_range("2010", periods=30, freq=frequency), "rate")
    same(sr.read_series(saved(quotes.to_csv())), quotes)
    with pytest.warns(sr.RateFileWarning, match="seem to be swapped"):
        same(sr.read_series(saved(quotes.to_csv(date_format="%Y-%d-%m"))), quotes)
    path = saved(quotes.to_csv(date_format="%d/%m/%Y"))
    with pytest.warns(sr.RateFileWarning, match="give the other order"):
        sr.read_series(path, dayfirst=False)
    same(sr.read_series(path, dayfirst=True), quotes)


@pytest.mark.parametrize(
    "dates", [pd.date_range("2010", periods=12), pd.date_range("2000", periods=20, freq="BYS")]
)
def test_real_days_of_january_stay(saved, dates):
    quotes = rates(dates, "rate")
    same(sr.read_series(saved(quotes.to_csv())), quotes)


def test_french_months():
    assert list(sr.read_curves(FILES / "french_months.csv").index) == list(MONTHS[:24])


@pytest.mark.parametrize(
    "locale",
    [
        "en",
        "fr",
        "fi",
        "de",
        "es",
        "pt",
        "it",
        "nl",
        "pl",
        "cs",
        "hr",
        "hu",
        "ro",
        "sv",
        "da",
        "el",
        "ru",
        "tr",
        "et",
    ],
)
def test_month_names(saved, locale):
    for pattern in ("MMM-yy", "LLLL y", "d MMMM y"):
        quotes = rates(MONTHS, "rate")
        spelled = quotes.rename(lambda day: format_date(day, pattern, locale))  # noqa: B023
        same(sr.read_series(saved(spelled.to_csv())), quotes)


def test_doubtful_month_names_are_refused(saved):
    assert "'listopad' differs" in refusal(sr.read_series, saved("d,r\nlistopad 2020,2\nlistopad 2021,3"))
    assert "lack the year" in refusal(sr.read_series, saved("d,r\nJan-13,2\nJan-14,3\nJan-15,3"))


def test_either_sheet_can_be_chosen(tmp_path):
    path = FILES / "quoted_dates_wrong_sheet.xlsx"
    curves = sr.read_curves(path, **offered(refusal(sr.read_curves, path))[0])
    assert (len(curves), list(curves)) == (30, [0.25, 1, 2, 5])

    one, other = rates(MONTHS, "1y"), rates(DAYS[:20], "1y", level=5)
    numbered = one.rename(lambda day: 100 * day.year + day.month)
    path = workbook(
        tmp_path, data=[("date", "1y"), *numbered.itertuples()], old=[("date", "1y"), *other.itertuples()]
    )
    for option, expected in zip(offered(refusal(sr.read_curves, path)), (one, other), strict=True):
        same(sr.read_curves(path, **option), expected)


def test_the_same_quotes_twice():
    path = FILES / "same_quotes_twice.csv"
    first, second = (sr.read_curves(path, **option) for option in offered(refusal(sr.read_curves, path)))
    assert (len(first), list(first), second.shape) == (20, [7 / 365, 1 / 12, 0.25, 1], (20, 4))
    same(second, 100 * first)


ONE, OTHER = rates(DAYS, "1y", "2y"), rates(DAYS, "1y", "2y", level=5)
SIDES = pd.concat({"bid": ONE.stack(), "ask": OTHER.stack()}, names=["side", "date", "tenor"])
LATER = OTHER.set_axis(DAYS + pd.offsets.BDay(1))


@pytest.mark.parametrize(
    ("text", "second"),
    [
        (ONE.to_csv() + OTHER.to_csv(), OTHER),
        (f"Spain\n{ONE.to_csv()}Source: a bank\n\nItaly, in basis points\n\n{(100 * OTHER).to_csv()}", OTHER),
        (ONE.to_csv() + OTHER.to_csv(header=["1", "2"]), OTHER),
        (ONE.T.to_csv() + "\n" + OTHER.T.to_csv(), OTHER),
        (pd.concat([ONE.reset_index(), LATER.reset_index()], axis=1).to_csv(index=False), LATER),
        (pd.concat([ONE.reset_index(names="D1"), LATER.reset_index(names="D2")], axis=1).to_csv(index=False), LATER),
        (SIDES.rename("rate").to_csv(), OTHER),
    ],
    ids=["stacked", "titled", "other headings", "dates across", "side by side", "numbered dates", "long"],
)  # fmt: skip
def test_either_table_can_be_chosen(saved, text, second):
    path = saved(text)
    for option, expected in zip(offered(refusal(sr.read_curves, path)), (ONE, second), strict=True):
        same(sr.read_curves(path, **option), expected)


@pytest.mark.parametrize("columns", [("1y", "2y"), ("5y", "10y")])
def test_merged_tables_can_be_parted(saved, columns):
    later = rates(DAYS + pd.offsets.BDay(30), *columns)
    path = saved(f"Spain\n{ONE.to_csv()}Italy\n{later.to_csv()}")
    with pytest.warns(sr.RateFileWarning, match="second table") as caught:
        sr.read_curves(path)
    for option, expected in zip(offered(str(caught[0].message)), (ONE, later), strict=True):
        same(sr.read_curves(path, **option), expected)


@pytest.mark.parametrize("rows", ["5", "a-b", "900-999"])
def test_wrong_rows_are_refused(saved, rows):
    with pytest.raises(ValueError, match=f"rows .*{rows}"):
        sr.read_curves(saved(ONE.to_csv()), rows=rows)


def test_a_volume_is_not_to_be_corrected(saved):
    path = FILES / "rate_and_volume.csv"
    message = refusal(sr.inspect_file, path)
    assert "'Rate (%)', '99th Percentile (%)'" in message
    assert sr.read_series(path, **offered(message)[0]).iloc[0] == pytest.approx(0.0399)
    quotes = rates(DAYS, "index", "rate") * [1000, 1]
    path = saved(quotes.rename_axis(columns="series").stack().rename("value").to_csv())
    same(sr.read_table(path, **offered(refusal(sr.read_table, path))[0]), quotes["rate"])


def test_one_day_by_country():
    path = FILES / "one_day_by_country.xlsx"
    assert re.search(
        "one day's curves.*'Northland', 'Southland'.*match-curve", refusal(sr.inspect_file, path)
    )
    north, south = (read_curve_list(path, option) for option in offered(refusal(read_curve_list, path, {})))
    assert (list(north.index), north[1], south[2]) == (list(range(1, 21)), 0.011, 0.0216)


def test_one_day_under_parameters_in_several_sheets(tmp_path, saved):
    def sheet(level):
        yield from [
            (None, "Main menu", "North", "South"),
            (None, None, "N_31_03_2021_LLP_20", "S_31_03_2021"),
        ]
        yield from [(None, "Coupon_freq", 1, 2), (None, "LLP", 20, 50), (None, "UFR", 3.6, 3.6), (None, "VA")]
        yield from ((None, year, level, level + year / 1e4) for year in range(1, 151))

    path = workbook(tmp_path, no_VA=sheet(0.01), with_VA=sheet(0.02))
    assert "one day's curves" in refusal(sr.read_curves, path)
    for option, level in zip(offered(refusal(read_curve_list, path, {})), (0.01, 0.02), strict=True):
        curve = read_curve_list(path, option | {"column": "South"})
        np.testing.assert_allclose(curve, level + np.arange(1, 151) / 1e4)

    path = saved("Curves of;31.03.2021\n;North;South\n3m;1,1%;2%\n1y;1,2%;2%\n5y;1,3%;2%\n10y;1,4%;2%\n")
    assert "one day's curves" in refusal(sr.read_curves, path)
    assert read_curve_list(path, {"column": "North"})[5] == pytest.approx(0.013)


def test_a_day_of_garbage_is_named_within_the_period_only():
    path = FILES / "bad_day_not_in_inspect.csv"
    for read, options in ((sr.read_curves, {"end": "2021-01-25"}), (sr.read_series, {"column": "10y"})):
        with pytest.warns(sr.RateFileWarning, match="2021-01-25"):
            read(path, **options)
    report = sr.inspect_file(path, start="2021-01-26")
    assert (report.warnings, len(report.data)) == ([], 14)
    assert "-6.1" not in str(report)
    assert "have nothing from 2022-01-01" in refusal(sr.read_curves, path, start=2022)


@pytest.mark.parametrize("day", [[9.9] * 4, [3.1, 5, 7, 8], [0.5, 0.4, 0.6, 0.5], [-4, -5, -6, -7]])
def test_other_days_of_garbage(saved, day):
    quotes = rates(DAYS, "3m", "1y", "5y", "10y")
    quotes.iloc[12], quotes.iloc[13, 3] = day, np.nan
    with pytest.warns(sr.RateFileWarning, match="2022-03-17"):
        sr.read_curves(saved(quotes.to_csv()))


def test_a_cut_to_near_zero_is_sound(saved):
    assert len(sr.read_curves(FILES / "rate_cut_called_unit_change.csv")) == 24
    assert len(sr.read_table(FILES / "rate_cut_called_unit_change.csv")) == 24
    for low in ([0.15] * 15, [0.015] * 15, [0.015, 0.03, 0.02] * 5, [0] * 15):
        for path in ([1.5] * 15 + low, low + [1.5] * 15):
            assert len(sr.read_series(saved(pd.Series(path, DAYS, name="rate").to_csv()))) == 30


def test_a_change_of_unit_concerns_every_period(saved):
    quotes = ONE.copy()
    quotes.iloc[10:] /= 100
    with pytest.warns(sr.RateFileWarning, match="change of unit"):
        sr.read_curves(saved(quotes.to_csv()), start="2022-04")


def test_incomplete_rows_outside_the_period_are_no_concern(saved):
    lines = ONE.to_csv().splitlines()
    lines[3], lines[8] = lines[3].rpartition(",")[0], lines[8].replace("2022", "2002")
    path = saved("\n".join(lines) + "\n")
    assert len(sr.inspect_file(path).warnings) == 2
    assert not sr.inspect_file(path, start="2022-04").warnings


@pytest.mark.parametrize("form", ["parquet", "long parquet", "periods", "stata 114", "stata 118", "labels"])
def test_parquet_and_stata(tmp_path, form):
    quotes, path = rates(MONTHS, "y3m", "y10y"), tmp_path / "panel"
    quotes.iloc[3, 0] = np.nan
    if form == "parquet":
        quotes.to_parquet(path)
    elif form == "long parquet":
        quotes.melt(var_name="tenor", ignore_index=False).reset_index().to_parquet(path)
    elif form == "periods":
        quotes.to_period("M").to_parquet(path)
    elif form == "labels":
        labels = {"a": "3-month yield", "b": "10-year yield"}
        quotes.set_axis(["a", "b"], axis=1).to_stata(path, variable_labels=labels)
    else:
        quotes.astype("float32").to_stata(path, version=int(form[-3:]), convert_dates={"date": "tm"})
    curves = sr.read_curves(path)
    same(curves, quotes)
    assert list(curves) == [0.25, 10]
    same(sr.read_curves(path, rows="5-20").iloc[:, 0], quotes["y3m"][4:20])
    path.write_bytes(path.read_bytes()[:300])
    assert re.search("cannot read the (Parquet|Stata) file", refusal(sr.read_curves, path))


@pytest.mark.parametrize("pattern", ["%Y-%m-%d", "%d/%m/%Y", "%d %b %Y", "%Y%m%d", "%Y"])
def test_centuries_of_history(saved, pattern):
    days = pd.Index([pd.Timestamp(year, 12, 31).date() for year in range(1650, 2020)], name="date")
    quotes = rates(days, "rate", level=5)
    path = saved(quotes.rename(lambda day: day.strftime(pattern)).to_csv())
    assert list(sr.read_series(path).index.year) == list(range(1650, 2020))
    assert list(sr.read_series(path, start=1660, end="1850-12").index.year) == list(range(1660, 1851))


@pytest.mark.parametrize("names", [("Date A", "Date B"), ("", ""), ("US", "UK"), ("Date", "Date UK")])
def test_tables_side_by_side_keep_their_own_dates(saved, names):
    one, other = ONE["1y"], LATER["2y"][:-5]
    both = pd.concat([one.reset_index(), other.reset_index()], axis=1)
    path = saved(both.to_csv(index=False, header=[names[0], "1y", names[1], "2y"]))
    for option, expected in zip(offered(refusal(sr.read_curves, path)), (one, other), strict=True):
        same(sr.read_curves(path, **option), expected)


def test_a_second_column_of_dates_for_the_same_quotes(saved):
    quotes = ONE.reset_index(names="start").assign(days=90, end=LATER.index)[["start", "days", "end", "1y"]]
    same(sr.read_series(saved(quotes.to_csv(index=False)), date_column="start", column="1y"), ONE["1y"])


def test_a_small_volume_is_announced(saved):
    path = saved(ONE.assign(Volume=90)[["1y", "Volume"]].to_csv())
    with pytest.warns(sr.RateFileWarning, match="'Volume' as a rate") as caught:
        sr.read_table(path)
    same(sr.read_table(path, **offered(str(caught[0].message))[0]), ONE["1y"])


def test_polish_months_in_their_own_code_page(saved):
    quotes = rates(MONTHS, "rate")
    path = saved(quotes.rename(lambda day: format_date(day, "LLLL y", "pl")).to_csv().encode("cp1250"))
    same(sr.read_series(path, **offered(refusal(sr.read_series, path))[0]), quotes)


@pytest.mark.parametrize("day", ["2022-03-01", "2022-04-11"])
def test_a_mistyped_century_at_either_end(saved, day):
    with pytest.warns(sr.RateFileWarning, match="'1822-.* check its year"):
        sr.read_curves(saved(ONE.to_csv().replace(day, f"18{day[2:]}")))


def test_maturities_in_a_later_column(saved):
    rows = "".join(f"0.0{year},0.1{year},{year}\n" for year in range(1, 5))
    assert read_curve_list(saved("North,South,maturity\n" + rows), {"column": "South"})[2] == 0.12
    assert read_curve_list(saved("North,South,East\n" + rows), {"column": "South"}) is None


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ((100 * ONE).to_csv(), "bp"),
        (ONE.to_csv(header=["365", "730"]), "days"),
        (ONE.to_csv(date_format="%y-%m-%d"), "%y-%m-%d"),
        (ONE.to_csv() + "2022-03-01,3.5,3.6\n", "first"),
        (ONE.assign(settled=LATER.index)[["settled", "1y", "2y"]].to_csv(index_label="traded"), "traded"),
        (pd.concat({"close": ONE.stack(), "open": OTHER.stack()}, axis=1).to_csv(), "close"),
    ],
    ids=lambda value: value[:8],
)
def test_the_option_that_is_named_takes_a_value_that_is_named(saved, text, value):
    path = saved(text)
    message = refusal(sr.read_curves, path).removeprefix(str(path))
    assert value in message
    curves = sr.read_curves(path, **{re.search(r"the option (\w+)", message)[1]: value})
    same(curves, ONE)
    assert list(curves) == [1, 2]
