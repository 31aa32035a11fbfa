"""The errors of the fast-scale expansions as the time scale ε shrinks."""

from dataclasses import replace

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Figure, Job
from shortrates.pricing.references import measured_reference, resolved_orders
from shortrates.reporting.style import MARKERS, legend_above, new_figure


def main(job: Job) -> None:
    settings, given = job.settings["fast_scale_errors"], job.settings["fong_vasicek"]
    cir, tau = settings["cir"], settings["maturity"]
    all_scales = [np.array(settings[key]) for key in ("fong_vasicek_epsilons", "epsilons")]
    drift, base = sr.GammaMixtureDrift(**cir["dispersion"]), sr.FongVasicek(**given["model"])
    fong_vasicek = [replace(base, kappa2=1 / e, v=base.v / np.sqrt(base.kappa2 * e)) for e in all_scales[0]]
    clustering = [
        sr.FastDispersionCIR(**cir["model"], dispersion_drift=drift, v=drift.v, epsilon=e)
        for e in all_scales[1]
    ]
    cases: list[tuple[str, list[sr.FongVasicek] | list[sr.FastDispersionCIR], list[float], int]] = [
        ("Fong–Vasicek", fong_vasicek, [given["rate"], base.theta2], 2),
        ("CIR, clustering", clustering, cir["state"], 3),
    ]

    blocks, findings = [], []
    for scales, (name, models, state, orders) in zip(all_scales, cases, strict=True):
        yields = np.array(
            [
                [sr.zero_yield(model, tau, state, "fast_scale", order=n) for n in range(orders)]
                for model in models
            ]
        )
        exact, uncertainty = np.transpose(
            [
                measured_reference(model, tau, state, settings["tolerance"], approximations)
                for model, approximations in zip(models, yields, strict=True)
            ]
        )
        measured = []
        for order in range(orders):
            errors = yields[:, order] - exact
            eoc = [np.nan, *resolved_orders(scales, errors, uncertainty)]
            blocks.append(
                pd.DataFrame({"model": name, "order": order, "epsilon": scales, "error": errors, "eoc": eoc})
            )
            measured.append("none that the reference resolves" if np.isnan(eoc[-1]) else f"{eoc[-1]:.2f}")
        findings.append(f"{', '.join(measured)} for {name}")
    y = np.linspace(0, 2 * max(drift.thetas), 200)[1:]
    density = sr.stationary_density(drift, drift.v, y)
    job.save_numbers(
        pd.concat([*blocks, pd.DataFrame({"model": "stationary density", "y": y, "density": density})]),
        "Errors of the fast-scale expansions",
        f"Yields at τ = {tau:g}, against the Riccati equations (Fong–Vasicek) and the PDE solver (CIR). Orders 0, 1 and 2 "
        f"should fall as ε to the powers 0.5, 1 and 1.5; the last two points give {' and '.join(findings)}.",
        wording.further(
            f"Fong–Vasicek has Table 8's parameters, with κ₂ = 1/ε and v scaled to keep the law of y. The CIR model has "
            f"{wording.values(cir['model'])}, and its dispersion mixes gamma laws with means {wording.series(drift.thetas)}."
        ),
    )


def draw(job: Job) -> Figure:
    *cases, (_, law) = job.read("csv").groupby("model", sort=False)
    figure, panels = new_figure(1, 3, height=3)
    for axes, (name, block) in zip(panels, cases, strict=False):
        for order, line in block.astype({"order": int}).groupby("order"):
            axes.loglog(
                line["epsilon"], 1e4 * line["error"].abs(), marker=MARKERS[order], label=f"Order {order}"
            )
        axes.set(title=name, xlabel="Time scale ε (years)", ylabel="Yield error (basis points)")
    panels[2].plot(law["y"], law["density"], color="black")
    panels[2].set(
        title="Its stationary law", xlabel="Dispersion $y$ (per year)", ylabel="Density", ylim=(0, None)
    )
    legend_above(figure)
    return figure
