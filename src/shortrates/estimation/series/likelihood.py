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
    """Nowman's (1997) Gaussian estimator, which holds the volatility σrᵞ fixed over each step.

    ``gamma`` is estimated unless it is given. ``step`` is in years, and by default follows from the dates.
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
    """Exact maximum likelihood for ``"vasicek"`` (a normal law) or ``"cir"`` (a non-central χ² law)."""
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
