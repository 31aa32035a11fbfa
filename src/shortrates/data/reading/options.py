"""What the user tells the reader, and what the reader has to tell the user."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

from shortrates.data import tenors
from shortrates.data.periods import Period, period
from shortrates.data.reading import values
from shortrates.data.reading.names import some
from shortrates.numerics.checks import choice


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What settles an ambiguous file. None means "infer it, or say why that is impossible"."""

    unit: str | None = None  # percent, decimal or bp
    dayfirst: bool | None = None
    date_format: str | None = None  # as for strptime
    date_column: str | None = None
    column: str | None = None  # the column of quotes
    label: str | None = None  # the series to take; * stands for any text
    tenor_unit: str | None = None  # of tenors written as bare numbers
    duplicates: str = "error"  # or first, last
    sheet: str | None = None
    rows: str | None = None  # FIRST-LAST, as the file numbers them
    encoding: str | None = None
    start: object = None
    end: object = None
    #: Keep the rows that have this text, or one of these, in each named column.
    where: Mapping[str, Any] | None = None
    #: The tenor or the years of each named column or label. None leaves it out.
    maturities: Mapping[str, str | float | None] | None = None

    def __post_init__(self) -> None:
        choice("duplicates", self.duplicates, ("error", "first", "last"))
        if self.unit is not None:
            choice("unit", self.unit, tuple(values.UNITS))
        if self.tenor_unit is not None:
            choice("tenor_unit", self.tenor_unit, tuple(tenors.UNITS))
        for name, example in (("where", {"FREQUENCY": "M"}), ("maturities", {"short": "3m"})):
            given = getattr(self, name)
            if given is not None and not (
                isinstance(given, Mapping) and all(isinstance(k, str) for k in given)
            ):
                raise ValueError(f"{name} must be a dict by column name, such as {example}; got {given!r}")
        self.mapped_years()
        self.row_range()

    def row_range(self) -> tuple[int, float]:
        ends = re.fullmatch(r"(\d*)-(\d*)", "-" if self.rows is None else str(self.rows))
        if ends is None:
            raise ValueError(f"rows must be the first and last line to read, such as 5-80; got {self.rows!r}")
        return int(ends[1] or 1), float(ends[2] or "inf")

    def mapped_years(self) -> dict[str, float | None]:
        return {name: _years(name, tenor) for name, tenor in (self.maturities or {}).items()}


def _years(name: str, tenor: object) -> float | None:
    if tenor is None:
        return None
    years = tenor
    if isinstance(tenor, str):
        years = values.parse(tenor) if tenors.is_bare_number(tenor) else tenors.named_tenor(tenor)
    if not isinstance(years, Real) or not 0 <= float(years) < math.inf:
        raise ValueError(f"the maturity of {name!r} must be a tenor such as 3m, or years; got {tenor!r}")
    return float(years)


@dataclass
class Findings:
    #: A doubt about a date outside it is no concern of the user.
    period: Period = field(default_factory=lambda: period(None, None))
    #: What the user is warned of.
    notes: list[str] = field(default_factory=list)
    #: By reason, what is no part of the result.
    left_out: dict[str, list[str]] = field(default_factory=dict)

    def leave_out(self, reason: str, items: Sequence[str], *, warn: bool = False) -> None:
        if items:
            self.left_out.setdefault(reason, []).extend(items)
            self.notes += [f"left out {some(items)}: {reason}"] * warn
