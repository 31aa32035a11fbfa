"""Options that several commands share. Each group reaches its command as one object."""

import functools
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli.output import Output, remark

Command = Callable[..., None]
FILE = click.Path(dir_okay=False, path_type=Path)


def grouped(name: str, build: Callable[..., Any], **options: Any) -> Callable[[Command], Command]:
    """Add the options, and pass the command ``name=build(their values)``."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def bundled(**values: Any) -> None:
            group = build(**{key: values.pop(key) for key in options})
            command(**values, **{name: group})

        return functools.reduce(lambda inner, option: option(inner), reversed(options.values()), bundled)

    return decorate


def _ending_in(*suffixes: str) -> Callable[[click.Context, click.Parameter, Path | None], Path | None]:
    def check(_: click.Context, __: click.Parameter, path: Path | None) -> Path | None:
        if path is not None and path.suffix.lower() not in suffixes:
            raise click.BadParameter(f"{path} must end in {' or '.join(suffixes)}.")
        return path

    return check


def output_options_for(*suffixes: str) -> Callable[[Command], Command]:
    return grouped(
        "output",
        Output,
        as_json=click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table."),
        as_csv=click.option("--csv", "as_csv", is_flag=True, help="Print CSV instead of a table."),
        output=click.option(
            "-o",
            "--output",
            type=FILE,
            callback=_ending_in(*suffixes),
            help=f"Write a {' or '.join(suffixes)} file too.",
        ),
        plot=click.option(
            "--plot",
            type=FILE,
            callback=_ending_in(".png", ".pdf", ".svg"),
            help="Draw a .png, .pdf or .svg file.",
        ),
    )


output_options = output_options_for(".csv", ".json")
start_option = click.option(
    "--start", metavar="DATE", help="The first day, month or year: 2008-06-30, 2008-06, 2008."
)
end_option = click.option("--end", metavar="DATE", help="The last one, included.")


@dataclass(frozen=True)
class Reader:
    """Reads a command's files, and says what it took each to hold."""

    options: dict[str, Any]
    start: str | None
    end: str | None

    def curves(self, path: Path, quotes: str | None = None) -> Any:
        """``quotes`` is the command's convention. Discount factors are taken as they stand."""
        unit = {"unit": "decimal"} if quotes == "discount_factors" else {}
        curves = sr.read_curves(path, **(unit | self.options))
        implied = unit and "unit" not in self.options
        return self._reported(path, curves, "read as discount factors" if implied else None)

    def series(self, path: Path) -> Any:
        return self._reported(path, sr.read_series(path, **self.options))

    def for_other_files(self) -> "Reader":
        """Without the options that pick from the main file."""
        picking = ("column", "label", "sheet", "where", "maturities")
        options = {key: value for key, value in self.options.items() if key not in picking}
        return Reader(options, self.start, self.end)

    def companion(self, path: Path, name: str | None) -> Any:
        """A short rate beside the main file."""
        from shortrates.data.reading.names import listed, matching

        table = sr.read_table(path, **self.for_other_files().options)
        chosen = list(table) if name is None else matching(list(table), name)
        if len(chosen) != 1:
            raise ValueError(f"{path} holds the series {listed(list(table))}; name one as {path}:NAME")
        return self._reported(path, table[chosen[0]].dropna())

    def _reported(self, path: Path, data: Any, evidence: str | None = None) -> Any:
        from shortrates.data.periods import period

        evidence = evidence or data.attrs["notes"][0]
        data = period(self.start, self.end).require(data, f"the quotes in {path}")
        dates = f"{len(data)} dates from {data.index[0]:%Y-%m-%d} to {data.index[-1]:%Y-%m-%d}"
        remark("note", f"{path}: {dates}, {evidence}")
        return data


def _reader(column_map: Any, start: str | None = None, end: str | None = None, **options: Any) -> Reader:
    options["maturities"] = column_map
    return Reader({key: value for key, value in options.items() if value is not None}, start, end)


def _row_filter(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, list[str]] | None:
    where: dict[str, list[str]] = {}
    for condition in given:
        name, equals, text = condition.partition("=")
        if not (name and equals):
            raise click.BadParameter(f"write {condition!r} as COLUMN=TEXT, such as FREQUENCY=M.")
        where.setdefault(name, []).append(text)
    return where or None


def _column_map(
    _: click.Context, __: click.Parameter, given: tuple[str, ...]
) -> dict[str, str | None] | None:
    mapped: dict[str, str | None] = {}
    # A heading may hold commas, so a comma separates two pairs only where it follows a tenor.
    for pair in (part for text in given for part in re.sub(r"(=[\w./]+),(?=.*=)", "\\1\0", text).split("\0")):
        name, _equals, tenor = pair.rpartition("=")
        if not (name and tenor) or name in mapped:
            raise click.BadParameter(
                f"write {pair!r} as COLUMN=TENOR, such as short=3m, and each column once."
            )
        mapped[name] = None if tenor.lower() == "none" else tenor
    return mapped or None


_FILE_OPTIONS = dict(  # noqa: C408
    unit=click.option(
        "--unit", type=click.Choice(["percent", "decimal", "bp"]), help="Of the quotes, if unclear."
    ),
    dayfirst=click.option(
        "--dayfirst/--monthfirst", default=None, help="How to read 01/02/2008, if unclear."
    ),
    date_format=click.option("--date-format", help="For unusual dates, such as %y-%m-%d."),
    date_column=click.option("--date-column", help="The column of dates, if there are several."),
    column=click.option("--column", help="The column of quotes, if there are several."),
    label=click.option("--label", help="The series to take; * stands for any text."),
    tenor_unit=click.option(
        "--tenor-unit",
        type=click.Choice(["days", "weeks", "months", "years"]),
        help="Of tenors that are bare numbers.",
    ),
    duplicates=click.option(
        "--duplicates",
        type=click.Choice(["error", "first", "last"]),
        help="Which of two conflicting quotes to keep.",
    ),
    sheet=click.option("--sheet", help="Of a workbook."),
    encoding=click.option("--encoding", help="Of a text file, such as cp1250."),
    where=click.option(
        "--where",
        multiple=True,
        metavar="COLUMN=TEXT",
        callback=_row_filter,
        help="Keep only such rows, as in FREQUENCY=M; may be repeated.",
    ),
    column_map=click.option(
        "--map",
        "column_map",
        multiple=True,
        metavar="COLUMN=TENOR",
        callback=_column_map,
        help="Give a column its maturity, as in short=3m, or leave it out with short=none; may be repeated.",
    ),
)
file_options = grouped("reader", _reader, **_FILE_OPTIONS)
reader_options = grouped("reader", _reader, start=start_option, end=end_option, **_FILE_OPTIONS)
