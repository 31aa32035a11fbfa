"""Sample paths on a grid of times."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.errors import FitWarning
from shortrates.models.base import Model, require_model
from shortrates.models.slips import warn_caller
from shortrates.numerics.checks import Array, choice, count
from shortrates.progress import tracked
from shortrates.simulation.choices import MEASURES
from shortrates.simulation.fitted import path_warnings
from shortrates.simulation.limits import require_memory, require_work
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
    """Simulate paths of a model's state variables. For discount factors and yield curves, see `scenarios`.

    Parameters
    ----------
    model : Model
        Any model.
    state : array_like or tuple of array_like
        The short rate at time 0 as a decimal, or a tuple with one entry for each variable. Each is one number,
        or an array with one number for each path.
    times : array_like
        The times at which to record the paths, in years from today, ascending.
    paths : int, default 1
        The number of paths.
    seed : int or numpy.random.Generator, optional
        Makes the paths reproducible.
    scheme : {"auto", "exact", "positive", "euler", "milstein"}, default "auto"
        "exact" samples the transition distribution (Gaussian models, CIR, Dothan, Black–Karasinski). "positive"
        alternates steps of drift and of noise, and never crosses zero (Andersen, 2008). "euler" and "milstein"
        use full truncation (Lord, Koekkoek and van Dijk, 2010). "auto" is "exact" if possible, else "positive".
    max_step : float, optional
        The longest time step, in years. By default it is 1/252 for "positive", and the other schemes step from
        one of ``times`` to the next.
    measure : {"real", "risk_neutral"}, default "real"
        Whether the paths follow the real-world drift, or the risk-neutral drift that prices bonds.

    Returns
    -------
    ndarray
        Of shape (paths, times) for one variable, and (variables, paths, times) for several, so that
        ``r_d, r_e = simulate(...)`` unpacks them.

    Raises
    ------
    ValueError
        At once, if a path needs over 10⁷ steps, all paths over 10¹¹, or the result more memory than there is.

    Warns
    -----
    FitWarning
        For real-world paths of a fit's model, as in `forecast`: if the horizon exceeds half the length of the
        sample, or the fitted drift leads out of the range of the data.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.simulate(sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), 0.03, [0, 0.5, 1], paths=100, seed=1).shape
    (100, 3)
    """
    given = require_model(model)
    if choice("measure", measure, MEASURES) == "real":
        model = model.real_world()
    grid = ascending_times(times)
    (chances, moving), generator = movers(model), np.random.default_rng(seed)
    walks = [Walk(model, mover, grid, scheme, max_step) for mover in moving]
    require_work(walks[0].step_total, count("paths", paths))
    require_memory(paths * len(grid) * len(model.variables), "ask for fewer paths or times")
    start = walks[0].start(state, paths)
    for finding in path_warnings(given, state, grid.max(initial=0), measure):
        warn_caller(finding, FitWarning)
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
