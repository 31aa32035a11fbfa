"""A fitted model's mean reversion, and intervals for its parameters that hold near a unit root."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import exprel, ndtri

from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.covariance import critical_value
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.series.coefficients import Coordinate, coefficients
from shortrates.estimation.series.forecasts import second_order
from shortrates.estimation.series.problem import Estimate
from shortrates.estimation.series.unit_root import SpeedEvidence, speed_evidence
from shortrates.models.base import Model, OneFactorModel
from shortrates.models.reduction import unshifted
from shortrates.numerics.checks import Array

#: A derivative by differences that is below this share of the largest is rounding.
_NIL = 1e-6
_ARC = np.linspace(0, np.pi, 41)


@dataclass(frozen=True, eq=False)
class MeanReversion:
    """Speeds a year: κ, or −β. For a curved drift, minus its mean slope over the series."""

    #: The fitted model's. In a sample of T years it is usually biased upwards, by about 4/T.
    speed: float
    #: Nearly right on average, and so at times negative where the true speed is small.
    corrected: float
    #: The span of the series.
    years: float
    evidence: SpeedEvidence

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        low, high = self.evidence.interval(level)
        return min(low, self.speed, self.corrected), max(high, self.speed, self.corrected)

    @property
    def detected(self) -> bool:
        """Whether the 95% interval lies above zero."""
        return self.interval()[0] > 1e-9

    def record(self) -> dict[str, Any]:
        low, high = self.interval()
        return {
            "speed": self.speed,
            "corrected": self.corrected,
            "low": low,
            "high": high,
            "detected": self.detected,
        }

    def __repr__(self) -> str:
        low, high = self.interval()
        return (
            f"speed of mean reversion: {self.speed:.3g} a year as fitted, {self.corrected:.3g} bias-corrected, "
            f"95% interval {low:.3g} to {high:.3g}"
        )

    def findings(self, remedy: str | None = None) -> list[Finding]:
        """A warning unless mean reversion is `detected`."""
        if self.detected:
            return []
        if (highest := self.evidence.interval()[1]) < 0:
            detail = (
                f"the series moves away from its level: the speed of mean reversion is significantly negative (at "
                f"most {highest:.2g} a year). Do not trust the long-run level or long bond prices"
            )
            return [codes.EXPLOSIVE_SERIES(detail, remedy)]
        low, high = self.interval()
        # The correction is usually downwards, but not always.
        direction = "down" if self.corrected < self.speed else "up"
        detail = (
            f"the data cannot tell mean reversion from a random walk: with {self.years:.3g} years, the 95% interval of "
            f"the speed runs from {low:.2g} to {high:.2g} a year. The correction for small-sample bias moves the fitted "
            f"{self.speed:.3g} {direction} to {self.corrected:.3g}. Do not trust the long-run level or long bond prices"
        )
        return [codes.REVERSION_NOT_DETECTED(detail, remedy)]


class DriftLine:
    """The straight line through a model's drift on the series; in logarithms, if the drift is straight there."""

    def __init__(self, estimate: Estimate) -> None:
        problem = estimate.problem
        pairs, model = problem.pairs, problem.model(estimate.point)
        self._rates, self.in_logs = (
            pairs.before,
            model.linear_drift() is None and _log_dynamics(model) is not None,
        )
        self.before, self.after, self.spreads = pairs.before, pairs.after, second_order(model, pairs)[1]
        if self.in_logs:
            coordinate = Coordinate(model)
            self.before, self.after = coordinate.of(pairs.before), coordinate.of(pairs.after)
            self.spreads = self.spreads / np.exp(self.before)
        if estimate.weights is not None:
            self.spreads = self.spreads / np.sqrt(estimate.weights)
        weights = (pairs.steps / self.spreads) ** 2
        self.centre = float(np.average(self.before, weights=weights))
        gaps = self.centre - self.before
        self.width = float(np.sqrt(np.average(gaps**2, weights=weights)))
        self._projection = np.array([weights, weights * gaps / self.width**2]) / weights.sum()

    def __call__(self, model: Model) -> Array:
        """The drift at the centre, and the speed."""
        dynamics = _log_dynamics(model) if self.in_logs else None
        drift = (
            coefficients(model, self._rates)[0]
            if dynamics is None
            else dynamics[0] + dynamics[1] * self.before
        )
        return self._projection @ drift


def _log_dynamics(model: Model) -> tuple[float, float, float] | None:
    core = unshifted(model).model
    return core.log_dynamics() if isinstance(core, OneFactorModel) else None


@dataclass(frozen=True, eq=False)
class _LevelParameter:
    """One that moves the drift at the centre by (a + b·speed) a unit, from (c + d·speed): α, or θ."""

    position: int
    effect: Array
    base: Array

    def changes(self, reversion: MeanReversion, reach: float) -> tuple[float, float]:
        """Its range over the disc of speeds and levels that lie within ``reach`` standard errors (Fieller's way)."""
        evidence = reversion.evidence
        speeds = np.minimum(evidence.speed(reach * np.cos(_ARC)), 1e3 / evidence.step)
        moves = evidence.level + np.outer([-1, 1], reach * np.sin(_ARC) * evidence.level_error)
        effects = self.effect[0] + self.effect[1] * speeds
        if (effects * (self.effect[0] + self.effect[1] * reversion.speed)).min() <= 0:
            return -np.inf, np.inf
        changes = (moves / exprel(-speeds * evidence.step) - self.base[0] - self.base[1] * speeds) / effects
        return changes.min(), changes.max()


@dataclass(frozen=True, eq=False)
class SeriesIntervals:
    """An `IntervalRule`. Each parameter takes over the speed's lopsided interval as far as it moves with the speed."""

    names: tuple[str, ...]
    point: Array
    in_logs: Any
    #: Given the speed.
    errors: Array
    degrees_of_freedom: int
    #: The known bias of the method, which the interval must reach across.
    bias: Array
    reversion: MeanReversion | None = None
    #: Of each parameter, for a unit of speed.
    loadings: Array | float = 0.0
    level: _LevelParameter | None = None
    #: Pairs of positions. Where the first parameter is zero the second does nothing, as κ hides θ.
    hidden: tuple[tuple[int, int], ...] = ()

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        share = (1 + level) / 2
        own, shared = critical_value(level, self.degrees_of_freedom) * self.errors, np.zeros((2, 1))
        if self.reversion is not None:
            ends = np.array(self.reversion.interval(level)) - self.reversion.speed
            shared = np.sort(
                np.outer(np.minimum(ends, 1e3 / self.reversion.evidence.step), self.loadings), axis=0
            )
        low, high = np.hypot(own, shared[0]), np.hypot(own, shared[1])
        low, high = low + np.maximum(self.bias, 0), high - np.minimum(self.bias, 0)
        if self.level is not None and self.reversion is not None:
            least, most = self.level.changes(self.reversion, ndtri(share))
            low[self.level.position], high[self.level.position] = max(-least, 0), max(most, 0)
        ends = np.array([self.point - low, self.point + high])
        for hider, position in self.hidden:
            if ends[0, hider] <= 0 <= ends[1, hider]:
                ends[:, position] = -np.inf, np.inf
        with np.errstate(over="ignore"):
            ends[:, self.in_logs] = np.exp(ends[:, self.in_logs])
        return {name: (low, high) for name, (low, high) in zip(self.names, ends.T.tolist(), strict=True)}


def assess(estimate: Estimate, unidentified: Any, bias: Array) -> SeriesIntervals:
    """The intervals, with the mean reversion if a free parameter moves the speed."""
    problem, point, line = estimate.problem, estimate.point, DriftLine(estimate)
    pairs, variances = problem.pairs, np.where(unidentified, np.inf, np.diag(estimate.covariance))
    common = problem.names, point, problem.in_logs
    freedom = len(pairs) - len(point)

    # Which parameter does what is read at the start, since at a speed of zero the level does nothing.
    effects = problem.derivatives(line, problem.start)[1] * [[1], [line.width]]
    effects /= np.maximum(np.abs(effects).max(axis=0, initial=0), 1e-300)
    of_drift, of_volatility = problem.movers()
    effects[:, ~of_drift | (of_volatility & problem.in_logs)] = 0
    of_speed = np.abs(effects[1]) > _NIL
    if not of_speed.any():
        return SeriesIntervals(*common, np.sqrt(variances), freedom, bias)

    (_, speed), slopes = problem.derivatives(line, point)
    first, centre = np.argmax(of_speed), None
    if np.linalg.matrix_rank(effects, _NIL) == 1:  # the line can only turn about one point
        centre = line.centre + line.width * effects[0, first] / effects[1, first]
    evidence = speed_evidence(
        line.before,
        line.after,
        pairs.steps,
        line.spreads,
        speed=max(speed, 0),
        centre=centre,
        lags=estimate.lags,
    )
    reversion = MeanReversion(float(speed), evidence.corrected, float(pairs.steps.sum()), evidence)

    with_speed = estimate.covariance @ slopes[1]
    loadings = (of_drift & ~problem.in_logs) * with_speed / max(slopes[1] @ with_speed, 1e-300)
    errors, level = np.sqrt(np.maximum(variances - loadings * with_speed, 0)), None
    if of_speed.sum() == 1:
        loadings[first], errors[first], bias = 1 / slopes[1, first], 0, np.where(of_speed, 0, bias)
        others = np.flatnonzero(effects[0].astype(bool) & ~of_speed)
        if len(others) == 1 and not (of_volatility | unidentified & (speed > 0))[others[0]]:
            level = _level_parameter(estimate, line, int(first), int(others[0]))
    hidden = () if level else tuple(_hidden(estimate, of_speed & ~of_volatility, of_drift & ~of_volatility))
    return SeriesIntervals(*common, errors, freedom, bias, reversion, loadings, level, hidden)


def _hidden(estimate: Estimate, of_speed: Any, of_drift: Any) -> Iterator[tuple[int, int]]:
    problem, rates = estimate.problem, estimate.problem.pairs.before
    for hider in np.flatnonzero(of_speed & (problem.lower <= 0) & (problem.upper >= 0)):
        point = np.where(np.arange(len(of_speed)) == hider, 0.0, estimate.point)
        try:
            slopes = problem.derivatives(lambda model: coefficients(model, rates)[0], point)[1]
        except (ValueError, ArithmeticError):  # the model refuses a zero there
            continue
        yield from (
            (int(hider), int(i)) for i in np.flatnonzero(of_drift & ~slopes.any(axis=0)) if i != hider
        )


def _level_parameter(estimate: Estimate, line: DriftLine, of_speed: int, position: int) -> _LevelParameter:
    problem, lines = estimate.problem, []
    start = problem.start[of_speed]
    room = max(problem.upper[of_speed] - start, problem.lower[of_speed] - start, key=abs)
    for value in start + np.clip(room, -1, 1) * np.array([0.25, 0.5]):
        point = estimate.point.copy()
        point[of_speed] = value
        (level, speed), slopes = problem.derivatives(line, point)
        lines.append((speed, slopes[0, position], level))
    speeds, *values = np.transpose(lines)
    effect, base = np.linalg.solve(np.vander(speeds, 2, increasing=True), np.transpose(values)).T
    return _LevelParameter(position, effect, base)
