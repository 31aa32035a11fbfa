"""The market's probability of euro entry through time, and the mixture beside the two models that it mixes."""

import warnings
from collections.abc import Iterator
from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.experiments import countries, wording
from pipeline.job import Job
from shortrates.data.periods import period
from shortrates.estimation.entry.odds_comparison import compared_models
from shortrates.reporting.tables import Panel

_MODELS = {"never": "Never closes", "certain": "Certain date", "mixture": "Mixture"}
_COLUMNS = {
    "model": ("Model", ""),
    "speed": ("k", ".2f"),
    "outside_speed": ("κ", ".2f"),
    "outside_level": ("L (%)", ".1f"),
    "rmse_bp": ("RMSE", ".1f"),
    "left_out_rmse_bp": ("Left out", ".1f"),
}


def _curves(job: Job, given: dict[str, Any], paths: Iterator[str]) -> tuple[list[pd.DataFrame], str]:
    """The gaps, or the two panels, and their kind of data."""
    if "file" not in given:
        if "european_file" in given:
            raise ValueError("european_file needs the country's own curves; give them as file")
        reader = Job(job.settings, job.inputs, {})
        return [reader.read_curves("lira_gaps")], reader.data_kind or "real"
    unit = {"unit": "decimal"} if given.get("quotes") == "discount_factors" else {}
    prefixes = [prefix for prefix in ("", "european_") if f"{prefix}file" in given]
    return [
        sr.read_curves(next(paths), **unit | given.get(f"{prefix}reader", {})) for prefix in prefixes
    ], "own"


def _fits(given: dict[str, Any], panels: list[pd.DataFrame]) -> Iterator[sr.EntryOdds]:
    options = {key: given[key] for key in ("entry", "fixed", "quotes", "factors") if key in given}
    for start in (given.get("start"), *given.get("later_starts", ())):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", sr.FitWarning)
            chosen = [period(start, given.get("end")).require(each, "the curves") for each in panels]
            fit = sr.fit_entry_odds(*chosen, **options)
        yield fit


def _by_date(fit: sr.EntryOdds) -> pd.DataFrame:
    quotes = pd.DataFrame({"gap": fit.gaps.stack(), "fitted": fit.fitted.stack()}).rename_axis(
        ["date", "maturity"]
    )
    return quotes.reset_index().join(fit.probability.assign(spread=fit.spread), on="date")


def main(job: Job) -> None:
    settings, paths = job.settings["entry_odds"], iter(job.inputs.get("own", ()))
    listed = [*settings["countries"], *settings["candidates"]]
    names = [each["name"] for each in listed]
    if not names or len(set(names)) < len(names):
        raise ValueError(f"entry_odds' countries and candidates must name each country once, got {names}")
    findings, tables, by_date, panels = {}, [], [], []
    for given in listed:
        try:
            curves, kind = _curves(job, given, paths)
            found = list(_fits(given, curves))
        except ValueError as error:
            raise ValueError(f"{given['name']}: {error}") from None
        job.data_kinds.add(kind)
        for fit in found:
            first, last = fit.gaps.index[[0, -1]]
            label = f"{given['name']}, {first:%Y-%m-%d} to {last:%Y-%m-%d}"
            findings[label] = [
                each for each in fit.findings if each.code != "gaps_alone"
            ]  # it concerns pricing
            table = compared_models(fit, given.get("fixed", {})).reset_index()
            shown = table.assign(
                model=table["model"].map(_MODELS), outside_level=100 * table["outside_level"]
            )
            panels.append(Panel.of(shown, _COLUMNS, label))
            keys = {"country": given["name"], "first": first, "last": last}
            codes = " ".join(dict.fromkeys(each.code for each in findings[label]))
            table["finding_codes"] = table["model"].map({"mixture": codes})
            tables.append(table.assign(**keys, data=kind)[[*keys, *table, "data"]])
            dated = _by_date(fit).assign(country=given["name"], first=first, data=kind)
            by_date.append(dated[list(dict.fromkeys(["date", "country", "first", *dated]))])
    frame = pd.concat(tables)
    job.save_table(
        frame,
        panels,
        "Three models of the gap between domestic and European yields before euro entry",
        "The spread never closes and reverts to L at the speed κ, as in the survey; or it closes on a certain date, "
        "at the speed k; or the market mixes the two with a probability that changes. Errors are in basis points. "
        "“Left out” is the RMSE at the longest maturity when the model is fitted without it.",
        wording.further(
            "Each model is fitted by least squares, with the short spread free on each date. The mixture also has a free "
            "probability on each date, so the left-out error is the fairer comparison. In the survey's notation κ = b "
            "and L = a/b; the drift of the European rate, which gaps do not show, is left out."
            + " The lira gaps are weekly lira less mark rates from Lund (1999), as Aevskiy and Chetverikov (2016) "
            "distribute them: money-market rates to a year and swap rates to five years, taken as zero rates."
            * ("real" in job.data_kinds)
        ),
        *wording.finding_remarks(findings),
    )
    countries.write_marked_rows(job, "csv", frame)
    countries.write_marked_rows(job, "by_date", pd.concat(by_date))
