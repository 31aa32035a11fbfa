"""Prior distributions, each with the words that state it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from shortrates.numerics.checks import Array

_WRITTEN = re.compile(r"\s*(normal|lognormal|uniform)\s*\(([^,]+),([^,]+)\)\s*")


@dataclass(frozen=True)
class Prior:
    text: str
    #: Up to a constant, within the support.
    log_density: Callable[[Array], Array]
    support: tuple[float, float] = (-np.inf, np.inf)


def normal(mean: float, deviation: float) -> Prior:
    return Prior(f"normal({mean:.4g}, {deviation:.4g})", lambda x: -(((x - mean) / deviation) ** 2) / 2)


def lognormal(median: float, deviation: float) -> Prior:
    """``deviation`` is that of the logarithm."""
    text = f"lognormal({median:.4g}, {deviation:.4g})"
    return Prior(
        text, lambda x: -((np.log(x / median) / deviation) ** 2) / 2 - np.log(x), (1e-12 * median, np.inf)
    )


def as_prior(name: str, given: Any) -> Prior:
    """From text such as ``normal(0.5, 0.2)``, or from a frozen distribution of scipy."""
    if hasattr(given, "logpdf") and hasattr(given, "dist"):
        arguments = [*(f"{x:g}" for x in given.args), *(f"{key}={x:g}" for key, x in given.kwds.items())]
        # Some densities are 0 or infinite at the very ends of their support.
        low, high = given.support()
        margin = 1e-9 * (given.ppf(0.75) - given.ppf(0.25))
        if np.isfinite(margin):
            return Prior(
                f"{given.dist.name}({', '.join(arguments)})", given.logpdf, (low + margin, high - margin)
            )
    found = _WRITTEN.fullmatch(given) if isinstance(given, str) else None
    try:
        kind, a, b = (found[1], float(found[2]), float(found[3])) if found else ("", 0.0, 0.0)
    except ValueError:
        kind, a, b = "", 0.0, 0.0
    if np.isfinite(a + b):
        if kind == "uniform" and a < b:
            return Prior(f"uniform({a:.4g}, {b:.4g})", np.zeros_like, (a, b))
        if kind == "normal" and b > 0:
            return normal(a, b)
        if kind == "lognormal" and min(a, b) > 0:
            return lognormal(a, b)
    raise ValueError(
        f"the prior of {name} must be 'normal(mean, sd)', 'lognormal(median, sd of the logarithm)' or "
        f"'uniform(low, high)' with a positive width, or a frozen distribution of scipy.stats; got {given!r}"
    )
