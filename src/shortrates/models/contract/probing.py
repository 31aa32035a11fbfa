"""Calling a user's model at trial states, and wording what goes wrong."""

import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shortrates.models.base import Model
from shortrates.numerics.checks import Array

_LIBRARY = Path(__file__).parents[2]
_TRIALS = 12
#: Two formulas for one quantity may differ by round-off, relative to its largest value over the trial states.
_ROUND_OFF = 1e-9


class ContractError(Exception):
    """A problem after which the check that met it cannot go on."""


def described(error: BaseException) -> str:
    """The error, with the last line of the user's own code that led to it."""
    own = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not (path := Path(frame.filename)).is_relative_to(_LIBRARY) and "site-packages" not in path.parts
    ]
    place = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {str(error).rstrip('.')}{place}"


def attempt(what: str, call: Callable[[], Any], remedy: str = "") -> Any:
    try:
        return call()
    except Exception as error:
        raise ContractError(f"{what} failed with {described(error)}. {remedy}".strip()) from None


def trial_states(model: Model, state: Sequence[float]) -> Array:
    """(variables, trials): the given state, then a fixed scatter around it, inside the domain."""
    factors = np.random.default_rng(0).uniform(-0.5, 0.5, (len(state), _TRIALS))
    factors[:, 0] = 0
    floors = np.array([0.0 if each.domain == "real" else each.lower for each in model.variables])
    at_floor = np.array(state) == floors
    factors[at_floor] = np.abs(factors[at_floor])
    sizes = np.where(at_floor, 0.02, np.abs(state - floors))
    return np.array(state)[:, None] + sizes[:, None] * factors


def state_text(model: Model, state: Any) -> str:
    return ", ".join(f"{each.name} = {x:.4g}" for each, x in zip(model.variables, state, strict=True))


class Coefficients(NamedTuple):
    """What the model's required methods give. The last axis of each runs over the states."""

    states: Array
    drifts: Array
    volatilities: Array
    short_rate: Array

    def covariances(self, correlation: Array) -> Array:
        return correlation[..., None] * self.volatilities[:, None] * self.volatilities[None]


def disagreement(model: Model, states: Array, claimed: Array, actual: Array) -> tuple[str, str, str] | None:
    """The two values and the state where they differ most, or None if they agree."""
    claimed = np.broadcast_to(claimed, actual.shape)
    gap = np.nan_to_num(np.abs(claimed - actual), nan=np.inf)
    if gap.max() <= _ROUND_OFF * np.abs(actual).max() + 1e-16:
        return None
    worst = gap.argmax()
    return f"{claimed[worst]:.10g}", f"{actual[worst]:.10g}", state_text(model, states[:, worst])
