"""The bridge and the survey's convergence model, fitted to each country before its entry."""

from functools import partial
from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.experiments import countries, wording
from pipeline.job import Job
from shortrates.estimation.entry.observations import FEWEST_DATES
from shortrates.reporting.tables import Panel, format_cell

FORMS = {"vasicek": "Corzo–Schwartz", "cir": "CIR", "ckls": "CKLS"}
BRIDGE, PRICED = "Bridge", "Corzo–Schwartz with 10-year yields"
#: The columns of each model's panel.
SHOWN = {
    BRIDGE: ("speed", "sigma", "rho", "pricing_error"),
    FORMS["vasicek"]: ("a", "b", "sigma_d", "c", "d", "sigma_e", "rho"),
    FORMS["cir"]: ("a", "b", "sigma_d", "c", "sigma_e"),
    FORMS["ckls"]: ("a", "b", "gamma_d", "c", "gamma_e"),
    PRICED: ("lambda_d", "lambda_e"),
}
#: Shown with four decimals.
SMALL = ("a", "d", "pricing_error", "sigma", "sigma_d", "sigma_e")
#: Each mark in the table, with the codes of the findings that get it, and what it means.
#: The marks as the line under the table explains them.
SUMMARIES = {
    "B": "parameter on a bound", "T": "trend extrapolated", "J": "jump", "N": "noisy spread",
    "O": "spread outside its band", "S": "last quote matures after entry", "D": "negative drift at zero",
    "L": "10-year yields missed", "K": "spikes fitted", "R": "spikes left out",
}  # fmt: skip
MARKS = {
    "B": ({"on_bound", "slowest_speed"}, "a parameter lies on its bound"),
    "T": (
        {"level_outside_data"},
        "a long-run level lies far outside the data, so the fit extrapolates a trend",
    ),
    "J": ({"jump"}, "one month's move is too large for the model"),
    "N": ({"noisy_spread"}, "the noise in the spread exceeds 25 bp"),
    "O": ({"spread_outside_band"}, "the spread often lies outside the 99% band"),
    "S": ({"magnified_spread"}, "the last quote matures after entry and says little about the short rate"),
    "D": (
        {"leaves_domain", "negative_intercept"},
        "the drift is negative at zero, so the model has no exact prices",
    ),
    "L": ({"misses_long_yields"}, "the 10-year yields are missed by over 50 bp"),
    "K": ({"spikes"}, "a run of spikes distorts the fit; euro_entry.robust leaves it out"),
    "R": ({"spikes_left_out"}, "a run of spikes is left out, so the fit describes the calm months only"),
}
SURVEY = "Survey, Figure 8"


def fits_of(
    entrant: countries.Entrant, settings: dict[str, Any], long_yields: pd.DataFrame | None
) -> dict[str, Any]:
    fitted = partial(countries.fitted, entrant, settings["months"], robust=settings["robust"])
    fits = {BRIDGE: fitted(sr.fit_euro_entry)}
    dates = fits[BRIDGE].states.index
    for form, title in FORMS.items():
        if form == "vasicek" or (entrant.rates.loc[dates] > 0).all(axis=None):
            fits[title] = fitted(sr.fit_convergence_series, form=form, seed=settings["seed"])
    if long_yields is not None:
        pair = [countries.country_column(long_yields, name) for name in (entrant.name, "Germany")]
        both = pd.DataFrame(dict(enumerate(pair)), dates).dropna()
        if len(both) >= FEWEST_DATES:
            fits[PRICED] = fitted(sr.fit_convergence_series, long_yields=pair, seed=None)
    return fits


def record(entrant: countries.Entrant, model: str, fit: Any) -> dict[str, Any]:
    dates, test = fit.states.index, getattr(fit, "divergence_test", None)
    row = {
        "country": entrant.name,
        "model": model,
        "entry": entrant.entry,
        "first": dates[0],
        "last": dates[-1],
    }
    row |= {"months": len(dates), "log_likelihood": fit.log_likelihood, "p_value": test and test.p_value}
    for name, value in fit.parameters.items():
        row |= {name: value, f"{name}_error": fit.standard_errors[name]}
    shown = [each for each in fit.findings if each.severity != "note" or marks(each.code)]
    codes = " ".join(dict.fromkeys(each.code for each in shown))
    return row | {"finding_codes": codes, "warnings": " | ".join(shown), "data": entrant.kind}


def marks(codes: str) -> str:
    return " ".join(mark for mark, (marked, _) in MARKS.items() if marked & set(codes.split()))


def panel(model: str, rows: pd.DataFrame, survey: dict[str, float]) -> Panel:
    names, is_tested = SHOWN[model], model in FORMS.values()

    def cell(row: dict[str, Any], name: str) -> str:
        spec = ".4f" if name in SMALL else ".2f"
        wide = model == FORMS["vasicek"] and name not in ("a", "b")
        return f"{format_cell(row[name], spec)}" + f" ± {format_cell(row[f'{name}_error'], spec)}" * (
            not wide
        )

    lines: list[Any] = [
        [row["country"], *(cell(row, name) for name in names)]
        + [format_cell(row["p_value"], ".3f")] * is_tested
        + [format_cell(row["log_likelihood"], ".1f"), marks(row["finding_codes"])]
        for row in rows.to_dict("records")
    ]
    if model == FORMS["vasicek"]:
        lines.insert(0, [SURVEY, *(format_cell(survey[name], "g") for name in names), "–", "–", ""])
    headings = [wording.symbol(name).replace("pricing_error", "noise") for name in names]
    return Panel(["Country", *headings, *["p (a = 0)"] * is_tested, "ln L", "Warnings"], lines, model)


def beside_the_survey(frame: pd.DataFrame, survey: dict[str, float]) -> list[str]:
    first = frame[(frame["model"] == FORMS["vasicek"]) & (frame["entry"] == "1999-01-01")]
    if first.empty:
        return []
    ranges = ", ".join(
        f"{wording.symbol(name)} from {first[name].min():.2g} to {first[name].max():.2g} against {survey[name]:g}"
        for name in ("a", "b", "sigma_d")
    ).replace(" -", " −")
    rejected = first.loc[first["p_value"] <= 0.05, "country"]
    return [
        f"The entrants of 1999 beside the parameters that the survey quotes for Figure 8: {ranges}. At the 5% level "
        f"a = 0 is rejected for {', '.join(rejected) or 'none of them'}. The survey does not say which country or "
        "maturity its values are from."
    ]


def main(job: Job) -> None:
    settings, survey = job.settings["euro_entry"], job.settings["figure_08"]["model"]
    entrants, (long_yields, long_kind) = (
        countries.entrants(job),
        countries.read_with_kind(job, "government_yields"),
    )
    # A stand-in for one source has nothing to do with the paths of another.
    usable = {each.name: "simulated" not in (each.kind, long_kind) for each in entrants}
    frame = pd.DataFrame(
        record(entrant, model, fit)
        for entrant in entrants
        for model, fit in fits_of(entrant, settings, long_yields if usable[entrant.name] else None).items()
    )
    frame = frame[[*frame.columns.drop(["finding_codes", "warnings"]), "finding_codes", "warnings"]]
    job.save_table(
        frame,
        [panel(model, rows, survey) for model in SHOWN if len(rows := frame[frame["model"] == model])],
        "Convergence models of the countries that adopted the euro",
        f"{countries.sources_paragraph(entrants)} Each fit uses the last {settings['months']} months before entry. "
        "± is one standard error, and p is a bootstrap p-value. In so short a sample, the speeds are biased upwards.",
        wording.further(
            "The fits allow for the maturity of the quotes and for their averaging over a month. The bridge takes the "
            "entry date as known. The p-values come from a bootstrap because the spreads lie near a unit root. The "
            "CIR and CKLS forms need positive rates. The prices of risk λ match the mean 10-year yields of the "
            "country and of Germany, where both exist. The CSV has all parameters, and each fit's warnings in full."
        ),
        *map(wording.further, beside_the_survey(frame, survey)),
        *wording.folded(
            [f"Warning {mark}: {text}." for mark, (_, text) in MARKS.items()],
            f"Warnings: {'; '.join(f'{mark}, {SUMMARIES[mark]}' for mark in MARKS)}.",
        ),
        *countries.data_remarks(entrants),
    )
    countries.write_marked_rows(job, "csv", frame)
