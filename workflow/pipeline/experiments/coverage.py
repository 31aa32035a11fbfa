"""How often a fit's intervals hold the true parameters, over simulated panels with three kinds of noise."""

import warnings
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

import shortrates as sr
from shortrates.estimation.core.fits import Fit
from shortrates.numerics.checks import Array

KINDS = ("independent", "persistent", "shared")


def noise(
    kind: str,
    shape: tuple[int, ...],
    generator: np.random.Generator,
    persistence: float = 0.95,
    share: float = 0.8,
) -> Array:
    """Days by maturities, of variance 1. ``share`` of the variance of shared noise is common to a day's quotes."""
    shocks = generator.standard_normal(shape)
    if kind == "shared":
        return np.sqrt(share) * generator.standard_normal((shape[0], 1)) + np.sqrt(1 - share) * shocks
    if kind == "persistent":
        shocks[1:] *= np.sqrt(1 - persistence**2)
        for day in range(1, len(shocks)):
            shocks[day] += persistence * shocks[day - 1]
    return shocks


def measure(
    estimator: Callable[..., Fit], samples: Iterable[tuple[Any, ...]], truth: sr.Model, level: float
) -> pd.DataFrame:
    """By parameter. ``width`` is the median interval over the one that the estimates' own errors would need."""
    with warnings.catch_warnings(action="ignore", category=sr.FitWarning):
        fits = [estimator(*sample) for sample in samples]
    names = list(fits[0].parameters)
    true = np.array([getattr(truth, name) for name in names])
    errors = np.array([list(fit.parameters.values()) for fit in fits]) - true
    low, high = np.array([fit.intervals(level).to_numpy() for fit in fits]).transpose(2, 0, 1)
    needed = 2 * ndtri((1 + level) / 2) * np.sqrt(np.mean(errors**2, axis=0))
    return pd.DataFrame(
        {
            "parameter": names,
            "coverage": np.mean((low <= true) & (true <= high), axis=0),
            "width": np.median(high - low, axis=0) / needed,
            "bias": errors.mean(axis=0) / np.where(true, true, np.nan),
            "warned": np.mean([bool(fit.warnings) for fit in fits]),
        }
    )
