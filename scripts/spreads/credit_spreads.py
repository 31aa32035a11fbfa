"""The common risk-free rate and the countries' spreads behind Figure 11."""

from typing import Any

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.experiments.countries import country_column, read_with_kind
from pipeline.experiments.fit_tables import tabulate
from pipeline.job import Job
from shortrates.data.tenors import named_tenor, tenor_label
from shortrates.estimation.core.estimates_table import parameter_cell
from shortrates.reporting.tables import Panel

REFERENCE = "AAA curve"


def monthly(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.resample("MS").mean()


def risk_free_curves(job: Job, settings: dict[str, Any]) -> pd.DataFrame:
    """The AAA curve, with any shorter maturities of `aaa_short_end`. A stand-in is never joined to other data."""
    curves = job.read_curves("aaa_curve", settings["start"], settings["end"])
    if "aaa_short_end" in job.inputs:
        short, kind = read_with_kind(job, "aaa_short_end")
        if kind in ("own", job.data_kind or "real"):
            short = short.rename(columns=named_tenor)
            short = monthly(short.loc[:, short.columns < curves.columns.min()])
            curves = monthly(curves).join(short).dropna(axis=1, how="all").sort_index(axis=1)
            job.data_kinds.add(kind)
    return monthly(curves.loc[:, : settings["longest_maturity"]])


def beside_eonia(job: Job, fit: sr.SpreadFit, curves: pd.DataFrame) -> str:
    """How far the estimate and the shortest quote lie from the overnight rate, if both are real."""
    if "eonia" not in job.inputs or read_with_kind(job, "aaa_curve")[1] != "real":
        return ""
    eonia, kind = read_with_kind(job, "eonia")
    overnight = monthly(eonia).iloc[:, 0]
    gap, quoted = ((rate - overnight).dropna() for rate in (fit.risk_free, curves.iloc[:, 0]))
    if kind == "simulated" or gap.empty:
        return ""
    return (
        f" It differs from EONIA by {1e4 * (gap**2).mean() ** 0.5:.0f} bp (RMS), and the {tenor_label(curves.columns[0])} "
        f"yield itself by {1e4 * (quoted**2).mean() ** 0.5:.0f} bp."
    )


def country_curves(job: Job, settings: dict[str, Any]) -> tuple[dict[str, pd.DataFrame], dict[str, str]]:
    """Whole curves where the user has them, and else one yield; and the convention of each."""
    dates, curves, quotes = (settings["start"], settings["end"]), {}, {}
    for given, path in zip(settings["curves"], job.inputs.get("curves", ()), strict=True):
        frame = sr.read_curves(path, start=dates[0], end=dates[1], **given.get("reader", {}))
        curves[given["name"]] = monthly(frame)
        quotes[given["name"]] = given.get("quotes", "continuous")
        job.data_kinds.add("own")
    if others := [name for name in settings["countries"] if name not in curves]:
        yields = monthly(job.read_period("government_yields", *dates))
        for name in others:
            if (column := country_column(yields, name)) is None:
                raise ValueError(
                    f"the government yields have no {name!r}; credit_spreads.countries may name {', '.join(yields)}"
                )
            curves[name], quotes[name] = column.to_frame(settings["yield_maturity"]), settings["yield_quotes"]
    return {name: curves[name] for name in [*settings["countries"], *curves]}, quotes


def main(job: Job) -> None:
    settings = job.settings["credit_spreads"]
    dates = settings["start"], settings["end"]
    risk_free = risk_free_curves(job, settings)
    curves, quotes = country_curves(job, settings)
    if taken := [name for name in curves if name in (REFERENCE, "data")]:
        raise ValueError(
            f"credit_spreads cannot call a country {taken[0]!r}, a name that its results use; rename it"
        )
    is_own = "own" in job.data_kinds
    if not is_own:
        job.data_kinds.add("substitute")
    # A user's curve may have too few maturities for the usual number of factors.
    factors = settings["factors"] and min(settings["factors"], max(risk_free.shape[1] - 1, 1))
    fit = sr.estimate_spreads(
        {REFERENCE: risk_free, **curves}, REFERENCE, quotes=quotes, weights=settings["weights"],
        risk_free="fit_curves", factors=factors,
    )  # fmt: skip
    job.write_csv("rates", fit.table())

    sources = (
        "Monthly means, of your own files where the config names them"
        if is_own
        else "The survey used daily curves by country. We use monthly means of the ECB's AAA curve and Eurostat's yields"
    )
    whole = [given["name"] for given in settings["curves"]]
    single = (
        f" A country with only a {settings['yield_maturity']:g}-year yield has the same spread at every maturity: "
        + (
            "the one at which a bond with that yield as its coupon is worth par."
            if settings["yield_quotes"].startswith("par")
            else "its zero yield less the risk-free one."
        )
    )
    spreads = single * (len(whole) < len(curves))
    spreads += f" Whole curves, of {', '.join(whole)}, give the short end of a Vasicek spread." * bool(whole)
    error = 1e4 * (fit.rate_errors["risk_free"] ** 2).mean() ** 0.5
    frame, _, remarks = tabulate({"Fit": fit})
    columns = {
        "parameter": ("Parameter", ""),
        "estimate": ("Estimate", ".4g"),
        "standard_error": ("±", ".2g"),
    }
    job.save_table(
        frame,
        [Panel.of(frame.assign(parameter=frame["parameter"].map(parameter_cell)), columns)],
        "Estimates of the risk-free rate's model in Figure 11",
        f"{sources}, from {dates[0]} to {dates[1]}. The risk-free short rate is that of a Gaussian model of "
        f"{len(fit.model.variables)} factors, fitted to maturities of {risk_free.columns.min():.3g} to "
        f"{risk_free.columns.max():.3g} years. Its standard error is "
        f"{error:.{0 if error >= 1 else 2}f} bp.{beside_eonia(job, fit, risk_free)}",
        wording.further(spreads.strip()),
        f"The fit misses the yields by {fit.rmse_bp:.2g} bp (RMSE).",
        *remarks,
    )
