"""The survey's GMM estimates of the CKLS model and its special cases."""

from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core.fits import announced
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.likelihood import ckls_fit
from shortrates.estimation.series.methods.moments import gmm
from shortrates.estimation.series.pairs import Pairs, make_pairs
from shortrates.estimation.series.unit_root import unit_root_p_value
from shortrates.models.registry import CKLS_FAMILY, resolved
from shortrates.numerics.checks import choice

_NAMES = ("alpha", "beta", "sigma", "gamma")


def fit_gmm(series: Any, model: str = "ckls", *, step: float | None = None, lags: int = 0) -> SeriesFit:
    """Fit the CKLS model, or the one of `SPECIAL_CASES` that ``model`` names, to a series of the short rate.

    The weighting matrix is the unrestricted model's, so that a restricted fit's ``statistic`` is the
    χ² test of its restrictions (Newey and West, 1987). Where rates are not all positive, γ must be 0 and
    the matrix is the Vasicek model's. ``step`` is in years, and by default follows from the dates.
    ``lags`` allows for that many autocorrelations of the moments.
    """
    return announced(_fit(make_pairs(series, step), model, lags))


def _fit(pairs: Pairs, model: str, lags: int) -> SeriesFit:
    form, fixed = resolved(choice("model", model, CKLS_FAMILY))
    return ckls_fit(pairs, form, fixed, lambda problem: gmm(problem, lags), f"GMM, {model}")


def restriction_tests(series: Any, *, step: float | None = None, lags: int = 0) -> pd.DataFrame:
    """The GMM estimates of the CKLS model and of each special case, with the test of its restrictions.

    The χ² law behind ``p_value`` fails for a model without mean reversion. ``unit_root_p_value`` holds there.
    The warnings are those of the unrestricted fit.
    """
    pairs, rows = make_pairs(series, step), {}
    for name in CKLS_FAMILY:
        fit = _fit(pairs, name, lags)
        if name == "ckls":
            announced(fit)
        reversion, p_value = fit.mean_reversion, fit.p_value
        if reversion is None and fit.statistic and fit.degrees_of_freedom:
            p_value = unit_root_p_value(fit.statistic, fit.degrees_of_freedom, len(fit.residuals))
        low, high = fit.intervals().reindex(["beta"]).iloc[0]
        rows[name] = {
            **fit.model.parameter_values(),
            **{f"{parameter}_error": fit.standard_errors.get(parameter) for parameter in _NAMES},
            **{key: getattr(fit, key) for key in ("statistic", "degrees_of_freedom", "p_value", "rmse_bp")},
            "unit_root_p_value": p_value,
            "beta_corrected": -reversion.corrected if reversion else np.nan,
            "beta_low": low,
            "beta_high": high,
        }
    return pd.DataFrame.from_dict(rows, orient="index", dtype=float).rename_axis("model")
