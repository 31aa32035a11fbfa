"""Paths and scenarios, monthly."""

from functools import partial

import numpy as np
from scipy import stats

import shortrates as sr
from benchmarks.measure import CIR, RATE, Row, best_time, peer, timed

PATHS, MATURITIES = 10_000, (1, 2, 5, 10)


def hull_white():
    kappa, sigma, years, steps = 0.1, 0.01, 30, 360
    times, curve = np.linspace(0, years, steps + 1), dict.fromkeys(range(1, years + 1), RATE)

    def paths():
        model = sr.match_curve(sr.Vasicek(kappa=kappa, theta=RATE, sigma=sigma), RATE, curve)
        return sr.simulate(model, RATE, times, PATHS, seed=1)

    seconds, ours = best_time(paths)
    read, unread, theirs = peer("paths.quantlib_hull_white", kappa, sigma, RATE, years, steps, PATHS)
    same_law = stats.ks_2samp(ours[:, -1], theirs).pvalue > 1e-3
    work = f"{PATHS:,} Hull–White paths of {steps} steps"
    yield Row(work, timed(seconds), f"QuantLib: {timed(read)}", read / seconds, 20, conditions_hold=same_law)
    yield Row(
        "The same", timed(seconds), f"QuantLib, its paths left unread: {timed(unread)}", unread / seconds
    )


def ckls_against_cir():
    run = partial(sr.scenarios, state=RATE, times=np.linspace(0, 10, 121), maturities=MATURITIES, seed=1)
    cir = sr.CIR(**CIR)
    alpha, beta, sigma, _ = cir.ckls_parameters()
    for paths in (PATHS, 1000):  # the PDE's cost is fixed, so the second shows it
        base = best_time(partial(run, cir, paths=paths))[0]
        for gamma in (0.75, 1.5):
            # As volatile as the CIR model at the long-run level.
            model = sr.CKLS(alpha=alpha, beta=beta, sigma=sigma * cir.theta ** (0.5 - gamma), gamma=gamma)
            seconds, found = best_time(partial(run, model, paths=paths))
            yield Row(
                f"{paths:,} CKLS scenarios, γ = {gamma}", timed(seconds), f"CIR's: {timed(base)}", seconds / base,
                at_most=3, conditions_hold=found.martingale.passed,
            )  # fmt: skip


def rows():
    yield from hull_white()
    yield from ckls_against_cir()
