"""`fit_curves` against statsmodels, against the release 73fff0a, and against itself as the panel grows."""

import tracemalloc
from functools import partial

import numpy as np
import pandas as pd

import shortrates as sr
from benchmarks.measure import ROOT, Row, best_time, peer, timed
from benchmarks.release import RELEASE, now_and_before
from shortrates.data.datasets import pinned_files, read_archive
from shortrates.estimation.filtering.gaussian_search import fit_factors
from shortrates.estimation.filtering.sample import checked_curves

STEP = 1 / 252
#: Prints the least processor time of two default fits, and the number of factors, for each pickled panel.
DEFAULT_FITS = """
import sys, time, warnings
import pandas as pd, shortrates as sr
warnings.simplefilter("ignore")
for curves in pd.read_pickle(sys.argv[1]):
    times = []
    for _ in range(2):
        began = time.process_time()
        fit = sr.fit_curves(curves)
        times.append(time.process_time() - began)
    print(min(times), fit.factors)
"""
#: Near the AAA curve's fit.
MODEL = sr.GaussianFactors(kappa=[0.21, 0.06], alpha=0.003, sigma=[0.007, 0.012], correlation=-0.3)


def simulated(days, tau):
    states = sr.simulate(MODEL, (0.02, 0.04), STEP * np.arange(days), 1, 1)[:, 0, :, None]
    noise = 5e-4 * np.random.default_rng(1).standard_normal((days, len(tau)))
    return pd.DataFrame(sr.zero_yield(MODEL, tau, tuple(states)) + noise, columns=tau)


def aaa_curve():
    """Its name and its curves, or those of a stand-in."""
    try:
        return "AAA", read_archive("aaa_curve", pinned_files(ROOT / "config/sources.csv", "aaa_curve"))
    except sr.SourceUnavailableError:
        curves = simulated(5006, np.arange(1.0, 31))
        return "simulated", curves.set_axis(pd.bdate_range("2004-09-06", periods=len(curves)))


def against_the_release():
    name, curves = aaa_curve()
    made_up = ROOT / "tests/estimation/filtering"
    panels = {
        f"{len(curves):,} {name} days by 30 maturities": curves,
        f"{name} month ends": curves[~curves.index.to_period("M").duplicated(keep="last")],
        "made-up curves whose plain optimum is too volatile": sr.read_curves(
            made_up / "long_vol_too_high.csv"
        ),
        "made-up curves whose plain optimum explodes": sr.read_curves(made_up / "exploding_model.csv"),
    }
    plain = [pd.DataFrame(each.to_numpy(), each.index, each.columns) for each in panels.values()]
    for panel, (ours, before) in zip(panels, now_and_before(DEFAULT_FITS, plain), strict=True):
        now, then = (f"{timed(seconds)}, {factors:.0f} factors" for seconds, factors in (ours, before))
        yield Row(
            f"Default fit, {panel}", now, f"Release {RELEASE}: {then}", ours[0] / before[0], at_most=1.5
        )


def against_statsmodels():
    tau, (name, curves) = np.array([1.0, 2, 3, 5, 7, 10]), aaa_curve()
    curves = curves[tau].reset_index(drop=True)
    whole, fit = best_time(partial(sr.fit_curves, curves, factors=2, step=STEP))
    search, optimum = best_time(
        lambda: fit_factors(checked_curves(curves, None, "continuous", STEP).sample, 2)
    )
    theirs, reached = peer("filtering.statsmodels_fit", curves.to_numpy(), tau, STEP, optimum.value - 0.05)
    work = f"Two factors, {len(curves):,} {name} days by 6 maturities"
    yield Row(
        f"{work}: cold start to optimum, ours with intervals and checks",
        f"{timed(whole)}, log-likelihood {optimum.value:.2f}",
        f"statsmodels' BFGS, stopped within 0.05 of it: {timed(theirs)}, {reached:.2f}",
        theirs / whole,
        at_least=10,
        conditions_hold=abs(reached - fit.log_likelihood) < 0.0501,
    )
    sound = best_time(partial(sr.fit_curves, curves, factors=2, step=STEP, penalty=True))[0]
    yield Row(
        f"{work}: ours with the default fit's penalty", timed(sound), "The same", theirs / sound, at_least=10
    )
    yield Row(f"{work}: our search alone", timed(search), "The same", theirs / search)


def rows():
    yield from against_statsmodels()
    yield from against_the_release()
    tau = np.arange(1.0, 31)
    small, large = (
        partial(sr.fit_curves, simulated(days, tau), factors=2, step=STEP) for days in (5_000, 50_000)
    )
    short, long = best_time(small)[0], best_time(large, calls=1)[0]
    work = "Two factors, 50,000 days by 30 maturities"
    yield Row(f"{work}: time", timed(long), f"5,000 days: {timed(short)}", long / short, at_most=12)
    tracemalloc.start()
    large()
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield Row(f"{work}: memory", f"{megabytes:.0f} MB", "1,000 MB", megabytes / 1000, at_most=1)
