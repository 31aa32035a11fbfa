"""The exact likelihood of a pinned spread, from one yield spread over time or from its means.

As in `linear_rates`, each quote less what the one before predicts overlaps with its neighbours only. Quotes also
carry independent noise. Without it the last weeks, when the model leaves the spread no room, would decide the fit.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
import scipy
from numpy.polynomial.legendre import leggauss

from shortrates.estimation.core.coordinates import Coordinate
from shortrates.estimation.core.covariance import error_of_root
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.entry.likelihood import (
    DIFFERENCE,
    ErrorLikelihood,
    whitened,
)
from shortrates.estimation.entry.observations import Observations, years_left
from shortrates.estimation.filtering.kalman import banded_root
from shortrates.models import bridge
from shortrates.numerics.checks import Array

FASTEST = 50.0
_NOISE_SCALE = 0.3


def quoted_spread(p: Mapping[str, float], left: Array, maturity: Array | float) -> tuple[Array, Array]:
    """The level and loading of the yield spread on the short one, less the term from their correlation."""
    if not np.any(maturity):
        return np.zeros(left.shape), (left > 0).astype(float)
    level = bridge.log_price(p["speed"], p["sigma"], p.get("market_price_of_risk", 0), left, maturity, 0)
    return -level / maturity, bridge.loading(p["speed"], left, maturity) / maturity


class _Law(NamedTuple):
    """errors[i] = quotes[i + 1] − ratio[i]·quotes[i], for the quotes less their levels."""

    quotes: Array
    ratio: Array
    errors: Array
    root: Array
    #: Of each quote on the short spread in the middle of its period.
    loading: Array


class SpreadSeries(ErrorLikelihood):
    """The search moves ln σ, and the noise's variance, which may be zero."""

    def __init__(self, data: Observations, fixed: Mapping[str, float]) -> None:
        self.data, self.quotes = data, data.spread.to_numpy()
        self.left = years_left(data.steps, data.last_left)
        self._nodes, self._weights = (np.array(leggauss(6 if data.window else 1)) + np.array([[1], [0]])) / 2
        moves = np.diff(self.quotes)
        self._usual_move = usual_move = float(np.sqrt(np.mean(moves**2))) + 1e-7
        volatility = self._usual_move / np.sqrt(data.steps.mean())
        coordinates = {
            "speed": Coordinate(1, 0, FASTEST, scale=2),
            "sigma": Coordinate(volatility, 1e-6, 1, "log"),
            "pricing_error": Coordinate(
                0.05**0.5, 0, np.inf, "square", times=lambda _: 1 / usual_move, scale=_NOISE_SCALE
            ),
        }
        super().__init__("spread", coordinates, fixed)

    def maximum(self, starts: Iterable[Array] = ()) -> tuple[Array, list[Finding]]:
        """A low speed and much noise can stand in for each other, so the search starts from several pairs."""
        pairs = [{"speed": speed, "pricing_error": noise} for speed in (0.3, 1, 3) for noise in (0.001, 0.5)]
        others = [
            np.array([pair.get(*each) for each in zip(self.free, self.start, strict=True)]) for pair in pairs
        ]
        return super().maximum([*starts, *others])

    def noise_error(self, noise: float, linear_error: float) -> float:
        """`error_of_root` for the noise, from the error that a forward difference of its square root gave."""
        nudged = np.sqrt(noise**2 + self._usual_move**2 * _NOISE_SCALE * DIFFERENCE)
        return error_of_root(noise**2, linear_error * (noise + nudged))

    def _mean_loading(self, p: Mapping[str, float], span: Array) -> Array:
        """Of the mean quote over each period's last ``span`` years, on the short spread at their start."""
        start, lags = self.left[:, None, None] + span[:, None], span[:, None] * self._nodes
        maturity = self.data.maturity
        loading = bridge.loading(p["speed"], start - lags, maturity) / maturity if maturity else 1.0
        return (loading * bridge.persistence(p["speed"], start, lags)) @ self._weights

    def law(self, p: Mapping[str, float]) -> _Law:
        speed, window, left, nodes = p["speed"], self.data.window, self.left, self._nodes
        loadings, gaps = self._mean_loading(p, window * np.append(nodes, 1)), self.data.steps - window
        now, whole = loadings[:, :-1] * nodes, loadings[:, -1]
        # Past a high speed the quotes tell nothing of the spread. The floor keeps their ratio defined.
        ratio = (
            whole[1:] * bridge.persistence(speed, left[:-1] + window, self.data.steps) / (whole[:-1] + 1e-300)
        )
        carried = bridge.persistence(speed, left[:-1, None] + window * nodes, gaps[:, None] + window * nodes)
        before = whole[1:, None] * carried - ratio[:, None] * now[:-1]
        own = window * (now[1:] ** 2 + before**2) @ self._weights
        own += whole[1:] ** 2 * bridge.variance(speed, left[:-1], gaps)
        with_next, noise = window * (now[1:-1] * before[1:]) @ self._weights, p["pricing_error"] ** 2
        own, with_next = (
            p["sigma"] ** 2 * own + noise * (1 + ratio**2),
            p["sigma"] ** 2 * with_next - noise * ratio[1:],
        )
        quotes = self.quotes - quoted_spread(p, left + window / 2, self.data.maturity)[0]
        root = banded_root(own[:, None, None], with_next[:, None, None])
        middle = whole / bridge.persistence(speed, left + window, window / 2)
        return _Law(quotes, ratio, quotes[1:] - ratio * quotes[:-1], root, middle)

    def terms(self, parameters: Mapping[str, float]) -> tuple[Array, Array]:
        law = self.law(parameters)
        return whitened(law.root, law.errors[:, None]), np.log(law.root[0])[:, None]

    def short_spread(self, p: Mapping[str, float]) -> Array:
        """In the middle of each period, without the noise that all quotes together suggest."""
        law = self.law(p)
        weights = scipy.linalg.cho_solve_banded((law.root, True), law.errors)
        noise = p["pricing_error"] ** 2 * (np.append(0, weights) - np.append(law.ratio * weights, 0))
        return (law.quotes - noise) / law.loading
