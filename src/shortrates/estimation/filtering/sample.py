"""The quotes that a likelihood is computed on, and the time between their days."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.periods import thinned
from shortrates.estimation.core.findings import Finding, ranked
from shortrates.estimation.core.panel import make_panel
from shortrates.estimation.series.steps import as_dates, contradiction, steps_between
from shortrates.numerics.checks import Array

#: No pricing error is taken to be smaller. Curves without noise would have no finite likelihood.
SMALLEST_ERROR = 1e-7
LEGS = ("domestic", "european")
_FEWEST_DAYS = 3


@dataclass(frozen=True, eq=False)
class Sample:
    #: Continuous zero yields, NaN where missing.
    yields: Array
    tau: Array
    #: In years, from each day to the next.
    steps: Array
    #: For each column, its place in `LEGS`.
    leg: Any

    @cached_property
    def present(self) -> Array:
        return 1.0 - np.isnan(self.yields)

    @cached_property
    def quotes(self) -> Array:
        return np.nan_to_num(self.yields)

    @cached_property
    def kinds(self) -> tuple[Array, Any]:
        """The distinct steps, and each day's kind: 0 for the first day, and k for the kth of them."""
        distinct, kind = np.unique(self.steps.round(12), return_inverse=True)
        return distinct, np.append(0, kind + 1)

    @cached_property
    def _by_kind(self) -> tuple[Any, Any]:
        """The days sorted by kind, and where each kind begins among them."""
        kind = self.kinds[1]
        return np.argsort(kind, kind="stable"), np.append(0, np.bincount(kind).cumsum()[:-1])

    def sums_by_kind(self, values: Array) -> Array:
        """Over the first axis, which is the day."""
        order, starts = self._by_kind
        return np.add.reduceat(values.T.take(order, axis=-1), starts, axis=-1).T

    @cached_property
    def filled(self) -> Array:
        """For starting values only: a gap takes the day's level plus its maturity's spread at nearby dates."""
        frame = pd.DataFrame(self.yields)
        level = (frame - frame.mean()).mean(axis=1)
        return frame.sub(level, axis=0).interpolate(limit_direction="both").add(level, axis=0).to_numpy()

    def thinned(self, days: int) -> "Sample":
        """About so many days, spread evenly. The maturities that they lack keep their first day."""
        if len(self.yields) < 2 * days:
            return self
        kept = np.union1d(
            np.arange(0, len(self.yields), len(self.yields) // days), self.present.argmax(axis=0)
        )
        return replace(self, yields=self.yields[kept], steps=np.diff(np.append(0, self.steps.cumsum())[kept]))


@dataclass(frozen=True, eq=False)
class Curves:
    """A user's curves, checked."""

    #: Zero yields. With two panels, the columns are pairs of a leg and a maturity.
    frame: pd.DataFrame
    sample: Sample
    #: On the input. The fit takes them over.
    findings: tuple[Finding, ...]


def _thinned(frame: pd.DataFrame, every: str, dates_by_leg: list[pd.Index]) -> pd.DataFrame:
    """To the last date of each period on which each leg has a quote."""
    shared = frame.index.isin(as_dates(dates_by_leg[0].intersection(dates_by_leg[-1])))
    kept: pd.DataFrame = thinned(frame[shared], every).dropna(axis=1, how="all")
    if len(kept) < _FEWEST_DAYS <= len(frame):
        raise ValueError(
            f'every="{every}" keeps {len(kept)} of the {len(frame)} dates, and a fit needs {_FEWEST_DAYS}; keep dates '
            "more often, or leave out the option every"
        )
    return kept


def checked_curves(
    curves: pd.DataFrame, european: pd.DataFrame | None, quotes: str, step: Any, every: str | None = None
) -> Curves:
    given = {"curves": curves} if european is None else {"curves": curves, "european": european}
    panels = [make_panel(each, "equal", quotes, name) for name, each in given.items()]
    frames = [panel.curves.dropna(axis=1, how="all").sort_index(axis=1) for panel in panels]
    frame = frames[0] if european is None else pd.concat(frames, axis=1, keys=LEGS, sort=False).sort_index()
    if european is not None and frames[0].index.intersection(frames[1].index).empty:
        raise ValueError("curves and european have no date in common; give both for the same period")
    if every is not None:
        frame = curves = _thinned(
            frame.set_axis(as_dates(frame.index)), every, [each.index for each in frames]
        )
    if len(frame) < _FEWEST_DAYS:
        raise ValueError(
            f"a fit needs quotes on at least {_FEWEST_DAYS} days, and the curves have {len(frame)}; give a "
            "longer period. To make a model match a single curve, use match_curve"
        )
    rows = frame.index
    if np.ndim(step) or not isinstance(as_dates(rows), pd.DatetimeIndex):
        rows = rows.union(curves.index).sort_values()  # an empty row still takes its step
    steps = steps_between(as_dates(rows), step)
    contradictions = steps.warnings or contradiction(as_dates(rows), steps.lengths)
    columns = frame.columns
    legs = columns.get_level_values(0) == LEGS[1] if columns.nlevels > 1 else np.zeros(len(columns))
    sample = Sample(
        frame.to_numpy(dtype=float),
        frame.columns.get_level_values(-1).to_numpy(dtype=float),
        np.add.reduceat(np.append(steps.lengths, 0), rows.get_indexer(frame.index))[:-1],
        legs.astype(int),
    )
    if not np.nanmax(frame.max() - frame.min()) > 0:
        raise ValueError("the curves never move, so no volatility can be estimated; give another period")
    of_panels = [finding for panel in panels for finding in ranked(panel.warnings, panel.notes)]
    return Curves(frame, sample, (*of_panels, *contradictions, *steps.notes))
