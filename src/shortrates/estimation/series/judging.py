"""From any method's estimate to a fit, with its intervals and its findings."""

from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.covariance import inverse_information
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.forecasts import second_order
from shortrates.estimation.series.pairs import FEWEST_PAIRS, Pairs, listed
from shortrates.estimation.series.problem import Estimate
from shortrates.estimation.series.reversion import assess
from shortrates.numerics.checks import Array

_WILD, _REJECTED, _STALE, _AUTOCORRELATED = 6.0, 0.01, 0.25, 0.1
_OTHER_SIZE = 1.25
#: The speed that a remedy offers as an example: a half-life of 1.4 years.
_EXAMPLE_SPEED = 0.5
_THINNER = {"1w": 1 / 52, "1m": 1 / 12, "3m": 1 / 4, "1y": 1}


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
    findings = [
        *pairs.findings,
        *estimate.findings,
        *checks.not_converged(estimate.converged),
        *checks.unidentified(errors, _hold_unidentified(parameters, errors)),
        *checks.on_bounds(
            parameters,
            limits,
            1e-9,
            "hold it with fixed at a value that you believe, or try another model or period",
        ),
        *checks.leaves_domain(model, "fit a Gaussian model such as vasicek, which allows negative rates"),
        *_misfit(estimate, z),
        *_too_coarse(problem.names, np.abs(bias), spreads),
        *checks.weakly_identified(parameters, errors),
    ]
    if intervals.reversion is not None:
        remedy = _hold_speed(estimate)
        findings += intervals.reversion.findings(remedy)
        findings += checks.not_reverting(model, remedy)
    given = problem.given.parameter_values()
    findings += [
        codes.PRICE_OF_RISK_NOT_ESTIMATED(
            f"{name} stays at {given[name]:g}: a time series says nothing about it"
        )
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
        **by_severity(findings),
        **estimate.extras,
    )


def _hold_unidentified(parameters: dict[str, float], errors: dict[str, float]) -> str | None:
    flat = [name for name, error in errors.items() if error == np.inf]
    if not flat:
        return None
    which, example = "it" if len(flat) == 1 else "one of them", f'"{flat[-1]}": {parameters[flat[-1]]:.3g}'
    return f"hold {which} at a value that you believe, as with fixed={{{example}}}"


def _hold_speed(estimate: Estimate) -> str:
    """Names the parameter that sets the speed, which is found by trying each on the model."""
    remedy, model = codes.REVERSION_NOT_DETECTED.remedy, estimate.problem.model(estimate.point)
    for name in estimate.problem.names:
        for value in (_EXAMPLE_SPEED, -_EXAMPLE_SPEED):
            with suppress(ValueError):  # outside the parameter's bounds
                trial: Any = model.with_parameters(**{name: value})
                drift = trial.linear_drift() or getattr(trial, "log_dynamics", lambda: None)()
                if drift and np.allclose(drift[1], -_EXAMPLE_SPEED, rtol=1e-12, atol=0):
                    example = f'at a value that you believe, as with fixed={{"{name}": {value}}}'
                    return remedy.replace("with fixed", example)
    return remedy


def _with_thinning(remedy: str, pairs: Pairs) -> str:
    """Names the next longer period for ``every``, if the series has dates and enough of them would remain."""
    if isinstance(pairs.index, pd.DatetimeIndex):
        for tenor, years in _THINNER.items():
            if 2 * pairs.step < years < pairs.steps.sum() / (2 * FEWEST_PAIRS):
                thin = f'use fit_series with every="{tenor}" to keep one observation in each period'
                return remedy.replace("keep only every third or fifth observation", thin)
    return remedy


def _discretisation_bias(estimate: Estimate, jacobian: Array) -> Array:
    """How far the parameters lie from those that give the method's forecasts in continuous time."""
    if estimate.forecast is second_order:
        return np.zeros(len(estimate.point))
    model, pairs = estimate.problem.model(estimate.point), estimate.problem.pairs
    (change, spread), (true_change, true_spread) = estimate.forecast(model, pairs), second_order(model, pairs)
    gaps = np.concatenate([(true_change - change) / true_spread, np.sqrt(2) * np.log(true_spread / spread)])
    return inverse_information(jacobian)[0] @ (jacobian.T @ gaps)


def _too_coarse(names: tuple[str, ...], bias: Array, errors: Array) -> list[Finding]:
    for times, size, code in (
        (2, "two standard errors", codes.DISCRETISATION_BIAS),
        (1, "a standard error", codes.SMALL_DISCRETISATION_BIAS),
    ):
        if (biased := bias > times * errors).any():
            detail = (
                "this method approximates each move by one Euler step, which biases "
                f"{', '.join(np.array(names)[biased])} by more than {size}. The intervals allow for it"
            )
            return [code(detail)]
    return []


def _misfit(estimate: Estimate, z: Array) -> list[Finding]:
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
        detail = (
            f"the moves on {listed(pairs.index[wild])} lie up to {sizes[wild].max():.0f} standard deviations from "
            "their forecasts. A diffusion makes no such jumps, and they distort the estimates"
        )
        found.append(codes.OUTLYING_MOVES(detail))
    if abs(np.log(ratio)) > max(np.log(_OTHER_SIZE), 4 / np.sqrt(len(z))) and held:
        detail = f"the moves are {ratio:.2g} times as large as the fixed volatility implies, which distorts the drift"
        found.append(codes.FIXED_VOLATILITY_WRONG(detail))
    clipped = np.clip(z, -3, 3)  # one spike would pass for autocorrelation
    autocorrelation = clipped[1:] @ clipped[:-1] / (clipped @ clipped)
    if not estimate.lags and abs(autocorrelation) > max(_AUTOCORRELATED, 4 / np.sqrt(len(z))):
        cause = (
            "values that are averages over a period"
            if autocorrelation > 0
            else "noise in the quotes, which looks like mean reversion"
        )
        detail = (
            f"the residuals have an autocorrelation of {autocorrelation:+.2f}, so the intervals are not valid. "
            f"A common cause is {cause}"
        )
        found.append(
            codes.AUTOCORRELATED_RESIDUALS(
                detail, _with_thinning(codes.AUTOCORRELATED_RESIDUALS.remedy, pairs)
            )
        )
    if (stale := np.mean(pairs.change == 0)) > _STALE:
        detail = f"the rate does not change on {stale:.0%} of the steps, whereas a diffusion always moves"
        found.append(codes.STALE_RATE(detail, _with_thinning(codes.STALE_RATE.remedy, pairs)))
    if (p_value := estimate.extras.get("p_value", 1)) < _REJECTED:
        detail = f"the test of the overidentifying restrictions rejects this model (p-value {p_value:.1g})"
        found.append(codes.RESTRICTIONS_REJECTED(detail))
    return found
