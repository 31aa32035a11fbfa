"""The volatility of each yield over a day, a month and a year: the data's, and a fitted model's."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from shortrates.data.tenors import tenor_label
from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.filtering.kalman import Posterior, apply
from shortrates.estimation.filtering.sample import LEGS, Curves, Sample
from shortrates.numerics.checks import Array

#: The factor by which a model's volatility may differ from the data's.
WIDEST_RATIO = 1.5
_PERIODS = {"day": 1 / 252, "week": 1 / 52, "month": 1 / 12, "quarter": 1 / 4, "year": 1.0}
#: A horizon is shown if the sample holds it so many times, and judged from the second number on.
_FEWEST_SHOWN, _FEWEST_JUDGED = 5, 8
#: In standard errors of an observed volatility: a difference that chance may explain.
_CHANCE = 3.0
#: The model's volatility is averaged over about so many dates.
_ORIGINS = 250
#: Thinning is advised only if it leaves so many dates.
_FEWEST_THINNED = 36
_THINNINGS = {"3m": 1 / 4, "1m": 1 / 12, "1w": 1 / 52}
_SHOWN_MATURITIES = 6


@dataclass(frozen=True, eq=False)
class Observed:
    """By maturity, for the changes over a number of rows."""

    #: Their standard deviation per square root of a year. NaN without two changes.
    volatility: Array
    #: The same, less all that noise in the quotes may have added.
    without_noise: Array
    #: How many of them would fit into the sample end to end.
    count: Array

    def limits(self, ratio: float) -> tuple[Array, Array]:
        """The volatilities within this factor, or within the sampling error. NaN where the data cannot judge."""
        usable = (self.count >= _FEWEST_JUDGED) & (self.volatility > 0)
        factor = np.maximum(ratio, np.exp(_CHANCE / np.sqrt(2 * np.where(usable, self.count, np.nan))))
        return self.without_noise / factor, self.volatility * factor


def _changes(sample: Sample, rows: int) -> tuple[Array, Array, Array]:
    """Less their mean, and zero where missing. With their number and their total duration, by maturity."""
    clock = np.append(0, sample.steps.cumsum())
    both = sample.present[rows:] * sample.present[:-rows]
    changes = (sample.quotes[rows:] - sample.quotes[:-rows]) * both
    durations, count = (clock[rows:] - clock[:-rows])[:, None] * both, both.sum(axis=0)
    total = np.where(count > 1, durations.sum(axis=0), np.nan)
    return changes - durations * (changes.sum(axis=0) / total), count, total


def observed(sample: Sample, rows: int = 1) -> Observed:
    """Noise of variance h² gives consecutive changes a covariance of −h² (Roll, 1984), and adds 2h² to the variance
    of any change. Half as much again is taken off, for the error of that estimate."""
    changes, count, duration = _changes(sample, rows)
    single, singles, _ = (changes, count, duration) if rows == 1 else _changes(sample, 1)
    noise = np.maximum(-np.einsum("tm,tm->m", single[1:], single[:-1]), 0) / np.maximum(singles - 1, 1)
    squares = np.einsum("tm,tm->m", changes, changes)
    # Removing the mean takes the variance of one change in count / rows.
    duration = duration * np.maximum(1 - rows / np.maximum(count, 1), 0.5)
    without_noise = np.maximum(squares - 3 * count * np.nan_to_num(noise), 0)
    return Observed(np.sqrt(squares / duration), np.sqrt(without_noise / duration), count / rows)


def _horizons(sample: Sample) -> dict[float, int]:
    """The usual time between dates, a month and a year, each with its number of rows."""
    step = float(np.median(sample.steps))
    found = {next((each for each in _PERIODS.values() if 0.65 < step / each < 1.25), step): 1}
    usual = sample.steps[sample.steps < 5 * step].mean()
    for horizon in (_PERIODS["month"], _PERIODS["year"]):
        rows = round(horizon / usual)
        if rows > 1 and len(sample.steps) >= _FEWEST_SHOWN * rows:
            found[horizon] = rows
    return found


def _modelled(posterior: Posterior, noise: Array, fitted: Array, steps: Array, rows: int) -> Array:
    """The variance of a change is its mean variance given the first day's state, plus the variance of its mean."""
    dynamics, states, loadings = posterior.dynamics, posterior.filtered[0], posterior.evidence.loadings
    starts = np.arange(0, len(states) - rows, max(len(states) // _ORIGINS, 1))
    mean, covariance = states[starts], np.zeros((len(starts), *dynamics.matrix.shape[1:]))
    for kind in dynamics.kind[starts + np.arange(1, rows + 1)[:, None]]:
        matrix = dynamics.matrix[kind]
        mean = dynamics.shift[kind] + apply(matrix, mean)
        covariance = matrix @ covariance @ matrix.mT + dynamics.covariance[kind]
    ends, clock = starts + rows, np.append(0, steps.cumsum())
    slopes = (loadings[ends] if loadings.ndim == 3 else loadings) * noise[:, None]
    expected = fitted[ends] + apply(slopes, mean - states[ends]) - fitted[starts]
    durations = clock[ends] - clock[starts]
    expected -= durations[:, None] * expected.sum(axis=0) / durations.sum()
    variances = np.sum(slopes @ covariance * slopes, axis=-1) + expected**2
    return np.sqrt(variances.sum(axis=0) / durations.sum())


def compared(posterior: Posterior, noise: Array, fitted: Array, data: Curves) -> pd.DataFrame:
    """By horizon and maturity: ``model``, ``observed``, and the ``low`` and ``high`` limits of a sound model."""
    sample, blocks = data.sample, {}
    for horizon, rows in _horizons(sample).items():
        seen = observed(sample, rows)
        low, high = seen.limits(WIDEST_RATIO)
        model = _modelled(posterior, noise, fitted, sample.steps, rows)
        columns = {"model": model, "observed": seen.volatility, "low": low, "high": high}
        blocks[horizon] = pd.DataFrame(columns, data.frame.columns)
    levels = ["leg", "maturity"][-data.frame.columns.nlevels :]
    return pd.concat(blocks).rename_axis(["horizon", *levels])


def _period(horizon: float) -> str:
    return next((f"a {name}" for name, each in _PERIODS.items() if each == horizon), f"{horizon:.3g} years")


def _label(row: tuple[object, ...]) -> str:
    """Of a row of the table, less its horizon."""
    return "European " * (str(row[0]) == LEGS[1]) + tenor_label(float(str(row[-1])))


def mismatch(table: pd.DataFrame, years: float, dated: bool, remedy: str) -> list[Finding]:
    """For the table of `compared`. ``remedy`` is for a model that misses the changes from one date to the next."""
    ratios = np.log(table["model"] / table["observed"]).abs()
    wrong = ratios[(table["model"] < table["low"]) | (table["model"] > table["high"])]
    if wrong.empty:
        return []
    step = table.index[0][0]
    at_one_step = wrong[wrong.index.get_level_values("horizon") == step]
    worst = (wrong if at_one_step.empty else at_one_step).idxmax()
    horizon, *row = worst
    model, seen = 1e4 * table.loc[worst, ["model", "observed"]]
    detail = (
        f"over {_period(horizon)}, the {_label(tuple(row))} yield has an annualised volatility of {model:.0f} bp in "
        f"the model and {seen:.0f} bp in the data, so option prices and simulations show too "
        f"{'much' if model > seen else 'little'} risk"
    )
    if not at_one_step.empty:
        return [codes.YIELD_VOLATILITY_MISMATCH(detail, remedy)]
    first = 1e4 * table.loc[(step, *row), "observed"]
    detail += (
        f" at that horizon. Over {_period(step)} the data's is {first:.0f} bp: the changes "
        f"{'reverse' if model > seen else 'persist'}, and the fit follows those from one date to the next"
    )
    every = next(
        (name for name, each in _THINNINGS.items() if 2 * step < each <= years / _FEWEST_THINNED), None
    )
    thinning = f'use every="{every}" to fit the changes over longer periods' if every and dated else None
    return [codes.VOLATILITY_DEPENDS_ON_HORIZON(detail, thinning)]


def spread_evenly(count: int, most: int) -> Array:
    """At most so many positions, the first and the last among them."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))


def printed_table(table: pd.DataFrame, years: float) -> list[str]:
    """A line for each horizon, and a column for each of a few maturities."""
    rows = {}
    for horizon, block in table.groupby(level="horizon"):
        shown = block.iloc[spread_evenly(len(block), _SHOWN_MATURITIES)] * 1e4
        rows[f"  over {_period(float(str(horizon)))}"] = {
            _label(row[1:]): f"  {model:.0f} / {seen:.0f}".replace("nan", "-")
            for row, model, seen in zip(shown.index, shown["model"], shown["observed"], strict=True)
        }
    text = pd.DataFrame(rows).T.to_string()
    lines = ["annualised volatility of yields in bp, model / observed:", *text.splitlines()]
    if years < _FEWEST_JUDGED * (longest := float(table.index[-1][0])):
        lines.append(f"  the sample is too short to test the volatility over {_period(longest)}")
    return lines
