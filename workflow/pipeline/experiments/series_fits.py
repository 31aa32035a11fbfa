"""Fits to one rate over time, as rows of a table."""

from typing import Any

import pandas as pd

from shortrates.estimation.series.choices import OPTIONS
from shortrates.estimation.series.fit import SeriesFit

METHOD_TITLES = {
    "likelihood": "Likelihood",
    "expansion": "Expansion",
    "gmm": "GMM",
    "robust_gmm": "Robust GMM",
    "indirect": "Indirect",
    "bayes": "Bayes",
    "nowman": "Nowman",
}


def options_of(method: str, settings: dict[str, Any]) -> dict[str, Any]:
    """Those of the settings that are options of this method."""
    return {name: value for name, value in settings.items() if method in OPTIONS.get(name, ())}


def estimates(fit: SeriesFit) -> pd.DataFrame:
    """By parameter, with its 95% interval and, from a posterior, how the chains did."""
    frame = fit.summary().join(fit.intervals())
    if fit.posterior is None:
        return frame
    chains = {
        "prior": fit.posterior.priors,
        "r_hat": fit.posterior.r_hat,
        "effective_size": fit.posterior.effective_size,
    }
    return frame.join(pd.DataFrame(chains))
