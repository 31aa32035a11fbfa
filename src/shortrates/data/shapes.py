"""Searches of a panel of yield curves for days that make a point."""

import numpy as np
import pandas as pd


def _comparable(curves: pd.DataFrame) -> pd.DataFrame:
    """The days that have the commonest set of tenors, with those tenors only."""
    present = curves.notna()
    commonest = np.array(present.value_counts().idxmax())
    days = curves.loc[(present == commonest).all(axis=1), commonest]
    if days.shape[1] < 3 or len(days) < 2:
        raise ValueError(f"curve shapes need two days with the same three or more tenors, got {days.shape}")
    return days


def contrasting_shapes(curves: pd.DataFrame) -> dict[str, pd.Series]:
    """The steepest, flattest, most humped and lowest curve, each named by its date."""
    days = _comparable(curves)
    first, last = days.iloc[:, 0], days.iloc[:, -1]
    scores = {
        "steepest": last - first,
        "flattest": days.min(axis=1) - days.max(axis=1),
        "most humped": days.max(axis=1) - np.maximum(first, last),
        "lowest": -days.mean(axis=1),
    }
    return {shape: days.loc[score.idxmax()] for shape, score in scores.items()}


def same_start(curves: pd.DataFrame, tolerance: float, count: int) -> pd.DataFrame:
    """Up to ``count`` curves whose first points agree within the tolerance and whose ends differ most."""
    days = _comparable(curves)
    days = days.sort_values(days.columns[0], kind="stable")
    first, last = days.iloc[:, 0].to_numpy(), days.iloc[:, -1].to_numpy()
    ends = np.searchsorted(first, first + tolerance + 1e-12, side="right")
    start = int(np.argmax([np.ptp(last[i:end]) for i, end in enumerate(ends)]))
    candidates = np.arange(start, ends[start])
    levels = np.linspace(last[candidates].min(), last[candidates].max(), count)
    chosen = candidates[np.abs(last[candidates] - levels[:, None]).argmin(axis=1)]
    return days.iloc[np.unique(chosen)].sort_index()
