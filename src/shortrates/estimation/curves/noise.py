"""The covariance of the noise across maturities, when each day's short rate is estimated.

The estimated rate absorbs the part of the noise that looks like a move of the rate, so the residuals
do not show it. It is inferred from the simplest common kind of noise that explains the rest.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import nnls

from shortrates.estimation.curves.search import Span
from shortrates.numerics.checks import Array

#: What one more kind of noise must gain in twice the log-likelihood.
_PRICE_OF_A_KIND = 6


class Noise(NamedTuple):
    covariance: Array
    #: Whether it is independent and of one size, so that equal weights suit it.
    is_even: bool


def infer_noise(residuals: Array, used: Any, loading: Array, tau: Array, passed_on: Array) -> Noise:
    """``residuals`` and the mask ``used`` are days by maturities, and ``loading`` is ∂R/∂r.

    ``passed_on`` is the move of the curve by one standard deviation of another estimated rate's noise.
    """
    rest, counts = Span([loading * used]).residual(residuals * used), 1.0 * used
    seen = np.flatnonzero(used.any(axis=0))
    moments = (rest.T @ rest / np.maximum(counts.T @ counts, 1) - np.outer(passed_on, passed_on))[
        np.ix_(seen, seen)
    ]
    direction = loading.mean(axis=0)[seen]
    projection = np.eye(len(seen)) - np.outer(direction, direction) / (direction @ direction)

    order = np.argsort(np.argsort(tau))
    kinds = np.array(
        [
            *(np.diag((tau / tau.mean()) ** power) for power in (0, -2, -1, 1, 2)),
            *(shared ** np.abs(order[:, None] - order) for shared in (1.0, 0.9, 0.6)),
        ]
    )
    visible = projection @ np.concatenate([kinds[:, seen][..., seen], moments[None]]) @ projection
    table: Any = np.linalg.qr(visible.reshape(len(visible), -1).T, mode="r")
    entries = len(seen) * (len(seen) - 1) // 2

    def fit(chosen: list[int]) -> tuple[float, list[int], Array]:
        sizes, misfit = nnls(table[:, chosen], table[:, -1])
        return 2 * entries * np.log(misfit / scale + 1e-9), chosen, sizes

    scale = np.linalg.norm(table[:, -1])
    if not scale or not entries:
        return Noise(0 * kinds[0], True)
    subsets = [[0], *([0, k] for k in range(1, len(kinds))), list(range(len(kinds)))]
    fits = [fit(chosen) for chosen in subsets if len(chosen) == 1 or len(chosen) + 2 <= entries]
    _, chosen, sizes = min(fits, key=lambda found: found[0] + _PRICE_OF_A_KIND * len(found[1]))
    return Noise(np.tensordot(sizes, kinds[chosen], 1), len(chosen) == 1)
