"""Whether a σ that is 0, or far from the short rate's own volatility, shows a wrong model or only sampling error.

σ moves a yield by at most σ²/(2β²). With σ = 0.02 and β = −2, as in a domestic leg, that is half a basis point.
The standard error of σ² then exceeds σ² itself, and a correct model gives the estimate 0 in about half of all samples.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import curves as codes
from shortrates.estimation.core.covariance import critical_value
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.curves import remedies
from shortrates.estimation.curves.influence import Influence
from shortrates.estimation.curves.leg_fit import LegFit
from shortrates.estimation.curves.legs import FreePowerLeg
from shortrates.estimation.curves.profiles import Estimate

_TEST_LEVEL = 0.01
#: A misfit inflates the standard error along with σ, so no test excuses a σ this many times too high.
_FAR_TOO_HIGH = 10


def is_sampling_error(gap: float, variance: float, degrees_of_freedom: float) -> bool:
    """A two-sided t test of the gap between an estimate with this variance and a supposed value."""
    if not np.isfinite(variance):
        return True
    return bool(abs(gap) <= critical_value(1 - _TEST_LEVEL, degrees_of_freedom) * np.sqrt(variance))


def imprecise_volatility(name: str, value: float, error: float) -> Finding:
    return codes.VOLATILITY_IMPRECISE(
        f"{name} has too little effect on these yields to be estimated from them ({value:.2g}, with a standard "
        f"error of {error:.2g}), so it does not measure volatility: do not simulate or price options with it"
    )


def negative_variance(name: str, remedy: str) -> Finding:
    return codes.NEGATIVE_VARIANCE(
        f"{name} lies on its bound 0, because a negative variance would fit these curves better: do not simulate "
        "or price options with it",
        remedy,
    )


def volatility_findings(influence: Influence, rate: pd.Series, *, is_misfit: bool) -> list[Finding]:
    """``is_misfit`` says that the model has failed another check, so that its standard errors excuse nothing."""
    fit = influence.fit
    name, variance = fit.leg.names[-1], float(fit.estimate.parameters[-1])
    unit = _with_variance(fit, 1.0)
    per_unit = _volatility(unit)
    volatility = per_unit * variance**0.5
    mismatch = checks.volatility_mismatch(name, volatility, rate, remedies.MORE_FACTORS)
    if variance and not mismatch:
        return []
    observed = checks.observed_volatility(rate, volatility)
    supposed = (observed / per_unit) ** 2 if observed and per_unit else 0.0
    remedy = remedies.MORE_FACTORS
    if not is_misfit and variance <= _FAR_TOO_HIGH**2 * supposed:
        # One Gauss–Newton step gives the estimate of σ² without its bound.
        gap = variance + (influence.response(influence.residuals) - influence.bias)[-1] - supposed
        values, degrees_of_freedom = influence.variances.values, influence.variances.degrees_of_freedom
        index, value = influence.names.index(name), getattr(fit.model, name)
        scale = getattr(unit.model, name) ** 2  # 1 unless γ is estimated
        if is_sampling_error(scale * gap, values[index], degrees_of_freedom[index]):
            error = np.sqrt(value**2 + np.sqrt(values[index])) - value
            return [imprecise_volatility(name, value, error)]
        if _is_formulas_error(influence, supposed, gap):
            remedy = remedies.EXACT_PRICES
    if variance:
        return remedies.replaced(mismatch, {remedies.MORE_FACTORS: remedy})
    return [negative_variance(name, remedy)]


def _with_variance(fit: LegFit, variance: float) -> LegFit:
    parameters, rate = fit.estimate
    return replace(fit, estimate=Estimate(np.append(parameters[:-1], variance), rate))


def _volatility(fit: LegFit) -> float:
    """The model's volatility of the short rate, as a root mean square over the sample."""
    rate = fit.estimate.short_rate
    state = (rate,) if fit.leg.companion is None else (rate, fit.leg.companion)
    return float(np.sqrt(np.mean(fit.model.volatilities(state)[0] ** 2)))


def _is_formulas_error(influence: Influence, supposed: float, gap: float) -> bool:
    """Whether the approximate price, at the supposed σ², explains at least half of the gap."""
    fit = influence.fit
    if not (fit.leg.is_exact or isinstance(fit.leg, FreePowerLeg)):
        with suppress(ValueError):  # no exact prices, of which the fit has warned
            return bool(influence.response(_with_variance(fit, supposed).formula_error())[-1] / gap > 0.5)
    return False
