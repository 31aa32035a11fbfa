"""Dates that are split over columns of years, months or quarters, and days."""

import re

import numpy as np

from shortrates.data.reading.cells import Cells, Column, Row

_MONTH = re.compile(r"month|mon|mo|mm|period|monat|mois|mes|mese|maand", re.IGNORECASE)
_QUARTER = re.compile(r"quarter|qtr|quartal|trimestre", re.IGNORECASE)
_DAY = re.compile(r"day|dd|tag|jour|d[ií]a|giorno|dag", re.IGNORECASE)


def later_parts(header: Row, width: int) -> list[int]:
    """The columns that complete a column of years: the month and perhaps the day, or else the quarter."""
    month, day, quarter = (
        [j for j in range(width) if name.fullmatch(header[j])][:1] for name in (_MONTH, _DAY, _QUARTER)
    )
    return month + day if month else quarter


def joined(header: Row, cells: list[Cells], year: int, parts: list[int]) -> Cells:
    """Each row's date as one text. A year that is written once holds for the rows under it."""
    years, *later = (
        np.array(texts, object)[codes] for codes, texts in (Column(cells[j]).labels for j in (year, *parts))
    )
    last_written = np.maximum.accumulate(np.where(years != "", np.arange(len(years)), 0))
    dates = np.where(later[0] != "", years[last_written], years)
    for j, texts in zip(parts, later, strict=True):
        if _QUARTER.fullmatch(header[j]):
            texts = np.array([f"Q{text}" if text.isdigit() else text for text in texts], object)
        dates = np.where(texts != "", dates + "-" + texts, dates)
    return dates
