"""A common risk-free rate and a credit spread for each country (after Šesták).

A country's short rate is r + s, with r and s independent Vasicek factors. Its yield is then the sum
of their Vasicek yields.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from shortrates.data.tenors import tenor_label
from shortrates.estimation.core import checks, persistence
from shortrates.estimation.core.codes.curves import CURVES_LEFT_OUT, MIXED_FREQUENCIES, RISK_FREE_UNDETERMINED
from shortrates.estimation.core.covariance import (
    StudentIntervals,
    delta_method,
    inverse_information,
    noise_errors,
)
from shortrates.estimation.core.findings import Finding, by_severity, ranked
from shortrates.estimation.core.fits import announced, day_label
from shortrates.estimation.core.panel import Panel, Weights, make_panel
from shortrates.estimation.credit.over_curve import (
    COMMON,
    FLAT_SPREAD,
    MATURITIES_FOR_DYNAMICS,
    level_notes,
    spreads_over_curve,
)
from shortrates.estimation.credit.result import SpreadFit
from shortrates.estimation.curves import remedies
from shortrates.estimation.curves.legs import OneFactorLeg
from shortrates.estimation.curves.profiles import LatentRateProfile
from shortrates.estimation.curves.refinement import yield_slopes
from shortrates.estimation.curves.search import Span, speed_grid
from shortrates.estimation.curves.volatility import imprecise_volatility, is_sampling_error, negative_variance
from shortrates.models.ckls import CKLS
from shortrates.numerics.checks import Array, choice

_NO_VOLATILITY = 1e-6
_WIDEST_RATE_ERROR = 0.0025


class _JointProblem:
    """All quotes side by side. The factors are the common one, then each country's spread."""

    def __init__(self, panels: dict[str, Panel], reference: str) -> None:
        self.dates = panels[reference].curves.index
        self.quotes = pd.concat({name: p.curves.reindex(self.dates) for name, p in panels.items()}, axis=1)
        weights = [
            pd.DataFrame(p.weights, p.curves.index).reindex(self.dates).fillna(0) for p in panels.values()
        ]
        self.root = np.sqrt(np.hstack(weights) / self.quotes.count().sum())
        self.yields = self.quotes.fillna(0).to_numpy()
        country, tau = (self.quotes.columns.get_level_values(level).to_numpy() for level in (0, 1))
        self.leg = OneFactorLeg(tau.astype(float), 1, 0.0)
        self.masks = {COMMON: np.ones(len(tau))} | {
            name: 1.0 * (country == name) for name in panels if name != reference
        }
        self.dynamic = [
            name
            for name, mask in self.masks.items()
            if name == COMMON or mask.sum() >= MATURITIES_FOR_DYNAMICS
        ]

    def by_factor(self, vector: Array) -> dict[str, Array]:
        """(α, β, σ²) of each factor. Zeros make a spread flat across maturities."""
        flat = {name: np.zeros(3) for name in self.masks}
        return flat | dict(zip(self.dynamic, vector.reshape(-1, 3), strict=True))

    def solve(self, vector: Array) -> tuple[Span, Array, Array]:
        """The span of each day's loadings, the best factors (factor, day), and the yields."""
        curves = {name: self.leg.curves(values) for name, values in self.by_factor(vector).items()}
        loadings = np.array([mask * curves[name].rate for name, mask in self.masks.items()])
        level = sum(mask * curves[name](np.zeros(1)) for name, mask in self.masks.items())
        span = Span([self.root * loading for loading in loadings])
        factors = np.array(span.solve(self.root * (self.yields - level))[0])
        return span, factors, level + factors.T @ loadings

    def residuals(self, vector: Array) -> Array:
        return self.root * (self.solve(vector)[2] - self.yields)

    def slopes(self, vector: Array) -> tuple[Span, Array]:
        """The derivatives of the weighted yields in the parameters, with the factors held still."""
        (span, factors, _), values = self.solve(vector), self.by_factor(vector)
        paths = dict(zip(self.masks, factors, strict=True))
        blocks = [
            self.masks[name] * yield_slopes(self.leg, values[name], paths[name]) for name in self.dynamic
        ]
        return span, self.root * np.concatenate(blocks)

    def jacobian(self, vector: Array) -> Array:
        span, slopes = self.slopes(vector)
        return span.residual(slopes)


def estimate_spreads(
    curves: Mapping[str, pd.DataFrame],
    reference: str | None = None,
    *,
    weights: Weights = None,
    quotes: str | Mapping[str, str] = "continuous",
    beta_bounds: tuple[float, float] | None = None,
    risk_free: str = "joint",
    factors: int | None = None,
    step: Any = None,
) -> SpreadFit:
    """Estimate a common risk-free short rate and each country's credit spread from yield curves.

    A country's short rate is r + s, where r is the risk-free rate and s is an independent Vasicek factor
    with drift α + βs and volatility σ (Šesták's model, as the survey describes it). Yields determine only
    the sum r + s, so one reference country is given a spread of zero.

    Parameters
    ----------
    curves : dict of str to pandas.DataFrame
        The curves of two or more countries, each of shape (dates, maturities), with yields as decimals and
        maturities in years. With fewer than four maturities a country's α, β and σ are not identified. They
        are then set to 0, which makes its spread the same at every maturity.
    reference : str, optional
        The country without a spread. By default, the one with the lowest mean yield at the maturity that
        most countries share. Only its dates are used.
    weights : str, callable or array_like, optional
        The weights w of the squared errors: ``"tau_squared"`` (the default, as in the survey), ``"tau"``,
        ``"equal"``, a function of the maturity, or an array with a weight for each maturity or each quote.
        With ``risk_free="fit_curves"`` they apply to the spreads only, and cannot be an array.
    quotes : str or dict of str to str, default "continuous"
        The quoting convention, as in `zero_rates`: one for all, or one by country. Countries that a dict
        leaves out are ``"continuous"``.
    beta_bounds : tuple of two floats, optional
        The range in which each β is searched, per year. The default runs from −30 to the smaller of 5 and 10/τ,
        where τ is the longest maturity. An upper bound below 0 imposes mean reversion.
    risk_free : {"joint", "fit_curves"}, default "joint"
        ``"joint"`` takes r as one Vasicek factor, and fits all curves at once by least squares, as in the
        survey. One factor seldom fits real curves, and a warning says if r is then poorly determined.
        ``"fit_curves"`` first fits Gaussian factors to the reference alone, and then fits each spread to the
        country's yields in excess of that model's.
    factors : int, optional
        With ``risk_free="fit_curves"``, the number of risk-free factors. By default the fit chooses.
    step : float, optional
        With ``risk_free="fit_curves"``, the time between rows in years. By default it follows from the dates.

    Returns
    -------
    SpreadFit
        The risk-free rate and the spreads on each date, and their models.

    Warns
    -----
    FitWarning
        For each finding that makes a part of the fit unreliable.

    Examples
    --------
    >>> import shortrates as sr
    >>> curves = {"euro": sr.read_curves("curves.csv"), "home": sr.read_curves("domestic.csv")[[3]]}
    >>> fit = sr.estimate_spreads(curves, reference="euro", risk_free="fit_curves", factors=1)
    >>> print(f"{fit.spreads['home'].iloc[0]:.1%}")
    0.7%
    """
    if not isinstance(curves, Mapping) or len(curves) < 2:
        raise ValueError("curves must map two or more countries to their DataFrames of dates by maturities")
    if choice("risk_free", risk_free, ("joint", "fit_curves")) == "joint" and (factors, step) != (None, None):
        raise ValueError(
            'factors and step belong to risk_free="fit_curves"; the joint fit has one common factor'
        )
    conventions = dict(quotes) if isinstance(quotes, Mapping) else dict.fromkeys(curves, quotes)
    if unknown := [name for name in conventions if name not in curves]:
        raise ValueError(
            f"quotes names {unknown[0]!r}, but the curves are those of {', '.join(map(str, curves))}"
        )
    conventions = dict.fromkeys(curves, "continuous") | conventions
    panels = {
        name: make_panel(
            frame.dropna(axis=1, how="all") if isinstance(frame, pd.DataFrame) else frame,
            weights,
            conventions[name],
            name,
        )
        for name, frame in curves.items()
    }
    reference = _lowest(panels) if reference is None else reference
    if reference not in panels:
        raise ValueError(f"reference must be one of {', '.join(map(str, panels))}; got {reference!r}")
    _require_free_names([name for name in panels if name != reference], panels[reference].curves.index.name)
    findings = [each for panel in panels.values() for each in ranked(panel.warnings, panel.notes)]
    for name, panel in panels.items():
        kept = panel.curves.index.isin(panels[reference].curves.index)
        if not kept.any():
            raise ValueError(f"{name} shares no date with {reference}; bring the curves to the same dates")
        findings += _unshared_dates(name, panel.curves.index, reference, panels[reference].curves.index)
        panels[name] = panel.select(kept)
    if risk_free == "fit_curves":
        if not (weights is None or isinstance(weights, str) or callable(weights)):
            raise ValueError('with risk_free="fit_curves", weights must be a name or a function of maturity')
        options = {"factors": factors, "step": step, "weights": weights, "beta_bounds": beta_bounds}
        fit = spreads_over_curve(curves, panels, conventions, reference, findings, **options)
        return announced(_naming_weights(fit, weights))

    problem = _JointProblem(panels, reference)
    grid = speed_grid("beta_bounds", beta_bounds, problem.leg.tau.max())
    start = _one_by_one(panels, reference, problem.dynamic[1:], grid)
    lower, upper = (
        np.tile(ends, len(problem.dynamic)) for ends in ([-np.inf, grid[0], 0], [np.inf, grid[-1], np.inf])
    )
    vector = start
    if np.linalg.norm(problem.residuals(start)) > 1e-15:  # an exact fit leaves the solver no direction
        with np.errstate(all="ignore"):
            found = least_squares(
                lambda x: problem.residuals(x).ravel(), start, lambda x: problem.jacobian(x).reshape(len(x), -1).T,
                (lower, upper), x_scale="jac", ftol=1e-12, xtol=1e-12, gtol=None, max_nfev=200,
            )  # fmt: skip
        vector = np.where(found.x - lower < 1e-12, lower, found.x)
        findings += checks.not_converged(found.status > 0, remedies.narrow_search("beta"))
    return announced(_naming_weights(_describe(problem, vector, reference, grid, findings), weights))


def _require_free_names(countries: list[str], dates: Any) -> None:
    """Each country with a spread names two columns of the fit's table, and a group of its parameters."""
    taken = {
        "risk_free",
        "risk_free_error",
        COMMON,
        dates or "index",
        *(f"{name}_error" for name in countries),
    }
    for name in countries:
        if name in taken:
            raise ValueError(
                f"a country with a spread cannot be called {name!r}, since the results use that name for something "
                "else; rename the country, or the file that gives it its name"
            )


def _undetermined_rate(error: pd.Series, misses: pd.DataFrame) -> list[Finding]:
    """``misses`` are the residuals of the reference's curves."""
    tau = misses.dropna(axis=1, how="all").columns.min()
    usual, missed = (float((values**2).mean() ** 0.5) for values in (error, misses[tau]))
    if usual == np.inf or max(usual, missed) <= _WIDEST_RATE_ERROR:  # an infinite error has its own finding
        return []
    detail = (
        f"the risk-free rate is poorly determined: its standard error is {1e4 * usual:.0f} bp, and the model's one "
        f"factor misses the reference's {tenor_label(tau)} yield by {1e4 * missed:.0f} bp (RMSE)"
    )
    return [RISK_FREE_UNDETERMINED(detail)]


def _naming_weights(fit: SpreadFit, weights: Weights) -> SpreadFit:
    """The command `spreads` has other default weights, so the summary says which were used."""
    name = "tau_squared" if weights is None else weights if isinstance(weights, str) else "the given"
    return replace(fit, method=f"{fit.method}, with {name} weights")


def _lowest(panels: dict[str, Panel]) -> str:
    means = pd.DataFrame({name: panel.curves.mean() for name, panel in panels.items()}).sort_index()
    return means.loc[means.count(axis=1).idxmax()].idxmin()


def _one_by_one(panels: dict[str, Panel], reference: str, dynamic: list[str], grid: Array) -> Array:
    """A start for the joint fit: the reference alone, then what it leaves of each other country's curves."""

    def best(panel: Panel) -> tuple[Array, Array]:
        leg = OneFactorLeg(panel.tau, len(panel.curves), 0.0)
        return LatentRateProfile(leg, panel, free_variance=False).best(grid)

    common, rate = best(panels[reference])
    vector, path = [common], pd.Series(rate, panels[reference].curves.index)
    for name in dynamic:
        panel = panels[name]
        risk_free = OneFactorLeg(panel.tau, 1, 0.0).curves(common)(path[panel.curves.index].to_numpy())
        vector.append(best(Panel(panel.curves - risk_free, panel.weights))[0])
    return np.concatenate(vector)


def _describe(
    problem: _JointProblem, vector: Array, reference: str, grid: Array, findings: list[Finding]
) -> SpreadFit:
    (_, factors, fitted), (span, slopes) = problem.solve(vector), problem.slopes(vector)
    residuals, lengths = problem.residuals(vector), np.linalg.norm(slopes.reshape(len(vector), -1), axis=1)
    jacobian = span.residual(slopes)
    inverse, unidentified = inverse_information(jacobian.reshape(len(vector), -1).T, lengths)
    unidentified |= len(problem.dates) <= len(vector) + 1
    influence, misses = (
        np.tensordot(inverse, jacobian, 1) * problem.root,
        (problem.yields - fitted) * (problem.root > 0),
    )
    spread, covariance = noise_errors(influence, misses, factors.T)
    spread.values[unidentified] = np.inf
    models = {
        name: CKLS(alpha=alpha, beta=beta, sigma=np.sqrt(variance), gamma=0)
        for name, (alpha, beta, variance) in problem.by_factor(vector).items()
    }
    parameters = {
        f"{key} ({name})": getattr(models[name], key) for name in problem.dynamic for key in problem.leg.names
    }
    names = tuple(parameters)
    rule = StudentIntervals(names, vector, spread, squared=names[2::3])
    errors = rule.standard_errors()
    # One Gauss–Newton step gives the estimates without their bounds.
    unbounded = vector + np.tensordot(influence, misses, 2)
    runs_away = [
        each.about(str(name))
        for name in problem.dynamic
        for each in checks.not_reverting(models[name], remedies.impose_reversion("beta"))
    ]
    findings += runs_away  # the model is then wrong, and its standard errors excuse nothing
    for index, name in enumerate(problem.dynamic):
        slope, sigma = 3 * index + 1, 3 * index + 2
        other_model = 'use risk_free="fit_curves"' if name == COMMON else FLAT_SPREAD
        # Wider bounds that end in a slope above 0 would bring back the advice to impose reversion.
        remedy = other_model if runs_away or unbounded[slope] >= 0 else "widen beta_bounds"
        findings += checks.on_bounds(parameters, {names[slope]: (grid[0], grid[-1])}, remedy=remedy)
        if parameters[names[sigma]] >= _NO_VOLATILITY:
            continue
        by_chance = is_sampling_error(
            unbounded[sigma], spread.values[sigma], spread.degrees_of_freedom[sigma]
        )
        if by_chance and not runs_away:
            findings.append(imprecise_volatility(names[sigma], 0, errors[names[sigma]]))
        else:
            # Such curves bend upwards, and the default's penalty on far yields would keep a fit from following them.
            remedy = f"{other_model}, and set factors=2" if name == COMMON else other_model
            findings.append(negative_variance(names[sigma], remedy))

    # A factor inherits the parameters' error and that of each quote. A spread can absorb a quote's whole
    # error and leave no residual, so all quotes are given the pooled residual variance.
    response = np.array(span.solve(slopes)[0])
    spare = max(np.count_nonzero(problem.root) - np.count_nonzero(factors) - len(vector), 1)
    noise = np.sum(misses**2) / spare
    gains = np.array(span.solve(np.eye(fitted.shape[1])[:, None] * problem.root)[0])
    variances = delta_method(response.swapaxes(0, 1), covariance) + noise * np.sum(gains**2, axis=1)
    quoted = np.array([problem.root @ mask > 0 for mask in problem.masks.values()])
    paths, path_errors = (
        pd.DataFrame(np.where(quoted, values, np.nan).T, problem.dates, list(problem.masks))
        for values in (factors, np.sqrt(variances) + (np.inf if unidentified.any() else 0))
    )
    assumed = [str(name) for name in problem.masks if name not in problem.dynamic]
    findings += [
        *checks.unidentified(errors, remedies.MORE_DATA),
        *checks.weakly_identified(parameters, errors),
        *level_notes(reference, assumed),
        *_undetermined_rate(path_errors[COMMON], (fitted - problem.quotes)[[reference]].droplevel(0, axis=1)),
    ]
    return SpreadFit(
        method="common factor and credit spreads",
        parameters=parameters,
        standard_errors=errors,
        uncertainty=persistence.METHOD,
        interval_rule=rule,
        objective=float(np.sum(residuals**2)),
        residuals=fitted - problem.quotes,
        **by_severity(findings),
        risk_free=paths.pop(COMMON).rename("risk_free"),
        spreads=paths,
        rate_errors=path_errors.rename(columns={COMMON: "risk_free"}),
        model=models.pop(COMMON),
        spread_models=models,
        reference=reference,
    )


def _unshared_dates(name: str, dates: pd.Index, reference: str, its_dates: pd.Index) -> list[Finding]:
    kept, findings = dates.isin(its_dates), []
    monthly = [_is_monthly(each) for each in (dates, its_dates)]
    if monthly[0] != monthly[1] and min(len(dates), len(its_dates)) > 1:
        rare, frequent = (name, reference) if monthly[0] else (reference, name)
        detail = (
            f"{rare} has at most one date a month and {frequent} has more, so each of the former's quotes is "
            "compared with a single day's. If they are monthly means, the spread is distorted"
        )
        findings.append(MIXED_FREQUENCIES(detail))
    if not kept.all():
        first, last = map(day_label, dates[kept][[0, -1]])
        detail = f"left out {np.count_nonzero(~kept)} dates of {name} that {reference} lacks"
        findings.append(CURVES_LEFT_OUT(f"{detail}; the shared dates run from {first} to {last}"))
    return findings


def _is_monthly(dates: pd.Index) -> bool:
    return isinstance(dates, pd.DatetimeIndex) and (12 * dates.year + dates.month).is_unique
