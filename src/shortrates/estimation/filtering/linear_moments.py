"""The moments of many linear systems at once. `numerics.linear_flow` gives those of one."""

import numpy as np

from shortrates.numerics.checks import Array

_NORM, _TERMS = 1 / 16, 9  # (2/16)**9 / 10! is near the rounding error
_FEWEST_DOUBLINGS = 2


def _transposed(matrices: Array) -> Array:
    """A copy, since numpy multiplies stacks of strided matrices several times more slowly."""
    return np.ascontiguousarray(matrices.mT)


def flow_and_covariance(slope: Array, covariance: Array, duration: Array) -> tuple[Array, Array]:
    """exp(Mh) and ∫exp(Ms) C exp(Mᵀs) ds over [0, h], for stacks that broadcast.

    A series for a short step is doubled up to the duration. No speed, nor a difference of two, divides.
    """
    motion, source = np.broadcast_arrays(*(m * duration[..., None, None] for m in (slope, covariance)))
    norm = np.abs(motion).sum(axis=-1).max()
    if not np.isfinite(norm):
        raise np.linalg.LinAlgError("the drift is not finite")
    doublings = max(int(np.ceil(np.log2(max(norm, _NORM) / _NORM))), _FEWEST_DOUBLINGS)
    motion, source = motion / 2.0**doublings, source / 2.0**doublings
    flow = identity = np.eye(motion.shape[-1])
    total = source
    for k in range(_TERMS, 0, -1):
        flow = identity + motion @ flow / k
        moved = motion @ total
        total = source + (moved + moved.mT) / (k + 1)
    for _ in range(doublings):
        total = total + flow @ total @ _transposed(flow)
        flow = flow @ flow
    return flow, total


def slowest_speed(slope: Array) -> float:
    """Of mean reversion, among all the drift matrices of a stack."""
    return float(-np.linalg.eigvals(slope).real.max())


def stationary_covariance(slope: Array, covariance: Array, check: bool = True) -> Array:
    """The V with MV + VMᵀ + C = 0. With ``check``, raises LinAlgError unless every variable reverts."""
    if check and slowest_speed(slope) <= 0:
        raise np.linalg.LinAlgError("the drift does not revert")
    *stack, size, _ = slope.shape
    one_side = np.einsum("...ik,jl->...ijkl", slope, np.eye(size))
    both_sides = (one_side + one_side.swapaxes(-4, -3).swapaxes(-2, -1)).reshape(*stack, size**2, size**2)
    solution = np.linalg.solve(both_sides, -covariance.reshape(*stack, -1, 1)).reshape(slope.shape)
    return (solution + solution.mT) / 2
