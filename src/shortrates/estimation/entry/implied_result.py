"""What `implied_entry` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from shortrates.data.spans import years_after
from shortrates.estimation.core.findings import Finding, printed, ranked
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.core.summaries import summary_line
from shortrates.pricing.entry.dates import NEVER
from shortrates.reporting.paper import Tabulated, styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shortrates.reporting.tables import Table


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ImpliedEntry(Tabulated):
    """The result of `implied_entry`: the date of euro entry that two yield curves imply.

    Attributes
    ----------
    entry : float
        The date that fits best, in years from the day of the curves. Infinity means "never".
    low, high : float
        The ends of its profile confidence interval, in years. The interval takes the speed as known.
    level : float
        The confidence level of the intervals.
    spread : float
        The domestic short rate minus the European one, as a decimal.
    gaps : pandas.DataFrame of shape (maturities, 2)
        The domestic yield minus the European one, in the ``market`` and in the ``model``. If ``dates`` were
        given, the model's gaps and ``spread`` are those of the mixture of these dates.
    rmse_bp : float
        The root mean square difference between those two columns, in basis points.
    probabilities : pandas.DataFrame or None
        If ``dates`` were given: the risk-neutral ``probability`` of each, with a bootstrap interval from
        ``low`` to ``high``. The index is the date in years.
    today : pandas.Timestamp or None
        The day of the curves, if they have one.
    findings : tuple of Finding
        All warnings and notes, the most serious first.
    warnings, notes : tuple of str
        The same findings, split into those that question the result and those that help to read it.

    Examples
    --------
    >>> import shortrates as sr
    >>> european = {0.5: 0.03, 1: 0.03, 2: 0.03, 5: 0.03}
    >>> found = sr.implied_entry({0.5: 0.0475, 1: 0.045, 2: 0.04, 5: 0.034}, european)
    >>> print(f"entry in {found.entry:.1f} years, from a spread of {found.spread:.2%}")
    entry in 2.0 years, from a spread of 2.00%
    """

    entry: float
    low: float
    high: float
    level: float
    spread: float
    gaps: pd.DataFrame
    probabilities: pd.DataFrame | None = None
    today: pd.Timestamp | None = None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and the notes, each once and the gravest first."""
        return ranked(self.warnings, self.notes)

    @property
    def rmse_bp(self) -> float:
        """The root mean square error of the fitted gaps, in basis points."""
        return float(1e4 * np.sqrt(np.mean((self.gaps["model"] - self.gaps["market"]) ** 2)))

    def date(self, years: float | None = None) -> pd.Timestamp | None:
        """Convert a time in years to a calendar date.

        Parameters
        ----------
        years : float, optional
            Years from the day of the curves, such as ``low`` or ``high``. By default ``entry``.

        Returns
        -------
        pandas.Timestamp or None
            None if the time is infinite ("never"), or if the curves have no date.
        """
        years = self.entry if years is None else years
        return None if self.today is None or np.isinf(years) else years_after(self.today, years)

    def _label(self, years: float) -> str:
        date = self.date(years)
        return NEVER if np.isinf(years) else f"{years:.3g} years" + (f" ({day_label(date)})" if date else "")

    def table(self) -> pd.DataFrame:
        """The result as the command ``implied-entry`` writes it to CSV.

        Returns
        -------
        pandas.DataFrame
            The probabilities, if ``dates`` were given. Otherwise one row with the entry date, its interval,
            the spread and the RMSE.
        """
        if self.probabilities is not None:
            return self.probabilities.reset_index()
        row: dict[str, Any] = {"entry": self.entry, "low": self.low, "high": self.high}
        row |= {f"{name}_date": self.date(years) for name, years in row.items() if self.today}
        return pd.DataFrame([row | {"spread": self.spread, "rmse_bp": self.rmse_bp}])

    def paper_table(self) -> "Table":
        """The table that `to_latex` and `to_markdown` typeset.

        Returns
        -------
        shortrates.reporting.tables.Table
            The date with its interval, and any probabilities of dates.
        """
        from shortrates.reporting.tables import Panel, Table, format_cell

        level = f"{100 * self.level:g}%"
        values = {
            "Implied entry": self._label(self.entry),
            f"{level} interval, from": self._label(self.low),
            f"{level} interval, to": self._label(self.high),
            "Short spread (basis points)": format_cell(1e4 * self.spread, ".0f"),
            "RMSE (basis points)": format_cell(self.rmse_bp, "#.2g"),
            "Maturities": str(len(self.gaps)),
        }
        panels = [Panel(["Quantity", "Value"], [[name, value] for name, value in values.items()])]
        if self.probabilities is not None:
            columns = {
                "entry": ("Entry", ""), "probability": ("Probability", ".2f"),
                "low": (f"{level} interval, from", ".2f"), "high": ("to", ".2f"),
            }  # fmt: skip
            named = self.probabilities.rename(index=self._label).reset_index()
            panels.append(Panel.of(named, columns, "Risk-neutral probabilities of the dates"))
        day = "" if self.today is None else f" on {day_label(self.today)}"
        title = f"The date of euro entry implied by the gap between two yield curves{day}"
        return Table(title, panels, summary_line(self.findings))

    @styled
    def plot(self) -> "Figure":
        """Plot the market's and the model's gaps against maturity."""
        from shortrates.reporting.entry import gap_figure

        return gap_figure(self.gaps)

    def __repr__(self) -> str:
        lines = [
            f"implied entry: {self._label(self.entry)}",
            f"{self.level:.0%} interval: {self._label(self.low)} to {self._label(self.high)}",
            f"spread between the short rates {1e4 * self.spread:.0f} bp, "
            f"RMSE {self.rmse_bp:.2g} bp at {len(self.gaps)} maturities",
        ]
        if self.probabilities is not None:
            named = self.probabilities.rename(index=self._label)
            lines.append(named.to_string(float_format="{:.2f}".format, index_names=False))
        return "\n".join([*lines, *printed(self.findings)])
