"""What the methods need to know of coefficients that change with time."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss

from shortrates.models.base import Model, State
from shortrates.numerics.checks import Array

_PERIODS = 8
_NODES, _WEIGHTS = leggauss(4)


def constant_coefficients_needed(model: Model) -> str:
    return f"needs constant coefficients, and those of this {type(model).__name__} change with time"


def require_constant_coefficients(model: Model, method: str) -> None:
    if model.time_dependent:
        raise ValueError(f"{method} {constant_coefficients_needed(model)}; use the pde or monte_carlo method")


def coefficients(model: Model, state: State) -> Array:
    """The drifts and then the volatilities, on a first axis. The state's arrays have one shape."""
    values = np.empty((2 * len(state), *np.shape(state[0])))
    for number, value in enumerate((*model.drifts(state), *model.volatilities(state))):
        values[number] = value
    return values


class Period:
    """A model's mean drifts and root mean square volatilities from the first of the edges to the last."""

    def __init__(self, model: Model, edges: Array) -> None:
        halves = np.diff(edges)[:, None] / 2
        self._moments = [
            model.at(time) for time in (edges[:-1, None] + halves * (1 + _NODES)).ravel().tolist()
        ]
        self._durations = (halves * _WEIGHTS).ravel()

    def _history(self, state: Sequence[Any]) -> list[Array]:
        return np.split(np.stack([coefficients(now, tuple(state)) for now in self._moments], axis=-1), 2)

    def _mean(self, history: Array) -> Array:
        return history @ self._durations / self._durations.sum()

    def drifts(self, state: Sequence[Any]) -> Array:
        return self._mean(self._history(state)[0])

    def volatilities(self, state: Sequence[Any]) -> Array:
        return np.sqrt(self._mean(self._history(state)[1] ** 2))

    def swings(self, state: State) -> Array:
        """How far the drifts carry each variable from where their means would."""
        history = self._history(state)[0]
        detours = np.cumsum((history - self._mean(history)[..., None]) * self._durations, axis=-1)
        return np.abs(detours).max(axis=-1)


def split_into_periods(model: Model, horizon: float, breaks: Sequence[float]) -> list[Period]:
    return [
        Period(model, np.array([begin, *(time for time in breaks if begin < time < end), end]))
        for begin, end in pairwise(np.linspace(0, horizon, _PERIODS + 1))
    ]
