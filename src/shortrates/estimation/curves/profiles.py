"""The survey's reductions to a search over β: for each β the rest is a linear problem."""

from typing import Any, NamedTuple

import numpy as np

from shortrates.estimation.core.panel import Panel
from shortrates.estimation.curves.legs import LinearLeg, Loadings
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


class _Days(NamedTuple):
    """Each array has a row for each day."""

    root_weights: Array
    #: A column that multiplies what all days have in common.
    ones: Array
    features: Array
    yields: Array

    def blocks(self, size: int) -> list["_Days"]:
        return [_Days(*(each[i : i + size] for each in self)) for i in range(0, len(self.yields), size)]

    def reduced(self) -> "_Days":
        """Few rows with the same sums of squares, so that a search costs the same for any number of days.

        Days with equal weights have residuals that are one linear function of their rows, so the triangular
        factor of those rows can stand for them.
        """
        table, width = np.hstack(self[1:]), self.features.shape[1]
        alike: dict[bytes, list[int]] = {}
        for day, weights in enumerate(self.root_weights):
            alike.setdefault(weights.tobytes(), []).append(day)
        kept = []
        for days in alike.values():
            if len(days) > table.shape[1]:
                table[days[: table.shape[1]]] = np.linalg.qr(table[days], mode="r")
            kept += days[: table.shape[1]]
        return _Days(self.root_weights[kept], *np.hsplit(table[kept], [1, 1 + width]))


class LatentRateProfile:
    """The objective as a function of β, with each day's short rate projected out of its own curve.

    With ``free_variance`` each day also has its own yᵢ in place of σ²rᵢ^2γ (Mosný's substitution);
    without, the variance is constant as in the Vasicek model (Halgašová, Stehlíková and Zíková).
    """

    _ROWS_PER_BLOCK = 1024  # over all β; keeps the work in the processor's cache, and so linear in time

    def __init__(self, leg: LinearLeg, panel: Panel, *, free_variance: bool) -> None:
        self.leg, self.free_variance = leg, free_variance
        self._days = _Days(panel.root_weights, np.ones((len(panel.yields), 1)), leg.features, panel.yields)
        self._reduced = self._days.reduced()

    def _columns(self, loadings: Loadings, days: _Days) -> tuple[Span, list[Array]]:
        """What each day's own unknowns span, and the columns of the shared ones, as (β, day, maturity).

        The last column is the target.
        """
        root, ones, features, yields = days
        daily, shared = (
            [root * loadings.rate[:, None]],
            [root * (features @ each) for each in loadings.linear],
        )
        if self.free_variance:
            daily.append(root * loadings.variance[:, None])
        else:
            shared.append(root * ones * loadings.variance[:, None])
        return Span(daily), [*shared, root * (yields - features @ loadings.known)]

    def _solve(self, betas: Array) -> tuple[list[Array], Array]:
        loadings, triangles = self.leg.loadings(betas), []
        for days in self._reduced.blocks(self._ROWS_PER_BLOCK):
            span, shared = self._columns(loadings, days)
            rests = [_without_rounding(span.residual(column), column) for column in shared]
            triangles.append(np.linalg.qr(np.stack(rests, axis=-1), mode="r"))
        *columns, target = np.concatenate(triangles, axis=1).transpose(2, 0, 1)
        return Span(columns).solve(target, last_nonnegative=not self.free_variance)

    def __call__(self, betas: Array) -> Array:
        size = max(self._ROWS_PER_BLOCK // len(self._reduced.yields), 1)
        return np.concatenate([self._solve(betas[i : i + size])[1] for i in range(0, len(betas), size)])

    def best(self, grid: Array) -> Estimate:
        beta = minimise(self, grid)
        coefficients, loadings = (
            np.concatenate(self._solve(np.array([beta]))[0]),
            self.leg.loadings(np.array([beta])),
        )
        blocks = (self._columns(loadings, days) for days in self._days.blocks(self._ROWS_PER_BLOCK))
        rate, *auxiliary = np.concatenate(
            [
                span.solve(shared[-1] - np.tensordot(coefficients, shared[:-1], 1))[0]
                for span, shared in blocks
            ],
            axis=-1,
        )[:, 0]
        if not self.free_variance:
            return Estimate(np.array([*coefficients[:-1], beta, coefficients[-1]]), rate)
        usable = rate > 0
        ratios = auxiliary[0][usable] / rate[usable] ** (2 * self.leg.gamma)
        return Estimate(
            np.array([*coefficients, beta, max(np.median(ratios), 0) if usable.any() else 0]), rate
        )


def _without_rounding(rest: Array, column: Array) -> Array:
    """By β and quote. Zero if the days' own unknowns explain the whole column, so that no noise is fitted."""
    rest, column = rest.reshape(len(rest), -1), column.reshape(len(rest), -1)
    return rest * (np.vecdot(rest, rest) > 1e-26 * np.vecdot(column, column))[:, None]
