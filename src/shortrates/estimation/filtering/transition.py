"""A model's law over a step, as far as a filter needs it: the mean, its slope, and the covariance."""

import numpy as np

from shortrates.estimation.filtering.kalman import Dynamics, apply, product
from shortrates.estimation.filtering.linear_moments import stationary_covariance
from shortrates.models.base import Model
from shortrates.models.coefficients import AffineCoefficients
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import exponentials

_DIFFERENCE = 1e-6
#: Up to this norm of slope·step, so many terms leave a relative error of (2/8)⁸/9! = 4e-11.
_NORM, _TERMS = 1 / 8, 7
#: (mean, its slope along the state before, covariance), each by day
Moments = tuple[Array, Array, Array]


class Coordinates:
    """The filter's variables z: the height above a variable's floor, or its logarithm if it never gets there."""

    def __init__(self, model: Model, logarithms: bool) -> None:
        floors = np.array([variable.floor for variable in model.variables])
        self.origin = np.where(np.isfinite(floors), floors, 0.0)
        self.logged = np.array([logarithms and variable.domain == "positive" for variable in model.variables])
        #: Those that must stay above zero.
        self.bounded = np.isfinite(floors) & ~self.logged

    def state(self, z: Array) -> Array:
        return self.origin + (np.where(self.logged, self.slope(z), z) if self.logged.any() else z)

    def slope(self, z: Array) -> Array:
        """Of the state along z."""
        return np.exp(z * self.logged)

    def of(self, state: Array) -> Array:
        height = state - self.origin
        return np.where(self.logged, np.log(np.where(self.logged, height, 1.0)), height)


class AffineLaw:
    """The exact moments of an affine model. Both are affine in the state before, and solve one linear equation."""

    def __init__(self, c: AffineCoefficients, origin: Array) -> None:
        size, identity = len(origin), np.eye(len(origin))
        self.slope, self.covariance_slopes = c.slope, c.covariance_slopes
        self.intercept = c.intercept + c.slope @ origin
        self.covariance = c.covariance + np.tensordot(origin, c.covariance_slopes, 1)
        # Of (1, mean, covariance)
        self._motion = np.zeros((1 + size + size**2,) * 2)
        self._motion[1 : size + 1, 1 : size + 1] = c.slope
        self._motion[size + 1 :, size + 1 :] = np.kron(c.slope, identity) + np.kron(identity, c.slope)
        self._motion[1:, 0] = np.append(self.intercept, self.covariance)
        self._motion[size + 1 :, 1 : size + 1] = c.covariance_slopes.reshape(size, -1).T
        self._flows: tuple[Array, Array] | None = None

    def moments(self, z: Array, steps: Array) -> Moments:
        size = z.shape[1]
        if self._flows is None or self._flows[0] is not steps:  # a filter asks again in each round
            distinct, kind = np.unique(steps, return_inverse=True)
            self._flows = steps, exponentials(distinct[:, None, None] * self._motion)[:, 1:, : size + 1][kind]
        flows = self._flows[1]
        both = flows[..., 0] + apply(flows[..., 1:], z)
        return both[:, :size], flows[:, :size, 1:], both[:, size:].reshape(-1, size, size)

    def stationary(self) -> tuple[Array, Array]:
        """Raises LinAlgError if there is no such law."""
        mean = -np.linalg.solve(self.slope, self.intercept).astype(float, copy=False)
        return mean, stationary_covariance(
            self.slope, self.covariance + np.tensordot(mean, self.covariance_slopes, 1)
        )


class LocalLaw:
    """Any model, with its drift made linear and its volatility held at the middle of the step.

    That is exact for the mean of a linear drift, and altogether where z is Gaussian, as in Black–Karasinski.
    """

    def __init__(self, model: Model, coordinates: Coordinates) -> None:
        self.model, self.coordinates, self._correlations = model, coordinates, model.correlation_matrix()

    def _coefficients(self, z: Array) -> tuple[Array, Array]:
        """The drift and volatility of z, by Itô's lemma."""
        states = self.coordinates.state(z)
        state = tuple(states[..., i] for i in range(z.shape[-1]))
        drift, volatility = np.empty_like(z), np.empty_like(z)
        for i, pair in enumerate(zip(self.model.drifts(state), self.model.volatilities(state), strict=True)):
            drift[..., i], volatility[..., i] = pair
        if not self.coordinates.logged.any():
            return drift, volatility
        drift, volatility = drift / (slope := self.coordinates.slope(z)), volatility / slope
        return drift - self.coordinates.logged * volatility**2 / 2, volatility

    def _linearised(self, z: Array) -> tuple[Array, Array, Array]:
        """The drift, its slope and the volatility."""
        moves = _DIFFERENCE * np.eye(z.shape[1] + 1, z.shape[1])
        drifts, volatilities = self._coefficients(np.add(z[:, None], moves, order="F"))
        return drifts[:, -1], (drifts[:, :-1] - drifts[:, -1:]).mT / _DIFFERENCE, volatilities[:, -1]

    def moments(self, z: Array, steps: Array) -> Moments:
        z, half = np.asfortranarray(z), steps[:, None] / 2
        drift, slope, _ = self._linearised(z)
        middle = z + drift * half / (1 + np.abs(np.einsum("tii->ti", slope)) * half)
        middle = np.where(self.coordinates.bounded, np.maximum(middle, z / 2), middle)
        drift, slope, volatility = self._linearised(middle)
        # Where a drift repels it does so locally. Followed for a whole step, its tangent would explode.
        diagonal = np.einsum("tii->ti", slope)
        diagonal[:] = np.minimum(diagonal, 1 / steps[:, None])
        noise = np.einsum("ti,ij,tj->tij", volatility, self._correlations, volatility, order="F")
        move, flow, covariance = linear_steps(drift + apply(slope, z - middle), slope, noise, steps)
        return z + move, flow, covariance


def linear_steps(drift: Array, slope: Array, noise: Array, steps: Array) -> Moments:
    """The moments of dx = (drift + slope·x) dt + noise from x = 0, with other coefficients on each day.

    The Taylor series of a short step is doubled up to the whole step.
    """
    norm = (np.abs(slope).sum(axis=2).max(axis=1) * steps).max()
    if not np.isfinite(norm):
        raise np.linalg.LinAlgError("the drift is not finite")
    doublings = int(np.ceil(np.log2(max(norm / _NORM, 1))))
    short = steps[:, None, None] / 2.0**doublings
    motion, source = np.multiply(slope, short, order="F"), np.multiply(noise, short, order="F")
    identity = np.asfortranarray(np.broadcast_to(np.eye(drift.shape[1]), slope.shape))
    mean_flow, covariance = identity, source
    for k in range(_TERMS + 1, 1, -1):
        share = motion / k
        moved = product(share, covariance)
        mean_flow, covariance = identity + product(share, mean_flow), source + moved + moved.mT
    move, flow = apply(mean_flow, drift * short[:, 0]), identity + product(motion, mean_flow)
    for _ in range(doublings):
        move, covariance = move + apply(flow, move), covariance + product(product(flow, covariance), flow.mT)
        flow = product(flow, flow)
    return move, flow, covariance


def linearised_dynamics(first: tuple[Array, Array], path: Array, moments: Moments) -> Dynamics:
    """From the first day's mean and covariance, and the moments that follow each day of ``path`` but the last."""
    mean, matrix, covariance = moments
    covariance = np.concatenate([first[1][None], covariance])
    # A variable without noise, or at a floor that stills it, would make the precision infinite.
    covariance += np.diag(1e-7 * np.einsum("tii->i", covariance[1:]) / len(mean) + 1e-18)
    return Dynamics(
        np.vstack([first[0], mean - apply(matrix, path[:-1])]),
        np.concatenate([0 * matrix[:1], matrix]),
        covariance,
        np.arange(len(path)),
    )
