"""Independent Markov chains by emcee, and the measures of their convergence.

The warm-up fits a proposal to the posterior. Most steps then draw from it afresh, which takes a tenth of the
densities that an ensemble's moves do, and leaves the chains independent, as R-hat assumes.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ndtri

from shortrates.numerics.checks import Array
from shortrates.progress import tracked

_WALKERS, _ROUNDS = 16, 3
_FREEDOM, _KERNELS = 4, 40


class _Proposal:
    """A mixture of t laws: one as wide as the ``sample``, and narrow ones on its points, which follow a curved ridge."""

    def __init__(self, centre: Array, covariance: Array, sample: Array | None = None) -> None:
        self._root = np.linalg.cholesky(covariance)
        self._inverse = np.linalg.inv(self._root)
        kernels = np.empty((0, len(centre))) if sample is None else sample[:: len(sample) // _KERNELS + 1]
        self._centres = np.vstack([centre, kernels]) @ self._inverse.T
        self._widths = np.append(1.0, np.full(len(kernels), 0.5))
        shares = np.append(max(len(kernels), 1) * max(len(centre) - 2, 1), np.ones(len(kernels)))
        self._shares = shares / shares.sum()
        self._heights, self._ladder = self._shares / self._widths ** len(centre), np.cumsum(self._shares)[:-1]

    def _log_density(self, points: Array) -> Array:
        squares = np.sum(((points @ self._inverse.T)[:, None] - self._centres) ** 2, axis=2) / self._widths**2
        return np.log((1 + squares / _FREEDOM) ** (-(_FREEDOM + points.shape[1]) / 2) @ self._heights)

    def afresh(self, points: Array, random: Any) -> tuple[Array, Array]:
        chosen = np.searchsorted(self._ladder, random.rand(len(points)))
        sizes = self._widths[chosen] / np.sqrt(random.chisquare(_FREEDOM, len(points)) / _FREEDOM)
        drawn = (self._centres[chosen] + sizes[:, None] * random.randn(*points.shape)) @ self._root.T
        old, new = self._log_density(np.vstack([points, drawn])).reshape(2, -1)
        return drawn, old - new

    def nearby(self, points: Array, random: Any) -> tuple[Array, Array]:
        """A random walk frees a chain from a corner that the mixture misses."""
        sizes = np.exp(random.uniform(-2, 1, (len(points), 1)))
        return points + sizes * random.randn(*points.shape) @ self._root.T, np.zeros(len(points))


def sample(
    log_posterior: Callable[[Array], Array],
    mode: Array,
    covariance: Array,
    chains: int,
    draws: int,
    seed: int,
) -> Array:
    """By draw, chain and parameter. ``log_posterior`` takes points in rows."""
    import emcee

    random = np.random.RandomState(np.random.MT19937(seed))

    def run(proposal: _Proposal, points: Array, steps: int) -> Array:
        moves = [(emcee.moves.MHMove(proposal.afresh), 0.85), (emcee.moves.MHMove(proposal.nearby), 0.15)]
        sampler = emcee.EnsembleSampler(*points.shape, log_posterior, moves=moves, vectorize=True)
        state = emcee.State(points, random_state=np.random.RandomState(random.randint(2**31)).get_state())
        moving = sampler.sample(state, iterations=steps, skip_initial_state_check=True)
        for _ in tracked(range(steps)):
            next(moving)
        return sampler.get_chain()

    proposal, points = _Proposal(mode, 1.5 * covariance), np.tile(mode, (max(_WALKERS, chains), 1))
    seen = np.empty((0, len(mode)))
    for _ in range(_ROUNDS):
        walked = run(proposal, points, max(10, min(draws // 25, 100)))
        points, seen = walked[-1], np.vstack([seen, *walked[3:]])
        spread = 0.98 * np.atleast_2d(np.cov(seen.T)) + 0.02 * covariance
        proposal = _Proposal(seen.mean(axis=0), spread, random.permutation(seen))
    return run(proposal, points[:chains], draws)


def _halves_as_normals(draws: Array) -> Array:
    """By draw and half chain, each value replaced by the normal quantile of its rank."""
    half = len(draws) // 2
    split = np.hstack([draws[:half], draws[-half:]])
    ordered = np.sort(split, axis=None)
    ranks = (np.searchsorted(ordered, split) + np.searchsorted(ordered, split, "right") + 1) / 2
    return ndtri((ranks - 3 / 8) / (split.size + 1 / 4))


def r_hat(draws: Array) -> float:
    """Of draws by chain in columns: the rank-normalised, folded, split R-hat of Vehtari and others (2021)."""

    def plain(z: Array) -> float:
        within = z.var(axis=0, ddof=1).mean()
        return float(np.sqrt(1 - 1 / len(z) + z.mean(axis=0).var(ddof=1) / within)) if within > 0 else np.inf

    return max(plain(_halves_as_normals(values)) for values in (draws, np.abs(draws - np.median(draws))))


def effective_size(draws: Array) -> float:
    """Their bulk effective size, which counts disagreement between the chains as autocorrelation."""
    z = _halves_as_normals(draws)
    size, spectrum = len(z), np.abs(np.fft.rfft(z - z.mean(axis=0), 2 * len(z), axis=0)) ** 2
    covariances = np.fft.irfft(spectrum, axis=0)[:size].mean(axis=1) / size
    total = covariances[0] + z.mean(axis=0).var(ddof=1)
    if total <= 0:
        return 1.0
    sums = (1 - (covariances[0] - covariances) / total)[: size // 2 * 2].reshape(-1, 2).sum(axis=1)
    return float(z.size / max(2 * np.minimum.accumulate(np.maximum(sums, 0)).sum() - 1, 0.5))
