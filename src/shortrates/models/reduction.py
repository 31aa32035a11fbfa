"""A model's bond prices in terms of a simpler model's."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from shortrates.numerics.checks import Array

if TYPE_CHECKING:
    from shortrates.models.base import Model, State


@dataclass(frozen=True, eq=False)
class Reduction:
    """ln P(τ, s) = ln P of ``model`` at (τ, ``state(s)``) + ``log_price_gap(τ, s)``, exactly."""

    model: Model
    state: Callable[[State], State]
    log_price_gap: Callable[[Array, State], Array | float]
    #: The two short rates differ by a known function of time, and the two states by known amounts.
    #: Then paths, densities and options carry over as well as prices.
    is_shift: bool = False

    def then(self, inner: Reduction) -> Reduction:
        return Reduction(
            inner.model,
            lambda state: inner.state(self.state(state)),
            lambda tau, state: self.log_price_gap(tau, state) + inner.log_price_gap(tau, self.state(state)),
            self.is_shift and inner.is_shift,
        )


def reduced(model: Model, *, shifts_only: bool = False) -> Reduction:
    """The model under all its wrappers. A plain model reduces to itself."""
    outer = model.reduction()
    if outer is None or (shifts_only and not outer.is_shift):
        return Reduction(model, lambda state: state, lambda tau, state: 0.0, is_shift=True)
    return outer.then(reduced(outer.model, shifts_only=shifts_only))


def unshifted(model: Model) -> Reduction:
    """The model under its shifts, whose variables are bounded at zero if at all."""
    return reduced(model, shifts_only=True)
