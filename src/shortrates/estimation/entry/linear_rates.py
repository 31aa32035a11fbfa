"""The likelihood of the survey's convergence model, or of its European half, from yields or their means.

A yield is linear in the short rates, so each date's quotes give them back. A mean of the rates, less what the mean
before it predicts, holds the shocks from the start of that earlier period on. It overlaps with the next such error
and with no other, which makes the covariance banded. With γ = 0 the likelihood is exact, given the first date.
Otherwise each period's volatility is held at the quotes before it, as Nowman (1997) does.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.special import exprel

from shortrates.estimation.core.coordinates import Coordinate
from shortrates.estimation.entry.likelihood import ErrorLikelihood, whitened
from shortrates.estimation.entry.observations import Observations
from shortrates.estimation.filtering.kalman import apply, banded_root
from shortrates.models.roles import Role
from shortrates.numerics.checks import Array

#: The parameters of the real-world form, which `Convergence.from_real_measure` takes.
ROLES: Mapping[str, Role] = {
    "a": "other", "b": "speed", "sigma_d": "volatility", "gamma_d": "exponent",
    "c": "speed", "d": "level", "sigma_e": "volatility", "gamma_e": "exponent",
    "rho": "correlation", "lambda_d": "price_of_risk", "lambda_e": "price_of_risk",
}  # fmt: skip
SLOWEST, FASTEST, HIGHEST_GAMMA = 0.01, 50.0, 3.0
_NODES, _WEIGHTS = (np.array(leggauss(6)) + np.array([[1], [0]])) / 2
#: For a maturity, which may be long beside the time in which a rate reverts: panels that shrink towards 0.
_EDGES = np.append(0, 4.0 ** np.arange(-4, 1))
_TAU_NODES = (_EDGES[:-1, None] + np.diff(_EDGES)[:, None] * _NODES).ravel()
_TAU_WEIGHTS = (np.diff(_EDGES)[:, None] * _WEIGHTS).ravel()


def _flows(slope: Array, lags: Array) -> tuple[Array, Array]:
    """exp(Mt) and its integral from 0, for a triangular M with a negative diagonal."""
    (first, coupling), last = slope[0], slope[1, 1]
    flow, integral = np.zeros((2, *lags.shape, 2, 2))
    flow[..., 0, 0], flow[..., 1, 1] = np.exp(first * lags), np.exp(last * lags)
    flow[..., 0, 1] = coupling * lags * np.exp(max(first, last) * lags) * exprel(-abs(first - last) * lags)
    integral[..., 0, 0], integral[..., 1, 1] = lags * exprel(first * lags), lags * exprel(last * lags)
    integral[..., 0, 1] = (flow[..., 0, 1] - coupling * integral[..., 1, 1]) / first
    return flow, integral


@dataclass(frozen=True, eq=False)
class LongYields:
    """The (domestic, European) zero yields of a second maturity, on the dates that have both."""

    maturity: float
    dates: Array
    yields: Array

    @cached_property
    def errors(self) -> Array:
        """Of their means. What the short rates leave unexplained lasts for years, so a sample counts as one draw."""
        return self.yields.std(axis=0) + 1e-6


class Law(NamedTuple):
    """Of the short rates, or their means: rates[i + 1] = shift[i] + matrix[i] @ rates[i] + errors[i]."""

    rates: Array
    shift: Array
    matrix: Array
    #: Cholesky's factor of the errors' covariance, which is banded: they overlap with the next date's only.
    root: Array
    #: Of the quotes on the rates.
    loadings: Array

    @property
    def errors(self) -> Array:
        return self.rates[1:] - self.shift - apply(self.matrix, self.rates[:-1])


class LinearRates(ErrorLikelihood):
    """The search moves c·d for d, which stays finite as c falls, and ln of each volatility at the usual rate."""

    def __init__(
        self, data: Observations, fixed: Mapping[str, float], *, european_only: bool = False,
        start: Mapping[str, float] | None = None, long: LongYields | None = None,
    ) -> None:  # fmt: skip
        self.data, self.long, self.quotes = data, long, data.frame.to_numpy()
        self.legs = slice(int(european_only), 2)
        self._usual = np.abs(self.quotes).mean(axis=0)
        self._steps, self._kinds = np.unique(data.steps, return_inverse=True)
        unused = {"a": 0.0, "b": 1.0, "sigma_d": 1.0, "gamma_d": 0.0, "rho": 0.0} if european_only else {}
        fixed = {**unused, **({} if long else {"lambda_d": 0.0, "lambda_e": 0.0}), **fixed}
        super().__init__("convergence model", self._coordinates(start, fixed), fixed)

    def _coordinates(
        self, start: Mapping[str, float] | None, fixed: Mapping[str, float]
    ) -> dict[str, Coordinate]:
        moves = np.diff(self.quotes, axis=0) / np.sqrt(self.data.steps)[:, None]
        volatility, gap = np.sqrt(np.mean(moves**2, axis=0)), self.data.spread.mean()
        rough = {"b": 1.0, "a": gap, "c": 0.5, "d": self.quotes[:, 1].mean(), "gamma_d": 0.5, "gamma_e": 0.5}
        p = {"rho": 0.0, "lambda_d": 0.0, "lambda_e": 0.0, **rough, **(start or {}), **fixed}
        if start:
            volatility = self._volatilities(p, self._usual)
        usual_d, usual_e = self._usual.tolist()
        return {
            "a": Coordinate(p["a"], scale=0.3),
            "b": Coordinate(p["b"], SLOWEST, FASTEST, scale=3),
            "sigma_d": Coordinate(volatility[0], 1e-7, 10, "log", times=lambda p: usual_d ** p["gamma_d"]),
            "gamma_d": Coordinate(p["gamma_d"], 0, HIGHEST_GAMMA),
            "c": Coordinate(p["c"], SLOWEST, FASTEST, scale=3),
            "d": Coordinate(p["c"] * p["d"], times=lambda p: p["c"], scale=0.3),
            "sigma_e": Coordinate(volatility[1], 1e-7, 10, "log", times=lambda p: usual_e ** p["gamma_e"]),
            "gamma_e": Coordinate(p["gamma_e"], 0, HIGHEST_GAMMA),
            "rho": Coordinate(p["rho"], -0.999, 0.999, scale=0.5),
            "lambda_d": Coordinate(p["lambda_d"], scale=5),
            "lambda_e": Coordinate(p["lambda_e"], scale=5),
        }

    @staticmethod
    def _volatilities(p: Mapping[str, float], rates: Array) -> Array:
        return np.array([p["sigma_d"], p["sigma_e"]]) * rates ** np.array([p["gamma_d"], p["gamma_e"]])

    def _covariance(self, p: Mapping[str, float], rates: Array) -> Array:
        volatility = self._volatilities(p, rates)
        return volatility[..., None] * volatility[..., None, :] * np.array([[1, p["rho"]], [p["rho"], 1]])

    @staticmethod
    def drift(p: Mapping[str, float]) -> tuple[Array, Array]:
        return np.array([p["a"], p["c"] * p["d"]]), np.array([[-p["b"], p["b"]], [0, -p["c"]]])

    def yields(self, p: Mapping[str, float], maturity: float) -> tuple[Array, Array]:
        """The level and loadings of both yields. Where γ > 0 their convexity is that at the usual rates."""
        if not maturity:
            return np.zeros(2), np.eye(2)
        (intercept, slope), powered = self.drift(p), np.array([p["gamma_d"], p["gamma_e"]]) > 0
        premium = np.array([p["lambda_d"] * p["sigma_d"], p["lambda_e"] * p["sigma_e"]])
        intercept, slope = intercept - premium * ~powered, slope - np.diag(premium * powered)
        loadings = _flows(slope, maturity * np.append(_TAU_NODES, 1))[1]
        along, covariance = loadings[:-1], self._covariance(p, self._usual)
        level = _TAU_WEIGHTS @ (along @ intercept - np.vecdot(along @ covariance, along) / 2)
        return level, loadings[-1] / maturity

    def law(self, p: Mapping[str, float]) -> Law:
        (intercept, slope), (level, loadings) = self.drift(p), self.yields(p, self.data.maturity)
        window, kinds, legs = self.data.window, self._kinds, self.legs
        gaps = self._steps - window
        count, nodes = len(gaps), len(_NODES)
        lags = np.concatenate(
            [self._steps, gaps, (gaps[:, None] * _NODES).ravel(), window * _NODES, [window]]
        )
        flows, integrals = _flows(slope, lags)
        matrix, over_gap = flows[:count], flows[count : 2 * count]
        # How a shock reaches the error: from the gap between two periods, from this period, and from the one before.
        mean = integrals[-1] / window if window else np.eye(2)
        between = mean @ flows[2 * count : -nodes - 1].reshape(count, nodes, 2, 2)
        covariance = self._covariance(p, self.quotes[:-1])
        own = _summed(between, between, gaps, covariance, kinds)
        with_next = np.zeros_like(own[1:])
        if window:
            now = np.broadcast_to(integrals[-nodes - 1 : -1] / window, between.shape)
            before = (mean @ over_gap)[:, None] @ flows[-nodes - 1 : -1] - matrix[:, None] @ now
            lengths, earlier = np.full(count, window), np.concatenate([covariance[:1], covariance[:-1]])
            own += _summed(now, now, lengths, covariance, kinds) + _summed(
                before, before, lengths, earlier, kinds
            )
            with_next = _summed(before, now, lengths, covariance[:-1], kinds[1:])
        rates = (self.quotes - level) @ np.linalg.inv(loadings).T
        return Law(
            rates[:, legs],
            (integrals[:count] @ intercept)[kinds, legs],
            matrix[kinds, legs, legs],
            banded_root(own[:, legs, legs], with_next[:, legs, legs]),
            loadings[legs, legs],
        )

    def long_misses(self, p: Mapping[str, float], rates: Array) -> Array:
        """The model's long yields less the market's, by date."""
        assert self.long is not None
        level, loadings = self.yields(p, self.long.maturity)
        return level + rates[self.long.dates] @ loadings.T - self.long.yields

    def terms(self, parameters: Mapping[str, float]) -> tuple[Array, Array]:
        law = self.law(parameters)
        errors = whitened(law.root, law.errors)
        logarithms = np.log(law.root[0].reshape(errors.shape) * np.diag(law.loadings))
        if self.long is None:
            return errors, logarithms
        # The two prices of risk make these vanish at the optimum. Their weight matters for the errors only.
        misses = self.long_misses(parameters, law.rates).mean(axis=0) / self.long.errors
        return np.vstack([errors, misses]), np.vstack([logarithms, np.zeros(2)])


def _summed(left: Array, right: Array, lengths: Array, covariance: Array, kinds: Any) -> Array:
    """∫ left·C·rightᵀ dt for each date, from the kernels (kind of step, node, 2, 2) and the date's C."""
    products = (
        np.einsum("n,knia,knjb->kijab", _WEIGHTS, left, right).reshape(-1, 4, 4) * lengths[:, None, None]
    )
    return (products[kinds] @ covariance.reshape(-1, 4, 1)).reshape(-1, 2, 2)
