"""The checks that fits make of themselves. Each returns a list of at most one finding."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING

import numpy as np

from shortrates.data.spans import years_between
from shortrates.data.tenors import tenor_label
from shortrates.estimation.core.codes import shared as codes
from shortrates.estimation.core.findings import Finding
from shortrates.models.base import Model, OneFactorModel
from shortrates.numerics.checks import Array

if TYPE_CHECKING:  # opening a saved fit must not wait for pandas
    import pandas as pd

_VOLATILITY_MISMATCH = 3
_FEWEST_MOVES = 20
#: In rows. Noise inflates the moves from one row to the next, and mean reversion damps the long ones.
_MOVE_LENGTHS = (1, 5, 20)
#: How far a short rate may lie from the shortest quote, and how much farther for each year of its maturity.
_WIDEST_GAP, _GAP_PER_YEAR = 0.005, 0.015
_HIGH_RATE = 1.0
_SMALL_MISS, _LARGE_MISS = 1e-4, 2e-3
_FEWEST_DAYS = 10
#: Half the last digit of a quote in percent, in basis points.
_UNSEEN_BP = 0.05
_FEW_DEGREES_OF_FREEDOM = 4
#: How far a long-run level may lie outside the range of the data.
_FAR_LEVEL = 0.03


def not_converged(converged: bool, remedy: str | None = None) -> list[Finding]:
    detail = "the search stopped before it reached an optimum, so the estimates are provisional"
    return [] if converged else [codes.NOT_CONVERGED(detail, remedy)]


def not_reverting(model: Model, remedy: str) -> list[Finding]:
    """Whether the model's own drift lets a variable run away."""
    linear = model.linear_drift()
    if linear is not None:
        growth = float(np.linalg.eigvals(linear[1]).real.max())
        if growth < 0:
            return []
        cause = f"the slope of its drift is {growth:+.3g} a year, and must be negative"
    elif isinstance(model, OneFactorModel) and (model.log_dynamics() or (0, 0))[1] < 0:
        return []
    elif isinstance(model, OneFactorModel) and model.drift(np.array([_HIGH_RATE]))[0] >= 0:
        cause = "its drift is not negative even at a rate of 100%"
    else:
        return []
    return [
        codes.NOT_REVERTING(
            f"the model does not revert to a mean: {cause}. Long-term yields and simulated rates can grow "
            "without bound",
            remedy,
        )
    ]


def far_level(title: str, level: float, seen: "pd.Series", remedy: str) -> list[Finding]:
    """For the estimated long-run level of the series ``seen``."""
    if seen.min() - _FAR_LEVEL <= level <= seen.max() + _FAR_LEVEL:
        return []
    detail = (
        f"the long-run level of the {title} is {level:.1%}, far outside the data ({seen.min():.1%} to "
        f"{seen.max():.1%}), so long-term prices and forecasts extrapolate the sample's trend"
    )
    return [codes.LEVEL_OUTSIDE_DATA(detail, remedy)]


def leaves_domain(model: Model, remedy: str) -> list[Finding]:
    try:
        model.check_stays_in_domain()
    except ValueError:
        detail = (
            "the fitted drift pushes the rate below zero, where its volatility is undefined, so the model cannot "
            "be simulated"
        )
        return [codes.LEAVES_DOMAIN(detail, remedy)]
    return []


def on_bounds(
    parameters: Mapping[str, float],
    bounds: Mapping[str, tuple[float, float]],
    tolerance: float = 1e-6,
    remedy: str | None = None,
) -> list[Finding]:
    held = [
        f"{name} = {value:.6g}"
        for name, value in parameters.items()
        if name in bounds and min(abs(value - bound) for bound in bounds[name]) < tolerance
    ]
    detail = (
        f"{'each of ' * (len(held) > 1)}{', '.join(held)} lies on a bound, so its standard error is not valid"
    )
    return [codes.ON_BOUND(detail, remedy)] if held else []


def unidentified(errors: Mapping[str, float], remedy: str | None = None) -> list[Finding]:
    flat = [name for name, error in errors.items() if error == np.inf]
    if len(flat) == 1:
        remedy = (codes.UNIDENTIFIED.remedy if remedy is None else remedy).replace("one of them", flat[0])
    return [codes.UNIDENTIFIED(f"the data do not identify {', '.join(flat)}", remedy)] if flat else []


def weakly_identified(parameters: Mapping[str, float], errors: Mapping[str, float]) -> list[Finding]:
    weak = [name for name, error in errors.items() if abs(parameters[name]) < 2 * error < np.inf]
    detail = f"estimates within two standard errors of zero, and so poorly determined: {', '.join(weak)}"
    return [codes.WEAKLY_IDENTIFIED(detail)] if weak else []


def few_independent_errors(degrees_of_freedom: Array) -> list[Finding]:
    """A note for intervals from `persistence`."""
    if not (degrees_of_freedom < _FEW_DEGREES_OF_FREEDOM).any():
        return []
    detail = (
        "the residuals are so autocorrelated that the sample holds about "
        f"{1 + np.nanmin(degrees_of_freedom):.0f} independent observations, so the intervals are approximate"
    )
    return [codes.FEW_INDEPENDENT_ERRORS(detail)]


def approximation_error(error_bp: float, residual_bp: float, biased: Collection[str]) -> list[Finding]:
    """``error_bp`` is the RMS gap between the fitted formula and the model's yields; it moves ``biased``."""
    if not biased and error_bp <= max(residual_bp / 2, _UNSEEN_BP):
        return []
    detail = (
        f"the fitted formula is an approximation that misses the model's exact yields by {error_bp:.3g} bp (the "
        f"residuals are {residual_bp:.3g} bp){', and biases ' if biased else ''}{', '.join(biased)}"
    )
    return [codes.APPROXIMATION_ERROR(detail)]


def observed_volatility(rate: "pd.Series", nearest_to: float) -> float | None:
    """The volatility of the rate's moves over up to 20 rows, as near to a model's as they allow.

    It is None without dates, or with too few.
    """
    rate = rate.dropna()
    if rate.index.dtype.kind != "M" or len(rate) < _FEWEST_MOVES:
        return None
    years = years_between(rate.index[0], rate.index[-1])
    values, step = rate.to_numpy(), years / (len(rate) - 1)
    seen = [
        np.sqrt(np.mean((values[rows:] - values[:-rows]) ** 2) / (rows * step))
        for rows in _MOVE_LENGTHS
        if rows <= len(values) / 10 and (rows == 1 or rows * step < 0.1)
    ]
    return float(np.clip(nearest_to, min(seen), max(seen)))


def volatility_mismatch(name: str, volatility: float, rate: "pd.Series", remedy: str) -> list[Finding]:
    """``volatility`` is the model's for the short rate, as a root mean square over the sample."""
    observed = observed_volatility(rate, volatility)
    if observed is None or observed / _VOLATILITY_MISMATCH <= volatility <= observed * _VOLATILITY_MISMATCH:
        return []
    detail = (
        f"{name} implies a volatility of {100 * volatility:.3g} percentage points a year (the standard "
        f"deviation of the short rate's changes, annualised), while the observed one is {100 * observed:.3g}: "
        "it fits the convexity of the curves and does not measure volatility, so do not simulate or price "
        "options with it"
    )
    return [codes.VOLATILITY_MISMATCH(detail, remedy)]


def lasting_misses(residuals: "pd.DataFrame", remedy: str) -> list[Finding]:
    """Residuals (day, maturity) that noise would not leave: large and slow to change, or the same on every day."""
    values = residuals.to_numpy()
    present = ~np.isnan(values)
    values, counts = np.where(present, values, 0.0), np.maximum(present.sum(axis=0), 1)
    squares = np.einsum("ij,ij->j", values, values)
    rmse = np.sqrt(squares.sum() / present.sum())
    if rmse < _SMALL_MISS:
        return []
    fixed = len(values) >= _FEWEST_DAYS and np.sum(values.sum(axis=0) ** 2 / counts) > 0.97 * squares.sum()
    slow = np.vdot(values[1:], values[:-1]) >= np.vdot(values[1:], values[1:]) / 2
    if not (fixed or (slow and rmse > _LARGE_MISS)):
        return []
    return misses_curves(
        residuals,
        remedy,
        ". The errors are nearly the same on every day, which the intervals do not allow for" * bool(fixed),
    )


def misses_curves(residuals: "pd.DataFrame", remedy: str, alike: str = "") -> list[Finding]:
    """The finding for residuals that an estimator's own criterion judged too large."""
    squares = residuals**2
    rmse, by_maturity = np.sqrt(np.nanmean(squares.to_numpy())), np.sqrt(squares.mean().fillna(0).to_numpy())
    worst = tenor_label(float(residuals.columns.get_level_values(-1)[by_maturity.argmax()]))
    detail = (
        f"the model cannot follow these curves: it misses them by {1e4 * rmse:.3g} bp (RMSE), and most, by "
        f"{1e4 * by_maturity.max():.3g} bp, at {worst}{alike}"
    )
    return [codes.MISSES_CURVES(detail, remedy)]


def short_rate_gap(rate: Array, curves: "pd.DataFrame", remedy: str) -> list[Finding]:
    """Compare an estimated short rate with the shortest maturity of ``curves``, which has the same days."""
    tau = float(curves.dropna(axis=1, how="all").columns.min())
    gaps = np.abs(rate - curves[tau].to_numpy())
    gaps, widest = gaps[~np.isnan(gaps)], _WIDEST_GAP + _GAP_PER_YEAR * tau
    gap, when = np.sqrt(np.mean(gaps**2)), "on average"
    if gap <= widest:  # prices start from the last day, which a long sample can hide
        gap, when, widest = gaps[-1], "on its last day", 2 * widest
    if gap <= widest:
        return []
    detail = (
        f"the estimated short rate lies {100 * gap:.2f} percentage points from the shortest quote "
        f"({tenor_label(tau)}) {when}, so the model misses the short end of the curve"
    )
    return [codes.SHORT_RATE_GAP(detail, remedy)]
