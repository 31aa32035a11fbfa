"""A model fitted to the user's own file of curves, and saved for the commands price and forecast."""

import json

import shortrates as sr
from pipeline.experiments import model_names, wording
from pipeline.job import Job
from shortrates.data.tenors import tenor_label
from shortrates.estimation.core.estimates_table import parameter_cell
from shortrates.estimation.core.storage import fit_record
from shortrates.models.registry import named_start
from shortrates.reporting.tables import Panel

_PARAMETERS = {
    "parameter": ("Parameter", ""),
    "estimate": ("Estimate", ".4g"),
    "standard_error": ("Standard error", ".2g"),
    "low": ("95% from", ".4g"),
    "high": ("to", ".4g"),
}
_ERRORS = {
    "maturity": ("Maturity", ""),
    "quotes": ("Quotes", "d"),
    "mean_bp": ("Mean", ".2f"),
    "rmse_bp": ("RMSE", ".2f"),
    "largest_bp": ("Largest", ".1f"),
}


def main(job: Job) -> None:
    settings = job.settings["own_curves"]
    unit = {"unit": "decimal"} if settings["quotes"] == "discount_factors" else {}
    options = unit | settings["reader"] | {"start": settings["start"], "end": settings["end"]}
    curves = sr.read_curves(job.inputs["curves"], **options)
    reading = curves.attrs["notes"][0]
    model, fixed = None, settings["fixed"]
    if settings["model"]:
        model, fixed = named_start(model_names.located(settings["model"]), settings["parameters"], fixed)
    elif settings["parameters"]:
        raise ValueError("own_curves.parameters are starting values; name their model in own_curves.model")
    options = {key: settings[key] for key in ("factors", "price_of_risk", "penalty", "every", "quotes")}
    fit = sr.fit_curves(curves, model, fixed=fixed, **options)

    job.data_kinds.add("own")
    job.write_text("fit", json.dumps(fit_record(fit), indent=1) + "\n")
    job.write_csv("states", fit.table())
    frame = fit.summary().join(fit.intervals()).reset_index()
    errors = fit.errors_by_maturity().rename(index=tenor_label).reset_index()
    job.save_table(
        frame.assign(rmse_bp=fit.rmse_bp),
        [
            Panel.of(
                frame.assign(parameter=frame["parameter"].map(parameter_cell)), _PARAMETERS, "Estimates"
            ),
            Panel.of(errors, _ERRORS, "Model less quote, in basis points"),
        ],
        f"Your own curves: {fit.method}",
        f"{settings['file']}, {reading}; {fit.facts()[0]}.",
        *wording.fit_remarks({"Fit": fit}),
    )
