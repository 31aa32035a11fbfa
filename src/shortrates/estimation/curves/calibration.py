"""Calibration of the CKLS model to yield curves, with the short rate observed."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from shortrates.estimation.core.fits import CurveFit, announced
from shortrates.estimation.core.panel import Panel, Weights, align, make_panel, require_nonnegative
from shortrates.estimation.curves.choices import PRICINGS
from shortrates.estimation.curves.judgement import Judgement
from shortrates.estimation.curves.leg_fit import fit_exactly, fit_observed, keep_days
from shortrates.estimation.curves.legs import FreePowerLeg, OneFactorLeg
from shortrates.estimation.curves.profiles import Estimate, ObservedRateProfile
from shortrates.estimation.curves.search import interval, minimise, speed_grid
from shortrates.numerics.checks import Array, choice, finite_array, number

_GAMMA_GRID_POINTS = 9


def calibrate(
    curves: pd.DataFrame,
    short_rate: Any,
    gamma: float | Literal["best"] | None = 0.5,
    *,
    weights: Weights = None,
    quotes: str = "continuous",
    beta_bounds: tuple[float, float] | None = None,
    gamma_bounds: tuple[float, float] = (0.0, 2.0),
    pricing: str = "vasicek_based",
    check: bool = True,
) -> CurveFit:
    """Minimise F = Σ w (R(τ, r) − quote)² / (number of quotes) over α, β and σ² ≥ 0.

    R is the ``vasicek_based`` yield, which is linear in α and σ². That leaves a search over β alone
    (Stehlíková).

    curves:
        Dates by maturities in years, NaN where a quote is missing.
    short_rate:
        A Series by date, or one value for each row of ``curves``.
    gamma:
        A number, or ``"best"`` (or None) to search ``gamma_bounds`` as well.
    weights:
        ``"tau_squared"`` (the default), ``"tau"``, ``"equal"``, a function of τ, or an array with a
        weight for each maturity or each quote.
    quotes:
        The convention of ``curves``, as for `zero_rates`. The short rate is taken as it is.
    beta_bounds:
        By default from −30 to 5, or to 10 over the longest maturity if that is less.
    pricing:
        ``"exact"`` goes on from that estimate, with the model's own yields as R.
    check:
        False returns as soon as the estimates are found, and raises no `FitWarning`. The standard errors
        and the findings are then computed when they are first read. Use it in a loop that needs only estimates.
    """
    choice("pricing", pricing, PRICINGS)
    panel, rate = _observed(curves, short_rate, weights, quotes)
    grid = speed_grid("beta_bounds", beta_bounds, panel.tau.max())
    search_gamma = gamma is None or gamma == "best"
    if search_gamma or number("gamma", gamma, 0) > 0:
        require_nonnegative("short_rate", rate, panel.curves.index)
    if search_gamma:
        bounds = interval("gamma_bounds", gamma_bounds, 0)
        gamma = _best_gamma(panel, rate, grid, bounds)

    fit = fit_observed(OneFactorLeg(panel.tau, len(rate), number("gamma", gamma)), panel, rate, grid)
    if search_gamma:
        leg = FreePowerLeg(panel.tau, rate, bounds)
        fit = replace(
            fit, leg=leg, estimate=Estimate(leg.vector(fit.leg.gamma, fit.estimate.parameters), rate)
        )
    if pricing == "exact":
        fit = fit_exactly(fit)
    return announced(CurveFit(method="calibration", **Judgement(fit, pricing).fields()), check)


def calibration_profile(
    curves: pd.DataFrame, short_rate: Any, betas: Any, gamma: float = 0.5, *, weights: Weights = None,
    quotes: str = "continuous",
) -> pd.Series:  # fmt: skip
    """The function that `calibrate` searches: the least F over α and σ² at each of ``betas``."""
    panel, rate = _observed(curves, short_rate, weights, quotes)
    if number("gamma", gamma, 0) > 0:
        require_nonnegative("short_rate", rate, panel.curves.index)
    points = np.atleast_1d(finite_array("betas", betas))
    profile = ObservedRateProfile(OneFactorLeg(panel.tau, len(rate), gamma), panel, rate)
    return pd.Series(profile(points), pd.Index(points, name="beta"), name="objective")


def _observed(curves: pd.DataFrame, short_rate: Any, weights: Weights, quotes: str) -> tuple[Panel, Array]:
    panel = make_panel(curves, weights, quotes)
    panel, (rate,) = keep_days(panel, {"a short rate": align("short_rate", short_rate, curves, panel)})
    return panel, rate


def _best_gamma(panel: Panel, rate: Array, grid: Array, bounds: tuple[float, float]) -> float:
    def profile(gammas: Array) -> Array:
        legs = (OneFactorLeg(panel.tau, len(rate), gamma) for gamma in gammas)
        return np.array([ObservedRateProfile(leg, panel, rate).best(grid)[1] for leg in legs])

    return minimise(profile, np.linspace(*bounds, _GAMMA_GRID_POINTS), tolerance=1e-7)
