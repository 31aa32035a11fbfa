"""Gaussian factors from a cold start, and the choice of their number."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np
import pandas as pd

from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.maximise import Optimum, maximise
from shortrates.estimation.filtering.choices import MOST_FACTORS
from shortrates.estimation.filtering.gaussian_likelihood import FASTEST_TIMES_SHORTEST, GaussianLikelihood
from shortrates.estimation.filtering.penalty import TOLERATED_EXCESS, Penalty
from shortrates.estimation.filtering.sample import Sample
from shortrates.numerics.checks import Array, count

_GRID, _SCREENED, _STARTS = 12, 8, 2
#: The steps after which penalised searches are compared.
_HEAT = 25
#: Starts are compared on about so many days.
_SCOUTING_DAYS = 300
#: With so many times the days, their first curvature is not worth its cost, and the scout's stands in.
_MANY_TIMES = 8
_DAYS_PER_FACTOR = 3
#: In log-likelihood: the tolerance of a search whose result is only compared with others.
_ROUGHLY = 0.02
#: In log-likelihood: two such searches that end closer than this have found the same optimum.
_DISTINCT = 10 * _ROUGHLY
#: In basis points: the least gain that is worth a factor, and the range of the error that needs no more.
_WORTHWHILE, _CLOSE_ENOUGH = 0.5, (1.0, 2.0)
#: Within that range, as a share of the quotes' standard deviation over time.
_CLOSE_SHARE = 0.02
#: An error in basis points that is better than a factor that serves one maturity.
_TOLERABLE = 4.0


def _speed_grid(tau: Array) -> Array:
    return np.geomspace(0.7 * FASTEST_TIMES_SHORTEST / tau.min(), 0.1 / tau.max(), _GRID)


def _promising_speeds(sample: Sample, factors: int) -> Array:
    """The sets of speeds from a grid whose loadings span most of the curves' movement."""
    tau, moves = sample.tau, sample.filled - sample.filled.mean(axis=0)
    speeds = np.array(list(combinations(_speed_grid(tau), factors)))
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


def fit_factors(sample: Sample, factors: int, penalised: bool = False) -> Optimum[GaussianLikelihood]:
    """With a constant price of risk."""
    reason, most = most_factors(sample)
    if count("factors", factors) > most:
        raise ValueError(
            f"{factors} factors are too many: {reason}; use factors={most}, or let the fit choose"
        )
    return _confirmed(_on_all_days(_Scout(sample, penalised).optimum(factors), sample))


def _is_sound(likelihood: GaussianLikelihood, point: Array) -> bool:
    """Whether the model is near the limits of the penalty or within them, if there is one."""
    return bool(
        np.isfinite(likelihood.value(point)) and likelihood.excesses(point).max(initial=0) <= TOLERATED_EXCESS
    )


class _Scout:
    """Rough searches on a few of the days."""

    def __init__(self, sample: Sample, penalised: bool) -> None:
        self._sample = sample.thinned(_SCOUTING_DAYS)
        self._penalty = Penalty(self._sample) if penalised else None
        self._found: dict[int, Optimum[GaussianLikelihood]] = {}

    def optimum(self, factors: int) -> Optimum[GaussianLikelihood]:
        if factors not in self._found:
            self._found[factors] = self._searched(
                GaussianLikelihood(self._sample, factors, penalty=self._penalty)
            )
        return self._found[factors]

    def _searched(self, likelihood: GaussianLikelihood) -> Optimum[GaussianLikelihood]:
        starts = self._starts(likelihood)
        search = partial(maximise, likelihood, tolerance=_ROUGHLY, confirm=False)
        if self._penalty is None:
            return max(map(search, starts), key=lambda optimum: optimum.value)
        # Along a limit of the penalty a search is slow, so only the one that leads goes on.
        first = search(starts[0], _HEAT)
        # The coordinates hardly depend on the speeds, so the other can borrow a curvature until it has the lead.
        second = search(starts[1], _HEAT, first.curvature)
        if second.value > first.value + _DISTINCT:
            return search(second.point)
        return search(first.point, curvature=first.curvature)

    def _starts(self, likelihood: GaussianLikelihood) -> list[Array]:
        def best_first(starts: Iterable[Array]) -> list[Array]:
            return sorted(starts, key=likelihood.value, reverse=True)[:_STARTS]

        starts = best_first(map(likelihood.start, _promising_speeds(self._sample, likelihood.factors)))
        if self._penalty is None or likelihood.factors == 1 or _is_sound(likelihood, starts[0]):
            return starts
        return best_first([*starts, *map(likelihood.start, self._tamer_speeds(likelihood.factors))])

    def _tamer_speeds(self, factors: int) -> list[Array]:
        """The speeds that span the curves best may all explode beyond them. Those of the model with one factor less
        do not, and equal speeds seldom do."""
        grid, known = _speed_grid(self._sample.tau), np.exp(self.optimum(factors - 1).point[: factors - 1])
        nearly_equal = np.outer(grid, np.geomspace(1.1, 1 / 1.1, factors))
        return [*nearly_equal, *(-np.sort(-np.append(known, speed)) for speed in grid[::2])]


def _on_all_days(scouted: Optimum[GaussianLikelihood], sample: Sample) -> Optimum[GaussianLikelihood]:
    scout = scouted.objective
    if scout.sample is sample:
        return scouted
    point, curvature = scout.fastest_first(scouted.point), None
    if (times := len(sample.yields) / len(scout.sample.yields)) > _MANY_TIMES:
        curvature = scout.curvature_of_more_days(point, times)
    likelihood = scout.on(sample, scout.penalty and Penalty(sample))
    return maximise(likelihood, point, curvature=curvature, tolerance=_ROUGHLY, confirm=False)


def _confirmed(rough: Optimum[GaussianLikelihood]) -> Optimum[GaussianLikelihood]:
    """To the full tolerance and with the curvature at the point itself, which only the fit that is kept needs."""
    likelihood = rough.objective
    point = maximise(likelihood, rough.point, curvature=rough.curvature, confirm=False).point
    return _in_order(maximise(likelihood, likelihood.fastest_first(point)))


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
    log_likelihood: float
    is_sound: bool

    @property
    def is_too_fast(self) -> bool:
        likelihood = self.optimum.objective
        return bool(self.optimum.point[: likelihood.factors].max() > likelihood.upper[0] - 1e-6)


def _candidate(optimum: Optimum[GaussianLikelihood]) -> _Candidate:
    likelihood, point, sample = optimum.objective, optimum.point, optimum.objective.sample
    quotes = sample.present.sum()
    posterior = likelihood.posterior(point)
    errors = posterior.evidence.quotes - posterior.evidence.spread(posterior.filtered[0])
    return _Candidate(
        optimum,
        float(1e4 * likelihood.noise(point)[0] * np.sqrt(np.sum(errors**2) / quotes)),
        len(point) * np.log(quotes) - 2 * likelihood.log_likelihood(point),
        likelihood.log_likelihood(point),
        _is_sound(likelihood, point),
    )


def _objection(kept: _Candidate, larger: _Candidate) -> str | None:
    gain = kept.rmse_bp - larger.rmse_bp
    if larger.is_sound and larger.optimum.converged and not kept.is_sound:
        return None
    if kept.is_sound and not larger.is_sound:
        return "with one more factor the volatilities or the extrapolated yields stray from the data"
    if larger.bic >= kept.bic:
        return "one more factor does not improve the Bayesian information criterion"
    if gain < _WORTHWHILE:
        return f"one more factor lowers the RMSE by less than {_WORTHWHILE:g} bp"
    if kept.rmse_bp <= _TOLERABLE and larger.is_too_fast:
        return "one more factor would serve only to fit the shortest maturity"
    if kept.optimum.converged and not larger.optimum.converged:
        return "with one more factor the optimiser does not converge"
    return None


def choose_factors(
    sample: Sample, penalised: bool
) -> tuple[Optimum[GaussianLikelihood], pd.DataFrame, Finding]:
    """Add factors while they pay. Returns the fit, a table of all that were tried, and the reason."""
    spread = 1e4 * np.sqrt(np.nanvar(sample.yields, axis=0).mean())
    enough = float(np.clip(_CLOSE_SHARE * spread, *_CLOSE_ENOUGH))
    limit, most = most_factors(sample)
    scout, objections = _Scout(sample, penalised), {}
    tried = [kept := _candidate(_on_all_days(scout.optimum(1), sample))]
    # An unsound model is no place to stop: it may take two more factors to mend it.
    while len(tried) < most and (not kept.is_sound or (kept.rmse_bp > enough and kept is tried[-1])):
        tried.append(_candidate(_on_all_days(scout.optimum(len(tried) + 1), sample)))
        if objection := _objection(kept, tried[-1]):
            objections[len(tried)] = objection
        else:
            kept = tried[-1]
    chosen = kept.optimum.objective.factors
    tried[chosen - 1] = kept = _candidate(_confirmed(kept.optimum))
    if kept.is_sound and any(each.rmse_bp <= enough and not each.is_sound for each in tried[: chosen - 1]):
        reason = "with fewer the volatilities or the extrapolated yields stray from the data"
    elif kept.rmse_bp <= enough:
        reason = f"the RMSE is then at most {enough:.2g} bp"
    else:
        reason = objections.get(chosen + 1, limit)
    table = pd.DataFrame(
        [(each.log_likelihood, each.bic, each.rmse_bp) for each in tried],
        pd.RangeIndex(1, len(tried) + 1, name="factors"),
        ["log_likelihood", "bic", "rmse_bp"],
    )
    errors = ", ".join(f"{error:.3g} bp with {factors}" for factors, error in table["rmse_bp"].items())
    detail = f"chose {kept.optimum.objective.label}, since {reason} (RMSE {errors})"
    return kept.optimum, table, codes.FACTORS_CHOSEN(detail)
