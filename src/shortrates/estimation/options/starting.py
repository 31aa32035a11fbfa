"""The model and the state from which a calibration to options starts."""

from typing import Any

import numpy as np

from shortrates.estimation.options.basket import Basket
from shortrates.estimation.options.choices import CLASSIC_MODELS
from shortrates.models.base import Model, as_state, require_model
from shortrates.models.ckls import Vasicek
from shortrates.models.piecewise import PiecewiseVolatility, gaussian_periods
from shortrates.models.sums import FactorSum
from shortrates.numerics.checks import choice
from shortrates.pricing.matching import MatchedCurve


def unmatched(model: Model | str) -> Model:
    """The model that a name stands for, or the one under any earlier matching and record of a fit."""
    if not isinstance(model, str):
        require_model(model)
        return (model.model if isinstance(model, MatchedCurve) else model).fitted_to(None)
    slow = Vasicek(kappa=0.03, theta=0, sigma=0.01)
    if choice("a model's name", model.lower().replace("_", "-"), CLASSIC_MODELS) == "hull-white":
        return slow
    return FactorSum(factors=[slow.with_parameters(kappa=0.5), slow], correlation=-0.7)


def todays_state(model: Model, state: Any, short_rate: float) -> tuple[float, ...]:
    """Without a state, one with this short rate. A Gaussian model's options do not depend on which."""
    if state is None and (gaussian := gaussian_periods(model)):
        weights = gaussian.affine.weights
        state = as_state(weights * (short_rate - gaussian.affine.offset) / (weights @ weights))
    elif state is None and len(model.variables) == 1:
        state = short_rate
    elif state is None:
        names = ", ".join(variable.name for variable in model.variables)
        raise ValueError(
            f"the curve does not determine this model's state ({names}); give it with the option state"
        )
    return model.check_one_state(state)


def with_periods(model: Model, basket: Basket) -> PiecewiseVolatility:
    """One period up to each swaption's expiry and each cap's last fixing. The last period has no end."""
    ends = np.unique(basket.last_expiries().round(9))
    base = model.model if isinstance(model, PiecewiseVolatility) else model
    return PiecewiseVolatility(model=base, times=ends[:-1].tolist(), scale=[1.0] * len(ends))
