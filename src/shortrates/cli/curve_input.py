"""One day's curve, from a file of dated curves or from a list of maturities and yields."""

import re
from pathlib import Path
from typing import Any

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.options import Reader
from shortrates.cli.output import remark

_LIST_HEADING = re.compile(
    rb'(?:\xef\xbb\xbf)?"?(?:maturity|tenor|term|tau|years)\w*"? *([,;\t])', re.IGNORECASE
)
_PER_ONE = {"percent": 100, "decimal": 1, "bp": 10_000}
#: A bare number beyond this is more likely percent than a decimal.
_LARGEST_DECIMAL = 0.15


def one_curve(path: Path, reader: Reader, quotes: str) -> Any:
    """Continuous zero yields by maturity. Of dated curves, the last."""
    separator = _list_separator(path)
    if separator:
        curve = _listed(path, separator, reader.options, quotes)
    else:
        curve = reader.curves(path, quotes).dropna(how="all").iloc[-1]
        remark("note", f"this takes the curve of {curve.name:%Y-%m-%d}; --end chooses an earlier one")
    zero = sr.zero_rates(curve, quotes, name=str(path)).dropna()
    if 0 in zero.index:
        remark("note", "the quote at maturity 0 is left out, since the state gives today's short rate")
    return zero[zero.index > 0]


def _list_separator(path: Path) -> str | None:
    if not path.is_file():
        return None  # the reader says what is wrong
    with path.open("rb") as file:
        heading = file.readline(1000)
    found = _LIST_HEADING.match(heading)
    return found[1].decode() if found and not re.search(rb"date|time|day", heading.lower()) else None


def _listed(path: Path, separator: str, options: dict[str, Any], quotes: str) -> Any:
    import pandas as pd

    table = pd.read_csv(path, sep=separator, dtype=str, encoding=options.get("encoding"), index_col=False)
    table = table.rename(columns=str.strip).apply(lambda cells: cells.str.strip().str.replace(",", "."))
    tenors, *others = table.columns
    column = options.get("column", "yield" if "yield" in others else others[0] if len(others) == 1 else None)
    if column not in others:
        raise ValueError(f"{path} has the columns {', '.join(others)}; choose the quotes with --column")
    table = table[[tenors, column]].dropna(subset=column).fillna("")
    suffix = options.get("tenor_unit", "months" if "month" in tenors.lower() else "")[:1]
    labels = [text + suffix * text[-1:].isdigit() for text in table[tenors]]
    curve = pd.Series(
        [arguments.number(f"a quote in {path}", text) for text in table[column]],
        [arguments.years(f"a maturity in {path}", label) for label in labels],
        float,
    )
    bare = ~table[column].str.endswith("%").to_numpy(bool)
    unit = options.get("unit", "percent" if re.search("%|per ?cent", column.lower()) else None)
    if unit is None and quotes != "discount_factors" and (curve[bare].abs() > _LARGEST_DECIMAL).any():
        raise ValueError(
            f"the quotes in {path} reach {curve[bare].abs().max():g}; set --unit to percent or decimal"
        )
    if bare.any():
        remark("note", f"{path}: {len(curve)} maturities, read as {unit or 'decimal'}")
    curve[bare] /= _PER_ONE[unit or "decimal"]
    return curve
