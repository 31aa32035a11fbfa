"""The European model under a pinned spread. The spread has no effect on it, so it is fitted first and apart."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.codes.odds import GAPS_ALONE
from shortrates.estimation.core.codes.series import AUTOCORRELATED_RESIDUALS, OUTLYING_MOVES, STALE_RATE
from shortrates.estimation.core.coordinates import FreeParameters
from shortrates.estimation.core.findings import Finding, with_remedy
from shortrates.estimation.core.fits import Fit
from shortrates.estimation.entry import checks
from shortrates.estimation.entry.likelihood import Intervals
from shortrates.estimation.entry.linear_rates import ROLES, LinearRates
from shortrates.estimation.entry.observations import Observations
from shortrates.estimation.filtering.fit import fit_curves
from shortrates.estimation.filtering.nested import for_outer_fit
from shortrates.estimation.series.api import fit_series
from shortrates.models.base import Model
from shortrates.models.ckls import Vasicek
from shortrates.numerics.checks import Array

#: Vasicek's parameters under their names in the convergence model.
_IN_CONVERGENCE = {"kappa": "c", "theta": "d", "sigma": "sigma_e"}
#: The usual remedies of these codes offer another method, and `fit_euro_entry` has only one.
_REMEDIES = {
    OUTLYING_MOVES.name: "correct or remove those values",
    AUTOCORRELATED_RESIDUALS.name: "keep only every third or fifth observation",
    STALE_RATE.name: STALE_RATE.remedy,
}


@dataclass(frozen=True, eq=False)
class EuropeanPart:
    model: Model
    #: By date and variable, on the dates of the spread.
    states: Array
    #: The short rate's surprises from each date to the next, of about equal size.
    shocks: Array
    parameters: Mapping[str, float]
    standard_errors: Mapping[str, float]
    #: level → intervals, by the names in ``rule_names``.
    rule: Any
    rule_names: Mapping[str, str]
    log_likelihood: float
    findings: tuple[Finding, ...]
    fit: Fit | None = None


@dataclass(frozen=True, eq=False)
class _IntervalsOf:
    fit: Fit

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        return {str(name): (low, high) for name, (low, high) in self.fit.intervals(level).iterrows()}


def _of_european_fit(found: Finding) -> Finding:
    remedy = _REMEDIES.get(found.code, found.remedy)
    return for_outer_fit(with_remedy(found, remedy)).about("the European fit")


def _part(fit: Any, states: Array, shocks: Array, findings: tuple[Finding, ...] = ()) -> EuropeanPart:
    return EuropeanPart(
        fit.model, states, shocks, fit.parameters, fit.standard_errors, _IntervalsOf(fit),
        {name: name for name in fit.parameters}, getattr(fit, "log_likelihood", -fit.objective),
        (*findings, *map(_of_european_fit, fit.findings)), fit,
    )  # fmt: skip


def absent(dates: int) -> EuropeanPart:
    """For gaps alone: a European rate of zero, over which the model's yields are the gaps."""
    found = GAPS_ALONE("only gaps were given, so the model's European rate is zero and its yields are gaps")
    zero = Vasicek(kappa=1, theta=0, sigma=0)
    return EuropeanPart(zero, np.zeros((dates, 1)), np.zeros(dates - 1), {}, {}, None, {}, 0.0, (found,))


def from_series(
    data: Observations, model: Model | None, fixed: Mapping[str, float], step: Any
) -> EuropeanPart:
    if model is None or isinstance(model, Vasicek):
        return _vasicek(data, fixed)
    if len(model.variables) > 1:
        raise ValueError(
            f"one series cannot show the {len(model.variables)} factors of this {type(model).__name__}; "
            "give two panels of curves, or a European model of one factor"
        )
    rate = data.frame["european"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FitWarning)
        fit: Any = fit_series(rate, model, fixed=fixed, step=step)
    before, real = (rate.to_numpy()[:-1],), fit.model.real_world()
    surprises = np.diff(rate) - real.drifts(before)[0] * data.steps
    shocks = surprises / (real.volatilities(before)[0] * np.sqrt(data.steps) + 1e-12)
    ignored = codes.EUROPEAN_SAMPLING_IGNORED(
        f"the {type(model).__name__} model takes the European quotes as short rates on their dates, whatever maturity "
        "and averaged say, so its volatility is biased downwards"
    )
    return _part(fit, rate.to_numpy()[:, None], shocks, (ignored,) if data.window or data.maturity else ())


def _vasicek(data: Observations, fixed: Mapping[str, float]) -> EuropeanPart:
    given = FreeParameters(Vasicek(kappa=1, theta=0, sigma=1), fixed).template.parameter_values()
    held = {_IN_CONVERGENCE.get(name, "lambda_e"): given[name] for name in fixed}
    likelihood = LinearRates(data, held | {"gamma_e": 0.0}, european_only=True)
    point, findings = likelihood.maximum()
    p, errors = likelihood.parameters(point), likelihood.standard_errors(point)
    names = {name: inner for name, inner in _IN_CONVERGENCE.items() if inner in errors}
    outer = {"c": "kappa", "d": "theta", "sigma_e": "european_sigma"}
    findings += checks.bounds_reached(
        [outer[name] for name in likelihood.on_bounds(point)], {outer[name]: p[name] for name in outer}
    )
    if "d" in errors:
        rate = data.frame["european"]
        findings += checks.far_level("European rate", p["d"], rate, "theta", rate.mean())
    return EuropeanPart(
        Vasicek(kappa=p["c"], theta=p["d"], sigma=p["sigma_e"], market_price_of_risk=p["lambda_e"]),
        likelihood.law(p).rates, likelihood.terms(p)[0][:, 0],
        {name: p[inner] for name, inner in names.items()}, {name: errors[inner] for name, inner in names.items()},
        Intervals(p, errors, len(data.frame), ROLES, {"c": "d"}), names, likelihood.value(point), tuple(findings),
    )  # fmt: skip


def from_curves(curves: pd.DataFrame, dates: pd.Index, steps: Array, **options: Any) -> EuropeanPart:
    """``options`` go to `fit_curves`."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FitWarning)
        fit = fit_curves(curves, **options)
    shocks = np.diff(fit.short_rate[dates]) / np.sqrt(steps)
    return _part(fit, fit.states.loc[dates].to_numpy(), shocks - shocks.mean())
