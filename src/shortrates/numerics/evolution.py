"""The solution of v′ = Av + f, v(0) = 0, at many times, with no error from time steps."""

import numpy as np
import scipy

from shortrates.numerics.checks import Array

_TAYLOR_NORM, _TAYLOR_TERMS = 2.0**-8, 6  # 2**(-8·6) / 7! is below the rounding error
_LARGEST_DENSE = 400
_KRYLOV_SIZE = 60


class Evolution:
    """Scaling and squaring leaves exp(Ah) for h, 2h, 4h, …; any time is a sum of those steps.

    The steps are kept as exp(Ah) − I, in which the slow modes do not drown beside the identity.
    A large system is first projected on a shift-and-invert Krylov space, which needs one factorisation.
    ``unit`` is one of the steps, so that its multiples are sums of a few.
    """

    def __init__(self, matrix: Array, forcing: Array, horizon: float, unit: float) -> None:
        self._basis = None
        if len(matrix) > _LARGEST_DENSE:
            self._basis, matrix, forcing = _project(matrix, forcing, horizon)
        self._matrix, self._forcing = matrix, forcing
        norm = np.abs(matrix).sum(axis=1).max()
        if not np.isfinite(norm):
            raise FloatingPointError("the matrix is not finite")
        self._shortest = unit * 2.0 ** np.floor(
            np.log2(min(_TAYLOR_NORM / max(norm, 1e-300), horizon) / unit)
        )
        self._steps = [self._short_step(np.column_stack([matrix, forcing]), np.asarray(self._shortest))]
        for _ in range(int(np.log2(horizon / self._shortest + 1) + 1e-9)):
            both = self._steps[-1]
            doubled = both[:, :-1] @ both
            doubled += both
            doubled += both
            self._steps.append(doubled)

    def _short_step(self, slopes: Array, durations: Array) -> Array:
        """h·(1 + hA/2 + (hA)²/6 + …)·slopes"""
        total = slopes
        for k in range(_TAYLOR_TERMS, 1, -1):
            total = slopes + self._matrix @ total * (durations / k)
        return total * durations

    def __call__(self, times: Array) -> Array:
        """v at each time up to the horizon, one column a time."""
        values, counts = np.zeros((len(self._forcing), len(times))), np.rint(times / self._shortest)
        digits = np.floor(counts / 2.0 ** np.arange(len(self._steps))[:, None]) % 2
        for level in np.flatnonzero(digits.any(axis=1))[::-1]:
            both = self._steps[level]
            values += (both[:, :-1] @ values + both[:, -1:]) * digits[level]
        # With more steps than a float has digits, what is left is rounding and may exceed one step.
        remaining = np.clip(times - counts * self._shortest, -self._shortest, self._shortest)
        values += self._short_step(self._matrix @ values + self._forcing[:, None], remaining)
        return values if self._basis is None else self._basis.T @ values


def _project(matrix: Array, forcing: Array, horizon: float) -> tuple[Array, Array, Array]:
    """Arnoldi's basis for (I − sA)⁻¹ from f, and A and f in it. Overwrites the matrix."""
    shift, length = horizon / 12, float(np.linalg.norm(forcing))
    if length == 0:
        return np.zeros((1, len(forcing))), np.zeros((1, 1)), np.zeros(1)
    matrix *= -shift
    np.einsum("ii->i", matrix)[:] += 1
    factors = scipy.linalg.lu_factor(matrix.T, overwrite_a=True, check_finite=False)
    basis, hessenberg = np.zeros((_KRYLOV_SIZE + 1, len(forcing))), np.zeros((_KRYLOV_SIZE + 1, _KRYLOV_SIZE))
    basis[0] = forcing / length
    for size in range(1, _KRYLOV_SIZE + 1):
        vector = scipy.linalg.lu_solve(factors, basis[size - 1], trans=1, check_finite=False)
        for _ in range(2):  # twice, to keep the basis orthogonal
            overlaps = basis[:size] @ vector
            vector -= overlaps @ basis[:size]
            hessenberg[:size, size - 1] += overlaps
        hessenberg[size, size - 1] = np.linalg.norm(vector)
        if not hessenberg[size, size - 1] > 1e-13:
            break
        basis[size] = vector / hessenberg[size, size - 1]
    if not np.isfinite(hessenberg).all():
        raise FloatingPointError("the matrix is not finite")
    while True:  # an unconverged Ritz value can pose as a fast-growing mode; a smaller space lacks it
        reduced = (np.eye(size) - np.linalg.inv(hessenberg[:size, :size])) / shift
        if size == 1 or np.linalg.eigvals(reduced).real.max() * horizon < 20:
            return basis[:size], reduced, length * np.eye(size)[0]
        size -= 1
