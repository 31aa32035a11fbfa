"""Gaussian likelihoods that are given by their independent errors, with their search and their intervals."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import scipy

from shortrates.estimation.core.checks import not_converged
from shortrates.estimation.core.coordinates import Coordinate, Coordinates
from shortrates.estimation.core.covariance import (
    critical_value,
    delta_method,
    forward_differences,
    inverse_information,
    sandwich,
    wald_interval,
)
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.maximise import Objective, maximise
from shortrates.estimation.filtering.kalman import LOG_TWO_PI
from shortrates.models.roles import Role
from shortrates.numerics.checks import Array

METHOD = "the larger of the Fisher-information and the robust (sandwich) estimate"
DIFFERENCE = 1e-6
#: How much farther than a normal quantile the t-ratios of a slope and an intercept reach at a unit root
#: (Dickey and Fuller, 1979 and 1981).
_UNIT_ROOT_SLOPE, _UNIT_ROOT_INTERCEPT = 1.2, 0.9


class ErrorLikelihood(Objective):
    """A date's log-density is −½|e|² − Σu but for a constant: e is standard normal, and u holds ln deviations."""

    patience = 2

    def __init__(self, label: str, coordinates: Mapping[str, Coordinate], fixed: Mapping[str, float]) -> None:
        self.coordinates = Coordinates(coordinates, fixed)
        self.label, self.fixed, self.free = label, dict(fixed), self.coordinates.names
        self.lower, self.upper = self.coordinates.lower, self.coordinates.upper
        self.start = np.clip(self.coordinates.start, self.lower, self.upper)
        self._scales = np.array([coordinates[name].scale for name in self.free], float)
        self._last: tuple[bytes | None, Any] = None, None
        self._last_slopes: tuple[bytes | None, Any] = None, None

    def parameters(self, point: Array) -> dict[str, float]:
        """All of them, the fixed ones too."""
        return self.coordinates.named(point) | self.fixed

    @abstractmethod
    def terms(self, parameters: Mapping[str, float]) -> tuple[Array, Array]:
        """(e, u), each with a row for a date."""

    def _terms(self, point: Array) -> Array:
        if self._last[0] != point.tobytes():
            with np.errstate(all="ignore"):
                self._last = point.tobytes(), np.stack(self.terms(self.parameters(point)))
        return self._last[1]

    def value(self, point: Array) -> float:
        try:
            errors, logarithms = self._terms(point)
        except np.linalg.LinAlgError:
            return -np.inf
        value = -(np.vdot(errors, errors) + LOG_TWO_PI * np.count_nonzero(logarithms)) / 2 - logarithms.sum()
        return float(value) if np.isfinite(value) else -np.inf

    def _differences(self, function: Callable[[Array], Array], point: Array) -> tuple[Array, Array]:
        return forward_differences(function, point, DIFFERENCE * self._scales, self.upper)

    def _slopes(self, point: Array) -> tuple[Array, Array]:
        """The terms, and their slopes with the coordinate first."""
        if self._last_slopes[0] != point.tobytes():
            self._last_slopes = point.tobytes(), self._differences(self._terms, point)
        return self._last_slopes[1]

    def scores(self, point: Array) -> Array:
        here, slopes = self._slopes(point)
        return -(slopes[:, 0] * here[0] + slopes[:, 1]).sum(axis=2).T

    def gradient(self, point: Array) -> Array:
        return self.scores(point).sum(axis=0)

    def curvature(self, point: Array) -> Array:
        rows = self._slopes(point)[1].reshape(len(point), -1)
        return rows @ rows.T

    def scales(self, point: Array) -> Array:
        return self._scales

    def maximum(self, starts: Iterable[Array] = ()) -> tuple[Array, list[Finding]]:
        """Search from the best of the starts. Returns the point, and a finding if it did not converge."""
        start = max([self.start, *(np.clip(each, self.lower, self.upper) for each in starts)], key=self.value)
        if self.value(start) == -np.inf:
            raise ValueError(
                f"the {self.label} has no likelihood at {self.parameters(start)}; fix no volatility at 0, "
                "and no correlation at ±1"
            )
        if not self.free:
            return start, []
        optimum = maximise(self, start, 150)
        remedy = "hold a parameter with fixed, or give a longer period"
        return optimum.point, not_converged(optimum.converged, remedy)

    def on_bounds(self, point: Array) -> list[str]:
        return [name for name, is_near in zip(self.free, self.at_bounds(point), strict=True) if is_near]

    def standard_errors(self, point: Array, lags: int = 0) -> dict[str, float]:
        """Fisher's hold for the model and the sandwich's for fat tails, but they run low in a short sample."""
        if not self.free:
            return {}
        inverse, flat = inverse_information(self._slopes(point)[1].reshape(len(point), -1).T)
        robust = sandwich(self.scores(point), inverse, lags)
        slopes = self._differences(lambda moved: np.array([*self.coordinates.named(moved).values()]), point)[
            1
        ]
        variances = np.maximum(delta_method(slopes, inverse), delta_method(slopes, robust))
        return dict(zip(self.free, np.where(flat, np.inf, np.sqrt(np.abs(variances))).tolist(), strict=True))


def whitened(root: Array, errors: Array) -> Array:
    """The errors (date, variable, …) made independent and standard, by the `banded_root` of their covariance."""
    solution, _ = scipy.linalg.lapack.dtbtrs(root, errors.reshape(root.shape[1], -1), uplo="L")
    return solution.reshape(errors.shape)


@dataclass(frozen=True, eq=False)
class Intervals:
    """An `IntervalRule` for short and persistent samples."""

    values: Mapping[str, float]
    errors: Mapping[str, float]
    dates: int
    #: By name. They decide the scale on which an interval is symmetric.
    roles: Mapping[str, Role]
    #: By the name of a speed of reversion, that of its drift's constant. A long-run level is one too.
    drifts: Mapping[str, str] = field(default_factory=dict)
    #: The rule of a part that was fitted apart, and the names under which its parameters go here.
    part: Any = None
    part_names: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        critical, found = float(critical_value(level, max(self.dates - 3, 1))), {}
        for name, error in self.errors.items():
            widened = critical + _UNIT_ROOT_INTERCEPT * (name in self.drifts.values())
            ends = wald_interval(self.values[name], error, widened, self.roles.get(name, "other"))
            if name in self.drifts:
                ends = np.maximum(ends - [_UNIT_ROOT_SLOPE * error, 0], 0)
            found[name] = tuple(np.maximum(ends, 0 if name.endswith("pricing_error") else -np.inf).tolist())
        if "d" in found and found.get("c", (1,))[0] == 0:  # a rate that may not revert has no level
            found["d"] = -np.inf, np.inf
        inner = {} if self.part is None else self.part(level)
        return found | {outer: inner[name] for name, outer in self.part_names.items() if name in inner}
