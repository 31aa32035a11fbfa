"""What a calibration to options says of its own result."""

import numpy as np
import pandas as pd

from shortrates.data.reading.names import some
from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import options as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.options.quotes import is_cap
from shortrates.models.base import Model
from shortrates.models.piecewise import PiecewiseVolatility, gaussian_periods

_LARGE_RMSE, _OUTLIER_SHARE, _OUTLIER_RATIO, _MATCHED_BP = 0.05, 0.25, 10, 0.01
_ON_BOUND = 1e-12


def beyond_curve(quotes: pd.DataFrame, last_quote: float) -> list[Finding]:
    late = quotes.index[quotes["expiry"] + quotes["tenor"] > last_quote + 1e-9]
    detail = f"the curve ends at {last_quote:g} years, before the last payment of the {some(list(late), 4)}"
    return [codes.OPTIONS_BEYOND_CURVE(detail)] if len(late) else []


def misses(quotes: pd.DataFrame, model: Model) -> list[Finding]:
    """An outlier if there is one, since it alone can make the RMSE large."""
    errors, level = np.abs(quotes["error_bp"].to_numpy()), np.median(quotes["market_bp"])
    next_largest = np.sort(errors)[-2:][0]
    if errors.max() > max(_OUTLIER_SHARE * level, _OUTLIER_RATIO * np.median(errors), 2 * next_largest):
        worst = quotes.iloc[errors.argmax()]
        detail = (
            f"the {worst.name} is quoted at {worst['market_bp']:.1f} bp, but the model gives "
            f"{worst['model_bp']:.1f} bp; the median absolute error is {np.median(errors):.1f} bp"
        )
        return [codes.OUTLYING_OPTION(detail)]
    rmse, mean = np.sqrt(np.mean(errors**2)), quotes["market_bp"].mean()
    if rmse <= _LARGE_RMSE * mean:
        return []
    detail = f"the RMSE of {rmse:.3g} bp is {rmse / mean:.0%} of the mean normal volatility"
    return [codes.MISSES_OPTIONS(detail, _remedy(quotes, model))]


def _remedy(quotes: pd.DataFrame, model: Model) -> str:
    if len(set(zip(is_cap(quotes), quotes["expiry"], quotes["tenor"], strict=True))) < len(quotes):
        return "keep one strike for each expiry and tenor, since a short rate model can hardly fit a smile"
    if isinstance(model, PiecewiseVolatility):
        options = ["calibrate the model g2++"] * (len(model.variables) == 1)
        return ", or ".join([*options, "keep one quote for each expiry, as the option coterminal does"])
    options = ["calibrate the model g2++"] * (len(model.variables) == 1 or not gaussian_periods(model))
    return ", or ".join(options + ["use piecewise=True"] * bool(gaussian_periods(model)))


def on_bounds(
    quotes: pd.DataFrame, model: Model, estimates: dict[str, float], scales: list[str]
) -> list[Finding]:
    """In a strip, a multiplier of zero means that its quote cannot be reached."""
    if len(quotes) == len(scales) and quotes["error_bp"].max() > _MATCHED_BP and not min(estimates.values()):
        worst = quotes.iloc[quotes["error_bp"].argmax()]
        detail = (
            f"even with no volatility in its last period, the model gives the {worst.name} "
            f"{worst['model_bp']:.1f} bp, where the quote is {worst['market_bp']:.1f} bp"
        )
        return [codes.STRIP_NOT_MATCHED(detail)]
    bounds = model.parameter_bounds()
    # A bare name in ``fixed`` would hold the parameter at its starting value, so the remedy gives the values.
    held = ", ".join(
        f'"{name}": {value:.6g}'
        for name, value in estimates.items()
        if checks.on_bounds({name: value}, bounds, _ON_BOUND)
    )
    remedy = f"calibrate with fixed={{{held}}}, or choose another model"
    return checks.on_bounds(estimates, bounds, _ON_BOUND, remedy)


def explosive(model: Model) -> list[Finding]:
    """A speed of exactly zero is left to `on_bounds`."""
    core = model.model if isinstance(model, PiecewiseVolatility) else model
    drift = core.linear_drift()
    if drift is None or np.linalg.eigvals(drift[1]).real.max() <= 0:
        return []
    return checks.not_reverting(core, "hold the slope of the drift with fixed, or calibrate the model g2++")
