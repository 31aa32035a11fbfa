import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st

from shortrates.data.quotes.choices import QUOTE_CONVENTIONS
from shortrates.data.quotes.conversion import zero_rates

MONTHS = np.array([1, 3, 6, 9, 12, 24, 42, 60, 120, 360])
TAU = MONTHS / 12
TODAY, DAY_COUNT = ql.Date(15, 1, 2020), ql.Thirty360(ql.Thirty360.BondBasis)
SHAPES = {
    "rising": 0.05 - 0.04 * np.exp(-TAU / 3),
    "inverted": 0.04 + 0.1 * np.exp(-TAU),
    "negative": 0.001 - 0.009 * np.exp(-TAU / 15),
}


def panel(*rows, tau=TAU):
    return pd.DataFrame(list(rows), pd.bdate_range("2022-03-14", periods=len(rows)), tau)


def quantlib_bootstrap(par, months, frequency):
    ql.Settings.instance().evaluationDate = TODAY
    helpers = []
    for coupon, length in zip(par, months, strict=True):
        schedule = ql.Schedule(
            TODAY, TODAY + ql.Period(int(length), ql.Months), ql.Period(frequency), ql.NullCalendar(),
            ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, False,
        )  # fmt: skip
        price = ql.QuoteHandle(ql.SimpleQuote(100))
        helpers.append(ql.FixedRateBondHelper(price, 0, 100, schedule, [coupon], DAY_COUNT, ql.Unadjusted))
    curve = ql.PiecewiseLogLinearDiscount(TODAY, helpers, DAY_COUNT)
    return [-np.log(curve.discount(length / 12)) / (length / 12) for length in months]


@pytest.mark.parametrize(
    ("quotes", "frequency"), [("par_annual", ql.Annual), ("par_semiannual", ql.Semiannual)]
)
def test_the_bootstrap_agrees_with_quantlib_on_each_days_own_maturities(quotes, frequency):
    par = panel(*SHAPES.values(), *SHAPES.values())
    par.iloc[3, [0, 1, 2, 3, 4]] = par.iloc[4, [5, 8]] = par.iloc[5, -1] = np.nan
    zero = zero_rates(par.iloc[:, ::-1], quotes).iloc[:, ::-1]
    assert zero.isna().equals(par.isna())
    for day, row in par.iterrows():
        expected = quantlib_bootstrap(row.dropna(), MONTHS[row.notna()], frequency)
        np.testing.assert_allclose(zero.loc[day].dropna(), expected, rtol=0, atol=1e-10)


@pytest.mark.parametrize(
    ("quotes", "basis", "compounding", "frequency"),
    [
        ("simple_act360", ql.Actual360(), ql.Simple, ql.Annual),
        ("simple_act365", ql.Actual365Fixed(), ql.Simple, ql.Annual),
        ("annual", ql.Actual365Fixed(), ql.Compounded, ql.Annual),
        ("semiannual", ql.Actual365Fixed(), ql.Compounded, ql.Semiannual),
        ("continuous", ql.Actual365Fixed(), ql.Continuous, ql.Annual),
    ],
)
@given(rate=st.floats(-0.02, 0.6), days=st.integers(1, 3650))
def test_compounding_agrees_with_quantlib(quotes, basis, compounding, frequency, rate, days):
    price = ql.InterestRate(rate, basis, compounding, frequency).discountFactor(TODAY, TODAY + days)
    expected = zero_rates(pd.Series({days / 365: price}), "discount_factors")
    assert expected.iloc[0] == pytest.approx(-np.log(price) * 365 / days)
    pd.testing.assert_series_equal(
        zero_rates(pd.Series({days / 365: rate}), quotes), expected, atol=1e-12, rtol=0
    )


@given(st.floats(-0.03, 0.3))
def test_a_flat_par_curve_is_a_flat_zero_curve(rate):
    zero = zero_rates(panel([rate] * 4, tau=[0.5, 2, 10, 30]), "par_semiannual")
    np.testing.assert_allclose(zero, 2 * np.log1p(rate / 2), atol=1e-12)


@pytest.mark.parametrize("quotes", QUOTE_CONVENTIONS[:-1])
def test_a_maturity_of_zero_is_the_limit_and_the_input_stays(quotes):
    curves = panel([0.05, 0.05, 0.05], tau=[0, 1e-7, 1])
    zero = zero_rates(curves, quotes)
    assert zero.iloc[0, 0] == pytest.approx(zero.iloc[0, 1], abs=1e-8)
    zero.iloc[0, 0] = 1
    assert (curves == 0.05).all(axis=None)


@pytest.mark.parametrize(
    ("quotes", "usual", "wrong"),
    [
        ("discount_factors", 0.9, 0.0),
        ("discount_factors", 0.9, 90.0),
        ("par_semiannual", 0.02, 0.7),  # its first coupons alone are worth more than par
        ("par_annual", 0.02, -1.5),
        ("simple_act365", 0.02, -0.2),
        ("annual", 0.02, -1.0),
        ("continuous", 0.02, 3.5),
        ("semiannual", 0.02, np.inf),
    ],
)
def test_an_impossible_quote_is_named_by_date_and_maturity(quotes, usual, wrong):
    curves = panel([usual] * 3, [usual, wrong, usual], tau=[30, 10, 2])
    with pytest.raises(ValueError, match=f"quote {wrong:g} on 2022-03-15 at the maturity 10y"):
        zero_rates(curves, quotes)


@pytest.mark.parametrize(
    ("curves", "quotes", "message"),
    [
        (panel(TAU / 100), "par", "quotes must be one of continuous"),
        (TAU / 100, "annual", "got ndarray"),
        (panel(TAU / 100)[1.0], "annual", "with dates for maturities"),
        (panel([0.01, 0.01], tau=[1, 1]), "annual", "distinct"),
        (panel(["a"], tau=[1]), "annual", "must hold numbers"),
    ],
)
def test_bad_input_is_named(curves, quotes, message):
    with pytest.raises(ValueError, match=message):
        zero_rates(curves, quotes)
