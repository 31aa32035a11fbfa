"""Random moves of a model's state under each scheme, the exact laws included."""

import numpy as np

from shortrates.models.base import Model, TimedStep, Transition
from shortrates.models.ckls import CKLSFamily
from shortrates.numerics.checks import Array, choice
from shortrates.numerics.decay import decay
from shortrates.simulation import schemes
from shortrates.simulation.choices import SCHEMES


def transition(model: Model, scheme: str) -> tuple[str, Transition]:
    """The scheme that ``auto`` stands for, and its move."""
    if choice("scheme", scheme, SCHEMES) in ("auto", "exact"):
        exact = _exact_transition(model)
        if exact is not None:
            return "exact", exact
        if scheme == "exact":
            raise ValueError(
                f"this {type(model).__name__} model has no exact transition; use the positive or euler scheme"
            )
        scheme = "positive"
    return scheme, _with_normals(_step(model, scheme))


def _step(model: Model, scheme: str) -> TimedStep:
    own = model.own_step(schemes.timed_step if scheme == "positive" else lambda inner: _step(inner, scheme))
    if own is not None:
        return own
    if scheme == "positive":
        return schemes.in_time(schemes.positive, model, 0.5)
    return schemes.in_time(schemes.euler if scheme == "euler" else schemes.milstein, model, 0.0)


def _with_normals(step: TimedStep) -> Transition:
    return lambda state, time, dt, generator: step(state, time, dt, generator.standard_normal(state.shape))


def _exact_transition(model: Model) -> Transition | None:
    own = model.own_transition(_exact_transition)
    if own is not None:
        return own
    gaussian = schemes.gaussian_transition(model)
    if gaussian is not None:
        return lambda state, time, dt, generator: gaussian(state, dt, generator.standard_normal(state.shape))
    if isinstance(model, CKLSFamily) and model.ckls_parameters()[3] == 0.5:
        return _square_root_transition(*model.ckls_parameters()[:3])
    parts = [_exact_transition(part) for part in model.independent_parts() or ()]
    moves = [part for part in parts if part is not None]
    if not parts or len(moves) < len(parts):
        return None
    return lambda state, time, dt, generator: np.concatenate(
        [move(row[None], time, dt, generator) for move, row in zip(moves, state, strict=True)]
    )


def _square_root_transition(alpha: float, beta: float, sigma: float) -> Transition:
    """The CIR law, a scaled non-central chi-square."""
    freedom = 4 * alpha / sigma**2

    def move(state: Array, time: float, dt: float, generator: np.random.Generator) -> Array:
        scale = sigma**2 / 4 * float(decay(beta, np.asarray(dt)))
        centrality = state * np.exp(beta * dt) / scale
        if freedom > 1:
            return scale * generator.noncentral_chisquare(freedom, centrality)
        # A Poisson mixture of gamma laws, which numpy's sampler lacks for zero degrees of freedom.
        return 2 * scale * generator.standard_gamma(freedom / 2 + generator.poisson(centrality / 2))

    return move
