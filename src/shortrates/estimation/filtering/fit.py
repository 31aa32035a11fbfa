"""Fit a model with unobserved factors to a history of yield curves."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from shortrates import progress
from shortrates.errors import AccuracyWarning, FitWarning
from shortrates.estimation.core import checks as shared_checks
from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.core.fits import announced
from shortrates.estimation.core.maximise import Optimum
from shortrates.estimation.filtering import checks, gaussian_search, intervals, judging, volatility
from shortrates.estimation.filtering.choices import PRICES_OF_RISK
from shortrates.estimation.filtering.gaussian_likelihood import GaussianLikelihood
from shortrates.estimation.filtering.general_search import fit_model, lowest_rate
from shortrates.estimation.filtering.likelihood import Likelihood
from shortrates.estimation.filtering.result import TermStructureFit
from shortrates.estimation.filtering.sample import LEGS, Curves, checked_curves
from shortrates.estimation.filtering.yield_maps import panel_yields
from shortrates.estimation.series.steps import as_dates
from shortrates.models.base import Model, as_state, is_gaussian
from shortrates.models.registry import named_start
from shortrates.numerics.checks import Array, choice
from shortrates.numerics.threads import one_thread


def fit_curves(
    curves: pd.DataFrame,
    model: Model | str | None = None,
    *,
    factors: int | None = None,
    price_of_risk: str = "constant",
    fixed: Fixed = (),
    european: pd.DataFrame | None = None,
    step: Any = None,
    quotes: str = "continuous",
    every: str | None = None,
    penalty: bool | None = None,
) -> TermStructureFit:
    """Fit a multi-factor model to a history of yield curves, by maximum likelihood.

    The model's factors are not observed. Each quote is taken as the model's yield at that day's factors,
    plus independent normal noise with standard deviation ``pricing_error``. A Kalman filter gives the
    likelihood and the factors (Duan and Simonato, 1999). The curves' shapes determine the
    risk-neutral drift, and their moves over time determine the volatilities and the real-world drift.
    No short rate is needed, and the default model needs no starting values. By default a penalty keeps
    that model's yields beyond the longest maturity, and its volatilities, close to the data.

    Parameters
    ----------
    curves : pandas.DataFrame of shape (dates, maturities)
        Yields as decimals (0.03 is 3%), with a row for each date and a column for each maturity in years,
        as `read_curves` returns them. Missing quotes are NaN. Dates may be unevenly spaced. There must be
        at least 3 dates, and more maturities than factors.
    model : Model or str, optional
        The model to fit, whose parameters are the starting values. A name such as ``"cir"`` or
        ``"my_models.py:ThreeHalves"`` starts from typical values, or from the defaults of the class.
        By default the model is `GaussianFactors`.
    factors : int, optional
        The number of Gaussian factors, from 1 to 5. By default factors are added for as long as they
        improve the fit, and a note explains the choice. Not allowed together with ``model``.
    price_of_risk : {"constant", "affine"}, default "constant"
        The market price of risk of the Gaussian factors. An affine one depends on the factors, which lets
        the term premium vary over time, but needs decades of data. Not allowed together with ``model``.
    fixed : sequence of str, or dict of str to float, optional
        Parameters of ``model`` that are not estimated, named as in ``model.parameter_values()``. A list
        holds them at their starting values, and a dict at the given ones.
    european : pandas.DataFrame, optional
        The European curves, if ``model`` is a convergence model. ``curves`` are then the domestic ones.
    step : float or array_like, optional
        The time between rows in years: one number, or one for each pair of consecutive rows. By default
        it follows from the dates. A step that contradicts the dates gets a warning.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.
    every : str, optional
        A period such as ``"1w"``, ``"1m"`` or ``"3m"``: fit only the last curve of each such calendar period.
        Use it for daily fixings such as Euribor, whose daily changes understate their volatility over a year.
        ``step`` is then the time between the curves that are kept.
    penalty : bool, optional
        Whether to penalise Gaussian factors whose yields beyond the longest maturity lie more than 1.5
        percentage points from the longest quote, or whose volatility at any maturity differs from the data's
        by a factor of more than 1.25. False gives the plain maximum of the likelihood. By default the penalty
        is used unless you give ``factors`` or ``model``. ``fit.method`` says which was maximised.

    Returns
    -------
    TermStructureFit
        The fitted model, its factors on each day, and the estimates with their uncertainty.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    See Also
    --------
    forecast : Forecast yields from the fit.
    calibrate, estimate_short_rate : The survey's least-squares estimators of one factor.

    Notes
    -----
    The likelihood is exact for Gaussian models. Other models get the quasi-likelihood of an iterated
    extended Kalman filter. At a terminal, a long fit shows its progress.

    Examples
    --------
    >>> import shortrates as sr
    >>> curves = sr.read_curves("domestic.csv")
    >>> fit = sr.fit_curves(curves, factors=2)
    >>> print(f"RMSE {fit.rmse_bp:.1f} bp; 1-year yield {sr.zero_yield(fit.model, 1, fit.state):.2%}")
    RMSE 0.2 bp; 1-year yield 1.98%
    """
    choice("price_of_risk", price_of_risk, PRICES_OF_RISK)
    if model is None and (len(tuple(fixed)) or european is not None):
        raise ValueError("fixed and european need a model to apply to; give one, with its starting values")
    if model is not None and (factors is not None or price_of_risk != "constant"):
        raise ValueError(
            "a model has its own factors and price of risk; give the model or those options, not both"
        )
    if penalty not in (None, True, False):
        raise ValueError(f"penalty must be True, False or None, got {penalty!r}")
    if model is not None and penalty:
        raise ValueError(
            "the penalty is for Gaussian factors, and a given model is fitted by plain maximum likelihood; leave "
            "out the option penalty or the option model"
        )
    penalised = factors is None if penalty is None else bool(penalty)
    if isinstance(model, str):
        given = fixed if isinstance(fixed, Mapping) else {}
        model, fixed = named_start(model, given, [fixed] if isinstance(fixed, str) else fixed)
    data = checked_curves(curves, european, quotes, step, every)
    if len(data.sample.tau) < 2:
        raise ValueError(
            "the curves have one maturity only, which cannot separate a factor from its price of risk; give two "
            "or more, or fit that rate as a time series with fit_series (the command fit-series)"
        )
    with progress.shown("Fitting"), one_thread(), warnings.catch_warnings():
        for category in (FitWarning, AccuracyWarning):  # of the models that the search passes through
            warnings.simplefilter("ignore", category)
        fit = (
            _gaussian_fit(data, factors, price_of_risk, penalised)
            if model is None
            else _general_fit(data, model, fixed)
        )
    return announced(fit)


def _general_fit(data: Curves, model: Model, fixed: Fixed) -> TermStructureFit:
    optimum, findings = fit_model(data, model, fixed)
    likelihood = optimum.objective
    if (floor := lowest_rate(likelihood.model(optimum.point))) < lowest_rate(likelihood.free.template):
        findings += checks.far_floor(floor, data.sample.quotes.min(), judging.gaussian_instead(data.sample))
    return _described(optimum, data, findings)


def _gaussian_fit(data: Curves, factors: int | None, price_of_risk: str, penalised: bool) -> TermStructureFit:
    if factors is None:
        optimum, candidates, reason = gaussian_search.choose_factors(data.sample, penalised)
        notes = [reason]
    else:
        optimum, candidates, notes = gaussian_search.fit_factors(data.sample, factors, penalised), None, []
    if price_of_risk == "affine":
        optimum = gaussian_search.with_affine_price_of_risk(optimum)
    return _described(optimum, data, notes, candidates)


def _described(
    optimum: Optimum[Likelihood],
    data: Curves,
    of_search: list[Finding],
    candidates: pd.DataFrame | None = None,
) -> TermStructureFit:
    likelihood, frame = optimum.objective, data.frame
    model, filtered = likelihood.model(optimum.point), likelihood.filtered(optimum.point)
    names = [variable.name for variable in model.variables]
    fitted = pd.DataFrame(panel_yields(model, data.sample, filtered.states), frame.index, frame.columns)
    residuals, rate = fitted - frame, model.short_rate(tuple(filtered.states.T))
    weights = _rate_slopes(model, filtered.states)
    persistence = intervals.persistence(residuals.to_numpy())
    spread = intervals.uncertainty(optimum, persistence)
    exact = is_gaussian(model) and is_gaussian(model.real_world())
    if isinstance(likelihood, GaussianLikelihood):
        method = f"Gaussian model of {likelihood.label}, {PRICES_OF_RISK[likelihood.affine]} price of risk"
        penalised = likelihood.penalty is not None
    else:
        method, penalised = f"{likelihood.label} model", False
    method += f", by the {'Kalman' if exact else 'iterated extended Kalman'} filter"
    method += " and penalised maximum likelihood" * penalised
    years, dated = float(data.sample.steps.sum()), isinstance(as_dates(frame.index), pd.DatetimeIndex)
    volatilities = volatility.compared(
        likelihood.posterior(optimum.point), likelihood.noise(optimum.point), fitted.to_numpy(), data
    )

    remedy = judging.closer_fit(optimum, residuals, most_tried=0 if candidates is None else len(candidates))
    own = frame[LEGS[0]] if frame.columns.nlevels > 1 else frame
    short_rate = pd.Series(rate, frame.index, name="short_rate")
    gap = shared_checks.short_rate_gap(rate, own, judging.nearer_short_rate(optimum))
    # A factor that leads the short rate astray also has the extreme price of risk.
    smaller = gap[0].remedy if gap else judging.smaller_model(optimum)
    findings = [
        *of_search,
        *judging.penalty_note(optimum),
        *data.findings,
        *judging.search_findings(optimum, spread.standard_errors),
        *checks.misfit(residuals, persistence, remedy, frame),
        *checks.stray_day(own, data.sample.steps),
        *checks.few_days(len(frame)),
        *shared_checks.not_reverting(
            model, "add longer maturities, or hold the speed with fixed at a value that reverts"
        ),
        *checks.runaway_extrapolation(
            model, as_state(filtered.states[-1]), own.columns.max(), judging.sounder_extrapolation(optimum)
        ),
        *gap,
        *volatility.mismatch(volatilities, years, dated, judging.nearer_volatility(optimum, remedy)),
        *checks.overfitted(model, filtered.states, years, len(optimum.point), smaller),
    ]
    if not isinstance(likelihood, GaussianLikelihood):
        findings += checks.far_long_run_rate(model, short_rate)
    elif likelihood.affine:
        findings += checks.few_years_for_premium(years)
    if model.real_world() == model:
        detail = "the model has no market price of risk, so prices and forecasts use the same drift"
        findings.append(codes.NO_PRICE_OF_RISK(detail))
    if persistence > intervals.PERSISTENT:
        detail = f"the pricing errors have an autocorrelation of {persistence:.2f}, and the intervals are widened for it"
        findings.append(codes.PERSISTENT_PRICING_ERRORS(detail))
    return TermStructureFit(
        method=method,
        model=model,
        parameters=spread.estimates,
        standard_errors=spread.standard_errors,
        uncertainty=intervals.METHOD,
        interval_rule=spread,
        objective=-optimum.value,
        log_likelihood=likelihood.log_likelihood(optimum.point),
        penalised=penalised,
        likelihood_is_exact=exact,
        fitted=fitted,
        residuals=residuals,
        states=pd.DataFrame(filtered.states, frame.index, names),
        smoothed_states=pd.DataFrame(filtered.smoothed, frame.index, names),
        state_covariance=filtered.covariances[-1].copy(),
        short_rate=short_rate,
        short_rate_error=pd.Series(np.sqrt(_squared(weights, filtered.covariances)), frame.index),
        years=years,
        _clock=np.append(0, data.sample.steps.cumsum()),
        _volatilities=volatilities[["model", "observed"]],
        candidates=candidates,
        **by_severity(findings),
    )


def _rate_slopes(model: Model, states: Array) -> Array:
    """Of the short rate along each variable, by day."""
    step = 1e-6
    rates = [model.short_rate(tuple((states + move).T)) for move in step * np.eye(states.shape[1])]
    return (np.array(rates) - model.short_rate(tuple(states.T))).T / step


def _squared(vectors: Array, matrices: Array) -> Array:
    return np.maximum(np.einsum("...i,...ij,...j->...", vectors, matrices, vectors), 0)
