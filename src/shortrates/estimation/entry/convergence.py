"""The survey's convergence model from a domestic and a European time series."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.quotes.conversion import zero_rates
from shortrates.estimation.core.checks import short_rate_gap, unidentified, weakly_identified
from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.core.fits import announced
from shortrates.estimation.core.panel import require_nonnegative
from shortrates.estimation.entry import checks
from shortrates.estimation.entry.choices import FORMS
from shortrates.estimation.entry.divergence import divergence_test
from shortrates.estimation.entry.likelihood import METHOD, Intervals
from shortrates.estimation.entry.linear_rates import FASTEST, ROLES, SLOWEST, LinearRates, LongYields
from shortrates.estimation.entry.observations import (
    FEWEST_DATES,
    LEGS,
    Observations,
    by_period,
    checked_series,
    observe,
)
from shortrates.estimation.entry.results import ConvergenceSeriesFit
from shortrates.estimation.entry.spikes import screened
from shortrates.models.convergence import Convergence
from shortrates.models.roles import ROLE_BOUNDS
from shortrates.numerics.checks import Array, choice, count, number, positive

_TITLES = {"vasicek": "Corzo–Schwartz", "cir": "CIR-type convergence", "ckls": "CKLS-type convergence"}


def fit_convergence_series(
    domestic: pd.Series, european: pd.Series, form: str = "vasicek", *, entry: Any = None,
    fixed: Mapping[str, float] | None = None, maturity: float = 0.0, averaged: bool = False,
    quotes: str = "continuous", step: Any = None, long_yields: tuple[pd.Series, pd.Series] | None = None,
    long_maturity: float = 10.0, long_quotes: str = "par_annual", seed: int | None = 0, robust: bool = False,
) -> ConvergenceSeriesFit:  # fmt: skip
    """Fit the survey's convergence model to a domestic and a European time series.

    The domestic short rate reverts to the European one plus a/b, and the European one reverts to d
    (Corzo and Schwartz, 2000)::

        dr_d = (a + b(r_e − r_d)) dt + σ_d r_d^γ_d dw_d
        dr_e = c(d − r_e) dt + σ_e r_e^γ_e dw_e

    The shocks have correlation ρ. The estimator is maximum likelihood, which is exact for γ = 0 and
    otherwise a Gaussian approximation. The fit also tests a = 0, the hypothesis that no spread remains in
    the long run, with a wild bootstrap of 999 samples.

    Parameters
    ----------
    domestic, european : pandas.Series
        Rates by date, as decimals. The fit uses the dates that both have, and needs at least 10.
    form : {"vasicek", "cir", "ckls"}, default "vasicek"
        ``"vasicek"`` sets both γ to 0, ``"cir"`` sets them to 1/2, and ``"ckls"`` estimates them. The last
        two need positive rates.
    entry : str or pandas.Timestamp, optional
        The date of euro entry. Data from this date on are left out.
    fixed : dict of str to float, optional
        Parameters to hold at given values, such as ``{"a": 0}``. The names are ``a``, ``b``, ``c``, ``d``,
        ``sigma_d``, ``sigma_e``, ``gamma_d``, ``gamma_e`` and ``rho``, and with ``long_yields`` the prices of
        risk ``lambda_d`` and ``lambda_e``.
    maturity : float, default 0
        The maturity of the two series in years, such as 0.25 for 3-month rates. 0 means short rates.
    averaged : bool, default False
        Whether the series are averages over each period, such as monthly means. Averages move less than
        the rate itself, so ignoring this biases the volatilities downwards.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.
    step : float or array_like, optional
        The time between rows in years: one number, or one for each pair of consecutive rows. By default
        it follows from the dates. A step that contradicts the dates gets a warning.
    long_yields : tuple of two pandas.Series, optional
        A domestic and a European long-term yield by date. The two prices of risk are then chosen to match
        their means, and the fitted model is risk-neutral.
    long_maturity : float, default 10
        The maturity of ``long_yields`` in years.
    long_quotes : str, default "par_annual"
        The quoting convention of ``long_yields``.
    seed : int or None, default 0
        Seeds the bootstrap. None skips the test.
    robust : bool, default False
        Whether to leave out runs of spikes, as in a currency crisis. A note names their dates. Otherwise they
        are fitted, with the warning ``spikes``.

    Returns
    -------
    ConvergenceSeriesFit
        The fitted model, the estimates and the test.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    See Also
    --------
    fit_convergence : Fit the same model to yield curves.
    fit_euro_entry : A model whose spread closes on a known date.

    Examples
    --------
    >>> import shortrates as sr
    >>> domestic, european = sr.read_curves("domestic.csv"), sr.read_curves("curves.csv")
    >>> fit = sr.fit_convergence_series(domestic[0.25], european[0.25], maturity=0.25)
    >>> list(fit.parameters)
    ['a', 'b', 'sigma_d', 'c', 'd', 'sigma_e', 'rho']
    >>> fit.divergence_test.p_value > 0.05  # a = 0 is not rejected
    True
    """
    data = screened(observe(domestic, european, entry, maturity, averaged, quotes, step), robust)
    held = _held(choice("form", form, tuple(FORMS)), fixed or {}, long_yields is not None)
    for leg in LEGS:
        if held.get(f"gamma_{leg[0]}") != 0:
            _require_positive(leg, data.frame[leg])
    likelihood = LinearRates(data, held)
    point, findings = likelihood.maximum()
    test = None
    if seed is not None and "a" not in held:
        restricted = LinearRates(data, held | {"a": 0.0}, start=likelihood.parameters(point))
        optimum = restricted.maximum([LinearRates(data, held | {"a": 0.0}).start])[0]
        test = divergence_test(restricted, optimum, count("seed", seed, 0))
    if long_yields is not None:
        long = _long_yields(data, long_yields, positive("long_maturity", long_maturity), long_quotes)
        likelihood = LinearRates(data, held, start=likelihood.parameters(point), long=long)
        point, findings = likelihood.maximum()
    fit = _described(likelihood, point, f"{_TITLES[form]} model", findings)
    return announced(replace(fit, divergence_test=test))


def _held(form: str, fixed: Mapping[str, float], priced: bool) -> dict[str, float]:
    names = [name for name, role in ROLES.items() if priced or role != "price_of_risk"]
    if not isinstance(fixed, Mapping) or not set(fixed) <= set(names):
        raise ValueError(
            f'fixed must give values to some of {", ".join(names)}, as in {{"a": 0}}; got {fixed!r}'
        )
    gamma = FORMS[form]
    held = {} if gamma is None else {"gamma_d": gamma, "gamma_e": gamma}
    for name, value in fixed.items():
        limits = (SLOWEST, FASTEST) if ROLES[name] == "speed" else ROLE_BOUNDS[ROLES[name]]
        held[name] = number(name, value, *limits)
    return held


def _require_positive(name: str, rate: pd.Series) -> None:
    require_nonnegative(name, rate.to_numpy(), rate.index, "gamma")
    if not rate.all():
        raise ValueError(f"{name} is 0 on some dates, where σ·r^γ allows no move; use the vasicek form")


def _long_yields(data: Observations, given: Any, maturity: float, quotes: str) -> LongYields:
    if not isinstance(given, tuple | list) or len(given) != len(LEGS):
        raise ValueError("long_yields must be a pair of Series: the domestic yield and the European one")
    if maturity <= data.maturity:
        raise ValueError(f"long_maturity must exceed the maturity of the series, {data.maturity:g}")
    columns = []
    for leg, series in zip(LEGS, given, strict=True):
        name = f"the {leg} long yield"
        series = checked_series(name, series)
        series = (by_period(series) if data.window else series).reindex(data.frame.index)
        if series.count() < FEWEST_DATES:
            raise ValueError(f"{name} has {series.count()} of the series' dates, and needs {FEWEST_DATES}")
        columns.append(zero_rates(series.to_frame(maturity), quotes, name=name)[maturity].to_numpy())
    yields = np.column_stack(columns)
    dates = ~np.isnan(yields).any(axis=1)
    if dates.sum() < FEWEST_DATES:
        raise ValueError(f"the two long yields share {dates.sum()} dates, and need {FEWEST_DATES}")
    return LongYields(maturity, dates, yields[dates])


def _described(
    likelihood: LinearRates, point: Array, title: str, findings: list[Finding]
) -> ConvergenceSeriesFit:
    data, p = likelihood.data, likelihood.parameters(point)
    law, errors, index = likelihood.law(p), likelihood.standard_errors(point), data.frame.index
    shocks = likelihood.terms(p)[0][: len(index) - 1]
    model, estimates = Convergence.from_real_measure(**p), {name: p[name] for name in likelihood.free}
    exact = not (p["gamma_d"] or p["gamma_e"])
    intervals, european = Intervals(p, errors, len(index), ROLES, {"b": "a", "c": "d"}), data.frame[LEGS[1]]
    findings = [
        *data.findings,
        *findings,
        *checks.bounds_reached(likelihood.on_bounds(point), p),
        *unidentified(errors, checks.HOLD_OR_EXTEND),
        *weakly_identified(estimates, errors),
        *checks.jumps(pd.DataFrame(shocks, index[1:], LEGS)),
        *checks.leaves_domain(model, intervals(0.95)["a"][1] if "a" in errors else p["a"], european.mean()),
    ]
    has_spikes = any(each.code == codes.SPIKES.name for each in data.findings)
    remedy = codes.SPIKES.remedy if has_spikes else "give rates of a shorter maturity"
    findings += short_rate_gap(law.rates[:, 0], data.frame[LEGS[0]].to_frame(data.maturity), remedy)
    if "d" in errors:
        findings += checks.far_level("European rate", p["d"], european, "d", european.mean())
    if "a" in errors:
        findings += checks.far_level("spread", p["a"] / p["b"], data.spread, "a", 0)
    if likelihood.long is not None:
        findings += checks.long_yields_missed(likelihood.long_misses(p, law.rates))
        detail = (
            f"the prices of risk match the mean {likelihood.long.maturity:g}-year yields, including any credit premium. "
            "fit.model is risk-neutral, and fit.real_model gives real-world paths"
        )
        findings.append(codes.RISK_FROM_LONG_YIELDS(detail))
    states = pd.DataFrame(law.rates, index, ["r_d", "r_e"])
    return ConvergenceSeriesFit(
        method=f"{title}, by {'maximum' if exact else 'Gaussian quasi-maximum'} likelihood",
        model=model,
        real_model=Convergence.from_real_measure(**p | {"lambda_d": 0.0, "lambda_e": 0.0}),
        parameters=estimates,
        standard_errors=errors,
        uncertainty=METHOD,
        interval_rule=intervals,
        objective=-likelihood.value(point),
        log_likelihood=likelihood.value(point),
        residuals=pd.DataFrame(-law.errors @ law.loadings.T, index[1:], LEGS),
        short_rate=states["r_d"].rename("short_rate"),
        states=states,
        spread=data.spread,
        quoted_maturity=data.maturity,
        has_price_of_risk=likelihood.long is not None,
        quote_map=likelihood.yields(p, data.maturity),
        years=float(data.steps.sum()),
        **by_severity(findings),
    )
