"""Sample paths on a grid of times."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.models.base import Model
from shortrates.models.ckls import CKLSFamily
from shortrates.numerics.checks import Array, choice, count, finite_array, positive
from shortrates.numerics.decay import decay
from shortrates.progress import tracked
from shortrates.simulation import schemes

Transition = Callable[[Array, float, np.random.Generator], Array]

SCHEMES = ("auto", "exact", "positive", "euler", "milstein")
_DEFAULT_MAX_STEP = 1 / 252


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
    if choice("measure", measure, ("real", "risk_neutral")) == "real":
        model = model.real_world()
    model.check_stays_in_domain()
    grid = np.atleast_1d(finite_array("times", times, 0.0))
    if grid.ndim != 1 or (np.diff(grid) < 0).any():
        raise ValueError(f"times must be a list in ascending order, got {np.array2string(grid, threshold=8)}")
    current = _starting_state(model, state, count("paths", paths))
    scheme, transition = _transition(model, choice("scheme", scheme, SCHEMES))
    if max_step is not None:
        max_step = positive("max_step", max_step)
    elif scheme == "positive":
        max_step = _DEFAULT_MAX_STEP

    generator, visible = np.random.default_rng(seed), schemes.visible_state(model)
    result = np.empty((*current.shape, len(grid)))
    for index, interval in enumerate(tracked(np.diff(grid, prepend=0.0))):
        steps = step_count(interval, max_step or np.inf)
        with np.errstate(all="ignore"):
            for _ in range(steps):
                current = transition(current, interval / steps, generator)
        if not np.isfinite(current).all():
            raise ValueError(
                f"a path became infinite or undefined by time {grid[index]:g} under the {scheme} scheme; "
                "use the positive scheme or a smaller max_step, and check that the model does not explode"
            )
        result[..., index] = visible(current)
    return result[0] if len(result) == 1 else result


def step_count(interval: float, max_step: float) -> int:
    """The fewest equal steps within ``max_step``. Rounding adds none: 0.3 by 0.1 takes three."""
    return max(int(np.ceil(interval / max_step * (1 - 1e-9))), int(interval > 0))


def _starting_state(model: Model, state: Any, paths: int) -> Array:
    values = model.check_state(state)
    for value in values:
        if value.shape not in ((), (1,), (paths,)):
            raise ValueError(f"the state must be one value or one a path ({paths}), got shape {value.shape}")
    return np.stack([np.broadcast_to(value, paths) for value in values])


def _transition(model: Model, scheme: str) -> tuple[str, Transition]:
    if scheme in ("auto", "exact"):
        exact = _exact_transition(model)
        if exact is not None:
            return "exact", exact
        if scheme == "exact":
            raise ValueError(
                f"this {type(model).__name__} model has no exact transition; use the positive or euler scheme"
            )
        scheme = "positive"
    build = {"positive": schemes.positive, "euler": schemes.euler, "milstein": schemes.milstein}[scheme]
    return scheme, _with_normals(build(model))


def _with_normals(step: schemes.Step) -> Transition:
    return lambda state, dt, generator: step(state, dt, generator.standard_normal(state.shape))


def _exact_transition(model: Model) -> Transition | None:
    gaussian = schemes.gaussian_transition(model)
    if gaussian is not None:
        return _with_normals(gaussian)
    if isinstance(model, CKLSFamily) and model.ckls_parameters()[3] == 0.5:
        return _square_root_transition(*model.ckls_parameters()[:3])
    parts = [_exact_transition(part) for part in model.independent_parts() or ()]
    transitions = [part for part in parts if part is not None]
    if not parts or len(transitions) < len(parts):
        return None
    return lambda state, dt, generator: np.concatenate(
        [move(row[None], dt, generator) for move, row in zip(transitions, state, strict=True)]
    )


def _square_root_transition(alpha: float, beta: float, sigma: float) -> Transition:
    """The CIR law, a scaled non-central chi-square."""
    freedom = 4 * alpha / sigma**2

    def transition(state: Array, dt: float, generator: np.random.Generator) -> Array:
        scale = sigma**2 / 4 * float(decay(beta, np.asarray(dt)))
        centrality = state * np.exp(beta * dt) / scale
        if freedom > 1:
            return scale * generator.noncentral_chisquare(freedom, centrality)
        # A Poisson mixture of gamma laws, which numpy's sampler lacks for zero degrees of freedom.
        return 2 * scale * generator.standard_gamma(freedom / 2 + generator.poisson(centrality / 2))

    return transition
