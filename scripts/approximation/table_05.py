"""Table 5: Taylor series of the price in the Dothan model."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings, blocks = job.settings["table_05"], []
    tau, r, face = np.array(settings["maturities"]), settings["rate"], settings["face_value"]
    for variance in settings["variances"]:
        model = sr.Dothan(mu=settings["mu"], sigma=variance**0.5)
        series = {
            f"taylor_{j}": face * sr.bond_price(model, tau, r, "taylor", order=j) for j in settings["orders"]
        }
        exact = face * sr.bond_price(model, tau, r, "pde")
        blocks.append(pd.DataFrame({"sigma_squared": variance, "tau": tau, **series, "exact": exact}))
    frame = pd.concat(blocks)
    columns = {f"taylor_{j}": (f"Taylor, J = {j}", ".4f") for j in settings["orders"]}
    job.save_table(
        frame,
        [
            Panel.of(
                frame, {"sigma_squared": ("σ²", "g"), "tau": ("τ", "g"), **columns, "exact": ("Exact", ".4f")}
            )
        ],
        "Bond prices in the Dothan model: Taylor series of the price, and exact values",
        f"μ = {settings['mu']:g}, r = {r:g}, face value {face:g}. The exact values are from our PDE solver.",
    )
