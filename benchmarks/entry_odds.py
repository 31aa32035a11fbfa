"""How often the 95% band of `fit_entry_odds` holds the true probability, and how wide it is, on 137 simulated weeks."""

import warnings

import numpy as np

import shortrates as sr
from benchmarks.measure import Row
from pipeline.experiments.odds_samples import weekly_gaps

ENTRY, SEEDS, LEAST_COVERAGE = "1999-01-01", range(100, 110), 0.85
SAMPLE = {
    "start": "1996-01-03", "end": "1998-08-12", "entry": ENTRY, "noise": 5e-4, "persistence": 0.0,
    "model": {"speed": 1.3, "outside_speed": 0.4, "outside_level": 0.03, "sigma": 0.01},
    "spread": (0.06, 0.015), "probability": (0.15, 0.3, 0.9, 0.97),
}  # fmt: skip
CASES = {
    "white noise": {},
    "persistent noise": {"persistence": 0.9},
    "persistent noise, shared by maturities": {"persistence": 0.9, "shared": 0.7},
    "20 bp of noise, probabilities of 0 and 1": {"noise": 20e-4, "probability": (0, 0, 1, 1)},
}


def coverage(name, changes):
    covered, widths = [], []
    for seed in SEEDS:
        gaps, truth = weekly_gaps(**SAMPLE | changes, seed=seed)
        band = sr.fit_entry_odds(gaps, entry=ENTRY).probability
        covered.append(truth.between(band["low"], band["high"]).mean())
        widths.append((band["high"] - band["low"]).mean())
    found = f"covers {np.mean(covered):.0%} (at worst {min(covered):.0%}), width {np.mean(widths):.2f}"
    return Row(f"Odds of entry, {name}", found, "85%", LEAST_COVERAGE / np.mean(covered), None, 1)


def rows():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sr.FitWarning)
        yield from (coverage(name, changes) for name, changes in CASES.items())
