import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import shortrates as sr

EURO = sr.Vasicek(kappa=0.3, theta=0.035, sigma=0.01)
MODEL = sr.EuroEntry(european=EURO, entry=3, speed=1.4, sigma=0.015, rho=0.5, market_price_of_risk=-0.2)
TAU = np.array([0.25, 0.5, 1, 2, 3, 4, 5, 7, 10])
EUROPEAN = pd.Series(sr.zero_yield(EURO, TAU, 0.03), TAU, name=pd.Timestamp("2020-01-01"))


def domestic(model):
    return pd.Series(sr.zero_yield(model, TAU, (0.06, 0.03)), TAU)


@pytest.mark.parametrize("entry", [0.4, 3, 8.5])
def test_exact_curves_give_the_date_back(entry):
    found = sr.implied_entry(domestic(replace(MODEL, entry=entry)), EUROPEAN, MODEL)
    assert (found.entry, found.spread) == pytest.approx((entry, 0.03), rel=1e-5)
    assert found.low < entry < found.high
    assert found.date().year == 2020 + int(entry)


def test_the_interval_covers_the_date():
    noise, curve = (
        np.random.default_rng(1).normal(0, 4e-4, (60, len(TAU))),
        domestic(MODEL.with_parameters(rho=0)),
    )
    found = [
        sr.implied_entry(curve + each, EUROPEAN, MODEL.with_parameters(rho=0), level=0.8) for each in noise
    ]
    assert 0.62 < np.mean([each.low < 3 < each.high for each in found]) < 0.95


def test_several_dates_get_their_probabilities():
    curve = domestic(replace(MODEL, entry={2: 0.5, 5: 0.3, "never": 0.2}))
    table = sr.implied_entry(curve, EUROPEAN, MODEL, dates=[1, 2, 5, "never"]).probabilities
    assert table["probability"].tolist() == pytest.approx([0, 0.5, 0.3, 0.2], abs=1e-4)
    assert (table["high"] - table["low"]).between(0.001, 0.2).all()
    assert replace(MODEL, entry=table["probability"]).entry_probabilities[np.inf] == pytest.approx(
        0.2, abs=1e-4
    )


def test_curves_that_imply_no_date_say_so():
    with pytest.warns(sr.FitWarning, match="beyond the longest maturity"):
        assert sr.implied_entry(EUROPEAN + 0.02, EUROPEAN).entry == np.inf
    with pytest.warns(sr.FitWarning, match="gaps between the curves are too small"):
        sr.implied_entry(EUROPEAN, EUROPEAN)
    with pytest.warns(sr.FitWarning, match="earlier one"):
        sr.implied_entry(domestic(replace(MODEL, entry=0.1, sigma=0)), EUROPEAN)
    with pytest.raises(ValueError, match="cover 2 maturities"):
        sr.implied_entry(EUROPEAN.iloc[:2], EUROPEAN)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_the_command_takes_the_last_common_day(cli):
    (row,) = json.loads(cli("implied-entry domestic.csv curves.csv --end 2021-01-29 --json").out)["rows"]
    curves = (sr.read_curves(name).loc["2021-01-29"] for name in ("domestic.csv", "curves.csv"))
    assert row["entry"] == pytest.approx(sr.implied_entry(*curves).entry)
