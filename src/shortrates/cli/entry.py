"""The commands that take a domestic and a European file, before euro entry."""

import functools
import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_input import (
    convention_option,
    european_file_options,
    in_one_convention,
    quotes_option,
    step_option,
)
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.model_input import models_option, open_fit
from shortrates.cli.options import FILE, Command, fixed_option, grouped, output_options, stacked
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader, Twins, split_source
from shortrates.cli.reading_options import reader_options, twin_options
from shortrates.cli.remarks import remark_on_default
from shortrates.estimation.entry.choices import FORMS, USUAL_VALUES


def records(table: Any) -> list[dict[str, Any]]:
    """A DataFrame's rows as plain JSON values."""
    return json.loads(table.to_json(orient="records", date_format="iso", double_precision=15))


def _read(reader: Reader, source: str, quotes: str | None = None) -> Any:
    """A Series or, given their ``quotes``, the curves of a file that has several maturities."""
    path, name = split_source(source)
    if name is not None or quotes is None:
        return reader.named_series(source)
    if quotes == "discount_factors":
        return reader.curves(path, quotes)
    table = reader.table(path)
    if table.shape[1] == 1:
        return reader.named_series(source, table)
    try:
        return reader.curves(path)
    except sr.RateFileError as error:
        raise sr.RateFileError(f"{error}. To take one series of the file, write {path}:NAME") from None


def _refuse_european_options(quotes: str | None, options: Twins) -> None:
    if quotes or options.given:
        raise click.UsageError(
            "The options --european-... describe a file; give it as the argument EUROPEAN."
        )


def _read_curves(
    domestic: Path, european: Path | None, quotes: str, reader: Reader, european_quotes: str | None,
    european_options: Twins,
) -> tuple[Any, Any, str]:  # fmt: skip
    """Two panels, or the gaps and None, and their convention."""
    home = reader.curves(domestic, quotes)
    if european is None:
        _refuse_european_options(european_quotes, european_options)
        return home, None, quotes
    abroad = reader.beside(european_options).curves(european, european_quotes or quotes)
    return in_one_convention(home, abroad, quotes, european_quotes)


@dataclass(frozen=True)
class _Pair:
    """The domestic and the European rates, with all that was said of how to read them."""

    domestic: str
    #: None if DOMESTIC holds the gaps.
    european: str | None
    quotes: str
    european_quotes: str | None
    reader: Reader
    european_options: Twins

    @property
    def files(self) -> list[Path]:
        return [split_source(source)[0] for source in (self.domestic, self.european) if source]

    def further(self, source: str, twins: Twins) -> Reader:
        """The options that pick from DOMESTIC hold for another series of the same file too."""
        return self.reader.beside(
            twins, same_file=split_source(source)[0].resolve() == self.files[0].resolve()
        )

    def read(self, maturity: float, *, panels: bool) -> tuple[Any, Any, str]:
        """Both rates, and their convention."""
        home = _read(self.reader, self.domestic, self.quotes if panels else None)
        if self.european is None:
            _refuse_european_options(self.european_quotes, self.european_options)
            return home, None, self.quotes
        reader = self.further(self.european, self.european_options)
        abroad = _read(reader, self.european, (self.european_quotes or self.quotes) if panels else None)
        return in_one_convention(home, abroad, self.quotes, self.european_quotes, maturity)


def _sampling(maturity: str | None, averaged: bool, step: str | None, robust: bool) -> dict[str, Any]:
    return {
        "maturity": 0.0 if maturity is None else arguments.years("--maturity", maturity),
        "averaged": averaged,
        "robust": robust,
        "step": None if step is None else arguments.years("--step", step),
    }


def _held(fixed: tuple[str, ...], usual: Mapping[str, float]) -> dict[str, float]:
    """A name without a value is held at its ``usual`` one."""
    if unset := [text for text in fixed if "=" not in text and text not in usual]:
        raise ValueError(
            f"{unset[0]} is to be fixed, but has no value; give one, as in --fixed {unset[0]}=VALUE"
        )
    given = arguments.assignments([text if "=" in text else f"{text}={usual[text]}" for text in fixed])
    return {name: arguments.number(name, text) for name, text in given.items()}


def _pair_options(command: Command, needs_european: bool = True) -> Command:
    """What both fitting commands take. It passes ``pair``, ``options``, ``fixed``, ``save`` and ``output``."""

    @functools.wraps(command)
    def paired(**values: Any) -> None:
        pair = _Pair(*(values.pop(field.name) for field in fields(_Pair)))
        command(pair=pair, **values)

    sampling = grouped(
        "options",
        _sampling,
        maturity=click.option(
            "--maturity", help="The maturity of the two series, such as 3m.  [default: they are short rates]"
        ),
        averaged=click.option(
            "--averaged",
            is_flag=True,
            help="The series are averages over each period, such as monthly means.",
        ),
        robust=click.option(
            "--robust", is_flag=True, help="Leave out runs of spikes, as in a currency crisis."
        ),
        step=step_option,
    )
    return stacked(
        click.argument("domestic"), click.argument("european", required=needs_european), sampling, fixed_option,
        quotes_option, save_option, output_options, reader_options, european_file_options,
    )(paired)  # fmt: skip


@click.command("fit-euro-entry")
@click.option(
    "--entry", required=True, metavar="DATE", help="The first day with the euro, such as 2009-01-01."
)
@click.option(
    "--factors",
    type=int,
    help="With curves, the number of factors of the European model.  [default: chosen from the data]",
)
@functools.partial(_pair_options, needs_european=False)
def fit_euro_entry(
    pair: _Pair, entry: str, factors: int | None, options: dict[str, Any], fixed: tuple[str, ...],
    save: Path | None, output: Output,
) -> None:  # fmt: skip
    """Fit a model in which two rates meet on a known date of euro entry.

    The domestic short rate is the European one plus a spread that is pulled to zero by the entry date (a
    Brownian bridge if speed is 1). DOMESTIC and EUROPEAN are two time series, which give the real-world
    model, or two files of curves, which also give the market price of risk. Write FILE:NAME to take one
    column of a file as a series. Without EUROPEAN, DOMESTIC holds the gaps between the two.

    Given a name without a value, --fixed holds speed at 1, and rho or market_price_of_risk at 0.

    \b
    Examples:
      shortrates fit-euro-entry domestic.csv:3m curves.csv:3m --entry 2024-01-01 --maturity 3m --plot fit.png
      shortrates fit-euro-entry domestic.csv curves.csv --entry 2024-01-01 --factors 1 --save entry.json
    """
    options["fixed"] = _held(fixed, USUAL_VALUES)
    home, abroad, options["quotes"] = pair.read(options["maturity"], panels=True)
    finish(lambda: sr.fit_euro_entry(home, abroad, entry, factors=factors, **options), output, save)


@click.command("fit-entry-odds")
@click.argument("domestic", type=FILE)
@click.argument("european", type=FILE, required=False)
@click.option(
    "--entry",
    required=True,
    multiple=True,
    metavar="DATE",
    help="A candidate date of entry, such as 1999-01-01. Give up to 4, with commas or by repeating the option.",
)
@click.option(
    "--fixed",
    multiple=True,
    metavar="NAME=VALUE",
    help="Hold speed, outside_speed, outside_level or sigma at a value, such as outside_level=3%. Repeatable.",
)
@click.option(
    "--level", type=float, default=0.95, show_default=True, help="The confidence level of the band."
)
@click.option(
    "--factors",
    type=int,
    help="With EUROPEAN, the number of factors of its model.  [default: chosen from the data]",
)
@quotes_option
@save_option
@output_options
@reader_options
@european_file_options
def fit_entry_odds(
    entry: tuple[str, ...], fixed: tuple[str, ...], level: float, factors: int | None, save: Path | None,
    output: Output, **files: Any,
) -> None:  # fmt: skip
    """Estimate the market's probability of euro entry on each date.

    DOMESTIC and EUROPEAN are two histories of yield curves. Without EUROPEAN, DOMESTIC holds the gaps between
    the two. Each date's gaps are fitted by a mixture of entry and of staying out, with a spread that then
    reverts to a level of its own. The longest maturity should reach beyond the entry date.

    The probabilities are risk-neutral, and their band allows for the uncertainty of the parameters.
    --output writes them by date.

    \b
    Example:
      shortrates fit-entry-odds gaps.csv --entry 2024-01-01 --plot odds.png --output odds.csv
    """
    dates, held = [text.strip() for each in entry for text in each.split(",")], _held(fixed, {})
    home, abroad, quotes = _read_curves(**files)
    options: dict[str, Any] = {"fixed": held, "level": level, "quotes": quotes, "factors": factors}
    finish(lambda: sr.fit_entry_odds(home, abroad, entry=dates, **options), output, save)


@click.command("fit-convergence-series")
@click.option(
    "--form",
    type=click.Choice(list(FORMS)),
    default="vasicek",
    show_default=True,
    help="The power gamma in both volatilities: 0 (vasicek), 0.5 (cir) or estimated (ckls).",
)
@click.option("--entry", metavar="DATE", help="The date of euro entry. Data from this date on are left out.")
@click.option(
    "--long-yields",
    nargs=2,
    metavar="DOMESTIC EUROPEAN",
    help="Two series of long-term yields, from which to estimate the market prices of risk.",
)
@click.option("--long-maturity", default="10y", show_default=True, help="The maturity of --long-yields.")
@convention_option("--long-quotes", "par_annual", "The quoting convention of --long-yields.")
@click.option(
    "--seed", type=click.IntRange(0), default=0, show_default=True, help="Seeds the bootstrap test of a = 0."
)
@_pair_options
@twin_options("long", "--long-yields", listed=False)
def fit_convergence_series(
    pair: _Pair, long_yields: tuple[str, str] | None, long_maturity: str, long_options: Twins,
    options: dict[str, Any], fixed: tuple[str, ...], save: Path | None, output: Output, **choices: Any,
) -> None:  # fmt: skip
    """Fit the convergence model to a domestic and a European time series.

    In this model of Corzo and Schwartz, the domestic short rate has the drift a + b (r_e - r_d), and the
    European one c (d - r_e). The command estimates it by maximum likelihood and tests a = 0, the hypothesis
    that no spread remains in the long run. Given a or rho without a value, --fixed holds it at 0.

    Write FILE:NAME to take one column of a file. The options for reading DOMESTIC, such as --unit, also exist
    for EUROPEAN (--european-unit) and for --long-yields (--long-unit).

    \b
    Example:
      shortrates fit-convergence-series domestic.csv:3m curves.csv:3m --maturity 3m --form cir
    """
    long_options.require_file(long_yields, "--long-yields")
    options["fixed"] = _held(fixed, {"a": 0.0, "rho": 0.0})
    home, abroad, options["quotes"] = pair.read(options["maturity"], panels=False)
    if long_yields:
        options["long_yields"] = [_read(pair.further(each, long_options), each) for each in long_yields]
        remark_on_default("long_quotes", "that of --quotes is continuous")
    options["long_maturity"] = arguments.years("--long-maturity", long_maturity)
    finish(lambda: sr.fit_convergence_series(home, abroad, **options, **choices), output, save)


@click.command("implied-entry")
@click.argument("domestic", type=FILE)
@click.argument("european", type=FILE, required=False)
@click.option(
    "--model", type=FILE, help="A saved fit of fit-euro-entry, which supplies the spread's parameters."
)
@models_option
@click.option(
    "--speed",
    type=float,
    help="How fast the spread closes: at 1 it is expected to fall linearly.  [default: from --model, or 1]",
)
@click.option("--sigma", help="The spread's volatility, such as 1%.  [default: from --model, or 0]")
@click.option(
    "--dates",
    help="Also estimate the probabilities of these entry dates, such as 2027-01-01,2029-01-01,never.",
)
@quotes_option
@output_options
@reader_options
@european_file_options
def implied_entry(
    model: Path | None, speed: float | None, sigma: str | None, dates: str | None, output: Output, **files: Any
) -> None:  # fmt: skip
    """Infer the date of euro entry that two yield curves imply.

    The gap between the DOMESTIC and the EUROPEAN yield narrows with maturity, in a shape that depends on the
    expected entry date. The command finds the date that fits the gaps best, with a confidence interval.
    It uses the last day that both files have. Choose an earlier one with --end. Without EUROPEAN, DOMESTIC
    holds the gaps.

    \b
    Example:
      shortrates implied-entry domestic.csv curves.csv --end 2021-01-29 --plot gaps.png
    """
    from shortrates.estimation.entry.observations import common_dates

    home, abroad, quotes = _read_curves(**files)
    day = home.index[-1] if abroad is None else common_dates(home.index, abroad.index)[-1]
    remark("note", f"the curves are those of {day:%Y-%m-%d}")
    fitted: Any = open_fit(model).model if model else None
    found = sr.implied_entry(
        home.loc[day], None if abroad is None else abroad.loc[day], fitted,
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
        found.findings,
        table=found.paper_table,
    )


def _date(text: str) -> float | str:
    """Years or a tenor as a number. A calendar date and "never" stay text."""
    is_calendar = len(text) >= 4 and text[:4].isdecimal()
    return text if is_calendar or text.lower() == "never" else arguments.years("--dates", text, infinite=True)
