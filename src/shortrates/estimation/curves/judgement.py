"""What a least-squares fit says of itself: its standard errors and its findings, each computed on first use."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core import checks, persistence
from shortrates.estimation.core.codes import curves as codes
from shortrates.estimation.core.codes import shared
from shortrates.estimation.core.findings import Finding, ranked
from shortrates.estimation.core.fits import on_demand
from shortrates.estimation.curves import remedies
from shortrates.estimation.curves.exact_leg import ExactLeg
from shortrates.estimation.curves.influence import Influence
from shortrates.estimation.curves.intervals import UnbiasedIntervals
from shortrates.estimation.curves.leg_fit import LegFit
from shortrates.estimation.curves.legs import FreePowerLeg, OneFactorLeg
from shortrates.estimation.curves.profiles import Estimate
from shortrates.estimation.curves.refinement import LOWEST_RATE
from shortrates.estimation.curves.volatility import volatility_findings
from shortrates.numerics.checks import Array

#: A bias is worth a warning from this share of the estimate on.
_MATERIAL = 0.05
_ROUNDING = 1e-12
#: With a larger standard error, γ may lie anywhere from Vasicek's 0 to beyond 1.
_WIDEST_GAMMA_ERROR = 0.5
_ON_DEMAND = (
    "model", "standard_errors", "exact_rmse_bp", "fitted", "residuals", "short_rate", "short_rate_error", "warnings",
    "notes", "interval_rule",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Judgement:
    """A property for each field of a `LeastSquaresFit` that the search itself does not give."""

    fit: LegFit
    pricing: str

    def fields(self) -> dict[str, Any]:
        """All but the fit's method."""
        return {
            "parameters": self.parameters,
            "uncertainty": persistence.METHOD,
            "objective": self.fit.objective,
            "pricing": self.pricing,
            **on_demand(self, *_ON_DEMAND),
        }

    @cached_property
    def parameters(self) -> dict[str, float]:
        names = self.fit.leg.reported(self.fit.estimate.parameters)[0]
        return {name: getattr(self.fit.model, name) for name in names}

    @cached_property
    def model(self) -> Any:
        panel = self.fit.panel
        return self.fit.model.fitted_to(float(panel.tau[panel.present.any(axis=0)].max()))

    @cached_property
    def fitted(self) -> pd.DataFrame:
        curves = self.fit.panel.curves
        return pd.DataFrame(self.fit.fitted, curves.index, curves.columns)

    @cached_property
    def residuals(self) -> pd.DataFrame:
        curves = self.fit.panel.curves
        return pd.DataFrame(self.fit.fitted - curves.to_numpy(), curves.index, curves.columns, copy=False)

    @cached_property
    def short_rate(self) -> pd.Series:
        return pd.Series(self.fit.estimate.short_rate, self.fit.panel.curves.index, name="short_rate")

    @cached_property
    def influence(self) -> Influence:
        return Influence(self.fit)

    @cached_property
    def standard_errors(self) -> dict[str, float]:
        return self.influence.student_intervals().standard_errors()

    @cached_property
    def short_rate_error(self) -> pd.Series | None:
        if not self.fit.latent:
            return None
        return pd.Series(self.influence.rate_errors(), self.short_rate.index, name="standard_error")

    @cached_property
    def interval_rule(self) -> UnbiasedIntervals:
        is_misfit = bool(self._misfits or (self._volatility and self.fit.estimate.parameters[-1]))
        return UnbiasedIntervals(self.influence, self.parameters, is_misfit or not self.fit.converged)

    @property
    def exact_rmse_bp(self) -> float:
        return self._exact_check[0]

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return tuple(each for each in self.findings if each.severity != "note")

    @property
    def notes(self) -> tuple[Finding, ...]:
        """The first release gave the mismatch of volatility as a note, so programs look for it here too."""
        also = shared.VOLATILITY_MISMATCH.name
        return tuple(each for each in self.findings if each.severity == "note" or each.code == also)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return ranked(self._checks())

    def _checks(self) -> list[Finding]:
        fit, influence, errors = self.fit, self.influence, self.standard_errors
        found = [
            *ranked(fit.panel.warnings, fit.panel.notes),
            *self._exact_check[1],
            *self._misfits,
            *self._volatility,
            *self._bounds(),
            *checks.not_converged(fit.converged, remedies.narrow_search(fit.leg.names[-2])),
            *checks.unidentified(errors, remedies.MORE_DATA),
            *self._noise_bias(),
            *checks.weakly_identified(self.parameters, errors),
            *checks.few_independent_errors(influence.variances.degrees_of_freedom[~influence.unidentified]),
        ]
        if _WIDEST_GAMMA_ERROR < errors.get("gamma", 0) < np.inf:
            found += checks.unidentified({"gamma": np.inf}, remedies.FIX_GAMMA)
        if isinstance(fit.leg, ExactLeg) and not fit.leg.is_affine(fit.model):
            found.append(
                codes.PDE_YIELDS(f"yields come from the pricing PDE, to within {fit.leg.tolerance:.0e}")
            )
        return found

    def _rms_bp(self, gaps: Array) -> float:
        return float(1e4 * np.sqrt(np.mean(gaps[self.fit.panel.present] ** 2)))

    @cached_property
    def _exact_check(self) -> tuple[float, list[Finding]]:
        """The RMSE of the fitted model when priced as a user would price it, and the findings on that."""
        fit, influence, free_power = self.fit, self.influence, isinstance(self.fit.leg, FreePowerLeg)
        residual_bp = self._rms_bp(influence.residuals)
        if fit.leg.is_exact or self.pricing == "exact":  # which leaves the formula in place where γ = 0 wins
            return residual_bp, []
        remedy = remedies.EXACT_PRICES
        if fit.leg.companion is not None and fit.leg.gamma and not fit.model.gamma_e:
            remedy = remedies.GAUSSIAN_LEGS
        try:
            gap = (_with_power(fit, fit.model.gamma) if free_power else fit).formula_error()
        except ValueError:
            leaves = checks.leaves_domain(fit.model, remedy)
            cause = (
                "its drift pushes the rate below zero"
                if leaves
                else "the pricing PDE cannot be solved for it"
            )
            return np.nan, [codes.NO_EXACT_PRICES(f"the fitted model has no exact prices: {cause}", remedy)]
        biased = influence.beyond(influence.response(gap), 1, _MATERIAL)
        if free_power and not biased:  # the formula's error can pull γ to 0, where it has none
            biased = influence.beyond(influence.response(_with_power(fit, 0.5).formula_error()), 1, _MATERIAL)
        found = checks.approximation_error(self._rms_bp(gap), residual_bp, biased)
        found = remedies.replaced(found, {remedies.EXACT_PRICES: remedy})
        return self._rms_bp(gap - influence.residuals), found + checks.leaves_domain(fit.model, remedy)

    @cached_property
    def _has_equal_weights(self) -> bool:
        return bool(np.ptp(self.fit.panel.weights[self.fit.panel.present]) == 0)

    @cached_property
    def _misfits(self) -> list[Finding]:
        """The signs that the model is wrong for these curves."""
        fit, (parameters, rate), found = self.fit, self.fit.estimate, []
        if parameters[-2] >= 0:  # a European leg answers for its own slope
            found += checks.not_reverting(fit.model, remedies.impose_reversion(fit.leg.names[-2]))
        if fit.latent:
            remedy = remedies.GIVE_SHORT_RATE if self._has_equal_weights else remedies.EQUAL_WEIGHTS
            found += checks.short_rate_gap(rate, fit.panel.curves, remedy)
        return found + checks.lasting_misses(self.residuals, remedies.MORE_FACTORS)

    @cached_property
    def _volatility(self) -> list[Finding]:
        return volatility_findings(self.influence, self.short_rate, is_misfit=bool(self._misfits))

    def _bounds(self) -> list[Finding]:
        fit, parameters, found = self.fit, self.parameters, []
        for name, low, high in list(zip(fit.leg.names, *fit.leg.bounds(fit.grid), strict=True))[:-1]:
            tolerance = 1e-5 if name == "gamma" else 1e-7
            if min(parameters[name] - low, high - parameters[name]) < tolerance:
                found += checks.on_bounds(parameters, {name: (low, high)}, tolerance, self._off_bound(name))
        floored = np.count_nonzero(fit.estimate.short_rate <= LOWEST_RATE)
        if fit.latent and fit.leg.gamma and floored:
            found.append(
                codes.RATE_AT_ZERO(f"the estimated short rate is held at its bound 0 on {floored} days")
            )
        return found

    def _off_bound(self, name: str) -> str:
        """The remedy for a parameter on a bound."""
        fit, value = self.fit, self.parameters[name]
        if name == "gamma":
            return remedies.FIX_GAMMA if value < 0.01 else "widen gamma_bounds"
        if name != fit.leg.names[-2] or np.abs(fit.grid[[0, -1]] - value).min() > 1e-6:
            return remedies.ALLOW_NEGATIVE_RATES  # exact prices need a drift that keeps the rate positive
        if value > 0:
            return remedies.impose_reversion(name)
        # Wider bounds that end in a slope above 0 would bring back the advice to impose reversion.
        unbounded = value + self.influence.response(self.influence.residuals)[-2]
        is_wrong = self._misfits or any(each.severity != "note" for each in self._volatility)
        return remedies.MORE_FACTORS if unbounded >= 0 or is_wrong else f"widen {name}_bounds"

    def _noise_bias(self) -> list[Finding]:
        influence, errors = self.influence, self.standard_errors
        biased = influence.beyond(influence.bias, 1 if self._has_equal_weights else 0.5, _MATERIAL)
        if not biased or np.abs(influence.residuals).max() < _ROUNDING:
            return []
        large = influence.beyond(influence.bias, 1, _MATERIAL)
        large = [name for name in large if abs(self.parameters[name]) >= 2 * errors[name]]
        detail = (
            f"noise in the estimated short rate biases {', '.join(large or biased)}, which the intervals allow for "
            "but the estimates do not"
        )
        if not large:
            return [codes.SMALL_NOISE_BIAS(detail)]
        evens_out = self.fit.latent and not self._has_equal_weights and influence.noise.is_even
        return [codes.NOISE_BIAS(detail, remedies.EQUAL_WEIGHTS if evens_out else remedies.GIVE_SHORT_RATE)]


def _with_power(fit: LegFit, gamma: float) -> LegFit:
    """A fit with γ unknown, as one with this γ and the same volatility."""
    parameters, rate = fit.estimate
    values = fit.leg.reported(np.array([gamma, *parameters[1:]]))[1][:3]
    return replace(fit, leg=OneFactorLeg(fit.leg.tau, len(rate), gamma), estimate=Estimate(values, rate))
