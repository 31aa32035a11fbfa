"""The two estimators that resist outliers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shortrates.estimation.series.forecasts import euler, second_order
from shortrates.estimation.series.methods.moments import match
from shortrates.estimation.series.methods.outliers import LEVERAGE, bounded_terms, describe, report, weight
from shortrates.estimation.series.methods.search import first_estimate, quasi_maximum
from shortrates.estimation.series.pairs import Pairs
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model, Variable
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array, count
from shortrates.simulation.schemes import positive

_SUBSTEPS_A_YEAR, _MOST_SUBSTEPS, _REWEIGHTINGS = 48, 12, 50


def robust_gmm(problem: Problem, lags: int = 0) -> Estimate:
    """GMM on moments of bounded influence, after Dell'Aquila, Ronchetti and Trojani (2003).

    Their weights level off, and these fall to zero, so that a wild value has no pull at all.
    """
    description, spikes = describe(problem)
    pairs, problem = description.pairs, problem.on(description.pairs)
    pairs.require_persistence()

    def standardised(model: Model) -> Array:
        change, spread = second_order(model, pairs)
        return (pairs.change - change) / spread

    def means(model: Model) -> Array:
        z = standardised(model)  # a mean over all pairs would vanish for a model that rejects them all
        return description.moments(bounded_terms(z)).sum(axis=0) / weight(z).sum()

    start = first_estimate(problem, weight(description.z))
    sample = description.moments(bounded_terms(standardised(problem.model(start))))
    found = match(problem, means, sample, start, lags, method="robust GMM")
    named = report(pairs, weight(standardised(problem.model(found.point))), spikes)
    return replace(found, **named | {"extras": found.extras | named["extras"]})


def indirect(problem: Problem, lags: int = 0, seed: int = 0, simulations: int = 20) -> Estimate:
    """Indirect robust estimation, after Czellar, Karolyi and Ronchetti (2007).

    The auxiliary fit is a robust one of the model's Euler scheme. The estimate is the model whose simulated moves
    give its equations the values that the observed moves give. Each move is simulated from its observed start, so
    that no path can drift away near a unit root.
    """
    description, spikes = describe(problem)
    pairs, problem = description.pairs, problem.on(description.pairs)
    pairs.require_persistence()
    substeps = int(np.clip(round(pairs.steps.max() * _SUBSTEPS_A_YEAR), 1, _MOST_SUBSTEPS))
    half = (count("simulations", simulations, 2) + 1) // 2
    normals = np.random.default_rng(count("seed", seed, 0)).standard_normal((substeps, half, len(pairs)))
    normals = np.concatenate([normals, -normals], axis=1)

    point, weights = _auxiliary_fit(problem, weight(description.z))
    change, spread = euler(problem.model(point), pairs)
    of_mean, of_spread = _directions(problem.regression(point, euler)[1])

    def scores(moves: Array) -> Array:
        """By pair, as a mean over any simulations."""
        terms = bounded_terms((moves - change) / spread).reshape(2, -1, len(pairs)).mean(axis=1)
        return terms[0, :, None] * of_mean + terms[1, :, None] * of_spread

    observed = scores(pairs.change)
    return match(
        problem,
        lambda model: (scores(_simulated_moves(model, pairs, normals)) - observed).mean(axis=0),
        observed,
        quasi_maximum(problem, point, weights, second_order),
        lags,
        inflation=1 + 1 / half,
        method=f"indirect robust estimation, {2 * half} simulations, seed {seed}",
        **report(pairs, weights, spikes),
    )


def _auxiliary_fit(problem: Problem, weights: Array) -> tuple[Array, Array]:
    point = first_estimate(problem, weights, euler)
    for _ in range(_REWEIGHTINGS):
        change, spread = euler(problem.model(point), problem.pairs)
        earlier, weights = weights, weight((problem.pairs.change - change) / spread)
        if np.abs(weights - earlier).max() < 0.01:
            break
        point = quasi_maximum(problem, point, weights, euler)
    return point, weights


def _directions(jacobian: Array) -> tuple[Array, Array]:
    """A basis of what the parameters do to each mean and each spread, in which no pair has great leverage."""
    basis, sizes, _ = np.linalg.svd(
        jacobian / np.linalg.norm(jacobian, axis=0).clip(1e-300), full_matrices=False
    )
    basis = basis[:, sizes > 1e-7]
    lengths = np.linalg.norm(basis, axis=1, keepdims=True)
    of_mean, of_spread = np.split(
        basis / np.maximum(lengths / (LEVERAGE * np.sqrt(np.mean(lengths**2))), 1), 2
    )
    return of_mean, of_spread / np.sqrt(2)


@dataclass(frozen=True, kw_only=True)
class _OwnClocks(Model):
    """Each path carries its step as a second variable, so that steps of all lengths take one unit of time."""

    model: Model

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (*self.model.variables, Variable("step", "real"))

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return self.model.drifts(state[:1])[0] * state[1], 0.0

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return np.abs(self.model.volatilities(state[:1])[0]) * np.sqrt(state[1]), 0.0


def _simulated_moves(model: Model, pairs: Pairs, normals: Array) -> Array:
    """By simulation and pair, from normals by substep, simulation and pair."""
    core, simulations = unshifted(model), normals.shape[1]
    step, start = positive(_OwnClocks(model=core.model)), core.state((pairs.before,))[0]
    state = np.tile([start, pairs.steps], simulations)
    for draws in normals:
        state = step(state, 1 / len(normals), np.broadcast_to(draws.ravel(), state.shape))
    return state[0].reshape(simulations, -1) - start
