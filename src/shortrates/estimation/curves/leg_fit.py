"""Fitting one rate's curves, with the rate observed or latent, by the formula or by exact prices."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.estimation.core.codes.curves import CURVES_LEFT_OUT
from shortrates.estimation.core.panel import Panel
from shortrates.estimation.curves.exact_leg import ExactLeg, Grade
from shortrates.estimation.curves.legs import FreePowerLeg, Leg, LinearLeg, OneFactorLeg
from shortrates.estimation.curves.profiles import Estimate, LatentRateProfile, ObservedRateProfile
from shortrates.estimation.curves.refinement import LOWEST_RATE, leap, refine
from shortrates.estimation.curves.search import Span
from shortrates.numerics.checks import Array

#: Residuals below this call for the PDE's fine tolerance, by the number of state variables.
_NEARLY_EXACT = {1: 1e-4, 2: 2e-6}
_LITTLE_NOISE, _PDE_ROUNDING = 1e-5, 1e-10
_FEW_STEPS = 4


class Upstream(NamedTuple):
    """The European fit on which a domestic one rests, and its row for each domestic day."""

    fit: "LegFit"
    rows: Any


@dataclass(frozen=True, eq=False)
class LegFit:
    leg: Leg
    panel: Panel
    #: The candidates for β, whose ends are its bounds.
    grid: Array
    estimate: Estimate
    latent: bool
    #: Whether the estimate is meant to be a minimum of F, which the two-step one is not.
    minimises: bool = True
    converged: bool = True
    upstream: Upstream | None = None
    #: Whether a few steps will do for a refinement.
    few_steps: bool = False

    @cached_property
    def model(self) -> Any:
        return self.leg.model(self.estimate.parameters)

    @cached_property
    def fitted(self) -> Array:
        return self.leg.curves(self.estimate.parameters)(self.estimate.short_rate)

    @cached_property
    def objective(self) -> float:
        return self.panel.objective(self.fitted)

    def refined(self) -> "LegFit":
        most = _FEW_STEPS if self.few_steps and not self.leg.is_formula else None
        estimate, converged = refine(
            self.leg, self.panel, self.estimate, self.grid, latent=self.latent, evaluations=most
        )
        return replace(self, estimate=estimate, converged=converged, minimises=True)

    def priced_exactly(self, grade: Grade = "usual") -> "LegFit":
        """The same estimate, with the model's own yields."""
        formula = self.leg.formula if isinstance(self.leg, ExactLeg) else self.leg
        leg = ExactLeg(formula, self.estimate.short_rate, latent=self.latent, grade=grade)
        return replace(self, leg=leg)

    def formula_error(self) -> Array:
        return 0 * self.fitted if self.leg.is_exact else self.priced_exactly().fitted - self.fitted


def fit_observed(leg: LinearLeg, panel: Panel, short_rate: Array, grid: Array) -> LegFit:
    estimate, _ = ObservedRateProfile(leg, panel, short_rate).best(grid)
    fit = LegFit(leg, panel, grid, estimate, latent=False)
    return fit if leg.is_separable else fit.refined()


def fit_latent(leg: LinearLeg, panel: Panel, grid: Array, *, refined: bool = True) -> LegFit:
    estimate = LatentRateProfile(leg, panel, free_variance=leg.gamma > 0).best(grid)
    if not leg.gamma:
        fit = LegFit(leg, panel, grid, estimate, latent=True)
        return fit if leg.is_separable else fit.refined()
    floored = Estimate(estimate.parameters, np.maximum(estimate.short_rate, LOWEST_RATE))
    fit = LegFit(leg, panel, grid, floored, latent=True, minimises=False)
    if not refined:
        return fit
    # A free variance for each day can lead to the wrong basin, so also start from a constant one.
    return _best(fit.refined(), _from_constant_variance(fit).refined())


def _from_constant_variance(fit: LegFit, level: float | None = None) -> LegFit:
    """A start whose variance at the rate ``level``, by default the mean one, is that of a Gaussian fit."""
    assert isinstance(fit.leg, LinearLeg)
    parameters, rate = LatentRateProfile(fit.leg, fit.panel, free_variance=False).best(fit.grid)
    rate = np.maximum(rate, LOWEST_RATE)
    parameters[-1] /= max(level or float(np.mean(rate)), 1e-4) ** (2 * fit.leg.gamma)
    return replace(fit, estimate=Estimate(parameters, rate))


def _best(*fits: LegFit) -> LegFit:
    return min(fits, key=lambda fit: fit.objective)


def _rms_residual(fit: LegFit) -> float:
    return float(np.sqrt(np.mean((fit.fitted - fit.panel.yields)[fit.panel.present] ** 2)))


def _scatter(fit: LegFit) -> float:
    """The RMS of what no parameters could remove: the residuals that are no smooth function of the rate."""
    rate, present = fit.estimate.short_rate, fit.panel.present
    if present.sum(axis=0).max() < 8:
        return _rms_residual(fit)
    powers = Span([present.T * (rate - rate.mean()) ** power for power in range(4)])
    return float(
        np.sqrt(powers.solve((present * (fit.fitted - fit.panel.yields)).T)[1].sum() / present.sum())
    )


def fit_exactly(fit: LegFit, *, polish: bool = True) -> LegFit:
    """From a fit of the formula to one of the model's own yields. ``polish`` finds a given γ's last digits."""
    if fit.leg.is_exact:
        return fit
    if not isinstance(fit.leg, FreePowerLeg):
        found = _exact_start(fit).refined()
        return _polished(found) if polish else found
    # The two closed forms are cheap: γ = ½ makes a good start, and γ = 0 is no limit of the others.
    leg, rate = fit.leg, fit.estimate.short_rate

    def at(gamma: float) -> LegFit:
        found = fit_exactly(fit_observed(OneFactorLeg(leg.tau, len(rate), gamma), fit.panel, rate, fit.grid))
        return replace(fit, estimate=Estimate(leg.vector(gamma, found.estimate.parameters), rate))

    start = _best(_priceable(fit), _priceable(at(0.5)))
    positive = _power_search(start)
    if not fit.few_steps and _rms_residual(positive) > max(_LITTLE_NOISE, 100 * _scatter(positive)):
        with suppress(AccuracyError):  # clean curves, yet missed: a high volatility has a second basin
            positive = _best(positive, _power_search(_priceable(at(float(np.clip(1.5, *leg.powers))))))
    return positive if leg.powers[0] else _best(at(0.0), positive)


def _power_search(start: LegFit) -> LegFit:
    if _scatter(start) < _LITTLE_NOISE:
        fine = start.priced_exactly("fine")
        with suppress(AccuracyError):
            fine = replace(fine, estimate=leap(fine.leg, fine.panel, fine.estimate, fine.grid))
            if _rms_residual(fine) < _PDE_ROUNDING:
                return fine
            start = replace(start, estimate=fine.estimate)
    return _polished(start.refined())


def _exact_start(fit: LegFit) -> LegFit:
    if fit.leg.companion is not None and fit.model.sigma_d < 1e-3 * fit.model.sigma_e:
        # The search leaves σ = 0 in tiny steps, above all with correlation. Take the European volatility.
        variance = np.mean(fit.model.european.variance(fit.leg.companion))
        variance /= max(fit.estimate.short_rate.mean(), 1e-4) ** (2 * fit.leg.gamma)
        fit = replace(
            fit, estimate=Estimate(np.append(fit.estimate.parameters[:-1], variance), fit.estimate[1])
        )
    if not (fit.latent and fit.leg.gamma):
        return _priceable(fit)
    # Latent rates near 0 let the formula take a huge σ, from which exact prices find no way back.
    starts = []
    with suppress(AccuracyError):
        starts.append(_priceable(fit))
        if starts[0].objective < 2 * fit.objective:
            return starts[0]
    level = float(np.mean(fit.panel.yields[fit.panel.present]))
    return _best(*starts, _priceable(_from_constant_variance(fit, level)))


def _priceable(fit: LegFit) -> LegFit:
    """A start for exact pricing. The formula can ask for a volatility that no grid resolves."""
    exact = fit.priced_exactly()
    parameters = np.clip(fit.estimate.parameters, *exact.leg.bounds(fit.grid))
    for _ in range(4):
        with suppress(AccuracyError):
            exact.leg.curves(parameters)
            return replace(exact, estimate=Estimate(parameters, fit.estimate.short_rate))
        parameters[-1] /= 10
    raise AccuracyError(
        f"exact pricing has no start, since the PDE cannot price {fit.model} up to {fit.leg.tau.max():g} "
        "years; fit shorter maturities, or set gamma to 0 or 0.5"
    )


def _polished(fit: LegFit) -> LegFit:
    """Once more where the PDE's error counts, or where latent rates may have left the range it was solved on."""
    assert isinstance(fit.leg, ExactLeg)
    if fit.few_steps or fit.leg.is_affine(fit.model):
        return fit
    if _rms_residual(fit) < _NEARLY_EXACT[len(fit.model.variables)]:
        with suppress(AccuracyError):  # the fit's note states the tolerance that was met
            fine = fit.priced_exactly("fine")
            fine.leg.curves(fit.estimate.parameters)
            if fine.leg.companion is None:
                return fine.refined()
            return replace(fine, estimate=replace(fine, few_steps=True).refined().estimate)
    return fit.priced_exactly().refined() if fit.latent else fit


def keep_days(panel: Panel, series: dict[str, Array]) -> tuple[Panel, list[Array]]:
    """The days on which every series has a value, with a warning for each series that costs some."""
    gaps = {name: np.isnan(values) for name, values in series.items()}
    kept = ~np.logical_or.reduce([np.zeros(len(panel.curves), bool), *gaps.values()])
    if not kept.any():
        raise ValueError(f"no date has a curve and a value of {' and '.join(series)}; check their periods")
    left_out = [
        CURVES_LEFT_OUT(f"left out {gap.sum()} of {len(gap)} curves that lack {name}")
        for name, gap in gaps.items()
        if gap.any()
    ]
    panel = replace(panel, warnings=(*panel.warnings, *left_out)) if left_out else panel
    return panel.select(kept), [values[kept] for values in series.values()]
