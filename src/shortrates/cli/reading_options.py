"""The options that say how to read a file: one list, for a command's first file and for each further one."""

import re
from collections.abc import Callable
from typing import Any

import click

from shortrates.cli.options import PERIOD, Command, grouped
from shortrates.cli.reader import Reader, Twins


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


#: By flag, the arguments of `click.option`.
_HOW: dict[str, dict[str, Any]] = {
    "--unit": {
        "type": click.Choice(["percent", "decimal", "bp"]),
        "help": "The unit of the quotes in the file: whether 3.5% is written as 3.5, 0.035 or 350.  [default: detected]",
    },
    "--dayfirst/--monthfirst": {
        "default": None,
        "help": "Read 01/02/2008 as 1 February, or as 2 January.  [default: detected]",
    },
    "--date-format": {"help": "The format of unusual dates, in strptime codes such as %y-%m-%d."},
    "--date-column": {"help": "The heading of the column of dates, if several columns hold dates."},
    "--column": {"help": "The heading of the column of quotes to read, if there are several."},
    "--label": {
        "help": "The name of the series to keep, such as ask in a file of bid and ask quotes. A * matches any text."
    },
    "--tenor-unit": {
        "type": click.Choice(["days", "weeks", "months", "years"]),
        "help": "The unit of maturities that the file gives as plain numbers, such as 3, 6, 12.",
    },
    "--duplicates": {
        "type": click.Choice(["error", "first", "last"]),
        "help": "Which quote to keep if a series has two different ones on a date.  [default: error]",
    },
    "--sheet": {"help": "The name of the sheet to read from an Excel workbook."},
    "--rows": {
        "metavar": "FIRST-LAST",
        "help": "The lines to read, such as 83-94, if the file has several tables.",
    },
    "--encoding": {
        "help": "The encoding of a text file, such as cp1250, if accented letters come out wrong."
    },
    "--where": {
        "multiple": True,
        "metavar": "COLUMN=TEXT",
        "callback": _row_filter,
        "help": "Keep only the rows that have this text in this column, as in FREQUENCY=M. May be repeated.",
    },
    "--map": {
        "multiple": True,
        "metavar": "COLUMN=TENOR",
        "callback": _column_map,
        "help": "Give a column its maturity, as in short=3m, or leave it out with short=none. May be repeated.",
    },
}
_ALL = {**PERIOD, **_HOW}


def _key(flag: str) -> str:
    return flag.partition("/")[0].removeprefix("--").replace("-", "_")


def _given(values: dict[str, Any]) -> dict[str, Any]:
    """Under the library's names."""
    return {
        "maturities" if key == "map" else key: value for key, value in values.items() if value is not None
    }


reader_options = grouped(
    "reader",
    lambda **values: Reader({}).updated(_given(values)),
    **{_key(flag): click.option(flag, **settings) for flag, settings in _ALL.items()},
)


def twin_options(prefix: str, file: str, *, listed: bool = True) -> Callable[[Command], Command]:
    """Add --PREFIX-column and so on for ``file``, and pass the command their values as ``PREFIX_options``.

    Options that are not ``listed`` stay out of --help, where the command's own text must mention them.
    """
    start = _key(f"{prefix}-")
    options = {
        start + _key(flag): click.option(
            flag.replace("--", f"--{prefix}-"),
            **(settings | {"help": f"As {flag}, for {file}.", "hidden": not listed}),
        )
        for flag, settings in _ALL.items()
    }

    def twins(**values: Any) -> Twins:
        return Twins(prefix, _given({key.removeprefix(start): value for key, value in values.items()}))

    return grouped(f"{start}options", twins, **options)
