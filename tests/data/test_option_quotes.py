"""Files of swaption and cap quotes."""

import numpy as np
import openpyxl
import pytest

import shortrates as sr

EXPECTED = [[0.0055, 0.00615], [0.007, np.nan]]


@pytest.fixture
def read(tmp_path):
    def from_text(text, *arguments, written="utf-8", **options):
        (tmp_path / "quotes.csv").write_bytes(text.encode(written))
        return sr.read_option_quotes(tmp_path / "quotes.csv", *arguments, **options)

    return from_text


@pytest.mark.parametrize("written", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "expiry,1y,10y\n6m,55,61.5\n5y,70,\n",
        "Currency,978\nexpiry,1y,10y\n6m,55,61.5\n5y,70,\n",
        ",1,10\n0.5,0.0055,0.00615\n5,0.007,n/a\n",
        "Expiry \\ Tenor;1Y;10Y\r\n6M;0,55;0,615\r\n5Y;0,70;-\r\n",
        "Normal volatilities (bp)\n\nexpiry (months)\t12m\t10y\n6\t55\t61.5\n60\t70\t\nSource: made up in 2020\n",
        ",expiry,1y,10y\n,6m,0.55%,0.615%\n,5y,0.7%,\n",
    ],
)
def test_spellings_of_one_matrix(read, text, written):
    matrix = read(text, written=written)
    assert (list(matrix.index), list(matrix.columns)) == ([0.5, 5], [1, 10])
    np.testing.assert_allclose(matrix, EXPECTED)


def test_a_list(read):
    text = "Type,Option tenor,Swap tenor,Strike (bp),Black vol (%),Shift,Desk\nPayer,1y,5y,250,30,2%,a\ncap,3m,2,ATM,41,,b\n"
    with pytest.warns(sr.RateFileWarning, match="left out the columns 'Desk'$"):
        table = read(text, "black")
    assert list(table["kind"]) == ["payer", "cap"]
    expected = [[1, 5, 0.025, 0.02, 0.3], [0.25, 2, np.nan, np.nan, 0.41]]
    np.testing.assert_allclose(table[["expiry", "tenor", "strike", "shift", "volatility"]], expected)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["About"])
    for title in ("mid", "old"):
        sheet = book.create_sheet(title)
        for row in ([None, "1y", "10y"], ["6m", 55, 61.5], ["5y", 70]):
            sheet.append(row)
    book.save(tmp_path / "quotes.xlsx")
    with pytest.raises(sr.RateFileError, match="option sheet"):
        sr.read_option_quotes(tmp_path / "quotes.xlsx")
    np.testing.assert_allclose(sr.read_option_quotes(tmp_path / "quotes.xlsx", sheet="mid"), EXPECTED)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "found no option quotes"),
        ("expiry,1y,2y\n1y,55,6O\n", "line 2 has '6O', which is no number"),
        ("expiry,1y,2y\n1y,55,60\nsoon,56,61\n", "line 3 has the maturity 'soon'"),
        ("expiry,1y,12m\n1y,55,60\n", "a tenor twice"),
        ("expiry,1y,2y\n1y,55,5,60,1\n", "decimal commas"),
        ("1y,55,60\n2y,56,61\n", "must hold the tenors"),
        ("tenor,1y,2y\n1y,55,60\n", "transpose"),
        ("expiry,1y,2y\n1y,4,4.1\n", "set the option unit"),
        ("expiry,1y,2y\n1y,,\n", "every quote is missing"),
        ("Lognormal volatilities\nexpiry,1y,2y\n1y,30,31\n", 'use quotes="black"'),
        ("expiry,tenor,strike,vol\n1y,5y,2.5,60\n", "write it with a % sign"),
        ("expiry,tenor,strike offset (bp),vol\n1y,5y,25,60\n", "relative to the forward rate"),
        ("expiry,tenor,mid\n1y,5y,60\n", "head the quotes"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(sr.RateFileError, match=message):
        read(text)


def test_the_unit_can_be_given(read):
    assert read("expiry,1y\n1y,4\n", unit="bp").iloc[0, 0] == 0.0004
