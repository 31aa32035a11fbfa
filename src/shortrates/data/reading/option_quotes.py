"""One day's quotes of swaptions and caps: a matrix of expiries by tenors, or a list with a row for each option."""

import re
import warnings
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data import tenors
from shortrates.data.reading import values
from shortrates.data.reading.cells import Row, Sheet
from shortrates.data.reading.curve_list import cell_quote, cell_years
from shortrates.data.reading.names import listed
from shortrates.data.reading.options import ReadOptions
from shortrates.data.reading.sheets import read_content, read_sheets
from shortrates.errors import RateFileError, RateFileWarning
from shortrates.numerics.checks import choice

#: The words of a list's headings. The first pattern that a heading holds decides.
_HEADINGS = {
    "bid": r"bid", "ask": r"ask|offer", "volatility": r"vols?|volatilit(y|ies)", "price": r"prices?|premium",
    "strike": r"strikes?", "shift": r"shift", "weight": r"weights?", "every": r"every", "kind": r"kind|type|instrument",
    "expiry": r"expiry|expiries|expiration|option (tenor|term)", "tenor": r"tenors?|swap (term|length)",
}  # fmt: skip
_QUOTED = ("volatility", "price", "bid", "ask")
#: For each unit, the range in which the median quote shows it.
_SIZES: dict[str, dict[str, tuple[float, float]]] = {
    "normal": {"decimal": (1e-4, 0.05), "percent": (0.1, 3), "bp": (5, 1000)},
    "black": {"decimal": (0, 2), "percent": (5, 500)},
    "price": {"decimal": (0, 0.1)},
}
_MOST_ROWS = 20_000


def read_option_quotes(
    path: str | PathLike[str], quotes: str = "normal", *, unit: str | None = None, sheet: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:  # fmt: skip
    """Read one day's swaption and cap quotes from a text file or a workbook, for `calibrate_to_options`.

    A matrix has the swaps' tenors in its first row and the expiries in its first column, as years or as labels
    such as 6m. A list has the headings expiry, tenor and volatility (or price, or bid and ask), and may have
    kind, strike, shift, every and weight. Empty cells are missing quotes.

    Parameters
    ----------
    path : str or path
        The file.
    quotes : {"normal", "black", "price"}, default "normal"
        What the quotes are. Their usual size depends on it, and so does the unit that is detected.
    unit : {"percent", "decimal", "bp"}, optional
        The unit of the quotes. By default it is the one that the file's title or headings state, or else the
        one in which the quotes have a usual size.
    sheet, encoding : str, optional
        As in `read_curves`.

    Returns
    -------
    pandas.DataFrame
        The matrix or the list, with quotes and strikes as decimals and times in years. ``attrs["notes"]``
        says which unit was taken, and why.

    Raises
    ------
    RateFileError
        If the layout, a cell or the unit is unclear. The message names the line and the remedy.

    Examples
    --------
    >>> import shortrates as sr
    >>> volatilities = sr.read_option_quotes("swaptions.csv")
    >>> volatilities.shape, volatilities.attrs["notes"]
    ((6, 5), ['quotes in bp, since the file says so'])
    """
    choice("quotes", quotes, tuple(_SIZES))
    options = ReadOptions(unit=unit, sheet=sheet, encoding=encoding)
    try:
        above, heading, body = _table(read_sheets(read_content(Path(path)), options))
        names = [_meaning(cell) for cell in heading.cells]
        is_list = {"expiry", "tenor"} <= set(names) and not _is_matrix_heading(heading)
        table, cells, stated = _list(heading, names, body) if is_list else _matrix(heading, body)
        context = " ".join([*(" ".join(row.cells) for row in above), stated])
        _check_kind(context, quotes)
        chosen, reason = _unit(cells, quotes, unit, values.stated_unit(context))
    except RateFileError as error:
        raise RateFileError(f"{path}: {error}") from None
    for name, column in cells.items():
        table[name] = [number / values.UNITS["percent" if "%" in text else chosen] for number, text in column]
    table.attrs["notes"] = [f"quotes in {chosen}, since {reason}"]
    if unused := [
        cell for cell, name in zip(heading.cells, names, strict=True) if is_list and cell and not name
    ]:
        strikes = "" if "strike" in names else "; with no column 'strike', every option is at the money"
        warnings.warn(
            f"{path}: left out the columns {listed(unused)}{strikes}", RateFileWarning, stacklevel=2
        )
    return table if is_list else table.rename_axis(columns="tenor")


#: By column, each quote's number (NaN if it is missing) and text.
Cells = dict[Any, list[tuple[float, str]]]


def _meaning(heading: str) -> str | None:
    text = heading.lower().replace("_", " ")
    return next((name for name, words in _HEADINGS.items() if re.search(rf"\b({words})\b", text)), None)


def _is_time(text: str) -> bool:
    return values.parse(text) is not None or tenors.named_tenor(text) is not None


def _is_matrix_heading(row: Row) -> bool:
    first, *others = [cell for cell in row.cells if cell] or [""]
    return all(map(_is_time, others)) and bool(others or (not row[0] and _is_time(first)))


def _table(sheets: dict[str, Sheet]) -> tuple[list[Row], Row, list[Row]]:
    """The rows above the heading, the heading and the rows below, of the one sheet that has such a table."""
    found = {}
    for title, sheet in sheets.items():
        if len(sheet.shown) > _MOST_ROWS:
            raise RateFileError(f"it has over {_MOST_ROWS:,} rows; keep one day's quotes")
        rows = [row for row in (sheet.row(int(index)) for index in sheet.shown) if any(row.cells)]
        for number, row in enumerate(rows[:-1]):
            below = rows[number + 1]
            # A title may end in a number too, as in "Shift, 2", but no row that starts with an expiry follows it.
            heads_matrix = _is_matrix_heading(row) and _is_time(next(filter(None, below.cells)))
            if heads_matrix or ({"expiry", "tenor"} <= set(map(_meaning, row.cells)) and any(row.cells[1:])):
                found[title] = rows[:number], row, _without_footnotes(rows[number + 1 :])
                break
    if len(found) > 1:
        raise RateFileError(
            f"the sheets {listed(list(found))} all hold quotes; choose one with the option sheet"
        )
    if not any(body for *_, body in found.values()):
        raise RateFileError(
            "found no option quotes; write a matrix with the tenors in its first row and the expiries in its first "
            "column, or a list with the headings expiry, tenor and volatility"
        )
    return next(iter(found.values()))


def _without_footnotes(rows: list[Row]) -> list[Row]:
    """Comments, and text after the last row that starts or holds a number."""
    rows = [row for row in rows if not row[0].startswith("#")]
    while rows and not any(len(cell) < 12 and _is_time(cell) for cell in rows[-1].cells):
        rows.pop()
    return rows


def _numbers(body: Sequence[Row], column: int) -> list[tuple[float, str]]:
    found = []
    for row in body:
        number = np.nan if values.is_missing(row[column]) else values.parse(row[column])
        if number is None:
            raise RateFileError(
                f"{row.place} has {row[column]!r}, which is no number; correct it, or leave it empty"
            )
        found.append((number, row[column]))
    return found


def _years(row: Row, column: int, heading: str) -> float:
    unit = next((unit for unit in tenors.UNITS if unit in heading.lower()), "years")
    return cell_years(row.place, row[column], unit)


def _require_headings(heading: Row, body: Sequence[Row], first: int) -> None:
    for row in body:
        if any(cell and not heading[column] for column, cell in enumerate(row.cells) if column >= first):
            raise RateFileError(
                f"{row.place} has a cell without a heading; add one, or with decimal commas separate by semicolons"
            )


def _matrix(heading: Row, body: list[Row]) -> tuple[pd.DataFrame, Cells, str]:
    first = min(next(column for column, cell in enumerate(row.cells) if cell) for row in body)
    corner = heading[first]
    if _is_time(corner) and not _meaning(corner):
        raise RateFileError(
            f"{heading.place} must hold the tenors, but starts with {corner!r}; "
            "add a row of tenors, with 'expiry' in its first cell"
        )
    if re.match(r"(swap|tenor)", corner, re.IGNORECASE) and not re.match("swaption", corner, re.IGNORECASE):
        raise RateFileError(
            f"its first column is headed {corner!r}, but must hold the expiries; "
            "transpose the matrix, or head that column 'expiry'"
        )
    _require_headings(heading, body, first + 1)
    columns = [column for column, cell in enumerate(heading.cells) if cell and column > first]
    cells = {_years(heading, column, ""): _numbers(body, column) for column in columns}
    if len(cells) < len(columns):
        raise RateFileError(f"{heading.place} has a tenor twice; keep one column for each")
    expiries = pd.Index([_years(row, first, corner) for row in body], name="expiry")
    return pd.DataFrame(index=expiries), cells, " ".join(heading.cells)


def _list(heading: Row, names: list[str | None], body: list[Row]) -> tuple[pd.DataFrame, Cells, str]:
    _require_headings(heading, body, min(column for column, name in enumerate(names) if name))
    terms: dict[str, Any] = {}
    cells: Cells = {}
    for column, (name, title) in enumerate(zip(names, heading.cells, strict=True)):
        if name and names.count(name) > 1:
            twice = [cell for cell, other in zip(heading.cells, names, strict=True) if other == name]
            raise RateFileError(f"the columns {listed(twice)} all stand for the {name}; keep one")
        if name == "strike" and re.search("offset|spread|relative|moneyness", title.lower()):
            raise RateFileError(
                f"the column {title!r} seems relative to the forward rate; give the strikes themselves"
            )
        if name in _QUOTED:
            cells[name] = _numbers(body, column)
        elif name:
            terms[name] = [_term(name, row, column, title) for row in body]
    if not cells:
        raise RateFileError(
            f"it has the columns {listed(heading.cells)}; head the quotes 'volatility' or 'price'"
        )
    return pd.DataFrame(terms), cells, " ".join(heading.cells[names.index(name)] for name in cells)


def _term(name: str, row: Row, column: int, title: str) -> Any:
    text = row[column]
    if name not in ("expiry", "tenor") and (values.is_missing(text) or text.lower() == "atm"):
        return np.nan
    if name in ("strike", "shift"):
        remedy = f"write it with a % sign, or head the column '{name} (%)'"
        return cell_quote(row.place, text, values.stated_unit(title), remedy)
    if name == "weight":
        return _numbers([row], column)[0][0]
    return text.lower() if name == "kind" else _years(row, column, title)


def _check_kind(context: str, quotes: str) -> None:
    """Size cannot tell a Black volatility of 20% from a normal one of 20 bp, but the file's words may."""
    patterns = {"normal": r"(?<!log[ -])\bnormal|bachelier", "black": r"\bblack|log[ -]?normal"}
    said = [kind for kind, words in patterns.items() if re.search(words, context.lower().replace("_", " "))]
    if len(said) == 1 and quotes not in (said[0], "price"):
        raise RateFileError(f'the file says that its volatilities are {said[0]}; use quotes="{said[0]}"')


def _unit(cells: Cells, quotes: str, given: str | None, stated: str | None) -> tuple[str, str]:
    """The unit of the quotes without a % sign, and the reason."""
    present = [pair for column in cells.values() for pair in column if not np.isnan(pair[0])]
    if not present:
        raise RateFileError("every quote is missing; check the file")
    bare = [abs(number) for number, text in present if "%" not in text]
    if not bare:
        return "percent", "each has a % sign"
    if given or stated:
        return str(given or stated), "the option unit says so" if given else "the file says so"
    median = float(np.median(bare))
    for unit, (low, high) in _SIZES[quotes].items():
        if low <= median <= high:
            return unit, f"their median is {median:g}"
    raise RateFileError(
        f"the size of the quotes (median {median:g}) does not show their unit; "
        f"set the option unit to one of {', '.join(values.UNITS)}"
    )
