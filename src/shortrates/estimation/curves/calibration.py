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
    """Fit the CKLS model to yield curves by least squares, given the observed short rate.

    The risk-neutral model is dr = (α + βr) dt + σ r^γ dw. The estimator minimises the weighted mean
    squared error F = Σ w (model yield − quoted yield)² / (number of quotes) over α, β and σ² ≥ 0.
    Stehlíková's approximation of the yield is linear in α and σ², so for each β they follow from a linear
    regression, and only β needs a search. No starting values are needed.

    Parameters
    ----------
    curves : pandas.DataFrame of shape (dates, maturities)
        Yields as decimals (0.03 is 3%), with a row for each date and a column for each maturity in years,
        as `read_curves` returns them. Missing quotes are NaN.
    short_rate : pandas.Series or array_like of shape (dates,)
        The observed short rate as a decimal, by date or for each row of ``curves``. It is used as it is,
        whatever ``quotes`` says.
    gamma : float, "best" or None, default 0.5
        The power γ: 0 is the Vasicek model and 0.5 is Cox–Ingersoll–Ross. ``"best"`` or None estimates it.
        Negative rates need γ = 0.
    weights : str, callable or array_like, optional
        The weights w of the squared errors: ``"tau_squared"`` (the default, as in the survey), ``"tau"``,
        ``"equal"``, a function of the maturity, or an array with a weight for each maturity or each quote.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.
    beta_bounds : tuple of two floats, optional
        The range in which β is searched, per year. The default runs from −30 to the smaller of 5 and 10/τ,
        where τ is the longest maturity. An upper bound below 0 imposes mean reversion.
    gamma_bounds : tuple of two floats, default (0, 2)
        The range in which γ is searched, if it is estimated.
    pricing : {"vasicek_based", "exact"}, default "vasicek_based"
        The model yields that are fitted. ``"vasicek_based"`` is the survey's approximation, which is exact
        for γ = 0 and otherwise worsens with maturity. ``"exact"`` continues from that estimate with the
        model's exact yields, which is slower.
    check : bool, default True
        If False, return as soon as the estimates are found and raise no `FitWarning`. The standard errors,
        ``exact_rmse_bp`` and the findings are then computed when first read. Use it to speed up loops.

    Returns
    -------
    CurveFit
        The fitted risk-neutral model, and the estimates with their uncertainty.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    See Also
    --------
    estimate_short_rate : The same without an observed short rate.
    fit_curves : Fit several factors, and take the volatility from the moves of the curves.

    Examples
    --------
    The example curves were made with β = −0.4, σ = 0.1 and γ = 0.5.

    >>> import shortrates as sr
    >>> curves, overnight = sr.read_curves("curves.csv"), sr.read_series("overnight.csv")
    >>> fit = sr.calibrate(curves, overnight, gamma=0.5, pricing="exact")
    >>> print(f"beta = {fit.model.beta:.2f}, sigma = {fit.model.sigma:.2f}")
    beta = -0.40, sigma = 0.10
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
    """Compute the objective of `calibrate` as a function of β, minimised over α and σ².

    Plot it to see how well the curves determine β, and whether there are several local minima. The yields
    are those of the ``vasicek_based`` approximation.

    Parameters
    ----------
    curves : pandas.DataFrame of shape (dates, maturities)
        Yields as decimals (0.03 is 3%), with a row for each date and a column for each maturity in years,
        as `read_curves` returns them. Missing quotes are NaN.
    short_rate : pandas.Series or array_like of shape (dates,)
        The observed short rate as a decimal, by date or for each row of ``curves``. It is used as it is,
        whatever ``quotes`` says.
    betas : float or array_like of shape (n,)
        The slopes β of the drift α + βr, per year. A negative β means mean reversion.
    gamma : float, default 0.5
        The power γ in the volatility σ r^γ.
    weights : str, callable or array_like, optional
        The weights w of the squared errors: ``"tau_squared"`` (the default, as in the survey), ``"tau"``,
        ``"equal"``, a function of the maturity, or an array with a weight for each maturity or each quote.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.

    Returns
    -------
    pandas.Series of shape (n,)
        The smallest weighted mean squared error F at each β.

    Examples
    --------
    >>> import shortrates as sr
    >>> curves, overnight = sr.read_curves("curves.csv"), sr.read_series("overnight.csv")
    >>> profile = sr.calibration_profile(curves, overnight, betas=[-0.8, -0.6, -0.4, -0.2])
    >>> float(profile.idxmin())
    -0.4
    """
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
