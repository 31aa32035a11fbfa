"""What the Gaussian likelihood and the general one have in common."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Self

from shortrates.estimation.core.maximise import Objective
from shortrates.estimation.filtering.kalman import Posterior
from shortrates.estimation.filtering.sample import Sample
from shortrates.models.base import Model
from shortrates.numerics.checks import Array


@dataclass(frozen=True, eq=False)
class Filtered:
    """The filter's results in the model's own variables."""

    states: Array
    smoothed: Array
    #: Of each day's filtered state.
    covariances: Array


class Likelihood(Objective):
    """What the result and the intervals ask of the likelihood of a panel."""

    sample: Sample
    #: Of the coordinates that stand for one parameter each. The others have "".
    names: tuple[str, ...]
    #: Whether `restoring_force` leads back to them.
    has_curved_ridges = False

    def log_likelihood(self, point: Array) -> float:
        """The `value` without any penalty."""
        return self.value(point)

    @abstractmethod
    def scores(self, point: Array) -> Array:
        """The gradient of each day's log-density given the days before."""

    @abstractmethod
    def unknowable(self, point: Array) -> Array:
        """For each coordinate, the standard error beyond which the data do not identify it."""

    @abstractmethod
    def posterior(self, point: Array) -> Posterior: ...

    @abstractmethod
    def filtered(self, point: Array) -> Filtered: ...

    @abstractmethod
    def model(self, point: Array) -> Model: ...

    @abstractmethod
    def parameters(self, point: Array) -> dict[str, float]:
        """The estimated ones, by the model's names, and the pricing errors."""

    @abstractmethod
    def noise(self, point: Array) -> Array:
        """The size of the pricing error at each maturity."""

    @abstractmethod
    def on(self, sample: Sample) -> Self:
        """For other quotes at the same maturities, in the same coordinates."""
