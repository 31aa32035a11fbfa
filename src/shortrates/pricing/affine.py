"""Affine models of any number of variables: ln P = A(τ) − B(τ)·x.

B′ = w + MᵀB − ½(BᵀHₖB)ₖ        A′ = −offset − a·B + ½BᵀCB
"""

import numpy as np
import scipy

from shortrates.errors import AccuracyError
from shortrates.models.base import State
from shortrates.models.coefficients import AffineCoefficients
from shortrates.numerics.checks import Array
from shortrates.numerics.decay import decay, decay_integral, decay_square_integral

_MATURITIES_PER_BATCH = 4096
_STIFF_SPEED_TIMES_MATURITY = 300


def gaussian_loadings(slope: Array, weights: Array, tau: Array) -> tuple[Array, Array, Array]:
    """B, ∫B and ∫BBᵀ for B′ = w + MᵀB, with the variables on the leading axes.

    z = (1, B) solves a linear equation z′ = Kz, and so does zzᵀ. One matrix exponential therefore
    gives all three, with no division by a speed or by a difference of speeds.
    """
    size = len(weights) + 1
    if size == 2:
        beta, weight = float(slope[0, 0]), weights[0]
        return (
            weight * decay(beta, tau)[None],
            weight * decay_integral(beta, tau)[None],
            weight**2 * decay_square_integral(beta, tau)[None, None],
        )
    motion, identity = np.zeros((size, size)), np.eye(size)
    motion[1:, 0], motion[1:, 1:] = weights, slope.T
    both_sides = np.kron(motion, identity) + np.kron(identity, motion)
    generator = np.zeros((size**2 + 1, size**2 + 1))
    generator[:-1, :-1], generator[0, -1] = both_sides, 1.0

    distinct, index = np.unique(tau, return_inverse=True)
    batches = np.array_split(distinct, len(distinct) // _MATURITIES_PER_BATCH + 1)
    exponentials = (scipy.linalg.expm(batch[:, None, None] * generator)[:, :-1, [0, -1]] for batch in batches)
    square, integral = np.concatenate(list(exponentials)).T.reshape(2, size, size, -1)
    index = index.reshape(np.shape(tau))
    return square[0, 1:][..., index], integral[0, 1:][..., index], integral[1:, 1:][..., index]


def log_price(coefficients: AffineCoefficients, tau: Array, state: State) -> Array:
    if coefficients.covariance_slopes.any():
        level, loadings = _riccati_loadings(coefficients, tau)
    else:
        loadings, integral, square_integral = gaussian_loadings(coefficients.slope, coefficients.weights, tau)
        level = np.tensordot(coefficients.covariance, square_integral, 2) / 2
        level -= np.tensordot(coefficients.intercept, integral, 1)
    return level - coefficients.offset * tau - sum(b * x for b, x in zip(loadings, state, strict=True))


def _riccati_loadings(c: AffineCoefficients, tau: Array) -> tuple[Array, Array]:
    distinct, index = np.unique(tau, return_inverse=True)

    def slopes(_: float, values: Array) -> Array:
        b = values[1:]
        level = b @ c.covariance @ b / 2 - c.intercept @ b
        return np.concatenate([[level], c.weights + b @ c.slope - c.covariance_slopes @ b @ b / 2])

    def explodes(_: float, values: Array) -> float:
        return 1e12 - np.abs(values).max()

    explodes.terminal = True  # type: ignore[attr-defined]
    stiff = np.abs(c.slope).max() * distinct[-1] > _STIFF_SPEED_TIMES_MATURITY
    solution = scipy.integrate.solve_ivp(
        slopes,
        (0.0, distinct[-1]),
        np.zeros(len(c.weights) + 1),
        method="LSODA" if stiff else "DOP853",
        t_eval=distinct,
        events=explodes,
        rtol=1e-13,
        atol=1e-15 * min(1.0, max(distinct[0], 1e-6)),
    )
    if solution.status != 0:
        when = f"at maturity {solution.t_events[0][0]:.4g}" if solution.status == 1 else "early"
        raise AccuracyError(
            f"the Riccati equations explode {when}, so the bond has no finite price beyond it; "
            "use shorter maturities, stronger mean reversion or less volatility"
        )
    values = solution.y[:, index.reshape(np.shape(tau))]
    return values[0], values[1:]
