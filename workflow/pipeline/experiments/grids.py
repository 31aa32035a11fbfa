"""The two ways in which the config describes a grid."""

from collections.abc import Callable
from typing import Any

import numpy as np

from shortrates.numerics.checks import Array


def grid(spec: dict[str, Any], spacing: Callable[..., Array] = np.linspace) -> Array:
    return spacing(spec["from"], spec["to"], spec["points"])


def path_times(spec: dict[str, Any]) -> Array:
    return np.arange(max(round(spec["years"] * spec["steps_per_year"]), 1) + 1) / spec["steps_per_year"]
