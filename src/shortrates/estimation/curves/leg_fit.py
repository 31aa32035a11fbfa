"""Fitting one rate's curves, with the rate observed or latent, and judging the result."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation import uncertainty
from shortrates.estimation.curves.legs import Leg
from shortrates.estimation.curves.profiles import Estimate, LatentRateProfile, ObservedRateProfile
from shortrates.estimation.curves.refinement import LOWEST_RATE, Linearisation, linearise, refine
from shortrates.estimation.panel import Panel
from shortrates.numerics.checks import Array

_VOLATILITY_MISMATCH = 3


@dataclass
class LegFit:
    leg: Leg
    panel: Panel
    #: The candidates for β, whose ends are its bounds.
    grid: Array
    estimate: Estimate
    latent: bool
    warnings: list[str] = field(default_factory=list)

    @property
    def parameters(self) -> dict[str, float]:
        *others, variance = self.estimate.parameters.tolist()
        return dict(zip(self.leg.names, [*others, variance**0.5], strict=True))

    def fields(self, *, gamma_estimated: bool = False) -> dict[str, Any]:
        """The fields of a `ModelCurveFit` but for its method and model."""
        panel, (values, rate), parameters = self.panel, self.estimate, self.parameters
        curves = self.leg.curves(values)
        fitted = curves(rate)
        residuals = panel.root_weights * (fitted - panel.yields)
        linear = linearise(self.leg, panel, self.estimate, latent=self.latent)
        jacobian, lengths = linear.jacobian, linear.full_lengths
        if gamma_estimated:
            parameters["gamma"], values = self.leg.gamma, np.append(values, self.leg.gamma)
            slope = 2 * rate ** (2 * self.leg.gamma) * np.log(np.maximum(rate, LOWEST_RATE))
            column = panel.root_weights * slope[:, None] * curves.variance
            jacobian, lengths = (
                np.concatenate([jacobian, column[None]]),
                np.append(lengths, np.linalg.norm(column)),
            )
        covariance, unidentified = uncertainty.sandwich(jacobian, residuals, lengths)
        errors = uncertainty.standard_errors(tuple(parameters), values, covariance, unidentified)
        flat, weak = uncertainty.identification_notes(parameters, errors)
        index, columns = panel.curves.index, panel.curves.columns
        rate_error = self._rate_error(linear, residuals, covariance, unidentified) if self.latent else None
        return {
            "parameters": parameters,
            "standard_errors": errors,
            "uncertainty": uncertainty.NEWEY_WEST,
            "objective": panel.objective(fitted),
            "fitted": pd.DataFrame(fitted, index, columns, copy=False),
            "residuals": pd.DataFrame(fitted - panel.curves.to_numpy(), index, columns, copy=False),
            "short_rate": pd.Series(rate, index, name="short_rate"),
            "short_rate_error": None
            if rate_error is None
            else pd.Series(rate_error, index, name="standard_error"),
            "warnings": (*panel.warnings, *self.warnings, *self._bound_warnings(), *flat),
            "notes": (*panel.notes, *weak, *self._volatility_notes()),
        }

    def _rate_error(
        self, linear: Linearisation, residuals: Array, covariance: Array, unidentified: Array
    ) -> Array:
        """The day's own noise, plus what the rate inherits from the parameters."""
        if unidentified.any():
            return np.full(len(residuals), np.inf)
        variances = np.sum(residuals**2, axis=0) / np.maximum(np.count_nonzero(self.panel.weights, axis=0), 1)
        curves = self.leg.curves(self.estimate.parameters)
        sensitivity = self.panel.root_weights * curves.sensitivity(self.estimate.short_rate)
        own = sensitivity**2 @ variances / linear.rate_precision**2
        return np.sqrt(own + np.einsum("pi,pq,qi->i", linear.rate_response, covariance, linear.rate_response))

    def _bound_warnings(self) -> list[str]:
        *_, beta, variance = self.estimate.parameters
        *_, beta_name, sigma_name = self.leg.names
        found = []
        if np.abs(self.grid[[0, -1]] - beta).min() < 1e-6:
            found.append(f"{beta_name} = {beta:.6g} lies on a bound of its search; widen {beta_name}_bounds")
        if variance == 0:
            found.append(f"{sigma_name} lies on its bound 0: these curves ask for a negative variance")
        floored = np.count_nonzero(self.estimate.short_rate <= LOWEST_RATE)
        if self.latent and self.leg.gamma and floored:
            found.append(
                f"the short rate is at or below its bound 0 on {floored} days; gamma = 0 has no such bound"
            )
        return found

    def _volatility_notes(self) -> list[str]:
        """Curves see σ only through their convexity, so compare it with how the rate really moves."""
        index, (values, rate) = self.panel.curves.index, self.estimate
        if not isinstance(index, pd.DatetimeIndex) or len(index) < 20:
            return []
        observed = np.sqrt(np.sum(np.diff(rate) ** 2) / ((index[-1] - index[0]) / pd.Timedelta(days=365.25)))
        fitted = np.sqrt(values[-1] * np.mean(np.abs(rate) ** (2 * self.leg.gamma)))
        if observed / _VOLATILITY_MISMATCH <= fitted <= observed * _VOLATILITY_MISMATCH:
            return []
        return [
            f"{self.leg.names[-1]} implies a volatility of {100 * fitted:.3g} points a year, while the short rate "
            f"moved by {100 * observed:.3g}: it fits the bend of the curves and does not measure volatility"
        ]


def fit_observed(leg: Leg, panel: Panel, short_rate: Array, grid: Array) -> LegFit:
    estimate, _ = ObservedRateProfile(leg, panel, short_rate).best(grid)
    fit = LegFit(leg, panel, grid, estimate, latent=False)
    return fit if leg.is_separable else _refined(fit, [estimate])


def fit_latent(leg: Leg, panel: Panel, grid: Array, *, refined: bool = True) -> LegFit:
    estimate = LatentRateProfile(leg, panel, free_variance=leg.gamma > 0).best(grid)
    if not leg.gamma:
        fit = LegFit(leg, panel, grid, estimate, latent=True)
        return fit if leg.is_separable else _refined(fit, [estimate])
    floored = Estimate(estimate.parameters, np.maximum(estimate.short_rate, LOWEST_RATE))
    fit = LegFit(leg, panel, grid, floored, latent=True)
    if not refined:
        return fit
    # A free variance for each day can lead to the wrong basin, so also start from a constant one.
    parameters, rate = LatentRateProfile(leg, panel, free_variance=False).best(grid)
    rate = np.maximum(rate, LOWEST_RATE)
    parameters[-1] /= max(float(np.mean(rate)), 1e-4) ** (2 * leg.gamma)
    return _refined(fit, [floored, Estimate(parameters, rate)])


def _refined(fit: LegFit, starts: list[Estimate]) -> LegFit:
    def objective(result: tuple[Estimate, bool]) -> float:
        return fit.panel.objective(fit.leg.curves(result[0].parameters)(result[0].short_rate))

    results = [refine(fit.leg, fit.panel, start, fit.grid, latent=fit.latent) for start in starts]
    fit.estimate, converged = min(results, key=objective)
    if not converged:
        fit.warnings.append("the refinement stopped before it converged, in a flat valley of the objective")
    return fit


def keep_days(panel: Panel, series: dict[str, Array]) -> tuple[Panel, list[Array], list[str]]:
    """The days on which every series has a value, and a warning for each series that costs some."""
    gaps = {name: np.isnan(values) for name, values in series.items()}
    kept = ~np.logical_or.reduce(list(gaps.values()))
    if not kept.any():
        raise ValueError(f"no date has a curve and a value of {' and '.join(series)}; check their periods")
    left_out = [
        f"left out {gap.sum()} of {len(gap)} curves that lack {name}"
        for name, gap in gaps.items()
        if gap.any()
    ]
    return panel.select(kept), [values[kept] for values in series.values()], left_out
