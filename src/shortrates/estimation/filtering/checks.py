"""The checks that a fit of hidden factors adds to the shared ones."""

from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.tenors import tenor_label
from shortrates.estimation.core.checks import far_level, misses_curves
from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.filtering.linear_moments import slowest_speed
from shortrates.estimation.filtering.penalty import far_maturities
from shortrates.models.base import Model
from shortrates.numerics.checks import Array
from shortrates.pricing.api import zero_yield

#: How far a yield beyond the quotes may lie from the longest one.
WIDEST_GAP = 0.02
#: In yield, where it takes a PDE: the last digit that the finding prints.
_GAP_TOLERANCE = 1e-4
#: In basis points: an error that no quote explains, and one that none explains if it lasts.
_LARGE, _LARGE_IF_LASTING = 25.0, 10.0
_LASTING = 0.5
#: A residual stands out if it is above this many basis points, and this many times the RMSE.
_CONSPICUOUS, _LAST_DAY_TIMES, _OUTLIER_TIMES = 20.0, 4.0, 10.0
#: One day's residuals may make up this share of the squared error, and stray days of the squared moves.
_OUTLIER_SHARE = 0.25
_FEW_DAYS = 20
#: A loan starts up to so many days after its fixing, and a year-end premium shows in loans of up to so many years.
_SETTLEMENT_DAYS, _LONGEST_TURN = 4, 0.26
#: A leap is so many times the 90th percentile of the moves.
_LEAP_TIMES = 10.0
#: A floor this far below all quotes bears on none.
_FAR_FLOOR = 0.25
_HIGHEST_SHARPE_RATIO = 5.0
_DATES_PER_PARAMETER = 10
_FEWEST_YEARS_FOR_PREMIUM = 10


def runaway_extrapolation(model: Model, state: Any, longest: float, remedy: str) -> list[Finding]:
    tau = far_maturities(longest)
    try:
        yields = zero_yield(model, np.append(longest, tau), state, tolerance=_GAP_TOLERANCE)
    except ValueError:
        outcome = f"the {tau[-1]:.3g}-year bond has no finite price"
    else:
        gaps = yields[1:] - yields[0]
        if abs(gaps[worst := np.abs(gaps).argmax()]) <= WIDEST_GAP:
            return []
        outcome = (
            f"on the last day the {tau[worst]:.3g}-year yield lies {100 * gaps[worst]:+.3g} percentage points from "
            f"the {tenor_label(longest)} yield"
        )
    return [
        codes.RUNAWAY_EXTRAPOLATION(
            f"the yields beyond the fitted maturities are implausible: {outcome}", remedy
        )
    ]


def sharpe_ratio(model: Model, states: Array) -> float:
    """The highest that a bond portfolio has in the model, √(λᵀρ⁻¹λ) a year: its median over the days."""
    state = tuple(states.T)
    real, neutral, volatilities = (
        np.column_stack([each + 0 * state[0] for each in values])
        for values in (model.real_world().drifts(state), model.drifts(state), model.volatilities(state))
    )
    prices = np.divide(real - neutral, volatilities, out=0 * real, where=volatilities != 0)
    squares = np.vecdot(prices @ np.linalg.pinv(model.correlation_matrix(), hermitian=True), prices)
    return float(np.sqrt(np.median(np.abs(squares))))


def overfitted(model: Model, states: Array, years: float, parameters: int, remedy: str) -> list[Finding]:
    """Signs that the sample is too small for the model. `few_days` speaks for the smallest ones."""
    if len(states) < _FEW_DAYS:
        return []
    found = []
    if (ratio := sharpe_ratio(model, states)) > _HIGHEST_SHARPE_RATIO:
        detail = (
            f"the model implies a bond portfolio with a Sharpe ratio of {ratio:.3g} a year. Its real-world drift, from "
            f"{years:.3g} years of data, is not credible, and nor are its term premia and real-world simulations"
        )
        found.append(codes.HIGH_SHARPE_RATIO(detail, remedy))
    if len(states) < _DATES_PER_PARAMETER * parameters:
        detail = f"{parameters} parameters are estimated from {len(states)} dates, so they may not hold in another period"
        found.append(codes.MANY_PARAMETERS(detail))
    return found


def few_years_for_premium(years: float) -> list[Finding]:
    """For an affine price of risk."""
    if years >= _FEWEST_YEARS_FOR_PREMIUM:
        return []
    detail = f"{years:.3g} years are too few to estimate how the term premium moves, so it cannot be trusted"
    return [codes.FEW_YEARS_FOR_PREMIUM(detail)]


def far_long_run_rate(model: Model, short_rate: pd.Series) -> list[Finding]:
    """For a model that the user gave, if its real-world drift is affine and reverts."""
    real = model.real_world()
    if (law := real.affine()) is None or slowest_speed(law.slope) <= 0:
        return []
    level = float(real.short_rate(tuple(np.linalg.solve(law.slope, -law.intercept))))
    remedy = "try other starting values; if the level stays far, hold it at a plausible value with fixed"
    return far_level("short rate", level, short_rate, remedy)


def _year_end_step(curve: pd.Series, day: Any, missed: float, miss_bp: float) -> str | None:
    """Describes a step in the curve where loans begin to run into the new year, if it explains the ``missed`` maturity."""
    if not isinstance(day, pd.Timestamp) or curve.index.nlevels > 1:
        return None
    curve = curve.dropna()
    tau, quotes = curve.index.to_numpy(), 1e4 * curve.to_numpy()
    first = int(np.searchsorted(tau, (365 - day.day_of_year - _SETTLEMENT_DAYS) / 365))
    if not 0 < first < len(tau) - 1 or tau[first] > _LONGEST_TURN or missed > tau[first]:
        return None
    step = quotes[first] - quotes[first - 1]
    # A wrong quote stands alone. A step also shows between the next maturities on either side.
    if step < miss_bp or quotes[first + 1] - quotes[max(first - 2, 0)] < step / 3:
        return None
    return (
        f"The curve steps up by {step:.0f} bp from {tenor_label(tau[first - 1])} to {tenor_label(tau[first])}"
    )


def misfit(
    residuals: pd.DataFrame, persistence: float, remedy: str, quotes: pd.DataFrame | None = None
) -> list[Finding]:
    """Whether the model misses the curves throughout, on one day far more than on others, or on the last."""
    sizes = 1e4 * np.abs(residuals.to_numpy())
    rmse, daily = np.sqrt(np.nanmean(sizes**2)), np.nansum(sizes**2, axis=1)

    def worst(day: int) -> tuple[float, str]:
        column = int(np.nanargmax(sizes[day]))
        tenor = tenor_label(residuals.columns.get_level_values(-1)[column])
        quote = f"the {tenor} quote of {day_label(residuals.index[day])}"
        return sizes[day, column], f"{quote} by {sizes[day, column]:.0f} bp"

    size, miss = worst(row := int(daily.argmax()))
    if daily.max() > _OUTLIER_SHARE * daily.sum() and size > max(_CONSPICUOUS, _OUTLIER_TIMES * rmse):
        detail = f"the model misses {miss}, and that day has {daily[row] / daily.sum():.0%} of all squared residuals"
        missed = residuals.columns[int(np.nanargmax(sizes[row]))]
        if quotes is not None and (step := _year_end_step(quotes.iloc[row], quotes.index[row], missed, size)):
            detail += (
                f". {step}, where loans begin to run into the new year. That is probably a turn-of-the-year "
                "premium, which the model cannot fit, and not a wrong quote"
            )
            return [codes.OUTLYING_QUOTE(detail, "leave that day out, by deleting its row")]
        return [codes.OUTLYING_QUOTE(f"{detail}, so it can distort the estimates")]
    if rmse > (_LARGE_IF_LASTING if persistence > _LASTING else _LARGE):
        return misses_curves(residuals, remedy)
    size, miss = worst(-1)
    if size > max(_CONSPICUOUS, _LAST_DAY_TIMES * rmse):
        # Another model helps only if it misses the day before as well. No factor follows one day alone.
        lasts = sizes[-2, np.nanargmax(sizes[-1])] > size / 2
        detail = f"prices start from the last day, and the model misses {miss}"
        return [codes.MISSES_LAST_DAY(detail, remedy if lasts else None)]
    return []


def stray_day(quotes: pd.DataFrame, steps: Array) -> list[Finding]:
    """A whole curve that leaps away and back leaves no residual: the factors follow, and their volatility grows."""
    if len(quotes) < _FEW_DAYS:
        return []
    moves = np.nan_to_num(1e4 * quotes.diff().median(axis=1).to_numpy()[1:])
    speeds = np.abs(moves) / np.sqrt(steps)
    leaps = moves * ((np.abs(moves) > _CONSPICUOUS) & (speeds > _LEAP_TIMES * np.quantile(speeds, 0.9)))
    # The first and the last day have one neighbour to differ from.
    there, back = np.append(-leaps[0], leaps), np.append(leaps, -leaps[-1])
    sizes = np.minimum(np.abs(there), np.abs(back)) * (there * back < 0)
    strays = sizes > 0
    if np.sum(speeds[strays[1:] | strays[:-1]] ** 2) <= _OUTLIER_SHARE * np.sum(speeds**2):
        return []
    days = np.count_nonzero(sizes)
    detail = (
        f"the whole curve of {day_label(quotes.index[sizes.argmax()])} lies {sizes.max():.0f} bp from its neighbours"
        f"{f' (one of {days} such days)' if days > 1 else ''}, which inflates the volatilities and the forecast bands"
    )
    return [codes.OUTLYING_CURVE(detail)]


def far_floor(floor: float, lowest_quote: float, gaussian_instead: str) -> list[Finding]:
    """``floor`` is an estimated one."""
    if not -np.inf < floor < lowest_quote - _FAR_FLOOR:
        return []
    detail = f"the estimated floor of the rate is {floor:.0%}, so far down that the model only imitates a Gaussian one"
    remedy = f"hold the shift with fixed at the lowest rate that you think possible, or {gaussian_instead}"
    return [codes.FLOOR_TOO_LOW(detail, remedy)]


def few_days(days: int) -> list[Finding]:
    if days >= _FEW_DAYS:
        return []
    detail = (
        f"{days} days are too few to estimate volatilities and real-world drifts. The fitted curves can be used, "
        "but forecasts and simulations cannot"
    )
    return [codes.FEW_DAYS(detail)]
