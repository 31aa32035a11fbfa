"""The gaps between domestic and European yields before entry: as given, or from two panels of curves."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from shortrates.estimation.core.findings import Finding, ranked
from shortrates.estimation.core.panel import make_panel
from shortrates.estimation.entry import checks, observations
from shortrates.estimation.entry.european import EuropeanPart, absent, from_curves
from shortrates.estimation.entry.observations import LEGS
from shortrates.estimation.series.steps import steps_between
from shortrates.models.base import as_state
from shortrates.numerics.checks import Array
from shortrates.pricing.api import zero_yield


@dataclass(frozen=True, eq=False)
class GapPanel:
    #: By date and domestic maturity.
    gaps: pd.DataFrame
    #: The domestic quotes, and the European model's yields at their maturities.
    domestic: pd.DataFrame
    base: Array
    european: EuropeanPart
    #: The European quotes, and the European model's yields less these. Without columns for gaps alone.
    abroad: pd.DataFrame
    misses: pd.DataFrame
    #: The years from each date to the next, and from each date until entry.
    steps: Array
    left: Array
    findings: tuple[Finding, ...]


def observe_gaps(
    domestic: pd.DataFrame, european: pd.DataFrame | None, entry: Any, quotes: str, step: Any, **options: Any
) -> GapPanel:  # fmt: skip
    """Without ``european``, ``domestic`` holds the gaps. ``options`` go to `fit_curves`."""
    given = {"gaps": domestic} if european is None else dict(zip(LEGS, (domestic, european), strict=True))
    panels = [
        make_panel(observations.dated(name, each), "equal", quotes, name) for name, each in given.items()
    ]
    home, *others = (panel.curves.dropna(axis=1, how="all").sort_index(axis=1) for panel in panels)
    abroad = others[0] if others else 0 * home
    index, findings = observations.before_entry(observations.common_dates(home.index, abroad.index), entry)
    shared = (home - abroad).dropna(axis=1, how="all").dropna(how="all")
    findings += ranked([text for panel in panels for text in panel.warnings], panels[0].notes)
    if not shared.empty:
        findings += observations.apart_after_entry(shared.iloc[:, 0], entry)
        index, copied = observations.own_dates(shared.abs().max(axis=1).reindex(index))
        findings += copied
    observations.require_dates(index, before=True, alone=european is None)
    if np.ndim(step):
        raise ValueError("for panels, step must be one number, or follow from the dates")
    steps, home = steps_between(index, step), home.loc[index].dropna(axis=1, how="all")
    left = observations.years_left(steps.lengths, observations.until_entry(index[-1], entry, in_months=False))
    findings += ranked(steps.warnings)
    if european is None:
        none, part = home.iloc[:, :0], absent(len(index))
        return GapPanel(
            home, home, np.zeros(home.shape), part, none, none, steps.lengths, left, tuple(findings)
        )

    part = from_curves(abroad.loc[: index[-1]], index, steps.lengths, step=step, **options)
    tau = home.columns.to_numpy(dtype=float)
    base = zero_yield(part.model.fitted_to(None), tau, as_state(part.states.T[..., None]))
    # The gap is that to the European quotes, so that the European model's own misses stay out of it.
    assert part.fit is not None
    misses = pd.DataFrame(part.fit.residuals.loc[index])
    carried = misses.reindex(columns=misses.columns.union(home.columns))
    gaps = home - base + carried.interpolate("index", axis=1, limit_direction="both")[home.columns]
    findings += checks.beyond_european_curves(tau.max(), abroad.columns.max())
    return GapPanel(gaps, home, base, part, abroad.loc[index], misses, steps.lengths, left, tuple(findings))
