"""P = E[exp(−∫r dt)] by randomised antithetic quasi-Monte Carlo, for any number of correlated variables.

Every path is followed on two time grids, one with half the steps of the other. Their difference
bounds the bias of the finer one for any scheme of weak order one or more, and a third of it is added to the
price, which removes the bias of second order. Where the rate can stick to zero the bound is widened.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy

from shortrates.errors import AccuracyError, AccuracyWarning
from shortrates.models.base import Model, State
from shortrates.models.slips import warn_caller
from shortrates.numerics.checks import Array, confidence_level, count, positive
from shortrates.pricing.discounted_paths import Payoff, Push, Sampler, Schedule
from shortrates.pricing.features import crossing_time, time_breaks
from shortrates.simulation.brownian import REPLICATES
from shortrates.simulation.limits import require_steps, require_work
from shortrates.simulation.schemes import timed_step
from shortrates.simulation.walk import step_count

_DEFAULT_PATHS, _PILOT_PATHS = 2**14, 2**9
_FIRST_STEPS, _MOST_FIRST_STEPS, _LONGEST_FIRST_STEP = 8, 20_000, 1.0
_NEGLIGIBLE_BIAS = 1e-6  # in yield
#: For a payoff, a bias is negligible beside this amount.
_PRICE_UNIT = 0.1
#: Of the paths, after any push. Below it the standard error is itself noise.
_LEAST_EFFECTIVE_SHARE = 0.002
#: The weak order where a coefficient may jump.
_ROUGH_ORDER = 0.5
_AIMED_REFINEMENT = 4
_MOST_WORK = 2**31  # paths times steps, a few minutes
#: Fewer than in a simulation, since the times and the weights of the Brownian bridge are stored.
_MOST_STEPS, _FEWER_STEPS = 10**6, "shorten the maturity, or take longer steps"
#: What ``auto`` asks for: a tenth of a basis point.
AUTO_TOLERANCE = 1e-5


@dataclass(frozen=True)
class MonteCarloPrice:
    """The result of `monte_carlo_price`: bond prices with their sampling and discretisation errors.

    Attributes
    ----------
    price : float or ndarray
        The bond prices, in the shape to which the maturities and the state broadcast.
    standard_error : float or ndarray
        The standard error of each price. It comes from 16 independent randomisations of the quasi-random
        points, so it has 15 degrees of freedom.
    step_bias : float or ndarray
        A conservative estimate of the absolute bias of each price that the time steps cause.
    error : float or ndarray
        Three standard errors plus the bias.
    paths : int
        The number of paths.
    steps : int
        The number of time steps to the longest maturity.

    Examples
    --------
    >>> import shortrates as sr
    >>> found = sr.monte_carlo_price(sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), 1, 0.03, paths=1000)
    >>> low, high = found.interval(0.95)
    >>> print(found.paths, f"{(low + high) / 2:.4f}", high - low < 1e-4)
    1024 0.9684 True
    """

    price: Array
    standard_error: Array
    step_bias: Array
    paths: int
    steps: int

    @property
    def error(self) -> Array:
        """Three standard errors plus the bias."""
        return 3 * self.standard_error + self.step_bias

    def interval(self, level: float = 0.95) -> tuple[Array, Array]:
        """A confidence interval for the price: Student's t interval, widened on each side by the bias.

        Parameters
        ----------
        level : float, default 0.95
            The confidence level, between 0 and 1.

        Returns
        -------
        low, high : float or ndarray
            The two ends, in the shape of the price.
        """
        level = confidence_level(level)
        width = scipy.special.stdtrit(REPLICATES - 1, (1 + level) / 2) * self.standard_error + self.step_bias
        return self.price - width, self.price + width


def suits(model: Model) -> bool:
    return True


def log_price(
    model: Model, tau: Array, state: State, *, paths: int | None = None, step: float | None = None,
    tolerance: float | None = None, seed: int | None = 0,
) -> Array:  # fmt: skip
    return np.log(estimate(model, tau, state, paths=paths, step=step, tolerance=tolerance, seed=seed).price)


def estimate(model: Model, tau: Array, state: State, **options: Any) -> MonteCarloPrice:
    """Each distinct state has its own paths, all from the same seed, and they serve many maturities."""
    if branches := model.branches():
        return _mixture([(chance, estimate(branch, tau, state, **options)) for chance, branch in branches])
    maturities, *values = np.broadcast_arrays(tau, *state)
    starts, which = np.unique(np.array(values).reshape(len(values), -1), axis=1, return_inverse=True)
    request = _Request(model, state, float(tau.max()), **options)
    columns, paths, steps = np.empty((3, maturities.size)), 0, 0
    for place, start in enumerate(starts.T):
        mine = which.ravel() == place
        for served, found in request.from_state(start, np.unique(maturities.ravel()[mine])):
            chosen = mine & np.isin(maturities.ravel(), served)
            index = np.searchsorted(served, maturities.ravel()[chosen])
            columns[:, chosen] = np.array([found.price, found.standard_error, found.step_bias])[:, index]
            paths, steps = max(paths, found.paths), max(steps, found.steps)
    price, error, bias = columns.reshape(3, *maturities.shape)
    return MonteCarloPrice(price, error, bias, paths, steps)


@np.errstate(all="ignore")  # branches not taken may overflow; the result is checked
def claim_value(
    model: Model, start: Array, expiry: float, payoff: Payoff, margin: Payoff | None = None, **options: Any
) -> MonteCarloPrice:
    """E[exp(−∫r dt)·payoff(the state at the expiry)] from one state. Take any shift off the model first.

    The options are those of `monte_carlo_price`, but the tolerance is in price. ``margin`` is positive where the
    payoff is, and rises towards there. With it the paths are steered to a payoff that few of them would reach.
    """
    if branches := model.branches():
        return _mixture(
            [(p, claim_value(branch, start, expiry, payoff, margin, **options)) for p, branch in branches]
        )
    start = np.asarray(start, dtype=float)
    ((_, found),) = _Request(model, tuple(start), expiry, **options).from_state(
        start, np.array([expiry]), payoff, margin
    )
    return replace(
        found, price=found.price[0], standard_error=found.standard_error[0], step_bias=found.step_bias[0]
    )


def _mixture(parts: list[tuple[float, MonteCarloPrice]]) -> MonteCarloPrice:
    """The parts share a seed, so their errors add in full."""
    price, error, bias = np.sum([p * np.array([f.price, f.standard_error, f.step_bias]) for p, f in parts], 0)
    return MonteCarloPrice(price, error, bias, max(f.paths for _, f in parts), max(f.steps for _, f in parts))


class _Request:
    """The caller's options, and what the model's coefficients ask of the time steps."""

    def __init__(
        self, model: Model, state: State, horizon: float, *, paths: int | None = None, step: float | None = None,
        tolerance: float | None = None, seed: int | None = 0,
    ) -> None:  # fmt: skip
        model.check_stays_in_domain_until(horizon)
        self._model = model
        self._seed = None if seed is None else count("seed", seed, 0)
        self._paths = None if paths is None else count("paths", paths)
        self._step = None if step is None else positive("step", step)
        self._tolerance = None if tolerance is None else positive("tolerance", tolerance)
        self._breaks, self._crossing = list(model.break_times()), None
        if model.own_step(timed_step) is None:  # a model with its own step knows its own features
            self._breaks = time_breaks(model, state, horizon, _NEGLIGIBLE_BIAS)
            self._crossing = crossing_time(model, state, [0.0, *self._breaks, horizon], _NEGLIGIBLE_BIAS)
        if self._crossing is not None:
            self._check_feature(horizon, self._crossing)

    def _check_feature(self, horizon: float, crossing: float) -> None:
        """Two grids that both jump over a feature can agree, so their gap would not show the bias."""
        problem = (
            f"the drift or volatility has a narrow jump or bump, which paths cross in {crossing:.1e} years"
        )
        if self._step is None and horizon / crossing > _MOST_FIRST_STEPS:
            raise AccuracyError(f"{problem}, too fast for the monte_carlo method; use the pde method")
        if self._step is not None and self._step > crossing:
            warn_caller(
                f"{problem}, so step={self._step:g} may have more bias than is stated", AccuracyWarning
            )

    def from_state(
        self, start: Array, tau: Array, payoff: Payoff | None = None, margin: Payoff | None = None
    ) -> Iterator[tuple[Array, MonteCarloPrice]]:
        """Groups of the ascending maturities, each with its prices."""
        longest = self._step or min(tau[-1] / _FIRST_STEPS, _LONGEST_FIRST_STEP, self._crossing or np.inf)
        require_steps(float(tau[-1]) / longest, _FEWER_STEPS, _MOST_STEPS)
        ends = np.union1d(tau, [time for time in self._breaks if time < tau[-1]])
        schedule = Schedule(ends, np.array([step_count(span, longest) for span in np.diff(ends, prepend=0)]))
        require_work(int(schedule.counts.sum()), self._paths or _DEFAULT_PATHS)
        sampler = Sampler(self._model, start, self._seed)
        aimed, missed = (None, 0.0) if margin is None else sampler.aim(schedule, margin)
        if aimed is not None and margin is not None and self._step is None:
            # Under fast mean reversion only the last moments before the expiry can carry a path far.
            schedule = Schedule(ends, _AIMED_REFINEMENT * schedule.counts)
            aimed, missed = sampler.aim(schedule, margin)
        for served, push in sampler.groups(schedule, tau) if aimed is None else [(tau, aimed)]:
            found = self._converge(sampler, schedule.until(served[-1]), served, push, payoff)
            if not found.error.any() and not found.price.any():  # no path paid, so their spread shows nothing
                found = replace(found, standard_error=found.standard_error + missed)
            yield served, found

    def _converge(
        self, sampler: Sampler, schedule: Schedule, tau: Array, push: Push | None, payoff: Payoff | None
    ) -> MonteCarloPrice:
        # A small first sample could miss a payoff altogether, and look exact.
        wanted = self._paths or (_PILOT_PATHS if self._tolerance and payoff is None else _DEFAULT_PATHS)
        points, own_steps = 2 ** int(np.ceil(np.log2(max(wanted / REPLICATES, 2)))), self._step is None
        while True:
            found, gap = self._run(sampler, schedule, tau, push, points, payoff)
            unit = found.price * tau if payoff is None else _PRICE_UNIT
            if self._tolerance is None:
                path_need = 1.0
                step_need = (gap / np.maximum(found.standard_error, _NEGLIGIBLE_BIAS * unit)).max()
                if not own_steps or step_need <= 1:
                    return found
            else:
                allowed = self._tolerance * (unit if payoff is None else 1.0)
                if (found.error <= allowed).all():
                    return found
                path_need = (6 * found.standard_error / allowed).max()
                step_need = (found.step_bias / np.maximum(allowed / 2, 2 * found.standard_error)).max()
            # Refine by optimistic rates (1/paths and step²), since falling short only costs another round.
            more_paths = _doublings(path_need) if self._paths is None else 1
            more_steps = _doublings(step_need**0.5) if own_steps else 1
            points, schedule = points * more_paths, Schedule(schedule.ends, schedule.counts * more_steps)
            if more_paths == more_steps == 1 or points * REPLICATES * 2 * schedule.counts.sum() > _MOST_WORK:
                kind, error = ("yield", found.error / unit) if payoff is None else ("price", found.error)
                raise AccuracyError(
                    f"the monte_carlo method reached a {kind} error of {error.max():.1e} with {found.paths} paths "
                    f"of {found.steps} steps and cannot reach the accuracy required; raise the tolerance, or let the "
                    "method choose paths and step, or set both of them and give no tolerance"
                )

    def _run(
        self, sampler: Sampler, schedule: Schedule, tau: Array, push: Push | None, points: int,
        payoff: Payoff | None,
    ) -> tuple[MonteCarloPrice, Array]:  # fmt: skip
        """The prices, and the gaps between their coarse and fine grids."""
        means, shares = sampler.means(schedule, push, points, payoff)
        places, own_steps = np.searchsorted(schedule.ends, tau), self._step is None
        coarse, fine = means[:, places]
        # A step that the caller chose is the one that prices, and the finer grid only measures its bias.
        prices = fine + (fine - coarse) / 3 if own_steps else coarse
        gap = np.abs((fine - coarse).mean(axis=1))
        order = min(_weak_order(self._model, sampler.start), 1 if self._crossing is None else _ROUGH_ORDER)
        found = MonteCarloPrice(
            price=prices.mean(axis=1),
            standard_error=prices.std(axis=1, ddof=1) / np.sqrt(REPLICATES),
            step_bias=gap * (1 / (2**order - 1) + (not own_steps)),
            paths=points * REPLICATES,
            steps=(1 + own_steps) * int(schedule.counts.sum()),
        )
        if not (np.isfinite(found.error).all() and (payoff is not None or (found.price > 0).all())):
            raise AccuracyError(
                f"the simulated discount overflows or vanishes for {self._model}; shorten the maturity or step"
            )
        if (lopsided := shares[places] < _LEAST_EFFECTIVE_SHARE).any():
            raise AccuracyError(
                f"at maturity {tau[lopsided][0]:g} a few paths dominate the price of {self._model}, so the "
                "monte_carlo method cannot estimate its error; shorten the maturity, or use the pde method"
            )
        return found, gap


def _weak_order(model: Model, start: Array) -> float:
    """1, or the 1/3 measured for a volatility that leaves zero faster than a square root (γ < 1/2)."""
    for i, variable in enumerate(model.variables):
        if variable.domain == "nonnegative":
            probes = np.repeat(np.maximum(start[:, None], 1e-3), 2, axis=1)
            probes[i] = 1e-12, 1e-8
            near, far = model.volatilities(tuple(probes))[i]
            if near > 0.0101 * far:
                return 1 / 3
    return 1.0


def _doublings(ratio: float) -> int:
    return int(2 ** np.clip(np.ceil(np.log2(max(ratio, 1.0))), 0, 4))
