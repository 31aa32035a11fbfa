"""Conversions between prices and volatilities, against QuantLib."""

import numpy as np
import pytest
import QuantLib as ql

import shortrates as sr

RANDOM = np.random.default_rng(0)
FORWARD, EXPIRY, ANNUITY = RANDOM.uniform([-0.005, 0.1, 0.2], [0.06, 30, 15], (200, 3)).T
STRIKE = np.maximum(FORWARD + RANDOM.normal(0, 0.004, 200) * np.sqrt(EXPIRY), -0.015)
NORMAL, BLACK = RANDOM.uniform([0.004, 0.2], [0.02, 0.8], (200, 2)).T


@pytest.mark.parametrize(("kind", "side"), [("payer", ql.Option.Call), ("floor", ql.Option.Put)])
@pytest.mark.parametrize(("quotes", "sigma"), [("normal", NORMAL), ("black", BLACK)])
def test_both_directions_agree_with_quantlib(kind, side, quotes, sigma):
    rows = zip(STRIKE, FORWARD, sigma * np.sqrt(EXPIRY), ANNUITY, strict=True)
    expected = [
        ql.blackFormula(side, *row, 0.02) if quotes == "black" else ql.bachelierBlackFormula(side, *row)
        for row in rows
    ]
    terms, options = (FORWARD, STRIKE, EXPIRY, ANNUITY, kind), {"quotes": quotes, "shift": 0.02}
    assert sr.price_from_volatility(sigma, *terms, **options) == pytest.approx(expected, abs=1e-14)
    assert sr.implied_volatility(expected, *terms, **options) == pytest.approx(sigma, rel=1e-8)


@pytest.mark.parametrize(("quotes", "sigma"), [("normal", 0.001), ("black", 0.04), ("black", 5.0)])
def test_far_out_of_the_money_the_volatility_comes_back(quotes, sigma):
    price = sr.price_from_volatility(sigma, 0.02, 0.045, 1, quotes=quotes)
    assert sr.implied_volatility(price, 0.02, 0.045, 1, quotes=quotes) == pytest.approx(sigma, rel=1e-9)


def test_no_volatility_means_the_intrinsic_value():
    prices = sr.price_from_volatility(0, 0.03, [0.02, 0.03], 1, 2)
    assert prices == pytest.approx([0.02, 0])
    assert sr.implied_volatility(prices, 0.03, [0.02, 0.03], 1, 2).tolist() == [0, 0]


@pytest.mark.parametrize(
    ("arguments", "quotes", "message"),
    [
        ((0.005, 0.03, 0.02, 1), "normal", "below the option's intrinsic value of 0.01"),
        ((0.04, 0.03, 0.03, 1), "black", "above the most"),
        ((0.001, -0.002, 0.01, 1), "black", "shift above 0.002"),
        ((0.001, 0.01, 0.01, 0), "normal", "expiry must be positive"),
        ((-0.001, 0.01, 0.01, 1), "normal", "price must be at least 0"),
    ],
)
def test_impossible_prices_are_explained(arguments, quotes, message):
    with pytest.raises(ValueError, match=message):
        sr.implied_volatility(*arguments, quotes=quotes)
