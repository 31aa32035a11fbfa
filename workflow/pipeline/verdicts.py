"""Why a printed number differs from ours. Each explanation is a test on computed evidence, and may fail."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from shortrates.reporting.printed import Printed

#: The verdicts, from the best to the worst, and what each means.
VERDICTS = {
    "match": "within one unit of the last printed digit",
    "erratum": "the print is wrong, and the note shows why",
    "statistical": "depends on an unpublished random path, and lies in our band",
    "substitute": "the original data are not public",
    "unexplained": "differs, and the note says what was tried",
    "not_compared": "this run's parameters are not the survey's",
}


@dataclass(frozen=True)
class Case:
    """One printed number, with everything that may explain it."""

    key: dict[str, Any]
    column: str
    printed: Printed
    #: Our table and the printed one.
    ours: pd.DataFrame
    published: pd.DataFrame
    #: Reads a supplement by name.
    evidence: Callable[[str], pd.DataFrame]

    def row(self, frame: pd.DataFrame | None = None, **changed: Any) -> pd.Series:
        """The row of ``frame`` (by default our table) with this number's key, or with that key changed."""
        frame = self.ours if frame is None else frame
        selected = np.logical_and.reduce(
            [frame[name] == value for name, value in (self.key | changed).items()]
        )
        return frame[selected].iloc[0]

    @property
    def computed(self) -> float:
        return float(self.row()[self.column])


Finding = tuple[str, str]

# A double carries ln P to about 1e-17. The textbook formulas divide by β² or σ², which magnifies that.
_ROUND_OFF = 1e-15


def table_3(case: Case) -> Finding:
    if not case.column.endswith("_eoc"):
        gap = abs(case.printed.value - case.computed)
        if gap < _ROUND_OFF:
            return "erratum", (
                f"Round-off in the print: it is off by {gap:.1e}, the size of the rounding error in subtracting two "
                "prices in double precision. We subtract their series term by term."
            )
        return "unexplained", f"The gap of {gap:.1e} is too large for round-off."
    form, maturities = case.column.removesuffix("_eoc"), list(case.ours["tau"].unique())
    pair = [case.key["tau"], maturities[maturities.index(case.key["tau"]) + 1]]
    printed, ours = (
        [float(case.row(frame, tau=tau)[form]) for tau in pair] for frame in (case.published, None)
    )
    from_print = np.log(printed[0] / printed[1]) / np.log(pair[0] / pair[1])
    if case.printed.matches(from_print) and abs(printed[1] - ours[1]) < _ROUND_OFF:
        return "erratum", (
            f"Follows from the printed error at τ = {pair[1]:g}, which is round-off: the printed errors give "
            f"{from_print:.3f}."
        )
    return "unexplained", f"The printed errors give {from_print:.3f}, so their round-off does not explain it."


def table_4(case: Case) -> Finding:
    band = case.row(case.evidence("calibration_band"))
    low, high = band[f"{case.column}_low"], band[f"{case.column}_high"]
    if case.printed.within(low, high):
        return (
            "statistical",
            f"The survey's path is not published. Our band over paths is {low:.4g} to {high:.4g}.",
        )
    return "unexplained", (
        f"Outside our band over paths, {low:.4g} to {high:.4g}. Our paths start at the long-run mean; the survey "
        "does not print its starting rate, on which the estimate depends."
    )


#: For each table, the columns that identify a row, and the judge of a number that does not match.
TABLES: dict[int, tuple[tuple[str, ...], Callable[[Case], Finding]]] = {
    3: (("norm", "tau"), table_3),
    4: (("maturities", "gamma"), table_4),
}
