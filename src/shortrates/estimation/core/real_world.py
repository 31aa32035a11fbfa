"""How far a fit's real-world drift can be followed. Forecasts, scenarios and simulations get these findings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from shortrates.estimation.core.codes import forecasts as codes
from shortrates.estimation.core.findings import Finding
from shortrates.models.base import Model
from shortrates.numerics.linear_flow import flow

#: Of the sample's length. At this horizon the error of the drift adds half to the variance that a band covers.
_TRUSTED_SHARE = 0.5
#: How far the expected short rate may leave the sample's range.
_MARGIN = 0.01
_TESTED_TIMES = 8


@dataclass(frozen=True)
class SampleReach:
    """The length of a sample in years, and the range of its short rates. It is a `PathCheck`."""

    years: float = np.inf
    lowest: float = -np.inf
    highest: float = np.inf

    @classmethod
    def of(cls, record: Mapping[str, Any]) -> Self:
        """From the keys of a saved fit."""
        if "errors_by_maturity" not in record:  # not from fit_curves: a rate that converges is meant to leave
            return cls(record.get("years", np.inf))
        rates = record["short_rate"]["values"]
        return cls(record["years"], min(rates), max(rates))

    def __call__(self, real: Model, state: Any, horizon: float) -> list[Finding]:
        reason = "The paths take the estimated drift as known, and at this horizon its error is large"
        return [*self.long_horizon(horizon, reason), *self.runaway_drift(real, state, horizon)]

    def long_horizon(self, horizon: float, reason: str) -> list[Finding]:
        if horizon <= _TRUSTED_SHARE * self.years:
            return []
        detail = (
            f"the horizon of {horizon:.3g} years is more than half the {self.years:.3g} years of the sample"
        )
        return [codes.LONG_HORIZON(f"{detail}. {reason}")]

    def runaway_drift(self, real: Model, state: Any, horizon: float) -> list[Finding]:
        law = real.affine() if np.isfinite(self.lowest) else None
        if law is None:
            return []
        today = np.array([np.mean(values) for values in real.check_state(state)])
        times = np.linspace(0, horizon, _TESTED_TIMES + 1)
        with np.errstate(all="ignore"):
            flows = [flow(law.intercept, law.slope, time) for time in times]
            rates = real.short_rate(tuple(np.transpose([shift + matrix @ today for shift, matrix in flows])))
        # A state that the user put outside the range is no fault of the drift.
        excess = np.maximum(min(self.lowest, rates[0]) - rates, rates - max(self.highest, rates[0]))
        worst = int(np.nanargmax(excess))
        if excess[worst] <= _MARGIN:
            return []
        detail = (
            f"the fitted drift takes the expected short rate to {rates[worst]:.1%} in {times[worst]:.3g} years, "
            f"whereas in the sample it lay between {self.lowest:.1%} and {self.highest:.1%}"
        )
        return [codes.DRIFT_LEAVES_DATA(detail)]
