"""Showing an error that the reference cannot resolve as a bound. A column NAME_uncertainty holds the reference's."""

import pandas as pd

from shortrates.reporting.tables import format_cell

SUFFIX = "_uncertainty"
NOTE = (
    "The reference has an error of its own. Where that is too large, < marks an upper bound in place of an error, "
    "and an order of convergence is omitted."
)


def unresolved(frame: pd.DataFrame, column: str) -> pd.Series:
    if f"{column}{SUFFIX}" not in frame:
        return pd.Series(False, frame.index)
    return frame[column].abs() <= frame[f"{column}{SUFFIX}"]


def bound(value: float, uncertainty: float) -> str:
    """The true error is at most the measured one plus the reference's."""
    return f"< {format_cell(abs(value) + uncertainty, '.1e')}" if uncertainty else "0"


def with_bounds(frame: pd.DataFrame) -> pd.DataFrame:
    """A copy for display, with a bound in place of each unresolved error."""
    shown = frame.copy()
    for name in (name for name in frame if unresolved(frame, name).any()):
        cells = zip(frame[name], frame[name + SUFFIX], unresolved(frame, name), strict=True)
        shown[name] = [bound(value, uncertainty) if hidden else value for value, uncertainty, hidden in cells]
    return shown


def notes(frame: pd.DataFrame, open_orders: bool = False) -> list[str]:
    """The sentence that explains the bounds and the omitted orders, if the table has any."""
    return [NOTE] if open_orders or any(unresolved(frame, name).any() for name in frame) else []
