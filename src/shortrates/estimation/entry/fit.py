"""`EuroEntry` from two series or two panels of curves."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from shortrates import progress
from shortrates.estimation.core.checks import unidentified
from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.core.findings import Finding, by_severity, ranked
from shortrates.estimation.core.fits import announced
from shortrates.estimation.entry import checks, observations
from shortrates.estimation.entry.choices import USUAL_VALUES
from shortrates.estimation.entry.european import EuropeanPart, absent, from_series
from shortrates.estimation.entry.gaps import GapPanel, observe_gaps
from shortrates.estimation.entry.likelihood import METHOD, ErrorLikelihood, Intervals
from shortrates.estimation.entry.observations import LEGS
from shortrates.estimation.entry.results import EuroEntryFit
from shortrates.estimation.entry.spikes import screened, screened_panel
from shortrates.estimation.entry.spread_panel import SpreadPanel
from shortrates.estimation.entry.spread_series import SpreadSeries, quoted_spread
from shortrates.estimation.filtering.checks import misfit
from shortrates.estimation.filtering.intervals import persistence
from shortrates.models.base import Model, require_model
from shortrates.models.ckls import Vasicek
from shortrates.numerics.checks import Array, number
from shortrates.pricing.entry.correlation import gaussian_part, gaussian_term
from shortrates.pricing.entry.model import EuroEntry

#: The spread's parameters with their bounds.
_OWN = {
    "speed": (0, np.inf),
    "sigma": (0, np.inf),
    "rho": (-1, 1),
    "market_price_of_risk": (-np.inf, np.inf),
    "pricing_error": (0, np.inf),
}


def fit_euro_entry(
    domestic: pd.Series | pd.DataFrame, european: pd.Series | pd.DataFrame | None = None, entry: Any = None,
    model: Model | None = None, *, fixed: Fixed = (), maturity: float = 0.0, averaged: bool = False,
    quotes: str = "continuous", step: Any = None, factors: int | None = None, robust: bool = False,
) -> EuroEntryFit:  # fmt: skip
    """Fit a model in which the domestic rate meets the European one on a known date of euro entry.

    The model is `EuroEntry`. The domestic short rate is the European one plus a spread s, which follows
    ds = −k s/(T − t) dt + σ dw until the entry date T and is zero afterwards. With ``speed`` k = 1 this is
    the Brownian bridge of Ajevskis and Vītola (2010). The European model is fitted first, and then the
    spread, each by maximum likelihood. ``rho`` is the correlation between the shocks of the two fits.

    Two time series give the real-world model. Two panels of curves also give the market price of risk,
    and so a model for pricing.

    Parameters
    ----------
    domestic, european : pandas.Series or pandas.DataFrame
        Two series of rates by date, or two panels of shape (dates, maturities) whose columns are years.
        Rates are decimals. The fit uses the dates before ``entry`` that both have, and needs at least 10.
        Without ``european``, ``domestic`` holds the gaps between the two. The model's European rate is then
        zero, so that its yields are gaps, and ``rho`` is 0.
    entry : str, pandas.Timestamp or float
        The first day with the euro, such as ``"2009-01-01"``. For data without dates, the number of years
        after the last row.
    model : Model, optional
        The European model with its starting values, or a `EuroEntry` that contains it. The default is
        `Vasicek` for series, and the Gaussian factors of `fit_curves` for panels.
    fixed : sequence of str, or dict of str to float, optional
        Parameters that are not estimated: ``speed``, ``sigma``, ``rho``, ``market_price_of_risk``,
        ``pricing_error``, or those of the European model (whose volatility is ``european_sigma``). A name
        without a value is held at its value in ``model``, or else ``speed`` at 1 and ``rho`` and
        ``market_price_of_risk`` at 0.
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
        it follows from the dates. A step that contradicts the dates gets a warning. Panels take one number only.
    factors : int, optional
        For panels, the number of Gaussian factors of the European model. By default the fit chooses.
    robust : bool, default False
        Whether to leave out runs of spikes, as in a currency crisis. A note names their dates. Otherwise they
        are fitted, with the warning ``spikes``. In panels they are sought at the shortest maturity.

    Returns
    -------
    EuroEntryFit
        Time 0 of its model is the last date that was used.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    See Also
    --------
    fit_entry_odds : Estimate the probability of an entry that is in doubt.
    implied_entry : Infer the entry date from one day's curves.
    fit_convergence_series : A model without an entry date.

    Examples
    --------
    >>> import shortrates as sr
    >>> domestic, european = sr.read_curves("domestic.csv"), sr.read_curves("curves.csv")
    >>> fit = sr.fit_euro_entry(domestic[0.25], european[0.25], entry="2024-01-01", maturity=0.25)
    >>> list(fit.parameters)
    ['speed', 'sigma', 'pricing_error', 'rho', 'kappa', 'theta', 'european_sigma']
    >>> print(f"{fit.model.years_to_entry:.1f} years to entry")
    2.0 years to entry
    """
    if entry is None:
        raise ValueError(
            'entry must be a date, as in entry="2009-01-01"; without one, use fit_convergence_series'
        )
    if isinstance(entry, Mapping | pd.Series):
        raise ValueError(
            "a fit takes one entry date; give the likeliest, and then all to the fit's with_entry"
        )
    form = model.european if isinstance(model, EuroEntry) else None if model is None else require_model(model)
    own, inner = _split(fixed, model, form)
    if european is None:
        observations.check_gaps_alone(quotes, model=model, factors=factors, fixed=inner or own.get("rho"))
        own["rho"] = 0.0
    given = [domestic] if european is None else [domestic, european]
    are_panels = [isinstance(data, pd.DataFrame) and data.shape[1] > 1 for data in given]
    if not any(are_panels):
        if factors is not None:
            raise ValueError("factors needs two panels of curves; one European series shows one factor")
        data = observations.observe(
            domestic, european, entry, maturity, averaged, quotes, step, alone=european is None
        )
        data = screened(data, robust)
        part = (
            absent(len(data.frame))
            if european is None
            else from_series(data, form, inner, data.steps if robust else step)
        )
        return announced(_fit_series(data, entry, part, own))
    if isinstance(european, pd.Series) or not (isinstance(domestic, pd.DataFrame) and are_panels[-1]):
        raise ValueError(
            "give two series, or two panels of curves; to take one maturity of a panel, use curves[0.25]"
        )
    if maturity or averaged:
        raise ValueError("maturity and averaged describe two series; panels have their maturities as columns")
    with progress.shown("Fitting"):
        panel = observe_gaps(
            domestic, european, entry, quotes, step, model=form, fixed=inner, factors=factors
        )
        return announced(_fit_panels(screened_panel(panel, robust), entry, own))


def _split(
    fixed: Fixed, model: Model | None, form: Model | None
) -> tuple[dict[str, float], dict[str, float]]:
    """The values held for the spread, and for the European model under its own names."""
    inner = {} if form is None else form.parameter_values()
    if not isinstance(fixed, Mapping):
        names = [fixed] if isinstance(fixed, str) else list(fixed)
        known = USUAL_VALUES | {_outer_name(name): value for name, value in inner.items()}
        known |= model.parameter_values() if isinstance(model, EuroEntry) else {}
        if unknown := [name for name in names if name not in known]:
            raise ValueError(
                f"fixed names {unknown[0]!r}, but only {', '.join(known)} have a value to be held at; "
                'give one, as in fixed={"sigma": 0.01}'
            )
        fixed = {name: known[name] for name in names}
    allowed = {
        _outer_name(name): name for name in inner or Vasicek(kappa=1, theta=0, sigma=1).parameter_values()
    }
    if unknown := [name for name in fixed if name not in _OWN and name not in allowed]:
        raise ValueError(f"fixed names {unknown[0]!r}, but the model has {', '.join([*_OWN, *allowed])}")
    own = {name: number(name, value, *_OWN[name]) for name, value in fixed.items() if name in _OWN}
    return own, {allowed[name]: value for name, value in fixed.items() if name not in _OWN}


def _outer_name(name: str) -> str:
    return f"european_{name}" if name in _OWN else name


def _correlation(first: Array, second: Array) -> float:
    return float(np.clip(first @ second / np.sqrt((first @ first) * (second @ second)), -0.999, 0.999))


def _model(part: EuropeanPart, p: Mapping[str, float], left: float) -> EuroEntry:
    own = {name: value for name, value in p.items() if name != "pricing_error"}
    return EuroEntry(european=part.model, entry=left, **own)


def _fit_series(
    data: observations.Observations, entry: Any, part: EuropeanPart, own: dict[str, float]
) -> EuroEntryFit:
    likelihood, index = SpreadSeries(data, own), data.frame.index
    point, findings = likelihood.maximum()
    p = likelihood.parameters(point)
    shocks = likelihood.terms(p)[0][:, 0]
    p["rho"] = own["rho"] if "rho" in own else _correlation(shocks, part.shocks)
    findings += checks.jumps(pd.DataFrame({"spread": shocks, "european": part.shocks}, index[1:]))
    findings += checks.unexplained_spread(p["pricing_error"])
    short_spread, left = likelihood.short_spread(p), data.last_left + data.window / 2
    if left < data.maturity:
        findings += checks.magnified_spread(short_spread[-1], data.spread.iloc[-1], data.maturity)
    source = "two series" if part.shocks.any() else "a series of gaps"
    fit = _assembled(
        _model(part, p, left), part, likelihood, point, index, short_spread,
        "rho" not in own, [*data.findings, *findings], method=f"euro entry from {source}",
        entry=entry, residuals=pd.Series(-likelihood.law(p).errors, index[1:], name="spread"), spread=data.spread,
        quoted_maturity=data.maturity, years=float(data.steps.sum()), has_price_of_risk=False,
    )  # fmt: skip
    return replace(fit, **by_severity([*fit.findings, *checks.leaves_band(fit.spread, fit.band(0.99))]))


def _fit_panels(data: GapPanel, entry: Any, own: dict[str, float]) -> EuroEntryFit:
    home, gaps, part, left = data.domestic, data.gaps, data.european, data.left
    index, tau, findings = home.index, home.columns.to_numpy(dtype=float), list(data.findings)
    if gaussian_part(part.model) is None:
        if own.get("rho"):
            raise ValueError(
                "panels are fitted with a correlation only over a Gaussian European model; fix rho at 0"
            )
        own = own | {"rho": 0.0}
        detail = (
            "rho is held at 0, because it can be estimated from panels only over a Gaussian European model"
        )
        findings.append(codes.CORRELATION_HELD(detail))
    likelihood, point, p, correlated, not_converged = _spread_from_gaps(gaps.to_numpy(), tau, left, part, own)
    short_spread = likelihood.posterior(p).filtered[0][:, 0]
    level, loading = quoted_spread(p, left[:, None], tau)
    fitted = pd.DataFrame(
        data.base + level + correlated + loading * short_spread[:, None], index, home.columns
    )
    residuals = fitted - home
    remedy = (
        "correct the entry date, or leave out the maturities that carry a credit premium. If entry was in doubt, "
        "use fit_entry_odds"
    )
    findings += ranked([*not_converged, *misfit(residuals, persistence(residuals.to_numpy()), remedy)])
    source = "a panel of gaps" if part.fit is None else "two panels"
    return _assembled(
        _model(part, p, left[-1]), part, likelihood, point, index, short_spread, "rho" not in own, findings,
        method=f"euro entry from {source}, by the Kalman filter", entry=entry,
        residuals=pd.concat([residuals, data.misses], axis=1, keys=LEGS), spread=gaps.iloc[:, 0].rename("spread"),
        fitted=pd.concat([fitted, data.abroad + data.misses], axis=1, keys=LEGS), quoted_maturity=float(tau[0]),
        years=float(data.steps.sum()), has_price_of_risk=True,
    )  # fmt: skip


def _spread_from_gaps(
    gaps: Array, tau: Array, left: Array, part: EuropeanPart, own: dict[str, float]
) -> tuple[SpreadPanel, Array, dict[str, float], Array, list[Finding]]:
    """The correlation moves yields by a basis point or so. A first fit gives that term, and a second takes it off."""
    likelihood = SpreadPanel(gaps, tau, left, own)
    point, findings = likelihood.maximum()
    p = likelihood.parameters(point)
    posterior = likelihood.posterior(p)
    spread = posterior.filtered[0]
    shocks = (spread - posterior.dynamics.expected(spread))[1:, 0] / posterior.dynamics.root[1:, 0, 0]
    rho, correlated = own["rho"] if "rho" in own else _correlation(shocks, part.shocks), np.zeros(gaps.shape)
    if rho:
        pull = p["sigma"] * _model(part, p | {"rho": rho}, left[-1]).correlations
        correlated = -gaussian_term(part.model, pull, p["speed"], left[:, None], tau) / tau
        likelihood = SpreadPanel(gaps - correlated, tau, left, own)
        point, findings = likelihood.maximum([point])
    return likelihood, point, likelihood.parameters(point) | {"rho": rho}, correlated, findings


def _assembled(
    model: EuroEntry, part: EuropeanPart, likelihood: ErrorLikelihood, point: Array, index: pd.Index,
    short_spread: Array, rho_is_free: bool, findings: list[Finding], *, entry: Any, **fields: Any,
) -> EuroEntryFit:  # fmt: skip
    # The pricing errors of curves persist, and those of one series are in its likelihood.
    errors = likelihood.standard_errors(point, int(np.sqrt(len(index))) * isinstance(likelihood, SpreadPanel))
    p = likelihood.parameters(point) | {"rho": model.parameter_values()["rho"]}
    if "pricing_error" in errors and isinstance(
        likelihood, SpreadSeries
    ):  # its square was estimated, and may be 0
        noise, error = p["pricing_error"], errors["pricing_error"]
        errors["pricing_error"] = likelihood.noise_error(noise, error)
    errors |= {"rho": (1 - p["rho"] ** 2) / np.sqrt(len(index) - 3)} if rho_is_free else {}
    estimates = {name: p[name] for name in errors}
    findings = [
        *findings,
        *checks.bounds_reached(likelihood.on_bounds(point), p),
        *unidentified(errors, checks.HOLD_OR_EXTEND),
        *part.findings,
    ]
    outer = {inner: _outer_name(name) for name, inner in part.rule_names.items()}
    rate = short_spread + part.model.short_rate(tuple(part.states.T))
    return EuroEntryFit(
        model=model,
        entry=observations.entry_date(entry) if isinstance(index, pd.DatetimeIndex) else float(entry),
        parameters=estimates | {_outer_name(name): value for name, value in part.parameters.items()},
        standard_errors=errors | {_outer_name(name): value for name, value in part.standard_errors.items()},
        uncertainty=METHOD,
        interval_rule=Intervals(
            p, errors, len(index), model.parameter_roles(), part=part.rule, part_names=outer
        ),
        objective=-likelihood.value(point) - part.log_likelihood,
        log_likelihood=likelihood.value(point) + part.log_likelihood,
        pricing_error=p["pricing_error"],
        short_rate=pd.Series(rate, index, name="short_rate"),
        states=pd.DataFrame(
            np.column_stack([rate, part.states]), index, [each.name for each in model.variables]
        ),
        european_fit=part.fit,
        **by_severity(findings),
        **fields,
    )
