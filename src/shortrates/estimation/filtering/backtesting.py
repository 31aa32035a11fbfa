"""Forecasts out of sample, from fits to earlier data only."""

import warnings
from collections import defaultdict
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates import progress
from shortrates.data.periods import period, thinned
from shortrates.data.tenors import tenor_label
from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import forecasts as codes
from shortrates.estimation.core.findings import Finding, ranked
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.filtering.choices import BANDS, DRIFTS
from shortrates.estimation.filtering.fit import fit_curves
from shortrates.estimation.filtering.forecasts import labelled, listed_years
from shortrates.estimation.filtering.history import FEWEST_SPANS
from shortrates.estimation.filtering.result import TermStructureFit
from shortrates.estimation.filtering.sample import Sample, checked_curves
from shortrates.estimation.filtering.scoring import Trial
from shortrates.estimation.series.steps import as_dates
from shortrates.numerics.checks import choice, confidence_level, positive
from shortrates.reporting.paper import Style

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MONTH = 1 / 12


def backtest(
    curves: pd.DataFrame, horizons: ArrayLike = (1 / 12, 0.25, 1), maturities: ArrayLike | None = None, *,
    start: Any = None, refit_every: float | None = 1.0, level: float = 0.95, drift: str = "auto",
    bands: str = "auto", seed: int = 0, **options: Any,
) -> pd.DataFrame:  # fmt: skip
    """Test forecasts out of sample, against the random walk.

    A forecast is made from the last date of each month, with the quotes up to that date only, and is compared
    with the quotes that followed. The model is fitted by `fit_curves` to an expanding window. Between two
    fits its parameters stay fixed, while its factors and the past errors are updated.

    Parameters
    ----------
    curves : pandas.DataFrame of shape (dates, maturities)
        Yields as decimals, indexed by date, as for `fit_curves`.
    horizons : float or array_like of shape (h,), default 1, 3 and 12 months
        How far to forecast, in years.
    maturities : float or array_like of shape (m,), optional
        The quoted maturities to forecast, in years. By default all. The fits always use all.
    start : str, optional
        The year, month or day of the first forecast, such as ``"2012"`` or ``"1993-07"``. Earlier dates serve
        only for fitting. By default, the middle of the sample.
    refit_every : float or None, default 1
        The years between two fits. None fits once, to the dates up to the first forecast.
    level : float, default 0.95
        The probability that each band is meant to have.
    drift, bands : str, default "auto"
        The forecast to test, as in `forecast`. By default, the damped trend with historical bands.
    seed : int, default 0
        Seeds the simulation of a model that is not Gaussian.
    **options
        Passed to `fit_curves`: for example ``factors``, ``model`` or ``quotes``. ``every="1m"`` thins the
        curves for the forecasts and their outcomes too, which makes a long daily panel much faster.

    Returns
    -------
    pandas.DataFrame
        A row for each horizon and maturity that has an outcome, with errors of continuous zero yields in basis points:

        - ``forecasts``: how many have an outcome. All columns rest on these.
        - ``rmse_bp``, ``random_walk_rmse_bp``: the root mean square error of the forecast, and of the last quote.
        - ``coverage``: the share of outcomes within the band.
        - ``interval_score_bp``: the band's width, plus 2/(1 − level) times the distance to an outcome outside
          it, on average (Gneiting and Raftery, 2007). Lower is better.
        - ``plain_coverage``, ``plain_interval_score_bp``: the same for the plain historical band, which is the
          last quote ± a normal quantile times the root mean square of past changes over the horizon. They are
          NaN if some forecast had no such change before it.
        - ``model_rmse_bp``, ``model_coverage``, ``model_interval_score_bp``: the same for the model's own
          forecast, ``drift="fitted", bands="model"``. The options of the fit act on these.
        - ``bias_bp``, ``random_walk_bias_bp``, ``model_bias_bp``: the mean of forecast minus outcome.

        ``attrs`` holds ``drift``, ``bands``, ``level``, the ``findings``, and the dates of the ``origins``
        and the ``refits``.

    See Also
    --------
    plot_backtest : Draw the result.

    Notes
    -----
    Forecasts over several months overlap, so ten years hold only about ten independent errors at a horizon of
    one year. At a terminal, a bar counts the fits.

    Examples
    --------
    >>> import shortrates as sr
    >>> table = sr.backtest(sr.read_curves("domestic.csv"), horizons=1 / 12, maturities=2, factors=2)
    >>> list(table)[:5]
    ['forecasts', 'rmse_bp', 'random_walk_rmse_bp', 'coverage', 'interval_score_bp']
    """
    drift = "trend" if choice("drift", drift, DRIFTS) == "auto" else drift
    bands = "historical" if choice("bands", bands, BANDS) == "auto" else bands
    times = np.unique([positive("each horizon", time) for time in listed_years("horizons", horizons)])
    interval = np.inf if refit_every is None else positive("refit_every", refit_every)
    if np.ndim(options.get("step", 0)):
        raise ValueError("a backtest takes one number as the option step; leave it out to follow the dates")
    every = options.pop("every", None)
    curves = _dated("curves", curves, every)
    european = None if (given := options.pop("european", None)) is None else _dated("european", given, every)
    data = checked_curves(curves, european, options.get("quotes", "continuous"), options.get("step"))
    dates, sample = data.frame.index, data.sample
    trial = Trial(sample, times, _columns(sample, maturities), drift, bands, confidence_level(level), seed)
    origins = _origins(trial, dates, start)
    # Half a month of slack, since a year of business days is not exactly 252 of them.
    numbers = np.floor((trial.clock[origins] - trial.clock[origins[0]] + _MONTH / 2) / interval)
    blocks = np.split(origins, np.flatnonzero(np.diff(numbers)) + 1)

    forecasts, warned = [], defaultdict(list)
    with progress.shown("Backtest"):
        for block in progress.tracked(blocks):
            progress.describe(f"Backtest: fitting until {day_label(dates[block[0]])}")
            fit = _fitted_until(dates[block[0]], curves, european, options)
            for code in dict.fromkeys(each.code for each in ranked(fit.warnings)):
                warned[code].append(day_label(dates[block[0]]))
            with progress.hidden():
                forecasts.append(trial.forecasts(fit, block))
    of_input = [each for each in data.findings if each.severity != "note"]
    for finding in of_input:
        warnings.warn(finding, FitWarning, stacklevel=2)
    table = trial.scores(origins, np.concatenate(forecasts))
    notes = _refit_notes(warned, len(blocks), uses_model=drift == "fitted" or bands == "model")
    table = labelled(table, drift, bands, [*of_input, *notes])
    table.attrs.update(
        level=trial.level,
        origins=tuple(map(day_label, dates[origins])),
        refits=tuple(day_label(dates[block[0]]) for block in blocks),
    )
    return table


def _dated(name: str, curves: pd.DataFrame, every: str | None) -> pd.DataFrame:
    dates = as_dates(curves.index) if isinstance(curves, pd.DataFrame) else None
    if not isinstance(dates, pd.DatetimeIndex):
        raise ValueError(f"{name} must be a DataFrame with a date for each row, as read_curves returns it")
    return thinned(curves.set_axis(dates.tz_localize(None)).sort_index(kind="stable"), every)


def _columns(sample: Sample, maturities: ArrayLike | None) -> Any:
    quoted = sample.tau[sample.leg == 0]
    wanted = quoted if maturities is None else listed_years("maturities", maturities)
    columns = np.abs(wanted[:, None] - quoted).argmin(axis=1)
    if (unquoted := wanted[~np.isclose(wanted, quoted[columns], rtol=1e-3, atol=0)]).size:
        raise ValueError(
            f"the maturity {tenor_label(float(unquoted[0]))} is not quoted, so its forecasts cannot be checked; "
            f"choose from {', '.join(map(tenor_label, quoted.tolist()))}"
        )
    return np.unique(columns)


def _origins(trial: Trial, dates: pd.Index, start: Any) -> Any:
    """The rows that end a month from ``start`` on, and that have an outcome."""
    first = dates[len(dates) // 2] if start is None else period(start, None).first
    rows = np.flatnonzero(~dates.to_period("M").duplicated(keep="last") & (dates >= first))
    span = f"the curves run from {day_label(dates[0])} to {day_label(dates[-1])}"
    if rows.size and rows[0] < FEWEST_SPANS:
        raise ValueError(
            f"{span}, which leaves too few dates to fit before a forecast from {day_label(dates[rows[0]])}; begin "
            "the forecasts later"
        )
    scored = np.isfinite(trial.outcomes[rows])
    if (unscored := trial.times[~scored.any(axis=(0, 2))]).size:
        raise ValueError(
            f"no forecast from {day_label(first)} on has a quote {tenor_label(float(unscored[0]))} later: {span}, "
            f"in steps of {np.median(trial.sample.steps):.3g} years. Choose horizons that these dates hold, or "
            "begin the forecasts earlier"
        )
    return rows[scored.any(axis=(1, 2))]


def _fitted_until(
    last: pd.Timestamp, curves: pd.DataFrame, european: pd.DataFrame | None, options: dict[str, Any]
) -> TermStructureFit:
    second = None if european is None else european.loc[:last]
    try:
        with progress.hidden(), warnings.catch_warnings(action="ignore", category=FitWarning):
            return fit_curves(curves.loc[:last], european=second, **options)
    except ValueError as error:
        raise ValueError(f"in the fit to the curves until {day_label(last)}: {error}") from error


def _refit_notes(warned: dict[str, list[str]], fits: int, uses_model: bool) -> list[Finding]:
    counts = [
        f"{code} in {len(days)} of {fits} (the latest has data up to {days[-1]})"
        for code, days in warned.items()
    ]
    detail = f"the fits of the model had warnings: {'; '.join(counts)}"
    if not uses_model:
        detail += (
            ". They concern only the model's own forecast, since the tested forecast does not use the model"
        )
    return [codes.REFITS_WARNED(detail)] if counts else []


def plot_backtest(
    table: pd.DataFrame, path: str | PathLike[str] | None = None, *, style: str | PathLike[str] | None = None,
    **keys: Any,
) -> "Figure":  # fmt: skip
    """Plot a backtest: for each horizon, the RMSE, the coverage and the interval score by maturity.

    Parameters
    ----------
    table : pandas.DataFrame
        The result of `backtest`.
    path : str or path, optional
        A file to save the figure to, such as ``"backtest.pdf"``.
    style : str or path, optional
        A config file whose section ``figures`` sets the look.
    **keys
        Keys of that section, such as ``width``, as for the ``plot`` of a fit.

    Returns
    -------
    matplotlib.figure.Figure
        The figure.

    Examples
    --------
    >>> import shortrates as sr
    >>> figure = sr.plot_backtest(sr.backtest(sr.read_curves("domestic.csv"), 1 / 12, factors=2))
    """
    from shortrates.reporting.forecast_plots import backtest_figure

    if not isinstance(table, pd.DataFrame) or "random_walk_rmse_bp" not in table:
        raise ValueError(
            f"table must be the result of backtest, got a {type(table).__name__} without its columns"
        )
    return Style({**Style.read(style).figures, **keys}).draw(lambda: backtest_figure(table), path)
