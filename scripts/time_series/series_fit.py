"""Any one-factor model on one rate over time, by any method."""

import shortrates as sr
from pipeline.experiments import model_names, wording
from pipeline.experiments.series_fits import estimates
from pipeline.job import Job
from shortrates.data.periods import period
from shortrates.estimation.core.estimates_table import parameter_cell
from shortrates.models.registry import resolved
from shortrates.reporting.tables import Panel

COLUMNS = {
    "parameter": ("Parameter", ""),
    "estimate": ("Estimate", ".5g"),
    "standard_error": ("±", ".2g"),
    "low": ("95% from", ".3g"),
    "high": ("to", ".3g"),
}
SERIES = {
    "fed_funds": "the US federal funds rate",
    "eonia": "EONIA",
    "irates": "the one-month US yield (Irates)",
    "mishkin": "the one-month US Treasury bill rate (Mishkin)",
}


def main(job: Job) -> None:
    settings = job.settings["series_fit"]
    if settings["file"]:
        job.data_kinds.add("own")
        series = sr.read_series(
            job.inputs["series"], start=settings["start"], end=settings["end"], **settings["reader"]
        )
    else:
        series = job.read_series("series")
    series = period(settings["start"], settings["end"]).require(series, "the series of series_fit")
    options = settings["options"]
    model, fixed = resolved(
        model_names.located(settings["model"]),
        settings["fixed"],
        settings["parameters"],
        options.get("priors", ()),
    )
    fit = sr.fit_series(series, model, settings["method"], fixed, settings["step"], **options)

    if "fit" in job.outputs:
        fit.save(job.outputs["fit"])
    subject = "your series" if settings["file"] else SERIES[settings["data"]]
    frame = estimates(fit).reset_index()
    job.save_table(
        frame,
        [Panel.of(frame.assign(parameter=frame["parameter"].map(parameter_cell)), COLUMNS)],
        f"The {model_names.title(settings['model'])} model, fitted to {subject}",
        f"Method: {fit.method}. From {series.index[0]:%Y-%m-%d} to {series.index[-1]:%Y-%m-%d}. "
        f"The one-step forecasts have an RMSE of {fit.rmse_bp:.3g} basis points. Standard errors: {fit.uncertainty}.",
        *map(wording.further, wording.remarks("Results", map(str.strip, fit.facts()))),
        *wording.fit_remarks({"Fit": fit}),
    )
