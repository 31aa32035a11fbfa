"""Table 8: fast-scale approximations in the Fong–Vasicek model."""

import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings, given = job.settings["table_08"], job.settings["fong_vasicek"]
    model, tau, r = sr.FongVasicek(**given["model"]), settings["maturities"], given["rate"]
    frame, columns = pd.DataFrame({"tau": tau}), {"tau": ("Maturity", "g")}
    for y in settings["variances"]:
        frame[f"exact_{y:g}"], columns[f"exact_{y:g}"] = (
            sr.zero_yield(model, tau, (r, y)),
            (f"Exact, y = {y:g}", ".4f"),
        )
    for order in (0, 1):
        frame[f"order_{order}"] = sr.zero_yield(model, tau, (r, model.theta2), "fast_scale", order=order)
        columns[f"order_{order}"] = (f"Order {order}", ".4f")
    y = settings["printed_as_order_1"]
    frame["printed_as_order_1"] = sr.zero_yield(model, tau, (r, y))
    columns["printed_as_order_1"] = (f"Exact, y = {y:g}*", ".4f")
    job.save_table(
        frame,
        [Panel.of(frame, columns)],
        "Yields in the Fong–Vasicek model: exact, and approximations of order 0 and 1",
        f"{wording.values(given['model'])}, r = {r:g}. The survey does not print ρ. The approximations do not depend on y.",
        "* The survey prints this column under the heading order 1.",
    )
