"""Simulated weekly gaps with a known path of the probability of entry, for a stand-in and for measuring the fit."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import scipy

import shortrates as sr

MATURITIES = (1 / 12, 0.25, 0.5, 1, 2, 3, 4, 5)
_WEEK, _YEAR = 7 / 365.25, pd.Timedelta(days=365.25)


def weekly_gaps(
    *, start: str, end: str, entry: str, model: Mapping[str, float], spread: Sequence[float],
    probability: Sequence[float], noise: float, persistence: float, seed: Any, shared: float = 0.0,
    maturities: Sequence[float] = MATURITIES,
) -> tuple[pd.DataFrame, pd.Series]:  # fmt: skip
    """The gaps, and the true probability.

    ``spread`` and ``probability`` hold values at evenly spaced dates, and the spread wanders about its path with the
    model's σ. The errors have the autocorrelation ``persistence``, and neighbouring maturities' the correlation ``shared``.
    """
    dates, generator = pd.date_range(start, end, freq="7D", name="date"), np.random.default_rng(seed)
    along = np.linspace(0, 1, len(dates))
    spreads, chances = (
        np.interp(along, np.linspace(0, 1, len(path)), path) for path in (spread, probability)
    )
    walk = model["sigma"] * np.sqrt(_WEEK) * generator.standard_normal(len(dates)).cumsum()
    spreads += walk - along * walk[-1]
    zero, gaps = sr.Vasicek(kappa=1, theta=0, sigma=0), []
    for left, today, chance in zip((pd.Timestamp(entry) - dates) / _YEAR, spreads, chances, strict=True):
        mixture = sr.EuroEntry(european=zero, entry={left: chance, "never": 1 - chance}, **model)
        gaps.append(sr.zero_yield(mixture, maturities, (today, 0)))
    across = np.linalg.cholesky(scipy.linalg.toeplitz(shared ** np.arange(len(maturities))))
    errors = generator.standard_normal(np.shape(gaps)) @ across.T
    for row in range(1, len(dates)):
        errors[row] = persistence * errors[row - 1] + np.sqrt(1 - persistence**2) * errors[row]
    return pd.DataFrame(gaps + noise * errors, dates, list(maturities)), pd.Series(chances, dates)
