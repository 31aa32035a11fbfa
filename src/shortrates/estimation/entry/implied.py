"""The entry date that one day's domestic and European curves imply.

The gap between the two curves does not depend on the European model. It falls with maturity as the spread is
expected to close, and like 1/τ beyond the date. So its shape gives the date, and its size today's spread.
"""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import scipy

from shortrates.data.quotes.conversion import zero_rates
from shortrates.data.spans import years_between
from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.entry import checks
from shortrates.estimation.entry.implied_result import ImpliedEntry as ImpliedEntry
from shortrates.estimation.entry.observations import check_gaps_alone, entry_date
from shortrates.models import bridge
from shortrates.numerics.checks import Array, confidence_level, number, positive
from shortrates.pricing.entry import correlation
from shortrates.pricing.entry.dates import NEVER, years_until
from shortrates.pricing.entry.model import EuroEntry

#: The dates searched, in years. Anything later is "never".
_GRID = np.geomspace(1 / 365, 200, 400)
#: No quote is taken to be more accurate than this.
_SMALLEST_ERROR = 0.5e-4
_FEWEST_MATURITIES, _DRAWS = 3, 999

#: Years until entry → the level and loading of the yield gaps on the short spread, each (date, maturity).
Shapes = Callable[[Array], tuple[Array, Array]]


def implied_entry(
    domestic: Any, european: Any = None, model: EuroEntry | None = None, *, speed: float | None = None,
    sigma: float | None = None, dates: Sequence[Any] | None = None, error: float | None = None,
    level: float = 0.95, quotes: str = "continuous",
) -> ImpliedEntry:  # fmt: skip
    """Infer the date of euro entry that the market expects, from one day's two yield curves.

    In the `EuroEntry` model, the gap between the domestic and the European yield falls with maturity τ as
    the spread closes, and decays like 1/τ beyond the entry date. So the shape of the gaps determines the
    date, and their size determines today's spread. Both are fitted by least squares. One day's curves can
    hardly distinguish a late date from a slow convergence, so the speed is an input.

    Parameters
    ----------
    domestic, european : pandas.Series or dict
        Yields as decimals by maturity in years, such as ``curves.iloc[-1]``. The European curve is
        interpolated to the domestic maturities, at least 3 of which must lie in its range. If the name of a
        Series is a date, the results also have calendar dates. Without ``european``, ``domestic`` holds the
        gaps: domestic less European continuous zero yields.
    model : EuroEntry, optional
        Supplies the spread's speed, volatility, correlation and price of risk, for example from
        `fit_euro_entry`. Its own entry date is ignored.
    speed : float, optional
        The speed k of the spread, which has no unit. By default that of ``model``, or 1.
    sigma : float, optional
        The volatility of the spread, as a decimal per square root of a year. By default that of ``model``,
        or 0.
    dates : sequence, optional
        Possible entry dates, each in years from today, as a calendar date, or ``"never"``. The result then
        has their risk-neutral probabilities. Give at least 2, and fewer than there are maturities.
    error : float, optional
        The standard deviation of the noise in a gap, as a decimal. By default it is estimated from the
        residuals, and taken as at least 0.5 bp.
    level : float, default 0.95
        The confidence level of the intervals.
    quotes : str, default "continuous"
        The quoting convention, as in `zero_rates`: for example ``"simple_act360"`` for Euribor, or
        ``"par_semiannual"`` for Treasury yields. The quotes are converted to continuous zero yields.

    Returns
    -------
    ImpliedEntry
        The best date with its confidence interval, and the probabilities of ``dates``.

    Warns
    -----
    FitWarning
        If the curves do not determine the date, or the RMSE of the gaps exceeds 10 bp.

    Examples
    --------
    >>> import shortrates as sr
    >>> european = {0.5: 0.03, 1: 0.03, 2: 0.03, 5: 0.03}
    >>> domestic = {0.5: 0.0475, 1: 0.045, 2: 0.04, 5: 0.034}
    >>> found = sr.implied_entry(domestic, european)
    >>> round(found.entry, 3), round(found.low, 2), round(found.high, 2)
    (2.0, 1.98, 2.03)
    """
    level = confidence_level(level)
    if model is not None and not isinstance(model, EuroEntry):
        raise ValueError(f"model must be an EuroEntry, such as that of fit_euro_entry; got {model!r}")
    speed = number("speed", getattr(model, "speed", 1) if speed is None else speed, 0)
    sigma = number("sigma", getattr(model, "sigma", 0) if sigma is None else sigma, 0)
    gap, today, findings = _gaps(domestic, european, quotes)
    tau, values = gap.index.to_numpy(dtype=float), gap.to_numpy()
    shapes = _shapes(tau, speed, sigma, model)
    best, least = _best_date(shapes, values)

    tail, spare = (1 + level) / 2, len(tau) - 2
    noise = np.sqrt(least / spare)
    reach = scipy.special.ndtri(tail) * (_SMALLEST_ERROR if error is None else positive("error", error))
    reach = max(reach, scipy.special.stdtrit(spare, tail) * noise * (error is None))
    low, high = _interval(lambda years: _squares(shapes, values, years)[0] - least - reach**2, best)
    _, spread, fitted = _squares(shapes, values, best)
    found = ImpliedEntry(
        entry=best, low=low, high=high, level=level, spread=float(spread[0]), today=today,
        gaps=pd.DataFrame({"market": values, "model": fitted[0]}, gap.index),
    )  # fmt: skip
    if dates is not None:
        found = _with_probabilities(found, shapes, _years(dates, today, len(tau)), error)
    others = [_best_date(_shapes(tau, each, sigma, model), values)[0] for each in (speed / 2, 2 * speed)]
    assumed = codes.SPEED_ASSUMED(
        f"the speed is assumed to be {speed:.3g}. At half that speed the date is {found._label(others[0])}, and at "
        f"twice that speed {found._label(others[1])}. Premia for credit and liquidity make the date look later"
    )
    findings += checks.undetermined_date(best, low, high, tau)
    findings += checks.gaps_missed(found.rmse_bp, has_dates=dates is not None)
    found = replace(found, **by_severity([*findings, assumed]))
    for message in found.warnings:
        warnings.warn(message, FitWarning, stacklevel=2)
    return found


def _curve(name: str, curve: Any, quotes: str) -> pd.Series:
    if isinstance(curve, pd.DataFrame) and len(curve) == 1:
        curve = curve.iloc[0]
    if not isinstance(curve, pd.Series | dict):
        raise ValueError(
            f"{name} must be one day's yields, as a Series or dict by maturity, such as curves.iloc[-1]; "
            f"got a {type(curve).__name__}"
        )
    return zero_rates(pd.Series(curve), quotes, name=name).dropna().sort_index()


def _gaps(domestic: Any, european: Any, quotes: str) -> tuple[pd.Series, pd.Timestamp | None, list[Finding]]:
    if european is None:
        check_gaps_alone(quotes)
    home = _curve("domestic", domestic, quotes)
    abroad = 0 * home if european is None else _curve("european", european, quotes)
    days = {curve.name for curve in (home, abroad) if isinstance(curve.name, pd.Timestamp)}
    if len(days) > 1:
        raise ValueError(
            f"the curves are of different days, {' and '.join(map(day_label, sorted(days)))}; take one"
        )
    within = home[(home.index >= abroad.index.min()) & (home.index <= abroad.index.max())]
    if len(within) < _FEWEST_MATURITIES or len(abroad) < _FEWEST_MATURITIES:
        raise ValueError(
            f"the gaps between the curves cover {min(len(within), len(abroad))} maturities, and a date with its "
            f"uncertainty needs {_FEWEST_MATURITIES}; give more maturities"
        )
    base = scipy.interpolate.PchipInterpolator(abroad.index.to_numpy(dtype=float), abroad.to_numpy())(
        within.index
    )
    detail = f"left out {len(home) - len(within)} domestic maturities outside the range of the European curve"
    findings = [codes.MATURITIES_LEFT_OUT(detail)] if len(within) < len(home) else []
    return (within - base).rename_axis("maturity"), days.pop() if days else None, findings


def _shapes(tau: Array, speed: float, sigma: float, model: EuroEntry | None) -> Shapes:
    tau, risk = np.maximum(tau, 1e-9), getattr(model, "market_price_of_risk", 0.0)

    def shapes(years: Array) -> tuple[Array, Array]:
        left = np.reshape(years, (-1, 1))
        level = bridge.log_price(speed, sigma, risk, left, tau, 0)
        if model is not None and model.correlations.any() and correlation.gaussian_part(model.european):
            level += correlation.gaussian_term(model.european, sigma * model.correlations, speed, left, tau)
        return -level / tau, bridge.loading(speed, left, tau) / tau

    return shapes


def _squares(shapes: Shapes, gaps: Array, years: Any) -> tuple[Array, Array, Array]:
    """For each date: the squared misfit at the best spread, that spread, and the model's gaps."""
    level, loading = shapes(years)
    spread = np.vecdot(loading, gaps - level) / np.vecdot(loading, loading)
    fitted = level + loading * spread[:, None]
    return np.sum((fitted - gaps) ** 2, axis=1), spread, fitted


def _best_date(shapes: Shapes, gaps: Array) -> tuple[float, float]:
    squares = _squares(shapes, gaps, np.append(_GRID, np.inf))[0]
    # Dates before the shortest maturity all fit alike. The latest of them needs the least spread.
    best = int(np.flatnonzero(squares <= squares.min() * (1 + 1e-9) + 1e-24)[-1])
    if best >= len(_GRID) - 1:
        return np.inf, float(squares[-1])
    found = scipy.optimize.minimize_scalar(
        lambda years: _squares(shapes, gaps, years)[0][0], bounds=_GRID[[max(best - 1, 0), best + 1]],
        options={"xatol": 1e-10},
    )  # fmt: skip
    return float(found.x), float(found.fun)


def _interval(excess: Callable[[Any], Array], best: float) -> tuple[float, float]:
    """The first and last date at which ``excess`` is not positive."""
    years = np.union1d(_GRID, [best, np.inf])
    first, last = np.flatnonzero(excess(years) <= 0)[[0, -1]]

    def crossing(i: int) -> float:
        if np.isinf(years[i + 1]):
            return float(years[i])
        return scipy.optimize.brentq(lambda x: excess(x)[0], years[i], years[i + 1])

    return crossing(first - 1) if first else 0.0, crossing(last) if last < len(years) - 1 else np.inf


def _years(dates: Sequence[Any], today: pd.Timestamp | None, maturities: int) -> Array:
    def years(date: Any) -> float:
        if isinstance(date, int | float | np.number) or str(date).lower() == NEVER:
            return years_until(date)
        if today is None:
            raise ValueError(f"the curves have no day, so give the date {date} in years from today")
        if entry_date(date) <= today:
            raise ValueError(f"the date {date} is not after the day of the curves, {day_label(today)}")
        return years_between(today, entry_date(date))

    found = np.unique([years(date) for date in ([dates] if np.ndim(dates) == 0 else dates)])
    if not 2 <= len(found) < maturities:
        raise ValueError(
            f"{maturities} maturities give the probabilities of 2 to {maturities - 1} dates; got {dates!r}"
        )
    return found


def _with_probabilities(
    found: ImpliedEntry, shapes: Shapes, years: Array, error: float | None
) -> ImpliedEntry:
    """Prices are linear in the probabilities. Their intervals come from refits to the model's gaps plus noise."""
    (level, loading), market = shapes(years), found.gaps["market"].to_numpy()
    tau = np.maximum(found.gaps.index.to_numpy(dtype=float), 1e-9)

    def on_simplex(misses: Array) -> Array:
        """The probabilities whose mixture of these columns is smallest. The last row only sets their scale."""
        rows = np.vstack([1e4 * misses, np.ones(len(years))])
        weights = scipy.optimize.nnls(rows, np.eye(len(rows))[-1])[0]
        return weights / weights.sum()

    def misses_at(spread: float) -> Array:
        return (-np.expm1(tau * (market - level - loading * spread)) / tau).T

    def squares(spread: float) -> float:
        misses = misses_at(spread)
        return float(np.sum((misses @ on_simplex(misses)) ** 2))

    sizes = np.vecdot(loading, market - level) / (np.vecdot(loading, loading) + 1e-300)
    grid = np.linspace(sizes.min() - 1e-3, sizes.max() + 1e-3, 201)
    best = int(np.clip(np.argmin([squares(each) for each in grid]), 1, len(grid) - 2))
    spread = scipy.optimize.minimize_scalar(
        squares, bounds=grid[[best - 1, best + 1]], options={"xatol": 1e-12}
    ).x
    misses = misses_at(spread)
    chances, spare = on_simplex(misses), len(tau) - len(years)
    residual, along, generator = misses @ chances, chances @ loading, np.random.default_rng(0)
    noise = np.full(_DRAWS, error or _SMALLEST_ERROR)
    if error is None:  # the size of the noise is itself uncertain
        noise = np.maximum(noise, np.sqrt(residual @ residual / generator.chisquare(spare, _DRAWS)))
    free_spread = np.eye(len(tau)) - np.outer(along, along) / (along @ along)
    shifts = residual + noise[:, None] * generator.standard_normal((_DRAWS, len(tau)))
    draws = [on_simplex(free_spread @ (misses - shift[:, None])) for shift in shifts]
    low, high = np.quantile(draws, [(1 - found.level) / 2, (1 + found.level) / 2], axis=0)
    table = pd.DataFrame({"probability": chances, "low": low, "high": high}, pd.Index(years, name="entry"))
    gaps = found.gaps.assign(model=market - np.log1p(-tau * residual) / tau)
    return replace(found, probabilities=table, spread=float(spread), gaps=gaps)
