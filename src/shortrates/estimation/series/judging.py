"""From any method's estimate to a fit, with its intervals and its doubts."""

from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core import checks as diagnostics
from shortrates.estimation.core.covariance import inverse_information
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.forecasts import second_order
from shortrates.estimation.series.pairs import listed
from shortrates.estimation.series.problem import Estimate
from shortrates.estimation.series.reversion import assess
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

_WILD, _REJECTED, _STALE, _MEMORY = 6.0, 0.01, 0.25, 0.1
_OTHER_SIZE = 1.25


def judged(estimate: Estimate) -> SeriesFit:
    problem, point, pairs = estimate.problem, estimate.point, estimate.problem.pairs
    parameters, model = problem.named(point), problem.model(point)
    z, jacobian = problem.regression(point)
    if not np.isfinite(jacobian).all():
        raise ValueError(
            f"the search ended where the model is undefined on this series, at {parameters}; start from other "
            "values, or fix some parameters"
        )
    unidentified = inverse_information(jacobian)[1] if len(point) else np.zeros(0, bool)
    spreads = np.sqrt(np.diag(estimate.covariance))
    sizes = np.where(problem.in_logs, problem.values(point), 1)
    errors = dict(zip(problem.names, np.where(unidentified, np.inf, sizes * spreads).tolist(), strict=True))
    bias = _discretisation_bias(estimate, jacobian)
    intervals = assess(estimate, unidentified, bias)
    bounds = zip(problem.values(problem.lower).tolist(), problem.values(problem.upper).tolist(), strict=True)
    limits = {
        name: ends for name, ends, free in zip(problem.names, bounds, ~problem.in_logs, strict=True) if free
    }
    warnings = [
        *pairs.warnings,
        *estimate.warnings,
        *["the search did not settle on an optimum; fix some parameters, or start from other values"]
        * (not estimate.converged),
        *diagnostics.unidentified(errors, "fix one of them, or give more varied data"),
        *diagnostics.on_bounds(
            parameters, limits, 1e-9, "fix it at a value that you believe, or try another model or period"
        ),
        *_leaves_domain(model),
        *_misfit(estimate, z),
        *_too_coarse(problem.names, np.abs(bias) > spreads),
    ]
    if intervals.reversion is not None:
        warnings += intervals.reversion.doubts()
        warnings += diagnostics.not_reverting(model, "use a longer period, or fix the speed")
    notes = [*pairs.notes, *estimate.notes, *diagnostics.weakly_identified(parameters, errors)]
    given = problem.given.parameter_values()
    notes += [
        f"{name} stays at {given[name]:g}: a time series says nothing about it"
        for name in problem.prices_of_risk
    ]
    posterior = estimate.extras.get("posterior")
    return SeriesFit(
        method=estimate.method,
        model=problem.given.with_parameters(**parameters),
        parameters=parameters,
        standard_errors=errors if posterior is None else posterior.draws.std().to_dict(),
        uncertainty=estimate.uncertainty,
        objective=estimate.objective,
        residuals=pd.Series(estimate.forecast(model, pairs)[0] - pairs.change, pairs.index),
        short_rate=pairs.series,
        step=pairs.step,
        pairs=pairs,
        mean_reversion=intervals.reversion,
        interval_rule=intervals if posterior is None else posterior.interval_rule(intervals),
        warnings=tuple(warnings),
        notes=tuple(notes),
        **estimate.extras,
    )


def _discretisation_bias(estimate: Estimate, jacobian: Array) -> Array:
    """How far the parameters lie from those that give the method's forecasts in continuous time."""
    if estimate.forecast is second_order:
        return np.zeros(len(estimate.point))
    model, pairs = estimate.problem.model(estimate.point), estimate.problem.pairs
    (change, spread), (true_change, true_spread) = estimate.forecast(model, pairs), second_order(model, pairs)
    gaps = np.concatenate([(true_change - change) / true_spread, np.sqrt(2) * np.log(true_spread / spread)])
    return inverse_information(jacobian)[0] @ (jacobian.T @ gaps)


def _too_coarse(names: tuple[str, ...], biased: Any) -> list[str]:
    if not biased.any():
        return []
    return [
        f"the steps are long for this method's Euler forecasts, which biases {', '.join(np.array(names)[biased])} "
        "by more than a standard error; the intervals allow for it, and the method likelihood is free of it"
    ]


def _leaves_domain(model: Model) -> list[str]:
    try:
        model.check_stays_in_domain()
    except ValueError as error:
        return [f"the fitted model cannot be priced or simulated: {error}"]
    return []


def _misfit(estimate: Estimate, z: Array) -> list[str]:
    pairs, found = estimate.problem.pairs, []
    held = not estimate.problem.in_logs.any() and not estimate.problem.movers()[1].any()
    # Next to a floor the law is so skewed that large moves are its own.
    heights = pairs.before - estimate.problem.model(estimate.point).variables[0].floor
    ratio = np.quantile(np.abs(z), 0.9) / 1.645
    sizes = np.abs(z) / (
        max(ratio, 0.1) if held else np.clip(ratio, 0.1, 1)
    )  # outliers inflate a fitted spread
    wild = sizes > _WILD * np.where(np.abs(pairs.change) > 3 * heights, 2.5, 1)
    if estimate.weights is None and wild.any():
        found.append(
            f"the moves on {listed(pairs.index[wild])} lie up to {sizes[wild].max():.0f} standard deviations out, "
            "which no diffusion does, and they sway the fit; check them, or use the method robust_gmm"
        )
    if abs(np.log(ratio)) > max(np.log(_OTHER_SIZE), 4 / np.sqrt(len(z))) and held:
        found.append(
            f"the moves are {ratio:.2g} times the size that the fixed volatility gives, which distorts the drift; "
            "free a parameter of the volatility"
        )
    tame = np.clip(z, -3, 3)  # one spike would pass for memory
    memory = tame[1:] @ tame[:-1] / (tame @ tame)
    if not estimate.lags and abs(memory) > max(_MEMORY, 4 / np.sqrt(len(z))):
        cause = "in averages over a period" if memory > 0 else "in noisy quotes, which mimic mean reversion"
        found.append(
            f"successive surprises are correlated ({memory:+.2f}), as {cause}, so the intervals do not hold; take "
            "longer steps, or use gmm with lags"
        )
    if (stale := np.mean(pairs.change == 0)) > _STALE:
        found.append(
            f"the rate stands still on {stale:.0%} of the steps, which no diffusion does; remove filled-in values, "
            "or take longer steps"
        )
    if (p_value := estimate.extras.get("p_value", 1)) < _REJECTED:
        found.append(
            f"the moments reject this model (p-value {p_value:.1g}); free a parameter, or try another model"
        )
    return found
