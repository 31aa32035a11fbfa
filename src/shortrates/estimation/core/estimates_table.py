"""A fit's table for a paper. It is made from the keys of a saved fit, so a fit and its file give the same one."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.summaries import summary_line
from shortrates.models.choices import RESTRICTIONS
from shortrates.reporting.symbols import SUBSCRIPTS, symbol
from shortrates.reporting.tables import Cell, Math, Panel, Table, format_cell

#: The keys that are shown under the estimates if a fit has them, with their headings and formats.
STATISTICS = {
    "log_likelihood": ("Log-likelihood", ".1f"),
    "quote_count": ("Option quotes", "d"),
    "rmse_bp": ("RMSE (basis points)", "#.3g"),
    "largest_error_bp": ("Largest absolute error (basis points)", "#.3g"),
    "exact_rmse_bp": ("RMSE with exact prices", "#.3g"),
    "statistic": ("χ² of the restrictions", ".2f"),
    "degrees_of_freedom": ("Degrees of freedom", "d"),
    "p_value": ("p-value", ".3g"),
    "entry_date": ("Entry date (given)", ""),
    "first_probability": ("Probability of entry, first date", ""),
    "last_probability": ("Probability of entry, last date", ""),
}
_EUROPEAN_NAMES = {"alpha": "b1", "beta": "b2", "sigma": "sigma_e"}
#: What a paper calls the models that a fit to one series names.
_MODEL_TITLES = {name: title.replace("-", "–") for name, (title, _) in RESTRICTIONS.items()} | {
    "ckls": "CKLS",
    "cir": "CIR",
    "cev": "CEV",
    "black_karasinski": "Black–Karasinski",
    "ait_sahalia": "Aït-Sahalia",
}


def parameter_cell(name: str) -> Cell:
    """Its symbol. A Latin letter is set in italics, as in a formula."""
    if name.startswith("european_"):
        return f"European {parameter_cell(name.removeprefix('european_'))}"
    text = re.sub(r"^pricing_error\b", "pricing error", symbol(name))
    text = re.sub(r"^outside_(speed|level)\b", r"\1 outside", text)
    if found := re.fullmatch(f"([a-zA-Z])([{SUBSCRIPTS}]*)", text):
        index = found[2].translate(str.maketrans(SUBSCRIPTS, "0123456789-"))
        return Math(found[1] + f"_{{{index}}}" * bool(index))
    return text


def interval_cell(low: float | None, high: float | None, spec: str = "#.3g") -> str:
    """A file holds null for an infinite end. Digits are added until the two ends differ."""
    ends = (-math.inf if low is None else low, math.inf if high is None else high)
    for each in (spec, "#.4g", "#.5g", "#.6g"):
        first, last = (format_cell(end, each) if end else "0" for end in ends)
        if first != last:
            break
    return f"[{first}, {last}]"


def _estimates(record: Mapping[str, Any], title: str, names: Mapping[str, str]) -> Panel:
    intervals, rows = record.get("intervals"), []
    for name, value in record["estimates"].items():
        cell, scale = parameter_cell(names.get(name, name)), 1.0
        if name == "pricing_error":  # as a decimal it needs powers of ten, which widen the whole table
            cell, scale = "Noise s.d. (bp)", 1e4
        error, *ends = (
            None if each is None else scale * each
            for each in (record["standard_errors"][name], *(intervals[name] if intervals else ()))
        )
        row = [
            cell,
            format_cell(scale * value, "#.4g"),
            format_cell(math.inf if error is None else error, "#.2g"),
        ]
        rows.append(row + ([interval_cell(ends[0], ends[1])] if intervals else []))
    return Panel(
        ["Parameter", "Estimate", "Standard error", *["95% interval"] * bool(intervals)], rows, title
    )


def _statistics(record: Mapping[str, Any]) -> Panel:
    rows: list[list[Cell]] = []
    if dates := record.get("short_rate", {}).get("dates"):
        rows.append(["Dates", f"{len(dates):,}"])
    for key, (heading, spec) in STATISTICS.items():
        if record.get(key) is not None:
            is_quasi = key == "log_likelihood" and record.get("likelihood_is_exact") is False
            rows.append(["Quasi-log-likelihood" if is_quasi else heading, format_cell(record[key], spec)])
    if test := record.get("divergence_test"):
        rows.append(["Bootstrap p-value of a = 0", format_cell(test["p_value"], ".3f")])
    return Panel(["Statistic", "Value"], rows)


def _title(record: Mapping[str, Any]) -> str:
    method, dates = record["method"], record.get("short_rate", {}).get("dates")
    period = f" from {dates[0]} to {dates[-1]}" if dates and not dates[0].isdecimal() else ""
    estimator, _, name = method.rpartition(", ")
    if model := _MODEL_TITLES.get(name.replace("-", "_")):
        method = f"{model} model, by {estimator}"
    return f"Parameter estimates{period} ({method.removesuffix(', domestic leg')})"


def _dynamics(record: Mapping[str, Any]) -> str:
    """Papers use the same letters for different parameters, so the table defines them where that is brief."""
    measure = {"real": "real-world", "risk_neutral": "risk-neutral"}[record["measure"]]
    model = record.get("model", {})
    if model.get("type") == "CKLS" and "defined_in" not in model:
        return f"The {measure} dynamics are dr = (α + βr) dt + σr^γ dw."
    if record["method"].startswith("Corzo"):
        return f"The {measure} drifts are a + b(r_e − r_d) for the domestic rate and c(d − r_e) for the European."
    return f"The drift is {measure}."


def estimates_table(record: Mapping[str, Any], findings: Iterable[Finding]) -> Table:
    """Estimates, standard errors and intervals, the statistics of the fit, and a line of findings."""
    # Nearly every fit takes its time step from the dates, which tells a paper's reader nothing.
    line = summary_line(each for each in findings if each.code != "step_from_dates")
    values = record.get("parameter_values", {})
    if "estimates" not in record:  # a model that was saved without a fit
        rows = [[parameter_cell(name), format_cell(value, ".6g")] for name, value in values.items()]
        return Table("Parameters of the model", [Panel(["Parameter", "Value"], rows)], line)
    panels = [_estimates(record, "", {})]
    if "estimates" in (european := record.get("european") or {}):
        panels = [
            _estimates(european, "European leg", _EUROPEAN_NAMES),
            _estimates(record, "Domestic leg", {}),
        ]
    held = [
        f"{symbol(name)} = {value:g}"
        for name, value in values.items()
        if name in record.get("held", ()) or (name.startswith("gamma") and name not in record["estimates"])
    ]
    notes = [f"{_dynamics(record)} Rates are decimals, and time is in years."]
    notes += record.get("table_notes", [])
    notes += [f"Held fixed: {', '.join(held)}."] * bool(held)
    notes += [f"Standard errors: {record['uncertainty']}."] if record.get("uncertainty") else []
    return Table(_title(record), [*panels, _statistics(record)], [" ".join(notes), *line])
