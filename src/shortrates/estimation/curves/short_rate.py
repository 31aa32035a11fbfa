"""The short rate as an unknown, estimated from yield curves along with the CKLS parameters."""

import pandas as pd

from shortrates.estimation.curves.leg_fit import fit_latent
from shortrates.estimation.curves.legs import OneFactorLeg
from shortrates.estimation.fits import CurveFit, announced
from shortrates.estimation.panel import Weights, make_panel, require_nonnegative
from shortrates.estimation.search import speed_grid
from shortrates.models.ckls import CKLS
from shortrates.numerics.checks import number


def estimate_short_rate(
    curves: pd.DataFrame,
    gamma: float = 0.0,
    *,
    weights: Weights = None,
    quotes: str = "continuous",
    beta_bounds: tuple[float, float] | None = None,
    refine: bool = True,
) -> CurveFit:
    """Minimise the objective F of `calibrate` over each day's short rate too.

    For γ = 0, F is quadratic in α, σ² and the rates, so a search over β finds its minimum
    (Halgašová, Stehlíková and Zíková). For γ > 0 the first step treats yᵢ = σ²rᵢ^2γ as free, and the
    second takes σ² as the median of yᵢ/rᵢ^2γ (Mosný). With ``refine``, F itself is then minimised
    from there. Time and memory are linear in the number of days.
    """
    panel = make_panel(curves, weights, quotes)
    leg = OneFactorLeg(panel.tau, len(panel.curves), number("gamma", gamma, 0))
    if leg.gamma:
        require_nonnegative("curves", panel.yields, panel.curves.index)
    fit = fit_latent(leg, panel, speed_grid("beta_bounds", beta_bounds, panel.tau.max()), refined=refine)
    method = "latent short rate" + ("" if not leg.gamma else ", refined" if refine else ", two-step")
    return announced(CurveFit(method=method, model=CKLS(**fit.parameters, gamma=leg.gamma), **fit.fields()))
