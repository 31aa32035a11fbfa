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
_STIFF_SPEED_TIMES_MATURITY = 1000
_EXPLODED = 1e12
_ORDER, _TAIL, _ROUNDING, _MOST_STEPS = 28, 6, 1e-16, 400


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
    stiff = np.abs(np.linalg.eigvals(c.slope)).max() * distinct[-1] > _STIFF_SPEED_TIMES_MATURITY
    values = None if stiff else _by_series(c, distinct)
    values = (_by_lsoda(c, distinct) if values is None else values)[:, index.reshape(np.shape(tau))]
    return values[0], values[1:]


def _explosion(when: str) -> AccuracyError:
    return AccuracyError(
        f"the Riccati equations explode {when}, so the bond has no finite price beyond it; "
        "use shorter maturities, stronger mean reversion or less volatility"
    )


def _by_series(c: AffineCoefficients, distinct: Array) -> Array | None:
    """(A, B) by Taylor steps, whose terms follow from a recurrence (Jorba and Zou, 2005). None if it is stiff.

    With z = (1, A, B), the derivative z′ is a quadratic form in z. The terms are those of a series in time over
    the length of the step before, so that none overflows.
    """
    size = len(c.weights) + 2
    form = np.zeros((size, size, size))
    form[1, 0, 2:], form[1, 2:, 2:] = -c.intercept, c.covariance / 2
    form[2:, 0, 0], form[2:, 0, 2:], form[2:, 2:, 2:] = c.weights, c.slope.T, -c.covariance_slopes / 2
    flat, orders = form.reshape(size, -1), np.arange(_ORDER + 1)
    terms, values = np.zeros((_ORDER + 1, size)), np.empty((len(distinct), size))
    terms[0, 0], time, done, unit = 1.0, 0.0, 0, 1 / max(np.abs(form).max(), 1.0)
    for _ in range(_MOST_STEPS):
        scaled = unit / orders[1:, None, None] * flat
        for n in range(_ORDER):
            terms[n + 1] = scaled[n].dot(terms[: n + 1].T.dot(terms[n::-1]).ravel())
        # Several last terms, since a series may skip some powers.
        sizes = (np.abs(terms[-_TAIL:]) / np.maximum(np.abs(terms[0]), 1)).max(axis=1)
        share = _ROUNDING ** (1 / _ORDER) / max((sizes ** (1 / orders[-_TAIL:])).max(), 1e-4)
        reached = int(distinct.searchsorted(time + share * unit, side="right"))
        values[done:reached] = np.vander((distinct[done:reached] - time) / unit, _ORDER + 1, True) @ terms
        if (done := reached) == len(distinct):
            return values.T[1:]
        terms[0], unit = share**orders @ terms, share * unit
        time += unit
        if not np.abs(terms[0]).max() < _EXPLODED:
            raise _explosion(f"at maturity {time:.4g}")
    return None


def _by_lsoda(c: AffineCoefficients, distinct: Array) -> Array:
    def slopes(_: float, values: Array) -> Array:
        b = values[1:]
        level = b @ c.covariance @ b / 2 - c.intercept @ b
        return np.concatenate([[level], c.weights + b @ c.slope - c.covariance_slopes @ b @ b / 2])

    def explodes(_: float, values: Array) -> float:
        return _EXPLODED - np.abs(values).max()

    explodes.terminal = True  # type: ignore[attr-defined]
    solution = scipy.integrate.solve_ivp(
        slopes,
        (0.0, distinct[-1]),
        np.zeros(len(c.weights) + 1),
        method="LSODA",
        t_eval=distinct,
        events=explodes,
        rtol=1e-13,
        atol=1e-15 * min(1.0, max(distinct[0], 1e-6)),
    )
    if solution.status != 0:
        raise _explosion(f"at maturity {solution.t_events[0][0]:.4g}" if solution.status == 1 else "early")
    return np.asarray(solution.y)
