"""A time series of the short rate, as the pairs of neighbours that the estimators use."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from shortrates.estimation import uncertainty
from shortrates.estimation.fits import ModelFit
from shortrates.estimation.panel import rates, require_nonnegative
from shortrates.models.ckls import CKLS, SPECIAL_CASES
from shortrates.numerics.checks import Array, choice, positive

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NAMES = ("alpha", "beta", "sigma", "gamma")
GAMMA_BOUNDS = (0.0, 5.0)
_FEWEST_PAIRS = 10
#: The range of the usual gap in days, and the step in years that it stands for.
_CALENDARS = {(0.9, 1.1): 1 / 252, (6, 8): 1 / 52, (27, 32): 1 / 12, (88, 93): 1 / 4, (360, 370): 1.0}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SeriesFit(ModelFit[CKLS]):
    """A CKLS model under the real-world measure. The residuals are those of one-step forecasts."""

    measure = "real"

    #: The time between observations, in years.
    step: float
    log_likelihood: float | None = None
    #: The χ² test of a restricted model, for GMM.
    statistic: float | None = None
    degrees_of_freedom: int | None = None
    p_value: float | None = None

    def facts(self) -> list[str]:
        if self.p_value is None:
            return super().facts()
        test = f"test of the restrictions: chi-square {self.statistic:.4g}, p-value {self.p_value:.4g}"
        return [*super().facts(), test]

    def details(self) -> dict[str, Any]:
        names = ("step", "log_likelihood", "statistic", "degrees_of_freedom", "p_value")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

    def plot(self) -> "Figure":
        from shortrates.reporting.plots import series_fit_figure

        return series_fit_figure(self.short_rate, self.residuals, self.step, self.model.volatility)


class Pairs:
    def __init__(self, series: Any, step: float | None) -> None:
        if np.ndim(series) != 1:
            raise ValueError(
                f"series must be one rate over time, got shape {np.shape(series)}; choose one column"
            )
        self.series = pd.Series(
            rates("series", series), series.index if isinstance(series, pd.Series) else None
        )
        self.series = self.series.sort_index()
        index, values = self.series.index, self.series.to_numpy()
        if not index.is_unique:
            raise ValueError(f"series has the date {index[index.duplicated()][0]} twice; keep one")
        usable = ~np.isnan(values[:-1] + values[1:])
        if usable.sum() < _FEWEST_PAIRS:
            raise ValueError(
                f"series has {usable.sum()} pairs of neighbouring values; give at least {_FEWEST_PAIRS}"
            )
        days = (
            np.asarray((index[1:] - index[:-1]) / pd.Timedelta(days=1))
            if isinstance(index, pd.DatetimeIndex)
            else None
        )
        self.step = _infer_step(days) if step is None else positive("step", step)
        if days is not None:
            usable &= days <= 1.5 * np.median(days) + 5  # a long weekend is still one step
        self.notes = [f"the step is {self.step:.6g} years, from the dates"] if step is None else []
        if not usable.all():
            self.notes.append(
                f"left out {np.count_nonzero(~usable)} steps across missing values or gaps in the dates"
            )
        self.before, self.after, self.index = values[:-1][usable], values[1:][usable], index[1:][usable]
        if np.ptp(self.before) == 0 or np.ptp(self.after - self.before) < 1e-14:
            raise ValueError(
                "series has no random variation, so nothing can be estimated; use another period"
            )

    def require_positive(self) -> None:
        values = self.series.to_numpy()
        require_nonnegative("series", values, self.series.index)
        if (values == 0).any():
            raise ValueError(
                f"series is 0 at {self.series.index[values == 0][0]}, where σ·r^γ allows no noise; use gamma = 0"
            )

    def fields(
        self, values: Array, free: list[int], covariance: Array, unidentified: Array
    ) -> dict[str, Any]:
        """The common fields of a fit, from (α, β, σ², γ) and the covariance of its free entries."""
        estimates = dict(zip(NAMES, [values[0], values[1], np.sqrt(values[2]), values[3]], strict=True))
        parameters = {NAMES[i]: float(estimates[NAMES[i]]) for i in free}
        errors = uncertainty.standard_errors(tuple(parameters), values[free], covariance, unidentified)
        flat, weak = uncertainty.identification_notes(parameters, errors)
        if 3 in free and np.abs(values[3] - np.array(GAMMA_BOUNDS)).min() < 1e-6:
            flat.append(f"gamma = {values[3]:.3g} lies on a bound of its search, {GAMMA_BOUNDS}")
        return {
            "model": CKLS(**estimates),
            "parameters": parameters,
            "standard_errors": errors,
            "short_rate": self.series,
            "step": self.step,
            "warnings": tuple(flat),
            "notes": (*self.notes, *weak),
        }


def _infer_step(days: Array | None) -> float:
    usual = np.nan if days is None else float(np.median(days))
    for (low, high), step in _CALENDARS.items():
        if days is not None and low <= usual <= high:
            return (
                1 / 365 if step == 1 / 252 and np.mean(days > 1.1) < 0.05 else step
            )  # weekends are quoted too
    raise ValueError(
        "the series has no daily, weekly, monthly, quarterly or yearly dates; give its step in years"
    )


def fixed_parameters(model: str) -> dict[str, float]:
    """What a named restriction fixes."""
    return {} if choice("model", model, ("ckls", *SPECIAL_CASES)) == "ckls" else SPECIAL_CASES[model].fixed
