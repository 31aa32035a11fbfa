"""Rate files as people save them, read into frames of decimal rates.

Every result has ``attrs["unit"]``, the unit that the file was taken to be in, and ``attrs["notes"]``,
the evidence for it and each warning. ``attrs["quotes"]`` marks "par" yields and "discount_factors".
"""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from shortrates.data.reading import limits, mixtures, values
from shortrates.data.reading.columns import Columns, Quotes, named
from shortrates.data.reading.layout import find_blocks
from shortrates.data.reading.maturities import MAPPED, by_maturity
from shortrates.data.reading.meaning import interpret
from shortrates.data.reading.names import listed
from shortrates.data.reading.options import Findings
from shortrates.data.reading.options import ReadOptions as ReadOptions
from shortrates.data.reading.panel import Chosen, Panel
from shortrates.data.reading.sheets import choose_sheet, read_content
from shortrates.errors import RateFileError, RateFileWarning

logger = logging.getLogger(__name__)
Shape = Literal["curves", "series", "table"]


def read_curves(path: str | PathLike[str], **options: Any) -> pd.DataFrame:
    """Ascending dates by ascending maturities in years, NaN where a quote is missing.

    The file is CSV, TSV, xlsx or xls; wide or long; with dates in rows or in columns. Where it is
    ambiguous, a `RateFileError` names the option of `ReadOptions` that settles it.
    """
    return read(path, "curves", options)


def read_series(path: str | PathLike[str], **options: Any) -> pd.Series:
    """One rate by ascending date, without the dates on which it is missing. See `read_curves`."""
    return read(path, "series", options).iloc[:, 0]


def read_table(path: str | PathLike[str], **options: Any) -> pd.DataFrame:
    """Every series of a file under its own label, such as a country. See `read_curves`."""
    return read(path, "table", options)


def read(
    path: str | PathLike[str], shape: Shape, options: dict[str, Any], content: bytes | None = None
) -> pd.DataFrame:
    """Given the ``content``, the path only names it in messages."""
    settled = ReadOptions(**options)
    with naming(path):
        frame = Reading(read_content(Path(path)) if content is None else content, settled).frame(shape)
    logger.info("%s: %s", path, frame.attrs["notes"][0])
    for note in frame.attrs["notes"][1:]:
        warnings.warn(f"{path}: {note}", RateFileWarning, stacklevel=3)
    return frame


@contextmanager
def naming(path: str | PathLike[str]) -> Iterator[None]:
    try:
        yield
    except RateFileError as error:
        raise RateFileError(f"{path}: {error}") from error.__cause__
    except MemoryError:
        raise RateFileError(f"{path}: there is not enough memory to read it; {limits.REMEDY}") from None


class Reading:
    """One pass over a file, which keeps its reasons."""

    def __init__(self, content: bytes, options: ReadOptions) -> None:
        self.options, self.findings = options, Findings()
        self.sheet, self.speller = choose_sheet(content, options, self.findings)
        self.blocks = find_blocks(self.sheet, self.speller, options.date_column, self.findings)
        self.findings.notes += mixtures.stacked_tables(self.blocks)
        self.findings.notes += self._cut_off()
        self._tables = [Columns(block, options) for block in self.blocks]
        self._series = self._labelled(
            [quotes for table in self._tables for quotes in table.quotes(self.findings)]
        )

    def _cut_off(self) -> Iterator[str]:
        block, line = self.blocks[-1], self.sheet.numbers[-1]
        is_footer = block.noun == self.sheet.noun and line not in block.numbers[-1:]
        if not is_footer and (text := self.sheet.cut_number()):
            yield (
                f"line {line} ends the file in {text!r}, with fewer decimals than the quotes above it, so the "
                "file may be cut off; fetch it again, or add a line break if the quote is right"
            )

    def _labelled(self, series: list[Quotes]) -> list[Quotes]:
        if not series:
            raise RateFileError(
                "the file has dates but no quotes beside them; check the export and its separator, "
                "and remove any text from the quotes"
            )
        wanted = self.options.label
        if wanted is None:
            return series
        chosen, labels = named(series, wanted), list(dict.fromkeys(quotes.label for quotes in series))
        if not chosen:
            raise RateFileError(f"the option label is {wanted!r}, but the series are {listed(labels, 40)}")
        kept = {quotes.label for quotes in chosen}
        self.findings.leave_out("by the option label", [repr(label) for label in labels if label not in kept])
        return chosen

    def _choose(self, shape: Shape) -> list[Chosen]:
        if shape == "curves":
            chosen = by_maturity(self._series, self.options, self._tables[0].tenor_unit(), self.findings)
            if self.options.label is None:
                self.findings.notes += filter(None, [self._tables[0].mixture()])
                self.findings.notes += mixtures.mixed_markets(
                    [choice for choice in chosen if choice.reason != MAPPED]
                )
            return sorted(chosen, key=lambda choice: choice.key)
        if self.options.maturities:
            raise RateFileError("the option maturities is for curves; choose a series with the option column")
        labels = list(dict.fromkeys(quotes.label for quotes in self._series))
        if shape == "series" and len({label.casefold() for label in labels}) > 1:
            raise RateFileError(
                f"the file holds the series {listed(labels)}; "
                "choose one with the option column, or with the option label if they share a column"
            )
        if shape == "table":
            self.findings.notes += self._doubts_about(labels)
        return [Chosen(quotes, labels[0] if shape == "series" else quotes.label) for quotes in self._series]

    def _doubts_about(self, labels: list[str]) -> Iterator[str]:
        spellings: dict[str, str] = {}
        for label in labels:
            if (first := spellings.setdefault(label.casefold().strip(".,;"), label)) != label:
                yield f"read {first!r} and {label!r} as two series; if they are one, spell them alike"
        if self.sheet.guessed_letters and (foreign := [label for label in labels if not label.isascii()]):
            yield f"read {listed(foreign, 3)} as cp1252; if those letters are wrong, set the option encoding"

    def _stated_unit(self) -> str | None:
        above = (cell for block in self.blocks for row in block.headings.above for cell in row.cells)
        stated = values.stated_unit(" ".join(above)) or self._tables[0].stated_unit()
        # A workbook's cell can show 3.5% and hold 0.035, so "%" in its header proves nothing.
        return None if self.sheet.noun == "row" and stated == "percent" else stated

    def frame(self, shape: Shape) -> pd.DataFrame:
        self.chosen = self._choose(shape)
        panel = Panel(self.chosen, self.blocks, self.speller, self.options.duplicates, self.findings)
        self.meaning = interpret(panel, self.chosen, self.options.unit, self._stated_unit(), self.findings)
        unit, evidence, quotes = self.meaning
        quoted = ~np.isnan(panel.values).all(axis=0)
        self.findings.leave_out("dates without a quote", panel.days[~quoted].astype(str).tolist())
        rates = panel.values if quoted.all() else panel.values.compress(quoted, axis=1)
        rates /= values.UNITS[unit]
        frame = pd.DataFrame(
            rates.T,
            pd.DatetimeIndex(panel.days[quoted], name="date").as_unit("us"),
            pd.Index(panel.keys, name="maturity" if shape == "curves" else None),
            copy=False,
        )
        notes = [f"read as {unit}: {evidence}", *self.findings.notes]
        frame.attrs = {"unit": unit, "notes": notes} | ({"quotes": quotes} if quotes else {})
        return frame
