import numpy as np
import pandas as pd
import pytest

import shortrates as sr


@pytest.fixture(scope="session")
def make_curves():
    """Daily curves by the fitted formula itself, so that without noise a fit can be perfect."""

    def make(model, rate=None, days=120, tau=(0.1, 0.25, 0.5, 1, 2, 3, 5), noise=0.0, seed=0):
        generator, dates = np.random.default_rng(seed), pd.bdate_range("2020-01-01", periods=days)
        if rate is None:
            driver = sr.CIR(kappa=0.5, theta=0.04, sigma=0.15)
            rate = sr.simulate(driver, 0.04, np.arange(days) / 252, seed=generator)[0]
        yields = sr.zero_yield(model, np.array(tau), rate[:, None], "vasicek_based")
        yields += noise * generator.standard_normal(yields.shape)
        return pd.DataFrame(yields, dates, list(tau)), pd.Series(rate, dates)

    return make
