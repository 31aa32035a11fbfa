"""The doubts that the fits of two rates add to the shared ones."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
import scipy

from shortrates.estimation.core import checks as diagnostics
from shortrates.estimation.core.fits import day_label
from shortrates.models.base import Model
from shortrates.numerics.checks import Array

#: The chance that a diffusion's sample is said to jump.
_FALSE_ALARMS = 1e-3
#: How far beyond the data a long-run level may lie, and how far a quote from the model.
_FAR_LEVEL, _WIDE_MISS = 0.03, 0.0025
_MOST_OUTSIDE = 0.25
_NO_PULL = {
    "b": "the domestic rate is not drawn to the European one in this sample",
    "c": "the European rate shows no mean reversion in this sample",
    "kappa": "the European rate shows no mean reversion in this sample",
    "speed": "the spread is not drawn towards zero in this sample",
}


def bounds_reached(names: Iterable[str], values: Mapping[str, float]) -> list[str]:
    doubts = []
    for name in names:
        if name in _NO_PULL and values[name] < 1:
            doubts.append(
                f"{_NO_PULL[name]} ({name} lies on its bound, {values[name]:g}), so long prices and forecasts are "
                "not to be trusted; give a longer period, or fix that speed"
            )
        elif name != "pricing_error":
            doubts += diagnostics.on_bounds({name: values[name]}, {name: (values[name], values[name])})
    return doubts


def jumps(shocks: pd.DataFrame) -> list[str]:
    """``shocks`` are standard normal if the model holds. The columns name the rates."""
    sizes = shocks.abs().to_numpy()
    row, column = np.unravel_index(sizes.argmax(), sizes.shape)
    if sizes.max() <= -scipy.special.ndtri(_FALSE_ALARMS / (2 * sizes.size)):
        return []
    return [
        f"the {shocks.columns[column]} series jumps by {sizes.max():.1f} standard deviations on "
        f"{day_label(shocks.index[row])}, which the model cannot do and which inflates its volatility; "
        "check that quote, or start after it"
    ]


def leaves_domain(model: Model, remedy: str) -> list[str]:
    try:
        model.check_stays_in_domain()
    except ValueError as error:
        return [
            f"the fitted model has no exact prices or paths, since {str(error).partition('. ')[0]}; {remedy}"
        ]
    return []


def far_level(title: str, level: float, seen: pd.Series, name: str) -> list[str]:
    if seen.min() - _FAR_LEVEL <= level <= seen.max() + _FAR_LEVEL:
        return []
    return [
        f"the {title} reverts to {level:.1%}, far outside the data ({seen.min():.1%} to {seen.max():.1%}): the fit "
        f"carries a trend on, and long prices follow it; give a longer period, or fix {name}"
    ]


def long_yields_missed(misses: Array) -> list[str]:
    overall, last = np.sqrt(np.mean(misses**2)), np.abs(misses[-1]).max()
    if max(overall, last) <= 2 * _WIDE_MISS:
        return []
    return [
        f"the model misses the long yields by {1e4 * overall:.0f} bp (RMSE), and by {1e4 * last:.0f} bp on their "
        "last date: constant prices of risk match their means only; to price long bonds, fit panels of curves"
    ]


def leaves_band(spread: pd.Series, band: pd.DataFrame) -> list[str]:
    """``band`` is the 99% one. Each step of a path may be likely, and the whole of it not."""
    times = [
        (index - spread.index[0]) / (spread.index[-1] - spread.index[0])
        for index in (spread.index, band.index)
    ]
    low, high = (np.interp(times[0], times[1], band[end]) for end in ("low", "high"))
    share = np.mean((spread < low) | (spread > high))
    if share <= _MOST_OUTSIDE:
        return []
    return [
        f"the spread lies outside the model's 99% band on {share:.0%} of the dates, so it did not close at one "
        "speed; fit a later period, or fix the speed"
    ]


def unexplained_spread(pricing_error: float) -> list[str]:
    if pricing_error <= _WIDE_MISS:
        return []
    return [
        f"{1e4 * pricing_error:.0f} bp of the spread is left as noise, so the rates do not converge as the model "
        "has it; check the entry date, and that both rates have the same maturity and credit risk"
    ]


def magnified_spread(short: float, quoted: float) -> list[str]:
    """For a last quote that matures after entry."""
    if abs(short - quoted) <= 2 * _WIDE_MISS:
        return []
    return [
        f"the last quote matures after entry and hardly shows the short rate: its spread of {1e4 * quoted:.0f} bp "
        f"becomes {1e4 * short:.0f} bp in the state; trust no shorter yield than the quoted one, or end the data earlier"
    ]
