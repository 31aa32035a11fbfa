"""Forecasts from many dates of a panel, and their scores against the quotes that followed."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import scipy

from shortrates.estimation.core.fits import ModelFit
from shortrates.estimation.filtering.forecaster import Forecaster
from shortrates.estimation.filtering.forecasts import real_model
from shortrates.estimation.filtering.general_search import filtered_with
from shortrates.estimation.filtering.history import History, at_rows, rows_apart
from shortrates.estimation.filtering.sample import Sample
from shortrates.models.base import Model
from shortrates.numerics.checks import Array


def interval_score(low: Array, high: Array, outcomes: Array, level: float) -> Array:
    """The band's width, plus 2/(1 − level) times the distance to an outcome outside it (Gneiting and Raftery, 2007)."""
    return high - low + 2 / (1 - level) * np.maximum(np.maximum(low - outcomes, outcomes - high), 0)


@dataclass(frozen=True, eq=False)
class Trial:
    """What is forecast, and how. An origin is the row of ``sample`` from which a forecast is made."""

    sample: Sample
    times: Array
    #: Of the sample, all of its first leg.
    columns: Any
    drift: str
    bands: str
    level: float = 0.95
    seed: int = 0

    @cached_property
    def clock(self) -> Array:
        return np.append(0, self.sample.steps.cumsum())

    @cached_property
    def outcomes(self) -> Array:
        """(origin, horizon, maturity), NaN where the origin or its target has no quote."""
        quotes = self.sample.yields[:, self.columns]
        later = np.stack([at_rows(quotes, rows_apart(self.clock, time)) for time in self.times], axis=1)
        return later + 0 * quotes[:, None]

    def forecasts(self, fit: ModelFit[Model], origins: Any) -> Array:
        """(origin, chosen or model's own, mean or low or high, horizon, maturity), each from the quotes up to it."""
        sample, end = self.sample, origins[-1] + 1
        seen = sample.present[:end].any(axis=0)
        so_far = replace(
            sample, yields=sample.yields[:end, seen], tau=sample.tau[seen], leg=sample.leg[seen],
            steps=sample.steps[: end - 1],
        )  # fmt: skip
        errors = [value for name, value in fit.parameters.items() if name.endswith("pricing_error")]
        model, errors = fit.model.fitted_to(None), errors or [fit.rmse_bp / 1e4]
        filtered = filtered_with(model, so_far, errors)
        tau, own = sample.tau[self.columns], sample.leg == 0
        method = Forecaster(model, real_model(fit), errors[0], self.times, tau, self.level, self.seed)
        by_model = method.by_model(filtered.states[origins], filtered.covariances[origins])
        if (self.drift, self.bands) == ("fitted", "model"):
            return np.stack([by_model, by_model], axis=1)
        chosen = []
        for row, modelled in zip(origins, by_model, strict=True):
            history = History.of(sample.yields[: row + 1, own], sample.tau[own], self.clock[: row + 1])
            if self.bands == "historical" and not history.measured.size:
                raise ValueError(
                    f"the first {row + 1} dates are too few to measure past errors; begin the forecasts later"
                )
            chosen.append(method.combined(modelled, history, filtered.states[row], self.drift, self.bands))
        return np.stack([chosen, by_model], axis=1)

    def _plain_half_widths(self) -> Array:
        """A normal quantile times the root mean square of the changes so far. NaN before the first."""
        quotes = self.sample.yields[:, self.columns]
        changes = np.stack([quotes - at_rows(quotes, rows_apart(self.clock, -h)) for h in self.times], axis=1)
        with np.errstate(invalid="ignore"):
            variance = np.nancumsum(changes**2, axis=0) / np.isfinite(changes).cumsum(axis=0)
        return scipy.special.ndtri((1 + self.level) / 2) * np.sqrt(variance)

    def scores(self, origins: Any, forecasts: Array) -> pd.DataFrame:
        """A row for each horizon and maturity that has an outcome. All columns rest on the same outcomes."""
        outcomes, last = self.outcomes[origins], self.sample.yields[origins][:, None, self.columns]
        scored, reach = np.isfinite(outcomes), self._plain_half_widths()[origins]
        count = scored.sum(axis=0)

        def mean(values: Any) -> Array:
            return np.where(scored, values, 0).sum(axis=0) / np.maximum(count, 1)

        def of(centre: Array, low: Array, high: Array) -> dict[str, Array]:
            return {
                "rmse_bp": 1e4 * np.sqrt(mean((centre - outcomes) ** 2)),
                "bias_bp": 1e4 * mean(centre - outcomes),
                "coverage": mean(((low <= outcomes) & (outcomes <= high)) + 0 * low),
                "interval_score_bp": 1e4 * mean(interval_score(low, high, outcomes, self.level)),
            }

        chosen, model = (of(*each) for each in np.moveaxis(forecasts, 0, 2))
        walk = of(last, last - reach, last + reach)
        columns = {
            "forecasts": count,
            "rmse_bp": chosen["rmse_bp"],
            "random_walk_rmse_bp": walk["rmse_bp"],
            **{name: chosen[name] for name in ("coverage", "interval_score_bp")},
            **{f"plain_{name}": walk[name] for name in ("coverage", "interval_score_bp")},
            **{f"model_{name}": model[name] for name in ("rmse_bp", "coverage", "interval_score_bp")},
            "bias_bp": chosen["bias_bp"],
            "random_walk_bias_bp": walk["bias_bp"],
            "model_bias_bp": model["bias_bp"],
        }
        index = pd.MultiIndex.from_product(
            [self.times, self.sample.tau[self.columns]], names=["horizon", "maturity"]
        )
        return pd.DataFrame({name: each.ravel() for name, each in columns.items()}, index)[count.ravel() > 0]
