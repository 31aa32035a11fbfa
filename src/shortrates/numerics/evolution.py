"""The solution of v′ = Av + f, v(0) = 0, at many times, with no error from time steps."""

import math

import numpy as np

from shortrates.numerics.checks import Array

#: Four terms are stable up to this norm of Ah. They are exact to rounding for a mode that changes by the
#: share below in a step, and any faster mode has died away after the inverse of that many steps.
_TAYLOR_TERMS, _STABLE_NORM, _EXACT_SHARE = 4, 0.5, 2.0**-12


class Evolution:
    """Scaling and squaring leaves exp(Ah) for h, 2h, 4h, …; any time is a sum of those steps.

    The steps are kept as exp(Ah) − I, in which the slow modes do not drown beside the identity.
    ``unit`` is the earliest time of interest. It is one of the steps, so that its multiples are sums of a few.
    """

    def __init__(self, matrix: Array, forcing: Array, horizon: float, unit: float) -> None:
        self._matrix, self._forcing = matrix, forcing
        norm = np.abs(matrix).sum(axis=1).max()
        if not np.isfinite(norm):
            raise FloatingPointError("the matrix is not finite")
        fastest = 1 / max(norm, 1e-300)
        longest = min(_STABLE_NORM * fastest, _EXACT_SHARE * max(fastest, unit), horizon)
        self._shortest = unit * 2.0 ** math.floor(math.log2(longest / unit))
        #: [exp(Ah) − I, v(h)] for h, 2h, 4h, …
        self.steps = [self._short_step(np.column_stack([matrix, forcing]), np.asarray(self._shortest))]
        for _ in range(int(math.log2(horizon / self._shortest + 0.5) + 1e-9)):
            both = self.steps[-1]
            doubled = both[:, :-1] @ both
            doubled += both
            doubled += both
            self.steps.append(doubled)

    def _short_step(self, slopes: Array, durations: Array) -> Array:
        """h·(1 + hA/2 + (hA)²/6 + …)·slopes"""
        total = slopes
        for k in range(_TAYLOR_TERMS, 1, -1):
            total = slopes + self._matrix @ total * (durations / k)
        return total * durations

    def __call__(self, times: Array, start: Array | None = None) -> Array:
        """v at each time up to the horizon, one column a time. ``start`` takes the place of v(0) = 0."""
        values, counts = np.zeros((len(self._forcing), len(times))), np.rint(times / self._shortest)
        if start is not None:
            values += start[:, None]
        digits = np.floor(counts / 2.0 ** np.arange(len(self.steps))[:, None]) % 2
        for level in digits.any(axis=1).nonzero()[0][::-1].tolist():
            both = self.steps[level]
            values += (both[:, :-1] @ values + both[:, -1:]) * digits[level]
        # With more steps than a float has digits, what is left is rounding and may exceed one step.
        remaining = times - counts * self._shortest
        if remaining.any():
            remaining = remaining.clip(-self._shortest, self._shortest)
            values += self._short_step(self._matrix @ values + self._forcing[:, None], remaining)
        return values


def expm1(matrix: Array, time: float) -> Array:
    """exp(A·time) − I."""
    return Evolution(matrix, np.zeros(len(matrix)), time, time).steps[-1][:, :-1]
