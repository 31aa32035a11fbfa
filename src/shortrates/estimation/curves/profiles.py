"""The survey's reductions to a search over β: for each β the rest is a linear problem."""

from typing import Any, NamedTuple

import numpy as np

from shortrates.estimation.core.panel import Panel
from shortrates.estimation.curves.legs import LinearLeg
from shortrates.estimation.curves.search import Span, minimise
from shortrates.numerics.checks import Array


class Estimate(NamedTuple):
    parameters: Array  # (c₁, …, cₖ, β, σ²)
    short_rate: Array


class ObservedRateProfile:
    """The objective as a function of β, for a known short rate.

    Each maturity's days are first reduced to a small triangular matrix that gives the same sums of
    squares. The search then costs the same for any number of days, and squares no condition number.
    """

    def __init__(self, leg: LinearLeg, panel: Panel, short_rate: Array) -> None:
        self.leg, self.short_rate = leg, short_rate
        regressors = np.column_stack([short_rate, short_rate ** (2 * leg.gamma), leg.features])
        table = np.empty((len(panel.tau), len(short_rate), regressors.shape[1] + 1))
        table[..., :-1], table[..., -1] = regressors, panel.yields.T
        self._reduced: Any = np.linalg.qr(table * panel.root_weights.T[..., None], mode="r")

    def solve(self, betas: Array, *, constrained: bool = True) -> tuple[list[Array], Array]:
        loadings, reduced = self.leg.loadings(betas), self._reduced

        def of_features(loading: Array) -> Array:
            return np.einsum("mrf,bfm->bmr", reduced[..., 2:-1], loading)

        target = reduced[..., -1] - reduced[..., 0] * loadings.rate[..., None] - of_features(loadings.known)
        columns = [*map(of_features, loadings.linear), reduced[..., 1] * loadings.variance[..., None]]
        span = Span([column.reshape(len(betas), -1) for column in columns])
        return span.solve(target.reshape(len(betas), -1), last_nonnegative=constrained)

    def __call__(self, betas: Array) -> Array:
        return self.solve(betas)[1]

    def best(self, grid: Array) -> tuple[Estimate, float]:
        beta = minimise(self, grid, smooth=lambda betas: self.solve(betas, constrained=False)[1])
        (*linear, variance), objective = self.solve(np.array([beta]))
        return Estimate(np.concatenate([*linear, [beta], variance]), self.short_rate), float(objective[0])


class LatentRateProfile:
    """The objective as a function of β, with each day's short rate projected out of its own curve.

    With ``free_variance`` each day also has its own yᵢ in place of σ²rᵢ^2γ (Mosný's substitution);
    without, the variance is constant as in the Vasicek model (Halgašová, Stehlíková and Zíková).
    """

    _DAYS_PER_BLOCK = 1024  # keeps the work in the processor's cache, and so linear in time

    def __init__(self, leg: LinearLeg, panel: Panel, *, free_variance: bool) -> None:
        self.leg, self.panel, self.free_variance = leg, panel, free_variance

    def _solve(self, beta: float) -> tuple[Array, float, list[tuple[Span, list[Array]]]]:
        loadings, size = self.leg.loadings(np.array([beta])), self._DAYS_PER_BLOCK
        blocks, triangles = [], []
        for start in range(0, len(self.panel.yields), size):
            days = slice(start, start + size)
            root, features = self.panel.root_weights[days], self.leg.features[days]
            daily, shared = [root * loadings.rate], [root * (features @ each[0]) for each in loadings.linear]
            (daily if self.free_variance else shared).append(root * loadings.variance)
            shared.append(root * (self.panel.yields[days] - features @ loadings.known[0]))
            span = Span(daily)
            rests = [_without_rounding(span.residual(column), column) for column in shared]
            triangles.append(np.linalg.qr(np.column_stack([rest.ravel() for rest in rests]), mode="r"))
            blocks.append((span, shared))
        *columns, target = np.concatenate(triangles).T
        coefficients, objective = Span(columns).solve(target, last_nonnegative=not self.free_variance)
        return np.array(coefficients), float(objective), blocks

    def __call__(self, betas: Array) -> Array:
        return np.array([self._solve(beta)[1] for beta in betas])

    def best(self, grid: Array) -> Estimate:
        beta = minimise(self, grid)
        coefficients, _, blocks = self._solve(beta)
        rate, *auxiliary = np.hstack(
            [
                span.solve(shared[-1] - np.tensordot(coefficients, shared[:-1], 1))[0]
                for span, shared in blocks
            ]
        )
        if not self.free_variance:
            return Estimate(np.array([*coefficients[:-1], beta, coefficients[-1]]), rate)
        usable = rate > 0
        ratios = auxiliary[0][usable] / rate[usable] ** (2 * self.leg.gamma)
        return Estimate(
            np.array([*coefficients, beta, max(np.median(ratios), 0) if usable.any() else 0]), rate
        )


def _without_rounding(rest: Array, column: Array) -> Array:
    """Zero if the days' own unknowns explain the whole column, so that no noise is fitted."""
    return rest if np.vdot(rest, rest) > 1e-26 * np.vdot(column, column) else 0 * rest
