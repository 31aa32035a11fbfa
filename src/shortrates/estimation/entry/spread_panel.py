"""The likelihood of a pinned spread from the gaps between two panels of curves, by the Kalman filter."""

from collections.abc import Mapping
from operator import itemgetter

import numpy as np

from shortrates.estimation.core.coordinates import Coordinate
from shortrates.estimation.entry.likelihood import ErrorLikelihood
from shortrates.estimation.entry.spread_series import FASTEST, quoted_spread
from shortrates.estimation.filtering.kalman import Dynamics, Evidence, Posterior
from shortrates.estimation.filtering.sample import SMALLEST_ERROR
from shortrates.models import bridge
from shortrates.numerics.checks import Array

#: The standard deviation of the first date's spread, before its quotes are seen.
_WIDE = 0.5


class SpreadPanel(ErrorLikelihood):
    """The search moves the logarithms of σ and of the pricing error, and λσ, which the curves show, for λ."""

    def __init__(self, gaps: Array, tau: Array, left: Array, fixed: Mapping[str, float]) -> None:
        self.gaps, self.tau, self.left, self.present = np.nan_to_num(gaps), tau, left, 1.0 - np.isnan(gaps)
        self._steps = -np.diff(left)
        moves = np.diff(np.nanmean(gaps, axis=1)) / np.sqrt(self._steps)
        coordinates = {
            "speed": Coordinate(1, 0, FASTEST, scale=2),
            "sigma": Coordinate(np.sqrt(np.mean(moves**2)) + 1e-5, 1e-6, 1, "log"),
            "market_price_of_risk": Coordinate(0, times=itemgetter("sigma"), scale=0.05),
            "pricing_error": Coordinate(
                float(np.nanstd(gaps)) / 3 + 1e-6, SMALLEST_ERROR, 1, "log", scale=1.5
            ),
        }
        super().__init__("spread", coordinates, fixed)

    def posterior(self, p: Mapping[str, float]) -> Posterior:
        law, noise = (p["speed"], self.left[:-1], self._steps), p["pricing_error"]
        kept = np.append(0, bridge.persistence(*law))[:, None, None]
        variance = np.append(_WIDE**2, p["sigma"] ** 2 * bridge.variance(*law))[:, None, None]
        level, loading = quoted_spread(p, self.left[:, None], self.tau)
        return Posterior(
            Dynamics(0 * kept[:, 0], kept, variance, np.arange(len(kept))),
            Evidence((self.gaps - level) * self.present / noise, loading[..., None] / noise, self.present),
        )

    def terms(self, parameters: Mapping[str, float]) -> tuple[Array, Array]:
        found = self.posterior(parameters).innovations()
        logarithms = self.present * np.log(parameters["pricing_error"])
        # The state widens one direction among a date's quotes. Any one of them can carry that.
        logarithms[np.arange(len(logarithms)), self.present.argmax(axis=1)] += found.log_scales[:, 0]
        return found.surprises, logarithms
