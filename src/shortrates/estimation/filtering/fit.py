"""From a panel of curves to a model that returns them."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from shortrates import progress
from shortrates.errors import AccuracyWarning, FitWarning
from shortrates.estimation.core import checks as diagnostics
from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.core.covariance import identification_notes
from shortrates.estimation.core.fits import announced
from shortrates.estimation.core.maximise import Optimum
from shortrates.estimation.filtering import checks, gaussian_search, intervals
from shortrates.estimation.filtering.choices import PRICES_OF_RISK
from shortrates.estimation.filtering.forecasts import is_gaussian
from shortrates.estimation.filtering.gaussian_likelihood import SLOWEST, GaussianLikelihood
from shortrates.estimation.filtering.general_search import fit_model, lowest_rate
from shortrates.estimation.filtering.likelihood import Likelihood
from shortrates.estimation.filtering.result import TermStructureFit
from shortrates.estimation.filtering.sample import LEGS, Curves, checked_curves
from shortrates.estimation.filtering.yield_maps import panel_yields
from shortrates.models.base import Model, as_state
from shortrates.numerics.checks import Array, choice


def fit_curves(
    curves: pd.DataFrame,
    model: Model | None = None,
    *,
    factors: int | None = None,
    price_of_risk: str = "constant",
    fixed: Fixed = (),
    european: pd.DataFrame | None = None,
    step: Any = None,
    quotes: str = "continuous",
) -> TermStructureFit:
    """Fit a model with hidden factors to curves (dates by maturities) by the likelihood of a Kalman filter.

    Without ``model`` it is `GaussianFactors`: one to five ``factors``, by default as many as pay, with a
    ``constant`` or an ``affine`` price of risk. A ``model`` gives the form and the starting values instead,
    and ``fixed`` names parameters to hold. A convergence model takes its second panel as ``european``.

    ``step`` is the usual time between rows in years, and by default follows from the dates. ``quotes`` is
    their convention, as in `zero_rates`. At a terminal, a long fit shows its progress.
    """
    choice("price_of_risk", price_of_risk, PRICES_OF_RISK)
    if model is None and (len(tuple(fixed)) or european is not None):
        raise ValueError("fixed and european need a model to apply to; give one, with its starting values")
    if model is not None and (factors is not None or price_of_risk != "constant"):
        raise ValueError(
            "a model has its own factors and price of risk; give the model or those options, not both"
        )
    data = checked_curves(curves, european, quotes, step)
    if len(data.sample.tau) < 2:
        raise ValueError(
            "the curves have one maturity only, which cannot tell a factor from its price of risk; give two or "
            "more, or fit that rate as a time series with fit_series (the command fit-series)"
        )
    with progress.shown("Fitting"), warnings.catch_warnings():
        for category in (FitWarning, AccuracyWarning):  # of the models that the search passes through
            warnings.simplefilter("ignore", category)
        if model is None:
            fit = _gaussian_fit(data, factors, price_of_risk)
        else:
            optimum, doubts, notes = fit_model(data, model, fixed)
            fit = _described(optimum, data, notes)
            if (floor := lowest_rate(fit.model)) < lowest_rate(optimum.objective.free.template):
                doubts += checks.far_floor(floor, data.sample.quotes.min())
            fit = replace(fit, warnings=(*doubts, *fit.warnings))
    return announced(fit)


def _gaussian_fit(data: Curves, factors: int | None, price_of_risk: str) -> TermStructureFit:
    if factors is None:
        optimum, candidates, reason = gaussian_search.choose_factors(data.sample)
        optimum, notes = gaussian_search.levelled(optimum) if price_of_risk == "constant" else (optimum, [])
        notes = [reason, *notes]
    else:
        optimum, candidates, notes = gaussian_search.fit_factors(data.sample, factors), None, []
    if price_of_risk == "affine":
        optimum = gaussian_search.with_affine_price_of_risk(optimum)
    return replace(_described(optimum, data, notes), candidates=candidates)


def _described(optimum: Optimum[Likelihood], data: Curves, first_notes: list[str]) -> TermStructureFit:
    likelihood, frame = optimum.objective, data.frame
    model, filtered = likelihood.model(optimum.point), likelihood.filtered(optimum.point)
    names = [variable.name for variable in model.variables]
    fitted = pd.DataFrame(panel_yields(model, data.sample, filtered.states), frame.index, frame.columns)
    residuals, rate = fitted - frame, model.short_rate(tuple(filtered.states.T))
    weights = _rate_slopes(model, filtered.states)
    persistence = intervals.persistence(residuals.to_numpy())
    spread = intervals.uncertainty(optimum, persistence)
    exact = is_gaussian(model) and is_gaussian(model.real_world())
    if isinstance(likelihood, GaussianLikelihood):
        method = f"Gaussian model of {likelihood.label}, {PRICES_OF_RISK[likelihood.affine]} price of risk"
    else:
        method = f"{likelihood.label} model"

    doubts, notes = _doubts_of_the_search(optimum, spread.standard_errors)
    remedy = _remedy(optimum)
    own = frame[LEGS[0]] if frame.columns.nlevels > 1 else frame
    short_rate = pd.Series(rate, frame.index, name="short_rate")
    doubts += [
        *checks.misfit(residuals, persistence, remedy),
        *checks.stray_day(own, data.sample.steps),
        *checks.few_days(len(frame)),
        *diagnostics.not_reverting(model, "fit longer maturities, or hold the speed with fixed"),
        *checks.runaway_extrapolation(model, as_state(filtered.states[-1]), own.columns.max()),
        *diagnostics.short_rate_gap(rate, own, "give a shorter maturity, or use fewer factors"),
        *_volatility_mismatch(model, filtered.states, weights, short_rate, data, remedy),
    ]
    if model.real_world() == model:
        notes.append("the model has no market price of risk, so one drift serves prices and forecasts alike")
    if spread.corrections.any():
        notes.append(
            f"the pricing errors persist (correlation {persistence:.2f} from one date to the next), "
            "which widens the intervals"
        )
    return TermStructureFit(
        method=f"{method}, by the {'Kalman' if exact else 'iterated extended Kalman'} filter",
        model=model,
        parameters=spread.estimates,
        standard_errors=spread.standard_errors,
        uncertainty=intervals.METHOD,
        interval_rule=spread,
        objective=-optimum.value,
        log_likelihood=optimum.value,
        likelihood_is_exact=exact,
        fitted=fitted,
        residuals=residuals,
        states=pd.DataFrame(filtered.states, frame.index, names),
        smoothed_states=pd.DataFrame(filtered.smoothed, frame.index, names),
        state_covariance=filtered.covariances[-1].copy(),
        short_rate=short_rate,
        short_rate_error=pd.Series(np.sqrt(_squared(weights, filtered.covariances)), frame.index),
        years=float(data.sample.steps.sum()),
        warnings=(*data.warnings, *doubts),
        notes=(*first_notes, *data.notes, *notes),
    )


def _rate_slopes(model: Model, states: Array) -> Array:
    """Of the short rate along each variable, by day."""
    step = 1e-6
    rates = [model.short_rate(tuple((states + move).T)) for move in step * np.eye(states.shape[1])]
    return (np.array(rates) - model.short_rate(tuple(states.T))).T / step


def _squared(vectors: Array, matrices: Array) -> Array:
    return np.maximum(np.einsum("...i,...ij,...j->...", vectors, matrices, vectors), 0)


def _volatility_mismatch(
    model: Model, states: Array, weights: Array, rate: pd.Series, data: Curves, remedy: str
) -> list[str]:
    exposures = weights * np.column_stack(
        [each + 0 * states[:, 0] for each in model.volatilities(tuple(states.T))]
    )
    volatility = float(np.sqrt(_squared(exposures, model.correlation_matrix()).mean()))
    # By the fit's own clock, which a given step may set apart from the dates.
    clock = pd.Timestamp(1700, 1, 1) + pd.to_timedelta(np.append(0, data.sample.steps.cumsum()) * 365.25, "D")
    return diagnostics.volatility_mismatch("the model", volatility, rate.set_axis(clock), remedy)


def _remedy(optimum: Optimum[Likelihood]) -> str:
    likelihood = optimum.objective
    if not isinstance(likelihood, GaussianLikelihood):
        return "use more factors, such as Gaussian ones (give no model), or other starting values"
    if likelihood.factors < gaussian_search.most_factors(likelihood.sample)[1]:
        return "use more factors, or a shorter period"
    return "give more maturities, or another period"


def _doubts_of_the_search(
    optimum: Optimum[Likelihood], errors: dict[str, float]
) -> tuple[list[str], list[str]]:
    """Warnings and notes."""
    likelihood, point = optimum.objective, optimum.point
    gaussian, estimates = isinstance(likelihood, GaussianLikelihood), likelihood.parameters(point)
    simpler = "use fewer factors" if gaussian else "hold some parameters with fixed"
    doubts, notes = diagnostics.unidentified(errors, f"{simpler}, or give more maturities"), []
    if not optimum.converged:
        doubts.append(f"the search stopped short of an optimum, so the estimates are not final; {simpler}")
    bound = [i for i in np.flatnonzero(intervals.on_bound(optimum)) if likelihood.names[i]]
    for i, name in ((i, likelihood.names[i]) for i in bound):
        if not gaussian and not name.endswith("pricing_error"):
            doubts += diagnostics.on_bounds({name: point[i]}, {name: (point[i], point[i])})
        elif gaussian and point[i] > likelihood.lower[i] + 1:
            doubts.append(
                f"{name} = {estimates[name]:.4g} lies on its bound: that factor moves the shortest maturity alone, "
                "and the short rate is a guess; use fewer factors, or leave that maturity out"
            )
        elif gaussian and np.isclose(likelihood.lower[i], np.log(SLOWEST)):
            notes.append(f"{name} lies at its least value: to the curves, that factor is a random walk")
    if not gaussian:
        notes += identification_notes(estimates, errors)[1]
    return doubts, notes
