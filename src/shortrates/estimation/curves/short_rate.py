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
    """Fit the CKLS model to yield curves by least squares, and estimate the short rate on each day.

    The weighted mean squared error F of `calibrate` is minimised over the daily short rates rᵢ as well as
    over α, β and σ. For γ = 0, F is quadratic in α, σ² and the rates, so only β needs a search (Halgašová,
    Stehlíková and Zíková). For γ > 0 the estimator has two steps (Mosný). The first treats each day's
    variance yᵢ = σ²rᵢ^(2γ) as a free parameter, and the second takes σ² as the median of yᵢ/rᵢ^(2γ).
    Time and memory grow linearly with the number of days.

    Parameters
    ----------
    curves : pandas.DataFrame of shape (dates, maturities)
        Yields as decimals (0.03 is 3%), with a row for each date and a column for each maturity in years,
        as `read_curves` returns them. Missing quotes are NaN.
    gamma : float, default 0
        The power γ in the volatility σ r^γ: 0 is the Vasicek model and 0.5 is Cox–Ingersoll–Ross. Negative
        quotes need γ = 0.
    weights : str, callable or array_like, optional
        The weights w of the squared errors: ``"tau_squared"`` (the default, as in the survey), ``"tau"``,
        ``"equal"``, a function of the maturity, or an array with a weight for each maturity or each quote.
        If all quotes are equally noisy, use ``"equal"``: other weights then bias the estimates.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.
    beta_bounds : tuple of two floats, optional
        The range in which β is searched, per year. The default runs from −30 to the smaller of 5 and 10/τ,
        where τ is the longest maturity. An upper bound below 0 imposes mean reversion.
    refine : bool, default True
        For γ > 0, whether to minimise F itself, starting from the two-step estimate. False gives the
        survey's estimator, and cannot be combined with ``pricing="exact"``.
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
        Its ``short_rate`` holds the estimated rates, and ``short_rate_error`` their standard errors.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    Examples
    --------
    The curves alone recover the overnight rate to within 2 bp.

    >>> import shortrates as sr
    >>> curves, overnight = sr.read_curves("curves.csv"), sr.read_series("overnight.csv")
    >>> fit = sr.estimate_short_rate(curves, gamma=0.5, pricing="exact")
    >>> print((fit.short_rate - overnight).abs().max() < 0.0002)
    True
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
