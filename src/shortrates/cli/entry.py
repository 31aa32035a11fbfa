"""The commands that take a domestic and a European file, before euro entry."""

import json
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_input import quotes_option
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.model_input import open_fit
from shortrates.cli.options import FILE, Reader, grouped, output_options, reader_options
from shortrates.cli.output import Output, remark
from shortrates.data.quotes.choices import QUOTE_CONVENTIONS
from shortrates.estimation.entry.choices import FORMS


def records(table: Any) -> list[dict[str, Any]]:
    """A DataFrame's rows as plain JSON values."""
    return json.loads(table.to_json(orient="records", date_format="iso", double_precision=15))


def _source(text: str) -> tuple[Path, str | None]:
    """FILE, or FILE:NAME for one of its series."""
    path, colon, name = text.rpartition(":")
    return (Path(path), name) if colon and Path(path).is_file() else (Path(text), None)


def _read(reader: Reader, source: str, quotes: str, *, panels: bool) -> Any:
    """A Series, or with ``panels`` the curves of a file that has several maturities."""
    from shortrates.data.periods import period
    from shortrates.data.reading.names import listed, matching

    path, name = _source(source)
    if name is None and panels and quotes == "discount_factors":
        return reader.curves(path, quotes)
    table = sr.read_table(path, **reader.options)
    if name is None and panels and table.shape[1] > 1:
        try:
            return reader.curves(path)
        except sr.RateFileError as error:
            raise sr.RateFileError(f"{error}. To take one series of the file, write {path}:NAME") from None
    chosen = list(table) if name is None else matching(list(table), name)
    if len(chosen) != 1:
        raise ValueError(f"{path} holds the series {listed(list(table))}; name one as {path}:NAME")
    series = period(reader.start, reader.end).require(table[chosen[0]].dropna(), f"the quotes in {source}")
    dates = f"{len(series)} dates from {series.index[0]:%Y-%m-%d} to {series.index[-1]:%Y-%m-%d}"
    remark("note", f"{source}: {dates}, {table.attrs['notes'][0]}")
    return series


def _beside(reader: Reader, domestic: str, source: str) -> Reader:
    """The options that pick from DOMESTIC hold for another series of the same file too."""
    paths = [_source(each)[0].resolve() for each in (domestic, source)]
    return reader if paths[0] == paths[1] else reader.for_other_files()


def _read_european(
    reader: Reader, domestic: str, european: str, where: tuple[str, ...], quotes: str, *, panels: bool
) -> Any:
    other = _beside(reader, domestic, european)
    if where:
        other = replace(other, options=other.options | {"where": arguments.assignments(where)})
    try:
        return _read(other, european, quotes, panels=panels)
    except sr.RateFileError as error:
        if other is reader or not re.search(r"(option |--)where", str(error)):
            raise
        raise sr.RateFileError(f"{error}. For EUROPEAN that option is --european-where") from None


_european_where = click.option(
    "--european-where", multiple=True, metavar="COLUMN=TEXT", help="As --where, which is for DOMESTIC's file."
)


def _sampling(
    maturity: str | None, averaged: bool, step: str | None, fixed: tuple[str, ...]
) -> dict[str, Any]:
    return {
        "maturity": 0.0 if maturity is None else arguments.years("--maturity", maturity),
        "averaged": averaged,
        "step": None if step is None else arguments.years("--step", step),
        "fixed": {name: arguments.number(name, text) for name, text in arguments.assignments(fixed).items()},
    }


_fit_options = grouped(
    "options",
    _sampling,
    maturity=click.option("--maturity", help="Of two series, such as 3m.  [default: they are short rates]"),
    averaged=click.option(
        "--averaged", is_flag=True, help="The series are means over their months or weeks."
    ),
    step=click.option("--step", help="Between dates, in years or as a tenor.  [default: from the dates]"),
    fixed=click.option(
        "--fix", "fixed", multiple=True, metavar="NAME=VALUE", help="Hold a parameter. Repeatable."
    ),
)


@click.command("fit-euro-entry")
@click.argument("domestic")
@click.argument("european")
@click.option("--entry", required=True, metavar="DATE", help="The first day with the euro: 2009-01-01.")
@click.option("--factors", type=int, help="Of the European model, for curves.  [default: as many as pay]")
@_european_where
@_fit_options
@quotes_option
@save_option
@output_options
@reader_options
def fit_euro_entry(
    domestic: str, european: str, entry: str, factors: int | None, options: dict[str, Any], quotes: str,
    european_where: tuple[str, ...], save: Path | None, output: Output, reader: Reader,
) -> None:  # fmt: skip
    """Fit a spread that closes on the day of euro entry.

    DOMESTIC and EUROPEAN are two files of curves, or two series. FILE:NAME takes one series of a file.

    \b
    Examples:
      shortrates fit-euro-entry domestic.csv:3m curves.csv:3m --entry 2024-01-01 --maturity 3m --plot fit.png
      shortrates fit-euro-entry domestic.csv curves.csv --entry 2024-01-01 --factors 1 --save entry.json
    """
    output.check_spares([_source(domestic)[0], _source(european)[0]], save)
    home = _read(reader, domestic, quotes, panels=True)
    abroad = _read_european(reader, domestic, european, european_where, quotes, panels=True)
    finish(
        lambda: sr.fit_euro_entry(home, abroad, entry, quotes=quotes, factors=factors, **options),
        output,
        save,
    )


@click.command("fit-convergence-series")
@click.argument("domestic")
@click.argument("european")
@click.option("--form", type=click.Choice(list(FORMS)), default="vasicek", show_default=True)
@click.option("--entry", metavar="DATE", help="Leave out the dates from this one on.")
@click.option(
    "--long-yields", nargs=2, metavar="DOMESTIC EUROPEAN", help="Two more series, for the prices of risk."
)
@click.option("--long-maturity", default="10y", show_default=True)
@click.option(
    "--long-quotes",
    type=click.Choice(QUOTE_CONVENTIONS),
    default="par_annual",
    show_default=True,
    metavar="CONVENTION",
)
@click.option("--seed", type=click.IntRange(0), default=0, show_default=True, help="For the test of a = 0.")
@_european_where
@_fit_options
@quotes_option
@save_option
@output_options
@reader_options
def fit_convergence_series(
    domestic: str, european: str, long_yields: tuple[str, str] | None, long_maturity: str, options: dict[str, Any],
    european_where: tuple[str, ...], save: Path | None, output: Output, reader: Reader, **choices: Any,
) -> None:  # fmt: skip
    """Fit the convergence model to two rates over time, and test a = 0.

    The vasicek form is Corzo and Schwartz's. FILE:NAME takes one series of a file.

    \b
    Example:
      shortrates fit-convergence-series domestic.csv:3m curves.csv:3m --maturity 3m --form cir
    """
    sources = [domestic, european, *(long_yields or ())]
    output.check_spares([_source(source)[0] for source in sources], save)
    home = _read(reader, domestic, "", panels=False)
    abroad = _read_european(reader, domestic, european, european_where, "", panels=False)
    longer = [_read(_beside(reader, domestic, each), each, "", panels=False) for each in long_yields or ()]
    options |= {
        "long_yields": longer or None,
        "long_maturity": arguments.years("--long-maturity", long_maturity),
    }
    finish(lambda: sr.fit_convergence_series(home, abroad, **options, **choices), output, save)


@click.command("implied-entry")
@click.argument("domestic", type=FILE)
@click.argument("european", type=FILE)
@click.option("--model", type=FILE, help="A saved fit of fit-euro-entry, for the speed and volatility.")
@click.option("--speed", type=float, help="Of the spread's pull to zero.  [default: 1]")
@click.option("--sigma", help="The spread's volatility.  [default: 0]")
@click.option("--dates", help="Give the probabilities of these: 2027-01-01,2029-01-01,never.")
@quotes_option
@output_options
@reader_options
def implied_entry(
    domestic: Path, european: Path, model: Path | None, speed: float | None, sigma: str | None, dates: str | None,
    quotes: str, output: Output, reader: Reader,
) -> None:  # fmt: skip
    """The date of euro entry that two yield curves imply.

    It takes the last day that both files have. --end chooses an earlier one.

    \b
    Example:
      shortrates implied-entry domestic.csv curves.csv --end 2021-01-29 --plot gaps.png
    """
    from shortrates.estimation.entry.observations import common_dates

    output.check_spares([domestic, european, model])
    home, abroad = reader.curves(domestic, quotes), reader.for_other_files().curves(european, quotes)
    day = common_dates(home.index, abroad.index)[-1]
    remark("note", f"the curves are those of {day:%Y-%m-%d}")
    fitted: Any = open_fit(model).model if model else None
    found = sr.implied_entry(
        home.loc[day], abroad.loc[day], fitted,
        speed=speed, sigma=None if sigma is None else arguments.number("--sigma", sigma), quotes=quotes,
        dates=None if dates is None else [_date(text.strip()) for text in dates.split(",")],
    )  # fmt: skip
    table = found.table()
    rows = records(table.replace(float("inf"), "never"))
    output.emit(
        repr(found),
        table,
        lambda: {"rows": rows, "warnings": found.warnings, "notes": found.notes},
        found.plot,
    )


def _date(text: str) -> float | str:
    """Years or a tenor as a number. A calendar date and "never" stay text."""
    return text if text[:4].isdecimal() or text.lower() == "never" else arguments.years("--dates", text)
