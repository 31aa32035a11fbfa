"""The automatic method on seeded plausible models, against finite differences: how often it refuses, or is wrong.

`python -m benchmarks.sweep SEED SCALE` draws other models, SCALE times as many, and prints each case.
"""

import sys
import time
from dataclasses import dataclass

import numpy as np

import shortrates as sr
from benchmarks import finite_differences, ordinary_models
from benchmarks.measure import Row
from shortrates.pricing.pde.solver import DEFAULT_TOLERANCE

FAMILIES = {
    "two-factor models": (ordinary_models.two_factors, 165),
    "three-factor models": (ordinary_models.three_factors, 61),
    "sums of independent factors": (ordinary_models.independent_sum, 20),
}


@dataclass(frozen=True)
class Outcome:
    seconds: float
    #: NaN if the model was refused.
    gap: float = np.nan
    stated_error: float = np.nan
    referee_error: float = np.nan

    @property
    def outside(self):
        return self.gap > self.stated_error + self.referee_error


def judge(model, tau, state):
    parts, began = model.independent_parts(), time.process_time()
    try:
        if parts:
            found, stated = sr.zero_yield(model, tau, state), len(parts) * DEFAULT_TOLERANCE[1]
        else:  # what ``auto`` runs, with its error
            solution = sr.solve_pde(model, tau, state)
            found, stated = solution.zero_yield, solution.error
    except sr.AccuracyError:
        return Outcome(time.process_time() - began)
    seconds = time.process_time() - began
    problems = [(part, (x,)) for part, x in zip(parts, state, strict=True)] if parts else [(model, state)]
    true, error = np.sum([finite_differences.zero_yield(part, tau, at) for part, at in problems], axis=0)
    return Outcome(seconds, abs(found - true), stated, error)


def rows(seed=0, scale=1.0, report=lambda *_: None):
    for name, (draw, number) in FAMILIES.items():
        outcomes = []
        for case in ordinary_models.cases(draw, round(scale * number), seed):
            outcomes.append(judge(*case))
            report(*case, outcomes[-1])
        refused, outside = (
            sum(np.isnan(each.gap) for each in outcomes),
            sum(each.outside for each in outcomes),
        )
        seconds = [each.seconds for each in outcomes]
        sharp = sum(each.referee_error <= each.stated_error for each in outcomes)
        yield Row(
            f"Sweep of {len(outcomes)} {name}: percent refused",
            f"{refused} refused, {outside} outside the stated error; median {np.median(seconds):.2g} s, "
            f"longest {max(seconds):.2g} s",
            f"finite differences, whose own error is below the stated one in {sharp}",
            100 * refused / len(outcomes),
            at_most=1,
            conditions_hold=not outside,
        )


if __name__ == "__main__":
    for row in rows(int(sys.argv[1]), float(sys.argv[2]), print):
        print(" | ".join(row.cells()), flush=True)
