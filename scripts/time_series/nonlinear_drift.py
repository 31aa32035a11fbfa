"""Figure 4's parameters, estimated from the federal funds rate and set beside the print."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.reporting.tables import Panel, format_cell


def main(job: Job) -> None:
    settings, printed = job.settings["nonlinear_drift"], pd.Series(job.settings["figure_04"]["drift"])
    series, fixed = (
        job.read_series("fed_funds", settings["start"], settings["end"]),
        {"gamma": settings["gamma"]},
    )
    fits, refusals = {}, []
    for order in settings["orders"]:
        try:
            fits[f"order {order}"] = sr.fit_series(series, "ait_sahalia", "expansion", fixed, order=order)
        except sr.AccuracyError as error:  # as near zero, where the drift's 1/r is too steep for it
            (cause,) = error.args
            detail = cause.detail if isinstance(cause, sr.Finding) else str(cause)
            refusals += wording.remarks(f"No estimate at order {order}", [detail])
    fits["likelihood"] = full = sr.fit_series(series, "ait_sahalia", fixed=fixed)
    blocks = {
        label: fit.summary().join(fit.intervals()).assign(printed=printed) for label, fit in fits.items()
    }
    frame = pd.concat(blocks, names=["fit"]).reset_index()

    rows = [
        [
            wording.symbol(name),
            format_cell(printed.get(name), "g"),
            *(format_cell(fit.parameters[name], ".5g") for fit in fits.values()),
            *(format_cell(end, ".2g") for end in full.intervals().loc[name]),
        ]
        for name in full.parameters
    ]
    job.save_table(
        frame,
        [Panel(["Parameter", "As printed", *map(str.capitalize, fits), "95% from", "to"], rows)],
        "The parameters of Figure 4, estimated from the federal funds rate",
        f"Aït-Sahalia's model with γ = {settings['gamma']:g}, from {series.index[0]:%Y-%m} to {series.index[-1]:%Y-%m}, "
        "given the first value. An order is that of his expansion of the density. The intervals are the likelihood's. "
        "The search does not start from the printed values.",
        *wording.folded(refusals, "Warning: some orders give no estimate."),
        *wording.fit_remarks({"Likelihood": full}),
    )
