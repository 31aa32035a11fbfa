"""The dispersion process dy = α(y) dt + v√y dw: its stationary law, and a drift that clusters it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
import scipy
from numpy.typing import ArrayLike

from shortrates.models.nonlinear import check_vectorised
from shortrates.models.roles import Role
from shortrates.numerics.checks import Array, finite_array, positive

_SURVEYED = np.log(1e-40), np.log(1e6)
_NEGLIGIBLE = 60  # in the logarithm of the density
_NODES = 8001


@dataclass(frozen=True, kw_only=True)
class GammaMixtureDrift:
    """A drift α(y) for the dispersion of `FastDispersionCIR` that produces volatility clustering.

    Under dy = α(y) dt + v√y dw, the stationary density of y is the mixture Σ pᵢ gᵢ(y), where gᵢ is the gamma
    density of a CIR process with mean θᵢ. The drift is the weighted mean of those processes' drifts:
    α(y) = Σ pᵢ gᵢ(y) κ(θᵢ − y) / Σ pᵢ gᵢ(y). Call the object with an array of y to evaluate it.

    Parameters
    ----------
    kappa : float
        κ > 0, the speed of mean reversion of every component.
    thetas : sequence of float
        θᵢ > 0, the means of the components.
    weights : sequence of float
        pᵢ > 0, one for each component. They sum to 1.
    v : float
        v > 0, the volatility of y. It must equal the model's ``v``.

    Examples
    --------
    >>> import shortrates as sr
    >>> drift = sr.GammaMixtureDrift(kappa=1, thetas=[0.01, 0.04], weights=[0.5, 0.5], v=0.05)
    >>> print(f"{drift(0.05):.4f}")
    -0.0100
    """

    roles: ClassVar[Mapping[str, Role]] = {
        "kappa": "speed",
        "thetas": "level",
        "weights": "other",
        "v": "volatility",
    }

    kappa: float
    thetas: Sequence[float]
    weights: Sequence[float]
    v: float

    def __post_init__(self) -> None:
        for name in ("kappa", "v"):
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        for name in ("thetas", "weights"):
            object.__setattr__(
                self, name, tuple(positive(name, x) for x in np.atleast_1d(getattr(self, name)))
            )
        if len(self.weights) != len(self.thetas) or abs(sum(self.weights) - 1) > 1e-9:
            raise ValueError(f"weights must be {len(self.thetas)} numbers that sum to 1, got {self.weights}")

    def __call__(self, y: Any) -> Any:
        rate, thetas = 2 * self.kappa / self.v**2, np.array(self.thetas)
        log_y = np.log(np.maximum(rate * np.asarray(y), np.finfo(float).tiny))[..., None]
        shares = scipy.special.softmax(
            np.log(self.weights) + rate * thetas * log_y - scipy.special.gammaln(rate * thetas), axis=-1
        )
        return self.kappa * (shares @ thetas - y)


class StationaryLaw:
    """g(y) ∝ exp(∫ 2α(y)/(v²y) dy) / y, tabulated on an even grid in ln y."""

    def __init__(self, drift: Callable[[Any], Any], v: float) -> None:
        check_vectorised("the dispersion's drift", drift)
        self._drift, self._v = drift, positive("v", v)
        low, high = _SURVEYED
        for _ in range(2):  # close in on the part that carries the mass
            logs = np.linspace(low, high, 4 * _NODES)
            carried = np.flatnonzero(self._log_weight(logs) > -_NEGLIGIBLE)
            low, high = logs[max(carried[0] - 1, 0)], logs[min(carried[-1] + 1, len(logs) - 1)]
        self.logs = np.linspace(low, high, _NODES)
        self.y = np.exp(self.logs)
        log_weight = self._log_weight(self.logs)
        if max(log_weight[[0, -1]]) > -20:
            end = "0" if log_weight[0] > log_weight[-1] else "infinity"
            raise ValueError(
                f"the dispersion has no stationary density that can be tabulated: its mass escapes to {end}. "
                "Its drift must be clearly positive at 0 (above v²/8) and negative for large values"
            )
        #: The density of ln y, which is y·g(y).
        self.weight = np.exp(log_weight) / np.trapezoid(np.exp(log_weight), self.logs)

    def _log_weight(self, logs: Array) -> Array:
        slope = 2 * self._drift(np.exp(logs)) / self._v**2 + 0 * logs
        if not np.isfinite(slope).all():
            raise ValueError(
                f"the dispersion's drift is not finite at y = {np.exp(logs[~np.isfinite(slope)][0]):g}"
            )
        values = scipy.integrate.cumulative_simpson(slope, x=logs, initial=0)
        return values - values.max()

    def average(self, values: Array) -> float:
        """⟨f⟩, from f on the grid `y`."""
        return float(np.trapezoid(values * self.weight, self.logs))

    def density(self, y: Array) -> Array:
        inside = (y >= self.y[0]) & (y <= self.y[-1])
        at = np.where(inside, y, self.y[0])
        return inside * np.exp(scipy.interpolate.CubicSpline(self.logs, np.log(self.weight))(np.log(at))) / at

    @cached_property
    def mean(self) -> float:
        return self.average(self.y)

    @cached_property
    def corrector(self) -> Array:
        """φ on the grid, where αφ′ + ½v²yφ″ = y − ⟨y⟩ and ⟨φ⟩ = 0, so that ½v²·y·g·φ′ = ∫₀ʸ (ξ − ⟨y⟩) g dξ."""
        source, step = (self.y - self.mean) * self.weight, self.logs[1] - self.logs[0]
        # Each tail is summed from its own end, since the whole integral cancels to zero.
        from_below = scipy.integrate.cumulative_simpson(source, dx=step, initial=0)
        from_above = -scipy.integrate.cumulative_simpson(source[::-1], dx=step, initial=0)[::-1]
        slope = 2 / self._v**2 * np.where(self.y < self.mean, from_below, from_above) / self.weight
        values = scipy.integrate.cumulative_simpson(slope * self.y, dx=step, initial=0)
        return values - self.average(values)


def stationary_density(drift: Callable[[Any], Any], v: float, y: ArrayLike) -> Array:
    """The stationary density of the process dy = α(y) dt + v√y dw.

    It is g(y) ∝ exp(∫ 2α(y)/(v²y) dy)/y, computed by quadrature. Running the process on a faster time scale, as
    `FastDispersionCIR` does, leaves it unchanged.

    Parameters
    ----------
    drift : callable
        α, a function of a numpy array. It must exceed v²/8 at 0, and be negative for large y.
    v : float
        The volatility of y, positive.
    y : array_like
        The non-negative points at which to evaluate the density.

    Returns
    -------
    float or ndarray
        g(y), in the shape of ``y``.

    Examples
    --------
    >>> import shortrates as sr
    >>> print(f"{sr.stationary_density(lambda y: 1 - y, 1, 1.0):.4f}")  # the gamma density 4y exp(−2y)
    0.5413
    """
    return StationaryLaw(drift, v).density(finite_array("y", y, 0.0))[()]
