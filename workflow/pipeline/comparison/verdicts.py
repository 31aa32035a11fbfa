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


def table_2(case: Case) -> Finding:
    values = {name: float(case.row(series=name)[case.column]) for name in case.ours["series"].unique()}
    place = (
        "between them" if case.printed.within(min(values.values()), max(values.values())) else "outside them"
    )
    listed = " and ".join(f"{value:.4f} ({name})" for name, value in values.items())
    return (
        "substitute",
        f"The original series is not public. Two substitutes give {listed}; the print is {place}.",
    )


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


def table_5(case: Case) -> Finding:
    for variance in case.ours["sigma_squared"].unique():
        if case.printed.matches(case.row(sigma_squared=variance)[case.column]):
            return "erratum", f"The print repeats the value of the block σ² = {variance:g}."
    return "unexplained", "The printed value belongs to no other block either."


def table_6(case: Case) -> Finding:
    return (
        "unexplained",
        f"The caption's a gives {case.row()[case.column + '_caption']:.6f}, which was tried too.",
    )


def table_7(case: Case) -> Finding:
    row = case.row()
    if case.column == "monte_carlo":
        error = row["monte_carlo_error"]
        verdict = (
            "statistical"
            if case.printed.within(case.computed - error, case.computed + error)
            else "unexplained"
        )
        return verdict, f"Our estimate is good to ±{error:.1e}, and the exact price is {row['exact']:.6f}."
    return "unexplained", (
        "At this step the series diverges at high rates, so the result depends on where it is cut, and the survey "
        f"gives no rule. We cut terms that exceed 1. The print is {case.printed.value - row['exact']:+.1e} from the "
        f"exact price, and ours {case.computed - row['exact']:+.1e}."
    )


def table_8(case: Case) -> Finding:
    if case.column != "order_1":
        return "unexplained", "Only ρ = 0 was tried; the survey does not print ρ."
    errors = case.evidence("fast_scale_errors").query("model == 'Fong–Vasicek' and order == 1")
    row = case.row()
    return "unexplained", (
        f"The printed correction to order 0 is {case.printed.value - row['order_0']:.5f} and ours "
        f"{case.computed - row['order_0']:.5f}. Ours has the right order: its error falls as ε to the power "
        f"{errors['eoc'].iloc[-1]:.2f}. The correction is linear in ρ, and no ρ from −1 to 1 gives the printed column."
    )


# Points. The printed differences at short maturities scatter by this much, though the true ones are ten times smaller.
_SOLVER_NOISE = 2e-5


def table_9(case: Case) -> Finding:
    fitted = case.key["day"] == "last"
    row = case.row(day="last_fitted") if fitted else case.row()
    value, referee_gap = row[case.column], abs(row["exact"] - row["pde"])
    if referee_gap > _SOLVER_NOISE / 100 or not case.printed.within(
        value - _SOLVER_NOISE, value + _SOLVER_NOISE
    ):
        return "unexplained", f"Neither solver noise nor another state explains it; those give {value:.7g}."
    if fitted:
        return "erratum", (
            f"The caption's state is not this column's. The state ({100 * row['r_d']:.3f}%, {100 * row['r_e']:.3f}%), "
            f"fitted to the printed exact yields, gives {value:.6g}, which is within the print's solver noise."
        )
    return "erratum", (
        f"Solver noise in the print: it is off by {abs(case.printed.value - value):.1e} points, while our Riccati and "
        f"PDE solutions agree to {max(referee_gap, 1e-12):.0e}."
    )


def remark_on_match(case: Case) -> str:
    """Tables 6 and 7 match only with another mean reversion than their captions give."""
    row, other = case.row(), case.column + "_caption"
    if other not in row:
        return ""
    outcome = "no price" if np.isnan(row[other]) else f"{row[other]:.6f}"
    return f"Erratum in the caption: this needs a = 0.1. The caption's a = 1 gives {outcome}."


#: For each table, the columns that identify a row, and the judge of a number that does not match.
TABLES: dict[int, tuple[tuple[str, ...], Callable[[Case], Finding]]] = {
    2: (("model",), table_2),
    3: (("norm", "tau"), table_3),
    4: (("maturities", "gamma"), table_4),
    5: (("sigma_squared", "tau"), table_5),
    6: (("tau", "order"), table_6),
    7: (("tau",), table_7),
    8: (("tau",), table_8),
    9: (("day", "tau"), table_9),
}
