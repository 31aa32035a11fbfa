"""The posterior of the parameters, by Markov chain Monte Carlo."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.covariance import inverse_information
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import IntervalRule
from shortrates.estimation.series.densities.api import log_density
from shortrates.estimation.series.densities.exact import exact_law
from shortrates.estimation.series.methods import chains as markov
from shortrates.estimation.series.methods.maximum import SummedLikelihood
from shortrates.estimation.series.methods.priors import Prior, as_prior, lognormal, normal
from shortrates.estimation.series.methods.search import first_estimate, guarded
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array, count

#: A default prior is this many standard errors wide, but that of a level at most this many points of the rate.
_VAGUE, _WIDEST_LEVEL = 10, 0.05
#: Of each log density, far below the error of sampling.
_TOLERANCE = 1e-3
#: The p-value below which the data contradict the priors.
_CONFLICT = 1e-3
_HIGHEST_R_HAT, _FEWEST_EFFECTIVE = 1.05, 100


@dataclass(frozen=True, eq=False)
class Posterior:
    #: By chain and draw, with a column for each parameter.
    draws: pd.DataFrame
    #: Each is cut off at the parameter's bounds.
    priors: dict[str, str]
    r_hat: dict[str, float]
    effective_size: dict[str, float]
    seed: int
    #: The drift's parameters, unless the caller gave one of them a prior.
    vague_drift: tuple[str, ...]

    def intervals(self, level: float = 0.95) -> pd.DataFrame:
        """Central credible intervals. Like the raw speed, they overstate mean reversion near a unit root."""
        return self.draws.quantile([(1 - level) / 2, (1 + level) / 2]).set_axis(["low", "high"]).T

    def interval_rule(self, near_unit_root: IntervalRule) -> IntervalRule:
        return partial(self._widened, near_unit_root)

    def _widened(self, near_unit_root: IntervalRule, level: float) -> dict[str, tuple[float, float]]:
        found, others = (
            {name: (low, high) for name, low, high in self.intervals(level).itertuples()},
            near_unit_root(level),
        )
        for name in self.vague_drift:
            found[name] = min(found[name][0], others[name][0]), max(found[name][1], others[name][1])
        return found

    def record(self) -> dict[str, Any]:
        chains, draws = self.draws.index.levshape
        named = {name: getattr(self, name) for name in ("seed", "priors", "r_hat", "effective_size")}
        return {
            "chains": chains,
            "draws": draws,
            **named,
            "credible_intervals": dict(self.intervals().iterrows()),
        }

    def facts(self) -> list[str]:
        chains, draws = self.draws.index.levshape
        return [f"{chains} chains of {draws} draws, seed {self.seed}"] + [
            f"  {name}: prior {text}, R-hat {self.r_hat[name]:.3f}, effective sample size {self.effective_size[name]:.0f}"
            for name, text in self.priors.items()
        ]

    def findings(self) -> list[Finding]:
        worst, fewest = max(self.r_hat.values()), min(self.effective_size.values())
        if worst <= _HIGHEST_R_HAT and fewest >= _FEWEST_EFFECTIVE:
            return []
        detail = (
            f"the Markov chains are too short to describe the posterior: the largest R-hat is {worst:.2f} (at most "
            f"{_HIGHEST_R_HAT} is needed) and the smallest effective sample size {fewest:.0f} (at least {_FEWEST_EFFECTIVE})"
        )
        return [codes.CHAINS_NOT_MIXED(detail)]


def bayes(
    problem: Problem,
    priors: Mapping[str, Any] | None = None,
    seed: int = 0,
    chains: int = 4,
    draws: int = 1000,
) -> Estimate:
    seed, chains, draws = count("seed", seed, 0), count("chains", chains, 2), count("draws", draws, 20)
    given = _given_priors(problem, {} if priors is None else priors)
    problem.pairs.require_persistence()
    if exact_law(unshifted(problem.first_model).model) is None:  # a solver for each draw would take minutes
        problem = problem.on(problem.pairs.without_gaps())
    pairs, start = problem.pairs, first_estimate(problem)
    chosen = _default_priors(problem, start) | given
    problem = problem.within({name: prior.support for name, prior in chosen.items()})

    def log_priors(points: Array) -> Array:
        values = problem.values(points).T
        return (
            sum(prior.log_density(x) for prior, x in zip(chosen.values(), values, strict=True))
            + points @ problem.in_logs
        )

    def log_densities(point: Array) -> Array:
        return log_density(problem.model(point), pairs.steps, pairs.before, pairs.after, _TOLERANCE)[0]

    log_likelihood = guarded(lambda point: log_densities(point).sum())

    def log_posterior(points: Array) -> Array:
        inside, result = (
            np.all((problem.lower < points) & (points < problem.upper), axis=1),
            np.full(len(points), -np.inf),
        )
        result[inside] = log_priors(points[inside]) + [log_likelihood(point) for point in points[inside]]
        return result

    unaided, start = log_likelihood(start), np.clip(start, problem.lower, problem.upper)
    objective = SummedLikelihood(
        problem, lambda point: np.append(log_densities(point), log_priors(point[None]))
    )
    mode = objective.optimum(start).point
    covariance = _first_covariance(problem, mode, objective.inverse_information())
    margin = 0.01 * np.sqrt(np.diag(covariance))
    mode = np.clip(mode, problem.lower + margin, problem.upper - margin)
    points = markov.sample(log_posterior, mode, covariance, chains, draws, seed)

    values, flat = problem.values(points), points.reshape(-1, len(mode))
    index = pd.MultiIndex.from_product([range(chains), range(draws)], names=["chain", "draw"])
    of_drift, of_volatility = problem.movers()
    drift = tuple(name for name, moves in zip(problem.names, of_drift & ~of_volatility, strict=True) if moves)
    posterior = Posterior(
        pd.DataFrame(np.concatenate(values.swapaxes(0, 1)), index, list(problem.names)),
        {name: prior.text for name, prior in chosen.items()},
        {name: markov.r_hat(values[..., i]) for i, name in enumerate(problem.names)},
        {name: markov.effective_size(values[..., i]) for i, name in enumerate(problem.names)},
        seed,
        () if given.keys() & set(drift) else drift,
    )
    median = np.median(flat, axis=0)
    reached = log_likelihood(median)
    findings = [*posterior.findings(), *_conflict(list(given), unaided - reached, len(median))]
    if given.keys() & set(drift):
        detail = "the corrected speed and its interval come from the data alone, without the priors"
        findings.append(codes.SPEED_WITHOUT_PRIORS(detail))
    return Estimate(
        problem=problem,
        point=median,
        covariance=np.atleast_2d(np.cov(flat.T)),
        method="Bayesian posterior medians",
        uncertainty="the posterior's standard deviations",
        objective=-float(log_posterior(median[None])[0]),
        extras={"posterior": posterior, "log_likelihood": reached},
        findings=tuple(findings),
    )


def _conflict(names: list[str], loss: float, size: int) -> list[Finding]:
    if not (names and loss > 0 and chdtrc(size, 2 * loss) < _CONFLICT):
        return []
    detail = (
        f"the data contradict the prior of {' or '.join(names)}: it lowers the log-likelihood by {loss:.0f}, so the "
        "estimates reflect the prior more than the data"
    )
    return [codes.PRIOR_CONFLICT(detail)]


def _given_priors(problem: Problem, priors: Mapping[str, Any]) -> dict[str, Prior]:
    if not isinstance(priors, Mapping):
        raise ValueError(
            f"priors must map names to priors, as in {{'sigma': 'uniform(0, 1)'}}; got {priors!r}"
        )
    if unknown := [name for name in priors if name not in problem.names]:
        raise ValueError(f"priors names {unknown[0]}, but the free parameters are {', '.join(problem.names)}")
    return {name: as_prior(name, prior) for name, prior in priors.items()}


def _default_priors(problem: Problem, point: Array) -> dict[str, Prior]:
    """Around a first estimate, with about a hundredth of the information that the data have."""
    covariance, unidentified = inverse_information(problem.regression(point)[1])
    widths = _VAGUE * np.where(unidentified, problem.scales(point), np.sqrt(np.diag(covariance)))
    rates, priors = problem.pairs.series, {}
    for i, (name, value) in enumerate(problem.named(point).items()):
        if problem.in_logs[i]:
            priors[name] = lognormal(value, widths[i])
        elif problem.is_level[i] and widths[i] > (widest := max(_WIDEST_LEVEL, 2 * rates.std())):
            priors[name] = normal(np.clip(value, min(rates.min(), 0) - widest, rates.max() + widest), widest)
        else:
            priors[name] = normal(value, widths[i])
    return priors


def _first_covariance(problem: Problem, mode: Array, inverse: Array) -> Array:
    """The inverse curvature, but no wider than the bounds, and open in every direction."""
    spreads = np.sqrt(np.abs(np.diag(inverse)))
    spreads = np.where(spreads > 0, spreads, problem.scales(mode))
    correlation = inverse / np.outer(spreads, spreads)
    spreads = np.minimum(spreads, (problem.upper - problem.lower) / 3)
    sizes, directions = np.linalg.eigh(correlation)
    return (directions * np.maximum(sizes, 1e-8)) @ directions.T * np.outer(spreads, spreads)
