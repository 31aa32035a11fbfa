"""Sample paths on a grid of times."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.models.base import Model, require_model
from shortrates.numerics.checks import Array, choice, count
from shortrates.progress import tracked
from shortrates.simulation.choices import MEASURES
from shortrates.simulation.walk import Walk, ascending_times, drawn_groups, movers, step_count

__all__ = ["simulate", "step_count"]


def simulate(
    model: Model,
    state: Any,
    times: ArrayLike,
    paths: int = 1,
    seed: int | np.random.Generator | None = None,
    *,
    scheme: str = "auto",
    max_step: float | None = None,
    measure: str = "real",
) -> Array:
    """Simulate the model from ``state`` at time 0, and return its values at ``times``.

    The result has the shape (paths, times), or (variables, paths, times) for several variables,
    so that ``r_d, r_e = simulate(...)`` unpacks them. The state is one value or one a path.

    scheme:
        ``exact`` draws from the transition law (Gaussian models, CIR, Dothan, Black–Karasinski).
        ``positive`` matches moments and never crosses zero. ``euler`` and ``milstein`` are the
        textbook schemes with full truncation. ``auto`` is ``exact`` if there is one, else ``positive``.
    max_step:
        Longer intervals are cut into equal steps. By default ``positive`` steps at most 1/252 of a
        year, and the other schemes step from one time to the next.
    measure:
        ``real`` leaves the market prices of risk out of the drift; ``risk_neutral`` takes them in.
    """
    require_model(model)
    if choice("measure", measure, MEASURES) == "real":
        model = model.real_world()
    grid = ascending_times(times)
    (chances, moving), generator = movers(model), np.random.default_rng(seed)
    walks = [Walk(model, mover, grid, scheme, max_step) for mover in moving]
    start = walks[0].start(state, count("paths", paths))
    result = np.empty((len(grid), *start.shape))
    for walk, group in zip(walks, drawn_groups(chances, paths, generator), strict=True):
        current = start[:, group]
        for index in tracked(range(len(grid) if current.size else 0)):
            with np.errstate(all="ignore"):
                for time, dt in walk.steps[index]:
                    current = walk.transition(current, time, dt, generator)
            result[index][:, group] = walk.shown(current, index)
    result = np.moveaxis(result, 0, -1)
    return result[0] if len(result) == 1 else result
