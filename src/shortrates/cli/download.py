"""The command that fetches market data."""

import json
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import paper_tables
from shortrates.cli.options import end_option, output_options, start_option
from shortrates.cli.output import Output, remark
from shortrates.data.files import write_text

_PINNED_ONLY = ("wibor", "aaa_short_end", "fed_funds", "pre_euro_rates", "oecd_rates", "lira_gaps")
_SERIES = ("euribor", "eonia", "estr", "aaa_curve", "government_yields", "vix", *_PINNED_ONLY)


def _fetch(series: str, start: str | None, end: str | None, tenors: str | None, archive: bool) -> Any:
    if not archive:
        if series in _PINNED_ONLY:
            raise click.UsageError(f"{series} has pinned copies only; add --archive.")
        return sr.download(series, start, end, tenors=tenors.split(",") if tenors else None)
    from shortrates.data.datasets import pinned_files, read_archive
    from shortrates.data.periods import period
    from shortrates.project import project_root

    if tenors or series == "estr":
        raise click.UsageError(
            "--archive has no estr, and takes no --tenors. Leave out --archive for either."
        )
    dates, files = period(start, end), pinned_files(project_root() / "config" / "sources.csv", series)
    return dates.require(read_archive(series, files), f"the pinned {series} data").dropna(axis=1, how="all")


@click.command()
@click.argument("series", type=click.Choice(_SERIES), metavar="SERIES")
@start_option
@end_option
@click.option(
    "--tenors", help="The maturities of euribor or aaa_curve to fetch, such as 1m,6m.  [default: all]"
)
@click.option(
    "--archive",
    is_flag=True,
    help="Fetch the archived copy that the reproduction uses, instead of the publisher's current data.",
)
@output_options
def download(
    series: str, start: str | None, end: str | None, tenors: str | None, archive: bool, output: Output
) -> None:
    """Fetch market data from their publishers, in percent.

    SERIES is euribor, eonia, estr (the euro short-term rate), aaa_curve, government_yields or vix,
    or with --archive also wibor, aaa_short_end, fed_funds, pre_euro_rates, oecd_rates or lira_gaps.
    With --output FILE, a second file FILE.sources.json records what was fetched and when.
    EMMI allows Euribor to be used for non-commercial purposes only.

    \b
    Examples:
      shortrates download euribor --start 2024 --output euribor.csv
      shortrates download eonia --archive --start 2008 --end 2008 --plot eonia.png
    """
    from shortrates.data.datasets import with_tenor_labels

    with progress.shown("Downloading"):
        rates = _fetch(series, start, end, tenors, archive)
    sources, percent = rates.attrs["sources"], (100 * with_tenor_labels(rates)).round(12)
    # The header carries the unit, so that rates near zero read back without a question.
    frame = percent.rename(columns="{} (%)".format).rename_axis(columns=None).reset_index()

    def record() -> dict[str, Any]:
        quotes = percent.astype(object).where(percent.notna(), None).to_dict("list")
        dates = list(percent.index.astype(str))
        return {"series": series, "unit": "percent", "sources": sources, "dates": dates, "quotes": quotes}

    def draw() -> Any:
        from shortrates.reporting.plots import history_figure

        return history_figure(percent)

    output.emit(
        frame.to_string(index=False, max_rows=12, na_rep="-"),
        frame,
        record,
        draw,
        table=lambda: paper_tables.quotes(
            rates, f"Summary statistics of the data set {series}, from {sources[-1]['publisher']}"
        ),
    )
    if output.output:
        write_text(
            output.output.with_name(f"{output.output.name}.sources.json"),
            json.dumps(sources, indent=1) + "\n",
        )
    when = sources[-1].get("fetched")
    origin = f"{sources[-1]['publisher']}, " + (f"fetched {when}" if when else "pinned third-party copies")
    remark("note", f"{len(frame)} dates from {origin}")
