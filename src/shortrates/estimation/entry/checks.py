"""The checks of the estimators that take two rates. `core.codes.entry` states each threshold for the manual."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
import scipy

from shortrates.data.spans import in_microseconds
from shortrates.data.tenors import tenor_label
from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import day_label
from shortrates.models.convergence import Convergence
from shortrates.numerics.checks import Array

#: The chance that a diffusion's sample is said to jump.
_FALSE_ALARMS = 1e-3
#: How far a quote may lie from the model.
_WIDE_MISS = 0.0025
_MOST_OUTSIDE = 0.25
_LARGE_GAP_ERROR_BP = 10
HOLD_OR_EXTEND = "hold those parameters with fixed, or give a longer period"
_NO_REVERSION = {
    "b": "the domestic rate does not revert to the European one",
    "c": "the European rate shows no mean reversion",
    "kappa": "the European rate shows no mean reversion",
    "speed": "the spread does not move towards zero",
}


def as_fixed(held: Mapping[str, float], digits: int = 3) -> str:
    """The argument ``fixed`` that holds these values, for a remedy."""
    pairs = ", ".join(f'"{name}": {value:.{digits}g}' for name, value in held.items())
    return f"fixed={{{pairs}}}"


def bounds_reached(names: Iterable[str], values: Mapping[str, float]) -> list[Finding]:
    """``names`` lie on a bound. They are as ``fixed`` takes them. No noise at all is a sound estimate."""
    found = []
    for name in names:
        value = values[name]
        if name in _NO_REVERSION and value < 1:
            detail = (
                f"{_NO_REVERSION[name]} in this sample ({name} lies on its lower bound, {value:g}), so long-term "
                "prices and forecasts are unreliable"
            )
            remedy = f"give a longer period, or assume a speed, such as {as_fixed({name: 1})}"
            found.append(codes.SLOWEST_SPEED(detail, remedy))
        elif name != "pricing_error":
            remedy = f"give a longer period, or hold it there with {as_fixed({name: value})}"
            found += checks.on_bounds({name: value}, {name: (value, value)}, remedy=remedy)
    return found


def jumps(shocks: pd.DataFrame) -> list[Finding]:
    """``shocks`` are standard normal if the model holds. The columns name the rates."""
    sizes = shocks.abs().to_numpy()
    row, column = np.unravel_index(sizes.argmax(), sizes.shape)
    limit = -scipy.special.ndtri(_FALSE_ALARMS / (2 * sizes.size))
    if sizes.max() <= limit:
        return []
    day, side = day_label(shocks.index[row]), "after" if 2 * row < len(sizes) else "before"
    detail = (
        f"the {shocks.columns[column]} series moves by {sizes.max():.1f} standard deviations on {day}. The model has "
        "no jumps, so this inflates its volatility"
    )
    # A fit to the rest has a lower volatility, against which smaller moves may be jumps as well.
    rest = sizes[row + 1 :] if side == "after" else sizes[:row]
    if (rest > limit * np.sqrt(np.mean(rest**2, axis=0))).any():
        remedy = (
            "correct the quote if it is wrong. Otherwise read the volatility as including jumps: the dates "
            f"{side} {day} have jumps too, so a shorter period does not help"
        )
        return [codes.JUMP(detail, remedy)]
    return [codes.JUMP(detail, f"correct the quote if it is wrong, or fit only the dates {side} {day}")]


def leaves_domain(model: Convergence, highest_a: float, european_mean: float) -> list[Finding]:
    """``highest_a`` is the upper end of the 95% interval for a, or a itself if it was held."""
    held: dict[str, float] = {"a": 0} if model.gamma_d and model.a1 < 0 else {}
    if model.gamma_e and model.b1 < 0:
        held["d"] = european_mean
    if model.gamma_d and not model.gamma_e:  # a Gaussian European rate can draw the domestic one below zero
        held["gamma_e"] = 0.5
    if list(held) == ["a"] and highest_a >= 0:
        detail = (
            f"a = {model.a1:.2g} is not significantly different from zero, but a negative a pushes the rate below "
            "zero, so this model gives no exact prices or paths"
        )
        return [codes.NEGATIVE_INTERCEPT(detail)]
    return checks.leaves_domain(model, f'fit again with {as_fixed(held)}, or with form="vasicek"')


def far_level(title: str, level: float, seen: pd.Series, name: str, instead: float) -> list[Finding]:
    """For an estimated long-run level. The remedy holds the parameter ``name`` at ``instead``."""
    remedy = f"give a longer period, or assume a level, such as {as_fixed({name: instead})}"
    return checks.far_level(title, level, seen, remedy)


def long_yields_missed(misses: Array) -> list[Finding]:
    overall, last = np.sqrt(np.mean(misses**2)), np.abs(misses[-1]).max()
    if max(overall, last) <= 2 * _WIDE_MISS:
        return []
    detail = (
        f"the model misses the long yields by {1e4 * overall:.0f} bp (RMSE), and by {1e4 * last:.0f} bp on their "
        "last date, because constant prices of risk match only their means"
    )
    return [codes.MISSES_LONG_YIELDS(detail)]


def leaves_band(spread: pd.Series, band: pd.DataFrame) -> list[Finding]:
    """``band`` is the 99% one. Each step of a path may be likely, and the whole of it not."""
    dates = in_microseconds(spread.index)
    times = [(index - dates[0]) / (dates[-1] - dates[0]) for index in (dates, in_microseconds(band.index))]
    low, high = (np.interp(times[0], times[1], band[end]) for end in ("low", "high"))
    share = np.mean((spread < low) | (spread > high))
    if share <= _MOST_OUTSIDE:
        return []
    detail = (
        f"the spread lies outside the model's 99% band on {share:.0%} of the dates, so one speed does not describe "
        "the whole sample"
    )
    return [codes.SPREAD_OUTSIDE_BAND(detail)]


def unexplained_spread(pricing_error: float) -> list[Finding]:
    detail = (
        f"the noise in the quoted spread has a standard deviation of {1e4 * pricing_error:.0f} bp, so the rates do "
        "not converge as the model assumes"
    )
    return [codes.NOISY_SPREAD(detail)] if pricing_error > _WIDE_MISS else []


def magnified_spread(short: float, quoted: float, maturity: float) -> list[Finding]:
    """For a last quote that matures after entry."""
    if abs(short - quoted) <= 2 * _WIDE_MISS:
        return []
    detail = (
        f"the last quote matures after entry, so it says little about the short rate: its spread of "
        f"{1e4 * quoted:.0f} bp implies a short spread of {1e4 * short:.0f} bp, and shorter yields are unreliable"
    )
    return [codes.MAGNIFIED_SPREAD(detail, f"end the data at least {tenor_label(maturity)} before entry")]


def beyond_european_curves(domestic: float, european: float) -> list[Finding]:
    """From the longest maturity of each panel."""
    if domestic <= 2 * european:
        return []
    detail = (
        f"the domestic curves reach {tenor_label(domestic)} and the European ones only {tenor_label(european)}, so "
        "the long spreads rest on extrapolated European yields"
    )
    return [codes.BEYOND_EUROPEAN_CURVES(detail, f"leave out the maturities beyond {tenor_label(european)}")]


def undetermined_date(entry: float, low: float, high: float, tau: Array) -> list[Finding]:
    """For an implied date with its interval, in years, from gaps at the maturities ``tau``."""
    if low == 0 and high == np.inf:
        return [
            codes.NO_IMPLIED_DATE(
                "the gaps between the curves are too small, relative to their noise, to imply any date"
            )
        ]
    if low == 0:
        detail = (
            "the curves cannot distinguish the date from any earlier one, since all dates before the shortest "
            f"maturity, {tenor_label(tau.min())}, fit equally well"
        )
        return [codes.NO_EARLIEST_DATE(detail)]
    detail = f"the date lies beyond the longest maturity, {tenor_label(tau.max())}, so it depends on the assumed speed"
    return [codes.DATE_BEYOND_MATURITIES(detail)] if entry > tau.max() else []


def gaps_missed(rmse_bp: float, has_dates: bool) -> list[Finding]:
    detail = (
        f"the model misses the gaps between the curves by {rmse_bp:.0f} bp (RMSE), so a spread that closes at "
        "entry does not explain them"
    )
    other = "try other dates" if has_dates else "list several possible entry dates in the option dates"
    remedy = f"leave out the maturities that carry a credit premium, or {other}"
    return [codes.MISSES_GAPS(detail, remedy)] if rmse_bp > _LARGE_GAP_ERROR_BP else []
