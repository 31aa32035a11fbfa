"""What a least-squares fit says of itself: its errors, its intervals and its warnings."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation import diagnostics, persistence, uncertainty
from shortrates.estimation.curves.exact_leg import ExactLeg
from shortrates.estimation.curves.influence import Influence
from shortrates.estimation.curves.leg_fit import LegFit, Upstream, fit_exactly
from shortrates.estimation.curves.legs import FreePowerLeg, OneFactorLeg
from shortrates.estimation.curves.profiles import Estimate
from shortrates.estimation.curves.refinement import LOWEST_RATE
from shortrates.numerics.checks import Array

#: A bias below so many standard errors leaves the coverage of an interval as it is.
_HARMLESS = 0.2
#: A bias is worth a warning from this share of the estimate on.
_MATERIAL = 0.05
_NEWTON_STEPS = 8
_MORE_FACTORS = "fit several factors with fit_curves (shortrates fit)"


def fit_fields(fit: LegFit, pricing: str, *, check: bool = True) -> dict[str, Any]:
    """The fields of a `LeastSquaresFit` but for its method and model."""
    panel, influence = fit.panel, Influence(fit)
    names, values, variances = influence.names, influence.values, influence.variances
    parameters = {name: getattr(fit.model, name) for name in names}
    errors = uncertainty.standard_errors(names, values, np.diag(variances.values), influence.unidentified)
    exact = (
        _ExactCheck.of(influence, pricing)
        if check or pricing == "exact" or fit.leg.is_exact
        else _ExactCheck(np.nan, [], True)
    )
    index, columns = panel.curves.index, panel.curves.columns
    rate = pd.Series(fit.estimate.short_rate, index, name="short_rate")
    warnings = [
        *panel.warnings,
        *exact.warnings,
        *_model_warnings(fit, rate),
        *_search_warnings(fit, parameters),
        *diagnostics.unidentified(errors | _lost_power(errors)),
        *_noise_warnings(influence),
    ]
    notes = [*panel.notes, *diagnostics.weakly_identified(parameters, errors)]
    notes += diagnostics.few_independent_errors(variances.degrees_of_freedom[~influence.unidentified])
    if isinstance(fit.leg, ExactLeg) and not fit.leg.is_affine(fit.model):
        notes.append(f"yields come from the PDE, to {fit.leg.tolerance:.0e}")
    return {
        "parameters": parameters,
        "standard_errors": errors,
        "uncertainty": persistence.METHOD,
        "objective": fit.objective,
        "pricing": pricing,
        "exact_rmse_bp": exact.rmse_bp,
        "fitted": pd.DataFrame(fit.fitted, index, columns, copy=False),
        "residuals": pd.DataFrame(fit.fitted - panel.curves.to_numpy(), index, columns, copy=False),
        "short_rate": rate,
        "short_rate_error": pd.Series(influence.rate_errors(), index, name="standard_error")
        if fit.latent
        else None,
        "warnings": tuple(warnings),
        "notes": tuple(notes),
        "interval_rule": _Intervals(
            fit, parameters, _student(influence), exact.moves_estimate or _is_biased(influence)
        ),
    }


def _rms_bp(fit: LegFit, gaps: Array) -> float:
    return float(1e4 * np.sqrt(np.mean(gaps[fit.panel.present] ** 2)))


def _beyond(influence: Influence, step: Array, errors: float, share: float = 0.0) -> list[str]:
    """The parameters that a step moves by more than so many standard errors and this share of their value."""
    sizes = np.abs(influence.values) * [2 if name.startswith("sigma") else 1 for name in influence.names]
    least = np.maximum(errors * np.sqrt(influence.variances.values), share * sizes)
    return [
        name for name, far in zip(influence.names, np.abs(influence.shift(step)) > least, strict=True) if far
    ]


@dataclass(frozen=True)
class _ExactCheck:
    """The fitted model, priced as a user would price it."""

    rmse_bp: float
    warnings: list[str]
    moves_estimate: bool

    @classmethod
    def of(cls, influence: Influence, pricing: str) -> "_ExactCheck":
        fit = influence.fit
        residual_bp = _rms_bp(fit, influence.residuals)
        free_power = isinstance(fit.leg, FreePowerLeg)
        if fit.leg.is_exact or pricing == "exact":  # which leaves the formula in place where γ = 0 wins
            return cls(residual_bp, [], False)
        try:
            gap = _formula_error(_with_power(fit, fit.model.gamma) if free_power else fit)
        except ValueError as error:
            cause = str(error).split(". ")[0]
            return cls(
                np.nan, [f'the fitted model has no prices of its own ({cause}); use pricing="exact"'], True
            )
        step = influence.response(gap)
        biased = _beyond(influence, step, 2, _MATERIAL)
        if free_power and not biased:  # the formula's error can pull γ to 0, where it has none
            biased = _beyond(
                influence, influence.response(_formula_error(_with_power(fit, 0.5))), 2, _MATERIAL
            )
        return cls(
            _rms_bp(fit, gap - influence.residuals),
            diagnostics.approximation_error(_rms_bp(fit, gap), residual_bp, biased),
            free_power or bool(_beyond(influence, step, _HARMLESS)),
        )


def _formula_error(fit: LegFit) -> Array:
    return 0 * fit.fitted if fit.leg.is_exact else fit.priced_exactly().fitted - fit.fitted


def _with_power(fit: LegFit, gamma: float) -> LegFit:
    """A fit with γ unknown, as one with this γ and the same volatility."""
    parameters, rate = fit.estimate
    values = fit.leg.reported(np.array([gamma, *parameters[1:]]))[1][:3]
    return replace(fit, leg=OneFactorLeg(fit.leg.tau, len(rate), gamma), estimate=Estimate(values, rate))


def _model_warnings(fit: LegFit, rate: pd.Series) -> list[str]:
    parameters, short_rate = fit.estimate
    *_, beta, sigma = fit.leg.names
    state = (short_rate,) if fit.leg.companion is None else (short_rate, fit.leg.companion)
    volatility = float(np.sqrt(np.mean(fit.model.volatilities(state)[0] ** 2)))
    found = []
    if parameters[-2] >= 0:  # a European leg answers for its own slope
        found += diagnostics.not_reverting(
            fit.model, f"keep {beta} below 0 with {beta}_bounds, or {_MORE_FACTORS}"
        )
    if parameters[-1]:  # 0 has its own warning
        found += diagnostics.volatility_mismatch(
            sigma, volatility, rate, f"do not simulate with it, and {_MORE_FACTORS}"
        )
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
        found += diagnostics.on_bounds(
            parameters, {name: bounds[name]}, 1e-5 if name == "gamma" else 1e-7, remedy
        )
    if not parameters[sigma]:
        found.append(
            f"{sigma} lies on its bound 0: these curves ask for a negative variance; add longer maturities, "
            f"or {_MORE_FACTORS}"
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
    biased = _beyond(influence, influence.bias, 0.5, _MATERIAL)
    if not biased:
        return []
    fit = influence.fit
    uneven_weights = np.ptp(fit.panel.weights[fit.panel.present]) > 0
    remedy = f"give the short rate, or {_MORE_FACTORS}"
    if fit.latent and uneven_weights:
        remedy = 'use weights="equal"' + ("" if influence.noise.is_even else f", {remedy}")
    return [f"noise in the estimated short rate biases {', '.join(biased)}, as the intervals show; {remedy}"]


def _is_biased(influence: Influence) -> bool:
    upstream = influence.upstream
    if upstream and (not upstream.fit.leg.is_exact or _is_biased(upstream)):
        return True
    return not influence.fit.minimises or bool(_beyond(influence, influence.bias, _HARMLESS))


def _student(influence: Influence) -> uncertainty.StudentIntervals:
    squared = tuple(name for name in influence.names if name.startswith("sigma"))
    return uncertainty.StudentIntervals(influence.names, influence.values, influence.variances, squared)


def _unbiased(fit: LegFit) -> Influence:
    """The estimate by exact prices, less the bias from noise."""
    if fit.upstream:
        european, rows = _unbiased(fit.upstream.fit).fit, fit.upstream.rows
        leg = fit.leg.given(european.model, european.estimate.short_rate[rows])
        fit = replace(fit, leg=leg, upstream=Upstream(european, rows)).refined()
    influence = Influence(fit_exactly(fit))
    for _ in range(_NEWTON_STEPS if influence.bias.any() else 0):
        before, influence = influence.fit.estimate.parameters, Influence(influence.debiased())
        if not _beyond(influence, influence.fit.estimate.parameters - before, _HARMLESS / 2):
            break
    return influence


@dataclass(frozen=True, eq=False)
class _Intervals:
    """Around an unbiased estimate, which is found on first use, and stretched to hold the reported one."""

    fit: LegFit
    parameters: dict[str, float]
    plain: uncertainty.StudentIntervals
    is_biased: bool

    @cached_property
    def _rule(self) -> uncertainty.StudentIntervals | None:
        try:
            return _student(_unbiased(self.fit)) if self.is_biased else self.plain
        except ValueError:  # the model has no prices, of which the fit has warned
            return None

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        rule = self._rule
        if rule is None:
            return dict.fromkeys(self.parameters, (-np.inf, np.inf))
        found = rule(level)
        if (
            "gamma" in found and rule.values[2]
        ):  # σ is exponential in γ, so its logarithm is what is symmetric
            ratio = np.exp(min((found["sigma"][1] ** 2 / rule.values[2] - 1) / 2, 700))
            found["sigma"] = rule.values[2] ** 0.5 / ratio, rule.values[2] ** 0.5 * ratio
        return {
            name: (min(found[name][0], value), max(found[name][1], value))
            for name, value in self.parameters.items()
        }
