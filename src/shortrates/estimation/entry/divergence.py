"""The test of a = 0: that the domestic rate reverts to the European rate itself.

A spread that is near a unit root gives the intercept's t-ratio much wider tails than the normal law has, and how
much wider depends on b and on where the spread starts. So the ratio is compared with its values in samples drawn
from the fit with a = 0. Their shocks are the fit's own with random signs, which keeps calm and wild periods.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shortrates.estimation.entry.likelihood import whitened
from shortrates.estimation.entry.linear_rates import Law, LinearRates
from shortrates.numerics.checks import Array

DRAWS = 999
_VALUES_PER_BLOCK = 2**18


@dataclass(frozen=True)
class DivergenceTest:
    #: The t-ratio of a, one Gauss–Newton step away from the fit with a = 0.
    statistic: float
    p_value: float


def divergence_test(restricted: LinearRates, point: Array, seed: int) -> DivergenceTest:
    law, generator = restricted.law(restricted.parameters(point)), np.random.default_rng(seed)
    shocks = whitened(law.root, law.errors)
    seen = float(_t_ratios(restricted, law, law.rates[..., None], shocks[..., None])[0])
    beyond = 0
    for block in np.array_split(np.arange(DRAWS), DRAWS * len(shocks) // _VALUES_PER_BLOCK + 1):
        drawn = shocks[..., None] * generator.choice([-1.0, 1.0], (len(shocks), 1, len(block)))
        beyond += int(np.sum(np.abs(_t_ratios(restricted, law, _paths(law, drawn), drawn)) >= abs(seen)))
    return DivergenceTest(seen, (beyond + 1) / (DRAWS + 1))


def _paths(law: Law, shocks: Array) -> Array:
    """(date, variable, draw), from the first observation."""
    flat = shocks.reshape(law.root.shape[1], -1)
    errors = np.zeros(flat.shape)
    for lag, band in enumerate(law.root):
        errors[lag:] += (band[:, None] * flat)[: len(flat) - lag]
    paths = np.empty((len(shocks) + 1, *shocks.shape[1:]))
    paths[0] = law.rates[0][:, None]
    for i, error in enumerate(errors.reshape(shocks.shape)):
        paths[i + 1] = law.shift[i][:, None] + law.matrix[i] @ paths[i] + error
    return paths


def _t_ratios(restricted: LinearRates, law: Law, paths: Array, shocks: Array) -> Array:
    domestic, european = paths[:-1, 0], paths[:-1, 1]
    # By parameter: the equation that it enters, and what it multiplies there.
    effects: dict[str, tuple[int, Any]] = {
        "b": (0, european - domestic),
        "c": (1, european),
        "d": (1, 1.0),
        "a": (0, 1.0),
    }
    used = [effect for name, effect in effects.items() if name in (*restricted.free, "a")]
    columns = np.zeros((*shocks.shape, len(used)))
    for column, (equation, values) in enumerate(used):
        columns[:, equation, :, column] = restricted.data.steps[:, None] * values
    design = np.concatenate([whitened(law.root, columns), shocks[..., None]], axis=-1)
    # The last two rows of R hold what a explains beyond the others, and what nothing explains.
    triangle: Any = np.linalg.qr(np.moveaxis(design.reshape(-1, *design.shape[2:]), 1, 0), mode="r")
    explained = triangle[:, -2, -1] * np.sign(triangle[:, -2, -2])
    return explained / np.abs(triangle[:, -1, -1]) * np.sqrt(law.root.shape[1] - len(used))
