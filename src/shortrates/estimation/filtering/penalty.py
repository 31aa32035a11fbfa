"""The penalty that keeps a Gaussian fit sound beyond the longest maturity, and in its volatilities.

It is 10n·Σ max(0, ln(size / limit))³ for n quotes, over the sizes that `Penalty.excesses` lists. So it is zero for a model
within all limits, and it grows with the sample as the log-likelihood does. The cube keeps its curvature continuous.
"""

import numpy as np

from shortrates.estimation.filtering.gaussian_systems import Systems
from shortrates.estimation.filtering.sample import Sample
from shortrates.estimation.filtering.volatility import WIDEST_RATIO, observed
from shortrates.numerics.checks import Array

#: A penalised optimum lies slightly beyond these limits, so they are tighter than those of the findings.
GAP_LIMIT, RATIO_LIMIT = 0.015, 1.25
#: Yields are checked to this multiple of the longest maturity, or so many years past it if that is less.
_TIMES_LONGEST, _YEARS_PAST = 3, 30
_CHECKED = 3
_WEIGHT, _POWER = 10.0, 3
#: An excess beyond this is one that the findings report, or nearly so.
TOLERATED_EXCESS = float(np.log(WIDEST_RATIO / RATIO_LIMIT))
_TINY = 1e-300


def far_maturities(longest: float) -> Array:
    """Those beyond the quotes at which a model's yields are checked."""
    return np.linspace(longest, min(_TIMES_LONGEST * longest, longest + _YEARS_PAST), _CHECKED + 1)[1:]


class Penalty:
    """Its arrays have a row for each of several models. It needs no filter: a day's factors are taken from that day's
    curve by least squares, so the curves enter through their mean and covariance alone."""

    def __init__(self, sample: Sample) -> None:
        curves, (steps, kind) = sample.filled, sample.kinds
        self.maturities, self._longest = far_maturities(sample.tau.max()), sample.tau.argmax()
        self._weight = _WEIGHT * sample.present.sum()
        self._mean, self._last = curves.mean(axis=0), curves[-1]
        self._root = np.linalg.qr(curves - self._mean, "r") / np.sqrt(len(curves))
        self._shares = np.bincount(kind)[1:] / (np.bincount(kind)[1:] @ steps)
        low, high = observed(sample).limits(RATIO_LIMIT)
        self._low, self._high = np.nan_to_num(low), np.nan_to_num(high, nan=np.inf)

    def _gaps(self, systems: Systems) -> tuple[Array, Array]:
        """From the longest quote to the far yields, as a constant plus a matrix times the day's curve."""
        of_curve = systems.far[..., 1:] @ systems.basis.mT
        constant = systems.far[..., 0] - np.vecdot(of_curve, systems.intercept[:, None])
        of_curve[..., self._longest] -= 1
        return constant, of_curve

    def farthest_gap(self, systems: Systems) -> Array:
        """Its mean over all days."""
        constant, of_curve = self._gaps(systems)
        return constant[:, -1] + of_curve[:, -1] @ self._mean

    def excesses(self, systems: Systems, matrix: Array, covariance: Array) -> Array:
        """ln(size / limit), of the gaps from the longest quote to the far yields (on the last day, and their root mean
        square over all days), and of each fitted yield's volatility (against its upper and its lower limit).

        ``matrix`` and ``covariance`` are the factors' transition over each distinct step.
        """
        (constant, of_curve), basis = self._gaps(systems), systems.basis
        mean, last = constant + of_curve @ self._mean, constant + of_curve @ self._last
        squares = mean**2 + np.square(of_curve @ self._root.T).sum(axis=-1)
        expected = (matrix - np.eye(basis.shape[-1])) @ (self._root @ basis).mT[:, None]
        moves = np.einsum("s,ksij->kij", self._shares, covariance + expected @ expected.mT)
        variances = np.vecdot(basis @ moves, basis)
        ratios = [
            last**2 / GAP_LIMIT**2,
            squares / GAP_LIMIT**2,
            variances / self._high**2,
            self._low**2 / variances,
        ]
        return np.log(np.maximum(np.concatenate(ratios, axis=1), _TINY)) / 2

    def value(self, excesses: Array) -> float:
        return float(self._weight * np.sum(np.maximum(excesses, 0) ** _POWER))

    def slopes(self, excesses: Array) -> Array:
        """Of the value along each excess."""
        return _POWER * self._weight * np.maximum(excesses, 0) ** (_POWER - 1)

    def binding(self, excesses: Array) -> tuple[bool, bool]:
        """Whether a limit on the far yields is reached, and whether one on the volatilities is."""
        gaps, volatilities = np.split(excesses > 0, [2 * _CHECKED])
        return bool(gaps.any()), bool(volatilities.any())
