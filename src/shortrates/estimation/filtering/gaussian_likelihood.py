"""The exact likelihood of Gaussian factors, and its gradient.

The model's own factors are nearly collinear, so the work is done on z = the curve's coordinates in an
orthonormal basis of the loadings. The covariance and mean of z then hardly depend on the speeds. A point is

    ln κ, the level, the Cholesky factor of z's covariance, z's real-world mean, ln(pricing error)

and, for an affine price of risk, z's real-world drift matrix. The level is α, measured from the value that
fits the mean curve best.
"""

import copy
from collections.abc import Callable
from typing import Self

import numpy as np

from shortrates.estimation.core.maximise import positive_curvature
from shortrates.estimation.filtering.gaussian_systems import Shapes, Systems, shapes
from shortrates.estimation.filtering.kalman import Dynamics, Evidence, Posterior, apply
from shortrates.estimation.filtering.likelihood import Filtered, Likelihood
from shortrates.estimation.filtering.linear_moments import slowest_speed
from shortrates.estimation.filtering.penalty import GAP_LIMIT, Penalty
from shortrates.estimation.filtering.sample import SMALLEST_ERROR, Sample
from shortrates.models.gaussian import GaussianFactors, chain_slope
from shortrates.numerics.checks import Array

SLOWEST = 1e-4
#: A faster factor has died out before the shortest maturity, and would leave the short rate to chance.
FASTEST_TIMES_SHORTEST = 3.0
#: Added to each coordinate's volatility in squares. A singular covariance is then an ordinary point.
_LEAST_VOLATILITY = 1e-5
_DIFFERENCE = 1e-4
_UNKNOWABLE_LOG_SPEED = 5.0
#: A start whose far yields are beyond the penalty's limit is moved inside it, to this mean gap.
_FIRST_GAP = 0.8 * GAP_LIMIT
#: A free drift starts from at least this speed, so that its first steps stay among those that revert.
_SLOWEST_START = 0.02
#: A difference step is shortened until so many of them still lead to a drift that reverts.
_ROOM, _MOST_SHORTENINGS = 30, 8


class GaussianLikelihood(Likelihood):
    """Its `value` is the log-likelihood less the ``penalty``, if there is one."""

    def __init__(
        self, sample: Sample, factors: int, affine: bool = False, penalty: Penalty | None = None
    ) -> None:
        self.sample, self.factors, self.affine, self.penalty = sample, factors, affine, penalty
        self.label = f"{factors} factor{'s' * (factors > 1)}"
        self.centre = sample.filled.mean(axis=0)
        self._triangle = np.tril_indices(factors)
        self._cuts = np.cumsum([factors, 1, len(self._triangle[0]), factors, 1])
        size = self._cuts[-1] + affine * factors**2
        self.lower, self.upper, self.patience = np.full(size, -np.inf), np.full(size, np.inf), 2 * size
        self.lower[:factors] = np.log(SLOWEST)
        self.upper[:factors] = np.log(FASTEST_TIMES_SHORTEST / sample.tau.min())
        self.lower[self._cuts[-2]] = np.log(SMALLEST_ERROR)
        self.names = (*(f"kappa_{i + 1}" for i in range(factors)), *[""] * (size - factors))
        self._last: tuple[bytes, Posterior, Array] | None = None
        self._last_gradient: tuple[bytes, Array] | None = None

    def on(self, sample: Sample, penalty: Penalty | None = None) -> Self:
        other = copy.copy(self)
        other.penalty = penalty or self.penalty
        other.sample, other._last, other._last_gradient = sample, None, None
        return other

    def _shapes(self, kappa: Array) -> Shapes:
        return shapes(kappa, self.sample.tau, self.penalty.maturities if self.penalty else ())

    def start(self, kappa: Array) -> Array:
        """The point for these speeds at which each day's curve is fitted on its own."""
        sample, basis = self.sample, self._shapes(kappa[None]).basis[0]
        z = (sample.filled - self.centre) @ basis
        rest = (sample.filled - self.centre - z @ basis.T) * sample.present
        freedom = sample.present.sum() * (1 - self.factors / len(sample.tau))
        moves = np.diff(z, axis=0) / np.sqrt(sample.steps)[:, None]
        covariance = moves.T @ moves / len(moves)
        covariance += np.diag(1e-3 * np.diag(covariance) + _LEAST_VOLATILITY**2)
        root = np.linalg.cholesky(covariance)[self._triangle]
        point = np.concatenate([np.log(kappa), [0], root, 0 * kappa, [0]])
        # The intercept and the far yields are linear in the level.
        both = self._systems(np.array([point, point + (np.arange(len(point)) == self.factors)]))
        if self.penalty:
            gap, moved = self.penalty.farthest_gap(both)
            if abs(gap) > GAP_LIMIT:
                point[self.factors] = (np.sign(gap) * _FIRST_GAP - gap) / (moved - gap)
        intercept = both.intercept[0] + point[self.factors] * (both.intercept[1] - both.intercept[0])
        misfit = np.mean(np.square(intercept - self.centre))
        point[-1] = np.log(np.sqrt(np.sum(rest**2) / freedom + misfit) + SMALLEST_ERROR)
        return point

    def with_free_drift(self, point: Array) -> tuple["GaussianLikelihood", Array]:
        """The likelihood for an affine price of risk, and a start for it near the same model."""
        wider = GaussianLikelihood(self.sample, self.factors, affine=True, penalty=self.penalty)
        wider.centre = self.centre
        faster = max(_SLOWEST_START - np.exp(point[: self.factors].min()), 0)
        return wider, np.append(point, self._systems(point[None]).slope - faster * np.eye(self.factors))

    def fastest_first(self, point: Array) -> Array:
        """The same model with its speeds in descending order, which only turns the basis."""
        size, ordered = self.factors, point.copy()
        ordered[:size] = np.sort(point[:size])[::-1]
        both = self._systems(np.array([point, ordered]))
        turn = both.basis[1].T @ both.basis[0]
        root = np.linalg.qr((turn @ self._roots(point[None])[0]).T).R.T
        parts = np.split(ordered, self._cuts)
        parts[2][:], parts[3][:] = root[self._triangle], turn @ both.mean[0]
        if self.affine:
            parts[5][:] = (turn @ both.slope[0] @ turn.T).ravel()
        return ordered

    def _roots(self, points: Array) -> Array:
        roots = np.zeros((len(points), self.factors, self.factors))
        roots[:, *self._triangle] = points[:, self._cuts[1] : self._cuts[2]]
        return roots

    def _systems(self, points: Array) -> Systems:
        log_kappa, level, _, mean, _, drift = np.split(points, self._cuts, axis=1)
        moved = (log_kappa != log_kappa[-1]).any(axis=1)
        moved[-1] = True
        which = np.where(moved, moved.cumsum() - 1, -1)
        basis, triangle, of_alpha, of_covariance, far = (
            each[which] for each in self._shapes(np.exp(log_kappa[moved]))
        )
        roots, to_state = self._roots(points), np.linalg.inv(triangle).astype(float, copy=False)
        covariance = roots @ roots.mT + _LEAST_VOLATILITY**2 * np.eye(self.factors)
        convexity = np.einsum("kij,kmij->km", to_state @ covariance @ to_state.mT, of_covariance) / 2
        size = len(self.centre)
        gap, far_of_alpha, of_alpha = (
            -convexity[:, :size] - self.centre,
            of_alpha[:, size:],
            of_alpha[:, :size],
        )

        def across(curves: Array) -> Array:
            return curves - apply(basis, apply(basis.mT, curves))

        direction = across(of_alpha)
        length = np.linalg.norm(direction, axis=1)
        alpha = (level[:, 0] - np.vecdot(across(gap), direction) / length) / length
        gap += alpha[:, None] * of_alpha
        slope = (
            drift.reshape(roots.shape) if drift.size else triangle @ chain_slope(np.exp(log_kappa)) @ to_state
        )
        origin, far = apply(basis.mT, gap), far @ to_state
        far_intercept = alpha[:, None] * far_of_alpha - convexity[:, size:] - apply(far, origin)
        far = np.concatenate([far_intercept[..., None], far], axis=-1)
        intercept = self.centre + across(gap)
        return Systems(
            intercept, basis, slope, mean, covariance, alpha, to_state, origin, far, not self.affine
        )

    def noise(self, point: Array) -> Array:
        return np.full(len(self.sample.tau), np.exp(point[self._cuts[-2]]))

    def _arrays(self, points: Array) -> tuple[Array, ...]:
        """By point: the intercept, the loadings, each kind of step's three arrays, and the penalty's excesses."""
        systems = self._systems(points)
        shift, matrix, covariance = systems.by_kind(self.sample.kinds[0])
        excesses = np.empty((len(points), 0))
        if self.penalty:
            excesses = self.penalty.excesses(systems, matrix[:, 1:], covariance[:, 1:])
        return systems.intercept, systems.basis, shift, matrix, covariance, excesses

    def _evaluated(self, point: Array, arrays: tuple[Array, ...] = ()) -> tuple[Posterior, Array]:
        """The caller may have the `_arrays` of several points already, of which this is the last."""
        if self._last is None or self._last[0] != point.tobytes():
            sample, noise = self.sample, self.noise(point)[0]
            intercept, basis, shift, matrix, covariance, excesses = (
                each[-1] for each in arrays or self._arrays(point[None])
            )
            posterior = Posterior(
                Dynamics(shift, matrix, covariance, sample.kinds[1]),
                Evidence((sample.quotes - intercept) * sample.present / noise, basis / noise, sample.present),
            )
            self._last = point.tobytes(), posterior, excesses
        return self._last[1:]

    def posterior(self, point: Array) -> Posterior:
        return self._evaluated(point)[0]

    def excesses(self, point: Array) -> Array:
        """Those of the penalty, and none without one."""
        return self._evaluated(point)[1]

    def _cost(self, point: Array) -> float:
        return self.penalty.value(self.excesses(point)) if self.penalty else 0.0

    def log_likelihood(self, point: Array) -> float:
        return float(self.posterior(point).log_likelihood - self.sample.present.sum() * point[self._cuts[-2]])

    def value(self, point: Array) -> float:
        try:
            value = self.log_likelihood(point) - self._cost(point)
        except np.linalg.LinAlgError:
            return -np.inf
        return value if np.isfinite(value) else -np.inf

    def _steps(self, point: Array) -> Array:
        """Of the differences. Those of a free drift must not cross into drifts that do not revert."""
        steps, first = _DIFFERENCE * self.scales(point), self._cuts[-1]
        for _ in range(_MOST_SHORTENINGS if self.affine else 0):
            moves = _ROOM * np.diag(steps[first:])
            if (
                slowest_speed((point[first:] + np.vstack([moves, -moves])).reshape(-1, *2 * [self.factors]))
                > 0
            ):
                break
            steps[first:] /= 4
        return steps

    def gradient(self, point: Array) -> Array:
        if self._last_gradient is None or self._last_gradient[0] != point.tobytes():
            try:
                gradient = self._gradient(point)
            except np.linalg.LinAlgError:  # the search then ends, and says that it has not converged
                gradient = np.full(len(point), np.nan)
            self._last_gradient = point.tobytes(), gradient
        return self._last_gradient[1]

    def _gradient(self, point: Array) -> Array:
        """Fisher's identity gives the slopes along the system's matrices, and differences lead on to the point."""
        steps, size = self._steps(point), len(point)
        arrays = self._arrays(np.vstack([point + np.diag(steps), point - np.diag(steps), point]))
        posterior, excesses = self._evaluated(point, arrays)
        *slopes, along_noise = _slopes(posterior, self.noise(point)[0], self.sample)
        slopes.append(-self.penalty.slopes(excesses) if self.penalty else excesses)
        gradient = sum(
            (each[:size] - each[size:-1]).reshape(size, slope.size) @ slope.ravel()
            for each, slope in zip(arrays, slopes, strict=True)
        ) / (2 * steps)
        gradient[self._cuts[-2]] = along_noise
        return gradient

    def _differences(self, function: Callable[[Array], Array], point: Array) -> Array:
        steps, here = self._steps(point), function(point)
        return np.array([function(moved) - here for moved in point + np.diag(steps)]).T / steps

    def curvature(self, point: Array) -> Array:
        return -self._differences(self.gradient, point)

    def curvature_of_more_days(self, point: Array, times: float) -> Array:
        """Roughly, for more days in the same span. They tell more of all but the real-world mean."""
        gains = np.full(len(point), np.sqrt(times))
        gains[self._cuts[2] : self._cuts[3]] = 1
        return positive_curvature(self.curvature(point), self.scales(point)) * np.outer(gains, gains)

    def scores(self, point: Array) -> Array:
        quotes = self.sample.present.sum(axis=1)

        def densities(at: Array) -> Array:
            return (
                self.posterior(at).log_densities()
                - quotes * at[self._cuts[-2]]
                - self._cost(at) / len(quotes)
            )

        return self._differences(densities, point)

    def scales(self, point: Array) -> Array:
        volatility = np.linalg.norm(self._roots(point[None])[0], axis=1) + 3 * _LEAST_VOLATILITY
        ones, noise = np.ones(self.factors), self.noise(point)[0]
        drift = (volatility[:, None] / volatility).ravel() if self.affine else []
        return np.concatenate(
            [ones, [10 * noise], volatility[self._triangle[0]], 10 * volatility, [1], drift]
        )

    def unknowable(self, point: Array) -> Array:
        return np.where(np.arange(len(point)) < self.factors, _UNKNOWABLE_LOG_SPEED, np.inf)

    def filtered(self, point: Array) -> Filtered:
        system, posterior = self._systems(point[None]), self.posterior(point)
        to_state, (mean, covariance) = system.to_state[0], posterior.filtered
        states, smoothed = ((z - system.origin) @ to_state.T for z in (mean, posterior.smoothed))
        return Filtered(states, smoothed, to_state @ covariance @ to_state.T)

    def model(self, point: Array) -> GaussianFactors:
        system, kappa = self._systems(point[None]), np.exp(point[: self.factors])
        to_state, alpha, neutral = system.to_state[0], float(system.alpha[0]), chain_slope(kappa)
        root = to_state @ np.linalg.cholesky(system.covariance[0])
        sigma = np.linalg.norm(root, axis=1)
        root /= sigma[:, None]
        real = to_state @ system.slope[0] @ np.linalg.inv(to_state) if self.affine else neutral
        premium = -real @ to_state @ (system.mean[0] - system.origin[0]) - alpha * np.eye(self.factors)[-1]
        return GaussianFactors(
            kappa=kappa.tolist(),
            alpha=alpha,
            sigma=sigma.tolist(),
            correlation=np.where(np.eye(self.factors), 1, np.clip(root @ root.T, -1, 1)).tolist(),
            market_price_of_risk=(premium / sigma).tolist(),
            risk_slope=((real - neutral) / sigma[:, None]).tolist() if self.affine else None,
        )

    def parameters(self, point: Array) -> dict[str, float]:
        return {**self.model(point).parameter_values(), "pricing_error": float(self.noise(point)[0])}


def _slopes(posterior: Posterior, noise: float, sample: Sample) -> tuple[Array, ...]:
    """Of the log-likelihood along the intercept, the loadings, each kind's three arrays, and ln(noise)."""
    dynamics, evidence = posterior.dynamics, posterior.evidence
    states, errors, shocks = posterior.smoothed, posterior.errors, posterior.shocks
    (days, size), (own, lagged), by_kind = states.shape, posterior.smoothed_covariances(), sample.sums_by_kind
    spread = apply((own.T.reshape(-1, days) @ evidence.present).reshape(size, size, -1).T, evidence.loadings)
    along_noise = np.vdot(errors, errors) + np.vdot(spread, evidence.loadings) - evidence.present.sum()

    matrix, precision, lagged = dynamics.matrix, dynamics.precision, by_kind(lagged)
    # The covariance of a shock with the state before it, and its own, given all quotes
    cross = lagged - matrix @ by_kind(np.roll(own, 1, axis=0))
    square = by_kind(own) - matrix @ lagged.mT - cross @ matrix.mT
    cross += by_kind(shocks[:, :, None] * np.roll(states, 1, axis=0)[:, None])
    square += by_kind(shocks[:, :, None] * shocks[:, None])
    square -= np.bincount(dynamics.kind)[:, None, None] * dynamics.covariance
    return (
        np.ones(days) @ errors / noise,
        (errors.T @ states - spread) / noise,
        apply(precision, by_kind(shocks)),
        precision @ cross,
        precision @ square @ precision / 2,
        along_noise,
    )
