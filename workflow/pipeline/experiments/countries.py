"""Each country's rates, from the data sets that list many or from a user's file."""

import warnings
from dataclasses import dataclass
from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import DATA_KINDS, Job
from shortrates.estimation.entry.observations import (
    LEGS,
    before_entry,
    common_dates,
    entry_date,
    monthly_means,
    own_dates,
)
from shortrates.reporting.tables import to_csv

#: The rates are monthly means of this maturity.
MATURITY = 0.25
_FIRST_EURO_MONTH = "1999-01"


def country_column(table: pd.DataFrame, country: str) -> pd.Series | None:
    """Eurostat may add a remark in brackets to a country's name."""
    return next((table[name].dropna() for name in table if country in (name, name.partition(" (")[0])), None)


@dataclass(frozen=True, eq=False)
class Entrant:
    name: str
    entry: pd.Timestamp
    #: Monthly means before entry, in the columns `LEGS`.
    rates: pd.DataFrame
    #: The most doubtful of `DATA_KINDS` among its sources.
    kind: str
    remarks: list[str]

    @property
    def reaches_entry(self) -> bool:
        """Malta's last month is missing."""
        return self.rates.index[-1] + pd.DateOffset(months=3) >= self.entry


def read_with_kind(job: Job, name: str) -> tuple[pd.DataFrame, str]:
    """An input, without marking the job's results as made from it."""
    reader = Job(job.settings, job.inputs, {})
    return reader.read(name), reader.data_kind or "real"


def entrants(job: Job) -> list[Entrant]:
    settings = job.settings["euro_entry"]
    listed = [*settings["countries"], *settings["candidates"]]
    names = [each["name"] for each in listed]
    if not names or len(set(names)) < len(names):
        raise ValueError(f"euro_entry's countries and candidates must name each country once, got {names}")
    tables = [read_with_kind(job, name) for name in ("pre_euro_rates", "oecd_rates")]
    paths, found = iter(job.inputs.get("own", ())), []
    for given in listed:
        files = {key: next(paths) for key in ("file", "european_file") if key in given}
        try:
            found.append(_entrant(given, files, tables))
        except ValueError as error:
            raise ValueError(f"{given['name']}: {error}") from None
    job.data_kinds |= {each.kind for each in found}
    return found


def _entrant(given: dict[str, Any], files: dict[str, str], tables: list[tuple[pd.DataFrame, str]]) -> Entrant:
    def own(prefix: str) -> tuple[pd.Series, str]:
        series = sr.read_series(files[f"{prefix}file"], **given.get(f"{prefix}reader", {}))
        return monthly_means(series.dropna()), "own"

    domestic, first = own("") if "file" in files else _published(given["name"], tables)
    european, second = own("european_") if "european_file" in files else _european(*tables[1])
    entry, shared = entry_date(given["entry"]), common_dates(domestic.index, european.index)
    before = before_entry(shared, entry, shared + pd.DateOffset(months=1))[0]
    dates, copied = own_dates((domestic - european)[before])
    remarks = [finding.detail for finding in copied]
    if european.index[-1] < min(domestic.index[-1], entry - pd.DateOffset(months=1)):
        remarks.append(
            f"the European rate ends in {european.index[-1]:%Y-%m}; european_file can give a later one"
        )
    rates = pd.concat([domestic[dates], european[dates]], axis=1, keys=LEGS).rename_axis("date")
    return Entrant(given["name"], entry, rates, min(first, second, key=list(DATA_KINDS).index), remarks)


def _published(name: str, tables: list[tuple[pd.DataFrame, str]]) -> tuple[pd.Series, str]:
    """Eurostat's series, and before it the OECD's."""
    found = [(column, kind) for table, kind in tables if (column := country_column(table, name)) is not None]
    if not found:
        known = sorted({column for table, _ in tables for column in table})
        raise ValueError(f"no data set has its rates; give its file, or name one of {', '.join(known)}")
    (series, kind), (earlier, other_kind) = found[0], found[-1]
    if kind == other_kind == "real":
        series = pd.concat([earlier[earlier.index < series.index[0]], series])
    return series, kind


def _european(table: pd.DataFrame, kind: str) -> tuple[pd.Series, str]:
    if "Euro area" not in table:
        raise ValueError("the oecd_rates have no series 'Euro area'; add one, or give european_file")
    euro = table["Euro area"][_FIRST_EURO_MONTH:]
    mark = table.get("Germany", table["Euro area"])
    return pd.concat([mark[mark.index < _FIRST_EURO_MONTH], euro]).dropna(), kind


def write_marked_rows(job: Job, output: str, frame: pd.DataFrame) -> None:
    """The CSV with the frame's own ``data`` column, since one country may be a user's and the next a stand-in."""
    job.write_text(output, to_csv(frame[[*frame.columns.drop("data"), "data"]]))


def sources_paragraph(found: list[Entrant]) -> str:
    own = [each.name for each in found if each.kind == "own"]
    published = "simulated stand-ins for " * any(each.kind == "simulated" for each in found)
    return (
        f"Monthly means of 3-month rates, as quoted, from {published}Eurostat and the OECD. "
        "The European rate is Germany's until "
        "1998 and the euro area's afterwards." + f" Your own files serve for {', '.join(own)}." * bool(own)
    )


def data_remarks(found: list[Entrant]) -> list[str]:
    """What was left out of each country's data, or is missing from them."""
    paragraphs = [text for each in found for text in wording.remarks(each.name, each.remarks)]
    names = ", ".join(each.name for each in found if each.remarks)
    return wording.folded(paragraphs, f"Note: the data are incomplete for {names}.")


def fitted(entrant: Entrant, months: int, estimator: Any, **options: Any) -> Any:
    """A fit to the last so many months. Its warnings go into the result's notes, and not into the log."""
    rates = entrant.rates[entrant.rates.index > entrant.rates.index[-1] - pd.DateOffset(months=months)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sr.FitWarning)
        try:
            return estimator(
                *(rates[leg] for leg in LEGS),
                entry=entrant.entry,
                maturity=MATURITY,
                averaged=True,
                **options,
            )
        except ValueError as error:
            raise ValueError(f"{entrant.name}: {error}") from None
