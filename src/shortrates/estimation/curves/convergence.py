"""The two-factor convergence model, fitted to European curves and then to domestic ones."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.tenors import tenor_label
from shortrates.estimation.core.codes import curves as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import CurveFit, announced
from shortrates.estimation.core.panel import Panel, Weights, align, make_panel, require_nonnegative
from shortrates.estimation.curves import remedies
from shortrates.estimation.curves.choices import PRICINGS
from shortrates.estimation.curves.convergence_result import ConvergenceFit as ConvergenceFit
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


@dataclass(frozen=True, eq=False)
class _LegJudgement(Judgement):
    """Its remedies name the arguments of `fit_convergence`. The domestic leg repeats the European one's warnings."""

    european: Judgement | None = None
    #: The maturity of the quote that was given as the domestic rate, if its label tells.
    rate_maturity: float | None = None
    weights: Weights = None

    def _checks(self) -> list[Finding]:
        advice = {
            remedies.GIVE_SHORT_RATE: "give the observed short rates with the options domestic_rate and european_rate",
            remedies.ALLOW_NEGATIVE_RATES: remedies.GAUSSIAN_LEGS,
        }
        found = remedies.replaced(super()._checks(), advice)
        if self.european:
            found += [each.about("European leg") for each in self.european.warnings]
            found.append(codes.RHO_GIVEN(f"rho is set to {self.fit.model.rho:g}: curves do not identify it"))
            found += self._choice_of_rate()
            if self.parameters.get("a3", 0) < 0:
                detail = (
                    f"a3 = {self.parameters['a3']:.2g} is negative, so the European rate repels the domestic one "
                    "instead of attracting it"
                )
                found.append(codes.REPELLED(detail))
        return found

    def _choice_of_rate(self) -> list[Finding]:
        estimated = "estimated from the curves"
        if self.fit.latent:
            shortest = self.fit.panel.curves.dropna(axis=1, how="all").columns.min()
            used, other = estimated, f"taken to be the {tenor_label(shortest)} quote"
        elif self.rate_maturity:
            used, other = f"taken to be the {tenor_label(self.rate_maturity)} quote", estimated
        else:
            used, other = "the given series", estimated
        found = [codes.DOMESTIC_RATE(f"the domestic short rate is {used}")]
        a2, instead = self.parameters["a2"], self._other_a2()
        if a2 * instead < 0:
            detail = (
                f"the sign of a2 depends on the domestic short rate: a2 = {a2:.2g} if it is {used}, but {instead:.2g} if "
                f"it is {other}, so the curves do not show whether it reverts"
            )
            found.append(codes.SIGN_DEPENDS_ON_RATE(detail))
        return found

    def _other_a2(self) -> float:
        """With the other choice of domestic rate, by the approximate yields. NaN if the curves allow no such fit."""
        fit, model = self.fit, self.fit.model
        curves, observed = fit.panel.curves.dropna(axis=1, how="all").sort_index(axis=1), None
        if fit.latent:
            curves, observed = curves.iloc[:, 1:], curves.iloc[:, 0].to_numpy()
        elif self.rate_maturity:
            curves.insert(0, self.rate_maturity, fit.estimate.short_rate)
        quoted = curves.notna().any(axis=1).to_numpy() & (True if observed is None else ~np.isnan(observed))
        if curves.shape[1] < 2 or not quoted.any():
            return np.nan
        weights = self.weights
        if not (weights is None or isinstance(weights, str) or callable(weights)):
            given = pd.DataFrame(fit.panel.weights, columns=fit.panel.curves.columns).sort_index(axis=1)
            weights = given.reindex(columns=curves.columns, method="bfill").to_numpy()[quoted]
        assert fit.leg.companion is not None
        try:
            panel = make_panel(curves[quoted], weights, "continuous", "domestic_curves")
            tied, rates = "a3" not in self.parameters, [] if observed is None else [observed[quoted]]
            leg = _DomesticLeg(
                panel.tau, model.european, fit.leg.companion[quoted], model.gamma_d, model.rho, tied
            )
            return float(_fit_leg(leg, panel, rates, fit.grid, PRICINGS[0], "domestic").model.a2)
        except ValueError:  # such as negative quotes, with γ > 0
            return np.nan


@lru_cache(1024)
def _loadings(a2: float, b2: float, tau: tuple[float, ...]) -> tuple[Array, Array, Array]:
    """Kept, since the checks search the same grid of a₂ again, and most differences change neither speed."""
    return gaussian_loadings(np.array([[a2, 1.0], [0.0, b2]]), np.array([1.0, 0.0]), np.array(tau))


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
        (d, u), (int_d, int_u), squares = _loadings(a2, self.european.beta, tuple(self.tau.tolist()))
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
    """Fit the two-factor convergence model to domestic and European yield curves, by least squares.

    Under the risk-neutral measure, the domestic short rate is pulled towards the European one::

        dr_d = (a₁ + a₂r_d + a₃r_e) dt + σ_d r_d^γ_d dw_d
        dr_e = (b₁ + b₂r_e) dt + σ_e r_e^γ_e dw_e

    The fit has two stages, called legs (Zíková and Stehlíková). The European leg estimates b₁, b₂ and σ_e
    as `calibrate` or `estimate_short_rate` would. The domestic leg takes those as given, and estimates a₁,
    a₂, a₃ and σ_d by a search over a₂.

    Parameters
    ----------
    domestic_curves, european_curves : pandas.DataFrame of shape (dates, maturities)
        Yields as decimals (0.03 is 3%), with a row for each date and a column for each maturity in years,
        as `read_curves` returns them. Missing quotes are NaN. The maturities of the two may differ.
    domestic_rate, european_rate : pandas.Series or array_like of shape (dates,), optional
        The observed short rates as decimals. A rate that is not given is estimated from its curves. A note
        states the choice for the domestic rate, and a warning says if the other choice reverses the sign of a₂.
    gamma_d, gamma_e : float, default 0
        The powers in the two volatilities. Negative rates need 0.
    rho : float, default 0
        The correlation of the two shocks. It is not estimated, because curves cannot separate its effect
        from that of σ_d.
    tie_speeds : bool, default False
        Whether to impose a₃ = −a₂, so that the domestic rate reverts to the European one plus a constant.
    weights : str, callable or array_like, optional
        The weights w of the squared errors: ``"tau_squared"`` (the default, as in the survey), ``"tau"``,
        ``"equal"``, a function of the maturity, or an array with a weight for each maturity or each quote.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.
    beta_bounds : tuple of two floats, optional
        The range in which b₂ is searched, per year. The default runs from −30 to the smaller of 5 and 10/τ,
        where τ is the longest maturity. An upper bound below 0 imposes mean reversion.
    a2_bounds : tuple of two floats, optional
        The same for a₂.
    pricing : {"vasicek_based", "exact"}, default "vasicek_based"
        The model yields that are fitted. ``"vasicek_based"`` is the survey's approximation, which is exact
        for γ = 0 and otherwise worsens with maturity. ``"exact"`` continues from that estimate with the
        model's exact yields, which is slower.
    european_quotes : str, optional
        The convention of ``european_curves``, if it differs from ``quotes``.
    check : bool, default True
        If False, return as soon as the estimates are found and raise no `FitWarning`. The standard errors,
        ``exact_rmse_bp`` and the findings are then computed when first read. Use it to speed up loops.

    Returns
    -------
    ConvergenceFit
        The whole model and the domestic estimates. Its attribute ``european`` is the European leg.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    See Also
    --------
    fit_convergence_series : Fit the same model to two time series.

    Examples
    --------
    >>> import shortrates as sr
    >>> domestic, european = sr.read_curves("domestic.csv"), sr.read_curves("curves.csv")
    >>> fit = sr.fit_convergence(domestic, european, tie_speeds=True, check=False)
    >>> print(f"a2 = {fit.model.a2:.1f}, b2 = {fit.model.b2:.1f}")
    a2 = -2.0, b2 = -0.4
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
    label = getattr(domestic_rate, "name", None)  # a column taken from curves bears its maturity
    maturity = label if isinstance(label, float) and 0 < label < panel.tau.min() else None
    fields = _LegJudgement(replace(second, upstream=upstream), pricing, judged, maturity, weights).fields()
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
