"""How the reader understands a file, and why."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from shortrates.data.reader import Reading
from shortrates.data.reading.maturities import NoTenorError
from shortrates.data.reading.names import some
from shortrates.data.reading.options import ReadOptions
from shortrates.data.reading.sheets import naming, read_content
from shortrates.data.tenors import tenor_label

_KINDS = {
    "par": "par yields of coupon bonds, as the headings say",
    "discount_factors": "discount factors, not rates",
}


@dataclass(frozen=True)
class Inspection:
    """Print it for a report. ``data`` is what `read_curves` gives, or `read_table` if there is no tenor."""

    data: pd.DataFrame
    #: What was found, with its reason, for each of "file", "dates", "unit" and perhaps "quotes" and "maturities".
    findings: dict[str, str]
    #: A row for each column of ``data``: its heading, maturity, reason, and its quotes' number, dates and range.
    series: pd.DataFrame
    #: By reason.
    left_out: dict[str, list[str]]
    warnings: list[str]

    def __str__(self) -> str:
        lines = [f"{name.capitalize() + ':':<12}{finding}" for name, finding in self.findings.items()]
        shown = self.series.dropna(axis=1, how="all")
        if "years" in shown:
            labels = [tenor_label(years) for years in shown["years"]]
            shown = shown.assign(years=shown["years"].map("{:.4g}".format))
            shown.insert(1, "maturity", [label if len(label) < 8 else "" for label in labels])
        lines += ["", shown.to_string(index=False, max_colwidth=60, float_format="{:.6g}".format), ""]
        lines += [f"Left out:   {some(items)} ({reason})" for reason, items in self.left_out.items()]
        lines += ["Left out:   nothing"] * (not self.left_out)
        return "\n".join(
            lines
            + [f"Warning:    {warning}" for warning in self.warnings if not warning.startswith("left out ")]
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain values, fit for JSON."""
        return {
            "unit": self.data.attrs["unit"],
            "quotes": self.data.attrs.get("quotes"),
            "findings": self.findings,
            "series": self.series.astype(object).where(self.series.notna(), None).to_dict("records"),
            "left_out": self.left_out,
            "warnings": self.warnings,
        }


def inspect_file(path: str | PathLike[str], **options: Any) -> Inspection:
    """Report how a file of rates is read, so that you can check it before you fit a model.

    The report gives the dates, maturities and unit with the evidence for each, the rows and columns that
    were left out, and any quote that looks wrong. A file that `read_curves` refuses is refused here too,
    except that one without maturities is read as `read_table` reads it.

    Parameters
    ----------
    path : str or path
        A text file (CSV or similar), an Excel workbook (xlsx or xls), or a Parquet or Stata file.
    **options
        The options of `read_curves`.

    Returns
    -------
    Inspection
        Print it to see the report. ``data`` holds the rates as decimals, ``series`` a row that describes
        each column, ``findings`` the evidence, ``left_out`` what was omitted and ``warnings`` what to
        check. ``to_dict()`` gives the report as plain values for JSON.

    Examples
    --------
    >>> import shortrates as sr
    >>> report = sr.inspect_file("curves.csv")
    >>> report.series["heading"].tolist(), report.warnings
    (['1w', '1m', '3m', '6m', '1y', '2y', '3y'], [])
    """
    settled, no_tenor = ReadOptions(**options), None
    with naming(path):
        reading = Reading(read_content(Path(path)), settled)
        try:
            data = reading.frame("curves")
        except NoTenorError as error:
            data, no_tenor = reading.frame("table"), str(error)
    unit, evidence, quotes = reading.meaning
    findings = {
        "file": f"{path}, {reading.sheet.description}",
        "dates": _dates(reading, data.index),
        "unit": f"{unit}: {evidence}",
        "quotes": _KINDS.get(quotes or ""),
        "maturities": no_tenor,
    }
    return Inspection(
        data,
        {name: finding for name, finding in findings.items() if finding},
        _series(reading, data, are_curves=no_tenor is None),
        reading.findings.left_out,
        data.attrs["notes"][1:],
    )


def _dates(reading: Reading, dates: pd.Index) -> str:
    first, last = reading.blocks[0], reading.blocks[-1]
    heading = first.headings.header[first.headings.date_column]
    place = f"{first.place(0)} to {last.place(-1)}" + (f", under {heading!r}" if heading else "")
    whole = reading.options.start is None and reading.options.end is None
    span = f"{len(dates):,} from {dates[0]:%Y-%m-%d} to {dates[-1]:%Y-%m-%d}"
    return f"{span}, {'in' if whole else 'out of'} {place}; {reading.speller.reason}"


def _series(reading: Reading, data: pd.DataFrame, *, are_curves: bool) -> pd.DataFrame:
    chosen = {choice.key: choice for choice in reversed(reading.chosen)}
    is_rate = data.attrs.get("quotes") != "discount_factors"
    scale, unit = (100, " (%)") if is_rate else (1, "")
    rows = []
    for key, column in data.items():
        quotes = scale * column.dropna()
        days = quotes.index[[0, -1]].strftime("%Y-%m-%d") if len(quotes) else (None, None)
        rows.append(
            {
                "heading": chosen[key].quotes.label,
                "years": key if are_curves else None,
                "reason": chosen[key].reason or None,
                "quotes": len(quotes),
                "first": days[0],
                "last": days[1],
                f"lowest{unit}": round(quotes.min(), 12),
                f"highest{unit}": round(quotes.max(), 12),
            }
        )
    return pd.DataFrame(rows)
