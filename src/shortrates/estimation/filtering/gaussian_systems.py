"""The loadings of Gaussian factors, and the state-space systems that the likelihood is computed from."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shortrates.estimation.filtering.kalman import apply
from shortrates.estimation.filtering.linear_moments import flow_and_covariance, stationary_covariance
from shortrates.models.gaussian import chain_slope
from shortrates.numerics.checks import Array


class Shapes(NamedTuple):
    """What the speeds alone decide: yields = basis·triangle·x + α·of_alpha − ½⟨covariance, of_covariance⟩."""

    basis: Array
    triangle: Array
    of_alpha: Array
    of_covariance: Array
    #: Those of x at the ``far`` maturities, which also follow the fitted ones in the two arrays above.
    far_loadings: Array


def shapes(kappa: Array, tau: Array, far: Iterable[float] = ()) -> Shapes:
    """For each row of speeds. Most trials of a search leave the speeds alone, so the last few are kept."""
    return _shapes(tuple(map(tuple, kappa.tolist())), tuple(tau.tolist()), tuple(far))


@lru_cache(16)
def _shapes(
    speeds: tuple[tuple[float, ...], ...], maturities: tuple[float, ...], far: tuple[float, ...]
) -> Shapes:
    """(1, B) solves a linear equation, whose moments are B, ∫B and ∫BBᵀ."""
    kappa, tau = np.array(speeds), np.array(maturities + far)
    size = kappa.shape[1] + 1
    motion, source = np.zeros((len(kappa), 1, size, size)), np.zeros((size, size))
    motion[:, 0, 1:, 1:], motion[:, 0, 1, 0], source[0, 0] = chain_slope(kappa).mT, 1, 1
    flow, integrals = (each / tau[:, None, None] for each in flow_and_covariance(motion, source, tau))
    fitted, beyond = np.split(flow[..., 1:, 0], [len(maturities)], axis=1)
    basis, triangle = np.linalg.qr(fitted)
    signs = np.where(np.einsum("kii->ki", triangle) < 0, -1.0, 1.0)
    return Shapes(
        basis * signs[:, None],
        triangle * signs[..., None],
        integrals[..., -1, 0],
        integrals[..., 1:, 1:],
        beyond,
    )


@dataclass(frozen=True, eq=False)
class Systems:
    """For each of several points: yields = intercept + basis·z, and dz = slope·(z − mean) dt + noise."""

    intercept: Array
    basis: Array
    slope: Array
    mean: Array
    covariance: Array
    alpha: Array
    #: The model's state is to_state·(z − origin).
    to_state: Array
    origin: Array
    #: The yields at the penalty's maturities are far·(1, z).
    far: Array
    #: Whether the slope is the risk-neutral one, whose speeds are positive whatever its rounded eigenvalues say.
    surely_reverts: bool

    def by_kind(self, steps: Array) -> tuple[Array, Array, Array]:
        """The shift, matrix and covariance of the stationary first day and of each step."""
        matrix, covariance = flow_and_covariance(self.slope[:, None], self.covariance[:, None], steps)
        matrix = np.concatenate([0 * matrix[:, :1], matrix], axis=1)
        first = stationary_covariance(self.slope, self.covariance, check=not self.surely_reverts)
        covariance = np.concatenate([first[:, None], covariance], axis=1)
        return self.mean[:, None] - apply(matrix, self.mean[:, None]), matrix, covariance
