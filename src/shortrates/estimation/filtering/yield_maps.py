"""A model's exact yields and their slopes at the states of all days, from one call of its pricing method."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from shortrates.estimation.filtering.checks import as_state
from shortrates.estimation.filtering.sample import Sample
from shortrates.estimation.filtering.transition import Coordinates
from shortrates.models.base import Model
from shortrates.numerics.chebyshev import Axis
from shortrates.numerics.checks import Array
from shortrates.pricing.api import zero_yield

#: Along each axis, by the number of variables.
NODES = {1: 18, 2: 8, 3: 5}
_CORNER = 0.01


def panel_yields(model: Any, sample: Sample, states: Array) -> Array:
    """(state, column of the sample). The European leg's state is the model's less its first variable."""
    yields = [zero_yield(model, sample.tau[sample.leg == 0], as_state(states[:, None]))]
    if sample.leg.any():
        yields.append(zero_yield(model.european, sample.tau[sample.leg == 1], as_state(states[:, None, 1:])))
    return np.hstack(yields)


class AffineYields:
    def __init__(self, model: Model, sample: Sample, coordinates: Coordinates) -> None:
        size = len(model.variables)
        corners = panel_yields(model, sample, coordinates.state(_CORNER * (1 + np.eye(size + 1, size))))
        self._loadings = (corners[:-1] - corners[-1]).T / _CORNER
        self._intercept = corners[-1] - _CORNER * self._loadings.sum(axis=1)

    def tangent(self, z: Array) -> tuple[Array, Array]:
        return self._intercept, self._loadings


class InterpolatedYields:
    """A Chebyshev polynomial through the yields on a box, continued by its tangents."""

    def __init__(self, model: Model, sample: Sample, coordinates: Coordinates, box: Array) -> None:
        self._box = np.where(coordinates.bounded, np.maximum(box, 0), box)
        self._axes = [Axis(low, high, NODES[box.shape[1]]) for low, high in self._box.T]
        nodes = np.stack(np.meshgrid(*(axis.nodes for axis in self._axes), indexing="ij"), axis=-1)
        self._values = panel_yields(model, sample, coordinates.state(nodes.reshape(-1, box.shape[1])))

    def _at(self, weights: Sequence[Array]) -> Array:
        return reduce(lambda a, b: (a[:, :, None] * b[:, None]).reshape(len(a), -1), weights) @ self._values

    def tangent(self, z: Array) -> tuple[Array, Array]:
        """The intercepts and loadings of the planes that touch at each day's z."""
        z = np.clip(z, *self._box)
        weights = [axis.interpolation(values) for axis, values in zip(self._axes, z.T, strict=True)]
        slopes = [
            self._at([*weights[:i], weights[i] @ axis.derivatives[0], *weights[i + 1 :]])
            for i, axis in enumerate(self._axes)
        ]
        loadings = np.stack(slopes, axis=-1)
        return self._at(weights) - np.einsum("tmi,ti->tm", loadings, z), loadings
