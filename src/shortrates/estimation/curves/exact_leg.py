"""A leg whose yields are the model's own: in closed form where it is affine, and by the PDE elsewhere."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from shortrates.estimation.curves.legs import Curves, FreePowerLeg, Leg, Yields
from shortrates.models.base import Model
from shortrates.numerics.chebyshev import Axis
from shortrates.numerics.checks import Array
from shortrates.pricing.api import zero_yield


class _Resolution(NamedTuple):
    nodes: int  # for each state variable
    #: Tolerances in yield: for derivatives, for market quotes, and for curves without noise.
    coarse: float
    usual: float
    fine: float


#: By the number of state variables. With two, each further digit costs about five times as much.
_RESOLUTIONS = {1: _Resolution(24, 1e-6, 1e-6, 1e-8), 2: _Resolution(10, 1e-4, 1e-5, 1e-6)}
_REMEMBERED = 12
Grade = Literal["coarse", "usual", "fine"]


class ExactLeg(Leg):
    """The parameters are those of ``formula``. One PDE solve serves all days, at rates near ``short_rate``."""

    is_exact, is_formula = True, False

    def __init__(self, formula: Leg, short_rate: Array, *, latent: bool, grade: Grade = "usual") -> None:
        self.formula, self._grade, self._short_rate, self._latent = formula, grade, short_rate, latent
        self._resolution = _RESOLUTIONS[1 if formula.companion is None else 2]
        self.tolerance: float = getattr(self._resolution, grade)
        self.names, self.tau, self.gamma = formula.names, formula.tau, formula.gamma
        self.companion = formula.companion
        self._known: dict[bytes, Yields] = {}

    def model(self, parameters: Array) -> Model:
        return self.formula.model(parameters)

    def bounds(self, grid: Array) -> tuple[Array, Array]:
        return self.formula.inward_bounds(grid)

    def given(self, european: Model, rate: Array) -> "ExactLeg":
        formula = self.formula.given(european, rate)
        return ExactLeg(formula, self._short_rate, latent=self._latent, grade=self._grade)

    @cached_property
    def _coarse(self) -> "ExactLeg":
        return ExactLeg(self.formula, self._short_rate, latent=self._latent, grade="coarse")

    def for_slopes(self) -> Leg:
        return self if self.companion is None or self._grade == "coarse" else self._coarse

    def reported(self, parameters: Array) -> tuple[tuple[str, ...], Array, Array]:
        return self.formula.reported(parameters)

    def is_affine(self, model: Model) -> bool:
        """Not with γ unknown: a difference across γ = ½ must take both its prices from the PDE."""
        return not isinstance(self.formula, FreePowerLeg) and model.affine() is not None

    def curves(self, parameters: Array) -> Yields:
        key = parameters.tobytes()
        if key not in self._known:
            if len(self._known) >= _REMEMBERED:
                del self._known[next(iter(self._known))]
            model = self.model(parameters)
            self._known[key] = self._affine(model) if self.is_affine(model) else self._solved(model)
        return self._known[key]

    def _affine(self, model: Model) -> Curves:
        corners = np.eye(len(model.variables), len(model.variables) + 1, 1)[..., None]
        level, *at_one = zero_yield(model, self.tau, corners[0] if len(corners) == 1 else tuple(corners))
        base = level if self.companion is None else level + self.companion[:, None] * (at_one[1] - level)
        return Curves(base, at_one[0] - level, 0 * level, None, 0.0)

    def _solved(self, model: Model) -> "_Surface":
        size = self._resolution.nodes
        axis = _axis(self._short_rate, model.variables[0].domain == "real", size, roomy=self._latent)
        if self.companion is None:
            table = zero_yield(model, self.tau, axis.nodes[:, None], "pde", tolerance=self.tolerance)
            return _Surface(axis, table)
        other = _axis(self.companion, model.variables[1].domain == "real", size, roomy=False)
        state = axis.nodes[:, None, None], other.nodes[:, None]
        table = zero_yield(model, self.tau, state, "pde", tolerance=self.tolerance)
        return _Surface(axis, np.tensordot(other.interpolation(self.companion), table, (1, 1)))


def _axis(rates: Array, any_sign: bool, size: int, *, roomy: bool) -> Axis:
    low, high = float(rates.min()), float(rates.max())
    room = 0.01 + (high - low) / 4 if roomy else 1e-4
    if any_sign:
        return Axis(low - room, high + room, size)
    # Near 0 a yield can have a fractional power of the rate, so the nodes crowd there.
    return Axis(max(low - room, low / 4), high + room, size, (high + room) / 20)


@dataclass(frozen=True)
class _Surface:
    """`Yields` by a polynomial in the rate, which goes on as a straight line beyond its axis."""

    axis: Axis
    #: (node, maturity), or (day, node, maturity)
    table: Array

    def __call__(self, short_rate: Array) -> Array:
        beyond = short_rate - np.clip(short_rate, self.axis.low, self.axis.high)
        yields = self._at(short_rate, self.table)
        return yields + beyond[:, None] * self.sensitivity(short_rate) if beyond.any() else yields

    def sensitivity(self, short_rate: Array) -> Array:
        return self._at(short_rate, self.axis.derivatives[0] @ self.table)

    def _at(self, short_rate: Array, table: Array) -> Array:
        weights = self.axis.interpolation(np.clip(short_rate, self.axis.low, self.axis.high))
        return weights @ table if table.ndim == 2 else (weights[:, None] @ table)[:, 0]
