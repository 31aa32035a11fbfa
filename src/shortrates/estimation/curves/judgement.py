"""What a least-squares fit says of itself: its errors and its warnings."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core import checks as diagnostics
from shortrates.estimation.core import persistence
from shortrates.estimation.core.covariance import standard_errors
from shortrates.estimation.curves.exact_leg import ExactLeg
from shortrates.estimation.curves.influence import Influence
from shortrates.estimation.curves.intervals import UnbiasedIntervals
from shortrates.estimation.curves.leg_fit import LegFit
from shortrates.estimation.curves.legs import FreePowerLeg, OneFactorLeg
from shortrates.estimation.curves.profiles import Estimate
from shortrates.estimation.curves.refinement import LOWEST_RATE
from shortrates.numerics.checks import Array

#: A bias is worth a warning from this share of the estimate on.
_MATERIAL = 0.05
_ROUNDING = 1e-12
#: σ's error over σ, where σ² is two standard errors from 0.
_LOST_IN_NOISE = 1.5**0.5 - 1
_MORE_FACTORS = "fit several factors with fit_curves (shortrates fit)"


def fit_fields(fit: LegFit, pricing: str, *, check: bool = True) -> dict[str, Any]:
    """The fields of a `LeastSquaresFit` but for its method and model."""
    panel, influence = fit.panel, Influence(fit)
    names, values, variances = influence.names, influence.values, influence.variances
    parameters = {name: getattr(fit.model, name) for name in names}
    errors = standard_errors(names, values, np.diag(variances.values), influence.unidentified)
    checked = check or pricing == "exact" or fit.leg.is_exact
    exact_rmse_bp, inexact = _exact_check(influence, pricing) if checked else (np.nan, [])
    index, columns = panel.curves.index, panel.curves.columns
    rate = pd.Series(fit.estimate.short_rate, index, name="short_rate")
    residuals = pd.DataFrame(fit.fitted - panel.curves.to_numpy(), index, columns, copy=False)
    misfits = [*_model_warnings(fit, rate, errors), *diagnostics.lasting_misses(residuals, _MORE_FACTORS)]
    warnings = [
        *panel.warnings,
        *inexact,
        *misfits,
        *_search_warnings(fit, parameters),
        *diagnostics.unidentified(errors | _lost_power(errors)),
        *_noise_warnings(influence),
    ]
    notes = [*panel.notes, *diagnostics.weakly_identified(parameters, errors)]
    notes += [text for text in warnings if "measure volatility" in text]  # programs look for it here too
    notes += diagnostics.few_independent_errors(variances.degrees_of_freedom[~influence.unidentified])
    if isinstance(fit.leg, ExactLeg) and not fit.leg.is_affine(fit.model):
        notes.append(f"yields come from the PDE, to {fit.leg.tolerance:.0e}")
    return {
        "parameters": parameters,
        "standard_errors": errors,
        "uncertainty": persistence.METHOD,
        "objective": fit.objective,
        "pricing": pricing,
        "exact_rmse_bp": exact_rmse_bp,
        "fitted": pd.DataFrame(fit.fitted, index, columns, copy=False),
        "residuals": residuals,
        "short_rate": rate,
        "short_rate_error": pd.Series(influence.rate_errors(), index, name="standard_error")
        if fit.latent
        else None,
        "warnings": tuple(warnings),
        "notes": tuple(notes),
        "interval_rule": UnbiasedIntervals(
            influence, parameters, is_misfit=bool(misfits) or not fit.converged
        ),
    }


def _rms_bp(fit: LegFit, gaps: Array) -> float:
    return float(1e4 * np.sqrt(np.mean(gaps[fit.panel.present] ** 2)))


def _exact_check(influence: Influence, pricing: str) -> tuple[float, list[str]]:
    """The RMSE of the fitted model when priced as a user would price it, and the warnings on that."""
    fit, free_power = influence.fit, isinstance(influence.fit.leg, FreePowerLeg)
    residual_bp = _rms_bp(fit, influence.residuals)
    if fit.leg.is_exact or pricing == "exact":  # which leaves the formula in place where γ = 0 wins
        return residual_bp, []
    remedy = 'use pricing="exact"'
    if fit.leg.companion is not None and fit.leg.gamma and not fit.model.gamma_e:
        remedy = "set gamma_d and gamma_e both to 0, or both above 0"
    try:
        gap = (_with_power(fit, fit.model.gamma) if free_power else fit).formula_error()
    except ValueError as error:
        cause = re.split(r"[.;] ", str(error))[0]
        return np.nan, [f"the fitted model has no prices of its own ({cause}); {remedy}"]
    biased = influence.beyond(influence.response(gap), 1, _MATERIAL)
    if free_power and not biased:  # the formula's error can pull γ to 0, where it has none
        biased = influence.beyond(influence.response(_with_power(fit, 0.5).formula_error()), 1, _MATERIAL)
    found = diagnostics.approximation_error(_rms_bp(fit, gap), residual_bp, biased)
    return _rms_bp(fit, gap - influence.residuals), found + diagnostics.leaves_domain(fit.model, remedy)


def _with_power(fit: LegFit, gamma: float) -> LegFit:
    """A fit with γ unknown, as one with this γ and the same volatility."""
    parameters, rate = fit.estimate
    values = fit.leg.reported(np.array([gamma, *parameters[1:]]))[1][:3]
    return replace(fit, leg=OneFactorLeg(fit.leg.tau, len(rate), gamma), estimate=Estimate(values, rate))


def _model_warnings(fit: LegFit, rate: pd.Series, errors: dict[str, float]) -> list[str]:
    parameters, short_rate = fit.estimate
    *_, beta, sigma = fit.leg.names
    state = (short_rate,) if fit.leg.companion is None else (short_rate, fit.leg.companion)
    volatility = float(np.sqrt(np.mean(fit.model.volatilities(state)[0] ** 2)))
    found = []
    if parameters[-2] >= 0:  # a European leg answers for its own slope
        found += diagnostics.not_reverting(
            fit.model, f"{_MORE_FACTORS}, or impose reversion, as with {beta}_bounds=(-30, -0.05)"
        )
    if parameters[-1]:  # 0 has its own warning
        remedy, cause = f"do not simulate with it, and {_MORE_FACTORS}", "it fits the bend of the curves"
        if errors[sigma] > _LOST_IN_NOISE * getattr(fit.model, sigma):
            remedy = f"do not simulate with it; add longer maturities or more days, or {_MORE_FACTORS}"
            cause = "it is lost in the errors of the curves"
        found += diagnostics.volatility_mismatch(sigma, volatility, rate, remedy, cause)
    if fit.latent:
        even = np.ptp(fit.panel.weights[fit.panel.present]) == 0
        remedy = f"""{"" if even else 'use weights="equal", '}give the short rate, or {_MORE_FACTORS}"""
        found += diagnostics.short_rate_gap(short_rate, fit.panel.curves, remedy)
    return found


def _search_warnings(fit: LegFit, parameters: dict[str, float]) -> list[str]:
    *others, beta, sigma = fit.leg.names
    bounds = dict(zip(fit.leg.names, zip(*fit.leg.bounds(fit.grid), strict=True), strict=True))
    found = []
    for name in (*others, beta):
        searched = name == "gamma" or (
            name == beta and np.abs(fit.grid[[0, -1]] - parameters[name]).min() < 1e-6
        )
        remedy = (
            f"widen {name}_bounds"
            if searched
            else "beyond it the rate would turn negative, which needs gamma = 0"
        )
        if name == "gamma" and parameters[name] < 0.01:
            remedy = "set gamma to 0"
        if name == beta and fit.grid[-1] - 1e-6 < parameters[name] <= 0:
            remedy = f"these curves ask for less mean reversion than {name}_bounds allows: widen it, or {_MORE_FACTORS}"
        found += diagnostics.on_bounds(
            parameters, {name: bounds[name]}, 1e-5 if name == "gamma" else 1e-7, remedy
        )
    if not parameters[sigma]:
        found.append(
            f"{sigma} lies on its bound 0: these curves ask for a negative variance, through noise or misfit; "
            f"add longer maturities, or {_MORE_FACTORS}"
        )
    floored = np.count_nonzero(fit.estimate.short_rate <= LOWEST_RATE)
    if fit.latent and fit.leg.gamma and floored:
        found.append(
            f"the short rate is at or below its bound 0 on {floored} days; gamma = 0 has no such bound"
        )
    if not fit.converged:
        found.append(
            f"the search stopped before it converged, in a flat valley of the objective; narrow {beta}_bounds, "
            "or give more maturities"
        )
    return found


def _lost_power(errors: dict[str, float]) -> dict[str, float]:
    """γ counts as not identified if it may lie anywhere from Vasicek's 0 to beyond 1."""
    return {"gamma": np.inf} if errors.get("gamma", 0) > 0.5 else {}


def _noise_warnings(influence: Influence) -> list[str]:
    fit = influence.fit
    uneven_weights = np.ptp(fit.panel.weights[fit.panel.present]) > 0
    biased = influence.beyond(influence.bias, 0.5 if uneven_weights else 1, _MATERIAL)
    if not biased or np.abs(influence.residuals).max() < _ROUNDING:
        return []
    remedy = f"give the short rate, or {_MORE_FACTORS}"
    if fit.latent and uneven_weights:
        remedy = 'use weights="equal"' + ("" if influence.noise.is_even else f", {remedy}")
    return [f"noise in the estimated short rate biases {', '.join(biased)}, as the intervals show; {remedy}"]
