"""The price averaged over the volatility is not the price with the average volatility."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.job import Job
from shortrates.models.dispersion import StationaryLaw
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    given, tau = job.settings["fong_vasicek"], np.array(job.settings["averaged_price"]["maturities"])
    model, r = sr.FongVasicek(**given["model"]), given["rate"]
    law = StationaryLaw(lambda y: model.real_world().drifts((r, y))[1], model.v)
    averaged = np.array([law.average(prices) for prices in sr.bond_price(model, tau[:, None], (r, law.y))])
    one_factor = sr.bond_price(model, tau, (r, law.mean), "fast_scale", order=0)
    gap = 1e4 * np.log(one_factor / averaged) / tau
    frame = pd.DataFrame(
        {"tau": tau, "averaged_price": averaged, "one_factor_price": one_factor, "yield_gap_bp": gap}
    )
    columns = {
        "tau": ("τ", "g"),
        "averaged_price": ("Averaged price ⟨P⟩", ".6f"),
        "one_factor_price": ("One-factor price P₀", ".6f"),
        "yield_gap_bp": ("Gap in yield (bp)", ".3f"),
    }
    job.save_table(
        frame,
        [Panel.of(frame, columns)],
        "The volatility-averaged price, and the one-factor price with averaged coefficients",
        "Table 8's Fong–Vasicek model. ⟨P⟩ averages the exact price over the stationary law of y; P₀ is the Vasicek "
        f"price with that law's mean variance. A quote resolves {1e4 * job.settings['quote_precision']:g} basis points.",
    )
