"""The orders of the multi-factor approximations with correlation, against the PDE solver."""

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import resolution, wording
from pipeline.job import Job
from shortrates.numerics.checks import Array
from shortrates.pricing.references import measured_reference, resolved_orders
from shortrates.pricing.vasicek_based import error_coefficients
from shortrates.reporting.tables import Panel


def misprint_in_c5(model: sr.Convergence, state: tuple[Array, ...]) -> Array:
    """What c₅ gains if its equation has 4ρ, not ρ, on the mixed derivative of c₄."""
    mixed = error_coefficients(model)[4].derivative(0).derivative(1)(state)
    return 3 / 5 * model.rho * np.prod(model.volatilities(state)) * mixed


def main(job: Job) -> None:
    settings, blocks, panels = job.settings["convergence_orders"], [], []
    tau, open_orders = np.array(settings["maturities"]), False
    for key, kind in (("two_factor", sr.Convergence), ("three_factor", sr.ThreeFactorConvergence)):
        model = kind(**settings[key]["model"])
        state = model.check_state(settings[key]["state"])
        log_prices = {
            form: sr.log_bond_price(model, tau, state, "vasicek_based", improved=form == "improved")
            for form in ("original", "improved")
        }
        yields = zip(tau, -log_prices["improved"] / tau, strict=True)
        references = np.transpose(
            [measured_reference(model, t, state, settings["tolerance"], y) for t, y in yields]
        )
        errors = {form: each + tau * references[0] for form, each in log_prices.items()}
        uncertainty = tau * references[1]
        if isinstance(model, sr.Convergence):
            errors["improved_as_printed"] = errors["improved"] - misprint_in_c5(model, state) * tau**5
        block, columns = pd.DataFrame({"model": key, "tau": tau}), {"tau": ("τ", "g")}
        for form, error in errors.items():
            block[form], block[f"{form}_eoc"] = error, [np.nan, *resolved_orders(tau, error, uncertainty)]
            block[form + resolution.SUFFIX] = uncertainty
            open_orders |= bool(block[f"{form}_eoc"][1:].isna().any())
            columns |= {form: (form.replace("_", " ").capitalize(), ".2e"), f"{form}_eoc": ("EOC", ".2f")}
        blocks.append(block)
        panels.append(
            Panel.of(resolution.with_bounds(block), columns, f"{key.replace('_', '-').capitalize()} model")
        )
    job.save_table(
        pd.concat(blocks),
        panels,
        "Errors in ln P of the convergence approximations, with correlation",
        "The orders should be 4 and 6. With the printed equation for c₅, which has 4ρ for ρ, a term in τ⁵ remains.",
        *(
            wording.further(
                f"{name}: {wording.values(settings[key]['model'])}, state ({wording.series(settings[key]['state'])})."
            )
            for name, key in (("Two factors", "two_factor"), ("Three factors", "three_factor"))
        ),
        *resolution.notes(pd.concat(blocks, ignore_index=True), open_orders),
    )
