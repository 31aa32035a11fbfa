"""In pandas' nanoseconds a span ends at 292 years. Results must not depend on the unit of the dates."""

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.data.spans import years_after, years_between

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
DATES = pd.DatetimeIndex(np.arange("1700", "2021", dtype="datetime64[Y]").astype("datetime64[us]"))
MODEL, TAU = sr.Vasicek(kappa=0.22, theta=0.05, sigma=0.0055), np.array([0.25, 1, 5, 10])


def history(seed, mean):
    shocks = np.random.default_rng(seed).normal(0, 0.004, len(DATES))
    return pd.Series(mean + np.convolve(shocks, 0.8 ** np.arange(30))[: len(DATES)], DATES)


def curves(rate):
    noise = np.random.default_rng(2).normal(0, 1e-4, (len(rate), len(TAU)))
    return pd.DataFrame([sr.zero_yield(MODEL, TAU, r) for r in rate], rate.index, TAU) + noise


@pytest.mark.parametrize(
    "fit",
    [
        lambda rate, _: sr.fit_series(pd.concat([rate[:12], rate[-12:]]), "vasicek"),
        lambda rate, _: sr.calibrate(curves(rate), rate, gamma=0),
        lambda rate, spread: sr.fit_euro_entry(rate + spread, rate, entry="2022-01-01"),
    ],
    ids=["a gap of 298 years", "calibration", "entry"],
)
def test_three_centuries_in_nanoseconds(fit):
    data = history(0, 0.04), history(1, 0.01)
    assert repr(fit(*(series.set_axis(DATES.as_unit("ns")) for series in data))) == repr(fit(*data))


def test_spans():
    first = DATES.as_unit("ns")[0]
    assert years_between(first, DATES.as_unit("ns")[-1]) == pytest.approx(320, abs=0.01)
    assert years_after(first, 800) == pd.Timestamp("2500-01-07")  # 800 Julian years have 6 more leap days
