"""What the two adjustments of a model to a curve share: the drift's term, and the jumps of scale."""

import copy
from dataclasses import dataclass
from typing import Self

from shortrates.models.base import Model, Variable


@dataclass(frozen=True, kw_only=True)
class Adjusted(Model):
    """Another model, changed by a function of time."""

    #: As it stands at ``clock``.
    model: Model
    clock: float = 0.0

    @property
    def variables(self) -> tuple[Variable, ...]:
        return self.model.variables

    @property
    def time_dependent(self) -> bool:
        return True

    def at(self, time: float) -> Self:
        later = copy.copy(self)
        vars(later).update(model=self.model.at(time), clock=self.clock + time)
        return later

    @property
    def as_smooth_as(self) -> Model:
        """See `features.is_known_to_be_smooth`."""
        return self.model
