"""The findings that depend on the kind of model and on where its search ended, and the remedies that suit it."""

from itertools import compress

import numpy as np
import pandas as pd

from shortrates.data.tenors import tenor_label
from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.maximise import Optimum
from shortrates.estimation.filtering.gaussian_likelihood import SLOWEST, GaussianLikelihood
from shortrates.estimation.filtering.gaussian_search import most_factors
from shortrates.estimation.filtering.likelihood import Likelihood
from shortrates.estimation.filtering.sample import Sample


def gaussian_instead(sample: Sample) -> str:
    """The remedy for a given model that does not suit the curves."""
    if sample.leg.any():
        return "fit Gaussian factors to the domestic curves alone, by leaving out the options model, fixed and european"
    return "fit Gaussian factors, by leaving out the options model and fixed"


def _without_shortest(sample: Sample) -> str:
    if len(sample.tau) < 3:  # one maturity cannot be fitted
        return "add more maturities"
    return (
        f"leave out the shortest maturity, {tenor_label(sample.tau.min())} (drop its column, or on the command line "
        "add --map COLUMN=none, where COLUMN is its heading in the file), and let the fit choose the number of factors"
    )


def _has_fast_factor(optimum: Optimum[Likelihood]) -> bool:
    """Whether a Gaussian factor dies out before the shortest maturity, so that it mostly moves that quote."""
    likelihood = optimum.objective
    if not isinstance(likelihood, GaussianLikelihood):
        return False
    return bool(np.exp(optimum.point[: likelihood.factors].max()) * likelihood.sample.tau.min() > 1)


def closer_fit(optimum: Optimum[Likelihood], residuals: pd.DataFrame, most_tried: int) -> str:
    """The remedy for large residuals. It never asks for a factor that was tried and refused, or that cannot be had."""
    likelihood, sample = optimum.objective, optimum.objective.sample
    if not isinstance(likelihood, GaussianLikelihood):
        return f"{gaussian_instead(sample)}, or try a shorter period"
    refused = most_tried > likelihood.factors
    if _is_too_fast(optimum).any() or (refused and (residuals**2).mean().argmax() == 0):
        return _without_shortest(sample)
    if not refused and optimum.converged and likelihood.factors < most_factors(sample)[1]:
        return "use more factors, or fit a shorter period"
    return "fit a shorter period, or leave out the maturities with the largest errors"


def nearer_short_rate(optimum: Optimum[Likelihood]) -> str:
    """The remedy for a short rate that lies far from the shortest quote."""
    sample = optimum.objective.sample
    if _has_fast_factor(optimum):
        return _without_shortest(sample)
    if isinstance(optimum.objective, GaussianLikelihood):
        return "add a shorter maturity, or leave out the longest ones"
    return f"add a shorter maturity, or {gaussian_instead(sample)}"


def _can_be_penalised(optimum: Optimum[Likelihood]) -> bool:
    return isinstance(optimum.objective, GaussianLikelihood) and optimum.objective.penalty is None


def sounder_extrapolation(optimum: Optimum[Likelihood]) -> str:
    """The remedy for implausible yields beyond the quotes."""
    return "use penalty=True, or " * _can_be_penalised(optimum) + codes.RUNAWAY_EXTRAPOLATION.remedy


def nearer_volatility(optimum: Optimum[Likelihood], closer: str) -> str:
    """The remedy for volatilities unlike the data's. ``closer`` is that of `closer_fit`."""
    if not isinstance(optimum.objective, GaussianLikelihood):
        return gaussian_instead(optimum.objective.sample)
    return "use penalty=True" if _can_be_penalised(optimum) else closer


def smaller_model(optimum: Optimum[Likelihood]) -> str:
    """The remedy for a drift that follows the accidents of its sample."""
    likelihood = optimum.objective
    if not isinstance(likelihood, GaussianLikelihood):
        return "fit a longer period, or hold the market price of risk with fixed"
    if np.median(likelihood.sample.steps) < 1 / 100:
        return "fit a longer period and thin its dates with the option every"
    return "fit a longer period" + ", or use fewer factors" * (likelihood.factors > 1)


def penalty_note(optimum: Optimum[Likelihood]) -> list[Finding]:
    """Whether the penalty moved the estimates."""
    likelihood = optimum.objective
    if not isinstance(likelihood, GaussianLikelihood) or likelihood.penalty is None:
        return []
    limits = (
        f"the yields out to {likelihood.penalty.maturities[-1]:.3g} years near the longest quote",
        "the volatilities near the data's",
    )
    held = list(compress(limits, likelihood.penalty.binding(likelihood.excesses(optimum.point))))
    detail = f"the penalty holds {' and '.join(held)}, so the estimates do not maximise the likelihood alone"
    return [codes.PENALTY_BINDS(detail)] if held else []


def _is_too_fast(optimum: Optimum[Likelihood]) -> np.ndarray:
    """For each coordinate of a Gaussian likelihood, whether it is a speed on its upper bound."""
    likelihood = optimum.objective
    named = np.array([bool(name) for name in likelihood.names])
    return np.asarray(named & likelihood.at_bounds(optimum.point) & (optimum.point > likelihood.lower + 1))


def search_findings(optimum: Optimum[Likelihood], errors: dict[str, float]) -> list[Finding]:
    """Non-convergence, and parameters that are not identified or lie on a bound."""
    likelihood, point = optimum.objective, optimum.point
    estimates = likelihood.parameters(point)
    bound = {
        likelihood.names[i]: i
        for i in np.flatnonzero(likelihood.at_bounds(optimum.point))
        if likelihood.names[i]
    }
    if not isinstance(likelihood, GaussianLikelihood):
        held = {name: point[i] for name, i in bound.items() if not name.endswith("pricing_error")}
        return [
            *checks.not_converged(optimum.converged),
            *checks.unidentified(errors, "hold one of them with fixed, or add more maturities"),
            *checks.on_bounds(held, {name: (value, value) for name, value in held.items()}),
            *checks.weakly_identified(estimates, errors),
        ]
    remedy = f"{'use fewer factors, or ' * (likelihood.factors > 1)}add more maturities or more days"
    found = [*checks.not_converged(optimum.converged, remedy), *checks.unidentified(errors, remedy)]
    for name, i in bound.items():
        if _is_too_fast(optimum)[i]:
            detail = (
                f"{name} = {estimates[name]:.4g} lies on its upper bound: that factor serves only to fit the "
                "shortest maturity, so the estimated short rate is unreliable"
            )
            found.append(codes.FACTOR_TOO_FAST(detail, _without_shortest(likelihood.sample)))
        elif np.isclose(likelihood.lower[i], np.log(SLOWEST)):
            detail = f"{name} lies on its lower bound: under the risk-neutral measure, that factor is a random walk"
            found.append(codes.RANDOM_WALK_FACTOR(detail))
    return found
