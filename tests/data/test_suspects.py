"""Bad quotes are named, and real markets are not taken for bad quotes. Any other warning fails a test."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr

pytestmark = pytest.mark.filterwarnings("error::shortrates.RateFileWarning")
FILES = Path(__file__).with_name("files")


def market(seed):
    level = 3 + np.random.default_rng(seed).normal(0, 0.05, (40, 1)).cumsum(axis=0)
    days = pd.bdate_range("2022-03-01", periods=40, name="date")
    return pd.DataFrame(level + np.array([0, 0.2, 0.5, 0.9]), days, ["1m", "6m", "2y", "10y"]).round(3)


@pytest.mark.parametrize("day", [0, 17, 39])
@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (lambda quote: 10 * quote, "a misplaced decimal point"),
        (lambda quote: 100 * quote, "a misplaced decimal point"),
        (lambda quote: quote / 100, "a misplaced decimal point"),
        (lambda quote: -quote, "a wrong sign"),
        (lambda _: 0, "a zero for a missing quote"),
        (lambda _: 98.5, "a price among yields"),
        (lambda _: -999.99, "a wrong quote"),
    ],
)
def test_a_slip_is_named_by_date_and_maturity_and_kept(saved, day, slip, cause):
    quotes = market(seed=day)
    quotes.iloc[day, 2] = slip(quotes.iloc[day, 2])
    with pytest.warns(
        sr.RateFileWarning, match=f"'2y' on {quotes.index[day]:%F} .line {day + 2}. looks like {cause}"
    ):
        curves = sr.read_curves(saved(quotes.to_csv()))
    np.testing.assert_allclose(100 * curves, quotes)


def test_sample_files():
    with pytest.warns(sr.RateFileWarning, match="2022-03-21 .* row of zeros"):
        sr.read_curves(FILES / "holiday_row_of_zeros.csv")
    with pytest.warns(sr.RateFileWarning, match="line 7.* a price among yields"):
        sr.read_series(FILES / "price_among_yields.csv")


def test_a_single_curve_is_judged_against_itself(saved):
    with pytest.warns(sr.RateFileWarning, match="23.1 for '1y'"):
        sr.read_curves(saved("date,1m,3m,1y,2y,5y\n2022-03-14,2.1,2.2,23.1,2.5,2.7"))
    assert sr.read_curves(saved("date,1m,3m,1y,2y,10y\n2010-03-15,0.02,0.15,0.4,1.5,3.7")).shape == (1, 5)


def test_a_lasting_change_of_unit(saved):
    quotes = market(seed=1)
    quotes.iloc[20:] /= 100
    with pytest.warns(sr.RateFileWarning, match="2022-03-29 .* a change of unit"):
        sr.read_curves(saved(quotes.to_csv()))


@pytest.mark.parametrize("tenor", ["1m", "2y", "10y"])
@pytest.mark.parametrize(("factor", "cause"), [(0, "of zeros"), (0.01, "in another unit"), (10, "")])
def test_a_whole_column_that_is_off(saved, tenor, factor, cause):
    quotes = market(seed=1)
    quotes[tenor] *= factor
    with pytest.warns(sr.RateFileWarning, match=f"'{tenor}' on 2022-03-01 .* a whole column {cause}"):
        sr.read_curves(saved(quotes.to_csv()))


def test_a_short_rate_at_zero_under_a_steep_curve_is_sound(saved):
    quotes = market(seed=1).assign(**{"1m": 0.02, "6m": 1.1, "2y": 2.0})
    assert sr.read_curves(saved(quotes.to_csv())).shape == (40, 4)


def test_one_maturity_that_leaps_alone(saved):
    quotes = market(seed=1)
    quotes.iloc[10, 0] += 10
    assert sr.read_curves(saved(quotes.to_csv())).max(axis=None) > 0.1
    quotes.iloc[20, 2] += 4
    with pytest.warns(sr.RateFileWarning, match="'2y' on 2022-03-29 .* a wrong quote"):
        sr.read_curves(saved(quotes.to_csv()))


def test_one_slip_does_not_decide_the_unit(saved):
    quotes = market(seed=2) / 100
    quotes.iloc[5, 0] *= 100
    with pytest.raises(sr.RateFileError, match="without it the file could be in percent or decimal"):
        sr.read_curves(saved(quotes.to_csv()))


def test_prices_or_basis_points_throughout(saved):
    with pytest.warns(sr.RateFileWarning, match="prices or basis points"):
        sr.read_series(saved("date,rate\n2022-03-14,97.5\n2022-03-15,97.6"))


def test_real_files_stay_quiet(mirror):
    years = [sr.read_curves(path) for path in mirror.glob("hist_EURIBOR_*.csv")]
    assert len(years) == 12
    assert sr.read_series(mirror / "eonia.csv").min() < 0
    assert sr.read_series(mirror / "FEDFUNDS.csv").max() > 0.19
    assert sr.read_table(mirror / "VIX_History.csv").max(axis=None) > 0.8
    assert sr.read_table(mirror / "wibor_all.csv", column="Zamknięcie").shape[1] == 5
    assert sr.read_table(mirror / "oecd-short-rates.csv", where={"FREQUENCY": "M"}).max(axis=None) > 2
    assert "Greece" in sr.read_table(mirror / "eurostat-bond-yields.csv")
    assert sr.read_curves(mirror / "ecb_spot_yields.csv").shape[1] == 30
