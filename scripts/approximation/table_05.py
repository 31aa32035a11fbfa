"""Table 5: Taylor series of the price in the Dothan model."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    settings, blocks = job.settings["table_05"], []
    tau, r, face = np.array(settings["maturities"]), settings["rate"], settings["face_value"]
    alpha, gamma = settings["alpha"], settings["gamma"]
    is_dothan, uncertainty = (alpha, gamma) == (0, 1), 0.0
    for variance in settings["variances"]:
        model: sr.Model = sr.Dothan(mu=settings["mu"], sigma=variance**0.5)
        if not is_dothan:
            model = sr.CKLS(alpha=alpha, beta=settings["mu"], sigma=variance**0.5, gamma=gamma)
        series = {
            f"taylor_{j}": face * sr.bond_price(model, tau, r, "taylor", order=j) for j in settings["orders"]
        }
        solution = sr.solve_pde(model, tau, r)
        exact = face * solution.price
        uncertainty = max(uncertainty, float(np.max(exact * tau * solution.error)))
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
        f"Bond prices in the {'Dothan' if is_dothan else 'CKLS'} model: Taylor series of the price, and exact values",
        ("" if is_dothan else f"dr = (α + μr) dt + σr^γ dw with α = {alpha:g}, γ = {gamma:g}, ")
        + f"μ = {settings['mu']:g}, r = {r:g}, face value {face:g}. The exact values are from our PDE solver.",
        *(
            [f"Its error may reach {uncertainty:.0e}, which limits their last digits."]
            if uncertainty > 5e-5
            else []
        ),
    )
