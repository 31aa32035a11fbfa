"""Rate files as people save them, read into frames of decimal rates.

Every result has ``attrs["unit"]``, the unit that the file was taken to be in, and ``attrs["notes"]``,
the evidence for it and each warning. ``attrs["quotes"]`` marks "par" yields and "discount_factors".
"""

import logging
import warnings
from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from shortrates.data.periods import period
from shortrates.data.reading import mixtures, values
from shortrates.data.reading.columns import Columns, Quotes, named
from shortrates.data.reading.layout import find_blocks
from shortrates.data.reading.maturities import MAPPED, NoTenorError, by_maturity
from shortrates.data.reading.meaning import interpret
from shortrates.data.reading.names import listed
from shortrates.data.reading.options import Findings
from shortrates.data.reading.options import ReadOptions as ReadOptions
from shortrates.data.reading.panel import Chosen, Panel
from shortrates.data.reading.sheets import choose_sheet, naming, read_content
from shortrates.data.reading.year_table import as_one_series
from shortrates.errors import RateFileError, RateFileWarning

logger = logging.getLogger(__name__)
Shape = Literal["curves", "series", "table"]


def read_curves(path: str | PathLike[str], **options: Any) -> pd.DataFrame:
    """Read a history of yield curves from a file.

    The layout, the dates, the maturities and the unit are detected. Dates may run down the rows or along
    the columns, or the file may have one row for each date and maturity. The options are needed only where
    a file is ambiguous, and the error then names the one to set. `inspect_file` shows what was detected.

    Parameters
    ----------
    path : str or path
        A text file (CSV or similar), an Excel workbook (xlsx or xls), or a Parquet or Stata file.
    **options
        Any of these keywords:

        unit : {"percent", "decimal", "bp"}
            The unit of the quotes in the file: whether 3.5% is written as 3.5, 0.035 or 350.
        dayfirst : bool
            Whether 01/02/2008 is 1 February (True) or 2 January (False).
        date_format : str
            The format of unusual dates, in the codes of ``strptime``, such as ``"%y-%m-%d"``.
        date_column : str
            The heading of the column of dates, if several columns hold dates.
        column : str
            The heading of the column of quotes to read, if there are several.
        label : str
            The name of the series to keep, if the file has several for one maturity, such as bid and
            ask. A ``*`` matches any text.
        tenor_unit : {"days", "weeks", "months", "years"}
            The unit of maturities that are written as plain numbers, such as 3, 6, 12.
        maturities : dict
            The maturity of each named column, as a tenor or in years: ``{"short": "3m", "long": 10}``.
            None leaves a column out. Columns that are not named are read as usual.
        where : dict
            Keep only the rows that have the given text, or one of a list of texts, in each named
            column: ``{"FREQ": "M"}``.
        duplicates : {"error", "first", "last"}
            What to do if a series has two different quotes on one date. The default is an error.
        sheet : str
            The name of the sheet, if several sheets of a workbook hold dates.
        rows : str
            The first and last line to read, such as ``"83-94"``, if the file has several tables.
        start, end : str
            The first and last day, month or year to return: ``"2008-06-30"``, ``"2008-06"`` or ``"2008"``.
            Suspect quotes outside this period give no warning.
        encoding : str
            The encoding of a text file, such as ``"cp1250"``, if accented letters come out wrong.

    Returns
    -------
    DataFrame, shape (dates, maturities)
        Rates as decimals (0.035 is 3.5%), with NaN for a missing quote. The index holds the dates and the
        columns the maturities in years, both ascending. The compounding is that of the file: see
        `zero_rates`. ``attrs["unit"]`` is the file's unit, and ``attrs["notes"]`` lists the evidence for
        it and then each warning. ``attrs["quotes"]`` is "par" or "discount_factors" if the file was
        recognised as holding those.

    Raises
    ------
    RateFileError
        If the file is unreadable or ambiguous.

    Warns
    -----
    RateFileWarning
        If a quote looks wrong, or numbers were left out. A suspect quote is returned unchanged.

    Examples
    --------
    >>> import shortrates as sr
    >>> curves = sr.read_curves("curves.csv")
    >>> curves.shape, curves.attrs["unit"]
    ((252, 7), 'percent')
    >>> print(f"{curves.loc['2021-01-04', 0.25]:.5f}")  # the 3-month rate, 3.047 in the file
    0.03047
    """
    return read(path, "curves", options)


def read_series(path: str | PathLike[str], **options: Any) -> pd.Series:
    """Read the history of one rate from a file.

    Parameters
    ----------
    path : str or path
        A text file (CSV or similar), an Excel workbook (xlsx or xls), or a Parquet or Stata file.
    **options
        The options of `read_curves`, except ``maturities``. If the file has several series, choose one
        with ``column`` (its heading), or with ``label`` if their quotes share a column.

    Returns
    -------
    Series, shape (dates,)
        The rate as a decimal, by ascending date. Dates without a quote are left out.

    Examples
    --------
    >>> import shortrates as sr
    >>> rate = sr.read_series("curves.csv", column="3m")
    >>> rate.name, len(rate)
    ('3m', 252)
    """
    return read(path, "series", options).iloc[:, 0]


def read_table(path: str | PathLike[str], **options: Any) -> pd.DataFrame:
    """Read every series of a file under its own name.

    Use this where the columns are not maturities: the 10-year yields of several countries, for example.

    Parameters
    ----------
    path : str or path
        A text file (CSV or similar), an Excel workbook (xlsx or xls), or a Parquet or Stata file.
    **options
        The options of `read_curves`, except ``maturities``.

    Returns
    -------
    DataFrame, shape (dates, series)
        Rates as decimals by ascending date, with NaN for a missing quote, and the ``attrs`` that
        `read_curves` gives.

    Examples
    --------
    >>> import shortrates as sr
    >>> list(sr.read_table("curves.csv"))
    ['1w', '1m', '3m', '6m', '1y', '2y', '3y']
    """
    return read(path, "table", options)


def read(
    path: str | PathLike[str], shape: Shape, options: dict[str, Any], content: bytes | None = None
) -> pd.DataFrame:
    """Given the ``content``, the path only names it in messages."""
    if "quotes" in options:
        raise TypeError(
            "a reader returns the quotes as they are, and has no option quotes; give "
            f"quotes={options['quotes']!r} to the function that fits them, such as fit_curves"
        )
    if isinstance(path, list | tuple):
        raise TypeError(
            f"a reader takes one file, got {len(path)}; read each, and join them with pandas.concat(frames).sort_index()"
        )
    settled = ReadOptions(**options)
    with naming(path):
        frame = Reading(read_content(Path(path)) if content is None else content, settled).frame(shape)
    logger.info("%s: %s", path, frame.attrs["notes"][0])
    for note in frame.attrs["notes"][1:]:
        warnings.warn(f"{path}: {note}", RateFileWarning, stacklevel=3)
    return frame


class Reading:
    """One pass over a file, which keeps its reasons."""

    def __init__(self, content: bytes, options: ReadOptions) -> None:
        self.options, self.findings = options, Findings(period(options.start, options.end))
        self.sheet, self.speller = choose_sheet(content, options, self.findings)
        self.blocks = find_blocks(self.sheet, self.speller, options.date_column, self.findings)
        first = self.blocks[0]
        if self.speller.numerals == "years":
            self.blocks = [as_one_series(block, options.tenor_unit, self.findings) for block in self.blocks]
        self._is_year_table = self.blocks[0] is not first
        self.findings.notes += mixtures.stacked_tables(self.blocks)
        self._tables = [Columns(block, options) for block in self.blocks]
        self._series = self._labelled(
            [quotes for table in self._tables for quotes in table.quotes(self.findings)]
        )

    def _incomplete_rows(self, panel: Panel) -> Iterator[str]:
        for block in self.blocks:
            for position in [position for position in block.short_rows if panel.wants(block, position)][:1]:
                yield (
                    f"{block.place(position)} has fewer cells than the others, and its quotes were given to the "
                    "first columns; if an earlier one is missing, mark it with NA"
                )
        block, line = self.blocks[-1], self.sheet.numbers[-1]
        is_footer = block.noun == self.sheet.noun and line not in block.numbers[-1:]
        if not is_footer and panel.wants(block, -1) and (text := self.sheet.cut_number()):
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
            if self._is_year_table and not (self.options.maturities or any(q.tenors for q in self._series)):
                raise NoTenorError(
                    "the file is a table of years by months or quarters, and holds no curves; read it as a series, "
                    "or if its columns are maturities, say in which unit with the option tenor_unit"
                )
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
            self.findings.notes += self._notes_on_labels(labels)
        return [Chosen(quotes, labels[0] if shape == "series" else quotes.label) for quotes in self._series]

    def _notes_on_labels(self, labels: list[str]) -> Iterator[str]:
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
        self.findings.notes += self._incomplete_rows(panel)
        self.meaning = interpret(panel, self.chosen, self.options.unit, self._stated_unit(), self.findings)
        unit, evidence, quotes = self.meaning
        quoted = ~np.isnan(panel.values).all(axis=0)
        self.findings.leave_out(
            "dates without a quote", panel.days[panel.wanted & ~quoted].astype(str).tolist()
        )
        if quoted.any() and not (quoted & panel.wanted).any():
            raise RateFileError(
                self.findings.period.lacking("the quotes", *panel.days[quoted][[0, -1]].tolist())
            )
        quoted &= panel.wanted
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
