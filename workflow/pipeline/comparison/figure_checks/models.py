"""The claims about the figures that show a model. The formulas are written out, so that the library is not its own judge."""

from typing import Any

import numpy as np
import pandas as pd

from pipeline.comparison.figure_checks.check import QUOTE_UNIT, Check, Outcome, Settings, require

#: In standard errors. A right path fails one such test for about one seed in 15,000.
_LIMIT = 4


def _shocks(frame: pd.DataFrame, column: str, model: Settings, is_cir: bool) -> Any:
    """Each step less its conditional mean, over its conditional standard deviation."""
    kappa, theta, sigma = (model[name] for name in ("kappa", "theta", "sigma"))
    require(len(frame) > 500 and kappa > 0 and sigma > 0, "500 steps, and positive κ and σ")
    path, decay = frame[column].to_numpy(), np.exp(-kappa * np.diff(frame["time"]))
    level = np.abs(path[:-1]) * decay + theta * (1 - decay) / 2 if is_cir else (1 + decay) / 2
    return (path[1:] - theta - (path[:-1] - theta) * decay) / np.sqrt(sigma**2 * (1 - decay) / kappa * level)


def _is_near(sample: Any, expected: float) -> bool:
    return bool(abs(sample.mean() - expected) <= _LIMIT * sample.std() / np.sqrt(len(sample)))


def _is_white(shocks: Any) -> bool:
    return _is_near(shocks, 0) and _is_near(shocks**2, 1) and _is_near(shocks[1:] * shocks[:-1], 0)


def _moments(shocks: Any) -> str:
    autocorrelation = np.mean(shocks[1:] * shocks[:-1]) / np.mean(shocks**2)
    return f"mean {shocks.mean():.3f}, variance {shocks.var():.3f} and autocorrelation {autocorrelation:.3f}"


def is_ornstein_uhlenbeck(frame: pd.DataFrame, settings: Settings) -> Outcome:
    shocks = _shocks(frame, "path", settings["figure_01"]["model"], is_cir=False)
    return _is_white(shocks), (
        f"Standardised by the exact transition law, the {len(shocks)} steps have {_moments(shocks)}. "
        f"We require 0, 1 and 0 within {_LIMIT} standard errors."
    )


def reverts_to_theta(frame: pd.DataFrame, settings: Settings) -> Outcome:
    kappa, theta, sigma = (settings["figure_01"]["model"][name] for name in ("kappa", "theta", "sigma"))
    require(kappa > 0 and sigma > 0, "positive κ and σ")
    trend = theta + (frame["path"].iloc[0] - theta) * np.exp(-kappa * frame["time"])
    distance = np.abs(frame["path"] - trend).max() / (sigma / np.sqrt(2 * kappa))
    error = np.abs(frame["mean"] - trend).max()
    return distance < 5 and error < 1e-9, (
        f"The drawn mean is within {error:.0e} of θ + (x₀ − θ) exp(−κt). The path strays from it by at most "
        f"{distance:.1f} stationary standard deviations, and we allow 5."
    )


def drift_is_the_captions(frame: pd.DataFrame, settings: Settings) -> Outcome:
    given, r = settings["figure_04"]["drift"], frame["rate"]
    formula = given["alpha_minus1"] / r + given["alpha0"] + given["alpha1"] * r + given["alpha2"] * r**2
    error = np.abs(frame["drift"] - formula).max()
    return error < 1e-12, f"At {len(r)} rates the drawn drift is within {error:.0e} of the printed formula."


def reverts_at_the_ends(frame: pd.DataFrame, _: Settings) -> Outcome:
    edges = np.linspace(frame["rate"].iloc[0], frame["rate"].iloc[-1], 4)
    drift = np.interp(edges, frame["rate"], frame["drift"])
    low, middle, high = -np.diff(drift) / np.diff(edges)
    return drift[0] > 0 > drift[-1] and abs(middle) < min(low, high) / 2, (
        f"The drift is {100 * drift[0]:+.1f} points a year at r = {100 * edges[0]:g}% and {100 * drift[-1]:+.1f} at "
        f"{100 * edges[-1]:g}%. The speed of mean reversion, −μ′(r), averages {low:.2f}, {middle:.2f} and {high:.2f} "
        "over the thirds of that range, which is our choice. We require the middle one to be under half of each other."
    )


def short_rate_is_the_sum(frame: pd.DataFrame, _: Settings) -> Outcome:
    error, lowest = (
        np.abs(frame["r"] - frame["r_1"] - frame["r_2"]).max(),
        frame[["r_1", "r_2"]].min(axis=None),
    )
    return error < 1e-12 and lowest >= 0, (
        f"The short rate is within {error:.0e} of r₁ + r₂, and the lowest value of a factor is {100 * lowest:.3f}%."
    )


def factors_are_independent_cir(frame: pd.DataFrame, settings: Settings) -> Outcome:
    first = _shocks(frame, "r_1", settings["figure_06"]["first"], is_cir=True)
    second = _shocks(frame, "r_2", settings["figure_06"]["second"], is_cir=True)
    return _is_white(first) and _is_white(second) and _is_near(first * second, 0), (
        f"The standardised steps of r₁ have {_moments(first)}, and those of r₂ {_moments(second)}. Their "
        f"correlation is {np.corrcoef(first, second)[0, 1]:.3f}. We require variances of 1, and 0 for the rest, "
        f"within {_LIMIT} standard errors. One path tests the volatilities sharply, and κ and θ only weakly."
    )


def _mean_gap(frame: pd.DataFrame, model: Settings) -> tuple[float, float]:
    """The mean of r_d − r_e once the start has died away, and its standard error."""
    late = frame[frame["time"] >= 3 / model["b"]]
    years = late["time"].max() - late["time"].min()
    require(years >= 4, "a path of five years")
    sigma_d, sigma_e = model["sigma_d"], model["sigma_e"]
    variance = sigma_d**2 + sigma_e**2 - 2 * model["rho"] * sigma_d * sigma_e
    return (late["r_d"] - late["r_e"]).mean(), np.sqrt(variance / years) / model["b"]


def reverts_above_the_european_rate(frame: pd.DataFrame, settings: Settings) -> Outcome:
    model = settings["figure_08"]["model"]
    (gap, error), ratio = _mean_gap(frame, model), model["a"] / model["b"]
    return abs(gap - ratio) < _LIMIT * error and gap > 2 * error, (
        f"After the first {3 / model['b']:.1f} years, the mean gap is {gap:.4f} with a standard error of {error:.4f}. "
        f"We require it to be within {_LIMIT} standard errors of a/b = {ratio:.4f}, and more than 2 above zero."
    )


def divergence_is_two_points(frame: pd.DataFrame, _: Settings) -> Outcome:
    ratio = (frame["limit"] - frame["r_e"]).mean()
    return round(ratio, 2) == 0.02, (
        f"The drawn term a/b is {ratio:.4f}, which rounds to {ratio:.2f}. "
        "A path of a few years is too noisy to show the second decimal."
    )


def _errors(frame: pd.DataFrame) -> pd.DataFrame:
    """By maturity, each approximation's largest error over the short rates."""
    errors = frame[["vasicek_based", "choi_wirjanto"]].sub(frame["exact"], axis=0).abs()
    return errors.groupby(frame["tau"]).max().query("index > 0")


def short_yields_are_as_good_as_quotes(frame: pd.DataFrame, _: Settings) -> Outcome:
    error = _errors(frame).loc[:1.0, "vasicek_based"].max()
    return error < QUOTE_UNIT / 2, (
        f"Up to one year, the longest Euribor tenor, the largest error is {100 * error:.5f} points. "
        "Rounding a quote to three decimals changes it by up to 0.0005."
    )


def one_order_lower(frame: pd.DataFrame, _: Settings) -> Outcome:
    errors = _errors(frame).iloc[:2]
    ours, theirs = np.log(errors.iloc[1] / errors.iloc[0]) / np.log(errors.index[1] / errors.index[0])
    return abs(theirs - ours - 1) < 0.25, (
        f"From τ = {errors.index[0]:g} to {errors.index[1]:g}, the yield's error grows as τ to the power {ours:.2f} "
        f"(Vasicek-based) and {theirs:.2f} (Choi–Wirjanto). We require a difference of 1 within 0.25."
    )


def errors_are_comparable(frame: pd.DataFrame, _: Settings) -> Outcome:
    errors = _errors(frame)
    (ours, theirs), (ours_first, theirs_first) = errors.max(), errors.iloc[0]
    return 0.1 < ours / theirs < 10, (
        f"The largest errors are {1e4 * ours:.1f} bp (Vasicek-based) and {1e4 * theirs:.1f} bp (Choi–Wirjanto), and "
        f"we allow a factor of 10. At τ = {errors.index[0]:g} the factor is {ours_first / theirs_first:.0f}, "
        f"with errors of {1e4 * ours_first:.2g} and {1e4 * theirs_first:.2g} bp."
    )


CHECKS = [
    Check(1, "The path is one of an Ornstein–Uhlenbeck process", is_ornstein_uhlenbeck),
    Check(1, "The path fluctuates around a trend that reverts to θ", reverts_to_theta),
    Check(4, "The curve is the drift with the caption's parameters", drift_is_the_captions),
    Check(
        4, "Mean reversion is weak in the middle of the domain and strong at either end", reverts_at_the_ends
    ),
    Check(6, "The short rate is the sum of two non-negative factors", short_rate_is_the_sum),
    Check(
        6,
        "The factors are independent CIR processes with the caption's parameters",
        factors_are_independent_cir,
    ),
    Check(8, "The domestic rate reverts to the European rate plus a/b", reverts_above_the_european_rate),
    Check(8, "The divergence term a/b is approximately 0.02", divergence_is_two_points),
    Check(
        9,
        "At short maturities the Vasicek-based error is below a quote's precision",
        short_yields_are_as_good_as_quotes,
    ),
    Check(
        9, "The Vasicek-based approximation is one order less accurate than Choi–Wirjanto", one_order_lower
    ),
    Check(9, "The two approximations give numerically comparable results", errors_are_comparable),
]
