import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest

import shortrates as sr


@pytest.fixture(autouse=True)
def quiet_fits():
    """Most short series earn a warning. Tests read them from the fit."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sr.FitWarning)
        yield


@pytest.fixture(scope="session")
def monthly():
    @cache
    def path(model, size, seed, start):
        return sr.simulate(model, start, np.arange(size) / 12, seed=seed, max_step=1 / 96)[0]

    def simulate(model, size=300, seed=1, start=0.05):
        rates = path(model, size, seed, start).copy()
        return pd.Series(rates, pd.date_range("1950", periods=size, freq="MS"))

    return simulate


@pytest.fixture(scope="session")
def fed_funds(mirror):
    return sr.read_series(mirror / "FEDFUNDS.csv")["1963":"1998"]
