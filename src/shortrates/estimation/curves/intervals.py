"""Intervals for a least-squares fit that allow for its bias: from the formula, and from noise in a latent rate."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shortrates.estimation.core.covariance import StudentIntervals
from shortrates.estimation.curves.influence import Influence
from shortrates.estimation.curves.leg_fit import LegFit, Upstream, fit_exactly
from shortrates.estimation.curves.legs import FreePowerLeg
from shortrates.estimation.curves.profiles import Estimate

#: A bias below so many standard errors leaves the coverage of an interval as it is.
_HARMLESS = 0.2
_NEWTON_STEPS = 8


@dataclass(frozen=True, eq=False)
class UnbiasedIntervals:
    """Around an unbiased estimate, which is found on first use, and stretched to hold the reported one."""

    influence: Influence
    parameters: dict[str, float]
    #: Whether the fit has warned that the model is wrong. No interval holds then, so no long search is worth it.
    is_misfit: bool

    @cached_property
    def _rule(self) -> StudentIntervals | None:
        influence = self.influence
        if _is_biased(influence):
            try:
                influence = _unbiased(influence.fit, few_steps=self.is_misfit)
            except ValueError:  # the model has no prices, of which the fit has warned
                return None
        return influence.student_intervals()

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        rule = self._rule
        if rule is None:
            return dict.fromkeys(self.parameters, (-np.inf, np.inf))
        found = rule(level)
        if (
            "gamma" in found and rule.values[2]
        ):  # σ is exponential in γ, so its logarithm is what is symmetric
            ratio = np.exp(min((found["sigma"][1] ** 2 / rule.values[2] - 1) / 2, 700))
            found["sigma"] = rule.values[2] ** 0.5 / ratio, rule.values[2] ** 0.5 * ratio
        return {
            name: (min(found[name][0], value), max(found[name][1], value))
            for name, value in self.parameters.items()
        }

    def remarks(self, level: float) -> list[str]:
        """Why an interval ends at its estimate, or passes a bound of the search."""
        found, fit, lines = self(level), self.influence.fit, []
        if ends := [name for name, value in self.parameters.items() if value and value in found[name]]:
            lines.append(
                f"intervals that end at the estimate ({', '.join(ends)}): each is built around a bias-corrected "
                "estimate, and then extended to include the one shown"
            )
        slope, low, high = fit.leg.names[-2], fit.grid.min(), fit.grid.max()
        if np.isfinite(found[slope]).all() and (found[slope][0] < low or found[slope][1] > high):
            lines.append(
                f"the interval of {slope} passes the bounds of the search ({low:g} to {high:g}): they restrict the "
                "estimate, while the interval shows what the data allow"
            )
        return lines


def _is_biased(influence: Influence) -> bool:
    if not influence.fit.minimises or influence.beyond(influence.bias, _HARMLESS):
        return True
    return _formula_matters(influence) or bool(influence.upstream and _is_biased(influence.upstream))


def _formula_matters(influence: Influence) -> bool:
    """Judged at the largest plausible σ, since the formula's error can pull σ to 0, where it has none."""
    fit = influence.fit
    if fit.leg.is_exact or influence.unidentified.all():
        return False
    if isinstance(fit.leg, FreePowerLeg) or influence.unidentified[-1]:
        return True
    parameters = fit.estimate.parameters.copy()
    parameters[-1] += 2 * np.sqrt(influence.variances.values[-1])
    try:
        gap = replace(fit, estimate=Estimate(parameters, fit.estimate.short_rate)).formula_error()
    except ValueError:
        return True
    return bool(influence.beyond(influence.response(gap), _HARMLESS))


def _has_closed_form(fit: LegFit) -> bool:
    return not isinstance(fit.leg, FreePowerLeg) and fit.model.affine() is not None


def _unbiased(fit: LegFit, *, few_steps: bool) -> Influence:
    """The estimate by exact prices, less the bias from noise."""
    fit = replace(fit, few_steps=few_steps and not _has_closed_form(fit))
    if fit.upstream:
        european, rows = _unbiased(fit.upstream.fit, few_steps=few_steps).fit, fit.upstream.rows
        leg = fit.leg.given(european.model, european.estimate.short_rate[rows])
        fit = replace(fit, leg=leg, upstream=Upstream(european, rows)).refined()
    # In two variables the last digits take most of the time, and move no interval visibly.
    influence = Influence(fit_exactly(fit, polish=fit.upstream is None))
    noise = influence.noise if influence.fit.latent else None
    for _ in range((1 if fit.few_steps else _NEWTON_STEPS) * bool(influence.bias.any())):
        before, influence = influence.fit.estimate.parameters, Influence(influence.debiased(), noise)
        if not influence.beyond(influence.fit.estimate.parameters - before, _HARMLESS / 2):
            break
    return influence
