"""The table of confidence intervals, for a fit and for a saved one."""

from collections.abc import Mapping
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import confidence_level

if TYPE_CHECKING:  # opening a saved fit must not wait for pandas
    import pandas as pd

Intervals = Mapping[str, tuple[float, float]]


def normal_intervals(
    estimates: Mapping[str, float], errors: Mapping[str, float], level: float
) -> dict[str, tuple[float, float]]:
    """Each estimate ± z standard errors, where z is the normal quantile for a two-sided ``level``."""
    level = confidence_level(level)
    z = -NormalDist().inv_cdf((1 - level) / 2)
    return {name: (value - z * errors[name], value + z * errors[name]) for name, value in estimates.items()}


def interval_table(intervals: Intervals, model: Model | None) -> "pd.DataFrame":
    """A row for each parameter, cut to the values that ``model`` allows."""
    import pandas as pd

    bounds = {} if model is None else model.parameter_bounds()
    rows = [np.clip(ends, *bounds.get(name, (-np.inf, np.inf))) for name, ends in intervals.items()]
    index = pd.Index(list(intervals), name="parameter")
    return pd.DataFrame(np.array(rows, float).reshape(-1, 2), index, ["low", "high"])
