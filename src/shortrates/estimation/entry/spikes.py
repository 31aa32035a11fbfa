"""Runs of spikes in two rates: reporting them, and leaving them out.

Together they inflate the fitted volatility so much that none of them looks like a jump. The likelihoods take uneven
steps, so a fit resists them by treating their dates as missing.
"""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core.codes import entry as codes
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.entry.gaps import GapPanel
from shortrates.estimation.entry.observations import FEWEST_DATES, Observations
from shortrates.estimation.series.methods.outliers import runs_of_spikes
from shortrates.estimation.series.pairs import Pairs, listed
from shortrates.numerics.checks import Array

#: Spikes are reported if they raise the root mean square of a series' moves by this factor.
_MATERIAL = 1.1


def screen(series: pd.DataFrame, steps: Array, robust: bool) -> tuple[Any, Array, list[Finding]]:
    """Which rows to fit, the steps between those, and the findings. The columns name the series to search."""
    times, rows = np.append(0, np.cumsum(steps)), np.arange(len(series))
    kept, inflation = np.ones(len(series), bool), {}
    for name, column in series.items():
        at = rows[column.notna()]
        if len(at) < FEWEST_DATES:
            continue
        pairs = Pairs(column, times, at[:-1], at[1:], float(np.median(steps)))
        if len(ends := runs_of_spikes(pairs)):
            ratio = _volatility(pairs) / _volatility(pairs.bridging(ends))
            if ratio > _MATERIAL:
                inflation[name], kept[pairs.second[ends]] = ratio, False
    if not inflation:
        return kept, steps, []
    dates, worst = listed(series.index[~kept]), max(inflation, key=lambda name: inflation[name])
    effect = f"the moves of the {worst} series {inflation[worst]:.1f} times as volatile"
    if not robust:
        detail = f"spikes on {dates} make {effect}, which distorts the estimates, tests and forecasts"
        return np.ones_like(kept), steps, [codes.SPIKES(detail)]
    if kept.sum() < FEWEST_DATES:
        raise ValueError(
            f"without the spikes on {dates} only {kept.sum()} dates remain, and a fit needs {FEWEST_DATES}; give a "
            "longer period"
        )
    detail = (
        f"left out the spikes on {dates}, which made {effect}. The model and its bands describe the other dates, "
        "and do not allow for another such episode"
    )
    return kept, np.add.reduceat(steps, rows[kept][:-1]), [codes.SPIKES_LEFT_OUT(detail)]


def _volatility(pairs: Pairs) -> float:
    return float(np.sqrt(np.mean(pairs.change**2 / pairs.steps)))


def screened(data: Observations, robust: bool) -> Observations:
    """A spike in either rate shows in the spread, and one in both shows in the European rate."""
    series = pd.DataFrame({"spread": data.spread, "european": data.frame["european"]})
    kept, steps, findings = screen(series, data.steps, robust)
    return replace(data, frame=data.frame[kept], steps=steps, findings=(*data.findings, *findings))


def screened_panel(data: GapPanel, robust: bool) -> GapPanel:
    """A crisis moves the shortest gap most. The European model, which is fitted already, keeps all dates."""
    kept, steps, findings = screen(data.gaps.iloc[:, 0].to_frame("spread"), data.steps, robust)
    rows, part = np.flatnonzero(kept), data.european
    shocks = np.add.reduceat(part.shocks, rows[:-1]) / np.sqrt(np.diff(rows))
    by_date = {
        name: getattr(data, name)[kept] for name in ("gaps", "domestic", "base", "abroad", "misses", "left")
    }
    part = replace(part, states=part.states[kept], shocks=shocks)
    return replace(data, **by_date, european=part, steps=steps, findings=(*data.findings, *findings))
