"""What the survey's captions and text say of each figure, tested on the numbers that we draw.

The printed images are not available. Where the survey gives no number, the threshold is ours, and the evidence states it.
"""

from collections.abc import Iterator, Sequence

import pandas as pd

from pipeline.comparison.claims import Claim
from pipeline.comparison.figure_checks import market, models
from pipeline.comparison.figure_checks.check import Check, Settings, Untestable

VERDICTS = {
    "confirmed": "the numbers that we draw show what the survey says",
    "substitute": "they show it, but on substitute data, since the original series are not public",
    "refuted": "the numbers that we draw do not show what the survey says",
    "not_compared": "this run cannot say, since its data or parameters are not the survey's",
}
CHECKS = sorted([*models.CHECKS, *market.CHECKS], key=lambda check: check.figure)
_OTHER_DATA = {"simulated": "a simulated stand-in", "own": "your own data"}


def judged(
    figure: int, frame: pd.DataFrame, settings: Settings, data_kinds: set[str], changes: Sequence[str]
) -> Iterator[Claim]:
    """A verdict on each claim about a figure. ``changes`` are the config keys whose values are not the survey's."""
    obstacles = [f"This run draws {text}." for kind, text in _OTHER_DATA.items() if kind in data_kinds]
    obstacles += [f"This run changes {', '.join(changes)}."] if changes else []
    for check in CHECKS:
        if check.figure != figure:
            continue
        if obstacles:
            yield Claim(check.claim, "not_compared", " ".join(obstacles))
        else:
            yield _tested(check, frame, settings, "substitute" in data_kinds)


def _tested(check: Check, frame: pd.DataFrame, settings: Settings, is_substitute: bool) -> Claim:
    try:
        holds, evidence = check.test(frame, settings)
    except Untestable as reason:
        return Claim(check.claim, "not_compared", f"The test needs {reason}.")
    if not is_substitute:
        return Claim.tested(check.claim, bool(holds), evidence)
    return Claim(check.claim, "substitute" if holds else "refuted", f"{evidence} The data are substitutes.")
