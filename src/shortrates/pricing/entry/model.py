"""A domestic rate that meets the European one on the day of entry."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import scipy

from shortrates.models import bridge
from shortrates.models.base import Model, State, TimedStep, Transition, Variable, check_correlation
from shortrates.models.reduction import Reduction
from shortrates.models.slips import warn_if_percent
from shortrates.numerics.checks import Array, finite_array, number
from shortrates.pricing.entry import correlation, dates, steps
from shortrates.simulation import schemes

#: The height of each European variable above its floor at which its part in the short rate is measured.
_USUAL, _NUDGE = 0.03, 2.0**-10


@dataclass(frozen=True, kw_only=True)
class EuroEntry(Model):
    """A domestic short rate that converges to the European rate by the day on which the country adopts the euro.

    The domestic rate is r_d = r_e + s, where r_e follows ``european``. Until the entry date T the spread follows::

        ds = −speed · s/(T − t) dt + σ dw

    under the real-world measure, and from T on it is zero. With speed 1 this is the Brownian bridge of Ajevskis
    and Vītola (2010). The state is r_d followed by the European state, so (r_d, r_e) for one European factor.

    If the country never enters, the spread is a random walk. Given ``outside_speed`` κ and ``outside_level`` L,
    it reverts to a level of its own instead: ds = κ(L − s) dt + σ dw.

    Parameters
    ----------
    european : Model
        The model of the European short rate.
    entry : float, "never" or dict
        T, in years from now. For an uncertain date, give each date with its probability, as in
        ``{2: 0.7, "never": 0.3}``. The date is independent of the rates.
    speed : float, default 1
        A non-negative number without a unit. The expected spread decays like (1 − t/T) to this power.
    sigma : float
        σ ≥ 0, the volatility of the spread, as a decimal per square root of a year.
    rho : float or sequence of float, default 0
        The correlation of dw with the European short rate, or one correlation for each European variable.
    market_price_of_risk : float, default 0
        λ. The risk-neutral drift of the spread is lower by λσ.
    outside_speed : float, optional
        κ ≥ 0, per year: the speed at which the spread reverts if the country never enters.
    outside_level : float, optional
        L, as a decimal: the level to which it then reverts. Give both or neither.

    Attributes
    ----------
    entry_probabilities : dict
        The probability of each entry date, by years from now. "Never" is infinity.
    years_to_entry : float
        T. Reading it raises a ValueError if the date is uncertain.
    correlations : ndarray
        The correlation of dw with the shock of each European variable.

    Examples
    --------
    >>> import shortrates as sr
    >>> euro = sr.Vasicek(kappa=0.2, theta=0.035, sigma=0.01)
    >>> model = sr.EuroEntry(european=euro, entry=2, sigma=0.01)
    >>> print(f"{sr.zero_yield(model, 5, (0.05, 0.03)) - sr.zero_yield(euro, 5, 0.03):.4%}")
    0.3993%
    >>> doubtful = sr.EuroEntry(european=euro, entry={2: 0.6, 4: 0.3, "never": 0.1}, sigma=0.01)
    >>> print(f"{sr.zero_yield(doubtful, 5, (0.05, 0.03)) - sr.zero_yield(euro, 5, 0.03):.4%}")
    0.6686%
    >>> outside = sr.EuroEntry(european=euro, entry="never", sigma=0.01, outside_speed=0.5, outside_level=0.03)
    >>> print(f"{sr.zero_yield(outside, 5, (0.05, 0.03)) - sr.zero_yield(euro, 5, 0.03):.2%}")
    2.62%
    """

    roles = {
        "speed": "speed",
        "sigma": "volatility",
        "rho": "correlation",
        "market_price_of_risk": "price_of_risk",
        "outside_speed": "speed",
        "outside_level": "level",
    }
    settings = ("entry",)

    european: Model
    entry: dates.Entry
    speed: float = 1.0
    sigma: float
    rho: float | Sequence[float] = 0.0
    market_price_of_risk: float = 0.0
    outside_speed: float | None = None
    outside_level: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.european, Model) or self.european.branches():
            raise ValueError(f"european must be one model, such as Vasicek(...), got {self.european!r}")
        super().__post_init__()
        object.__setattr__(self, "entry", dates.plain(dates.chances(self.entry)))
        object.__setattr__(self, "longest_fitted", self.european.longest_fitted)
        if (self.outside_speed is None) != (self.outside_level is None):
            raise ValueError(
                "give both outside_speed and outside_level, or neither for a random walk; got "
                f"outside_speed={self.outside_speed!r} and outside_level={self.outside_level!r}"
            )
        if self.outside_speed is not None:
            object.__setattr__(self, "outside_speed", number("outside_speed", self.outside_speed, 0))
            object.__setattr__(self, "outside_level", number("outside_level", self.outside_level))
            warn_if_percent("outside_level =", self.outside_level)
        if np.ndim(self.rho) == 0:
            object.__setattr__(self, "rho", number("rho", self.rho, -1, 1))
            return
        rho, size = finite_array("rho", self.rho), len(self.european.variables)
        if rho.shape != (size,):
            raise ValueError(
                f"rho must be one number, or {size}, one for each European variable; got {rho.tolist()}"
            )
        object.__setattr__(self, "rho", tuple(rho.tolist()))
        check_correlation(_bordered(self.european.correlation_matrix(), rho), size + 1)

    @property
    def entry_probabilities(self) -> dict[float, float]:
        """The probability of each entry date, by years from now. "Never" is infinity."""
        pairs: Any = self.entry if isinstance(self.entry, tuple) else [(self.entry, 1.0)]
        return {np.inf if date == dates.NEVER else date: chance for date, chance in pairs}

    @property
    def years_to_entry(self) -> float:
        if self.branches():
            raise ValueError(
                "with an uncertain entry date the drift depends on the date that is drawn; "
                "do this for each model of branches(), and weigh the results by their probabilities"
            )
        return next(iter(self.entry_probabilities))

    def branches(self) -> tuple[tuple[float, Model], ...]:
        if not isinstance(self.entry, tuple):
            return ()
        return tuple((chance, replace(self, entry=date)) for date, chance in self.entry)

    def _law(self, left: float) -> steps.SpreadLaw:
        """The spread's risk-neutral law if entry is so many years away."""
        speed, drift = self.speed, -self.market_price_of_risk * self.sigma
        if np.isinf(left) and self.outside_speed and self.outside_level is not None:
            speed = bridge.without_entry(self.outside_speed)
            drift += self.outside_speed * self.outside_level
        return steps.SpreadLaw(speed, drift, self.sigma, left)

    def spread(self, state: Sequence[Any]) -> Any:
        """The spread r_d − r_e at a state.

        Parameters
        ----------
        state : sequence
            One number or array for each variable. The result of `simulate` will do.

        Returns
        -------
        float or ndarray
            The spread, as a decimal.
        """
        return state[0] - self.european.short_rate(tuple(state[1:]))

    @property
    def variables(self) -> tuple[Variable, ...]:
        names = {"r": "r_e", "r_d": "european_r_d", "r_e": "european_r_e"}
        inner = (replace(each, name=names.get(each.name, each.name)) for each in self.european.variables)
        return Variable("r_d", "real"), *inner

    def rate_variables(self) -> tuple[int, ...]:
        # A shift must move both rates or neither, or it would change the spread.
        inner = self.european.rate_variables()
        return (0, *(i + 1 for i in inner)) if inner else ()

    def short_rate(self, state: Sequence[Any]) -> Any:
        return self.european.short_rate(tuple(state[1:])) if self.entry == 0 else state[0]

    @property
    def _usual_state(self) -> Array:
        return np.array([variable.lower + _USUAL for variable in self.european.variables])

    @property
    def _rate_weights(self) -> Array:
        size = len(self.european.variables)
        rates = self.european.short_rate(tuple(self._usual_state[:, None] + _NUDGE * np.eye(size, size + 1)))
        return (rates[:-1] - rates[-1]) / _NUDGE

    def _rate_shocks(self, european_state: Any) -> list[Any]:
        """The European short rate's exposure to each European shock."""
        volatilities = self.european.volatilities(tuple(european_state))
        return [weight * each for weight, each in zip(self._rate_weights, volatilities, strict=True)]

    @cached_property
    def correlations(self) -> Array:
        """The correlation of the spread's shock with that of each European variable."""
        if isinstance(self.rho, tuple):
            return np.array(self.rho)
        if not self.rho:
            return np.zeros(len(self.european.variables))
        shocks, matrix = (
            np.array(self._rate_shocks(self._usual_state)),
            self.european.correlation_matrix(),
        )
        size = np.sqrt(max(shocks @ matrix @ shocks, 0))
        return self.rho * (matrix @ shocks / size if size else matrix[0])

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        inner, left = self.european.drifts(tuple(state[1:])), self.years_to_entry
        drift = sum(weight * each for weight, each in zip(self._rate_weights, inner, strict=True))
        if self.european.time_dependent:
            drift = drift + (self.spread(state) - self.at(1e-6).spread(state)) / 1e-6
        if left:
            reversion = (self.outside_speed or 0.0) if np.isinf(left) else self.speed / left
            drift = drift - reversion * self.spread(state) + self._law(left).drift
        return drift, *inner

    def _domestic_covariances(self, european_state: Any) -> tuple[Any, list[Any]]:
        """The variance of r_d, and its covariance with each European shock."""
        matrix = _bordered(self.european.correlation_matrix(), self.correlations)
        shocks = [0.0 if self.entry == 0 else self.sigma, *self._rate_shocks(european_state)]
        shared = [sum(entry * shock for entry, shock in zip(row, shocks, strict=True)) for row in matrix]
        return np.maximum(sum(a * b for a, b in zip(shared, shocks, strict=True)), 0), shared[1:]

    def volatilities(self, state: Sequence[Any]) -> tuple[Any, ...]:
        return np.sqrt(self._domestic_covariances(state[1:])[0]), *self.european.volatilities(
            tuple(state[1:])
        )

    def correlation_matrix(self) -> Array:
        if correlation.gaussian_part(self.european) is None:
            raise ValueError(
                f"over a {type(self.european).__name__} model the correlation of the two rates changes with their "
                "level, which this method cannot follow; use Monte Carlo, or a Gaussian European model"
            )
        variance, shared = self._domestic_covariances(self._usual_state)
        return _bordered(self.european.correlation_matrix(), np.array(shared) / np.sqrt(variance or 1.0))

    @property
    def time_dependent(self) -> bool:
        return True

    def at(self, time: float) -> Self:
        """The model as seen from a later time, with every entry date that much nearer.

        An uncertain date keeps today's probabilities. To follow one path, call this on its model in `branches`.

        Parameters
        ----------
        time : float
            Years from now.

        Returns
        -------
        EuroEntry
            The model at that time. A date that has passed becomes 0.
        """
        time, ahead = number("time", time, 0), dict[float, float]()
        for years, chance in self.entry_probabilities.items():
            left = years - time if years - time > bridge.ROUNDING else 0.0
            ahead[left] = ahead.get(left, 0.0) + chance
        later = copy.copy(self)
        object.__setattr__(later, "entry", dates.plain(ahead))
        object.__setattr__(later, "european", self.european.at(time))
        return later

    def break_times(self) -> tuple[float, ...]:
        return tuple(sorted({*self.entry_probabilities, *self.european.break_times()} - {0.0, np.inf}))

    def real_world(self) -> Self:
        return replace(self, european=self.european.real_world(), market_price_of_risk=0.0)

    def check_stays_in_domain(self) -> None:
        self.european.check_stays_in_domain()

    def reduction(self) -> Reduction:
        return Reduction(self.european, lambda state: state[1:], self._log_price_gap)

    def _log_price_gap(self, tau: Array, state: State) -> Array:
        """ln P less the European ln P. An uncertain date is independent of the rates, so prices are averaged."""
        gaps = [
            np.log(chance) + self._gap_for(left, np.asarray(tau, dtype=float), state)
            for left, chance in self.entry_probabilities.items()
        ]
        return gaps[0] if len(gaps) == 1 else scipy.special.logsumexp(np.broadcast_arrays(*gaps), axis=0)

    def _gap_for(self, left: float, tau: Array, state: State) -> Array:
        speed, drift, *_ = self._law(left)
        gap = bridge.log_price(speed, self.sigma, 0.0, left, tau, self.spread(state), drift)
        pull = self.sigma * self.correlations
        if not (left and pull.any()):
            return gap
        if correlation.gaussian_part(self.european) is not None:
            return gap + correlation.gaussian_term(self.european, pull, speed, left, tau)
        return gap + correlation.solved_term(self.european, pull, speed, left, tau, state[1:])

    def own_step(self, step_of: Callable[[Model], TimedStep]) -> TimedStep:
        return steps.joint_step(self, self._law(self.years_to_entry), step_of(self.european))

    def trapezoid_error(self, state: Array, time: float, dt: float) -> Array | float:
        own = steps.trapezoid_error(self, self._law(self.years_to_entry), state, time, dt)
        return own + self.european.trapezoid_error(state[1:], time, dt)

    def own_transition(self, exact_of: Callable[[Model], Transition | None]) -> Transition | None:
        if correlation.gaussian_part(self.european) is not None:
            step = self.own_step(schemes.timed_step)
            return lambda state, time, dt, random: step(state, time, dt, random.standard_normal(state.shape))
        move = None if self.sigma and self.correlations.any() else exact_of(self.european)
        if move is None:
            return None
        law = self._law(self.years_to_entry)

        def transition(state: Array, time: float, dt: float, random: np.random.Generator) -> Array:
            european, shock = move(state[1:], time, dt, random), random.standard_normal(state.shape[1:])
            return steps.moved_state(self, law, state, european, time, dt, shock)

        return transition


def _bordered(matrix: Array, first: Array) -> Array:
    return np.block([[np.ones((1, 1)), first[None]], [first[:, None], matrix]])
