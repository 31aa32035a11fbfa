"""The drift and volatility of any model whose one variable is the short rate."""

from typing import Any

import numpy as np

from shortrates.models.base import Model, require_model
from shortrates.numerics.checks import Array


def check_one_factor(model: Any, user: str) -> Model:
    kind = type(require_model(model)).__name__
    if len(model.variables) != 1 or model.rate_variables() != (0,):
        names = ", ".join(variable.name for variable in model.variables)
        raise ValueError(
            f"{user} needs a model whose one variable is the short rate, and this {kind} has {names}; "
            "use a one-factor model, or fit_curves on yield curves"
        )
    if model.time_dependent:
        raise ValueError(
            f"{user} needs coefficients that are constant in time, and this {kind} is time-dependent; "
            "state its drift and volatility as functions of the rate alone"
        )
    return model


def coefficients(model: Model, r: Array) -> tuple[Array, Array]:
    """The drift and the size of the volatility, each in the shape of ``r``."""
    zero = np.zeros_like(r)
    return model.drifts((r,))[0] + zero, np.abs(model.volatilities((r,))[0] + zero)


class Coordinate:
    """u = ln(r − floor) above a floor, and r itself otherwise. Powers of the rate are smooth in it throughout."""

    def __init__(self, model: Model) -> None:
        self.floor = model.variables[0].floor
        self.in_logs = bool(np.isfinite(self.floor))

    def of(self, r: Array) -> Array:
        return np.log(r - self.floor) if self.in_logs else r

    def rate(self, u: Array) -> tuple[Array, Array]:
        """r and dr/du."""
        if not self.in_logs:
            return u, np.ones_like(u)
        height = np.exp(u)
        return self.floor + height, height
