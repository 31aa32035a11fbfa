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
    """Fit the CKLS model dr = (α + βr) dt + σrᵞ dw, or a special case, by the generalised method of moments.

    This is the estimator of Chan, Karolyi, Longstaff and Sanders (1992). With ε = Δr − (α + βr)Δt, it sets
    the means of ε and of ε² − σ²r²ᵞΔt, each multiplied by 1 and by r, as close to zero as it can. Every
    special case uses the weighting matrix of the unrestricted model, so that its ``statistic`` is the χ² test
    of its restrictions (Newey and West, 1987).

    Parameters
    ----------
    series : Series or array, shape (observations,)
        The short rate as a decimal, preferably indexed by date. NaN marks a missing value.
    model : str
        ``"ckls"``, with γ between 0 and 5, or a name in `SPECIAL_CASES`. If some rates are zero or
        negative, it must have γ = 0, and the weighting matrix is that of the Vasicek model.
    step : float, optional
        The time between observations in years, such as 1/12. By default it follows from the dates.
    lags : int
        The number of lags in the Newey–West covariance of the moments. Use a positive number if the
        residuals are autocorrelated.

    Returns
    -------
    SeriesFit
        The fit. That of a special case has the test in ``statistic``, ``degrees_of_freedom`` and ``p_value``.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> fit = sr.fit_gmm(rate, "cir", step=1 / 12)
    >>> list(fit.parameters), fit.degrees_of_freedom, fit.p_value > 0.05
    (['alpha', 'beta', 'sigma'], 1, True)
    """
    return announced(_fit(make_pairs(series, step), model, lags))


def _fit(pairs: Pairs, model: str, lags: int) -> SeriesFit:
    form, fixed = resolved(choice("model", model, CKLS_FAMILY))
    return ckls_fit(pairs, form, fixed, lambda problem: gmm(problem, lags), f"GMM, {model}")


def restriction_tests(series: Any, *, step: float | None = None, lags: int = 0) -> pd.DataFrame:
    """Estimate the CKLS model and its eight special cases by GMM, and test each special case.

    This is the layout of the survey's Table 2. `fit_gmm` describes the method. Only the warnings of the
    unrestricted fit are issued.

    Parameters
    ----------
    series : Series or array, shape (observations,)
        The short rate as a decimal, preferably indexed by date. NaN marks a missing value.
    step : float, optional
        The time between observations in years, such as 1/12. By default it follows from the dates.
    lags : int
        The number of lags in the Newey–West covariance of the moments. Use a positive number if the
        residuals are autocorrelated.

    Returns
    -------
    DataFrame
        A row for each model, with these columns. NaN marks an entry that does not apply.

        - ``alpha``, ``beta``, ``sigma``, ``gamma``, and their standard errors ``alpha_error`` and so on.
        - ``statistic``, ``degrees_of_freedom``, ``p_value``: the χ² test of the model's restrictions.
        - ``unit_root_p_value``: for a model with β = 0 the statistic is not χ², and this p-value uses the
          Dickey–Fuller distribution instead. For the other models it equals ``p_value``.
        - ``beta_corrected``, ``beta_low``, ``beta_high``: β corrected for small-sample bias, and its 95%
          confidence interval.
        - ``rmse_bp``: the root mean square error of the one-step forecasts, in basis points.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> tests = sr.restriction_tests(rate, step=1 / 12)
    >>> (tests.loc[["cir", "dothan"], "unit_root_p_value"] < 0.05).to_dict()  # which are rejected?
    {'cir': False, 'dothan': True}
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
