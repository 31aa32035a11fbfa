"""The same bond options under each of Table 2's fitted models."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.reporting.tables import Panel

NAMES = {"unrestricted": "Unrestricted", "vasicek": "Vasicek", "cir": "CIR"}
TITLES = {"price": "The models as fitted", "matched_price": "Each matched to the unrestricted model's curve"}


def values(models: dict[str, sr.CKLS], rate: float, settings: dict[str, Any]) -> pd.DataFrame:
    expiry, maturity = dates = settings["expiry"], settings["maturity"]
    yields = sr.zero_yield(models["unrestricted"], dates, rate)
    strikes = np.exp(expiry * yields[0] - maturity * yields[1]) * np.array(settings["moneyness"])
    terms, blocks = (expiry, maturity, strikes, rate, settings["kind"]), []
    for name, model in models.items():
        price = sr.bond_option(model, *terms)
        matched = sr.match_curve(model, rate, dict(zip(dates, yields, strict=True)))
        block = {"model": name, "gamma": model.gamma, "rate": rate, "moneyness": settings["moneyness"]}
        block |= {
            "strike": strikes,
            "price": price.price,
            "matched_price": sr.bond_option(matched, *terms).price,
        }
        blocks.append(pd.DataFrame({**block, "method": price.method, "error": price.error}))
    return pd.concat(blocks)


def main(job: Job) -> None:
    settings = job.settings["bond_options"]
    fits = job.read("table_02").set_index(["series", "model"]).loc[settings["series"]]
    models = {name: sr.CKLS(**fits.loc[name, ["alpha", "beta", "sigma", "gamma"]]) for name in NAMES}
    frame = pd.concat([values(models, rate, settings) for rate in settings["rates"]], ignore_index=True)

    columns = {
        "rate": ("Short rate", ".1%"),
        "moneyness": ("Strike / forward", ".2f"),
        "strike": ("Strike", ".4f"),
    }
    columns |= {name: (f"{NAMES[name]}, γ = {model.gamma:.3g}", ".4f") for name, model in models.items()}
    wide = 100 * frame.pivot(index=["rate", "moneyness", "strike"], columns="model", values=list(TITLES))
    nearest = min(settings["moneyness"], key=lambda share: abs(share - 1))
    matched = wide["matched_price"].xs(nearest, level="moneyness")
    ratios = matched["vasicek"] / matched["unrestricted"]
    job.save_table(
        frame,
        [Panel.of(wide[name].reset_index(), columns, title) for name, title in TITLES.items()],
        f"A {settings['expiry']:g}-year {settings['kind']} on a {settings['maturity']:g}-year bond under Table 2's models",
        f"Prices per 100 of face value, from the estimates on the {settings['series']} series, with no market price "
        "of risk. All models get the same strikes, set from the unrestricted model's forward price.",
        wording.further(
            "As fitted, the models also differ in their yield curves. Matching them to one curve removes that "
            "difference, and leaves those in γ, σ and the speed of mean reversion."
        ),
        f"On one curve, and at {nearest:g} times the forward, Vasicek's price is {ratios.min():.2f} to "
        f"{ratios.max():.2f} times the unrestricted model's, by the level of the short rate.",
    )
