"""The short rate as an unknown, estimated from yield curves along with the CKLS parameters."""

import pandas as pd

from shortrates.estimation.core.fits import CurveFit, announced
from shortrates.estimation.core.panel import Weights, make_panel, require_nonnegative
from shortrates.estimation.curves.choices import PRICINGS
from shortrates.estimation.curves.judgement import Judgement
from shortrates.estimation.curves.leg_fit import fit_exactly, fit_latent
from shortrates.estimation.curves.legs import OneFactorLeg
from shortrates.estimation.curves.search import speed_grid
from shortrates.numerics.checks import choice, number


def estimate_short_rate(
    curves: pd.DataFrame,
    gamma: float = 0.0,
    *,
    weights: Weights = None,
    quotes: str = "continuous",
    beta_bounds: tuple[float, float] | None = None,
    refine: bool = True,
    pricing: str = "vasicek_based",
    check: bool = True,
) -> CurveFit:
    """Minimise the objective F of `calibrate` over each day's short rate too.

    For γ = 0, F is quadratic in α, σ² and the rates, so a search over β finds its minimum
    (Halgašová, Stehlíková and Zíková). For γ > 0 the first step treats yᵢ = σ²rᵢ^2γ as free, and the
    second takes σ² as the median of yᵢ/rᵢ^2γ (Mosný). With ``refine``, F itself is then minimised
    from there. ``pricing="exact"`` then goes on with the model's own yields. Time and memory are
    linear in the number of days. ``check`` is as for `calibrate`.
    """
    if choice("pricing", pricing, PRICINGS) == "exact" and not refine:
        raise ValueError(
            'pricing="exact" minimises F itself, so it cannot stop at the two-step estimate; drop one'
        )
    panel = make_panel(curves, weights, quotes)
    leg = OneFactorLeg(panel.tau, len(panel.curves), number("gamma", gamma, 0))
    if leg.gamma:
        require_nonnegative("curves", panel.yields, panel.curves.index)
    fit = fit_latent(leg, panel, speed_grid("beta_bounds", beta_bounds, panel.tau.max()), refined=refine)
    if pricing == "exact":
        fit = fit_exactly(fit)
    method = latent_method(leg.gamma, refined=refine)
    return announced(CurveFit(method=method, **Judgement(fit, pricing).fields()), check)


def latent_method(gamma: float, *, refined: bool) -> str:
    return "latent short rate" + ("" if not gamma else ", refined" if refined else ", two-step")
