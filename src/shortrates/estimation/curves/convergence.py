"""The two-factor convergence model, fitted to European curves and then to domestic ones."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from shortrates.estimation.core.codes.curves import RHO_GIVEN
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import CurveFit, LeastSquaresFit, announced
from shortrates.estimation.core.panel import Panel, Weights, align, make_panel, require_nonnegative
from shortrates.estimation.curves import remedies
from shortrates.estimation.curves.choices import PRICINGS
from shortrates.estimation.curves.judgement import Judgement
from shortrates.estimation.curves.leg_fit import (
    LegFit,
    Upstream,
    fit_exactly,
    fit_latent,
    fit_observed,
    keep_days,
)
from shortrates.estimation.curves.legs import Curves, LinearLeg, Loadings, OneFactorLeg
from shortrates.estimation.curves.search import speed_grid
from shortrates.estimation.curves.short_rate import latent_method
from shortrates.models.ckls import CKLS
from shortrates.models.convergence import Convergence
from shortrates.numerics.checks import Array, choice, number
from shortrates.pricing.affine import gaussian_loadings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ConvergenceFit(LeastSquaresFit[Convergence]):
    """The fields describe the domestic leg, whose errors include those that the European leg passes on."""

    european: CurveFit

    @property
    def state(self) -> tuple[float, float]:
        return float(self.short_rate.iloc[-1]), float(self.european.short_rate[self.short_rate.index[-1]])

    def table(self) -> pd.DataFrame:
        leg = self.european.summary().rename({"alpha": "b1", "beta": "b2", "sigma": "sigma_e"})
        return pd.concat([leg, self.summary()]).reset_index()

    def details(self) -> dict[str, Any]:
        return {**super().details(), "european": self.european}

    def plot(self) -> "Figure":
        from shortrates.reporting.plots import curve_fit_figure

        rates = self.short_rate.to_frame("Domestic").assign(European=self.european.short_rate)
        return curve_fit_figure(self.fitted, self.residuals, rates)

    def __repr__(self) -> str:
        # The European leg's warnings stand below, among those of the whole model.
        european = self.european._report(each for each in self.european.findings if each.severity == "note")
        return f"European leg: {european}\n\n{super().__repr__()}"


@dataclass(frozen=True, eq=False)
class _LegJudgement(Judgement):
    """Its remedies name the arguments of `fit_convergence`. The domestic leg repeats the European one's warnings."""

    european: Judgement | None = None

    def _checks(self) -> list[Finding]:
        advice = {
            remedies.GIVE_SHORT_RATE: "give the observed short rates with the options domestic_rate and european_rate",
            remedies.ALLOW_NEGATIVE_RATES: remedies.GAUSSIAN_LEGS,
        }
        found = remedies.replaced(super()._checks(), advice)
        if self.european:
            found += [each.about("European leg") for each in self.european.warnings]
            found.append(RHO_GIVEN(f"rho is set to {self.fit.model.rho:g}: curves do not identify it"))
        return found


class _DomesticLeg(LinearLeg):
    """With U = a₃Ũ, the yield is linear in a₁, a₃ and σ_d² but for two small terms:

    τR = r_d D + a₁∫D + a₃(r_e Ũ + b₁∫Ũ) − ½v_d∫D² − ½a₃²v_e∫Ũ² − ρa₃√(v_d v_e)∫DŨ

    The search takes a₃ = −a₂ in the first of them and drops the second; the refinement has both.
    """

    def __init__(self, tau: Array, european: CKLS, r_e: Array, gamma: float, rho: float, tied: bool) -> None:
        super().__init__(tau, np.column_stack([np.ones_like(r_e), r_e, european.variance(r_e)]), gamma)
        self.european, self.rho, self.tied = european, rho, tied
        self.names = ("a1", "a2", "sigma_d") if tied else ("a1", "a3", "a2", "sigma_d")
        self.is_separable, self.is_exact = tied and rho == 0, not (gamma or european.gamma)
        self.companion = r_e

    def given(self, european: Any, rate: Array) -> "_DomesticLeg":
        return _DomesticLeg(self.tau, european, rate, self.gamma, self.rho, self.tied)

    def model(self, parameters: Array) -> Convergence:
        (a1, a2, variance), european = parameters[[0, -2, -1]], self.european
        return Convergence(
            a1=a1, a2=a2, a3=-a2 if self.tied else parameters[1], b1=european.alpha, b2=european.beta,
            sigma_d=np.sqrt(variance), sigma_e=european.sigma, gamma_d=self.gamma, gamma_e=european.gamma,
            rho=self.rho,
        )  # fmt: skip

    def inward_bounds(self, grid: Array) -> tuple[Array, Array]:
        lower, upper = super().inward_bounds(grid)
        if self.gamma and self.tied:
            upper[-2] = min(upper[-2], 0)  # a₃ = −a₂
        return lower, upper

    def _terms(self, a2: float) -> Array:
        """D and ∫D², then by feature the terms in a₁, a₃ and a₃², then ∫DŨ; all over τ."""
        slope = np.array([[a2, 1.0], [0.0, self.european.beta]])
        (d, u), (int_d, int_u), squares = gaussian_loadings(slope, np.array([1.0, 0.0]), self.tau)
        zero = 0 * d
        rows = [d, -squares[0, 0] / 2, int_d, zero, zero, self.european.alpha * int_u, u, zero]
        return np.array([*rows, zero, zero, -squares[1, 1] / 2, -squares[0, 1]]) / self.tau

    def loadings(self, betas: Array) -> Loadings:
        terms, a3 = np.array([self._terms(a2) for a2 in betas]), -betas[:, None, None]
        of_a1, of_a3, known = terms[:, 2:5], terms[:, 5:8], a3**2 * terms[:, 8:11]
        if self.tied:
            return Loadings(terms[:, 0], terms[:, 1], [of_a1], known + a3 * of_a3)
        return Loadings(terms[:, 0], terms[:, 1], [of_a1, of_a3], known)

    def curves(self, parameters: Array) -> Curves:
        a1, a2, variance = parameters[[0, -2, -1]]
        terms, a3 = self._terms(a2), -a2 if self.tied else parameters[1]
        base = self.features @ (a1 * terms[2:5] + a3 * terms[5:8] + a3**2 * terms[8:11])
        covariance = self.rho * a3 * np.sqrt(variance * self.features[:, 2:]) * terms[11]
        return Curves(base, terms[0], variance * terms[1], covariance, self.gamma)


def fit_convergence(
    domestic_curves: pd.DataFrame,
    european_curves: pd.DataFrame,
    domestic_rate: Any = None,
    european_rate: Any = None,
    *,
    gamma_d: float = 0.0,
    gamma_e: float = 0.0,
    rho: float = 0.0,
    tie_speeds: bool = False,
    weights: Weights = None,
    quotes: str = "continuous",
    beta_bounds: tuple[float, float] | None = None,
    a2_bounds: tuple[float, float] | None = None,
    pricing: str = "vasicek_based",
    european_quotes: str | None = None,
    check: bool = True,
) -> ConvergenceFit:
    """Fit (b₁, b₂, σ_e) as `calibrate` does, then (a₁, a₂, a₃, σ_d) by a search over a₂ (Zíková and Stehlíková).

    A short rate that is not given is estimated from its curves. ``tie_speeds`` imposes a₃ = −a₂, so that the
    domestic rate reverts to the European one plus a constant. ``rho`` is given, not estimated: its effect
    on yields cannot be told from that of σ_d. ``beta_bounds`` limits the search over b₂.
    ``european_quotes`` is for European curves whose convention differs from ``quotes``. ``check`` is as for
    `calibrate`.
    """
    gamma_d, gamma_e, rho = (
        number("gamma_d", gamma_d, 0),
        number("gamma_e", gamma_e, 0),
        number("rho", rho, -1, 1),
    )
    if choice("pricing", pricing, PRICINGS) == "exact" and gamma_d and not gamma_e:
        raise ValueError(
            f"with gamma_d = {gamma_d:g} and gamma_e = 0, a negative European rate can pull the domestic one below "
            "zero, so the model has no exact prices; set both to 0, or both above 0"
        )
    panel = make_panel(domestic_curves, weights, quotes, "domestic_curves")
    panel_e = make_panel(european_curves, weights, european_quotes or quotes, "european_curves")

    series = {}
    if european_rate is not None:
        series["a short rate"] = align("european_rate", european_rate, european_curves, panel_e)
    panel_e, observed = keep_days(panel_e, series)
    grid = speed_grid("beta_bounds", beta_bounds, panel_e.tau.max())
    leg_e = OneFactorLeg(panel_e.tau, len(panel_e.curves), gamma_e)
    first = _fit_leg(leg_e, panel_e, observed, grid, pricing, "european")
    method = "calibration" if observed else latent_method(gamma_e, refined=True)
    judged = _LegJudgement(first, pricing)
    european = CurveFit(method=method, **judged.fields())

    series = {
        "a European short rate": align("the European short rate", european.short_rate, domestic_curves, panel)
    }
    if domestic_rate is not None:
        series["a domestic short rate"] = align("domestic_rate", domestic_rate, domestic_curves, panel)
    panel, (r_e, *observed) = keep_days(panel, series)
    leg = _DomesticLeg(panel.tau, first.model, r_e, gamma_d, rho, tie_speeds)
    grid = speed_grid("a2_bounds", a2_bounds, panel.tau.max())
    second = _fit_leg(leg, panel, observed, grid, pricing, "domestic")
    upstream = Upstream(first, panel_e.curves.index.get_indexer(panel.curves.index))
    fields = _LegJudgement(replace(second, upstream=upstream), pricing, judged).fields()
    return announced(
        ConvergenceFit(method="convergence model, domestic leg", european=european, **fields), check
    )


def _fit_leg(
    leg: LinearLeg, panel: Panel, observed: list[Array], grid: Array, pricing: str, name: str
) -> LegFit:
    """``observed`` holds the short rate, or is empty."""
    if leg.gamma:
        kind, values = ("rate", observed[0]) if observed else ("curves", panel.yields)
        require_nonnegative(f"{name}_{kind}", values, panel.curves.index, f"gamma_{name[0]}")
    fit = fit_observed(leg, panel, observed[0], grid) if observed else fit_latent(leg, panel, grid)
    return fit_exactly(fit) if pricing == "exact" else fit
