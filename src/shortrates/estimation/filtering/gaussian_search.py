"""Gaussian factors from a cold start, and the choice of their number."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.maximise import Optimum, maximise
from shortrates.estimation.filtering.checks import USUAL_MATURITY, WIDEST_EXTRAPOLATION, extrapolated_rise
from shortrates.estimation.filtering.choices import MOST_FACTORS
from shortrates.estimation.filtering.gaussian_likelihood import FASTEST_TIMES_SHORTEST, GaussianLikelihood
from shortrates.estimation.filtering.sample import Sample
from shortrates.models.base import as_state
from shortrates.numerics.checks import Array, count

_GRID, _SCREENED, _STARTS = 12, 8, 2
#: Starts are compared on about so many days.
_SCOUTING_DAYS = 300
#: With so many times the days, their first curvature is not worth its cost, and the scout's stands in.
_MANY_TIMES = 8
_DAYS_PER_FACTOR = 3
#: In basis points: the least gain that is worth a factor, and the range of the error that needs no more.
_WORTHWHILE, _CLOSE_ENOUGH = 0.5, (1.0, 2.0)
#: Within that range, as a share of the quotes' standard deviation over time.
_CLOSE_SHARE = 0.02
#: An error in basis points that is better than a suspect factor, and the change in yield that makes one suspect.
_TOLERABLE, _STRAY = 4.0, 0.01
#: In years. A longer sample shows a slow speed by the passing of time.
_SHORT_SAMPLE = 2.5


def _promising_speeds(sample: Sample, factors: int) -> Array:
    """The sets of speeds from a grid whose loadings span most of the curves' movement."""
    tau, moves = sample.tau, sample.filled - sample.filled.mean(axis=0)
    grid = np.geomspace(0.7 * FASTEST_TIMES_SHORTEST / tau.min(), 0.1 / tau.max(), _GRID)
    speeds = np.array(list(combinations(grid, factors)))
    exponents = speeds[:, None] * tau[:, None]
    bases = np.linalg.qr(np.expm1(-exponents) / exponents).Q
    spanned = np.einsum("kmi,kmi->k", moves.T @ moves @ bases, bases)
    return speeds[np.argsort(-spanned)[:_SCREENED]]


def most_factors(sample: Sample) -> tuple[str, int]:
    """The reason for a limit on the factors, and that limit."""
    days, maturities = sample.yields.shape
    limits = {
        f"{maturities} maturities identify at most {maturities - 1}": maturities - 1,
        f"{days} days identify at most {days // _DAYS_PER_FACTOR}": days // _DAYS_PER_FACTOR,
        f"the search tries at most {MOST_FACTORS} factors": MOST_FACTORS,
    }
    return min(limits.items(), key=lambda limit: limit[1])


def fit_factors(sample: Sample, factors: int) -> Optimum[GaussianLikelihood]:
    """With a constant price of risk."""
    reason, most = most_factors(sample)
    if count("factors", factors) > most:
        raise ValueError(
            f"{factors} factors are too many: {reason}; use factors={most}, or let the fit choose"
        )
    scout = GaussianLikelihood(sample.thinned(_SCOUTING_DAYS), factors)
    starts = sorted(map(scout.start, _promising_speeds(scout.sample, factors)), key=scout.value, reverse=True)
    optima = [maximise(scout, start, tolerance=0.02, confirm=False) for start in starts[:_STARTS]]
    best = max(optima, key=lambda optimum: optimum.value)
    point, curvature = scout.fastest_first(best.point), None
    if (times := len(sample.yields) / len(scout.sample.yields)) > _MANY_TIMES:
        curvature = scout.curvature_of_more_days(point, times)
    return _in_order(maximise(scout.on(sample), point, curvature=curvature))


def _in_order(optimum: Optimum[GaussianLikelihood]) -> Optimum[GaussianLikelihood]:
    """Speeds may cross during a search. Those that have met are left as they are."""
    likelihood = optimum.objective
    if np.diff(optimum.point[: likelihood.factors]).max(initial=0) < 0.02:
        return optimum
    return maximise(likelihood, likelihood.fastest_first(optimum.point))


def with_affine_price_of_risk(optimum: Optimum[GaussianLikelihood]) -> Optimum[GaussianLikelihood]:
    return _in_order(maximise(*optimum.objective.with_free_drift(optimum.point)))


@dataclass(frozen=True, eq=False)
class _Candidate:
    optimum: Optimum[GaussianLikelihood]
    rmse_bp: float
    bic: float
    #: The size of `extrapolated_rise`.
    rise: float

    @property
    def runs_away(self) -> bool:
        return self.rise > WIDEST_EXTRAPOLATION

    @property
    def is_too_fast(self) -> bool:
        return bool(self.optimum.point[0] > self.optimum.objective.upper[0] - 1e-6)


def _candidate(optimum: Optimum[GaussianLikelihood]) -> _Candidate:
    likelihood, point, sample = optimum.objective, optimum.point, optimum.objective.sample
    quotes = sample.present.sum()
    posterior = likelihood.posterior(point)
    errors = posterior.evidence.quotes - posterior.evidence.spread(posterior.filtered[0])
    state = as_state(likelihood.filtered(point).states[-1])
    return _Candidate(
        optimum,
        float(1e4 * likelihood.noise(point)[0] * np.sqrt(np.sum(errors**2) / quotes)),
        len(point) * np.log(quotes) - 2 * optimum.value,
        abs(extrapolated_rise(likelihood.model(point), state, sample.tau.max())),
    )


def levelled(optimum: Optimum[GaussianLikelihood]) -> tuple[Optimum[GaussianLikelihood], list[Finding]]:
    """A year of money market curves hardly tells a slow speed from none, and with none the forward rates rise
    without end. So a fit whose forward rates level off is preferred, with a note, if it is nearly as close."""
    sample, size, free = optimum.objective.sample, optimum.objective.factors, _candidate(optimum)
    least = 1 / sample.tau.max()
    if (
        free.rise <= _STRAY
        or sample.steps.sum() > _SHORT_SAMPLE
        or optimum.point[:size].min() > np.log(least)
    ):
        return optimum, []
    bounded = optimum.objective.no_slower_than(least)
    held = _candidate(_in_order(maximise(bounded, np.maximum(optimum.point, bounded.lower))))
    if (
        not held.optimum.converged
        or held.rmse_bp > free.rmse_bp + _WORTHWHILE
        or held.rise > free.rise - _STRAY / 5
    ):
        return optimum, []
    detail = (
        f"kept each speed of mean reversion at {least:.3g} a year or more. The extrapolated {USUAL_MATURITY:g}-year "
        f"yield then lies {100 * held.rise:.2g} percentage points from the longest fitted one, instead of "
        f"{100 * free.rise:.2g}, and the RMSE is {held.rmse_bp:.3g} bp"
    )
    return held.optimum, [
        codes.SPEEDS_RESTRICTED(detail, f"for the unrestricted maximum of the likelihood, use factors={size}")
    ]


def _objection(kept: _Candidate, larger: _Candidate) -> str | None:
    gain = kept.rmse_bp - larger.rmse_bp
    if larger.bic >= kept.bic:
        return "one more factor does not improve the Bayesian information criterion"
    if gain < _WORTHWHILE:
        return f"one more factor lowers the RMSE by less than {_WORTHWHILE:g} bp"
    if kept.rmse_bp <= _TOLERABLE and larger.rise > kept.rise + _STRAY:
        return f"one more factor moves the extrapolated {USUAL_MATURITY:g}-year yield away from the quotes"
    if kept.rmse_bp <= _TOLERABLE and larger.is_too_fast:
        return "one more factor would serve only to fit the shortest maturity"
    if kept.optimum.converged and not larger.optimum.converged:
        return "with one more factor the optimiser does not converge"
    return None


def choose_factors(sample: Sample) -> tuple[Optimum[GaussianLikelihood], pd.DataFrame, Finding]:
    """Add factors while they pay. Returns the fit, a table of all that were tried, and the reason."""
    spread = 1e4 * np.sqrt(np.nanvar(sample.yields, axis=0).mean())
    enough = float(np.clip(_CLOSE_SHARE * spread, *_CLOSE_ENOUGH))
    reason, most = most_factors(sample)
    tried = [kept := _candidate(fit_factors(sample, 1))]
    while len(tried) < most and (kept.rmse_bp > enough or kept.runs_away):
        tried.append(_candidate(fit_factors(sample, len(tried) + 1)))
        if objection := _objection(kept, tried[-1]):
            reason = objection
            break
        kept = tried[-1]
    if kept.rmse_bp <= enough:
        reason = f"the RMSE is then at most {enough:.2g} bp"
    table = pd.DataFrame(
        [(each.optimum.value, each.bic, each.rmse_bp) for each in tried],
        pd.RangeIndex(1, len(tried) + 1, name="factors"),
        ["log_likelihood", "bic", "rmse_bp"],
    )
    errors = ", ".join(f"{error:.3g} bp with {factors}" for factors, error in table["rmse_bp"].items())
    detail = f"chose {kept.optimum.objective.label}, since {reason} (RMSE {errors})"
    return kept.optimum, table, codes.FACTORS_CHOSEN(detail)
