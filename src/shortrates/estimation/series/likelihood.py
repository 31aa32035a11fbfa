"""The survey's likelihood estimates of the CKLS model, given the first value of the series."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.core.fits import announced
from shortrates.estimation.series.densities.exact import gaussian
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.judging import judged
from shortrates.estimation.series.methods.maximum import likelihood, maximum_likelihood
from shortrates.estimation.series.methods.moments import GAMMA_BOUNDS
from shortrates.estimation.series.pairs import Pairs, make_pairs
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model
from shortrates.models.registry import resolved
from shortrates.numerics.checks import Array, choice, number


def fit_nowman(series: Any, gamma: float | None = None, *, step: float | None = None) -> SeriesFit:
    """Fit the CKLS model dr = (α + βr) dt + σrᵞ dw by the Gaussian estimator of Nowman (1997).

    The volatility is held at its value at the start of each time step. The next rate is then normally
    distributed, and the likelihood has a closed form. It is exact for γ = 0.

    Parameters
    ----------
    series : Series or array, shape (observations,)
        The short rate as a decimal, preferably indexed by date. NaN marks a missing value.
    gamma : float, optional
        The value at which to hold γ. By default it is estimated, between 0 and 5.
    step : float, optional
        The time between observations in years, such as 1/12. By default it follows from the dates.

    Returns
    -------
    SeriesFit
        The fitted CKLS model, with standard errors, confidence intervals and findings.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> print(f"{sr.fit_nowman(rate, gamma=0.5, step=1 / 12).model.sigma:.2f}")
    0.10
    """
    form, fixed = resolved("ckls", {} if gamma is None else {"gamma": number("gamma", gamma, 0)})
    method = "Nowman's Gaussian estimator"
    return announced(
        ckls_fit(
            make_pairs(series, step),
            form,
            fixed,
            lambda problem: maximum_likelihood(problem, _frozen, method),
            method,
        )
    )


def _frozen(model: Any, pairs: Pairs) -> Array:
    return gaussian(
        model.alpha, model.beta, model.variance(pairs.before), pairs.steps, pairs.before, pairs.after
    )


def fit_maximum_likelihood(series: Any, model: str, *, step: float | None = None) -> SeriesFit:
    """Fit the Vasicek or CIR model by exact maximum likelihood, conditional on the first value.

    The transition density is normal for Vasicek, and non-central χ² for CIR. Unlike `fit_series`, this leaves
    out the moves across long gaps in the dates.

    Parameters
    ----------
    series : Series or array, shape (observations,)
        The short rate as a decimal, preferably indexed by date. NaN marks a missing value.
    model : {"vasicek", "cir"}
        The model, with the drift α + βr.
    step : float, optional
        The time between observations in years, such as 1/12. By default it follows from the dates.

    Returns
    -------
    SeriesFit
        The fitted model in CKLS form, with standard errors, confidence intervals and findings.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> print(f"{sr.fit_maximum_likelihood(rate, 'cir', step=1 / 12).model.sigma:.2f}")
    0.10
    """
    form, fixed = resolved(choice("model", model, ("vasicek", "cir")))

    def estimator(problem: Problem) -> Estimate:
        return likelihood(problem.within({"alpha": (0, np.inf)} if model == "cir" else {}))

    return announced(
        ckls_fit(make_pairs(series, step), form, fixed, estimator, f"exact maximum likelihood, {model}")
    )


def ckls_fit(
    pairs: Pairs, model: Model, fixed: Fixed, estimator: Callable[[Problem], Estimate], method: str
) -> SeriesFit:
    with np.errstate(all="ignore"):
        fit = judged(estimator(Problem(pairs.without_gaps(), model, fixed).within({"gamma": GAMMA_BOUNDS})))
    # The survey's parameter is σ², so the error of σ is its distance to √(σ² + the error of σ²).
    sigma, errors = fit.model.sigma, fit.standard_errors
    errors = errors | {"sigma": float(np.sqrt(sigma**2 + 2 * sigma * errors["sigma"]) - sigma)}
    return replace(fit, method=method, standard_errors=errors)
