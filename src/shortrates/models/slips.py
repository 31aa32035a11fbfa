"""Warnings about numbers that are allowed, but more likely a slip than meant."""

import sys
import warnings
from typing import Any

import numpy as np

from shortrates.errors import InputWarning

#: A rate outside these is taken for one in percent.
_LOWEST_RATE, _HIGHEST_RATE = -0.25, 1.0
_SLOWEST_SPEED = 0.02
_SAMPLED = 1000


def warn_caller(message: str, category: type[Warning], helpers: int = 0) -> None:
    """Warn the user who called into this part of the library, at their line.

    A call from another part stays quiet: an estimator tries odd values on purpose, and judges its own result.
    ``helpers`` is the number of calls between here and the function whose part is meant.
    """

    def module(frame: Any) -> list[str]:
        return frame.f_globals.get("__name__", "").split(".")

    frame, level = sys._getframe(1 + helpers), 2 + helpers
    while frame.f_back and frame.f_globals is globals():
        frame, level = frame.f_back, level + 1
    part = module(frame)[:2]
    while frame.f_back and module(frame)[:2] in (part, ["dataclasses"]):
        frame, level = frame.f_back, level + 1
    if module(frame)[0] != "shortrates" or module(frame)[1:2] == ["cli"]:
        warnings.warn(message, category, stacklevel=level)


def warn_if_percent(name: str, *rates: Any) -> None:
    # A search builds thousands of models, whose plausible levels need no array.
    unchecked = (each for each in rates if not (type(each) is float and _LOWEST_RATE < each < _HIGHEST_RATE))
    for values in map(np.asarray, unchecked):
        sample = values.flat[:: values.size // _SAMPLED + 1]
        odd = sample[(sample >= _HIGHEST_RATE) | (sample <= _LOWEST_RATE)]
        if odd.size:
            warn_caller(
                f"{name} {odd[0]:g} means {100 * odd[0]:g}% a year, and looks like percent; "
                f"rates are decimals, so {odd[0]:g}% is {odd[0] / 100:g}",
                InputWarning,
            )
            return


def warn_if_level_in_percent(formula: str, intercept: float, slope: float) -> None:
    """For the drift intercept + slope·r. Where it barely reverts, a far level says nothing about units."""
    if slope <= -_SLOWEST_SPEED:
        warn_if_percent(f"the long-run level {formula} =", -intercept / slope)


def warn_if_state_in_percent(model: Any, state: tuple[Any, ...]) -> None:
    rates = [state[i] for i in model.rate_variables()] or [model.short_rate(state)]
    warn_if_percent("the short rate", *rates)


def unstacked_advice(state: Any, size: int) -> str:
    """For a state of several variables that came in another form than a tuple."""
    try:
        shape = np.shape(state)
    except ValueError:
        return ""
    if len(shape) == 2 and shape[1] == size != shape[0]:
        return f"; its shape {shape} looks transposed, with a row for each state: pass tuple(np.transpose(state))"
    return "; pass tuple(state) if its first axis runs over the variables" if shape[:1] == (size,) else ""
