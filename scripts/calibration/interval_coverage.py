"""The measured coverage of the curve estimators' intervals."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import coverage, wording
from pipeline.job import Job
from shortrates.reporting.tables import Panel

COLUMNS = {
    "noise": ("Noise", ""),
    "symbol": ("Parameter", ""),
    "coverage": ("Coverage", ".2f"),
    "width": ("Width", ".2f"),
    "bias": ("Bias", ".3f"),
    "warned": ("Warned", ".2f"),
}


def _fit(case: dict[str, Any], curves: pd.DataFrame, rate: Any) -> sr.CurveFit:
    options = {name: case[name] for name in ("gamma", "weights", "pricing")}
    if case["short_rate"] == "observed":
        return sr.calibrate(curves, rate, **options)
    return sr.estimate_short_rate(curves, **options)


def _measure(trial: dict[str, Any], case: dict[str, Any]) -> pd.DataFrame:
    given, gamma, tau = trial["model"], case["gamma"], np.array(trial["maturities"], dtype=float)
    sigma = given["volatility"] / given["rate"] ** gamma
    truth = sr.CKLS(alpha=given["alpha"], beta=given["beta"], sigma=sigma, gamma=gamma)
    generator, days = np.random.default_rng(trial["seed"]), pd.bdate_range("2020", periods=trial["days"])
    rates = sr.simulate(truth, given["rate"], np.arange(len(days)) / 252, trial["samples"], generator)
    exact, blocks = sr.zero_yield(truth, tau, rates[..., None]), {}
    for kind in coverage.KINDS:
        draw = partial(coverage.noise, kind, exact.shape[1:], generator, trial["persistence"], trial["share"])
        panels = (pd.DataFrame(yields + trial["noise"] * draw(), days, tau) for yields in exact)
        blocks[kind] = coverage.measure(
            partial(_fit, case), zip(panels, rates, strict=True), truth, trial["level"]
        )
    return pd.concat(blocks, names=["noise"]).reset_index("noise")


def main(job: Job) -> None:
    trial, blocks, panels = job.settings["interval_coverage"], [], []
    for case in trial["cases"]:
        block = _measure(trial, case)
        blocks.append(block.assign(**case)[[*case, *block.columns]])
        heading = (
            f"Short rate {case['short_rate']}, γ = {case['gamma']:g}, {wording.WEIGHTS[case['weights']]}, "
            f"{wording.PRICINGS[case['pricing']]}"
        )
        panels.append(Panel.of(block.assign(symbol=block["parameter"].map(wording.symbol)), COLUMNS, heading))
    frame, level, given = pd.concat(blocks, ignore_index=True), trial["level"], trial["model"]
    job.save_table(
        frame,
        panels,
        f"Coverage of {100 * level:g}% intervals from yield curves",
        f"Coverage is the share of {trial['samples']} simulated CKLS panels whose interval holds the true value. Width "
        "is the median interval relative to the one that the root mean square error implies. Bias is relative to the "
        "true value. Warned is the share of fits with a warning.",
        wording.further(
            f"{trial['samples']} panels of {trial['days']} days, seed {trial['seed']}, from the CKLS model with "
            f"{wording.values({name: given[name] for name in ('alpha', 'beta')})} and a volatility of "
            f"{given['volatility']:g} at r = {given['rate']:g}. Its exact yields at {wording.series(trial['maturities'])} "
            f"years get noise of {1e4 * trial['noise']:g} bp. Persistent noise has a daily correlation of "
            f"{trial['persistence']:g}, and shared noise one of {trial['share']:g} across maturities."
        ),
        wording.further(
            "The width falls below 1 where the estimate is biased, since an interval extends from that estimate to "
            "around an unbiased one. Raise interval_coverage.samples to measure the coverage more precisely."
        ),
        f"The mean coverage is {frame['coverage'].mean():.3f}, and the lowest {frame['coverage'].min():.3f}. Each "
        f"has a standard error of {np.sqrt(level * (1 - level) / trial['samples']):.3f}.",
    )
