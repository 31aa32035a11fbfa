"""The exponent expansion of the Arrow–Debreu price (Capriotti; Stehlíková and Capriotti).

In the coordinate of unit volatility, ψ = (2πt)^(−1/2) exp(−(x − x₀)²/2t − Σ Wₙ tⁿ). With drift m,
W₀ = −∫m dx and, along the straight path from x₀ to x,

    Wₙ₊₁(x) = ∫₀¹ uⁿ Λₙ(x₀ + u(x − x₀)) du,    Λ₀ = r + ½(m² + m′),    Λₙ = ½Wₙ″ − ½ Σₖ Wₖ′ Wₙ₋ₖ′.

Each Wₙ is carried with its derivatives, which obey the same recursion with uⁿ⁺ᵏ. So nothing is
differentiated numerically, and the order has no limit.
"""

from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from shortrates.numerics import jets
from shortrates.numerics.checks import Array
from shortrates.pricing.lamperti import Lamperti

_PANELS, _PANEL_NODES = 9, 12
_GAUSS_NODES, _GAUSS_WEIGHTS = leggauss(_PANEL_NODES)
#: Positions along a path of length 1, the last being its end, and their quadrature weights.
POSITIONS = np.append((np.arange(_PANELS)[:, None] + (_GAUSS_NODES + 1) / 2) / _PANELS, 1.0)
WEIGHTS = np.append(np.tile(_GAUSS_WEIGHTS, _PANELS) / (2 * _PANELS), 0.0)


@cache
def _path_average(power: int) -> Array:
    """The matrix that takes f at the positions s to ∫₀¹ uᵖ f(us) du, panel by panel.

    No position looks beyond its own panel, so large values far out cannot spoil those nearby.
    """
    nodes, weights = leggauss(_PANEL_NODES + power // 2 + 1)
    covered = np.clip(POSITIONS[:, None] * _PANELS - np.arange(_PANELS), 0, 1)[..., None]
    inside = covered * (nodes + 1) / 2
    basis = legvander(2 * inside - 1, _PANEL_NODES - 1) @ np.linalg.inv(
        legvander(_GAUSS_NODES, _PANEL_NODES - 1)
    )
    ends = POSITIONS[:, None, None] * _PANELS
    u = np.minimum((np.arange(_PANELS)[:, None] + inside) / ends, 1)
    matrix = np.einsum("spq,spqn->spn", u**power * covered * weights / (2 * ends), basis)
    return np.pad(matrix.reshape(len(POSITIONS), -1), ((0, 0), (0, 1))).T


def _averaged(values: Array, power: int) -> Array:
    """As one product: numpy would make a small one for each path."""
    return (values.reshape(-1, len(POSITIONS)) @ _path_average(power)).reshape(values.shape)


def density(frame: Lamperti, start: Array, length: Array, t: Array, order: int) -> tuple[Array, Array]:
    """ψ at the `POSITIONS` of each path, on a new last axis, and its uncertainty.

    Every term is kept. But the series is asymptotic, and at high rates its terms grow without bound. Where
    their sum is positive ψ just vanishes, as it should. Where it is negative ψ blows up, though discounting
    can only lower a density. There the terms Wₙtⁿ, n ≥ 2, count only while they are below 1 in size.
    """
    offset, t = length[..., None] * POSITIONS, t[..., None]
    drift, source = frame.drift_and_potential(start[..., None] + offset, 2 * max(order - 1, 0))
    exponent = offset**2 / (2 * t) - offset * _averaged(drift, 0)
    trusted, uncertainty = np.ones(offset.shape, dtype=bool), np.zeros(offset.shape)
    every_term, small_terms = np.zeros((2, *offset.shape))
    slopes: list[Array] = []
    for n in range(1, order + 1):
        series = np.array([_averaged(row, n - 1 + k) for k, row in enumerate(source)])
        term = series[0] * t**n
        if n >= 2:
            trusted &= np.abs(term) < 1
            uncertainty = np.where(trusted, np.abs(term) * (n >= 3), 1.0)
        every_term += term
        small_terms += np.where(trusted, term, 0)
        if n < order:
            slopes.append(jets.derivative(series))
            source = jets.derivative(slopes[-1]) / 2
            for k in range(n - 1):
                source -= jets.product(slopes[k][: len(source)], slopes[n - 2 - k]) / 2
    bounded = every_term >= np.minimum(small_terms, 0)
    kept, guarded = np.exp(-exponent - [np.where(bounded, every_term, small_terms), small_terms])
    return kept / np.sqrt(2 * np.pi * t), uncertainty * np.maximum(kept, guarded) / np.sqrt(2 * np.pi * t)
