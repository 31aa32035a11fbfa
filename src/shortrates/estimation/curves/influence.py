"""How a least-squares estimate answers to the noise in the quotes: its spread, and its bias."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from shortrates.estimation.core.covariance import (
    StudentIntervals,
    delta_method,
    exogenous,
    inverse_information,
    sandwich,
)
from shortrates.estimation.core.persistence import Variances, noise_variances
from shortrates.estimation.curves.leg_fit import LegFit
from shortrates.estimation.curves.noise import Noise, infer_noise
from shortrates.estimation.curves.profiles import Estimate
from shortrates.estimation.curves.refinement import LOWEST_RATE, best_rates, linearise, slopes
from shortrates.numerics.checks import Array

#: Of the information in an estimated rate's moves, no more is put down to its noise.
_MOST_LOST = 0.75
_RATE_SHIFT = 1e-3


class Influence:
    """The fit to first order in the noise ε: the parameters move by `bias` + Σ `weights`·ε.

    An estimated rate is a regressor with noise. Unless the weights are the inverse of the noise's
    covariance, that noise is correlated with the residuals, and the bias does not fall with more days.
    """

    def __init__(self, fit: LegFit, noise: Noise | None = None) -> None:
        """``noise`` is inferred from the residuals unless given, which is sound only where they are least."""
        self.fit, self._root, self._noise = fit, fit.panel.root_weights, noise
        self.linear = linearise(fit.leg, fit.panel, fit.estimate, latent=fit.latent)
        self.residuals = (fit.panel.yields - fit.fitted) * fit.panel.present
        self.upstream = Influence(fit.upstream.fit) if fit.upstream else None
        self.names, self.values, self._gradient = fit.leg.reported(fit.estimate.parameters)
        size, days, _ = self.linear.jacobian.shape
        self._columns = self.linear.jacobian.reshape(size, -1)
        inverse, flat = inverse_information(self._columns.T, self.linear.full_lengths)
        # A few days say nothing about the spread of the estimates.
        self.unidentified = (np.abs(self._gradient) @ flat > 0) | (days <= size + 1)
        self._expected_score, self._inverse, self._plain_inverse = np.zeros(size), inverse, inverse
        self._has_latent_rate = fit.latent or bool(self.upstream and self.upstream.fit.latent)
        if self._has_latent_rate:
            score, lost = self._regressor_noise()
            share = _MOST_LOST / max(np.linalg.eigvals(inverse @ lost).real.max(), _MOST_LOST)
            self._expected_score = share * score
            self._inverse = np.linalg.solve(np.eye(size) - share * inverse @ lost, inverse)

    @cached_property
    def squared(self) -> tuple[str, ...]:
        """The volatilities among the `names`. Their `values` and `variances` are those of their squares."""
        roles = self.fit.model.parameter_roles()
        return tuple(name for name in self.names if roles[name] == "volatility")

    def student_intervals(self) -> StudentIntervals:
        return StudentIntervals(self.names, self.values, self.variances, self.squared)

    @cached_property
    def noise(self) -> Noise:
        if self._noise is not None:
            return self._noise
        (parameters, rate), panel = self.fit.estimate, self.fit.panel
        loading, passed_on = self.fit.leg.curves(parameters).sensitivity(rate), np.zeros(len(panel.tau))
        if self.upstream and self.upstream.fit.latent:
            slope = np.mean(self._companion_moved.fitted - self.fit.fitted, axis=0) / _RATE_SHIFT
            passed_on = slope * np.sqrt(self.upstream.rate_noise.mean())
        return infer_noise(self.residuals, panel.weights > 0, loading, panel.tau, passed_on)

    @cached_property
    def rate_noise(self) -> Array:
        """The variance that each day's own quotes give its estimated rate."""
        return np.vecdot(self.linear.rate_gain @ self.noise.covariance, self.linear.rate_gain)

    def _regressor_noise(self) -> tuple[Array, Array]:
        """The mean of the objective's half gradient at the truth, and what noise adds to the information."""
        fit, size = self.fit, len(self._columns)
        terms = []  # how the Jacobian moves with a rate, that rate's variance, its covariance with the residuals
        if fit.latent:
            rate = fit.estimate.short_rate
            change = slopes(fit.leg, fit.estimate.parameters, lambda curves: curves.sensitivity(rate))
            together = -self._root * (self.linear.rate_gain @ self.noise.covariance)
            terms.append((self.linear.absorbed.residual(self._root * change), self.rate_noise, together))
        if fit.upstream and self.upstream and self.upstream.fit.latent:
            moved = linearise(self._companion_moved.leg, fit.panel, fit.estimate, latent=fit.latent)
            variance = self.upstream.rate_noise[fit.upstream.rows]
            change = (moved.jacobian - self.linear.jacobian) / _RATE_SHIFT
            terms.append((change, variance, variance[:, None] * self._companion_slope))
        score, lost = np.zeros(size), np.zeros((size, size))
        for change, variance, together in terms:
            score += change.reshape(size, -1) @ together.ravel()
            lost += (change * variance[:, None]).reshape(size, -1) @ change.reshape(size, -1).T
        return score, lost

    @cached_property
    def _companion_moved(self) -> LegFit:
        fit = self.fit
        assert fit.upstream and fit.leg.companion is not None
        return replace(fit, leg=fit.leg.given(fit.upstream.fit.model, fit.leg.companion + _RATE_SHIFT))

    @cached_property
    def _companion_slope(self) -> Array:
        change = self._root * (self._companion_moved.fitted - self.fit.fitted) / _RATE_SHIFT
        return self.linear.absorbed.residual(change)

    def response(self, change: Array) -> Array:
        """How the parameters move when the quotes (day, maturity) do."""
        return self._inverse @ (self._columns @ (self._root * change).ravel())

    def beyond(self, step: Array, errors: float, share: float = 0.0) -> list[str]:
        """The parameters that a step moves by more than so many standard errors and this share of their value."""
        sizes = np.abs(self.values) * [2 if name in self.squared else 1 for name in self.names]
        far = np.abs(self._gradient @ step) > np.maximum(
            errors * np.sqrt(self.variances.values), share * sizes
        )
        return [name for name, is_far in zip(self.names, far, strict=True) if is_far]

    @cached_property
    def weights(self) -> Array:
        """(parameter, day, maturity)"""
        return (self._inverse @ self._columns).reshape(self.linear.jacobian.shape) * self._root

    @property
    def bias(self) -> Array:
        return -self._inverse @ self._expected_score

    def debiased(self) -> LegFit:
        """One Newton step, within the bounds, towards where the gradient equals its mean at the truth."""
        fit = self.fit
        (lower, upper), (parameters, rate) = fit.leg.bounds(fit.grid), fit.estimate
        target = parameters + self.response(self.residuals) - self.bias
        held, result = np.zeros(len(target), bool), target
        while (beyond := ~held & ((result < lower) | (result > upper))).any():
            held |= beyond
            excess = (target - np.clip(result, lower, upper))[held]
            result = (
                target
                - self._inverse[:, held] @ np.linalg.lstsq(self._inverse[np.ix_(held, held)], excess)[0]
            )
        result = np.clip(result, lower, upper)
        rate = best_rates(fit.leg, result, fit.panel, rate) if fit.latent else rate
        return replace(fit, estimate=Estimate(result, rate))

    @cached_property
    def variances(self) -> Variances:
        """Of the reported `values`."""
        weights, residuals, rates = (
            self.weights,
            self._scaled_residuals(),
            self.fit.estimate.short_rate[:, None],
        )
        if self.fit.upstream and self.upstream:  # both panels side by side, on the European days
            rows, upstream = self.fit.upstream.rows, self.upstream
            days = np.arange(len(upstream.residuals))
            weights = np.concatenate(
                [_on_days(weights, rows, days), self._upstream_weights(upstream, rows)], 2
            )
            residuals = _on_days(residuals, rows, days) * np.sqrt(len(days) / len(rows))
            residuals = np.hstack([residuals, upstream._scaled_residuals()])
            rates = np.column_stack([np.interp(days, rows, rates[:, 0]), upstream.fit.estimate.short_rate])
        if self._has_latent_rate:
            rates = exogenous(rates, residuals)
        variances = noise_variances(np.tensordot(self._gradient, weights, 1), residuals, rates)
        return variances._replace(values=np.where(self.unidentified, np.inf, variances.values))

    def _scaled_residuals(self) -> Array:
        """A gap counts as a residual of 0, which would thin out the noise."""
        present = self.fit.panel.present
        return self.residuals * (len(present) * present.any(axis=0).sum() / present.sum())

    def _upstream_weights(self, upstream: "Influence", rows: Any) -> Array:
        """The European quotes act through the European parameters, and through each day's estimated rate."""
        fit, (parameters, rate), responses = self.fit, upstream.fit.estimate, []
        for index, value in enumerate(parameters):
            step = 1e-4 * max(abs(value), 1e-3) * np.eye(len(parameters))[index]
            moved = rate + step @ upstream.linear.rate_response if upstream.fit.latent else rate
            moved = np.maximum(moved, LOWEST_RATE) if upstream.fit.leg.gamma else moved
            leg = fit.leg.given(upstream.fit.leg.model(parameters + step), moved[rows])
            responses.append(self.response(fit.fitted - replace(fit, leg=leg).fitted) / step[index])
        weights = np.tensordot(np.transpose(responses), upstream.weights, 1)
        if upstream.fit.latent:
            daily = self._inverse @ np.vecdot(self.linear.jacobian, self._companion_slope)
            weights[:, rows] -= daily[..., None] * upstream.linear.rate_gain[rows]
        return weights

    def rate_errors(self) -> Array:
        """The standard error of each estimated rate: that day's noise, and what the parameters pass on.

        The second part needs their joint covariance, and so is Newey–West's. Its kernel spans √days, since
        the errors of a fitted curve last for weeks.
        """
        if self.unidentified.any():
            return np.full(len(self.residuals), np.inf)
        response, days = self.linear.rate_response, np.maximum(self.fit.panel.present.sum(axis=0), 1)
        own = self.linear.rate_gain**2 @ (np.sum(self.residuals**2, axis=0) / days)
        scores = np.vecdot(self.linear.jacobian, self._root * self.residuals).T
        covariance = sandwich(scores, self._plain_inverse, int(np.sqrt(len(scores))))
        return np.sqrt(own + delta_method(response, covariance))


def _on_days(values: Array, rows: Any, days: Any) -> Array:
    spread = np.zeros((*values.shape[:-2], len(days), values.shape[-1]))
    spread[..., rows, :] = values
    return spread
