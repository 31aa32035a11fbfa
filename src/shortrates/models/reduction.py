"""A model's bond prices in terms of a simpler model's."""

from shortrates.models.base import Model
from shortrates.models.base import Reduction as Reduction


def reduced(model: Model, *, shifts_only: bool = False) -> Reduction:
    """The model under all its wrappers. A plain model reduces to itself."""
    outer = model.reduction()
    if outer is None or (shifts_only and not outer.is_shift):
        return Reduction(model, lambda state: state, lambda tau, state: 0.0, is_shift=True)
    return outer.then(reduced(outer.model, shifts_only=shifts_only))


def unshifted(model: Model) -> Reduction:
    """The model under its shifts, whose variables are bounded at zero if at all."""
    return reduced(model, shifts_only=True)
