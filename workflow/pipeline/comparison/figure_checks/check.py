"""A claim about a figure, and the test that could refute it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pandas as pd

Settings = dict[str, Any]
#: Whether the claim holds, and the evidence in words.
Outcome = tuple[Any, str]

#: The last digit of a Euribor quote, as a decimal rate.
QUOTE_UNIT = 1e-5


@dataclass(frozen=True)
class Check:
    figure: int
    claim: str
    #: Takes the figure's CSV and the config.
    test: Callable[[pd.DataFrame, Settings], Outcome]


class Untestable(Exception):
    """The figure, as configured, does not show what the test needs."""


def require(condition: object, what: str) -> None:
    if not condition:
        raise Untestable(what)
