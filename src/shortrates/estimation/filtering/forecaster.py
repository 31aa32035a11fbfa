"""The numbers of a forecast, which `forecast` and `backtest` share."""

from dataclasses import dataclass

import numpy as np
import scipy

from shortrates.estimation.filtering.history import History, across
from shortrates.models.base import Model, as_state, is_gaussian
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import accumulated_covariance, flow, matrix_root
from shortrates.pricing.api import zero_yield
from shortrates.simulation.limits import require_memory
from shortrates.simulation.paths import simulate

PATHS = 10_000


@dataclass(frozen=True, eq=False)
class Forecaster:
    """Forecasts of some horizons and maturities. Each is an array of (mean, low, high) by horizon and maturity."""

    model: Model
    real: Model
    pricing_error: float
    times: Array
    tau: Array
    level: float
    seed: int

    def by_model(self, states: Array, covariances: Array) -> Array:
        """A forecast from each row of ``states``."""
        noise = np.where(self.tau > 0, self.pricing_error, 0.0)
        if is_gaussian(self.model) and is_gaussian(self.real):
            mean, variance = np.stack(
                [self._normal(states, covariances, time) for time in self.times], axis=2
            )
            reach = scipy.special.ndtri((1 + self.level) / 2) * np.sqrt(variance + noise**2)
            with np.errstate(invalid="ignore"):
                found = np.stack([mean, mean - reach, mean + reach], axis=1)
        else:
            found = np.array(
                [self._simulated(*each, noise) for each in zip(states, covariances, strict=True)]
            )
        if not np.isfinite(found).all():
            raise ValueError(
                f"the model's paths overflow by the horizon {self.times.max():g}; use a shorter one"
            )
        return found

    def combined(
        self, by_model: Array | None, history: History | None, state: Array, drift: str, bands: str
    ) -> Array:
        """The forecast with this drift and these bands. The caller gives what they need of the first two."""
        if drift == "fitted":
            assert by_model is not None
            mean = by_model[0]
        else:
            assert history is not None
            changes = history.expected_changes(self.times, self.tau)
            mean = self._last_curve(history, state) + (drift == "trend") * changes
        if bands == "model":
            assert by_model is not None
            return by_model + (mean - by_model[0])
        assert history is not None
        reach = history.half_widths(self.times, self.tau, self.level, drift == "trend")
        return np.array([mean, mean - reach, mean + reach])

    def _last_curve(self, history: History, state: Array) -> Array:
        """The quotes, and between and beyond them the model's yields plus its interpolated residuals."""
        quoted = np.isfinite(history.quotes)
        known, quotes = history.maturities[quoted], history.quotes[quoted]
        if np.isin(self.tau, known).all():
            return across(self.tau, known, quotes)
        own = zero_yield(self.model, np.append(known, self.tau), as_state(state))
        return own[len(known) :] + across(self.tau, known, quotes - own[: len(known)])

    def _normal(self, states: Array, covariances: Array, time: float) -> tuple[Array, Array]:
        """The mean and variance of a Gaussian model's yields after ``time``, by state and maturity."""
        law, size = self.real.affine(), states.shape[1]
        assert law is not None
        corners = zero_yield(self.model, self.tau, as_state(np.eye(size, size + 1)[..., None]))
        loadings = corners[:-1] - corners[-1]
        with np.errstate(all="ignore"):  # the caller reports an overflow
            shift, matrix = flow(law.intercept, law.slope, time)
            spread = matrix @ covariances @ matrix.T + accumulated_covariance(law.slope, law.covariance, time)
            variance = np.maximum(np.einsum("im,tij,jm->tm", loadings, spread, loadings), 0)
            return corners[-1] + (shift + states @ matrix.T) @ loadings, variance

    def _simulated(self, state: Array, covariance: Array, noise: Array) -> Array:
        generator, model = np.random.default_rng(self.seed), self.model
        # The yields, the noise and the quotes of each path are held together.
        require_memory(3 * PATHS * len(self.times) * len(self.tau), "ask for fewer horizons or maturities")
        starts = state + generator.standard_normal((PATHS, len(state))) @ matrix_root(covariance)
        starts = np.where(starts > [variable.floor for variable in model.variables], starts, state)
        distinct, which = np.unique(self.times, return_inverse=True)
        paths = simulate(self.real, as_state(starts.T), distinct, PATHS, generator)
        paths = paths.reshape(len(state), PATHS, -1)
        curves = [
            zero_yield(model.at(time), self.tau, as_state(paths[..., k, None]))
            for k, time in enumerate(distinct)
        ]
        yields = np.stack(curves, axis=1)[:, which]
        quotes = yields + noise * generator.standard_normal(yields.shape)
        ends = np.quantile(quotes, [(1 - self.level) / 2, (1 + self.level) / 2], axis=0)
        return np.array([yields.mean(axis=0), *ends])
