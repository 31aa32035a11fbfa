"""The probability of euro entry through time, from a panel of gaps."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from shortrates import progress
from shortrates.data.tenors import tenor_label
from shortrates.estimation.core import checks as shared
from shortrates.estimation.core.codes import odds as codes
from shortrates.estimation.core.codes.entry import APART_AFTER_ENTRY
from shortrates.estimation.core.covariance import inverse_curvature
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.core.fits import announced, day_label
from shortrates.estimation.entry import checks, observations, odds_profile
from shortrates.estimation.entry.checks import as_fixed
from shortrates.estimation.entry.gaps import GapPanel, observe_gaps
from shortrates.estimation.entry.odds_result import EntryOdds
from shortrates.estimation.entry.odds_stability import sample_dependence
from shortrates.models.base import Model
from shortrates.numerics.checks import Array, number, positive
from shortrates.pricing.entry.dates import NEVER
from shortrates.pricing.entry.model import EuroEntry

_BOUNDS = {"speed": (0, np.inf), "outside_speed": (0, np.inf), "outside_level": (-1, 1), "sigma": (0, 1)}
#: The work doubles with each date.
_MOST_DATES = 4
#: The thresholds of the findings, which `codes.odds` states.
_SHORT_SHARE, _WIDE_BAND, _SWAY = 0.25, 0.5, 0.1
_UNCERTAINTY = (
    "from the curvature of the likelihood, allowing for autocorrelated residuals; profile intervals"
)


def fit_entry_odds(
    domestic: pd.DataFrame, european: pd.DataFrame | None = None, *, entry: Any,
    fixed: Mapping[str, float] | None = None, level: float = 0.95, quotes: str = "continuous",
    model: Model | None = None, factors: int | None = None, step: float | None = None,
) -> EntryOdds:  # fmt: skip
    """Estimate the market's probability of euro entry on each date of a history of yield curves.

    Each date's gaps between the domestic and the European yields are those of a mixture. Either the country
    enters, and the short spread s is pulled to zero by that day: ds = −k s/(T − t) dt + σ dw. Or it stays out,
    and the spread reverts to a level of its own: ds = κ(L − s) dt + σ dw. The spread and the probabilities are
    free on each date, and k, κ and L are common to all dates. They are fitted by least squares, with a weak
    prior for L. σ comes from the monthly changes of the spread.

    Parameters
    ----------
    domestic : pandas.DataFrame of shape (dates, maturities)
        Domestic yields as decimals, with maturities in years as columns. Without ``european``, the gaps:
        domestic less European continuous zero yields. The longest maturity should reach beyond ``entry``.
    european : pandas.DataFrame of shape (dates, maturities), optional
        European yields. Their maturities may differ from the domestic ones.
    entry : str, pandas.Timestamp or float, or a list of up to 4
        The candidate dates of entry, such as ``"1999-01-01"``. Staying out is always a further outcome. For
        data without dates, give years after the last row.
    fixed : dict of str to float, optional
        Parameters that are not estimated, with their values: ``speed`` (k), ``outside_speed`` (κ),
        ``outside_level`` (L) or ``sigma``.
    level : float, default 0.95
        The confidence level of the band around the probabilities, from 0.5 to 0.99.
    quotes : str, default "continuous"
        The quoting convention of two panels, as in `zero_rates`. Gaps alone cannot be converted.
    model : Model, optional
        With two panels, the European model for `fit_curves`. By default, Gaussian factors.
    factors : int, optional
        With two panels, the number of those factors. By default the fit chooses.
    step : float, optional
        The years between rows, for data without dates.

    Returns
    -------
    EntryOdds
        The risk-neutral probabilities by date with their bands, and the model on the last date.

    Warns
    -----
    FitWarning
        If the curves are too short or too close together to tell the outcomes apart, if they are fitted badly,
        or if the probability depends on the sample by more than its band allows.

    See Also
    --------
    implied_entry : The date of entry from one day's curves.
    fit_euro_entry : A spread that closes on a date that is certain.

    Examples
    --------
    >>> import shortrates as sr
    >>> odds = sr.fit_entry_odds(sr.read_curves("gaps.csv"), entry="2024-01-01")
    >>> odds.probability.loc["2022-04-06"].round(1).to_dict()
    {'estimate': 0.6, 'low': 0.5, 'high': 0.6}
    """
    level, held = number("level", level, 0.5, 0.99), _held(fixed)
    for name, curves in {
        "domestic": domestic,
        "european": domestic if european is None else european,
    }.items():
        if not isinstance(curves, pd.DataFrame):
            raise ValueError(
                f"{name} must be a DataFrame of dates by maturities, got a {type(curves).__name__}; for one "
                "day's curves use implied_entry"
            )
    if european is None:
        observations.check_gaps_alone(quotes, model=model, factors=factors)
    dates = _candidates(entry, isinstance(observations.dated("domestic", domestic).index, pd.DatetimeIndex))
    with progress.shown("Fitting"):
        data = observe_gaps(domestic, european, dates[-1], quotes, step, model=model, factors=factors)
        return announced(_fit(data, dates, held, level))


def _held(fixed: Mapping[str, float] | None) -> dict[str, float]:
    if fixed and not isinstance(fixed, Mapping):
        raise ValueError(f'fixed must give each value, as in fixed={{"outside_level": 0.03}}; got {fixed!r}')
    if unknown := [name for name in fixed or () if name not in _BOUNDS]:
        raise ValueError(f"fixed names {unknown[0]!r}, but the model has {', '.join(_BOUNDS)}")
    return {name: number(name, value, *_BOUNDS[name]) for name, value in (fixed or {}).items()}


def _candidates(entry: Any, has_dates: bool) -> list[Any]:
    """In order, and without "never"."""
    if isinstance(entry, Mapping):
        raise ValueError(f"entry takes dates without probabilities, which the fit estimates; got {entry!r}")
    given = [each for each in ([entry] if np.ndim(entry) == 0 else entry) if str(each).lower() != NEVER]
    if not 1 <= len(given) <= _MOST_DATES:
        raise ValueError(f'entry must hold 1 to {_MOST_DATES} dates such as "1999-01-01", got {entry!r}')
    if has_dates:
        return sorted(set(map(observations.entry_date, given)))
    return sorted(
        {positive("entry, in years after the last row of data without dates,", each) for each in given}
    )


def years_to(dates: list[Any], index: pd.Index, to_last: Array | float = 0.0) -> Array:
    """(date, outcome): the years until each candidate date, or 0 once it has passed, and infinity for staying out.

    Rows without dates need their years ``to_last`` of the candidates.
    """
    if isinstance(index, pd.DatetimeIndex):
        observations.before_entry(index, dates[0])  # raises if no date lies before it
        years = [(date - index) / observations.YEAR for date in dates]
    else:
        years = [to_last - dates[-1] + date for date in dates]
    return np.maximum(np.column_stack([*years, np.full(len(index), np.inf)]), 0)


def _fit(data: GapPanel, dates: list[Any], held: dict[str, float], level: float) -> EntryOdds:
    gaps, tau, left = (
        data.gaps,
        data.gaps.columns.to_numpy(dtype=float),
        years_to(dates, data.gaps.index, data.left),
    )
    likelihood = odds_profile.likelihood_of(gaps.to_numpy(), tau, left, held)
    if len(tau) < len(dates) + 2 or likelihood.spare < len(gaps) / 2:
        raise ValueError(
            f"the spread and the probabilities of {len(dates) + 1} outcomes need at least {len(dates) + 2} maturities "
            f"on most dates, but the curves have {gaps.count(axis=1).median():g}; give more maturities"
            + ", or fewer entry dates"
            * (len(dates) > 1)
        )
    search = odds_profile.search(likelihood, data.steps, "sigma" not in held)
    profile = odds_profile.profile(search.maxima)
    likelihood, point = profile.best.objective, profile.best.point
    p, spread = likelihood.parameters(point), likelihood.solution(point).unknowns[:, 0]

    covariance, flat = inverse_curvature(likelihood.curvature(point), 1e-12)
    slopes = np.where(likelihood.coordinates.in_logs, [p[name] for name in likelihood.free], 1)
    sizes = np.where(flat, np.inf, slopes * np.sqrt(np.diag(covariance)))
    errors = dict(zip(likelihood.free, sizes.tolist(), strict=True))
    errors |= {} if "sigma" in held else {"sigma": float(search.sigma_error)}

    band = profile.band(level)
    low, high = band if level == 0.95 else profile.band(0.95)
    ends = np.stack([np.clip(profile.stations[0].probabilities, 0, 1), *band], axis=-1)
    names = ["estimate", "low", "high"]
    outcomes = pd.MultiIndex.from_product([[*map(day_label, dates), NEVER], names], names=["entry", None])
    probability = pd.DataFrame(ends[:, -1], gaps.index, names)
    fitted = pd.DataFrame(likelihood.fitted(point), gaps.index, gaps.columns)
    part = data.european
    model = EuroEntry(european=part.model, entry=list(zip(left[-1], ends[-1, :-1, 0], strict=True)), **p)
    rate = spread + part.model.short_rate(tuple(part.states.T))

    # A country that is still outside after a candidate date is one of the outcomes.
    findings = [each for each in data.findings if each.code != APART_AFTER_ENTRY.name]
    findings += [
        *shared.not_converged(profile.best.converged, checks.HOLD_OR_EXTEND),
        *_undetermined(probability, left, tau),
        *sample_dependence(profile.best, data.steps, probability, (low[:, -1], high[:, -1])),
        *_weak_level(profile, level),
        *checks.gaps_missed(1e4 * float(np.sqrt(np.nanmean((fitted - gaps) ** 2))), has_dates=True),
        *checks.bounds_reached(np.array(likelihood.free)[likelihood.at_bounds(point)].tolist(), p),
        *shared.few_independent_errors(np.array([search.degrees_of_freedom])),
        codes.RISK_NEUTRAL_ODDS(
            "the probabilities are risk-neutral, and any premium for credit or liquidity lowers them"
        ),
        *part.findings,
    ]
    return EntryOdds(
        method="odds of euro entry, by least squares on the gaps", model=model, entry=tuple(dates), level=level,
        parameters={name: p[name] for name in errors}, standard_errors=errors, uncertainty=_UNCERTAINTY,
        interval_rule=profile.intervals, objective=-profile.best.value, probability=probability,
        probabilities=pd.DataFrame(ends[:, :-1].reshape(len(gaps), -1), gaps.index, outcomes),
        gaps=gaps, fitted=fitted, residuals=fitted - gaps, spread=pd.Series(spread, gaps.index, name="spread"),
        short_rate=pd.Series(rate, gaps.index, name="short_rate"), european_fit=part.fit,
        states=pd.DataFrame(np.column_stack([rate, part.states]), gaps.index, [x.name for x in model.variables]),
        **by_severity(findings),
    )  # fmt: skip


def _undetermined(probability: pd.DataFrame, left: Array, tau: Array) -> list[Finding]:
    width = float((probability["high"] - probability["low"]).median())
    short = np.where(left > 0, left, np.inf).min(axis=1) > tau.max()
    if short.mean() > _SHORT_SHARE:
        detail = (
            f"on {short.mean():.0%} of the dates even the longest maturity, {tenor_label(tau.max())}, ends before "
            "entry, so the curves are too short to tell entry from a spread that narrows for other reasons"
        )
        remedy = f"give maturities of {np.ceil(left[0, 0]):g} years or more, such as swap rates"
        if np.count_nonzero(~short) >= observations.FEWEST_DATES:
            remedy += f", or start the data on {day_label(probability.index[np.flatnonzero(~short)[0]])}"
        return [codes.CURVES_TOO_SHORT(detail, remedy)]
    detail = f"the band of the probability has a median width of {width:.2f}, so the gaps hardly tell the outcomes apart"
    remedy = codes.ODDS_UNDETERMINED.remedy
    if (
        left[0, 0] > (1 - _SHORT_SHARE) * tau.max()
    ):  # earlier dates alone would soon make the curves too short
        remedy = remedy.replace(
            "give earlier", f"give maturities beyond {tenor_label(tau.max())} and earlier"
        )
    return [codes.ODDS_UNDETERMINED(detail, remedy)] if width > _WIDE_BAND else []


def _weak_level(profile: odds_profile.Profile, level: float) -> list[Finding]:
    likelihood, sway = profile.best.objective, float(profile.sway(level).max())
    if "outside_level" not in likelihood.free or sway <= _SWAY:
        return []
    low, high = profile.intervals(level)["outside_level"]
    detail = (
        f"the level of the spread outside the euro lies between {low:.1%} and {high:.1%}, and parameters that fit "
        f"about as well move the probability by up to {sway:.2f}. The band allows for this"
    )
    estimate = likelihood.parameters(profile.best.point)["outside_level"]
    remedy = (
        "if you know the level, for example from the years before convergence, hold it with "
        f"{as_fixed({'outside_level': estimate}, digits=2)} and your value in place of this estimate"
    )
    return [codes.WEAK_OUTSIDE_LEVEL(detail, remedy)]
