"""A Bermudan swaption, against QuantLib's finite differences and its tree."""

import time
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import shortrates as sr
from benchmarks.measure import Row, best_time, peer, timed

CURVE = dict.fromkeys(range(1, 11), 0.04)


def _price(model: sr.Model, through: str, tolerance: float) -> float:
    matched = sr.match_curve(model, 0.04, CURVE, through=through)
    return sr.bermudan_swaption(matched, range(1, 10), range(2, 11), 0.04, 0.04, tolerance=tolerance)


def _compared(
    work: str, model: sr.Model, through: str, tolerance: float, task: str, engine: str, target: float
) -> Iterator[Row]:
    exact = _price(model, through, 1e-9)
    seconds, price = best_time(partial(_price, model, through, tolerance), clock=time.process_time)
    ours, runs = timed(seconds, error=abs(price - exact)), peer(f"exercise.{task}")
    met = {setting for setting, (_, found) in runs.items() if abs(found - exact) <= tolerance}
    # Its error changes sign from one setting to the next, so a coarse one can be right by chance.
    settled = {each for each in met if all(other in met for other in runs if np.all(np.array(other) >= each))}

    def row(name: str, settings: Any, at_least: float | None) -> Row:
        setting = min(settings or [max(runs)], key=lambda each: runs[each][0])
        theirs, found = runs[setting]
        against = f"{engine.format(*setting)}: {timed(theirs, error=abs(found - exact))}"
        return Row(
            name, ours, against, theirs / seconds, at_least, conditions_hold=abs(price - exact) <= tolerance
        )

    yield row(work, settled, target)
    if met != settled:
        yield row("The same, against its cheapest setting that happens to be as close", met, None)


def rows() -> Iterator[Row]:
    yield from _compared(
        "Hull–White Bermudan to 1e-7", sr.Vasicek(kappa=0.05, theta=0.04, sigma=0.01), "shift", 1e-7,
        "finite_differences", "QuantLib's finite differences, {:,} steps by {:,} nodes", 5,
    )  # fmt: skip
    yield from _compared(
        "Black–Karasinski Bermudan to 1e-5", sr.BlackKarasinski(kappa=0.1, theta=-3.2, sigma=0.2), "drift", 1e-5,
        "tree", "QuantLib's tree, {:,} steps", 20,
    )  # fmt: skip
