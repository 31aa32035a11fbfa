"""A fitted model carries a check of its real-world paths, so that simulations warn without knowing any estimator."""

import copy
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from shortrates.models.base import Model

#: (model under the real-world measure, today's state, horizon in years) → warnings. It must pickle.
PathCheck = Callable[[Model, Any, float], Sequence[str]]
ModelT = TypeVar("ModelT", bound=Model)


def with_path_check(model: ModelT, check: PathCheck | None) -> ModelT:
    """An equal copy of the model."""
    marked = copy.copy(model)
    object.__setattr__(marked, "_path_check", check)
    return marked


def path_check_of(model: Model) -> PathCheck | None:
    return getattr(model, "_path_check", None)


def path_warnings(model: Model, state: Any, horizon: float, measure: str) -> Sequence[str]:
    check = path_check_of(model)
    return check(model.real_world(), state, horizon) if check and measure == "real" else ()
