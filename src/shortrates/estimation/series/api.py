"""Any one-factor model from one rate over time."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.core.fits import announced
from shortrates.estimation.series.choices import METHODS, OPTIONS
from shortrates.estimation.series.coefficients import check_one_factor
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.judging import judged
from shortrates.estimation.series.methods import bayes, maximum, moments, robust
from shortrates.estimation.series.pairs import Pairs, make_pairs
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model
from shortrates.models.registry import resolved
from shortrates.numerics.checks import choice

_ESTIMATORS: dict[str, Callable[..., Estimate]] = {
    "likelihood": maximum.likelihood,
    "expansion": maximum.by_expansion,
    "gmm": moments.gmm,
    "robust_gmm": robust.robust_gmm,
    "indirect": robust.indirect,
    "bayes": bayes.bayes,
}


def fit_series(
    series: Any,
    model: Model | str,
    method: str = "likelihood",
    fixed: Fixed = (),
    step: Any = None,
    *,
    every: str | None = None,
    **options: Any,
) -> SeriesFit:
    """Fit a one-factor model to the time series of a short rate.

    The estimates describe the real-world measure. A series says nothing about the market price of risk,
    which keeps the value that ``model`` has.

    Parameters
    ----------
    series : Series or array, shape (observations,)
        The short rate as a decimal, preferably indexed by date. NaN marks a missing value.
    model : Model or str
        A one-factor model, whose parameters are the starting values. Or a name: ``"ckls"``, one of
        `SPECIAL_CASES` (such as ``"vasicek"`` or ``"cir"``), ``"black_karasinski"``, ``"ait_sahalia"``, or
        ``"FILE.py:Class"`` for your own class, which starts from the defaults of its fields. A special case
        has the drift α + βr, unless ``fixed`` or ``priors`` names ``kappa``, ``theta`` or ``mu``.
    method : str
        The estimator:

        - "likelihood": maximum likelihood with `transition_density`, conditional on the first value.
        - "expansion": the same with the expansion of the density by Aït-Sahalia (2002).
        - "gmm": the generalised method of moments of Chan, Karolyi, Longstaff and Sanders (1992).
        - "robust_gmm": GMM in which outliers get no weight.
        - "indirect": indirect robust estimation, after Czellar, Karolyi and Ronchetti (2007).
        - "bayes": posterior medians, by Markov chain Monte Carlo.
    fixed : sequence of str, or dict
        Parameters to hold instead of estimating them: ``["gamma"]`` at the model's value, or
        ``{"gamma": 1.5}`` at another.
    step : float or array of shape (observations − 1,), optional
        The time between observations in years: the usual one, or one for each interval. By default it
        follows from the dates. A series without dates needs it.
    every : str, optional
        A period such as ``"1w"``, ``"1m"`` or ``"3m"``: fit only the last observation of each such calendar
        period. ``step`` is then the time between the observations that are kept.
    **options
        Options of the method:

        order : int, default 2
            For "expansion": the highest power of the time step, at most 8.
        lags : int, default 0
            For "gmm", "robust_gmm" and "indirect": the number of lags in the Newey–West covariance of
            the moments, which allows for autocorrelated residuals.
        simulations : int, default 20
            For "indirect": the number of simulations of each observed move.
        priors : dict
            For "bayes": by parameter, ``"normal(mean, sd)"``, ``"lognormal(median, sd of the logarithm)"``,
            ``"uniform(low, high)"`` or a frozen distribution of ``scipy.stats``. The default is a wide prior.
        chains, draws : int, default 4 and 1000
            For "bayes": the number of Markov chains, and of draws from each.
        seed : int, default 0
            For "indirect" and "bayes": the seed of the random numbers.

    Returns
    -------
    SeriesFit
        The fitted model, with standard errors, confidence intervals and findings.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> fit = sr.fit_series(rate, sr.CIR(kappa=1, theta=0.03, sigma=0.2), step=1 / 12)
    >>> print(f"{fit.model.sigma:.2f}", fit.mean_reversion.detected)
    0.10 True
    """
    return announced(fit_pairs(make_pairs(series, step, every), model, method, fixed, **options))


def fit_pairs(pairs: Pairs, model: Model | str, method: str, fixed: Fixed = (), **options: Any) -> SeriesFit:
    """`fit_series`, without raising the fit's warnings."""
    choice("method", method, METHODS)
    options = {name: value for name, value in options.items() if value is not None}
    for name in options:
        if name not in OPTIONS:
            raise ValueError(f"fit_series has no option {name}; it has {', '.join(OPTIONS)}")
        if method not in OPTIONS[name]:
            raise ValueError(f"{name} belongs to the method {' or '.join(OPTIONS[name])}, not to {method}")
    form, fixed = resolved(model, fixed, mentioned=list(options.get("priors") or ()))
    with np.errstate(all="ignore"):  # a search tries wild values, and checks what it ends on
        problem = Problem(pairs, check_one_factor(form, "fit_series"), fixed)
        if not problem.names and method not in ("likelihood", "expansion"):
            raise ValueError(f"every parameter is fixed, so {method} has nothing to estimate; free one")
        fit = judged(_ESTIMATORS[method](problem, **options))
    return replace(fit, method=f"{fit.method}, {model if isinstance(model, str) else type(model).__name__}")
