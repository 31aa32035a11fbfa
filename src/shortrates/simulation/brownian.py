"""Brownian increments from randomised Sobol points, one step at a time."""

from collections.abc import Iterator

import numpy as np
import scipy

from shortrates.numerics.checks import Array

#: Independent randomisations of one point set. Their spread gives the standard error.
REPLICATES = 16
_KNOTS = 16
_BITS = 30


class QuasiBrownian:
    """Sobol points fix the path at a few knots, by principal components, and bridges fill in the rest.

    Only the knots are ever stored, so memory does not grow with the number of steps.
    """

    def __init__(self, times: Array, variables: int, generator: np.random.Generator) -> None:
        self._times, self._variables, self._generator = times, variables, generator
        targets = np.linspace(0, times[-1], _KNOTS + 1)[1:]
        self._knots = np.unique(np.searchsorted(times, targets * (1 - 1e-12)))
        at_knots = times[self._knots]
        variances, shapes = np.linalg.eigh(np.minimum.outer(at_knots, at_knots))
        self._components = (shapes * np.sign(shapes[-1]) * np.sqrt(variances))[:, ::-1]
        dimensions = len(at_knots) * variables
        self._sobol = scipy.stats.qmc.Sobol(dimensions, scramble=False, bits=_BITS)
        self._shifts = generator.integers(2**_BITS, size=(dimensions, REPLICATES, 1))

    def increments(self, paths: int) -> Iterator[Array]:
        """For the next ``paths`` paths of each replicate: an array (variables, all paths) a step.

        The second half mirrors the first, and in each half the replicates follow one another.
        """
        return (np.concatenate([half, -half], axis=1) for half in self._first_half(paths // 2))

    def _first_half(self, points: int) -> Iterator[Array]:
        digits = (self._sobol.random(points).T * 2**_BITS).astype(np.int64)
        normals = scipy.special.ndtri(((digits[:, None] ^ self._shifts) + 0.5) / 2**_BITS)
        at_knots = self._components @ normals.reshape(len(self._knots), -1)
        at_knots = at_knots.reshape(len(self._knots), self._variables, -1)
        now, first = 0.0, 0
        for knot, remaining in zip(self._knots, np.diff(at_knots, axis=0, prepend=0), strict=True):
            for time in self._times[first:knot]:
                share = (time - now) / (self._times[knot] - now)
                increment = (
                    self._generator.standard_normal(remaining.shape) * ((time - now) * (1 - share)) ** 0.5
                )
                increment += share * remaining
                remaining, now = remaining - increment, time
                yield increment
            yield remaining
            now, first = self._times[knot], knot + 1
