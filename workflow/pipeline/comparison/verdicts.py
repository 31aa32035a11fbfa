"""The verdict on a printed number: the first expectation that it meets, or none."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pipeline.comparison.cells import Cell, Judge
from pipeline.comparison.loose_solver import Table9
from pipeline.comparison.misprints import Table5, Table6, Table7, Table8
from pipeline.comparison.round_off import Table3
from pipeline.comparison.sampling_error import Table2
from pipeline.comparison.unknown_path import Table4

#: The verdicts, from the best to the worst, and what each means.
VERDICTS = {
    "match": "Our value is within one unit of the last printed digit.",
    "erratum": "The printed number is wrong, or its caption is. We found the mistake, and making it on purpose "
    "reproduces the number.",
    "statistical": "The number depends on a random path that was not published. A fit to the other numbers of "
    "its table predicts it.",
    "substitute": "The original data are not public. Estimates from two similar series agree with the number "
    "within sampling error.",
    "unexplained": "The number differs from ours, and we do not know why.",
    "not_compared": "This run does not use the survey's parameters, so the number was not tested.",
}
JUDGES: dict[int, type[Judge]] = {
    2: Table2, 3: Table3, 4: Table4, 5: Table5, 6: Table6, 7: Table7, 8: Table8, 9: Table9,
}  # fmt: skip


@dataclass(frozen=True)
class Finding:
    """The last columns of comparison.csv."""

    verdict: str
    note: str
    cause: str
    #: The value that the print was held against.
    expected: float = np.nan
    #: The largest change of the printed number that would still be explained, short of correcting a misprint.
    undetected_error: float = np.nan
    #: The range of printed values that would get this verdict.
    low: float = np.nan
    high: float = np.nan


def finding(judge: Judge, cell: Cell, cells: Sequence[Cell]) -> Finding:
    expectations, printed = judge.expectations(cell, cells), cell.printed.value
    for each in expectations:
        if each.holds_for(cell):
            near = [other for other in expectations if other.low <= each.high and each.low <= other.high]
            widest = max(max(printed - other.low, other.high - printed) for other in near)
            return Finding(each.verdict, each.note, each.cause, each.value, widest, each.low, each.high)
    if failed := next((each for each in expectations if each.verdict == "unexplained"), None):
        return Finding(failed.verdict, failed.note, failed.cause, failed.value)
    tried = [f"{each.low:.7g} to {each.high:.7g} for the verdict {each.verdict}" for each in expectations]
    return Finding(
        "unexplained",
        f"It would have to lie from {', or from '.join(tried)}.",
        "unknown",
        expectations[-1].value,
    )
