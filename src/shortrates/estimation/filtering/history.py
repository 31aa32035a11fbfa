"""Forecasts from the quotes alone: a damped trend, with bands from its past errors.

The trend is that of an ARIMA(1,1,0) model of each maturity. docs/reference/curve-fit-details.md has the formulas, and
says on which data the constants were chosen.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
import scipy

from shortrates.numerics.checks import Array

_MONTH = 1 / 12
#: In years. Past errors are measured at one time step and at these horizons, and interpolated between them.
_HORIZONS = (1 / 52, _MONTH, 2 * _MONTH, 0.25, 0.5, 1, 2, 5, 10, 20)
#: A maturity's quotes must span so many horizons for its errors to count, and so many lags for its trend.
FEWEST_SPANS, _FEWEST_LAGS = 4, 12
_HIGHEST_PERSISTENCE = 0.9
#: For the next lag, the weight of the recent variance beside that of the whole sample. And its half-life in lags.
_RECENT_WEIGHT, _HALF_LIFE = 0.5, 3.0
#: How far a date may lie from the end of a horizon, as a share of that horizon.
_SLACK = 0.25


def rows_apart(clock: Array, years: float) -> Any:
    """For each row, the row that lies ``years`` later (earlier if negative), or −1 if there is none."""
    wanted = clock + years
    rows = np.interp(wanted, clock, np.arange(len(clock))).round().astype(int)
    edge = np.median(np.diff(clock)) / 2
    inside = (wanted > clock[0] - edge) & (wanted < clock[-1] + edge)
    return np.where(inside & (np.abs(clock[rows] - wanted) <= _SLACK * abs(years)), rows, -1)


def at_rows(values: Array, rows: Any) -> Array:
    """NaN for the row −1."""
    return np.where(rows[:, None] >= 0, values[rows], np.nan)


def across(tau: Array, known: Array, values: Array) -> Array:
    """Linear in the maturity between the finite values, and constant beyond them. Zero if there are none."""
    finite = np.isfinite(values)
    return np.interp(tau, known[finite], values[finite]) if finite.any() else np.zeros(len(tau))


def _ratio(top: Array, bottom: Array) -> Array:
    return np.divide(top, bottom, out=np.full(np.shape(top), np.nan), where=bottom > 0)


def _mean_square(errors: Array, weights: Array) -> Array:
    present = np.isfinite(errors)
    return _ratio(weights @ np.where(present, errors, 0) ** 2, weights @ present)


def _gain(persistence: Array, lags: float) -> Array:
    """φ + φ² + … over so many lags: the multiple of the last change that is still to come."""
    return persistence * (1 - persistence**lags) / (1 - persistence)


def _growth(persistence: Array, lags: Array | float) -> Array:
    """Proportional to the variance of the error of an ARIMA(1,1,0) forecast."""
    squares = persistence**2 * (1 - persistence ** (2 * lags)) / (1 - persistence**2)
    return lags - 2 * persistence * (1 - persistence**lags) / (1 - persistence) + squares


def _recent_weight(lags: Array) -> Array:
    """On average over so many lags. The next lag's variance is a GARCH(1,1) forecast, so its excess over the
    long-run variance shrinks by the factor α + β with each further lag."""
    beta = 0.5 ** (1 / _HALF_LIFE)
    fading, lags = beta + _RECENT_WEIGHT * (1 - beta), np.maximum(lags, 1)
    return _RECENT_WEIGHT * (1 - fading**lags) / ((1 - fading) * lags)


def _degrees_of_freedom(span: float, horizon: Array, step: float) -> Array:
    """Of the mean square of a random walk's overlapping changes (Lo and MacKinlay, 1988)."""
    return span / horizon * 3 / (2 + (step / horizon) ** 2)


def _persistence(changes: Array, before: Array, overlap: float) -> Array:
    """The slope of each change on the one before, less its robust standard error. Weak evidence gives zero."""
    paired = np.isfinite(changes * before)
    x, y = np.where(paired, before, 0), np.where(paired, changes, 0)
    squares = np.sum(x * x, axis=0)
    slope = _ratio(np.sum(x * y, axis=0), squares)
    error = _ratio(np.sqrt(overlap * np.sum((x * (y - slope * x)) ** 2, axis=0)), squares)
    shrunk = np.clip(np.nan_to_num(slope - error), 0, _HIGHEST_PERSISTENCE)
    return np.where(paired.sum(axis=0) >= _FEWEST_LAGS * overlap, shrunk, 0)


@dataclass(frozen=True, eq=False)
class History:
    """What forecasts need of a panel's past. The last axis of each array is the maturity, and NaN means unknown."""

    maturities: Array
    #: On the last day.
    quotes: Array
    #: In years: a month, or the usual time step if that is longer.
    lag: float
    #: Over the last lag.
    last_changes: Array
    persistence: Array
    #: The years that each maturity was quoted for.
    spans: Array
    horizons: Array
    #: By horizon, the standard deviation to expect of the error of the trend's forecast, and of the last quote.
    trend_deviations: Array
    walk_deviations: Array

    @classmethod
    def of(cls, yields: Array, maturities: Array, clock: Array) -> Self:
        """``yields`` has a row for each time of ``clock``, in years."""
        step = float(np.median(np.diff(clock)))
        lag = step * max(round(_MONTH / step), 1)
        earlier = rows_apart(clock, -lag)
        changes = yields - at_rows(yields, earlier)
        persistence = _persistence(changes, at_rows(changes, earlier), lag / step)
        spans = step * np.maximum(np.isfinite(yields).sum(axis=0) - 1, 0)
        horizons = step * np.unique(np.maximum(np.round(np.append(0, _HORIZONS) / step), 1))
        horizons = horizons[FEWEST_SPANS * horizons <= spans.max() * (1 + 1e-9)]
        # A maturity that is no longer quoted says nothing about today's volatility.
        is_current = np.isfinite(yields[clock >= clock[-1] - lag * (1 + 1e-9)]).any(axis=0)
        equal, recent = np.ones(len(clock)), 0.5 ** ((clock[-1] - clock) / (_HALF_LIFE * lag))
        trend = np.nan_to_num(changes)

        def deviations(slope: Array) -> Array:
            def errors(horizon: float) -> Array:
                forecasts = yields + _gain(slope, horizon / lag) * trend
                return yields - at_rows(forecasts, rows_apart(clock, -horizon))

            latest = errors(lag)
            ratio = np.nan_to_num(_ratio(_mean_square(latest, recent), _mean_square(latest, equal)), nan=1.0)
            squares = np.reshape([_mean_square(errors(each), equal) for each in horizons], (-1, len(slope)))
            known = is_current & (FEWEST_SPANS * horizons[:, None] <= spans * (1 + 1e-9)) & (squares > 0)
            scale = 1 + _recent_weight(horizons[:, None] / lag) * (ratio - 1)
            return np.where(known, np.sqrt(squares * scale), np.nan)

        return cls(
            maturities, yields[-1], lag, changes[-1], persistence, spans, horizons, deviations(persistence),
            deviations(0 * persistence),
        )  # fmt: skip

    def record(self) -> dict[str, Any]:
        return dict(vars(self))

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        """`load_fit` has checked the record."""
        values: dict[str, Any] = {each.name: np.array(record[each.name], float) for each in fields(cls)}
        for name in ("trend_deviations", "walk_deviations"):  # an empty list has no width
            values[name] = values[name].reshape(len(values["horizons"]), len(values["maturities"]))
        return cls(**values | {"lag": float(values["lag"])})

    @property
    def measured(self) -> Array:
        """The maturities that have past errors."""
        return self.maturities[np.isfinite(self.walk_deviations).any(axis=0)]

    def expected_changes(self, times: Array, tau: Array) -> Array:
        """(horizon, maturity), by the damped trend."""
        moves = (_gain(self.persistence, time / self.lag) * self.last_changes for time in times)
        return np.array([across(tau, self.maturities, each) for each in moves])

    def half_widths(self, times: Array, tau: Array, level: float, with_trend: bool) -> Array:
        """(horizon, maturity), by Student's t, since the variance is estimated."""
        table = self.trend_deviations if with_trend else self.walk_deviations
        variances, degrees = np.full((2, len(times), len(self.maturities)), np.nan)
        for j in np.flatnonzero(np.isfinite(table).any(axis=0)):
            known = np.isfinite(table[:, j])
            horizons, slope = self.horizons[known], self.persistence[j]
            within = np.clip(times, horizons[0], horizons[-1])
            a_year = np.interp(np.log(within), np.log(horizons), table[known, j] ** 2 / horizons)
            beyond = _growth(slope, np.maximum(times, within) / self.lag) / _growth(slope, within / self.lag)
            variances[:, j] = a_year * np.minimum(times, within) * beyond
            degrees[:, j] = _degrees_of_freedom(self.spans[j], within, self.horizons[0])
        widths = scipy.special.stdtrit(degrees, (1 + level) / 2) * np.sqrt(variances)
        return np.array([across(tau, self.maturities, each) for each in widths])
