"""The size of the test of a = 0, and the bias and coverage of the fits of two series, on 42 monthly means."""

import warnings

import numpy as np

import shortrates as sr
from benchmarks.measure import Row
from pipeline.experiments.entry_samples import monthly_means

MEANS, MONTHS = {"maturity": 0.25, "averaged": True}, 42
#: A test of size 5% rejects more often than this multiple in 200 samples once in a hundred times.
CHANCE = 1.8


def described(fits, truth):
    intervals = [fit.intervals() for fit in fits]
    return ", ".join(
        f"{name} {np.median([fit.parameters[name] for fit in fits]):.3g} for {value:g} "
        f"({np.mean([each.low[name] <= value <= each.high[name] for each in intervals]):.0%} covered)"
        for name, value in truth.items()
    )


def size(b, spread, sigma_d, sigma_e):
    truth = {"b": b, "sigma_d": sigma_d, "sigma_e": sigma_e, "rho": 0.219}
    model = sr.Convergence.from_real_measure(a=0, c=0.2087, d=0.035, gamma_d=0, gamma_e=0, **truth)
    samples = monthly_means(model, (0.05 + spread, 0.05), MONTHS, 200, 1)
    fits = [sr.fit_convergence_series(*pair, **MEANS) for pair in samples]
    rejected = np.mean([fit.divergence_test.p_value <= 0.05 for fit in fits])
    work = f"Test of a = 0, from a spread of {spread:.0%}"
    return Row(work, f"rejects {rejected:.1%}; {described(fits, truth)}", "5%", rejected / 0.05, None, CHANCE)


def bridge(speed):
    truth = {"speed": speed, "sigma": 0.012, "rho": 0.4}
    model = sr.EuroEntry(european=sr.Vasicek(kappa=0.5, theta=0.035, sigma=0.008), entry=MONTHS / 12, **truth)
    samples = monthly_means(model, (0.08, 0.04), MONTHS, 120, 2)
    fits = [sr.fit_euro_entry(*pair, "2009-01-01", **MEANS) for pair in samples]
    plain = np.median([sr.fit_euro_entry(*pair, "2009-01-01").parameters["sigma"] for pair in samples[:40]])
    against = f"taken as short rates: sigma {plain:.3g}"
    return Row("Bridge from monthly means", described(fits, truth), against, plain / truth["sigma"])


def rows():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sr.FitWarning)
        yield size(3.67, 0.03, 0.032, 0.016)
        yield from (size(b, spread, 0.01, 0.007) for b, spread in ((0.5, 0), (0.05, 0), (0.5, 0.05)))
        yield from map(bridge, (1, 2.5))
