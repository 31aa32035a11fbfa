"""Scenarios in blocks of paths, so that a caller who writes them out needs little memory."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.errors import AccuracyError, AccuracyWarning
from shortrates.models.base import Model, as_state, require_model
from shortrates.models.reduction import unshifted
from shortrates.models.slips import warn_caller, warn_if_state_in_percent
from shortrates.numerics.checks import Array, choice, count, finite_array
from shortrates.pricing.api import bond_price, zero_yield
from shortrates.progress import tracked
from shortrates.scenario.curves import FutureCurves
from shortrates.scenario.martingale import MartingaleSums, MartingaleTest
from shortrates.scenario.result import Scenarios
from shortrates.simulation.choices import MEASURES
from shortrates.simulation.discounting import DiscountedWalk
from shortrates.simulation.limits import require_memory, require_work
from shortrates.simulation.walk import ascending_times, drawn_groups, movers

#: Paths are drawn in batches of at most this many paths, and values of one variable. Both fix what a seed gives.
_BATCH_PATHS, _BATCH_VALUES = 2**13, 2**21
_YIELDS_PER_BLOCK = 2**20
#: With fewer paths their own spread says too little about the error of their mean.
FEWEST_TESTED = 30


class ScenarioGenerator:
    """Checks the arguments of `scenarios`. Go through `blocks` once; `martingale` is then set."""

    def __init__(
        self, model: Model, state: Any, times: ArrayLike, maturities: ArrayLike, paths: int,
        seed: int | np.random.Generator | None, measure: str, max_step: float | None, pricing: Mapping[str, Any],
    ) -> None:  # fmt: skip
        require_model(model)
        if state is None:
            raise ValueError("give today's state, or a fit in place of the model")
        today = model.check_one_state(state)
        self._model, self._state = model.fitted_to(None), as_state(today)
        values = model.check_state(self._state)
        warn_if_state_in_percent(model, values)
        self.times, self.paths = ascending_times(times), count("paths", paths)
        self.maturities = np.atleast_1d(finite_array("maturities", maturities, 0.0))
        if not self.times.size or self.maturities.ndim != 1:
            raise ValueError(
                f"give one or more times and a list of maturities, got {times!r} and {maturities!r}"
            )
        if len(set(self.maturities)) < len(self.maturities):
            raise ValueError(f"the maturities must be distinct, got {self.maturities.tolist()}")
        self._measure, self._pricing = choice("measure", measure, MEASURES), pricing
        self._random = np.random.default_rng(seed)
        moving = model.real_world() if measure == "real" else model
        # Paths with a drift of their own use the risk-neutral one only to price each future curve.
        has_own_drift = measure == "real" and not model.time_dependent and moving != model
        #: The longest maturity whose price the scenarios depend on.
        self.reach = self.maturities.max(initial=0) + (0 if has_own_drift else self.times[-1])
        self._chances, moved = movers(moving)
        self._walks = [DiscountedWalk(moving, mover, self._state, self.times, max_step) for mover in moved]
        require_work(self._walks[0].step_total, self.paths)
        require_memory(len(self.times) * len(self.maturities), "ask for fewer times or maturities")
        self._curves = [
            FutureCurves(model, core, self.times, self.maturities, pricing) for core in movers(model)[1]
        ]
        self._log_discount_of_shifts = unshifted(moving).log_price_gap(self.times, values)
        self.martingale: MartingaleTest | None = None
        self.why_untested = ""
        if measure == "real":
            self.why_untested = "discounted prices are martingales under the risk-neutral measure only"
        elif self.paths < FEWEST_TESTED or not self.times[-1]:
            self.why_untested = f"it needs {FEWEST_TESTED} paths and a time after today"

    def blocks(self) -> Iterator[Scenarios]:
        """Consecutive paths. Nothing is computed before the first is asked for."""
        batch = _power_of_two(min(_BATCH_VALUES // len(self.times), _BATCH_PATHS))
        size = _power_of_two(_YIELDS_PER_BLOCK // (len(self.times) * max(len(self.maturities), 4)))
        size, sums = min(size, batch), self._martingale_sums()
        for first in tracked(range(0, self.paths, size)):
            if first % batch == 0:
                drawn, followed = self._drawn(min(batch, self.paths - first))
            part = slice(first % batch, first % batch + size)
            block = self._block(drawn[:, part], followed[part])
            if sums:
                sums.add(block.discount, block.yields)
            yield block
        self.martingale = sums.result() if sums else None
        if self.martingale and not self.martingale.passed:
            warn_caller(
                f"{self.martingale}. Use more paths if discount factors vary widely, a smaller max_step, "
                "or a more accurate pricing method",
                AccuracyWarning,
            )

    def _martingale_sums(self) -> MartingaleSums | None:
        if self.why_untested:
            return None
        # Today's prices are the referee, so they take no approximation that the curves may use.
        tolerance = self._pricing.get("tolerance")
        options = {} if tolerance is None else {"tolerance": tolerance}
        try:
            return MartingaleSums(
                self.times, self.maturities, lambda tau: bond_price(self._model, tau, self._state, **options)
            )
        except AccuracyError as error:
            self.why_untested = "today's prices could not be found"
            warn_caller(f"no martingale test: {self.why_untested}, since {error}", AccuracyWarning)
            return None

    def _drawn(self, paths: int) -> tuple[Array, Array]:
        """As `DiscountedWalk.draw`, and the number of the walk that each path took."""
        followed = np.zeros(paths)
        if len(self._walks) == 1:
            return self._walks[0].draw(paths, self._random), followed
        drawn = np.empty((len(self._model.variables) + 2, paths, len(self.times)))
        for number, group in enumerate(drawn_groups(self._chances, paths, self._random)):
            if group.size:
                drawn[:, group], followed[group] = self._walks[number].draw(group.size, self._random), number
        return drawn, followed

    def _block(self, drawn: Array, followed: Array) -> Scenarios:
        states, short_rate = drawn[:-2], drawn[-2] + self._walks[0].shifts
        with np.errstate(over="ignore"):
            discount = np.exp(self._log_discount_of_shifts - drawn[-1])
        if np.isinf(discount).any():
            raise AccuracyError(
                f"a discount factor is too large for a float in {self._model}; use a shorter horizon"
            )
        if len(self._curves) == 1:
            yields = self._curves[0](states, short_rate)
        else:
            yields = np.empty((*short_rate.shape, len(self.maturities)))
            for number in np.unique(followed):
                group = followed == number
                yields[group] = self._curves[int(number)](states[:, group], short_rate[group])
            if not self.times[0]:  # nobody knows the branch yet
                yields[:, self.times == 0] = zero_yield(
                    self._model, self.maturities, self._state, **self._pricing
                )
        shown = states * self._walks[0].scales + self._walks[0].offsets[:, None]
        return Scenarios(self.times, self.maturities, self._measure, shown, short_rate, discount, yields)


def _power_of_two(most: int) -> int:
    """So that blocks divide a batch, whose size must not depend on the maturities."""
    return 1 << max(most.bit_length() - 1, 0)
